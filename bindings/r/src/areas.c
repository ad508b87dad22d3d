/* The calls behind overlay, valid, simple and inside. */
#include "values.h"

#include "common/shortest.h"

#include <math.h>
#include <string.h>

/* A vector of numbers from 1 for each list, or NULL if there are no such lists. */
static SEXP lists_value(tsw_lists lists, uint32_t count) {
    if (lists.starts == NULL) {
        return R_NilValue;
    }
    SEXP result = PROTECT(Rf_allocVector(VECSXP, count));
    for (uint32_t i = 0; i < count; i++) {
        SEXP items = SET_VECTOR_ELT(result, i,
                                    Rf_allocVector(INTSXP, lists.starts[i + 1] - lists.starts[i]));
        for (uint32_t k = lists.starts[i]; k < lists.starts[i + 1]; k++) {
            INTEGER(items)[k - lists.starts[i]] = (int)lists.items[k] + 1;
        }
    }
    UNPROTECT(1);
    return result;
}

static SEXP chain_value(const tsw_features *features, uint32_t chain) {
    const uint32_t first = features->chain_starts[chain];
    const uint32_t count = features->chain_starts[chain + 1] - first;
    SEXP points = PROTECT(Rf_allocMatrix(REALSXP, (int)count, 2));
    for (uint32_t i = 0; i < count; i++) {
        REAL(points)[i] = features->xy[2 * (size_t)(first + i)];
        REAL(points)[(size_t)count + i] = features->xy[2 * (size_t)(first + i) + 1];
    }
    UNPROTECT(1);
    return points;
}

/* For each feature its polygons, each a list of matrices. */
static SEXP geometries_value(const tsw_features *features) {
    SEXP result = PROTECT(Rf_allocVector(VECSXP, features->count));
    for (uint32_t i = 0, part = 0, chain = 0; i < features->count; i++) {
        SEXP parts = SET_VECTOR_ELT(result, i,
                                    Rf_allocVector(VECSXP, features->feature_starts[i + 1] - part));
        for (R_xlen_t k = 0; k < XLENGTH(parts); k++) {
            SEXP chains = SET_VECTOR_ELT(
                parts, k, Rf_allocVector(VECSXP, features->part_starts[++part] - chain));
            for (R_xlen_t ring = 0; ring < XLENGTH(chains); ring++) {
                SET_VECTOR_ELT(chains, ring, chain_value(features, chain++));
            }
        }
    }
    UNPROTECT(1);
    return result;
}

/* Text stands as it is. A double is its shortest decimal, or a power of two. */
static const char *grid_text(SEXP grid) {
    if (Rf_isNull(grid) || Rf_isString(grid)) {
        return Rf_isNull(grid) ? NULL : CHAR(Rf_asChar(grid));
    }
    char *text = R_alloc(IO_NUMBER_BYTES, 1);
    int exponent = 0;
    const double step = Rf_asReal(grid);
    uint64_t bits;
    memcpy(&bits, &step, sizeof bits);
    if (frexp(step, &exponent) == 0.5) {
        (void)snprintf(text, IO_NUMBER_BYTES, "0x1p%d", exponent - 1);
    } else {
        (void)io_format_float(text, bits, sizeof bits);
    }
    return text;
}

static void compute(call *c, bool exact) {
    SEXP groups = call_argument(c, "groups");
    tsw_features_free(c->features);
    call_check(
        c, tsw_overlay(&c->features, (tsw_operation)Rf_asInteger(call_argument(c, "operation")),
                       c->shapes[0], c->shapes[1],
                       Rf_isNull(groups) ? NULL : (const uint32_t *)INTEGER(groups),
                       &(tsw_rounding){grid_text(call_argument(c, "grid")), exact}, c->options));
}

static SEXP exact_areas(call *c) {
    compute(c, true);
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, c->features->count));
    for (uint32_t i = 0; i < c->features->count; i++) {
        R_CheckUserInterrupt();
        call_check(c, tsw_features_area_q(c->fraction[0], c->features, i));
        call_check(c, tsw_round_str(&c->text[0], c->fraction[0], TSW_ALL_DIGITS));
        SET_STRING_ELT(texts, i, Rf_mkChar(c->text[0]));
        tsw_free(c->text[0]);
        c->text[0] = NULL;
    }
    UNPROTECT(1);
    return texts;
}

SEXP overlay_body(call *c) {
    call_shapes(c, 0, "shapes");
    call_shapes(c, 1, "other");
    compute(c, false);
    const tsw_features *features = c->features;
    SEXP result = PROTECT(Rf_mkNamed(
        VECSXP, (const char *[]){"shapes", "left", "right", "others", "other_left", "other_right",
                                 "geometry", "repairs", "area", "exact", ""}));
    for (R_xlen_t layer = 0; layer < 2 && c->shapes[layer] != NULL; layer++) {
        SET_VECTOR_ELT(result, 3 * layer, lists_value(features->shapes[layer], features->count));
        SET_VECTOR_ELT(result, 3 * layer + 1, lists_value(features->left[layer], features->count));
        SET_VECTOR_ELT(result, 3 * layer + 2, lists_value(features->right[layer], features->count));
    }
    SET_VECTOR_ELT(result, 6, geometries_value(features));
    SET_VECTOR_ELT(result, 7, count_value(features->repairs));
    if (features->area != NULL) {
        SEXP area = SET_VECTOR_ELT(result, 8, Rf_allocVector(REALSXP, features->count));
        for (uint32_t i = 0; i < features->count; i++) {
            REAL(area)[i] = features->area[i];
        }
        SET_VECTOR_ELT(result, 9,
                       Rf_asLogical(call_argument(c, "exact")) == TRUE ? exact_areas(c)
                                                                       : R_NilValue);
    }
    UNPROTECT(1);
    return result;
}

/* The number of shapes, and for each fault its shape, its tsw_relation and its point. */
SEXP faults_body(call *c) {
    call_shapes(c, 0, "shapes");
    const bool validity = Rf_asLogical(call_argument(c, "validity")) == TRUE;
    call_check(c, (validity ? tsw_faults_new_valid : tsw_faults_new)(&c->faults, c->shapes[0],
                                                                     c->options));
    const size_t count = tsw_faults_count(c->faults);
    SEXP result =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"shapes", "points", "shape", "kind", ""}));
    SET_VECTOR_ELT(result, 0, count_value(tsw_shapes_count(c->shapes[0])));
    SEXP points = SET_VECTOR_ELT(result, 1, points_value(c, count));
    SEXP shapes = SET_VECTOR_ELT(result, 2, Rf_allocVector(INTSXP, (R_xlen_t)count));
    SEXP kinds = SET_VECTOR_ELT(result, 3, Rf_allocVector(INTSXP, (R_xlen_t)count));
    for (size_t i = 0; i < count; i++) {
        set_point(c, points, i, tsw_fault_point(c->faults, i));
        INTEGER(shapes)[i] = (int)tsw_fault_shape(c->faults, i) + 1;
        INTEGER(kinds)[i] = (int)tsw_fault_kind(c->faults, i);
    }
    UNPROTECT(1);
    return result;
}

SEXP inside_body(call *c) {
    call_shapes(c, 0, "shapes");
    call_check(c, tsw_index_new(&c->index, c->shapes[0], c->options));
    call_check(
        c, tsw_inside_new(&c->inside, c->index, call_input(c, 1, "at", TSW_POINTS), c->options));
    SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"shapes", "boundary", ""}));
    SET_VECTOR_ELT(result, 0, lists_value(c->inside->shapes, c->inside->count));
    SET_VECTOR_ELT(result, 1, lists_value(c->inside->boundary, c->inside->count));
    UNPROTECT(1);
    return result;
}
