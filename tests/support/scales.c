/* Input whose difficulty is in its magnitudes: clusters within clusters, columns at any exponent,
 * and numbers on both sides of the sizes at which the library changes its arithmetic. These work on
 * tables of any number of columns, so the plane and space share them. */
#include "tests/support/expect.h"
#include "tests/support/families.h"

#include "number/epsilon.h"
#include "number/int512.h"
#include "predicates/signs/vector.h"
#include "predicates/stages/fixed.h"

/* One of some sizes, or a half, a third or a quarter of it, since tests multiply up to four
 * numbers; and then a few bits more or less. */
static int32_t near_threshold(const int32_t *sizes, uint32_t count, test_random *random) {
    const int32_t size = sizes[random_below(random, count)];
    const int32_t factors = random_one_in(random, 2) ? random_between(random, 2, 4) : 1;
    return size / factors + random_between(random, -4, 4);
}

uint32_t random_length(test_random *random) {
    static const int32_t lengths[] = {DBL_MANT_DIG, TSI_WORD_BITS, TSI_FIXED_BITS, TSI_FLUSH_BITS,
                                      TSI_INT512_BITS};
    return (uint32_t)near_threshold(lengths, COUNT_OF(lengths), random);
}

int32_t random_exponent(test_random *random) {
    static const int32_t exponents[] = {DBL_MANT_DIG, TSI_FIXED_BITS, TSI_FLUSH_BITS,
                                        TSI_INT512_BITS, DBL_MAX_EXP};
    if (random_one_in(random, 3)) {
        return random_between(random, DBL_MIN_EXP - DBL_MANT_DIG, DBL_MAX_EXP);
    }
    const int32_t exponent = near_threshold(exponents, COUNT_OF(exponents), random);
    return random_one_in(random, 2) ? exponent : -exponent;
}

void rows_scale_columns(test_rows *rows, test_random *random) {
    const uint32_t surely = random_below(random, rows->columns);
    for (uint32_t column = 0; column < rows->columns; column++) {
        const int32_t exponent =
            column == surely || random_one_in(random, 3) ? random_exponent(random) : 0;
        for (uint32_t row = 0; row < rows->count; row++) {
            rational_scale(rows_at(rows, row, column), 2, exponent);
        }
    }
}

/* A multiple of 1/100, from -1 to 1, times 10^-digits. */
static void set_offset(mpq_ptr offset, int32_t digits, test_random *random) {
    mpq_set_si(offset, random_between(random, -100, 100), 1);
    rational_scale(offset, 10, -digits - 2);
}

uint32_t rows_add_clustered(test_rows *rows, test_cluster *cluster, test_random *random) {
    const uint32_t row = rows_add(rows);
    if (cluster->left == 0) {
        cluster->left = random_below(random, random_one_in(random, 8) ? 16 + row : 16);
        cluster->digits = random_one_in(random, 2) ? random_between(random, 0, 15)
                                                   : random_between(random, 10, 15);
        cluster->flatness = random_one_in(random, 2) ? random_between(random, 1, 15) : 0;
        cluster->slope = random_between(random, -9, 9);
        /* Its centre is a row of an earlier cluster, or else this row, anywhere. */
        cluster->centre = random_one_in(random, 4) ? random_below(random, row + 1) : row;
        for (uint32_t column = 0; cluster->centre == row && column < rows->columns; column++) {
            set_offset(rows_at(rows, row, column), -1, random);
        }
    } else {
        cluster->left--;
    }
    const bool repeats_centre = random_one_in(random, 12);
    mpq_t along;
    mpq_t term;
    mpq_inits(along, term, NULL);
    set_offset(along, cluster->digits, random);
    for (uint32_t column = 0; column < rows->columns; column++) {
        mpq_ptr value = rows_at(rows, row, column);
        mpq_set_si(term, column == 0 ? 1 : cluster->slope, 1);
        mpq_mul(term, term, along);
        mpq_add(value, rows_at(rows, cluster->centre, column), term);
        set_offset(term, cluster->digits + cluster->flatness, random);
        mpq_add(value, value, term);
        if (repeats_centre && cluster->centre != row) {
            mpq_set(value, rows_at(rows, cluster->centre, column));
        }
    }
    mpq_clears(along, term, NULL);
    return row;
}
