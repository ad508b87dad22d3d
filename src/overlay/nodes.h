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
#include "input/input.h"
#include "predicates/rounding/double_word.h"
#include "predicates/segments/filter.h"
#include "predicates/stages/triple.h"

/* How a node is known exactly. All zero bytes say that it is its doubles. */
typedef struct tsi_exact_node {
    uint32_t a, b;
} tsi_exact_node;

enum { TSI_FIRST_CORNERS = 1, TSI_SECOND_CORNERS, TSI_CROSSED_SEGMENTS };

/* A corner, numbered as in layer.h, of the first or the second input of corners. */
static inline tsi_exact_node tsi_corner_node(uint32_t corner, bool second) {
    return (tsi_exact_node){corner, second ? TSI_SECOND_CORNERS : TSI_FIRST_CORNERS};
}

/* The crossing of two rows of the input of segments. */
static inline tsi_exact_node tsi_crossing_node(uint32_t a, uint32_t b) {
    return (tsi_exact_node){a, TSI_CROSSED_SEGMENTS + b};
}

/* The inputs to which exact forms refer. They are borrowed, and may be NULL. */
typedef struct tsi_node_inputs {
    const tsw_input *corners[2], *segments;
} tsi_node_inputs;

typedef struct tsi_nodes {
    uint32_t count;
    double (*xy)[2];
    tsi_exact_node *exact; /* NULL if all nodes are their doubles */
    tsi_node_inputs inputs;
} tsi_nodes;

static inline bool tsi_node_is_plain(const tsi_nodes *nodes, uint32_t node) {
    return nodes->exact == NULL || nodes->exact[node].b == 0;
}

/* The x and y of a node that is no crossing. They are borrowed from the inputs. */
void tsi_node_numbers(tsi_number xy[2], const tsi_nodes *nodes, uint32_t node);

/* A node to about 100 bits. Returns a bound on the error of both coordinates, which may be
 * infinite, and is at least TSI_DW_ERROR times their magnitudes. */
double tsi_node_words(tsi_double_word xy[2], const tsi_nodes *nodes, uint32_t node);

/* Makes room for so many, and keeps the inputs. Clear the nodes even after a failure. */
tsw_status tsi_nodes_init(tsi_nodes *nodes, size_t count, bool exact, const tsw_options *options);
void tsi_nodes_clear(tsi_nodes *nodes);

/* Sets the doubles of the nodes from `first` on, which are crossings. */
tsw_status tsi_nodes_round(tsi_nodes *nodes, uint32_t first, const tsw_options *options);

/* Numbers the nodes from left to right, and merges equal ones. `number` receives the new number of
 * each old one. */
tsw_status tsi_nodes_sort(tsi_nodes *nodes, uint32_t *number, const tsw_options *options);

/* Initialises `point` as a node, with W > 0. */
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
