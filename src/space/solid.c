/* With points and hyperplanes exchanged, the descent of flat.h goes from one point to the lines
 * through it, the planes through those, and so on. So the rising sequences of length d give each
 * spanned hyperplane once. A first pass only counts them, which is quick, and a second makes them.
 */
#include "space/solid.h"

typedef struct spanning {
    const tsi_system *points;
    tsi_system *planes; /* NULL during the first pass */
    tsi_descent *descent;
    uint64_t found, most;
    const tsw_options *options;
} spanning;

static void add_hyperplane(spanning *s, const tsi_flat *flat, tsi_basis *scratch, uint32_t label) {
    s->found++;
    if (s->planes != NULL) {
        (void)tsi_basis_cut(scratch, &flat->basis, &s->points->vector[label], &s->descent->context);
        tsi_vector_set(&s->planes->vector[s->planes->count], &scratch->vector[0]);
        tsi_system_keep(s->planes);
    }
}

/* The flat at `level` has its basis. The next label is at least `least`. */
static tsw_status visit(spanning *s, uint32_t level, uint32_t least) {
    tsi_flat *flat = &s->descent->level[level];
    tsi_basis *next = &s->descent->level[level + 1].basis;
    flat->members = 0;
    for (uint32_t point = 0; point < s->points->count; point++) {
        (void)tsi_flat_add(flat, &s->points->vector[point], point, true);
    }
    tsi_flat_group(flat, s->descent);
    tsw_status status = flat->basis.count > 2 ? tsi_options_report(s->options, 0) : TSW_OK;
    for (uint32_t group = 0; group < flat->groups && status == TSW_OK && s->found <= s->most;
         group++) {
        const uint32_t label = flat->label[group];
        if (label >= least && flat->basis.count == 2) {
            add_hyperplane(s, flat, next, label);
        } else if (label >= least) {
            (void)tsi_basis_cut(next, &flat->basis, &s->points->vector[label],
                                &s->descent->context);
            status = visit(s, level + 1, label + 1);
        }
    }
    return status;
}

/* The side of a hyperplane on which all points off it lie, or 0 if they are on both. */
static int side_of_points(const tsi_system *points, const tsi_vector *plane,
                          tsi_vector_context *context) {
    int side = 0;
    for (uint32_t point = 0; point < points->count; point++) {
        const int sign = tsi_vector_dot_sign(context, plane, &points->vector[point]);
        if (sign * side < 0) {
            return 0;
        }
        side = sign != 0 ? sign : side;
    }
    return side;
}

static tsw_status find_hull(tsi_system *hull, const spanning *s) {
    const tsi_system *planes = s->planes;
    tsi_vector_context *context = &s->descent->context;
    uint32_t facets = 0;
    for (uint32_t i = 0; i < planes->count; i++) {
        facets += side_of_points(s->points, &planes->vector[i], context) != 0;
    }
    const tsw_status status =
        tsi_system_init(hull, planes->width, facets, planes->bits, s->options);
    for (uint32_t i = 0; i < planes->count && status == TSW_OK; i++) {
        const int side = side_of_points(s->points, &planes->vector[i], context);
        if (side != 0) {
            tsi_vector_set(&hull->vector[hull->count], &planes->vector[i]);
            if (side > 0) {
                tsi_vector_negate(&hull->vector[hull->count]);
            }
            tsi_system_keep(hull);
        }
    }
    return status;
}

tsw_status tsi_solid_planes(tsi_system *planes, tsi_system *hull, const tsi_system *points,
                            uint32_t most, const tsw_options *options) {
    *planes = *hull = (tsi_system){0};
    const uint32_t width = points->width;
    tsw_status status =
        tsi_require_memory(options, tsi_descent_size(width, points->count, points->bits));
    if (status != TSW_OK) {
        return status;
    }
    spanning s = {.points = points,
                  .most = most,
                  .options = options,
                  .descent = tsi_descent_new(width, points->count + 1)};
    if (s.descent == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_basis_set_axes(&s.descent->level[0].basis, width, UINT32_MAX);
    status = tsi_system_rank(points).all == width ? visit(&s, 0, 0) : TSW_ERR_UNDETERMINED;
    if (status == TSW_OK && s.found > most) {
        planes->count = (uint32_t)s.found;
    } else if (status == TSW_OK) {
        status = tsi_system_init(planes, width, (uint32_t)s.found, points->bits * width, options);
        s.planes = planes;
        s.found = 0;
        if (status == TSW_OK) {
            status = visit(&s, 0, 0);
        }
        if (status == TSW_OK) {
            status = find_hull(hull, &s);
        }
    }
    tsi_descent_free(s.descent);
    return status;
}
