/* Builds the hierarchy of boxes in three steps, each on all threads: it rounds the rows, divides
 * them into parts, and builds the tree of each part by splitting it again and again. */
#include "segments/box_tree.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "segments/partition.h"
#include "segments/subchains.h"

enum {
    PARTS = 32, /* a large input gets about so many */
    SMALLEST_PART = 4096,
    MOST_FILLS = 64, /* units of work in rounding the rows */
    SMALLEST_FILL = 8192,
    NEIGHBOURHOOD = 63, /* nodes */
    MOST_COVER = 2
};

/* --- The tree of one part --- */

/* What a tree is built over. */
typedef struct item_set {
    tsi_box_tree *tree;
    const tsi_rounded_segments *items;
    const uint8_t *length; /* of subchains, by first position; NULL if the items are the segments */
} item_set;

static uint32_t items_a_leaf(const item_set *set) {
    return set->length != NULL ? 1 : TSI_LANES;
}

typedef struct node_list {
    tsi_box_node *node;
    size_t count, capacity;
} node_list;

static tsi_box_node leaf_of(const item_set *set, uint32_t first, uint32_t end) {
    const uint8_t items = (uint8_t)(end - first);
    const uint32_t position = set->length != NULL ? set->items->row[first] : first;
    return (tsi_box_node){.box = tsi_rounded_box(set->items, first, items),
                          .size = 1,
                          .item = first,
                          .first = position,
                          .count = set->length != NULL ? set->length[position] : items,
                          .items = items};
}

/* Appends the subtree of a range of items. Returns false if memory ran out. */
static bool add_subtree(node_list *list, const item_set *set, uint32_t first, uint32_t end,
                        uint32_t depth) {
    const uint32_t leaf = items_a_leaf(set);
    if (list->count == list->capacity) {
        const size_t wanted = list->count + 3 * (size_t)(end - first) / leaf + 1;
        tsi_box_node *grown = tsi_grow(list->node, &list->capacity, wanted, sizeof *grown);
        if (grown == NULL) {
            return false;
        }
        list->node = grown;
    }
    const size_t root = list->count++;
    if (end - first <= leaf) {
        list->node[root] = leaf_of(set, first, end);
        return true;
    }
    const uint32_t middle = tsi_split_by_place(set->items, first, end, leaf, depth);
    if (!add_subtree(list, set, first, middle, depth + 1) ||
        !add_subtree(list, set, middle, end, depth + 1)) {
        return false;
    }
    const tsi_box_node *child = &list->node[root + 1];
    list->node[root] = (tsi_box_node){.box = tsi_box_union(&child->box, &child[child->size].box),
                                      .size = (uint32_t)(list->count - root),
                                      .item = first};
    return true;
}

static tsw_status build_part(tsi_worker *worker, uint32_t index) {
    const item_set *set = worker->job;
    tsi_box_part *part = &set->tree->part[index];
    node_list list = {0};
    const bool built = add_subtree(&list, set, part->first, part->end, 0);
    part->node = list.node;
    if (built) {
        part->box = list.node->box;
    }
    return built ? TSW_OK : TSW_ERR_MEMORY;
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
    return r->stage != BY_PLACE || (size > SMALLEST_PART / TSI_LANES * items_a_leaf(all->set) &&
                                    size > all->set->items->count / PARTS);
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
            tsi_split_by_place(segments, r->first, r->end, items_a_leaf(all->set), all->depth);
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
    const tsw_status status =
        divide(&(division){.set = &set, .second_layer = second_layer}, options);
    return status == TSW_OK
               ? tsi_parallel_for(
                     &(tsi_loop){.units = set.tree->parts, .job = &set, .run = build_part}, options)
               : status;
}

static void free_parts(tsi_box_tree *tree) {
    for (uint32_t i = 0; i < tree->parts; i++) {
        free(tree->part[i].node);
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
            for (uint32_t i = 0; i < size; i++) {
                area += node[i].size == 1 ? area_of(&node[i].box) : 0;
            }
            cover += area > 0 ? (size + 1) * 0.5 * (area / area_of(&node->box)) : 0;
            node += size > 0 ? size : 1;
        }
    }
    return cover > (double)MOST_COVER * tree->items;
}

/* Leaves the tree without parts unless subchains make good leaves. */
static tsw_status build_over_subchains(tsi_box_tree *tree, uint32_t second_layer,
                                       const tsw_options *options) {
    tsi_subchains subchains;
    tsw_status status = tsi_subchains_init(&subchains, &tree->segments, second_layer);
    if (status == TSW_OK && subchains.length != NULL) {
        status = build((item_set){tree, &subchains.boxes, subchains.length}, second_layer, options);
        if (status == TSW_OK && leaves_pile_up(tree)) {
            free_parts(tree);
        }
    }
    tsi_subchains_clear(&subchains);
    return status;
}

typedef struct rounding {
    const tsi_rounded_segments *segments;
    uint32_t first_row, units;
    tsi_rounding_notes *notes;
} rounding;

static tsw_status round_rows(tsi_worker *worker, uint32_t unit) {
    const rounding *job = worker->job;
    const uint32_t first = tsi_part_start(job->segments->count, unit, job->units);
    const uint32_t end = tsi_part_start(job->segments->count, unit + 1, job->units);
    job->notes[unit] = tsi_rounded_fill(job->segments, first, end, job->first_row + first);
    return TSW_OK;
}

tsw_status tsi_box_tree_init(tsi_box_tree *tree, tsi_segment_rows rows, const tsw_options *given) {
    const uint32_t count = rows.end - rows.first;
    const uint32_t units = count / SMALLEST_FILL + 1;
    tsi_rounding_notes notes[MOST_FILLS];
    rounding job = {&tree->segments, rows.first, units < MOST_FILLS ? units : MOST_FILLS, notes};
    *tree = (tsi_box_tree){0};
    tsi_phase phase;
    tsw_options *options = tsi_phase_init(&phase, 0, 0, given);
    options->threads = count > SMALLEST_PART ? options->threads : 1;
    tsw_status status =
        tsi_rounded_init(&tree->segments, tsi_input_table(rows.input), rows.first, count);
    if (status == TSW_OK) {
        status = tsi_parallel_for(&(tsi_loop){.units = job.units, .job = &job, .run = round_rows},
                                  options);
    }
    if (status != TSW_OK) {
        return status;
    }
    tsi_rounded_finish(&tree->segments, notes, job.units);
    if (count == 0 || !tree->segments.usable) {
        return TSW_OK;
    }
    status = build_over_subchains(tree, rows.second_layer, options);
    return status == TSW_OK && tree->parts == 0
               ? build((item_set){tree, &tree->segments, NULL}, rows.second_layer, options)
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
    tsi_box_node *node = (*part)->node;
    while (node->size > 1) {
        tsi_box_node *second = &node[1 + node[1].size];
        node = item < second->item ? &node[1] : second;
    }
    return node;
}
