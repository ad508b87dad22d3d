/* Two of these functions hand work to common/. The others are shortcuts for plain lists, which
 * Python code would take many times as long to check. */
#include "tables.h"

#include "base/array.h"
#include "common/frame.h"
#include "common/generator.h"

/* --- Lists of plain numbers --- */

static bool is_list(PyObject *object) {
    return PyList_CheckExact(object) || PyTuple_CheckExact(object);
}

/* False unless the object is a float, or an int that a double holds. */
static bool to_double(double *value, PyObject *object) {
    if (PyFloat_Check(object)) {
        *value = PyFloat_AsDouble(object);
        return true;
    }
    int overflow = 1;
    const long long whole =
        PyLong_CheckExact(object) ? PyLong_AsLongLongAndOverflow(object, &overflow) : 0;
    *value = (double)whole;
    return !overflow && whole >= -(1LL << 53) && whole <= 1LL << 53;
}

/* Another thread may change a list meanwhile, so each item is held while it is read. */
static bool copy_row(double *to, PyObject *row, Py_ssize_t width) {
    bool copied = is_list(row) && PySequence_Size(row) == width;
    for (Py_ssize_t k = 0; copied && k < width; k++) {
        PyObject *item = PySequence_GetItem(row, k);
        copied = item != NULL && to_double(&to[k], item);
        Py_XDECREF(item);
    }
    return copied;
}

static bool copy_rows(double *to, PyObject *rows, Py_ssize_t count, Py_ssize_t width) {
    bool copied = true;
    for (Py_ssize_t i = 0; copied && i < count; i++) {
        PyObject *row = PySequence_GetItem(rows, i);
        copied = row != NULL && copy_row(&to[i * width], row, width);
        Py_XDECREF(row);
    }
    PyErr_Clear(); /* the caller's slower way then names any fault */
    return copied;
}

static PyObject *doubles_of(PyObject *module, PyObject *rows) {
    (void)module;
    const Py_ssize_t count = is_list(rows) ? PySequence_Size(rows) : 0;
    PyObject *first = count > 0 ? PySequence_GetItem(rows, 0) : Py_NewRef(Py_None);
    if (first == NULL) {
        return NULL;
    }
    const Py_ssize_t width = is_list(first) ? PySequence_Size(first) : 0;
    Py_DECREF(first);
    if (width == 0 || width > GEN_MAX_COLUMNS || count > PY_SSIZE_T_MAX / 8 / width) {
        Py_RETURN_NONE;
    }
    PyObject *buffer = PyByteArray_FromStringAndSize(NULL, count * width * 8);
    if (buffer != NULL && !copy_rows((void *)PyByteArray_AsString(buffer), rows, count, width)) {
        Py_DECREF(buffer);
        Py_RETURN_NONE;
    }
    return buffer;
}

/* --- Lists of arrays --- */

/* Copies an array to the end of `bytes`, if it differs from the first only in its length. */
static bool append_array(tsi_array *bytes, int64_t *length, PyObject *array,
                         const Py_buffer *first) {
    Py_buffer own;
    if (Py_TYPE(array) != Py_TYPE(first->obj) ||
        PyObject_GetBuffer(array, &own, PyBUF_RECORDS_RO) < 0) {
        return false;
    }
    const bool copied =
        own.ndim == first->ndim && (own.ndim == 1 || own.shape[1] == first->shape[1]) &&
        strcmp(own.format, first->format) == 0 &&
        tsi_array_reserve(bytes, bytes->count + (size_t)own.len + 1, 1) &&
        PyBuffer_ToContiguous((char *)bytes->items + bytes->count, &own, own.len, 'C') == 0;
    *length = copied ? own.shape[0] : 0;
    bytes->count += (size_t)own.len;
    PyBuffer_Release(&own);
    return copied;
}

static PyObject *join_arrays(PyObject *module, PyObject *given) {
    (void)module;
    PyObject *arrays = PySequence_Tuple(given);
    const Py_ssize_t count = arrays != NULL ? PyTuple_Size(arrays) : 0;
    PyObject *lengths = PyByteArray_FromStringAndSize(NULL, count * 8);
    PyObject *result = NULL;
    Py_buffer first;
    if (lengths != NULL && count > 0 &&
        PyObject_GetBuffer(PyTuple_GetItem(arrays, 0), &first, PyBUF_RECORDS_RO) == 0) {
        int64_t *length = (void *)PyByteArray_AsString(lengths);
        tsi_array bytes = {0};
        bool alike = first.ndim == 1 || first.ndim == 2;
        for (Py_ssize_t i = 0; alike && i < count; i++) {
            alike = append_array(&bytes, &length[i], PyTuple_GetItem(arrays, i), &first);
        }
        result = alike ? Py_BuildValue("y#O", bytes.items, (Py_ssize_t)bytes.count, lengths) : NULL;
        tsi_array_clear(&bytes);
        PyBuffer_Release(&first);
    }
    Py_XDECREF(arrays);
    Py_XDECREF(lengths);
    PyErr_Clear(); /* the caller's slower way then names any fault */
    return result != NULL ? result : Py_NewRef(Py_None);
}

/* --- Data frames --- */

/* From a tuple of bytes, which must outlast the frame. Release its labels with PyMem_Free. */
static bool frame_of(fmt_frame *frame, PyObject *labels) {
    const Py_ssize_t width = PyTuple_Size(labels);
    const char **texts = width < 0 ? NULL : PyMem_Calloc((size_t)width + 1, sizeof *texts);
    if (texts == NULL && !PyErr_Occurred()) {
        PyErr_NoMemory();
    }
    *frame = (fmt_frame){(size_t)width, texts};
    for (Py_ssize_t i = 0; texts != NULL && i < width; i++) {
        texts[i] = PyBytes_AsString(PyTuple_GetItem(labels, i));
    }
    return !PyErr_Occurred();
}

static PyObject *verdict_of(const fmt_frame *frame, tsw_kind kind, const fmt_frame *data) {
    fmt_verdict verdict;
    if (fmt_judge_frame(&verdict, frame, kind, data) != TSW_OK) {
        return PyErr_NoMemory();
    }
    PyObject *columns = PyList_New((Py_ssize_t)verdict.taken.count);
    for (size_t i = 0; columns != NULL && i < verdict.taken.count; i++) {
        PyObject *column = PyLong_FromSize_t(verdict.taken.at[i]);
        if (column == NULL || PyList_SetItem(columns, (Py_ssize_t)i, column) < 0) {
            Py_CLEAR(columns);
        }
    }
    return Py_BuildValue("Niy", columns, verdict.refused, verdict.message);
}

static PyObject *judge_frame(PyObject *module, PyObject *arguments) {
    (void)module;
    PyObject *labels, *data_labels;
    int kind;
    fmt_frame frame = {0}, data = {0};
    PyObject *verdict = NULL;
    if (PyArg_ParseTuple(arguments, "OiO", &labels, &kind, &data_labels) &&
        frame_of(&frame, labels) && (data_labels == Py_None || frame_of(&data, data_labels))) {
        verdict = kind < TSW_LINES || kind > TSW_SPACE_POINTS
                      ? raise_status(TSW_ERR_ARGUMENT, NULL)
                      : verdict_of(&frame, (tsw_kind)kind, data_labels == Py_None ? NULL : &data);
    }
    PyMem_Free((void *)frame.labels);
    PyMem_Free((void *)data.labels);
    return verdict;
}

/* --- Generated rows --- */

/* All coordinates of a polygon, as a list of texts. */
static PyObject *spell_rows(generator *g) {
    PyObject *texts = PyList_New((Py_ssize_t)(2 * g->rows));
    int64_t row[GEN_MAX_COLUMNS];
    for (Py_ssize_t i = 0; texts != NULL && i < 2 * g->rows; i++) {
        if (i % 2 == 0) {
            gen_next(g, row);
        }
        char text[GEN_EXPRESSION_BYTES];
        gen_spell(text, g, row, (size_t)i % 2);
        PyObject *item = PyUnicode_FromString(text);
        if (item == NULL || PyList_SetItem(texts, i, item) < 0) {
            Py_CLEAR(texts);
        }
    }
    return texts;
}

static PyObject *generate(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name;
    unsigned family, kind, dimension, pieces;
    unsigned long long n, seed;
    if (!PyArg_ParseTuple(arguments, "sIIIKKI", &name, &family, &kind, &dimension, &n, &seed,
                          &pieces)) {
        return NULL;
    }
    generator g;
    const char *refusal = gen_choose(&g, family, kind, dimension);
    if (refusal != NULL) {
        return PyErr_Format(PyExc_ValueError, "there is no %s family %s", name, refusal);
    }
    if (n < g.least || n > g.most) {
        return PyErr_Format(PyExc_ValueError, "n must be from %llu to %llu for the %s family",
                            (unsigned long long)g.least, (unsigned long long)g.most, name);
    }
    if (pieces < 1 || pieces > (g.expressions ? GEN_MAX_PIECES : 1)) {
        return PyErr_Format(PyExc_ValueError, "divide is from 1 to %d, and for the polygon family",
                            GEN_MAX_PIECES);
    }
    g.pieces = pieces;
    gen_start(&g, n, seed);
    if (g.expressions) {
        return Py_BuildValue("Nii", spell_rows(&g), 2, 1);
    }
    const uint64_t bytes = (uint64_t)g.rows * g.columns * sizeof(int64_t);
    PyObject *buffer = bytes > PY_SSIZE_T_MAX
                           ? PyErr_NoMemory()
                           : PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)bytes);
    for (size_t i = 0; buffer != NULL && i < (size_t)g.rows; i++) {
        gen_next(&g, (int64_t *)(void *)PyByteArray_AsString(buffer) + i * g.columns);
    }
    return Py_BuildValue("NnL", buffer, (Py_ssize_t)g.columns,
                         (long long)(g.decimals ? GEN_ONE : 1));
}

PyMethodDef table_functions[] = {
    {"doubles_of", doubles_of, METH_O, NULL},
    {"generate", generate, METH_VARARGS, NULL},
    {"join_arrays", join_arrays, METH_O, NULL},
    {"judge_frame", judge_frame, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
