/* What consumers of dual lines rely on, against brute force: vertices at infinity, ranks, left
 * delimiters and projective counts; and examples/ham_sandwich.c, which uses them. */
int ham_sandwich_main(void);
#define main ham_sandwich_main
#include "examples/ham_sandwich.c" /* NOLINT(bugprone-suspicious-include) */
#undef main

#include "tests/oracle/agree.h"
#include "tests/support/families.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <math.h>
#include <string.h>

enum { MOST = 24 };

/* --- The example --- */

static int64_t side_of(uint32_t i, uint32_t j, uint32_t k) {
    const int64_t *a = points.xy[i], *b = points.xy[j], *c = points.xy[k];
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

static bool same_point(uint32_t i, uint32_t j) {
    return memcmp(points.xy[i], points.xy[j], sizeof points.xy[i]) == 0;
}

/* Are i and j, in either order, the first two distinct points on their line? */
static bool name_their_line(uint32_t i, uint32_t j) {
    const uint32_t first = i < j ? i : j;
    for (uint32_t k = 0; k < i + j - first; k++) {
        if (side_of(i, j, k) == 0 && (k < first || !same_point(k, first))) {
            return false;
        }
    }
    return !same_point(i, j);
}

static uint32_t on_the_right(uint32_t i, uint32_t j, bool red) {
    uint32_t count = 0;
    for (uint32_t k = 0; k < points.count; k++) {
        count += points.red[k] == red && side_of(i, j, k) < 0;
    }
    return count;
}

START_TEST(the_example_finds_all_k_edges_and_a_cut_on_grids_with_repeats) {
    test_random random = random_seeded(28);
    for (uint32_t round = 50 + test_scale(400); round > 0; round--) {
        memset(&found, 0, sizeof found);
        points.count = random_below(&random, MOST);
        points.reds = 0;
        const uint32_t side = 1 + random_below(&random, 5);
        for (uint32_t i = 0; i < points.count; i++) {
            points.xy[i][0] = random_below(&random, side);
            points.xy[i][1] = random_below(&random, side);
            points.red[i] = random_one_in(&random, 2);
            points.reds += points.red[i];
        }
        EXPECT_OK(survey());
        uint64_t k_edges[MOST] = {0};
        bool any = false;
        for (uint32_t pair = 0; pair < MOST * points.count; pair++) {
            const uint32_t i = pair / MOST, j = pair % MOST;
            if (j >= points.count) {
                continue;
            }
            k_edges[on_the_right(i, j, true) + on_the_right(i, j, false)] += name_their_line(i, j);
            any |= !same_point(i, j);
        }
        EXPECT(memcmp(k_edges, found.k_edges, sizeof k_edges) == 0);
        EXPECT(any == (found.cut[0] != TSW_NONE));
        for (int way = 0; any && way < 2; way++) {
            const uint32_t i = found.cut[way], j = found.cut[1 - way];
            EXPECT(!same_point(i, j) && 2 * on_the_right(i, j, true) <= points.reds &&
                   2 * on_the_right(i, j, false) <= points.count - points.reds);
        }
    }
}
END_TEST

/* --- Projective lines --- */

typedef struct small_lines {
    uint32_t count;
    int64_t row[MOST][3];
} small_lines;

static tsw_input *make_lines(small_lines *lines, test_random *random, bool projective) {
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_LINES));
    EXPECT(!projective || tsw_input_set_projective(input) == TSW_OK);
    const int32_t reach = random_between(random, 1, 3);
    lines->count = 0;
    for (uint32_t left = random_below(random, MOST); left > 0; left--) {
        int64_t *row = lines->row[lines->count];
        for (int k = 0; k < 3; k++) {
            row[k] = random_between(random, -reach, reach);
        }
        const bool is_line = row[0] != 0 || row[1] != 0 || (projective && row[2] != 0);
        EXPECT_STATUS(tsw_input_add_i64(input, row, 1, 3), is_line ? TSW_OK : TSW_ERR_NOT_A_LINE);
        lines->count += is_line;
    }
    return input;
}

static bool meet(int64_t point[3], const int64_t *a, const int64_t *b) {
    for (int k = 0; k < 3; k++) {
        point[k] = a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3];
    }
    return point[0] != 0 || point[1] != 0 || point[2] != 0;
}

static void drop_repeats(small_lines *lines) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < lines->count; i++) {
        bool is_new = true;
        for (uint32_t j = 0; j < kept; j++) {
            is_new &= meet((int64_t[3]){0}, lines->row[i], lines->row[j]);
        }
        memmove(lines->row[kept], lines->row[i], sizeof lines->row[i]);
        kept += is_new;
    }
    lines->count = kept;
}

/* For each k, the ordered pairs of lines that meet where k do. */
static void count_pairs(uint64_t pairs[MOST + 1], const small_lines *lines) {
    for (uint32_t pair = 0; pair < MOST * lines->count; pair++) {
        int64_t point[3];
        if (pair % MOST < lines->count &&
            meet(point, lines->row[pair / MOST], lines->row[pair % MOST])) {
            uint32_t degree = 0;
            for (uint32_t k = 0; k < lines->count; k++) {
                const int64_t *row = lines->row[k];
                degree += row[0] * point[0] + row[1] * point[1] + row[2] * point[2] == 0;
            }
            pairs[degree]++;
        }
    }
}

static void expect_direction(const tsw_vertex *vertex, const small_lines *lines) {
    double direction[2];
    EXPECT(tsw_vertex_point_d(direction, vertex) != TSW_OK);
    EXPECT_OK(tsw_point_d(direction, tsw_vertex_direction(vertex)));
    EXPECT(direction[0] == 1 || (direction[0] == 0 && direction[1] == 1));
    for (uint32_t i = 0; i < tsw_vertex_degree(vertex); i++) {
        uint32_t rows[MOST];
        EXPECT(tsw_vertex_rows(rows, MOST, vertex, i) > 0);
        const int64_t *row = lines->row[rows[0]];
        EXPECT(fabs((double)row[0] * direction[0] + (double)row[1] * direction[1]) < 1e-9);
    }
}

START_TEST(projective_sweeps_and_counts_have_every_meeting_of_two_lines) {
    test_random random = random_seeded(29);
    for (uint32_t round = 40 + test_scale(300); round > 0; round--) {
        small_lines lines;
        tsw_input *input = make_lines(&lines, &random, true);
        const uint32_t parts = 1 + random_below(&random, 3);
        uint64_t swept[MOST + 1] = {0};
        for (uint32_t part = 0; part < parts; part++) {
            tsw_sweep *sweep = sweep_of(input, (tsw_order)(round % 2), part, parts);
            for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
                swept[tsw_vertex_degree(vertex)]++;
                if (tsw_vertex_role(vertex) == TSW_AT_INFINITY) {
                    expect_direction(vertex, &lines);
                }
            }
            tsw_sweep_free(sweep);
        }
        uint64_t pairs[MOST + 1] = {0};
        drop_repeats(&lines);
        count_pairs(pairs, &lines);
        tsw_counts *counts = counts_agreed(input, 1);
        tsw_counts *merged = counts_by_shards(input, (tsw_method)(round % 3), parts);
        expect_same_counts(merged, counts);
        EXPECT(tsw_counts_projective(merged));
        uint64_t vertices = 0, edges = 0;
        for (uint32_t k = 2; k <= MOST; k++) {
            EXPECT_EQ(swept[k] * k * (k - 1), pairs[k]);
            EXPECT_EQ(tsw_counts_multiplicity(counts, k), swept[k]);
            vertices += swept[k];
            edges += k * swept[k];
        }
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_DISTINCT), lines.count);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), vertices);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_EDGES), edges + (lines.count == 1));
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_FACES), 1 + edges - vertices);
        tsw_counts_free(merged);
        tsw_counts_free(counts);
        tsw_input_free(input);
    }
}
END_TEST

START_TEST(projective_duals_there_and_back_keep_vertical_lines) {
    test_random random = random_seeded(30);
    for (int round = 0; round < 30; round++) {
        small_lines lines;
        tsw_input *input[3] = {make_lines(&lines, &random, true)};
        EXPECT_OK(tsw_dual_projective(&input[1], input[0]));
        EXPECT_OK(tsw_dual_projective(&input[2], input[1]));
        for (uint32_t cell = 0; cell < 3 * lines.count; cell++) {
            double value = 0;
            EXPECT_OK(tsw_input_value_d(&value, input[2], cell / 3, cell % 3));
            EXPECT_EQ(cell % 3 == 0 ? -value : value, lines.row[cell / 3][cell % 3]);
        }
        for (int i = 0; i < 3; i++) {
            tsw_input_free(input[i]);
        }
    }
}
END_TEST

/* Cuntz, Elia and Labbé's catalogue, as far as it has integer normals. */
START_TEST(simplicial_arrangements_have_their_published_counts) {
    char *text = reference_present() ? reference_read("simplicial-arrangements.txt") : NULL;
    for (char *cursor = text; text != NULL && reference_word(&cursor) != NULL;) {
        const uint64_t rows = reference_integer(&cursor);
        while (strcmp(reference_word(&cursor), "f") != 0) {
        }
        uint64_t sizes[3];
        for (int i = 0; i < 3; i++) {
            sizes[i] = reference_integer(&cursor);
        }
        char *degrees = strchr(cursor, 't') + 1;
        cursor = strchr(degrees, '\n');
        *cursor++ = '\0';
        tsw_input *input = NULL;
        EXPECT_OK(tsw_input_new(&input, TSW_LINES));
        EXPECT_OK(tsw_input_set_projective(input));
        for (uint64_t row = 0; row < rows; row++) {
            const char *cells[3];
            for (int k = 0; k < 3; k++) {
                cells[k] = reference_word(&cursor);
            }
            EXPECT_OK(tsw_input_add_str(input, cells, 1, 3));
        }
        tsw_counts *counts = counts_agreed(input, 1);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_VERTICES), sizes[0]);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_EDGES), sizes[1]);
        EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_FACES), sizes[2]);
        for (uint32_t k = 2; k <= tsw_counts_max_multiplicity(counts); k++) {
            EXPECT_EQ(tsw_counts_multiplicity(counts, k), reference_integer(&degrees));
        }
        tsw_counts_free(counts);
        tsw_input_free(input);
    }
    free(text);
}
END_TEST

/* --- Ranks and left delimiters --- */

typedef struct record {
    uint32_t left[MOST], rows[MOST]; /* of each line */
} record;

static void start_record(record *r, const tsw_sweep *sweep, const small_lines *lines) {
    for (uint32_t line = 0; line < tsw_sweep_lines(sweep); line++) {
        uint32_t first[2];
        EXPECT_OK(tsw_sweep_line_rows(first, sweep, line));
        r->left[line] = TSW_NONE;
        r->rows[line] = 0;
        for (uint32_t row = 0; row < lines->count; row++) {
            r->rows[line] += !meet((int64_t[3]){0}, lines->row[row], lines->row[first[0]]);
        }
    }
}

static void expect_record(const record *r, tsw_sweep *sweep) {
    uint32_t rank = 0;
    for (uint32_t level = 0; level < tsw_sweep_cut_size(sweep); level++) {
        EXPECT_EQ(tsw_sweep_cut_rank(sweep, level), rank);
        EXPECT_EQ(tsw_sweep_left_delimiter(sweep, level),
                  r->left[tsw_sweep_cut_line(sweep, level)]);
        rank += r->rows[tsw_sweep_cut_line(sweep, level)];
    }
    EXPECT_EQ(tsw_sweep_cut_rank(sweep, tsw_sweep_cut_size(sweep)), rank);
}

START_TEST(ranks_and_left_delimiters_are_right_whenever_they_are_first_asked_for) {
    test_random random = random_seeded(31);
    for (uint32_t round = 40 + test_scale(400); round > 0; round--) {
        small_lines lines;
        record r = {{0}, {0}};
        tsw_input *input = make_lines(&lines, &random, false);
        tsw_sweep *sweep = sweep_of(input, (tsw_order)(round % 2), 0, 1);
        start_record(&r, sweep, &lines);
        const uint32_t rarity = 1 + random_below(&random, 30);
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
            for (uint32_t i = 0; i < tsw_vertex_degree(vertex); i++) {
                r.left[tsw_vertex_line(vertex, i)] = tsw_vertex_line(vertex, i == 0);
            }
            if (random_one_in(&random, rarity)) {
                expect_record(&r, sweep);
            }
        }
        expect_record(&r, sweep);
        tsw_sweep_free(sweep);
        tsw_input_free(input);
    }
}
END_TEST

START_TEST(the_guided_sweep_honours_the_order_by_x) {
    test_random random = random_seeded(32);
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_order(options, TSW_ORDER_X));
    for (uint32_t round = 0; round < 60; round++) {
        small_lines lines;
        tsw_input *input = make_lines(&lines, &random, false);
        tsw_sweep *sweep = sweep_of(input, TSW_ORDER_X, 0, 1);
        tsw_guide *guide = NULL;
        EXPECT_OK(tsw_guide_new(&guide, input, round % 5, options));
        for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
            double at[2][2];
            EXPECT_OK(tsw_vertex_point_d(at[0], vertex));
            EXPECT_OK(tsw_vertex_point_d(at[1], tsw_guide_next(guide)));
            EXPECT(at[0][0] == at[1][0] && at[0][1] == at[1][1]);
        }
        EXPECT(tsw_guide_next(guide) == NULL);
        tsw_guide_free(guide);
        tsw_sweep_free(sweep);
        tsw_input_free(input);
    }
    tsw_options_free(options);
}
END_TEST

TEST_MAIN("consumers", the_example_finds_all_k_edges_and_a_cut_on_grids_with_repeats,
          projective_sweeps_and_counts_have_every_meeting_of_two_lines,
          projective_duals_there_and_back_keep_vertical_lines,
          simplicial_arrangements_have_their_published_counts,
          ranks_and_left_delimiters_are_right_whenever_they_are_first_asked_for,
          the_guided_sweep_honours_the_order_by_x)
