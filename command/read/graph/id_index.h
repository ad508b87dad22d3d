/* Finds the nodes of a drawing by their ids, which are compared as text. The ids are sorted once,
 * and each is then found by binary search. */
#ifndef TSI_FORMATS_ID_INDEX_H
#define TSI_FORMATS_ID_INDEX_H

#include "base/array.h"

typedef struct fmt_id {
    const char *text; /* it must outlast the index */
    uint32_t node;
} fmt_id;

/* `ids` is an array of fmt_id. Returns the first of two neighbours with one text, or NULL. */
const fmt_id *fmt_ids_sort(tsi_array *ids);

/* NULL if no node has this id. */
const fmt_id *fmt_ids_find(const tsi_array *ids, const char *text);

#endif
