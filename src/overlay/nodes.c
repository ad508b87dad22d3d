/* Rounds, compares and sorts nodes. The sort cuts the plane into vertical strips that fit in the
 * processor's cache, and sorts each by the doubles of x first. */
#include "overlay/nodes.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "predicates/segments/exact.h"

enum { NODES_PER_UNIT = 1 << 13, MOST_STRIPS = 1 << 12, SAMPLES_PER_STRIP = 4 };

tsw_status tsi_nodes_init(tsi_nodes *nodes, size_t count, bool exact, const tsw_options *options) {
    *nodes = (tsi_nodes){.count = (uint32_t)count};
    const tsw_status status =
        count > INT32_MAX ? tsi_refuse(options, TSW_LIMIT_ITEMS, count, INT32_MAX)
                          : tsi_require_memory(options, (uint64_t)count * (exact ? 32 : 16));
    if (status != TSW_OK) {
        return status;
    }
    nodes->xy = tsi_allocate(count, sizeof *nodes->xy);
    nodes->exact = exact ? tsi_allocate(count, sizeof *nodes->exact) : NULL;
    return nodes->xy != NULL && (nodes->exact != NULL || !exact) ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_nodes_clear(tsi_nodes *nodes) {
    free(nodes->xy);
    free(nodes->exact);
    *nodes = (tsi_nodes){0};
}

/* --- Exact values --- */

void tsi_node_get_q(mpq_ptr x, mpq_ptr y, const tsi_nodes *nodes, uint32_t node) {
    if (nodes->exact == NULL) {
        mpq_set_d(x, nodes->xy[node][0]);
        mpq_set_d(y, nodes->xy[node][1]);
        return;
    }
    const tsi_exact_node exact = nodes->exact[node];
    (void)tsi_common_point_q(
        x, y, (tsi_common_point){exact.b == NULL ? exact.a : NULL, exact.a, exact.b});
}

static tsw_status get_q(const mpq_ptr *xy, void *nodes, uint64_t node) {
    tsi_node_get_q(xy[0], xy[1], nodes, (uint32_t)node);
    return TSW_OK;
}

static tsw_status get_d(double *xy, void *nodes, uint64_t node) {
    memcpy(xy, ((const tsi_nodes *)nodes)->xy[node], 2 * sizeof *xy);
    return TSW_OK;
}

tsi_point_source tsi_nodes_as_points(tsi_nodes *nodes) {
    static const tsi_point_type type = {get_q, get_d, NULL};
    return (tsi_point_source){&type, nodes, 2};
}

void tsi_node_triple_init(tsi_triple *point, const tsi_nodes *nodes, uint32_t node) {
    if (nodes->exact[node].b != NULL) {
        tsi_segments_crossing_init(point, nodes->exact[node].a, nodes->exact[node].b);
        return;
    }
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    tsi_node_get_q(x, y, nodes, node);
    tsi_triple_init(point);
    tsi_triple_set_q(point, x, y, NULL);
    mpq_clears(x, y, NULL);
}

int tsi_nodes_turn_exactly(const tsi_nodes *nodes, uint32_t p, uint32_t q, uint32_t r) {
    const uint32_t node[3] = {p, q, r};
    const tsi_exact_node *exact = nodes->exact;
    if (exact == NULL) {
        tsi_number numbers[3][2];
        for (int k = 0; k < 6; k++) {
            (void)tsi_number_from_d(&numbers[k / 2][k % 2], nodes->xy[node[k / 2]][k % 2]);
        }
        return tsi_orientation(numbers[0], numbers[1], numbers[2]);
    }
    if (exact[p].b == NULL && exact[q].b == NULL && exact[r].b == NULL) {
        return tsi_orientation(exact[p].a, exact[q].a, exact[r].a);
    }
    tsi_triple point[4];
    for (int k = 0; k < 3; k++) {
        tsi_node_triple_init(&point[k], nodes, node[k]);
    }
    tsi_triple_init(&point[3]);
    tsi_triple_cross(&point[3], &point[1], &point[2]);
    tsi_triple_dot(point[1].c[0], &point[0], &point[3]);
    const int sign = mpz_sgn(point[1].c[0]);
    for (int k = 0; k < 4; k++) {
        tsi_triple_clear(&point[k]);
    }
    return sign;
}

/* The coordinate, if it is one of the input's numbers: that of a corner, or of a crossing on a
 * vertical or horizontal segment. Otherwise NULL. */
static const tsi_number *plain_coordinate(tsi_exact_node node, int axis) {
    if (node.b == NULL || tsi_number_equal(&node.a[axis], &node.a[axis + 2])) {
        return &node.a[axis];
    }
    return tsi_number_equal(&node.b[axis], &node.b[axis + 2]) ? &node.b[axis] : NULL;
}

/* Compares two nodes on this axis and then on the next. */
TSI_OUT_OF_LINE int compare_triples(const tsi_nodes *nodes, uint32_t p, uint32_t q, int axis) {
    tsi_triple point[2];
    mpz_t difference;
    mpz_init(difference);
    tsi_node_triple_init(&point[0], nodes, p);
    tsi_node_triple_init(&point[1], nodes, q);
    for (; axis < 2 && mpz_sgn(difference) == 0; axis++) {
        tsi_triple_minor(difference, &point[0], &point[1], axis, 2);
    }
    const int sign = mpz_sgn(difference);
    mpz_clear(difference);
    tsi_triple_clear(&point[0]);
    tsi_triple_clear(&point[1]);
    return sign;
}

static int compare_nodes(void *context, uint32_t p, uint32_t q) {
    const tsi_nodes *nodes = context;
    for (int axis = 0; axis < 2; axis++) {
        if (nodes->xy[p][axis] != nodes->xy[q][axis]) {
            return nodes->xy[p][axis] < nodes->xy[q][axis] ? -1 : 1;
        }
        if (nodes->exact == NULL) {
            continue;
        }
        const tsi_number *a = plain_coordinate(nodes->exact[p], axis);
        const tsi_number *b = plain_coordinate(nodes->exact[q], axis);
        if (a == NULL || b == NULL) {
            return compare_triples(nodes, p, q, axis);
        }
        if (!tsi_number_equal(a, b)) {
            return tsi_number_compare(a, b);
        }
    }
    return 0;
}

/* --- Rounding --- */

static tsw_status round_unit(tsi_worker *worker, uint32_t unit) {
    const tsi_nodes *nodes = worker->job;
    const uint32_t first = unit * NODES_PER_UNIT;
    bool finite = true;
    for (uint32_t i = first; i < nodes->count && i - first < NODES_PER_UNIT; i++) {
        const tsi_exact_node exact = nodes->exact[i];
        double *xy = nodes->xy[i];
        if (exact.b != NULL) {
            tsi_segments_crossing_d(xy, exact.a, exact.b);
        }
        for (int axis = 0; axis < 2; axis++) {
            /* Adding 0 turns -0 into 0. */
            xy[axis] = (exact.b != NULL ? xy[axis] : tsi_number_round(&exact.a[axis])) + 0.0;
            finite &= fabs(xy[axis]) <= DBL_MAX;
        }
    }
    return finite ? TSW_OK : TSW_ERR_NOT_FINITE;
}

tsw_status tsi_nodes_round(tsi_nodes *nodes, uint32_t first, const tsw_options *options) {
    tsi_nodes rest = {nodes->count - first, &nodes->xy[first], &nodes->exact[first]};
    const uint32_t units = (rest.count + NODES_PER_UNIT - 1) / NODES_PER_UNIT;
    return tsi_parallel_for(&(tsi_loop){.units = units, .job = &rest, .run = round_unit}, options);
}

/* --- Sorting --- */

typedef struct sorting {
    tsi_nodes *nodes;
    tsi_nodes sorted;
    uint32_t *number; /* by node: first its strip, then its number in that, then its number */
    uint32_t *order;  /* the nodes, strip after strip */
    uint32_t strips;
    double *border;     /* the least x of each strip but the first */
    uint32_t *start;    /* in `order` */
    uint32_t *distinct; /* in each strip; later, in all before it */
} sorting;

static tsw_status choose_borders(sorting *job) {
    const uint32_t size = SAMPLES_PER_STRIP * job->strips;
    double *sample = tsi_allocate(size, sizeof *sample);
    if (sample == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < size; i++) {
        sample[i] = job->nodes->xy[tsi_mix(i) % job->nodes->count][0];
    }
    qsort(sample, size, sizeof *sample, tsi_compare_doubles);
    for (uint32_t strip = 1; strip < job->strips; strip++) {
        job->border[strip] = sample[SAMPLES_PER_STRIP * strip];
    }
    free(sample);
    return TSW_OK;
}

/* Neighbours in the input mostly lie in one strip. */
static tsw_status find_strips(tsi_worker *worker, uint32_t unit) {
    const sorting *job = worker->job;
    const uint32_t end = tsi_part_start(job->nodes->count, unit + 1, job->strips);
    uint32_t strip = 0;
    for (uint32_t i = tsi_part_start(job->nodes->count, unit, job->strips); i < end; i++) {
        const double x = job->nodes->xy[i][0];
        if ((strip > 0 && x < job->border[strip]) ||
            (strip + 1 < job->strips && x >= job->border[strip + 1])) {
            strip = 0;
            for (uint32_t size = job->strips; size > 1; size -= size / 2) {
                strip += job->border[strip + size / 2] <= x ? size / 2 : 0;
            }
        }
        job->number[i] = strip;
    }
    return TSW_OK;
}

static void distribute(sorting *job) {
    for (uint32_t i = 0; i < job->nodes->count; i++) {
        job->start[job->number[i]]++;
    }
    for (uint32_t strip = 1; strip <= job->strips; strip++) {
        job->start[strip] += job->start[strip - 1];
    }
    for (uint32_t i = job->nodes->count; i-- > 0;) {
        job->order[--job->start[job->number[i]]] = i;
    }
}

static tsw_status sort_strip(tsi_worker *worker, uint32_t strip) {
    sorting *job = worker->job;
    uint32_t *order = &job->order[job->start[strip]];
    const uint32_t count = job->start[strip + 1] - job->start[strip];
    tsi_sorter sorter;
    if (tsi_sorter_init(&sorter, count) != TSW_OK) {
        tsi_sorter_clear(&sorter);
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        tsi_sorter_set(&sorter, i, order[i], job->nodes->xy[order[i]][0]);
    }
    tsi_sorter_run_keys(&sorter, count);
    uint32_t distinct = 0;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        bool equal = true;
        order[first] = sorter.hinted[first].item;
        for (end++; end < count && sorter.hinted[end].key == sorter.hinted[first].key; end++) {
            order[end] = sorter.hinted[end].item;
            equal = equal && compare_nodes(job->nodes, order[first], order[end]) == 0;
        }
        if (!equal) {
            tsi_sort(&order[first], sorter.scratch, end - first, compare_nodes, job->nodes);
        }
        for (uint32_t i = first; i < end; i++) {
            distinct += i == first || (!equal && compare_nodes(job->nodes, order[i - 1], order[i]));
            job->number[order[i]] = distinct - 1;
        }
    }
    job->distinct[strip + 1] = distinct;
    tsi_sorter_clear(&sorter);
    return TSW_OK;
}

/* The sort is stable, and the first of equal nodes stands for them all. */
static tsw_status gather_strip(tsi_worker *worker, uint32_t strip) {
    const sorting *job = worker->job;
    uint32_t last = TSW_NONE;
    for (uint32_t i = job->start[strip]; i < job->start[strip + 1]; i++) {
        const uint32_t node = job->order[i];
        const uint32_t number = job->number[node] += job->distinct[strip];
        if (number != last) {
            memcpy(job->sorted.xy[number], job->nodes->xy[node], sizeof *job->sorted.xy);
            if (job->sorted.exact != NULL) {
                job->sorted.exact[number] = job->nodes->exact[node];
            }
        }
        last = number;
    }
    return TSW_OK;
}

static tsw_status sort_strips(sorting *job, const tsw_options *options) {
    tsi_loop loop = {.units = job->strips, .job = job, .run = find_strips};
    tsi_phase phase;
    TSI_TRY(job->strips > 1 ? choose_borders(job) : TSW_OK);
    TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, 0, 0.1, options)));
    distribute(job);
    loop.run = sort_strip;
    TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, 0.1, 0.8, options)));
    for (uint32_t strip = 0; strip < job->strips; strip++) {
        job->distinct[strip + 1] += job->distinct[strip];
    }
    TSI_TRY(tsi_nodes_init(&job->sorted, job->distinct[job->strips], job->nodes->exact != NULL,
                           options));
    loop.run = gather_strip;
    return tsi_parallel_for(&loop, tsi_phase_init(&phase, 0.8, 1, options));
}

tsw_status tsi_nodes_sort(tsi_nodes *nodes, uint32_t *number, const tsw_options *options) {
    const uint32_t wanted = nodes->count / NODES_PER_UNIT + 1;
    sorting job = {.nodes = nodes, .strips = wanted < MOST_STRIPS ? wanted : MOST_STRIPS};
    job.number = number;
    job.order = tsi_allocate(nodes->count, sizeof *job.order);
    job.border = tsi_allocate(job.strips, sizeof *job.border);
    job.start = tsi_allocate(job.strips + 1, sizeof *job.start);
    job.distinct = tsi_allocate(job.strips + 1, sizeof *job.distinct);
    const tsw_status status =
        job.order != NULL && job.border != NULL && job.start != NULL && job.distinct != NULL
            ? sort_strips(&job, options)
            : TSW_ERR_MEMORY;
    tsi_nodes_clear(nodes);
    *nodes = job.sorted;
    free(job.order);
    free(job.border);
    free(job.start);
    free(job.distinct);
    return status;
}
