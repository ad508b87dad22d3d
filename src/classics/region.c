/* The public intersection of half-planes: converts the rows to triples for convex.c, and answers
 * questions about the result. */
#include "base/memory.h"
#include "base/options.h"
#include "classics/convex.h"
#include "input/input.h"

enum { BYTES_A_ROW = 512, REPORT_EVERY = 1 << 14 };

struct tsw_region {
    tsi_convex convex;
    tsi_triple *direction; /* of each edge, with W = 0 */
    tsi_point_source points;
};

/* The index of a point tells whether it is a direction, and then its number. */
static tsw_status point_q(const mpq_ptr *xy, void *owner, uint64_t index) {
    const tsw_region *region = owner;
    const uint32_t i = tsi_index_low(index);
    if (tsi_index_high(index) == 0) {
        tsi_triple_get_q(xy[0], xy[1], &region->convex.corner[i]);
    } else {
        mpq_set_z(xy[0], region->direction[i].c[0]);
        mpq_set_z(xy[1], region->direction[i].c[1]);
    }
    return TSW_OK;
}

static tsw_status read_planes(tsi_triple *plane, const tsw_input *input,
                              const tsw_options *options) {
    tsw_status status = TSW_OK;
    mpq_t value[3];
    mpq_inits(value[0], value[1], value[2], NULL);
    for (uint32_t row = 0; row < input->rows && status == TSW_OK; row++) {
        for (int k = 0; k < 3; k++) {
            tsi_number_get_q(value[k], &tsi_input_row(input, row)[k]);
        }
        mpq_neg(value[0], value[0]);
        mpq_neg(value[1], value[1]);
        tsi_triple_set_q(&plane[row], value[0], value[1], value[2]);
        if (row % REPORT_EVERY == 0) {
            status = tsi_options_report(options, 0.5 * row / input->rows);
        }
    }
    mpq_clears(value[0], value[1], value[2], NULL);
    return status;
}

static tsw_status keep_directions(tsw_region *region, const tsi_triple *plane) {
    region->direction = tsi_triples_new(region->convex.edges);
    if (region->direction == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpz_t scratch;
    mpz_init(scratch);
    for (uint32_t i = 0; i < region->convex.edges; i++) {
        const tsi_triple *normal = &plane[region->convex.edge[i]];
        mpz_set(region->direction[i].c[0], normal->c[1]);
        mpz_neg(region->direction[i].c[1], normal->c[0]);
        tsi_triple_reduce(&region->direction[i], scratch);
    }
    mpz_clear(scratch);
    return TSW_OK;
}

static tsw_status intersect(tsw_region *region, const tsw_input *input,
                            const tsw_options *options) {
    tsi_triple *plane = tsi_triples_new(input->rows);
    if (plane == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsw_status status = read_planes(plane, input, options);
    if (status == TSW_OK) {
        status = tsi_convex_intersect(&region->convex, plane, input->rows, options);
    }
    if (status == TSW_OK) {
        status = keep_directions(region, plane);
    }
    tsi_triples_free(plane, input->rows);
    return status;
}

tsw_status tsw_region_new(tsw_region **region, const tsw_input *halfplanes,
                          const tsw_options *options) {
    if (region == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *region = NULL;
    if (halfplanes == NULL || halfplanes->kind != TSW_HALFPLANES) {
        return TSW_ERR_ARGUMENT;
    }
    tsw_status status =
        tsi_require_memory(options, (uint64_t)halfplanes->rows * BYTES_A_ROW + halfplanes->bits);
    if (status != TSW_OK) {
        return status;
    }
    tsw_region *made = tsi_allocate(1, sizeof *made);
    status = made != NULL ? intersect(made, halfplanes, options) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        static const tsi_point_type type = {point_q, NULL, NULL};
        made->points = (tsi_point_source){&type, made, 2};
        *region = made;
    } else {
        tsw_region_free(made);
    }
    return status;
}

void tsw_region_free(tsw_region *region) {
    if (region != NULL) {
        tsi_triples_free(region->direction, region->convex.edges);
        tsi_convex_clear(&region->convex);
        free(region);
    }
}

tsw_shape tsw_region_shape(const tsw_region *region) {
    return region != NULL ? region->convex.shape : TSW_SHAPE_EMPTY;
}

uint32_t tsw_region_corners(const tsw_region *region) {
    return region != NULL ? region->convex.corners : 0;
}

tsw_point tsw_region_corner(const tsw_region *region, uint32_t corner) {
    return corner < tsw_region_corners(region) ? tsi_point_of(&region->points, corner)
                                               : tsi_no_point(TSW_ERR_ARGUMENT);
}

uint32_t tsw_region_edges(const tsw_region *region) {
    return region != NULL ? region->convex.edges : 0;
}

uint32_t tsw_region_edge_row(const tsw_region *region, uint32_t edge) {
    return edge < tsw_region_edges(region) ? region->convex.edge[edge] : TSW_NONE;
}

tsw_point tsw_region_direction(const tsw_region *region, uint32_t edge) {
    return edge < tsw_region_edges(region) ? tsi_point_of(&region->points, tsi_index_of(1, edge))
                                           : tsi_no_point(TSW_ERR_ARGUMENT);
}
