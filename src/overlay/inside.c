/* Point in polygon. A ring's winding number is the sum of its signed crossings of the ray that goes
 * from the query to the right. A stretch whose box lies to the right of the query adds just what a
 * segment between its ends would, so the search enters only the boxes that hold the query.
 *
 * A corner at the height of the query counts as below it, and a segment through the query as not
 * crossed. The numbers are then those of the sector just above the ray. Segments that pass through
 * the query cut its surroundings into more sectors. A shape has the query in its interior if it
 * covers all of them, and on its boundary if it covers some.
 */
#include "base/append.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "overlay/index.h"
#include "predicates/segments/exact.h"

enum { QUERIES_PER_UNIT = 1 << 10, BUCKETS = 1 << 9, INTERIOR = 0, BOUNDARY = 1 };

/* A ring that winds around the query, or passes through it. */
typedef struct hit {
    uint32_t ring;
    int32_t winding;
} hit;

/* A segment that leaves the query for a corner, with the weight 1, or comes from it, with -1. */
typedef struct spoke {
    uint32_t ring, corner;
    int32_t weight;
} spoke;

typedef struct query {
    const tsw_index *index;
    const tsw_input *points;
    const tsw_options *options;
    uint32_t row;
    double xy[2];
    tsi_array hits, spokes, order;
} query;

/* The exact coordinates of a corner, or for TSW_NONE of the query. */
static const tsi_number *numbers_of(const query *q, uint32_t corner) {
    return corner == TSW_NONE ? tsi_corner_numbers(q->points, q->row)
                              : tsi_corner_numbers(q->index->input, q->index->source[corner]);
}

/* The sign of a corner's coordinate less the query's. */
TSI_INLINE int compare_to(const query *q, uint32_t corner, int axis) {
    const double own = q->index->xy[corner][axis];
    if (TSI_RARELY(own == q->xy[axis])) {
        return tsi_number_compare(&numbers_of(q, corner)[axis], &numbers_of(q, TSW_NONE)[axis]);
    }
    return own > q->xy[axis] ? 1 : -1;
}

/* Positive if the query is to the left of the line from one corner to another. */
static int side_of(const query *q, uint32_t from, uint32_t to) {
    const int sign = tsi_filter_rounded_turn(q->index->xy[from], q->index->xy[to], q->xy);
    if (sign != TSI_UNSURE && !TSI_VERIFYING) {
        return sign;
    }
    const int exact =
        tsi_orientation(numbers_of(q, from), numbers_of(q, to), numbers_of(q, TSW_NONE));
    TSI_CHECK(sign == TSI_UNSURE || sign == exact);
    return exact;
}

/* --- The search --- */

/* The stretches of one ring are found one after another. */
static tsw_status add_winding(query *q, uint32_t ring, int32_t winding) {
    hit *hits = q->hits.items;
    if (q->hits.count > 0 && hits[q->hits.count - 1].ring == ring) {
        hits[q->hits.count - 1].winding += winding;
        return TSW_OK;
    }
    return tsi_append(&q->hits, &(hit){ring, winding}, sizeof(hit), q->options);
}

/* For a segment from one corner to the next, on whose line the query lies. */
static tsw_status add_spokes(query *q, uint32_t ring, uint32_t from) {
    int sign[2][2];
    for (uint32_t k = 0; k < 4; k++) {
        sign[k / 2][k % 2] = compare_to(q, from + k / 2, (int)(k % 2));
    }
    if (sign[0][0] * sign[1][0] > 0 || sign[0][1] * sign[1][1] > 0) {
        return TSW_OK;
    }
    for (uint32_t end = 0; end < 2; end++) {
        if (sign[end][0] != 0 || sign[end][1] != 0) {
            TSI_TRY(tsi_append(&q->spokes, &(spoke){ring, from + end, end > 0 ? 1 : -1},
                               sizeof(spoke), q->options));
        }
    }
    return add_winding(q, ring, 0);
}

/* The leaf's part of the winding number, by doubles alone and with no branch. The query is in its
 * box. Returns false if a corner may be at the query's height, or a side is too close. */
TSI_INLINE bool filter_leaf(int32_t *winding, const query *q, const tsi_index_node *leaf) {
    if (TSI_RARELY(!q->index->moderate)) {
        return false;
    }
    const double bound = tsi_turn_bound(&leaf->box, TSI_COORDINATE_ERROR);
    const double x = q->xy[0];
    const double y = q->xy[1];
    int32_t sum = 0;
    bool sure = q->index->xy[leaf->first][1] != y;
    for (uint32_t corner = leaf->first; corner < leaf->last; corner++) {
        const double *from = q->index->xy[corner];
        const double *to = q->index->xy[corner + 1];
        const int32_t rise = (to[1] > y) - (from[1] > y);
        const double turn = tsi_turn_d(from[0], from[1], to[0], to[1], x, y);
        sum += rise & -(int32_t)((turn > 0) == (rise > 0));
        sure &= (to[1] != y) & ((rise == 0) | (fabs(turn) > bound));
    }
    *winding = sum;
    return sure;
}

static tsw_status search_leaf(query *q, const tsi_index_node *leaf) {
    int32_t filtered = 0;
    const bool sure = filter_leaf(&filtered, q, leaf);
    if (sure && !TSI_VERIFYING) {
        return filtered != 0 ? add_winding(q, leaf->ring, filtered) : TSW_OK;
    }
    int32_t winding = 0;
    int before = compare_to(q, leaf->first, 1);
    for (uint32_t corner = leaf->first; corner < leaf->last; corner++) {
        const int after = compare_to(q, corner + 1, 1);
        if (before * after <= 0) {
            const int rise = (after > 0) - (before > 0);
            const int side = side_of(q, corner, corner + 1);
            winding += side == rise ? rise : 0;
            TSI_TRY(side == 0 ? add_spokes(q, leaf->ring, corner) : TSW_OK);
        }
        before = after;
    }
    TSI_CHECK(!sure || filtered == winding);
    return winding != 0 ? add_winding(q, leaf->ring, winding) : TSW_OK;
}

static tsw_status search_below(query *q, uint32_t top) {
    const tsi_box point = {{q->xy[0], q->xy[1]}, {q->xy[0], q->xy[1]}};
    for (uint32_t at = top, end = q->index->node[top].after; at < end;) {
        const tsi_index_node *node = &q->index->node[at];
        if (tsi_boxes_meet(&node->box, &point)) {
            TSI_TRY(node->after == ++at ? search_leaf(q, node) : TSW_OK);
            continue;
        }
        if (node->first != node->last && q->xy[0] < node->box.low[0] &&
            q->xy[1] >= node->box.low[1] && q->xy[1] <= node->box.high[1]) {
            const int32_t rise =
                (compare_to(q, node->last, 1) > 0) - (compare_to(q, node->first, 1) > 0);
            TSI_TRY(rise != 0 ? add_winding(q, node->ring, rise) : TSW_OK);
        }
        at = node->after;
    }
    return TSW_OK;
}

static tsw_status search(query *q, uint32_t cell) {
    const tsw_index *index = q->index;
    const tsi_box point = {{q->xy[0], q->xy[1]}, {q->xy[0], q->xy[1]}};
    q->hits.count = q->spokes.count = 0;
    for (uint32_t i = index->starts.start[cell]; i < index->starts.start[cell + 1]; i++) {
        TSI_TRY(tsi_boxes_meet(&index->node[index->starts.item[i]].box, &point)
                    ? search_below(q, index->starts.item[i])
                    : TSW_OK);
    }
    return TSW_OK;
}

/* --- What one shape covers --- */

/* The hits are those of one shape, by ring. */
static bool covers(const tsw_index *index, const hit *hits, size_t count) {
    int32_t sum = 0;
    uint32_t covering = TSW_NONE; /* a shell that covers, and none of whose holes so far does */
    for (size_t i = 0; i < count; i++) {
        const tsi_indexed_ring *ring = &index->ring[hits[i].ring];
        sum += hits[i].winding;
        if (hits[i].winding != 0 && (covering == TSW_NONE || covering == ring->shell)) {
            covering = ring->hole ? TSW_NONE : ring->shell;
        }
    }
    return index->fill == TSW_FILL_POLYGONS ? covering != TSW_NONE
                                            : tsi_fill_covers(index->fill, sum);
}

/* Hits and spokes both begin with their ring. */
static int compare_rings(const void *a, const void *b) {
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

/* Counter-clockwise, from just above the ray. */
static int compare_spokes(void *context, uint32_t a, uint32_t b) {
    const query *q = context;
    const spoke *spokes = q->spokes.items;
    const uint32_t corner[2] = {spokes[a].corner, spokes[b].corner};
    bool late[2];
    for (int k = 0; k < 2; k++) {
        const int height = compare_to(q, corner[k], 1);
        late[k] = height < 0 || (height == 0 && compare_to(q, corner[k], 0) > 0);
    }
    return late[0] != late[1] ? late[0] - late[1] : -side_of(q, corner[0], corner[1]);
}

/* Goes once around the query, over `count` spokes from `first` on. Sets *mixed if a sector is
 * covered and another is not. */
static tsw_status go_around(bool *mixed, query *q, hit *hits, size_t hit_count, uint32_t first,
                            uint32_t count) {
    const spoke *spokes = q->spokes.items;
    const bool covered = covers(q->index, hits, hit_count);
    TSI_TRY(tsi_make_room(&q->order, 2 * (size_t)count, sizeof(uint32_t), q->options));
    uint32_t *order = q->order.items;
    for (uint32_t i = 0; i < count; i++) {
        order[i] = first + i;
    }
    tsi_sort(order, &order[count], count, compare_spokes, q);
    for (uint32_t i = 0; i + 1 < count && !*mixed; i++) {
        hit *own = bsearch(&spokes[order[i]], hits, hit_count, sizeof *hits, compare_rings);
        own->winding += spokes[order[i]].weight;
        *mixed = compare_spokes(q, order[i], order[i + 1]) != 0 &&
                 covers(q->index, hits, hit_count) != covered;
    }
    return TSW_OK;
}

/* After the search, appends the shapes that hold the query to the two lists. */
static tsw_status answer(tsi_array shapes[2], query *q) {
    const tsi_indexed_ring *ring = q->index->ring;
    hit *hits = q->hits.items;
    spoke *spokes = q->spokes.items;
    if (q->hits.count > 1) {
        qsort(hits, q->hits.count, sizeof *hits, compare_rings);
    }
    if (q->spokes.count > 1) {
        qsort(spokes, q->spokes.count, sizeof *spokes, compare_rings);
    }
    for (uint32_t first = 0, end = 0, spoke_end = 0; first < q->hits.count; first = end) {
        const uint32_t shape = ring[hits[first].ring].shape;
        const uint32_t first_spoke = spoke_end;
        while (end < q->hits.count && ring[hits[end].ring].shape == shape) {
            end++;
        }
        while (spoke_end < q->spokes.count && ring[spokes[spoke_end].ring].shape == shape) {
            spoke_end++;
        }
        const bool covered = covers(q->index, &hits[first], end - first);
        bool mixed = false;
        TSI_TRY(spoke_end > first_spoke ? go_around(&mixed, q, &hits[first], end - first,
                                                    first_spoke, spoke_end - first_spoke)
                                        : TSW_OK);
        TSI_TRY(mixed || covered
                    ? tsi_append_index(&shapes[mixed ? BOUNDARY : INTERIOR], shape, q->options)
                    : TSW_OK);
    }
    return TSW_OK;
}

/* --- All queries --- */

typedef struct answers {
    tsw_inside public;
    uint32_t *starts[2], *items[2];
} answers;

/* The queries are answered in the order of their cells, so that the index is read from the cache.
 */
typedef struct placed_query {
    double xy[2];
    uint32_t row, cell;
} placed_query;

typedef struct job {
    const tsw_index *index;
    const tsw_input *points;
    placed_query *sorted;
    answers *result;        /* its starts first hold the lengths of the lists */
    tsi_array (*shapes)[2]; /* by unit */
} job;

static placed_query place_query(const job *j, uint32_t row) {
    placed_query placed = {.row = row};
    tsi_corner_d(placed.xy, j->points, row);
    placed.cell = tsi_index_cell(j->index, placed.xy[1], 1) * j->index->side +
                  tsi_index_cell(j->index, placed.xy[0], 0);
    return placed;
}

/* A counting sort into buckets of consecutive cells. */
static tsw_status sort_queries(const job *j, const tsw_options *options) {
    const uint32_t rows = j->result->public.count;
    uint32_t start[BUCKETS + 1] = {0};
    uint32_t shift = 0;
    while ((j->index->side * j->index->side - 1) >> shift >= BUCKETS) {
        shift++;
    }
    for (uint32_t row = 0; row < rows; row++) {
        TSI_TRY(tsi_report_pass(options, row, 2 * (size_t)rows));
        start[(place_query(j, row).cell >> shift) + 1]++;
    }
    for (uint32_t bucket = 0; bucket < BUCKETS; bucket++) {
        start[bucket + 1] += start[bucket];
    }
    for (uint32_t row = 0; row < rows; row++) {
        TSI_TRY(tsi_report_pass(options, (size_t)rows + row, 2 * (size_t)rows));
        const placed_query placed = place_query(j, row);
        j->sorted[start[placed.cell >> shift]++] = placed;
    }
    return TSW_OK;
}

static tsw_status answer_unit(tsi_worker *worker, uint32_t unit) {
    const job *j = worker->job;
    tsi_array *shapes = j->shapes[unit];
    query *q = worker->state;
    q->index = j->index;
    q->points = j->points;
    q->options = worker->options;
    for (uint32_t i = unit * QUERIES_PER_UNIT;
         i < j->result->public.count && i / QUERIES_PER_UNIT == unit; i++) {
        const size_t before[2] = {shapes[INTERIOR].count, shapes[BOUNDARY].count};
        q->row = j->sorted[i].row;
        memcpy(q->xy, j->sorted[i].xy, sizeof q->xy);
        TSI_TRY(search(q, j->sorted[i].cell));
        TSI_TRY(answer(shapes, q));
        for (int kind = INTERIOR; kind <= BOUNDARY; kind++) {
            if (shapes[kind].count > before[kind]) {
                j->result->starts[kind][q->row + 1] = (uint32_t)(shapes[kind].count - before[kind]);
            }
        }
    }
    return TSW_OK;
}

static void clear_query(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    query *q = worker->state;
    tsi_array_clear(&q->hits);
    tsi_array_clear(&q->spokes);
    tsi_array_clear(&q->order);
}

/* Puts the lists of one kind into the order of the rows. */
static tsw_status join_units(const job *j, uint32_t units, int kind, const tsw_options *options) {
    answers *result = j->result;
    uint32_t *starts = result->starts[kind];
    uint64_t total = 0;
    for (uint32_t row = 0; row < result->public.count; row++) {
        starts[row + 1] = (uint32_t)(total += starts[row + 1]);
    }
    TSI_TRY(total > INT32_MAX ? tsi_refuse(options, TSW_LIMIT_ITEMS, total, INT32_MAX)
                              : tsi_require_memory(options, total * sizeof(uint32_t)));
    if ((result->items[kind] = tsi_allocate((size_t)total, sizeof(uint32_t))) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t unit = 0; unit < units; unit++) {
        const tsi_array *shapes = &j->shapes[unit][kind];
        const placed_query *placed = &j->sorted[(size_t)unit * QUERIES_PER_UNIT];
        for (size_t i = 0; i < shapes->count; placed++) {
            for (uint32_t k = starts[placed->row]; k < starts[placed->row + 1]; k++) {
                result->items[kind][k] = ((const uint32_t *)shapes->items)[i++];
            }
        }
    }
    return TSW_OK;
}

static tsw_status answer_all(job *j, uint32_t units, const tsw_options *options) {
    answers *result = j->result;
    const uint32_t rows = result->public.count = j->points->rows;
    TSI_TRY(tsi_require_memory(options, 2 * (uint64_t)rows * sizeof *j->sorted));
    j->sorted = tsi_allocate(rows, sizeof *j->sorted);
    result->starts[INTERIOR] = tsi_allocate((size_t)rows + 1, sizeof(uint32_t));
    result->starts[BOUNDARY] = tsi_allocate((size_t)rows + 1, sizeof(uint32_t));
    if (j->sorted == NULL || result->starts[INTERIOR] == NULL || result->starts[BOUNDARY] == NULL) {
        return TSW_ERR_MEMORY;
    }
    const tsi_loop loop = {.units = units,
                           .job = j,
                           .run = answer_unit,
                           .state_size = sizeof(query),
                           .finish = clear_query};
    tsi_phase phase;
    TSI_TRY(sort_queries(j, tsi_phase_init(&phase, 0, 0.2, options)));
    TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, 0.2, 1, options)));
    TSI_TRY(join_units(j, units, INTERIOR, options));
    TSI_TRY(join_units(j, units, BOUNDARY, options));
    result->public.shapes = (tsw_lists){result->starts[INTERIOR], result->items[INTERIOR]};
    result->public.boundary = (tsw_lists){result->starts[BOUNDARY], result->items[BOUNDARY]};
    return TSW_OK;
}

tsw_status tsw_inside_new(tsw_inside **inside, const tsw_index *index, const tsw_input *points,
                          const tsw_options *options) {
    if (inside != NULL) {
        *inside = NULL;
    }
    if (inside == NULL || index == NULL || points == NULL || points->kind != TSW_POINTS) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(points));
    const uint32_t units = points->rows / QUERIES_PER_UNIT + 1;
    job j = {index, points, NULL, tsi_allocate(1, sizeof *j.result),
             tsi_allocate(units, sizeof *j.shapes)};
    const fenv_t callers = tsi_default_environment();
    const tsw_status status =
        j.result != NULL && j.shapes != NULL ? answer_all(&j, units, options) : TSW_ERR_MEMORY;
    fesetenv(&callers);
    for (uint32_t unit = 0; j.shapes != NULL && unit < units; unit++) {
        tsi_array_clear(&j.shapes[unit][INTERIOR]);
        tsi_array_clear(&j.shapes[unit][BOUNDARY]);
    }
    free((void *)j.shapes);
    free(j.sorted);
    *inside = j.result != NULL ? &j.result->public : NULL;
    if (status != TSW_OK) {
        tsw_inside_free(*inside);
        *inside = NULL;
    }
    return status;
}

void tsw_inside_free(tsw_inside *inside) {
    answers *own = (answers *)inside;
    for (int kind = INTERIOR; own != NULL && kind <= BOUNDARY; kind++) {
        free(own->starts[kind]);
        free(own->items[kind]);
    }
    free(own);
}
