/* Tests on a point that is not part of the input. */
#include "predicates/query.h"

#include "predicates/forms/frame.h"
#include "predicates/signs/plane.h"

void tsi_query_init(tsi_query_point *query) {
    tsi_triple_init(&query->exact);
    query->approx = (tsi_approx){.error = TSI_NO_BOUND};
}

void tsi_query_clear(tsi_query_point *query) {
    tsi_triple_clear(&query->exact);
}

void tsi_query_set(tsi_query_point *query, tsi_predicates *predicates, mpq_srcptr x, mpq_srcptr y) {
    tsi_triple_set_q(&query->exact, x, y, NULL);
    tsi_query_round(query, predicates);
}

void tsi_query_round(tsi_query_point *query, tsi_predicates *predicates) {
    query->approx = tsi_frame_point(&predicates->coordinates->frame, &query->exact,
                                    &predicates->operand[0], predicates->value);
}

int tsi_query_side(tsi_predicates *predicates, const tsi_query_point *query, uint32_t line) {
    const int sign = tsi_filter_dot(&query->approx, &predicates->coordinates->line[line]);
    if (tsi_settled(predicates, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    return tsi_confirm(sign, predicates->arithmetic->side(predicates, &query->exact, line));
}

int tsi_query_turn(tsi_predicates *predicates, const tsi_query_point *query, uint32_t q,
                   uint32_t r) {
    const tsi_approx *point = predicates->coordinates->point;
    const int sign = tsi_filter_determinant(&query->approx, &point[q], &point[r]);
    if (tsi_settled(predicates, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    tsi_exact_determinant(predicates, &query->exact,
                          tsi_exact_point(&predicates->operand[0], predicates, q),
                          tsi_exact_point(&predicates->operand[1], predicates, r));
    return tsi_confirm(sign, mpz_sgn(predicates->value));
}

int tsi_query_compare(tsi_predicates *predicates, const tsi_query_point *query,
                      tsi_implicit_point location) {
    const int early = tsi_filter_spans(tsi_filter_point_span(&query->approx),
                                       tsi_implicit_span(predicates->coordinates, location));
    if (tsi_settled(predicates, TSW_STAGE_FILTER, early)) {
        return early;
    }
    const int sign =
        tsi_confirm(early, predicates->arithmetic->compare(predicates, &query->exact, location, 0));
    return sign != 0 ? sign
                     : predicates->arithmetic->compare(predicates, &query->exact, location, 1);
}

static int exact_turn(tsi_predicates *predicates, const tsi_triple *p, const tsi_triple *q,
                      const tsi_triple *r) {
    tsi_exact_determinant(predicates, p, q, r);
    return mpz_sgn(predicates->value);
}

int tsi_queries_turn_to(tsi_predicates *predicates, const tsi_query_point *p,
                        const tsi_query_point *q, uint32_t r) {
    const int sign =
        tsi_filter_determinant(&p->approx, &q->approx, &predicates->coordinates->point[r]);
    if (tsi_settled(predicates, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    const tsi_triple *point = tsi_exact_point(&predicates->operand[0], predicates, r);
    return tsi_confirm(sign, exact_turn(predicates, &p->exact, &q->exact, point));
}

int tsi_queries_turn(tsi_predicates *predicates, const tsi_query_point *p, const tsi_query_point *q,
                     const tsi_query_point *r) {
    const int sign = tsi_filter_determinant(&p->approx, &q->approx, &r->approx);
    if (tsi_settled(predicates, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    return tsi_confirm(sign, exact_turn(predicates, &p->exact, &q->exact, &r->exact));
}

int tsi_queries_compare(tsi_predicates *predicates, const tsi_query_point *p,
                        const tsi_query_point *q) {
    const int sign =
        tsi_filter_spans(tsi_filter_point_span(&p->approx), tsi_filter_point_span(&q->approx));
    if (tsi_settled(predicates, TSW_STAGE_FILTER, sign)) {
        return sign;
    }
    tsi_triple_minor(predicates->value, &p->exact, &q->exact, 0, 2);
    if (mpz_sgn(predicates->value) == 0) {
        tsi_triple_minor(predicates->value, &p->exact, &q->exact, 1, 2);
    }
    return tsi_confirm(sign, mpz_sgn(predicates->value));
}
