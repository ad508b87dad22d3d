/* Rounds, compares and sorts nodes. The sort cuts the plane into vertical strips that fit in the
 * processor's cache, and sorts each by the doubles of x first. */
#include "overlay/nodes.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "predicates/segments/exact.h"
#include "predicates/stages/bits.h"

enum { NODES_PER_UNIT = 1 << 13, MOST_STRIPS = 1 << 12, SAMPLES_PER_STRIP = 4 };

tsw_status tsi_nodes_init(tsi_nodes *nodes, size_t count, bool exact, const tsw_options *options) {
    *nodes = (tsi_nodes){.count = (uint32_t)count, .inputs = nodes->inputs};
    const tsw_status status =
        count > INT32_MAX ? tsi_refuse(options, TSW_LIMIT_ITEMS, count, INT32_MAX)
                          : tsi_require_memory(options, (uint64_t)count * (exact ? 24 : 16));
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

static bool is_crossing(const tsi_nodes *nodes, uint32_t node) {
    return nodes->exact != NULL && nodes->exact[node].b >= TSI_CROSSED_SEGMENTS;
}

void tsi_node_numbers(tsi_number xy[2], const tsi_nodes *nodes, uint32_t node) {
    TSI_CHECK(!is_crossing(nodes, node));
    for (size_t axis = 0; axis < 2; axis++) {
        if (tsi_node_is_plain(nodes, node)) {
            (void)tsi_number_from_d(&xy[axis], nodes->xy[node][axis]);
        } else {
            const tsi_exact_node corner = nodes->exact[node];
            xy[axis] = tsi_input_number(nodes->inputs.corners[corner.b == TSI_SECOND_CORNERS],
                                        2 * (size_t)corner.a + axis);
        }
    }
}

/* The place among the numbers of the segments of number k of a crossing's two, from 0 to 7. */
static size_t crossed_number(tsi_exact_node crossing, size_t k) {
    return 4 * (size_t)(k < 4 ? crossing.a : crossing.b - TSI_CROSSED_SEGMENTS) + k % 4;
}

static void crossed_segments(tsi_number numbers[8], const tsi_nodes *nodes, uint32_t node) {
    for (size_t k = 0; k < 8; k++) {
        numbers[k] =
            tsi_input_number(nodes->inputs.segments, crossed_number(nodes->exact[node], k));
    }
}

static double crossing_words(tsi_double_word xy[2], const tsi_nodes *nodes, uint32_t node) {
    const tsw_input *segments = nodes->inputs.segments;
    const double *doubles = tsi_input_doubles(segments, segments->rows);
    tsi_double_word ends[8];
    for (size_t k = 0; k < 8; k++) {
        const size_t index = crossed_number(nodes->exact[node], k);
        if (doubles != NULL) {
            ends[k] = (tsi_double_word){doubles[index], 0};
        } else if (!tsi_dw_of_number(&ends[k], &tsi_input_numbers(segments)[index])) {
            return INFINITY;
        }
    }
    return tsi_filter_crossing(xy, &ends[0], &ends[4], doubles != NULL);
}

static double corner_words(tsi_double_word xy[2], const tsi_nodes *nodes, uint32_t node) {
    tsi_number numbers[2];
    tsi_node_numbers(numbers, nodes, node);
    const bool known =
        tsi_dw_of_number(&xy[0], &numbers[0]) && tsi_dw_of_number(&xy[1], &numbers[1]);
    return known ? TSI_DW_ERROR * (fabs(xy[0].high) + fabs(xy[1].high)) : (double)INFINITY;
}

static bool words_are_within(const tsi_double_word xy[2], double error, const tsi_nodes *nodes,
                             uint32_t node) {
    mpq_t exact[2];
    mpq_t part;
    mpq_inits(exact[0], exact[1], part, NULL);
    tsi_node_get_q(exact[0], exact[1], nodes, node);
    bool within = true;
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_d(part, xy[axis].high);
        mpq_sub(exact[axis], exact[axis], part);
        mpq_set_d(part, xy[axis].low);
        mpq_sub(exact[axis], exact[axis], part);
        within &= fabs(mpq_get_d(exact[axis])) <= error;
    }
    mpq_clears(exact[0], exact[1], part, NULL);
    return within;
}

double tsi_node_words(tsi_double_word xy[2], const tsi_nodes *nodes, uint32_t node) {
    xy[0] = xy[1] = (tsi_double_word){0, 0};
    const double error =
        (is_crossing(nodes, node) ? crossing_words : corner_words)(xy, nodes, node);
    TSI_CHECK(isinf(error) || words_are_within(xy, error, nodes, node));
    return error;
}

void tsi_node_get_q(mpq_ptr x, mpq_ptr y, const tsi_nodes *nodes, uint32_t node) {
    tsi_number numbers[8];
    const bool crossing = is_crossing(nodes, node);
    (crossing ? crossed_segments : tsi_node_numbers)(numbers, nodes, node);
    (void)tsi_common_point_q(x, y,
                             (tsi_common_point){crossing ? NULL : numbers, numbers, &numbers[4]});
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
    if (is_crossing(nodes, node)) {
        tsi_number numbers[8];
        crossed_segments(numbers, nodes, node);
        tsi_segments_crossing_init(point, &numbers[0], &numbers[4]);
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
    if (tsi_node_is_plain(nodes, p) && tsi_node_is_plain(nodes, q) && tsi_node_is_plain(nodes, r) &&
        !TSI_VERIFYING) {
        const int sign = tsi_orientation_of_bits(nodes->xy[p], nodes->xy[q], nodes->xy[r]);
        if (sign != TSI_UNSURE) {
            return sign;
        }
    }
    if (!is_crossing(nodes, p) && !is_crossing(nodes, q) && !is_crossing(nodes, r)) {
        tsi_number numbers[3][2];
        for (int k = 0; k < 3; k++) {
            tsi_node_numbers(numbers[k], nodes, node[k]);
        }
        return tsi_orientation(numbers[0], numbers[1], numbers[2]);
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

/* Gives a coordinate if it is one of the input's numbers: that of a corner, or of a crossing on a
 * vertical or horizontal segment. */
static bool given_coordinate(tsi_number *value, const tsi_nodes *nodes, uint32_t node, int axis) {
    tsi_number numbers[8];
    if (!is_crossing(nodes, node)) {
        tsi_node_numbers(numbers, nodes, node);
        *value = numbers[axis];
        return true;
    }
    crossed_segments(numbers, nodes, node);
    const tsi_number *end =
        &numbers[tsi_number_equal(&numbers[axis], &numbers[axis + 2]) ? axis : 4 + axis];
    *value = end[0];
    return tsi_number_equal(&end[0], &end[2]);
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
        if (tsi_node_is_plain(nodes, p) && tsi_node_is_plain(nodes, q)) {
            continue;
        }
        tsi_number a;
        tsi_number b;
        if (!given_coordinate(&a, nodes, p, axis) || !given_coordinate(&b, nodes, q, axis)) {
            return compare_triples(nodes, p, q, axis);
        }
        if (!tsi_number_equal(&a, &b)) {
            return tsi_number_compare(&a, &b);
        }
    }
    return 0;
}

/* --- Rounding --- */

/* A crossing lies between finite corners. */
static tsw_status round_unit(tsi_worker *worker, uint32_t unit) {
    const tsi_nodes *nodes = worker->job;
    const uint32_t first = unit * NODES_PER_UNIT;
    for (uint32_t i = first; i < nodes->count && i - first < NODES_PER_UNIT; i++) {
        tsi_double_word words[2];
        double xy[2];
        const double error = tsi_node_words(words, nodes, i);
        const bool sure =
            tsi_dw_rounds_surely(words[0], error) && tsi_dw_rounds_surely(words[1], error);
        if (!sure || TSI_VERIFYING) {
            tsi_number numbers[8];
            crossed_segments(numbers, nodes, i);
            tsi_segments_crossing_d(xy, &numbers[0], &numbers[4]);
        }
        for (int axis = 0; axis < 2; axis++) {
            TSI_CHECK(!sure || xy[axis] == words[axis].high);
            nodes->xy[i][axis] = (sure ? words[axis].high : xy[axis]) + 0.0; /* turns -0 into 0 */
        }
    }
    return TSW_OK;
}

tsw_status tsi_nodes_round(tsi_nodes *nodes, uint32_t first, const tsw_options *options) {
    tsi_nodes rest = {nodes->count - first, &nodes->xy[first], &nodes->exact[first], nodes->inputs};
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
    sorting job = {.nodes = nodes,
                   .sorted.inputs = nodes->inputs,
                   .strips = wanted < MOST_STRIPS ? wanted : MOST_STRIPS};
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
