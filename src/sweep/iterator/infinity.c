/* The vertices at infinity. When all others have been passed, the cut has the lines in the order of
 * rising slope, so each run of parallels in it is one vertex. */
#include "predicates/rounding/irrational.h"
#include "sweep/iterator/sweep.h"

/* With 0 places it is exact. */
static tsw_status direction_near(const mpq_ptr *xy, void *owner, uint64_t line,
                                 tsi_precision precision) {
    tsw_sweep *sweep = owner;
    const tsi_prepared_input *prepared = sweep->prepared;
    const bool rational = sweep->predicates.arithmetic->rational;
    if (!rational && precision.places == 0) {
        return TSW_ERR_IRRATIONAL;
    }
    const bool vertical = tsi_row_is_vertical(
        prepared->input, *tsi_lists_items(&prepared->line_rows, (uint32_t)line));
    mpq_set_ui(xy[0], !vertical, 1);
    if (vertical) {
        mpq_set_ui(xy[1], 1, 1);
    } else if (rational) {
        const tsi_triple *exact = &prepared->coordinates.exact_line[line];
        mpz_neg(mpq_numref(xy[1]), exact->c[0]);
        mpz_set(mpq_denref(xy[1]), exact->c[1]);
        mpq_canonicalize(xy[1]);
    } else {
        tsi_irrational_slope(xy[1], &sweep->predicates, (uint32_t)line, precision);
    }
    return TSW_OK;
}

static tsw_status direction_q(const mpq_ptr *xy, void *owner, uint64_t line) {
    return direction_near(xy, owner, line, (tsi_precision){0});
}

tsw_point tsw_vertex_direction(const tsw_vertex *vertex) {
    return vertex != NULL && tsi_vertex_at_infinity(vertex)
               ? tsi_point_of(&vertex->sweep->directions, vertex->location.shallow)
               : tsi_no_point(TSW_ERR_ARGUMENT);
}

static void add_line(tsw_vertex *vertex, uint32_t line) {
    vertex->line[vertex->degree] = line;
    vertex->reach[vertex->degree++] = TSW_THROUGH;
}

bool tsi_pass_at_infinity(tsw_sweep *sweep) {
    static const tsi_point_type type = {direction_q, NULL, direction_near};
    sweep->directions = (tsi_point_source){&type, sweep, 2};
    tsw_vertex *vertex = &sweep->vertex;
    const uint32_t lines = sweep->prepared->distinct;
    for (vertex->degree = 0; sweep->far_level < lines && vertex->degree < 2;) {
        const uint32_t lowest = tsw_sweep_cut_line(sweep, sweep->far_level);
        vertex->location = (tsi_implicit_point){lowest, lowest};
        vertex->level = sweep->far_level;
        vertex->degree = 0;
        /* Parallels have consecutive numbers. */
        for (uint32_t line = lowest;
             line < lines && tsi_slope_compare(&sweep->predicates, lowest, line) == 0; line++) {
            add_line(vertex, line);
            sweep->far_level++;
        }
        if (sweep->prepared->line_at_infinity) {
            add_line(vertex, lines);
        }
    }
    return vertex->degree >= 2;
}
