/* The nodes are read first and indexed, since it is by their ids that the columns of the edges are
 * recognised. */
#include "command/read/graph/edge_list.h"

#include "command/read/graph/assembly.h"
#include "command/read/table/numeric.h"
#include "command/read/table/rows.h"

#include <inttypes.h>

typedef struct nodes {
    fmt_network network;
    const char *file;
    io_excerpt advice; /* for an unknown id, where another column could have had it */
} nodes;

static fmt_text keep(fmt_network *network, const char *text) {
    return fmt_network_keep(network, text, strlen(text));
}

/* `spelling` has the x and y of each row, as text. */
static bool add_nodes(fmt_network *network, const fmt_data *rows, const io_strings *spelling) {
    io_log *log = network->source->log;
    for (uint32_t row = 0; row < tsw_input_rows(rows->input); row++) {
        if (!*fmt_row_name(rows, row)) {
            return io_log_error(log, IO_FAILURE, "%s: the node in data row %" PRIu64 " has no id",
                                rows->file, fmt_row_number(rows, row));
        }
        fmt_node node = {.id = keep(network, fmt_row_name(rows, row))};
        for (size_t axis = 0; axis < 2; axis++) {
            node.xy[axis] = keep(network, io_strings_get(spelling, 2 * (size_t)row + axis));
        }
        if (log->status != IO_SUCCESS || !fmt_network_add_node(network, &node)) {
            return false;
        }
    }
    const fmt_node *repeated = NULL;
    if (!fmt_network_index(network, &repeated) || !repeated) {
        return log->status == IO_SUCCESS;
    }
    const uint32_t row = (uint32_t)(repeated - (const fmt_node *)network->nodes.items);
    return io_log_error(log, IO_FAILURE, "%s: the id %s is repeated, in data row %" PRIu64,
                        rows->file, io_quote(fmt_row_name(rows, row)).text,
                        fmt_row_number(rows, row));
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
    fmt_data rows = {0};
    io_strings spelling = {0};
    const bool done =
        fmt_table_open(&table, source, &reading) &&
        fmt_data_start(&rows, log, TSW_POINTS, &reading) && fmt_table_lay_out(&table, &schema) &&
        fmt_read_numeric(&rows, &spelling, &table) && add_nodes(&all->network, &rows, &spelling);
    if (done && !given->columns && table.width > 3) {
        (void)snprintf(all->advice.text, sizeof all->advice.text,
                       "; its ids were taken from column %zu, and %s picks another",
                       table.name_column + 1, given->columns_flag);
    }
    fmt_table_close(&table);
    fmt_data_clear(&rows);
    io_strings_clear(&spelling);
    return done;
}

static fmt_class classify_id(const void *context, const char *cell) {
    if (fmt_network_find(context, cell)) {
        return FMT_VALUE;
    }
    const fmt_class class = fmt_classify_number(cell, FMT_MARK_AUTO);
    return class == FMT_VALUE ? FMT_ODD : class;
}

static bool add_edge(fmt_network *network, const fmt_table *table, size_t *skipped) {
    fmt_edge edge = {.line = table->record.line};
    for (size_t end = 0; end < 2; end++) {
        const fmt_node *node = fmt_network_find(network, fmt_table_cell(table, end));
        if (!node && !fmt_row_is_skipped(table)) {
            return fmt_refuse_cell(table, end);
        }
        edge.end[end] = node ? node->id : 0;
        edge.is_left_out |= !node;
    }
    *skipped += edge.is_left_out;
    if (table->name_column != FMT_NO_COLUMN) {
        edge.name = keep(network, fmt_field(&table->fields, table->name_column));
    }
    return fmt_network_add_edge(network, &edge);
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
    (void)snprintf(size, sizeof size, "%zu %" PRIu64, all->network.nodes.count, table->rows - 1);
    if (!table->header && strcmp(first->text, size) == 0) {
        fmt_table_note(table, first->line,
                       "%s is read as an edge, but may count the nodes and the edges%s",
                       io_quote(first->text).text, fmt_table_header_advice(table, first).text);
    }
}

static bool read_edges(fmt_data *data, nodes *all, fmt_table *table) {
    static const char *const forms[] = {"from to", "u v", "node1 node2", "id1 id2", NULL};
    char value[512];
    (void)snprintf(value, sizeof value, "a node of %s", all->file);
    const fmt_schema schema = {.rule = {.least = 2, .most = 2, .text = "from to", .forms = forms},
                               .value = value,
                               .classify = classify_id,
                               .context = &all->network,
                               .advice = all->advice.text,
                               .attributes = true};
    if (!fmt_table_lay_out(table, &schema)) {
        return false;
    }
    size_t skipped = 0;
    for (bool added = true; added && fmt_table_next(table);) {
        added = add_edge(&all->network, table, &skipped);
    }
    note_first_row(table, all);
    fmt_note_skipped(table, skipped);
    return table->log->status == IO_SUCCESS &&
           fmt_assemble(data, &all->network, table->reading, "");
}

bool fmt_read_edge_list(fmt_data *data, fmt_source *node_source, const fmt_reading *node_file,
                        fmt_source *edge_source, const fmt_reading *edge_file) {
    nodes all = {.network = {.source = edge_source}, .file = node_file->file};
    bool done = read_nodes(&all, node_source, node_file);
    if (done) {
        fmt_table table;
        done = fmt_table_open(&table, edge_source, edge_file) && read_edges(data, &all, &table);
        fmt_table_close(&table);
    }
    fmt_network_clear(&all.network);
    return done;
}
