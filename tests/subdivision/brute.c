/* The DCEL's geometry by brute force. The oracle's vertices fix every edge and the order of the
 * edges around each vertex, and so every cycle; winding numbers then tell which face holds a point.
 */
#include "tests/subdivision/verify.h"

typedef struct model {
    oracle truth;
    const tsw_dcel *dcel;
    uint32_t *place;  /* vertex of the DCEL -> that of the oracle */
    uint32_t *line;   /* edge -> line of the oracle */
    uint32_t *listed; /* room for any list */
    uint32_t room;
} model;

static uint32_t place_of(const model *m, uint32_t vertex) {
    return vertex == TSW_NONE ? TSW_NONE : m->place[vertex];
}

/* NULL at infinity. */
static const oracle_point *origin_of(const model *m, uint32_t h) {
    const uint32_t place = place_of(m, tsw_dcel_origin(m->dcel, h));
    return place == TSW_NONE ? NULL : &m->truth.vertex[place].at;
}

static void match_vertices(model *m, tsw_order order) {
    bool *seen = test_allocate(m->truth.vertices, sizeof *seen);
    oracle_point at;
    oracle_point_init(&at);
    for (uint32_t vertex = 0; vertex < m->truth.vertices; vertex++) {
        EXPECT_OK(tsw_dcel_point_q(at.x, at.y, m->dcel, vertex));
        const uint32_t place = oracle_find(&m->truth, &at);
        EXPECT(place != TSW_NONE && !seen[place]);
        EXPECT(order != TSW_ORDER_X || place == vertex);
        seen[place] = true;
        m->place[vertex] = place;
    }
    oracle_point_clear(&at);
    free(seen);
}

/* The nearest vertex on the line, in the direction of `step`. */
static uint32_t neighbour(const oracle *truth, uint32_t place, uint32_t line, int step) {
    for (int64_t other = (int64_t)place + step; other >= 0 && other < truth->vertices;
         other += step) {
        for (uint32_t i = 0; i < truth->vertex[other].degree; i++) {
            if (truth->vertex[other].strand[i].line == line) {
                return (uint32_t)other;
            }
        }
    }
    return TSW_NONE;
}

/* Counter-clockwise is the right edges and then the left ones, each from the least steep. */
static void verify_neighbours(model *m, uint32_t vertex) {
    const oracle_vertex *expected = &m->truth.vertex[m->place[vertex]];
    const uint32_t count = tsw_dcel_neighbours(m->listed, m->room, m->dcel, vertex);
    uint32_t h = tsw_dcel_leaving(m->dcel, vertex);
    uint32_t found = 0;
    for (int step = 1; step >= -1; step -= 2) {
        for (uint32_t i = expected->degree; i-- > 0;) {
            const oracle_strand *strand = &expected->strand[i];
            if (strand->reach == (step > 0 ? TSW_LEFTWARD : TSW_RIGHTWARD)) {
                continue;
            }
            EXPECT(found < count);
            EXPECT_EQ(place_of(m, m->listed[found]),
                      neighbour(&m->truth, m->place[vertex], strand->line, step));
            EXPECT_EQ(tsw_dcel_origin(m->dcel, h), vertex);
            EXPECT_EQ(tsw_dcel_origin(m->dcel, h ^ 1), m->listed[found]);
            EXPECT_EQ(h % 2, step < 0);
            m->line[h / 2] = strand->line;
            h = tsw_dcel_around(m->dcel, h);
            found++;
        }
    }
    EXPECT_EQ(found, count);
}

static void expect_next_row(const model *m, uint32_t *found, uint32_t count, uint32_t row) {
    EXPECT(*found < count);
    EXPECT_EQ(m->listed[(*found)++], row);
}

static void verify_ends(const model *m, uint32_t vertex) {
    const oracle *truth = &m->truth;
    const uint32_t point = truth->vertex[m->place[vertex]].point;
    const uint32_t count = tsw_dcel_ends(m->listed, m->room, m->dcel, vertex);
    uint32_t found = 0;
    for (uint32_t row = 0; point != TSW_NONE && row < truth->rows->count; row++) {
        const uint32_t own = truth->of_row[row];
        if (truth->rows->kind == TSW_GRAPH
                ? own == point
                : truth->piece[own].left == point || truth->piece[own].right == point) {
            expect_next_row(m, &found, count, row);
        }
    }
    EXPECT_EQ(found, count);
}

static bool piece_holds(const model *m, const oracle_piece *piece, uint32_t edge) {
    return piece->line == m->line[edge] &&
           (piece->left == TSW_NONE ||
            (oracle_point_compare(&m->truth.point[piece->left], origin_of(m, 2 * edge)) <= 0 &&
             oracle_point_compare(&m->truth.point[piece->right], origin_of(m, 2 * edge + 1)) >= 0));
}

static void verify_rows(model *m, uint32_t edge) {
    const oracle *truth = &m->truth;
    const uint32_t count = tsw_dcel_rows(m->listed, m->room, m->dcel, 2 * edge + edge % 2);
    const bool graph = truth->rows->kind == TSW_GRAPH;
    EXPECT(count > 0);
    if (m->line[edge] == TSW_NONE) { /* a whole line */
        m->line[edge] = truth->piece[truth->of_row[m->listed[0]]].line;
    }
    uint32_t found = 0;
    for (uint32_t point = 0; graph && point < truth->points; point++) {
        const bool on = oracle_side(&truth->line[m->line[edge]], &truth->point[point]) == 0;
        for (uint32_t row = 0; on && row < truth->rows->count; row++) {
            if (truth->of_row[row] == point) {
                expect_next_row(m, &found, count, row);
            }
        }
    }
    for (uint32_t row = 0; !graph && row < truth->rows->count; row++) {
        if (piece_holds(m, &truth->piece[truth->of_row[row]], edge)) {
            expect_next_row(m, &found, count, row);
        }
    }
    EXPECT_EQ(found, count);
}

/* Is the point strictly between the ends of the edge, from left to right? */
static bool spans(const model *m, uint32_t edge, const oracle_point *point) {
    const oracle_point *left = origin_of(m, 2 * edge);
    const oracle_point *right = origin_of(m, 2 * edge + 1);
    return (left == NULL || oracle_point_compare(left, point) < 0) &&
           (right == NULL || oracle_point_compare(point, right) < 0);
}

/* Is the point strictly inside the cycle? For lines that is on the left of every side; otherwise
 * the cycle must wind around it. */
static bool encloses(const model *m, uint32_t start, const oracle_point *point) {
    const bool lines = m->truth.rows->kind == TSW_LINES;
    int winding = 0;
    uint32_t h = start;
    do {
        const int direction = h % 2 == 0 ? 1 : -1;
        const oracle_line *line = &m->truth.line[m->line[h / 2]];
        if (lines ? oracle_side(line, point) != direction
                  : oracle_point_compare(origin_of(m, h), point) == 0) {
            return false;
        }
        if (!lines && spans(m, h / 2, point) && oracle_side(line, point) > 0) {
            winding += direction;
        }
        h = tsw_dcel_next(m->dcel, h);
    } while (h != start);
    EXPECT(winding == 0 || winding == 1);
    return lines || winding == 1;
}

/* Of nested boundaries, the innermost has the first rightmost corner. */
static uint32_t face_around(const model *m, const oracle_point *point) {
    uint32_t found = TSW_NONE;
    uint32_t corner = TSW_NONE;
    for (uint32_t face = 0; face < tsw_dcel_faces(m->dcel); face++) {
        const uint32_t start = tsw_dcel_boundary(m->dcel, face);
        const uint32_t place = place_of(m, tsw_dcel_origin(m->dcel, start));
        if (start == TSW_NONE ? found == TSW_NONE : place <= corner && encloses(m, start, point)) {
            found = face;
            corner = place;
        }
    }
    return found;
}

/* A bounded face starts at its rightmost corner, and a hole at its leftmost. */
static void expect_extreme(const model *m, uint32_t start, bool rightmost) {
    const uint32_t first = place_of(m, tsw_dcel_origin(m->dcel, start));
    for (uint32_t h = tsw_dcel_next(m->dcel, start); h != start; h = tsw_dcel_next(m->dcel, h)) {
        const uint32_t place = place_of(m, tsw_dcel_origin(m->dcel, h));
        EXPECT(place != TSW_NONE && (rightmost ? place <= first : place >= first));
    }
}

static void verify_face(const model *m, uint32_t face) {
    if (tsw_dcel_bounded(m->dcel, face)) {
        expect_extreme(m, tsw_dcel_boundary(m->dcel, face), true);
    }
    for (uint32_t i = 0; i < tsw_dcel_holes(m->dcel, face); i++) {
        const uint32_t hole = tsw_dcel_hole(m->dcel, face, i);
        expect_extreme(m, hole, false);
        EXPECT_EQ(face_around(m, origin_of(m, hole)), face);
        EXPECT(i == 0 || oracle_point_compare(origin_of(m, tsw_dcel_hole(m->dcel, face, i - 1)),
                                              origin_of(m, hole)) < 0);
    }
    for (uint32_t i = 0; i < tsw_dcel_isolated_points(m->dcel, face); i++) {
        const uint32_t place = m->place[tsw_dcel_isolated_point(m->dcel, face, i)];
        EXPECT_EQ(face_around(m, &m->truth.vertex[place].at), face);
        EXPECT(i == 0 || m->place[tsw_dcel_isolated_point(m->dcel, face, i - 1)] < place);
    }
}

static void verify_location(const model *m, const tsw_locator *locator, const oracle_point *point) {
    tsw_location location = TSW_IN_FACE;
    uint32_t index = 0;
    EXPECT_OK(tsw_locate_q(&location, &index, locator, point->x, point->y));
    const uint32_t place = oracle_find(&m->truth, point);
    if (place != TSW_NONE) {
        EXPECT_EQ(location, TSW_AT_VERTEX);
        EXPECT_EQ(m->place[index], place);
        return;
    }
    for (uint32_t edge = 0; edge < tsw_dcel_edges(m->dcel); edge++) {
        if (spans(m, edge, point) && oracle_side(&m->truth.line[m->line[edge]], point) == 0) {
            EXPECT_EQ(location, TSW_ON_EDGE);
            EXPECT_EQ(index, edge);
            return;
        }
    }
    EXPECT_EQ(location, TSW_IN_FACE);
    EXPECT_EQ(index, face_around(m, point));
}

/* Slides the point onto the line, along an axis. */
static void project(oracle_point *point, const oracle_line *line) {
    const bool vertical = mpz_sgn(line->b) == 0;
    mpq_ptr moved = vertical ? point->x : point->y;
    mpq_t term;
    mpq_init(term);
    mpq_set_z(term, vertical ? line->b : line->a);
    mpq_mul(moved, term, point->x);
    mpq_set_z(term, line->c);
    mpq_sub(moved, term, moved);
    mpq_set_z(term, vertical ? line->a : line->b);
    mpq_div(moved, moved, term);
    mpq_clear(term);
}

/* Queries that tie with the subdivision: level with vertices, between them, on lines and near them.
 */
static void choose_query(oracle_point *point, const oracle *truth, test_random *random) {
    mpq_set_si(point->x, random_between(random, -8, 8), 1);
    mpq_set_si(point->y, random_between(random, -8, 8), 1);
    if (truth->vertices > 0 && !random_one_in(random, 8)) {
        const oracle_point *p = &truth->vertex[random_below(random, truth->vertices)].at;
        const oracle_point *q = &truth->vertex[random_below(random, truth->vertices)].at;
        oracle_point_set(point, p->x, q->y);
        if (random_one_in(random, 2)) {
            mpq_add(point->x, p->x, q->x);
            mpq_add(point->y, p->y, q->y);
            mpq_div_2exp(point->x, point->x, 1);
            mpq_div_2exp(point->y, point->y, 1);
        }
    }
    if (truth->lines > 0 && random_one_in(random, 3)) {
        project(point, &truth->line[random_below(random, truth->lines)]);
    }
    if (random_one_in(random, 4)) {
        mpq_ptr moved = random_one_in(random, 2) ? point->x : point->y;
        mpq_t step;
        mpq_init(step);
        mpq_set_si(step, random_one_in(random, 2) ? 1 : -1, 1);
        mpq_div_2exp(step, step, random_below(random, 120));
        mpq_add(moved, moved, step);
        mpq_clear(step);
    }
}

static void verify_locator(const model *m, uint32_t queries, test_random *random) {
    tsw_locator *locator = NULL;
    EXPECT_OK(tsw_locator_new(&locator, m->dcel, NULL));
    for (uint32_t place = 0; place < m->truth.vertices; place++) {
        verify_location(m, locator, &m->truth.vertex[place].at);
    }
    oracle_point point;
    oracle_point_init(&point);
    for (uint32_t i = 0; i < queries; i++) {
        choose_query(&point, &m->truth, random);
        verify_location(m, locator, &point);
    }
    oracle_point_clear(&point);
    tsw_locator_free(locator);
}

static void verify_geometry(const tsw_dcel *dcel, const test_rows *rows, tsw_order order,
                            uint32_t queries, test_random *random) {
    model m = {.dcel = dcel, .room = 2 * rows->count * rows->count};
    oracle_init(&m.truth, rows);
    EXPECT_EQ(tsw_dcel_vertices(dcel), m.truth.vertices);
    EXPECT_EQ(tsw_dcel_edges(dcel), m.truth.count[TSW_COUNT_EDGES]);
    EXPECT_EQ(tsw_dcel_faces(dcel), m.truth.count[TSW_COUNT_FACES]);
    m.place = test_allocate(m.truth.vertices, sizeof *m.place);
    m.line = test_allocate(tsw_dcel_edges(dcel), sizeof *m.line);
    m.listed = test_allocate(m.room, sizeof *m.listed);
    for (uint32_t edge = 0; edge < tsw_dcel_edges(dcel); edge++) {
        m.line[edge] = TSW_NONE;
    }
    match_vertices(&m, order);
    for (uint32_t vertex = 0; vertex < m.truth.vertices; vertex++) {
        verify_neighbours(&m, vertex);
        verify_ends(&m, vertex);
    }
    for (uint32_t edge = 0; edge < tsw_dcel_edges(dcel); edge++) {
        verify_rows(&m, edge);
    }
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        verify_face(&m, face);
    }
    verify_locator(&m, queries, random);
    free(m.place);
    free(m.line);
    free(m.listed);
    oracle_clear(&m.truth);
}

void verify_subdivision(const test_rows *rows, tsw_order order, uint32_t queries,
                        test_random *random) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_order(options, order));
    tsw_input *input = rows_input(rows);
    tsw_dcel *dcel = dcel_of(input, options);
    verify_links(dcel, input);
    verify_geometry(dcel, rows, order, queries, random);
    if (rows->kind != TSW_SEGMENTS) {
        verify_streams(dcel, input, options);
    }
    tsw_dcel_free(dcel);
    tsw_input_free(input);
    tsw_options_free(options);
}
