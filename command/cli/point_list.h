/* A list of points with properties, described once and written in any format of --format.
 *
 *     cli_list_begin(&list, out, data, format, "faults", (const char *[]){"shape", NULL});
 *     cli_list_open(&list, &place);             x  y  shape
 *     cli_list_count(&list, "shape", 7);        1  2  7
 *     cli_list_close(&list);
 *     cli_list_end(&list);
 */
#ifndef TSI_CLI_POINT_LIST_H
#define TSI_CLI_POINT_LIST_H

#include "command/cli/cli.h"

/* The choices of --format in their order; and a list inside a report, which --json asks for. */
typedef enum cli_list_format {
    CLI_TSV,
    CLI_CSV,
    CLI_JSONL,
    CLI_GEOJSON,
    CLI_REPORT
} cli_list_format;

#define CLI_LIST_FORMATS "tsv|csv|jsonl|geojson"

typedef struct cli_point_list {
    io_output *out;
    cli_list_format format;
    char separator[2]; /* of a table's cells */
    uint64_t written;
} cli_point_list;

/* Sets *format as --json or --format says, and leaves it alone if neither is given. */
bool cli_list_format_of(cli *c, cli_list_format *format);

/* The start and the end of a GeoJSON collection. It declares the reference system of `data`, unless
 * that is GeoJSON's own, so that a GIS puts the features where the input lies. */
void cli_open_features(io_output *out, const fmt_data *data);
void cli_close_features(io_output *out);

/* `key` names the list in a report, whose object the caller has opened. `columns`, up to a NULL,
 * follow x and y in the header of a table. */
void cli_list_begin(cli_point_list *list, io_output *out, const fmt_data *data,
                    cli_list_format format, const char *key, const char *const *columns);
void cli_list_end(cli_point_list *list);

/* One point. Its properties go between these two, in the order of the columns. */
void cli_list_open(cli_point_list *list, const io_place *place);
void cli_list_close(cli_point_list *list);

/* A NULL text is an empty cell, or null in JSON. */
void cli_list_count(cli_point_list *list, const char *key, uint64_t value);
void cli_list_text(cli_point_list *list, const char *key, const char *text);

#endif
