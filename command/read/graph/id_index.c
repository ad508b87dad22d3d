/* Equal ids are sorted by their nodes, so that a message names them in file order. */
#include "command/read/graph/id_index.h"

static int compare_texts(const void *a, const void *b) {
    return strcmp(((const fmt_id *)a)->text, ((const fmt_id *)b)->text);
}

static int compare_ids(const void *a, const void *b) {
    const int order = compare_texts(a, b);
    const uint32_t first = ((const fmt_id *)a)->node;
    const uint32_t second = ((const fmt_id *)b)->node;
    return order != 0 ? order : (first > second) - (first < second);
}

const fmt_id *fmt_ids_sort(tsi_array *ids) {
    fmt_id *id = ids->items;
    if (ids->count > 0) {
        qsort(id, ids->count, sizeof *id, compare_ids);
    }
    for (size_t i = 1; i < ids->count; i++) {
        if (compare_texts(&id[i - 1], &id[i]) == 0) {
            return &id[i - 1];
        }
    }
    return NULL;
}

const fmt_id *fmt_ids_find(const tsi_array *ids, const char *text) {
    const fmt_id key = {text, 0};
    return ids->count > 0 ? bsearch(&key, ids->items, ids->count, sizeof key, compare_texts) : NULL;
}
