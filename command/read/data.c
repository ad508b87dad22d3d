/* The numbering of rows and shapes. Only exceptions are stored, so a plain table takes no memory
 * beyond its input. */
#include "command/read/data.h"

#include "base/search.h"

bool fmt_data_start(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading) {
    data->file = reading->file;
    data->shapes_only = reading->shapes_only;
    if (!io_log_status(log, tsw_input_new(&data->input, kind))) {
        return false;
    }
    data->queue = (fmt_queue){.input = data->input, .threaded = reading->threaded};
    if (reading->projective && kind == TSW_LINES) {
        (void)tsw_input_set_projective(data->input);
    }
    (void)tsw_input_set_expressions(data->input, false); /* until a table is read */
    return io_log_status(log, tsw_input_set_numbers(data->input, reading->numbers));
}

bool fmt_data_settle(fmt_data *data, io_log *log) {
    const tsw_status status = fmt_queue_empty(&data->queue);
    return status == TSW_ERR_TOO_LARGE
               ? io_log_error(log, IO_FAILURE, "%s: " FMT_TOO_LARGE, data->file, TSW_MAX_ROWS)
               : io_log_status(log, status);
}

bool fmt_declare_system(fmt_data *data, io_log *log, const char *name, const char *definition) {
    if (data->system[0] || !*name) {
        return true;
    }
    for (size_t i = 0; name[i] && i + 1 < sizeof data->system; i++) {
        data->system[i] = (char)(name[i] >= ' ' && name[i] <= '~' ? name[i] : '?');
    }
    data->definition = strdup(definition);
    return data->definition || io_log_status(log, TSW_ERR_MEMORY);
}

void fmt_declare_epsg(fmt_data *data, uint64_t code) {
    if (!data->system[0] && code > 0 && code <= INT32_MAX) {
        data->epsg = (uint32_t)code;
        (void)snprintf(data->system, sizeof data->system, "EPSG:%u", (unsigned)code);
    }
}

bool fmt_leave_gap(fmt_data *data, io_log *log) {
    const uint32_t kept = fmt_queue_rows(&data->queue);
    return tsi_array_append(&data->gaps, &kept, 1, sizeof kept) ||
           io_log_status(log, TSW_ERR_MEMORY);
}

void fmt_data_clear(fmt_data *data) {
    fmt_queue_clear(&data->queue);
    tsw_input_free(data->input);
    for (size_t i = 0; i < FMT_MAX_NUMBERS; i++) {
        free(data->label[i]);
    }
    io_strings_clear(&data->names);
    tsi_array_clear(&data->gaps);
    tsi_array_clear(&data->chain_starts);
    tsi_array_clear(&data->shape_starts);
    tsi_array_clear(&data->chain_kinds);
    io_strings_clear(&data->shape_names);
    free(data->definition);
    tsw_input_free(data->nodes);
    io_strings_clear(&data->node_names);
    tsi_array_clear(&data->edge_ends);
    *data = (fmt_data){0};
}

uint64_t fmt_row_number(const fmt_data *data, uint32_t row) {
    const uint32_t *gaps = data->gaps.items;
    tsi_bisection search = tsi_bisection_of(0, (uint32_t)data->gaps.count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, gaps[search.middle] <= row);
    }
    return (uint64_t)row + search.low + 1;
}

const char *fmt_row_name(const fmt_data *data, uint32_t row) {
    return row < io_strings_count(&data->names) ? io_strings_get(&data->names, row) : NULL;
}

static fmt_range range_of(const tsi_array *starts, uint32_t index) {
    const uint32_t *start = starts->items;
    return start ? (fmt_range){start[index], start[index + 1]} : (fmt_range){index, index + 1};
}

/* Adds a range that ends at `end` to the *count that `starts` describes. The array is written out
 * only when the first range comes whose length is not 1. */
static tsw_status add_range(tsi_array *starts, uint32_t *count, uint32_t end) {
    if (*count == UINT32_MAX - 1) {
        return TSW_ERR_TOO_LARGE;
    }
    if (starts->items || end != *count + 1) {
        if (!tsi_array_reserve(starts, (size_t)*count + 2, sizeof end)) {
            return TSW_ERR_MEMORY;
        }
        uint32_t *start = starts->items;
        for (; starts->count <= *count; starts->count++) {
            start[starts->count] = (uint32_t)starts->count;
        }
        start[starts->count++] = end;
    }
    ++*count;
    return TSW_OK;
}

uint32_t fmt_shape_count(const fmt_data *data) {
    return data->shapes;
}

fmt_range fmt_shape_chains(const fmt_data *data, uint32_t shape) {
    return range_of(&data->shape_starts, shape);
}

fmt_range fmt_chain_rows(const fmt_data *data, uint32_t chain) {
    return range_of(&data->chain_starts, chain);
}

/* Which of the `count` ranges holds an item. */
static uint32_t range_with(const tsi_array *starts, uint32_t count, uint32_t item) {
    tsi_bisection search = tsi_bisection_of(0, count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, range_of(starts, search.middle).end <= item);
    }
    return search.low;
}

uint32_t fmt_row_shape(const fmt_data *data, uint32_t row) {
    return range_with(&data->shape_starts, data->shapes,
                      range_with(&data->chain_starts, data->chains, row));
}

const char *fmt_shape_name(const fmt_data *data, uint32_t shape) {
    const io_strings *names = &data->shape_names;
    const char *name = shape < io_strings_count(names) ? io_strings_get(names, shape) : "";
    return *name ? name : NULL;
}

fmt_chain_kind fmt_kind_of_chain(const fmt_data *data, uint32_t chain) {
    const uint8_t *kinds = data->chain_kinds.items;
    return chain < data->chain_kinds.count ? (fmt_chain_kind)kinds[chain] : FMT_PATH;
}

tsw_status fmt_end_chain(fmt_data *data, fmt_chain_kind kind) {
    const uint32_t rows = fmt_queue_rows(&data->queue);
    if (rows == (data->chains > 0 ? fmt_chain_rows(data, data->chains - 1).end : 0)) {
        return TSW_OK;
    }
    const bool of_polygon = kind == FMT_SHELL || kind == FMT_HOLE;
    for (size_t i = data->chain_kinds.count; of_polygon && i <= data->chains; i++) {
        const uint8_t item = (uint8_t)(i == data->chains ? kind : FMT_PATH);
        if (!tsi_array_append(&data->chain_kinds, &item, 1, 1)) {
            return TSW_ERR_MEMORY;
        }
    }
    return add_range(&data->chain_starts, &data->chains, rows);
}

tsw_status fmt_end_plain_shapes(fmt_data *data) {
    const uint32_t rows = fmt_queue_rows(&data->queue);
    if (!data->chain_starts.items && !data->shape_starts.items) {
        data->shapes = data->chains = rows;
    }
    tsw_status status = TSW_OK;
    for (uint32_t end = fmt_chain_rows(data, data->chains - 1).end + 1;
         end <= rows && status == TSW_OK; end++) {
        status = add_range(&data->chain_starts, &data->chains, end);
        if (status == TSW_OK) {
            status = add_range(&data->shape_starts, &data->shapes, data->chains);
        }
    }
    return status;
}

tsw_status fmt_end_shape(fmt_data *data, const char *name) {
    io_strings *names = &data->shape_names;
    for (size_t i = io_strings_count(names); name && *name && i <= data->shapes; i++) {
        if (!io_strings_add(names, i == data->shapes ? name : "")) {
            return TSW_ERR_MEMORY;
        }
    }
    const tsw_status status = fmt_end_chain(data, FMT_PATH);
    return status == TSW_OK ? add_range(&data->shape_starts, &data->shapes, data->chains) : status;
}
