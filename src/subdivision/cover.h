/* Which segments contain an edge. A list for each edge could take quadratic space, so the segments
 * of each line are chained from the last to begin back to the first, and an edge keeps a place in
 * that chain. */
#ifndef TSW_SUBDIVISION_COVER_H
#define TSW_SUBDIVISION_COVER_H

#include "subdivision/stream.h"

typedef struct tsw_link {
    uint32_t line;
    uint32_t earlier; /* the segment before this one in the chain */
    uint32_t longer;  /* the nearest earlier one that ends further right */
} tsw_link;

typedef struct tsw_cover {
    tsw_link *link;   /* by distinct segment */
    uint32_t *last;   /* line -> the last segment to have begun on it so far */
    uint32_t *vertex; /* end point -> its number as a vertex */
} tsw_cover;

/* Clear it even after a failure. */
tsw_status tsw_cover_init(tsw_cover *cover, const tsw_scene *scene);
void tsw_cover_clear(tsw_cover *cover);

/* Takes in the segments that begin at the end point just passed, which is vertex `number`. */
void tsw_cover_pass(tsw_cover *cover, const tsw_sweep *sweep, uint32_t number);

/* Of `segment` and those before it in its chain: the rows that end to the right of vertex `left`.
 */
uint32_t tsw_cover_rows(uint32_t *rows, uint32_t room, const tsw_cover *cover,
                        const tsw_scene *scene, uint32_t segment, uint32_t left);

#endif
