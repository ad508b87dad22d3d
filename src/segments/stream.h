/* A stream of pairs of rows: first those that the search finds, and then, if it gives up, the rest
 * from the sweep. The iterators over pairs and over crossings are both such streams. Each says
 * which of the search's hits it wants, and which pairs at a vertex of the sweep. */
#ifndef TSI_SEGMENTS_STREAM_H
#define TSI_SEGMENTS_STREAM_H

#include "segments/incidences.h"
#include "segments/search.h"

typedef struct tsi_pair_stream tsi_pair_stream;

struct tsw_pair {
    uint32_t row[2];       /* ascending, and numbered through both layers */
    uint32_t first_row[2]; /* of the layer of each */
    tsw_relation relation;
    const tsi_point_source *points;
};

static inline void tsi_pair_set(tsw_pair *pair, uint32_t a, uint32_t b, tsw_relation relation) {
    pair->row[0] = a < b ? a : b;
    pair->row[1] = a < b ? b : a;
    pair->relation = relation;
}

/* The points at which two rows of an input meet, and one of them: the leftmost or the rightmost
 * that the rows share. */
tsi_point_source tsi_meeting_points(const tsw_input *segments);
tsw_point tsi_meeting_point(const tsi_point_source *points, const uint32_t row[2], bool cross,
                            bool rightmost);

/* What a stream's owner provides. Both ways must choose the same pairs of rows. */
typedef struct tsi_pair_choice {
    /* Leaves in the masks `cross`, `touch` and `overlap` the pairs that are wanted. */
    tsi_visit choose_hits;

    /* Is called once, before the sweep's first vertex. May be NULL. */
    tsw_status (*begin_sweep)(void *context);

    /* Sets the next pair at the sweep's vertex, or returns false. `fresh` is true at the first call
     * for a vertex. */
    bool (*next_at_vertex)(void *context, tsw_pair *pair, const tsi_incidences *vertex, bool fresh);
    void *context;
} tsi_pair_choice;

enum { TSI_UNPACKED_HITS = 32, TSI_UNPACKED_PAIRS = TSI_UNPACKED_HITS * TSI_LANES };

struct tsi_pair_stream {
    tsw_status status;
    bool ended, sweeping;
    tsi_pair_choice choice;
    tsi_search search;
    tsi_point_source points;

    /* The search's hits are unpacked into pairs some at a time, which takes fewer branches. */
    uint32_t searcher; /* whose hits are next, */
    size_t next_hits;  /* and their index */
    tsw_pair unpacked[TSI_UNPACKED_PAIRS];
    const tsw_pair *next, *end; /* those that are still to be given out */

    tsi_incidences sweep;   /* zeroed until the search gives up */
    uint32_t *search_order; /* row -> twice its rank in the tree, plus 1 if its leaf was searched */
};

/* The rows have no `source`. Their input must outlive the stream, which must not move. Clear it
 * even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_pair_stream_init(tsi_pair_stream *stream, tsi_segment_rows rows,
                                tsi_pair_choice choice, const tsw_options *options);
void tsi_pair_stream_clear(tsi_pair_stream *stream);

/* Sets `next` and `end` to one or more pairs, or returns false at the end and on failure. */
bool tsi_pair_stream_refill(tsi_pair_stream *stream);

/* The next pair, or NULL at the end and on failure. */
static inline const tsw_pair *tsi_pair_stream_next(tsi_pair_stream *stream) {
    return stream->next != stream->end || tsi_pair_stream_refill(stream) ? stream->next++ : NULL;
}

#endif
