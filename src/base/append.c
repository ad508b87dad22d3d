/* Grows an array within the limits of a job. */
#include "base/append.h"

#include "base/memory.h"

tsw_status tsi_make_room(tsi_array *array, size_t more, size_t size, const tsw_options *options) {
    const uint64_t needed = (uint64_t)array->count + more;
    if (array->items != NULL && needed <= array->capacity) {
        return TSW_OK;
    }
    if (needed > INT32_MAX) {
        return tsi_refuse(options, TSW_LIMIT_ITEMS, needed, INT32_MAX);
    }
    const tsw_status status = tsi_require_memory(options, 2 * needed * size);
    if (status != TSW_OK) {
        return status;
    }
    void *items = tsi_grow(array->items, &array->capacity, (size_t)needed, size);
    if (items == NULL) {
        return TSW_ERR_MEMORY;
    }
    array->items = items;
    return TSW_OK;
}
