/* The module's functions, which make tables and choose their columns. _native.pyi describes them.
 */
#ifndef TOPSWEEP_PYTHON_TABLES_H
#define TOPSWEEP_PYTHON_TABLES_H

#include "input.h"

extern PyMethodDef table_functions[];

#endif
