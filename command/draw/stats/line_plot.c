/* Draws the rows, the fitted line, a band for its strip or its interval, and a second line to
 * compare it with. */
#include "command/draw/stats/line_plot.h"

#include "base/search.h"
#include "command/draw/stats/page.h"
#include <inttypes.h>
#include <stdlib.h>

#define BAND_STYLE ((pic_style){.pen = {.fill = pic_blend(PIC_WHITE, PIC_SKY, 0.35)}})
#define LINE_STYLE ((pic_style){.pen = {PIC_BLUE, 0, 1.8, false}})
#define OTHER_LINE_STYLE ((pic_style){.pen = {PIC_RED, 0, 1.4, true}})

void cli_line_init(cli_line *line, tsw_estimator estimator) {
    *line = (cli_line){.estimator = estimator};
    mpq_inits(line->slope, line->intercept, line->reach, line->confidence, NULL);
}

void cli_line_clear(cli_line *line) {
    mpq_clears(line->slope, line->intercept, line->reach, line->confidence, NULL);
    free(line->outlier);
}

static bool is_outlier(const cli_line *line, uint32_t row) {
    tsi_bisection search = tsi_bisection_of(0, line->outliers);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, line->outlier[search.middle] < row);
    }
    return search.low < line->outliers && line->outlier[search.low] == row;
}

bool cli_line_residual(mpq_ptr residual, const cli_line *line, uint32_t row, const pic_point *at) {
    mpq_mul(residual, line->slope, at->c[0]);
    mpq_add(residual, residual, line->intercept);
    mpq_sub(residual, at->c[1], residual);
    if (line->fit != NULL) {
        return is_outlier(line, row);
    }
    mpq_t size;
    mpq_init(size);
    mpq_abs(size, residual);
    const bool outside = mpq_cmp(size, line->reach) > 0;
    mpq_clear(size);
    return outside;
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

/* --- The band --- */

/* The area between two lines, which may cross. */
typedef struct band {
    mpq_t slope[2], intercept[2];
} band;

static bool has(mpq_ptr value, const cli_line *line, tsw_fit_quantity quantity) {
    return tsw_fit_value_q(value, line->fit, quantity) == TSW_OK;
}

static void set_strip(band *b, const cli_line *line, mpq_srcptr reach) {
    mpq_set(b->slope[0], line->slope);
    mpq_set(b->slope[1], line->slope);
    mpq_sub(b->intercept[0], line->intercept, reach);
    mpq_add(b->intercept[1], line->intercept, reach);
}

/* Also adds it to the legend. False if the line has no band. */
static bool choose_band(band *b, pic_figure *figure, const cli_line *line) {
    if (line->fit == NULL) {
        set_strip(b, line, line->reach);
        pic_figure_key(figure, BAND_STYLE, "LMS strip");
        return true;
    }
    mpq_ptr reach = b->intercept[1];
    if (has(reach, line, TSW_FIT_SCALE)) {
        mpq_set_ui(b->slope[0], 5, 2);
        mpq_mul(reach, reach, b->slope[0]);
        set_strip(b, line, reach);
        pic_figure_key(figure, BAND_STYLE, "within 2.5 scales");
        return true;
    }
    if (has(b->slope[0], line, TSW_FIT_SLOPE_LOW) && has(b->slope[1], line, TSW_FIT_SLOPE_HIGH) &&
        has(b->intercept[0], line, TSW_FIT_INTERCEPT_AT_LOW) &&
        has(b->intercept[1], line, TSW_FIT_INTERCEPT_AT_HIGH)) {
        pic_figure_key(figure, BAND_STYLE, "%.6g%% slope interval",
                       100 * mpq_get_d(line->confidence));
        return true;
    }
    return false;
}

static void draw_band(cli_page *p, const cli_line *line) {
    band b;
    mpq_inits(b.slope[0], b.slope[1], b.intercept[0], b.intercept[1], NULL);
    if (choose_band(&b, &p->figure, line)) {
        pic_canvas_layer(&p->figure.canvas, PIC_LAYER_AREAS);
        pic_path_begin(&p->figure.canvas, BAND_STYLE.pen);
        for (int corner = 0; corner < 4; corner++) {
            pic_figure_corner(&p->figure, at_side(p, corner == 1 || corner == 2,
                                                  b.slope[corner / 2], b.intercept[corner / 2]));
        }
        pic_figure_ring_end(&p->figure);
        pic_path_end(&p->figure.canvas);
    }
    mpq_clears(b.slope[0], b.slope[1], b.intercept[0], b.intercept[1], NULL);
}

/* --- The rest --- */

/* Returns its name. Passing-Bablok asks whether two methods agree. */
static const char *choose_other_line(mpq_ptr slope, mpq_ptr intercept, cli_page *p,
                                     const fmt_data *data, const cli_line *line) {
    if (line->estimator == TSW_PASSING_BABLOK) {
        mpq_set_ui(slope, 1, 1);
        mpq_set_ui(intercept, 0, 1);
        return "y = x";
    }
    if (has(slope, line, TSW_FIT_REWEIGHTED_SLOPE) &&
        has(intercept, line, TSW_FIT_REWEIGHTED_INTERCEPT)) {
        return "reweighted line";
    }
    least_squares(slope, intercept, p, data);
    return "least squares";
}

/* Returns the number of those that stand out. */
static uint32_t draw_rows(cli_page *p, const fmt_data *data, const cli_line *line,
                          const pic_style mark[2]) {
    const uint32_t rows = tsw_input_rows(data->input);
    uint32_t count = 0;
    mpq_t residual;
    mpq_init(residual);
    cli_cloud cloud[2];
    cli_cloud_begin(&cloud[true], p, mark[true], rows);
    cli_cloud_begin(&cloud[false], p, mark[false], rows);
    for (uint32_t row = 0; row < rows; row++) {
        const bool stands_out = cli_line_residual(residual, line, row, cli_page_row(p, data, row));
        cli_cloud_add(&cloud[stands_out], &p->at);
        count += stands_out;
    }
    cli_cloud_end(&cloud[true]);
    cli_cloud_end(&cloud[false]);
    mpq_clear(residual);
    return count;
}

static void draw_all(cli_page *p, const fmt_data *data, const cli_line *line, const char *name) {
    pic_figure *figure = &p->figure;
    const uint32_t rows = tsw_input_rows(data->input);
    const pic_style mark[2] = {cli_page_dot(data, rows > CLI_MOST_MARKS ? PIC_SKY : PIC_INK),
                               cli_page_dot(data, PIC_ORANGE)};
    if (line->estimator == TSW_LMS) {
        pic_figure_key(figure, LINE_STYLE, "LMS line, h = %" PRIu32, line->h);
    } else {
        pic_figure_key(figure, LINE_STYLE, "%s line", name);
    }
    draw_band(p, line);
    const uint32_t standing_out = draw_rows(p, data, line, mark);

    mpq_t slope, intercept;
    mpq_inits(slope, intercept, NULL);
    const char *other = choose_other_line(slope, intercept, p, data, line);
    pic_canvas_layer(&figure->canvas, PIC_LAYER_LINES);
    draw_line(p, slope, intercept, OTHER_LINE_STYLE.pen);
    draw_line(p, line->slope, line->intercept, LINE_STYLE.pen);
    mpq_clears(slope, intercept, NULL);

    pic_figure_key(figure, OTHER_LINE_STYLE, "%s", other);
    if (line->estimator != TSW_LMS) {
        pic_figure_key(figure, mark[false], "%" PRIu32 " rows", rows);
        return;
    }
    pic_figure_key(figure, mark[false], "%" PRIu32 " %s", rows - standing_out,
                   line->fit != NULL ? "kept" : "in the strip");
    pic_figure_key(figure, mark[true], "%" PRIu32 " %s", standing_out,
                   line->fit != NULL ? "outlying" : "outside");
}

bool cli_plot_line(cli *c, const fmt_data *data, const cli_line *line) {
    static const char *const names[] = {[TSW_THEIL_SEN] = "Theil-Sen",
                                        [TSW_REPEATED_MEDIAN] = "Repeated median",
                                        [TSW_PASSING_BABLOK] = "Passing-Bablok",
                                        [TSW_LMS] = "Least median of squares"};
    cli_page p;
    if (cli_page_begin(&p, c, data, NULL, names[line->estimator])) {
        draw_all(&p, data, line, names[line->estimator]);
    }
    return cli_page_end(&p);
}
