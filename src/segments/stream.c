/* The stream of pairs, and its hand-over from the search to the sweep.
 *
 * The search finds a pair from whichever of its segments is earlier in the tree. So when it gives
 * up, a pair has been given out exactly if the leaf of that segment was searched. The sweep starts
 * from the left, and those pairs are skipped.
 */
#include "segments/stream.h"

#include "base/memory.h"

/* The index of a meeting point holds both rows, each with one bit below it. */
tsw_point tsi_meeting_point(const tsi_point_source *points, const uint32_t row[2], bool cross,
                            bool rightmost) {
    return tsi_point_of(points, tsi_index_of(2 * row[0] + cross, 2 * row[1] + rightmost));
}

static tsi_common_point common_point(tsi_number room[8], const tsw_input *input, uint64_t index) {
    const uint32_t high = tsi_index_high(index);
    const uint32_t low = tsi_index_low(index);
    return tsi_common_point_of(tsi_input_segment(&room[0], input, high / 2),
                               tsi_input_segment(&room[4], input, low / 2), high % 2 != 0,
                               low % 2 != 0);
}

static tsw_status meeting_q(const mpq_ptr *coordinates, void *input, uint64_t index) {
    tsi_number room[8];
    return tsi_common_point_q(coordinates[0], coordinates[1], common_point(room, input, index));
}

static tsw_status meeting_d(double *coordinates, void *input, uint64_t index) {
    tsi_number room[8];
    return tsi_common_point_d(coordinates, common_point(room, input, index));
}

tsi_point_source tsi_meeting_points(const tsw_input *segments) {
    static const tsi_point_type type = {meeting_q, meeting_d, NULL};
    return (tsi_point_source){&type, segments->self, 2};
}

tsw_point tsw_pair_point(const tsw_pair *pair, uint32_t i) {
    if (pair == NULL || i > 1) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    (void)tsi_input_numbers(pair->points->owner); /* pairs are many, so converting once is best */
    return tsi_meeting_point(pair->points, pair->row, pair->relation == TSW_CROSS, i == 1);
}

tsw_status tsi_pair_stream_init(tsi_pair_stream *stream, tsi_segment_rows rows,
                                tsi_pair_choice choice, const tsw_options *options) {
    *stream = (tsi_pair_stream){.choice = choice, .points = tsi_meeting_points(rows.input)};
    for (size_t i = 0; i < TSI_UNPACKED_PAIRS; i++) {
        stream->unpacked[i].points = &stream->points;
        stream->unpacked[i].first_row[1] = rows.second_layer != TSW_NONE ? rows.second_layer : 0;
    }
    return tsi_search_init(&stream->search, rows, options);
}

void tsi_pair_stream_clear(tsi_pair_stream *stream) {
    tsi_search_clear(&stream->search);
    tsi_incidences_clear(&stream->sweep);
    free(stream->search_order);
    stream->search_order = NULL;
}

TSI_INLINE uint32_t mask_for(const tsi_hits *hits, tsw_relation relation) {
    return relation == TSW_CROSS   ? hits->cross
           : relation == TSW_TOUCH ? hits->touch
                                   : hits->overlap;
}

/* Writes the pairs of one relation in some hits, and returns how many they are. */
TSI_INLINE uint32_t unpack(tsw_pair *pairs, const tsi_hits *hits, size_t used, const uint32_t *row,
                           tsw_relation relation) {
    uint32_t own[TSI_UNPACKED_PAIRS];
    uint32_t other[TSI_UNPACKED_PAIRS + 4];
    size_t count = 0;
    for (size_t i = 0; i < used; i++) {
        const uint32_t own_row = row[hits[i].position];
        for (size_t k = 0; k < TSI_LANES; k++) {
            own[count + k] = own_row;
        }
        count += tsi_mask_unpack(&other[count], hits[i].first, mask_for(&hits[i], relation));
    }
    for (size_t i = 0; i < count; i++) {
        tsi_pair_set(&pairs[i], own[i], row[other[i]], relation);
    }
    return (uint32_t)count;
}

/* Unpacks the next hits of one searcher, and returns how many pairs they hold. */
static uint32_t unpack_some(tsi_pair_stream *stream, const tsi_searcher *searcher) {
    const tsi_hits *hits = &searcher->hits[stream->next_hits];
    const uint32_t *row = stream->search.tree.segments.row;
    const size_t left = searcher->count - stream->next_hits;
    const size_t used = left < TSI_UNPACKED_HITS ? left : TSI_UNPACKED_HITS;
    uint32_t touch = 0;
    uint32_t overlap = 0;
    for (size_t i = 0; i < used; i++) {
        touch |= hits[i].touch;
        overlap |= hits[i].overlap;
    }
    stream->next_hits += used;
    uint32_t count = unpack(stream->unpacked, hits, used, row, TSW_CROSS);
    count += touch != 0 ? unpack(&stream->unpacked[count], hits, used, row, TSW_TOUCH) : 0;
    count += overlap != 0 ? unpack(&stream->unpacked[count], hits, used, row, TSW_OVERLAP) : 0;
    return count;
}

/* Unpacks the next pairs of this round. Returns false if there are no more. */
static bool unpack_hits(tsi_pair_stream *stream) {
    uint32_t count = 0;
    while (count == 0 && stream->searcher < stream->search.searchers) {
        const tsi_searcher *searcher = &stream->search.searcher[stream->searcher];
        if (stream->next_hits < searcher->count) {
            count = unpack_some(stream, searcher);
        } else {
            stream->searcher++;
            stream->next_hits = 0;
        }
    }
    stream->next = stream->unpacked;
    stream->end = &stream->unpacked[count];
    return count > 0;
}

static tsw_status hand_over(tsi_pair_stream *stream) {
    const tsi_box_tree *tree = &stream->search.tree;
    const tsi_segment_rows *rows = &stream->search.rows;
    stream->sweeping = true;
    stream->search_order = tsi_allocate(rows->count, sizeof *stream->search_order);
    if (stream->search_order == NULL) {
        return TSW_ERR_MEMORY;
    }
    uint32_t rank = 0;
    for (const tsi_box_part *part = tree->part; part != NULL && part < &tree->part[tree->parts];
         part++) {
        for (const tsi_box_node *node = part->node; node < &part->node[part->node->size]; node++) {
            for (uint32_t at = node->first; at < node->first + node->count; at++) {
                stream->search_order[tree->segments.row[at]] = 2 * rank++ + node->searched;
            }
        }
    }
    tsi_search_clear(&stream->search);
    const tsw_status status =
        tsi_incidences_init(&stream->sweep, rows->input, rows->count, &stream->search.options);
    return status == TSW_OK && stream->choice.begin_sweep != NULL
               ? stream->choice.begin_sweep(stream->choice.context)
               : status;
}

static bool was_given(const tsi_pair_stream *stream, const tsw_pair *pair) {
    const uint32_t a = stream->search_order[pair->row[0]];
    const uint32_t b = stream->search_order[pair->row[1]];
    return (a < b ? a : b) % 2 != 0;
}

static bool next_swept(tsi_pair_stream *stream) {
    const tsi_pair_choice *choice = &stream->choice;
    for (bool fresh = false;;) {
        if (stream->sweep.count > 0 &&
            choice->next_at_vertex(choice->context, stream->unpacked, &stream->sweep, fresh)) {
            if (!was_given(stream, stream->unpacked)) {
                stream->next = stream->unpacked;
                stream->end = &stream->unpacked[1];
                return true;
            }
            fresh = false;
        } else if (tsi_incidences_next(&stream->sweep)) {
            fresh = true;
        } else {
            stream->status = stream->sweep.status;
            return false;
        }
    }
}

bool tsi_pair_stream_refill(tsi_pair_stream *stream) {
    while (!stream->ended && stream->status == TSW_OK) {
        if (stream->sweeping ? next_swept(stream) : unpack_hits(stream)) {
            return true;
        }
        if (stream->sweeping || stream->search.state == TSI_SEARCHED) {
            stream->ended = true;
        } else if (stream->search.state == TSI_GAVE_UP) {
            stream->status = hand_over(stream);
        } else {
            stream->searcher = 0;
            stream->status = tsi_search_round(&stream->search, stream->choice.choose_hits,
                                              stream->choice.context);
        }
    }
    return false;
}
