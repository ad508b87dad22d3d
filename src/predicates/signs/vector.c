/* Each operation first adds up the bits of its operands. If the result is sure to fit in a word, it
 * runs on words. Otherwise it runs in GMP, where an operand in words is seen through a read-only
 * GMP integer on the stack. */
#include "predicates/signs/vector.h"

#include "base/int128.h"
#include "base/memory.h"
#include "predicates/signs/ladder.h"

enum { SUM_BITS = 4 }; /* that a sum of products adds to theirs */
_Static_assert(TSI_MOST_WIDTH <= 1 << SUM_BITS, "a dot product has at most 2^SUM_BITS terms");

void tsi_vector_context_init(tsi_vector_context *context) {
    *context = (tsi_vector_context){0};
    mpz_inits(context->value[0], context->value[1], NULL);
    tsi_vector_init(&context->products);
    tsi_predicates_init_loose(&context->predicates);
}

void tsi_vector_context_clear(tsi_vector_context *context) {
    mpz_clears(context->value[0], context->value[1], NULL);
    tsi_vector_clear(&context->products);
    tsi_predicates_clear(&context->predicates);
}

void tsi_vector_init(tsi_vector *vector) {
    *vector = (tsi_vector){0};
    for (uint32_t k = 0; k < TSI_MOST_WIDTH; k++) {
        mpz_init(vector->big[k]);
    }
}

void tsi_vector_clear(tsi_vector *vector) {
    for (uint32_t k = 0; k < TSI_MOST_WIDTH; k++) {
        mpz_clear(vector->big[k]);
    }
}

tsi_vector *tsi_vectors_new(size_t count) {
    tsi_vector *vectors = tsi_allocate(count, sizeof *vectors);
    for (size_t i = 0; vectors != NULL && i < count; i++) {
        tsi_vector_init(&vectors[i]);
    }
    return vectors;
}

void tsi_vectors_free(tsi_vector *vectors, size_t count) {
    for (size_t i = 0; vectors != NULL && i < count; i++) {
        tsi_vector_clear(&vectors[i]);
    }
    free(vectors);
}

/* --- The two representations --- */

static bool in_words(const tsi_vector *vector) {
    return vector->bits <= TSI_WORD_BITS;
}

static uint64_t magnitude_of(int64_t word) {
    return word < 0 ? 0 - (uint64_t)word : (uint64_t)word;
}

typedef struct view {
    mpz_t value;
    mp_limb_t limb[2];
} view;

/* Entry k for GMP to read. The result lasts as long as the view. */
static mpz_srcptr entry(view *seen, const tsi_vector *vector, uint32_t k) {
    if (!in_words(vector)) {
        return vector->big[k];
    }
    const uint64_t magnitude = magnitude_of(vector->word[k]);
    seen->limb[0] = (mp_limb_t)magnitude;
    seen->limb[1] = GMP_NUMB_BITS < 64 ? (mp_limb_t)(magnitude >> 32) : 0;
    return mpz_roinit_n(seen->value, seen->limb, vector->word[k] < 0 ? -2 : 2);
}

/* Completes a vector whose `word` has been filled in. */
static void finish_words(tsi_vector *vector, uint32_t width) {
    uint64_t all = 0;
    for (uint32_t k = 0; k < width; k++) {
        all |= magnitude_of(vector->word[k]);
    }
    vector->width = width;
    TSI_CHECK(all >> TSI_WORD_BITS == 0);
    vector->bits = all != 0 ? tsi_word_length(all) : 0;
    const double scale = tsi_power_of_two(-(int32_t)vector->bits);
    for (uint32_t k = 0; k < width; k++) {
        vector->rounded[k] = (double)vector->word[k] * scale;
    }
}

/* The same for `big`. Entries that turn out to fit are moved to words. */
static void finish_big(tsi_vector *vector, uint32_t width) {
    tsi_scaled_double scaled[TSI_MOST_WIDTH];
    int32_t bits = 0;
    for (uint32_t k = 0; k < width; k++) {
        scaled[k] = tsi_integer_to_scaled(vector->big[k]);
        bits = scaled[k].exponent > bits ? scaled[k].exponent : bits;
    }
    vector->width = width;
    vector->bits = (uint32_t)bits;
    for (uint32_t k = 0; k < width; k++) {
        vector->rounded[k] = tsi_scaled_get_d(scaled[k], -bits);
        vector->word[k] = in_words(vector) ? tsi_integer_get_i64(vector->big[k]) : 0;
    }
}

void tsi_vector_get_z(mpz_ptr value, const tsi_vector *vector, uint32_t k) {
    view seen;
    mpz_set(value, entry(&seen, vector, k));
}

double tsi_vector_ratio_d(const tsi_vector *vector, uint32_t k, uint32_t by) {
    view seen[2];
    return tsi_quotient_round(entry(&seen[0], vector, k), entry(&seen[1], vector, by));
}

uint32_t tsi_vector_entry_bits(const tsi_vector *vector, uint32_t k) {
    if (tsi_vector_sign(vector, k) == 0) {
        return 0;
    }
    return in_words(vector) ? tsi_word_length(magnitude_of(vector->word[k]))
                            : (uint32_t)mpz_sizeinbase(vector->big[k], 2);
}

/* --- Dot products and common divisors --- */

static int64_t dot_words(const tsi_vector *a, const tsi_vector *b) {
    TSI_CHECK(a->bits + b->bits + tsi_word_length(a->width) <= TSI_WORD_BITS);
    int64_t sum = 0;
    for (uint32_t k = 0; k < a->width; k++) {
        sum += a->word[k] * b->word[k];
    }
    return sum;
}

static void dot_big(mpz_ptr sum, const tsi_vector *a, const tsi_vector *b) {
    view seen[2];
    mpz_set_ui(sum, 0);
    for (uint32_t k = 0; k < a->width; k++) {
        if (tsi_vector_sign(b, k) != 0) {
            mpz_addmul(sum, entry(&seen[0], a, k), entry(&seen[1], b, k));
        }
    }
}

static void reduce_words(tsi_vector *vector, uint32_t width) {
    uint64_t divisor = 0;
    for (uint32_t k = 0; k < width && divisor != 1; k++) {
        for (uint64_t rest = magnitude_of(vector->word[k]); rest != 0;) {
            const uint64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
    }
    for (uint32_t k = 0; k < width && divisor > 1; k++) {
        vector->word[k] /= (int64_t)divisor;
    }
    finish_words(vector, width);
}

static void reduce_big(tsi_vector *vector, uint32_t width, mpz_ptr divisor) {
    mpz_set_ui(divisor, 0);
    for (uint32_t k = 0; k < width && mpz_cmp_ui(divisor, 1) != 0; k++) {
        mpz_gcd(divisor, divisor, vector->big[k]);
    }
    for (uint32_t k = 0; k < width && mpz_cmp_ui(divisor, 1) > 0; k++) {
        mpz_divexact(vector->big[k], vector->big[k], divisor);
    }
    finish_big(vector, width);
}

/* --- Making vectors --- */

void tsi_vector_set(tsi_vector *vector, const tsi_vector *source) {
    vector->width = source->width;
    vector->bits = source->bits;
    memmove(vector->rounded, source->rounded, sizeof vector->rounded);
    memmove(vector->word, source->word, sizeof vector->word);
    for (uint32_t k = 0; !in_words(source) && k < source->width; k++) {
        mpz_set(vector->big[k], source->big[k]);
    }
}

void tsi_vector_set_unit(tsi_vector *vector, uint32_t width, uint32_t axis) {
    for (uint32_t k = 0; k < width; k++) {
        vector->word[k] = k == axis;
    }
    finish_words(vector, width);
}

void tsi_vector_set_q(tsi_vector *vector, mpq_t *values, uint32_t width,
                      tsi_vector_context *context) {
    mpz_ptr common = context->value[0];
    mpz_set_ui(common, 1);
    for (uint32_t k = 0; k < width; k++) {
        mpz_lcm(common, common, mpq_denref(values[k]));
    }
    for (uint32_t k = 0; k < width; k++) {
        mpz_divexact(vector->big[k], common, mpq_denref(values[k]));
        mpz_mul(vector->big[k], vector->big[k], mpq_numref(values[k]));
    }
    reduce_big(vector, width, common);
}

void tsi_vector_negate(tsi_vector *vector) {
    for (uint32_t k = 0; k < vector->width; k++) {
        vector->rounded[k] = -vector->rounded[k];
        vector->word[k] = -vector->word[k];
        if (!in_words(vector)) {
            mpz_neg(vector->big[k], vector->big[k]);
        }
    }
}

void tsi_vector_products(tsi_vector *products, const tsi_vector *vector, const tsi_vector *basis,
                         uint32_t count) {
    uint32_t k = 0;
    for (; k < count && vector->bits + basis[k].bits + SUM_BITS <= TSI_WORD_BITS; k++) {
        products->word[k] = dot_words(vector, &basis[k]);
    }
    if (k == count) {
        finish_words(products, count);
        return;
    }
    for (k = 0; k < count; k++) {
        dot_big(products->big[k], vector, &basis[k]);
    }
    finish_big(products, count);
}

/* The result is |plane . pivot| point - sign(plane . pivot) (plane . point) pivot. */
void tsi_vector_eliminate(tsi_vector *result, const tsi_vector *point, const tsi_vector *pivot,
                          const tsi_vector *plane, tsi_vector_context *context) {
    const uint32_t width = point->width;
    if (plane->bits + point->bits + pivot->bits + SUM_BITS < TSI_WORD_BITS) {
        const int64_t keep = dot_words(plane, pivot);
        const int64_t remove = keep > 0 ? dot_words(plane, point) : -dot_words(plane, point);
        for (uint32_t k = 0; k < width; k++) {
            result->word[k] =
                (int64_t)magnitude_of(keep) * point->word[k] - remove * pivot->word[k];
        }
        reduce_words(result, width);
        return;
    }
    mpz_ptr keep = context->value[0];
    mpz_ptr remove = context->value[1];
    dot_big(keep, plane, pivot);
    dot_big(remove, plane, point);
    if (mpz_sgn(keep) < 0) {
        mpz_neg(keep, keep);
        mpz_neg(remove, remove);
    }
    for (uint32_t k = 0; k < width; k++) {
        view seen;
        mpz_mul(result->big[k], keep, entry(&seen, point, k));
        mpz_submul(result->big[k], remove, entry(&seen, pivot, k));
    }
    reduce_big(result, width, keep);
}

void tsi_vector_shear(tsi_vector *vector, uint32_t k, const tsi_vector *weights,
                      tsi_vector_context *context) {
    dot_big(context->value[0], vector, weights);
    for (uint32_t j = 0; j < vector->width; j++) {
        tsi_vector_get_z(vector->big[j], vector, j);
    }
    mpz_swap(vector->big[k], context->value[0]);
    reduce_big(vector, vector->width, context->value[0]);
}

void tsi_vector_add_shifted(tsi_vector *sum, const tsi_vector *term, uint32_t shift,
                            tsi_vector_context *context) {
    for (uint32_t k = 0; k < sum->width; k++) {
        view seen;
        mpz_mul_2exp(context->value[0], entry(&seen, term, k), shift);
        mpz_add(sum->big[k], entry(&seen, sum, k), context->value[0]);
    }
    finish_big(sum, sum->width);
}

/* --- Tests --- */

/* A longer dot product than the ladder's, with those of its stages that a vector has forms for. */
int tsi_vector_dot_sign(tsi_vector_context *context, const tsi_vector *a, const tsi_vector *b) {
    const int sign = tsi_filter_long_dot(a->rounded, b->rounded, a->width);
    const bool fits = a->bits + b->bits + SUM_BITS <= TSI_WORD_BITS;
    const tsw_stage later = fits ? TSW_STAGE_INTEGER : TSW_STAGE_EXACT;
    context->predicates.decided[sign != TSI_UNSURE ? TSW_STAGE_FILTER : later]++;
    if (sign != TSI_UNSURE && !TSI_VERIFYING) {
        return sign;
    }
    if (fits) {
        const int64_t value = dot_words(a, b);
        return tsi_confirm(sign, (value > 0) - (value < 0));
    }
    dot_big(context->value[0], a, b);
    return tsi_confirm(sign, mpz_sgn(context->value[0]));
}

/* Three entries of a vector as an operand. It shares their memory. Converting GMP's integers to
 * 512 bits for one test would cost more than the test does in GMP, so it has no such form. */
typedef struct entries {
    tsi_loose loose;
    tsi_triple64 word;
    tsi_triple exact;
} entries;

TSI_INLINE tsi_operand operand_of(entries *of, const tsi_vector *vector, uint32_t i, uint32_t j,
                                  uint32_t k) {
    if (in_words(vector)) {
        of->word = (tsi_triple64){{vector->word[i], vector->word[j], vector->word[k]}};
        of->loose = (tsi_loose){.word = &of->word};
    } else {
        of->exact = (tsi_triple){{{*vector->big[i]}, {*vector->big[j]}, {*vector->big[k]}}};
        of->loose = (tsi_loose){.exact = &of->exact};
    }
    return tsi_loose_operand(&of->loose);
}

TSI_OUT_OF_LINE int decide_minor(tsi_vector_context *context, const tsi_vector *a,
                                 const tsi_vector *b, uint32_t i, uint32_t j, int filtered) {
    entries of[2];
    return tsi_decide(
        &context->predicates, filtered,
        tsi_minor(operand_of(&of[0], a, i, j, j), operand_of(&of[1], b, i, j, j), 0, 1));
}

/* Two products of words are cheaper than the filter, so those come first here. */
int tsi_vector_minor_sign(tsi_vector_context *context, const tsi_vector *a, const tsi_vector *b,
                          uint32_t i, uint32_t j) {
    if (in_words(a) && in_words(b)) {
        context->predicates.decided[TSW_STAGE_INTEGER]++;
        return tsi_int128_sign(tsi_word_minor(a->word[i], b->word[j], a->word[j], b->word[i]));
    }
    const int sign = tsi_filter_long_dot((const double[]){a->rounded[i], -a->rounded[j]},
                                         (const double[]){b->rounded[j], b->rounded[i]}, 2);
    return tsi_is_filtered(&context->predicates, sign) ? sign
                                                       : decide_minor(context, a, b, i, j, sign);
}

int tsi_vector_determinant_sign(tsi_vector_context *context, const tsi_vector *a,
                                const tsi_vector *b, const tsi_vector *c) {
    const int sign = tsi_filter_determinant_relative(a->rounded, b->rounded, c->rounded);
    if (tsi_is_filtered(&context->predicates, sign)) {
        return sign;
    }
    entries of[3];
    return tsi_decide(&context->predicates, sign,
                      tsi_determinant(operand_of(&of[0], a, 0, 1, 2),
                                      operand_of(&of[1], b, 0, 1, 2),
                                      operand_of(&of[2], c, 0, 1, 2)));
}
