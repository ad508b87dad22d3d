/* Inputs to try, for `generate` in the command and in Python. Only integer arithmetic is used, so
 * every platform makes the same rows. Call gen_choose, then gen_start, then gen_next for each row.
 */
#ifndef TSI_COMMON_GENERATOR_H
#define TSI_COMMON_GENERATOR_H

#include <topsweep.h>

/* A family or a kind is given by its position in one of these lists. */
#define GEN_FAMILIES                                                                               \
    "random|parallel-rich|concurrent|pencil|grid|convex|short|bipartite|polygon|"                  \
    "braid|shi|catalan|linial|resonance|threshold"
#define GEN_KINDS "lines|graph|segments|planes|solid"
#define GEN_ANY_KIND 5U /* the first that fits */

#define GEN_MAX_COLUMNS (TSW_MAX_DIMENSION + 1)
#define GEN_MAX_PIECES 5000
#define GEN_EXPRESSION_BYTES 96
#define GEN_PLACES 12
#define GEN_ONE INT64_C(1000000000000) /* 10^GEN_PLACES */

typedef struct generator {
    uint64_t least, most; /* the range of the size n */
    bool decimals;        /* the numbers count units of 1 / GEN_ONE */
    bool expressions;     /* the numbers are irrational: gen_spell gives them */
    int64_t pieces;       /* of each side of a polygon: 1, unless it is set before gen_start */
    int64_t rows;         /* known after gen_start, like the columns */
    size_t columns;
    unsigned kind;

    /* The rest is private. */
    unsigned family;
    size_t dimension; /* of planes and solids */
    int64_t n, root;  /* root is the least integer whose square is at least n */
    int64_t row;      /* the next one */
    uint64_t state;   /* of the random numbers */
} generator;

/* The dimension is at most TSW_MAX_DIMENSION, or 0 for the default. Returns NULL, or else why the
 * choice is refused, as words that follow "there is no random family" or the like. */
const char *gen_choose(generator *g, unsigned family, unsigned kind, size_t dimension);

void gen_start(generator *g, uint64_t n, uint64_t seed);
void gen_next(generator *g, int64_t row[GEN_MAX_COLUMNS]);

/* Writes a coordinate of the point of a polygon that gen_next has just made. */
void gen_spell(char text[GEN_EXPRESSION_BYTES], const generator *g, const int64_t *row,
               size_t axis);

#endif
