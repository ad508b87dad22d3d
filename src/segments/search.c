/* The search for pairs: the traversal of the hierarchy by one leaf, and the rounds and the account
 * of the whole. */
#include "segments/search.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "segments/subchains.h"

enum {
    /* The debt that is allowed at the start, and the credit for a segment once it is searched. The
     * sweep takes about 150 steps for a segment that meets nothing. */
    FIRST_DEBT = 1 << 13,
    FIRST_DEBT_PER_SEGMENT = 6,
    CREDIT_PER_SEGMENT = 96,

    /* A thread's steps in a round. Several threads have more, to be worth starting. */
    ROUND_ALONE = 1 << 14,
    ROUND_TOGETHER = 1 << 20,
    SEGMENTS_PER_THREAD = 512,
    BLOCKS_PER_THREAD = 128 /* threads take the items in blocks */
};

tsw_status tsi_search_init(tsi_search *search, tsi_segment_rows rows, const tsw_options *options) {
    const uint32_t count = rows.count;
    *search =
        (tsi_search){.state = TSI_GAVE_UP, .rows = rows, .options = tsi_options_copy(options)};
    atomic_init(&search->taken, 0);
    atomic_init(&search->round_over, false);
    atomic_init(&search->exhausted, false);
    if (search->options.method == TSW_METHOD_SWEEP) {
        return TSW_OK;
    }
    const uint32_t most = count / SEGMENTS_PER_THREAD + 1;
    const uint32_t threads = search->options.threads < most ? search->options.threads : most;
    tsw_status status = tsi_require_memory(options, (uint64_t)TSI_BOX_TREE_BYTES * count);
    if (status == TSW_OK) {
        status = tsi_box_tree_init(&search->tree, rows, &search->options);
    }
    if (status != TSW_OK) {
        return status;
    }
    search->searcher = tsi_allocate(threads, sizeof *search->searcher);
    if (search->searcher == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (; search->searchers < threads; search->searchers++) {
        search->searcher[search->searchers] = (tsi_searcher){
            .search = search, .index = search->searchers, .tests.segments = &search->tree.segments};
    }
    search->filter = tsi_segment_filter_for(search->options.kernel);
    search->state = TSI_SEARCHING;
    return TSW_OK;
}

void tsi_search_clear(tsi_search *search) {
    for (uint32_t i = 0; i < search->searchers; i++) {
        free(search->searcher[i].hits);
    }
    free(search->searcher);
    search->searcher = NULL;
    search->searchers = 0;
    tsi_box_tree_clear(&search->tree);
}

/* --- One leaf --- */

#define NO_SHAPE (TSW_NONE - 1) /* that of no node */

/* The leaf that is being searched. Its packet is loaded when its box first meets another. */
typedef struct probe {
    const tsi_box_node *leaf;
    tsi_box box;            /* widened */
    uint32_t skipped_shape; /* nodes of this shape are not wanted */
    bool loaded;
    tsi_packet packet;
} probe;

/* For the verify build: are the segments of a mask apart from some at consecutive positions, or
 * else their neighbours that share only a corner? */
static bool rightly_skipped(const tsi_rounded_segments *segments, const tsi_box_node *leaf,
                            uint32_t mask, uint32_t first, uint32_t count) {
    tsi_segment_tests tests = {.segments = segments};
    bool right = true;
    for (mask &= (1U << leaf->count) - 1; mask != 0; mask &= mask - 1) {
        const uint32_t own = leaf->first + tsi_mask_first(mask);
        for (uint32_t other = first; other < first + count; other++) {
            const tsi_meeting meeting = tsi_segments_meeting(&tests, own, other);
            const bool neighbours = leaf->monotone != 0 && (own + 1 == other || other + 1 == own);
            right &= own == other ||
                     (neighbours ? tsi_meeting_is_joint(meeting) : meeting.relation == 0);
        }
    }
    return right;
}

/* Returns false if memory ran out. */
TSI_INLINE bool test_leaf(tsi_searcher *searcher, const tsi_packet *packet, uint32_t active,
                          const tsi_box_node *node) {
    const tsi_rounded_segments *segments = searcher->tests.segments;
    const double bound = tsi_packet_bound(packet, &node->box, segments->error);
    if (searcher->capacity - searcher->count < TSI_LANES) {
        tsi_hits *grown = tsi_grow(searcher->hits, &searcher->capacity, searcher->count + TSI_LANES,
                                   sizeof *grown);
        if (grown == NULL) {
            return false;
        }
        searcher->hits = grown;
    }
    searcher->count +=
        searcher->search->filter->test(&searcher->hits[searcher->count], packet, active, segments,
                                       node->first, node->count, bound);
    searcher->bound = tsi_greatest(searcher->bound, bound);
    searcher->steps += tsi_mask_count(active);
    return true;
}

/* Adds the hits of a leaf in the subtrees from `node` to before `end`. A subtree is skipped unless
 * some segment of the leaf may meet its box. Returns false if memory ran out. */
static bool traverse(tsi_searcher *searcher, probe *own, const tsi_box_part *part,
                     const tsi_box_node *node, const tsi_box_node *end) {
    const tsi_segment_filter *filter = searcher->search->filter;
    const tsi_rounded_segments *segments = searcher->tests.segments;
    const tsi_box_node *leaf = own->leaf;
    const tsi_box box = own->box;
    while (node < end) {
        if (!tsi_boxes_meet(&box, &node->box) || node->shape == own->skipped_shape) {
            node += node->size;
            continue;
        }
        /* A subtree that is larger than the whole leaf is seldom missed by all of it. */
        if (node->size > 1 && !node->has_strip && tsi_box_size(&node->box) > tsi_box_size(&box)) {
            searcher->steps++;
            node++;
            continue;
        }
        if (tsi_leaves_are_monotone(leaf, node)) {
            TSI_CHECK(rightly_skipped(segments, leaf, UINT32_MAX, node->first, node->count));
            node++;
            continue;
        }
        if (!own->loaded) {
            filter->load(&own->packet, segments, leaf->first, leaf->count, &leaf->box);
            own->loaded = true;
        }
        const tsi_strip *strip = node->has_strip ? &part->strip[node - part->node] : NULL;
        const uint32_t active = filter->reach(&own->packet, &node->box, strip, segments->error);
        TSI_CHECK(strip == NULL || rightly_skipped(segments, leaf, ~active, node->item,
                                                   node->size > 1 ? 2 : node->count));
        searcher->steps += 2;
        if (active != 0 && node->size == 1 && !test_leaf(searcher, &own->packet, active, node)) {
            return false;
        }
        node += active != 0 ? 1 : node->size;
    }
    return true;
}

/* In preorder, the nodes from a leaf on hold that leaf and all later ones. */
static bool find_hits(tsi_searcher *searcher, const tsi_box_part *own, const tsi_box_node *leaf) {
    const tsi_search *search = searcher->search;
    const tsi_segment_rows *rows = &search->rows;
    const bool across = rows->second_layer != TSW_NONE;
    probe from;
    from.leaf = leaf;
    from.box = tsi_box_widened(&leaf->box, search->tree.segments.error);
    from.skipped_shape = rows->shape != NULL && leaf->shape != TSW_NONE ? leaf->shape : NO_SHAPE;
    from.loaded = false;
    searcher->bound = 0;
    searcher->steps += TSI_LANES;
    if (tsi_has_several_shapes(rows->chains)) {
        const tsi_box_node *last = &own->node[own->node->size - 1];
        if (searcher->shape_end == NULL || searcher->shape_end[-1].shape != leaf->shape) {
            for (searcher->shape_end = leaf;
                 searcher->shape_end <= last && searcher->shape_end->shape == leaf->shape;) {
                searcher->shape_end++;
            }
        }
        return traverse(searcher, &from, own, leaf, searcher->shape_end);
    }
    for (const tsi_box_part *part = own; part < &search->tree.part[search->tree.parts]; part++) {
        if (tsi_boxes_meet(&from.box, &part->box) &&
            (!across || part->second_layer != own->second_layer) &&
            !traverse(searcher, &from, part, part == own ? leaf : part->node,
                      &part->node[part->node->size])) {
            return false;
        }
    }
    return true;
}

static tsw_status search_leaf(tsi_searcher *searcher, const tsi_box_part *part,
                              tsi_box_node *leaf) {
    tsi_search *search = searcher->search;
    const size_t kept = searcher->count;
    if (!find_hits(searcher, part, leaf)) {
        return TSW_ERR_MEMORY;
    }
    searcher->credit += (uint64_t)CREDIT_PER_SEGMENT * leaf->count;
    const size_t found = searcher->count - kept;
    const tsw_status status = search->visit(search->context, searcher, leaf,
                                            found > 0 ? &searcher->hits[kept] : NULL, found);
    if (tsi_searcher_exhausted(searcher)) {
        atomic_store(&search->exhausted, true);
    } else {
        leaf->searched = true;
        searcher->searched += leaf->count;
    }
    if (!search->keeps || !leaf->searched) {
        searcher->count = kept;
    }
    return status;
}

/* --- Rounds --- */

/* Sees that the searcher has items to search, unless none are left. */
static bool take_block(tsi_searcher *searcher) {
    tsi_search *search = searcher->search;
    const uint32_t count = search->tree.items;
    if (searcher->next >= searcher->end && atomic_load(&search->taken) < count) {
        const uint32_t block = count / (BLOCKS_PER_THREAD * search->searchers) + TSI_LANES;
        searcher->next = atomic_fetch_add(&search->taken, block);
        searcher->end = searcher->next + block < count ? searcher->next + block : count;
    }
    return searcher->next < searcher->end;
}

static int64_t work_of(const tsi_searcher *searcher) {
    return tsi_searcher_debt(searcher) + (int64_t)searcher->credit;
}

/* The round ends for all when one searcher has done its share, so that none waits for another. A
 * leaf belongs to the block that has its first item. */
static tsw_status run_searcher(tsi_worker *worker, uint32_t index) {
    tsi_search *search = worker->job;
    tsi_searcher *searcher = &search->searcher[index];
    const int64_t last = work_of(searcher) + (search->searchers > 1 ? ROUND_TOGETHER : ROUND_ALONE);
    tsw_status status = TSW_OK;
    bool over = false;
    searcher->count = 0;
    const tsi_box_part *part = NULL;
    tsi_box_node *leaf = NULL;
    while (!over && take_block(searcher)) {
        if (leaf != NULL && leaf->item + leaf->items == searcher->next &&
            searcher->next < part->end) {
            while ((++leaf)->size > 1) {
            }
        } else {
            leaf = tsi_box_tree_leaf(&part, &search->tree, searcher->next);
        }
        if (leaf->item == searcher->next) {
            status = search_leaf(searcher, part, leaf);
            over = status != TSW_OK || !leaf->searched || work_of(searcher) > last ||
                   atomic_load(&search->round_over);
        }
        searcher->next = leaf->item + leaf->items;
    }
    if (over) {
        atomic_store(&search->round_over, true);
    }
    return status;
}

/* A segment to a stray corner, far beyond all usual ones, needs an exact test with each segment in
 * its box. Being long, it is searched first, so the search is then lent its credit in advance. */
static bool has_stray_corner(const tsi_box_tree *tree) {
    enum { STRAY_BITS = 32 }; /* usual coordinates are scaled to about 1 */
    return tree->parts > 0 && tsi_box_size(&tree->part->box) > tsi_power_of_two(STRAY_BITS);
}

static tsw_status run_round(tsi_search *search) {
    const uint32_t count = search->tree.segments.count;
    const int64_t each =
        has_stray_corner(&search->tree) ? 2 * CREDIT_PER_SEGMENT : FIRST_DEBT_PER_SEGMENT;
    int64_t allowed = FIRST_DEBT + each * count;
    for (uint32_t i = 0; i < search->searchers; i++) {
        allowed -= tsi_searcher_debt(&search->searcher[i]);
    }
    for (uint32_t i = 0; i < search->searchers; i++) {
        search->searcher[i].most_debt = tsi_searcher_debt(&search->searcher[i]) + allowed;
    }
    atomic_store(&search->round_over, false);
    tsw_options silent = tsi_options_copy(NULL); /* a round is short */
    silent.threads = search->searchers;
    const tsw_status status = tsi_parallel_for(
        &(tsi_loop){.units = search->searchers, .job = search, .run = run_searcher}, &silent);
    uint32_t searched = 0;
    for (uint32_t i = 0; i < search->searchers; i++) {
        searched += search->searcher[i].searched;
    }
    if (searched == count || atomic_load(&search->exhausted)) {
        search->state = searched == count ? TSI_SEARCHED : TSI_GAVE_UP;
    }
    return status == TSW_OK ? tsi_options_report(&search->options, searched / (count + 1.0))
                            : status;
}

tsw_status tsi_search_round(tsi_search *search, tsi_visit visit, void *context) {
    search->visit = visit;
    search->context = context;
    search->keeps = true;
    return run_round(search);
}

tsw_status tsi_search_run(tsi_search *search, tsi_visit visit, void *context) {
    search->visit = visit;
    search->context = context;
    search->keeps = false;
    tsw_status status = TSW_OK;
    while (status == TSW_OK && search->state == TSI_SEARCHING) {
        status = run_round(search);
    }
    return status;
}
