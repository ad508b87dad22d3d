/* The exact forms of points, lines and sites, for the last stage.
 *
 * For a regular polygon they are fixed-point numbers, and their products are of a known "degree":
 * 1 for a point or a line, 2 for a crossing. Each function returns `scratch`, which is one of
 * judge->operand, or else a stored triple.
 */
#ifndef TSW_PREDICATES_EXACT_H
#define TSW_PREDICATES_EXACT_H

#include "base/verify.h"
#include "predicates/geometry.h"

const tsw_triple *tsw_exact_point(tsw_triple *scratch, tsw_judge *judge, uint32_t point);
const tsw_triple *tsw_exact_line(tsw_triple *scratch, tsw_judge *judge, uint32_t line);
const tsw_triple *tsw_exact_site(tsw_triple *scratch, tsw_judge *judge, tsw_site site);

static inline uint32_t tsw_site_degree(tsw_site site) {
    return site.steep == TSW_NONE ? 1 : 2;
}

/* The true sign of judge->value, a sum of products of exact forms. */
int tsw_exact_sign(const tsw_judge *judge, uint32_t degree);

/* Counts a test that `stage` has tried. True if the sign needs no exact stage. */
static inline bool tsw_settled(tsw_judge *judge, tsw_stage stage, int sign) {
    judge->decided[sign == TSW_UNSURE ? TSW_STAGE_EXACT : stage]++;
    return sign != TSW_UNSURE && !TSW_VERIFYING;
}

/* The exact sign, with which an earlier stage must agree. */
static inline int tsw_confirm(int early, int exact) {
    TSW_CHECK(early == TSW_UNSURE || early == exact);
    return exact;
}

#endif
