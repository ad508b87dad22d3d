/* The picture of a bagplot: the loop, the bag, the fence, the median, and the outliers with their
 * names. The furthest outliers are labelled first, and a label that would cover another, or a
 * mark in a crowd, is left out. */
#include "command/draw/stats/page.h"
#include "command/draw/stats/plots.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LABEL_SIZE 10.0
#define LABEL_GAP 6.0 /* from the mark */
#define WIDEST_LABEL 120.0

enum { FEW_OUTLIERS = 12 }; /* their labels may touch other marks */
enum { MOST_LABELS = 40, MOST_TRIED = 200 };

static void draw_part(cli_page *p, const tsw_bagplot *bagplot, tsw_bagplot_part part, pic_pen pen) {
    const uint32_t corners = tsw_bagplot_corners(bagplot, part);
    for (uint32_t i = 0; i < corners; i++) {
        (void)tsw_bagplot_corner_q(p->at.c[0], p->at.c[1], bagplot, part, i);
        cli_page_corner(p, i, corners, pen);
    }
}

/* The fence may leave the frame, so it is drawn as strokes, which are clipped. */
static void draw_fence(cli_page *p, const tsw_bagplot *bagplot, pic_pen pen) {
    enum { MOST_SIDES = 128 };
    const uint32_t corners = tsw_bagplot_corners(bagplot, TSW_BAGPLOT_FENCE);
    pic_point from;
    pic_point_init(&from);
    (void)tsw_bagplot_corner_q(from.c[0], from.c[1], bagplot, TSW_BAGPLOT_FENCE, 0);
    pic_path_begin(&p->figure.canvas, pen);
    for (uint32_t i = 1; i <= corners && corners > 2; i++) {
        (void)tsw_bagplot_corner_q(p->at.c[0], p->at.c[1], bagplot, TSW_BAGPLOT_FENCE, i % corners);
        const pic_xy a = pic_figure_place(&p->figure, &from);
        const pic_xy b = pic_figure_place(&p->figure, &p->at);
        if (corners <= MOST_SIDES || i == corners || hypot(a.x - b.x, a.y - b.y) >= 8) {
            pic_figure_segment(&p->figure, &from, &p->at);
            pic_point_set(&from, &p->at);
        }
    }
    pic_path_end(&p->figure.canvas);
    pic_point_clear(&from);
}

typedef struct outlier {
    pic_xy at;
    double distance; /* from the median, on the page */
    uint32_t row;
} outlier;

static int furthest_first(const void *first, const void *second) {
    const outlier *a = first;
    const outlier *b = second;
    const int order = (a->distance < b->distance) - (a->distance > b->distance);
    return order != 0 ? order : (a->row > b->row) - (a->row < b->row);
}

typedef struct label_box {
    double left, right, y;
} label_box;

static bool is_free(label_box box, const label_box *taken, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (fabs(box.y - taken[i].y) < LABEL_SIZE && box.left < taken[i].right &&
            box.right > taken[i].left) {
            return false;
        }
    }
    return true;
}

static bool covers_mark(label_box box, const outlier *list, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (fabs(box.y - list[i].at.y) < LABEL_SIZE / 2 + 1 && list[i].at.x > box.left - 2 &&
            list[i].at.x < box.right + 2) {
            return true;
        }
    }
    return false;
}

/* A label stands on the side away from the median, or else on the other. Returns their number. */
static uint32_t draw_labels(cli_page *p, const fmt_data *data, const outlier *list, uint32_t count,
                            pic_xy median) {
    const pic_figure *figure = &p->figure;
    label_box taken[MOST_LABELS];
    uint32_t labels = 0;
    for (uint32_t i = 0; i < count && i < MOST_TRIED && labels < MOST_LABELS; i++) {
        char number[24];
        snprintf(number, sizeof number, "%" PRIu64, fmt_row_number(data, list[i].row));
        const char *name = fmt_row_name(data, list[i].row);
        const char *text = name != NULL && name[0] != '\0' ? name : number;
        const double width = fmin(0.6 * LABEL_SIZE * (double)strlen(text), WIDEST_LABEL);
        const pic_xy at = list[i].at;
        for (int attempt = 0; attempt < 2; attempt++) {
            const bool right = (at.x >= median.x) == (attempt == 0);
            const double x = right ? at.x + LABEL_GAP : at.x - LABEL_GAP;
            const label_box box = {right ? x : x - width, right ? x + width : x, at.y};
            if (box.left >= figure->corner.x && box.right <= figure->corner.x + figure->size.x &&
                is_free(box, taken, labels) &&
                (count <= FEW_OUTLIERS || !covers_mark(box, list, count))) {
                const pic_font font = {LABEL_SIZE, PIC_INK, right ? PIC_START : PIC_END, false};
                pic_figure_text(&p->figure, (pic_xy){x, at.y + LABEL_SIZE / 3}, text, font,
                                WIDEST_LABEL);
                taken[labels++] = box;
                break;
            }
        }
    }
    return labels;
}

static void draw_outliers(cli_page *p, const fmt_data *data, const uint32_t *rows, uint32_t count,
                          pic_xy median) {
    pic_style style = cli_page_dot(data, PIC_ORANGE);
    style.radius = count <= 1000 ? fmax(style.radius, 2.5) : style.radius;
    outlier *list = calloc((size_t)count + 1, sizeof *list);
    if (list == NULL) {
        cli_check(p->c, TSW_ERR_MEMORY);
        return;
    }
    cli_cloud cloud;
    cli_cloud_begin(&cloud, p, style, count);
    for (uint32_t i = 0; i < count; i++) {
        cli_cloud_add(&cloud, cli_page_row(p, data, rows[i]));
        const pic_xy at = pic_figure_place(&p->figure, &p->at);
        list[i] = (outlier){at, hypot(at.x - median.x, at.y - median.y), rows[i]};
    }
    cli_cloud_end(&cloud);
    qsort(list, count, sizeof *list, furthest_first);
    const uint32_t labels = draw_labels(p, data, list, count, median);
    pic_figure_key(&p->figure, style, "%" PRIu32 " outlier%s", count, count == 1 ? "" : "s");
    if (labels < count) {
        pic_figure_key(&p->figure, (pic_style){0}, "%" PRIu32 " labelled", labels);
    }
    free(list);
}

static void draw_other_rows(cli_page *p, const fmt_data *data, const uint32_t *outliers,
                            uint32_t count, pic_style style) {
    const uint32_t rows = tsw_input_rows(data->input);
    cli_cloud cloud;
    cli_cloud_begin(&cloud, p, style, rows);
    for (uint32_t row = 0, next = 0; row < rows; row++) {
        if (next < count && outliers[next] == row) {
            next++;
        } else {
            cli_cloud_add(&cloud, cli_page_row(p, data, row));
        }
    }
    cli_cloud_end(&cloud);
}

static void draw_bagplot(cli_page *p, const fmt_data *data, const tsw_bagplot *bagplot,
                         const uint32_t *outliers, uint32_t count) {
    const pic_style loop = {.pen = {PIC_SKY, pic_blend(PIC_WHITE, PIC_SKY, 0.25), 0.8, false}};
    const pic_style bag = {.pen = {PIC_BLUE, pic_blend(PIC_WHITE, PIC_BLUE, 0.5), 1, false}};
    const pic_style fence = {.pen = {PIC_GREY, 0, 1, true}};
    const uint32_t rows = tsw_input_rows(data->input);
    const bool crowded = rows > CLI_MOST_MARKS; /* then the rows would hide the bag */
    const pic_style dot = cli_page_dot(data, crowded ? PIC_SLATE : PIC_INK);
    pic_figure *figure = &p->figure;
    pic_figure_key(figure, CLI_MEDIAN_STYLE, "median, depth %" PRIu64, tsw_bagplot_depth(bagplot));
    pic_figure_key(figure, bag, "bag");
    pic_figure_key(figure, loop, "loop");
    pic_figure_key(figure, fence, "fence");
    pic_figure_key(figure, dot, "%" PRIu32 " within the fence", rows - count);

    pic_canvas_layer(&figure->canvas, PIC_LAYER_AREAS);
    draw_part(p, bagplot, TSW_BAGPLOT_LOOP, loop.pen);
    if (crowded) {
        draw_other_rows(p, data, outliers, count, dot);
        pic_canvas_layer(&figure->canvas, PIC_LAYER_AREAS);
    }
    draw_part(p, bagplot, TSW_BAGPLOT_BAG, bag.pen);
    pic_canvas_layer(&figure->canvas, PIC_LAYER_LINES);
    draw_fence(p, bagplot, fence.pen);
    if (!crowded) {
        draw_other_rows(p, data, outliers, count, dot);
    }
    (void)tsw_bagplot_corner_q(p->at.c[0], p->at.c[1], bagplot, TSW_BAGPLOT_MEDIAN, 0);
    pic_canvas_layer(&figure->canvas, PIC_LAYER_MARKS);
    pic_figure_mark(figure, &p->at, CLI_MEDIAN_STYLE);
    draw_outliers(p, data, outliers, count, pic_figure_place(figure, &p->at));
}

bool cli_plot_bag(cli *c, const fmt_data *data, const tsw_bagplot *bagplot,
                  const uint32_t *outliers, uint32_t count) {
    cli_page p;
    if (cli_page_begin(&p, c, data, NULL, "Bagplot")) {
        draw_bagplot(&p, data, bagplot, outliers, count);
    }
    return cli_page_end(&p);
}
