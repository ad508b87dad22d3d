/* A fitted line as the commands hold it, and its picture. */
#ifndef TSI_CLI_STATS_LINE_PLOT_H
#define TSI_CLI_STATS_LINE_PLOT_H

#include "command/cli/cli.h"
#include "command/picture/figure.h"

typedef struct cli_line {
    tsw_estimator estimator;
    mpq_t slope, intercept;

    /* For the command lms: the strip that holds h rows reaches so far above and below the line. */
    uint32_t h;
    mpq_t reach;

    /* For the command fit; otherwise NULL. */
    const tsw_fit *fit;
    mpq_t confidence;
    uint32_t *outlier, outliers;
} cli_line;

void cli_line_init(cli_line *line, tsw_estimator estimator);
void cli_line_clear(cli_line *line);

/* Finds the y of a row at `at`, less that of the line. Returns whether the row stands out: it is an
 * outlier of the fit, or else lies outside the strip. */
bool cli_line_residual(mpq_ptr residual, const cli_line *line, uint32_t row, const pic_point *at);

/* Writes the picture to the file of -o. */
bool cli_plot_line(cli *c, const fmt_data *data, const cli_line *line);

#endif
