/* The module topsweep._native: the types Task and Column. _native.pyi describes them.
 *
 * Task.take releases the interpreter's lock and runs a job. The library reports progress on that
 * same thread, and 20 times a second the report takes the lock back, to run signal handlers and the
 * user's callback. If either raises an exception, the job is cancelled, frees what it holds, and
 * the exception goes on to the caller. */
#include "tables.h"
#include "task.h"

#include "common/generator.h"

#include <time.h>

#define SECONDS_BETWEEN_REPORTS 0.05

/* --- Column: owns the memory of a result, for as long as NumPy refers to it --- */

typedef struct column_object {
    PyObject base;
    char *data;
    size_t bytes;
} column_object;

static int column_get_buffer(PyObject *object, Py_buffer *view, int flags) {
    const column_object *self = (column_object *)object;
    return PyBuffer_FillInfo(view, object, self->data, (Py_ssize_t)self->bytes, 0, flags);
}

static void column_dealloc(PyObject *object) {
    free(((column_object *)object)->data);
    Py_TYPE(object)->tp_free(object);
}

static PyBufferProcs column_buffer = {.bf_getbuffer = column_get_buffer};

static PyTypeObject column_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "topsweep._native.Column",
    .tp_basicsize = sizeof(column_object),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_dealloc = column_dealloc,
    .tp_as_buffer = &column_buffer,
};

/* Moves a column's memory into a Python object, and leaves the column empty. */
static PyObject *hand_over(column *c) {
    if (c->bytes == 0) {
        return PyByteArray_FromStringAndSize("", 0);
    }
    column_object *object = PyObject_New(column_object, &column_type);
    if (object == NULL) {
        return NULL;
    }
    char *shrunk = realloc(c->data, c->bytes);
    object->data = shrunk != NULL ? shrunk : c->data;
    object->bytes = c->bytes;
    *c = (column){0};
    return &object->base;
}

/* --- Task --- */

typedef struct task_object {
    PyObject base;
    task task;
    job *run;
    PyObject *arguments; /* keeps the inputs and the data alive */

    /* These three are set while the job runs. */
    PyThreadState *thread;
    PyObject *callback;
    bool raised;

    double done, next_report;
} task_object;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool report(void *context, double done) {
    task_object *self = (task_object *)((char *)context - offsetof(task_object, task));
    self->done = done > self->done ? done : self->done;
    if (self->thread == NULL || self->raised || seconds_now() < self->next_report) {
        return !self->raised;
    }
    PyEval_RestoreThread(self->thread);
    self->raised = PyErr_CheckSignals() < 0;
    if (!self->raised && self->callback != Py_None) {
        PyObject *answer = PyObject_CallFunction(self->callback, "d", self->done);
        self->raised = answer == NULL;
        Py_XDECREF(answer);
    }
    self->thread = PyEval_SaveThread();
    self->next_report = seconds_now() + SECONDS_BETWEEN_REPORTS;
    return !self->raised;
}

static bool set_inputs(task *t, PyObject *const inputs[2]) {
    if (PyObject_TypeCheck(inputs[0], &input_type)) {
        t->located = &((input_object *)inputs[0])->located;
    }
    for (size_t i = 0; i < 2; i++) {
        if (PyObject_TypeCheck(inputs[i], &input_type)) {
            t->input[i] = ((input_object *)inputs[i])->input;
            t->shapes[i] = ((input_object *)inputs[i])->shapes;
            t->index = i == 0 ? &((input_object *)inputs[i])->index : t->index;
        } else if (inputs[i] != Py_None) {
            return false;
        }
    }
    return true;
}

static PyObject *task_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    (void)keywords;
    const char *name;
    PyObject *inputs[2], *data;
    unsigned numbers[TASK_ARGUMENTS], threads, method;
    int exact;
    if (!PyArg_ParseTuple(arguments, "sOO(III)SpII", &name, &inputs[0], &inputs[1], &numbers[0],
                          &numbers[1], &numbers[2], &data, &exact, &threads, &method)) {
        return NULL;
    }
    task_object *self = (task_object *)type->tp_alloc(type, 0);
    if (self == NULL) {
        return NULL;
    }
    task *t = &self->task;
    task_init(t);
    self->arguments = Py_NewRef(arguments);
    self->run = job_named(name);
    for (size_t i = 0; i < TASK_ARGUMENTS; i++) {
        t->argument[i] = numbers[i];
    }
    t->data = PyBytes_AS_STRING(data);
    t->data_size = (size_t)PyBytes_GET_SIZE(data);
    t->exact = exact;
    t->progress = report;
    if (succeeds(t, self->run != NULL && set_inputs(t, inputs) ? TSW_OK : TSW_ERR_ARGUMENT) &&
        succeeds(t, tsw_options_set_threads(t->options, threads)) &&
        succeeds(t, tsw_options_set_method(t->options, (tsw_method)method)) &&
        succeeds(t, tsw_options_set_progress(t->options, report, t))) {
        return &self->base;
    }
    raise_status(t->status, NULL);
    Py_DECREF(self);
    return NULL;
}

static void task_dealloc(PyObject *object) {
    task_object *self = (task_object *)object;
    task_clear(&self->task);
    Py_XDECREF(self->arguments);
    Py_TYPE(object)->tp_free(object);
}

/* Adds to a dictionary, which it owns, every column as if it were empty, or else the filled ones.
 */
static PyObject *add_columns(PyObject *columns, task *t, bool empty) {
    for (column_name name = 0; name < COLUMNS && columns != NULL; name++) {
        if (!empty && t->column[name].bytes == 0) {
            continue;
        }
        PyObject *entry = Py_BuildValue("NC", hand_over(empty ? &(column){0} : &t->column[name]),
                                        column_format(t, name));
        if (entry == NULL || PyDict_SetItemString(columns, column_title(name), entry) < 0) {
            Py_CLEAR(columns);
        }
        Py_XDECREF(entry);
    }
    return columns;
}

/* A job fills few columns, so the entries of the empty ones are made only once. */
static PyObject *hand_over_all(task *t) {
    static PyObject *all_empty[2];
    if (all_empty[t->exact] == NULL) {
        all_empty[t->exact] = add_columns(PyDict_New(), t, true);
    }
    PyObject *columns = all_empty[t->exact] != NULL ? PyDict_Copy(all_empty[t->exact]) : NULL;
    return Py_BuildValue("nN", (Py_ssize_t)t->count, add_columns(columns, t, false));
}

static PyObject *task_take(PyObject *object, PyObject *arguments) {
    task_object *self = (task_object *)object;
    task *t = &self->task;
    Py_ssize_t room;
    PyObject *callback;
    if (!PyArg_ParseTuple(arguments, "nO", &room, &callback)) {
        return NULL;
    }
    if (self->callback != NULL || self->raised || t->status != TSW_OK) {
        return PyErr_Format(PyExc_RuntimeError, "the task is running or has failed");
    }
    t->room = (size_t)room;
    t->count = 0;
    self->callback = callback;
    self->thread = PyEval_SaveThread();
    self->run(t);
    PyEval_RestoreThread(self->thread);
    self->thread = NULL;
    self->callback = NULL;
    if (self->raised) {
        return NULL;
    }
    return t->status == TSW_OK ? hand_over_all(t) : raise_status(t->status, &t->refusal);
}

static PyMethodDef task_methods[] = {
    {"take", task_take, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyTypeObject task_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "topsweep._native.Task",
    .tp_basicsize = sizeof(task_object),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = task_new,
    .tp_dealloc = task_dealloc,
    .tp_methods = task_methods,
};

/* --- The module --- */

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "topsweep._native", .m_size = -1,
                                 .m_methods = table_functions};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module == NULL || PyType_Ready(&column_type) < 0 ||
        PyModule_AddType(module, &input_type) < 0 || PyModule_AddType(module, &task_type) < 0 ||
        PyModule_AddStringConstant(module, "VERSION", tsw_version()) < 0 ||
        PyModule_AddStringMacro(module, GEN_FAMILIES) < 0 ||
        PyModule_AddStringMacro(module, GEN_KINDS) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_BITS) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_DEPTH_DIMENSION) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_DIMENSION) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_NGON) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_PARTS) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_ROWS) < 0 ||
        PyModule_AddIntMacro(module, TSW_MAX_THREADS) < 0) {
        Py_XDECREF(module);
        return NULL;
    }
    return module;
}
