/* Each plot frames the points, paints the result (depths or regions) and adds a legend. */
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
