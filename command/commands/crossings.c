/* The command `crossings`: counts or lists the crossings of shapes, in one file or across two. */
#include "command/cli/records.h"
#include "command/draw/shapes.h"
#include "command/draw/stats/plots.h"
#include "common/nodes.h"

#include <stdlib.h>

/* --- The counts --- */

static bool count(cli *c, tsw_crossings **crossings, cli_layer layer[2]) {
    if (!cli_check(
            c, tsw_crossings_new(crossings, layer[0].shapes, layer[1].shapes, cli_options(c)))) {
        return false;
    }
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t shapes = tsw_shapes_count(layer[i].shapes);
        layer[i].crossings = calloc((size_t)shapes + 1, sizeof *layer[i].crossings);
        if (layer[i].crossings == NULL) {
            return cli_check(c, TSW_ERR_MEMORY);
        }
        tsw_crossings_by_shape(layer[i].crossings, shapes, *crossings, i);
    }
    return true;
}

static void put_by_shape(io_output *out, const char *key, const cli_layer *layer) {
    cli_open_list(out, key);
    for (uint32_t shape = 0; shape < tsw_shapes_count(layer->shapes); shape++) {
        cli_put_count(out, NULL, layer->crossings[shape]);
    }
    cli_close(out);
}

static void put_counts(io_output *out, const tsw_crossings *crossings, const cli_layer layer[2]) {
    const uint32_t worst = cli_layer_worst(&layer[0]);
    cli_put_count(out, "shapes", tsw_shapes_count(layer[0].shapes));
    cli_put_count(out, "total", tsw_crossings_total(crossings));
    cli_put_count(out, "maximum", tsw_crossings_maximum(crossings));
    if (worst == TSW_NONE) {
        cli_put_null(out, "worst");
    } else {
        cli_put_count(out, "worst", (uint64_t)worst + 1);
        if (fmt_shape_name(layer[0].data, worst) != NULL) {
            cli_put_text(out, "worst_name", fmt_shape_name(layer[0].data, worst));
        }
    }
    cli_put_count(out, "overlaps", tsw_crossings_overlaps(crossings));
    put_by_shape(out, "by_shape", &layer[0]);
}

/* --- The nodes of a drawing --- */

static bool check_nodes(cli *c, fmt_node_faults *faults, const fmt_data *data) {
    const uint32_t *ends_of_edges = data->edge_ends.items;
    uint32_t *ends = calloc((size_t)tsw_input_rows(data->input) + 1, 2 * sizeof *ends);
    for (uint32_t edge = 0; ends != NULL && edge < fmt_shape_count(data); edge++) {
        const fmt_range chains = fmt_shape_chains(data, edge);
        for (uint32_t chain = chains.begin; chain < chains.end; chain++) {
            const fmt_range rows = fmt_chain_rows(data, chain);
            for (size_t row = rows.begin; row < rows.end; row++) {
                memcpy(&ends[2 * row], &ends_of_edges[2 * (size_t)edge], 2 * sizeof *ends);
            }
        }
    }
    const tsw_status status =
        ends != NULL ? fmt_check_nodes(faults, data->nodes, data->input, ends, cli_options(c))
                     : TSW_ERR_MEMORY;
    free(ends);
    if (status == TSW_OK && faults->first != TSW_NONE) {
        io_log_note(cli_log_of(c),
                    "%s: crossings may be hidden: %u nodes coincide with another, and %u lie on an "
                    "edge that is not theirs; the first is %s",
                    data->file, (unsigned)faults->coincident, (unsigned)faults->on_edges,
                    io_quote(io_strings_get(&data->node_names, faults->first)).text);
    }
    return cli_check(c, status);
}

/* --- The list --- */

static void put_list(cli *c, io_output *out, cli_format format, const cli_layer layer[2]) {
    const fmt_data *const data[2] = {layer[0].data, layer[layer[1].data != NULL].data};
    tsw_crossing_list *all = NULL;
    if (!cli_check(c,
                   tsw_crossing_list_new(&all, layer[0].shapes, layer[1].shapes, cli_options(c)))) {
        return;
    }
    cli_records list = cli_records_begin(out, format, data[0], "crossings");
    cli_records_header(&list, "x y shape1 shape2 name1 name2");
    for (const tsw_crossing *crossing; cli_ok(c) && (crossing = tsw_crossing_list_next(all));) {
        const uint32_t shape[2] = {tsw_crossing_shape(crossing, 0),
                                   tsw_crossing_shape(crossing, 1)};
        cli_record_open(&list, tsw_crossing_point(crossing));
        cli_record_point(&list, "point", tsw_crossing_point(crossing));
        cli_put_count(out, "shape1", (uint64_t)shape[0] + 1);
        cli_put_count(out, "shape2", (uint64_t)shape[1] + 1);
        cli_put_text(out, "name1", fmt_shape_name(data[0], shape[0]));
        cli_put_text(out, "name2", fmt_shape_name(data[1], shape[1]));
        cli_record_close(&list);
    }
    cli_check(c, tsw_crossing_list_status(all));
    cli_records_end(&list);
    tsw_crossing_list_free(all);
}

/* --- The command --- */

static void answer(cli *c, cli_layer layer[2], bool listing, cli_format format, bool plot) {
    const bool report = !listing || format == CLI_REPORT;
    tsw_crossings *crossings = NULL;
    const bool of_drawing = layer[0].data->nodes != NULL && layer[1].data == NULL;
    fmt_node_faults nodes = {0};
    const bool ready = (!(report || plot) || count(c, &crossings, layer)) &&
                       (!of_drawing || check_nodes(c, &nodes, layer[0].data)) &&
                       (!plot || draw_crossings(c, layer, tsw_crossings_total(crossings)));
    io_output *out = ready ? cli_result_out(c, plot) : NULL;
    if (out != NULL && report) {
        cli_open_object(out, NULL);
        put_counts(out, crossings, layer);
    }
    if (out != NULL && report && of_drawing) {
        cli_put_count(out, "coincident_nodes", nodes.coincident);
        cli_put_count(out, "nodes_on_edges", nodes.on_edges);
    }
    if (out != NULL && listing) {
        put_list(c, out, format, layer);
    }
    if (out != NULL && report) {
        cli_close(out);
    }
    tsw_crossings_free(crossings);
}

static bool run(cli *c) {
    cli_format format = CLI_TSV;
    cli_layer layer[2] = {{0}};
    bool plot = false;
    if (cli_given(c, "--other-layer") && cli_operands(c) == 1) {
        return cli_usage(c, "--other-layer needs OTHER");
    }
    if (cli_format_of(c, &format) && draw_shapes_wanted(c, &plot) && cli_options(c) != NULL &&
        cli_layer_load(c, &layer[0], cli_operand(c, 0)) &&
        (cli_operands(c) == 1 || cli_layer_load(c, &layer[1], cli_operand(c, 1)))) {
        answer(c, layer, cli_given(c, "--list") || cli_given(c, "--format"), format, plot);
    }
    cli_layer_clear(&layer[0]);
    cli_layer_clear(&layer[1]);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--list", NULL, "write a row for each crossing: x, y, shapes and names"},
    {"--format", CLI_POINT_FORMATS, "the form of that list (default: tsv)"},
    {"--other-layer", "NAME", "the layer of OTHER (default: that of --layer)"},
    DRAW_SHAPES_FLAGS,
    {NULL, NULL, NULL},
};

const cli_command cli_crossings_command = {
    .name = "crossings",
    .operands = "FILE [OTHER]",
    .summary = "count how often the edges of a drawing or the shapes of a map cross",
    .details = "A shape is a feature, an edge with its bends, or a row x1 y1 x2 y2. Shapes count\n"
               "from 1, and identical ones are not merged. A crossing at a bend counts once; a\n"
               "graze, a shared node or an end on another shape does not count. With OTHER,\n"
               "only pairs with one shape from each file count, and the flags for reading apply\n"
               "to both files.\n"
               "  shapes    the shapes of FILE\n"
               "  total     all crossings of different shapes: the crossing number\n"
               "  maximum   the most on one shape of FILE: the local crossing number\n"
               "  worst     the first shape that has so many, and worst_name if it has one\n"
               "  overlaps  pairs of shapes that share a stretch, such as the border of two\n"
               "            polygons; no crossing counts along it\n"
               "  by_shape  the crossings on each shape of FILE\n"
               "A drawing also gets coincident_nodes, the nodes that lie where another does,\n"
               "and nodes_on_edges, those that lie on an edge that does not end at them.\n"
               "FILE may be a table, WKT, GeoJSON, a GIS layer, a list of coordinates, or a\n"
               "graph in JSON, GraphML, GEXF, GML, XGMML or DOT. Coordinates are planar.\n"
               "With -o OUT.svg or OUT.ipe it also draws the crossings and the worst shapes.\n",
    .example = "topsweep crossings examples/edges.txt --nodes examples/nodes.txt",
    .shared = CLI_READS | CLI_SEGMENTS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run,
};
