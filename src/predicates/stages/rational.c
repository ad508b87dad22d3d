/* The last stage for rational input: triples of GMP integers, with no error at all.
 *
 * Whole lines keep their exact triples. Points are made from the input's numbers on demand, and so
 * are the lines between them, as cross products. */
#include "predicates/signs/ladder.h"

static const tsi_triple *exact_point(tsi_triple *scratch, tsi_predicates *predicates,
                                     uint32_t point) {
    tsi_triple_set_point(scratch, tsi_point_numbers(predicates->coordinates, point),
                         predicates->coordinate);
    return scratch;
}

static const tsi_triple *exact_line(tsi_triple *scratch, tsi_predicates *predicates,
                                    uint32_t line) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    if (coordinates->exact_line != NULL) {
        return &coordinates->exact_line[line];
    }
    tsi_triple_cross(scratch,
                     exact_point(&predicates->end[0], predicates, coordinates->ends[line][0]),
                     exact_point(&predicates->end[1], predicates, coordinates->ends[line][1]));
    return scratch;
}

static uint64_t keep_precision(tsi_predicates *predicates, uint64_t bits) {
    (void)predicates;
    return bits;
}

static int sign_of_test(tsi_predicates *predicates, const tsi_test *test) {
    (void)tsi_exact_value(predicates, test);
    return mpz_sgn(predicates->value);
}

static void coordinate(mpq_ptr value, tsi_predicates *predicates, tsi_implicit_point location,
                       int axis, uint32_t base, uint64_t places) {
    (void)base;
    (void)places;
    if (location.steep == TSW_NONE) {
        tsi_number_get_q(value,
                         &tsi_point_numbers(predicates->coordinates, location.shallow)[axis]);
        return;
    }
    const tsi_triple *shallow = exact_line(&predicates->factor[0], predicates, location.shallow);
    const tsi_triple *steep = exact_line(&predicates->factor[1], predicates, location.steep);
    tsi_triple_minor(mpq_numref(value), shallow, steep, axis + 1, (axis + 2) % 3);
    tsi_triple_minor(mpq_denref(value), shallow, steep, 0, 1);
    mpq_canonicalize(value);
}

const tsi_arithmetic tsi_rational_arithmetic = {.rational = true,
                                                .point = exact_point,
                                                .line = exact_line,
                                                .set_precision = keep_precision,
                                                .sign = sign_of_test,
                                                .coordinate = coordinate};
