/* Follows a sweep through the oracle's arrangement, part after part. */
#ifndef TEST_ORACLE_FOLLOWER_H
#define TEST_ORACLE_FOLLOWER_H

#include "tests/oracle/oracle.h"

typedef struct follower {
    const oracle *truth;
    tsw_sweep *sweep;
    uint32_t *line_of; /* the sweep's line -> the oracle's */
    uint32_t *cut;     /* the oracle's lines, by level */
    uint32_t size;
    uint32_t **along;   /* line -> its vertices from left to right, then TSW_NONE */
    uint32_t *progress; /* line -> how many of them are passed */
    uint32_t passed, next_point;
    /* A phase ends at each input point and at the end of each part: where horizon trees end. */
    uint32_t phase;
    uint32_t *phase_of; /* vertex -> the phase in which it is passed */
} follower;

static inline uint32_t follower_next_on(const follower *f, uint32_t line) {
    return f->along[line][f->progress[line]];
}

/* Role, lines, reach, overlap, rows, ends and rounded coordinates. */
void expect_vertex(const follower *f, const tsw_vertex *vertex, const oracle_vertex *expected);

/* Needs `phase_of`, from an earlier run. */
void expect_horizons(const follower *f);
void expect_wall(const follower *f);

#endif
