/* One walk over the faces keeps the winding numbers, and so knows the shapes that cover each.
 *
 * Most operations put a face into at most one feature, and then an edge is a boundary if its faces
 * differ in that. In a repair or a union by groups a face can be in very many features, too many to
 * store. There the walk steps over each edge and back, and notes which features it has left or
 * entered. Those can only be ones whose rings lie along the edge.
 */
#include "overlay/choice.h"

#include "base/memory.h"
#include "base/sort.h"
#include "base/union_find.h"

typedef struct chooser {
    tsi_arrangement *arrangement;
    const tsi_plane_graph *graph;
    tsi_choice choice;
    tsi_boundaries *result;
    const tsw_options *options;

    /* About the present face: */
    int32_t in_layer[2]; /* the shapes that cover it */
    int32_t *in_group;   /* the same by group; NULL unless groups' boundaries are wanted */
    int32_t depth;       /* the groups that cover it */
    tsi_sets sets;       /* for pieces and overlaps */

    int32_t *change;   /* by group: whether it was left or entered in a trial step */
    uint32_t *feature; /* by face, or TSW_NONE; NULL if features may overlap */
    tsi_array tried;   /* for gaps: the edge of each arc, as uint32_t */
} chooser;

static uint32_t group_of(const chooser *c, uint32_t item) {
    const uint32_t shape = c->arrangement->ring[item].shape;
    return c->choice.groups != NULL ? c->choice.groups[shape] : shape;
}

/* Adds to c->change if `noting`. */
static inline void step(chooser *c, uint32_t half_edge, bool noting) {
    const tsi_labelled_edges *edges = &c->graph->edges;
    for (uint32_t k = edges->start[half_edge / 2]; k < edges->start[half_edge / 2 + 1]; k++) {
        const tsi_label label = edges->label[k];
        const int32_t change =
            tsi_arrangement_wind(c->arrangement, label.item, tsi_label_change(label, half_edge));
        if (change == 0) {
            continue;
        }
        const uint32_t shape = c->arrangement->ring[label.item].shape;
        c->in_layer[shape >= c->choice.first_layer] += change;
        if (c->sets.member != NULL) {
            tsi_sets_toggle(&c->sets, shape);
        }
        const uint32_t group = group_of(c, label.item);
        if (c->in_group != NULL && (c->in_group[group] += change) == (change > 0)) {
            c->depth += change;
            c->change[group] += noting ? change : 0;
        }
    }
}

static void cross(void *context, uint32_t half_edge) {
    step(context, half_edge, false);
}

/* Adds an arc for each group that an edge bounds. The present face is above the edge. */
static tsw_status try_edge(chooser *c, uint32_t edge) {
    const tsi_labelled_edges *edges = &c->graph->edges;
    step(c, 2 * edge, true);
    step(c, 2 * edge + 1, false);
    for (uint32_t k = edges->start[edge]; k < edges->start[edge + 1]; k++) {
        const uint32_t group = group_of(c, edges->label[k].item);
        if (c->change[group] != 0 || c->result->lines) {
            TSI_TRY(tsi_arcs_add(&c->result->arcs, edges->origin[2 * edge],
                                 edges->origin[2 * edge + 1], (tsi_label){group, -c->change[group]},
                                 c->options));
            TSI_TRY(c->feature != NULL ? tsi_append_index(&c->tried, edge, c->options) : TSW_OK);
        }
        c->change[group] = 0;
    }
    return TSW_OK;
}

static bool is_chosen(tsw_operation operation, int32_t first, int32_t second) {
    switch (operation) {
    case TSW_INTERSECTION:
        return first > 0 && second > 0;
    case TSW_DIFFERENCE:
        return first > 0 && second == 0;
    case TSW_XOR:
        return (first > 0) != (second > 0);
    case TSW_OVERLAPS:
        return first + second > 1;
    case TSW_GAPS:
        return first + second == 0;
    default:
        return first + second > 0;
    }
}

static tsw_status visit(void *context, uint32_t face) {
    chooser *c = context;
    if (c->in_group != NULL) {
        c->result->depth =
            (uint32_t)c->depth > c->result->depth ? (uint32_t)c->depth : c->result->depth;
        for (uint32_t h = c->graph->first[face]; h != TSW_NONE; h = c->graph->sibling[h]) {
            TSI_TRY(h % 2 == 0 ? try_edge(c, h / 2) : TSW_OK);
        }
    }
    if (c->feature == NULL) {
        return TSW_OK;
    }
    const bool chosen = is_chosen(c->choice.operation, c->in_layer[0], c->in_layer[1]);
    c->feature[face] = chosen ? 0 : TSW_NONE;
    return chosen && c->sets.member != NULL ? tsi_sets_find(&c->feature[face], &c->sets, c->options)
                                            : TSW_OK;
}

/* --- The features of each operation --- */

static int compare_sets(void *context, uint32_t first, uint32_t second) {
    uint32_t length[2];
    const uint32_t *a = tsi_growing_lists_get(&length[0], context, first);
    const uint32_t *b = tsi_growing_lists_get(&length[1], context, second);
    if (length[0] != length[1]) {
        return length[0] < length[1] ? -1 : 1;
    }
    uint32_t i = 0;
    while (i + 1 < length[0] && a[i] == b[i]) {
        i++;
    }
    return (a[i] > b[i]) - (a[i] < b[i]);
}

/* `order` and `hint` have room for each set. */
static tsw_status sort_pieces(chooser *c, tsi_growing_lists *shapes, uint32_t *order,
                              double *hint) {
    tsi_growing_lists *stored = &c->sets.stored;
    const uint32_t count = c->result->regions;
    for (uint32_t set = 0, length = 0; set < count; set++) {
        const uint32_t *member = tsi_growing_lists_get(&length, stored, set);
        hint[set] = (double)length * c->arrangement->shapes + member[0];
    }
    TSI_TRY(tsi_sort_indices(order, count, hint, compare_sets, stored));
    TSI_TRY(tsi_make_room(&shapes->items, stored->items.count, sizeof(uint32_t), c->options));
    uint32_t *rank = &order[count];
    for (uint32_t i = 0, length = 0; i < count; i++) {
        const uint32_t *member = tsi_growing_lists_get(&length, stored, order[i]);
        (void)tsi_array_append(&shapes->items, member, length, sizeof *member);
        TSI_TRY(tsi_growing_lists_end(shapes, c->options));
        rank[order[i]] = i;
    }
    for (uint32_t face = 0; face < c->graph->faces; face++) {
        c->feature[face] = c->feature[face] != TSW_NONE ? rank[c->feature[face]] : TSW_NONE;
    }
    return TSW_OK;
}

static tsw_status number_pieces(chooser *c, tsi_growing_lists *shapes) {
    c->result->regions = (uint32_t)c->sets.stored.ends.count;
    uint32_t *order = tsi_allocate(c->result->regions, 2 * sizeof *order);
    double *hint = tsi_allocate(c->result->regions, sizeof *hint);
    const tsw_status status =
        order != NULL && hint != NULL ? sort_pieces(c, shapes, order, hint) : TSW_ERR_MEMORY;
    free(order);
    free(hint);
    return status;
}

static int compare_pairs(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static tsw_status add_pair(tsi_array *pairs, uint32_t feature, uint32_t shape,
                           const tsw_options *options) {
    return tsi_append(pairs, &(uint64_t){(uint64_t)feature << 32 | shape}, sizeof(uint64_t),
                      options);
}

/* Makes a list of shapes for each feature from pairs of the two, which may repeat. */
static tsw_status list_pairs(tsi_growing_lists *shapes, tsi_array *pairs, uint32_t features,
                             const tsw_options *options) {
    const uint64_t *pair = pairs->items;
    if (pairs->count > 1) {
        qsort(pairs->items, pairs->count, sizeof *pair, compare_pairs);
    }
    for (size_t feature = 0, i = 0; feature < features; feature++) {
        for (; i < pairs->count && pair[i] >> 32 == feature; i++) {
            TSI_TRY(i == 0 || pair[i] != pair[i - 1]
                        ? tsi_append_index(&shapes->items, (uint32_t)pair[i], options)
                        : TSW_OK);
        }
        TSI_TRY(tsi_growing_lists_end(shapes, options));
    }
    return TSW_OK;
}

/* Unites the uncovered faces that share an edge. Those united with face 0 are not bounded. */
static tsw_status number_gaps(chooser *c) {
    const uint32_t *face = c->graph->face;
    uint32_t *forest = tsi_allocate(c->graph->faces, sizeof *forest);
    if (forest == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t h = 0; h < 2 * c->graph->edges.count; h += 2) {
        if (c->feature[face[h]] == 0 && c->feature[face[h + 1]] == 0) {
            tsi_forest_unite(forest, face[h], face[h + 1]);
        }
    }
    c->result->regions = 0;
    c->feature[0] = TSW_NONE;
    for (uint32_t f = 1; f < c->graph->faces; f++) {
        if (c->feature[f] == 0) {
            c->feature[f] = tsi_forest_is_root(forest, f) ? c->result->regions++
                                                          : c->feature[tsi_forest_root(forest, f)];
        }
    }
    free(forest);
    return TSW_OK;
}

/* The walk has made the arcs of all shapes. One with a gap beside it lies around that gap. */
static tsw_status find_shapes_around(tsi_array *pairs, const chooser *c) {
    const tsi_arc *arc = c->result->arcs.items;
    for (size_t i = 0; i < c->result->arcs.count; i++) {
        const uint32_t *face = &c->graph->face[2 * (size_t)((const uint32_t *)c->tried.items)[i]];
        const uint32_t gap = c->feature[face[arc[i].label.weight > 0]];
        TSI_TRY(gap != TSW_NONE ? add_pair(pairs, gap, arc[i].label.item, c->options) : TSW_OK);
    }
    return TSW_OK;
}

static tsw_status list_shapes(chooser *c, tsi_growing_lists *shapes, tsi_array *pairs) {
    shapes->made = c->sets.member != NULL || c->in_group != NULL;
    if (c->sets.member != NULL) {
        return number_pieces(c, shapes);
    }
    if (c->choice.operation == TSW_GAPS) {
        TSI_TRY(number_gaps(c));
        TSI_TRY(find_shapes_around(pairs, c));
    } else if (c->in_group != NULL && !c->result->lines) {
        for (uint32_t shape = 0; shape < c->arrangement->shapes; shape++) {
            TSI_TRY(add_pair(pairs, c->choice.groups != NULL ? c->choice.groups[shape] : shape,
                             shape, c->options));
        }
    } else {
        return TSW_OK;
    }
    return list_pairs(shapes, pairs, c->result->regions, c->options);
}

/* The boundaries of features that do not overlap. */
static tsw_status separate_faces(const chooser *c) {
    const tsi_labelled_edges *edges = &c->graph->edges;
    c->result->arcs.count = 0;
    c->result->depth = 1;
    for (uint32_t h = 0; h < 2 * edges->count; h++) {
        const uint32_t feature = c->feature[c->graph->face[h]];
        if (feature != TSW_NONE && feature != c->feature[c->graph->face[h ^ 1]]) {
            TSI_TRY(tsi_arcs_add(&c->result->arcs, edges->origin[h & ~1U], edges->origin[h | 1],
                                 (tsi_label){feature, h % 2 == 0 ? 1 : -1}, c->options));
        }
    }
    return TSW_OK;
}

static tsw_status choose(chooser *c, tsi_growing_lists *shapes, tsi_array *pairs) {
    const tsw_operation operation = c->choice.operation;
    const uint32_t count = c->arrangement->shapes;
    const bool overlapping = operation >= TSW_REPAIR || c->choice.groups != NULL;
    c->result->lines = operation == TSW_EDGES;
    c->result->regions = !overlapping ? 1 : c->choice.groups == NULL ? count : 0;
    for (uint32_t shape = 0; c->choice.groups != NULL && shape < count; shape++) {
        if (c->choice.groups[shape] >= c->result->regions) {
            c->result->regions = c->choice.groups[shape] + 1;
        }
    }
    if (overlapping || operation == TSW_GAPS) {
        c->in_group = tsi_allocate(count, sizeof *c->in_group);
        c->change = tsi_allocate(count, sizeof *c->change);
        TSI_TRY(c->in_group != NULL && c->change != NULL ? TSW_OK : TSW_ERR_MEMORY);
    }
    if (!overlapping && (c->feature = tsi_allocate(c->graph->faces, sizeof *c->feature)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    TSI_TRY(operation == TSW_PIECES || operation == TSW_OVERLAPS ? tsi_sets_init(&c->sets, count)
                                                                 : TSW_OK);
    TSI_TRY(tsi_plane_graph_walk(c->graph, (tsi_walker){cross, visit, c}, c->options));
    TSI_TRY(list_shapes(c, shapes, pairs));
    return overlapping ? TSW_OK : separate_faces(c);
}

tsw_status tsi_choose(tsi_boundaries *boundaries, tsi_growing_lists *shapes,
                      tsi_arrangement *arrangement, tsi_choice choice, const tsw_options *options) {
    chooser c = {arrangement, &arrangement->graph, choice, boundaries, .options = options};
    tsi_array pairs = {0};
    const tsw_status status = choose(&c, shapes, &pairs);
    tsi_array_clear(&pairs);
    tsi_array_clear(&c.tried);
    tsi_sets_clear(&c.sets);
    free(c.in_group);
    free(c.change);
    free(c.feature);
    return status;
}
