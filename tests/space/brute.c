/* A face is a vector of signs that some point has. Everything else is read off the list of faces.
 */
#include "tests/space/brute.h"

#include "tests/space/elimination.h"
#include "tests/support/families.h"
#include "tests/support/modes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 24, DIMENSIONS = TSW_MAX_DIMENSION + 1 };

typedef struct face {
    int8_t sign[MOST_ROWS];
    uint32_t dimension;
    bool seen;
} face;

typedef struct face_list {
    const test_rows *rows;
    uint32_t fixed; /* so many first rows must be negative */
    bool cells_only;
    face *face;
    size_t count;
} face_list;

static void find_faces(face_list *list, face *partial, uint32_t row) {
    const test_rows *rows = list->rows;
    if (!signs_are_feasible(rows, partial->sign, row)) {
        return;
    }
    if (row == rows->count) {
        partial->dimension =
            rows->columns - 1 - rank_of_equations(rows, partial->sign, row, rows->columns - 1);
        list->face = test_extend(list->face, list->count, sizeof *list->face);
        list->face[list->count++] = *partial;
        return;
    }
    for (int sign = -1; sign <= (row < list->fixed ? -1 : 1); sign += 1 + list->cells_only) {
        partial->sign[row] = (int8_t)sign;
        find_faces(list, partial, row + 1);
    }
}

static face_list faces_of(const test_rows *rows, uint32_t fixed, bool cells_only) {
    face_list list = {rows, fixed, cells_only, NULL, 0};
    EXPECT(rows->count <= MOST_ROWS);
    find_faces(&list, &(face){{0}, 0, false}, 0);
    return list;
}

/* Is `side` on the boundary of `whole`, or the same? */
static bool lies_in_closure(const face *side, const face *whole, uint32_t rows) {
    for (uint32_t row = 0; row < rows; row++) {
        if (side->sign[row] != 0 && side->sign[row] != whole->sign[row]) {
            return false;
        }
    }
    return true;
}

/* A polyhedron is bounded if it has a vertex, and each of its edges has two. */
static bool is_bounded(const face_list *list, const face *whole) {
    bool has_vertex = false;
    for (const face *side = list->face; side < &list->face[list->count]; side++) {
        if (side->dimension > 1 || !lies_in_closure(side, whole, list->rows->count)) {
            continue;
        }
        uint32_t ends = 0;
        for (const face *end = list->face; end < &list->face[list->count]; end++) {
            ends += end->dimension == 0 && lies_in_closure(end, side, list->rows->count);
        }
        if (ends != 1 + side->dimension) {
            return false;
        }
        has_vertex = true;
    }
    return has_vertex;
}

/* Whitney's formula: the sum, over all sets of rows with a common point, of plus or minus t to the
 * dimension of their intersection. */
static int64_t coefficient(const test_rows *planes, uint32_t power) {
    int64_t sum = 0;
    for (uint32_t set = 0; set >> planes->count == 0; set++) {
        int8_t signs[MOST_ROWS];
        int parity = 1;
        for (uint32_t row = 0; row < planes->count; row++) {
            signs[row] = (int8_t)(~set >> row & 1);
            parity = signs[row] == 0 ? -parity : parity;
        }
        const uint32_t rank = rank_of_equations(planes, signs, planes->count, planes->columns - 1);
        if (rank + power == planes->columns - 1 &&
            rank == rank_of_equations(planes, signs, planes->count, planes->columns)) {
            sum += parity;
        }
    }
    return sum;
}

static bool repeats_earlier_row(const test_rows *planes, uint32_t row) {
    for (uint32_t earlier = 0; earlier < row; earlier++) {
        int8_t signs[MOST_ROWS];
        memset(signs, 1, sizeof signs);
        signs[earlier] = signs[row] = 0;
        if (rank_of_equations(planes, signs, row + 1, planes->columns) == 1) {
            return true;
        }
    }
    return false;
}

typedef struct truth {
    uint32_t dimension, distinct;
    uint64_t faces[DIMENSIONS], bounded[DIMENSIONS];
    int64_t characteristic[DIMENSIONS];
} truth;

static truth truth_of(const test_rows *planes, const test_rows *within) {
    truth known = {.dimension = planes->columns - 1};
    test_rows all = {.columns = planes->columns};
    for (uint32_t row = 0; within != NULL && row < within->count; row++) {
        rows_copy(&all, within, row);
    }
    for (uint32_t row = 0; row < planes->count; row++) {
        rows_copy(&all, planes, row);
        known.distinct += !repeats_earlier_row(planes, row);
    }
    const face_list list = faces_of(&all, all.count - planes->count, false);
    for (size_t i = 0; i < list.count; i++) {
        known.faces[list.face[i].dimension]++;
        known.bounded[list.face[i].dimension] += within == NULL && is_bounded(&list, &list.face[i]);
    }
    for (uint32_t k = 0; within == NULL && k <= known.dimension; k++) {
        known.characteristic[k] = coefficient(planes, k);
    }
    free(list.face);
    rows_clear(&all);
    return known;
}

/* Frees the counts. */
static void expect_truth(tsw_counts *counts, const truth *known) {
    EXPECT_EQ(tsw_counts_dimension(counts), known->dimension);
    EXPECT_EQ(tsw_counts_get(counts, TSW_COUNT_DISTINCT), known->distinct);
    for (uint32_t k = 0; k < DIMENSIONS; k++) {
        EXPECT_EQ(tsw_counts_faces(counts, k), known->faces[k]);
        EXPECT_EQ(tsw_counts_bounded_faces(counts, k), known->bounded[k]);
        EXPECT_EQ(tsw_counts_characteristic(counts, k), known->characteristic[k]);
    }
    tsw_counts_free(counts);
}

/* Unlike rows_input, this gives an empty input its dimension. */
static tsw_input *input_of(const test_rows *rows) {
    tsw_input *input = rows_input(rows);
    EXPECT_OK(tsw_input_add_d(input, NULL, 0, rows->columns));
    return input;
}

static void expect_counts(const test_rows *rows, const test_rows *within, const truth *known,
                          uint32_t parts, uint32_t threads) {
    tsw_input *input = input_of(rows);
    tsw_input *polyhedron = within != NULL ? input_of(within) : NULL;
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_threads(options, threads));
    for (int method = TSW_METHOD_SWEEP; method <= TSW_METHOD_DIRECT; method++) {
        tsw_counts *counts = NULL;
        tsw_merge *merge = NULL;
        EXPECT_OK(tsw_options_set_method(options, (tsw_method)method));
        EXPECT_OK(tsw_space_count(&counts, input, polyhedron, options));
        expect_truth(counts, known);
        EXPECT_OK(tsw_merge_new(&merge));
        for (uint32_t part = 0; part < parts; part++) {
            char *shard = NULL;
            EXPECT_OK(tsw_options_set_part(options, part, parts));
            EXPECT_OK(tsw_space_shard(&shard, input, polyhedron, options));
            EXPECT_OK(tsw_merge_add(merge, shard, strlen(shard)));
            tsw_free(shard);
        }
        EXPECT_OK(tsw_merge_counts(&counts, merge));
        expect_truth(counts, known);
        tsw_merge_free(merge);
    }
    tsw_options_free(options);
    tsw_input_free(polyhedron);
    tsw_input_free(input);
}

void check_space_counts(const test_rows *planes, const test_rows *within, test_random *random) {
    const truth known = truth_of(planes, within);
    const uint32_t parts = 1 + random_below(random, 3);
    expect_counts(planes, within, &known, parts, 1 + random_one_in(random, 8));
}

/* --- Streams --- */

/* The sign of a x - c at the face's point. */
void check_space_scales(const test_rows *planes, uint32_t copies, test_random *random) {
    const truth known = truth_of(planes, NULL);
    for (; copies > 0; copies--) {
        test_rows scaled;
        rows_init(&scaled, planes->kind, planes->columns);
        for (uint32_t row = 0; row < planes->count; row++) {
            rows_add(&scaled);
            for (uint32_t column = 0; column < planes->columns; column++) {
                mpq_set(rows_at(&scaled, row, column), rows_at(planes, row, column));
            }
        }
        rows_scale_columns(&scaled, random);
        expect_counts(&scaled, NULL, &known, 1, 1);
        rows_clear(&scaled);
    }
}

static int side_of_point(const test_rows *planes, uint32_t row, const tsw_space_face *found) {
    mpq_t sum;
    mpq_t term;
    mpq_inits(sum, term, NULL);
    for (uint32_t axis = 0; axis + 1 < planes->columns; axis++) {
        EXPECT_OK(tsw_space_face_point_q(term, found, axis));
        mpq_mul(term, term, rows_at(planes, row, axis));
        mpq_add(sum, sum, term);
    }
    const int order = mpq_cmp(sum, rows_at(planes, row, planes->columns - 1));
    mpq_clears(sum, term, NULL);
    return (order > 0) - (order < 0);
}

static void expect_new_face(const face_list *list, uint32_t dimension,
                            const tsw_space_face *found) {
    const test_rows *planes = list->rows;
    int8_t signs[MOST_ROWS];
    uint32_t through[MOST_ROWS];
    EXPECT_EQ(tsw_space_face_signs(signs, MOST_ROWS, found), planes->count);
    const uint32_t degree = tsw_space_face_rows(through, MOST_ROWS, found);
    uint32_t zeros = 0;
    for (uint32_t row = 0; row < planes->count; row++) {
        EXPECT_EQ(side_of_point(planes, row, found), signs[row]);
        EXPECT(signs[row] != 0 || (zeros < degree && through[zeros++] == row));
    }
    EXPECT_EQ(zeros, degree);
    size_t i = 0;
    while (i < list->count && memcmp(list->face[i].sign, signs, planes->count) != 0) {
        i++;
    }
    EXPECT(i < list->count && list->face[i].dimension == dimension && !list->face[i].seen);
    EXPECT_EQ(tsw_space_face_bounded(found), is_bounded(list, &list->face[i]));
    list->face[i].seen = true;
}

void check_space_streams(const test_rows *planes) {
    const face_list list = faces_of(planes, 0, false);
    const uint32_t top = planes->columns - 1;
    tsw_input *input = input_of(planes);
    for (uint32_t dimension = 0; dimension <= top; dimension += top) {
        tsw_space_faces *stream = NULL;
        EXPECT_OK(
            (dimension == 0 ? tsw_space_vertices_new : tsw_space_cells_new)(&stream, input, NULL));
        for (const tsw_space_face *found; (found = tsw_space_faces_next(stream)) != NULL;) {
            expect_new_face(&list, dimension, found);
        }
        EXPECT_OK(tsw_space_faces_status(stream));
        EXPECT(tsw_space_faces_next(stream) == NULL);
        tsw_space_faces_free(stream);
    }
    for (size_t i = 0; i < list.count; i++) {
        EXPECT_EQ(list.face[i].seen, list.face[i].dimension % top == 0);
    }
    free(list.face);
    tsw_input_free(input);
}

/* --- Solids --- */

/* Of the points in a set, each with a 1 after it, and without one column. */
static void minor(mpq_ptr value, const test_rows *points, uint32_t set, uint32_t columns) {
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(value, set == 0, 1);
    uint32_t row = 0;
    while (set != 0 && (set >> row & 1) == 0) {
        row++;
    }
    for (uint32_t k = 0, place = 0; set != 0 && k <= points->columns; k++) {
        if ((columns >> k & 1) != 0) {
            minor(term, points, set & (set - 1), columns & ~(1U << k));
            if (k < points->columns) {
                mpq_mul(term, term, rows_at(points, row, k));
            }
            (place++ % 2 == 0 ? mpq_add : mpq_sub)(value, value, term);
        }
    }
    mpq_clear(term);
}

/* Adds the hyperplane through a set of d points, if they span one, and to `hull` if it is a facet.
 */
static void add_spanned(test_rows *planes, test_rows *hull, const test_rows *points, uint32_t set) {
    const uint32_t d = points->columns;
    const uint32_t row = rows_add(planes);
    for (uint32_t k = 0; k <= d; k++) {
        minor(rows_at(planes, row, k), points, set, ((2U << d) - 1) & ~(1U << k));
        if ((k % 2 == 1) != (k == d)) {
            mpq_neg(rows_at(planes, row, k), rows_at(planes, row, k));
        }
    }
    bool side[3] = {false, false, false};
    mpq_t sum;
    mpq_t term;
    mpq_inits(sum, term, NULL);
    for (uint32_t point = 0; point < points->count; point++) {
        mpq_neg(sum, rows_at(planes, row, d));
        for (uint32_t k = 0; k < d; k++) {
            mpq_mul(term, rows_at(planes, row, k), rows_at(points, point, k));
            mpq_add(sum, sum, term);
        }
        side[1 + mpq_sgn(sum)] = true;
    }
    if (side[0] != side[2]) {
        const uint32_t facet = rows_copy(hull, planes, row);
        for (uint32_t k = 0; side[2] && k <= d; k++) {
            mpq_neg(rows_at(hull, facet, k), rows_at(hull, facet, k));
        }
    }
    for (uint32_t k = 0; !side[0] && !side[2] && k <= d; k++) { /* no hyperplane, or a flat solid */
        mpq_clear(rows_at(planes, row, k));
    }
    planes->count -= !side[0] && !side[2];
    mpq_clears(sum, term, NULL);
}

void check_solid(const test_rows *points) {
    test_rows planes = {.columns = points->columns + 1};
    test_rows hull = planes;
    for (uint32_t set = 0; set >> points->count == 0; set++) {
        if ((uint32_t)__builtin_popcount(set) == points->columns) {
            add_spanned(&planes, &hull, points, set);
        }
    }
    if (planes.count > 0) {
        const truth known = truth_of(&planes, &hull);
        expect_counts(points, NULL, &known, 2, 1);
    } else {
        tsw_input *input = input_of(points);
        tsw_counts *counts = NULL;
        EXPECT_STATUS(tsw_space_count(&counts, input, NULL, NULL), TSW_ERR_UNDETERMINED);
        tsw_input_free(input);
    }
    rows_clear(&planes);
    rows_clear(&hull);
}

/* --- Depth --- */

/* Each cell of the hyperplanes (x - q) u = 0, for the rows x that differ from q, is one way to
 * divide the rows by a hyperplane through q. */
static uint64_t depth_of(const test_rows *points, const test_rows *queries, uint32_t query) {
    test_rows normals = {.columns = points->columns + 1};
    for (uint32_t point = 0; point < points->count; point++) {
        uint32_t k = 0;
        while (k < points->columns &&
               mpq_equal(rows_at(points, point, k), rows_at(queries, query, k))) {
            k++;
        }
        const uint32_t row = k < points->columns ? rows_add(&normals) : 0;
        for (; k < points->columns; k++) {
            mpq_sub(rows_at(&normals, row, k), rows_at(points, point, k),
                    rows_at(queries, query, k));
        }
    }
    const face_list list = faces_of(&normals, 0, true);
    uint64_t least = points->count;
    for (size_t i = 0; i < list.count; i++) {
        uint64_t inside = points->count;
        for (uint32_t row = 0; row < normals.count; row++) {
            inside -= list.face[i].sign[row] < 0;
        }
        least = inside < least ? inside : least;
    }
    free(list.face);
    rows_clear(&normals);
    return least;
}

void check_space_depths(const test_rows *points, const test_rows *queries, uint32_t threads) {
    tsw_input *input = input_of(points);
    tsw_input *asked = input_of(queries);
    tsw_options *options = NULL;
    uint64_t depths[3][MOST_ROWS];
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_threads(options, threads));
    EXPECT_OK(tsw_space_depths(depths[0], input, NULL, options));
    EXPECT_OK(tsw_space_depths(depths[1], input, input, options));
    EXPECT_OK(tsw_space_depths(depths[2], input, asked, options));
    for (uint32_t row = 0; row < points->count; row++) {
        EXPECT_EQ(depths[0][row], depth_of(points, points, row));
        EXPECT_EQ(depths[1][row], depths[0][row]);
    }
    for (uint32_t row = 0; row < queries->count; row++) {
        EXPECT_EQ(depths[2][row], depth_of(points, queries, row));
    }
    tsw_options_free(options);
    tsw_input_free(asked);
    tsw_input_free(input);
}

/* --- Cases --- */

/* Scales the columns, or adds to each a multiple of another, which keeps all coincidences; the last
 * of a hyperplane is only added to. A nudge then turns some of them into near misses. */
static void disguise_rows(test_rows *rows, uint32_t dimension, uint32_t disguise) {
    static const uint32_t bits[] = {3, 14, 29, 61, 200, 700};
    test_random random = random_seeded(disguise);
    /* Elimination multiplies lengths, so only the smallest cases can afford long numbers. */
    const bool small = dimension <= 2 || (dimension == 3 && rows->kind == TSW_PLANES);
    if (small && disguise % 4 == 1) {
        rows_scale_columns(rows, &random);
        return;
    }
    const uint32_t length = small && disguise % 4 == 2
                                ? random_length(&random)
                                : bits[disguise % (small ? COUNT_OF(bits) : 4)];
    mpq_t factor;
    mpq_t term;
    mpq_inits(factor, term, NULL);
    for (uint32_t to = 0; to < rows->columns; to++) {
        const uint32_t from = random_below(&random, dimension);
        random_integer(mpq_numref(factor), &random, length);
        mpz_set_ui(mpq_denref(factor), disguise % 5 == 0 ? 1000 : 1);
        mpq_canonicalize(factor);
        for (uint32_t row = 0; from != to && row < rows->count; row++) {
            mpq_mul(term, factor, rows_at(rows, row, from));
            mpq_add(rows_at(rows, row, to), rows_at(rows, row, to), term);
        }
    }
    for (uint32_t row = 0; disguise % 7 < 2 && row < rows->count; row += 2) {
        mpq_ptr last = rows_at(rows, row, rows->columns - 1);
        mpq_set_si(term, random_between(&random, -1, 1), 1);
        mpq_div_2exp(term, term, 48 + random_below(&random, 8));
        mpq_add(last, last, term);
    }
    mpq_clears(factor, term, NULL);
}

void space_rows(test_rows *rows, tsw_kind kind, uint32_t dimension, uint32_t most,
                uint32_t disguise, test_random *random) {
    const int32_t reach = random_between(random, 1, 3);
    const uint32_t fixed =
        random_below(random, 4 * dimension); /* if a column, it is 0 in every row */
    const uint32_t count = most - (random_one_in(random, 4) ? random_below(random, most + 1) : 0);
    rows_init(rows, kind, dimension + (kind == TSW_PLANES));
    for (uint32_t tries = 0; rows->count < count && tries < 4 * count; tries++) {
        int32_t value[DIMENSIONS] = {0};
        bool usable = kind != TSW_PLANES;
        for (uint32_t k = 0; k < rows->columns; k++) {
            value[k] = k == fixed ? 0 : random_between(random, -reach, reach);
            usable |= k < dimension && value[k] != 0;
        }
        if (usable) {
            rows_add_integers(rows, value);
        }
    }
    if (disguise > 0) {
        disguise_rows(rows, dimension, disguise);
    }
}

void check_space_case(test_random *random) {
    enum { COUNTS, WITHIN, STREAMS, SOLID, DEPTHS, TASKS };
    const uint32_t task = random_below(random, TASKS);
    const uint32_t dimension = 1 + random_below(random, task == SOLID ? 3 : 5);
    const uint32_t disguise = random_one_in(random, 2) ? random_below(random, 256) : 0;
    const uint32_t mode = random_below(random, FLOAT_MODES);
    const uint32_t most = dimension <= 2 ? 7 : 6;
    const tsw_kind kind = task >= SOLID ? TSW_SPACE_POINTS : TSW_PLANES;
    test_rows others;
    test_rows rows;
    space_rows(&others, kind, dimension, dimension <= 3 ? 4 : 2, disguise, random);
    space_rows(&rows, kind, dimension, task == SOLID ? 5 : most - (task == WITHIN), disguise,
               random);
    float_mode_set(mode);
    if (task <= WITHIN) {
        check_space_counts(&rows, task == WITHIN ? &others : NULL, random);
    } else if (task == STREAMS) {
        check_space_streams(&rows);
    } else if (task == SOLID) {
        check_solid(&rows);
    } else {
        check_space_depths(&rows, &others, 1 + random_one_in(random, 8));
    }
    float_mode_end(mode);
    rows_clear(&rows);
    rows_clear(&others);
}
