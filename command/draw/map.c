/* The frame of a map, and its shapes as thin lines with no marks at their corners. */
#include "command/draw/map.h"

#include "command/draw/paint.h"

#include <math.h>

/* A corner that is nearer than this to the last one is left out, in points on the page. */
#define LEAST_STEP 0.2

bool draw_map_begin(draw_map *p, cli *c, const fmt_data *data, const fmt_data *other,
                    const char *subtitle, unsigned keys) {
    char title[512];
    (void)snprintf(title, sizeof title, "%s%s%s", cli_file_title(data->file),
                   other != NULL ? " and " : "", other != NULL ? cli_file_title(other->file) : "");
    const uint32_t rows =
        tsw_input_rows(data->input) + (other != NULL ? tsw_input_rows(other->input) : 0);
    *p = (draw_map){
        .c = c, .windowed = cli_given(c, "--window"), .width = 1.1 * draw_crowding(rows, 300, 0.4)};
    pic_plan plan = {.frame = &p->frame,
                     .title = cli_given(c, "--title") ? cli_value(c, "--title") : title,
                     .subtitle = subtitle,
                     .label = {"x", "y"},
                     .same_scale = true,
                     .no_grid = true,
                     .keys = keys + 1};
    pic_frame_init(&p->frame);
    pic_point_init(&p->end[0]);
    pic_point_init(&p->end[1]);
    cli_progress_stage("drawing");
    if (p->windowed) {
        draw_read_window(c, &p->frame, cli_value(c, "--window"));
    } else {
        cli_check(c, pic_frame_add_rows(&p->frame, data->input));
        cli_check(c, other != NULL ? pic_frame_add_rows(&p->frame, other->input) : TSW_OK);
        pic_frame_widen(&p->frame, 3);
    }
    p->begun = cli_ok(c) && pic_format_of(&plan.format, cli_value(c, "--output")) &&
               pic_figure_begin(&p->figure, cli_out(c), &plan);
    return p->begun;
}

bool draw_map_end(draw_map *p) {
    if (p->begun) {
        pic_figure_end(&p->figure);
    }
    pic_point_clear(&p->end[0]);
    pic_point_clear(&p->end[1]);
    pic_frame_clear(&p->frame);
    return cli_ok(p->c);
}

/* --- Shapes --- */

static const pic_point *end_of(draw_map *p, const fmt_data *data, uint32_t row, uint32_t end) {
    cli_check(p->c, pic_point_of_row(&p->end[end], data->input, row, 2 * end));
    return &p->end[end];
}

/* Without a window the frame holds the whole chain, which then needs no clipping. */
static void trace_chain(draw_map *p, const fmt_data *data, fmt_range rows) {
    pic_xy last = {0, 0};
    for (uint32_t row = rows.begin; row < rows.end; row++) {
        if (p->windowed) {
            pic_figure_segment(&p->figure, end_of(p, data, row, 0), end_of(p, data, row, 1));
            continue;
        }
        if (row == rows.begin) {
            last = pic_figure_place(&p->figure, end_of(p, data, row, 0));
            pic_path_point(&p->figure.canvas, last);
        }
        const pic_xy at = pic_figure_place(&p->figure, end_of(p, data, row, 1));
        if (row + 1 == rows.end || fabs(at.x - last.x) + fabs(at.y - last.y) >= LEAST_STEP) {
            pic_path_point(&p->figure.canvas, at);
            last = at;
        }
    }
    pic_path_lift(&p->figure.canvas, false);
}

void draw_map_shape(draw_map *p, const fmt_data *data, uint32_t shape, pic_pen pen) {
    const fmt_range chains = fmt_shape_chains(data, shape);
    pic_path_begin(&p->figure.canvas, pen);
    for (uint32_t chain = chains.begin; chain < chains.end; chain++) {
        trace_chain(p, data, fmt_chain_rows(data, chain));
    }
    pic_path_end(&p->figure.canvas);
}

void draw_map_layer(draw_map *p, const fmt_data *data, pic_colour colour) {
    pic_canvas_layer(&p->figure.canvas, PIC_LAYER_LINES);
    for (uint32_t shape = 0; shape < fmt_shape_count(data) && cli_ok(p->c); shape++) {
        cli_progress((double)shape / fmt_shape_count(data));
        draw_map_shape(p, data, shape, (pic_pen){.stroke = colour, .width = p->width});
    }
}
