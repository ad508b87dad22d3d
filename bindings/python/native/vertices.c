/* The jobs that stream the vertices of a sweep, and the vertices or cells of hyperplanes. */
#include "task.h"

enum { BATCH = 4096 };

static void release_sweep(void *sweep) {
    tsw_sweep_free(sweep);
}

static void release_space_faces(void *faces) {
    tsw_space_faces_free(faces);
}

/* A graph's rows are the two ends of each edge that has the vertex in its interior. */
static void put_incidences(task *t, const tsw_vertex *vertex, uint32_t *rows) {
    const uint32_t room = tsw_input_rows(t->input[0]);
    const tsw_kind kind = tsw_input_kind(t->input[0]);
    const uint32_t ends = tsw_vertex_ends(rows, room, vertex);
    put_items(t, END_ROWS, rows, ends);
    end_list(t, END_ROW_STOPS, END_ROWS);
    for (uint32_t i = 0; i < tsw_vertex_degree(vertex); i++) {
        const uint32_t count = tsw_vertex_rows(rows, room, vertex, i);
        if (kind == TSW_LINES || kind == TSW_SEGMENTS) {
            put_items(t, ROWS, rows, count);
            continue;
        }
        const uint32_t before = tsw_vertex_rows_before(vertex, i);
        for (uint32_t left = 0; left < before && t->status == TSW_OK; left++) {
            for (uint32_t right = before + ends; right < count; right++) {
                put_index(t, ROWS, rows[left]);
                put_index(t, ROWS, rows[right]);
            }
        }
    }
    end_list(t, ROW_STOPS, ROWS);
    put_index(t, KINDS, tsw_vertex_role(vertex));
}

/* For a vertex at infinity, its direction. */
static void put_vertex(task *t, const tsw_vertex *vertex) {
    const tsw_point point = tsw_vertex_role(vertex) == TSW_AT_INFINITY
                                ? tsw_vertex_direction(vertex)
                                : tsw_vertex_point(vertex);
    put_point(t, POINTS, point);
}

static void take_points(task *t, tsw_sweep *sweep) {
    for (size_t taken = 1; taken > 0 && t->count < t->room && goes_on(t, -1); t->count += taken) {
        const size_t room = t->room - t->count < BATCH ? t->room - t->count : BATCH;
        double *points = reserve(t, POINTS, 2 * room);
        taken = points != NULL ? tsw_sweep_next_many(sweep, points, NULL, room, NULL, 0) : 0;
        advance(t, POINTS, 2 * taken);
    }
}

/* POINTS: the vertices. The arguments are a tsw_order, the sum of the wanted tsw_role values, and
 * whether to give each vertex's ROWS, END_ROWS and role in KINDS too. */
void job_vertices(task *t) {
    const uint32_t roles = t->argument[1];
    const bool incidences = t->argument[2];
    tsw_sweep *sweep = t->stream;
    if (sweep == NULL && succeeds(t, tsw_options_set_order(t->options, t->argument[0]))) {
        succeeds(t, tsw_sweep_new(&sweep, t->input[0], t->options));
        t->stream = sweep;
        t->release = release_sweep;
    }
    if (!t->exact && !incidences && roles == (TSW_CROSSING | TSW_CONTACT | TSW_LONE_END)) {
        take_points(t, sweep);
    } else {
        uint32_t *rows = scratch_rows(t);
        for (const tsw_vertex *vertex; has_room(t) && (vertex = tsw_sweep_next(sweep)) != NULL;) {
            if ((tsw_vertex_role(vertex) & roles) == 0) {
                continue;
            }
            put_vertex(t, vertex);
            if (incidences) {
                put_incidences(t, vertex, rows);
            }
            t->count++;
        }
    }
    succeeds(t, tsw_sweep_status(sweep));
}

/* POINTS: the vertices of hyperplanes, with their ROWS. If the argument is not 0, a point in each
 * cell instead, with its SIGNS, and in FLAGS whether it is bounded. */
void job_space_faces(task *t) {
    const bool cells = t->argument[0];
    const uint32_t size = tsw_input_rows(t->input[0]);
    tsw_space_faces *faces = t->stream;
    if (faces == NULL) {
        succeeds(t, cells ? tsw_space_cells_new(&faces, t->input[0], t->options)
                          : tsw_space_vertices_new(&faces, t->input[0], t->options));
        t->stream = faces;
        t->release = release_space_faces;
    }
    for (const tsw_space_face *face; has_room(t) && (face = tsw_space_faces_next(faces)) != NULL;
         t->count++) {
        put_point(t, POINTS, tsw_space_face_point(face));
        if (cells) {
            advance(t, SIGNS, tsw_space_face_signs(reserve(t, SIGNS, size), size, face));
            put_flag(t, FLAGS, tsw_space_face_bounded(face));
        } else {
            advance(t, ROWS, tsw_space_face_rows(reserve(t, ROWS, size), size, face));
            end_list(t, ROW_STOPS, ROWS);
        }
    }
    succeeds(t, tsw_space_faces_status(faces));
}
