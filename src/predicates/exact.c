#include "predicates/exact.h"

#include "predicates/polygon.h"

tsw_status tsw_judge_init(tsw_judge *judge, const tsw_geometry *geometry) {
    *judge = (tsw_judge){0};
    if (geometry->corners > 0) {
        judge->cosines = tsw_cosines_new(geometry->corners);
        if (judge->cosines == NULL) {
            return TSW_ERR_MEMORY;
        }
    }
    judge->geometry = geometry;
    mpz_init(judge->value);
    for (int k = 0; k < 3; k++) {
        tsw_triple_init(&judge->operand[k]);
        mpq_init(judge->coordinate[k]);
    }
    for (int k = 0; k < 2; k++) {
        tsw_triple_init(&judge->factor[k]);
        tsw_triple_init(&judge->end[k]);
    }
    return TSW_OK;
}

void tsw_judge_clear(tsw_judge *judge) {
    if (judge->geometry == NULL) {
        return;
    }
    tsw_cosines_free(judge->cosines);
    mpz_clear(judge->value);
    for (int k = 0; k < 3; k++) {
        tsw_triple_clear(&judge->operand[k]);
        mpq_clear(judge->coordinate[k]);
    }
    for (int k = 0; k < 2; k++) {
        tsw_triple_clear(&judge->factor[k]);
        tsw_triple_clear(&judge->end[k]);
    }
    *judge = (tsw_judge){0};
}

const tsw_triple *tsw_exact_point(tsw_triple *scratch, tsw_judge *judge, uint32_t point) {
    if (judge->cosines != NULL) {
        tsw_polygon_point(scratch, judge, point);
        return scratch;
    }
    const tsw_number *xy = tsw_point_numbers(judge->geometry, point);
    tsw_number_get_q(judge->coordinate[0], &xy[0]);
    tsw_number_get_q(judge->coordinate[1], &xy[1]);
    tsw_triple_set_q(scratch, judge->coordinate[0], judge->coordinate[1], NULL);
    return scratch;
}

const tsw_triple *tsw_exact_line(tsw_triple *scratch, tsw_judge *judge, uint32_t line) {
    const tsw_geometry *geometry = judge->geometry;
    if (geometry->exact_line != NULL) {
        return &geometry->exact_line[line];
    }
    if (judge->cosines != NULL) {
        tsw_polygon_line(scratch, judge, line);
    } else {
        tsw_triple_cross(scratch, tsw_exact_point(&judge->end[0], judge, geometry->ends[line][0]),
                         tsw_exact_point(&judge->end[1], judge, geometry->ends[line][1]));
    }
    return scratch;
}

const tsw_triple *tsw_exact_site(tsw_triple *scratch, tsw_judge *judge, tsw_site site) {
    if (site.steep == TSW_NONE) {
        return tsw_exact_point(scratch, judge, site.shallow);
    }
    tsw_triple_cross(scratch, tsw_exact_line(&judge->factor[0], judge, site.shallow),
                     tsw_exact_line(&judge->factor[1], judge, site.steep));
    return scratch;
}

int tsw_exact_sign(const tsw_judge *judge, uint32_t degree) {
    if (judge->cosines != NULL && tsw_polygon_within_error(judge, judge->value, degree, 0)) {
        return 0;
    }
    return mpz_sgn(judge->value);
}
