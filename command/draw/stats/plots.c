/* Each plot frames the points, paints the result (a strip, depths or regions) and adds a legend. */
#include "command/draw/stats/plots.h"
#include "command/draw/stats/page.h"
#include <inttypes.h>

bool cli_plot_wanted(cli *c, bool *wanted) {
    static const char *const foreign[] = {".png", ".pdf", ".jpg", ".jpeg", ".eps", ".html"};
    const char *path = cli_value(c, "--output");
    pic_format format;
    *wanted = path != NULL && pic_format_of(&format, path);
    for (size_t i = 0; path != NULL && i < sizeof foreign / sizeof *foreign; i++) {
        if (pic_has_extension(path, foreign[i])) {
            return cli_usage(c, "cannot write a %s file; name a plot .svg or .ipe", foreign[i]);
        }
    }
    return true;
}

io_output *cli_result_out(cli *c, bool plotted) {
    return plotted ? cli_stdout(c) : cli_out(c);
}

/* --- The regression line --- */

bool cli_fit_residual(mpq_ptr residual, const cli_fit *fit, const pic_point *row) {
    mpq_t size;
    mpq_init(size);
    mpq_mul(residual, fit->slope, row->c[0]);
    mpq_add(residual, residual, fit->intercept);
    mpq_sub(residual, row->c[1], residual);
    mpq_abs(size, residual);
    const bool inside = mpq_cmp(size, fit->residual) <= 0;
    mpq_clear(size);
    return inside;
}

/* Two rows differ in x. With the sums S, the slope is (Sxy - Sx Sy / n) / (Sxx - Sx Sx / n). */
static void least_squares(mpq_ptr slope, mpq_ptr intercept, cli_page *p, const fmt_data *data) {
    const uint32_t rows = tsw_input_rows(data->input);
    pic_point sum;
    pic_point moment;
    mpq_t n;
    pic_point_init(&sum);
    pic_point_init(&moment);
    mpq_init(n);
    mpq_set_ui(n, rows, 1);
    for (uint32_t row = 0; row < rows; row++) {
        const pic_point *at = cli_page_row(p, data, row);
        for (int k = 0; k < 2; k++) {
            mpq_add(sum.c[k], sum.c[k], at->c[k]);
            mpq_mul(slope, at->c[0], at->c[k]);
            mpq_add(moment.c[k], moment.c[k], slope);
        }
    }
    for (int k = 0; k < 2; k++) {
        mpq_mul(slope, sum.c[0], sum.c[k]);
        mpq_div(slope, slope, n);
        mpq_sub(moment.c[k], moment.c[k], slope);
    }
    mpq_div(slope, moment.c[1], moment.c[0]);
    mpq_mul(intercept, slope, sum.c[0]);
    mpq_sub(intercept, sum.c[1], intercept);
    mpq_div(intercept, intercept, n);
    mpq_clear(n);
    pic_point_clear(&sum);
    pic_point_clear(&moment);
}

/* Sets p->at to the point of a line over the frame's left or right side. */
static const pic_point *at_side(cli_page *p, bool right, mpq_srcptr slope, mpq_srcptr intercept) {
    mpq_set(p->at.c[0], right ? p->frame.high.c[0] : p->frame.low.c[0]);
    mpq_mul(p->at.c[1], slope, p->at.c[0]);
    mpq_add(p->at.c[1], p->at.c[1], intercept);
    return &p->at;
}

static void draw_line(cli_page *p, mpq_srcptr slope, mpq_srcptr intercept, pic_pen pen) {
    pic_point from;
    pic_point_init(&from);
    pic_point_set(&from, at_side(p, false, slope, intercept));
    pic_path_begin(&p->figure.canvas, pen);
    pic_figure_segment(&p->figure, &from, at_side(p, true, slope, intercept));
    pic_path_end(&p->figure.canvas);
    pic_point_clear(&from);
}

static void draw_fit(cli_page *p, const fmt_data *data, const cli_fit *fit) {
    const pic_style strip = {.pen = {.fill = pic_blend(PIC_WHITE, PIC_SKY, 0.35)}};
    const pic_style robust = {.pen = {PIC_BLUE, 0, 1.8, false}};
    const pic_style classic = {.pen = {PIC_RED, 0, 1.4, true}};
    const bool crowded = tsw_input_rows(data->input) > CLI_MOST_MARKS;
    const pic_style mark[2] = {cli_page_dot(data, PIC_ORANGE),
                               cli_page_dot(data, crowded ? PIC_SKY : PIC_INK)};
    pic_figure *figure = &p->figure;
    mpq_t slope;
    mpq_t value;
    mpq_inits(slope, value, NULL);

    pic_canvas_layer(&figure->canvas, PIC_LAYER_AREAS);
    pic_path_begin(&figure->canvas, strip.pen);
    for (int corner = 0; corner < 4; corner++) {
        (corner < 2 ? mpq_sub : mpq_add)(value, fit->intercept, fit->residual);
        pic_figure_corner(figure, at_side(p, corner == 1 || corner == 2, fit->slope, value));
    }
    pic_figure_ring_end(figure);
    pic_path_end(&figure->canvas);

    const uint32_t rows = tsw_input_rows(data->input);
    uint32_t count[2] = {0, 0};
    cli_cloud cloud[2];
    cli_cloud_begin(&cloud[false], p, mark[false], rows);
    cli_cloud_begin(&cloud[true], p, mark[true], rows);
    for (uint32_t row = 0; row < rows; row++) {
        const bool inside = cli_fit_residual(value, fit, cli_page_row(p, data, row));
        cli_cloud_add(&cloud[inside], &p->at);
        count[inside]++;
    }
    cli_cloud_end(&cloud[false]);
    cli_cloud_end(&cloud[true]);

    pic_canvas_layer(&figure->canvas, PIC_LAYER_LINES);
    least_squares(slope, value, p, data);
    draw_line(p, slope, value, classic.pen);
    draw_line(p, fit->slope, fit->intercept, robust.pen);
    pic_figure_key(figure, robust, "LMS line, h = %" PRIu32, fit->h);
    pic_figure_key(figure, strip, "LMS strip");
    pic_figure_key(figure, classic, "least squares");
    pic_figure_key(figure, mark[true], "%" PRIu32 " in the strip", count[true]);
    pic_figure_key(figure, mark[false], "%" PRIu32 " outside", count[false]);
    mpq_clears(slope, value, NULL);
}

bool cli_plot_fit(cli *c, const fmt_data *data, const cli_fit *fit) {
    cli_page p;
    if (cli_page_begin(&p, c, data, NULL, "Least median of squares")) {
        draw_fit(&p, data, fit);
    }
    return cli_page_end(&p);
}

/* --- Depth --- */

static void draw_region(cli_page *p, const tsw_contours *contours, uint32_t i, pic_pen pen) {
    const uint32_t corners = tsw_contours_corners(contours, i);
    for (uint32_t corner = 0; corner < corners; corner++) {
        (void)tsw_contours_corner_q(p->at.c[0], p->at.c[1], contours, i, corner);
        cli_page_corner(p, corner, corners, pen);
    }
}

uint64_t cli_spread(uint64_t last, uint32_t step, uint32_t steps) {
    return steps < 2 ? last : last / (steps - 1) * step + last % (steps - 1) * step / (steps - 1);
}

/* The depths ascend, so the empty regions come last and each region covers a part of the one
 * before.
 */
static void draw_contours(cli_page *p, const cli_depth_plot *plot) {
    uint32_t count = 0;
    while (tsw_contours_corners(plot->contours, count) > 0) {
        count++;
    }
    const uint32_t keys = count < CLI_PLOT_CONTOURS ? count : CLI_PLOT_CONTOURS;
    const uint32_t shown = plot->all_contours ? count : keys;
    if (count > 0) {
        pic_figure_heading(&p->figure, "depth at least");
    }
    for (uint32_t step = 0, key = 0; step < shown; step++) {
        const uint32_t i = (uint32_t)cli_spread(count - 1, step, shown);
        const pic_colour fill = pic_blend(PIC_WHITE, PIC_BLUE, 0.08 + 0.72 * (step + 1) / shown);
        const pic_pen pen = {pic_blend(fill, PIC_INK, 0.3), fill, 0.6, false};
        pic_canvas_layer(&p->figure.canvas, PIC_LAYER_AREAS);
        draw_region(p, plot->contours, i, pen);
        if (i == cli_spread(count - 1, key, keys)) {
            pic_figure_key(&p->figure, (pic_style){.pen = pen}, "%" PRIu32,
                           tsw_contours_depth(plot->contours, i));
            key++;
        }
    }
}

static pic_style shaded(const fmt_data *data, uint64_t depth, uint64_t least, uint64_t most) {
    const double share = most > least ? (double)(depth - least) / (double)(most - least) : 1;
    return cli_page_dot(data, share < 0.5 ? pic_blend(PIC_ORANGE, PIC_GREEN, 2 * share)
                                          : pic_blend(PIC_GREEN, 0x10246B, 2 * share - 1));
}

static void draw_depths(cli_page *p, const fmt_data *data, const uint64_t *depths, pic_mark mark) {
    enum { KEYS = 5 };
    const uint32_t rows = tsw_input_rows(data->input);
    uint64_t least = UINT64_MAX;
    uint64_t most = 0;
    for (uint32_t row = 0; row < rows; row++) {
        least = depths[row] < least ? depths[row] : least;
        most = depths[row] > most ? depths[row] : most;
    }
    pic_canvas_layer(&p->figure.canvas, PIC_LAYER_MARKS);
    for (uint32_t row = 0; row < rows; row++) {
        pic_style style = shaded(data, depths[row], least, most);
        style.mark = mark;
        style.radius *= 1.3;
        pic_figure_mark(&p->figure, cli_page_row(p, data, row), style);
    }
    const uint32_t keys = rows == 0 ? 0 : most - least < KEYS ? (uint32_t)(most - least) + 1 : KEYS;
    pic_figure_heading(&p->figure, mark == PIC_DISC ? "depth of a row" : "depth of a query");
    for (uint32_t key = 0; key < keys; key++) {
        const uint64_t depth = least + cli_spread(most - least, key, keys);
        const pic_style style = {shaded(data, depth, least, most).pen, mark, 4.4};
        pic_figure_key(&p->figure, style, "%" PRIu64, depth);
    }
}

static void draw_depth(cli_page *p, const fmt_data *data, const cli_depth_plot *plot) {
    const pic_style star = CLI_MEDIAN_STYLE;
    const bool crowded = tsw_input_rows(data->input) > CLI_MOST_MARKS;
    const pic_style row_style =
        cli_page_dot(data, plot->queries != NULL || crowded ? PIC_GREY : PIC_INK);
    const bool plain_rows = plot->depths == NULL || plot->queries != NULL;
    if (plot->median != NULL) {
        pic_figure_key(&p->figure, star, "median, depth %" PRIu64, plot->median->depth);
    }
    if (plain_rows) {
        const uint32_t rows = tsw_input_rows(data->input);
        pic_figure_key(&p->figure, row_style, "%" PRIu32 " row%s", rows, rows == 1 ? "" : "s");
    }
    /* So many rows would hide the regions. */
    if (plain_rows && crowded) {
        cli_page_rows(p, data, row_style);
    }
    if (plot->contours != NULL) {
        draw_contours(p, plot);
    }
    if (plain_rows && !crowded) {
        cli_page_rows(p, data, row_style);
    }
    if (plot->depths != NULL) {
        draw_depths(p, plot->queries != NULL ? plot->queries : data, plot->depths,
                    plot->queries != NULL ? PIC_DIAMOND : PIC_DISC);
    }
    if (plot->median != NULL) {
        pic_canvas_layer(&p->figure.canvas, PIC_LAYER_MARKS);
        pic_figure_mark(&p->figure, &plot->median->point, star);
    }
}

bool cli_plot_depth(cli *c, const fmt_data *data, const cli_depth_plot *plot) {
    cli_page p;
    if (cli_page_begin(&p, c, data, plot->queries,
                       plot->kind == TSW_DEPTH_TUKEY ? "Tukey depth" : "Simplicial depth")) {
        draw_depth(&p, data, plot);
    }
    return cli_page_end(&p);
}
