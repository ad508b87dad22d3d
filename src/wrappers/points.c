/* The functions that take a point of a result and give its coordinates in one call. Each is the
 * result's tsw_point, passed on to <topsweep/point.h>. New results need none of these. */
#include "number/results.h"
#include "sweep/iterator/sweep.h"
#include <topsweep.h>

static tsw_status get_q(mpq_ptr x, mpq_ptr y, tsw_point point) {
    return tsw_point_q((mpq_ptr[]){x, y}, point);
}

static tsw_status get_fr(mpfr_ptr x, mpfr_ptr y, tsw_point point, mpfr_rnd_t rounding) {
    return tsw_point_fr((mpfr_ptr[]){x, y}, point, rounding);
}

static tsw_status get_str(char **x, char **y, tsw_point point, uint32_t digits) {
    char *text[2] = {NULL, NULL};
    const tsw_status status = tsw_point_str(x != NULL && y != NULL ? text : NULL, point, digits);
    if (x != NULL) {
        *x = text[0];
    }
    if (y != NULL) {
        *y = text[1];
    }
    return status;
}

tsw_status tsw_vertex_point_q(mpq_ptr x, mpq_ptr y, const tsw_vertex *vertex) {
    return get_q(x, y, tsw_vertex_point(vertex));
}

/* This one is called in hot loops, so it takes the direct way. */
tsw_status tsw_vertex_point_d(double xy[2], const tsw_vertex *vertex) {
    return vertex != NULL && !tsi_vertex_at_infinity(vertex)
               ? tsi_implicit_get_d(xy, &vertex->sweep->predicates, vertex->location)
               : tsw_point_d(xy, tsw_vertex_point(vertex));
}

tsw_status tsw_vertex_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_vertex *vertex,
                               mpfr_rnd_t rounding) {
    return get_fr(x, y, tsw_vertex_point(vertex), rounding);
}

tsw_status tsw_vertex_point_str(char **x, char **y, const tsw_vertex *vertex, uint32_t digits) {
    return get_str(x, y, tsw_vertex_point(vertex), digits);
}

tsw_status tsw_edge_point_q(mpq_ptr x, mpq_ptr y, const tsw_edge *edge, uint32_t end) {
    return get_q(x, y, tsw_edge_point(edge, end));
}

tsw_status tsw_edge_point_d(double xy[2], const tsw_edge *edge, uint32_t end) {
    return tsw_point_d(xy, tsw_edge_point(edge, end));
}

tsw_status tsw_edge_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_edge *edge, uint32_t end,
                             mpfr_rnd_t rounding) {
    return get_fr(x, y, tsw_edge_point(edge, end), rounding);
}

tsw_status tsw_edge_point_str(char **x, char **y, const tsw_edge *edge, uint32_t end,
                              uint32_t digits) {
    return get_str(x, y, tsw_edge_point(edge, end), digits);
}

tsw_status tsw_face_point_q(mpq_ptr x, mpq_ptr y, const tsw_face *face, uint32_t i) {
    return get_q(x, y, tsw_face_point(face, i));
}

tsw_status tsw_face_point_d(double xy[2], const tsw_face *face, uint32_t i) {
    return tsw_point_d(xy, tsw_face_point(face, i));
}

tsw_status tsw_face_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_face *face, uint32_t i,
                             mpfr_rnd_t rounding) {
    return get_fr(x, y, tsw_face_point(face, i), rounding);
}

tsw_status tsw_face_point_str(char **x, char **y, const tsw_face *face, uint32_t i,
                              uint32_t digits) {
    return get_str(x, y, tsw_face_point(face, i), digits);
}

tsw_status tsw_dcel_point_q(mpq_ptr x, mpq_ptr y, const tsw_dcel *dcel, uint32_t vertex) {
    return get_q(x, y, tsw_dcel_point(dcel, vertex));
}

tsw_status tsw_dcel_point_d(double xy[2], const tsw_dcel *dcel, uint32_t vertex) {
    return tsw_point_d(xy, tsw_dcel_point(dcel, vertex));
}

tsw_status tsw_dcel_point_fr(mpfr_ptr x, mpfr_ptr y, const tsw_dcel *dcel, uint32_t vertex,
                             mpfr_rnd_t rounding) {
    return get_fr(x, y, tsw_dcel_point(dcel, vertex), rounding);
}

tsw_status tsw_dcel_point_str(char **x, char **y, const tsw_dcel *dcel, uint32_t vertex,
                              uint32_t digits) {
    return get_str(x, y, tsw_dcel_point(dcel, vertex), digits);
}

tsw_status tsw_pair_point_q(mpq_ptr x, mpq_ptr y, const tsw_pair *pair, uint32_t i) {
    return get_q(x, y, tsw_pair_point(pair, i));
}

tsw_status tsw_pair_point_d(double xy[2], const tsw_pair *pair, uint32_t i) {
    return tsw_point_d(xy, tsw_pair_point(pair, i));
}

tsw_status tsw_pair_point_str(char **x, char **y, const tsw_pair *pair, uint32_t i,
                              uint32_t digits) {
    return get_str(x, y, tsw_pair_point(pair, i), digits);
}

tsw_status tsw_crossing_point_q(mpq_ptr x, mpq_ptr y, const tsw_crossing *crossing) {
    return get_q(x, y, tsw_crossing_point(crossing));
}

tsw_status tsw_crossing_point_d(double xy[2], const tsw_crossing *crossing) {
    return tsw_point_d(xy, tsw_crossing_point(crossing));
}

tsw_status tsw_crossing_point_str(char **x, char **y, const tsw_crossing *crossing,
                                  uint32_t digits) {
    return get_str(x, y, tsw_crossing_point(crossing), digits);
}

tsw_status tsw_fault_point_q(mpq_ptr x, mpq_ptr y, const tsw_faults *faults, size_t fault) {
    return get_q(x, y, tsw_fault_point(faults, fault));
}

tsw_status tsw_fault_point_d(double xy[2], const tsw_faults *faults, size_t fault) {
    return tsw_point_d(xy, tsw_fault_point(faults, fault));
}

tsw_status tsw_fault_point_str(char **x, char **y, const tsw_faults *faults, size_t fault,
                               uint32_t digits) {
    return get_str(x, y, tsw_fault_point(faults, fault), digits);
}

tsw_status tsw_region_corner_q(mpq_ptr x, mpq_ptr y, const tsw_region *region, uint32_t corner) {
    return get_q(x, y, tsw_region_corner(region, corner));
}

tsw_status tsw_region_corner_d(double xy[2], const tsw_region *region, uint32_t corner) {
    return tsw_point_d(xy, tsw_region_corner(region, corner));
}

tsw_status tsw_region_corner_str(char **x, char **y, const tsw_region *region, uint32_t corner,
                                 uint32_t digits) {
    return get_str(x, y, tsw_region_corner(region, corner), digits);
}

tsw_status tsw_region_direction_q(mpq_ptr x, mpq_ptr y, const tsw_region *region, uint32_t edge) {
    return get_q(x, y, tsw_region_direction(region, edge));
}

tsw_status tsw_region_direction_d(double xy[2], const tsw_region *region, uint32_t edge) {
    return tsw_point_d(xy, tsw_region_direction(region, edge));
}

tsw_status tsw_region_direction_str(char **x, char **y, const tsw_region *region, uint32_t edge,
                                    uint32_t digits) {
    return get_str(x, y, tsw_region_direction(region, edge), digits);
}

tsw_status tsw_contours_corner_q(mpq_ptr x, mpq_ptr y, const tsw_contours *contours, uint32_t i,
                                 uint32_t corner) {
    return get_q(x, y, tsw_contours_corner(contours, i, corner));
}

tsw_status tsw_contours_corner_d(double xy[2], const tsw_contours *contours, uint32_t i,
                                 uint32_t corner) {
    return tsw_point_d(xy, tsw_contours_corner(contours, i, corner));
}

tsw_status tsw_contours_corner_str(char **x, char **y, const tsw_contours *contours, uint32_t i,
                                   uint32_t corner, uint32_t digits) {
    return get_str(x, y, tsw_contours_corner(contours, i, corner), digits);
}

tsw_status tsw_contours_centroid_q(mpq_ptr x, mpq_ptr y, const tsw_contours *contours, uint32_t i) {
    return get_q(x, y, tsw_contours_centroid(contours, i));
}

tsw_status tsw_contours_centroid_d(double xy[2], const tsw_contours *contours, uint32_t i) {
    return tsw_point_d(xy, tsw_contours_centroid(contours, i));
}

tsw_status tsw_contours_centroid_str(char **x, char **y, const tsw_contours *contours, uint32_t i,
                                     uint32_t digits) {
    return get_str(x, y, tsw_contours_centroid(contours, i), digits);
}

tsw_status tsw_bagplot_corner_q(mpq_ptr x, mpq_ptr y, const tsw_bagplot *bagplot,
                                tsw_bagplot_part part, uint32_t corner) {
    return get_q(x, y, tsw_bagplot_corner(bagplot, part, corner));
}

tsw_status tsw_bagplot_corner_d(double xy[2], const tsw_bagplot *bagplot, tsw_bagplot_part part,
                                uint32_t corner) {
    return tsw_point_d(xy, tsw_bagplot_corner(bagplot, part, corner));
}

tsw_status tsw_bagplot_corner_str(char **x, char **y, const tsw_bagplot *bagplot,
                                  tsw_bagplot_part part, uint32_t corner, uint32_t digits) {
    return get_str(x, y, tsw_bagplot_corner(bagplot, part, corner), digits);
}

tsw_status tsw_space_face_point_d(double *point, const tsw_space_face *face) {
    return tsw_point_d(point, tsw_space_face_point(face));
}

tsw_status tsw_space_face_point_str(char **value, const tsw_space_face *face, uint32_t axis,
                                    uint32_t digits) {
    tsi_results exact;
    tsi_results_init(&exact, 1);
    const tsw_status status = tsw_space_face_point_q(exact.value[0], face, axis);
    return tsi_results_to_str(&value, &exact, digits, status);
}
