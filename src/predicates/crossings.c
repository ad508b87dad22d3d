/* The later stages of the tests in crossings.h. */
#include "predicates/filters/crossings.h"

#include "predicates/filters/spans.h"

static bool names(tsi_implicit_point location, uint32_t line) {
    return location.shallow == line || location.steep == line;
}

static bool integer_turn(int *sign, const tsi_triple64 *line,
                         const tsi_implicit_point location[3]) {
    tsi_triple64 point[3];
    for (int i = 0; i < 3; i++) {
        if (!tsi_triple64_cross(&point[i], &line[location[i].shallow], &line[location[i].steep])) {
            return false;
        }
    }
    *sign = tsi_triple64_determinant_sign(&point[0], &point[1], &point[2]);
    return true;
}

int tsi_crossings_turn(tsi_predicates *predicates, tsi_implicit_point a, tsi_implicit_point b,
                       tsi_implicit_point c) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const tsi_implicit_point location[3] = {a, b, c};
    int sign = 0;
    if (!(names(b, a.shallow) && names(c, a.shallow)) &&
        !(names(b, a.steep) && names(c, a.steep)) &&
        (coordinates->line64 == NULL || !integer_turn(&sign, coordinates->line64, location))) {
        sign = tsi_extended_turn(predicates, a, b, c);
    }
    if (tsi_settled(predicates, TSW_STAGE_INTEGER, sign)) {
        return sign;
    }
    for (int i = 0; i < 3; i++) {
        tsi_crossing_exact(&predicates->operand[i], coordinates, location[i]);
    }
    tsi_exact_determinant(predicates, &predicates->operand[0], &predicates->operand[1],
                          &predicates->operand[2]);
    return tsi_confirm(sign, mpz_sgn(predicates->value));
}
