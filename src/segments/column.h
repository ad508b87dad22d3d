/* The bundles that the sweep line meets, from the bottom. */
#ifndef TSW_SEGMENTS_COLUMN_H
#define TSW_SEGMENTS_COLUMN_H

#include "base/bits.h"
#include "base/tree.h"
#include "segments/bundles.h"

/* A view of the sweep's own arrays. */
typedef struct tsw_column {
    tsw_judge *judge;
    const tsw_tree *tree;
    uint32_t *line; /* node -> bundle */
    const tsw_bundle *bundle;
} tsw_column;

/* Do two neighbours cross ahead? Then the one that ends first ends strictly on the other side. An
 * end on the other bundle is a point, and no crossing. */
TSW_INLINE bool tsw_column_crosses(const tsw_column *column, uint32_t lower, uint32_t upper) {
    if (column->judge->geometry->ends == NULL) {
        return tsw_slope_compare(column->judge, lower, upper) > 0;
    }
    const uint32_t line[2] = {lower, upper};
    const uint32_t end[2] = {column->bundle[lower].reach, column->bundle[upper].reach};
    const int first = end[1] < end[0];
    return end[0] != end[1] &&
           tsw_point_side(column->judge, end[first], line[1 - first]) == 1 - 2 * first;
}

#endif
