/* What the streams of edges and of faces have in common, and how a vertex changes the cut. */
#ifndef TSW_SUBDIVISION_STREAM_H
#define TSW_SUBDIVISION_STREAM_H

#include "iterator/sweep.h"

typedef struct tsw_stream {
    tsw_scene scene;
    tsw_judge judge;
    tsw_sweep *sweep; /* NULL for the unbounded faces alone */
    tsw_status status;
} tsw_stream;

/* Prepares the scene and the judge of a zeroed stream, having made sure of `bytes_per_line` more.
 * Clear it even after a failure. */
tsw_status tsw_stream_init(tsw_stream *stream, const tsw_input *input, size_t bytes_per_line,
                           const tsw_options *options);
void tsw_stream_clear(tsw_stream *stream);

/* A sweep of the whole scene, in the order that the options ask for. */
tsw_status tsw_sweep_whole(tsw_sweep **sweep, const tsw_scene *scene, const tsw_options *options);

/* The numbers of edges that leave a vertex to each side. */
typedef struct tsw_fan {
    uint32_t left, right;
} tsw_fan;

static inline tsw_fan tsw_vertex_fan(const tsw_vertex *vertex) {
    tsw_fan fan = {vertex->degree, vertex->degree};
    if (vertex->site.steep == TSW_NONE) {
        for (uint32_t i = 0; i < vertex->degree; i++) {
            fan.left -= vertex->reach[i] == TSW_RIGHTWARD;
            fan.right -= vertex->reach[i] == TSW_LEFTWARD;
        }
    }
    return fan;
}

/* A place as the coordinate functions take it, or why there is none. */
typedef struct tsw_corner {
    tsw_status status;
    tsw_judge *judge;
    tsw_site site;
} tsw_corner;

tsw_status tsw_corner_q(mpq_ptr x, mpq_ptr y, tsw_corner corner);
tsw_status tsw_corner_d(double xy[2], tsw_corner corner);
tsw_status tsw_corner_fr(mpfr_ptr x, mpfr_ptr y, tsw_corner corner, mpfr_rnd_t rounding);
tsw_status tsw_corner_str(char **x, char **y, tsw_corner corner, uint32_t digits);

#endif
