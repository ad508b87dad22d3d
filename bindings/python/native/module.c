/* The module topsweep._native: the types Task and Column. _native.pyi describes them.
 *
 * Task.take releases the interpreter's lock and runs a job. The library reports progress on that
 * same thread, and 20 times a second the report takes the lock back, to run signal handlers and the
 * user's callback. If either raises an exception, the job is cancelled, frees what it holds, and
 * the exception goes on to the caller. */
#include "tables.h"
#include "task.h"

#include "common/generator.h"

#include <stdatomic.h>
#include <time.h>

#define SECONDS_BETWEEN_REPORTS 0.05

/* These are set while the module is imported, and never change. */
static PyTypeObject *column_type, *input_type;
static PyObject *empty_columns[2]; /* of a task in doubles, and of an exact one */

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
    free_object(object);
}

static PyType_Slot column_slots[] = {FUNCTION_SLOT(Py_tp_dealloc, column_dealloc),
                                     FUNCTION_SLOT(Py_bf_getbuffer, column_get_buffer),
                                     {0, NULL}};

static PyType_Spec column_spec = {"topsweep._native.Column", sizeof(column_object), 0,
                                  Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION,
                                  column_slots};

/* Moves a column's memory into a Python object, and leaves the column empty. */
static PyObject *hand_over(column *c) {
    if (c->bytes == 0) {
        return PyByteArray_FromStringAndSize("", 0);
    }
    column_object *object = PyObject_New(column_object, column_type);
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

    /* These are set while the job runs. */
    atomic_bool running;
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

/* Counting the cores takes as long as many small jobs, so the count serves for the rest of the
 * second. */
static tsw_status set_threads(tsw_options *options, uint32_t threads) {
    static atomic_uint_least32_t cores, counted_at;
    const uint32_t now = (uint32_t)time(NULL);
    if (threads == 0 && atomic_load(&counted_at) == now) {
        return tsw_options_set_threads(options, atomic_load(&cores));
    }
    const tsw_status status = tsw_options_set_threads(options, threads);
    if (threads == 0 && status == TSW_OK) {
        atomic_store(&cores, tsw_options_threads(options));
        atomic_store(&counted_at, now);
    }
    return status;
}

static bool set_inputs(task *t, PyObject *const inputs[2]) {
    if (PyObject_TypeCheck(inputs[0], input_type)) {
        t->located = &((input_object *)inputs[0])->located;
    }
    for (size_t i = 0; i < 2; i++) {
        if (PyObject_TypeCheck(inputs[i], input_type)) {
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
    task_object *self = (task_object *)PyType_GenericAlloc(type, 0);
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
    t->data = PyBytes_AsString(data);
    t->data_size = (size_t)PyBytes_Size(data);
    t->exact = exact;
    t->progress = report;
    if (succeeds(t, self->run != NULL && set_inputs(t, inputs) ? TSW_OK : TSW_ERR_ARGUMENT) &&
        succeeds(t, set_threads(t->options, threads)) &&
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
    free_object(object);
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
    PyObject *columns = PyDict_Copy(empty_columns[t->exact]);
    return Py_BuildValue("nN", (Py_ssize_t)t->count, add_columns(columns, t, false));
}

static PyObject *run_job(task_object *self, size_t room, PyObject *callback) {
    task *t = &self->task;
    if (self->raised || t->status != TSW_OK) {
        return PyErr_Format(PyExc_RuntimeError, "the task has failed");
    }
    t->room = room;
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

static PyObject *task_take(PyObject *object, PyObject *arguments) {
    task_object *self = (task_object *)object;
    Py_ssize_t room;
    PyObject *callback;
    if (!PyArg_ParseTuple(arguments, "nO", &room, &callback)) {
        return NULL;
    }
    if (atomic_exchange(&self->running, true)) {
        return PyErr_Format(PyExc_RuntimeError, "the task is running");
    }
    PyObject *result = run_job(self, (size_t)room, callback);
    atomic_store(&self->running, false);
    return result;
}

static PyMethodDef task_methods[] = {
    {"take", task_take, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot task_slots[] = {FUNCTION_SLOT(Py_tp_new, task_new),
                                   FUNCTION_SLOT(Py_tp_dealloc, task_dealloc),
                                   {Py_tp_methods, task_methods},
                                   {0, NULL}};

static PyType_Spec task_spec = {"topsweep._native.Task", sizeof(task_object), 0, Py_TPFLAGS_DEFAULT,
                                task_slots};

/* --- The module --- */

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "topsweep._native", .m_size = -1,
                                 .m_methods = table_functions};

/* The type lasts as long as the interpreter. NULL after a failure. */
static PyTypeObject *add_type(PyObject *module, PyType_Spec *spec) {
    PyTypeObject *type = (PyTypeObject *)PyType_FromSpec(spec);
    return type != NULL && PyModule_AddType(module, type) == 0 ? type : NULL;
}

static bool prepare(PyObject *module) {
#ifdef Py_GIL_DISABLED
    (void)PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED);
#endif
    for (int exact = 0; exact < 2; exact++) {
        empty_columns[exact] = add_columns(PyDict_New(), &(task){.exact = exact}, true);
        if (empty_columns[exact] == NULL) {
            return false;
        }
    }
    return (column_type = add_type(module, &column_spec)) != NULL &&
           (input_type = add_type(module, &input_spec)) != NULL &&
           add_type(module, &task_spec) != NULL;
}

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module == NULL || !prepare(module) ||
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
