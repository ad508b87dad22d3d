/* The second half of the elementary step, which repairs the horizon trees, and the start of a
 * sweep.
 *
 * The plain step in examples/plain_sweep.c takes one vertex at a time. Its cost is not arithmetic
 * but waiting: each test needs the result of the last, and the processor cannot predict where a
 * walk will end. This file does the same work in an order that avoids both.
 *
 *     plain_sweep.c      here                 why it is faster
 *     -------------      ----                 ----------------
 *     elementary_step    tsi_cut_pass, then   Many vertices are passed, and then repaired in
 *                        tsi_cut_repair       one batch. Their tests are independent, so the
 *                                             processor overlaps them.
 *     walk_bay           try_edge, called by  Each walk of the batch tries one edge in turn.
 *                        repair_tree and      The outcome selects a value and is never
 *                        finish_walks         branched on, so nothing is mispredicted.
 *     TSW_SLOPE_LESS     final ranks          One integer subtraction.
 *     TSW_CLOSER         one determinant      It is inline, on doubles that lie beside the
 *                                             parents in memory.
 *     find_delimiters    TSI_TIE              Two neighbours end in one vertex exactly if each
 *                                             is the other's parent, so the two trees need
 *                                             not be compared. That saves a test for each edge.
 *     match_pair         push_if_ready        Only vertices of three or more lines keep runs.
 *
 * Why may a repair wait? In the upper tree only the steepest line goes on past a ready vertex. The
 * others, which a step extends, had no line from outside the vertex ending on them, or it would not
 * have been ready. So they lie on no bay, and no walk of a batch reads a parent that another walk
 * writes. The same holds for the lower tree.
 *
 * In this file, `line`, `edge`, `neighbour` and `parent` are all final ranks.
 */
#include "sweep/cut.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/verify.h"

/* The nodes of a batch this small stay in the first-level cache, for the next batch to use. */
enum { SMALL_BATCH = 48 };

tsw_status tsi_cut_init(tsi_cut *cut, tsi_predicates *predicates, uint32_t capacity) {
    const size_t levels = (size_t)capacity + 2;
    *cut = (tsi_cut){
        .predicates = predicates,
        .order = tsi_allocate(levels, sizeof *cut->order),
        .node = tsi_allocate(levels, sizeof *cut->node),
        .line = tsi_allocate(levels, sizeof *cut->line),
        .matched = tsi_allocate(levels, sizeof *cut->matched),
        .match = tsi_allocate(levels, sizeof *cut->match),
        .ready = tsi_allocate(levels / 2 + 1, sizeof *cut->ready),
        .passed = tsi_allocate(levels / 2, sizeof *cut->passed),
        .walk = {tsi_allocate(levels, sizeof(uint32_t)), tsi_allocate(levels, sizeof(uint32_t))}};
    return cut->order != NULL && cut->node != NULL && cut->line != NULL && cut->matched != NULL &&
                   cut->match != NULL && cut->ready != NULL && cut->passed != NULL &&
                   cut->walk[0] != NULL && cut->walk[1] != NULL
               ? TSW_OK
               : TSW_ERR_MEMORY;
}

void tsi_cut_clear(tsi_cut *cut) {
    free(cut->order);
    free(cut->node);
    free(cut->line);
    free(cut->matched);
    free(cut->match);
    free(cut->ready);
    free(cut->passed);
    free(cut->walk[0]);
    free(cut->walk[1]);
    *cut = (tsi_cut){0};
}

/* --- Walking a bay --- */

/* The counter of the tests that the inline determinant decides. It is exact on small integers. */
static uint64_t *first_stage_count(const tsi_cut *cut) {
    return &cut->predicates
                ->decided[cut->predicates->coordinates->exact_determinants ? TSW_STAGE_INTEGER
                                                                           : TSW_STAGE_FILTER];
}

/* The sign for try_edge, where doubles cannot tell. It is -1 if the line goes on past the edge. */
TSI_OUT_OF_LINE int later_stages(const tsi_cut *cut, tsw_horizon horizon, size_t line,
                                 size_t edge) {
    const uint32_t parent = cut->line[cut->node[edge].parent[horizon] & ~TSI_TIE];
    if (horizon == TSW_UPPER_HORIZON ? edge < line : edge > line) {
        return -1;
    }
    if (parent == TSW_NONE) {
        return 1;
    }
    --*first_stage_count(cut);
    return tsi_lines_determinant_closely(cut->predicates, cut->line[line], cut->line[edge], parent);
}

/* For the verify build: the same sign by GMP alone, and not counted as work. */
static inline int exact_turn(const tsi_cut *cut, size_t line, size_t edge, size_t parent) {
    return cut->line[parent] == TSW_NONE
               ? 1
               : tsi_lines_determinant_exactly(cut->predicates, cut->line[line], cut->line[edge],
                                               cut->line[parent]);
}

/* One tree during a repair. The functions that take it are inlined with `horizon` and
 * `exact_determinants` as constants, so the compiler makes a loop for each combination. */
typedef struct tree {
    tsi_cut *cut;
    tsi_horizon_node *nodes;
    tsw_horizon horizon;
    bool exact_determinants;
    uint32_t *walks; /* the lines that have not found their end */
    size_t count;
} tree;

/* One turn of the loop in walk_bay: does the line end on this edge of its bay? In plain words:
 *
 *     if (the two have yet to cross, and the edge does not end before that crossing) {
 *         the line's parent is the edge;
 *     } else {
 *         the line's parent is the edge's parent, for now, and the line is queued to try that;
 *     }
 *
 * Returns the line's parent. "Does not end before" means that the determinant of the line, the edge
 * and the edge's parent is 0 or more, in either tree. It is 0 if all three meet in one vertex. */
TSI_INLINE uint32_t try_edge(tree *in, size_t line, size_t edge) {
    tsi_horizon_node *nodes = in->nodes;
    const uint32_t parent = nodes[edge].parent[in->horizon] & ~TSI_TIE;
    const double value = tsi_determinant_d(nodes[line].c, nodes[edge].c, nodes[parent].c);

    /* The top bit of `turn` is set if the edge ends first. Without their signs, doubles compare as
     * their bits do, so a shift and an integer comparison hold the value against its bound. */
    uint64_t turn = in->exact_determinants ? (uint64_t)(int64_t)value : tsi_double_bits(value);
    uint32_t end = (uint32_t)edge | (in->exact_determinants && turn == 0 ? TSI_TIE : 0);
    if (!in->exact_determinants &&
        TSI_RARELY(turn << 1 <= tsi_double_bits(TSI_ROUNDED_DETERMINANT_BOUND) << 1)) {
        turn = (uint64_t)later_stages(in->cut, in->horizon, line, edge);
        end |= turn == 0 ? TSI_TIE : 0;
    }

    /* The top bit of `crossing` is set if the two are already in their final order. */
    const uint64_t crossing =
        in->horizon == TSW_UPPER_HORIZON ? (uint64_t)edge - line : (uint64_t)line - edge;
    TSI_CHECK(crossing >> 63 != 0 || parent == edge ||
              exact_turn(in->cut, line, edge, parent) == (turn >> 63 != 0 ? -1 : turn != 0));

    /* `goes_on` is all ones in the else case, and 0 otherwise. The line is always written to the
     * queue, but counted only if it goes on. */
    const uint64_t goes_on = 0 - ((crossing | turn) >> 63);
    end ^= (end ^ parent) & (uint32_t)goes_on;
    nodes[line].parent[in->horizon] = end;
    in->walks[in->count] = (uint32_t)line;
    in->count -= (size_t)goes_on;
    return end;
}

/* The rest of walk_bay, for all queued lines side by side: each tries one more edge, until none is
 * left. The queue is rewritten in place. Returns the number of edges tried. */
TSI_INLINE uint64_t finish_walks(tree *in) {
    uint64_t edges = 0;
    while (in->count > 0) {
        const uint32_t *end = &in->walks[in->count];
        edges += in->count;
        in->count = 0;
        for (const uint32_t *line = in->walks; line < end; line++) {
            try_edge(in, *line, in->nodes[*line].parent[in->horizon]);
        }
    }
    return edges;
}

/* --- Finding ready vertices --- */

/* Do the lines at `level` and just above it end in one vertex? They do if each is the other's
 * parent. Then this is 0, or TSI_TIE if more lines end there too. Any other value means no. */
static uint32_t mismatch(const tsi_cut *cut, uint32_t level) {
    const uint32_t lower = cut->order[level];
    const uint32_t upper = cut->order[level + 1];
    return (cut->node[upper].parent[TSW_UPPER_HORIZON] ^ lower) |
           (cut->node[lower].parent[TSW_LOWER_HORIZON] ^ upper);
}

/* Is a run the whole vertex? This is the paper's "complete matching sequence". A line outside the
 * run that ends at the same point would have left a tie. If the lowest line ends there in the upper
 * tree, the tie is on the line just above it; in the lower tree, it is just below the highest. */
static bool is_whole(const tsi_cut *cut, tsi_range run) {
    return ((cut->node[cut->order[run.low + 1]].parent[TSW_UPPER_HORIZON] |
             cut->node[cut->order[run.high - 1]].parent[TSW_LOWER_HORIZON]) &
            TSI_TIE) == 0;
}

/* Joins the run that ends at `level` to the one that starts just above, and returns the union. */
static tsi_range join_runs(tsi_cut *cut, uint32_t level) {
    const tsi_range run = {cut->matched[level - 1] ? cut->match[level] : level,
                           cut->matched[level + 1] ? cut->match[level + 1] : level + 1};
    cut->matched[level] = true;
    cut->match[run.low] = run.high;
    cut->match[run.high] = run.low;
    return run;
}

/* The plain match_pair. `differs` is the mismatch at `level`. The vertex is always written to the
 * top of the stack; the caller keeps it there only if this returns true. */
TSI_INLINE bool push_if_ready(tsi_range *top, tsi_cut *cut, size_t level, uint32_t differs) {
    if (TSI_RARELY(differs == TSI_TIE)) {
        *top = join_runs(cut, (uint32_t)level);
        return is_whole(cut, *top);
    }
    *top = (tsi_range){(uint32_t)level, (uint32_t)level + 1};
    return differs == 0;
}

/* --- The repair --- */

/* At a vertex of three or more lines, those between the steepest and the least steep are extended
 * in both trees. This queues their walks, and dissolves the runs. Returns how many it queued. */
static size_t queue_inner_lines(tsi_cut *cut) {
    size_t count = 0;
    for (uint32_t i = 0; i < cut->passed_count; i++) {
        const tsi_range vertex = cut->passed[i];
        cut->matched[vertex.low] = false;
        for (uint32_t level = vertex.low + 1; level < vertex.high; level++, count++) {
            const uint32_t line = cut->order[level];
            cut->node[line].parent[TSW_UPPER_HORIZON] = cut->order[vertex.low - 1];
            cut->node[line].parent[TSW_LOWER_HORIZON] = cut->order[vertex.high + 1];
            cut->walk[TSW_UPPER_HORIZON][count] = cut->walk[TSW_LOWER_HORIZON][count] = line;
            cut->matched[level] = false;
            cut->pairs += level - vertex.low + 1;
        }
    }
    return count;
}

/* In a large batch, asks the cache early for the nodes that later vertices will test. */
TSI_INLINE void prefetch_nodes(const tree *in, const uint32_t *order, const tsi_range *vertex) {
    enum { AHEAD = 6 };
    const bool upper = in->horizon == TSW_UPPER_HORIZON;
    const uint32_t *pair = &order[upper ? vertex[2 * AHEAD].low - 1 : vertex[2 * AHEAD].high];
    const uint32_t edge = order[upper ? vertex[AHEAD].low - 1 : vertex[AHEAD].high + 1];
    TSI_PREFETCH(&in->nodes[pair[0]]);
    TSI_PREFETCH(&in->nodes[pair[1]]);
    TSI_PREFETCH(&in->nodes[in->nodes[edge].parent[in->horizon] & ~TSI_TIE]);
}

/* Repairs one tree for the whole batch, and returns the number of edges tried.
 *
 * Past a vertex, the steepest line is on top and keeps its end in the upper tree. The least steep
 * is at the bottom, and walks the bay below. In the lower tree the two change roles. The first edge
 * of a bay is the line's neighbour, and only a line that ends there can make a new vertex ready. So
 * this tries the first edge of each bay and looks for a match at once; the walks end afterwards. */
TSI_INLINE uint64_t repair_tree(tsi_cut *cut, size_t queued, tsw_horizon horizon,
                                bool exact_determinants) {
    tree in = {cut, cut->node, horizon, exact_determinants, cut->walk[horizon], queued};
    const bool upper = horizon == TSW_UPPER_HORIZON;
    const uint32_t *order = cut->order;
    const tsi_range *end = &cut->passed[cut->passed_count];
    tsi_range *top = &cut->ready[cut->ready_count];
    for (const tsi_range *vertex = cut->passed; vertex < end; vertex++) {
        if (end - vertex > SMALL_BATCH) {
            prefetch_nodes(&in, order, vertex);
        }
        const size_t level = upper ? vertex->low : vertex->high;
        const uint32_t line = order[level];
        const uint32_t neighbour = order[upper ? level - 1 : level + 1];
        const uint32_t parent = try_edge(&in, line, neighbour);
        /* This is `mismatch`, inline. As an index of `parent`, `upper` selects the other tree. */
        top += push_if_ready(top, cut, level - upper,
                             (parent ^ neighbour) | (in.nodes[neighbour].parent[upper] ^ line));
    }
    cut->ready_count = (uint32_t)(top - cut->ready);
    return cut->passed_count + finish_walks(&in);
}

TSI_INLINE uint64_t repair_trees(tsi_cut *cut, size_t queued, bool exact_determinants) {
    const uint64_t edges = repair_tree(cut, queued, TSW_UPPER_HORIZON, exact_determinants);
    return edges + repair_tree(cut, queued, TSW_LOWER_HORIZON, exact_determinants);
}

static void count_edges(tsi_cut *cut, uint64_t edges) {
    cut->bay_edges += edges;
    *first_stage_count(cut) += edges;
}

void tsi_cut_repair(tsi_cut *cut) {
    const size_t queued = cut->passed_multiple ? queue_inner_lines(cut) : 0;
    count_edges(cut, cut->predicates->coordinates->exact_determinants
                         ? repair_trees(cut, queued, true)
                         : repair_trees(cut, queued, false));
#ifdef TSI_VERIFY
    tsi_cut_verify(cut);
#endif
    /* The next batch is the top of the stack. After a multiple vertex it is the whole stack, which
     * is faster on grids: vertices of like degree then come in runs that branches can follow. */
    cut->deferred = cut->ready_count > SMALL_BATCH && !cut->passed_multiple
                        ? cut->ready_count - SMALL_BATCH
                        : 0;
    cut->steps += cut->passed_count;
    cut->pairs += cut->passed_count;
    cut->passed_count = 0;
    cut->passed_multiple = false;
}

/* --- The start --- */

/* Builds a tree by inserting the lines one by one, each into the bay of those before it. */
TSI_INLINE void build_tree(tsi_cut *cut, tsw_horizon horizon) {
    tree in = {cut,
               cut->node,
               horizon,
               cut->predicates->coordinates->exact_determinants,
               cut->walk[horizon],
               0};
    const bool upper = horizon == TSW_UPPER_HORIZON;
    uint64_t edges = cut->size;
    for (uint32_t i = 1; i <= cut->size; i++) {
        const uint32_t level = upper ? i : cut->size + 1 - i;
        try_edge(&in, cut->order[level], cut->order[upper ? level - 1 : level + 1]);
        edges += finish_walks(&in);
    }
    count_edges(cut, edges);
}

void tsi_cut_start(tsi_cut *cut, const uint32_t *lines, const uint32_t *goal, uint32_t size) {
    const tsi_coordinates *coordinates = cut->predicates->coordinates;
    const uint32_t top = size + 1;
    cut->size = size;
    for (uint32_t line = 1; line <= size; line++) {
        cut->order[goal[line - 1] + 1] = line;
        cut->line[line] = lines[goal[line - 1]];
        tsi_line_get_d(cut->node[line].c, coordinates, cut->line[line],
                       coordinates->exact_determinants);
        cut->matched[line] = false;
    }
    /* The plain code tests for "no line". Here each root is a node like the others: the line at
     * infinity, (0, 0, 1) or (0, 0, -1), which every line meets last. It stands just beyond one end
     * of the cut, with a final rank beyond the other end, so every line has yet to cross it. */
    cut->order[0] = top;
    cut->order[top] = 0;
    cut->line[0] = cut->line[top] = TSW_NONE;
    cut->node[top] = (tsi_horizon_node){{0, 0, 1}, {top, 0}};
    cut->node[0] = (tsi_horizon_node){{0, 0, -1}, {top, 0}};
    build_tree(cut, TSW_UPPER_HORIZON);
    build_tree(cut, TSW_LOWER_HORIZON);
    tsi_range *ready = cut->ready;
    for (uint32_t level = 1; level < size; level++) {
        ready += push_if_ready(ready, cut, level, mismatch(cut, level));
    }
    cut->deferred = cut->ready_count = (uint32_t)(ready - cut->ready);
}

/* --- Questions about a repaired cut --- */

uint32_t tsi_cut_parent(const tsi_cut *cut, tsw_horizon horizon, uint32_t level) {
    return cut->line[cut->node[cut->order[level]].parent[horizon] & ~TSI_TIE];
}

uint32_t tsi_cut_ready(const tsi_cut *cut, uint32_t level) {
    tsi_range run = {level, level};
    while ((mismatch(cut, run.high) & ~TSI_TIE) == 0) {
        run.high++;
    }
    return run.high > run.low && is_whole(cut, run) ? run.high - run.low + 1 : 0;
}

bool tsi_cut_arrived(const tsi_cut *cut) {
    uint32_t level = 1;
    while (level <= cut->size && cut->order[level] == level) {
        level++;
    }
    return level > cut->size;
}
