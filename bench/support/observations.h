/* Whole commands of the statistics, on rows as people type them. */
#ifndef BENCH_SUPPORT_OBSERVATIONS_H
#define BENCH_SUPPORT_OBSERVATIONS_H

#include "bench.h"

/* Measurements have six decimals. */
typedef enum bench_observations {
    BENCH_NORMAL,       /* y = x + noise, where x and the noise are standard normal */
    BENCH_OUTLIERS,     /* the same, but 30% of the rows are in a cluster off the line */
    BENCH_FIVE_BY_FIVE, /* normal data, rounded to a scale of 1 to 5 in both columns */
    BENCH_ON_A_LINE,    /* y = 2 x + 1 */
    BENCH_SCALE,        /* x on a scale of 1 to 7, against a measurement */
    BENCH_COUNTS,       /* x is a small count */
    BENCH_WHOLE_GRID,   /* the integer points of a square, column by column */
    BENCH_NO_DATA,      /* normal data, with -3.4028235e38 in a tenth of the cells */
    BENCH_P_VALUES,     /* an effect against its p-value, down to 1e-300 */
    BENCH_TINY_VALUES,  /* x has an exponent that is uniform from -300 to 0 */
    BENCH_POLYGON       /* the corners of a regular polygon, as doubles */
} bench_observations;

typedef struct bench_command {
    const char *words[6]; /* those before the file */
    uint32_t rows;
    bench_observations family;
    const char *key; /* of the line of output that holds the count; NULL counts the rows */
    double unit;     /* of that line's number; 0 counts its numbers instead */
} bench_command;

/* A temporary file with the command's rows. */
FILE *bench_write_observations(const bench_command *command);

/* Jobs whose context is a bench_command. They time the program, with its reading and writing. */
uint64_t bench_command_on_one_thread(const void *command);
uint64_t bench_command_on_two_threads(const void *command);

#endif
