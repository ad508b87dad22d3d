/* From a kind of input and a file to the reader for them. A schema says what a row of a table is;
 * a table with other roles needs only another schema. */
#include "command/read/read.h"

#include "command/read/detect.h"
#include "command/read/graph/edge_list.h"
#include "command/read/map/lists.h"
#include "command/read/map/wkt.h"
#include "command/read/readers.h"
#include "command/read/table/line_form.h"
#include "command/read/table/numeric.h"
#include "command/read/table/rows.h"

#define TWO_POINTS_ADVICE "if they are two points of a line, give --form two-points"

/* What a schema has beside the rule of its kind. */
static const fmt_schema extras[TSW_SPACE_POINTS + 1] = {
    [TSW_LINES] = {.four_columns = TWO_POINTS_ADVICE},
    [TSW_POINTS] = {.four_columns = "if they are two points, read the file as segments",
                    .index_may_be_x = true},
    [TSW_SEGMENTS] = {.two_columns =
                          "if the rows are edges, give the file of their nodes with --nodes"},
    [TSW_HALFPLANES] = {.four_columns = TWO_POINTS_ADVICE},
};

/* A schema, and room for the text of one whose dimension is given. */
typedef struct own_schema {
    fmt_schema schema;
    char row[40];
} own_schema;

static const fmt_schema *schema_for(own_schema *own, tsw_kind kind, const fmt_reading *reading) {
    static const char *const in_space[2][2] = {{"x y z", NULL}, {"a b c d", NULL}};
    const uint32_t dimension = reading->dimension;
    own->schema = reading->form ? (fmt_schema){0} : extras[kind];
    own->schema.rule = *fmt_row_rule_of(reading->form == FMT_SUM_FORM ? TSW_HALFPLANES : kind);
    if (dimension > 0) {
        const bool planes = kind == TSW_PLANES;
        own->schema.rule.least = own->schema.rule.most = dimension + planes;
        own->schema.rule.forms = dimension == 3 ? in_space[planes] : NULL;
        own->schema.rule.text = own->row;
        (void)snprintf(own->row, sizeof own->row,
                       planes ? "a1 ... ad c, with d = %u" : "x1 ... xd, with d = %u",
                       (unsigned)dimension);
    }
    return &own->schema;
}

/* The first row that shows a table to hold geometries, or NULL. */
static const fmt_record *find_geometry(const fmt_table *table) {
    const char *columns = table->reading->columns;
    for (size_t i = 0; i < table->head_rows && !(columns && strchr(columns, ',')); i++) {
        if (fmt_row_has_geometry(table->head[i].text)) {
            return &table->head[i];
        }
    }
    return NULL;
}

/* Has a table of geometries also got columns x and y? Laying a table out cannot be undone, so this
 * is tried on a second table, made of the head of the first. */
static bool names_x_and_y(const fmt_table *table, const fmt_schema *schema) {
    tsi_array head = {0};
    bool named = true;
    for (size_t i = 0; named && i < table->head_rows; i++) {
        named = tsi_array_append(&head, table->head[i].text, strlen(table->head[i].text), 1) &&
                tsi_array_append(&head, "\n", 1, 1);
    }
    fmt_reading reading = *table->reading;
    reading.skip = 0;
    io_log unheard = {.quiet = true};
    fmt_source source = {
        .log = &unheard, .file = reading.file, .unit = 1, .ended = true, .text = head};
    if (named && (named = tsi_array_append(&source.text, "", 1, 1))) {
        source.text.count--; /* the terminator */
        fmt_table trial;
        named = fmt_table_open(&trial, &source, &reading) && fmt_table_lay_out(&trial, schema) &&
                trial.by_name;
        fmt_table_close(&trial);
    }
    fmt_source_clear(&source);
    return named;
}

/* Is one column picked, or has the file only one? A header may have blanks in its label. */
static bool has_one_column(const fmt_table *table) {
    const fmt_reading *reading = table->reading;
    if (reading->columns) {
        return strchr(reading->columns, ',') == NULL;
    }
    const char *separators =
        reading->mark == FMT_MARK_COMMA && !reading->separator ? " \t;|" : " \t;|,";
    for (size_t i = table->head_rows > 1; i < table->head_rows; i++) {
        const char *text = table->head[i].text + strspn(table->head[i].text, " ");
        const char *rest = text + strcspn(text, separators);
        if (rest[strspn(rest, " ")] != '\0') {
            return false;
        }
    }
    return true;
}

static bool read_table(fmt_data *data, fmt_table *table, tsw_kind kind, const fmt_schema *schema) {
    const fmt_record *found = find_geometry(table);
    if (!found) {
        static const fmt_schema series = {.rule = {.least = 1, .most = 1, .text = "y"}};
        const bool is_series = table->reading->takes_series && has_one_column(table);
        return fmt_table_lay_out(table, is_series ? &series : schema) &&
               fmt_read_numeric(data, NULL, table);
    }
    if (kind == TSW_SEGMENTS || (kind == TSW_POINTS && !names_x_and_y(table, schema))) {
        return fmt_read_wkt(data, table);
    }
    /* Columns beside a geometry are read only if the header names their roles. */
    const fmt_record geometry = *found;
    if (fmt_table_lay_out(table, schema) && table->by_name) {
        return fmt_read_numeric(data, NULL, table);
    }
    table->log->status = IO_SUCCESS; /* any error of the layout has this as its cause */
    return fmt_table_fail(
        table, &geometry,
        "holds WKT, which is read only as segments or as points of a plane; a row here is %s",
        schema->rule.text);
}

/* NULL for a format that is not read, or whose library this build lacks. */
static fmt_reader *const readers[FMT_FORMATS] = {
    [FMT_DOT_PLAIN] = fmt_read_dot_plain,
    [FMT_GRAPH_GML] = fmt_read_gml,
    [FMT_LISTS] = fmt_read_lists,
#ifdef TSI_HAVE_YAJL
    [FMT_JSON] = fmt_read_json,
#endif
#ifdef TSI_HAVE_EXPAT
    [FMT_XML] = fmt_read_xml,
#endif
#ifdef TSI_HAVE_CGRAPH
    [FMT_DOT] = fmt_read_dot,
#endif
#ifdef TSI_GDAL_LIBRARY
    [FMT_SHAPEFILE] = fmt_read_layer,
    [FMT_GEOPACKAGE] = fmt_read_layer,
    [FMT_FLATGEOBUF] = fmt_read_layer,
#endif
};

static const char *const libraries[FMT_FORMATS] = {
    [FMT_JSON] = "yajl, which reads GeoJSON and graphs in JSON (Debian: libyajl-dev)",
    [FMT_XML] = "expat, which reads GraphML, GEXF and XGMML (Debian: libexpat1-dev)",
    [FMT_DOT] = "Graphviz's cgraph (Debian: libgraphviz-dev), which dot -Tplain does not need",
    [FMT_SHAPEFILE] = "GDAL (Debian: libgdal-dev)",
    [FMT_GEOPACKAGE] = "GDAL (Debian: libgdal-dev)",
    [FMT_FLATGEOBUF] = "GDAL (Debian: libgdal-dev)",
};

static bool read_any(fmt_data *data, fmt_source *source, tsw_kind kind,
                     const fmt_reading *reading) {
    fmt_format format = fmt_detect(source, reading);
    if (source->log->status != IO_SUCCESS) {
        return false;
    }
    if (format == FMT_TABLE && kind == TSW_SEGMENTS && fmt_has_clipper_paths(source, reading)) {
        format = FMT_LISTS;
    }
    const bool has_layers =
        format == FMT_SHAPEFILE || format == FMT_GEOPACKAGE || format == FMT_FLATGEOBUF;
    if (reading->layer && !reading->layer_is_shared && !has_layers) {
        io_log_note(source->log, "%s has no layers, so all of it is read, not only %s",
                    source->file, io_quote(reading->layer).text);
    }
    if (format == FMT_TABLE) {
        fmt_table table;
        own_schema own;
        const bool done = fmt_table_open(&table, source, reading) &&
                          read_table(data, &table, kind, schema_for(&own, kind, reading));
        fmt_table_close(&table);
        return done;
    }
    if ((kind != TSW_SEGMENTS && kind != TSW_POINTS) || !(readers[format] || libraries[format])) {
        return fmt_refuse_format(source, format);
    }
    if (!readers[format]) {
        return fmt_source_fail(source, 1,
                               "the file is %s, and this topsweep was built without %s; install "
                               "the package and build again",
                               fmt_format_name(format), libraries[format]);
    }
    if (reading->columns) {
        return io_log_error(source->log, IO_BAD_USAGE, "%s is %s, which has no columns to pick",
                            source->file, fmt_format_name(format));
    }
    return readers[format](data, source, reading);
}

bool fmt_read(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading) {
    const tsw_kind as_written = reading->form == FMT_TWO_POINTS ? TSW_SEGMENTS : kind;
    fmt_source source;
    fmt_source_init(&source, log, reading->stream, reading->file);
    const bool done = fmt_data_start(data, log, as_written, reading) &&
                      read_any(data, &source, as_written, reading) && fmt_data_settle(data, log) &&
                      (!reading->form || fmt_convert_lines(data, log, kind, reading));
    fmt_source_clear(&source);
    return done;
}

bool fmt_read_drawing(fmt_data *data, io_log *log, const fmt_reading *node_file,
                      const fmt_reading *edge_file) {
    fmt_source nodes;
    fmt_source edges;
    fmt_source_init(&nodes, log, node_file->stream, node_file->file);
    fmt_source_init(&edges, log, edge_file->stream, edge_file->file);
    const bool done =
        fmt_data_start(data, log, TSW_SEGMENTS, edge_file) &&
        io_log_status(log, tsw_input_set_expressions(data->input, node_file->expressions)) &&
        fmt_require_table(&nodes, node_file) && fmt_require_table(&edges, edge_file) &&
        fmt_read_edge_list(data, &nodes, node_file, &edges, edge_file) &&
        fmt_data_settle(data, log);
    fmt_source_clear(&nodes);
    fmt_source_clear(&edges);
    return done;
}
