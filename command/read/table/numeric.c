/* Each wanted cell is rewritten as a plain number, and the library parses it. A cell is classified
 * only after the library has refused it, which keeps clean files fast. */
#include "command/read/table/numeric.h"

#include "command/read/table/plain.h"
#include "command/read/table/rows.h"

#include <inttypes.h>

/* Points from one column. The x of each is the number of its row. */
static bool is_series(const fmt_table *table) {
    return table->reading->takes_series && table->taken.count == 1;
}

static bool refuse_row(const fmt_table *table, const tsw_input *input, tsw_status status) {
    const size_t wanted = is_series(table) ? 0 : tsw_input_error_index(input) % FMT_MAX_NUMBERS;
    const bool planes = tsw_input_kind(input) == TSW_PLANES;
    if (tsw_input_error_limit(input) == TSW_LIMIT_DIMENSION) {
        return fmt_table_fail(table, &table->record, "has %zu dimensions, and the limit is %d",
                              table->taken.count - planes, TSW_MAX_DIMENSION);
    }
    if (status == TSW_ERR_NOT_A_LINE && planes) {
        return fmt_table_fail(table, &table->record,
                              "is no hyperplane, since all its coefficients are zero");
    }
    if (status == TSW_ERR_SYNTAX || fmt_cell_is_absent(table, wanted)) {
        return fmt_refuse_cell(table, wanted);
    }
    const bool of_row = status == TSW_ERR_NOT_A_LINE || status == TSW_ERR_NEGATIVE_RADIUS ||
                        status == TSW_ERR_ARGUMENT;
    return fmt_refuse_number(table, of_row ? table->record.text : fmt_table_cell(table, wanted),
                             status);
}

static tsw_status add_values(fmt_data *data, const fmt_table *table, const char *const *values) {
    if (!is_series(table)) {
        return fmt_queue_add_text(&data->queue, values, table->taken.count);
    }
    char x[24];
    (void)snprintf(x, sizeof x, "%" PRIu64, table->rows);
    return fmt_queue_add_text(&data->queue, (const char *const[]){x, values[0]}, 2);
}

static bool add_row(fmt_data *data, io_strings *spelling, fmt_table *table, tsi_array *room,
                    fmt_doubts *doubts) {
    const size_t size = table->fields.bytes.capacity; /* of any cell */
    if (!tsi_array_reserve(room, table->taken.count * size, 1)) {
        return io_log_status(table->log, TSW_ERR_MEMORY);
    }
    const char *values[FMT_MAX_NUMBERS];
    for (size_t i = 0; i < table->taken.count; i++) {
        values[i] =
            fmt_numeral((char *)room->items + i * size, &table->marks, fmt_table_cell(table, i),
                        table->record.line, table->split_by == FMT_BLANK);
        if (!values[i]) {
            return false;
        }
    }
    const tsw_status status = add_values(data, table, values);
    if (status != TSW_OK && !fmt_data_settle(data, table->log)) {
        return false;
    }
    if (status != TSW_OK && fmt_row_is_skipped(table)) {
        return fmt_leave_gap(data, table->log);
    }
    if (status != TSW_OK) {
        return refuse_row(table, data->input, status);
    }

    fmt_doubts_watch(doubts, table, values);
    bool kept = table->name_column == FMT_NO_COLUMN ||
                io_strings_add(&data->names, fmt_field(&table->fields, table->name_column));
    for (size_t i = 0; spelling && kept && i < table->taken.count; i++) {
        kept = io_strings_add(spelling, values[i]);
    }
    return kept || io_log_status(table->log, TSW_ERR_MEMORY);
}

bool fmt_read_numeric(fmt_data *data, io_strings *spelling, fmt_table *table) {
    for (size_t i = 0; i < table->taken.count; i++) {
        const char *label = fmt_table_label(table, table->taken.at[i]);
        if (*label && !(data->label[i + is_series(table)] = strdup(label))) {
            return io_log_status(table->log, TSW_ERR_MEMORY);
        }
    }
    (void)tsw_input_set_expressions(data->input, table->reading->expressions);
    const bool shapes = tsw_input_kind(data->input) == TSW_SEGMENTS;
    tsi_array room = {0};
    fmt_doubts doubts = {0};
    while (fmt_table_next(table) && add_row(data, spelling, table, &room, &doubts)) {
        if (shapes &&
            !io_log_status(table->log,
                           fmt_end_shape(data, fmt_field(&table->fields, table->name_column)))) {
            break;
        }
        if (is_series(table)) {
            fmt_doubts_watch_series(&doubts, table);
        } else if (!spelling && fmt_queue_rows(&data->queue) > 0) {
            fmt_read_plain_rows(data, table, &doubts);
            if (shapes && !io_log_status(table->log, fmt_end_plain_shapes(data))) {
                break;
            }
        }
    }
    tsi_array_clear(&room);
    fmt_note_skipped(table, data->gaps.count);
    return table->log->status == IO_SUCCESS && fmt_data_settle(data, table->log) &&
           fmt_doubts_settle(&doubts, table, data->input) && table->log->status == IO_SUCCESS;
}
