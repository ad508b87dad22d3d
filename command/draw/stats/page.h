/* What all pictures of the statistics share: a frame around the rows, the rows themselves, and
 * convex regions. Rows that are drawn as a cloud take bounded space, however many they are. */
#ifndef TSI_CLI_STATS_PAGE_H
#define TSI_CLI_STATS_PAGE_H

#include "command/cli/cli.h"
#include "command/picture/figure.h"

typedef struct cli_page {
    cli *c;
    pic_frame frame;
    pic_figure figure;
    pic_point at;
    pic_xy last; /* the corner of a region that was drawn last */
    bool begun;
} cli_page;

/* Begins the picture of -o. `queries` may be NULL. End the page even after a failure. */
bool cli_page_begin(cli_page *p, cli *c, const fmt_data *data, const fmt_data *queries,
                    const char *title);
bool cli_page_end(cli_page *p);

/* Sets p->at to a row. */
const pic_point *cli_page_row(cli_page *p, const fmt_data *data, uint32_t row);

/* The mark of a row, which is smaller among many; and that of a median. */
pic_style cli_page_dot(const fmt_data *data, pic_colour fill);
#define CLI_MEDIAN_STYLE ((pic_style){{PIC_WHITE, PIC_RED, 0.8, false}, PIC_STAR, 7})

/* Draws corner i of a convex region, which is p->at. Call it for each in turn. Of many corners,
 * those that all but coincide on the page are left out. */
void cli_page_corner(cli_page *p, uint32_t i, uint32_t corners, pic_pen pen);

/* --- Rows of one style. A few are drawn one by one. Many are counted in small square cells, which
 * are the darker the more rows they hold. --- */

enum { CLI_MOST_MARKS = 5000 };

typedef struct cli_cloud {
    cli_page *page;
    pic_style style;
    uint32_t *count; /* by cell; NULL for marks */
    size_t columns, lines;
} cli_cloud;

/* For some of `rows` rows. */
void cli_cloud_begin(cli_cloud *cloud, cli_page *p, pic_style style, uint32_t rows);
void cli_cloud_add(cli_cloud *cloud, const pic_point *point);
void cli_cloud_end(cli_cloud *cloud);

/* Draws all rows as one cloud. */
void cli_page_rows(cli_page *p, const fmt_data *data, pic_style style);

#endif
