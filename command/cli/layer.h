/* A file of shapes, as the commands on shapes and areas read it. */
#ifndef TSI_CLI_LAYER_H
#define TSI_CLI_LAYER_H

#include "command/cli/cli.h"

/* All zero bytes make a layer that is absent. */
typedef struct cli_layer {
    const fmt_data *data;
    tsw_shapes *shapes;
    uint64_t *crossings; /* on each shape, once they are counted */
} cli_layer;

/* Clear it even after a failure. */
bool cli_layer_load(cli *c, cli_layer *layer, const char *path);
void cli_layer_clear(cli_layer *layer);

#define CLI_FILL_FLAG                                                                              \
    { "--fill", "even-odd|nonzero|positive", "apply this rule to all rings of a shape" }

/* The same, with rings that cover areas as --fill says. If `polygons_needed`, a file that has none
 * gets a note. */
bool cli_layer_load_areas(cli *c, cli_layer *layer, const char *path, bool polygons_needed);

/* The first shape with the most crossings, or TSW_NONE if there are none. */
uint32_t cli_layer_worst(const cli_layer *layer);

#endif
