/* Hands the chains and shapes that a reader has found to the library. */
#include "command/cli/layer.h"

#include <stdlib.h>

bool cli_layer_load(cli *c, cli_layer *layer, const char *path) {
    const fmt_data *data = layer->data = cli_load(c, TSW_SEGMENTS, path);
    return data != NULL &&
           cli_check(c, tsw_shapes_new(&layer->shapes, data->input, data->chain_starts.items,
                                       data->chains, data->shape_starts.items, data->shapes));
}

void cli_layer_clear(cli_layer *layer) {
    tsw_shapes_free(layer->shapes);
    free(layer->crossings);
    *layer = (cli_layer){0};
}

uint32_t cli_layer_worst(const cli_layer *layer) {
    uint32_t worst = TSW_NONE;
    uint64_t most = 0;
    for (uint32_t shape = 0; shape < tsw_shapes_count(layer->shapes); shape++) {
        if (layer->crossings[shape] > most) {
            most = layer->crossings[shape];
            worst = shape;
        }
    }
    return worst;
}
