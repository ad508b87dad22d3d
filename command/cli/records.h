/* A list of records, described once and written in any format of --format, or inside a report.
 *
 *     cli_records list = cli_records_begin(out, format, data, "faults");
 *     cli_records_header(&list, "x y shape");          x  y  shape
 *     cli_record_open(&list, point);
 *     cli_record_point(&list, "point", point);         1  2  7
 *     cli_put_count(out, "shape", 7);
 *     cli_record_close(&list);
 *     cli_records_end(&list);
 *
 * The values of a record are put with the functions of report.h, in the order of the header.
 */
#ifndef TSI_CLI_RECORDS_H
#define TSI_CLI_RECORDS_H

#include "command/cli/cli.h"

/* The choices of --format; a list inside a report, which --json asks for; and a table with blanks
 * between its cells. */
typedef enum cli_format {
    CLI_TSV,
    CLI_CSV,
    CLI_JSONL,
    CLI_GEOJSON,
    CLI_WKT,
    CLI_REPORT,
    CLI_BLANKS
} cli_format;

#define CLI_TABLE_FORMATS "tsv|csv|jsonl"
#define CLI_POINT_FORMATS CLI_TABLE_FORMATS "|geojson"

/* Sets *format as --json or --format says, and leaves it alone if neither is given. */
bool cli_format_of(cli *c, cli_format *format);

typedef struct cli_records {
    io_output *out;
    cli_format format;
    bool own_report; /* the list is all of its report */
    uint64_t written;
} cli_records;

/* `key` names the list in a report. GeoJSON declares the reference system of `data`, unless that is
 * GeoJSON's own, so that a GIS puts the features where the input lies. `data` may be NULL. */
cli_records cli_records_begin(io_output *out, cli_format format, const fmt_data *data,
                              const char *key);
void cli_records_end(cli_records *list);

static inline bool cli_records_are_table(const cli_records *list) {
    return list->format == CLI_TSV || list->format == CLI_CSV || list->format == CLI_BLANKS;
}

/* The first line of a table: the names of its columns, with blanks between them. */
void cli_records_header(const cli_records *list, const char *format, ...) IO_PRINTF(2, 3);

/* One record, whose geometry in GeoJSON is the point. */
void cli_record_open(cli_records *list, tsw_point geometry);
void cli_record_close(cli_records *list);

/* The same start in two steps, for another geometry, which the caller writes between them. */
void cli_feature_open(cli_records *list);
void cli_feature_properties(cli_records *list);

/* A point in the plane. A report has it as a list named `key`. Elsewhere it is two values: x and y
 * if the key is "point", and otherwise KEY_x and KEY_y. A point without coordinates leaves its
 * cells empty. GeoJSON repeats its geometry only with --exact, since a geometry has no fractions.
 */
void cli_record_point(cli_records *list, const char *key, tsw_point point);

#endif
