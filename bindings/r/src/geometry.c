/* The calls behind arrangement_counts and crossings. */
#include "values.h"

#include "common/nodes.h"

static SEXP counts_in_the_plane(const tsw_counts *counts) {
    SEXP result = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"inputs", "distinct", "vertices", "crossings", "edges", "faces",
                                 "bounded_faces", "pairs", "multiplicity", ""}));
    for (int quantity = TSW_COUNT_INPUTS; quantity <= TSW_COUNT_PAIRS; quantity++) {
        SET_VECTOR_ELT(result, quantity,
                       count_value(tsw_counts_get(counts, (tsw_quantity)quantity)));
    }
    const uint32_t most = tsw_counts_max_multiplicity(counts);
    uint64_t *crossings = counts_room(most);
    for (uint32_t k = 0; k < most; k++) {
        crossings[k] = tsw_counts_multiplicity(counts, k + 1);
    }
    SET_VECTOR_ELT(result, TSW_COUNT_PAIRS + 1, counts_value(crossings, most));
    UNPROTECT(1);
    return result;
}

/* The coefficients of the characteristic polynomial come without their signs, which alternate. */
static SEXP counts_in_space(const tsw_counts *counts) {
    const uint32_t top = tsw_counts_dimension(counts);
    uint64_t faces[TSW_MAX_DIMENSION + 1];
    uint64_t bounded[TSW_MAX_DIMENSION + 1];
    uint64_t coefficients[TSW_MAX_DIMENSION + 1];
    for (uint32_t k = 0; k <= top; k++) {
        const int64_t coefficient = tsw_counts_characteristic(counts, top - k);
        faces[k] = tsw_counts_faces(counts, k);
        bounded[k] = tsw_counts_bounded_faces(counts, k);
        coefficients[k] = (uint64_t)(coefficient < 0 ? -coefficient : coefficient);
    }
    SEXP result = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"inputs", "distinct", "dimension", "faces_by_dimension", "cells",
                                 "bounded_by_dimension", "bounded_cells", "characteristic", ""}));
    SET_VECTOR_ELT(result, 0, count_value(tsw_counts_get(counts, TSW_COUNT_INPUTS)));
    SET_VECTOR_ELT(result, 1, count_value(tsw_counts_get(counts, TSW_COUNT_DISTINCT)));
    SET_VECTOR_ELT(result, 2, count_value(top));
    SET_VECTOR_ELT(result, 3, counts_value(faces, top + 1));
    SET_VECTOR_ELT(result, 4, count_value(faces[top]));
    SET_VECTOR_ELT(result, 5, counts_value(bounded, top + 1));
    SET_VECTOR_ELT(result, 6, count_value(bounded[top]));
    SET_VECTOR_ELT(result, 7, counts_value(coefficients, top + 1));
    if (tsw_counts_confined(counts)) {
        result = Rf_lengthgets(result, 5);
    }
    UNPROTECT(1);
    return result;
}

SEXP counts_body(call *c) {
    const tsw_kind kind = (tsw_kind)Rf_asInteger(call_argument(c, "kind"));
    if (kind == TSW_NGON) {
        call_check(
            c, tsw_input_new_ngon(&c->input[0], (uint32_t)Rf_asInteger(call_argument(c, "rows"))));
    } else {
        (void)call_input(c, 0, "rows", kind);
    }
    if (kind != TSW_PLANES && kind != TSW_SPACE_POINTS) {
        call_check(c, tsw_count(&c->counts, c->input[0], c->options));
        return counts_in_the_plane(c->counts);
    }
    const tsw_input *within = call_input(c, 1, "within", TSW_PLANES);
    const tsw_status status = tsw_space_count(&c->counts, c->input[0], within, c->options);
    if (status == TSW_ERR_UNDETERMINED) {
        Rf_error("the points lie in one hyperplane, so they make no solid");
    }
    call_check(c, status);
    return counts_in_space(c->counts);
}

static SEXP by_shape(const call *c, uint32_t layer) {
    const uint32_t count = tsw_shapes_count(c->shapes[layer]);
    uint64_t *crossings = counts_room(count);
    (void)tsw_crossings_by_shape(crossings, count, c->crossings, layer);
    return counts_value(crossings, count);
}

static void list_crossings(call *c, SEXP pairs, SEXP points) {
    const size_t count = (size_t)Rf_nrows(points);
    call_check(c, tsw_crossing_list_new(&c->list, c->shapes[0], c->shapes[1], c->options));
    for (size_t i = 0; i < count; i++) {
        const tsw_crossing *crossing = tsw_crossing_list_next(c->list);
        call_check(c, tsw_crossing_list_status(c->list));
        set_point(c, points, i, tsw_crossing_point(crossing));
        INTEGER(pairs)[i] = (int)tsw_crossing_shape(crossing, 0) + 1;
        INTEGER(pairs)[count + i] = (int)tsw_crossing_shape(crossing, 1) + 1;
    }
}

SEXP crossings_body(call *c) {
    call_shapes(c, 0, "shapes");
    call_shapes(c, 1, "other");
    call_check(c, tsw_crossings_new(&c->crossings, c->shapes[0], c->shapes[1], c->options));
    const uint64_t total = tsw_crossings_total(c->crossings);
    SEXP result =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"total", "maximum", "overlaps", "by_shape",
                                                    "by_other", "pairs", "points", ""}));
    SET_VECTOR_ELT(result, 0, count_value(total));
    SET_VECTOR_ELT(result, 1, count_value(tsw_crossings_maximum(c->crossings)));
    SET_VECTOR_ELT(result, 2, count_value(tsw_crossings_overlaps(c->crossings)));
    for (uint32_t layer = 0; layer < 2 && c->shapes[layer] != NULL; layer++) {
        SET_VECTOR_ELT(result, 3 + layer, by_shape(c, layer));
    }
    if (Rf_asLogical(call_argument(c, "list")) == TRUE) {
        SEXP points =
            SET_VECTOR_ELT(result, 6, points_value(c, total < SIZE_MAX ? (size_t)total : SIZE_MAX));
        list_crossings(c, SET_VECTOR_ELT(result, 5, Rf_allocMatrix(INTSXP, (int)total, 2)), points);
    }
    UNPROTECT(1);
    return result;
}

/* The three numbers of common/nodes.h. "ends" has two nodes, from 0, for each of "segments". */
SEXP nodes_body(call *c) {
    const tsw_input *nodes = call_input(c, 0, "layout", TSW_SEGMENTS);
    const tsw_input *segments = call_input(c, 1, "segments", TSW_SEGMENTS);
    fmt_node_faults faults;
    call_check(c, fmt_check_nodes(&faults, nodes, segments,
                                  (const uint32_t *)INTEGER(call_argument(c, "ends")), c->options));
    SEXP result = Rf_allocVector(REALSXP, 3);
    REAL(result)[0] = faults.coincident;
    REAL(result)[1] = faults.on_edges;
    REAL(result)[2] = faults.first + 1.0;
    return result;
}
