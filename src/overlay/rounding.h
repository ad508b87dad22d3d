/* Rounds the boundaries of regions so that they stay valid, and checks that exactly. */
#ifndef TSI_OVERLAY_ROUNDING_H
#define TSI_OVERLAY_ROUNDING_H

#include "input/input.h"
#include "overlay/corners.h"
#include "overlay/graph.h"

/* A plane graph whose labels name regions. Each has the winding number 0 or 1 in every face. */
typedef struct tsi_drawing {
    tsi_nodes nodes;
    tsi_plane_graph graph;
    tsi_exact_node *multiples; /* on the user's grid: the exact form of each node that has edges */
    tsw_input *numbers;        /* that of the inputs of the exact forms which is its own, or NULL */
    tsi_array close_turns;     /* as in tsi_plane_check */
    uint32_t repairs;          /* the hot pixels, unless a grid was asked for */

    /* If each corner has simply become its nearest doubles, and no two the same: the corner of each
     * node. Otherwise NULL. */
    uint32_t *corner;
} tsi_drawing;

/* The nodes as what they stand for. The arrays are borrowed. */
static inline tsi_nodes tsi_drawing_exact_nodes(const tsi_drawing *drawing) {
    const tsi_nodes multiples = {drawing->nodes.count,
                                 drawing->nodes.xy,
                                 drawing->multiples,
                                 {{drawing->numbers, NULL}, NULL}};
    return drawing->multiples != NULL ? multiples : drawing->nodes;
}

void tsi_drawing_clear(tsi_drawing *drawing);

/* Initialises `step`, and reads a grid's step into it. For NULL it stays 0. */
tsw_status tsi_parse_step(mpq_ptr step, const char *text);

/* Fills a zeroed drawing, which is to be cleared even after a failure. Its nodes are doubles.
 * Unless the step is 0, they stand for multiples of it, with which the drawing is just as valid. */
tsw_status tsi_round_boundaries(tsi_drawing *drawing, const tsi_boundaries *boundaries,
                                const tsi_corners *corners, mpq_srcptr step,
                                const tsw_options *options);

#endif
