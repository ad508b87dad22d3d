/* The public iterator over the pairs of segments that meet, as a stream (stream.h).
 *
 * In the search, it settles the pairs of which the vector filter is unsure. In the sweep, it gives
 * each pair at the first point that the two share.
 */
#include "base/memory.h"
#include "segments/copies.h"
#include "segments/stream.h"

struct tsw_pairs {
    tsi_pair_stream stream;
    tsw_input *input; /* the rows of both layers */
    tsw_shared_ends shared_ends;

    /* Indices into the rows at the sweep's vertex: */
    uint32_t later, earlier; /* the next two to look at */
    uint32_t line_start;     /* the first on the line of `later` */
};

/* --- In the search --- */

static tsw_status settle_hits(void *context, tsi_searcher *searcher, const tsi_box_node *leaf,
                              tsi_hits *hits, size_t count) {
    (void)leaf;
    const bool joints_meet = ((const tsw_pairs *)context)->shared_ends == TSW_SHARED_ENDS_MEET;
    uint64_t found = 0;
    for (size_t i = 0; i < count; i++) {
        tsi_hits *own = &hits[i];
        own->touch = joints_meet ? own->joined : 0;
        found += tsi_mask_count(own->cross | own->touch);
        if (own->unsure == 0) {
            continue;
        }
        uint32_t by_relation[TSW_OVERLAP + 1] = {0, own->cross, own->touch, 0};
        for (uint32_t unsure = own->unsure; unsure != 0; unsure &= unsure - 1) {
            if (tsi_searcher_exhausted(searcher)) {
                return TSW_OK;
            }
            const uint32_t lane = tsi_mask_first(unsure);
            const tsi_meeting meeting =
                tsi_segments_meeting(&searcher->tests, own->position, own->first + lane);
            if (meeting.relation != 0 && (joints_meet || !tsi_meeting_is_joint(meeting))) {
                by_relation[meeting.relation] |= 1U << lane;
                searcher->credit += TSI_CREDIT_PER_RESULT;
            }
        }
        own->cross = (uint16_t)by_relation[TSW_CROSS];
        own->touch = (uint16_t)by_relation[TSW_TOUCH];
        own->overlap = (uint16_t)by_relation[TSW_OVERLAP];
    }
    searcher->credit += TSI_CREDIT_PER_RESULT * found;
    return TSW_OK;
}

/* --- In the sweep --- */

static tsw_relation relation_at(const tsi_incidence *earlier, const tsi_incidence *later) {
    if (earlier->line != later->line) {
        return earlier->presence == TSI_PASSES && later->presence == TSI_PASSES ? TSW_CROSS
                                                                                : TSW_TOUCH;
    }
    return later->presence == TSI_BEGINS && earlier->presence != TSI_ENDS ? TSW_OVERLAP : TSW_TOUCH;
}

static bool meet_at(const tsi_incidence *earlier, const tsi_incidence *later,
                    tsw_shared_ends shared_ends) {
    return shared_ends == TSW_SHARED_ENDS_MEET || earlier->presence == TSI_PASSES ||
           later->presence == TSI_PASSES || relation_at(earlier, later) != TSW_TOUCH;
}

/* If any two rows at a vertex meet, two neighbours in its list do. Returns the later, or 0. */
static uint32_t find_meeting(const tsi_incidences *vertex, tsw_shared_ends shared_ends) {
    for (uint32_t i = 1; i < vertex->count; i++) {
        if (meet_at(&vertex->at[i - 1], &vertex->at[i], shared_ends)) {
            return i;
        }
    }
    return 0;
}

static bool are_across(const tsw_pairs *pairs, uint32_t a, uint32_t b) {
    const uint32_t second = pairs->stream.search.rows.second_layer;
    return second == TSW_NONE || (a < second) != (b < second);
}

/* A vertex whose rows are all of one layer, or only share ends that do not count, is passed in
 * linear time. */
static bool may_have_pairs(const tsw_pairs *pairs, const tsi_incidences *vertex) {
    bool across = false;
    for (uint32_t i = 1; i < vertex->count && !across; i++) {
        across = are_across(pairs, vertex->at[0].row, vertex->at[i].row);
    }
    return across && find_meeting(vertex, pairs->shared_ends) != 0;
}

static bool next_at_vertex(void *context, tsw_pair *pair, const tsi_incidences *vertex,
                           bool fresh) {
    tsw_pairs *pairs = context;
    if (fresh) {
        pairs->later = may_have_pairs(pairs, vertex) ? 0 : vertex->count;
        pairs->earlier = pairs->line_start = 0;
    }
    for (; pairs->later < vertex->count; pairs->later++, pairs->earlier = 0) {
        const tsi_incidence *later = &vertex->at[pairs->later];
        if (later->line != vertex->at[pairs->line_start].line) {
            pairs->line_start = pairs->later;
        }
        /* Two on one line have met before, unless one of them begins here. */
        const uint32_t end = later->presence >= TSI_BEGINS ? pairs->later : pairs->line_start;
        while (pairs->earlier < end) {
            const tsi_incidence *earlier = &vertex->at[pairs->earlier++];
            if (are_across(pairs, earlier->row, later->row) &&
                meet_at(earlier, later, pairs->shared_ends)) {
                tsi_pair_set(pair, earlier->row, later->row, relation_at(earlier, later));
                return true;
            }
        }
    }
    return false;
}

/* --- The public interface --- */

tsw_status tsw_pairs_new_between(tsw_pairs **pairs, const tsw_input *segments,
                                 const tsw_input *other, tsw_shared_ends shared_ends,
                                 const tsw_options *options) {
    if (pairs == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *pairs = NULL;
    if (tsw_input_kind(segments) != TSW_SEGMENTS || (uint32_t)shared_ends > TSW_SHARED_ENDS_APART ||
        (other != NULL && other->kind != TSW_SEGMENTS)) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(segments));
    TSI_TRY(tsi_require_rational(other));
    tsw_pairs *fresh = tsi_allocate(1, sizeof *fresh);
    if (fresh == NULL) {
        return TSW_ERR_MEMORY;
    }
    fresh->shared_ends = shared_ends;
    tsw_status status = tsi_segments_concatenate(&fresh->input, segments, segments->rows, other,
                                                 tsw_input_rows(other), options);
    if (status == TSW_OK) {
        tsi_segment_rows rows = tsi_all_rows(fresh->input);
        rows.second_layer = other != NULL ? segments->rows : TSW_NONE;
        const tsi_pair_choice choice = {settle_hits, NULL, next_at_vertex, fresh};
        status = tsi_pair_stream_init(&fresh->stream, rows, choice, options);
    }
    if (status == TSW_OK) {
        *pairs = fresh;
    } else {
        tsw_pairs_free(fresh);
    }
    return status;
}

tsw_status tsw_pairs_new(tsw_pairs **pairs, const tsw_input *segments, const tsw_options *options) {
    return tsw_pairs_new_between(pairs, segments, NULL, TSW_SHARED_ENDS_MEET, options);
}

void tsw_pairs_free(tsw_pairs *pairs) {
    if (pairs != NULL) {
        tsi_pair_stream_clear(&pairs->stream);
        tsw_input_free(pairs->input);
        free(pairs);
    }
}

const tsw_pair *tsw_pairs_next(tsw_pairs *pairs) {
    return pairs != NULL ? tsi_pair_stream_next(&pairs->stream) : NULL;
}

tsw_status tsw_pairs_status(const tsw_pairs *pairs) {
    return pairs != NULL ? pairs->stream.status : TSW_ERR_ARGUMENT;
}

static uint32_t row_of(const tsw_pair *pair, uint32_t i) {
    return pair->row[i] - pair->first_row[i];
}

size_t tsw_pairs_next_many(tsw_pairs *pairs, uint32_t *rows, uint32_t *relations, double *points,
                           size_t room) {
    size_t count = 0;
    for (const tsw_pair *pair;
         pairs != NULL && count < room && (pair = tsi_pair_stream_next(&pairs->stream)) != NULL;
         count++) {
        if (rows != NULL) {
            rows[2 * count] = row_of(pair, 0);
            rows[2 * count + 1] = row_of(pair, 1);
        }
        if (relations != NULL) {
            relations[count] = pair->relation;
        }
        if (points != NULL) {
            double *xy = &points[4 * count];
            (void)tsw_point_d(xy, tsw_pair_point(pair, 0));
            memcpy(&xy[2], xy, 2 * sizeof *xy);
            if (pair->relation == TSW_OVERLAP) {
                (void)tsw_point_d(&xy[2], tsw_pair_point(pair, 1));
            }
        }
    }
    return count;
}

uint32_t tsw_pair_row(const tsw_pair *pair, uint32_t i) {
    return pair != NULL && i < 2 ? row_of(pair, i) : TSW_NONE;
}

tsw_relation tsw_pair_relation(const tsw_pair *pair) {
    return pair != NULL ? pair->relation : (tsw_relation)0;
}

/* The method of Shamos and Hoey: the sweep stops at the first meeting, so it passes no crossing. */
tsw_status tsw_segments_meet(uint32_t rows[2], const tsw_input *segments,
                             tsw_shared_ends shared_ends, const tsw_options *options) {
    if (rows == NULL || tsw_input_kind(segments) != TSW_SEGMENTS ||
        (uint32_t)shared_ends > TSW_SHARED_ENDS_APART) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(tsi_require_rational(segments));
    tsi_incidences vertex;
    tsw_pair pair = {.row = {TSW_NONE, TSW_NONE}};
    tsw_status status = tsi_incidences_init(&vertex, segments, segments->rows, options);
    while (status == TSW_OK && pair.row[0] == TSW_NONE && tsi_incidences_next(&vertex)) {
        const uint32_t later = find_meeting(&vertex, shared_ends);
        if (later != 0) {
            tsi_pair_set(&pair, vertex.at[later - 1].row, vertex.at[later].row, TSW_TOUCH);
        }
    }
    memcpy(rows, pair.row, sizeof pair.row);
    if (status == TSW_OK) {
        status = vertex.status;
    }
    tsi_incidences_clear(&vertex);
    return status;
}
