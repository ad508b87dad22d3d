/* The public iterator over the crossings of shapes, as a stream of pairs of rows
 * (segments/stream.h). A crossing is the pair of the rows that own its two passages. They share
 * only its point. */
#include "base/memory.h"
#include "segments/stream.h"
#include "shapes/chords.h"
#include "shapes/passages.h"

struct tsw_crossing {
    const tsw_pair *pair;
    const tsi_linked_shapes *shapes;
};

struct tsw_crossing_list {
    tsi_pair_stream stream;
    tsi_linked_shapes shapes;
    tsi_chords chords;
    tsw_crossing crossing;
};

static tsw_status choose_hits(void *context, tsi_searcher *searcher, const tsi_box_node *leaf,
                              tsi_hits *hits, size_t count) {
    const tsw_crossing_list *list = context;
    tsi_settle_passages(hits, count, leaf, &list->shapes, searcher);
    for (size_t i = 0; i < count; i++) {
        hits[i].overlap = 0;
        searcher->credit +=
            (uint64_t)TSI_CREDIT_PER_RESULT * tsi_mask_count(hits[i].cross | hits[i].touch);
    }
    return TSW_OK;
}

static tsw_status begin_sweep(void *context) {
    tsw_crossing_list *list = context;
    return tsi_chords_init(&list->chords, &list->shapes);
}

static bool next_at_vertex(void *context, tsw_pair *pair, const tsi_incidences *vertex,
                           bool fresh) {
    tsi_chords *chords = &((tsw_crossing_list *)context)->chords;
    if (fresh) {
        tsi_chords_set(chords, vertex);
    }
    for (const tsi_chord *two[2]; tsi_chords_next(chords, two);) {
        if (two[0]->group != two[1]->group) {
            tsi_pair_set(pair, two[0]->row, two[1]->row,
                         two[0]->straight && two[1]->straight ? TSW_CROSS : TSW_TOUCH);
            return true;
        }
    }
    return false;
}

tsw_status tsw_crossing_list_new(tsw_crossing_list **list, const tsw_shapes *shapes,
                                 const tsw_shapes *other, const tsw_options *options) {
    if (list != NULL) {
        *list = NULL;
    }
    if (list == NULL || shapes == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_crossing_list *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_status status = tsi_linked_init(&fresh->shapes, shapes, other, options);
    if (status == TSW_OK) {
        status = tsi_linked_drop_source(&fresh->shapes, options);
    }
    if (status == TSW_OK) {
        const tsi_pair_choice choice = {choose_hits, begin_sweep, next_at_vertex, fresh};
        fresh->crossing = (tsw_crossing){NULL, &fresh->shapes};
        status =
            tsi_pair_stream_init(&fresh->stream, tsi_shapes_rows(&fresh->shapes), choice, options);
    }
    if (status == TSW_OK) {
        *list = fresh;
    } else {
        tsw_crossing_list_free(fresh);
    }
    return status;
}

void tsw_crossing_list_free(tsw_crossing_list *list) {
    if (list != NULL) {
        tsi_pair_stream_clear(&list->stream);
        tsi_chords_clear(&list->chords);
        tsi_linked_clear(&list->shapes);
        free(list);
    }
}

const tsw_crossing *tsw_crossing_list_next(tsw_crossing_list *list) {
    if (list == NULL) {
        return NULL;
    }
    list->crossing.pair = tsi_pair_stream_next(&list->stream);
    return list->crossing.pair != NULL ? &list->crossing : NULL;
}

tsw_status tsw_crossing_list_status(const tsw_crossing_list *list) {
    return list != NULL ? list->stream.status : TSW_ERR_ARGUMENT;
}

size_t tsw_crossing_list_next_many(tsw_crossing_list *list, uint32_t *shapes, double *points,
                                   size_t room) {
    size_t count = 0;
    for (; count < room && tsw_crossing_list_next(list) != NULL; count++) {
        if (shapes != NULL) {
            shapes[2 * count] = tsw_crossing_shape(&list->crossing, 0);
            shapes[2 * count + 1] = tsw_crossing_shape(&list->crossing, 1);
        }
        if (points != NULL) {
            (void)tsw_point_d(&points[2 * count], tsw_pair_point(list->crossing.pair, 0));
        }
    }
    return count;
}

uint32_t tsw_crossing_shape(const tsw_crossing *crossing, uint32_t i) {
    if (crossing == NULL || i > 1) {
        return TSW_NONE;
    }
    const uint32_t shape = crossing->shapes->shape[crossing->pair->row[i]];
    return shape >= crossing->shapes->second_shape ? shape - crossing->shapes->second_shape : shape;
}

tsw_point tsw_crossing_point(const tsw_crossing *crossing) {
    return tsw_pair_point(crossing != NULL ? crossing->pair : NULL, 0);
}
