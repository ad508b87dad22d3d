/* The Python type Input: a tsw_input that is filled from buffers. _native.pyi describes it. */
#include "input.h"

#include "common/rings.h"
#include "common/shortest.h"

PyObject *raise_status(tsw_status status, const tsw_refusal *refusal) {
    const char *message = tsw_status_message(status);
    if (status == TSW_ERR_TOO_LARGE && refusal != NULL && refusal->limit != TSW_LIMIT_NONE) {
        const unsigned long long needed = refusal->needed;
        const unsigned long long allowed = refusal->allowed;
        if (refusal->limit == TSW_LIMIT_MEMORY) {
            return PyErr_Format(PyExc_MemoryError, "the job needs about %llu bytes", needed);
        }
        if (needed == UINT64_MAX) {
            return PyErr_Format(PyExc_ValueError,
                                "the job has more than %llu %s, which is the limit", allowed,
                                tsw_limit_name(refusal->limit));
        }
        return PyErr_Format(PyExc_ValueError, "the job has %llu %s, and the limit is %llu", needed,
                            tsw_limit_name(refusal->limit), allowed);
    }
    if (status == TSW_ERR_UNDETERMINED) {
        return PyErr_Format(PyExc_ValueError,
                            "%s: it has too few rows, or they lie too flat, as "
                            "when all x are equal",
                            message);
    }
    PyErr_SetString(status == TSW_ERR_MEMORY     ? PyExc_MemoryError
                    : status == TSW_ERR_INTERNAL ? PyExc_RuntimeError
                                                 : PyExc_ValueError,
                    message);
    return NULL;
}

static PyObject *input_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    (void)keywords;
    int kind;
    unsigned corners = 0;
    int expressions = 0, projective = 0;
    if (!PyArg_ParseTuple(arguments, "i|Ipp", &kind, &corners, &expressions, &projective)) {
        return NULL;
    }
    input_object *self = (input_object *)PyType_GenericAlloc(type, 0);
    if (self == NULL) {
        return NULL;
    }
    tsw_status status = kind == TSW_NGON ? tsw_input_new_ngon(&self->input, corners)
                                         : tsw_input_new(&self->input, (tsw_kind)kind);
    (void)tsw_input_set_expressions(self->input, expressions);
    if (status == TSW_OK && projective) {
        status = tsw_input_set_projective(self->input);
    }
    if (status != TSW_OK) {
        Py_DECREF(self);
        return raise_status(status, NULL);
    }
    return &self->base;
}

static void input_dealloc(PyObject *object) {
    input_object *self = (input_object *)object;
    tsw_index_free(self->index);
    tsw_shapes_free(self->shapes);
    tsw_input_free(self->input);
    tsw_locator_free(self->located.locator);
    tsw_dcel_free(self->located.dcel);
    free_object(object);
}

/* The bits of a float of 2, 4 or 8 bytes in an array. */
static uint64_t bits_of(const void *floats, size_t index, size_t bytes) {
    return bytes == 8   ? ((const uint64_t *)floats)[index]
           : bytes == 4 ? ((const uint32_t *)floats)[index]
                        : ((const uint16_t *)floats)[index];
}

static tsw_status add_shortest(tsw_input *input, const Py_buffer *buffer, size_t rows,
                               size_t columns) {
    const size_t count = rows * columns;
    tsw_decimal *values = malloc((count + 1) * sizeof *values);
    for (size_t i = 0; values != NULL && i < count; i++) {
        const size_t bytes = (size_t)buffer->len / count;
        values[i] = io_decimal_of_float(bits_of(buffer->buf, i, bytes), bytes);
    }
    const tsw_status status =
        values != NULL ? io_add_float_decimals(input, values, rows, columns) : TSW_ERR_MEMORY;
    free(values);
    return status;
}

/* Points each of `count` texts at a string in the buffer. */
static bool list_texts(const char **texts, const Py_buffer *buffer, size_t count) {
    const char *next = buffer->buf;
    const char *const end = next + buffer->len;
    for (size_t i = 0; i < count; i++) {
        const char *zero = memchr(next, 0, (size_t)(end - next));
        if (zero == NULL) {
            return false;
        }
        texts[i] = next;
        next = zero + 1;
    }
    return true;
}

static tsw_status add_numbers(tsw_input *input, const Py_buffer *buffer, int format, size_t rows,
                              size_t columns) {
    if (format == 'd' || format == 'q') {
        return format == 'd' ? tsw_input_add_d(input, buffer->buf, rows, columns)
                             : tsw_input_add_i64(input, buffer->buf, rows, columns);
    }
    if (format == 'r') {
        return add_shortest(input, buffer, rows, columns);
    }
    const char **texts = calloc(rows * columns + 1, sizeof *texts);
    if (texts == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsw_status status = list_texts(texts, buffer, rows * columns)
                                  ? tsw_input_add_str(input, texts, rows, columns)
                                  : TSW_ERR_ARGUMENT;
    free((void *)texts);
    return status;
}

static PyObject *add_rows(tsw_input *input, const Py_buffer *buffer, int format, size_t rows,
                          size_t columns) {
    const size_t least_bytes = format == 's' ? 1 : format == 'r' ? 2 : 8;
    if (columns == 0 || rows > (size_t)buffer->len / least_bytes / columns) {
        return raise_status(TSW_ERR_ARGUMENT, NULL);
    }
    PyThreadState *thread = PyEval_SaveThread();
    const tsw_status status = add_numbers(input, buffer, format, rows, columns);
    PyEval_RestoreThread(thread);
    if (status == TSW_OK) {
        Py_RETURN_NONE;
    }
    if (status == TSW_ERR_MEMORY || tsw_input_error_limit(input) == TSW_LIMIT_MEMORY) {
        return PyErr_NoMemory();
    }
    const bool of_row = status == TSW_ERR_NOT_A_LINE || status == TSW_ERR_NEGATIVE_RADIUS;
    return Py_BuildValue("nsi", (Py_ssize_t)tsw_input_error_index(input),
                         tsw_status_message(status), of_row);
}

static PyObject *input_add(PyObject *object, PyObject *arguments) {
    Py_buffer buffer;
    int format;
    Py_ssize_t rows, columns;
    if (!PyArg_ParseTuple(arguments, "y*Cnn", &buffer, &format, &rows, &columns)) {
        return NULL;
    }
    PyObject *fault =
        add_rows(((input_object *)object)->input, &buffer, format, (size_t)rows, (size_t)columns);
    PyBuffer_Release(&buffer);
    return fault;
}

/* The number of ranges that an array of starts describes. */
static uint32_t ranges_of(const Py_buffer *starts) {
    return starts->buf != NULL ? (uint32_t)((size_t)starts->len / sizeof(uint32_t)) - 1 : 0;
}

static PyObject *input_group(PyObject *object, PyObject *arguments) {
    input_object *self = (input_object *)object;
    Py_buffer chains, shapes;
    if (!PyArg_ParseTuple(arguments, "z*z*", &chains, &shapes)) {
        return NULL;
    }
    tsw_status status = TSW_ERR_ARGUMENT;
    if (self->shapes == NULL && ranges_of(&chains) != TSW_NONE && ranges_of(&shapes) != TSW_NONE) {
        self->chains = chains.buf != NULL ? ranges_of(&chains) : tsw_input_rows(self->input);
        PyThreadState *thread = PyEval_SaveThread();
        status = tsw_shapes_new(&self->shapes, self->input, chains.buf, ranges_of(&chains),
                                shapes.buf, ranges_of(&shapes));
        PyEval_RestoreThread(thread);
    }
    PyBuffer_Release(&chains);
    PyBuffer_Release(&shapes);
    return status == TSW_OK ? Py_NewRef(Py_None) : raise_status(status, NULL);
}

static PyObject *input_set_rings(PyObject *object, PyObject *arguments) {
    const input_object *self = (input_object *)object;
    Py_buffer kinds;
    unsigned fill;
    if (!PyArg_ParseTuple(arguments, "z*I", &kinds, &fill)) {
        return NULL;
    }
    const tsw_status status = kinds.buf == NULL || (size_t)kinds.len == self->chains
                                  ? tsw_shapes_set_rings(self->shapes, kinds.buf, (tsw_fill)fill)
                                  : TSW_ERR_ARGUMENT;
    PyBuffer_Release(&kinds);
    return status == TSW_OK ? Py_NewRef(Py_None) : raise_status(status, NULL);
}

static PyObject *input_open_rings(PyObject *object, PyObject *unused) {
    (void)unused;
    const tsw_input *input = ((input_object *)object)->input;
    PyObject *flags = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)tsw_input_rows(input));
    for (uint32_t row = 0; flags != NULL && row < tsw_input_rows(input); row++) {
        PyBytes_AsString(flags)[row] = (char)fmt_ring_is_open(FMT_SHELL, input, row, row + 1);
    }
    return flags;
}

static PyObject *input_spelling(PyObject *object, PyObject *unused) {
    (void)unused;
    const tsw_input *input = ((input_object *)object)->input;
    if (tsw_input_rational(input)) {
        Py_RETURN_NONE;
    }
    const uint32_t columns = tsw_input_columns(input);
    const uint32_t count = tsw_input_rows(input) * columns;
    PyObject *texts = PyList_New((Py_ssize_t)count);
    for (uint32_t i = 0; texts != NULL && i < count; i++) {
        char *text = NULL;
        const tsw_status status =
            tsw_input_value_str(&text, input, i / columns, i % columns, TSW_ALL_DIGITS);
        PyObject *item = status == TSW_OK ? PyUnicode_FromString(text) : raise_status(status, NULL);
        tsw_free(text);
        if (item == NULL || PyList_SetItem(texts, (Py_ssize_t)i, item) < 0) {
            Py_CLEAR(texts);
        }
    }
    return texts;
}

static PyMethodDef input_methods[] = {
    {"spelling", input_spelling, METH_NOARGS, NULL},
    {"add", input_add, METH_VARARGS, NULL},
    {"group", input_group, METH_VARARGS, NULL},
    {"set_rings", input_set_rings, METH_VARARGS, NULL},
    {"open_rings", input_open_rings, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyType_Slot input_slots[] = {FUNCTION_SLOT(Py_tp_new, input_new),
                                    FUNCTION_SLOT(Py_tp_dealloc, input_dealloc),
                                    {Py_tp_methods, input_methods},
                                    {0, NULL}};

PyType_Spec input_spec = {"topsweep._native.Input", sizeof(input_object), 0, Py_TPFLAGS_DEFAULT,
                          input_slots};
