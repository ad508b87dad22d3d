/* The splines of Graphviz as chains. A spline of 3n + 1 control points is n cubic Bézier curves,
 * each starting where the last one ends. A curve that is exactly straight becomes one segment. Any
 * other becomes FMT_CURVE_STEPS segments, between its exact points at equal steps of its parameter.
 */
#ifndef TSI_FORMATS_SPLINE_H
#define TSI_FORMATS_SPLINE_H

#include "command/read/graph/network.h"

#define FMT_CURVE_STEPS 16

/* Adds a spline to the route of an edge. `controls` holds fmt_text, x and y of each point. Adds to
 * *curves the number of those that were not straight. */
bool fmt_route_spline(fmt_network *network, fmt_edge *edge, const tsi_array *controls,
                      uint64_t *curves);

/* Tells the user of the rule, if it was applied. */
void fmt_note_curves(const fmt_source *source, uint64_t curves);

#endif
