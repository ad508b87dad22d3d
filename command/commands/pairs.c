/* The command `pairs`: lists the segments that meet, in one file or across two. */
#include "command/cli/records.h"

typedef struct request {
    const fmt_data *data[2]; /* the same twice if there is one file */
    const tsw_input *other;  /* or NULL */
    tsw_shared_ends shared_ends;
    cli_format format;
    bool points, named;
} request;

/* Where only one of two files has names, those of the other are empty. */
static const char *name_of(const request *r, const uint32_t rows[2], uint32_t i) {
    const char *name = fmt_row_name(r->data[i], rows[i]);
    return name != NULL ? name : "";
}

static void put_rows(io_output *out, const request *r, const uint32_t rows[2], uint32_t count) {
    cli_open_list(out, "rows");
    for (uint32_t i = 0; i < count; i++) {
        cli_put_count(out, NULL, fmt_row_number(r->data[i], rows[i]));
    }
    cli_close(out);
}

static void put_names(io_output *out, const request *r, const uint32_t rows[2], uint32_t count) {
    if (r->named) {
        cli_open_list(out, "names");
        for (uint32_t i = 0; i < count; i++) {
            cli_put_text(out, NULL, name_of(r, rows, i));
        }
        cli_close(out);
    }
}

static void write_pair(cli_records *list, const request *r, const tsw_pair *pair) {
    const uint32_t rows[] = {tsw_pair_row(pair, 0), tsw_pair_row(pair, 1)};
    const tsw_relation relation = tsw_pair_relation(pair);
    cli_record_open(list, tsw_pair_point(pair, 0));
    put_rows(list->out, r, rows, 2);
    cli_put_word(list->out, "relation", cli_relation_name(relation));
    if (r->points) {
        cli_record_point(list, "point", tsw_pair_point(pair, 0));
        cli_record_point(list, "end",
                         relation == TSW_OVERLAP ? tsw_pair_point(pair, 1) : (tsw_point){0});
    }
    put_names(list->out, r, rows, 2);
    cli_record_close(list);
}

static bool start(cli *c, tsw_pairs **pairs, const request *r) {
    return cli_check(c, tsw_pairs_new_between(pairs, r->data[0]->input, r->other, r->shared_ends,
                                              cli_options(c)));
}

static bool list_pairs(cli *c, const request *r) {
    tsw_pairs *pairs = NULL;
    if (!start(c, &pairs, r)) {
        return false;
    }
    cli_records list = cli_records_begin(cli_out(c), r->format, r->data[0], "pairs");
    if (cli_given(c, "--format")) {
        cli_records_header(&list, "row1 row2 relation%s%s", r->points ? " x y end_x end_y" : "",
                           r->named ? " name1 name2" : "");
    }
    for (const tsw_pair *pair = NULL; cli_ok(c) && (pair = tsw_pairs_next(pairs));) {
        write_pair(&list, r, pair);
    }
    cli_check(c, tsw_pairs_status(pairs));
    tsw_pairs_free(pairs);
    cli_records_end(&list);
    return cli_ok(c);
}

static bool find_any(cli *c, const request *r) {
    io_output *out = cli_out(c);
    uint32_t rows[2] = {TSW_NONE, TSW_NONE};
    tsw_pairs *pairs = NULL;
    if (r->other == NULL) {
        cli_check(c, tsw_segments_meet(rows, r->data[0]->input, r->shared_ends, cli_options(c)));
    } else if (start(c, &pairs, r)) {
        tsw_pairs_next_many(pairs, rows, NULL, NULL, 1);
        cli_check(c, tsw_pairs_status(pairs));
    }
    tsw_pairs_free(pairs);
    if (!cli_ok(c)) {
        return false;
    }
    const uint32_t count = rows[0] == TSW_NONE ? 0 : 2;
    cli_open_object(out, NULL);
    cli_put_bool(out, "intersect", count > 0);
    put_rows(out, r, rows, count);
    put_names(out, r, rows, count);
    cli_close(out);
    return cli_ok(c);
}

static bool run(cli *c) {
    request r = {.shared_ends = cli_given(c, "--ignore-shared-ends") ? TSW_SHARED_ENDS_APART
                                                                     : TSW_SHARED_ENDS_MEET,
                 .points = cli_given(c, "--points")};
    if (cli_given(c, "--any") && (r.points || cli_given(c, "--format"))) {
        return cli_usage(c, "give --any or %s, not both", r.points ? "--points" : "--format");
    }
    if (!cli_format_of(c, &r.format)) {
        return false;
    }
    r.points |= r.format == CLI_GEOJSON;
    if (cli_given(c, "--other-layer") && cli_operands(c) == 2) {
        return cli_usage(c, "--other-layer needs OTHER");
    }
    r.data[0] = r.data[1] = cli_options(c) != NULL ? cli_load_kind(c, "segments") : NULL;
    if (r.data[0] != NULL && cli_operands(c) > 2) {
        r.data[1] = cli_load(c, TSW_SEGMENTS, cli_operand(c, 2));
        r.other = r.data[1] != NULL ? r.data[1]->input : NULL;
    }
    if (r.data[0] == NULL || r.data[1] == NULL) {
        return false;
    }
    r.named = fmt_row_name(r.data[0], 0) != NULL || fmt_row_name(r.data[1], 0) != NULL;
    return (cli_given(c, "--any") ? find_any : list_pairs)(c, &r);
}

static const cli_flag flags[] = {
    {"--points", NULL, "add where they meet: x and y, then an overlap's end"},
    {"--format", CLI_POINT_FORMATS, "the form of the output; tables then have a header"},
    {"--any", NULL, "say only whether any two meet"},
    {"--ignore-shared-ends", NULL, "two that share only an end of both do not meet"},
    {"--other-layer", "NAME", "the layer of OTHER (default: that of --layer)"},
    {NULL, NULL, NULL},
};

const cli_command cli_pairs_command = {
    .name = "pairs",
    .operands = "segments FILE [OTHER]",
    .summary = "list the segments that meet",
    .details = "Writes a tab-separated row for each two segments that meet, in no set order:\n"
               "both row numbers, how they meet, and both names if the input has names. With\n"
               "OTHER, the first segment is from FILE and the second from OTHER. The flags\n"
               "for reading apply to both files.\n"
               "  cross    they share one point, interior to both\n"
               "  touch    they share one point, an end of at least one\n"
               "  overlap  they share more than one point\n"
               "--ignore-shared-ends also hides an outline that passes twice through a corner.\n"
               "For an outline use 'topsweep simple', and for a drawing 'topsweep crossings'.\n",
    .example = "topsweep pairs segments examples/segments.txt --points",
    .shared = CLI_READS | CLI_SEGMENTS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run,
};
