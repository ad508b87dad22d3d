/* The corners of a bounded convex region, packed: a GMP triple for each would take twice the room,
 * and contours have many. */
#ifndef TSW_STATS_OUTLINE_H
#define TSW_STATS_OUTLINE_H

#include "plane/convex.h"

typedef struct tsw_outline {
    uint32_t corners;
    int64_t
        *end; /* 3 * corner + k -> one past the last limb of that entry, with the entry's sign */
    mp_limb_t *limb;
} tsw_outline;

/* Clear it even after a failure. Adds its size to *bytes. */
tsw_status tsw_outline_init(tsw_outline *outline, uint64_t *bytes, const tsw_convex *region);
void tsw_outline_clear(tsw_outline *outline);

/* A read-only view of a corner, with W > 0. It is not to be cleared. */
void tsw_outline_view(tsw_triple *view, const tsw_outline *outline, uint32_t corner);
void tsw_outline_corner(mpq_ptr x, mpq_ptr y, const tsw_outline *outline, uint32_t corner);

/* Of the area; with one or two corners, their mean. */
void tsw_outline_centroid(mpq_ptr x, mpq_ptr y, const tsw_outline *outline);

#endif
