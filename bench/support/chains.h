/* Maps for the benchmarks: chains of corners, as a caller has them. */
#ifndef BENCH_SUPPORT_CHAINS_H
#define BENCH_SUPPORT_CHAINS_H

#include "bench.h"

typedef struct bench_chains {
    double *xy;
    uint32_t *start; /* chain -> its first corner */
    uint32_t corners, chains;
} bench_chains;

void bench_add_corner(bench_chains *map, double x, double y);
void bench_end_chain(bench_chains *map);

bench_chains bench_roads(void);   /* 2,000 smooth chains of 250 segments */
bench_chains bench_parcels(void); /* 19,600 Voronoi cells */
bench_chains bench_ring(void);    /* one wavy ring of 400,000 segments */

/* Adds all chains of a GeoJSON file in $TOPSWEEP_REFERENCE/maps. Without it, the job is absent. */
void bench_read_chains(bench_chains *map, const char *name);

#endif
