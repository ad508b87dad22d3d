/* The order of the rows at a given slope, from which their slopes below it are counted.
 *
 * Rows are numbered by x, and then by y. Sort them instead by their residuals y - t x. Two rows
 * have changed places exactly if their slope is below t, so those slopes are the inversions of that
 * order. Slopes equal to t are the ties. In the dual arrangement this is the order of the lines at
 * the vertical line x = t, which we call a border, and a slope is the x of a vertex.
 */
#ifndef TSI_STATS_REGRESSION_SLOPE_ORDER_H
#define TSI_STATS_REGRESSION_SLOPE_ORDER_H

#include "base/options.h"
#include "predicates/signs/slopes.h"

/* Sums over groups of equal values, for the statistics of Kendall and Sen. The sums of cubes can
 * pass 64 bits, so they are kept as two words. */
typedef struct tsi_ties {
    uint64_t pairs;      /* of t (t - 1) / 2, for groups of t */
    uint64_t triples[2]; /* of t (t - 1) (t - 2): the high word, and the low */
} tsi_ties;

void tsi_ties_add(tsi_ties *ties, uint32_t size);

/* The rows of a fit, sorted by x and then by y. */
typedef struct tsi_observations {
    tsi_scatter scatter;
    uint32_t count;
    uint32_t *x_rank;  /* of each row, among the distinct values of x */
    uint32_t *x_start; /* the first row of each of those, and then the count */
    tsi_ties x_ties;
    uint64_t slopes; /* the pairs of rows that differ in x */
} tsi_observations;

/* Borrows the x and y of at least one row. Clear them even after a failure. */
tsw_status tsi_observations_init(tsi_observations *rows, const tsi_number *numbers, uint32_t count,
                                 const tsw_options *options);
void tsi_observations_clear(tsi_observations *rows);

/* The number of slopes that one row has. */
static inline uint32_t tsi_slopes_of_row(const tsi_observations *rows, uint32_t row) {
    const uint32_t *start = &rows->x_start[rows->x_rank[row]];
    return rows->count - (start[1] - start[0]);
}

typedef struct tsi_slope_order {
    mpq_t slope;     /* in the scatter's units */
    uint32_t *order; /* by residual, and equal ones by number: the order just before the slope */
    uint8_t *tied;   /* 1 at each place whose residual equals that of the place before */

    /* How many of the values that a search ranks are below the slope, and how many are not above.
     */
    uint64_t below, through;

    /* For the repeated median, whose file explains these. */
    struct tsi_row_at_border *row_counts;
    int8_t *row_side;
    struct tsi_row_median *straddler;
    size_t straddlers;
} tsi_slope_order;

/* Starts with the slope 0, and no order. */
void tsi_slope_order_init(tsi_slope_order *border);
void tsi_slope_order_clear(tsi_slope_order *border);

/* Finds the order at border->slope. Reports of progress are all 0, and serve to cancel. */
tsw_status tsi_slope_order_sort(tsi_slope_order *border, const tsi_observations *rows,
                                const tsw_options *options);

/* Sets `below` and `through` of a sorted border to the counts of slopes. */
tsw_status tsi_slope_order_count_slopes(tsi_slope_order *border, const tsi_observations *rows,
                                        const tsw_options *options);

/* Does both for a new border whose slope is in the units of the input, and converts that slope. */
tsw_status tsi_count_slopes_at(tsi_slope_order *border, const tsi_observations *rows,
                               const tsw_options *options);

/* The end of the run of equal residuals that starts at a place. */
static inline uint32_t tsi_tie_end(const tsi_slope_order *border, uint32_t count, uint32_t place) {
    do {
        place++;
    } while (place < count && border->tied[place]);
    return place;
}

/* The end of the run of identical rows that starts at a place. */
static inline uint32_t tsi_copies_end(const tsi_slope_order *border, const tsi_observations *rows,
                                      uint32_t place) {
    do {
        place++;
    } while (place < rows->count && border->tied[place] &&
             rows->x_rank[border->order[place]] == rows->x_rank[border->order[place - 1]]);
    return place;
}

/* Writes the order just after the border's slope. */
void tsi_order_after(uint32_t *order, const tsi_slope_order *border, const tsi_observations *rows);

/* The slopes strictly between two borders, as the inversions of a permutation. */
typedef struct tsi_slope_slab {
    uint32_t *place; /* for the rows in their order after the first border, their place in `row` */
    uint32_t *row;   /* the order before the second border */
} tsi_slope_slab;

/* A NULL border is at infinity. Clear the slab even after a failure. */
tsw_status tsi_slope_slab_init(tsi_slope_slab *slab, const tsi_observations *rows,
                               const tsi_slope_order *low, const tsi_slope_order *high);
void tsi_slope_slab_clear(tsi_slope_slab *slab);

#endif
