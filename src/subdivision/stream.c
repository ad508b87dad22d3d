#include "subdivision/stream.h"

tsw_status tsw_stream_init(tsw_stream *stream, const tsw_input *input, size_t bytes_per_line,
                           const tsw_options *options) {
    if (tsw_input_kind(input) == TSW_SEGMENTS) {
        return TSW_ERR_UNSUPPORTED;
    }
    tsw_status status = tsw_scene_init(&stream->scene, input, options);
    if (status == TSW_OK) {
        status =
            tsw_options_afford(options, (uint64_t)stream->scene.geometry.lines * bytes_per_line);
    }
    return status == TSW_OK ? tsw_judge_init(&stream->judge, &stream->scene.geometry) : status;
}

void tsw_stream_clear(tsw_stream *stream) {
    tsw_sweep_free(stream->sweep);
    tsw_judge_clear(&stream->judge);
    tsw_scene_clear(&stream->scene);
}

tsw_status tsw_sweep_whole(tsw_sweep **sweep, const tsw_scene *scene, const tsw_options *options) {
    tsw_options whole = tsw_options_inner(options);
    whole.order = tsw_options_copy(options).order;
    return tsw_sweep_open(sweep, scene, TSW_WHOLE_PLANE, &whole);
}

tsw_status tsw_corner_q(mpq_ptr x, mpq_ptr y, tsw_corner corner) {
    return corner.status == TSW_OK ? tsw_site_point_q(x, y, corner.judge, corner.site)
                                   : corner.status;
}

tsw_status tsw_corner_d(double xy[2], tsw_corner corner) {
    return corner.status == TSW_OK ? tsw_site_point_d(xy, corner.judge, corner.site)
                                   : corner.status;
}

tsw_status tsw_corner_fr(mpfr_ptr x, mpfr_ptr y, tsw_corner corner, mpfr_rnd_t rounding) {
    return corner.status == TSW_OK ? tsw_site_point_fr(x, y, corner.judge, corner.site, rounding)
                                   : corner.status;
}

tsw_status tsw_corner_str(char **x, char **y, tsw_corner corner, uint32_t digits) {
    if (corner.status == TSW_OK) {
        return tsw_site_point_str(x, y, corner.judge, corner.site, digits);
    }
    if (x) {
        *x = NULL;
    }
    if (y) {
        *y = NULL;
    }
    return corner.status;
}
