/* The jobs that stream faces and locate points.
 *
 * For each face, FLAGS tells whether it is bounded and NUMBERS how many sides it has. Unless the
 * first argument is 0, its outer boundary follows: for each side, the corner where it starts in
 * POINTS, its list of ROWS, and in SIGNS whether it runs rightward. */
#include "task.h"

static void release_faces(void *faces) {
    tsw_faces_free(faces);
}

static void release_dcel(void *dcel) {
    tsw_dcel_free(dcel);
}

static void put_boundary(task *t, const tsw_face *face) {
    const uint32_t room = tsw_input_rows(t->input[0]);
    for (uint32_t i = 0; i < tsw_face_sides(face); i++) {
        put_point(t, POINTS, tsw_face_point(face, i));
        advance(t, ROWS, tsw_face_rows(reserve(t, ROWS, room), room, face, i));
        end_list(t, ROW_STOPS, ROWS);
        put_flag(t, SIGNS, tsw_face_rightward(face, i));
    }
    end_list(t, POINT_STOPS, POINTS);
    end_list(t, HOLE_STOPS, HOLE_POINT_STOPS);
    end_list(t, ISOLATED_STOPS, ISOLATED_POINTS);
}

/* The faces of lines, a graph or a polygon; only the unbounded if the second argument is not 0. */
void job_faces(task *t) {
    const bool only_unbounded = t->argument[1];
    tsw_faces *faces = t->stream;
    if (faces == NULL) {
        succeeds(t, only_unbounded && tsw_input_kind(t->input[0]) == TSW_LINES
                        ? tsw_faces_new_unbounded(&faces, t->input[0], t->options)
                        : tsw_faces_new(&faces, t->input[0], t->options));
        t->stream = faces;
        t->release = release_faces;
    }
    for (const tsw_face *face; has_room(t) && (face = tsw_faces_next(faces)) != NULL;) {
        if (only_unbounded && tsw_face_bounded(face)) {
            continue;
        }
        put_flag(t, FLAGS, tsw_face_bounded(face));
        put_number(t, tsw_face_sides(face));
        if (t->argument[0]) {
            put_boundary(t, face);
        }
        t->count++;
    }
    succeeds(t, tsw_faces_status(faces));
}

static void put_edge_rows(task *t, const tsw_dcel *dcel, uint32_t half_edge) {
    const uint32_t room = tsw_input_rows(t->input[0]);
    advance(t, ROWS, tsw_dcel_rows(reserve(t, ROWS, room), room, dcel, half_edge));
}

/* The half-edge after `half_edge` on the cycle that starts at `first`; TSW_NONE after the last. */
static uint32_t following(const tsw_dcel *dcel, uint32_t half_edge, uint32_t first) {
    const uint32_t next = tsw_dcel_next(dcel, half_edge);
    return next == first ? TSW_NONE : next;
}

static uint64_t cycle_length(const tsw_dcel *dcel, uint32_t first) {
    uint64_t length = 0;
    for (uint32_t h = first; h != TSW_NONE; h = following(dcel, h, first)) {
        length++;
    }
    return length;
}

static void put_cycle(task *t, column_name name, const tsw_dcel *dcel, uint32_t first) {
    for (uint32_t h = first; h != TSW_NONE; h = following(dcel, h, first)) {
        put_point(t, name, tsw_dcel_point(dcel, tsw_dcel_origin(dcel, h)));
    }
}

static void put_boundaries(task *t, const tsw_dcel *dcel, uint32_t face) {
    const uint32_t first = tsw_dcel_boundary(dcel, face);
    put_cycle(t, POINTS, dcel, first);
    end_list(t, POINT_STOPS, POINTS);
    for (uint32_t h = first; h != TSW_NONE; h = following(dcel, h, first)) {
        put_edge_rows(t, dcel, h);
        end_list(t, ROW_STOPS, ROWS);
        put_flag(t, SIGNS, h % 2 == 0);
    }
    for (uint32_t i = 0; i < tsw_dcel_holes(dcel, face) && goes_on(t, -1); i++) {
        put_cycle(t, HOLE_POINTS, dcel, tsw_dcel_hole(dcel, face, i));
        end_list(t, HOLE_POINT_STOPS, HOLE_POINTS);
    }
    end_list(t, HOLE_STOPS, HOLE_POINT_STOPS);
    for (uint32_t i = 0; i < tsw_dcel_isolated_points(dcel, face); i++) {
        put_point(t, ISOLATED_POINTS, tsw_dcel_point(dcel, tsw_dcel_isolated_point(dcel, face, i)));
    }
    end_list(t, ISOLATED_STOPS, ISOLATED_POINTS);
}

/* As job_faces, for segments. Each face also has a list of holes, each a list of HOLE_POINTS, and a
 * list of ISOLATED_POINTS. */
void job_faces_with_holes(task *t) {
    tsw_dcel *dcel = t->stream;
    if (dcel == NULL) {
        succeeds(t, tsw_dcel_new(&dcel, t->input[0], t->options));
        t->stream = dcel;
        t->release = release_dcel;
    }
    for (; t->position < tsw_dcel_faces(dcel) && has_room(t); t->position++) {
        const uint32_t face = (uint32_t)t->position;
        if (t->argument[1] && tsw_dcel_bounded(dcel, face)) {
            continue;
        }
        uint64_t sides = cycle_length(dcel, tsw_dcel_boundary(dcel, face));
        for (uint32_t i = 0; i < tsw_dcel_holes(dcel, face); i++) {
            sides += cycle_length(dcel, tsw_dcel_hole(dcel, face, i));
        }
        put_flag(t, FLAGS, tsw_dcel_bounded(dcel, face));
        put_number(t, sides);
        if (t->argument[0]) {
            put_boundaries(t, dcel, face);
        }
        t->count++;
    }
}

/* A row may come more than once. At a point of a graph, only that point's rows are given. */
static void put_vertex_rows(task *t, const tsw_dcel *dcel, uint32_t vertex) {
    const uint32_t room = tsw_input_rows(t->input[0]);
    const uint32_t ends = tsw_dcel_ends(reserve(t, ROWS, room), room, dcel, vertex);
    advance(t, ROWS, ends);
    if (ends > 0 && tsw_input_kind(t->input[0]) != TSW_SEGMENTS) {
        return;
    }
    const uint32_t first = tsw_dcel_leaving(dcel, vertex);
    for (uint32_t h = first; h != TSW_NONE;) {
        put_edge_rows(t, dcel, h);
        h = tsw_dcel_around(dcel, h);
        h = h == first ? TSW_NONE : h;
    }
}

static void put_location(task *t, const tsw_dcel *dcel, tsw_location location, uint32_t index) {
    put_index(t, KINDS, location);
    put_number(t, index);
    if (location == TSW_ON_EDGE) {
        put_edge_rows(t, dcel, 2 * index);
    } else if (location == TSW_AT_VERTEX) {
        put_vertex_rows(t, dcel, index);
    }
    end_list(t, ROW_STOPS, ROWS);
    if (t->argument[0] && location == TSW_IN_FACE) {
        put_cycle(t, POINTS, dcel, tsw_dcel_boundary(dcel, index));
    } else if (t->argument[0] && location == TSW_ON_EDGE) {
        put_point(t, POINTS, tsw_dcel_point(dcel, tsw_dcel_origin(dcel, 2 * index)));
        put_point(t, POINTS, tsw_dcel_point(dcel, tsw_dcel_origin(dcel, 2 * index + 1)));
    } else if (t->argument[0]) {
        put_point(t, POINTS, tsw_dcel_point(dcel, index));
    }
    end_list(t, POINT_STOPS, POINTS);
}

/* Gives the first input its locator. No other task may have that input yet. */
void job_locator(task *t) {
    if (t->located == NULL || t->located->dcel != NULL) {
        succeeds(t, TSW_ERR_ARGUMENT);
    } else if (succeeds(t, tsw_dcel_new(&t->located->dcel, t->input[0], t->options))) {
        succeeds(t, tsw_locator_new(&t->located->locator, t->located->dcel, t->options));
    }
}

static tsw_status locate_row(tsw_location *location, uint32_t *index, task *t, uint32_t row) {
    const tsw_point point = tsw_input_point(t->input[1], row);
    if (t->argument[1]) {
        const tsw_status status = tsw_point_d(t->xy, point);
        return status == TSW_OK ? tsw_locate_d(location, index, t->located->locator, t->xy)
                                : status;
    }
    const tsw_status status = tsw_point_q((const mpq_ptr[]){t->x, t->y}, point);
    return status == TSW_OK ? tsw_locate_q(location, index, t->located->locator, t->x, t->y)
                            : status;
}

/* For each point of the second input: a tsw_location in KINDS, the index in NUMBERS, the ROWS
 * through it, and, unless the first argument is 0, the corners of what holds it in POINTS. The
 * second tells whether the points are doubles. */
void job_locate(task *t) {
    succeeds(t, t->located != NULL ? TSW_OK : TSW_ERR_ARGUMENT);
    for (uint32_t row = 0; t->located != NULL && row < tsw_input_rows(t->input[1]) && has_room(t);
         row++, t->count++) {
        tsw_location location = TSW_IN_FACE;
        uint32_t index = 0;
        if (succeeds(t, locate_row(&location, &index, t, row))) {
            put_location(t, t->located->dcel, location, index);
        }
    }
}
