#include "sweep/cut.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/verify.h"

tsw_status tsw_cut_init(tsw_cut *cut, tsw_judge *judge, uint32_t capacity) {
    const size_t levels = (size_t)capacity + 2;
    *cut = (tsw_cut){
        .judge = judge,
        .order = tsw_allocate(levels, sizeof *cut->order),
        .lane = tsw_allocate(levels, sizeof *cut->lane),
        .line = tsw_allocate(levels, sizeof *cut->line),
        .matched = tsw_allocate(levels, sizeof *cut->matched),
        .match = tsw_allocate(levels, sizeof *cut->match),
        .ready = tsw_allocate(levels / 2 + 1, sizeof *cut->ready),
        .passed = tsw_allocate(levels / 2, sizeof *cut->passed),
        .walk = {tsw_allocate(levels, sizeof(tsw_walk)), tsw_allocate(levels, sizeof(tsw_walk))},
        /* Tiny integers are never unsure. */
        .bound = judge->geometry->tiny ? -1 : TSW_ROUNDED_DETERMINANT_BOUND};
    return cut->order != NULL && cut->lane != NULL && cut->line != NULL && cut->matched != NULL &&
                   cut->match != NULL && cut->ready != NULL && cut->passed != NULL &&
                   cut->walk[0] != NULL && cut->walk[1] != NULL
               ? TSW_OK
               : TSW_ERR_MEMORY;
}

void tsw_cut_clear(tsw_cut *cut) {
    free(cut->order);
    free(cut->lane);
    free(cut->line);
    free(cut->matched);
    free(cut->match);
    free(cut->ready);
    free(cut->passed);
    free(cut->walk[0]);
    free(cut->walk[1]);
    *cut = (tsw_cut){0};
}

/* The later stages, for one edge of a bay that was counted as decided by the first. */
static double decide(const tsw_cut *cut, uint32_t lane, uint32_t edge, uint32_t parent) {
    cut->judge->decided[cut->bound < 0 ? TSW_STAGE_INTEGER : TSW_STAGE_FILTER]--;
    return tsw_lines_determinant(cut->judge, cut->line[lane], cut->line[edge], cut->line[parent]);
}

/* Tries one edge of a bay, and moves on to the next. Returns true if the lane ends on it.
 *
 * It does if the two cross at all, and the edge's own end is not on the near side of the lane. In
 * both trees that is a determinant of 0 or more; 0 means that all three end in one vertex. An edge
 * that runs to the root has no end: a root's coefficients are NaN, and pass every test here. The
 * outcome cannot be predicted, so nothing branches on it. */
TSW_INLINE bool try_edge(const tsw_cut *cut, tsw_lane *lanes, double bound, tsw_horizon horizon,
                         tsw_walk *walk) {
    const uint32_t lane = walk->lane;
    const uint32_t edge = walk->edge;
    const uint32_t parent = lanes[edge].parent[horizon] & ~TSW_TIE;
    const bool crosses = horizon == TSW_UPPER_HORIZON ? edge > lane : edge < lane;
    double turn = tsw_determinant_d(lanes[lane].c, lanes[edge].c, lanes[parent].c);
    if (TSW_RARELY(islessequal(fabs(turn), bound)) && crosses) {
        turn = decide(cut, lane, edge, parent);
    } else {
        TSW_CHECK(!crosses || isnan(turn) ||
                  decide(cut, lane, edge, parent) == (turn > 0) - (turn < 0));
    }
    lanes[lane].parent[horizon] = edge | (tsw_double_bits(turn) << 1 == 0 ? TSW_TIE : 0);
    walk->edge = parent;
    return crosses & !isless(turn, 0);
}

static void count_edges(tsw_cut *cut, uint64_t edges) {
    cut->bay_edges += edges;
    cut->judge->decided[cut->bound < 0 ? TSW_STAGE_INTEGER : TSW_STAGE_FILTER] += edges;
}

/* Walks all bays of one tree together, an edge of each at a time. No walk reads what another
 * writes: nothing ends on a line that is being extended, since its vertex was ready. */
TSW_INLINE void extend(tsw_cut *cut, tsw_horizon horizon) {
    tsw_lane *lanes = cut->lane;
    tsw_walk *walks = cut->walk[horizon];
    const uint32_t *order = cut->order;
    const double bound = cut->bound;
    uint32_t count = cut->walk_count;
    for (uint32_t i = 0; i < count; i++) {
        walks[i].edge = order[walks[i].edge];
    }
    while (count > 0) {
        count_edges(cut, count);
        uint32_t going = 0;
        for (uint32_t i = 0; i < count; i++) {
            tsw_walk walk = walks[i];
            const bool ends = try_edge(cut, lanes, bound, horizon, &walk);
            walks[going] = walk;
            going += !ends;
        }
        count = going;
    }
}

/* A run of matched edges is a whole vertex unless a line outside it ends there too. */
static bool is_whole(const tsw_cut *cut, tsw_range run) {
    return ((cut->lane[cut->order[run.low + 1]].parent[TSW_UPPER_HORIZON] |
             cut->lane[cut->order[run.high - 1]].parent[TSW_LOWER_HORIZON]) &
            TSW_TIE) == 0;
}

/* The edges at `level` and above it end in a vertex of three or more lines: joins their runs. */
static void join_runs(tsw_cut *cut, uint32_t level) {
    const tsw_range run = {cut->matched[level - 1] ? cut->match[level] : level,
                           cut->matched[level + 1] ? cut->match[level + 1] : level + 1};
    cut->matched[level] = 1;
    cut->match[run.low] = run.high;
    cut->match[run.high] = run.low;
    cut->ready[cut->ready_count] = run;
    cut->ready_count += is_whole(cut, run);
}

/* Two neighbours end in one vertex if each is the other's parent. `level` is from 0 to the size. */
TSW_INLINE void inspect(tsw_cut *cut, uint32_t level) {
    const uint32_t lower = cut->order[level];
    const uint32_t upper = cut->order[level + 1];
    const uint32_t differs = (cut->lane[upper].parent[TSW_UPPER_HORIZON] ^ lower) |
                             (cut->lane[lower].parent[TSW_LOWER_HORIZON] ^ upper) |
                             cut->matched[level];
    if (TSW_RARELY(differs == TSW_TIE)) {
        join_runs(cut, level);
    } else {
        cut->ready[cut->ready_count] = (tsw_range){level, level + 1};
        cut->ready_count += differs == 0;
        cut->matched[level] |= differs == 0;
    }
}

void tsw_cut_repair(tsw_cut *cut) {
    extend(cut, TSW_UPPER_HORIZON);
    extend(cut, TSW_LOWER_HORIZON);
    const uint32_t count = cut->passed_count;
    uint64_t pairs = 0;
    for (uint32_t i = 0; i < count; i++) {
        const tsw_range vertex = cut->passed[i];
        pairs += tsw_choose_two(vertex.high - vertex.low + 1);
        inspect(cut, vertex.low - 1);
        inspect(cut, vertex.high);
    }
#ifdef TSW_VERIFY
    tsw_cut_verify(cut);
#endif
    cut->steps += count;
    cut->pairs += pairs;
    cut->passed_count = 0;
    cut->walk_count = 0;
}

/* Inserts the lines one by one, each into the bay of those on the side of the root. */
TSW_INLINE void plant(tsw_cut *cut, tsw_horizon horizon) {
    const bool upper = horizon == TSW_UPPER_HORIZON;
    for (uint32_t i = 1; i <= cut->size; i++) {
        const uint32_t level = upper ? i : cut->size + 1 - i;
        tsw_walk walk = {cut->order[level], cut->order[upper ? level - 1 : level + 1]};
        do {
            count_edges(cut, 1);
        } while (!try_edge(cut, cut->lane, cut->bound, horizon, &walk));
    }
}

void tsw_cut_start(tsw_cut *cut, const uint32_t *lines, const uint32_t *goal, uint32_t size) {
    const tsw_geometry *geometry = cut->judge->geometry;
    const uint32_t top = size + 1;
    cut->size = size;
    cut->ready_count = 0;
    for (uint32_t lane = 1; lane <= size; lane++) {
        cut->order[goal[lane - 1] + 1] = lane;
        cut->line[lane] = lines[goal[lane - 1]];
        tsw_line_get_d(cut->lane[lane].c, geometry, cut->line[lane], geometry->tiny);
        cut->matched[lane] = 0;
    }
    /* Each root lies beyond one end of the cut and crosses every lane; it matches no neighbour. */
    cut->order[0] = top;
    cut->order[top] = 0;
    cut->line[0] = cut->line[top] = TSW_NONE;
    cut->lane[0] = cut->lane[top] = (tsw_lane){{NAN, NAN, NAN}, {top, 0}};
    cut->matched[top] = 0;
    plant(cut, TSW_UPPER_HORIZON);
    plant(cut, TSW_LOWER_HORIZON);
    for (uint32_t level = 1; level < size; level++) {
        inspect(cut, level);
    }
}

uint32_t tsw_cut_parent(const tsw_cut *cut, tsw_horizon horizon, uint32_t level) {
    return cut->line[cut->lane[cut->order[level]].parent[horizon] & ~TSW_TIE];
}

uint32_t tsw_cut_ready(const tsw_cut *cut, uint32_t level) {
    if (!cut->matched[level] || cut->matched[level - 1]) {
        return 0;
    }
    tsw_range run = {level, level};
    while (cut->matched[run.high]) {
        run.high++;
    }
    return is_whole(cut, run) ? run.high - run.low + 1 : 0;
}

bool tsw_cut_arrived(const tsw_cut *cut) {
    uint32_t level = 1;
    while (level <= cut->size && cut->order[level] == level) {
        level++;
    }
    return level > cut->size;
}
