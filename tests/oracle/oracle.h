/* The arrangement of lines, a complete graph or segments, by brute force in rationals: every two
 * inputs are intersected. It calls nothing of the library, and is meant for some dozens of rows. */
#ifndef TEST_ORACLE_H
#define TEST_ORACLE_H

#include "tests/support/rows.h"

#include <topsweep/count.h>
#include <topsweep/segments.h>

typedef struct oracle_point {
    mpq_t x, y;
} oracle_point;

/* A line in the sense of topsweep/sweep.h: a x + b y = c in coprime integers, with the left side
 * greater above it. So b > 0, or b = 0 and a < 0. */
typedef struct oracle_line {
    mpz_t a, b, c;
    uint32_t left, right; /* its end points; TSW_NONE for a whole line */
} oracle_line;

/* A distinct input line, segment or edge of a graph. */
typedef struct oracle_piece {
    uint32_t line;        /* TSW_NONE for a segment of no length */
    uint32_t left, right; /* its end points; TSW_NONE for a whole line */
} oracle_piece;

/* A line at a vertex. */
typedef struct oracle_strand {
    uint32_t line;
    tsw_reach reach;
    uint32_t overlap; /* its pieces that have the vertex in their interior */
} oracle_strand;

typedef struct oracle_vertex {
    oracle_point at;
    uint32_t point; /* the input point or end point here, or TSW_NONE */
    tsw_role role;
    uint32_t degree, pieces;
    oracle_strand *strand; /* `degree` of them, the steepest first */
    uint32_t *piece;       /* all that hold the vertex */
} oracle_vertex;

typedef struct oracle {
    const test_rows *rows;
    uint32_t points, lines, pieces, vertices;
    oracle_point *point;   /* distinct input points or end points, from left to right */
    oracle_line *line;     /* the steepest first; parallel ones from bottom to top */
    oracle_piece *piece;   /* in the order of their lines */
    oracle_vertex *vertex; /* from left to right */
    uint32_t *of_row;      /* row -> its piece; for a graph, its point */
    uint64_t count[TSW_COUNT_PAIRS + 1]; /* by tsw_quantity */
    uint64_t *multiplicity;              /* for k from 0 to `lines` */
} oracle;

/* The rows, of TSW_LINES, TSW_GRAPH or TSW_SEGMENTS, must outlast the oracle. */
void oracle_init(oracle *truth, const test_rows *rows);
void oracle_clear(oracle *truth);

/* The vertex at a place, or TSW_NONE. */
uint32_t oracle_find(const oracle *truth, const oracle_point *at);

/* How two rows of segments meet, or 0 if they do not. */
int oracle_relation(const oracle *truth, uint32_t row, uint32_t other);

/* --- Plain geometry (geometry.c). Tests return -1, 0 or 1. --- */

void oracle_point_init(oracle_point *point);
void oracle_point_clear(oracle_point *point);
void oracle_point_set(oracle_point *point, mpq_srcptr x, mpq_srcptr y);

/* Negative if p comes first from left to right. */
int oracle_point_compare(const oracle_point *p, const oracle_point *q);

/* Positive for a left turn. */
int oracle_turn(const oracle_point *p, const oracle_point *q, const oracle_point *r);

/* Each initialises the line: a x + b y = c with a or b non-zero, or through two distinct points. */
void oracle_line_init(oracle_line *line, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c);
void oracle_line_init_through(oracle_line *line, const oracle_point *p, const oracle_point *q);
void oracle_line_clear(oracle_line *line);

/* Positive if the point is above the line. */
int oracle_side(const oracle_line *line, const oracle_point *point);

/* Positive if the first line is the steeper. */
int oracle_slope_compare(const oracle_line *first, const oracle_line *second);

/* False, leaving `at` as it was, if the slopes are equal. */
bool oracle_meet(oracle_point *at, const oracle_line *first, const oracle_line *second);

/* --- Doubles, by their bits alone (doubles.c) --- */

/* An infinity counts as 2^1024. */
void oracle_double_value(mpq_ptr value, double number);

/* Is `rounded` the nearest double, ties to even? */
bool oracle_is_nearest(double rounded, mpq_srcptr value);

#endif
