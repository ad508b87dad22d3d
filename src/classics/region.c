/* The public intersection of half-planes. It holds the input, and computes a corner or a direction
 * from its rows when that is asked for. */
#include "base/memory.h"
#include "base/options.h"
#include "classics/convex.h"
#include "input/input.h"
#include "predicates/rounding/evaluate.h"

enum { BYTES_PER_ROW = 80 };

struct tsw_region {
    tsi_convex convex;
    tsw_input *input;
    tsi_point_source corners, directions;
};

static tsi_halfplanes planes_of(const tsw_input *input) {
    return (tsi_halfplanes){.count = input->rows, .rows = tsi_input_numbers(input)};
}

static tsi_operand corner_of(tsi_halfplane made[2], const tsw_region *region, uint64_t corner) {
    return tsi_corner_operand(made, planes_of(region->input),
                              tsi_convex_corner(&region->convex, (uint32_t)corner));
}

static tsw_status corner_q(const mpq_ptr *xy, void *region, uint64_t index) {
    tsi_halfplane made[2];
    const tsi_operand corner = corner_of(made, region, index);
    tsi_triple exact;
    tsi_loose_init_exact(&exact, &corner);
    tsi_triple_get_q(xy[0], xy[1], &exact);
    tsi_triple_clear(&exact);
    return TSW_OK;
}

static tsw_status corner_d(double *xy, void *region, uint64_t index) {
    tsi_halfplane made[2];
    const tsi_operand corner = corner_of(made, region, index);
    tsi_loose_get_d(xy, &corner);
    return TSW_OK;
}

/* The positive multiple of (-b, a) whose entries are coprime integers. */
static tsw_status direction_q(const mpq_ptr *xy, void *owner, uint64_t edge) {
    const tsw_region *region = owner;
    const tsi_number *row = tsi_input_row(region->input, region->convex.edge[edge]);
    tsi_number_get_q(xy[0], &row[1]);
    tsi_number_get_q(xy[1], &row[0]);
    mpq_neg(xy[0], xy[0]);
    tsi_triple direction;
    tsi_triple_init(&direction);
    tsi_triple_set_q(&direction, xy[0], xy[1], NULL);
    mpz_set_ui(direction.c[2], 0);
    tsi_triple_reduce(&direction, mpq_numref(xy[0]));
    mpq_set_z(xy[0], direction.c[0]);
    mpq_set_z(xy[1], direction.c[1]);
    tsi_triple_clear(&direction);
    return TSW_OK;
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
    TSI_TRY(tsi_require_memory(options, (uint64_t)halfplanes->rows * BYTES_PER_ROW));
    tsw_region *made = tsi_allocate(1, sizeof *made);
    if (made == NULL) {
        return TSW_ERR_MEMORY;
    }
    static const tsi_point_type corner = {corner_q, corner_d, NULL};
    static const tsi_point_type direction = {direction_q, NULL, NULL};
    made->input = tsi_input_hold(halfplanes);
    made->corners = (tsi_point_source){&corner, made, 2};
    made->directions = (tsi_point_source){&direction, made, 2};
    const tsw_status status = tsi_convex_intersect(&made->convex, planes_of(halfplanes), options);
    if (status == TSW_OK) {
        *region = made;
    } else {
        tsw_region_free(made);
    }
    return status;
}

void tsw_region_free(tsw_region *region) {
    if (region != NULL) {
        tsi_convex_clear(&region->convex);
        tsw_input_free(region->input);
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
    return corner < tsw_region_corners(region) ? tsi_point_of(&region->corners, corner)
                                               : tsi_no_point(TSW_ERR_ARGUMENT);
}

uint32_t tsw_region_edges(const tsw_region *region) {
    return region != NULL ? region->convex.edges : 0;
}

uint32_t tsw_region_edge_row(const tsw_region *region, uint32_t edge) {
    return edge < tsw_region_edges(region) ? region->convex.edge[edge] : TSW_NONE;
}

tsw_point tsw_region_direction(const tsw_region *region, uint32_t edge) {
    return edge < tsw_region_edges(region) ? tsi_point_of(&region->directions, edge)
                                           : tsi_no_point(TSW_ERR_ARGUMENT);
}
