/* A crossing's position along the line is computed for a whole block of other lines at once. With
 * integer lines of few bits the rounded quotient is itself the key. Otherwise the line is divided
 * into cells, and the key names the cell if the error bound keeps the crossing inside one. */
#include "predicates/filters/keys.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/options.h"

/* A crossing at X / W, with W > 0, is mapped to T = X / (|X| + W), which rises from -1 to 1.
 *
 * For rounded lines x and w are within 9e of X and W, so s = |x| + |w| is within 18e of S = |X| +
 * W, and x / s - T = ((x - X) + T (S - s)) / s is at most 27e / s. Rounding s, its inverse, the
 * product and the two ends adds 4e; the constants below cover their own rounding too. Adding 1.5 *
 * 2^52 rounds to a whole cell. In any rounding mode that never reverses two values, so if both ends
 * are in one cell, T is. */
TSI_INLINE tsi_span cell_span(double x, double w, double cells) {
    TSI_CHECK(fabs(x) <= 2 && fabs(w) <= 2);
    const double inverse = cells / (fabs(x) + fabs(w) + TSI_TINY);
    const double radius = 30 * TSI_EPSILON * inverse + 6 * TSI_EPSILON * cells;
    const double whole = 0x1.8p52;
    return (tsi_span){(x * inverse - radius) + whole, (x * inverse + radius) + whole};
}

/* Only a spare item has w = 0. The last term makes 0 and -0 one key. */
TSI_INLINE double exact_key(double x, double w) {
    return x / (fabs(w) + TSI_TINY * (w == 0)) + TSI_TINY * (x == 0);
}

/* A loop of fixed length over separate arrays, which compilers turn into vector code. */
TSI_INLINE void key_block(double *restrict keys, const tsi_key_row row, size_t first, bool exact) {
    for (size_t k = 0; k < TSI_KEY_BLOCK; k++) {
        const double x = row.u * row.c[first + k] - row.v * row.d[first + k];
        const double w = row.p * row.b[first + k] - row.q * row.a[first + k];
        if (exact) {
            keys[k] = exact_key(x, w);
        } else {
            const tsi_span span = cell_span(x, w, row.cells);
            keys[k] = span.low == span.high ? span.low : TSI_UNSURE_KEY;
        }
    }
}

TSI_INLINE void make_keys(double *keys, const tsi_key_row row, uint32_t first, uint32_t count) {
    if (row.cells == 0) {
        for (size_t i = 0; i < count; i += TSI_KEY_BLOCK) {
            key_block(&keys[i], row, first + i, true);
        }
    } else {
        for (size_t i = 0; i < count; i += TSI_KEY_BLOCK) {
            key_block(&keys[i], row, first + i, false);
        }
    }
}

TSI_INLINE void hash_block(uint32_t *restrict word, uint32_t *restrict bits,
                           const double *restrict keys, uint32_t size) {
    for (size_t k = 0; k < TSI_KEY_BLOCK; k++) {
        const tsi_key_hash hash = tsi_hash_key(keys[k], size);
        word[k] = hash.word;
        bits[k] = hash.bits;
    }
}

TSI_INLINE void make_hashes(uint32_t *word, uint32_t *bits, const double *keys, uint32_t count,
                            uint32_t size) {
    for (size_t i = 0; i < count; i += TSI_KEY_BLOCK) {
        hash_block(&word[i], &bits[i], &keys[i], size);
    }
}

static void portable_hashes(uint32_t *word, uint32_t *bits, const double *keys, uint32_t count,
                            uint32_t size) {
    make_hashes(word, bits, keys, count, size);
}

static void portable_keys(double *keys, const tsi_key_row *row, uint32_t first, uint32_t count) {
    make_keys(keys, *row, first, count);
}

#if TSI_X86_KERNELS
__attribute__((target("avx2"))) static void
avx2_hashes(uint32_t *word, uint32_t *bits, const double *keys, uint32_t count, uint32_t size) {
    make_hashes(word, bits, keys, count, size);
}

__attribute__((target("avx2"))) static void avx2_keys(double *keys, const tsi_key_row *row,
                                                      uint32_t first, uint32_t count) {
    make_keys(keys, *row, first, count);
}

__attribute__((target("avx512f,avx512dq,avx512vl"))) static void
avx512_keys(double *keys, const tsi_key_row *row, uint32_t first, uint32_t count) {
    make_keys(keys, *row, first, count);
}
#endif

static void choose_kernel(tsi_columns *columns, tsw_kernel kernel) {
    kernel = tsi_kernel_chosen(kernel);
    columns->kernel = portable_keys;
    columns->hash = portable_hashes;
#if TSI_X86_KERNELS
    if (kernel != TSW_KERNEL_PORTABLE) {
        columns->kernel = kernel == TSW_KERNEL_AVX2 ? avx2_keys : avx512_keys;
        columns->hash = avx2_hashes;
    }
#endif
}

void tsi_columns_load(tsi_columns *columns, const uint32_t *order, uint32_t count) {
    const tsi_coordinates *coordinates = columns->coordinates;
    for (uint32_t i = 0; i < count; i++) {
        double c[3];
        tsi_line_get_d(c, coordinates, order != NULL ? order[i] : i, coordinates->exact_quotients);
        for (size_t k = 0; k < 3; k++) {
            columns->column[k][i] = c[k];
        }
    }
    for (size_t k = 0; k < 3; k++) {
        memset(&columns->column[k][count], 0, TSI_KEY_BLOCK * sizeof(double));
    }
    columns->cells = 0;
    /* With more cells fewer crossings share one by chance, but more lie on a border. */
    if (!coordinates->exact_quotients) {
        const double cells_per_line = 4096;
        columns->cells = cells_per_line;
        while (columns->cells < cells_per_line * coordinates->lines && columns->cells < 0x1p28) {
            columns->cells *= 2;
        }
    }
}

tsw_status tsi_columns_init(tsi_columns *columns, const tsi_coordinates *coordinates,
                            const uint32_t *order, tsw_kernel kernel) {
    const size_t length = (size_t)coordinates->lines + TSI_KEY_BLOCK;
    double *all = tsi_allocate(length, 3 * sizeof *all);
    *columns = (tsi_columns){.coordinates = coordinates};
    if (all == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (size_t k = 0; k < 3; k++) {
        columns->column[k] = &all[k * length];
    }
    tsi_columns_load(columns, order, coordinates->lines);
    choose_kernel(columns, kernel);
    return TSW_OK;
}

void tsi_columns_clear(tsi_columns *columns) {
    free(columns->column[0]);
    *columns = (tsi_columns){0};
}

tsi_key_row tsi_key_row_of(const tsi_columns *columns, uint32_t line, int sign) {
    double l[3];
    tsi_line_get_d(l, columns->coordinates, line, columns->coordinates->exact_quotients);
    /* Along a steep line it is y that tells crossings apart; negated, if the line falls. */
    const int k = fabs(l[1]) >= fabs(l[0]);
    const int direction = k == 0 && l[0] < 0 ? -sign : sign;
    return (tsi_key_row){.u = direction * l[k],
                         .v = direction * l[2],
                         .p = l[0],
                         .q = l[1],
                         .a = columns->column[0],
                         .b = columns->column[1],
                         .c = columns->column[2],
                         .d = columns->column[k],
                         .cells = columns->cells};
}

tsi_span tsi_key_span(const tsi_columns *columns, tsi_predicates *predicates, uint32_t line,
                      uint32_t other) {
    const tsi_key_row row =
        tsi_key_row_of(columns, line, tsi_slope_compare(predicates, other, line));
    double c[3];
    tsi_line_get_d(c, columns->coordinates, other, columns->coordinates->exact_quotients);
    const double x = row.u * c[2] - row.v * c[row.d == row.b];
    const double w = row.p * c[1] - row.q * c[0];
    return row.cells == 0 ? (tsi_span){exact_key(x, w), exact_key(x, w)}
                          : cell_span(x, w, row.cells);
}
