/* The search works in rounds. A round halves every cell that has many vertices, and keeps for each
 * half only the ranks and lines that may still give a shortest segment. Threads share the halves of
 * a round, and the ceiling. */
#include "stats/regression/lms_search.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "stats/confirm.h"

#define SEARCH_SHARE 0.25 /* of a sweep's work: the most that the search may add to it */

enum { VERTICES_PER_LINE = 6 }; /* a cell with no more is swept */
enum { START_WORK = 4 };        /* of a sweep, for each line; to bound a line is one step's work */
enum { LISTED_PER_LINE = 4, LISTED_ANYWAY = 1 << 22 }; /* the most entries of one round's lists */
enum { MOST_CELLS = TSI_MOST_UNITS / 4, MOST_STEPS = 8192 };

typedef struct node {
    tsi_lms_cell cell;
    double most; /* some segment in it is no longer */
    bool alive, halved;
    tsi_implicit_point middle; /* where it is to be halved */
} node;

typedef struct search {
    const tsi_prepared_input *dual;
    node *node, *half;      /* those of this round, and two halves for each that is halved */
    uint32_t nodes, halved; /* the latter come first */
    double ceiling;
    uint64_t listed;
    double allowance; /* the work that it may yet do, in steps of a sweep */
} search;

/* One thread's scratch space. */
typedef struct bounder {
    search *search;
    tsi_worker *worker;
    tsi_predicates predicates;
    tsi_slab_view view;
    tsi_level_bounds room[2];
    tsi_level_bounds lower, upper; /* in that room */
} bounder;

static void cell_clear(tsi_lms_cell *cell) {
    tsi_band_clear(&cell->lower);
    tsi_band_clear(&cell->upper);
}

static double lower_ceiling(const bounder *b, double length) {
    tsi_worker_lock(b->worker);
    const double ceiling = length < b->search->ceiling ? length : b->search->ceiling;
    b->search->ceiling = ceiling;
    tsi_worker_unlock(b->worker);
    return ceiling;
}

static bool measure(bounder *b, const tsi_lms_cell *cell, tsi_slab slab) {
    const tsi_prepared_input *dual = b->search->dual;
    if (!tsi_band_view(&b->view, &dual->coordinates, cell->lower.lines, slab)) {
        return false;
    }
    b->lower = b->upper = b->room[0];
    tsi_level_bounds_measure(&b->lower, dual, &cell->lower, &b->view);
    if (cell->upper.lines.line != NULL) { /* otherwise both bands have all lines */
        b->upper = b->room[1];
        tsi_level_bounds_measure(&b->upper, dual, &cell->upper, &b->view);
    }
    return true;
}

/* Bounds on the shortest segment of what has been measured. `open` receives the first and the last
 * rank at which one that is no longer than `ceiling` may start. Ranks are taken a few at a time. */
static tsi_span scan_ranks(tsi_range *open, const bounder *b, const tsi_lms_cell *cell,
                           double ceiling) {
    const uint32_t distance = cell->upper.first - cell->lower.first;
    const uint32_t end = cell->lower.last;
    const uint32_t stride = 1 + (end - cell->lower.first) / MOST_STEPS;
    tsi_level_bounds lower = b->lower;
    tsi_level_bounds upper = b->upper;
    tsi_span shortest = {INFINITY, INFINITY};
    *open = (tsi_range){TSW_NONE, 0};
    for (uint32_t first = cell->lower.first; first <= end; first += stride) {
        const uint32_t last = end - first < stride ? end : first + stride - 1;
        const tsi_span length =
            tsi_slab_distance(&b->view, tsi_level_bounds_next(&lower, first, last),
                              tsi_level_bounds_next(&upper, first + distance, last + distance));
        shortest.low = length.low < shortest.low ? length.low : shortest.low;
        shortest.high = length.high < shortest.high ? length.high : shortest.high;
        if (length.low <= ceiling) {
            *open = (tsi_range){open->low < first ? open->low : first, last};
        }
    }
    return shortest;
}

/* For the verify build: do the exact lengths at one border agree with what scan_ranks found? */
static bool scanned_rightly(const bounder *b, const tsi_lms_cell *cell, tsi_implicit_point border,
                            tsi_span shortest, tsi_range open, double ceiling) {
    tsi_exact_levels lower;
    tsi_exact_levels upper;
    if (!tsi_exact_levels_init(&lower, b->search->dual, &cell->lower, border)) {
        return true;
    }
    (void)tsi_exact_levels_init(&upper, b->search->dual, &cell->upper, border);
    const uint32_t distance = cell->upper.first - cell->lower.first;
    bool right = true;
    bool attained = false;
    mpq_t length;
    mpq_init(length);
    for (uint32_t rank = cell->lower.first; rank <= cell->lower.last; rank++) {
        mpq_sub(length, tsi_exact_level(&upper, rank + distance), tsi_exact_level(&lower, rank));
        const bool dismissed = rank < open.low || rank > open.high;
        right = right && tsi_span_holds((tsi_span){shortest.low, INFINITY}, length) &&
                !(dismissed && tsi_span_holds((tsi_span){0, ceiling}, length));
        attained = attained || tsi_span_holds(shortest, length);
    }
    mpq_clear(length);
    tsi_exact_levels_clear(&lower);
    tsi_exact_levels_clear(&upper);
    return right && attained;
}

/* Gives `half`, which has all lines so far, the lists for its ranks. It stays as it is if the lists
 * would take too much memory, or save too little. */
static tsw_status list_lines(tsi_lms_cell *half, const bounder *b, const tsi_lms_cell *whole) {
    search *s = b->search;
    const uint64_t lines = s->dual->distinct;
    if (half->lower.last - half->lower.first > s->dual->rows / 3 && lines > TSI_TINY_SEARCH) {
        return TSW_OK;
    }
    tsi_span lower = tsi_level_bounds_get(b->lower, half->lower.first, half->lower.last);
    tsi_span upper = tsi_level_bounds_get(b->upper, half->upper.first, half->upper.last);
    /* What is beyond one band is beyond the other, and must leave both lists together. */
    upper.low = upper.low > lower.low ? upper.low : lower.low;
    lower.high = lower.high < upper.high ? lower.high : upper.high;
    tsi_lms_cell narrow = {half->slab, .least = half->least};
    tsw_status status =
        tsi_band_narrow(&narrow.lower, NULL, s->dual, &whole->lower, &b->view, lower);
    if (status == TSW_OK) {
        status = tsi_band_narrow(&narrow.upper, NULL, s->dual, &whole->upper, &b->view, upper);
    }
    const uint64_t listed = (uint64_t)narrow.lower.lines.count + narrow.upper.lines.count;
    tsi_worker_lock(b->worker);
    const bool kept = status == TSW_OK && (listed < lines || lines <= TSI_TINY_SEARCH) &&
                      s->listed + listed <= LISTED_PER_LINE * lines + LISTED_ANYWAY;
    s->listed += kept ? listed : 0;
    tsi_worker_unlock(b->worker);
    if (kept) {
        narrow.lower.first = half->lower.first;
        narrow.lower.last = half->lower.last;
        narrow.upper.first = half->upper.first;
        narrow.upper.last = half->upper.last;
        TSI_CHECK(tsi_band_narrowed_rightly(&narrow.lower, &whole->lower, s->dual, half->slab));
        TSI_CHECK(tsi_band_narrowed_rightly(&narrow.upper, &whole->upper, s->dual, half->slab));
        *half = narrow;
    } else {
        cell_clear(&narrow);
    }
    return status;
}

/* Returns an estimate of the cell's vertices. */
static double plan_halving(node *n, tsi_predicates *predicates) {
    const tsi_lms_cell *cell = &n->cell;
    const tsi_line_list lines =
        cell->lower.lines.count > cell->upper.lines.count ? cell->lower.lines : cell->upper.lines;
    const uint32_t limit =
        predicates->coordinates->lines <= TSI_TINY_SEARCH ? 1 : VERTICES_PER_LINE;
    double vertices = 0;
    n->halved = tsi_band_halve(&n->middle, &vertices, predicates, lines, cell->slab, limit);
    /* Between borders that share an x, the halves would have no better bounds. */
    const tsi_slab slab = cell->slab;
    n->halved = n->halved && (slab.from.shallow == TSW_NONE || slab.to.shallow == TSW_NONE ||
                              tsi_implicit_compare_axis(predicates, slab.from, slab.to, 0) != 0);
    return vertices;
}

/* A slab of no width has sharp bounds, so this brings the ceiling down early. */
static void try_middle(bounder *b, const node *n) {
    tsi_range open;
    if (measure(b, &n->cell, (tsi_slab){n->middle, n->middle})) {
        const tsi_span shortest = scan_ranks(&open, b, &n->cell, 0);
        TSI_CHECK(scanned_rightly(b, &n->cell, n->middle, shortest, open, 0));
        (void)lower_ceiling(b, shortest.high);
    }
}

static tsw_status bound_half(node *half, bounder *b, const node *whole, bool right) {
    const tsi_prepared_input *dual = b->search->dual;
    const tsi_lms_cell *cell = &whole->cell;
    const tsi_slab slab = right ? (tsi_slab){whole->middle, cell->slab.to}
                                : (tsi_slab){cell->slab.from, whole->middle};
    const uint32_t distance = cell->upper.first - cell->lower.first;
    tsi_range open = {cell->lower.first, cell->lower.last};
    tsi_span shortest = {0, INFINITY};
    const bool measured = measure(b, cell, slab);
    if (measured) {
        const double ceiling = lower_ceiling(b, INFINITY);
        shortest = scan_ranks(&open, b, cell, ceiling);
        TSI_CHECK(scanned_rightly(b, cell, slab.from, shortest, open, ceiling));
        TSI_CHECK(scanned_rightly(b, cell, slab.to, shortest, open, ceiling));
        (void)lower_ceiling(b, shortest.high);
    }
    if (open.low == TSW_NONE) {
        return TSW_OK;
    }
    *half =
        (node){.cell = {slab, tsi_band_of(dual, open.low, open.high),
                        tsi_band_of(dual, open.low + distance, open.high + distance), shortest.low},
               .most = shortest.high,
               .alive = true};
    const tsw_status status = measured ? list_lines(&half->cell, b, cell) : TSW_OK;
    (void)plan_halving(half, &b->predicates);
    return status;
}

static tsw_status start_bounder(tsi_worker *worker) {
    search *s = worker->job;
    bounder *b = worker->state;
    b->search = s;
    b->worker = worker;
    tsw_status status = tsi_predicates_init_brief(&b->predicates, &s->dual->coordinates);
    if (status == TSW_OK) {
        status = tsi_level_bounds_init(&b->room[0], s->dual->distinct);
    }
    return status == TSW_OK ? tsi_level_bounds_init(&b->room[1], s->dual->distinct) : status;
}

/* Unit 0 tries the middle of the most promising cell, and each other unit bounds one half. */
static tsw_status bound_unit(tsi_worker *worker, uint32_t unit) {
    search *s = worker->job;
    bounder *b = worker->state;
    if (unit == 0) {
        try_middle(b, &s->node[0]);
        return TSW_OK;
    }
    const uint32_t i = unit - 1;
    const node *whole = &s->node[i / 2];
    return whole->cell.least <= lower_ceiling(b, INFINITY)
               ? bound_half(&s->half[i], b, whole, i % 2 != 0)
               : TSW_OK;
}

static void finish_bounder(tsi_worker *worker, bool succeeded) {
    (void)succeeded;
    bounder *b = worker->state;
    tsi_level_bounds_clear(&b->room[0]);
    tsi_level_bounds_clear(&b->room[1]);
    tsi_predicates_clear(&b->predicates);
}

/* The cells that are to be halved come first, and otherwise the more promising. */
static int by_promise(const void *first, const void *second) {
    const node *a = first;
    const node *b = second;
    return a->halved != b->halved ? b->halved - a->halved
                                  : (a->most > b->most) - (a->most < b->most);
}

/* Replaces the halved cells by their halves, and drops those that the ceiling has passed. */
static void gather(search *s) {
    uint32_t count = 2 * s->halved;
    for (uint32_t i = 0; i < s->nodes; i++) {
        if (i < s->halved) {
            cell_clear(&s->node[i].cell);
        } else {
            s->half[count++] = s->node[i];
        }
    }
    free(s->node);
    s->node = s->half;
    s->nodes = s->halved = 0;
    s->listed = 0;
    for (uint32_t i = 0; i < count; i++) {
        node *n = &s->node[i];
        if (!n->alive || n->cell.least > s->ceiling) {
            cell_clear(&n->cell);
            continue;
        }
        if (!n->halved && n->cell.lower.lines.line != NULL) {
            s->listed += (uint64_t)n->cell.lower.lines.count + n->cell.upper.lines.count;
        }
        s->halved += n->halved;
        s->node[s->nodes++] = *n;
    }
    qsort(s->node, s->nodes, sizeof *s->node, by_promise);
}

/* Is there work enough left for another round, and for starting a sweep in each of its halves? */
static bool pay_for_round(search *s) {
    double lines = 0;
    for (uint32_t i = 0; i < s->halved; i++) {
        lines += 2.0 * s->node[i].cell.lower.lines.count + 2.0 * s->node[i].cell.upper.lines.count;
    }
    s->allowance -= lines;
    return s->halved > 0 && s->nodes < MOST_CELLS && s->allowance >= START_WORK * lines;
}

static tsw_status run_rounds(search *s, const tsw_options *options) {
    enum { WORKER_BYTES_PER_LINE = 16 };
    /* The slabs that are swept in the end are about 1 / n wide. */
    const double expected = log2(s->dual->distinct + 1.0);
    tsw_status status = TSW_OK;
    for (uint32_t round = 0; status == TSW_OK && pay_for_round(s); round++) {
        s->half = tsi_allocate((size_t)s->nodes + s->halved, sizeof *s->half);
        if (s->half == NULL) {
            return TSW_ERR_MEMORY;
        }
        tsi_phase phase;
        const tsi_loop loop = {.units = 1 + 2 * s->halved,
                               .job = s,
                               .run = bound_unit,
                               .state_size = sizeof(bounder),
                               .start = start_bounder,
                               .finish = finish_bounder,
                               .worker_bytes = (uint64_t)s->dual->distinct * WORKER_BYTES_PER_LINE};
        status = tsi_parallel_for(&loop, tsi_phase_init(&phase, fmin(round / expected, 1),
                                                        fmin((round + 1) / expected, 1), options));
        gather(s);
    }
    return status;
}

tsw_status tsi_lms_search(tsi_lms_cells *cells, const tsi_prepared_input *dual, uint32_t h,
                          const tsw_options *options) {
    *cells = (tsi_lms_cells){0};
    search s = {.dual = dual, .node = tsi_allocate(1, sizeof *s.node), .ceiling = INFINITY};
    tsi_predicates predicates;
    if (s.node == NULL || tsi_predicates_init_brief(&predicates, &dual->coordinates) != TSW_OK) {
        free(s.node);
        return TSW_ERR_MEMORY;
    }
    s.node[s.nodes++] = (node){.cell = tsi_lms_cell_of(dual, TSI_WHOLE_PLANE, h), .alive = true};
    s.allowance = SEARCH_SHARE * plan_halving(s.node, &predicates);
    s.allowance = dual->distinct <= TSI_TINY_SEARCH ? INFINITY : s.allowance;
    s.halved = s.node->halved;
    tsi_predicates_clear(&predicates);

    tsw_status status = run_rounds(&s, options);
    *cells = (tsi_lms_cells){.pruned = true, .ceiling = s.ceiling};
    cells->cell = status == TSW_OK ? tsi_allocate(s.nodes, sizeof *cells->cell) : NULL;
    status = status == TSW_OK && cells->cell == NULL ? TSW_ERR_MEMORY : status;
    for (uint32_t i = 0; i < s.nodes; i++) {
        if (status == TSW_OK) {
            cells->cell[cells->count++] = s.node[i].cell;
        } else {
            cell_clear(&s.node[i].cell);
        }
    }
    free(s.node);
    return status;
}

void tsi_lms_cells_clear(tsi_lms_cells *cells) {
    for (uint32_t i = 0; i < cells->count; i++) {
        cell_clear(&cells->cell[i]);
    }
    free(cells->cell);
    *cells = (tsi_lms_cells){0};
}
