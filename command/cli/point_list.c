/* Lists of points as tables, JSON lines, GeoJSON, or part of a report. All but the tables are
 * written through the functions of report.h. */
#include "command/cli/point_list.h"

static bool is_table(const cli_point_list *list) {
    return list->format == CLI_TSV || list->format == CLI_CSV;
}

bool cli_list_format_of(cli *c, cli_list_format *format) {
    if (cli_given(c, "--json") && cli_given(c, "--format")) {
        return cli_usage(c, "give --json or --format, not both");
    }
    unsigned chosen = cli_given(c, "--json") ? CLI_REPORT : *format;
    const bool ok = cli_choice(c, &chosen, "--format");
    *format = (cli_list_format)chosen;
    return ok;
}

void cli_open_features(io_output *out, const fmt_data *data) {
    io_text(out, "{\"type\": \"FeatureCollection\", ");
    if (data->epsg != 0 && data->epsg != FMT_WGS_84) {
        io_printf(out,
                  "\"crs\": {\"type\": \"name\", \"properties\": "
                  "{\"name\": \"urn:ogc:def:crs:EPSG::%u\"}}, ",
                  (unsigned)data->epsg);
    }
    io_text(out, "\"features\": [\n");
}

void cli_close_features(io_output *out) {
    io_text(out, "]}\n");
}

void cli_list_begin(cli_point_list *list, io_output *out, const fmt_data *data,
                    cli_list_format format, const char *key, const char *const *columns) {
    *list = (cli_point_list){out, format, {format == CLI_CSV ? ',' : '\t'}, 0};
    if (format == CLI_REPORT) {
        cli_open_list(out, key);
        return;
    }
    out->json = !is_table(list);
    if (format == CLI_GEOJSON) {
        cli_open_features(out, data);
    } else if (is_table(list)) {
        io_printf(out, "x%sy", list->separator);
        for (; *columns != NULL; columns++) {
            io_printf(out, "%s%s", list->separator, *columns);
        }
        io_char(out, '\n');
    }
}

void cli_list_end(cli_point_list *list) {
    if (list->format == CLI_GEOJSON) {
        cli_close_features(list->out);
    } else if (list->format == CLI_REPORT) {
        cli_close(list->out);
    }
}

/* Fractions and long decimals are strings, so that no JSON reader rounds them. */
static void put_x_and_y(io_output *out, const io_place *place) {
    const bool strings = out->exact || out->digits;
    cli_put_key(out, "x");
    io_text(out, strings ? "\"" : "");
    io_write_place(out, place, strings ? "\", \"y\": \"" : ", \"y\": ");
    io_text(out, strings ? "\"" : "");
}

/* GeoJSON has no fractions: with --exact they are the properties x and y. */
static void open_feature(io_output *out, const io_place *place) {
    const bool exact = out->exact;
    cli_put_text(out, "type", "Feature");
    cli_put_key(out, "geometry");
    io_text(out, "{\"type\": \"Point\", \"coordinates\": [");
    out->exact = false;
    io_write_place(out, place, ", ");
    out->exact = exact;
    io_text(out, "]}");
    cli_open_object(out, "properties");
    if (exact) {
        put_x_and_y(out, place);
    }
}

void cli_list_open(cli_point_list *list, const io_place *place) {
    io_output *out = list->out;
    if (is_table(list)) {
        io_write_place(out, place, list->separator);
        return;
    }
    io_text(out, list->format == CLI_GEOJSON && list->written > 0 ? "," : "");
    cli_open_object(out, NULL);
    if (list->format == CLI_GEOJSON) {
        open_feature(out, place);
    } else if (list->format == CLI_JSONL) {
        put_x_and_y(out, place);
    } else {
        cli_put_place(out, "point", place);
    }
}

void cli_list_close(cli_point_list *list) {
    list->written++;
    if (is_table(list)) {
        io_char(list->out, '\n');
        return;
    }
    cli_close(list->out);
    if (list->format == CLI_GEOJSON) {
        cli_close(list->out);
    }
}

void cli_list_count(cli_point_list *list, const char *key, uint64_t value) {
    if (is_table(list)) {
        io_char(list->out, list->separator[0]);
        io_u64(list->out, value);
    } else {
        cli_put_count(list->out, key, value);
    }
}

void cli_list_text(cli_point_list *list, const char *key, const char *text) {
    if (is_table(list)) {
        io_char(list->out, list->separator[0]);
        io_cell(list->out, text != NULL ? text : "", list->separator[0]);
    } else if (text != NULL) {
        cli_put_text(list->out, key, text);
    } else {
        cli_put_null(list->out, key);
    }
}
