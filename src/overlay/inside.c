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

enum { QUERIES_PER_UNIT = 1 << 10, INTERIOR = 0, BOUNDARY = 1 };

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

static tsw_status search_leaf(query *q, const tsi_index_node *leaf) {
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
    return winding != 0 ? add_winding(q, leaf->ring, winding) : TSW_OK;
}

static tsw_status search(query *q) {
    const tsi_box point = {{q->xy[0], q->xy[1]}, {q->xy[0], q->xy[1]}};
    q->hits.count = q->spokes.count = 0;
    for (uint32_t at = 0; at < q->index->nodes;) {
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

/* Appends the shapes that hold the query to the two lists. */
static tsw_status answer(tsi_array shapes[2], query *q) {
    const tsi_indexed_ring *ring = q->index->ring;
    TSI_TRY(search(q));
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

typedef struct job {
    const tsw_index *index;
    const tsw_input *points;
    answers *result;        /* whose starts count from the beginning of each unit at first */
    tsi_array (*shapes)[2]; /* by unit */
} job;

static tsw_status answer_unit(tsi_worker *worker, uint32_t unit) {
    const job *j = worker->job;
    query *q = worker->state;
    q->index = j->index;
    q->points = j->points;
    q->options = worker->options;
    for (q->row = unit * QUERIES_PER_UNIT;
         q->row < j->result->public.count && q->row / QUERIES_PER_UNIT == unit; q->row++) {
        tsi_corner_d(q->xy, q->points, q->row);
        TSI_TRY(answer(j->shapes[unit], q));
        j->result->starts[INTERIOR][q->row + 1] = (uint32_t)j->shapes[unit][INTERIOR].count;
        j->result->starts[BOUNDARY][q->row + 1] = (uint32_t)j->shapes[unit][BOUNDARY].count;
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

static tsw_status join_units(const job *j, uint32_t units, int kind, const tsw_options *options) {
    answers *result = j->result;
    uint64_t total = 0;
    for (uint32_t unit = 0; unit < units; unit++) {
        total += j->shapes[unit][kind].count;
    }
    TSI_TRY(total > INT32_MAX ? tsi_refuse(options, TSW_LIMIT_ITEMS, total, INT32_MAX)
                              : tsi_require_memory(options, total * sizeof(uint32_t)));
    if ((result->items[kind] = tsi_allocate((size_t)total, sizeof(uint32_t))) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t unit = 0, row = 0, before = 0; unit < units; unit++) {
        const tsi_array *shapes = &j->shapes[unit][kind];
        for (; row < result->public.count && row / QUERIES_PER_UNIT == unit; row++) {
            result->starts[kind][row + 1] += before;
        }
        for (size_t i = 0; i < shapes->count; i++) {
            result->items[kind][before++] = ((const uint32_t *)shapes->items)[i];
        }
    }
    return TSW_OK;
}

static tsw_status answer_all(job *j, uint32_t units, const tsw_options *options) {
    answers *result = j->result;
    result->public.count = j->points->rows;
    result->starts[INTERIOR] = tsi_allocate((size_t)j->points->rows + 1, sizeof(uint32_t));
    result->starts[BOUNDARY] = tsi_allocate((size_t)j->points->rows + 1, sizeof(uint32_t));
    if (result->starts[INTERIOR] == NULL || result->starts[BOUNDARY] == NULL) {
        return TSW_ERR_MEMORY;
    }
    TSI_TRY(tsi_parallel_for(&(tsi_loop){.units = units,
                                         .job = j,
                                         .run = answer_unit,
                                         .state_size = sizeof(query),
                                         .finish = clear_query},
                             options));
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
    const uint32_t units = points->rows / QUERIES_PER_UNIT + 1;
    job j = {index, points, tsi_allocate(1, sizeof *j.result),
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
