/* A file as it was read: the exact rows, and what the user calls them. */
#ifndef TSI_FORMATS_DATA_H
#define TSI_FORMATS_DATA_H

#include "command/io/string_list.h"
#include "command/read/queue.h"
#include "command/read/reading.h"
#include "common/rings.h"
#include "common/roles.h"

#define FMT_WGS_84 4326 /* longitude and latitude, among the codes of EPSG */

/* All text here is valid UTF-8, but may hold any character: escape it. */
typedef struct fmt_data {
    tsw_input *input;
    fmt_queue queue;              /* through which readers add rows; empty once the file is read */
    bool shapes_only;             /* as in fmt_reading */
    const char *file;             /* for messages and titles */
    char *label[FMT_MAX_NUMBERS]; /* from the header; NULL without one */
    io_strings names;             /* one for each row, or none */
    tsi_array gaps;               /* uint32_t: the rows kept before each one that was left out */

    /* The reference system that the file declares. It changes no coordinate. */
    char system[80];  /* "EPSG:3857" or a name; "" for none */
    uint32_t epsg;    /* its code; 0 if it has none */
    char *definition; /* of a system without such a code: a URN or WKT that a GIS can read */

    /* The shapes of a file of segments. An array stays empty, and its items NULL, for as long as
     * each chain is one row, or each shape one chain. */
    uint32_t shapes, chains;
    tsi_array chain_starts; /* uint32_t: the first row of each chain, and then the end */
    tsi_array shape_starts; /* uint32_t: the first chain of each shape, and then the end */
    tsi_array chain_kinds;  /* uint8_t: up to the last chain that is no FMT_PATH */
    io_strings shape_names; /* up to the last shape that has a name; "" for none */

    /* The nodes of a drawing, whose edges are the shapes. `nodes` is NULL for any other file. */
    tsw_input *nodes; /* each as a segment of no length */
    io_strings node_names;
    tsi_array edge_ends; /* uint32_t: for each edge, two rows of `nodes`, or TSW_NONE */
} fmt_data;

/* Gives `data` an empty input. */
bool fmt_data_start(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading);

/* Empties the queue, so that data->input has all rows so far. */
bool fmt_data_settle(fmt_data *data, io_log *log);
void fmt_data_clear(fmt_data *data);

/* Both keep a system that was declared earlier. */
bool fmt_declare_system(fmt_data *data, io_log *log, const char *name, const char *definition);
void fmt_declare_epsg(fmt_data *data, uint64_t code);

/* Records that a row of the file was left out. */
bool fmt_leave_gap(fmt_data *data, io_log *log);

/* The number, from 1, by which the user knows a row of data->input. It is not always row + 1, since
 * --skip-missing leaves rows out. */
uint64_t fmt_row_number(const fmt_data *data, uint32_t row);

/* The row's name, WKT feature or graph edge; NULL if the file has no names. */
const char *fmt_row_name(const fmt_data *data, uint32_t row);

/* --- Shapes ---
 *
 * A shape is what the file calls one thing: a feature, an edge of a drawing, or a row x1 y1 x2 y2.
 * It is a run of chains, and a chain is a run of rows of data->input, each starting where the last
 * one ended. A lone point is a chain of one row of length zero. Shapes, chains and rows count from
 * 0 in file order. A shape that is empty, or was left out for a missing value, has no chains. */

/* The indices from `begin` up to, but without, `end`. */
typedef struct fmt_range {
    uint32_t begin, end;
} fmt_range;

/* 0 unless the data are segments. */
uint32_t fmt_shape_count(const fmt_data *data);
fmt_range fmt_shape_chains(const fmt_data *data, uint32_t shape);
fmt_range fmt_chain_rows(const fmt_data *data, uint32_t chain);
fmt_chain_kind fmt_kind_of_chain(const fmt_data *data, uint32_t chain);

/* The shape that a row belongs to. */
uint32_t fmt_row_shape(const fmt_data *data, uint32_t row);

/* NULL if the file gives the shape no name. */
const char *fmt_shape_name(const fmt_data *data, uint32_t shape);

/* For readers. The rows added since the last chain, if any, form a chain; ending a shape ends its
 * last chain too. `name` may be NULL. */
tsw_status fmt_end_chain(fmt_data *data, fmt_chain_kind kind);
tsw_status fmt_end_shape(fmt_data *data, const char *name);

/* Makes a shape without a name of each row since the last chain, of which there must be one. */
tsw_status fmt_end_plain_shapes(fmt_data *data);

#endif
