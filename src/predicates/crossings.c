#include "predicates/crossings.h"

static bool names(tsw_site site, uint32_t line) {
    return site.shallow == line || site.steep == line;
}

static bool small_turn(int *sign, const tsw_small *line, const tsw_site site[3]) {
    tsw_small point[3];
    for (int i = 0; i < 3; i++) {
        if (!tsw_small_cross(&point[i], &line[site[i].shallow], &line[site[i].steep])) {
            return false;
        }
    }
    return tsw_small_determinant_sign(sign, &point[0], &point[1], &point[2]);
}

int tsw_crossings_turn(tsw_judge *judge, tsw_site a, tsw_site b, tsw_site c) {
    const tsw_geometry *geometry = judge->geometry;
    const tsw_site site[3] = {a, b, c};
    int sign = 0;
    if ((names(b, a.shallow) && names(c, a.shallow)) || (names(b, a.steep) && names(c, a.steep)) ||
        (geometry->small_line != NULL && small_turn(&sign, geometry->small_line, site))) {
        judge->decided[TSW_STAGE_INTEGER]++;
        return sign;
    }
    for (int i = 0; i < 3; i++) {
        tsw_crossing_exact(&judge->operand[i], geometry, site[i]);
    }
    tsw_triple_cross(&judge->factor[0], &judge->operand[0], &judge->operand[1]);
    tsw_triple_dot(judge->value, &judge->factor[0], &judge->operand[2]);
    judge->decided[TSW_STAGE_EXACT]++;
    return mpz_sgn(judge->value);
}
