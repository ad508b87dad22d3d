/* The Python type Input, what all types here share, and the exception for a status. The package
 * keeps to Python's limited interface, so that one build serves many versions. */
#ifndef TOPSWEEP_PYTHON_INPUT_H
#define TOPSWEEP_PYTHON_INPUT_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "task.h"

#include <stdlib.h>
#include <string.h>

/* A type's slot holds a function as void *, which ISO C does not allow. */
#define FUNCTION_SLOT(name, function)                                                              \
    { name, __extension__(void *)(function) }

/* The last step in deallocating an object, which holds a reference to its type. */
static inline void free_object(PyObject *object) {
    PyObject *type = (PyObject *)Py_TYPE(object);
    PyObject_Free(object);
    Py_DECREF(type);
}

typedef struct input_object {
    PyObject base;
    located located; /* empty until a job builds it */
    tsw_input *input;
    tsw_shapes *shapes; /* NULL until the rows are grouped */
    uint32_t chains;
    tsw_index *index; /* NULL until a job builds it */
} input_object;

extern PyType_Spec input_spec;

/* Raises the exception that suits a failure, and returns NULL. `refusal` may be NULL. */
PyObject *raise_status(tsw_status status, const tsw_refusal *refusal);

#endif
