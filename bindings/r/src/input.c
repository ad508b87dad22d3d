/* Turns R's columns, each of doubles or of text, into an input of the library. Its jobs ask common/
 * about the columns of a table and the rings of a polygon. */
#include "call.h"

#include "common/frame.h"
#include "common/rings.h"
#include "common/shortest.h"

#include <limits.h>
#include <string.h>

enum { MOST_COLUMNS = TSW_MAX_DIMENSION + 1, ROWS_PER_BLOCK = 64, ROWS_PER_CHECK = 1 << 14 };

static bool has_text(SEXP columns) {
    for (R_xlen_t k = 0; k < XLENGTH(columns); k++) {
        if (Rf_isString(VECTOR_ELT(columns, k))) {
            return true;
        }
    }
    return false;
}

static tsw_status add_doubles(tsw_input *input, SEXP columns, size_t first, size_t rows,
                              bool decimal) {
    const size_t width = (size_t)XLENGTH(columns);
    double values[ROWS_PER_BLOCK * MOST_COLUMNS];
    for (size_t k = 0; k < width; k++) {
        const double *column = REAL(VECTOR_ELT(columns, (R_xlen_t)k)) + first;
        for (size_t row = 0; row < rows; row++) {
            values[row * width + k] = column[row];
        }
    }
    tsw_decimal decimals[ROWS_PER_BLOCK * MOST_COLUMNS];
    for (size_t i = 0; decimal && i < rows * width; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        decimals[i] = io_decimal_of_float(bits, sizeof bits);
    }
    return decimal ? io_add_float_decimals(input, decimals, rows, width)
                   : tsw_input_add_d(input, values, rows, width);
}

static const char *text_of(char written[IO_NUMBER_BYTES], SEXP column, size_t row, bool decimal) {
    if (Rf_isString(column)) {
        return CHAR(STRING_ELT(column, (R_xlen_t)row));
    }
    if (decimal) {
        uint64_t bits;
        memcpy(&bits, &REAL(column)[row], sizeof bits);
        (void)io_format_float(written, bits, sizeof bits);
    } else {
        (void)snprintf(written, IO_NUMBER_BYTES, "%a", REAL(column)[row]);
    }
    return written;
}

static tsw_status add_texts(tsw_input *input, SEXP columns, size_t first, size_t rows,
                            bool decimal) {
    const size_t width = (size_t)XLENGTH(columns);
    char written[ROWS_PER_BLOCK * MOST_COLUMNS][IO_NUMBER_BYTES];
    const char *texts[ROWS_PER_BLOCK * MOST_COLUMNS];
    for (size_t i = 0; i < rows * width; i++) {
        texts[i] = text_of(written[i], VECTOR_ELT(columns, (R_xlen_t)(i % width)),
                           first + i / width, decimal);
    }
    return tsw_input_add_str(input, texts, rows, width);
}

const tsw_input *call_input(call *c, size_t slot, const char *name, tsw_kind kind) {
    SEXP columns = call_argument(c, name);
    if (Rf_isNull(columns)) {
        return NULL;
    }
    if (XLENGTH(columns) < 1 || XLENGTH(columns) > MOST_COLUMNS) {
        Rf_error("'%s' must have 1 to %d columns", name, MOST_COLUMNS);
    }
    const bool decimal = Rf_asLogical(call_argument(c, "decimal")) == TRUE;
    SEXP numbers = Rf_getAttrib(columns, Rf_install("rows")); /* as the user counts them */
    call_check(c, tsw_input_new(&c->input[slot], kind));
    call_check(c, tsw_input_add_d(c->input[slot], NULL, 0, (size_t)XLENGTH(columns)));
    tsw_input *input = c->input[slot];
    call_check(
        c, tsw_input_set_expressions(input, Rf_asLogical(call_argument(c, "expressions")) == TRUE));
    if (Rf_asLogical(call_argument(c, "projective")) == TRUE) {
        call_check(c, tsw_input_set_projective(input));
    }
    const bool as_text = has_text(columns);
    const size_t count = (size_t)XLENGTH(numbers);
    for (size_t first = 0; first < count; first += ROWS_PER_BLOCK) {
        const size_t rows = count - first < ROWS_PER_BLOCK ? count - first : ROWS_PER_BLOCK;
        const tsw_status status = as_text ? add_texts(input, columns, first, rows, decimal)
                                          : add_doubles(input, columns, first, rows, decimal);
        if (status != TSW_OK) {
            const size_t row = first + tsw_input_error_index(input) / (size_t)XLENGTH(columns);
            Rf_error("row %d of '%s': %s", INTEGER_ELT(numbers, (R_xlen_t)row), name,
                     tsw_status_message(status));
        }
        if (first % ROWS_PER_CHECK == 0) {
            R_CheckUserInterrupt();
        }
    }
    return input;
}

/* The matrices of sf have classes, and may have more columns. Any other must be just x and y. */
static bool is_chain(SEXP chain, bool of_sf) {
    return (TYPEOF(chain) == REALSXP || TYPEOF(chain) == INTSXP) && Rf_isMatrix(chain) &&
           (of_sf ? Rf_ncols(chain) >= 2 : Rf_ncols(chain) == 2 && !Rf_isObject(chain));
}

static void copy_column(double *to, SEXP matrix, R_xlen_t first, R_xlen_t count) {
    if (TYPEOF(matrix) == REALSXP) {
        (void)REAL_GET_REGION(matrix, first, count, to);
    }
    for (R_xlen_t i = 0; TYPEOF(matrix) == INTSXP && i < count; i++) {
        const int value = INTEGER_ELT(matrix, first + i);
        to[i] = value == NA_INTEGER ? NA_REAL : value;
    }
}

/* The x and the y of all matrices in "chains", and where each starts; or NULL unless all are plain.
 * R's own loops would take ten times as long as the search. */
SEXP join_matrices_body(call *c) {
    SEXP chains = call_argument(c, "chains");
    const bool of_sf = Rf_asLogical(call_argument(c, "of_sf")) == TRUE;
    const R_xlen_t count = XLENGTH(chains);
    SEXP result = PROTECT(Rf_allocVector(VECSXP, 3));
    int *starts = INTEGER(SET_VECTOR_ELT(result, 2, Rf_allocVector(INTSXP, count + 1)));
    starts[0] = 0;
    for (R_xlen_t i = 0; i < count; i++) {
        SEXP chain = VECTOR_ELT(chains, i);
        if (!is_chain(chain, of_sf) || Rf_nrows(chain) > INT_MAX - starts[i]) {
            UNPROTECT(1);
            return R_NilValue;
        }
        starts[i + 1] = starts[i] + Rf_nrows(chain);
    }
    double *x = REAL(SET_VECTOR_ELT(result, 0, Rf_allocVector(REALSXP, starts[count])));
    double *y = REAL(SET_VECTOR_ELT(result, 1, Rf_allocVector(REALSXP, starts[count])));
    for (R_xlen_t i = 0; i < count; i++) {
        const R_xlen_t rows = starts[i + 1] - starts[i];
        copy_column(&x[starts[i]], VECTOR_ELT(chains, i), 0, rows);
        copy_column(&y[starts[i]], VECTOR_ELT(chains, i), rows, rows);
    }
    UNPROTECT(1);
    return result;
}

static fmt_frame frame_of(SEXP labels) {
    const size_t width = (size_t)Rf_length(labels);
    const char **texts = (const char **)(void *)R_alloc(width + 1, sizeof *texts);
    for (size_t i = 0; i < width; i++) {
        texts[i] = Rf_translateCharUTF8(STRING_ELT(labels, (R_xlen_t)i));
    }
    return (fmt_frame){width, texts};
}

SEXP judge_frame_body(call *c) {
    const fmt_frame frame = frame_of(call_argument(c, "labels"));
    const fmt_frame data = frame_of(call_argument(c, "like"));
    fmt_verdict verdict;
    call_check(c,
               fmt_judge_frame(&verdict, &frame, (tsw_kind)Rf_asInteger(call_argument(c, "kind")),
                               data.width > 0 ? &data : NULL));
    SEXP result =
        PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"columns", "refused", "message", ""}));
    SEXP columns = SET_VECTOR_ELT(result, 0, Rf_allocVector(INTSXP, (R_xlen_t)verdict.taken.count));
    for (size_t i = 0; i < verdict.taken.count; i++) {
        INTEGER(columns)[i] = (int)verdict.taken.at[i] + 1;
    }
    SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(verdict.refused));
    SET_VECTOR_ELT(result, 2, Rf_ScalarString(Rf_mkCharCE(verdict.message, CE_UTF8)));
    UNPROTECT(1);
    return result;
}

/* Each row of "shapes" has the first and the last corner of a ring. */
SEXP open_rings_body(call *c) {
    const tsw_input *ends = call_input(c, 0, "shapes", TSW_SEGMENTS);
    SEXP open = Rf_allocVector(LGLSXP, tsw_input_rows(ends));
    for (uint32_t row = 0; row < tsw_input_rows(ends); row++) {
        LOGICAL(open)[row] = fmt_ring_is_open(FMT_SHELL, ends, row, row + 1);
    }
    return open;
}

static const uint32_t *starts_or_null(SEXP starts) {
    return Rf_isNull(starts) ? NULL : (const uint32_t *)INTEGER(starts);
}

void call_shapes(call *c, size_t layer, const char *name) {
    SEXP columns = call_argument(c, name);
    if (Rf_isNull(columns)) {
        return;
    }
    const tsw_input *input =
        call_input(c, layer, name, XLENGTH(columns) == 4 ? TSW_SEGMENTS : TSW_POINTS);
    SEXP starts = Rf_getAttrib(columns, Rf_install("starts"));
    SEXP shape_starts = Rf_getAttrib(columns, Rf_install("shape_starts"));
    call_check(c, tsw_shapes_new(&c->shapes[layer], input, starts_or_null(starts),
                                 (uint32_t)Rf_length(starts) - 1, starts_or_null(shape_starts),
                                 (uint32_t)Rf_length(shape_starts) - 1));
    SEXP rings = Rf_getAttrib(columns, Rf_install("rings"));
    SEXP fill = Rf_getAttrib(columns, Rf_install("fill"));
    call_check(c, tsw_shapes_set_rings(c->shapes[layer], Rf_isNull(rings) ? NULL : RAW(rings),
                                       Rf_isNull(fill) ? TSW_FILL_POLYGONS
                                                       : (tsw_fill)Rf_asInteger(fill)));
}
