/* topsweep count: all counts, the crossing pairs alone, or one shard for topsweep merge. */
#include "command/cli/counting.h"

#include <inttypes.h>
#include <string.h>

static bool set_shard(cli *c, tsw_options *options, const char *text) {
    const char *slash = strchr(text, '/');
    if (!slash) {
        return cli_usage(c, "--shard takes I/N, such as 1/4, not %s", io_quote(text).text);
    }
    char numerator[64];
    (void)snprintf(numerator, sizeof numerator, "%.*s", (int)(slash - text), text);
    uint64_t index = 0;
    uint64_t parts = 0;
    return cli_parse_integer(c, &parts, "N in --shard I/N", slash + 1, 1, TSW_MAX_PARTS) &&
           cli_parse_integer(c, &index, "I in --shard I/N", numerator, 1, parts) &&
           cli_check(c, tsw_options_set_part(options, (uint32_t)index - 1, (uint32_t)parts));
}

static bool write_shard(cli *c, const cli_counting *job) {
    char *shard = NULL;
    if (!cli_check_count(c, job,
                         cli_shard_input(&shard, job->data->input, job->within, job->options))) {
        return false;
    }
    io_printf(cli_out(c), "%.*s\n", (int)strcspn(shard, "\n"), shard);
    tsw_free(shard);
    return cli_ok(c);
}

static bool write_pairs(cli *c, uint64_t pairs) {
    io_output *out = cli_out(c);
    cli_open_object(out, NULL);
    cli_put_count(out, "pairs", pairs);
    cli_close(out);
    return cli_ok(c);
}

/* Someone who counts the crossings of a drawing does not expect coincident edges to count once. */
static void note_merged_segments(cli *c, const fmt_data *data, const tsw_counts *counts) {
    const uint64_t merged =
        tsw_counts_get(counts, TSW_COUNT_INPUTS) - tsw_counts_get(counts, TSW_COUNT_DISTINCT);
    if (merged > 0 && tsw_input_kind(data->input) == TSW_SEGMENTS) {
        io_log_note(cli_log_of(c),
                    "%s: merged %" PRIu64 " segment%s with identical ones; 'topsweep crossings' "
                    "counts each edge of a drawing",
                    data->file, merged, merged == 1 ? "" : "s");
    }
}

static bool run(cli *c) {
    const char *shard = cli_value(c, "--shard");
    const bool only_pairs = cli_given(c, "--only");
    unsigned only = 0;
    if (only_pairs && (shard || cli_given(c, "--counters"))) {
        return cli_usage(c, "--only pairs goes with neither --shard nor --counters");
    }
    if (only_pairs &&
        (strcmp(cli_operand(c, 0), "planes") == 0 || strcmp(cli_operand(c, 0), "solid") == 0)) {
        return cli_usage(c, "--only pairs is for the kinds in the plane");
    }
    cli_counting job;
    if (!cli_choice(c, &only, "--only") || !cli_options(c) ||
        (shard && !set_shard(c, cli_options(c), shard)) || !cli_start_counting(c, &job)) {
        return false;
    }
    if (shard) {
        return write_shard(c, &job);
    }

    const tsw_input *input = job.data->input;
    if (only_pairs && (tsw_input_kind(input) == TSW_GRAPH || tsw_input_kind(input) == TSW_NGON)) {
        uint64_t pairs = 0;
        return cli_check(c, tsw_crossing_number(&pairs, input, job.options)) &&
               write_pairs(c, pairs);
    }
    tsw_counts *counts = NULL;
    const bool done =
        cli_check_count(c, &job, cli_count_input(&counts, input, job.within, job.options)) &&
        (only_pairs ? write_pairs(c, tsw_counts_get(counts, TSW_COUNT_PAIRS))
                    : cli_write_counts(c, counts));
    note_merged_segments(c, job.data, counts);
    tsw_counts_free(counts);
    return done;
}

static const cli_flag flags[] = {
    CLI_METHOD_FLAG,
    CLI_KERNEL_FLAG,
    {"--only", "pairs", "just that count; fast for graph and ngon"},
    {"--shard", "I/N", "count part I of N, as JSON for topsweep merge"},
    CLI_WITHIN_FLAGS,
    CLI_COUNTERS_FLAG,
    {NULL, NULL, NULL},
};

const cli_command cli_count_command = {
    .name = "count",
    .operands = "KIND FILE",
    .summary = "count the vertices, edges and faces of an arrangement",
    .details = "KIND says what a row of FILE is. FILE may be - for standard input.\n"
               "  lines     a b for y = a x + b, or a b c for a x + b y = c\n"
               "  graph     x y; every two distinct points are joined\n"
               "  segments  x1 y1 x2 y2; or WKT, GeoJSON, a GIS layer, GraphML, DOT and more\n"
               "  ngon      N in place of FILE: the regular N-gon with its diagonals\n"
               "  planes    a1 ... ad c for the hyperplane a x = c, in 1 to 8 dimensions\n"
               "  solid     x1 ... xd; all hyperplanes through the points cut up their hull\n"
               "In the plane, a number may be like (1+sqrt(5))/2 or 2/3*cos(2*pi/7).\n"
               "\n"
               "Identical inputs are merged first. The counts are:\n"
               "  inputs, distinct      rows read, and different ones among them\n"
               "  vertices              crossings, plus input points or end points\n"
               "  crossings             other points where non-parallel inputs meet\n"
               "  edges                 pieces between vertices, with rays and whole lines\n"
               "  faces, bounded_faces  all regions, and the bounded ones\n"
               "  pairs                 pairs that share one point, interior to both\n"
               "  multiplicity          for each k, the crossings on exactly k lines\n"
               "With --projective there are no crossings and bounded_faces.\n"
               "For planes and solid they are inputs, distinct, dimension, and:\n"
               "  faces_by_dimension    the faces of each dimension, from vertices to cells\n"
               "  bounded_by_dimension  the bounded ones\n"
               "  cells, bounded_cells  the last of each\n"
               "  characteristic        the polynomial's coefficients, from t^d down\n"
               "Of these, solid and --within give faces_by_dimension and cells.\n"
               "No count depends on the method, the kernel or the threads.\n",
    .example = "topsweep count lines examples/lines.txt",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_JSON | CLI_THREADS | CLI_EXPRESSIONS |
              CLI_PROJECTIVE,
    .flags = flags,
    .run = run,
    .choices = CLI_COUNTED_KINDS,
};
