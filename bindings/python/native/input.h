/* The Python type Input, and the exception for a status. */
#ifndef TOPSWEEP_PYTHON_INPUT_H
#define TOPSWEEP_PYTHON_INPUT_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "task.h"

typedef struct input_object {
    PyObject base;
    located located; /* empty until a job builds it */
    tsw_input *input;
    tsw_shapes *shapes; /* NULL until the rows are grouped */
    uint32_t chains;
    tsw_index *index; /* NULL until a job builds it */
} input_object;

extern PyTypeObject input_type;

/* Raises the exception that suits a failure, and returns NULL. `refusal` may be NULL. */
PyObject *raise_status(tsw_status status, const tsw_refusal *refusal);

#endif
