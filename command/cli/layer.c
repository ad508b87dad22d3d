/* Hands the chains and shapes that a reader has found to the library. */
#include "command/cli/layer.h"

#include <stdlib.h>

bool cli_layer_load(cli *c, cli_layer *layer, const char *path) {
    const fmt_data *data = layer->data = cli_load_shapes(c, path);
    return data != NULL &&
           cli_check(c, tsw_shapes_new(&layer->shapes, data->input, data->chain_starts.items,
                                       data->chains, data->shape_starts.items, data->shapes));
}

bool cli_layer_load_areas(cli *c, cli_layer *layer, const char *path, bool polygons_needed) {
    unsigned rule = 0;
    if (!cli_choice(c, &rule, "--fill") || !cli_layer_load(c, layer, path)) {
        return false;
    }
    const fmt_data *data = layer->data;
    uint8_t *kinds = calloc((size_t)data->chains + 1, sizeof *kinds);
    if (kinds == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    bool polygons = false;
    for (uint32_t chain = 0; chain < data->chains; chain++) {
        kinds[chain] = (uint8_t)fmt_kind_of_chain(data, chain);
        polygons |= kinds[chain] != TSW_PATH;
    }
    if (polygons_needed && !polygons && data->chains > 0) {
        io_log_note(cli_log_of(c),
                    "%s has no polygons, and lines cover nothing; for the areas that they enclose, "
                    "see faces segments FILE --format geojson",
                    data->file);
    }
    const tsw_fill fill =
        cli_given(c, "--fill") ? (tsw_fill)(TSW_FILL_EVEN_ODD + rule) : TSW_FILL_POLYGONS;
    const tsw_status status = tsw_shapes_set_rings(layer->shapes, kinds, fill);
    free(kinds);
    return cli_check(c, status);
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
