/* Counts and lists the crossings of chords by going once around the circle.
 *
 * A chord opens at its lower direction and closes at its higher one. When it closes, it crosses
 * exactly those that opened after it and are still open. Ties are broken so that chords with a
 * common direction never cross: at one direction, chords close before others open, the longer opens
 * first, and the one that opened last closes first.
 */
#include "shapes/chords.h"

#include "base/memory.h"
#include "predicates/segments/exact.h"

tsw_status tsi_chords_init(tsi_chords *chords, const tsi_linked_shapes *shapes) {
    const size_t rows = (size_t)shapes->rows + 1;
    uint32_t *words = tsi_allocate(rows, 4 * sizeof *words);
    *chords = (tsi_chords){
        .shapes = shapes, .chord = tsi_allocate(rows, sizeof *chords->chord), .direction = words};
    if (words == NULL || chords->chord == NULL) {
        return TSW_ERR_MEMORY;
    }
    chords->closing = &words[rows];
    chords->scratch = &words[2 * rows];
    chords->tree = &words[3 * rows];
    return TSW_OK;
}

void tsi_chords_clear(tsi_chords *chords) {
    free(chords->chord);
    free(chords->direction);
    *chords = (tsi_chords){0};
}

/* --- Their order --- */

static int compare(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

static int compare_openings(const void *first, const void *second) {
    const tsi_chord *a = first;
    const tsi_chord *b = second;
    return a->low != b->low ? compare(a->low, b->low) : compare(b->high, a->high);
}

static int compare_groups(const void *first, const void *second) {
    const tsi_chord *a = first;
    const tsi_chord *b = second;
    return a->group != b->group ? compare(a->group, b->group) : compare_openings(a, b);
}

static int compare_closings(void *context, uint32_t a, uint32_t b) {
    const tsi_chord *chord = context;
    return chord[a].high != chord[b].high ? compare(chord[a].high, chord[b].high) : compare(b, a);
}

/* For chords that are in the order in which they open. */
static void order_closings(tsi_chords *chords, tsi_chord *chord, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        chords->closing[i] = i;
    }
    tsi_sort(chords->closing, chords->scratch, count, compare_closings, chord);
}

static void add_chord(tsi_chords *chords, uint32_t row, uint32_t a, uint32_t b, bool straight) {
    if (a != b) {
        chords->chord[chords->count++] = (tsi_chord){.low = a < b ? a : b,
                                                     .high = a < b ? b : a,
                                                     .row = row,
                                                     .group = tsi_shapes_group(chords->shapes, row),
                                                     .straight = straight};
    }
}

/* Line i leaves to the right in direction i, and to the left in direction `lines` + i. */
void tsi_chords_set(tsi_chords *chords, const tsi_incidences *vertex) {
    const tsi_linked_shapes *shapes = chords->shapes;
    chords->count = chords->opened = chords->closed = chords->height = chords->next = 0;
    for (const tsi_incidence *at = vertex->at; at < &vertex->at[vertex->count]; at++) {
        chords->direction[at->row] = at->line + (at->presence == TSI_ENDS ? vertex->lines : 0);
    }
    bool sorted = true;
    for (const tsi_incidence *at = vertex->at; at < &vertex->at[vertex->count]; at++) {
        const uint32_t next = shapes->link[at->row].next;
        if (at->presence == TSI_PASSES) {
            add_chord(chords, at->row, at->line, at->line + vertex->lines, true);
        } else if (next != TSW_NONE && tsi_incidence_is_second_end(at, shapes->segments)) {
            add_chord(chords, at->row, chords->direction[at->row], chords->direction[next], false);
            sorted = false;
        }
    }
    if (!sorted) {
        qsort(chords->chord, chords->count, sizeof *chords->chord, compare_openings);
    }
    order_closings(chords, chords->chord, chords->count);
}

/* --- Counting --- */

/* The Fenwick tree marks the chords that have closed. This counts the marks before a chord. */
static uint32_t closed_before(const uint32_t *tree, uint32_t chord) {
    uint32_t closed = 0;
    for (; chord > 0; chord &= chord - 1) {
        closed += tree[chord];
    }
    return closed;
}

/* Adds `sign` times its crossings among these chords to each. A chord crosses those that opened
 * before it and close while it is open, and those that open after it and are open when it closes.
 */
static void add_crossings(tsi_chords *chords, tsi_chord *chord, uint32_t count, uint32_t sign) {
    uint32_t *tree = chords->tree;
    uint32_t opened = 0;
    memset(tree, 0, ((size_t)count + 1) * sizeof *tree);
    for (uint32_t closed = 0; closed < count; closed++) {
        const uint32_t closing = chords->closing[closed];
        for (; opened < count && chord[opened].low < chord[closing].high; opened++) {
            chord[opened].crossings -= sign * closed;
        }
        const uint32_t earlier = closed_before(tree, closing);
        const uint32_t later_and_open = (opened - closing - 1) - (closed - earlier);
        chord[closing].crossings += sign * (earlier + later_and_open);
        for (uint32_t i = closing + 1; i <= count; i += i & (0 - i)) {
            tree[i]++;
        }
    }
}

/* Counts all crossings, and then takes off those within each group. */
void tsi_chords_count(tsi_chords *chords) {
    tsi_chord *chord = chords->chord;
    if (chords->count == 2 && chord[0].group == chord[1].group) {
        return;
    }
    add_crossings(chords, chord, chords->count, 1);
    if (chords->count <= 2) {
        return;
    }
    qsort(chord, chords->count, sizeof *chord, compare_groups);
    for (uint32_t first = 0, end = 1; first < chords->count; end++) {
        if (end == chords->count || chord[end].group != chord[first].group) {
            order_closings(chords, &chord[first], end - first);
            add_crossings(chords, &chord[first], end - first, UINT32_MAX);
            first = end;
        }
    }
}

/* --- Listing --- */

/* The open chords are on a stack. Each that lies above a closing one crosses it, and moves down by
 * one place as it is given out. */
bool tsi_chords_next(tsi_chords *chords, const tsi_chord *pair[2]) {
    uint32_t *stack = chords->tree;
    for (; chords->closed < chords->count; chords->closed++) {
        const uint32_t closing = chords->closing[chords->closed];
        if (chords->next == 0) {
            while (chords->opened < chords->count &&
                   chords->chord[chords->opened].low < chords->chord[closing].high) {
                stack[chords->height++] = chords->opened++;
            }
            for (chords->next = chords->height; stack[chords->next - 1] != closing;) {
                chords->next--;
            }
        }
        if (chords->next < chords->height) {
            pair[0] = &chords->chord[closing];
            pair[1] = &chords->chord[stack[chords->next]];
            stack[chords->next - 1] = stack[chords->next];
            chords->next++;
            return true;
        }
        chords->height--;
        chords->next = 0;
    }
    return false;
}
