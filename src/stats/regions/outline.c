/* Computes the corners and the centroid of a depth region from its bounds, exactly. */
#include "stats/regions/outline.h"
#include "base/memory.h"
#include "predicates/filters/crossings.h"

/* The dual line of (a, b) is above (X, Y, W) if X a + W b - Y > 0. The line (A, B, C) has the
 * points (B, -A, 0) and (0, -C, B). */
void tsi_bound_plane(tsi_triple *plane, const tsi_coordinates *coordinates, tsi_bound bound) {
    if (bound.other < TSI_AT_ZERO) {
        tsi_crossing_exact(plane, coordinates, (tsi_implicit_point){bound.line, bound.other});
        mpz_swap(plane->c[1], plane->c[2]);
        mpz_neg(plane->c[2], plane->c[2]);
        return;
    }
    const tsi_triple *line = &coordinates->exact_line[bound.line];
    const bool far = bound.other == TSI_AT_INFINITY;
    mpz_set(plane->c[far ? 0 : 1], line->c[1]);
    mpz_set_ui(plane->c[far ? 1 : 0], 0);
    mpz_set(plane->c[2], line->c[far ? 0 : 2]);
}

/* The bounds that are kept for each corner. */
static size_t stride_of(uint32_t corners) {
    return corners < 3 ? 2 : 1;
}

tsw_status tsi_outline_init(tsi_outline *outline, const tsi_triple *planes, const tsi_bound *bounds,
                            uint32_t count) {
    tsi_convex region;
    tsw_status status =
        tsi_convex_intersect(&region, (tsi_halfplanes){.count = count, .triples = planes}, NULL);
    const size_t stride = stride_of(region.corners);
    *outline = (tsi_outline){region.corners,
                             tsi_allocate(stride * region.corners, sizeof *outline->bound)};
    if (outline->bound == NULL) {
        status = TSW_ERR_MEMORY;
    }
    for (size_t i = 0; i < stride * region.corners && status == TSW_OK; i++) {
        outline->bound[i] =
            bounds[tsi_convex_corner(&region, (uint32_t)(i / stride)).plane[i % stride]];
    }
    tsi_convex_clear(&region);
    return status;
}

void tsi_outline_clear(tsi_outline *outline) {
    free(outline->bound);
    *outline = (tsi_outline){0};
}

void tsi_outline_corner(tsi_triple *corner, const tsi_outline *outline,
                        const tsi_coordinates *coordinates, uint32_t i) {
    const size_t stride = stride_of(outline->corners);
    tsi_triple plane[2];
    for (uint32_t k = 0; k < 2; k++) {
        tsi_triple_init(&plane[k]);
        tsi_bound_plane(&plane[k], coordinates,
                        outline->bound[(stride * i + k) % (stride * outline->corners)]);
    }
    tsi_triple_meet(corner, &plane[0], &plane[1]);
    tsi_triple_clear(&plane[0]);
    tsi_triple_clear(&plane[1]);
}

void tsi_outline_corner_q(mpq_ptr x, mpq_ptr y, const tsi_outline *outline,
                          const tsi_coordinates *coordinates, uint32_t i) {
    tsi_triple corner;
    tsi_triple_init(&corner);
    tsi_outline_corner(&corner, outline, coordinates, i);
    tsi_triple_get_q(x, y, &corner);
    tsi_triple_clear(&corner);
}
