/* What the streams of edges and of faces have in common, and how a vertex changes the cut. */
#ifndef TSI_SUBDIVISION_STREAM_H
#define TSI_SUBDIVISION_STREAM_H

#include "sweep/iterator/sweep.h"

typedef struct tsi_stream {
    tsi_prepared_input prepared;
    tsi_predicates predicates;
    tsi_point_source points;
    tsw_sweep *sweep; /* NULL for the unbounded faces alone */
    tsw_status status;
} tsi_stream;

/* Prepares the prepared input and the predicate context of a zeroed stream, having made sure of
 * `bytes_per_line` more. Clear it even after a failure. */
tsw_status tsi_stream_init(tsi_stream *stream, const tsw_input *input, size_t bytes_per_line,
                           const tsw_options *options);
void tsi_stream_clear(tsi_stream *stream);

/* A sweep of the whole prepared input, in the order that the options ask for. */
tsw_status tsi_sweep_whole(tsw_sweep **sweep, const tsi_prepared_input *prepared,
                           const tsw_options *options);

/* The numbers of edges that leave a vertex to each side. */
typedef struct tsi_fan {
    uint32_t left, right;
} tsi_fan;

static inline tsi_fan tsi_vertex_fan(const tsw_vertex *vertex) {
    tsi_fan fan = {vertex->degree, vertex->degree};
    if (vertex->location.steep == TSW_NONE) {
        for (uint32_t i = 0; i < vertex->degree; i++) {
            fan.left -= vertex->reach[i] == TSW_RIGHTWARD;
            fan.right -= vertex->reach[i] == TSW_LEFTWARD;
        }
    }
    return fan;
}

#endif
