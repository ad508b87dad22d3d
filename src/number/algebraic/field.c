/* Keeps the degree of an input's field low: it counts each independent root once, and all angles as
 * multiples of one. A dependence that goes unnoticed only makes the degree an overestimate. */
#include "base/memory.h"
#include "base/options.h"
#include "number/algebraic/expression.h"

void tsi_program_clear(tsi_program *program) {
    for (size_t i = 0; i < program->count; i++) {
        tsi_number_clear(&program->step[i].constant);
    }
    free(program->step);
    *program = (tsi_program){0};
}

void tsi_field_restore(tsi_number_field *field, const tsi_number_field *earlier) {
    const tsi_number_field restored = earlier != NULL ? *earlier : (tsi_number_field){0};
    for (uint32_t i = restored.roots; i < field->roots; i++) {
        tsi_program_clear(&field->radicand[i]);
    }
    *field = restored;
}

uint32_t tsi_totient(uint32_t n) {
    uint32_t count = n;
    for (uint32_t prime = 2; n > 1; prime++) {
        count -= n % prime == 0 ? count / prime : 0;
        while (n % prime == 0) {
            n /= prime;
        }
    }
    return count;
}

static tsw_status check_limits(const tsi_number_field *field) {
    const uint64_t degree = (uint64_t)(field->turn > 0 ? field->cosine_degree : 1) << field->roots;
    return degree <= TSW_MAX_DEGREE && degree * field->most_height <= TSW_MAX_BITS
               ? TSW_OK
               : TSW_ERR_EXPRESSION_LIMIT;
}

tsw_status tsi_field_add_height(tsi_number_field *field, uint64_t height) {
    if (height > TSW_MAX_BITS) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    field->most_height = height > field->most_height ? (uint32_t)height : field->most_height;
    return check_limits(field);
}

tsw_status tsi_field_add_angle(tsi_number_field *field, uint32_t *generators,
                               uint32_t denominator) {
    enum { MOST_TURN = 16 * TSW_MAX_DEGREE }; /* beyond it, totients are above twice that limit */
    *generators |= TSI_COSINE_GENERATOR;
    uint64_t turn = field->turn > 0 ? field->turn : denominator;
    while (turn <= MOST_TURN && turn % denominator != 0) {
        turn += field->turn;
    }
    if (turn > MOST_TURN) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    if (turn != field->turn) {
        field->turn = (uint32_t)turn;
        field->cosine_degree = tsi_totient(field->turn) / 2;
    }
    return check_limits(field);
}

static bool same_program(tsi_program a, tsi_program b) {
    bool same = a.count == b.count;
    for (size_t i = 0; i < a.count && same; i++) {
        same = a.step[i].operation == b.step[i].operation &&
               a.step[i].numerator == b.step[i].numerator &&
               a.step[i].denominator == b.step[i].denominator &&
               tsi_number_equal(&a.step[i].constant, &b.step[i].constant);
    }
    return same;
}

static bool is_constant(tsi_program program) {
    return program.count == 1 && program.step->operation == TSI_PUSH_CONSTANT;
}

/* The set of rational radicands whose product with the constant is a square; or 0. */
static uint32_t dependence(const tsi_number_field *field, const tsi_number *constant) {
    uint32_t rational = 0;
    for (uint32_t i = 0; i < field->roots; i++) {
        rational |= (uint32_t)is_constant(field->radicand[i]) << i;
    }
    mpq_t product;
    mpq_t factor;
    mpq_inits(product, factor, NULL);
    uint32_t set = 0;
    while ((set = (set - rational) & rational) != 0) { /* each subset in turn, from the least */
        tsi_number_get_q(product, constant);
        for (uint32_t i = 0; i < field->roots; i++) {
            if ((set >> i) % 2 != 0) {
                tsi_number_get_q(factor, &field->radicand[i].step->constant);
                mpq_mul(product, product, factor);
            }
        }
        if (mpz_perfect_square_p(mpq_numref(product)) &&
            mpz_perfect_square_p(mpq_denref(product))) {
            break;
        }
    }
    mpq_clears(product, factor, NULL);
    return set;
}

static tsw_status copy_program(tsi_program *copy, tsi_program program) {
    *copy = (tsi_program){tsi_allocate(program.count, sizeof *copy->step), 0};
    if (copy->step == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (; copy->count < program.count; copy->count++) {
        const tsi_step *from = &program.step[copy->count];
        copy->step[copy->count] = *from;
        if (from->constant.five == TSI_NUMBER_BIG) {
            TSI_TRY(tsi_number_from_q(&copy->step[copy->count].constant, from->constant.big));
        }
    }
    return TSW_OK;
}

tsw_status tsi_field_add_root(tsi_number_field *field, uint32_t *generators, tsi_program radicand) {
    uint32_t known = 0;
    for (uint32_t i = 0; i < field->roots && known == 0; i++) {
        known = same_program(field->radicand[i], radicand) ? UINT32_C(1) << i : 0;
    }
    if (known == 0 && is_constant(radicand)) {
        known = dependence(field, &radicand.step->constant);
    }
    if (known != 0) {
        *generators |= known;
        return TSW_OK;
    }
    if (field->roots == TSI_MOST_ROOTS) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    *generators |= UINT32_C(1) << field->roots;
    TSI_TRY(copy_program(&field->radicand[field->roots++], radicand));
    return check_limits(field);
}
