/* Cosines are computed when first needed, and kept. A test among corners and chords runs once, at
 * the decisive precision. One with a rational point starts with few bits, and doubles them
 * until the answer is certain. */
#include "predicates/stages/polygon.h"

#include "base/memory.h"
#include "number/algebraic/ball.h"
#include "predicates/rounding/irrational.h"
#include "predicates/signs/ladder.h"

enum { FIRST_PRECISION = 128 };
enum { LONG_PRECISION = 1024 }; /* beyond this, it pays to look for cancellation symbolically */

typedef struct cosine {
    mpz_t value;
    uint64_t precision; /* 0 until it is first needed */
    int32_t weight[3];  /* scratch space of reduced_sign */
} cosine;

struct tsi_cosines {
    int32_t quarter; /* N: angles are in units of pi / 2N */
    uint32_t degree;
    uint64_t precision;
    mpz_t term;
    cosine table[]; /* for the angles 0 to N */
};

static uint64_t decisive_precision(const tsi_cosines *cosines, uint64_t height) {
    return (7 + height) * cosines->degree + 8;
}

tsi_cosines *tsi_cosines_new(uint32_t corners) {
    tsi_cosines *cosines = tsi_allocate(1, sizeof *cosines + (corners + 1) * sizeof(cosine));
    if (cosines != NULL) {
        cosines->quarter = (int32_t)corners;
        cosines->degree = tsi_totient(4 * corners) / 2;
        cosines->precision = decisive_precision(cosines, 0);
        mpz_init(cosines->term);
    }
    return cosines;
}

void tsi_cosines_free(tsi_cosines *cosines) {
    if (cosines == NULL) {
        return;
    }
    for (int32_t angle = 0; angle <= cosines->quarter; angle++) {
        if (cosines->table[angle].precision > 0) {
            mpz_clear(cosines->table[angle].value);
        }
    }
    mpz_clear(cosines->term);
    free(cosines);
}

/* Sets P. At first it is decisive for h = 0. */
static uint64_t set_precision(tsi_predicates *predicates, uint64_t bits) {
    const uint64_t before = predicates->cosines->precision;
    predicates->cosines->precision = bits;
    return before;
}

static void compute(tsi_cosines *cosines, int32_t angle) {
    cosine *entry = &cosines->table[angle];
    if (entry->precision == 0) {
        mpz_init(entry->value);
    }
    entry->precision = cosines->precision;
    tsi_fixed_cosine(entry->value, (uint32_t)angle, 2 * (uint32_t)cosines->quarter,
                     entry->precision);
}

/* The cosine of any angle is *sign times that of the result, which is from 0 to N. */
static int32_t fold(int *sign, int32_t quarter, int32_t angle) {
    angle = abs(angle) % (4 * quarter);
    angle = angle > 2 * quarter ? 4 * quarter - angle : angle;
    *sign = angle > quarter ? -1 : 1;
    return angle > quarter ? 2 * quarter - angle : angle;
}

/* The cosine of any angle is *sign times the result, within 2 units. */
static mpz_srcptr fetch(int *sign, tsi_cosines *cosines, int32_t angle) {
    angle = fold(sign, cosines->quarter, angle);
    const cosine *entry = &cosines->table[angle];
    if (entry->precision < cosines->precision) {
        compute(cosines, angle);
    }
    if (entry->precision == cosines->precision) {
        return entry->value;
    }
    mpz_tdiv_q_2exp(cosines->term, entry->value,
                    (mp_bitcnt_t)(entry->precision - cosines->precision));
    return cosines->term;
}

/* Stands for the triple (cos turn, sin turn, cos reach). */
typedef struct angles {
    int32_t turn, reach;
} angles;

static int32_t entry_angle(const tsi_cosines *cosines, angles of, int k) {
    return k == 2 ? of.reach : of.turn - k * cosines->quarter;
}

static void set_triple(tsi_triple *triple, tsi_cosines *cosines, angles of) {
    for (int k = 0; k < 3; k++) {
        int sign = 0;
        mpz_set(triple->c[k], fetch(&sign, cosines, entry_angle(cosines, of, k)));
        if (sign < 0) {
            mpz_neg(triple->c[k], triple->c[k]);
        }
    }
}

/* The chord from corner i to corner j is x cos t + y sin t = cos(pi (i - j) / N), where
 * t = pi (i + j) / N. It has the right direction if 0 < t <= pi, modulo 2 pi. */
static angles chord_angles(const tsi_coordinates *coordinates, uint32_t line) {
    const int32_t half = 2 * (int32_t)coordinates->corners;
    const int32_t i = (int32_t)coordinates->source[coordinates->ends[line][0]];
    const int32_t j = (int32_t)coordinates->source[coordinates->ends[line][1]];
    const int32_t turn = 2 * (i + j);
    return turn <= half ? (angles){turn, 2 * (i - j) + half} : (angles){turn - half, 2 * (i - j)};
}

static angles corner_angles(const tsi_coordinates *coordinates, uint32_t point) {
    return (angles){4 * (int32_t)coordinates->source[point], 0};
}

static const tsi_triple *exact_corner(tsi_triple *corner, tsi_predicates *predicates,
                                      uint32_t point) {
    set_triple(corner, predicates->cosines, corner_angles(predicates->coordinates, point));
    return corner;
}

static const tsi_triple *exact_chord(tsi_triple *chord, tsi_predicates *predicates, uint32_t line) {
    set_triple(chord, predicates->cosines, chord_angles(predicates->coordinates, line));
    return chord;
}

static bool within_error(const tsi_predicates *predicates, mpz_srcptr value, uint32_t degree,
                         uint64_t height) {
    return mpz_sizeinbase(value, 2) <= (degree - 1) * predicates->cosines->precision + 7 + height;
}

static int sign_of_value(const tsi_predicates *predicates, uint32_t degree) {
    return within_error(predicates, predicates->value, degree, 0) ? 0 : mpz_sgn(predicates->value);
}

/* The determinant is a sum of three products cos r sin s, and each is half of
 * sin(s + r) + sin(s - r): so no multiplication is needed. */
static int determinant(tsi_predicates *predicates, uint32_t a, uint32_t b, uint32_t c) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const angles chord[3] = {chord_angles(coordinates, a), chord_angles(coordinates, b),
                             chord_angles(coordinates, c)};
    mpz_set_ui(predicates->value, 0);
    for (int k = 0; k < 6; k++) {
        const int32_t between = chord[(k + 2) % 3].turn - chord[(k + 1) % 3].turn;
        const int32_t reach = k < 3 ? chord[k].reach : -chord[k - 3].reach;
        int sign = 0;
        mpz_srcptr term =
            fetch(&sign, predicates->cosines, between + reach - predicates->cosines->quarter);
        (sign > 0 ? mpz_add : mpz_sub)(predicates->value, predicates->value, term);
    }
    return sign_of_value(predicates, 1);
}

/* Adds weight * cos(angle) to entry k of a sum of cosines, times 2 - 2 cos(2 pi / p) for each prime
 * p that divides `rest`. */
static void add_weight(tsi_cosines *cosines, int k, int32_t angle, int32_t weight, int32_t rest) {
    if (rest == 1) {
        int sign = 0;
        cosine *entry = &cosines->table[fold(&sign, cosines->quarter, angle)];
        entry->weight[k] += sign * weight;
        return;
    }
    int32_t prime = 2;
    while (rest % prime != 0) {
        prime++;
    }
    while (rest % prime == 0) {
        rest /= prime;
    }
    const int32_t step = 4 * cosines->quarter / prime;
    add_weight(cosines, k, angle, 2 * weight, rest);
    add_weight(cosines, k, angle + step, -weight, rest);
    add_weight(cosines, k, angle - step, -weight, rest);
}

/* Sets the table's weights to a positive multiple of the triple that dot_sign means by `location`.
 */
static void set_weights(tsi_cosines *cosines, const tsi_coordinates *coordinates,
                        tsi_implicit_point location) {
    const int32_t order = 4 * cosines->quarter;
    for (int32_t angle = 0; angle <= cosines->quarter; angle++) {
        memset(cosines->table[angle].weight, 0, sizeof cosines->table[angle].weight);
    }
    const angles last = location.steep == TSW_NONE ? corner_angles(coordinates, location.shallow)
                                                   : chord_angles(coordinates, location.steep);
    for (int k = 0; k < 3; k++) {
        if (location.shallow == TSW_NONE || location.steep == TSW_NONE) {
            add_weight(cosines, k, entry_angle(cosines, last, k), 1, order);
            continue;
        }
        /* A minor has two products, and 2 cos r cos s = cos(r + s) + cos(r - s). */
        for (int term = 1; term <= 2; term++) {
            const int32_t r =
                entry_angle(cosines, chord_angles(coordinates, location.shallow), (k + term) % 3);
            const int32_t s = entry_angle(cosines, last, (k + 3 - term) % 3);
            add_weight(cosines, k, r + s, 3 - 2 * term, order);
            add_weight(cosines, k, r - s, 3 - 2 * term, order);
        }
    }
}

/* As dot_sign, or TSI_UNSURE, in a time that does not depend on how long the integers are. The
 * factors of add_weight are positive, and make every part of the sum that is 0 cancel term by term:
 * see docs/predicates.md. What is left is evaluated at the current precision. */
static int reduced_sign(tsi_predicates *predicates, const tsi_triple *integers,
                        tsi_implicit_point location) {
    tsi_cosines *cosines = predicates->cosines;
    mpz_ptr factor = predicates->factor[0].c[0];
    mpz_ptr term = predicates->factor[0].c[1];
    mpz_ptr error = predicates->factor[0].c[2];
    set_weights(cosines, predicates->coordinates, location);
    mpz_set_ui(predicates->value, 0);
    mpz_set_ui(error, 0);
    for (int32_t angle = 0; angle < cosines->quarter; angle++) {
        mpz_set_ui(factor, 0);
        for (int k = 0; k < 3; k++) {
            mpz_mul_si(term, integers->c[k], cosines->table[angle].weight[k]);
            mpz_add(factor, factor, term);
        }
        if (mpz_sgn(factor) != 0) {
            int sign = 0;
            mpz_addmul(predicates->value, factor, fetch(&sign, cosines, angle));
            mpz_abs(factor, factor);
            mpz_addmul_ui(error, factor, 2);
        }
    }
    return mpz_sgn(error) == 0 || mpz_cmpabs(predicates->value, error) > 0
               ? mpz_sgn(predicates->value)
               : TSI_UNSURE;
}

/* The sign of the product of an integer triple and a point; or, if location.shallow is TSW_NONE, of
 * that triple and the line location.steep. Overwrites the context's operand[0]. */
static int dot_sign(tsi_predicates *predicates, const tsi_triple *integers,
                    tsi_implicit_point location) {
    const bool line = location.shallow == TSW_NONE;
    const uint32_t degree = line ? 1 : tsi_implicit_degree(location);
    uint64_t height = 0;
    for (int k = 0; k < 3; k++) {
        const uint64_t bits = mpz_sizeinbase(integers->c[k], 2);
        height = bits > height ? bits : height;
    }
    /* Only a zero needs the decisive precision, which grows with the height. */
    const uint64_t decisive = decisive_precision(predicates->cosines, height);
    const uint64_t usual = predicates->cosines->precision;
    int sign = TSI_UNSURE;
    for (uint64_t bits = FIRST_PRECISION; sign == TSI_UNSURE; bits *= 2) {
        set_precision(predicates, bits < decisive ? bits : decisive);
        tsi_triple_dot(predicates->value, integers,
                       line ? tsi_exact_line(&predicates->operand[0], predicates, location.steep)
                            : tsi_exact_implicit(&predicates->operand[0], predicates, location));
        if (!within_error(predicates, predicates->value, degree, height)) {
            sign = mpz_sgn(predicates->value);
        } else if (bits >= decisive) {
            sign = 0;
        } else if (bits == FIRST_PRECISION && decisive > LONG_PRECISION) {
            sign = reduced_sign(predicates, integers, location);
        }
    }
    set_precision(predicates, usual);
    return sign;
}

/* The sign of the point's coordinate, less a fraction whose denominator is positive. */
static int compare_with_fraction(tsi_predicates *predicates, tsi_implicit_point location, int axis,
                                 mpz_srcptr numerator, mpz_srcptr denominator) {
    tsi_triple *form = &predicates->operand[1];
    mpz_set(form->c[axis], denominator);
    mpz_set_ui(form->c[1 - axis], 0);
    mpz_neg(form->c[2], numerator);
    tsi_triple_reduce(form, predicates->value);
    return dot_sign(predicates, form, location);
}

/* Only the first operand may be loose: a rational point, in a dot product or in a minor with W. */
static int sign_of_test(tsi_predicates *predicates, const tsi_test *test) {
    const tsi_operand b = test->b;
    if (test->a.first.kind == TSI_LOOSE_FACTOR) {
        const tsi_triple *point = test->a.first.loose->exact;
        TSI_CHECK(test->formula == TSI_DOT || (test->formula == TSI_MINOR && test->j == 2));
        if (test->formula == TSI_DOT) {
            return dot_sign(predicates, point, (tsi_implicit_point){TSW_NONE, b.first.index});
        }
        const tsi_implicit_point location = {b.first.index,
                                             tsi_is_product(b) ? b.second.index : TSW_NONE};
        return -compare_with_fraction(predicates, location, test->i, point->c[test->i],
                                      point->c[2]);
    }
    if (test->formula == TSI_DETERMINANT && b.first.kind == TSI_LINE_FACTOR && !tsi_is_product(b)) {
        return determinant(predicates, test->a.first.index, b.first.index, test->c.first.index);
    }
    return sign_of_value(predicates, tsi_exact_value(predicates, test));
}

const tsi_arithmetic tsi_polygon_arithmetic = {.rational = false,
                                               .point = exact_corner,
                                               .line = exact_chord,
                                               .set_precision = set_precision,
                                               .sign = sign_of_test,
                                               .coordinate = tsi_irrational_coordinate};
