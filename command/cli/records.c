/* Records as tables, JSON lines, GeoJSON, or part of a report. This writes what comes around the
 * values, and report.c the values themselves. */
#include "command/cli/records.h"

bool cli_format_of(cli *c, cli_format *format) {
    const char *name = cli_value(c, "--format");
    if (cli_given(c, "--json")) {
        *format = CLI_REPORT;
        return name == NULL || cli_usage(c, "give --json or --format, not both");
    }
    /* A command offers some of the formats, and they are numbered here by the whole list. */
    unsigned chosen = *format;
    const bool known =
        name == NULL || (cli_choice(c, &chosen, "--format") &&
                         cli_parse_choice(c, &chosen, "--format", name, CLI_POINT_FORMATS "|wkt"));
    *format = (cli_format)chosen;
    return known;
}

static void open_features(io_output *out, const fmt_data *data) {
    io_text(out, "{\"type\": \"FeatureCollection\", ");
    if (data != NULL && data->system[0] && data->epsg != FMT_WGS_84) {
        char urn[48];
        (void)snprintf(urn, sizeof urn, "urn:ogc:def:crs:EPSG::%u", (unsigned)data->epsg);
        io_text(out, "\"crs\": {\"type\": \"name\", \"properties\": {\"name\": ");
        io_json_string(out, data->epsg != 0 ? urn : data->definition);
        io_text(out, "}}, ");
    }
    io_text(out, "\"features\": [\n");
}

cli_records cli_records_begin(io_output *out, cli_format format, const fmt_data *data,
                              const char *key) {
    const cli_records list = {out, format, format == CLI_REPORT && out->depth == 0, 0};
    static const char *const names[CLI_BLANKS + 1] = {"tsv", "csv", "jsonl", "geojson", "wkt"};
    out->format = names[format];
    if (list.own_report) {
        cli_open_object(out, NULL);
    }
    if (format == CLI_REPORT) {
        cli_open_list(out, key);
    } else {
        out->json = format == CLI_JSONL || format == CLI_GEOJSON;
    }
    if (format == CLI_GEOJSON) {
        open_features(out, data);
    }
    return list;
}

void cli_records_end(cli_records *list) {
    if (list->format == CLI_GEOJSON) {
        io_text(list->out, "]}\n");
    } else if (list->format == CLI_REPORT) {
        cli_close(list->out);
    }
    if (list->own_report) {
        cli_close(list->out);
    }
}

static char separator_of(const cli_records *list) {
    return list->format == CLI_CSV ? ',' : list->format == CLI_TSV ? '\t' : ' ';
}

void cli_records_header(const cli_records *list, const char *format, ...) {
    if (!cli_records_are_table(list)) {
        return;
    }
    char header[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(header, sizeof header, format, arguments);
    va_end(arguments);
    for (char *blank = header; (blank = strchr(blank, ' ')) != NULL;) {
        *blank = separator_of(list);
    }
    io_printf(list->out, "%s\n", header);
}

void cli_feature_open(cli_records *list) {
    io_text(list->out, list->written > 0 ? "," : "");
    cli_open_object(list->out, NULL);
    cli_put_word(list->out, "type", "Feature");
    cli_put_key(list->out, "geometry");
}

void cli_feature_properties(cli_records *list) {
    cli_open_object(list->out, "properties");
}

void cli_record_open(cli_records *list, tsw_point geometry) {
    io_output *out = list->out;
    if (cli_records_are_table(list)) {
        out->separator = separator_of(list);
        out->level[out->depth++] = (struct io_level){'}', out->separator, false};
    } else if (list->format == CLI_GEOJSON) {
        const bool exact = out->exact;
        cli_feature_open(list);
        io_text(out, "{\"type\": \"Point\", \"coordinates\": [");
        out->exact = false;
        io_point(out, geometry, ", ");
        out->exact = exact;
        io_text(out, "]}");
        cli_feature_properties(list);
    } else {
        cli_open_object(out, NULL);
    }
}

void cli_record_close(cli_records *list) {
    io_output *out = list->out;
    list->written++;
    if (cli_records_are_table(list)) {
        out->separator = '\0';
        out->depth--;
        io_char(out, '\n');
        return;
    }
    cli_close(out);
    if (list->format == CLI_GEOJSON) {
        cli_close(out);
    }
}

/* Fractions and long decimals are strings, so that no JSON reader rounds them. */
static void put_x_and_y(io_output *out, const char *key, tsw_point point) {
    const char *quote = out->exact || out->digits ? "\"" : "";
    char x[32] = "x";
    char between[48];
    if (key != NULL) {
        (void)snprintf(x, sizeof x, "%s_x", key);
        (void)snprintf(between, sizeof between, "%s, \"%s_y\": %s", quote, key, quote);
    }
    cli_put_key(out, x);
    io_text(out, quote);
    io_point(out, point, key != NULL ? between : *quote ? "\", \"y\": \"" : ", \"y\": ");
    io_text(out, quote);
}

void cli_record_point(cli_records *list, const char *key, tsw_point point) {
    io_output *out = list->out;
    const bool exists = tsw_point_dimension(point) > 0;
    if (cli_records_are_table(list)) {
        cli_put_key(out, key);
        if (exists) {
            io_point(out, point, (char[]){out->separator, '\0'});
        } else {
            cli_put_null(out, key);
        }
    } else if (exists && list->format == CLI_REPORT) {
        cli_put_place(out, key, point);
    } else if (exists && strcmp(key, "point") != 0) {
        put_x_and_y(out, key, point);
    } else if (exists && (list->format == CLI_JSONL || out->exact)) {
        put_x_and_y(out, NULL, point);
    }
}
