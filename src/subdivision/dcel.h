/* The doubly connected edge list (DCEL) as the library sees it. It is measured by one pass
 * (sizes.c), so that each array is allocated once, and filled in by a sweep (build.c). */
#ifndef TSI_SUBDIVISION_DCEL_H
#define TSI_SUBDIVISION_DCEL_H

#include "subdivision/cover.h"
#include <stdatomic.h>
#include <topsweep/dcel.h>

#define TSI_DCEL_MOST_EDGES ((UINT64_C(1) << 31) - 2) /* so that TSW_NONE is no half-edge */

typedef struct tsi_half_edge {
    uint32_t origin, next, previous, face;
} tsi_half_edge;

typedef struct tsi_dcel_vertex {
    tsi_implicit_point location;
    uint32_t leaving;
} tsi_dcel_vertex;

/* What lies inside faces, as face << 32 | item, ascending. Few faces have any. */
typedef struct tsi_contents {
    uint64_t *key;
    uint32_t count;
} tsi_contents;

struct tsw_dcel {
    tsi_prepared_input prepared;
    tsi_shared_rounding rounding;
    tsi_point_source points;
    uint32_t vertices, edges, faces;
    tsi_dcel_vertex *vertex;
    tsi_half_edge *half;
    uint32_t *carrier;  /* edge -> its line; with segments, the last to have begun on that line */
    uint32_t *boundary; /* by face */
    tsi_contents holes, isolated;
    tsi_cover cover;      /* of segments alone */
    uint32_t bottom_face; /* the one below everything */

    /* A "source" is a vertex with no edge to its left. For each, in order: the edge under it, if
     * any.
     */
    uint32_t sources;
    uint32_t *under_source;

    atomic_uint holders;
    tsw_dcel *self; /* so that a const DCEL can be held */
};

/* Keeps the DCEL alive until the result is given to tsw_dcel_free. */
tsw_dcel *tsi_dcel_hold(const tsw_dcel *dcel);

/* The lengths of the arrays that building needs. A "region" is the part of a face that the sweep
 * knows to be one; `regions` bounds both the number started and the number finished. */
typedef struct tsi_dcel_sizes {
    uint64_t vertices, edges, regions, sources;
} tsi_dcel_sizes;

/* The memory that building takes, and whether there is so much. */
uint64_t tsi_dcel_bytes(const tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared);
bool tsi_dcel_sizes_fit(const tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared,
                        const tsw_options *options);

/* An estimate that is hardly ever twice the truth. It is 0 where the sample says too little, and
 * may be where the subdivision seems to fit. */
tsw_status tsi_dcel_forecast(tsi_dcel_sizes *forecast, const tsi_prepared_input *prepared,
                             const tsw_options *options);

/* Counts, or refuses a subdivision that does not fit. Reports the first half of the progress. */
tsw_status tsi_dcel_measure(tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared,
                            const tsw_options *options);

/* Sweeps the DCEL's prepared input and fills in the rest. Reports the second half. */
tsw_status tsi_dcel_build(tsw_dcel *dcel, const tsi_dcel_sizes *sizes, const tsw_options *options);

#endif
