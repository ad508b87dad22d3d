/* Sets up what a stream of edges or of faces needs, and opens a sweep of the whole input. */
#include "subdivision/stream.h"

tsw_status tsi_stream_init(tsi_stream *stream, const tsw_input *input, size_t bytes_per_line,
                           const tsw_options *options) {
    if (tsw_input_kind(input) == TSW_SEGMENTS) {
        return TSW_ERR_UNSUPPORTED;
    }
    stream->points = tsi_points_in_context(&stream->predicates);
    tsw_status status = tsi_prepare(&stream->prepared, input, options);
    if (status == TSW_OK) {
        status = tsi_require_memory(options,
                                    (uint64_t)stream->prepared.coordinates.lines * bytes_per_line);
    }
    return status == TSW_OK
               ? tsi_predicates_init(&stream->predicates, &stream->prepared.coordinates)
               : status;
}

void tsi_stream_clear(tsi_stream *stream) {
    tsw_sweep_free(stream->sweep);
    tsi_predicates_clear(&stream->predicates);
    tsi_prepared_clear(&stream->prepared);
}

tsw_status tsi_sweep_whole(tsw_sweep **sweep, const tsi_prepared_input *prepared,
                           const tsw_options *options) {
    tsw_options whole = tsi_options_inner(options);
    whole.order = tsi_options_copy(options).order;
    return tsi_sweep_open(sweep, prepared, TSI_WHOLE_PLANE, &whole);
}
