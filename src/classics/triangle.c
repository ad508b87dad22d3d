/* A smallest triangle, by the sweep of the dual.
 *
 * Take its corners p, q and r in the order of x. No point is nearer than q to the line pr, so in
 * the dual no line passes between the vertex pr and the line q: that vertex is on the floor or the
 * ceiling of a face, and q is on the other. The slope of q lies between those of p and r. Merging a
 * face's floor and ceiling by slope, which is by line number, thus finds all candidates, with fewer
 * tests than the face has edges. Three lines in one vertex end the search with an area of 0.
 *
 * Few faces need that. If q is above the vertex then p has crossed it before, and if below then r
 * has. So a face is searched only if one of its edges is very short, by tsi_least_area_rules_out.
 *
 * The faces that the cut passes through have O(n) edges in all, by the zone theorem. */
#include "base/host.h"
#include "base/memory.h"
#include "classics/area.h"
#include "sweep/iterator/sweep.h"
#include <topsweep/plane.h>

enum { BYTES_PER_ROW = 256, ROOM = 10 };

/* What the sweep has seen of a face. The floor fills `edge` from the start and the ceiling from the
 * end, so slopes rise along both. */
typedef struct face {
    uint32_t *edge; /* `room`, until that is full */
    uint32_t floor_end, ceiling_start, capacity;
    bool must_search;
    uint32_t room[ROOM];
} face;

static void open_face(face *f, uint32_t floor, uint32_t ceiling) {
    f->edge = f->room;
    f->capacity = ROOM;
    f->must_search = false;
    f->floor_end = 1;
    f->ceiling_start = ROOM - 1;
    f->room[0] = floor;
    f->room[ROOM - 1] = ceiling;
}

static void free_face(face *f) {
    if (TSI_RARELY(f->edge != f->room)) {
        free(f->edge);
    }
}

static bool enlarge(face *f) {
    uint32_t *edge = tsi_allocate(f->capacity, 2 * sizeof *edge);
    if (edge == NULL) {
        return false;
    }
    memcpy(edge, f->edge, f->capacity * sizeof *edge);
    memcpy(&edge[f->capacity], f->edge, f->capacity * sizeof *edge);
    free_face(f);
    f->edge = edge;
    f->ceiling_start += f->capacity;
    f->capacity *= 2;
    return true;
}

TSI_INLINE bool has_room(face *f) {
    return !TSI_RARELY(f->floor_end == f->ceiling_start) || enlarge(f);
}

/* Each line, as its turn comes, is tried with the two of the other side that its slope is
 * between. While that side has passed none, the first line of all stands in, which does no harm.
 * Without `stand_ins`, those triangles are left out. */
static void search_face(tsi_least_area *least, const face *f, bool stand_ins) {
    const uint32_t *floor = f->edge;
    const uint32_t *ceiling = &f->edge[f->ceiling_start];
    const uint32_t *const floor_end = &f->edge[f->floor_end];
    const uint32_t *const ceiling_end = &f->edge[f->capacity];
    bool on_floor = *floor > *ceiling;
    uint32_t last_floor = on_floor ? *floor : *ceiling;
    uint32_t last_ceiling = last_floor;
    for (floor += on_floor, ceiling += !on_floor; floor < floor_end && ceiling < ceiling_end;
         floor += on_floor, ceiling += !on_floor) {
        const uint32_t below = *floor;
        const uint32_t above = *ceiling;
        on_floor = below > above;
        if (stand_ins || (on_floor ? ceiling != &f->edge[f->ceiling_start] : floor != f->edge)) {
            tsi_least_area_try(least, below, above, on_floor ? last_ceiling : last_floor);
        }
        last_floor = on_floor ? below : last_floor;
        last_ceiling = on_floor ? last_ceiling : above;
    }
}

/* For the verify build, which searches even the faces that were ruled out. */
static bool has_nothing_smaller(tsi_least_area *least, const face *f) {
    uint32_t before[3];
    memcpy(before, least->rows, sizeof before);
    search_face(least, f, false);
    return memcmp(before, least->rows, sizeof before) == 0;
}

/* Face k lies between levels k - 1 and k. The lowest and the highest are never searched. `crossed`
 * has the last line that each has crossed, and at first itself. */
static tsw_status search_faces(tsi_least_area *least, tsw_sweep *sweep, face *faces,
                               uint32_t *crossed) {
    const uint32_t lines = tsw_sweep_lines(sweep);
    for (const tsw_vertex *vertex; (vertex = tsw_sweep_next(sweep)) != NULL;) {
        const uint32_t steep = vertex->line[0];
        const uint32_t shallow = vertex->line[1];
        if (TSI_RARELY(vertex->degree > 2)) {
            tsi_least_area_try_exactly(least, steep, shallow, vertex->line[2]);
            return TSW_OK;
        }
        face *below = &faces[vertex->level];
        face *above = below + 2;
        if (!has_room(below) || !has_room(above)) {
            return TSW_ERR_MEMORY;
        }
        below->edge[--below->ceiling_start] = shallow;
        above->edge[above->floor_end++] = steep;
        if (TSI_RARELY(!tsi_least_area_rules_out(least, steep, crossed[steep], shallow))) {
            below->must_search = true;
        }
        if (TSI_RARELY(!tsi_least_area_rules_out(least, shallow, crossed[shallow], steep))) {
            above->must_search = true;
        }
        crossed[steep] = shallow;
        crossed[shallow] = steep;
        if (TSI_RARELY(below[1].must_search)) {
            search_face(least, below + 1, true);
        }
        TSI_CHECK(has_nothing_smaller(least, below + 1));
        free_face(below + 1);
        open_face(below + 1, shallow, steep);
    }
    for (uint32_t k = 1; k < lines; k++) {
        search_face(least, &faces[k], true);
    }
    return tsw_sweep_status(sweep);
}

static tsw_status run(tsi_least_area *least, tsw_sweep *sweep) {
    const uint32_t lines = tsw_sweep_lines(sweep);
    face *faces = tsi_allocate((size_t)lines + 1, sizeof *faces);
    uint32_t *crossed = tsi_allocate((size_t)lines + 1, sizeof *crossed);
    if (faces == NULL || crossed == NULL) {
        free(faces);
        free(crossed);
        return TSW_ERR_MEMORY;
    }
    for (uint32_t k = 0; k <= lines; k++) {
        open_face(&faces[k], k - 1, k);
        crossed[k] = k;
    }
    const tsw_status status = search_faces(least, sweep, faces, crossed);
    for (uint32_t k = 0; k <= lines; k++) {
        free_face(&faces[k]);
    }
    free(faces);
    free(crossed);
    return status;
}

tsw_status tsw_smallest_triangle(mpq_ptr area, uint32_t rows[3], const tsw_input *points,
                                 const tsw_options *options) {
    if (area == NULL || rows == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    const tsw_options inner = tsi_options_inner(options);
    tsi_prepared_input dual;
    tsw_sweep *sweep = NULL;
    tsw_status status = tsi_prepare_dual(&dual, points, BYTES_PER_ROW, options);
    if (status == TSW_OK) {
        status = tsi_sweep_open(&sweep, &dual, TSI_WHOLE_PLANE, &inner);
    }
    if (status == TSW_OK && points->rows < 3) {
        status = TSW_ERR_UNDETERMINED;
    }
    if (status == TSW_OK) {
        const fenv_t callers = tsi_traps_suspend(); /* the filters take NaN for "out of range" */
        tsi_least_area least;
        status = tsi_least_area_init(&least, &dual, points);
        if (status == TSW_OK && !least.flat) {
            status = run(&least, sweep);
        }
        if (status == TSW_OK) {
            tsi_least_area_get(area, rows, &least);
        }
        tsi_least_area_clear(&least);
        tsi_traps_restore(&callers);
    }
    tsw_sweep_free(sweep);
    tsi_prepared_clear(&dual);
    return status;
}
