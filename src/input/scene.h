/* An input made ready to sweep: duplicates merged, everything numbered in a canonical order, and
 * the rows behind each number. A scene is immutable, and may be shared between threads. */
#ifndef TSW_INPUT_SCENE_H
#define TSW_INPUT_SCENE_H

#include "base/options.h"
#include "base/sort.h"
#include "input/input.h"
#include "predicates/geometry.h"

/* Numbered lists: list i is item[start[i]] to item[start[i + 1] - 1]. */
typedef struct tsw_lists {
    uint32_t *start, *item;
} tsw_lists;

static inline uint32_t tsw_lists_size(const tsw_lists *lists, uint32_t i) {
    return lists->start[i + 1] - lists->start[i];
}

static inline const uint32_t *tsw_lists_items(const tsw_lists *lists, uint32_t i) {
    return &lists->item[lists->start[i]];
}

/* Room for `count` lists with so many items in all. Clear them even after a failure. */
tsw_status tsw_lists_init(tsw_lists *lists, uint32_t count, uint32_t items);
void tsw_lists_clear(tsw_lists *lists);

/* Items whose keys are more than 1 apart are in the order of their keys. */
typedef uint64_t (*tsw_key_of)(void *context, uint32_t item);

/* Initialises `lists`: sorts the items 0 to count - 1, and makes a list of each run of equals. */
tsw_status tsw_lists_group(tsw_lists *lists, uint32_t *groups, uint32_t count, tsw_key_of key,
                           tsw_compare compare, void *context);

/* Points are numbered from left to right. Lines are numbered
 *   for TSW_LINES     as in the leftmost cut: steepest first, parallels from the bottom;
 *   for a graph       by left end, then from the least steep;
 *   for TSW_SEGMENTS  by left end, then by right end; each distinct segment is a line. */
typedef struct tsw_scene {
    tsw_kind kind;
    tsw_input *input;
    uint32_t rows, distinct;
    tsw_geometry geometry;
    tsw_lists line_rows;  /* lines and segments: the rows of each line, ascending */
    tsw_lists point_rows; /* a graph: the rows of each point, ascending; segments: those with an end
                           * there, ascending, a row with equal ends twice */
    tsw_lists line_points; /* a graph: the points on each maximal edge, ascending */
    uint32_t
        *first_line; /* point p is the left end of lines first_line[p] to first_line[p + 1] - 1 */
} tsw_scene;

static inline bool tsw_scene_is_graph(const tsw_scene *scene) {
    return scene->kind == TSW_GRAPH || scene->kind == TSW_NGON;
}

/* Each fills a scene that it initialises first; clear it afterwards, even after a failure. */
tsw_status tsw_scene_of_lines(tsw_scene *scene, const tsw_input *input, const tsw_options *options);
tsw_status tsw_scene_of_segments(tsw_scene *scene, const tsw_input *input,
                                 const tsw_options *options);

/* The points alone, with no lines: for tsw_points_turn and the like. Of a graph or a polygon. */
tsw_status tsw_scene_of_points(tsw_scene *scene, const tsw_input *input,
                               const tsw_options *options);

/* The first step of those: an empty scene, if there is the memory to fill it. */
tsw_status tsw_scene_begin(tsw_scene *scene, const tsw_input *input, uint64_t bytes_per_row,
                           const tsw_options *options);

/* Does nothing to a zeroed scene. */
void tsw_scene_clear(tsw_scene *scene);

#endif
