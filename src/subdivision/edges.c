/* The stream of edges: each line remembers its last vertex, and each vertex ends one edge on every
 * line that reaches it from the left. */
#include "base/memory.h"
#include "input/row_lists.h"
#include "subdivision/stream.h"
#include <topsweep/faces.h>

static const tsi_implicit_point infinity = {TSW_NONE, TSW_NONE};

struct tsw_edge {
    tsi_stream *stream;
    uint32_t line;
    tsi_implicit_point end[2];
};

struct tsw_edges {
    tsi_stream stream;
    tsw_edge edge;
    tsi_implicit_point *last; /* line -> the left end of its edge in the cut */
    const tsw_vertex *vertex; /* NULL before the first and after the last */
    uint32_t index;           /* the next line of the vertex, or the level of the next ray */
    bool swept;
};

static tsw_status start(tsw_edges *edges, const tsw_input *input, const tsw_options *options) {
    tsi_stream *stream = &edges->stream;
    const tsw_status status = tsi_stream_init(stream, input, sizeof *edges->last, options);
    if (status != TSW_OK) {
        return status;
    }
    const uint32_t lines = stream->prepared.coordinates.lines;
    edges->edge.stream = stream;
    edges->last = tsi_allocate(lines, sizeof *edges->last);
    if (!edges->last) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < lines; line++) {
        edges->last[line] = infinity;
    }
    return tsi_sweep_whole(&stream->sweep, &stream->prepared, options);
}

tsw_status tsw_edges_new(tsw_edges **edges, const tsw_input *input, const tsw_options *options) {
    if (!edges) {
        return TSW_ERR_ARGUMENT;
    }
    *edges = tsi_allocate(1, sizeof **edges);
    const tsw_status status = *edges ? start(*edges, input, options) : TSW_ERR_MEMORY;
    if (status != TSW_OK) {
        tsw_edges_free(*edges);
        *edges = NULL;
    }
    return status;
}

void tsw_edges_free(tsw_edges *edges) {
    if (edges) {
        tsi_stream_clear(&edges->stream);
        free(edges->last);
        free(edges);
    }
}

static const tsw_edge *extend(tsw_edges *edges, uint32_t line, tsi_implicit_point location) {
    edges->edge.line = line;
    edges->edge.end[0] = edges->last[line];
    edges->edge.end[1] = location;
    edges->last[line] = location;
    return &edges->edge;
}

const tsw_edge *tsw_edges_next(tsw_edges *edges) {
    if (!edges) {
        return NULL;
    }
    tsw_sweep *sweep = edges->stream.sweep;
    while (!edges->swept) {
        const tsw_vertex *vertex = edges->vertex;
        while (vertex && edges->index < vertex->degree) {
            const uint32_t i = edges->index++;
            const tsw_edge *edge = extend(edges, vertex->line[i], vertex->location);
            if (vertex->reach[i] != TSW_RIGHTWARD) {
                return edge;
            }
        }
        edges->vertex = tsw_sweep_next(sweep);
        edges->index = 0;
        edges->swept = !edges->vertex;
    }
    if (tsw_sweep_status(sweep) != TSW_OK || edges->index == tsw_sweep_cut_size(sweep)) {
        return NULL;
    }
    return extend(edges, tsw_sweep_cut_line(sweep, edges->index++), infinity);
}

tsw_status tsw_edges_status(const tsw_edges *edges) {
    return edges ? tsw_sweep_status(edges->stream.sweep) : TSW_ERR_ARGUMENT;
}

uint32_t tsw_edge_line(const tsw_edge *edge) {
    return edge ? edge->line : TSW_NONE;
}

uint32_t tsw_edge_rows(uint32_t *rows, uint32_t room, const tsw_edge *edge) {
    return edge ? tsi_rows_of_line(rows, room, &edge->stream->prepared, edge->line) : 0;
}

tsw_point tsw_edge_point(const tsw_edge *edge, uint32_t end) {
    if (!edge || end > 1) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    return edge->end[end].shallow == TSW_NONE ? tsi_no_point(TSW_ERR_NOT_FINITE)
                                              : tsi_point_at(&edge->stream->points, edge->end[end]);
}

bool tsw_edge_finite(const tsw_edge *edge, uint32_t end) {
    return tsw_edge_point(edge, end).source != NULL;
}
