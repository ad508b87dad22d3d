/* The pictures of the statistics. Each goes to the file of -o. */
#ifndef TSI_CLI_STATS_PLOTS_H
#define TSI_CLI_STATS_PLOTS_H

#include "command/cli/cli.h"
#include "command/picture/figure.h"

/* Does -o name a picture? Bad usage if it names one in a format that cannot be written. */
bool cli_plot_wanted(cli *c, bool *wanted);

/* Where the result goes: to standard output beside a picture, and otherwise as -o says. */
io_output *cli_result_out(cli *c, bool plotted);

typedef struct cli_median {
    uint64_t depth;
    pic_point point;
} cli_median;

/* What to draw besides the rows. Any pointer may be NULL. */
typedef struct cli_depth_plot {
    tsw_depth kind;
    const tsw_contours *contours;
    bool all_contours;       /* otherwise a selection, if there are many */
    const uint64_t *depths;  /* of the queries, or else of the rows */
    const fmt_data *queries; /* needs `depths` */
    const cli_median *median;
} cli_depth_plot;

/* The most contours of a selection. */
enum { CLI_PLOT_CONTOURS = 20 };

/* Entry `step` of `steps` that are spread evenly from 0 to `last`. */
uint64_t cli_spread(uint64_t last, uint32_t step, uint32_t steps);

bool cli_plot_depth(cli *c, const fmt_data *data, const cli_depth_plot *plot);

/* `outliers` are those of the bagplot. */
bool cli_plot_bag(cli *c, const fmt_data *data, const tsw_bagplot *bagplot,
                  const uint32_t *outliers, uint32_t count);

#endif
