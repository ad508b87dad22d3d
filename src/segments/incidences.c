/* Lists the rows at each vertex of the Bentley-Ottmann sweep. The sweep knows distinct segments, in
 * runs. Those that end at a point have left their runs by the time that it is passed, so they
 * are added from the sweep's list of endings. */
#include "segments/incidences.h"

#include "base/memory.h"

enum { WORK_PER_REPORT = 1 << 14, BYTES_PER_SEGMENT = 240 };

tsw_status tsi_incidences_init(tsi_incidences *incidences, const tsw_input *segments, uint32_t rows,
                               const tsw_options *options) {
    *incidences = (tsi_incidences){.rows = rows, .options = tsi_options_inner(options)};
    const tsi_coordinates *coordinates = &incidences->prepared.coordinates;
    tsw_status status = tsi_prepare_segments(&incidences->prepared, segments, options);
    if (status == TSW_OK) {
        status = tsi_require_memory(options, (uint64_t)BYTES_PER_SEGMENT * coordinates->lines);
    }
    if (status == TSW_OK) {
        status = tsi_predicates_init(&incidences->predicates, coordinates);
    }
    if (status != TSW_OK) {
        return status;
    }
    incidences->at = tsi_allocate(rows, sizeof *incidences->at);
    incidences->line_of = tsi_allocate(coordinates->lines, sizeof(uint32_t));
    incidences->vertex.line = tsi_allocate(coordinates->lines, sizeof(uint32_t));
    incidences->vertex.reach = tsi_allocate(coordinates->lines, sizeof(tsw_reach));
    if (incidences->at == NULL || incidences->line_of == NULL || incidences->vertex.line == NULL ||
        incidences->vertex.reach == NULL) {
        return TSW_ERR_MEMORY;
    }
    return tsi_bentley_ottmann_start(&incidences->sweep, &incidences->prepared,
                                     &incidences->predicates, TSI_WHOLE_PLANE);
}

void tsi_incidences_clear(tsi_incidences *incidences) {
    tsi_bentley_ottmann_clear(&incidences->sweep);
    tsi_predicates_clear(&incidences->predicates);
    tsi_prepared_clear(&incidences->prepared);
    free(incidences->at);
    free(incidences->line_of);
    free(incidences->vertex.line);
    free(incidences->vertex.reach);
    *incidences = (tsi_incidences){0};
}

/* Rows that were added to the input after the job began are left out. */
static void add_rows(tsi_incidences *incidences, uint32_t segment, uint32_t line,
                     tsi_presence presence) {
    const tsi_lists *rows = &incidences->prepared.line_rows;
    for (uint32_t i = rows->start[segment]; i < rows->start[segment + 1]; i++) {
        if (rows->item[i] < incidences->rows) {
            incidences->at[incidences->count++] = (tsi_incidence){rows->item[i], line, presence};
        }
    }
}

static int compare_incidences(const void *first, const void *second) {
    const tsi_incidence *a = first;
    const tsi_incidence *b = second;
    if (a->line != b->line) {
        return a->line < b->line ? -1 : 1;
    }
    if (a->presence != b->presence) {
        return a->presence < b->presence ? -1 : 1;
    }
    return (a->row > b->row) - (a->row < b->row);
}

static void list_rows(tsi_incidences *incidences) {
    const tsi_bentley_ottmann *sweep = &incidences->sweep;
    const tsw_vertex *vertex = &incidences->vertex;
    const tsi_member *member = sweep->runs.member;
    uint32_t(*ends)[2] = incidences->prepared.coordinates.ends;
    const uint32_t point = vertex->location.steep == TSW_NONE ? vertex->location.shallow : TSW_NONE;
    incidences->count = 0;
    incidences->lines = vertex->degree;
    for (uint32_t i = 0; i < vertex->degree; i++) {
        const tsi_run *run = &sweep->runs.run[vertex->line[i]];
        uint32_t segment = run->member;
        incidences->line_of[vertex->line[i]] = i;
        for (uint32_t left = run->size; left > 0; left--, segment = member[segment].next) {
            add_rows(incidences, segment, i, ends[segment][0] == point ? TSI_BEGINS : TSI_PASSES);
        }
    }
    if (point == TSW_NONE) {
        return;
    }
    for (uint32_t ending = sweep->first_ending[point]; ending != 0;
         ending = sweep->next_ending[ending - 1]) {
        add_rows(incidences, ending - 1, incidences->line_of[member[ending - 1].run], TSI_ENDS);
    }
    const uint32_t *first = &incidences->prepared.first_line[point];
    if (first[0] < first[1] && ends[first[0]][1] == point) {
        add_rows(incidences, first[0], vertex->degree, TSI_ALONE);
    }
    if (incidences->count > 1) {
        qsort(incidences->at, incidences->count, sizeof *incidences->at, compare_incidences);
    }
}

bool tsi_incidences_next(tsi_incidences *incidences) {
    const tsi_bentley_ottmann *sweep = &incidences->sweep;
    do {
        incidences->work += incidences->count + 1;
        incidences->count = 0;
        if (incidences->status == TSW_OK && incidences->work > incidences->next_report) {
            incidences->next_report = incidences->work + WORK_PER_REPORT;
            incidences->status =
                tsi_options_report(&incidences->options, sweep->point / (sweep->end + 1.0));
        }
        if (incidences->status != TSW_OK ||
            !tsi_bentley_ottmann_advance(&incidences->sweep, &incidences->vertex)) {
            return false;
        }
        list_rows(incidences);
    } while (incidences->count < 2);
    return true;
}
