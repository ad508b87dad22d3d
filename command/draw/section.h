/* The section of a 3-D arrangement with the plane of --section, as data of lines to draw. */
#ifndef TSI_CLI_DRAW_SECTION_H
#define TSI_CLI_DRAW_SECTION_H

#include "command/cli/cli.h"

/* Fills in `lines`, which starts zeroed and must be cleared even after a failure. Its rows keep the
 * numbers and names of their planes, and its first two labels name the axes. */
bool draw_section(fmt_data *lines, cli *c, const fmt_data *planes);

#endif
