/* Finds the faults of shapes, in two steps.
 *
 * First the search for pairs lists the "contacts" of each shape: the pairs of its segments that
 * meet, other than neighbours at their corner. Most shapes have none. If all are crossings at
 * different x, each is one fault. Otherwise the segments with a contact and their neighbours are
 * swept. The sweep sees all that meet at a point together, so it can name one fault for the point,
 * however many pairs of segments are involved.
 */
#include "shapes/simple.h"

#include "base/append.h"
#include "base/memory.h"
#include "segments/search.h"
#include "shapes/chords.h"

/* A contact earns no credit, since many may make one fault. Its cost keeps their memory in bounds.
 */
enum { STEPS_PER_CONTACT = 32 };

/* --- Contacts --- */

typedef struct contact {
    uint32_t segment[2];
    uint32_t shape;
    bool crosses;
    double x; /* of a crossing: the nearest double */
} contact;

typedef struct thread_contacts {
    tsi_array contacts;
    uint32_t chain;    /* the last that it has looked up */
    char padding[128]; /* keeps two threads' counts out of one cache line */
} thread_contacts;

typedef struct contact_job {
    const tsi_chain_list *list;
    thread_contacts *thread;
    const tsw_options *options;
} contact_job;

/* Adds the pair unless they are neighbours that only touch, which is then at their corner. */
static tsw_status add_contact(const contact_job *job, tsi_searcher *searcher, uint32_t a,
                              uint32_t b, tsw_relation relation) {
    const tsi_chain_list *list = job->list;
    thread_contacts *own = &job->thread[searcher->index];
    if (a < list->chains.start[own->chain] || a >= list->chains.start[own->chain + 1]) {
        own->chain = tsi_chain_of(list, a);
    }
    if (relation == TSW_TOUCH && (tsi_chain_next(list, own->chain, a) == b ||
                                  tsi_chain_previous(list, own->chain, a) == b)) {
        return TSW_OK;
    }
    searcher->steps += STEPS_PER_CONTACT;
    const contact found = {{a, b}, list->chains.shape[own->chain], relation == TSW_CROSS, 0};
    return tsi_append(&own->contacts, &found, sizeof found, job->options);
}

static tsw_status add_contacts(void *job, tsi_searcher *searcher, const tsi_box_node *leaf,
                               tsi_hits *hits, size_t count) {
    (void)leaf;
    const uint32_t *row = searcher->tests.segments->row;
    for (size_t i = 0; i < count && !tsi_searcher_exhausted(searcher); i++) {
        const tsi_hits some = hits[i];
        for (uint32_t mask = some.cross | some.joined | some.unsure; mask != 0; mask &= mask - 1) {
            const uint32_t lane = tsi_mask_first(mask);
            tsw_relation relation = (some.cross >> lane & 1) != 0 ? TSW_CROSS : TSW_TOUCH;
            if ((some.unsure >> lane & 1) != 0) {
                relation = tsi_segments_meeting(&searcher->tests, some.position, some.first + lane)
                               .relation;
            }
            if (relation != 0) {
                TSI_TRY(add_contact(job, searcher, row[some.position], row[some.first + lane],
                                    relation));
            }
        }
    }
    return TSW_OK;
}

/* Initialises `all` with the contacts in any order, unless the search gives up. */
static tsw_status find_contacts(tsi_array *all, bool *gave_up, const tsi_chain_list *list,
                                const tsw_options *options) {
    const tsi_segment_rows rows = {.input = list->input,
                                   .count = list->segments,
                                   .source = list->source,
                                   .second_layer = TSW_NONE,
                                   .chains = &list->chains};
    tsi_search search;
    tsw_status status = tsi_search_init(&search, rows, options);
    contact_job job = {list, tsi_allocate(search.searchers, sizeof *job.thread), options};
    if (status == TSW_OK) {
        status = job.thread != NULL ? tsi_search_run(&search, add_contacts, &job) : TSW_ERR_MEMORY;
    }
    *all = (tsi_array){0};
    *gave_up = search.state == TSI_GAVE_UP;
    for (uint32_t i = 0; job.thread != NULL && i < search.searchers; i++) {
        tsi_array *own = &job.thread[i].contacts;
        if (status == TSW_OK && !*gave_up &&
            !tsi_array_append(all, own->items, own->count, sizeof(contact))) {
            status = TSW_ERR_MEMORY;
        }
        tsi_array_clear(own);
    }
    free(job.thread);
    tsi_search_clear(&search);
    return status;
}

/* --- Naming the faults at a vertex --- */

typedef struct fault_finder {
    tsi_fault_list *list;
    const tsw_options *options;
    const tsi_linked_shapes *shapes; /* the chosen segments */
    const uint32_t *source;          /* their rows of the input */
    tsi_incidences vertex;
    tsi_chords chords;
    uint32_t *visitor; /* chain -> 1 plus a row of it that visits the vertex, or 0 */
} fault_finder;

static tsw_status append_fault(tsi_fault_list *list, tsi_fault fault, const tsw_options *options) {
    tsi_array faults = {list->fault, list->count, list->capacity};
    const tsw_status status = tsi_append(&faults, &fault, sizeof fault, options);
    *list = (tsi_fault_list){faults.items, faults.count, faults.capacity};
    return status;
}

static tsw_status add_fault(fault_finder *finder, tsw_relation kind, const uint32_t row[2]) {
    const tsi_fault fault = {
        finder->shapes->shape[row[0]], kind, {finder->source[row[0]], finder->source[row[1]]}};
    return append_fault(finder->list, fault, finder->options);
}

/* Finds two rows that leave the vertex in one direction, among those without the given presence:
 * TSI_BEGINS asks for the left, and TSI_ENDS for the right. They are neighbours in the list. */
static bool find_doubled(uint32_t row[2], const tsi_incidences *vertex, tsi_presence without) {
    for (const tsi_incidence *at = vertex->at; at + 1 < &vertex->at[vertex->count]; at++) {
        if (at[0].line == at[1].line && at[0].presence != without && at[1].presence != without) {
            row[0] = at[0].row;
            row[1] = at[1].row;
            return true;
        }
    }
    return false;
}

/* Finds two visits of one chain. A row that starts at a bend belongs to the visit before it. */
static bool find_second_visit(uint32_t row[2], fault_finder *finder) {
    const tsi_incidence *end = &finder->vertex.at[finder->vertex.count];
    bool found = false;
    for (const tsi_incidence *at = finder->vertex.at; at < end && !found; at++) {
        const tsi_shape_link *link = &finder->shapes->link[at->row];
        if (at->presence == TSI_PASSES || link->previous == TSW_NONE ||
            tsi_incidence_is_second_end(at, finder->shapes->segments)) {
            found = finder->visitor[link->chain] != 0;
            row[0] = finder->visitor[link->chain] - 1;
            row[1] = at->row;
            finder->visitor[link->chain] = at->row + 1;
        }
    }
    for (const tsi_incidence *at = finder->vertex.at; at < end; at++) {
        finder->visitor[finder->shapes->link[at->row].chain] = 0;
    }
    return found;
}

static tsw_status add_faults_at_vertex(fault_finder *finder) {
    const tsi_chord *two[2];
    uint32_t row[2];
    tsi_chords_set(&finder->chords, &finder->vertex);
    const bool crosses = tsi_chords_next(&finder->chords, two);
    const tsw_status status =
        crosses ? add_fault(finder, TSW_CROSS, (uint32_t[]){two[0]->row, two[1]->row}) : TSW_OK;
    if (status != TSW_OK || find_doubled(row, &finder->vertex, TSI_BEGINS)) {
        return status;
    }
    if (find_doubled(row, &finder->vertex, TSI_ENDS)) {
        return add_fault(finder, TSW_OVERLAP, row);
    }
    return !crosses && find_second_visit(row, finder) ? add_fault(finder, TSW_TOUCH, row) : TSW_OK;
}

static tsw_status sweep_rows(tsi_fault_list *list, const tsi_linked_shapes *chosen,
                             const uint32_t *source, const tsw_options *options) {
    fault_finder finder = {.list = list,
                           .options = options,
                           .shapes = chosen,
                           .source = source,
                           .visitor = tsi_allocate(chosen->rows, sizeof *finder.visitor)};
    tsw_status status =
        finder.visitor != NULL ? tsi_chords_init(&finder.chords, chosen) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = tsi_incidences_init(&finder.vertex, chosen->segments, chosen->rows, options);
    }
    while (status == TSW_OK && tsi_incidences_next(&finder.vertex)) {
        status = add_faults_at_vertex(&finder);
    }
    if (status == TSW_OK) {
        status = finder.vertex.status;
    }
    tsi_incidences_clear(&finder.vertex);
    tsi_chords_clear(&finder.chords);
    free(finder.visitor);
    return status;
}

/* --- The faults of each shape --- */

/* Sweeps some ascending segments of one shape. Their numbers are overwritten. */
static tsw_status sweep_segments(tsi_fault_list *faults, const tsi_chain_list *list,
                                 uint32_t *chosen, uint32_t count, const tsw_options *options) {
    tsi_linked_shapes some;
    tsw_status status = tsi_linked_init_some(&some, list, chosen, count, options);
    for (uint32_t i = 0; i < count; i++) {
        chosen[i] = list->source[chosen[i]];
    }
    if (status == TSW_OK) {
        status = sweep_rows(faults, &some, chosen, options);
    }
    tsi_linked_clear(&some);
    return status;
}

static tsw_status sweep_each_shape(tsi_fault_list *faults, const tsi_chain_list *list,
                                   uint32_t *room, const tsw_options *options) {
    const tsi_chain_table *chains = &list->chains;
    for (uint32_t first = 0, end = 1; first < chains->count; end++) {
        if (end == chains->count || chains->shape[end] != chains->shape[first]) {
            const uint32_t count = chains->start[end] - chains->start[first];
            for (uint32_t i = 0; i < count; i++) {
                room[i] = chains->start[first] + i;
            }
            TSI_TRY(count > 1 ? sweep_segments(faults, list, room, count, options) : TSW_OK);
            first = end;
        }
    }
    return TSW_OK;
}

/* Sweeps the segments of some contacts with their neighbours, which the passages at their ends
 * need. `room` has a zero for each segment of the list, and then as many spare items. */
static tsw_status sweep_contacts(tsi_fault_list *faults, const tsi_chain_list *list,
                                 const contact *first, const contact *end, uint32_t *room,
                                 const tsw_options *options) {
    uint32_t *chosen = &room[list->segments];
    uint32_t count = 0;
    for (size_t i = 0; i < 2 * (size_t)(end - first); i++) {
        const uint32_t own = first[i / 2].segment[i % 2];
        const uint32_t chain = tsi_chain_of(list, own);
        const uint32_t three[3] = {tsi_chain_previous(list, chain, own), own,
                                   tsi_chain_next(list, chain, own)};
        for (size_t k = 0; k < 3; k++) {
            if (three[k] != TSW_NONE && room[three[k]]++ == 0) {
                chosen[count++] = three[k];
            }
        }
    }
    tsi_sort_ascending(chosen, count);
    return sweep_segments(faults, list, chosen, count, options);
}

static int compare_contacts(const void *first, const void *second) {
    const contact *a = first;
    const contact *b = second;
    if (a->shape != b->shape) {
        return a->shape < b->shape ? -1 : 1;
    }
    return (a->x > b->x) - (a->x < b->x);
}

/* Are they all crossings with different x? They are then sorted by it. Rounding to the nearest
 * never reverses two numbers, so different doubles prove the order. */
static tsw_status sort_crossings(bool *sorted, const tsi_chain_list *list, contact *first,
                                 size_t count, const tsw_options *options) {
    *sorted = true;
    for (size_t i = 0; i < count; i++) {
        *sorted &= first[i].crosses;
    }
    for (size_t i = 0; i < count && count > 1 && *sorted; i++) {
        tsi_number room[2][4];
        double xy[2];
        tsi_segments_crossing_d(
            xy, tsi_input_segment(room[0], list->input, list->source[first[i].segment[0]]),
            tsi_input_segment(room[1], list->input, list->source[first[i].segment[1]]));
        first[i].x = xy[0];
        TSI_TRY(tsi_report_pass(options, i, count));
    }
    qsort(first, count, sizeof *first, compare_contacts);
    for (size_t i = 1; i < count; i++) {
        *sorted &= first[i - 1].x < first[i].x;
    }
    return TSW_OK;
}

static tsw_status name_faults(tsi_fault_list *faults, const tsi_chain_list *list,
                              tsi_array contacts, uint32_t *room, const tsw_options *options) {
    contact *first = contacts.items;
    const contact *last = &first[contacts.count - 1];
    if (tsi_has_several_shapes(&list->chains)) {
        qsort(first, contacts.count, sizeof *first, compare_contacts);
    }
    for (contact *end = first; first <= last; first = end) {
        while (end <= last && end->shape == first->shape) {
            end++;
        }
        bool sorted = false;
        TSI_TRY(sort_crossings(&sorted, list, first, (size_t)(end - first), options));
        if (!sorted) {
            TSI_TRY(sweep_contacts(faults, list, first, end, room, options));
        }
        for (const contact *at = first; sorted && at < end; at++) {
            const tsi_fault fault = {
                at->shape, TSW_CROSS, {list->source[at->segment[0]], list->source[at->segment[1]]}};
            TSI_TRY(append_fault(faults, fault, options));
        }
    }
    return TSW_OK;
}

tsw_status tsi_find_faults(tsi_fault_list *faults, const tsi_layer *layer, uint32_t first,
                           uint32_t end, const tsw_options *options) {
    tsi_chain_list list;
    tsi_array contacts = {0};
    bool gave_up = false;
    tsw_status status = tsi_chain_list_init(&list, layer, first, end, options);
    if (status == TSW_OK && list.segments > 1) {
        status = find_contacts(&contacts, &gave_up, &list, options);
    }
    if (status == TSW_OK && (gave_up || contacts.count > 0)) {
        uint32_t *room = tsi_allocate(list.segments, 2 * sizeof *room);
        if (room == NULL) {
            status = TSW_ERR_MEMORY;
        } else {
            status = gave_up ? sweep_each_shape(faults, &list, room, options)
                             : name_faults(faults, &list, contacts, room, options);
        }
        free(room);
    }
    tsi_array_clear(&contacts);
    tsi_chain_list_clear(&list);
    return status;
}
