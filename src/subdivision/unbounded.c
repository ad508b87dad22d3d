/* The face that is open to the left at a gap of the leftmost cut lies over the upper envelope of
 * the lines below the gap, and under the lower envelope of those above. All these envelopes are
 * paths in the two horizon trees of that cut. Following both paths together until they meet costs
 * one step a side, and the unbounded faces have O(n) sides in all. */
#include "subdivision/unbounded.h"
#include "base/memory.h"

enum { FLOOR, CEILING };
enum { REPORT_INTERVAL = 1 << 12 };

/* Lines are numbered from the steepest. */
static tsw_site crossing(const tsw_unbounded *walk, uint32_t level, uint32_t other) {
    const uint32_t a = walk->order[level];
    const uint32_t b = walk->order[other];
    return a > b ? (tsw_site){a, b} : (tsw_site){b, a};
}

/* Is the end of the edge at `level` of one chain strictly on that chain's side of line `other`? */
static bool ends_short_of(const tsw_unbounded *walk, tsw_judge *judge, int chain, uint32_t level,
                          uint32_t other) {
    const tsw_site end = crossing(walk, level, walk->parent[chain][level]);
    const int side = walk->sense * tsw_site_side(judge, end, walk->order[other]);
    return chain == FLOOR ? side < 0 : side > 0;
}

/* Adds the lines one by one. Each hides the edges of the envelope so far that do not rise beyond
 * it. */
static void build_tree(tsw_unbounded *walk, tsw_judge *judge, int chain) {
    const uint32_t lines = judge->geometry->lines;
    uint32_t *parent = walk->parent[chain];
    uint32_t first = TSW_NONE;
    for (uint32_t i = 0; i < lines; i++) {
        const uint32_t level = chain == FLOOR ? i : lines - 1 - i;
        if (i > 0 && tsw_slope_compare(judge, walk->order[level], walk->order[first]) == 0) {
            first = parent[first];
        }
        while (first != TSW_NONE && parent[first] != TSW_NONE) {
            const tsw_site end = crossing(walk, first, parent[first]);
            const int side = walk->sense * tsw_site_side(judge, end, walk->order[level]);
            if (chain == FLOOR ? side > 0 : side < 0) {
                break;
            }
            first = parent[first];
        }
        parent[level] = first;
        first = level;
    }
}

/* A half turn keeps every slope, and reverses each set of parallels. */
static void turn_to(tsw_unbounded *walk, tsw_judge *judge, int sense) {
    const uint32_t lines = judge->geometry->lines;
    for (uint32_t low = 0, high = 0; low < lines; low = ++high) {
        while (sense < 0 && high + 1 < lines && tsw_slope_compare(judge, low, high + 1) == 0) {
            high++;
        }
        for (uint32_t level = low; level <= high; level++) {
            walk->order[level] = low + high - level;
        }
    }
    walk->sense = sense;
    build_tree(walk, judge, FLOOR);
    build_tree(walk, judge, CEILING);
}

tsw_status tsw_unbounded_init(tsw_unbounded *walk, tsw_stream *stream, const tsw_options *options) {
    const size_t lines = stream->scene.geometry.lines;
    walk->options = tsw_options_copy(options);
    walk->order = tsw_allocate(lines, TSW_UNBOUNDED_WORDS * sizeof *walk->order);
    if (!walk->order) {
        return TSW_ERR_MEMORY;
    }
    walk->parent[FLOOR] = walk->order + lines;
    walk->parent[CEILING] = walk->order + 2 * lines;
    walk->side = walk->order + 3 * lines;
    turn_to(walk, &stream->judge, 1);
    return TSW_OK;
}

void tsw_unbounded_clear(tsw_unbounded *walk) {
    free(walk->order);
}

/* Moves along the chain whose edge ends first, unless the chains meet before that. */
static bool advance(const tsw_unbounded *walk, tsw_judge *judge, uint32_t at[2]) {
    uint32_t next[2];
    for (int chain = FLOOR; chain <= CEILING; chain++) {
        next[chain] = at[chain] == TSW_NONE ? TSW_NONE : walk->parent[chain][at[chain]];
    }
    int chain = next[FLOOR] == TSW_NONE ? CEILING : FLOOR;
    if (next[chain] == TSW_NONE) {
        return false;
    }
    if (next[!chain] != TSW_NONE) {
        const int order = tsw_site_compare(judge, crossing(walk, at[FLOOR], next[FLOOR]),
                                           crossing(walk, at[CEILING], next[CEILING]));
        chain = walk->sense * order <= 0 ? FLOOR : CEILING;
    }
    if (at[!chain] != TSW_NONE && !ends_short_of(walk, judge, chain, at[chain], at[!chain])) {
        return false;
    }
    at[chain] = next[chain];
    return true;
}

/* The number of edges on a chain from level `first` to level `last`, and their lines. */
static uint32_t list_chain(uint32_t *side, const tsw_unbounded *walk, int chain, uint32_t first,
                           uint32_t last) {
    const uint32_t *parent = walk->parent[chain];
    uint32_t count = first != TSW_NONE;
    for (uint32_t level = first; level != last; level = parent[level]) {
        count++;
    }
    for (uint32_t i = 0, level = first; i < count; i++, level = parent[level]) {
        side[chain == FLOOR ? i : count - 1 - i] = walk->order[level];
    }
    return count;
}

static void trace(tsw_unbounded *walk, tsw_face *face, uint32_t gap) {
    tsw_judge *judge = &face->stream->judge;
    const uint32_t first[2] = {gap > 0 ? gap - 1 : TSW_NONE,
                               gap < judge->geometry->lines ? gap : TSW_NONE};
    uint32_t last[2] = {first[FLOOR], first[CEILING]};
    while (advance(walk, judge, last)) {
    }
    face->turn = list_chain(walk->side, walk, FLOOR, first[FLOOR], last[FLOOR]);
    face->sides = face->turn +
                  list_chain(walk->side + face->turn, walk, CEILING, first[CEILING], last[CEILING]);
    face->line = walk->side;
    face->shape = walk->sense > 0 ? TSW_FACE_OPEN_LEFT : TSW_FACE_OPEN_RIGHT;
}

bool tsw_unbounded_next(tsw_unbounded *walk, tsw_face *face) {
    tsw_stream *stream = face->stream;
    const uint32_t lines = stream->scene.geometry.lines;
    const bool parallel = lines < 2 || tsw_slope_compare(&stream->judge, 0, lines - 1) == 0;
    const uint32_t total = parallel ? lines + 1 : 2 * lines;
    if (walk->given < total && walk->given % REPORT_INTERVAL == 0 && stream->status == TSW_OK) {
        stream->status = tsw_options_report(&walk->options, (double)walk->given / total);
    }
    if (walk->given == total || stream->status != TSW_OK) {
        return false;
    }
    /* The faces below and above all lines are open on both sides, and were given on the left. */
    if (walk->gap > lines) {
        turn_to(walk, &stream->judge, -1);
        walk->gap = 1;
    }
    trace(walk, face, walk->gap);
    if (parallel && face->sides == 2) {
        walk->side[0] = walk->gap;
        walk->side[1] = walk->gap - 1;
        face->shape = TSW_FACE_STRIP;
    }
    walk->gap++;
    walk->given++;
    return true;
}
