/* Looks for the deepest region that holds over half of the rows.
 *
 * The search counts the rows in a few regions around a guess. The count falls smoothly with the
 * depth, so the secant through the last two counts gives the next guess. The sweep finds the depths
 * of all rows instead, and so knows the two regions before it traces them.
 */
#include "stats/regions/bag.h"
#include "base/memory.h"
#include "stats/regions/median.h"
#include "stats/stats.h"
#include "sweep/dual.h"

#define MEDIAN_SHARE 0.3 /* of the progress */
#define ROUND_SHARE 0.3  /* of what is left of it */

enum { REACH = 2, SECANT_ROUNDS = 6 }; /* after those, every other round bisects */
enum { POINTS_PER_REPORT = 1 << 15 };

typedef struct bag_search {
    tsi_bag_regions *bag;
    const tsi_prepared_input *points;
    tsi_predicates *predicates;
    tsi_regions regions;
    tsi_bracket bracket;
    double depth, rows; /* of the region that was counted last */
    const tsw_options *options;
    double reached; /* the progress once the regions that are being counted have been traced */
} bag_search;

static tsw_status polygon_of(tsi_polygon *polygon, const bag_search *s,
                             const tsi_outline *outline) {
    const tsw_status status = tsi_polygon_init(polygon, outline->corners);
    tsi_triple corner;
    tsi_triple_init(&corner);
    for (uint32_t i = 0; i < outline->corners && status == TSW_OK; i++) {
        tsi_outline_corner(&corner, outline, &s->regions.dual->coordinates, i);
        tsi_polygon_add(polygon, s->predicates, &corner);
    }
    tsi_triple_clear(&corner);
    return status;
}

/* Each region that is tested is the closest so far on its side of the bag, and is kept. */
static tsw_status holds_over_half(void *context, bool *passed, tsi_outline *outline,
                                  uint32_t depth) {
    bag_search *s = context;
    tsi_polygon region;
    tsw_status status = polygon_of(&region, s, outline);
    uint32_t rows = 0;
    for (uint32_t p = 0; p < s->points->distinct && status == TSW_OK; p++) {
        if (tsi_polygon_holds(&region, s->predicates, p)) {
            rows += tsi_lists_size(&s->points->point_rows, p);
        }
        if ((p + 1) % POINTS_PER_REPORT == 0) {
            status = tsi_options_report(s->options, s->reached);
        }
    }
    *passed = rows > s->points->rows / 2;
    const int side = *passed ? TSI_OUTER : TSI_INNER;
    tsi_polygon_clear(&s->bag->region[side]);
    s->bag->region[side] = region;
    s->bag->rows[side] = rows;
    s->depth = depth;
    s->rows = rows;
    return status;
}

static tsw_status by_search(bag_search *s, double *done, const tsw_options *options) {
    tsi_bracket *bracket = &s->bracket;
    const double n = s->points->rows;
    double guess = 0.12 * n; /* for normal data */
    s->depth = 0;
    s->rows = n;
    tsw_status status = TSW_OK;
    for (uint32_t round = 1; status == TSW_OK && s->regions.searching && tsi_bracket_open(bracket);
         round++) {
        const double depth = s->depth;
        const double rows = s->rows;
        const double end = *done + ROUND_SHARE * (1 - *done);
        s->reached = end;
        tsi_phase phase;
        status = tsi_regions_narrow(bracket, &s->regions, tsi_bracket_around(bracket, guess, REACH),
                                    UINT64_MAX, tsi_phase_init(&phase, *done, end, options));
        *done = s->regions.searching ? end : *done;
        const bool secant = fabs(s->rows - rows) > 0 && (round < SECANT_ROUNDS || round % 2 != 0);
        guess = secant ? s->depth + (n / 2 - s->rows) * (s->depth - depth) / (s->rows - rows) : -1;
        if (guess < bracket->low - 1.0 || guess > bracket->high + 1.0 || !secant) {
            guess = (bracket->low + (double)bracket->high) / 2;
        }
    }
    return status;
}

/* The greatest depth that over half of the rows have. */
static tsw_status outer_depth(uint32_t *depth, const tsi_regions *regions,
                              const tsw_options *options) {
    const uint32_t n = regions->dual->rows;
    uint64_t *depths = tsi_allocate(n, sizeof *depths);
    uint32_t *rows = tsi_allocate((size_t)n + 1, sizeof *rows);
    const tsw_status status = depths != NULL && rows != NULL
                                  ? tsi_tukey_depths_of_dual(depths, regions->dual, options)
                                  : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        for (uint32_t row = 0; row < n; row++) {
            rows[depths[row]]++;
        }
        for (*depth = n; rows[*depth] <= n / 2; --*depth) {
            rows[*depth - 1] += rows[*depth];
        }
    }
    free(depths);
    free(rows);
    return status;
}

static tsw_status by_sweep(bag_search *s, double done, const tsw_options *options) {
    const double middle = (done + 1) / 2;
    tsi_phase phase;
    uint32_t depth = 0;
    tsw_status status =
        outer_depth(&depth, &s->regions, tsi_phase_init(&phase, done, middle, options));
    if (status == TSW_OK) {
        s->reached = 1;
        status =
            tsi_regions_narrow(&s->bracket, &s->regions, tsi_bracket_around(&s->bracket, depth, 1),
                               UINT64_MAX, tsi_phase_init(&phase, middle, 1, options));
    }
    return status == TSW_OK && tsi_bracket_open(&s->bracket) ? TSW_ERR_INTERNAL : status;
}

static tsw_status find_median(bag_search *s, const tsw_options *options) {
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    tsi_triple median;
    tsi_triple_init(&median);
    tsw_status status = tsi_regions_median(&s->bag->depth, x, y, &s->regions, options);
    if (status == TSW_OK) {
        status = tsi_polygon_init(&s->bag->median, 1);
    }
    if (status == TSW_OK) {
        tsi_triple_set_q(&median, x, y, NULL);
        tsi_triple_reduce(&median, mpq_numref(x));
        tsi_polygon_add(&s->bag->median, s->predicates, &median);
    }
    tsi_triple_clear(&median);
    mpq_clears(x, y, NULL);
    return status;
}

tsw_status tsi_bag_regions_init(tsi_bag_regions *bag, const tsi_prepared_input *points,
                                tsi_predicates *predicates, const tsw_options *options) {
    *bag = (tsi_bag_regions){0};
    bag_search s = {.bag = bag, .points = points, .predicates = predicates, .options = options};
    tsi_prepared_input dual;
    tsi_phase phase;
    double done = MEDIAN_SHARE;
    tsw_status status = tsi_prepare_dual(&dual, points->input, TSI_REGIONS_ROW_BYTES, options);
    if (status == TSW_OK) {
        status = tsi_regions_init(&s.regions, &dual, options);
    }
    /* The other method takes three sweeps, so the search may take three times its share of one. */
    s.regions.allowance *= s.regions.allowance < INT64_MAX / 3 ? 3 : 1;
    if (status == TSW_OK) {
        status = find_median(&s, tsi_phase_init(&phase, 0, done, options));
    }
    s.bracket = (tsi_bracket){0, (uint32_t)bag->depth + 1, holds_over_half, &s};
    if (status == TSW_OK) {
        status = by_search(&s, &done, options);
    }
    status =
        status == TSW_OK && tsi_bracket_open(&s.bracket) ? by_sweep(&s, done, options) : status;
    tsi_regions_clear(&s.regions);
    tsi_prepared_clear(&dual);
    return status;
}

void tsi_bag_regions_clear(tsi_bag_regions *bag) {
    tsi_polygon_clear(&bag->median);
    tsi_polygon_clear(&bag->region[TSI_INNER]);
    tsi_polygon_clear(&bag->region[TSI_OUTER]);
}
