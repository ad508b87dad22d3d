/* The depth-first search of cells.h. It always goes above a hyperplane first, and keeps the other
 * half for later. */
#include "space/cells.h"

#include "base/memory.h"

enum { CELLS_PER_REPORT = 256 };

tsw_status tsi_cell_search_init(tsi_cell_search *search, const tsi_system *planes,
                                const tsw_options *options) {
    *search = (tsi_cell_search){.planes = planes,
                                .pending = tsi_allocate(planes->count, sizeof *search->pending),
                                .side = tsi_allocate(planes->count, sizeof *search->side),
                                .share = 1};
    tsi_vector_context_init(&search->context);
    tsi_vector_init(&search->point);
    if (search->pending == NULL || search->side == NULL) {
        return TSW_ERR_MEMORY;
    }
    return tsi_cone_stack_init(&search->stack, &search->cone, planes->width, planes->count,
                               &search->context, options);
}

void tsi_cell_search_clear(tsi_cell_search *search) {
    if (search->planes != NULL) {
        tsi_cone_stack_clear(&search->stack);
        tsi_vector_clear(&search->point);
        tsi_vector_context_clear(&search->context);
        free(search->pending);
        free(search->side);
    }
}

static tsw_status take_half(tsi_cell_search *search, uint32_t plane, int side) {
    search->side[plane] = (int8_t)side;
    return tsi_cone_cut(&search->stack, &search->cone, &search->cone,
                        &search->planes->vector[plane], plane, side);
}

tsw_status tsi_cell_search_next(tsi_cell_search *search, bool *found) {
    *found = search->cells == 0 || search->pending_count > 0;
    if (!*found) {
        return TSW_OK;
    }
    tsw_status status = search->cells % CELLS_PER_REPORT == 0
                            ? tsi_options_report(search->stack.options, search->stack.done)
                            : TSW_OK;
    uint32_t plane = 0;
    if (search->cells++ > 0 && status == TSW_OK) {
        const tsi_pending_half half = search->pending[--search->pending_count];
        search->cone = half.cone;
        search->share = half.share;
        tsi_cone_stack_return(&search->stack, &half.cone);
        status = take_half(search, half.plane, -1);
        plane = half.plane + 1;
    }
    for (; plane < search->planes->count && status == TSW_OK; plane++) {
        search->side[plane] =
            (int8_t)tsi_cone_side(&search->stack, &search->cone, &search->planes->vector[plane]);
        if (search->side[plane] == 0) {
            search->share = search->share > 0x1p-100 ? search->share / 2 : 0;
            search->pending[search->pending_count++] =
                (tsi_pending_half){search->cone, plane, search->share};
            status = take_half(search, plane, 1);
        }
    }
    search->stack.done += search->share;
    return status;
}

bool tsi_cell_search_bounded(const tsi_cell_search *search) {
    bool bounded = search->cone.lines == 0;
    for (uint32_t ray = 0; ray < search->cone.rays && bounded; ray++) {
        bounded = tsi_vector_sign(tsi_cone_ray(&search->stack, &search->cone, ray),
                                  search->planes->width - 1) > 0;
    }
    return bounded;
}

/* What weighs a ray in a sum: the bits of a vertex's last entry, or those of a direction. */
static uint32_t weight_bits(const tsi_vector *ray) {
    const uint32_t bits = tsi_vector_entry_bits(ray, ray->width - 1);
    return bits > 0 ? bits : ray->bits;
}

/* Any sum of positive multiples of all rays is inside. Multiples by powers of two give the rays
 * about equal weight, and keep the fractions no longer than those of a vertex. */
const tsi_vector *tsi_cell_search_point(tsi_cell_search *search) {
    const uint32_t width = search->planes->width;
    uint32_t most = 0;
    for (uint32_t ray = 0; ray < search->cone.rays; ray++) {
        const uint32_t bits = weight_bits(tsi_cone_ray(&search->stack, &search->cone, ray));
        most = bits > most ? bits : most;
    }
    tsi_vector_set_unit(&search->point, width, width);
    for (uint32_t ray = 0; ray < search->cone.rays; ray++) {
        const tsi_vector *vector = tsi_cone_ray(&search->stack, &search->cone, ray);
        tsi_vector_add_shifted(&search->point, vector, most - weight_bits(vector),
                               &search->context);
    }
    return &search->point;
}
