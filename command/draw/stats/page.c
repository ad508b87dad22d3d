/* Frames the rows, thins the corners of regions, and draws clouds. A cloud is one path for each
 * shade, made of runs of cells. */
#include "command/draw/stats/page.h"
#include <math.h>
#include <stdlib.h>

#define CELL 3.0           /* the side of a cell, in points */
#define CORNER_SPACING 2.0 /* likewise */

enum { SHADES = 6, FEW_CORNERS = 64 };

bool cli_page_begin(cli_page *p, cli *c, const fmt_data *data, const fmt_data *queries,
                    const char *title) {
    pic_plan plan = {.frame = &p->frame,
                     .title = title,
                     .subtitle = cli_file_title(data->file),
                     .label = {data->label[0] != NULL ? data->label[0] : "x",
                               data->label[1] != NULL ? data->label[1] : "y"}};
    p->c = c;
    pic_frame_init(&p->frame);
    pic_point_init(&p->at);
    p->begun = pic_format_of(&plan.format, cli_value(c, "--output")) &&
               cli_check(c, pic_frame_add_rows(&p->frame, data->input)) &&
               (queries == NULL || cli_check(c, pic_frame_add_rows(&p->frame, queries->input)));
    pic_frame_widen(&p->frame, 5);
    p->begun = p->begun && pic_figure_begin(&p->figure, cli_out(c), &plan);
    return p->begun;
}

bool cli_page_end(cli_page *p) {
    if (p->begun) {
        pic_figure_end(&p->figure);
    }
    pic_point_clear(&p->at);
    pic_frame_clear(&p->frame);
    return cli_ok(p->c);
}

const pic_point *cli_page_row(cli_page *p, const fmt_data *data, uint32_t row) {
    (void)pic_point_of_row(&p->at, data->input, row, 0);
    return &p->at;
}

pic_style cli_page_dot(const fmt_data *data, pic_colour fill) {
    const uint32_t rows = tsw_input_rows(data->input);
    const double radius = rows <= 100 ? 3.4 : rows <= 1000 ? 2.5 : 1.2;
    return (pic_style){{rows <= 1000 ? PIC_WHITE : 0, fill, 0.6, false}, PIC_DISC, radius};
}

void cli_page_corner(cli_page *p, uint32_t i, uint32_t corners, pic_pen pen) {
    if (corners == 1) {
        pic_figure_mark(&p->figure, &p->at, (pic_style){pen, PIC_DISC, 6});
        return;
    }
    if (i == 0) {
        pic_path_begin(&p->figure.canvas, corners == 2 ? (pic_pen){pen.fill, 0, 3, false} : pen);
    }
    const pic_xy at = pic_figure_place(&p->figure, &p->at);
    if (i == 0 || corners <= FEW_CORNERS ||
        hypot(at.x - p->last.x, at.y - p->last.y) >= CORNER_SPACING) {
        pic_figure_corner(&p->figure, &p->at);
        p->last = at;
    }
    if (i + 1 == corners) {
        pic_figure_ring_end(&p->figure);
        pic_path_end(&p->figure.canvas);
    }
}

void cli_cloud_begin(cli_cloud *cloud, cli_page *p, pic_style style, uint32_t rows) {
    *cloud = (cli_cloud){p, style, NULL, (size_t)(p->figure.size.x / CELL) + 1,
                         (size_t)(p->figure.size.y / CELL) + 1};
    pic_canvas_layer(&p->figure.canvas, PIC_LAYER_MARKS);
    if (rows > CLI_MOST_MARKS) {
        cloud->count = calloc(cloud->columns * cloud->lines, sizeof *cloud->count);
        cli_check(p->c, cloud->count != NULL ? TSW_OK : TSW_ERR_MEMORY);
    }
}

static size_t cell_of(double offset, size_t cells) {
    return (size_t)fmin(fmax(offset / CELL, 0), (double)(cells - 1));
}

void cli_cloud_add(cli_cloud *cloud, const pic_point *point) {
    pic_figure *figure = &cloud->page->figure;
    if (cloud->count != NULL) {
        const pic_xy at = pic_figure_place(figure, point);
        cloud->count[cell_of(at.y - figure->corner.y, cloud->lines) * cloud->columns +
                     cell_of(at.x - figure->corner.x, cloud->columns)]++;
    } else if (cli_ok(cloud->page->c)) {
        pic_figure_mark(figure, point, cloud->style);
    }
}

/* Covers the cells with `least` rows or more. Darker shades are painted over lighter ones. */
static void draw_shade(const cli_cloud *cloud, double least, pic_colour colour) {
    pic_figure *figure = &cloud->page->figure;
    pic_path_begin(&figure->canvas, (pic_pen){.fill = colour});
    for (size_t line = 0; line < cloud->lines; line++) {
        const uint32_t *count = &cloud->count[line * cloud->columns];
        for (size_t first = 0, end = 0; first < cloud->columns; first = ++end) {
            while (end < cloud->columns && count[end] >= least) {
                end++;
            }
            for (size_t corner = 0; corner < 4 && end > first; corner++) {
                const size_t column = corner == 1 || corner == 2 ? end : first;
                const size_t edge = line + corner / 2;
                pic_path_point(&figure->canvas, (pic_xy){figure->corner.x + CELL * (double)column,
                                                         figure->corner.y + CELL * (double)edge});
            }
            if (end > first) {
                pic_path_lift(&figure->canvas, true);
            }
        }
    }
    pic_path_end(&figure->canvas);
}

void cli_cloud_end(cli_cloud *cloud) {
    uint32_t most = 0;
    for (size_t i = 0; cloud->count != NULL && i < cloud->columns * cloud->lines; i++) {
        most = cloud->count[i] > most ? cloud->count[i] : most;
    }
    const double ratio = fmax(2, pow(most, 1.0 / SHADES)); /* between the counts of two shades */
    for (int shade = 0; shade < SHADES && pow(ratio, shade) <= most; shade++) {
        draw_shade(cloud, pow(ratio, shade),
                   pic_blend(PIC_WHITE, cloud->style.pen.fill, 0.45 + 0.55 * shade / (SHADES - 1)));
    }
    free(cloud->count);
}

void cli_page_rows(cli_page *p, const fmt_data *data, pic_style style) {
    const uint32_t rows = tsw_input_rows(data->input);
    cli_cloud cloud;
    cli_cloud_begin(&cloud, p, style, rows);
    for (uint32_t row = 0; row < rows; row++) {
        cli_cloud_add(&cloud, cli_page_row(p, data, row));
    }
    cli_cloud_end(&cloud);
}
