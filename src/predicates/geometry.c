/* Building a geometry. */
#include "predicates/geometry.h"

#include "base/bits.h"
#include "base/memory.h"
#include "predicates/exact.h"
#include "predicates/frame.h"
#include "predicates/polygon.h"
#include "predicates/small.h"

enum { POLYGON_BITS = 64 }; /* 2 units and a truncation to 53 bits make less than TSW_EPSILON */
enum { LINES_AHEAD = 8 };   /* whose right end is fetched early */

/* A line between two approximate points is kept if its error is no more than this. */
#define MOST_JOINED_ERROR 0x1p-30

void tsw_geometry_init(tsw_geometry *geometry) {
    *geometry = (tsw_geometry){.frame.plain = true};
    for (int k = 0; k < 3; k++) {
        tsw_triple_init(&geometry->frame.basis[k]);
        mpz_set_ui(geometry->frame.basis[k].c[k], 1);
    }
}

void tsw_geometry_clear(tsw_geometry *geometry) {
    for (int k = 0; k < 3; k++) {
        tsw_triple_clear(&geometry->frame.basis[k]);
    }
    free(geometry->line);
    free(geometry->point);
    free(geometry->small_line);
    free(geometry->small_point);
    tsw_triples_free(geometry->exact_line, geometry->lines);
    free(geometry->ends);
    free(geometry->source);
}

tsw_status tsw_geometry_set_lines(tsw_geometry *geometry, tsw_triple *lines, uint32_t count) {
    geometry->exact_line = lines;
    geometry->lines = count;
    geometry->rounded = true;
    geometry->line = tsw_allocate(count, sizeof *geometry->line);
    if (geometry->line == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_frame_fit_lines(&geometry->frame, lines, count);
    mpz_t scratch;
    mpz_init(scratch);
    for (uint32_t line = 0; line < count; line++) {
        geometry->line[line] = tsw_frame_line(&geometry->frame, &lines[line], scratch);
    }
    mpz_clear(scratch);
    return tsw_small_fit_lines(geometry);
}

tsw_status tsw_geometry_set_points(tsw_geometry *geometry, tsw_number *const *table,
                                   uint32_t *source, uint32_t count) {
    geometry->table = table;
    geometry->source = source;
    geometry->points = count;
    geometry->point = tsw_allocate(count, sizeof *geometry->point);
    if (geometry->point == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_frame_fit_points(geometry);
    return tsw_small_fit_points(geometry);
}

static tsw_approx round_polygon(const tsw_triple *fixed) {
    tsw_approx approx = {.error = TSW_EPSILON};
    for (int k = 0; k < 3; k++) {
        approx.c[k] = tsw_wide_get_d(tsw_integer_wide(fixed->c[k]), -POLYGON_BITS);
    }
    return approx;
}

tsw_status tsw_geometry_set_ngon(tsw_geometry *geometry, uint32_t corners) {
    geometry->corners = corners;
    geometry->points = corners;
    geometry->source = tsw_allocate(corners, sizeof *geometry->source);
    geometry->point = tsw_allocate(corners, sizeof *geometry->point);
    tsw_judge judge;
    if (geometry->source == NULL || geometry->point == NULL ||
        tsw_judge_init(&judge, geometry) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    tsw_polygon_set_precision(&judge, POLYGON_BITS);
    for (uint32_t p = 0; p < corners; p++) {
        /* From the right: corner 0, then each corner k above the x axis and N - k below it. */
        const uint32_t rank = corners - 1 - p;
        geometry->source[p] = rank % 2 != 0 ? (rank + 1) / 2 : (corners - rank / 2) % corners;
        geometry->point[p] = round_polygon(tsw_exact_point(&judge.operand[0], &judge, p));
    }
    tsw_judge_clear(&judge);
    return TSW_OK;
}

/* The line through two approximate points, scaled up by a power of two. */
static tsw_approx join_approximately(const tsw_approx *p, const tsw_approx *q) {
    tsw_approx line = {.error = tsw_filter_minor_error(p->error, q->error)};
    double largest = line.error;
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        line.c[k] = p->c[i] * q->c[j] - p->c[j] * q->c[i];
        largest = fabs(line.c[k]) > largest ? fabs(line.c[k]) : largest;
    }
    const double scale = tsw_power_of_two(1022 - (int32_t)(tsw_double_bits(largest) >> 52));
    for (int k = 0; k < 3; k++) {
        line.c[k] *= scale;
    }
    line.error *= scale;
    return line;
}

static tsw_approx join(tsw_judge *judge, tsw_triple *exact, uint32_t line, bool rounded) {
    const tsw_geometry *geometry = judge->geometry;
    const uint32_t *ends = geometry->ends[line];
    if (ends[0] == ends[1]) {
        return (tsw_approx){.error = TSW_NO_BOUND};
    }
    if (geometry->corners > 0) {
        return round_polygon(tsw_exact_line(exact, judge, line));
    }
    if (!rounded) {
        const tsw_approx quick =
            join_approximately(&geometry->point[ends[0]], &geometry->point[ends[1]]);
        if (quick.error <= MOST_JOINED_ERROR) {
            return quick;
        }
    }
    return tsw_frame_line(&geometry->frame, tsw_exact_line(exact, judge, line), judge->value);
}

tsw_status tsw_geometry_join(tsw_geometry *geometry, uint32_t (*ends)[2], uint32_t count,
                             bool rounded) {
    geometry->ends = ends;
    geometry->lines = count;
    geometry->rounded = rounded && geometry->corners == 0;
    geometry->line = tsw_allocate(count, sizeof *geometry->line);
    const bool keep = geometry->rounded && geometry->small_point == NULL;
    tsw_triple *kept = keep ? tsw_triples_new(count) : NULL;
    tsw_judge judge;
    if (geometry->line == NULL || (keep && kept == NULL) ||
        tsw_judge_init(&judge, geometry) != TSW_OK) {
        tsw_triples_free(kept, count);
        return TSW_ERR_MEMORY;
    }
    if (geometry->corners > 0) {
        tsw_polygon_set_precision(&judge, POLYGON_BITS);
    }
    for (uint32_t line = 0; line < count; line++) {
        TSW_PREFETCH(
            &geometry->point[ends[count - line > LINES_AHEAD ? line + LINES_AHEAD : line][1]]);
        geometry->line[line] = join(&judge, keep ? &kept[line] : &judge.operand[0], line, rounded);
    }
    tsw_judge_clear(&judge);
    geometry->exact_line = kept;
    return tsw_small_join(geometry);
}
