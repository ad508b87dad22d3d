/* Decides whether the passages of two touching segments cross.
 *
 * A passage divides the directions around its point into those on its left and those on its right.
 * Another passage crosses it if it has one direction on each side.
 */
#include "shapes/passages.h"

/* The corners before and after a passage's point. */
typedef struct passage {
    const tsi_number *from, *to;
    const tsi_number *bend; /* the point, or NULL if it is inside a segment */
} passage;

/* The passage that a row owns at a point on it, if any. `ends` has TSI_A_FIRST or TSI_A_SECOND if
 * the point is that end of it. */
static bool owned_passage(passage *found, const tsi_linked_shapes *shapes, uint32_t row,
                          uint32_t ends) {
    const tsi_number *numbers = tsi_linked_numbers(shapes, row);
    *found = (passage){&numbers[0], &numbers[2], NULL};
    if (ends == TSI_A_SECOND && shapes->link[row].next != TSW_NONE) {
        found->bend = &numbers[2];
        found->to = &tsi_linked_numbers(shapes, shapes->link[row].next)[2];
    }
    return ends == 0 || found->bend != NULL;
}

/* For points on one line through `center`, but not at it: are they on the same side of it? */
static bool same_way(const tsi_number *center, const tsi_number *p, const tsi_number *q) {
    return tsi_point_compare(p, center) == tsi_point_compare(q, center);
}

/* 1 if the direction from the bend to a point is on the left of the passage, -1 if it is on the
 * right, and 0 if it is one of the passage's own. `turn` is that of the passage. */
static int side_of(const passage *p, int turn, const tsi_number *point) {
    const int before = tsi_orientation(p->from, p->bend, point);
    const int after = tsi_orientation(p->bend, p->to, point);
    if ((before == 0 && same_way(p->bend, p->from, point)) ||
        (after == 0 && same_way(p->bend, p->to, point))) {
        return 0;
    }
    /* The side to which it turns is the narrow one: there, both halves must agree. */
    return before == turn && after == turn ? turn : -turn;
}

static bool passages_cross(const passage *a, const passage *b, tsi_segment_tests *tests) {
    if (a->bend != NULL && b->bend != NULL &&
        (tsi_point_equal(a->from, b->from) || tsi_point_equal(a->from, b->to) ||
         tsi_point_equal(a->to, b->from) || tsi_point_equal(a->to, b->to))) {
        return false; /* they have a direction in common, as neighbours in a map do */
    }
    tests->exact_turns += 2;
    if (a->bend == NULL || b->bend == NULL) {
        const passage *straight = a->bend == NULL ? a : b;
        const passage *other = a->bend == NULL ? b : a;
        return tsi_orientation(straight->from, straight->to, other->from) *
                   tsi_orientation(straight->from, straight->to, other->to) <
               0;
    }
    const int turn = tsi_orientation(a->from, a->bend, a->to);
    if (turn == 0) {
        /* It goes straight on, or else it is a spike, whose directions do not differ. */
        return !same_way(a->bend, a->from, a->to) &&
               passages_cross(&(passage){a->from, a->to, NULL}, b, tests);
    }
    return side_of(a, turn, b->from) * side_of(a, turn, b->to) < 0;
}

/* TSW_CROSS, TSW_TOUCH for a crossing at a bend, TSW_OVERLAP, or 0. Where two segments overlap,
 * their passages have a direction in common, and so do not cross. */
static tsw_relation settle_pair(const tsi_linked_shapes *shapes, tsi_segment_tests *tests,
                                uint32_t a, uint32_t b) {
    const tsi_meeting meeting = tsi_segments_meeting(tests, a, b);
    if (meeting.relation != TSW_TOUCH) {
        return meeting.relation;
    }
    const uint32_t *row = tests->segments->row;
    passage first;
    passage second;
    return owned_passage(&first, shapes, row[a], meeting.ends & TSI_A_ENDS) &&
                   owned_passage(&second, shapes, row[b], meeting.ends / TSI_B_FIRST) &&
                   passages_cross(&first, &second, tests)
               ? TSW_TOUCH
               : (tsw_relation)0;
}

/* Of the segments that share an end with one, those whose second end may be its second end. */
static uint32_t ending_together(const tsi_rounded_segments *segments, const tsi_hits *hits) {
    double *const *c = segments->column;
    uint32_t together = 0;
    for (uint32_t mask = hits->joined; mask != 0; mask &= mask - 1) {
        const uint32_t lane = tsi_mask_first(mask);
        together |= (uint32_t)((c[2][hits->position] == c[2][hits->first + lane]) &
                               (c[3][hits->position] == c[3][hits->first + lane]))
                    << lane;
    }
    return together;
}

void tsi_settle_passages(tsi_hits *hits, size_t count, const tsi_box_node *leaf,
                         const tsi_linked_shapes *shapes, tsi_searcher *searcher) {
    const uint32_t *row = searcher->tests.segments->row;
    /* The search has left out all pairs within a shape if no leaf mixes two. */
    const bool different = searcher->search->tree.over_subchains || shapes->second_row != TSW_NONE;
    /* A segment that is a whole shape crosses what the filter says that it does. */
    uint32_t whole = 0;
    for (uint32_t lane = 0; !different && lane < leaf->count; lane++) {
        whole |= (uint32_t)tsi_shapes_is_whole(shapes, row[leaf->first + lane]) << lane;
    }
    for (tsi_hits *own = hits; count > 0; count--, own++) {
        if (own->unsure == 0 && ((whole >> (own->position - leaf->first) & 1) != 0 ||
                                 (different && own->joined == 0))) {
            own->touch = 0;
            continue;
        }
        const uint32_t own_row = row[own->position];
        uint32_t cross = own->cross;
        /* Segments that share an end can cross only if both go on from there. */
        uint32_t open = own->unsure;
        if (own->joined != 0 && shapes->link[own_row].next != TSW_NONE) {
            open |= ending_together(searcher->tests.segments, own);
        }
        own->touch = own->overlap = 0;
        if (!different && !tsi_shapes_is_whole(shapes, own_row)) {
            for (uint32_t mask = cross | open; mask != 0; mask &= mask - 1) {
                const uint32_t lane = tsi_mask_first(mask);
                const bool same = shapes->shape[row[own->first + lane]] == shapes->shape[own_row];
                cross &= ~((uint32_t)same << lane);
                open &= ~((uint32_t)same << lane);
            }
        }
        own->cross = (uint16_t)cross;
        for (; open != 0; open &= open - 1) {
            if (tsi_searcher_exhausted(searcher)) {
                return;
            }
            const uint32_t lane = tsi_mask_first(open);
            const tsw_relation relation =
                settle_pair(shapes, &searcher->tests, own->position, own->first + lane);
            own->cross |= (uint16_t)((uint32_t)(relation == TSW_CROSS) << lane);
            own->touch |= (uint16_t)((uint32_t)(relation == TSW_TOUCH) << lane);
            own->overlap |= (uint16_t)((uint32_t)(relation == TSW_OVERLAP) << lane);
        }
    }
}
