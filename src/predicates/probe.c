/* Tests on a point that is not part of the input. */
#include "predicates/exact.h"
#include "predicates/frame.h"
#include "predicates/polygon.h"

void tsw_probe_init(tsw_probe *probe) {
    tsw_triple_init(&probe->exact);
    probe->approx = (tsw_approx){.error = TSW_NO_BOUND};
}

void tsw_probe_clear(tsw_probe *probe) {
    tsw_triple_clear(&probe->exact);
}

void tsw_probe_set(tsw_probe *probe, tsw_judge *judge, mpq_srcptr x, mpq_srcptr y) {
    tsw_triple_set_q(&probe->exact, x, y, NULL);
    probe->approx =
        tsw_frame_point(&judge->geometry->frame, &probe->exact, &judge->operand[0], judge->value);
}

int tsw_probe_side(tsw_judge *judge, const tsw_probe *probe, uint32_t line) {
    const int sign = tsw_filter_dot(&probe->approx, &judge->geometry->line[line]);
    if (tsw_settled(judge, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    if (judge->cosines != NULL) {
        return tsw_confirm(sign, tsw_polygon_dot(judge, &probe->exact, (tsw_site){TSW_NONE, line}));
    }
    tsw_triple_dot(judge->value, &probe->exact, tsw_exact_line(&judge->operand[0], judge, line));
    return tsw_confirm(sign, mpz_sgn(judge->value));
}

int tsw_probe_turn(tsw_judge *judge, const tsw_probe *probe, uint32_t q, uint32_t r) {
    const tsw_approx *point = judge->geometry->point;
    const int sign = tsw_filter_determinant(&probe->approx, &point[q], &point[r]);
    if (tsw_settled(judge, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    tsw_triple_cross(&judge->factor[0], tsw_exact_point(&judge->operand[0], judge, q),
                     tsw_exact_point(&judge->operand[1], judge, r));
    tsw_triple_dot(judge->value, &probe->exact, &judge->factor[0]);
    return tsw_confirm(sign, mpz_sgn(judge->value));
}

static int compare_exactly(tsw_judge *judge, const tsw_probe *probe, tsw_site site, int axis) {
    if (judge->cosines != NULL) {
        return -tsw_polygon_compare(judge, site, axis, probe->exact.c[axis], probe->exact.c[2]);
    }
    tsw_triple_minor(judge->value, &probe->exact, tsw_exact_site(&judge->operand[0], judge, site),
                     axis, 2);
    return mpz_sgn(judge->value);
}

int tsw_probe_compare(tsw_judge *judge, const tsw_probe *probe, tsw_site site) {
    const int early = tsw_filter_spans(tsw_filter_point_span(&probe->approx),
                                       tsw_site_span(judge->geometry, site));
    if (tsw_settled(judge, TSW_STAGE_FILTER, early)) {
        return early;
    }
    const int sign = tsw_confirm(early, compare_exactly(judge, probe, site, 0));
    return sign != 0 ? sign : compare_exactly(judge, probe, site, 1);
}
