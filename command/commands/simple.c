/* The commands `simple` and `valid`: each tells whether and where shapes have faults. */
#include "command/cli/records.h"
#include "command/draw/shapes.h"
#include "command/draw/stats/plots.h"

static void write_faults(cli *c, io_output *out, cli_format format, const cli_layer *layer,
                         const tsw_faults *faults, bool validity) {
    if (format == CLI_REPORT) {
        cli_open_object(out, NULL);
        cli_put_count(out, "shapes", tsw_shapes_count(layer->shapes));
        cli_put_bool(out, validity ? "valid" : "simple", tsw_faults_count(faults) == 0);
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

static bool run(cli *c, bool validity) {
    cli_format format = CLI_REPORT;
    cli_layer layer = {0};
    tsw_faults *faults = NULL;
    bool plot = false;
    if (cli_format_of(c, &format) && draw_shapes_wanted(c, &plot) && cli_options(c) != NULL &&
        (validity ? cli_layer_load_areas(c, &layer, cli_operand(c, 0), true)
                  : cli_layer_load(c, &layer, cli_operand(c, 0))) &&
        cli_check(c, (validity ? tsw_faults_new_valid : tsw_faults_new)(&faults, layer.shapes,
                                                                        cli_options(c))) &&
        (!plot || draw_faults(c, &layer, faults, validity)) && cli_result_out(c, plot) != NULL) {
        write_faults(c, cli_result_out(c, plot), format, &layer, faults, validity);
    }
    tsw_faults_free(faults);
    cli_layer_clear(&layer);
    return cli_ok(c);
}

static bool run_simple(cli *c) {
    return run(c, false);
}

static bool run_valid(cli *c) {
    return run(c, true);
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
               "The exit status is 0 either way. With -o OUT.svg or OUT.ipe it also draws them.\n"
               "A simple polygon may still be invalid, as with a hole outside it: see `valid`.\n",
    .example = "topsweep simple examples/outlines.wkt",
    .shared = CLI_READS | CLI_SEGMENTS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run_simple,
};

const cli_command cli_valid_command = {
    .name = "valid",
    .operands = "FILE",
    .summary = "find where polygons are not valid",
    .details = "Validity is that of the OGC's Simple Features. Each fault has a point, a shape,\n"
               "counted from 1, and a kind. The kinds are those of `simple`, and:\n"
               "  hole-outside    a hole does not lie inside its shell\n"
               "  nested-holes    a hole lies inside another\n"
               "  nested-shells   one polygon of a shape lies in the interior of another\n"
               "  disconnected    holes cut the interior of a polygon apart\n"
               "  too-few-points  a ring has fewer than three sides\n"
               "The exit status is 0 either way. With -o OUT.svg or OUT.ipe it also draws them.\n"
               "`overlay repair` makes every shape valid.\n",
    .example = "topsweep valid examples/outlines.wkt",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run_valid,
};
