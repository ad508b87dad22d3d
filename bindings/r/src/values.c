/* Makes R's vectors and matrices from counts, fractions and points. */
#include "values.h"

#include <inttypes.h>
#include <limits.h>
#include <mpfr.h>

static SEXP exact_of(SEXP value) {
    return Rf_getAttrib(value, Rf_install("exact"));
}

static void attach_exact(SEXP value, SEXP text) {
    PROTECT(text);
    Rf_setAttrib(value, Rf_install("exact"), text);
    UNPROTECT(1);
}

uint64_t *counts_room(size_t length) {
    return (uint64_t *)(void *)R_alloc(length + 1, sizeof(uint64_t));
}

SEXP counts_value(const uint64_t *counts, size_t length) {
    SEXP value = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)length));
    bool large = false;
    for (size_t i = 0; i < length; i++) {
        REAL(value)[i] = (double)counts[i];
        large = large || counts[i] > UINT64_C(1) << 53;
    }
    if (large) {
        attach_exact(value, Rf_allocVector(STRSXP, (R_xlen_t)length));
    }
    for (size_t i = 0; large && i < length; i++) {
        char text[24];
        (void)snprintf(text, sizeof text, "%" PRIu64, counts[i]);
        SET_STRING_ELT(exact_of(value), (R_xlen_t)i, Rf_mkChar(text));
    }
    UNPROTECT(1);
    return value;
}

SEXP count_value(uint64_t count) {
    return counts_value(&count, 1);
}

/* Rounding to odd first makes the second rounding correct, for subnormal results too. */
static double nearest_double(mpq_srcptr fraction) {
    mpfr_t value;
    mpfr_init2(value, 63);
    const int excess = mpfr_set_q(value, fraction, MPFR_RNDZ);
    (void)mpfr_prec_round(value, 64, MPFR_RNDZ);
    if (excess != 0) {
        (excess < 0 ? mpfr_nextabove : mpfr_nextbelow)(value);
    }
    const double nearest = mpfr_get_d(value, MPFR_RNDN);
    mpfr_clear(value);
    return nearest;
}

SEXP fractions_value(call *c, size_t length) {
    SEXP value = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)length));
    attach_exact(value, Rf_allocVector(STRSXP, (R_xlen_t)length));
    for (size_t i = 0; i < length; i++) {
        mpq_srcptr fraction = c->fraction[i];
        char *text = R_alloc(mpz_sizeinbase(mpq_numref(fraction), 10) +
                                 mpz_sizeinbase(mpq_denref(fraction), 10) + 3,
                             1);
        REAL(value)[i] = nearest_double(fraction);
        SET_STRING_ELT(exact_of(value), (R_xlen_t)i, Rf_mkChar(mpq_get_str(text, 10, fraction)));
    }
    UNPROTECT(1);
    return value;
}

static SEXP xy_matrix(SEXPTYPE type, int rows) {
    SEXP matrix = PROTECT(Rf_allocMatrix(type, rows, 2));
    SEXP names = PROTECT(Rf_allocVector(VECSXP, 2));
    SET_VECTOR_ELT(names, 1, Rf_allocVector(STRSXP, 2));
    SET_STRING_ELT(VECTOR_ELT(names, 1), 0, Rf_mkChar("x"));
    SET_STRING_ELT(VECTOR_ELT(names, 1), 1, Rf_mkChar("y"));
    Rf_setAttrib(matrix, R_DimNamesSymbol, names);
    UNPROTECT(2);
    return matrix;
}

SEXP points_value(const call *c, size_t count) {
    if (count > INT_MAX) {
        Rf_error("%.0f points are more than a matrix holds", (double)count);
    }
    SEXP points = PROTECT(xy_matrix(REALSXP, (int)count));
    if (Rf_asLogical(call_argument(c, "exact")) == TRUE) {
        attach_exact(points, xy_matrix(STRSXP, (int)count));
    }
    UNPROTECT(1);
    return points;
}

void set_point(call *c, SEXP points, size_t i, tsw_point point) {
    double xy[2];
    SEXP exact = exact_of(points);
    if (i % 256 == 0) {
        R_CheckUserInterrupt();
    }
    call_check(c, tsw_point_d(xy, point));
    call_check(c, Rf_isNull(exact) ? TSW_OK : tsw_point_str(c->text, point, TSW_ALL_DIGITS));
    for (size_t k = 0; k < 2; k++) {
        const size_t place = k * (size_t)Rf_nrows(points) + i;
        REAL(points)[place] = xy[k];
        if (!Rf_isNull(exact)) {
            SET_STRING_ELT(exact, (R_xlen_t)place, Rf_mkChar(c->text[k]));
            tsw_free(c->text[k]);
            c->text[k] = NULL;
        }
    }
}
