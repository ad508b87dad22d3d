/* Jobs that several groups measure. The context of each is a bench_data. */
#ifndef BENCH_SUPPORT_JOBS_H
#define BENCH_SUPPORT_JOBS_H

#include "data.h"

/* The bare sweep: pulls every vertex from the iterator. Counts vertices. */
uint64_t bench_sweep(const void *data);

/* The same through tsw_sweep_next_many, which stores degrees and lines; and also points. */
uint64_t bench_sweep_batches(const void *data);
uint64_t bench_sweep_batches_with_points(const void *data);

/* The inexact textbook sweep, for lines in general position. Counts vertices. */
uint64_t bench_textbook(const void *data);

/* CGAL's exact sweep, which counts crossings, and its Arrangement_2, which counts vertices. */
uint64_t bench_cgal_sweep(const void *data);
uint64_t bench_cgal_arrangement(const void *data);

/* That sweep, with each crossing converted to doubles, which CGAL does not round correctly. */
uint64_t bench_cgal_points(const void *data);

/* The pairs of segments that meet, by CGAL's box intersection and by GEOS's STRtree. */
uint64_t bench_cgal_boxes(const void *data);
uint64_t bench_geos_strtree(const void *data);

/* GEOS's inexact noding of segments. Counts the pieces. */
uint64_t bench_geos_noding(const void *data);

/* Hands over to a Python script in bench/, with up to two arguments. The interpreter is $PYTHON, or
 * python3. */
_Noreturn void bench_script(const char *name, const char *first, const char *second, FILE *input);

#endif
