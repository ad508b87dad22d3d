/* Areas: overlay, repair, validity and point in polygon; and valid polygons for a subdivision.
 *
 * What a shape covers is defined in shapes.h.
 *
 * Results are computed exactly and then rounded as a whole, so that they are valid as the OGC's
 * Simple Features define it: each polygon is valid, edges meet only at shared corners, and
 * neighbours share theirs. What is thinner than the rounding may collapse, but nothing turns over.
 * Coordinates beyond the range of doubles give TSW_ERR_NOT_FINITE.
 */
#ifndef TOPSWEEP_OVERLAY_H
#define TOPSWEEP_OVERLAY_H

#include <topsweep/dcel.h>
#include <topsweep/shapes.h>

/* --- Features --- */

/* Numbered lists: list i has the items from starts[i] to before starts[i + 1]. */
typedef struct tsw_lists {
    const uint32_t *starts, *items;
} tsw_lists;

/* Polygons or lines in flat arrays, laid out as in GeoArrow. A feature has parts, a part has
 * chains, and a chain has points. Each array of starts has one more item than it has owners.
 *
 * A part of an area is a polygon. Its shell comes first and runs counter-clockwise, its holes run
 * clockwise, and each ring repeats its first point. A line is one part with one chain.
 *
 * Only the library makes this structure, and a later release may add members at its end. */
typedef struct tsw_features {
    uint32_t count, parts, chains, points;
    const uint32_t *feature_starts, *part_starts, *chain_starts;
    const double *xy; /* x and y of each point */

    /* The shortest decimal of a double is not quite that double, which matters beside a sliver. For
     * text to be valid as it stands, write xy[i] with all its digits wherever this is true. It is
     * NULL if that is nowhere. */
    const bool *all_digits;

    /* Of each feature's exact region, to within an ulp; on a grid, of its rounded one. It is NULL
     * for lines and for faces. */
    const double *area;

    /* For each feature, ascending shapes of each of the two layers; see tsw_operation. Lists that
     * an operation does not make have NULL arrays. */
    tsw_lists shapes[2], left[2], right[2];

    uint32_t repairs; /* the places where the nearest doubles would not have been valid */
} tsw_features;

/* How features are rounded. NULL means all zero: each corner goes to the nearest doubles if that is
 * valid. If it is not, the places at fault are repaired, and no coordinate moves by more than half
 * an ulp of the greatest one. */
typedef struct tsw_rounding {
    /* A positive number G, as for tsw_parse, or NULL. With it, all corners are snap-rounded to
     * multiples of G: v goes to floor(v / G + 1/2) G. TSW_ERR_GRID if G is not positive, or if
     * doubles cannot hold the result validly. */
    const char *grid;

    /* Without a grid, do not round at all. Then tsw_features_point gives the exact corners. `xy`
     * still has their nearest doubles, which need not be valid. */
    bool exact;
} tsw_rounding;

/* Unless its entry says otherwise, an operation treats the shapes of both layers alike. */
typedef enum tsw_operation {
    TSW_UNION = 1,    /* one feature, or one for each group, with its members in `shapes` */
    TSW_INTERSECTION, /* one feature, from the union of one layer and the union of the other */
    TSW_DIFFERENCE,   /* likewise */
    TSW_XOR,          /* likewise */
    TSW_PIECES,       /* a feature for each set of `shapes` that alone cover some area; the smaller
                       * sets come first, and those of one size in lexicographic order */
    TSW_OVERLAPS,     /* the pieces of two or more shapes */
    TSW_GAPS,         /* each bounded region that nothing covers, with the `shapes` around it */
    TSW_REPAIR,       /* a feature for each shape, in order */
    TSW_EDGES         /* each maximal line between nodes, paths included, with the `shapes` along it
                       * and those that cover its `left` and its `right` */
} tsw_operation;

/* Overlays any number of shapes at once. `other` is a second layer, which may be NULL except for
 * the three operations on two unions. `groups` is NULL, or for TSW_UNION it gives each shape of
 * `shapes` and then of `other` a number, which is below their count. There is then a feature for
 * each number up to the greatest. It heeds the threads of the options. */
TSW_API tsw_status tsw_overlay(tsw_features **features, tsw_operation operation,
                               const tsw_shapes *shapes, const tsw_shapes *other,
                               const uint32_t *groups, const tsw_rounding *rounding,
                               const tsw_options *options);

/* The faces of a subdivision as polygons: a feature for each face, which is empty if the face is
 * unbounded or has collapsed. Isolated points, and edges with one face on both sides, are left out.
 */
TSW_API tsw_status tsw_dcel_polygons(tsw_features **features, const tsw_dcel *dcel,
                                     const tsw_rounding *rounding, const tsw_options *options);

/* Releases features. */
TSW_API void tsw_features_free(tsw_features *features);

/* Point i exactly: the corner itself if it was not rounded, the multiple of the grid, or else the
 * doubles. */
TSW_API tsw_point tsw_features_point(const tsw_features *features, uint32_t i);

/* The area that those points of a feature enclose. With many crossings it is a long fraction. */
TSW_API tsw_status tsw_features_area_q(mpq_ptr area, const tsw_features *features,
                                       uint32_t feature);

/* --- Validity --- */

/* Finds where shapes are not valid, as the OGC's Simple Features define it. Only rings matter, and
 * the fill rule does not. The faults are those of tsw_faults_new, and TSW_TOO_FEW_POINTS for each
 * ring of fewer than three segments. A shape that has none of those may have these:
 *
 *   TSW_HOLE_OUTSIDE   a hole does not lie inside its shell;
 *   TSW_NESTED_HOLES   a hole lies inside another of its polygon;
 *   TSW_NESTED_SHELLS  a polygon lies in the interior of another;
 *   TSW_DISCONNECTED   holes cut the interior of a polygon apart.
 *
 * The point of such a fault is a corner of a ring concerned. Faults are numbered by shape. */
TSW_API tsw_status tsw_faults_new_valid(tsw_faults **faults, const tsw_shapes *shapes,
                                        const tsw_options *options);

/* --- Point in polygon --- */

typedef struct tsw_index tsw_index;

/* Builds an index of what shapes cover, in O(n log n) time and O(n) memory, and releases it. Any
 * number of threads may query one index. */
TSW_API tsw_status tsw_index_new(tsw_index **index, const tsw_shapes *shapes,
                                 const tsw_options *options);
TSW_API void tsw_index_free(tsw_index *index);

/* For each query, the shapes that hold it, ascending. Only the library makes this structure. */
typedef struct tsw_inside {
    uint32_t count;
    tsw_lists shapes;   /* those that have it in their interior */
    tsw_lists boundary; /* those that have it on the boundary of what they cover */
} tsw_inside;

/* Answers a query for each row of TSW_POINTS, and releases the answers. It heeds the threads of the
 * options. */
TSW_API tsw_status tsw_inside_new(tsw_inside **inside, const tsw_index *index,
                                  const tsw_input *points, const tsw_options *options);
TSW_API void tsw_inside_free(tsw_inside *inside);

#endif
