/* States of the sweep, painted. They lie under the lines, so the trees show as bands along them. */
#include "command/draw/cut.h"
#include "command/draw/paint.h"
#include <inttypes.h>

static const pic_style cut_style = {.pen = {.stroke = PIC_RED, .width = 2.2}};
static const pic_style swept_style = {.pen.fill = 0xEEF1F4};
static const pic_style tree_style[2] = {
    [TSW_UPPER_HORIZON] = {.pen = {.stroke = 0xFBC96B, .width = 8}},
    [TSW_LOWER_HORIZON] = {.pen = {.stroke = 0x3D9BDB, .width = 3.6}}};
static const pic_style wall_style = {.pen = {.stroke = PIC_PURPLE, .width = 3.2}};
static const pic_style wedge_style = {.pen.fill = 0xF3ECF9};
static const pic_style ready_style = {{PIC_GREEN, 0xC8F0DF, 2, false}, PIC_DISC, 7.5};
static const pic_style passed_style = {{PIC_RED, 0xFBDDD3, 1.4, false}, PIC_DISC, 7.5};
static const pic_style crossed_style = {{.fill = PIC_RED}, PIC_DISC, 3.2};

void draw_sweep_keys(draw_legend *legend, const drawing *d) {
    draw_key(legend, (pic_style){0}, "Sweep");
    draw_key(legend, cut_style, "cut");
    draw_key(legend, passed_style, "just passed");
    if (d->kind != TSW_SEGMENTS) {
        draw_key(legend, ready_style, "ready");
        draw_key(legend, tree_style[TSW_UPPER_HORIZON], "upper horizon tree");
        draw_key(legend, tree_style[TSW_LOWER_HORIZON], "lower horizon tree");
    }
    if (d->kind == TSW_GRAPH || d->kind == TSW_NGON) {
        draw_key(legend, wall_style, "wall");
    }
}

static bool has_curve(const draw_cut *cut) {
    return cut->size > 0 || cut->d->kind == TSW_SEGMENTS;
}

/* Point i of the cut's curve, from 0 at the bottom to size + 1. */
static const pic_point *curve(const draw_cut *cut, uint32_t i) {
    return i == 0 || i > cut->size ? &cut->tail[i != 0] : &cut->edge[i - 1].through;
}

static void shade_swept(pic_figure *figure, const draw_cut *cut) {
    pic_point corner;
    pic_point_init(&corner);
    mpq_set(corner.c[0], cut->d->frame.low.c[0]);
    mpq_set(corner.c[1], cut->d->frame.high.c[1]);
    pic_path_begin(&figure->canvas, swept_style.pen);
    for (uint32_t i = 0; i < cut->size + 2; i++) {
        pic_figure_corner(figure, curve(cut, i));
    }
    pic_figure_corner(figure, &corner);
    pic_figure_corner(figure, &cut->d->frame.low);
    pic_figure_ring_end(figure);
    pic_path_end(&figure->canvas);
    pic_point_clear(&corner);
}

/* The wedge opens to the right, so the right side of the frame closes what is seen of it. */
static void shade_wedge(pic_figure *figure, const draw_cut *cut) {
    pic_point corner;
    pic_point_init(&corner);
    pic_path_begin(&figure->canvas, wedge_style.pen);
    pic_figure_corner(figure, &cut->wall[2]);
    pic_figure_corner(figure, &cut->wall[0]);
    pic_figure_corner(figure, &cut->wall[1]);
    for (int i = 1; i <= 2; i++) {
        mpq_set(corner.c[0], cut->d->frame.high.c[0]);
        mpq_set(corner.c[1], cut->wall[i].c[1]);
        pic_figure_corner(figure, &corner);
    }
    pic_figure_ring_end(figure);
    pic_path_end(&figure->canvas);
    pic_point_clear(&corner);
}

/* Thinner as the cut grows, or the bands would merge. */
static pic_pen band(pic_pen pen, const draw_cut *cut) {
    pen.width *= cut->size <= 16 ? 1 : cut->size <= 48 ? 0.7 : 0.45;
    return pen;
}

static void paint_trees(pic_figure *figure, const draw_cut *cut) {
    for (int tree = 0; tree < 2; tree++) {
        pic_path_begin(&figure->canvas, band(tree_style[tree].pen, cut));
        for (const draw_edge *edge = cut->edge; edge < cut->edge + cut->size; edge++) {
            pic_figure_segment(figure, &edge->through, &edge->horizon[tree]);
        }
        pic_path_end(&figure->canvas);
    }
    pic_path_begin(&figure->canvas, wall_style.pen);
    for (unsigned i = 1; i < cut->wall_points; i++) {
        pic_figure_segment(figure, &cut->wall[0], &cut->wall[i]);
    }
    pic_path_end(&figure->canvas);
    for (const draw_edge *edge = cut->edge; edge < cut->edge + cut->size; edge++) {
        if (edge->ready > 0) {
            pic_figure_mark(figure, &edge->horizon[edge->nearer], ready_style);
        }
    }
}

static void paint_state(pic_figure *figure, const draw_cut *cut, bool shaded) {
    const tsw_kind kind = cut->d->kind;
    if (shaded && has_curve(cut) && (kind == TSW_LINES || kind == TSW_SEGMENTS)) {
        shade_swept(figure, cut);
    }
    if (shaded && cut->wall_points == 3) {
        shade_wedge(figure, cut);
    }
    if (kind != TSW_SEGMENTS) {
        paint_trees(figure, cut);
    }
    if (cut->vertex != NULL) {
        pic_figure_mark(figure, &cut->last, passed_style);
    }
    pic_path_begin(&figure->canvas, band(cut_style.pen, cut));
    for (uint32_t i = 0; has_curve(cut) && i <= cut->size; i++) {
        pic_figure_segment(figure, curve(cut, i), curve(cut, i + 1));
    }
    pic_path_end(&figure->canvas);
    for (uint32_t i = 0; kind == TSW_SEGMENTS && i < cut->size; i++) {
        pic_figure_mark(figure, &cut->edge[i].through, crossed_style);
    }
}

static tsw_status describe(io_output *out, const draw_cut *cut) {
    char *x = NULL;
    char *y = NULL;
    tsw_status status = TSW_OK;
    io_text(out, "<desc>");
    if (cut->vertex == NULL) {
        io_text(out, "No vertex has been passed.");
    } else if ((status = tsw_vertex_point_str(&x, &y, cut->vertex, 10)) == TSW_OK) {
        io_printf(out, "Passed (%s, %s), of degree %" PRIu32 ".", x, y,
                  tsw_vertex_degree(cut->vertex));
    }
    tsw_free(x);
    tsw_free(y);
    uint32_t ready = 0;
    for (uint32_t level = 0; level < cut->size; level++) {
        ready += cut->edge[level].ready > 0;
    }
    io_printf(out, " Lines in the cut: %" PRIu32 ".", cut->size);
    if (cut->d->kind != TSW_SEGMENTS) {
        io_printf(out, " Ready: %" PRIu32 ".", ready);
    }
    io_text(out, "</desc>\n");
    return status;
}

static tsw_status paint_moment(pic_figure *figure, draw_cut *cut, draw_moments moments) {
    tsw_status status = draw_cut_locate(cut);
    pic_canvas_layer(&figure->canvas, PIC_LAYER_SWEEP);
    if (status == TSW_OK && moments.described) {
        status = describe(figure->canvas.out, cut);
    }
    if (status == TSW_OK) {
        paint_state(figure, cut, moments.shaded);
    }
    return status;
}

bool draw_paint_moments(pic_figure *figure, const drawing *d, draw_moments moments) {
    draw_cut cut;
    tsw_status status = draw_cut_init(&cut, d);
    cli_progress_stage("steps");
    for (uint32_t step = 0; step <= moments.last && status == TSW_OK && cli_ok(d->c); step++) {
        cli_progress(step / (moments.last + 1.0));
        status = step > 0 ? draw_cut_step(&cut) : TSW_OK;
        if (status == TSW_OK && step >= moments.first) {
            status = paint_moment(figure, &cut, moments);
        }
    }
    draw_cut_clear(&cut);
    return cli_check(d->c, status);
}
