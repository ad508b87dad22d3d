/* The nodes are read first and sorted by id. Each edge then finds its ends by binary search, and
 * hands the library their coordinates as they were written. */
#include "command/read/graph/drawing.h"

#include "command/read/graph/id_index.h"
#include "command/read/table/numeric.h"
#include "command/read/table/rows.h"

#include <inttypes.h>

typedef struct nodes {
    fmt_data data;
    io_strings spelling; /* x and y of each row */
    tsi_array sorted;    /* fmt_id */
    io_excerpt advice;   /* for an unknown id, where another column could have had it */
} nodes;

static bool index_nodes(nodes *all, io_log *log) {
    const fmt_data *data = &all->data;
    const uint32_t count = tsw_input_rows(data->input);
    for (uint32_t row = 0; row < count; row++) {
        const fmt_id entry = {fmt_row_name(data, row), row};
        if (!entry.text[0]) {
            return io_log_error(log, IO_FAILURE, "%s: the node in data row %" PRIu64 " has no id",
                                data->file, fmt_row_number(data, row));
        }
        if (!tsi_array_append(&all->sorted, &entry, 1, sizeof entry)) {
            return io_log_status(log, TSW_ERR_MEMORY);
        }
    }
    const fmt_id *repeated = fmt_ids_sort(&all->sorted);
    return !repeated ||
           io_log_error(
               log, IO_FAILURE, "%s: the id %s is repeated, in data rows %" PRIu64 " and %" PRIu64,
               data->file, io_quote(repeated->text).text, fmt_row_number(data, repeated[0].node),
               fmt_row_number(data, repeated[1].node));
}

static bool read_nodes(nodes *all, fmt_source *source, const fmt_reading *given) {
    static const char *const forms[] = {"x y", NULL};
    static const fmt_schema schema = {
        .rule = {.least = 2, .most = 2, .text = "id x y", .forms = forms}, .keyed = true};
    io_log *log = source->log;

    /* The first of the three columns gives the rows their names. */
    fmt_reading reading = *given;
    char id[256];
    if (given->columns) {
        const char *comma = strchr(given->columns, ',');
        if (!comma || !strchr(comma + 1, ',')) {
            return io_log_error(log, IO_BAD_USAGE, "%s must name the columns of id x y, not %s",
                                given->columns_flag, io_quote(given->columns).text);
        }
        (void)snprintf(id, sizeof id, "%.*s", (int)(comma - given->columns), given->columns);
        reading.columns = comma + 1;
        reading.names = id;
    }

    fmt_table table;
    const bool done = fmt_table_open(&table, source, &reading) &&
                      fmt_data_start(&all->data, log, TSW_POINTS, &reading) &&
                      fmt_table_lay_out(&table, &schema) &&
                      fmt_read_numeric(&all->data, &all->spelling, &table) && index_nodes(all, log);
    if (done && !given->columns && table.width > 3) {
        (void)snprintf(all->advice.text, sizeof all->advice.text,
                       "; its ids were taken from column %zu, and %s picks another",
                       table.name_column + 1, given->columns_flag);
    }
    fmt_table_close(&table);
    return done;
}

static fmt_class classify_id(const void *context, const char *cell) {
    if (fmt_ids_find(&((const nodes *)context)->sorted, cell)) {
        return FMT_VALUE;
    }
    const fmt_class class = fmt_classify_number(cell, FMT_MARK_AUTO);
    return class == FMT_VALUE ? FMT_ODD : class;
}

static bool add_edge(fmt_data *data, const nodes *all, const fmt_table *table, tsi_array *name) {
    const char *values[4];
    name->count = 0;
    for (size_t end = 0; end < 2; end++) {
        const fmt_id *found = fmt_ids_find(&all->sorted, fmt_table_cell(table, end));
        if (!found) {
            return fmt_row_is_skipped(table)
                       ? fmt_leave_gap(data, table->log) &&
                             io_log_status(table->log, fmt_end_shape(data, NULL))
                       : fmt_refuse_cell(table, end);
        }
        values[2 * end] = io_strings_get(&all->spelling, 2 * (size_t)found->node);
        values[2 * end + 1] = io_strings_get(&all->spelling, 2 * (size_t)found->node + 1);
        if (!tsi_array_append(name, found->text, strlen(found->text), 1) ||
            !tsi_array_append(name, end == 0 ? "-" : "", 1, 1)) {
            return io_log_status(table->log, TSW_ERR_MEMORY);
        }
    }
    const tsw_status status = tsw_input_add_str(data->input, values, 1, 4);
    if (status != TSW_OK) {
        return fmt_refuse_number(table, table->record.text, status);
    }
    const char *given = fmt_field(&table->fields, table->name_column);
    const char *chosen = *given ? given : name->items;
    return io_log_status(table->log, io_strings_add(&data->names, chosen)
                                         ? fmt_end_shape(data, chosen)
                                         : TSW_ERR_MEMORY);
}

/* An edge between two unknown nodes looks like a header, so an unusual header is mentioned. So is a
 * first edge that may be the numbers of nodes and of edges, with which contests start a graph. */
static void note_first_row(fmt_table *table, const nodes *all) {
    if (table->reading->header || table->rows == 0) {
        return;
    }
    if (table->header && !table->reading->columns && !table->by_name) {
        fmt_table_note(table, table->header->line, "%s names no node, and is taken for the header",
                       io_quote(table->header->text).text);
    }
    const fmt_record *first = &table->head[table->first];
    char size[48];
    (void)snprintf(size, sizeof size, "%zu %" PRIu64, all->sorted.count, table->rows - 1);
    if (!table->header && strcmp(first->text, size) == 0) {
        fmt_table_note(table, first->line,
                       "%s is read as an edge, but may count the nodes and the edges%s",
                       io_quote(first->text).text, fmt_table_header_advice(table, first).text);
    }
}

static bool read_edges(fmt_data *data, const nodes *all, fmt_table *table) {
    static const char *const forms[] = {"from to", "u v", "node1 node2", "id1 id2", NULL};
    char value[512];
    (void)snprintf(value, sizeof value, "a node of %s", all->data.file);
    const fmt_schema schema = {.rule = {.least = 2, .most = 2, .text = "from to", .forms = forms},
                               .value = value,
                               .classify = classify_id,
                               .context = all,
                               .advice = all->advice.text,
                               .attributes = true};
    if (!fmt_table_lay_out(table, &schema)) {
        return false;
    }
    tsi_array name = {0};
    for (bool added = true; added && fmt_table_next(table);) {
        added = add_edge(data, all, table, &name);
    }
    tsi_array_clear(&name);
    note_first_row(table, all);
    fmt_note_skipped(table, data->gaps.count);
    return table->log->status == IO_SUCCESS;
}

bool fmt_read_edge_list(fmt_data *data, fmt_source *node_source, const fmt_reading *node_file,
                        fmt_source *edge_source, const fmt_reading *edge_file) {
    nodes all = {0};
    bool done = read_nodes(&all, node_source, node_file);
    if (done) {
        fmt_table table;
        done = fmt_table_open(&table, edge_source, edge_file) && read_edges(data, &all, &table);
        fmt_table_close(&table);
    }
    fmt_data_clear(&all.data);
    io_strings_clear(&all.spelling);
    tsi_array_clear(&all.sorted);
    return done;
}
