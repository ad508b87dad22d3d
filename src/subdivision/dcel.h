/* The DCEL as the library sees it. */
#ifndef TSW_SUBDIVISION_DCEL_H
#define TSW_SUBDIVISION_DCEL_H

#include "subdivision/cover.h"
#include <stdatomic.h>
#include <topsweep/dcel.h>

typedef struct tsw_half_edge {
    uint32_t origin, next, previous, face;
} tsw_half_edge;

typedef struct tsw_node {
    tsw_site site;
    uint32_t leaving;
} tsw_node;

/* What lies inside faces, as face << 32 | item, ascending. Few faces have any. */
typedef struct tsw_contents {
    uint64_t *key;
    uint32_t count;
} tsw_contents;

struct tsw_dcel {
    tsw_scene scene;
    uint32_t vertices, edges, faces;
    tsw_node *vertex;
    tsw_half_edge *half;
    uint32_t *carrier;  /* edge -> its line; with segments, the last to have begun on that line */
    uint32_t *boundary; /* by face */
    tsw_contents holes, isolated;
    tsw_cover cover;      /* of segments alone */
    uint32_t bottom_face; /* the one below everything */

    /* A "seed" is a vertex with no edge to its left. For each, in order: the edge under it, if any.
     */
    uint32_t seeds;
    uint32_t *under_seed;

    atomic_uint holders;
    tsw_dcel *self; /* so that a const DCEL can be held */
};

/* Keeps the DCEL alive until the result is given to tsw_dcel_free. */
tsw_dcel *tsw_dcel_hold(const tsw_dcel *dcel);

/* The lengths of the arrays that building needs. A "region" is the part of a face that the sweep
 * knows to be one; `regions` bounds both the number started and the number finished. */
typedef struct tsw_census {
    uint64_t vertices, edges, regions, seeds;
} tsw_census;

bool tsw_census_fits(const tsw_census *census, const tsw_scene *scene, const tsw_options *options);

/* An estimate that is hardly ever twice the truth. It is 0 where the sample says too little, and
 * may be where the subdivision seems to fit. */
tsw_status tsw_dcel_forecast(tsw_census *forecast, const tsw_scene *scene,
                             const tsw_options *options);

/* Counts, or refuses a subdivision that does not fit. Reports the first half of the progress. */
tsw_status tsw_dcel_census(tsw_census *census, const tsw_scene *scene, const tsw_options *options);

/* Sweeps the DCEL's scene and fills in the rest. Reports the second half. */
tsw_status tsw_dcel_build(tsw_dcel *dcel, const tsw_census *census, const tsw_options *options);

/* Options whose progress from 0 to 1 reaches the caller as half of the whole, from `start`. They
 * point into the struct, which must stay where it is. */
typedef struct tsw_half_job {
    tsw_options inner, outer;
    double start;
} tsw_half_job;

const tsw_options *tsw_half_job_init(tsw_half_job *job, double start, const tsw_options *options);

#endif
