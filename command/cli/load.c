/* From flags and operands to the readers: opens each file, turns the flags into the settings of
 * command/read, and keeps the data until the run ends. */
#include "command/cli/state.h"
#include "command/io/descriptor.h"
#include "command/read/read.h"

#include <errno.h>
#include <string.h>

void cli_close_file(FILE *stream) {
    if (stream && stream != stdin) {
        (void)fclose(stream);
    }
}

const char *cli_file_name(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

const char *cli_file_title(const char *name) {
    const char *slash = strrchr(name, '/');
    return slash != NULL ? slash + 1 : name;
}

FILE *cli_open_file(cli *c, const char *path) {
    const bool standard = strcmp(path, "-") == 0;
    if (standard && c->stdin_taken) {
        cli_usage(c, "only one file can be standard input");
        return NULL;
    }
    if (standard && io_input_was_closed()) {
        cli_fail(c, "cannot read standard input: it is closed");
        return NULL;
    }
    c->stdin_taken |= standard;
    FILE *stream = standard ? stdin : io_open_to_read(path);
    if (!stream) {
        cli_fail(c, "cannot read %s: %s", path, strerror(errno));
    } else if (c->out && io_target_is_file_of(&c->out->target, fileno(stream))) {
        cli_usage(c, "the output would replace the input, %s", cli_file_name(path));
        cli_close_file(stream);
        return NULL;
    }
    return stream;
}

/* 0 if the flag was not given, and otherwise its choice from 1. */
static unsigned setting(cli *c, const char *flag) {
    unsigned choice = 0;
    return cli_given(c, flag) && cli_choice(c, &choice, flag) ? choice + 1 : 0;
}

/* `columns_flag` is NULL for FILE. */
static bool start_reading(cli *c, fmt_reading *reading, const char *path,
                          const char *columns_flag) {
    *reading = (fmt_reading){
        .file = cli_file_name(path),
        .path = strcmp(path, "-") == 0 ? NULL : path,
        .is_other = c->files > 1,
        .layer = cli_value(c, "--layer"),
        .layer_is_shared = c->files > 1,
        .numbers = setting(c, "--numbers") == 2 ? TSW_NUMBERS_BINARY : TSW_NUMBERS_EXACT,
        .mark = (fmt_mark)setting(c, "--decimal"),
        .separator = (fmt_separator)setting(c, "--separator"),
        .hash_rows = (fmt_hash_rows)setting(c, "--hash-rows"),
        .edge_pos = (fmt_edge_pos)setting(c, "--edge-pos"),
        .shapes_only = c->loads_shapes,
        .expressions = (c->command->shared & CLI_EXPRESSIONS) != 0,
        .projective = cli_given(c, "--projective"),
        .skip_missing = cli_given(c, "--skip-missing"),
        .columns = cli_value(c, columns_flag ? columns_flag : "--columns"),
        .columns_flag = columns_flag,
    };
    uint64_t threads = (c->command->shared & CLI_THREADS) ? 2 : 1;
    reading->threaded = cli_integer(c, &threads, "--threads", 1, TSW_MAX_THREADS) && threads > 1;
    if (reading->is_other && !columns_flag) {
        reading->layer_flag = "--other-layer";
    }
    if (reading->is_other && cli_given(c, "--other-layer")) {
        reading->layer = cli_value(c, "--other-layer");
        reading->layer_is_shared = false;
    }
    if (!columns_flag) {
        reading->form = (fmt_line_form)setting(c, "--form");
        reading->names = cli_value(c, cli_given(c, "--by") ? "--by" : "--names");
        if (reading->is_other && cli_given(c, "--other-names")) {
            const char *names = cli_value(c, "--other-names");
            reading->names = strcmp(names, "-") != 0 ? names : NULL;
        }
        reading->header = (fmt_header)setting(c, "--header");
        cli_integer(c, &reading->skip, "--skip", 0, UINT32_MAX);
    }
    if (cli_ok(c)) {
        reading->stream = cli_open_file(c, path);
    }
    return cli_ok(c);
}

static fmt_data *new_data(cli *c) {
    return cli_check(c, c->files < CLI_MAX_FILES ? TSW_OK : TSW_ERR_INTERNAL) ? &c->data[c->files++]
                                                                              : NULL;
}

/* An answer such as "no crossings" must not pass for a check of the user's data. */
static void note_if_empty(cli *c, const fmt_data *data) {
    if (tsw_input_rows(data->input) == 0) {
        io_log_note(&c->log, "%s: the input is empty: %s", data->file,
                    fmt_shape_count(data) > 0 ? "none of its shapes has a point"
                                              : "it has no rows, features or edges");
    }
}

static void compare_systems(cli *c, const fmt_data *first, const fmt_data *second) {
    /* GDAL calls a system that was given by its parameters "unknown" or "unnamed". */
    const bool nameless = first->definition && second->definition &&
                          strncmp(first->system, "un", 2) == 0 &&
                          strcmp(first->definition, second->definition) != 0;
    if (first->system[0] && second->system[0] &&
        (nameless || strcmp(first->system, second->system) != 0)) {
        io_log_note(&c->log,
                    "the reference systems differ: %s is in %s and %s in %s; coordinates are taken "
                    "as they are, so convert one with ogr2ogr -t_srs",
                    first->file, first->system, second->file, second->system);
    }
}

/* Returns how many there are: none unless the rows are points. */
static size_t labels_of_points(const char *labels[FMT_MAX_NUMBERS], const fmt_data *data) {
    const tsw_kind kind = tsw_input_kind(data->input);
    const size_t count =
        kind == TSW_POINTS || kind == TSW_SPACE_POINTS ? tsw_input_columns(data->input) : 0;
    for (size_t i = 0; i < count; i++) {
        labels[i] = data->label[i] ? data->label[i] : "";
    }
    return count;
}

static const fmt_data *load(cli *c, tsw_kind kind, const char *path, const char *columns_flag,
                            uint32_t dimension) {
    const char *node_path = columns_flag ? NULL : cli_value(c, "--nodes");
    if (node_path && kind != TSW_SEGMENTS) {
        cli_usage(c, "--nodes is for segments: FILE then lists the edges");
    }
    if (cli_given(c, "--form") && !columns_flag && kind != TSW_LINES && kind != TSW_HALFPLANES) {
        cli_usage(c, "--form is for lines and half-planes");
    }
    if (cli_given(c, "--node-columns") && !cli_given(c, "--nodes")) {
        cli_usage(c, "--node-columns needs --nodes");
    }
    if (cli_given(c, "--at-columns") && !cli_given(c, "--at")) {
        cli_usage(c, "--at-columns needs --at");
    }

    fmt_reading file = {0};
    fmt_reading nodes = {0};
    fmt_data *data = new_data(c);
    const char *like[FMT_MAX_NUMBERS];
    cli_progress_stage("reading");
    if (data && start_reading(c, &file, path, columns_flag)) {
        if (columns_flag && strcmp(columns_flag, "--at-columns") == 0) {
            file.like = like;
            file.like_count = labels_of_points(like, &c->data[0]);
        }
        file.dimension = dimension;
        file.takes_series = (c->command->shared & CLI_SERIES) != 0;
        file.offers_dimension = kind == TSW_POINTS && !columns_flag && c->offers_dimension;
        if (!node_path) {
            fmt_read(data, &c->log, kind, &file);
        } else if (start_reading(c, &nodes, node_path, "--node-columns")) {
            fmt_read_drawing(data, &c->log, &nodes, &file);
        }
    }
    if (data && cli_ok(c)) {
        note_if_empty(c, data);
        compare_systems(c, &c->data[0], data);
    }
    cli_close_file(file.stream);
    cli_close_file(nodes.stream);
    cli_progress_stage(c->command->name);
    return cli_ok(c) ? data : NULL;
}

const fmt_data *cli_load(cli *c, tsw_kind kind, const char *path) {
    return load(c, kind, path, NULL, 0);
}

const fmt_data *cli_load_shapes(cli *c, const char *path) {
    c->loads_shapes = true;
    const fmt_data *data = load(c, TSW_SEGMENTS, path, NULL, 0);
    c->loads_shapes = false;
    return data;
}

const fmt_data *cli_load_in_dimension(cli *c, tsw_kind kind, const char *path,
                                      const char *columns_flag, uint32_t dimension) {
    return load(c, kind, path, columns_flag, dimension);
}

void cli_offer_dimension(cli *c) {
    c->offers_dimension = true;
}

const fmt_data *cli_load_queries(cli *c) {
    if (cli_given(c, "--at")) {
        return load(c, TSW_POINTS, cli_value(c, "--at"), "--at-columns", 0);
    }
    cli_usage(c, "%s needs --at QUERIES", c->command->name);
    return NULL;
}

static const fmt_data *make_ngon(cli *c, const char *text) {
    uint64_t corners = 0;
    if (cli_given(c, "--nodes") || cli_given(c, "--columns") || cli_given(c, "--names")) {
        cli_usage(c, "ngon reads no file, so it takes no --nodes, --columns or --names");
        return NULL;
    }
    fmt_data *data = new_data(c);
    if (!data || !cli_parse_integer(c, &corners, "N", text, 1, TSW_MAX_NGON)) {
        return NULL;
    }
    (void)snprintf(c->ngon_name, sizeof c->ngon_name, "ngon %u", (unsigned)corners);
    data->file = c->ngon_name;
    return cli_check(c, tsw_input_new_ngon(&data->input, (uint32_t)corners)) ? data : NULL;
}

const fmt_data *cli_load_kind(cli *c, const char *kinds) {
    static const tsw_kind all[] = {TSW_LINES, TSW_GRAPH,  TSW_SEGMENTS,
                                   TSW_NGON,  TSW_PLANES, TSW_SPACE_POINTS};
    unsigned index = 0;
    if (!cli_parse_choice(c, &index, "KIND", cli_operand(c, 0), kinds) ||
        !cli_parse_choice(c, &index, "KIND", cli_operand(c, 0), CLI_COUNTED_KINDS)) {
        return NULL;
    }
    if (all[index] != TSW_LINES && cli_given(c, "--projective")) {
        cli_usage(c, "--projective is for the kind lines");
        return NULL;
    }
    if (all[index] == TSW_NGON) {
        return make_ngon(c, cli_operand(c, 1));
    }
    const fmt_data *data = cli_load(c, all[index], cli_operand(c, 1));
    if (data != NULL && all[index] >= TSW_PLANES && tsw_input_columns(data->input) == 0) {
        cli_fail(c, "%s has no rows, so its dimension is not known", data->file);
        return NULL;
    }
    return data;
}
