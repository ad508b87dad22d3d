/* Gives a query point its forms, and hands it to the ladder as a loose operand. */
#include "predicates/query.h"

#include "predicates/forms/frame.h"
#include "predicates/signs/ladder.h"
#include "predicates/signs/plane.h"

void tsi_query_init(tsi_query_point *query) {
    tsi_triple_init(&query->exact);
    query->approx = (tsi_approx){.error = TSI_NO_BOUND};
}

void tsi_query_clear(tsi_query_point *query) {
    tsi_triple_clear(&query->exact);
}

void tsi_query_round(tsi_query_point *query, tsi_predicates *predicates) {
    query->xy = NULL;
    query->complete = false;
    query->approx = tsi_frame_point(&predicates->coordinates->frame, &query->exact,
                                    &predicates->operand[0], predicates->value);
}

void tsi_query_set(tsi_query_point *query, tsi_predicates *predicates, const tsi_number xy[2]) {
    if (predicates->coordinates->table == NULL) {
        tsi_triple_set_point(&query->exact, xy, predicates->coordinate);
        tsi_query_round(query, predicates);
        return;
    }
    query->xy = xy;
    query->complete = false;
    query->approx = tsi_frame_numbers(predicates->coordinates, xy);
}

TSI_OUT_OF_LINE void complete(tsi_query_point *query, tsi_predicates *predicates) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const int32_t shift[3] = {-coordinates->scale[0], -coordinates->scale[1], 0};
    if (query->xy != NULL) {
        tsi_triple_set_point(&query->exact, query->xy, predicates->coordinate);
    }
    tsi_triple512_set_triple(&query->wide, &query->exact, shift, predicates->value);
    query->has_word = tsi_integers_of_point(&query->word, predicates, &query->exact);
    query->complete = true;
}

/* The query point as an operand of a test whose filter has given `filtered`. It lasts as long as
 * `loose`. */
TSI_INLINE tsi_operand operand_of(tsi_loose *loose, tsi_predicates *predicates,
                                  tsi_query_point *query, int filtered) {
    if (filtered == TSI_UNSURE || TSI_VERIFYING) {
        if (TSI_RARELY(!query->complete)) {
            complete(query, predicates);
        }
        *loose = (tsi_loose){.word = query->has_word ? &query->word : NULL,
                             .wide = &query->wide,
                             .exact = &query->exact};
    }
    return tsi_loose_operand(loose);
}

int tsi_query_side(tsi_predicates *predicates, tsi_query_point *query, uint32_t line) {
    const int sign = tsi_filter_dot(&query->approx, &predicates->coordinates->line[line]);
    tsi_loose loose;
    return tsi_decide(predicates, sign,
                      tsi_dot(operand_of(&loose, predicates, query, sign), tsi_line_operand(line)));
}

/* By x, whose filter has given `filtered`, and then by y. */
static int compare(tsi_predicates *predicates, int filtered, tsi_operand a, tsi_operand b) {
    int sign = 0;
    for (int axis = 0; axis < 2 && sign == 0; axis++) {
        sign = tsi_decide(predicates, axis == 0 ? filtered : TSI_UNSURE, tsi_minor(a, b, axis, 2));
    }
    return sign;
}

int tsi_query_compare(tsi_predicates *predicates, tsi_query_point *query,
                      tsi_implicit_point location) {
    const int sign = tsi_filter_spans(tsi_filter_point_span(&query->approx),
                                      tsi_implicit_span(predicates->coordinates, location));
    tsi_loose loose;
    return compare(predicates, sign, operand_of(&loose, predicates, query, sign),
                   tsi_implicit_operand(location));
}

int tsi_queries_compare(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q) {
    const int sign =
        tsi_filter_spans(tsi_filter_point_span(&p->approx), tsi_filter_point_span(&q->approx));
    tsi_loose loose[2];
    return compare(predicates, sign, operand_of(&loose[0], predicates, p, sign),
                   operand_of(&loose[1], predicates, q, sign));
}

int tsi_query_turn(tsi_predicates *predicates, tsi_query_point *p, uint32_t q, uint32_t r) {
    const tsi_approx *point = predicates->coordinates->point;
    const int sign = tsi_filter_determinant(&p->approx, &point[q], &point[r]);
    tsi_loose loose;
    return tsi_decide(predicates, sign,
                      tsi_determinant(operand_of(&loose, predicates, p, sign), tsi_point_operand(q),
                                      tsi_point_operand(r)));
}

int tsi_queries_turn_to(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q,
                        uint32_t r) {
    const int sign =
        tsi_filter_determinant(&p->approx, &q->approx, &predicates->coordinates->point[r]);
    tsi_loose loose[2];
    return tsi_decide(predicates, sign,
                      tsi_determinant(operand_of(&loose[0], predicates, p, sign),
                                      operand_of(&loose[1], predicates, q, sign),
                                      tsi_point_operand(r)));
}

int tsi_queries_turn(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q,
                     tsi_query_point *r) {
    const int sign = tsi_filter_determinant(&p->approx, &q->approx, &r->approx);
    tsi_loose loose[3];
    return tsi_decide(predicates, sign,
                      tsi_determinant(operand_of(&loose[0], predicates, p, sign),
                                      operand_of(&loose[1], predicates, q, sign),
                                      operand_of(&loose[2], predicates, r, sign)));
}
