/* A rational point that is not part of the input, such as one to be located. It is rounded in the
 * approximate frame at once. Its other forms are made when a filter first abstains on it, which is
 * why the tests may change it. */
#ifndef TSI_PREDICATES_QUERY_H
#define TSI_PREDICATES_QUERY_H

#include "predicates/forms/operand.h"

typedef struct tsi_query_point {
    tsi_approx approx;
    const tsi_number *xy; /* NULL if it was given by `exact` */
    tsi_triple exact;
    tsi_triple64 word;
    tsi_triple512 wide;
    bool complete, has_word;
} tsi_query_point;

void tsi_query_init(tsi_query_point *query);
void tsi_query_clear(tsi_query_point *query);

/* The two numbers must outlast the tests. */
void tsi_query_set(tsi_query_point *query, tsi_predicates *predicates, const tsi_number xy[2]);

/* Instead of that, after `exact` has been set by hand, with W > 0. */
void tsi_query_round(tsi_query_point *query, tsi_predicates *predicates);

/* As tsi_implicit_side and tsi_implicit_compare, with the query point as the first point. */
int tsi_query_side(tsi_predicates *predicates, tsi_query_point *query, uint32_t line);
int tsi_query_compare(tsi_predicates *predicates, tsi_query_point *query,
                      tsi_implicit_point location);

/* --- The rest are not for a regular polygon. --- */

/* Negative if p comes first from the left. */
int tsi_queries_compare(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q);

/* Positive if three points turn left, of which the first one, two or three are query points. */
int tsi_query_turn(tsi_predicates *predicates, tsi_query_point *p, uint32_t q, uint32_t r);
int tsi_queries_turn_to(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q,
                        uint32_t r);
int tsi_queries_turn(tsi_predicates *predicates, tsi_query_point *p, tsi_query_point *q,
                     tsi_query_point *r);

#endif
