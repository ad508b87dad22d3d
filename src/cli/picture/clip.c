/* Exact geometry on a figure, cut to its frame before anything is rounded. */
#include "cli/picture/figure.h"

cli_xy cli_figure_place(const cli_figure *figure, const cli_point *point) {
    const double x = cli_frame_share(figure->frame, 0, point->c[0]);
    const double y = cli_frame_share(figure->frame, 1, point->c[1]);
    return (cli_xy){figure->corner.x + x * figure->size.x,
                    figure->corner.y + (1 - y) * figure->size.y};
}

void cli_figure_mark(cli_figure *figure, const cli_point *point, cli_style style) {
    if (cli_frame_holds(figure->frame, point)) {
        cli_canvas_mark(&figure->canvas, cli_figure_place(figure, point), style.mark, style.radius,
                        style.pen);
    }
}

static void trace(cli_figure *figure, const cli_point *from, const cli_point *to,
                  mpq_srcptr share) {
    cli_point_between(&figure->cut, from, to, share);
    cli_path_point(&figure->canvas, cli_figure_place(figure, &figure->cut));
}

void cli_figure_segment(cli_figure *figure, const cli_point *from, const cli_point *to) {
    if (cli_frame_clip(figure->enter, figure->leave, figure->frame, from, to)) {
        trace(figure, from, to, figure->enter);
        trace(figure, from, to, figure->leave);
        cli_path_lift(&figure->canvas, false);
    }
}

/* The share of the way to `to` at which the edge next crosses the line of a side of the frame,
 * after the share `enter`; or else 1. It is left in `leave`. */
static void next_crossing(cli_figure *figure, const cli_point *to) {
    const cli_point *from = &figure->last;
    mpq_ptr share = figure->cut.c[0];
    mpq_ptr run = figure->cut.c[1];
    mpq_set_ui(figure->leave, 1, 1);
    for (int side = 0; side < 4; side++) {
        const int k = side / 2;
        mpq_sub(run, to->c[k], from->c[k]);
        if (mpq_sgn(run) != 0) {
            mpq_sub(share, side % 2 == 0 ? figure->frame->low.c[k] : figure->frame->high.c[k],
                    from->c[k]);
            mpq_div(share, share, run);
            if (mpq_cmp(share, figure->enter) > 0 && mpq_cmp(share, figure->leave) < 0) {
                mpq_set(figure->leave, share);
            }
        }
    }
}

/* Between two such crossings, moving each point to the nearest in the frame keeps an edge straight,
 * and it changes no winding number inside the frame. */
static void trace_crossings(cli_figure *figure, const cli_point *to) {
    if (cli_frame_holds(figure->frame, &figure->last) && cli_frame_holds(figure->frame, to)) {
        return;
    }
    mpq_set_ui(figure->enter, 0, 1);
    for (next_crossing(figure, to); mpq_cmp_ui(figure->leave, 1, 1) < 0;
         next_crossing(figure, to)) {
        trace(figure, &figure->last, to, figure->leave);
        mpq_set(figure->enter, figure->leave);
    }
}

void cli_figure_corner(cli_figure *figure, const cli_point *corner) {
    if (figure->tracing) {
        trace_crossings(figure, corner);
    } else {
        cli_point_set(&figure->first, corner);
    }
    cli_path_point(&figure->canvas, cli_figure_place(figure, corner));
    cli_point_set(&figure->last, corner);
    figure->tracing = true;
}

void cli_figure_ring_end(cli_figure *figure) {
    if (figure->tracing) {
        trace_crossings(figure, &figure->first);
    }
    cli_path_lift(&figure->canvas, true);
    figure->tracing = false;
}
