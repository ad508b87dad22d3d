/* Arrays whose final length a job cannot foresee. Each time one is full, it asks whether there is
 * memory for it to grow, and whether its items can still be numbered with 32 bits. */
#ifndef TSI_BASE_APPEND_H
#define TSI_BASE_APPEND_H

#include "base/array.h"
#include "base/options.h"

/* Makes room for `more` items of `size` bytes after the present ones. */
tsw_status tsi_make_room(tsi_array *array, size_t more, size_t size, const tsw_options *options);

/* Copies one item to the end. */
static inline tsw_status tsi_append(tsi_array *array, const void *item, size_t size,
                                    const tsw_options *options) {
    if (array->count == array->capacity) {
        const tsw_status status = tsi_make_room(array, 1, size, options);
        if (status != TSW_OK) {
            return status;
        }
    }
    memcpy((char *)array->items + array->count++ * size, item, size);
    return TSW_OK;
}

static inline tsw_status tsi_append_index(tsi_array *array, size_t index,
                                          const tsw_options *options) {
    return tsi_append(array, &(uint32_t){(uint32_t)index}, sizeof(uint32_t), options);
}

#endif
