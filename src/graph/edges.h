/* The maximal edges of a complete graph. */
#ifndef TSW_GRAPH_EDGES_H
#define TSW_GRAPH_EDGES_H

#include "input/scene.h"

/* As tsw_scene_of_lines, for TSW_GRAPH and TSW_NGON. */
tsw_status tsw_scene_of_graph(tsw_scene *scene, const tsw_input *input, const tsw_options *options);

#endif
