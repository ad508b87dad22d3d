/* A streamed face is the list of the lines of its sides. It is convex, so each corner is the
 * crossing of two neighbours in the list. Only the outside of a graph, which can have flat corners,
 * names its points. */
#ifndef TSW_SUBDIVISION_FACE_H
#define TSW_SUBDIVISION_FACE_H

#include "subdivision/stream.h"
#include <topsweep/faces.h>

/* The first three start with their leftward sides, and the others with their rightward ones. */
typedef enum tsw_face_shape {
    TSW_FACE_CLOSED,
    TSW_FACE_OPEN_RIGHT,
    TSW_FACE_STRIP,
    TSW_FACE_OPEN_LEFT,
    TSW_FACE_OUTSIDE
} tsw_face_shape;

struct tsw_face {
    tsw_stream *stream;
    const uint32_t *line;
    const uint32_t *point; /* of TSW_FACE_OUTSIDE alone */
    uint32_t sides;
    uint32_t turn; /* the first side that runs in the second direction */
    tsw_face_shape shape;
};

#endif
