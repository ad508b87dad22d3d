/* A longest convex chain, after Edelsbrunner and Guibas, "Topologically sweeping an arrangement".
 *
 * Each point keeps the size of the longest chain that leaves it to the right by an edge that the
 * sweep has passed. All those edges are steeper than the next one at that point, so the next edge
 * can be put in front of any of them. Collinear points meet in one vertex, where each may use only
 * what the others had before it. */
#include "base/memory.h"
#include "sweep/dual.h"
#include "sweep/iterator/sweep.h"
#include <topsweep/plane.h>

enum { BYTES_PER_ROW = 96 };

/* Chains share their tails. Link 0 ends them all, and ends the list of spare links. */
typedef struct link {
    uint32_t line, next, holders;
} link;

typedef struct search {
    uint32_t *size; /* by line */
    uint32_t *head; /* by line; NULL if only the size is wanted */
    link *link;
    size_t capacity;
    uint32_t used, spare;
    const tsw_options *options;
} search;

static void release(search *s, uint32_t at) {
    while (at != 0 && --s->link[at].holders == 0) {
        const uint32_t next = s->link[at].next;
        s->link[at].next = s->spare;
        s->spare = at;
        at = next;
    }
}

static tsw_status add_spare(search *s) {
    const size_t needed = (size_t)s->used + 2;
    if (needed > s->capacity) {
        const tsw_status status =
            needed > TSW_NONE / 2
                ? tsi_refuse(s->options, TSW_LIMIT_ITEMS, needed, TSW_NONE / 2)
                : tsi_require_memory(s->options, 2 * sizeof(link) * (uint64_t)needed);
        link *grown =
            status == TSW_OK ? tsi_grow(s->link, &s->capacity, needed, sizeof(link)) : NULL;
        if (grown == NULL) {
            return status == TSW_OK ? TSW_ERR_MEMORY : status;
        }
        s->link = grown;
        s->link[0] = (link){0};
    }
    s->spare = ++s->used;
    s->link[s->spare].next = 0;
    return TSW_OK;
}

/* The chain of `line` becomes that point followed by `tail`. The caller releases the old one. */
static tsw_status prepend(search *s, uint32_t line, uint32_t tail) {
    const tsw_status status = s->spare == 0 ? add_spare(s) : TSW_OK;
    if (status == TSW_OK) {
        const uint32_t at = s->spare;
        s->spare = s->link[at].next;
        s->link[at] = (link){line, tail, 1};
        s->link[tail].holders++;
        s->head[line] = at;
    }
    return status;
}

static void pass_sizes(uint32_t *size, const tsw_vertex *vertex) {
    uint32_t longest = size[vertex->line[0]];
    for (uint32_t i = 1, degree = vertex->degree; i < degree; i++) {
        const uint32_t old = size[vertex->line[i]];
        size[vertex->line[i]] = old > longest ? old : longest + 1;
        longest = old > longest ? old : longest;
    }
}

/* The same choices. A chain that is replaced here is no longer than `longest`, so it is never the
 * tail of a later one. */
static tsw_status pass_chains(search *s, const tsw_vertex *vertex) {
    tsw_status status = TSW_OK;
    uint32_t best = vertex->line[0];
    for (uint32_t i = 1; i < vertex->degree && status == TSW_OK; i++) {
        const uint32_t line = vertex->line[i];
        if (s->size[line] > s->size[best]) {
            best = line;
        } else {
            const uint32_t old = s->head[line];
            s->size[line] = s->size[best] + 1;
            status = prepend(s, line, s->head[best]);
            release(s, old);
        }
    }
    return status;
}

static tsw_status run(search *s, tsw_sweep *sweep) {
    tsw_status status = s->head != NULL ? add_spare(s) : TSW_OK;
    for (uint32_t line = 0; line < tsw_sweep_lines(sweep) && status == TSW_OK; line++) {
        s->size[line] = 1;
        status = s->head != NULL ? prepend(s, line, 0) : TSW_OK;
    }
    for (const tsw_vertex *vertex; status == TSW_OK && (vertex = tsw_sweep_next(sweep)) != NULL;) {
        if (s->head == NULL) {
            pass_sizes(s->size, vertex);
        } else {
            status = pass_chains(s, vertex);
        }
    }
    return status == TSW_OK ? tsw_sweep_status(sweep) : status;
}

static uint32_t collect(uint32_t *rows, const search *s, const tsw_sweep *sweep) {
    uint32_t best = 0;
    if (tsw_sweep_lines(sweep) == 0) {
        return 0;
    }
    for (uint32_t line = 1; line < tsw_sweep_lines(sweep); line++) {
        best = s->size[line] > s->size[best] ? line : best;
    }
    for (uint32_t at = rows != NULL ? s->head[best] : 0; at != 0; at = s->link[at].next) {
        *rows++ = tsi_dual_row(sweep->prepared, s->link[at].line);
    }
    return s->size[best];
}

tsw_status tsw_longest_chain(uint32_t *size, uint32_t *rows, const tsw_input *points,
                             const tsw_options *options) {
    if (size == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options inner = tsi_options_inner(options);
    tsi_prepared_input dual;
    tsw_sweep *sweep = NULL;
    tsw_status status = tsi_prepare_dual(&dual, points, BYTES_PER_ROW, options);
    if (status == TSW_OK) {
        status = tsi_sweep_open(&sweep, &dual, TSI_WHOLE_PLANE, &inner);
    }
    const size_t lines = tsw_sweep_lines(sweep);
    search s = {.size = tsi_allocate(2 * lines, sizeof *s.size), .options = options};
    s.head = rows != NULL && s.size != NULL ? &s.size[lines] : NULL;
    if (status == TSW_OK) {
        status = s.size != NULL ? run(&s, sweep) : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK) {
        *size = collect(rows, &s, sweep);
    }
    free(s.size);
    free(s.link);
    tsw_sweep_free(sweep);
    tsi_prepared_clear(&dual);
    return status;
}
