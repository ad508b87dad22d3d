/* The iterator as the library sees it: one face on three sweeps. */
#ifndef TSW_ITERATOR_SWEEP_H
#define TSW_ITERATOR_SWEEP_H

#include "graph/wall.h"
#include "segments/straight.h"
#include "sweep/borders.h"
#include "sweep/lines.h"

typedef enum tsw_engine { TSW_ENGINE_LINES, TSW_ENGINE_WALL, TSW_ENGINE_STRAIGHT } tsw_engine;

struct tsw_sweep {
    const tsw_scene *scene;
    tsw_scene own_scene; /* zeroed if the scene is borrowed */
    tsw_judge judge;
    tsw_options options;
    tsw_status status;
    bool ended;
    tsw_vertex vertex;

    tsw_engine engine;
    tsw_cut cut; /* of the two topological sweeps; empty in a straight one */
    tsw_wall wall;
    tsw_straight straight;

    uint64_t steps;       /* those that the cut does not count */
    uint64_t pairs;       /* for whole lines: those that must cross */
    uint64_t next_report; /* in steps */
    tsw_slab slab;
    tsw_borders milestones; /* for estimates of progress */
};

/* As tsw_scene_of_lines, for lines, a graph, a polygon or segments. */
tsw_status tsw_scene_init(tsw_scene *scene, const tsw_input *input, const tsw_options *options);

/* Sweeps a slab, such as TSW_WHOLE_PLANE, of a scene that outlives the sweep. */
tsw_status tsw_sweep_open(tsw_sweep **sweep, const tsw_scene *scene, tsw_slab slab,
                          const tsw_options *options);

/* The bytes that one sweep of the scene may need. */
uint64_t tsw_sweep_size(const tsw_scene *scene);

/* The line of the cut directly below the vertex, or TSW_NONE. */
uint32_t tsw_vertex_below(const tsw_vertex *vertex);

#endif
