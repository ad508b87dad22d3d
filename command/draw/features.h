/* The picture of `overlay`, which goes to the file of -o. */
#ifndef TSI_CLI_DRAW_FEATURES_H
#define TSI_CLI_DRAW_FEATURES_H

#include "command/draw/shapes.h"

/* The second layer may be absent. */
bool draw_features(cli *c, const cli_layer layer[2], const tsw_features *features,
                   tsw_operation operation);

#endif
