/* Halves slabs, bounds levels and narrows bands. Samples and estimates here steer only the speed;
 * what is dropped from a band is proved irrelevant by the intervals of
 * predicates/filters/heights.h. */
#include "stats/band.h"
#include "base/memory.h"
#include "base/search.h"
#include "base/sort.h"
#include <string.h>

enum { CROSSING_SAMPLE = 9, TILT_SAMPLE = 9 };
enum { PIECES = 16, LINES_PER_BUCKET = 3, MOST_BUCKETS_PER_PIECE = 2048 };
enum { OUTLIER_RANGES = 4 }; /* an outlier is so many interquartile ranges beyond a quartile */

#define FAR 0x1p995 /* samples of heights are kept within this */

void tsi_band_clear(tsi_band *band) {
    free(band->lines.line);
    band->lines.line = NULL;
}

/* --- Halving --- */

typedef struct crossing {
    tsi_implicit_point at;
    tsi_span x;
} crossing;

static crossing crossing_at(const tsi_coordinates *coordinates, tsi_implicit_point at) {
    const double far = at.steep == TSI_FAR_LEFT.steep ? -INFINITY : INFINITY;
    const tsi_approx *line = coordinates->deep_line;
    return (crossing){at, at.shallow != TSW_NONE
                              ? tsi_border_span(line[at.shallow].c, line[at.steep].c)
                              : (tsi_span){far, far}};
}

/* `b` may be a far border. */
static int compare(tsi_predicates *predicates, const crossing *a, const crossing *b) {
    return b->at.shallow == TSW_NONE
               ? (b->x.low > 0 ? -1 : 1)
               : tsi_implicit_compare_within(predicates, a->at, a->x, b->at, b->x);
}

/* Adds to a sorted sample, unless the crossing is there already. Returns the sample's size. */
static uint32_t insert(crossing *sample, uint32_t size, tsi_predicates *predicates, crossing next) {
    tsi_bisection search = tsi_bisection_of(0, size);
    while (tsi_bisection_open(&search)) {
        const int order = compare(predicates, &next, &sample[search.middle]);
        if (order == 0) {
            return size;
        }
        tsi_bisection_step(&search, order > 0);
    }
    memmove(&sample[search.low + 1], &sample[search.low], (size - search.low) * sizeof *sample);
    sample[search.low] = next;
    return size + 1;
}

/* Draws pairs of lines until enough of them have crossed in the slab, at different points. With
 * v vertices for each of m lines, one draw in m / 2v succeeds. */
bool tsi_band_halve(tsi_implicit_point *middle, double *vertices, tsi_predicates *predicates,
                    tsi_line_list lines, tsi_slab slab, uint32_t vertices_per_line) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const crossing from = crossing_at(coordinates, slab.from);
    const crossing to = crossing_at(coordinates, slab.to);
    const uint64_t most_draws = (uint64_t)CROSSING_SAMPLE * lines.count / (2 * vertices_per_line);
    const uint64_t seed = tsi_mix((uint64_t)slab.from.shallow << 32 | slab.to.steep);
    crossing sample[CROSSING_SAMPLE];
    uint32_t size = 0;
    uint64_t draws = 0;
    while (size < CROSSING_SAMPLE && draws < most_draws) {
        const uint64_t random = tsi_mix(seed + ++draws * TSI_GOLDEN_RATIO);
        const uint32_t a = tsi_listed_line(lines, (uint32_t)((random >> 32) * lines.count >> 32));
        const uint32_t b =
            tsi_listed_line(lines, (uint32_t)((random & UINT32_MAX) * lines.count >> 32));
        const tsi_implicit_point at = {a > b ? a : b, a > b ? b : a}; /* the steepest come first */
        if (a != b && tsi_slope_compare(predicates, a, b) != 0) {
            const crossing next = crossing_at(coordinates, at);
            if (compare(predicates, &next, &from) > 0 && compare(predicates, &next, &to) < 0) {
                size = insert(sample, size, predicates, next);
            }
        }
    }
    *vertices = 0.5 * lines.count * lines.count * size / (double)(draws > 0 ? draws : 1);
    if (size < CROSSING_SAMPLE) {
        return false;
    }
    *middle = sample[size / 2].at;
    return true;
}

/* --- Measuring --- */

/* Entry i of `size` lines that are spread evenly over the list. */
static const double *sample_line(const tsi_coordinates *coordinates, tsi_line_list lines,
                                 uint32_t i, uint32_t size) {
    const uint64_t index = (2 * (uint64_t)i + 1) * lines.count / (2 * (uint64_t)size);
    return coordinates->deep_line[tsi_listed_line(lines, (uint32_t)index)].c;
}

static double clamp(double value, double least, double most) {
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* How close the closest lines of a sample are at x: the logarithm of the second least gap. */
static double closeness(const tsi_coordinates *coordinates, tsi_line_list lines, double x) {
    const tsi_slab_view view = tsi_slab_view_of((tsi_span){x, x});
    double height[TILT_SAMPLE];
    double gap[TILT_SAMPLE - 1];
    for (uint32_t i = 0; i < TILT_SAMPLE; i++) {
        const double *line = sample_line(coordinates, lines, i, TILT_SAMPLE);
        tsi_insert_sorted(height, i, clamp(tsi_border_height(view.border[0], line).low, -FAR, FAR));
    }
    for (uint32_t i = 0; i + 1 < TILT_SAMPLE; i++) {
        tsi_insert_sorted(gap, i, height[i + 1] - height[i]);
    }
    return log2(gap[1] + 1 / FAR) - log2(view.border[0][2]);
}

/* A slab may span many powers of two. Across it, the lines' heights then either hardly change, or
 * grow as x does. The view that keeps them steady gives the sharper bounds. */
static void steady_heights(tsi_slab_view *view, const tsi_coordinates *coordinates,
                           tsi_line_list lines, tsi_span x) {
    const double near = x.low > 0 ? x.low : x.high;
    const double far = x.low > 0 ? x.high : x.low;
    const double ratio = far / near;
    if (ratio > 2 && ratio < sqrt(FAR)) {
        const double growth =
            closeness(coordinates, lines, far) - closeness(coordinates, lines, near);
        tsi_slab_view_rescale(view, x, growth < log2(ratio) / 2);
    }
}

bool tsi_band_view(tsi_slab_view *view, const tsi_coordinates *coordinates, tsi_line_list lines,
                   tsi_slab slab) {
    const tsi_span x = {crossing_at(coordinates, slab.from).x.low,
                        crossing_at(coordinates, slab.to).x.high};
    if (isinf(x.low) && isinf(x.high)) {
        return false;
    }
    *view = tsi_slab_view_of(x);
    if (coordinates->frame.spread) {
        steady_heights(view, coordinates, lines, x);
    }
    double rise[TILT_SAMPLE];
    for (uint32_t i = 0; i < TILT_SAMPLE; i++) {
        const double *line = sample_line(coordinates, lines, i, TILT_SAMPLE);
        tsi_insert_sorted(rise, i,
                          clamp(tsi_border_height(view->border[1], line).low, -FAR, FAR) -
                              clamp(tsi_border_height(view->border[0], line).low, -FAR, FAR));
    }
    view->border[1][1] = clamp(rise[TILT_SAMPLE / 2], -1, 1);
    return true;
}

/* A map from heights to buckets that never falls. It is linear between quantiles of a sample, so
 * outliers and clusters still leave the buckets about equally full. */
typedef struct bucket_map {
    double start[PIECES + 1], scale[PIECES];
    uint32_t buckets_per_piece;
} bucket_map;

static uint32_t buckets_per_piece(uint32_t lines) {
    const uint32_t wanted = 1 + lines / (PIECES * LINES_PER_BUCKET);
    return wanted < MOST_BUCKETS_PER_PIECE ? wanted : MOST_BUCKETS_PER_PIECE;
}

static void fit_map(bucket_map *map, const tsi_coordinates *coordinates, tsi_line_list lines,
                    const tsi_slab_view *view) {
    for (uint32_t i = 0; i <= PIECES; i++) {
        const tsi_span heights =
            tsi_slab_heights(view, sample_line(coordinates, lines, i, PIECES + 1));
        tsi_insert_sorted(map->start, i, clamp(i % 2 == 0 ? heights.low : heights.high, -FAR, FAR));
    }
    /* An outlier would leave the rest of its piece in one bucket. It goes to an end instead. */
    const tsi_span middle = {map->start[PIECES / 4], map->start[PIECES - PIECES / 4]};
    const double reach = OUTLIER_RANGES * (middle.high - middle.low);
    for (uint32_t i = 0; i <= PIECES && reach > 0; i++) {
        map->start[i] = clamp(map->start[i], middle.low - reach, middle.high + reach);
    }
    const double margin = (map->start[PIECES] - map->start[0]) / 2; /* for what the sample missed */
    map->start[0] -= margin;
    map->start[PIECES] += margin;
    map->buckets_per_piece = buckets_per_piece(lines.count);
    for (uint32_t i = 0; i < PIECES; i++) {
        map->scale[i] = map->buckets_per_piece / (map->start[i + 1] - map->start[i] + 1 / FAR);
    }
}

TSI_INLINE size_t bucket_of(const bucket_map *map, double height) {
    size_t piece = height >= map->start[PIECES / 2] ? PIECES / 2 : 0;
    piece += (size_t)(height >= map->start[piece + PIECES / 4]) * (PIECES / 4);
    piece += (size_t)(height >= map->start[piece + 2]) * 2;
    piece += (size_t)(height >= map->start[piece + 1]);
    const double within = (height - map->start[piece]) * map->scale[piece];
    return piece * map->buckets_per_piece +
           (size_t)(int32_t)clamp(within, 0, map->buckets_per_piece - 1);
}

tsw_status tsi_level_bounds_init(tsi_level_bounds *bounds, uint32_t lines) {
    const size_t buckets = (size_t)PIECES * buckets_per_piece(lines);
    *bounds = (tsi_level_bounds){tsi_allocate(buckets, sizeof *bounds->bottom),
                                 tsi_allocate(buckets, sizeof *bounds->top)};
    return bounds->bottom != NULL && bounds->top != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_level_bounds_clear(tsi_level_bounds *bounds) {
    free(bounds->bottom);
    free(bounds->top);
}

/* The heights of a block of lines are found in a loop of their own. Its loads from far apart in
 * memory then overlap. */
enum { BLOCK = 128 };

static uint32_t measure_block(tsi_span heights[BLOCK], const tsi_prepared_input *dual,
                              tsi_line_list lines, uint32_t start, const tsi_slab_view *view) {
    const tsi_approx *line = dual->coordinates.deep_line;
    const tsi_slab_view own = *view;
    const uint32_t size = lines.count - start < BLOCK ? lines.count - start : BLOCK;
    for (uint32_t i = 0; i < size; i++) {
        if (start + i + BLOCK < lines.count) {
            TSI_PREFETCH(&line[tsi_listed_line(lines, start + i + BLOCK)]);
        }
        heights[i] = tsi_slab_heights(&own, line[tsi_listed_line(lines, start + i)].c);
    }
    return size;
}

void tsi_level_bounds_measure(tsi_level_bounds *bounds, const tsi_prepared_input *dual,
                              const tsi_band *band, const tsi_slab_view *view) {
    bucket_map map;
    fit_map(&map, &dual->coordinates, band->lines, view);
    const size_t buckets = (size_t)PIECES * map.buckets_per_piece;
    for (size_t i = 0; i < buckets; i++) {
        bounds->bottom[i] = (tsi_height_bucket){INFINITY, 0};
        bounds->top[i] = (tsi_height_bucket){-INFINITY, 0};
    }
    for (uint32_t start = 0; start < band->lines.count; start += BLOCK) {
        tsi_span heights[BLOCK];
        const uint32_t size = measure_block(heights, dual, band->lines, start, view);
        for (uint32_t i = 0; i < size; i++) {
            const uint32_t weight = tsi_line_weight(dual, tsi_listed_line(band->lines, start + i));
            tsi_height_bucket *bottom = &bounds->bottom[bucket_of(&map, heights[i].low)];
            tsi_height_bucket *top = &bounds->top[bucket_of(&map, heights[i].high)];
            bottom->extreme = heights[i].low < bottom->extreme ? heights[i].low : bottom->extreme;
            top->extreme = heights[i].high > top->extreme ? heights[i].high : top->extreme;
            bottom->end += weight;
            top->end += weight;
        }
    }
    bounds->bottom->end += band->below;
    bounds->top->end += band->below;
    for (size_t i = 1; i < buckets; i++) {
        bounds->bottom[i].end += bounds->bottom[i - 1].end;
        bounds->top[i].end += bounds->top[i - 1].end;
    }
}

/* --- Narrowing --- */

tsw_status tsi_band_narrow(tsi_band *narrow, bool *confirmed, const tsi_prepared_input *dual,
                           const tsi_band *band, const tsi_slab_view *view, tsi_span heights) {
    *narrow = *band;
    narrow->lines = (tsi_line_list){NULL, 0};
    size_t capacity = 0;
    uint32_t count = 0;
    uint32_t below = 0;
    uint32_t above = 0;
    uint32_t maybe_below = band->below;
    uint32_t never_above = band->below;
    for (uint32_t start = 0; start < band->lines.count; start += BLOCK) {
        tsi_span own[BLOCK];
        const uint32_t size = measure_block(own, dual, band->lines, start, view);
        uint32_t *kept =
            tsi_grow(narrow->lines.line, &capacity, (size_t)count + size, sizeof *kept);
        if (kept == NULL) {
            return TSW_ERR_MEMORY;
        }
        narrow->lines.line = kept;
        for (uint32_t i = 0; i < size; i++) {
            const uint32_t line = tsi_listed_line(band->lines, start + i);
            const uint32_t under = own[i].high < heights.low;
            const uint32_t over = own[i].low > heights.high;
            const uint32_t weight = tsi_line_weight(dual, line);
            below += under * weight;
            above += over * weight;
            maybe_below += (own[i].low < heights.low) * weight;
            never_above += (own[i].high <= heights.high) * weight;
            kept[count] = line;
            count += 1 - (under | over);
        }
    }
    narrow->lines.count = count;
    narrow->below += below;
    narrow->above += above;
    if (confirmed != NULL) {
        *confirmed = maybe_below <= band->first && never_above > band->last;
    }
    return TSW_OK;
}
