/* Draws a sample of the vertices without finding them all: it takes pairs of lines by a fixed
 * pseudo-random rule, and keeps those that cross. End points and points of a graph enter the
 * sample in proportion to the work that they cause. The quantiles of the sorted sample then divide
 * the work evenly. */
#include "sweep/borders.h"

#include "base/memory.h"
#include "base/search.h"
#include "base/sort.h"

enum {
    SAMPLES_PER_PART = 64,
    LEAST_SAMPLES = 4096,
    TRIALS_PER_SAMPLE = 16,
    FEWEST_CROSSINGS = 32, /* fewer say nothing of where the others are */
    WORK_AT_ENDS = 6       /* of a segment, in crossings */
};

static bool straddles(tsi_predicates *predicates, uint32_t segment, uint32_t line) {
    const uint32_t *ends = predicates->coordinates->ends[segment];
    return tsi_point_side(predicates, ends[0], line) * tsi_point_side(predicates, ends[1], line) <
           0;
}

bool tsi_draw_crossing(tsi_implicit_point *location, tsi_predicates *predicates, uint64_t trial) {
    const uint64_t random = tsi_mix(trial * TSI_GOLDEN_RATIO);
    const uint32_t a = (uint32_t)(((random >> 32) * predicates->coordinates->lines) >> 32);
    const uint32_t b = (uint32_t)(((random & UINT32_MAX) * predicates->coordinates->lines) >> 32);
    uint32_t(*ends)[2] = predicates->coordinates->ends;
    if (ends != NULL && (ends[a][0] == ends[a][1] || ends[b][0] == ends[b][1] ||
                         ends[a][1] <= ends[b][0] || ends[b][1] <= ends[a][0] ||
                         !straddles(predicates, a, b) || !straddles(predicates, b, a))) {
        return false;
    }
    const int steeper = tsi_slope_compare(predicates, a, b);
    *location = steeper > 0 ? (tsi_implicit_point){b, a} : (tsi_implicit_point){a, b};
    return steeper != 0;
}

/* Draws up to `wanted` crossings and points, in proportion to their work. Returns how many. */
static uint32_t draw(tsi_implicit_point *location, tsi_predicates *predicates, uint32_t wanted) {
    const uint64_t lines = predicates->coordinates->lines;
    const uint64_t points = predicates->coordinates->points;
    uint64_t found = 0;
    uint64_t trials = 0;
    while (lines > 1 && found < wanted && trials < (uint64_t)TRIALS_PER_SAMPLE * wanted) {
        found += tsi_draw_crossing(&location[found], predicates, ++trials);
    }
    uint64_t crossings = points == 0 ? found : 0;
    if (points > 0 && found >= FEWEST_CROSSINGS) {
        const uint64_t pairs = tsi_choose_two(lines);
        const uint64_t all = pairs / trials * found + pairs % trials * found / trials;
        const uint64_t at_points = WORK_AT_ENDS * lines + points;
        crossings = wanted - wanted * at_points / (at_points + all);
    }
    if (points == 0) {
        return (uint32_t)found;
    }
    for (uint64_t i = found; i < crossings; i++) {
        location[i] = location[i - found];
    }
    for (uint64_t i = crossings; i < wanted; i++) {
        location[i] =
            tsi_explicit_point((uint32_t)((i - crossings) * points / (wanted - crossings)));
    }
    return wanted;
}

typedef struct sample {
    tsi_predicates *predicates;
    const tsi_implicit_point *location;
} sample;

static int compare_locations(void *context, uint32_t a, uint32_t b) {
    const sample *drawn = context;
    return tsi_implicit_compare(drawn->predicates, drawn->location[a], drawn->location[b]);
}

tsw_status tsi_borders_init(tsi_borders *borders, tsi_predicates *predicates, uint32_t parts) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const uint64_t most = tsi_choose_two(coordinates->lines) + coordinates->points;
    uint32_t wanted = SAMPLES_PER_PART * parts;
    wanted = wanted < LEAST_SAMPLES ? LEAST_SAMPLES : wanted;
    wanted = wanted > most ? (uint32_t)most : wanted;
    *borders =
        (tsi_borders){.location = tsi_allocate(wanted, sizeof(tsi_implicit_point)), .parts = parts};
    tsi_implicit_point *location = tsi_allocate(wanted, sizeof *location);
    uint32_t *order = tsi_allocate(wanted, sizeof *order);
    tsi_sorter sorter;
    const bool ready = tsi_sorter_init(&sorter, wanted) == TSW_OK && borders->location != NULL &&
                       location != NULL && order != NULL;
    if (ready) {
        borders->count = draw(location, predicates, wanted);
        for (uint32_t i = 0; i < borders->count; i++) {
            double xy[2];
            tsi_implicit_estimate(xy, coordinates, location[i]);
            tsi_sorter_set(&sorter, i, i, xy[0]);
        }
        tsi_sorter_run(&sorter, order, borders->count, compare_locations,
                       &(sample){predicates, location});
        for (uint32_t i = 0; i < borders->count; i++) {
            borders->location[i] = location[order[i]];
        }
    }
    tsi_sorter_clear(&sorter);
    free(order);
    free(location);
    return ready ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_borders_clear(tsi_borders *borders) {
    free(borders->location);
    *borders = (tsi_borders){0};
}

static tsi_implicit_point quantile(const tsi_borders *borders, uint64_t index, uint64_t count) {
    if (index == 0) {
        return TSI_FAR_LEFT;
    }
    const uint64_t rank = index * borders->count / count;
    return rank < borders->count ? borders->location[rank] : TSI_FAR_RIGHT;
}

tsi_slab tsi_borders_slab(const tsi_borders *borders, uint32_t part, uint32_t slab_index,
                          uint32_t slabs) {
    const uint64_t index = (uint64_t)part * slabs + slab_index;
    const uint64_t count = (uint64_t)borders->parts * slabs;
    return (tsi_slab){quantile(borders, index, count), quantile(borders, index + 1, count)};
}

uint32_t tsi_borders_rank(const tsi_borders *borders, tsi_predicates *predicates,
                          tsi_implicit_point border) {
    tsi_bisection search = tsi_bisection_of(0, borders->count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(
            &search, tsi_implicit_before(predicates, borders->location[search.middle], border));
    }
    return search.low;
}
