/* The ways to count. Each adds to a tally the part of a scene that the options name. */
#ifndef TSW_COUNT_METHODS_H
#define TSW_COUNT_METHODS_H

#include "count/tally.h"
#include "input/scene.h"
#include "sweep/slab.h"

/* `slab` receives the part's. */
tsw_status tsw_count_by_sweep(tsw_tally *tally, tsw_slab *slab, const tsw_scene *scene,
                              tsw_judge *judge, const tsw_options *options);

tsw_status tsw_count_lines_directly(tsw_tally *tally, const tsw_scene *scene, tsw_judge *judge,
                                    const tsw_options *options);
tsw_status tsw_count_graph_directly(tsw_tally *tally, const tsw_scene *scene,
                                    const tsw_options *options);

/* The crossing number of the complete graph on a scene's points. */
tsw_status tsw_count_quadrilaterals(uint64_t *count, const tsw_scene *scene, tsw_judge *judge,
                                    const tsw_options *options);

/* One part of a count, from its input on. */
typedef struct tsw_part {
    tsw_scene scene;
    tsw_judge judge;
    tsw_method method; /* not TSW_METHOD_AUTO */
    tsw_slab slab;
    tsw_tally tally;
} tsw_part;

/* Clear it even after a failure. */
tsw_status tsw_part_count(tsw_part *part, const tsw_input *input, const tsw_options *options);
void tsw_part_clear(tsw_part *part);

#endif
