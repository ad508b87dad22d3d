/* Triples are evaluated when they are first needed, and kept at the greatest precision so far. */
#include "predicates/stages/algebraic.h"

#include "base/memory.h"
#include "number/algebraic/ball.h"
#include "predicates/rounding/irrational.h"
#include "predicates/signs/ladder.h"

/* A test has at most 48 terms, each a product of up to six entries. As a share of the product of
 * the operands' scales, its error is below 2^(ERROR_BITS - P). */
enum { TERM_BITS = 6, ERROR_BITS = 10 };

enum { FIRST_PRECISION = 512, MOST_SLOTS = 1 << 16, BRIEF_SLOTS = 8 };

typedef struct slot {
    tsi_triple triple;
    uint64_t precision; /* 0 until it is first used */
    uint32_t index;
} slot;

struct tsi_approximations {
    uint64_t precision;
    size_t mask[2]; /* of the lines' table, and of the points' after it */
    slot slots[];
};

tsi_approximations *tsi_approximations_new(const tsi_coordinates *coordinates, bool brief) {
    const uint32_t count[2] = {coordinates->lines, coordinates->points};
    size_t size[2] = {1, 1};
    for (int k = 0; k < 2; k++) {
        while (size[k] < count[k] && size[k] < (brief ? BRIEF_SLOTS : MOST_SLOTS)) {
            size[k] *= 2;
        }
    }
    tsi_approximations *made = tsi_allocate(1, sizeof *made + (size[0] + size[1]) * sizeof(slot));
    if (made != NULL) {
        made->precision = FIRST_PRECISION;
        made->mask[0] = size[0] - 1;
        made->mask[1] = size[1] - 1;
    }
    return made;
}

void tsi_approximations_free(tsi_approximations *approximations) {
    for (size_t i = 0;
         approximations != NULL && i < approximations->mask[0] + approximations->mask[1] + 2; i++) {
        if (approximations->slots[i].precision > 0) {
            tsi_triple_clear(&approximations->slots[i].triple);
        }
    }
    free(approximations);
}

static uint64_t set_precision(tsi_predicates *predicates, uint64_t bits) {
    const uint64_t before = predicates->approximations->precision;
    predicates->approximations->precision = bits;
    return before;
}

/* --- Triples --- */

static uint64_t length_of(const tsi_triple *triple) {
    uint64_t most = 0;
    for (int k = 0; k < 3; k++) {
        const uint64_t bits = mpz_sizeinbase(triple->c[k], 2);
        most = bits > most ? bits : most;
    }
    return most;
}

static void cut_off(tsi_triple *to, const tsi_triple *from, uint64_t bits) {
    for (int k = 0; k < 3; k++) {
        mpz_tdiv_q_2exp(to->c[k], from->c[k], (mp_bitcnt_t)bits);
    }
}

/* Cuts a triple whose errors are below 2^error down to the precision, if that leaves them below
 * half a unit. An entry that is truly 0 then is 0, and none has the wrong sign. */
static bool normalise(tsi_triple *triple, uint64_t error, uint64_t precision) {
    const uint64_t length = length_of(triple);
    if (length < precision + error + 1) {
        return false;
    }
    cut_off(triple, triple, length - precision);
    return true;
}

/* The cells of a point, or of a whole line. */
typedef struct row {
    size_t first, cells;
} row;

static row row_of(const tsi_coordinates *coordinates, uint32_t index) {
    return (row){(size_t)coordinates->source[index] * coordinates->columns, coordinates->columns};
}

/* The row's cells as a triple, with 1 for a missing third. */
static bool evaluate_row(tsi_triple *triple, const tsi_expressions *all, row cells,
                         uint64_t working, uint64_t precision) {
    const tsi_number one = tsi_number_from_parts(1, 0, 0);
    tsi_ball ball;
    tsi_ball_init(&ball);
    uint64_t error = 0;
    bool bounded = true;
    for (size_t k = 0; k < 3 && bounded; k++) {
        const size_t cell = cells.first + k;
        const tsi_expression *expression = k < cells.cells ? tsi_expression_at(all, cell) : NULL;
        if (expression != NULL) {
            bounded = tsi_ball_evaluate(&ball, expression->program, working);
        } else {
            tsi_ball_set_number(&ball, k < cells.cells ? &(*all->numbers)[cell] : &one, working);
        }
        mpz_swap(triple->c[k], ball.middle);
        const uint64_t own = mpz_sizeinbase(ball.radius, 2);
        error = own > error ? own : error;
    }
    tsi_ball_clear(&ball);
    return bounded && normalise(triple, error, precision);
}

/* From (a, b, 1) for y = a x + b, or from (a, b, c) for a x + b y = c. */
static void direct_line(tsi_triple *line, const tsi_number *signs, size_t cells) {
    if (cells == 2) {
        mpz_swap(line->c[1], line->c[2]);
        mpz_neg(line->c[0], line->c[0]);
    }
    mpz_neg(line->c[2], line->c[2]);
    const int upward = tsi_number_sign(&signs[1]);
    if (cells == 3 && (upward < 0 || (upward == 0 && tsi_number_sign(&signs[0]) > 0))) {
        tsi_triple_negate(line);
    }
}

/* An entry has two products, and each is off by little more than 4 times 2^working. */
static bool join_ends(tsi_triple *line, tsi_predicates *predicates, const uint32_t ends[2],
                      uint64_t working, uint64_t precision) {
    TSI_CHECK(ends[0] != ends[1]);
    const uint64_t usual = set_precision(predicates, working);
    tsi_triple_cross(line, tsi_exact_point(&predicates->end[0], predicates, ends[0]),
                     tsi_exact_point(&predicates->end[1], predicates, ends[1]));
    set_precision(predicates, usual);
    return normalise(line, working + 4, precision);
}

static void fill(slot *kept, tsi_predicates *predicates, bool line) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const bool joined = line && coordinates->ends != NULL;
    const row cells = joined ? (row){0, 0} : row_of(coordinates, kept->index);
    for (uint64_t working = kept->precision + 32;
         joined ? !join_ends(&kept->triple, predicates, coordinates->ends[kept->index], working,
                             kept->precision)
                : !evaluate_row(&kept->triple, coordinates->expressions, cells, working,
                                kept->precision);) {
        working *= 2;
    }
    if (line && !joined) {
        direct_line(&kept->triple, &(*coordinates->expressions->numbers)[cells.first], cells.cells);
    }
}

static const tsi_triple *fetch(tsi_triple *scratch, tsi_predicates *predicates, uint32_t index,
                               bool line) {
    tsi_approximations *all = predicates->approximations;
    slot *kept =
        &all->slots[line ? index & all->mask[0] : all->mask[0] + 1 + (index & all->mask[1])];
    if (kept->precision < all->precision || kept->index != index) {
        if (kept->precision == 0) {
            tsi_triple_init(&kept->triple);
        }
        /* With some to spare, since the next test may need a little more. */
        kept->precision = all->precision + all->precision / 4 + 64;
        kept->index = index;
        fill(kept, predicates, line);
    }
    cut_off(scratch, &kept->triple, kept->precision - all->precision);
    return scratch;
}

static const tsi_triple *point_of(tsi_triple *scratch, tsi_predicates *predicates, uint32_t point) {
    return fetch(scratch, predicates, point, false);
}

static const tsi_triple *line_of(tsi_triple *scratch, tsi_predicates *predicates, uint32_t line) {
    return fetch(scratch, predicates, line, true);
}

/* --- Signs --- */

/* What the factors of a test have together. */
typedef struct operands {
    uint64_t height;
    uint32_t generators;
    uint32_t numbered;   /* factors, each of which has the scale 2^P */
    uint64_t loose_bits; /* the scale of the others, which are exact integers */
} operands;

static uint64_t height_of(const tsi_number *number) {
    if (number->five == TSI_NUMBER_BIG) {
        return tsi_number_bits(number);
    }
    return tsi_word_length((uint64_t)llabs(number->mantissa) | 1) + (uint64_t)abs(number->two) +
           3 * (uint64_t)abs(number->five);
}

/* Times the product of its denominators, a row is a triple of algebraic integers. */
static void add_row(operands *sum, const tsi_coordinates *coordinates, uint32_t index) {
    const tsi_expressions *all = coordinates->expressions;
    const row cells = row_of(coordinates, index);
    for (size_t cell = cells.first; cell < cells.first + cells.cells; cell++) {
        const tsi_expression *expression = tsi_expression_at(all, cell);
        sum->height += expression != NULL ? expression->height : height_of(&(*all->numbers)[cell]);
        sum->generators |= expression != NULL ? expression->generators : 0;
    }
}

static void add_factor(operands *sum, const tsi_coordinates *coordinates, tsi_factor factor) {
    if (factor.kind == TSI_LOOSE_FACTOR) {
        const uint64_t bits = length_of(factor.loose->exact);
        sum->height += bits;
        sum->loose_bits += bits;
    } else if (factor.kind == TSI_LINE_FACTOR && coordinates->ends != NULL) {
        add_row(sum, coordinates, coordinates->ends[factor.index][0]);
        add_row(sum, coordinates, coordinates->ends[factor.index][1]);
        sum->height++;
        sum->numbered++;
    } else if (factor.kind != TSI_NO_FACTOR) {
        add_row(sum, coordinates, factor.index);
        sum->numbered++;
    }
}

static int sign_of_test(tsi_predicates *predicates, const tsi_test *test) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const tsi_operand *const operand[3] = {&test->a, &test->b, &test->c};
    operands sum = {0};
    for (int k = 0; k < 3; k++) {
        add_factor(&sum, coordinates, operand[k]->first);
        add_factor(&sum, coordinates, operand[k]->second);
    }
    const uint64_t degree = tsi_degree_of(sum.generators, coordinates->cosine_degree);
    const uint64_t decisive = (sum.height + TERM_BITS) * degree + ERROR_BITS + 7;
    const uint64_t usual = predicates->approximations->precision;
    int sign = TSI_UNSURE;
    for (uint64_t bits = FIRST_PRECISION; sign == TSI_UNSURE; bits *= 4) {
        const uint64_t precision = bits < decisive / 2 ? bits : decisive;
        set_precision(predicates, precision);
        (void)tsi_exact_value(predicates, test);
        if (mpz_sizeinbase(predicates->value, 2) + precision >
            sum.numbered * precision + sum.loose_bits + ERROR_BITS) {
            sign = mpz_sgn(predicates->value);
        } else if (precision == decisive) {
            sign = 0;
        }
    }
    set_precision(predicates, usual);
    return sign;
}

const tsi_arithmetic tsi_algebraic_arithmetic = {.rational = false,
                                                 .point = point_of,
                                                 .line = line_of,
                                                 .set_precision = set_precision,
                                                 .sign = sign_of_test,
                                                 .coordinate = tsi_irrational_coordinate};
