/* Building a locator. The DCEL's vertices are in the order of a sweep, so this replays that sweep
 * from the links alone, without a geometric test. */
#include "subdivision/locator.h"
#include "base/memory.h"

enum { BOTTOM, TOP }; /* the gaps below everything and above the ceiling */
enum { REPORT_INTERVAL = 1 << 16 };

typedef struct gap {
    uint32_t next;        /* upward in the order of all gaps; at the end, its rank */
    uint32_t entry_above; /* the entry above it now */
} gap;

typedef struct replay {
    tsw_locator *locator;
    const tsw_dcel *dcel;
    uint32_t entries, sources;
    gap *gap;
    tsi_chain_edge *entry; /* in the order in which they are made */
    uint32_t *latest;      /* edge -> its entry now */
    uint32_t *fan;         /* the gaps around the left edges of a vertex, from the bottom */
} replay;

static uint32_t add_gap_above(replay *r, uint32_t below) {
    const uint32_t added = r->locator->gaps++;
    r->gap[added].next = r->gap[below].next;
    r->gap[below].next = added;
    return added;
}

static void add_entry(replay *r, tsi_chain_edge entry) {
    if (entry.edge != TSW_NONE) {
        r->latest[entry.edge] = r->entries;
    }
    r->gap[entry.low].entry_above = r->entries;
    r->entry[r->entries++] = entry;
}

static const tsi_chain_edge *entry_of(const replay *r, uint32_t edge) {
    return &r->entry[r->latest[edge]];
}

/* Returns the number of left edges, and fills one more entry of the fan. */
static uint32_t gather_left(replay *r, uint32_t leaving) {
    const tsi_half_edge *half = r->dcel->half;
    uint32_t count = 0;
    if (leaving != TSW_NONE) {
        const uint32_t lowest = half[leaving ^ 1].next;
        for (uint32_t h = lowest; h % 2 == 1 && (count == 0 || h != lowest); h = half[h ^ 1].next) {
            r->fan[count++] = entry_of(r, h / 2)->low;
            r->fan[count] = entry_of(r, h / 2)->high;
        }
    }
    if (count == 0) {
        const uint32_t under = r->dcel->under_source[r->sources++];
        r->fan[0] = under == TSW_NONE ? BOTTOM : entry_of(r, under)->high;
    }
    return count;
}

/* Gaps that end at the vertex are used again on its right, so n lines have n + 1 in all. */
static void pass(replay *r, uint32_t vertex) {
    const uint32_t leaving = r->dcel->vertex[vertex].leaving;
    const uint32_t left = gather_left(r, leaving);
    const uint32_t entry_above = r->gap[r->fan[left]].entry_above;
    uint32_t low = r->fan[0];
    uint32_t right = 0;
    bool more = leaving % 2 == 0; /* TSW_NONE is odd */
    for (uint32_t h = leaving; more;) {
        const uint32_t higher = r->dcel->half[h].previous ^ 1;
        more = higher % 2 == 0 && higher != leaving;
        right++;
        uint32_t high = r->fan[left];
        if (more || left == 0) {
            high = right < left ? r->fan[right] : add_gap_above(r, low);
        }
        add_entry(r, (tsi_chain_edge){vertex, h / 2, low, high});
        low = high;
        h = higher;
    }
    if (left == 0 || right == 0) {
        const tsi_chain_edge above = r->entry[entry_above];
        add_entry(r, (tsi_chain_edge){vertex, above.edge, low, above.high});
    }
}

static tsw_status pass_all(replay *r, const tsw_options *options) {
    const tsw_dcel *dcel = r->dcel;
    r->locator->gaps = 2;
    r->gap[BOTTOM].next = TOP;
    uint32_t low = BOTTOM;
    for (uint32_t edge = 0;
         dcel->prepared.kind == TSW_LINES && edge < dcel->prepared.coordinates.lines; edge++) {
        const uint32_t high = add_gap_above(r, low);
        add_entry(r, (tsi_chain_edge){TSW_NONE, edge, low, high});
        low = high;
    }
    add_entry(r, (tsi_chain_edge){TSW_NONE, TSW_NONE, low, TOP});
    for (uint32_t vertex = 0; vertex < dcel->vertices; vertex++) {
        if (vertex % REPORT_INTERVAL == 0 &&
            tsi_options_report(options, (double)vertex / dcel->vertices) != TSW_OK) {
            return TSW_ERR_CANCELLED;
        }
        pass(r, vertex);
    }
    return TSW_OK;
}

/* A stable counting sort, as the entries of one chain were made from left to right. */
static tsw_status sort_into_chains(replay *r) {
    tsw_locator *locator = r->locator;
    uint32_t *start = locator->first_entry = tsi_allocate((size_t)locator->gaps + 1, sizeof *start);
    locator->entry = tsi_allocate_to_fill(r->entries, sizeof *locator->entry);
    if (start == NULL || locator->entry == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t rank = 0, at = BOTTOM; rank < locator->gaps; rank++) {
        const uint32_t next = r->gap[at].next;
        r->gap[at].next = rank;
        at = next;
    }
    for (uint32_t i = 0; i < r->entries; i++) {
        tsi_chain_edge *entry = &r->entry[i];
        entry->low = r->gap[entry->low].next;
        entry->high = r->gap[entry->high].next;
        start[tsi_first_chain(entry->low, entry->high)]++;
    }
    for (uint32_t chain = 1; chain <= locator->gaps; chain++) {
        start[chain] += start[chain - 1];
    }
    for (uint32_t i = r->entries; i-- > 0;) {
        const tsi_chain_edge *entry = &r->entry[i];
        locator->entry[--start[tsi_first_chain(entry->low, entry->high)]] = *entry;
    }
    return TSW_OK;
}

static tsw_status round_vertices(tsw_locator *locator, uint32_t entries,
                                 const tsw_options *options) {
    const tsw_dcel *dcel = locator->dcel;
    locator->xy = tsi_allocate_to_fill(dcel->vertices, 2 * sizeof *locator->xy);
    locator->from_x = tsi_allocate_to_fill(entries, sizeof *locator->from_x);
    if (locator->xy == NULL || locator->from_x == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_predicates predicates;
    TSI_TRY(tsi_predicates_init(&predicates, &dcel->prepared.coordinates));
    tsw_status status = TSW_OK;
    for (size_t vertex = 0; vertex < dcel->vertices && status == TSW_OK; vertex++) {
        (void)tsi_implicit_get_d(&locator->xy[2 * vertex], &predicates,
                                 dcel->vertex[vertex].location);
        status = (vertex + 1) % REPORT_INTERVAL == 0 ? tsi_options_report(options, 1) : TSW_OK;
    }
    tsi_predicates_clear(&predicates);
    for (uint32_t i = 0; i < entries; i++) {
        const uint32_t from = locator->entry[i].from;
        locator->from_x[i] = from != TSW_NONE ? locator->xy[2 * (size_t)from] : -INFINITY;
    }
    return status;
}

/* Counts the entries and bounds the gaps. A crossing adds no gap, and a point at most one an
 * edge. */
static void measure(uint64_t *entries, uint64_t *gaps, const tsw_dcel *dcel) {
    *entries = (uint64_t)dcel->edges + dcel->sources + 1;
    *gaps = 2 + (dcel->prepared.kind == TSW_LINES ? (uint64_t)dcel->prepared.coordinates.lines : 0);
    for (uint32_t vertex = 0; vertex < dcel->vertices; vertex++) {
        const tsi_dcel_vertex *node = &dcel->vertex[vertex];
        if (node->location.steep == TSW_NONE && node->leaving != TSW_NONE) {
            *entries += node->leaving % 2;
            *gaps += tsw_dcel_neighbours(NULL, 0, dcel, vertex);
        }
    }
}

static tsw_status build(tsw_locator *locator, const tsw_options *options) {
    const tsw_dcel *dcel = locator->dcel;
    const uint64_t word = sizeof(uint32_t);
    const size_t fan = (size_t)dcel->prepared.coordinates.lines + 1;
    uint64_t entries = 0;
    uint64_t gaps = 0;
    measure(&entries, &gaps, dcel);
    const uint64_t grid = (uint64_t)TSI_GRID_BYTES_PER_VERTEX * dcel->vertices;
    const uint64_t bytes = entries * 2 * sizeof(tsi_chain_edge) + gaps * (sizeof(gap) + word) +
                           (uint64_t)dcel->vertices * 2 * sizeof(double) + fan * word +
                           (grid < TSI_GRID_MOST_BYTES ? grid : TSI_GRID_MOST_BYTES);
    const uint64_t items = entries > gaps ? entries : gaps;
    tsw_status status = items < TSW_NONE
                            ? tsi_require_memory(options, bytes)
                            : tsi_refuse(options, TSW_LIMIT_ITEMS, items, TSW_NONE - 1);
    if (status != TSW_OK) {
        return status;
    }
    replay r = {.locator = locator, .dcel = dcel};
    r.entry = tsi_allocate_to_fill((size_t)entries, sizeof *r.entry);
    r.gap = tsi_allocate((size_t)gaps, sizeof *r.gap);
    r.latest = tsi_allocate(dcel->edges, sizeof *r.latest);
    r.fan = tsi_allocate(fan, sizeof *r.fan);
    status = r.entry && r.gap && r.latest && r.fan ? pass_all(&r, options) : TSW_ERR_MEMORY;
    free(r.latest);
    free(r.fan);
    if (status == TSW_OK) {
        status = sort_into_chains(&r);
    }
    free(r.gap);
    free(r.entry);
    TSI_TRY(status);
    TSI_TRY(round_vertices(locator, r.entries, options));
    return tsi_grid_init(&locator->grid, dcel, locator->xy);
}

tsw_status tsw_locator_new(tsw_locator **locator, const tsw_dcel *dcel,
                           const tsw_options *options) {
    if (locator) {
        *locator = NULL;
    }
    if (!locator || !dcel) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_locator *made = tsi_allocate(1, sizeof *made);
    if (!made) {
        return TSW_ERR_MEMORY;
    }
    made->dcel = tsi_dcel_hold(dcel);
    const tsw_status status = build(made, options);
    if (status == TSW_OK) {
        *locator = made;
    } else {
        tsw_locator_free(made);
    }
    return status;
}

void tsw_locator_free(tsw_locator *locator) {
    if (locator) {
        tsw_dcel_free(locator->dcel);
        free(locator->entry);
        free(locator->first_entry);
        free(locator->from_x);
        free(locator->xy);
        tsi_grid_clear(&locator->grid);
        free(locator);
    }
}
