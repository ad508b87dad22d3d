/* Creates and frees a DCEL, and answers the public questions about it. Each checks its index and
 * reads an array. */
#include "subdivision/dcel.h"
#include "base/memory.h"
#include "base/search.h"
#include "input/row_lists.h"

static tsw_status prepare_rounding(tsw_dcel *dcel) {
    tsi_predicates predicates;
    TSI_TRY(tsi_shared_rounding_init(&dcel->rounding, &dcel->prepared.coordinates));
    TSI_TRY(tsi_predicates_init_brief(&predicates, &dcel->prepared.coordinates));
    for (uint32_t vertex = 0; vertex < dcel->vertices; vertex++) {
        tsi_shared_rounding_note(&dcel->rounding, &predicates, dcel->vertex[vertex].location);
    }
    tsi_predicates_clear(&predicates);
    return TSW_OK;
}

static tsw_status fill(tsw_dcel *dcel, const tsw_input *input, const tsw_options *options) {
    tsi_dcel_sizes sizes;
    TSI_TRY(tsi_prepare(&dcel->prepared, input, options));
    TSI_TRY(tsi_dcel_measure(&sizes, &dcel->prepared, options));
    TSI_TRY(tsi_dcel_build(dcel, &sizes, options));
    return prepare_rounding(dcel);
}

tsw_status tsw_dcel_new(tsw_dcel **dcel, const tsw_input *input, const tsw_options *options) {
    if (!dcel) {
        return TSW_ERR_ARGUMENT;
    }
    *dcel = tsi_allocate(1, sizeof **dcel);
    if (!*dcel) {
        return TSW_ERR_MEMORY;
    }
    (*dcel)->self = *dcel;
    (*dcel)->points = tsi_points_shared(&(*dcel)->rounding);
    atomic_init(&(*dcel)->holders, 1);
    const tsw_status status = fill(*dcel, input, options);
    if (status != TSW_OK) {
        tsw_dcel_free(*dcel);
        *dcel = NULL;
    }
    return status;
}

tsw_dcel *tsi_dcel_hold(const tsw_dcel *dcel) {
    atomic_fetch_add(&dcel->self->holders, 1);
    return dcel->self;
}

void tsw_dcel_free(tsw_dcel *dcel) {
    if (!dcel || atomic_fetch_sub(&dcel->holders, 1) > 1) {
        return;
    }
    tsi_shared_rounding_clear(&dcel->rounding);
    tsi_cover_clear(&dcel->cover);
    tsi_prepared_clear(&dcel->prepared);
    free(dcel->vertex);
    free(dcel->half);
    free(dcel->carrier);
    free(dcel->boundary);
    free(dcel->holes.key);
    free(dcel->isolated.key);
    free(dcel->under_source);
    free(dcel);
}

uint32_t tsw_dcel_vertices(const tsw_dcel *dcel) {
    return dcel ? dcel->vertices : 0;
}

uint32_t tsw_dcel_edges(const tsw_dcel *dcel) {
    return dcel ? dcel->edges : 0;
}

uint32_t tsw_dcel_faces(const tsw_dcel *dcel) {
    return dcel ? dcel->faces : 0;
}

/* --- Half-edges --- */

static bool has_half_edge(const tsw_dcel *dcel, uint32_t half_edge) {
    return dcel && half_edge / 2 < dcel->edges;
}

uint32_t tsw_dcel_twin(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? half_edge ^ 1 : TSW_NONE;
}

uint32_t tsw_dcel_next(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? dcel->half[half_edge].next : TSW_NONE;
}

uint32_t tsw_dcel_previous(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? dcel->half[half_edge].previous : TSW_NONE;
}

uint32_t tsw_dcel_origin(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? dcel->half[half_edge].origin : TSW_NONE;
}

uint32_t tsw_dcel_face(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? dcel->half[half_edge].face : TSW_NONE;
}

uint32_t tsw_dcel_around(const tsw_dcel *dcel, uint32_t half_edge) {
    return has_half_edge(dcel, half_edge) ? dcel->half[half_edge].previous ^ 1 : TSW_NONE;
}

uint32_t tsw_dcel_line(const tsw_dcel *dcel, uint32_t half_edge) {
    if (!has_half_edge(dcel, half_edge)) {
        return TSW_NONE;
    }
    const uint32_t carrier = dcel->carrier[half_edge / 2];
    return dcel->prepared.kind == TSW_SEGMENTS ? dcel->cover.link[carrier].line : carrier;
}

uint32_t tsw_dcel_rows(uint32_t *rows, uint32_t room, const tsw_dcel *dcel, uint32_t half_edge) {
    if (!has_half_edge(dcel, half_edge)) {
        return 0;
    }
    const uint32_t carrier = dcel->carrier[half_edge / 2];
    if (dcel->prepared.kind != TSW_SEGMENTS) {
        return tsi_rows_of_line(rows, room, &dcel->prepared, carrier);
    }
    const uint32_t left = dcel->half[half_edge - half_edge % 2].origin;
    return tsi_cover_rows(rows, room, &dcel->cover, &dcel->prepared, carrier, left);
}

/* --- Vertices --- */

uint32_t tsw_dcel_leaving(const tsw_dcel *dcel, uint32_t vertex) {
    return dcel && vertex < dcel->vertices ? dcel->vertex[vertex].leaving : TSW_NONE;
}

uint32_t tsw_dcel_neighbours(uint32_t *vertices, uint32_t room, const tsw_dcel *dcel,
                             uint32_t vertex) {
    const uint32_t first = tsw_dcel_leaving(dcel, vertex);
    uint32_t length = 0;
    for (uint32_t h = first; h != TSW_NONE && (length == 0 || h != first); length++) {
        if (vertices && length < room) {
            vertices[length] = dcel->half[h ^ 1].origin;
        }
        h = tsw_dcel_around(dcel, h);
    }
    return length;
}

uint32_t tsw_dcel_ends(uint32_t *rows, uint32_t room, const tsw_dcel *dcel, uint32_t vertex) {
    if (!dcel || vertex >= dcel->vertices || dcel->vertex[vertex].location.steep != TSW_NONE) {
        return 0;
    }
    return tsi_rows_of_point(rows, room, &dcel->prepared, dcel->vertex[vertex].location.shallow);
}

tsw_point tsw_dcel_point(const tsw_dcel *dcel, uint32_t vertex) {
    if (!dcel || vertex >= dcel->vertices) {
        return tsi_no_point(dcel && vertex == TSW_NONE ? TSW_ERR_NOT_FINITE : TSW_ERR_ARGUMENT);
    }
    return tsi_point_at(&dcel->points, dcel->vertex[vertex].location);
}

/* --- Faces --- */

uint32_t tsw_dcel_boundary(const tsw_dcel *dcel, uint32_t face) {
    return dcel && face < dcel->faces ? dcel->boundary[face] : TSW_NONE;
}

bool tsw_dcel_bounded(const tsw_dcel *dcel, uint32_t face) {
    return tsw_dcel_origin(dcel, tsw_dcel_boundary(dcel, face)) != TSW_NONE;
}

/* The number of items in faces before this one. */
static uint32_t items_before(const tsi_contents *contents, uint64_t face) {
    tsi_bisection search = tsi_bisection_of(0, contents->count);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, contents->key[search.middle] >> 32 < face);
    }
    return search.low;
}

static uint32_t items_in(const tsi_contents *contents, uint64_t face) {
    return items_before(contents, face + 1) - items_before(contents, face);
}

static uint32_t item_in(const tsi_contents *contents, uint32_t face, uint32_t i) {
    const uint32_t first = items_before(contents, face);
    const bool exists = i < contents->count - first && contents->key[first + i] >> 32 == face;
    return exists ? (uint32_t)contents->key[first + i] : TSW_NONE;
}

uint32_t tsw_dcel_holes(const tsw_dcel *dcel, uint32_t face) {
    return dcel ? items_in(&dcel->holes, face) : 0;
}

uint32_t tsw_dcel_hole(const tsw_dcel *dcel, uint32_t face, uint32_t i) {
    return dcel ? item_in(&dcel->holes, face, i) : TSW_NONE;
}

uint32_t tsw_dcel_isolated_points(const tsw_dcel *dcel, uint32_t face) {
    return dcel ? items_in(&dcel->isolated, face) : 0;
}

uint32_t tsw_dcel_isolated_point(const tsw_dcel *dcel, uint32_t face, uint32_t i) {
    return dcel ? item_in(&dcel->isolated, face, i) : TSW_NONE;
}
