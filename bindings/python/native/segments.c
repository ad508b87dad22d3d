/* The jobs on segments and shapes: which meet, how often they cross, and whether they are simple.
 */
#include "task.h"

#include "common/nodes.h"

#include <stdlib.h>
#include <string.h>

enum { BATCH = 4096 };

static void release_pairs(void *pairs) {
    tsw_pairs_free(pairs);
}

static void release_crossing_list(void *list) {
    tsw_crossing_list_free(list);
}

static size_t batch_room(const task *t) {
    return t->room - t->count < BATCH ? t->room - t->count : BATCH;
}

static size_t take_pairs(task *t, tsw_pairs *pairs, bool with_points) {
    const size_t room = batch_room(t);
    uint32_t *rows = reserve(t, ROWS, 2 * room);
    uint32_t *relations = reserve(t, KINDS, room);
    double *points = with_points ? reserve(t, POINTS, 4 * room) : NULL;
    const size_t taken = tsw_pairs_next_many(pairs, rows, relations, points, room);
    advance(t, ROWS, 2 * taken);
    advance(t, KINDS, taken);
    advance(t, POINTS, with_points ? 4 * taken : 0);
    return taken;
}

static size_t take_exact_pair(task *t, tsw_pairs *pairs) {
    const tsw_pair *pair = tsw_pairs_next(pairs);
    if (pair == NULL) {
        return 0;
    }
    put_index(t, KINDS, tsw_pair_relation(pair));
    for (uint32_t i = 0; i < 2; i++) {
        put_index(t, ROWS, tsw_pair_row(pair, i));
        put_point(t, POINTS, tsw_pair_point(pair, i));
    }
    return 1;
}

/* For each pair of segments that meet: two ROWS and a tsw_relation in KINDS. The arguments are a
 * tsw_shared_ends, and whether to give two POINTS too, which an exact task always does. */
void job_pairs(task *t) {
    tsw_pairs *pairs = t->stream;
    if (pairs == NULL) {
        succeeds(
            t, tsw_pairs_new_between(&pairs, t->input[0], t->input[1], t->argument[0], t->options));
        t->stream = pairs;
        t->release = release_pairs;
    }
    for (size_t taken = 1; taken > 0 && t->count < t->room && goes_on(t, -1); t->count += taken) {
        taken = t->exact ? take_exact_pair(t, pairs) : take_pairs(t, pairs, t->argument[1]);
    }
    succeeds(t, tsw_pairs_status(pairs));
}

/* ROWS: two segments that meet, or TSW_NONE twice. The argument is a tsw_shared_ends. */
void job_segments_meet(task *t) {
    uint32_t rows[2];
    if (succeeds(t, tsw_segments_meet(rows, t->input[0], t->argument[0], t->options))) {
        put_items(t, ROWS, rows, 2);
    }
}

/* NUMBERS: the total, the maximum, the overlaps, and the crossings on each shape of both layers. */
void job_crossings(task *t) {
    tsw_crossings *crossings = NULL;
    if (!succeeds(t, tsw_crossings_new(&crossings, t->shapes[0], t->shapes[1], t->options))) {
        return;
    }
    put_number(t, tsw_crossings_total(crossings));
    put_number(t, tsw_crossings_maximum(crossings));
    put_number(t, tsw_crossings_overlaps(crossings));
    for (uint32_t layer = 0; layer < 2 && t->shapes[layer] != NULL; layer++) {
        const uint32_t room = tsw_shapes_count(t->shapes[layer]);
        advance(t, NUMBERS,
                tsw_crossings_by_shape(reserve(t, NUMBERS, room), room, crossings, layer));
    }
    tsw_crossings_free(crossings);
}

/* ROWS: the three numbers of common/nodes.h. The inputs are the nodes and the segments of a
 * drawing, and the data has the two ends for each segment. */
void job_nodes(task *t) {
    fmt_node_faults faults;
    uint32_t *ends = calloc((size_t)tsw_input_rows(t->input[1]) + 1, 2 * sizeof *ends);
    if (ends == NULL || t->data_size != 2 * sizeof *ends * tsw_input_rows(t->input[1])) {
        succeeds(t, ends == NULL ? TSW_ERR_MEMORY : TSW_ERR_ARGUMENT);
    } else if (succeeds(t, fmt_check_nodes(&faults, t->input[0], t->input[1],
                                           memcpy(ends, t->data, t->data_size), t->options))) {
        put_items(t, ROWS, (const uint32_t[]){faults.coincident, faults.on_edges, faults.first}, 3);
    }
    free(ends);
}

static size_t take_crossings(task *t, tsw_crossing_list *list) {
    const size_t room = batch_room(t);
    uint32_t *shapes = reserve(t, ROWS, 2 * room);
    double *points = reserve(t, POINTS, 2 * room);
    const size_t taken = tsw_crossing_list_next_many(list, shapes, points, room);
    advance(t, ROWS, 2 * taken);
    advance(t, POINTS, 2 * taken);
    return taken;
}

static size_t take_exact_crossing(task *t, tsw_crossing_list *list) {
    const tsw_crossing *crossing = tsw_crossing_list_next(list);
    if (crossing == NULL) {
        return 0;
    }
    put_index(t, ROWS, tsw_crossing_shape(crossing, 0));
    put_index(t, ROWS, tsw_crossing_shape(crossing, 1));
    put_point(t, POINTS, tsw_crossing_point(crossing));
    return 1;
}

/* For each crossing: its two shapes in ROWS, and its point in POINTS. */
void job_crossing_list(task *t) {
    tsw_crossing_list *list = t->stream;
    if (list == NULL) {
        succeeds(t, tsw_crossing_list_new(&list, t->shapes[0], t->shapes[1], t->options));
        t->stream = list;
        t->release = release_crossing_list;
    }
    for (size_t taken = 1; taken > 0 && t->count < t->room && goes_on(t, -1); t->count += taken) {
        taken = t->exact ? take_exact_crossing(t, list) : take_crossings(t, list);
    }
    succeeds(t, tsw_crossing_list_status(list));
}

/* For each fault: its shape in ROWS, a tsw_relation in KINDS, and its point in POINTS. The argument
 * asks for the faults of validity. */
void job_faults(task *t) {
    tsw_faults *faults = NULL;
    succeeds(t, (t->argument[0] ? tsw_faults_new_valid : tsw_faults_new)(&faults, t->shapes[0],
                                                                         t->options));
    for (size_t i = 0; i < tsw_faults_count(faults) && goes_on(t, -1); i++) {
        put_index(t, ROWS, tsw_fault_shape(faults, i));
        put_index(t, KINDS, tsw_fault_kind(faults, i));
        put_point(t, POINTS, tsw_fault_point(faults, i));
    }
    tsw_faults_free(faults);
}
