/* Works out what inserting a segment changes, point by point.
 *
 * The later segments that meet it do so at its ends, or at points inside it. Inner points must be
 * grouped where they coincide. Most do not: so the segment is divided into many more cells than it
 * has points, and a crossing that is alone in its cell is a plain one. Only the others are sorted.
 */
#include "segments/insertion.h"

#include "base/memory.h"
#include "base/sort.h"
#include "base/union_find.h"

enum { CELLS_PER_POINT = 128, MOST_CELLS = 1 << 24 };

typedef struct tsi_inner_point {
    tsi_point_along along;
    int covering; /* 1 where a later segment starts to overlap this one, and -1 where it stops */
} inner_point;

/* How the later segments meet the one that is being inserted. */
typedef struct contacts {
    uint32_t crossings; /* see inserter->crossing */
    uint32_t points;    /* ends inside it, with repeats: see inserter->point */
    bool overlapped;
    bool duplicate; /* a later segment is identical to it */
    struct end_contacts {
        bool is_end;       /* of a later segment too */
        uint32_t covering; /* later segments that overlap this one from here */
        uint32_t passing;  /* others that have this point inside them: see at_end */
    } end[2];
} contacts;

tsw_status tsi_inserter_init(tsi_inserter *inserter, uint32_t rows) {
    *inserter =
        (tsi_inserter){.sum = {.crossings = tsi_allocate((size_t)rows + 1, sizeof(uint64_t)),
                               .forest = tsi_allocate(rows, sizeof(uint32_t))}};
    return inserter->sum.crossings != NULL && inserter->sum.forest != NULL ? TSW_OK
                                                                           : TSW_ERR_MEMORY;
}

static void free_scratch(tsi_inserter *inserter) {
    free(inserter->point);
    free(inserter->order);
    free(inserter->cell);
}

void tsi_inserter_clear(tsi_inserter *inserter) {
    free(inserter->sum.crossings);
    free(inserter->sum.forest);
    free(inserter->next_hits);
    free_scratch(inserter);
    *inserter = (tsi_inserter){0};
}

static size_t cells_for(size_t points) {
    return points < MOST_CELLS / CELLS_PER_POINT ? CELLS_PER_POINT * points : MOST_CELLS;
}

/* Makes room for so many points. Nothing is kept. */
static bool reserve(tsi_inserter *inserter, size_t points) {
    if (points <= inserter->room) {
        return true;
    }
    const size_t room = 2 * points;
    free_scratch(inserter);
    inserter->point = tsi_allocate(room, sizeof *inserter->point);
    inserter->order = tsi_allocate(room, 5 * sizeof *inserter->order);
    inserter->cell = tsi_allocate(cells_for(room) + 1, 1);
    if (inserter->point == NULL || inserter->order == NULL || inserter->cell == NULL) {
        inserter->room = 0;
        return false;
    }
    inserter->scratch = &inserter->order[room];
    inserter->at_end[0] = &inserter->order[2 * room];
    inserter->at_end[1] = &inserter->order[3 * room];
    inserter->crossing = &inserter->order[4 * room];
    inserter->room = room;
    return true;
}

/* --- Gathering the contacts --- */

static const tsi_number *numbers_at(const tsi_inserter *inserter, uint32_t position) {
    return tsi_rounded_numbers(inserter->searcher->tests.segments, position);
}

static void add_inner_end(tsi_inserter *inserter, contacts *found, uint32_t other, int end,
                          int covering) {
    inserter->point[found->points++] = (inner_point){
        tsi_end_along(inserter->searcher->tests.segments, inserter->position, other, end),
        covering};
}

/* On the side of each end of this segment, the other one either covers that end or stops inside. */
static void add_overlap(tsi_inserter *inserter, contacts *found, uint32_t other, uint32_t ends) {
    const int reversed = tsi_segment_rightward(numbers_at(inserter, inserter->position)) !=
                         tsi_segment_rightward(numbers_at(inserter, other));
    found->overlapped = true;
    for (int end = 0; end < 2; end++) {
        if ((ends & (uint32_t)TSI_A_FIRST << end) != 0) {
            found->end[end].covering++;
            found->end[end].is_end |= (ends & (uint32_t)TSI_B_FIRST << (end ^ reversed)) != 0;
        } else {
            add_inner_end(inserter, found, other, end ^ reversed, 1 - 2 * end);
        }
    }
}

/* Returns whether the two meet at all. */
static bool add_contact(tsi_inserter *inserter, contacts *found, uint32_t other) {
    const tsi_meeting meeting =
        tsi_segments_meeting(&inserter->searcher->tests, inserter->position, other);
    if (meeting.ends == (TSI_A_ENDS | TSI_B_ENDS)) {
        found->duplicate = true;
    } else if (meeting.relation == TSW_CROSS) {
        inserter->crossing[found->crossings++] = other;
    } else if (meeting.relation == TSW_OVERLAP) {
        add_overlap(inserter, found, other, meeting.ends);
    } else if ((meeting.ends & TSI_A_ENDS) != 0) {
        const int end = (meeting.ends & TSI_A_FIRST) == 0;
        if (tsi_meeting_is_joint(meeting)) {
            found->end[end].is_end = true;
        } else {
            inserter->at_end[end][found->end[end].passing++] = other;
        }
    } else if (meeting.relation == TSW_TOUCH) {
        add_inner_end(inserter, found, other, (meeting.ends & TSI_B_FIRST) == 0, 0);
    }
    return meeting.relation != 0;
}

/* Goes through the linked hits of one segment. Links are indices plus 1. */
static contacts gather(tsi_inserter *inserter, const tsi_hits *hits, uint32_t link) {
    contacts found = {0};
    uint32_t *forest = inserter->sum.forest;
    for (uint32_t at = link; at != 0; at = inserter->next_hits[at - 1]) {
        const tsi_hits own = hits[at - 1];
        found.crossings +=
            tsi_mask_unpack(&inserter->crossing[found.crossings], own.first, own.cross);
        for (uint32_t mask = own.joined | own.unsure; mask != 0; mask &= mask - 1) {
            const uint32_t other = own.first + tsi_mask_first(mask);
            if (!tsi_searcher_exhausted(inserter->searcher) &&
                add_contact(inserter, &found, other)) {
                tsi_forest_unite(forest, inserter->position, other);
            }
        }
    }
    uint32_t root = found.crossings > 0 ? tsi_forest_root(forest, inserter->position) : 0;
    for (uint32_t i = 0; i < found.crossings; i++) {
        if (forest[inserter->crossing[i]] != root + 1) {
            root = tsi_forest_unite(forest, root, inserter->crossing[i]);
        }
    }
    return found;
}

/* --- The lines through one point --- */

/* Orders segments that have one point inside them by slope: the steeper has its right end above
 * the other. */
static int compare_slopes(const tsi_inserter *inserter, uint32_t a, uint32_t b) {
    const int turn = tsi_segments_turn(&inserter->searcher->tests, a, b,
                                       tsi_segment_rightward(numbers_at(inserter, b)));
    return tsi_segment_rightward(numbers_at(inserter, a)) ? -turn : turn;
}

/* By their left ends and then their right ends. */
static int compare_ends(const tsi_inserter *inserter, uint32_t a, uint32_t b) {
    const tsi_number *p = numbers_at(inserter, a);
    const tsi_number *q = numbers_at(inserter, b);
    const int p_left = tsi_segment_rightward(p) ? 0 : 2;
    const int q_left = tsi_segment_rightward(q) ? 0 : 2;
    const int sign = tsi_point_compare(&p[p_left], &q[q_left]);
    return sign != 0 ? sign : tsi_point_compare(&p[2 - p_left], &q[2 - q_left]);
}

static int compare_passing(void *context, uint32_t a, uint32_t b) {
    const int sign = compare_slopes(context, a, b);
    return sign != 0 ? sign : compare_ends(context, a, b);
}

typedef struct distinct_counts {
    uint32_t lines, segments;
} distinct_counts;

/* Of some segments that have one point inside them. Sorts their positions. */
static distinct_counts count_distinct(tsi_inserter *inserter, uint32_t *passing, uint32_t count) {
    distinct_counts distinct = {count > 0, count > 0};
    if (count > 1) {
        tsi_sort(passing, inserter->scratch, count, compare_passing, inserter);
    }
    for (uint32_t i = 1; i < count; i++) {
        const bool turns = compare_slopes(inserter, passing[i - 1], passing[i]) != 0;
        distinct.lines += turns;
        distinct.segments += turns || compare_ends(inserter, passing[i - 1], passing[i]) != 0;
    }
    return distinct;
}

/* --- The changes --- */

/* Fewer than two lines make no crossing. */
static void change_crossings(tsi_arrangement_changes *sum, uint32_t lines, int64_t change) {
    if (lines >= 2) {
        sum->crossings[lines] += (uint64_t)change;
        sum->most_lines = lines > sum->most_lines ? lines : sum->most_lines;
    }
}

/* An end that is no end yet becomes one. If lines crossed there, that crossing is gone, and each of
 * them has an edge that leaves the new point. */
static void count_end(tsi_inserter *inserter, const contacts *found, int end) {
    const struct end_contacts *here = &found->end[end];
    if (!here->is_end) {
        const uint32_t lines =
            count_distinct(inserter, inserter->at_end[end], here->passing).lines +
            (here->covering > 0);
        inserter->sum.points++;
        inserter->sum.point_edges += lines;
        change_crossings(&inserter->sum, lines, -1);
    }
}

/* Comparisons stop once the search has cost too much; the result is void then. */
static int compare_points(void *context, uint32_t a, uint32_t b) {
    const tsi_inserter *inserter = context;
    if (tsi_searcher_exhausted(inserter->searcher)) {
        return -1;
    }
    return tsi_compare_along(&inserter->searcher->tests, inserter->position,
                             &inserter->point[a].along, &inserter->point[b].along);
}

/* Counts the points in inserter->point, by sorting them and passing each group of equal ones. */
static void count_sorted(tsi_inserter *inserter, const contacts *found, uint32_t count) {
    tsi_arrangement_changes *sum = &inserter->sum;
    uint32_t *order = inserter->order;
    for (uint32_t i = 0; i < count; i++) {
        order[i] = i;
    }
    tsi_sort(order, inserter->scratch, count, compare_points, inserter);
    int64_t covering = found->end[0].covering;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (++end < count && compare_points(inserter, order[end - 1], order[end]) == 0) {
        }
        const bool covered_before = covering > 0;
        uint32_t passing = 0;
        for (uint32_t i = first; i < end; i++) {
            const inner_point *point = &inserter->point[order[i]];
            covering += point->covering;
            if (point->along.end == TSI_NO_END) {
                order[first + passing++] = point->along.other;
            }
        }
        const distinct_counts crossing = count_distinct(inserter, &order[first], passing);
        sum->pairs += crossing.segments;
        inserter->searcher->credit += TSI_CREDIT_PER_RESULT;
        if (passing < end - first) {
            /* An end point gains an edge to its right, unless an overlap has made that edge. */
            const bool rightward = tsi_segment_rightward(numbers_at(inserter, inserter->position));
            sum->point_edges += rightward ? covering == 0 : !covered_before;
        } else if (covering == 0) {
            change_crossings(sum, crossing.lines, -1);
            change_crossings(sum, crossing.lines + 1, 1);
        }
    }
}

/* It never falls as the parameter rises. */
TSI_INLINE uint32_t cell_of(double parameter, double cells) {
    return (uint32_t)(int32_t)(tsi_least(tsi_greatest(parameter, 0), 1) * cells);
}

/* Keeps in inserter->crossing only those that may coincide with another, and returns how many they
 * are. Equal crossings have a parameter, and so a cell, in common. */
static uint32_t keep_crowded(tsi_inserter *inserter, uint32_t count) {
    const tsi_rounded_segments segments = *inserter->searcher->tests.segments;
    const double bound = inserter->searcher->bound;
    const uint32_t position = inserter->position;
    const size_t cells = cells_for(count);
    uint32_t *crossing = inserter->crossing;
    uint32_t *low = inserter->order;
    uint32_t *high = inserter->scratch;
    uint32_t widths = 0;
    for (uint32_t i = 0; i < count; i++) {
        const tsi_span span = tsi_crossing_along(&segments, position, crossing[i], bound).span;
        low[i] = cell_of(span.low, (double)cells);
        high[i] = cell_of(span.high, (double)cells);
        widths |= high[i] - low[i];
    }
    if (widths > 1) {
        return count;
    }
    /* A cell holds 0, then 1, and then 3 for any greater number of crossings. */
    uint8_t *cell = inserter->cell;
    memset(cell, 0, cells + 1);
    for (uint32_t i = 0; i < count; i++) {
        cell[low[i]] = (uint8_t)(2 * cell[low[i]] + 1) & 3;
        if (TSI_RARELY(high[i] != low[i])) {
            cell[high[i]] = (uint8_t)(2 * cell[high[i]] + 1) & 3;
        }
    }
    uint32_t crowded = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (TSI_RARELY((cell[low[i]] | cell[high[i]]) > 1)) {
            crossing[crowded++] = crossing[i];
        }
    }
    return crowded;
}

static void count_inner_points(tsi_inserter *inserter, const contacts *found) {
    tsi_searcher *searcher = inserter->searcher;
    uint32_t crowded = found->crossings;
    if (found->points == 0 && !found->overlapped && crowded > 0) {
        crowded = crowded > 1 ? keep_crowded(inserter, crowded) : 0;
        const uint32_t plain = found->crossings - crowded;
        change_crossings(&inserter->sum, 2, plain);
        inserter->sum.pairs += plain;
        searcher->credit += (uint64_t)TSI_CREDIT_PER_RESULT * plain;
    }
    uint32_t count = found->points;
    for (uint32_t i = 0; i < crowded; i++) {
        inserter->point[count++] =
            (inner_point){tsi_crossing_along(searcher->tests.segments, inserter->position,
                                             inserter->crossing[i], searcher->bound),
                          0};
    }
    if (count > 0) {
        count_sorted(inserter, found, count);
    }
}

static void insert(tsi_inserter *inserter, const contacts *found) {
    inserter->sum.distinct++;
    count_end(inserter, found, 0);
    if (!tsi_rounded_has_length(inserter->searcher->tests.segments, inserter->position)) {
        return;
    }
    count_end(inserter, found, 1);
    /* Its left end gains an edge, unless an overlap has made that edge. */
    const bool covered[2] = {found->end[0].covering > 0, found->end[1].covering > 0};
    const bool first_is_left =
        covered[0] == covered[1] || tsi_segment_rightward(numbers_at(inserter, inserter->position));
    inserter->sum.point_edges += !covered[first_is_left ? 0 : 1];
    count_inner_points(inserter, found);
}

tsw_status tsi_insert_leaf(void *inserters, tsi_searcher *searcher, const tsi_box_node *leaf,
                           tsi_hits *hits, size_t count) {
    tsi_inserter *inserter = &((tsi_inserter *)inserters)[searcher->index];
    uint32_t *next = tsi_grow(inserter->next_hits, &inserter->hits_room, count + 1, sizeof *next);
    if (next == NULL) {
        return TSW_ERR_MEMORY;
    }
    inserter->next_hits = next;
    inserter->searcher = searcher;
    uint32_t first_hits[TSI_LANES] = {0};
    size_t most_points[TSI_LANES] = {0};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t lane = hits[i].position - leaf->first;
        next[i] = first_hits[lane];
        first_hits[lane] = i + 1;
        most_points[lane] += tsi_mask_count(hits[i].cross | hits[i].joined | hits[i].unsure);
    }
    for (uint32_t lane = 0; lane < leaf->count; lane++) {
        /* A segment that overlaps this one may have both its ends inside it. */
        if (!reserve(inserter, 2 * most_points[lane] + 5)) {
            return TSW_ERR_MEMORY;
        }
        inserter->position = leaf->first + lane;
        const contacts found = gather(inserter, hits, first_hits[lane]);
        if (!found.duplicate && !tsi_searcher_exhausted(searcher)) {
            insert(inserter, &found);
        }
    }
    return TSW_OK;
}
