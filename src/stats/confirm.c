/* Plain GMP arithmetic on lines that have been moved exactly into the approximate frame. Nothing
 * here shares a formula or a bound with the code that it checks. */
#include "stats/confirm.h"

#include "predicates/forms/frame.h"

#include <stdlib.h>

static int compare_with_double(mpq_srcptr value, double bound) {
    if (isinf(bound)) {
        return bound > 0 ? -1 : 1;
    }
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, bound);
    const int sign = mpq_cmp(value, exact);
    mpq_clear(exact);
    return sign;
}

bool tsi_span_holds(tsi_span span, mpq_srcptr value) {
    return compare_with_double(value, span.low) >= 0 && compare_with_double(value, span.high) <= 0;
}

static void crossing_x(mpq_ptr x, const tsi_coordinates *coordinates, tsi_implicit_point crossing) {
    tsi_triple shallow;
    tsi_triple steep;
    tsi_frame_init_exact_line(&shallow, coordinates, crossing.shallow);
    tsi_frame_init_exact_line(&steep, coordinates, crossing.steep);
    tsi_triple_minor(mpq_numref(x), &shallow, &steep, 1, 2);
    tsi_triple_minor(mpq_denref(x), &shallow, &steep, 0, 1);
    mpq_canonicalize(x);
    tsi_triple_clear(&shallow);
    tsi_triple_clear(&steep);
}

static void height_at(mpq_ptr y, const tsi_coordinates *coordinates, uint32_t line, mpq_srcptr x) {
    tsi_triple framed;
    tsi_frame_init_exact_line(&framed, coordinates, line);
    mpz_mul(mpq_numref(y), framed.c[0], mpq_numref(x));
    mpz_addmul(mpq_numref(y), framed.c[2], mpq_denref(x));
    mpz_mul(mpq_denref(y), framed.c[1], mpq_denref(x));
    mpq_canonicalize(y);
    mpq_neg(y, y);
    tsi_triple_clear(&framed);
}

bool tsi_distance_within(tsi_span span, const tsi_coordinates *coordinates,
                         tsi_implicit_point crossing, uint32_t line) {
    mpq_t x;
    mpq_t y[2];
    mpq_inits(x, y[0], y[1], NULL);
    crossing_x(x, coordinates, crossing);
    height_at(y[0], coordinates, crossing.shallow, x);
    height_at(y[1], coordinates, line, x);
    mpq_sub(y[0], y[0], y[1]);
    mpq_abs(y[0], y[0]);
    const bool within = tsi_span_holds(span, y[0]);
    mpq_clears(x, y[0], y[1], NULL);
    return within;
}

tsi_ranks tsi_ranks_at(const tsi_prepared_input *dual, tsi_predicates *predicates,
                       tsi_query_point *point) {
    tsi_ranks ranks = {0, 0};
    for (uint32_t line = 0; line < dual->distinct; line++) {
        const int side = tsi_query_side(predicates, point, line);
        const uint32_t rows = tsi_line_weight(dual, line);
        ranks.first += side > 0 ? rows : 0;
        ranks.end += side >= 0 ? rows : 0;
    }
    return ranks;
}

tsi_ranks tsi_ranks_at_crossing(const tsi_prepared_input *dual, tsi_predicates *predicates,
                                tsi_implicit_point crossing) {
    tsi_query_point point;
    tsi_query_init(&point);
    (void)tsi_exact_implicit(&point.exact, predicates, crossing);
    tsi_query_round(&point, predicates);
    const tsi_ranks ranks = tsi_ranks_at(dual, predicates, &point);
    tsi_query_clear(&point);
    return ranks;
}

/* --- For the verify build --- */

static int ascending(const void *a, const void *b) {
    return mpq_cmp(a, b);
}

/* A check has no way to report a failure, so its memory comes from GMP, which never returns one. */
bool tsi_exact_levels_init(tsi_exact_levels *levels, const tsi_prepared_input *dual,
                           const tsi_band *band, tsi_implicit_point border) {
    if (border.shallow == TSW_NONE) {
        return false;
    }
    void *(*allocate)(size_t) = NULL;
    mp_get_memory_functions(&allocate, NULL, NULL);
    levels->below = band->below;
    levels->rows = dual->rows - band->below - band->above;
    levels->height = allocate(levels->rows * sizeof *levels->height);
    mpq_init(levels->x);
    crossing_x(levels->x, &dual->coordinates, border);
    uint32_t rows = 0;
    for (uint32_t i = 0; i < band->lines.count; i++) {
        const uint32_t line = tsi_listed_line(band->lines, i);
        for (uint32_t copy = 0; copy < tsi_line_weight(dual, line); copy++) {
            TSI_CHECK(rows < levels->rows);
            mpq_init(levels->height[rows]);
            height_at(levels->height[rows++], &dual->coordinates, line, levels->x);
        }
    }
    TSI_CHECK(rows == levels->rows);
    qsort(levels->height, rows, sizeof *levels->height, ascending);
    return true;
}

void tsi_exact_levels_clear(tsi_exact_levels *levels) {
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    for (uint32_t i = 0; i < levels->rows; i++) {
        mpq_clear(levels->height[i]);
    }
    release(levels->height, levels->rows * sizeof *levels->height);
    mpq_clear(levels->x);
}

static bool dropped_rightly(const tsi_band *narrow, const tsi_band *wide,
                            const tsi_prepared_input *dual, const tsi_exact_levels *levels) {
    uint32_t below = wide->below;
    uint32_t above = wide->above;
    mpq_t y;
    mpq_init(y);
    for (uint32_t i = 0, kept = 0; i < wide->lines.count; i++) {
        const uint32_t line = tsi_listed_line(wide->lines, i);
        if (kept < narrow->lines.count && tsi_listed_line(narrow->lines, kept) == line) {
            kept++;
            continue;
        }
        height_at(y, &dual->coordinates, line, levels->x);
        const uint32_t rows = tsi_line_weight(dual, line);
        below += mpq_cmp(y, tsi_exact_level(levels, narrow->first)) < 0 ? rows : 0;
        above += mpq_cmp(y, tsi_exact_level(levels, narrow->last)) > 0 ? rows : 0;
    }
    mpq_clear(y);
    return below == narrow->below && above == narrow->above;
}

bool tsi_band_narrowed_rightly(const tsi_band *narrow, const tsi_band *wide,
                               const tsi_prepared_input *dual, tsi_slab slab) {
    bool right = true;
    for (int end = 0; end < 2; end++) {
        tsi_exact_levels levels;
        if (tsi_exact_levels_init(&levels, dual, wide, end == 0 ? slab.from : slab.to)) {
            right = right && dropped_rightly(narrow, wide, dual, &levels);
            tsi_exact_levels_clear(&levels);
        }
    }
    return right;
}

bool tsi_band_clears_box(const tsi_band *band, const tsi_prepared_input *dual, tsi_slab slab,
                         const tsi_line_box *box, int side) {
    bool clears = true;
    mpq_t intercept; /* of the line with a given slope through the level */
    mpq_init(intercept);
    for (int end = 0; end < 2; end++) {
        tsi_exact_levels levels;
        if (!tsi_exact_levels_init(&levels, dual, band, end == 0 ? slab.from : slab.to)) {
            continue;
        }
        for (int k = 0; k < 2; k++) {
            mpq_set_d(intercept, k == 0 ? box->slope.low : box->slope.high);
            mpq_mul(intercept, intercept, levels.x);
            mpq_sub(intercept, tsi_exact_level(&levels, side < 0 ? band->last : band->first),
                    intercept);
            clears = clears && (side < 0 ? compare_with_double(intercept, box->intercept.low) < 0
                                         : compare_with_double(intercept, box->intercept.high) > 0);
        }
        tsi_exact_levels_clear(&levels);
    }
    mpq_clear(intercept);
    return clears;
}
