/* Exact geometry on a figure, cut to its frame before anything is rounded. */
#include "command/picture/figure.h"

pic_xy pic_figure_place(const pic_figure *figure, const pic_point *point) {
    const double x = pic_frame_share(figure->frame, 0, point->c[0]);
    const double y = pic_frame_share(figure->frame, 1, point->c[1]);
    return (pic_xy){figure->corner.x + x * figure->size.x,
                    figure->corner.y + (1 - y) * figure->size.y};
}

void pic_figure_mark(pic_figure *figure, const pic_point *point, pic_style style) {
    if (pic_frame_holds(figure->frame, point)) {
        pic_canvas_mark(&figure->canvas, pic_figure_place(figure, point), style.mark, style.radius,
                        style.pen);
    }
}

static void trace(pic_figure *figure, const pic_point *from, const pic_point *to,
                  mpq_srcptr share) {
    pic_point_between(&figure->cut, from, to, share);
    pic_path_point(&figure->canvas, pic_figure_place(figure, &figure->cut));
}

void pic_figure_segment(pic_figure *figure, const pic_point *from, const pic_point *to) {
    if (pic_frame_clip(figure->enter, figure->leave, figure->frame, from, to)) {
        trace(figure, from, to, figure->enter);
        trace(figure, from, to, figure->leave);
        pic_path_lift(&figure->canvas, false);
    }
}

/* The share of the way to `to` at which the edge next crosses the line of a side of the frame,
 * after the share `enter`; or else 1. It is left in `leave`. */
static void next_crossing(pic_figure *figure, const pic_point *to) {
    const pic_point *from = &figure->last;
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
static void trace_crossings(pic_figure *figure, const pic_point *to) {
    if (pic_frame_holds(figure->frame, &figure->last) && pic_frame_holds(figure->frame, to)) {
        return;
    }
    mpq_set_ui(figure->enter, 0, 1);
    for (next_crossing(figure, to); mpq_cmp_ui(figure->leave, 1, 1) < 0;
         next_crossing(figure, to)) {
        trace(figure, &figure->last, to, figure->leave);
        mpq_set(figure->enter, figure->leave);
    }
}

void pic_figure_corner(pic_figure *figure, const pic_point *corner) {
    if (figure->tracing) {
        trace_crossings(figure, corner);
    } else {
        pic_point_set(&figure->first, corner);
    }
    pic_path_point(&figure->canvas, pic_figure_place(figure, corner));
    pic_point_set(&figure->last, corner);
    figure->tracing = true;
}

void pic_figure_ring_end(pic_figure *figure) {
    if (figure->tracing) {
        trace_crossings(figure, &figure->first);
    }
    pic_path_lift(&figure->canvas, true);
    figure->tracing = false;
}
