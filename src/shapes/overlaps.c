/* Gathers the sets of shapes that overlap, and counts their pairs. A set goes by the index of its
 * size in the array of all sets. */
#include "shapes/overlaps.h"

#include "base/append.h"
#include "base/memory.h"
#include "base/search.h"

enum { WORK_PER_REPORT = 1 << 18 };

void tsi_overlaps_clear(tsi_overlaps *overlaps) {
    tsi_array_clear(&overlaps->sets);
}

/* --- Gathering --- */

/* Room for a set of up to `most` shapes at the end. */
static tsw_status begin_set(uint32_t **set, tsi_overlaps *overlaps, size_t most) {
    TSI_TRY(tsi_make_room(&overlaps->sets, most + 1, sizeof **set, overlaps->options));
    *set = &((uint32_t *)overlaps->sets.items)[overlaps->sets.count];
    return TSW_OK;
}

tsw_status tsi_overlaps_add(tsi_overlaps *overlaps, uint32_t a, uint32_t b) {
    const tsi_linked_shapes *shapes = overlaps->shapes;
    if (tsi_shapes_is_whole(shapes, a) && tsi_shapes_is_whole(shapes, b)) {
        overlaps->whole_pairs++;
        return TSW_OK;
    }
    uint32_t *set = NULL;
    TSI_TRY(begin_set(&set, overlaps, 2));
    set[0] = 2;
    set[1] = shapes->shape[a < b ? a : b];
    set[2] = shapes->shape[a < b ? b : a];
    overlaps->sets.count += 3;
    return TSW_OK;
}

tsw_status tsi_overlaps_merge(tsi_overlaps *overlaps, const tsi_overlaps *other) {
    uint32_t *room = NULL;
    overlaps->whole_pairs += other->whole_pairs;
    if (other->sets.count > 0) {
        TSI_TRY(begin_set(&room, overlaps, other->sets.count));
        memcpy(room, other->sets.items, other->sets.count * sizeof *room);
        overlaps->sets.count += other->sets.count;
    }
    return TSW_OK;
}

static tsw_status add_set(tsi_overlaps *overlaps, const tsi_incidence *at, uint32_t count) {
    uint32_t *set = NULL;
    TSI_TRY(begin_set(&set, overlaps, count));
    for (uint32_t i = 0; i < count; i++) {
        set[1 + i] = overlaps->shapes->shape[at[i].row];
    }
    tsi_sort_ascending(&set[1], count);
    set[0] = 1;
    for (uint32_t i = 2; i <= count; i++) {
        if (set[i] != set[set[0]]) {
            set[++set[0]] = set[i];
        }
    }
    overlaps->sets.count += set[0] > 1 ? 1 + set[0] : 0;
    return TSW_OK;
}

/* Of the rows that leave the vertex along one line, each that begins there overlaps those before
 * it. */
static tsw_status add_line(tsi_overlaps *overlaps, const tsi_incidence *at, uint32_t count) {
    const tsi_linked_shapes *shapes = overlaps->shapes;
    const bool layers = shapes->second_row != TSW_NONE;
    uint32_t whole_in_layer[2] = {0, 0};
    for (uint32_t i = 0; i < count; i++) {
        const bool second = at[i].row >= shapes->second_row;
        if (tsi_shapes_is_whole(shapes, at[i].row)) {
            overlaps->whole_pairs +=
                at[i].presence == TSI_BEGINS ? whole_in_layer[layers && !second] : 0;
            whole_in_layer[second]++;
        }
    }
    return whole_in_layer[0] + whole_in_layer[1] < count ? add_set(overlaps, at, count) : TSW_OK;
}

tsw_status tsi_overlaps_add_vertex(tsi_overlaps *overlaps, const tsi_incidences *vertex) {
    const tsi_incidence *at = vertex->at;
    for (uint32_t first = 0, end = 1; first < vertex->count; end++) {
        if (at[first].presence == TSI_ENDS) {
            first = end;
        } else if (end == vertex->count || at[end].line != at[first].line) {
            if (end - first > 1 && at[end - 1].presence == TSI_BEGINS) {
                TSI_TRY(add_line(overlaps, &at[first], end - first));
            }
            first = end;
        }
    }
    return TSW_OK;
}

/* --- Counting. Each pair is counted from both its shapes. --- */

/* The bits of a shape's kind, which tells with which others its pairs count. */
enum { WHOLE = 1, SECOND = 2, KINDS = 4 };

typedef struct shape_state {
    uint32_t largest;    /* the first of its largest sets, plus 1; 0 if it has none */
    uint32_t others;     /* a linked list of its other sets */
    uint32_t counted_by; /* the last shape that has counted it, plus 1 */
    uint32_t kind;
} shape_state;

/* There is one for each index into the sets. The end of a list is 0. */
typedef struct membership {
    uint32_t set, next;
} membership;

typedef struct counter {
    const uint32_t *sets;
    bool layers;
    shape_state *shape;
    membership *member;
    uint64_t ends; /* of pairs */
} counter;

static bool pair_counts(const counter *c, uint32_t kind, uint32_t other) {
    return (kind & other & WHOLE) == 0 && (!c->layers || ((kind ^ other) & SECOND) != 0);
}

static bool holds(const uint32_t *set, uint32_t shape) {
    tsi_bisection search = tsi_bisection_of(1, set[0]);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, set[search.middle] < shape);
    }
    return set[search.low] == shape;
}

static void find_largest(counter *c, uint32_t set) {
    for (uint32_t i = set + 1; i <= set + c->sets[set]; i++) {
        uint32_t *largest = &c->shape[c->sets[i]].largest;
        if (*largest == 0 || c->sets[*largest - 1] < c->sets[set]) {
            *largest = set + 1;
        }
    }
}

/* Does it lie within another set: the largest of its first shape? It then adds no pair. */
static bool is_redundant(const counter *c, uint32_t set) {
    const uint32_t other = c->shape[c->sets[set + 1]].largest - 1;
    bool within = other != set;
    for (uint32_t i = set + 2; i <= set + c->sets[set] && within; i++) {
        within = holds(&c->sets[other], c->sets[i]);
    }
    return within;
}

/* The shapes whose largest set it is count it at once. The others note it for later. */
static void count_or_note(counter *c, uint32_t set) {
    uint32_t of_kind[KINDS] = {0};
    for (uint32_t i = set + 1; i <= set + c->sets[set]; i++) {
        of_kind[c->shape[c->sets[i]].kind]++;
    }
    for (uint32_t i = set + 1; i <= set + c->sets[set]; i++) {
        shape_state *own = &c->shape[c->sets[i]];
        if (own->largest != set + 1) {
            c->member[i] = (membership){set, own->others};
            own->others = i;
            continue;
        }
        for (uint32_t kind = 0; kind < KINDS; kind++) {
            c->ends += pair_counts(c, own->kind, kind) ? of_kind[kind] - (kind == own->kind) : 0;
        }
    }
}

/* Counts the partners of a shape that are not in its largest set. Returns the work. */
static uint64_t count_others(counter *c, uint32_t shape) {
    const shape_state own = c->shape[shape];
    uint64_t work = 1;
    for (uint32_t link = own.others; link != 0; link = c->member[link].next) {
        const uint32_t *set = &c->sets[c->member[link].set];
        for (uint32_t i = 1; i <= set[0]; i++) {
            shape_state *other = &c->shape[set[i]];
            c->ends += other->counted_by != shape + 1 && pair_counts(c, own.kind, other->kind) &&
                       !holds(&c->sets[own.largest - 1], set[i]);
            other->counted_by = shape + 1;
        }
        work += set[0];
    }
    return work;
}

static tsw_status add_work(uint64_t *unreported, uint64_t work, const tsw_options *options) {
    *unreported += work;
    if (*unreported < WORK_PER_REPORT) {
        return TSW_OK;
    }
    *unreported = 0;
    return tsi_options_report(options, 1);
}

static tsw_status count_pairs(counter *c, const tsi_overlaps *overlaps) {
    const tsi_linked_shapes *shapes = overlaps->shapes;
    uint64_t work = 0;
    for (uint32_t row = 0; row < shapes->rows; row++) {
        c->shape[shapes->shape[row]].kind = (tsi_shapes_is_whole(shapes, row) ? WHOLE : 0) |
                                            (row >= shapes->second_row ? SECOND : 0);
    }
    for (uint32_t set = 0; set < overlaps->sets.count; set += 1 + c->sets[set]) {
        find_largest(c, set);
    }
    for (uint32_t set = 0; set < overlaps->sets.count; set += 1 + c->sets[set]) {
        if (!is_redundant(c, set)) {
            count_or_note(c, set);
        }
        TSI_TRY(add_work(&work, c->sets[set], overlaps->options));
    }
    for (uint32_t shape = 0; shape < shapes->count; shape++) {
        TSI_TRY(add_work(&work, count_others(c, shape), overlaps->options));
    }
    return TSW_OK;
}

tsw_status tsi_overlaps_count(uint64_t *count, const tsi_overlaps *overlaps) {
    const tsi_linked_shapes *shapes = overlaps->shapes;
    *count = overlaps->whole_pairs;
    if (overlaps->sets.count == 0) {
        return TSW_OK;
    }
    TSI_TRY(tsi_require_memory(overlaps->options,
                               (uint64_t)shapes->count * sizeof(shape_state) +
                                   (uint64_t)overlaps->sets.count * (4 + sizeof(membership))));
    counter c = {.sets = overlaps->sets.items,
                 .layers = shapes->second_row != TSW_NONE,
                 .shape = tsi_allocate(shapes->count, sizeof *c.shape),
                 .member = tsi_allocate(overlaps->sets.count, sizeof *c.member)};
    const tsw_status status =
        c.shape != NULL && c.member != NULL ? count_pairs(&c, overlaps) : TSW_ERR_MEMORY;
    *count += c.ends / 2;
    free(c.shape);
    free(c.member);
    return status;
}
