/* Each shear comes from a fit by least squares to a sample, by Gram and Schmidt's method. Its
 * weights are rounded to few bits, so that a simple one such as 1 comes out exactly, and a column
 * is sheared again while that gains enough. */
#include "space/shears.h"

enum {
    SAMPLE = 64,
    WEIGHT_BITS = 24,
    LEAST_GAIN = 8, /* bits by which a shear must shrink its column */
    NOISE = 30      /* bits; a column that has shrunk by more is of no use for fitting others */
};

/* A column of the sample, as a combination of the original columns. */
typedef struct combination {
    double value[SAMPLE];
    double weight[TSI_MOST_WIDTH];
    double square, first_square; /* of its length, and of that of the original column */
} combination;

static double dot(const combination *a, const combination *b) {
    double sum = 0;
    for (uint32_t i = 0; i < SAMPLE; i++) {
        sum += a->value[i] * b->value[i];
    }
    return sum;
}

static bool has_shrunk(const combination *column, int bits) {
    return column->square <= ldexp(column->first_square, -2 * bits);
}

/* Sets column k, and makes it orthogonal to those before it. */
static void orthogonalise(combination *columns, uint32_t k, const tsi_system *system) {
    combination *column = &columns[k];
    *column = (combination){.square = 0};
    column->weight[k] = 1;
    for (uint32_t i = 0; i < SAMPLE; i++) {
        column->value[i] = system->vector[(uint64_t)i * system->count / SAMPLE].rounded[k];
    }
    column->first_square = dot(column, column);
    for (const combination *earlier = columns; earlier < column; earlier++) {
        const double share =
            has_shrunk(earlier, NOISE) ? 0 : dot(column, earlier) / earlier->square;
        for (uint32_t i = 0; i < SAMPLE; i++) {
            column->value[i] -= share * earlier->value[i];
        }
        for (uint32_t j = 0; j < k; j++) {
            column->weight[j] -= share * earlier->weight[j];
        }
    }
    column->square = dot(column, column);
}

/* Rounds each weight so that its term has about WEIGHT_BITS bits of the size of column k. */
static void round_weights(tsi_vector *weights, const combination *columns, uint32_t k,
                          uint32_t width, tsi_vector_context *context) {
    mpq_t value[TSI_MOST_WIDTH];
    for (uint32_t j = 0; j < width; j++) {
        mpq_init(value[j]);
        if (j <= k && columns[j].first_square > 0) {
            const int shift =
                WEIGHT_BITS + (ilogb(columns[j].first_square) - ilogb(columns[k].first_square)) / 2;
            mpq_set_d(value[j], ldexp(round(ldexp(columns[k].weight[j], shift)), -shift));
        }
    }
    tsi_vector_set_q(weights, value, width, context);
    for (uint32_t j = 0; j < width; j++) {
        mpq_clear(value[j]);
    }
}

/* Adds a shear of column k, if one gains enough. */
static bool add_shear(tsi_shears *shears, tsi_system *system, uint32_t k,
                      tsi_vector_context *context) {
    combination columns[TSI_MOST_WIDTH];
    for (uint32_t j = 0; j <= k; j++) {
        orthogonalise(columns, j, system);
    }
    if (shears->count == TSI_MOST_SHEARS || columns[k].first_square == 0 ||
        !has_shrunk(&columns[k], LEAST_GAIN)) {
        return false;
    }
    tsi_vector *weights = &shears->weights[shears->count];
    shears->column[shears->count++] = k;
    tsi_vector_init(weights);
    round_weights(weights, columns, k, system->width, context);
    TSI_CHECK(tsi_vector_sign(weights, k) > 0);
    const uint32_t count = system->count;
    for (system->count = system->bits = 0; system->count < count; tsi_system_keep(system)) {
        tsi_vector_shear(&system->vector[system->count], k, weights, context);
    }
    return true;
}

void tsi_shears_fit(tsi_shears *shears, tsi_system *system, uint32_t first, uint32_t end) {
    enum { MOST_PER_COLUMN = 3 };
    shears->count = 0;
    /* Short integers are quick as they are, and an exact dependence costs the searches nothing. */
    if (system->bits <= TSI_WORD_BITS / 3 || tsi_system_rank(system).all < system->width) {
        return;
    }
    tsi_vector_context context;
    tsi_vector_context_init(&context);
    for (uint32_t k = first; k < end; k++) {
        for (uint32_t made = 0; made < MOST_PER_COLUMN && add_shear(shears, system, k, &context);) {
            made++;
        }
    }
    tsi_vector_context_clear(&context);
}

void tsi_shears_clear(tsi_shears *shears) {
    for (; shears->count > 0; shears->count--) {
        tsi_vector_clear(&shears->weights[shears->count - 1]);
    }
}

void tsi_shears_apply(const tsi_shears *shears, tsi_vector *vector, tsi_vector_context *context) {
    for (uint32_t i = 0; i < shears->count; i++) {
        tsi_vector_shear(vector, shears->column[i], &shears->weights[i], context);
    }
}
