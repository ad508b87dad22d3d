/* The pictures of `crossings`, `simple` and `valid`. Each goes to the file of -o. */
#ifndef TSI_CLI_DRAW_SHAPES_H
#define TSI_CLI_DRAW_SHAPES_H

#include "command/cli/layer.h"

#define DRAW_SHAPES_FLAGS                                                                          \
    {"--window", "L,B,R,T", "in a picture, show this box: left, bottom, right, top"}, {            \
        "--title", "TEXT", "a picture's title; by default the name of the file"                    \
    }

/* Does -o name a picture? Bad usage if it does not, and a flag above is given. */
bool draw_shapes_wanted(cli *c, bool *wanted);

/* The layers have their crossings counted. The second may be absent. */
bool draw_crossings(cli *c, const cli_layer layer[2], uint64_t total);
bool draw_faults(cli *c, const cli_layer *layer, const tsw_faults *faults, bool validity);

#endif
