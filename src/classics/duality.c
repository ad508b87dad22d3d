/* The duality between points and lines, for whole inputs and for single pieces: segments, rays and
 * lines. A piece is held as two homogeneous points, of which an end at infinity has W = 0, so all
 * three kinds take the same tests. */
#include "base/memory.h"
#include "base/options.h"
#include "input/input.h"
#include "predicates/stages/triple.h"
#include <topsweep/plane.h>

struct tsw_piece {
    tsw_shape shape;
    tsi_triple point[2];
    tsi_triple end[2]; /* those points, or directions with W = 0 */
    tsi_triple line;   /* all 0 if the points are equal */
};

/* a x + b y = c is y = -(a / b) x + c / b. */
static tsw_status add_dual_point(tsw_input *points, mpq_t value[3], uint32_t columns) {
    if (columns == 2) {
        mpq_neg(value[0], value[0]);
    } else if (mpq_sgn(value[1]) == 0) {
        return TSW_ERR_UNDETERMINED;
    } else {
        mpq_div(value[0], value[0], value[1]);
        mpq_div(value[1], value[2], value[1]);
    }
    return tsw_input_add_q(points, (mpq_srcptr[]){value[0], value[1]}, 1, 2);
}

/* The same as X Y W. The row a b stands for -a x + y = b. */
static tsw_status add_homogeneous_point(tsw_input *points, mpq_t value[3], uint32_t columns) {
    if (columns == 2) {
        mpq_neg(value[0], value[0]);
        mpq_set_ui(value[2], 1, 1);
    } else {
        mpq_swap(value[1], value[2]);
    }
    return tsw_input_add_q(points, (mpq_srcptr[]){value[0], value[1], value[2]}, 1, 3);
}

/* The dual of (X, Y, W) is W y = X x + Y. */
static tsw_status add_projective_line(tsw_input *lines, mpq_t value[3], uint32_t columns) {
    if (columns == 2) {
        mpq_set_ui(value[2], 1, 1);
    }
    mpq_neg(value[0], value[0]);
    return tsw_input_add_q(lines, (mpq_srcptr[]){value[0], value[2], value[1]}, 1, 3);
}

typedef tsw_status add_dual(tsw_input *dual, mpq_t value[3], uint32_t columns);

/* Lines that it makes are projective. */
static tsw_status map_rows(tsw_input **dual, tsw_kind kind, const tsw_input *input, add_dual *add) {
    TSI_TRY(tsi_require_memory(NULL, (uint64_t)input->rows * 256 + input->bits));
    TSI_TRY(tsw_input_new(dual, kind));
    (*dual)->projective = kind == TSW_LINES;
    tsw_status status = TSW_OK;
    mpq_t value[3];
    mpq_inits(value[0], value[1], value[2], NULL);
    for (uint32_t row = 0; row < input->rows && status == TSW_OK; row++) {
        for (uint32_t k = 0; k < input->columns; k++) {
            tsi_number_get_q(value[k], &tsi_input_row(input, row)[k]);
        }
        status = add(*dual, value, input->columns);
    }
    mpq_clears(value[0], value[1], value[2], NULL);
    if (status != TSW_OK) {
        tsw_input_free(*dual);
        *dual = NULL;
    }
    return status;
}

tsw_status tsw_dual_projective(tsw_input **dual, const tsw_input *input) {
    if (dual == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *dual = NULL;
    const tsw_kind kind = tsw_input_kind(input);
    const bool homogeneous = kind == TSW_SPACE_POINTS && (input->columns == 3 || input->rows == 0);
    if (kind != TSW_POINTS && kind != TSW_LINES && !homogeneous) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(input));
    return kind == TSW_LINES ? map_rows(dual, TSW_SPACE_POINTS, input, add_homogeneous_point)
                             : map_rows(dual, TSW_LINES, input, add_projective_line);
}

tsw_status tsw_dual(tsw_input **dual, const tsw_input *input) {
    if (dual == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *dual = NULL;
    if (input == NULL || (input->kind != TSW_POINTS && input->kind != TSW_LINES)) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(input));
    return input->kind == TSW_POINTS ? tsi_input_dual(dual, input, NULL)
                                     : map_rows(dual, TSW_POINTS, input, add_dual_point);
}

static tsw_status read_points(tsw_piece *piece, tsi_values values) {
    tsw_status status = TSW_OK;
    mpq_t value[2];
    mpq_inits(value[0], value[1], NULL);
    for (size_t i = 0; i < 4 && status == TSW_OK; i++) {
        tsi_number number;
        status = tsi_number_from_values(&number, values, i);
        tsi_number_get_q(value[i % 2], &number);
        tsi_number_clear(&number);
        if (i % 2 == 1) {
            tsi_triple_set_q(&piece->point[i / 2], value[0], value[1], NULL);
        }
    }
    mpq_clears(value[0], value[1], NULL);
    return status;
}

static tsw_status find_ends(tsw_piece *piece) {
    const tsi_triple *line = &piece->line;
    tsi_triple_cross(&piece->line, &piece->point[0], &piece->point[1]);
    if (piece->shape != TSW_SHAPE_SEGMENT && mpz_sgn(line->c[0]) == 0 && mpz_sgn(line->c[1]) == 0) {
        return TSW_ERR_NOT_A_LINE;
    }
    mpz_t scratch;
    mpz_init(scratch);
    for (int i = 0; i < 2; i++) {
        tsi_triple *end = &piece->end[i];
        if (piece->shape == TSW_SHAPE_SEGMENT || (piece->shape == TSW_SHAPE_RAY && i == 0)) {
            tsi_triple_set(end, &piece->point[i]);
        } else {
            mpz_mul_si(end->c[0], line->c[1], i == 0 ? -1 : 1);
            mpz_mul_si(end->c[1], line->c[0], i == 0 ? 1 : -1);
        }
        tsi_triple_reduce(end, scratch);
    }
    mpz_clear(scratch);
    return TSW_OK;
}

static void for_each_triple(tsw_piece *piece, void (*visit)(tsi_triple *)) {
    for (int i = 0; i < 2; i++) {
        visit(&piece->point[i]);
        visit(&piece->end[i]);
    }
    visit(&piece->line);
}

static tsw_status piece_new(tsw_piece **piece, tsw_shape shape, tsi_values values) {
    if (piece == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *piece = NULL;
    if (values.array == NULL || shape < TSW_SHAPE_SEGMENT || shape > TSW_SHAPE_LINE) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_piece *made = tsi_allocate(1, sizeof *made);
    if (made == NULL) {
        return TSW_ERR_MEMORY;
    }
    made->shape = shape;
    for_each_triple(made, tsi_triple_init);
    tsw_status status = read_points(made, values);
    if (status == TSW_OK) {
        status = find_ends(made);
    }
    if (status == TSW_OK) {
        *piece = made;
    } else {
        tsw_piece_free(made);
    }
    return status;
}

tsw_status tsw_piece_new_d(tsw_piece **piece, tsw_shape shape, const double *values) {
    return piece_new(piece, shape, (tsi_values){TSI_VALUES_D, values});
}

tsw_status tsw_piece_new_i64(tsw_piece **piece, tsw_shape shape, const int64_t *values) {
    return piece_new(piece, shape, (tsi_values){TSI_VALUES_I64, values});
}

tsw_status tsw_piece_new_q(tsw_piece **piece, tsw_shape shape, const mpq_srcptr *values) {
    return piece_new(piece, shape, (tsi_values){TSI_VALUES_Q, values});
}

tsw_status tsw_piece_new_str(tsw_piece **piece, tsw_shape shape, const char *const *values) {
    return piece_new(piece, shape, (tsi_values){TSI_VALUES_STR, values});
}

void tsw_piece_free(tsw_piece *piece) {
    if (piece != NULL) {
        for_each_triple(piece, tsi_triple_clear);
        free(piece);
    }
}

/* The dual of (X, Y, W) is W y = X x + Y. */
tsw_status tsw_piece_wedge_q(mpq_ptr a, mpq_ptr b, mpq_ptr c, const tsw_piece *piece,
                             uint32_t side) {
    if (a == NULL || b == NULL || c == NULL || piece == NULL || side > 1) {
        return TSW_ERR_ARGUMENT;
    }
    mpq_set_z(a, piece->end[side].c[0]);
    mpq_neg(a, a);
    mpq_set_z(b, piece->end[side].c[2]);
    mpq_set_z(c, piece->end[side].c[1]);
    return TSW_OK;
}

static int side_of(const tsi_triple *point, const tsi_triple *line) {
    mpz_t value;
    mpz_init(value);
    tsi_triple_dot(value, point, line);
    const int sign = mpz_sgn(value);
    mpz_clear(value);
    return sign;
}

static bool lies_on(const tsw_piece *piece, const tsi_triple *line) {
    return side_of(&piece->point[0], line) == 0 && side_of(&piece->point[1], line) == 0;
}

/* An end at infinity is not part of the piece, so a parallel line does not meet it there. */
static bool meets_line(const tsw_piece *piece, const tsi_triple *line) {
    return side_of(&piece->end[0], line) * side_of(&piece->end[1], line) < 0 ||
           side_of(&piece->point[0], line) == 0 || side_of(&piece->point[1], line) == 0;
}

/* `twice` has the point two times, as the ends of a segment. */
static tsw_status wedge_holds(bool *holds, const tsw_piece *piece, tsi_values twice) {
    if (holds == NULL || piece == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_piece *point = NULL;
    const tsw_status status = piece_new(&point, TSW_SHAPE_SEGMENT, twice);
    if (status == TSW_OK) {
        /* (X, Y, W) is the dual of the line (X, W, -Y). */
        tsi_triple *line = &point->point[0];
        mpz_swap(line->c[1], line->c[2]);
        mpz_neg(line->c[2], line->c[2]);
        *holds = meets_line(piece, line);
    }
    tsw_piece_free(point);
    return status;
}

tsw_status tsw_piece_wedge_holds_q(bool *holds, const tsw_piece *piece, mpq_srcptr x,
                                   mpq_srcptr y) {
    return wedge_holds(holds, piece, (tsi_values){TSI_VALUES_Q, (mpq_srcptr[]){x, y, x, y}});
}

tsw_status tsw_piece_wedge_holds_d(bool *holds, const tsw_piece *piece, const double xy[2]) {
    if (xy == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    return wedge_holds(holds, piece,
                       (tsi_values){TSI_VALUES_D, (double[]){xy[0], xy[1], xy[0], xy[1]}});
}

tsw_status tsw_piece_wedge_holds_str(bool *holds, const tsw_piece *piece, const char *x,
                                     const char *y) {
    return wedge_holds(holds, piece, (tsi_values){TSI_VALUES_STR, (const char *[]){x, y, x, y}});
}

static bool is_finite(const tsi_triple *end) {
    return mpz_sgn(end->c[2]) != 0;
}

/* From left to right, for ends on one line. */
static int compare_ends(const tsi_triple *a, const tsi_triple *b) {
    const bool both_infinite = !is_finite(a) && !is_finite(b);
    int sign = 0;
    mpz_t value;
    mpz_init(value);
    for (int k = 0; k < 2 && sign == 0; k++) {
        if (both_infinite) {
            mpz_sub(value, a->c[k], b->c[k]);
        } else {
            tsi_triple_minor(value, a, b, k, 2);
        }
        sign = mpz_sgn(value);
    }
    mpz_clear(value);
    return sign;
}

static tsw_shape overlap(const tsw_piece *first, const tsw_piece *second) {
    static const tsw_shape by_finite_ends[] = {TSW_SHAPE_LINE, TSW_SHAPE_RAY, TSW_SHAPE_SEGMENT};
    const int i = compare_ends(&first->end[0], &first->end[1]) > 0;
    const int j = compare_ends(&second->end[0], &second->end[1]) > 0;
    const tsi_triple *left = &first->end[i];
    const tsi_triple *right = &first->end[1 - i];
    left = compare_ends(left, &second->end[j]) > 0 ? left : &second->end[j];
    right = compare_ends(right, &second->end[1 - j]) < 0 ? right : &second->end[1 - j];
    const int length = compare_ends(right, left);
    if (length <= 0) {
        return length == 0 ? TSW_SHAPE_POINT : TSW_SHAPE_EMPTY;
    }
    return by_finite_ends[is_finite(left) + is_finite(right)];
}

tsw_status tsw_pieces_meet(tsw_shape *common, const tsw_piece *first, const tsw_piece *second) {
    if (common == NULL || first == NULL || second == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (lies_on(first, &second->line) && lies_on(second, &first->line)) {
        *common = overlap(first, second);
    } else {
        const bool meet = meets_line(first, &second->line) && meets_line(second, &first->line);
        *common = meet ? TSW_SHAPE_POINT : TSW_SHAPE_EMPTY;
    }
    return TSW_OK;
}
