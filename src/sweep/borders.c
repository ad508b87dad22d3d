#include "sweep/borders.h"

#include "base/memory.h"
#include "base/sort.h"

enum {
    SAMPLES_A_PART = 64,
    LEAST_SAMPLES = 4096,
    TRIALS_A_SAMPLE = 16,
    FEWEST_CROSSINGS = 32, /* fewer say nothing of where the others are */
    WORK_AT_ENDS = 6       /* of a segment, in crossings */
};

static bool straddles(tsw_judge *judge, uint32_t segment, uint32_t line) {
    const uint32_t *ends = judge->geometry->ends[segment];
    return tsw_point_side(judge, ends[0], line) * tsw_point_side(judge, ends[1], line) < 0;
}

bool tsw_draw_crossing(tsw_site *site, tsw_judge *judge, uint64_t trial) {
    const uint64_t random = tsw_mix(trial * TSW_GOLDEN_RATIO);
    const uint32_t a = (uint32_t)(((random >> 32) * judge->geometry->lines) >> 32);
    const uint32_t b = (uint32_t)(((random & UINT32_MAX) * judge->geometry->lines) >> 32);
    uint32_t(*ends)[2] = judge->geometry->ends;
    if (ends != NULL &&
        (ends[a][0] == ends[a][1] || ends[b][0] == ends[b][1] || ends[a][1] <= ends[b][0] ||
         ends[b][1] <= ends[a][0] || !straddles(judge, a, b) || !straddles(judge, b, a))) {
        return false;
    }
    const int steeper = tsw_slope_compare(judge, a, b);
    *site = steeper > 0 ? (tsw_site){b, a} : (tsw_site){a, b};
    return steeper != 0;
}

/* Draws up to `wanted` crossings and points, in proportion to their work. Returns how many. */
static uint32_t draw(tsw_site *site, tsw_judge *judge, uint32_t wanted) {
    const uint64_t lines = judge->geometry->lines;
    const uint64_t points = judge->geometry->points;
    uint64_t found = 0;
    uint64_t trials = 0;
    while (lines > 1 && found < wanted && trials < (uint64_t)TRIALS_A_SAMPLE * wanted) {
        found += tsw_draw_crossing(&site[found], judge, ++trials);
    }
    uint64_t crossings = points == 0 ? found : 0;
    if (points > 0 && found >= FEWEST_CROSSINGS) {
        const uint64_t pairs = tsw_choose_two(lines);
        const uint64_t all = pairs / trials * found + pairs % trials * found / trials;
        const uint64_t at_points = WORK_AT_ENDS * lines + points;
        crossings = wanted - wanted * at_points / (at_points + all);
    }
    if (points == 0) {
        return (uint32_t)found;
    }
    for (uint64_t i = found; i < crossings; i++) {
        site[i] = site[i - found];
    }
    for (uint64_t i = crossings; i < wanted; i++) {
        site[i] = tsw_point_site((uint32_t)((i - crossings) * points / (wanted - crossings)));
    }
    return wanted;
}

typedef struct sample {
    tsw_judge *judge;
    const tsw_site *site;
} sample;

static int compare_sites(void *context, uint32_t a, uint32_t b) {
    const sample *drawn = context;
    return tsw_site_compare(drawn->judge, drawn->site[a], drawn->site[b]);
}

tsw_status tsw_borders_init(tsw_borders *borders, tsw_judge *judge, uint32_t parts) {
    const tsw_geometry *geometry = judge->geometry;
    const uint64_t most = tsw_choose_two(geometry->lines) + geometry->points;
    uint32_t wanted = SAMPLES_A_PART * parts;
    wanted = wanted < LEAST_SAMPLES ? LEAST_SAMPLES : wanted;
    wanted = wanted > most ? (uint32_t)most : wanted;
    *borders = (tsw_borders){.site = tsw_allocate(wanted, sizeof(tsw_site)), .parts = parts};
    tsw_site *site = tsw_allocate(wanted, sizeof *site);
    uint32_t *order = tsw_allocate(wanted, sizeof *order);
    tsw_sorter sorter;
    const bool ready = tsw_sorter_init(&sorter, wanted) == TSW_OK && borders->site != NULL &&
                       site != NULL && order != NULL;
    if (ready) {
        borders->count = draw(site, judge, wanted);
        for (uint32_t i = 0; i < borders->count; i++) {
            double xy[2];
            tsw_site_estimate(xy, geometry, site[i]);
            tsw_sorter_set(&sorter, i, i, xy[0]);
        }
        tsw_sorter_run(&sorter, order, borders->count, compare_sites, &(sample){judge, site});
        for (uint32_t i = 0; i < borders->count; i++) {
            borders->site[i] = site[order[i]];
        }
    }
    tsw_sorter_clear(&sorter);
    free(order);
    free(site);
    return ready ? TSW_OK : TSW_ERR_MEMORY;
}

void tsw_borders_clear(tsw_borders *borders) {
    free(borders->site);
    *borders = (tsw_borders){0};
}

static tsw_site quantile(const tsw_borders *borders, uint64_t index, uint64_t count) {
    if (index == 0) {
        return TSW_FAR_LEFT;
    }
    const uint64_t rank = index * borders->count / count;
    return rank < borders->count ? borders->site[rank] : TSW_FAR_RIGHT;
}

tsw_slab tsw_borders_slab(const tsw_borders *borders, uint32_t part, uint32_t piece,
                          uint32_t pieces) {
    const uint64_t index = (uint64_t)part * pieces + piece;
    const uint64_t count = (uint64_t)borders->parts * pieces;
    return (tsw_slab){quantile(borders, index, count), quantile(borders, index + 1, count)};
}

uint32_t tsw_borders_rank(const tsw_borders *borders, tsw_judge *judge, tsw_site border) {
    uint32_t low = 0;
    for (uint32_t high = borders->count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (tsw_site_before(judge, borders->site[middle], border)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}
