/* The command `simple`: tells whether and where shapes meet themselves. */
#include "command/cli/records.h"
#include "command/draw/shapes.h"
#include "command/draw/stats/plots.h"

static void write_faults(cli *c, io_output *out, cli_format format, const cli_layer *layer,
                         const tsw_faults *faults) {
    if (format == CLI_REPORT) {
        cli_open_object(out, NULL);
        cli_put_count(out, "shapes", tsw_shapes_count(layer->shapes));
        cli_put_bool(out, "simple", tsw_faults_count(faults) == 0);
    }
    cli_records list = cli_records_begin(out, format, layer->data, "faults");
    cli_records_header(&list, "x y shape kind name");
    for (size_t fault = 0; fault < tsw_faults_count(faults) && cli_ok(c); fault++) {
        const uint32_t shape = tsw_fault_shape(faults, fault);
        const char *name = fmt_shape_name(layer->data, shape);
        cli_record_open(&list, tsw_fault_point(faults, fault));
        cli_record_point(&list, "point", tsw_fault_point(faults, fault));
        cli_put_count(out, "shape", (uint64_t)shape + 1);
        cli_put_word(out, "kind", cli_relation_name(tsw_fault_kind(faults, fault)));
        if (name != NULL || format != CLI_REPORT) {
            cli_put_text(out, "name", name);
        }
        cli_record_close(&list);
    }
    cli_records_end(&list);
    if (format == CLI_REPORT) {
        cli_close(out);
    }
}

static bool run(cli *c) {
    cli_format format = CLI_REPORT;
    cli_layer layer = {0};
    tsw_faults *faults = NULL;
    bool plot = false;
    if (cli_format_of(c, &format) && draw_shapes_wanted(c, &plot) && cli_options(c) != NULL &&
        cli_layer_load(c, &layer, cli_operand(c, 0)) &&
        cli_check(c, tsw_faults_new(&faults, layer.shapes, cli_options(c))) &&
        (!plot || draw_faults(c, &layer, faults)) && cli_result_out(c, plot) != NULL) {
        write_faults(c, cli_result_out(c, plot), format, &layer, faults);
    }
    tsw_faults_free(faults);
    cli_layer_clear(&layer);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--format", CLI_POINT_FORMATS, "write only the faults, in this form"},
    DRAW_SHAPES_FLAGS,
    {NULL, NULL, NULL},
};

const cli_command cli_simple_command = {
    .name = "simple",
    .operands = "FILE",
    .summary = "find where outlines and lines intersect themselves",
    .details = "A shape is a feature, an edge with its bends, or a row x1 y1 x2 y2. It is simple\n"
               "if none of its chains visits a point twice, except to close, and no two of them\n"
               "cross or overlap. Different shapes do not concern each other. Each fault has a\n"
               "point, a shape, counted from 1, and a kind:\n"
               "  cross    the shape crosses itself there, perhaps at a corner\n"
               "  touch    a chain comes back to the point without crossing\n"
               "  overlap  the left end of a stretch that the shape covers twice\n"
               "The exit status is 0 either way. With -o OUT.svg or OUT.ipe it also draws them.\n",
    .example = "topsweep simple examples/outlines.wkt",
    .shared = CLI_READS | CLI_SEGMENTS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run,
};
