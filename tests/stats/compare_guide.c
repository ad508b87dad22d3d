#include "tests/stats/compare.h"

/* A row a x + b y = c, and where it is at the abscissa of the current vertex. */
typedef struct guided_row {
    mpq_t a, b, c, height;
    int infinite; /* the sign of the height, if it is */
    bool through, met;
    spot last; /* its last vertex so far, once it has met one */
} guided_row;

typedef struct tour {
    uint32_t n;
    guided_row row[SAMPLE_MAX];
    spot at;
    int meetings[SAMPLE_MAX][SAMPLE_MAX];
    mpq_t product[2];
} tour;

static void row_init(guided_row *row, const tsw_input *lines, uint32_t r) {
    mpq_inits(row->a, row->b, row->c, row->height, NULL);
    spot_init(&row->last);
    const bool general = tsw_input_columns(lines) == 3;
    (void)tsw_input_value_q(row->a, lines, r, 0);
    (void)tsw_input_value_q(row->c, lines, r, general ? 2 : 1);
    if (general) {
        (void)tsw_input_value_q(row->b, lines, r, 1);
    } else {
        mpq_neg(row->a, row->a);
        mpq_set_ui(row->b, 1, 1);
    }
}

static void row_place(guided_row *row, const spot *at) {
    mpq_mul(row->height, row->a, at->x);
    mpq_sub(row->height, row->c, row->height);
    if (mpq_sgn(row->b) != 0) {
        mpq_div(row->height, row->height, row->b);
    } else {
        row->infinite = -mpq_sgn(row->height) * mpq_sgn(row->a);
        mpq_set(row->height, at->y);
    }
    row->through = row->infinite == 0 && mpq_equal(row->height, at->y);
}

static int height_compare(const guided_row *a, const guided_row *b) {
    return a->infinite != 0 || b->infinite != 0 ? a->infinite - b->infinite
                                                : mpq_cmp(a->height, b->height);
}

static bool parallel(tour *t, uint32_t i, uint32_t j) {
    mpq_mul(t->product[0], t->row[i].a, t->row[j].b);
    mpq_mul(t->product[1], t->row[j].a, t->row[i].b);
    return mpq_equal(t->product[0], t->product[1]);
}

/* Could the guide's row for `rank` stand there, were all rows sorted by height? */
static bool in_place(const tour *t, const tsw_guide *guide, int64_t rank) {
    if (rank < 0 || rank >= t->n) {
        return rank < 0 || rank > UINT32_MAX || tsw_guide_row(guide, (uint32_t)rank) == TSW_NONE;
    }
    const uint32_t r = tsw_guide_row(guide, (uint32_t)rank);
    int64_t lower = 0;
    int64_t level = 0;
    for (uint32_t i = 0; i < t->n && r < t->n; i++) {
        const int order = height_compare(&t->row[i], &t->row[r]);
        lower += order < 0;
        level += order == 0;
    }
    return lower <= rank && rank < lower + level;
}

static void check_ranks(const tour *t, const tsw_guide *guide, uint32_t distance) {
    const uint32_t first = tsw_guide_rank(guide);
    const uint32_t weight = tsw_guide_weight(guide);
    bool seen[SAMPLE_MAX] = {false};
    for (uint32_t rank = 0; rank < t->n; rank++) {
        const uint32_t r = tsw_guide_row(guide, rank);
        EXPECT(r < t->n && !seen[r]);
        EXPECT_EQ(t->row[r].through, rank - first < weight);
        seen[r] = true;
    }
    for (int64_t rank = first; rank < (int64_t)first + weight; rank++) {
        EXPECT(in_place(t, guide, rank));
        EXPECT(in_place(t, guide, rank + distance));
        EXPECT(in_place(t, guide, rank - distance));
    }
}

static void visit(tour *t, const tsw_vertex *vertex) {
    EXPECT_OK(tsw_vertex_point_q(t->at.x, t->at.y, vertex));
    EXPECT_EQ(tsw_vertex_role(vertex), TSW_CROSSING);
    uint32_t unlisted = 0;
    for (uint32_t i = 0; i < t->n; i++) {
        guided_row *row = &t->row[i];
        row_place(row, &t->at);
        if (!row->through) {
            continue;
        }
        EXPECT(!row->met || spot_compare(&row->last, &t->at) < 0);
        row->met = true;
        mpq_set(row->last.x, t->at.x);
        mpq_set(row->last.y, t->at.y);
        unlisted++;
        for (uint32_t j = 0; j < i; j++) {
            t->meetings[i][j] += t->row[j].through && !parallel(t, i, j);
        }
    }
    for (uint32_t i = 0; i < tsw_vertex_degree(vertex); i++) {
        uint32_t rows[SAMPLE_MAX];
        EXPECT_EQ(tsw_vertex_reach(vertex, i), TSW_THROUGH);
        const uint32_t count = tsw_vertex_rows(rows, SAMPLE_MAX, vertex, i);
        for (uint32_t j = 0; j < count; j++) {
            EXPECT(t->row[rows[j]].through);
            unlisted--;
        }
    }
    EXPECT_EQ(unlisted, 0);
}

void compare_guide(const test_rows *rows, uint32_t distance) {
    EXPECT(rows->count <= SAMPLE_MAX);
    tsw_input *lines = rows_input(rows);
    tour t = {.n = tsw_input_rows(lines)};
    spot_init(&t.at);
    mpq_inits(t.product[0], t.product[1], NULL);
    for (uint32_t i = 0; i < t.n; i++) {
        row_init(&t.row[i], lines, i);
    }
    tsw_guide *guide = NULL;
    EXPECT_OK(tsw_guide_new(&guide, lines, distance, NULL));
    tsw_input_free(lines);
    for (const tsw_vertex *vertex; (vertex = tsw_guide_next(guide)) != NULL;) {
        visit(&t, vertex);
        check_ranks(&t, guide, distance);
    }
    EXPECT_OK(tsw_guide_status(guide));
    for (uint32_t i = 0; i < t.n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            EXPECT_EQ(t.meetings[i][j], !parallel(&t, i, j));
        }
    }
    tsw_guide_free(guide);
    for (uint32_t i = 0; i < t.n; i++) {
        mpq_clears(t.row[i].a, t.row[i].b, t.row[i].c, t.row[i].height, NULL);
        spot_clear(&t.row[i].last);
    }
    mpq_clears(t.product[0], t.product[1], NULL);
    spot_clear(&t.at);
}
