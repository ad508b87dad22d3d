/* The nodes of a plane graph: points that are known exactly, together with their nearest doubles.
 *
 * Rounding to nearest keeps order. So two nodes whose doubles differ are in the order of those, and
 * exact numbers are needed only for ties and for turns that are nearly straight.
 *
 * All of this folder expects the default floating-point environment, which its public functions
 * set: rounding to nearest, subnormal numbers, and no traps.
 */
#ifndef TSI_OVERLAY_NODES_H
#define TSI_OVERLAY_NODES_H

#include "base/options.h"
#include "number/point.h"
#include "predicates/segments/filter.h"
#include "predicates/stages/triple.h"

/* The point `a`, of two numbers; or, unless b is NULL, the crossing of two segments of four. */
typedef struct tsi_exact_node {
    const tsi_number *a, *b;
} tsi_exact_node;

typedef struct tsi_nodes {
    uint32_t count;
    double (*xy)[2];
    tsi_exact_node *exact; /* NULL if the nodes are their doubles */
} tsi_nodes;

/* Makes room for so many. Clear the nodes even after a failure. */
tsw_status tsi_nodes_init(tsi_nodes *nodes, size_t count, bool exact, const tsw_options *options);
void tsi_nodes_clear(tsi_nodes *nodes);

/* Sets the doubles of the nodes from `first` on, from their exact forms. TSW_ERR_NOT_FINITE if one
 * is beyond the doubles. */
tsw_status tsi_nodes_round(tsi_nodes *nodes, uint32_t first, const tsw_options *options);

/* Numbers the nodes from left to right, and merges equal ones. `number` receives the new number of
 * each old one. */
tsw_status tsi_nodes_sort(tsi_nodes *nodes, uint32_t *number, const tsw_options *options);

/* Initialises `point` as a node that has an exact form, with W > 0. */
void tsi_node_triple_init(tsi_triple *point, const tsi_nodes *nodes, uint32_t node);

/* Gives the coordinates of any node. */
void tsi_node_get_q(mpq_ptr x, mpq_ptr y, const tsi_nodes *nodes, uint32_t node);

/* The nodes as public points, each with its number as its index. */
tsi_point_source tsi_nodes_as_points(tsi_nodes *nodes);

/* Positive if three nodes turn left. */
int tsi_nodes_turn_exactly(const tsi_nodes *nodes, uint32_t p, uint32_t q, uint32_t r);

TSI_INLINE int tsi_nodes_turn(const tsi_nodes *nodes, uint32_t p, uint32_t q, uint32_t r) {
    const int sign = tsi_filter_rounded_turn(nodes->xy[p], nodes->xy[q], nodes->xy[r]);
    TSI_CHECK(sign == TSI_UNSURE || sign == tsi_nodes_turn_exactly(nodes, p, q, r));
    return sign != TSI_UNSURE ? sign : tsi_nodes_turn_exactly(nodes, p, q, r);
}

#endif
