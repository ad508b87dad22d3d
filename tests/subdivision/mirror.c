/* The streams must say just what the DCEL says. */
#include "tests/subdivision/verify.h"

#include <string.h>

typedef struct mirror {
    const tsw_dcel *dcel;
    bool rational;
    uint32_t room;
    uint32_t *rows[2]; /* the stream's and the DCEL's */
    mpq_t x[2], y[2];
    double xy[2][2];
} mirror;

/* Compares what a stream has put first in each pair, and the status that it gave, with a vertex. */
static void expect_point(mirror *m, tsw_status status, uint32_t vertex) {
    if (vertex == TSW_NONE) {
        EXPECT_STATUS(status, TSW_ERR_NOT_FINITE);
        return;
    }
    EXPECT_OK(status);
    if (m->rational) {
        EXPECT_OK(tsw_dcel_point_q(m->x[1], m->y[1], m->dcel, vertex));
        EXPECT(mpq_equal(m->x[0], m->x[1]) && mpq_equal(m->y[0], m->y[1]));
    } else {
        EXPECT_OK(tsw_dcel_point_d(m->xy[1], m->dcel, vertex));
        EXPECT(m->xy[0][0] == m->xy[1][0] && m->xy[0][1] == m->xy[1][1]);
    }
}

static void expect_rows(const mirror *m, uint32_t count, uint32_t half_edge) {
    EXPECT_EQ(count, tsw_dcel_rows(m->rows[1], m->room, m->dcel, half_edge));
    EXPECT(memcmp(m->rows[0], m->rows[1], count * sizeof(uint32_t)) == 0);
}

static void expect_cycle(mirror *m, const tsw_face *face, uint32_t start) {
    const uint32_t sides = tsw_face_sides(face);
    EXPECT_EQ(sides, cycle_length(m->dcel, start));
    for (uint32_t i = 0, h = start; i < sides; i++, h = tsw_dcel_next(m->dcel, h)) {
        const uint32_t corner = tsw_dcel_origin(m->dcel, h);
        EXPECT_EQ(tsw_face_line(face, i), tsw_dcel_line(m->dcel, h));
        EXPECT_EQ(tsw_face_rightward(face, i), h % 2 == 0);
        EXPECT_EQ(tsw_face_finite(face, i), corner != TSW_NONE);
        expect_rows(m, tsw_face_rows(m->rows[0], m->room, face, i), h);
        expect_point(m,
                     m->rational ? tsw_face_point_q(m->x[0], m->y[0], face, i)
                                 : tsw_face_point_d(m->xy[0], face, i),
                     corner);
    }
}

static void verify_faces(mirror *m, const tsw_input *input, const tsw_options *options) {
    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_faces_new(&faces, input, options));
    for (uint32_t number = 0; number < tsw_dcel_faces(m->dcel); number++) {
        const tsw_face *face = tsw_faces_next(faces);
        const uint32_t start = tsw_dcel_boundary(m->dcel, number);
        EXPECT(face != NULL);
        EXPECT_EQ(tsw_face_bounded(face), tsw_dcel_bounded(m->dcel, number));
        expect_cycle(m, face, start != TSW_NONE ? start : tsw_dcel_hole(m->dcel, number, 0));
    }
    EXPECT(tsw_faces_next(faces) == NULL);
    EXPECT(tsw_faces_next(faces) == NULL);
    EXPECT_OK(tsw_faces_status(faces));
    tsw_faces_free(faces);
}

/* Going clockwise, each unbounded face lies across the ray by which the last came from infinity. */
static void verify_unbounded(mirror *m, const tsw_input *lines) {
    const tsw_dcel *dcel = m->dcel;
    uint32_t unbounded = 0;
    for (uint32_t number = 0; number < tsw_dcel_faces(dcel); number++) {
        unbounded += !tsw_dcel_bounded(dcel, number);
    }
    uint32_t ray = 0;
    while (ray < 2 * tsw_dcel_edges(dcel) &&
           (tsw_dcel_line(dcel, ray) != 0 || tsw_dcel_origin(dcel, ray) != TSW_NONE)) {
        ray += 2;
    }
    ray = tsw_dcel_next(dcel, ray + 1);

    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_faces_new_unbounded(&faces, lines, NULL));
    for (uint32_t i = 0; i < unbounded; i++, ray = tsw_dcel_around(dcel, ray)) {
        const tsw_face *face = tsw_faces_next(faces);
        EXPECT(face != NULL && !tsw_face_bounded(face));
        expect_cycle(m, face, tsw_dcel_boundary(dcel, tsw_dcel_face(dcel, ray)));
    }
    EXPECT(tsw_faces_next(faces) == NULL);
    EXPECT_OK(tsw_faces_status(faces));
    tsw_faces_free(faces);
}

/* Both number the edges of one line from left to right. */
static void verify_edges(mirror *m, const tsw_input *input, const tsw_options *options) {
    const uint32_t total = tsw_dcel_edges(m->dcel);
    uint32_t *next_on_line = test_allocate(total, sizeof *next_on_line);
    tsw_edges *edges = NULL;
    EXPECT_OK(tsw_edges_new(&edges, input, options));
    for (uint32_t given = 0; given < total; given++) {
        const tsw_edge *edge = tsw_edges_next(edges);
        const uint32_t line = tsw_edge_line(edge);
        EXPECT(line < total);
        uint32_t h = next_on_line[line];
        for (; tsw_dcel_line(m->dcel, h) != line; h += 2) {
            EXPECT(h < 2 * total);
        }
        next_on_line[line] = h + 2;
        expect_rows(m, tsw_edge_rows(m->rows[0], m->room, edge), h);
        for (uint32_t end = 0; end < 2; end++) {
            const uint32_t vertex = tsw_dcel_origin(m->dcel, h + end);
            EXPECT_EQ(tsw_edge_finite(edge, end), vertex != TSW_NONE);
            expect_point(m,
                         m->rational ? tsw_edge_point_q(m->x[0], m->y[0], edge, end)
                                     : tsw_edge_point_d(m->xy[0], edge, end),
                         vertex);
        }
    }
    EXPECT(tsw_edges_next(edges) == NULL);
    EXPECT_OK(tsw_edges_status(edges));
    tsw_edges_free(edges);
    free(next_on_line);
}

void verify_streams(const tsw_dcel *dcel, const tsw_input *input, const tsw_options *options) {
    mirror m = {
        .dcel = dcel, .rational = tsw_input_kind(input) != TSW_NGON, .room = tsw_input_rows(input)};
    for (int i = 0; i < 2; i++) {
        m.rows[i] = test_allocate(m.room, sizeof(uint32_t));
        mpq_inits(m.x[i], m.y[i], NULL);
    }
    verify_faces(&m, input, options);
    verify_edges(&m, input, options);
    if (tsw_input_kind(input) == TSW_LINES) {
        verify_unbounded(&m, input);
    }
    for (int i = 0; i < 2; i++) {
        free(m.rows[i]);
        mpq_clears(m.x[i], m.y[i], NULL);
    }
}
