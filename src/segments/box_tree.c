/* Builds the hierarchy of boxes in three steps, each on all threads: it rounds the rows, divides
 * them into parts, and builds the tree of each part by splitting it again and again. */
#include "segments/box_tree.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/search.h"
#include "segments/partition.h"
#include "segments/strips.h"
#include "segments/subchains.h"

enum {
    PARTS = 32,           /* a large input gets about so many */
    SMALLEST_PART = 4096, /* items */
    MOST_FILLS = 64,      /* units of work in rounding the rows */
    SMALLEST_FILL = 8192,
    NEIGHBOURHOOD = 40, /* nodes */
    MOST_COVER = 2,
    SIBLINGS = 8 /* so many subchains are children of one node */
};

/* --- The tree of one part --- */

/* What a tree is built over. */
typedef struct item_set {
    tsi_box_tree *tree;
    const tsi_rounded_segments *items;
    const tsi_box_node *subchain; /* by the items' `row`; NULL if the items are the segments */
    const tsi_segment_rows *rows;
} item_set;

/* Ranges are split until they have no more than this. */
static uint32_t smallest_range(const item_set *set) {
    return set->subchain != NULL ? SIBLINGS : TSI_LANES;
}

static tsi_box_node leaf_of(const item_set *set, uint32_t first, uint32_t end) {
    const uint32_t *row = set->items->row;
    if (set->subchain != NULL) {
        tsi_box_node leaf = set->subchain[row[first]];
        leaf.item = first;
        return leaf;
    }
    uint32_t shape = tsi_shape_of(set->rows, row[first]);
    for (uint32_t at = first + 1; at < end && shape != TSW_NONE; at++) {
        shape = tsi_shape_of(set->rows, row[at]) == shape ? shape : TSW_NONE;
    }
    return (tsi_box_node){.box = tsi_rounded_box(set->items, first, end - first),
                          .size = 1,
                          .item = first,
                          .shape = shape,
                          .first = first,
                          .count = (uint8_t)(end - first),
                          .items = (uint8_t)(end - first)};
}

/* Sets a node whose descendants follow it. */
static void set_parent(tsi_box_node *parent, size_t size) {
    const tsi_box_node *child = &parent[1];
    tsi_box_node all = {
        .box = child->box, .size = (uint32_t)size, .item = child->item, .shape = child->shape};
    while ((child += child->size) < &parent[size]) {
        all.box = tsi_box_union(&all.box, &child->box);
        all.shape = child->shape == all.shape ? all.shape : TSW_NONE;
    }
    *parent = all;
}

/* Appends the subtree of a range of items. Returns false if memory ran out. */
static bool add_subtree(tsi_array *nodes, const item_set *set, uint32_t first, uint32_t end,
                        uint32_t depth) {
    const uint32_t smallest = smallest_range(set);
    if (nodes->count + SIBLINGS + 1 > nodes->capacity) {
        const size_t more = set->subchain != NULL ? 3 * (size_t)(end - first) / 2
                                                  : 3 * (size_t)(end - first) / TSI_LANES;
        if (!tsi_array_reserve(nodes, nodes->count + more + SIBLINGS + 1, sizeof(tsi_box_node))) {
            return false;
        }
    }
    tsi_box_node *node = nodes->items;
    const size_t root = nodes->count++;
    if (end - first <= (set->subchain != NULL ? 1 : TSI_LANES)) {
        node[root] = leaf_of(set, first, end);
        return true;
    }
    if (end - first <= smallest) {
        for (uint32_t item = first; item < end; item++) {
            node[nodes->count++] = leaf_of(set, item, item + 1);
        }
    } else {
        const uint32_t middle = tsi_split_by_place(set->items, first, end, smallest, depth);
        if (!add_subtree(nodes, set, first, middle, depth + 1) ||
            !add_subtree(nodes, set, middle, end, depth + 1)) {
            return false;
        }
    }
    set_parent(&((tsi_box_node *)nodes->items)[root], nodes->count - root);
    return true;
}

static tsw_status build_part(tsi_worker *worker, uint32_t index) {
    const item_set *set = worker->job;
    tsi_box_part *part = &set->tree->part[index];
    tsi_array nodes = {0};
    const bool built = add_subtree(&nodes, set, part->first, part->end, 0);
    part->node = nodes.items;
    if (!built) {
        return TSW_ERR_MEMORY;
    }
    part->box = part->node->box;
    return set->subchain == NULL ? tsi_add_strips(part, set->items) : TSW_OK;
}

/* --- Dividing the items into parts --- */

/* A range goes through these stages. Long segments that are split off begin again. */
typedef enum range_stage { BY_LENGTH, BY_LAYER, BY_PLACE } range_stage;

typedef struct range {
    uint32_t first, middle, end;
    range_stage stage;
} range;

/* The ranges, in the order of their positions. All that are open are split at once, in rounds. */
typedef struct division {
    const item_set *set;
    uint32_t second_layer;
    range *range;
    uint32_t count, depth;
} division;

static range range_at(const division *all, uint32_t first, uint32_t end, range_stage stage) {
    if (stage == BY_LENGTH && (end - first <= 2 * TSI_LANES || all->depth >= TSI_MOST_SPLITS / 2)) {
        stage = BY_LAYER;
    }
    if (stage == BY_LAYER && all->second_layer == TSW_NONE) {
        stage = BY_PLACE;
    }
    return (range){first, first, end, stage};
}

static bool is_open(const division *all, const range *r) {
    const uint32_t size = r->end - r->first;
    return r->stage != BY_PLACE || (size > SMALLEST_PART && size > all->set->items->count / PARTS);
}

static tsw_status split_range(tsi_worker *worker, uint32_t index) {
    const division *all = worker->job;
    const tsi_rounded_segments *segments = all->set->items;
    range *r = &all->range[index];
    if (r->stage == BY_LENGTH) {
        r->middle = tsi_split_by_length(segments, r->first, r->end);
    } else if (r->stage == BY_LAYER) {
        r->middle = tsi_split_by_row(segments, r->first, r->end, all->second_layer);
    } else if (is_open(all, r)) {
        r->middle =
            tsi_split_by_place(segments, r->first, r->end, smallest_range(all->set), all->depth);
    }
    return TSW_OK;
}

/* Splits each open range once. */
static tsw_status divide_once(division *all, const tsw_options *options) {
    range *next = tsi_allocate(2 * (size_t)all->count, sizeof *next);
    const tsw_status status =
        next != NULL
            ? tsi_parallel_for(&(tsi_loop){.units = all->count, .job = all, .run = split_range},
                               options)
            : TSW_ERR_MEMORY;
    uint32_t count = 0;
    all->depth++;
    for (uint32_t i = 0; i < all->count && status == TSW_OK; i++) {
        const range r = all->range[i];
        const bool by_length = r.stage == BY_LENGTH;
        if (r.first < r.middle) {
            next[count++] = range_at(all, r.first, r.middle, by_length ? BY_LENGTH : BY_PLACE);
        }
        if (r.middle < r.end) {
            next[count++] = range_at(all, r.middle, r.end, by_length ? BY_LAYER : BY_PLACE);
        }
    }
    free(all->range);
    all->range = next;
    all->count = count;
    return status;
}

static bool any_open(const division *all) {
    for (uint32_t i = 0; i < all->count; i++) {
        if (is_open(all, &all->range[i])) {
            return true;
        }
    }
    return false;
}

static tsw_status divide(division *all, const tsw_options *options) {
    tsi_box_tree *tree = all->set->tree;
    all->range = tsi_allocate(1, sizeof *all->range);
    if (all->range == NULL) {
        return TSW_ERR_MEMORY;
    }
    all->range[all->count++] = range_at(all, 0, tree->items, BY_LENGTH);
    tsw_status status = TSW_OK;
    while (status == TSW_OK && any_open(all)) {
        status = divide_once(all, options);
    }
    tree->part = status == TSW_OK ? tsi_allocate(all->count, sizeof *tree->part) : NULL;
    for (; tree->part != NULL && tree->parts < all->count; tree->parts++) {
        const range r = all->range[tree->parts];
        tree->part[tree->parts] =
            (tsi_box_part){.first = r.first,
                           .end = r.end,
                           .second_layer = all->set->items->row[r.first] >= all->second_layer};
    }
    free(all->range);
    return tree->part != NULL || status != TSW_OK ? status : TSW_ERR_MEMORY;
}

/* --- The whole --- */

static tsw_status build(item_set set, uint32_t second_layer, const tsw_options *options) {
    set.tree->items = set.items->count;
    TSI_TRY(divide(&(division){.set = &set, .second_layer = second_layer}, options));
    return tsi_parallel_for(&(tsi_loop){.units = set.tree->parts, .job = &set, .run = build_part},
                            options);
}

static void free_parts(tsi_box_tree *tree) {
    for (uint32_t i = 0; i < tree->parts; i++) {
        free(tree->part[i].node);
        free(tree->part[i].strip);
    }
    free(tree->part);
    tree->part = NULL;
    tree->parts = 0;
}

static double area_of(const tsi_box *box) {
    return (box->high[0] - box->low[0]) * (box->high[1] - box->low[1]);
}

/* Do the leaves of small subtrees cover their boxes several times over, on average? Subchains do
 * where chains lie closer together than their segments are long, and are then poor leaves. */
static bool leaves_pile_up(const tsi_box_tree *tree) {
    double cover = 0;
    for (const tsi_box_part *part = tree->part; part < &tree->part[tree->parts]; part++) {
        for (const tsi_box_node *node = part->node;
             node != NULL && node < &part->node[part->node->size];) {
            const uint32_t size = node->size <= NEIGHBOURHOOD ? node->size : 0;
            double area = 0;
            uint32_t leaves = 0;
            for (uint32_t i = 0; i < size; i++) {
                area += node[i].size == 1 ? area_of(&node[i].box) : 0;
                leaves += node[i].size == 1;
            }
            cover += area > 0 ? leaves * (area / area_of(&node->box)) : 0;
            node += size > 0 ? size : 1;
        }
    }
    return cover > (double)MOST_COVER * tree->items;
}

/* Each subchain is an item: the diagonal of its box, with its index for a row. */
static tsw_status build_over(tsi_box_tree *tree, const tsi_box_node *subchain, uint32_t count,
                             const tsi_segment_rows *rows, const tsw_options *options) {
    tsi_rounded_segments boxes;
    uint32_t second_layer = rows->second_layer != TSW_NONE ? count : TSW_NONE;
    tsw_status status = tsi_rounded_allocate(&boxes, count);
    for (uint32_t i = count; status == TSW_OK && i-- > 0;) {
        for (int axis = 0; axis < 2; axis++) {
            boxes.column[axis][i] = subchain[i].box.low[axis];
            boxes.column[axis + 2][i] = subchain[i].box.high[axis];
        }
        boxes.row[i] = i;
        second_layer = subchain[i].first >= rows->second_layer ? i : second_layer;
    }
    if (status == TSW_OK) {
        status = build((item_set){tree, &boxes, subchain, rows}, second_layer, options);
    }
    if (status == TSW_OK && leaves_pile_up(tree)) {
        free_parts(tree);
    }
    tsi_rounded_clear(&boxes);
    return status;
}

/* Takes over the subchains, and puts a root before them. */
static tsw_status list_subchains(tsi_box_tree *tree, tsi_array *subchains) {
    tree->part = tsi_allocate(1, sizeof *tree->part);
    if (tree->part == NULL ||
        !tsi_array_reserve(subchains, subchains->count + 1, sizeof(tsi_box_node))) {
        return TSW_ERR_MEMORY;
    }
    tsi_box_node *node = subchains->items;
    memmove(&node[1], node, subchains->count * sizeof *node);
    set_parent(node, subchains->count + 1);
    tree->items = (uint32_t)subchains->count;
    tree->part[tree->parts++] = (tsi_box_part){.box = node->box, .node = node, .end = tree->items};
    *subchains = (tsi_array){0};
    return TSW_OK;
}

/* Leaves the tree without parts unless subchains make good leaves. */
static tsw_status build_over_subchains(tsi_box_tree *tree, const tsi_segment_rows *rows,
                                       const tsw_options *options) {
    tsi_array subchains = {0};
    tsw_status status = tsi_find_subchains(&subchains, &tree->segments, rows,
                                           tsi_segment_filter_for(options->kernel));
    if (status == TSW_OK && subchains.count > 0) {
        status = tsi_has_several_shapes(rows->chains)
                     ? list_subchains(tree, &subchains)
                     : build_over(tree, subchains.items, (uint32_t)subchains.count, rows, options);
    }
    tree->over_subchains = tree->parts > 0;
    tsi_array_clear(&subchains);
    return status;
}

typedef struct rounding {
    const tsi_rounded_segments *segments;
    uint32_t units;
    tsi_rounding_notes *notes;
} rounding;

static tsw_status round_rows(tsi_worker *worker, uint32_t unit) {
    const rounding *job = worker->job;
    const uint32_t first = tsi_part_start(job->segments->count, unit, job->units);
    const uint32_t end = tsi_part_start(job->segments->count, unit + 1, job->units);
    job->notes[unit] = tsi_rounded_fill(job->segments, first, end);
    return TSW_OK;
}

tsw_status tsi_box_tree_init(tsi_box_tree *tree, tsi_segment_rows rows,
                             const tsw_options *options) {
    const uint32_t count = rows.count;
    const uint32_t units = count / SMALLEST_FILL + 1;
    tsi_rounding_notes notes[MOST_FILLS];
    rounding job = {&tree->segments, units < MOST_FILLS ? units : MOST_FILLS, notes};
    *tree = (tsi_box_tree){0};
    tsi_phase phase;
    tsw_options *inner = tsi_phase_init(&phase, 0, 0, options);
    inner->threads = count > SMALLEST_PART ? inner->threads : 1;
    tsw_status status = tsi_rounded_init(&tree->segments, rows.input, rows.source, count);
    if (status == TSW_OK) {
        status = tsi_parallel_for(&(tsi_loop){.units = job.units, .job = &job, .run = round_rows},
                                  inner);
    }
    if (status != TSW_OK) {
        return status;
    }
    tsi_rounded_finish(&tree->segments, notes, job.units);
    if (count == 0) {
        return TSW_OK;
    }
    status = build_over_subchains(tree, &rows, inner);
    return status == TSW_OK && tree->parts == 0
               ? build((item_set){tree, &tree->segments, NULL, &rows}, rows.second_layer, inner)
               : status;
}

void tsi_box_tree_clear(tsi_box_tree *tree) {
    free_parts(tree);
    tsi_rounded_clear(&tree->segments);
    tree->items = 0;
}

tsi_box_node *tsi_box_tree_leaf(const tsi_box_part **part, const tsi_box_tree *tree,
                                uint32_t item) {
    *part = tree->part;
    while ((*part)->end <= item) {
        ++*part;
    }
    /* The first items of the nodes never fall, and the last node with each is a leaf. */
    tsi_bisection search = tsi_bisection_of(1, (*part)->node->size);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, (*part)->node[search.middle].item <= item);
    }
    return &(*part)->node[search.low - 1];
}
