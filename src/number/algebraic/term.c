/* The rules for u, l and m are those of Burnikel, Funke, Mehlhorn, Schirra and Schmitt, "A
 * separation bound for real algebraic expressions", with whole denominators kept apart in m so that
 * sums share them. docs/irrational.md derives each. */
#include "number/algebraic/term.h"

#include "base/memory.h"
#include "base/options.h"

void tsi_term_init(tsi_term *term) {
    *term = (tsi_term){.form = TSI_RATIONAL_TERM};
    mpq_init(term->value);
    mpz_inits(term->u, term->l, term->m, NULL);
}

void tsi_term_clear(tsi_term *term) {
    mpq_clear(term->value);
    mpz_clears(term->u, term->l, term->m, NULL);
}

static uint64_t bits_of(mpz_srcptr integer) {
    return mpz_sizeinbase(integer, 2);
}

static uint64_t height_of(const tsi_term *term) {
    const bool general = term->form == TSI_GENERAL_TERM;
    const uint64_t above = bits_of(general ? term->u : mpq_numref(term->value));
    const uint64_t below =
        general ? bits_of(term->l) + bits_of(term->m) : bits_of(mpq_denref(term->value));
    return above > below ? above : below;
}

/* Each operation ends with this, so no term outgrows the limits by more than one step. */
static tsw_status check_height(tsi_builder *builder, const tsi_term *term) {
    if (term->form == TSI_GENERAL_TERM) {
        return tsi_field_add_height(builder->field, height_of(term));
    }
    return height_of(term) <= TSW_MAX_BITS ? TSW_OK : TSW_ERR_NUMBER_LIMIT;
}

static tsw_status emit(tsi_builder *builder, tsi_operation operation, uint32_t numerator,
                       uint32_t denominator) {
    tsi_program *program = &builder->program;
    tsi_step *step = tsi_grow(program->step, &builder->capacity, program->count + 1, sizeof *step);
    if (step == NULL) {
        return TSW_ERR_MEMORY;
    }
    program->step = step;
    step[program->count++] = (tsi_step){operation, numerator, denominator, {.mantissa = 0}};
    return TSW_OK;
}

/* Gives a rational term its step. That may come after the steps of a right operand, since sums and
 * products commute. */
static tsw_status make_general(tsi_builder *builder, tsi_term *term) {
    if (term->form != TSI_RATIONAL_TERM) {
        return term->form == TSI_GENERAL_TERM ? TSW_OK : TSW_ERR_EXPRESSION;
    }
    term->form = TSI_GENERAL_TERM;
    term->first = builder->program.count;
    term->generators = 0;
    mpz_abs(term->u, mpq_numref(term->value));
    mpz_set_ui(term->l, 1);
    mpz_set(term->m, mpq_denref(term->value));
    TSI_TRY(emit(builder, TSI_PUSH_CONSTANT, 0, 0));
    return tsi_number_from_q(&builder->program.step[term->first].constant, term->value);
}

static tsw_status combine(tsi_builder *builder, tsi_term *term, tsi_term *other,
                          tsi_operation operation) {
    TSI_TRY(make_general(builder, term));
    TSI_TRY(make_general(builder, other));
    term->first = other->first < term->first ? other->first : term->first;
    term->generators |= other->generators;
    return emit(builder, operation, 0, 0);
}

static void drop_steps(tsi_builder *builder, tsi_term *term, unsigned long value) {
    tsi_program *program = &builder->program;
    while (term->form == TSI_GENERAL_TERM && program->count > term->first) {
        tsi_number_clear(&program->step[--program->count].constant);
    }
    term->form = TSI_RATIONAL_TERM;
    mpq_set_ui(term->value, value, 1);
}

tsi_expression tsi_term_expression(const tsi_builder *builder, const tsi_term *term) {
    const tsi_program *all = &builder->program;
    return (tsi_expression){.program = {&all->step[term->first], all->count - term->first},
                            .height = (uint32_t)height_of(term),
                            .generators = term->generators};
}

int tsi_term_sign(tsi_builder *builder, tsi_term *term) {
    if (term->form != TSI_GENERAL_TERM) {
        return mpq_sgn(term->value);
    }
    const tsi_expression expression = tsi_term_expression(builder, term);
    const int sign = tsi_expression_compare(&expression, builder->field->cosine_degree, NULL);
    if (sign == 0) {
        drop_steps(builder, term, 0);
    }
    return sign;
}

/* The number 0 is an angle too. */
static bool is_angle(const tsi_term *term) {
    return term->form == TSI_ANGLE_TERM ||
           (term->form == TSI_RATIONAL_TERM && mpq_sgn(term->value) == 0);
}

tsw_status tsi_term_add(tsi_builder *builder, tsi_term *term, tsi_term *other) {
    if ((term->form == TSI_RATIONAL_TERM && other->form == TSI_RATIONAL_TERM) ||
        (is_angle(term) && is_angle(other))) {
        term->form = other->form == TSI_ANGLE_TERM ? TSI_ANGLE_TERM : term->form;
        mpq_add(term->value, term->value, other->value);
        return check_height(builder, term);
    }
    TSI_TRY(combine(builder, term, other, TSI_ADD));
    mpz_t common;
    mpz_init(common);
    mpz_lcm(common, term->m, other->m);
    mpz_divexact(term->m, common, term->m);
    mpz_divexact(other->m, common, other->m);
    mpz_mul(term->u, term->u, term->m);
    mpz_mul(other->u, other->u, other->m);
    mpz_mul(term->u, term->u, other->l);
    mpz_addmul(term->u, other->u, term->l);
    mpz_mul(term->l, term->l, other->l);
    mpz_swap(term->m, common);
    mpz_clear(common);
    return check_height(builder, term);
}

tsw_status tsi_term_multiply(tsi_builder *builder, tsi_term *term, tsi_term *other) {
    if (term->form != TSI_GENERAL_TERM && other->form != TSI_GENERAL_TERM &&
        (term->form == TSI_RATIONAL_TERM || other->form == TSI_RATIONAL_TERM)) {
        term->form = other->form == TSI_ANGLE_TERM ? TSI_ANGLE_TERM : term->form;
        mpq_mul(term->value, term->value, other->value);
        return check_height(builder, term);
    }
    TSI_TRY(combine(builder, term, other, TSI_MULTIPLY));
    mpz_mul(term->u, term->u, other->u);
    mpz_mul(term->l, term->l, other->l);
    mpz_mul(term->m, term->m, other->m);
    return check_height(builder, term);
}

tsw_status tsi_term_negate(tsi_builder *builder, tsi_term *term) {
    mpq_neg(term->value, term->value);
    return term->form == TSI_GENERAL_TERM ? emit(builder, TSI_NEGATE, 0, 0) : TSW_OK;
}

tsw_status tsi_term_invert(tsi_builder *builder, tsi_term *term) {
    if (term->form == TSI_ANGLE_TERM) {
        return TSW_ERR_EXPRESSION;
    }
    if (tsi_term_sign(builder, term) == 0) {
        return TSW_ERR_ZERO_DENOMINATOR;
    }
    if (term->form == TSI_RATIONAL_TERM) {
        mpq_inv(term->value, term->value);
        return TSW_OK;
    }
    mpz_swap(term->u, term->l);
    mpz_mul(term->u, term->u, term->m);
    mpz_set_ui(term->m, 1);
    TSI_TRY(emit(builder, TSI_INVERT, 0, 0));
    return check_height(builder, term);
}

tsw_status tsi_term_raise(tsi_builder *builder, tsi_term *term, tsi_term *other) {
    if (term->form == TSI_ANGLE_TERM || other->form != TSI_RATIONAL_TERM ||
        mpz_cmp_ui(mpq_denref(other->value), 1) != 0) {
        return TSW_ERR_EXPRESSION;
    }
    mpz_srcptr power = mpq_numref(other->value);
    if (mpz_sgn(power) == 0) {
        drop_steps(builder, term, 1);
        return TSW_OK;
    }
    TSI_TRY(mpz_sgn(power) < 0 ? tsi_term_invert(builder, term) : TSW_OK);
    if (mpz_cmpabs_ui(power, (unsigned long)(TSW_MAX_BITS / height_of(term))) > 0) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    const unsigned long times = mpz_get_ui(power);
    if (term->form == TSI_RATIONAL_TERM) {
        mpz_pow_ui(mpq_numref(term->value), mpq_numref(term->value), times);
        mpz_pow_ui(mpq_denref(term->value), mpq_denref(term->value), times);
        return TSW_OK;
    }
    mpz_pow_ui(term->u, term->u, times);
    mpz_pow_ui(term->l, term->l, times);
    mpz_pow_ui(term->m, term->m, times);
    TSI_TRY(emit(builder, TSI_POWER, (uint32_t)times, 0));
    return check_height(builder, term);
}

tsw_status tsi_term_root(tsi_builder *builder, tsi_term *term) {
    if (term->form == TSI_ANGLE_TERM) {
        return TSW_ERR_EXPRESSION;
    }
    if (tsi_term_sign(builder, term) < 0) {
        return TSW_ERR_NEGATIVE_ROOT;
    }
    mpz_ptr halves[2] = {mpq_numref(term->value), mpq_denref(term->value)};
    if (term->form == TSI_RATIONAL_TERM && mpz_perfect_square_p(halves[0]) &&
        mpz_perfect_square_p(halves[1])) {
        mpz_sqrt(halves[0], halves[0]);
        mpz_sqrt(halves[1], halves[1]);
        return TSW_OK;
    }
    TSI_TRY(make_general(builder, term));
    TSI_TRY(tsi_field_add_root(builder->field, &term->generators,
                               tsi_term_expression(builder, term).program));
    mpz_mul(term->u, term->u, term->l);
    mpz_mul(term->u, term->u, term->m);
    mpz_sqrt(term->u, term->u);
    mpz_add_ui(term->u, term->u, 1);
    TSI_TRY(emit(builder, TSI_ROOT, 0, 0));
    return check_height(builder, term);
}

/* The term becomes the cosine of pi k / n, which is from 0 to pi / 2 and in lowest terms. */
static tsw_status set_cosine(tsi_builder *builder, tsi_term *term, uint32_t k, uint32_t n) {
    if (n <= 3) {
        term->form = TSI_RATIONAL_TERM;
        mpq_set_ui(term->value, n != 2, n == 3 ? 2 : 1);
        return TSW_OK;
    }
    term->form = TSI_GENERAL_TERM;
    term->first = builder->program.count;
    term->generators = 0;
    mpz_set_ui(term->u, 2);
    mpz_set_ui(term->l, 1);
    mpz_set_ui(term->m, 2);
    TSI_TRY(tsi_field_add_angle(builder->field, &term->generators, k % 2 == 0 ? n : 2 * n));
    TSI_TRY(emit(builder, TSI_PUSH_COSINE, k, n));
    return check_height(builder, term);
}

tsw_status tsi_term_cosine(tsi_builder *builder, tsi_term *term) {
    if (!is_angle(term)) {
        return TSW_ERR_EXPRESSION;
    }
    if (mpz_cmp_ui(mpq_denref(term->value), TSW_MAX_BITS) > 0) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    const uint32_t n = (uint32_t)mpz_get_ui(mpq_denref(term->value));
    uint32_t k = (uint32_t)mpz_fdiv_ui(mpq_numref(term->value), 2UL * n);
    k = k > n ? 2 * n - k : k;
    const bool negative = 2 * k > n;
    TSI_TRY(set_cosine(builder, term, negative ? n - k : k, n));
    return negative ? tsi_term_negate(builder, term) : TSW_OK;
}

/* sin t = cos(t - pi / 2) */
tsw_status tsi_term_sine(tsi_builder *builder, tsi_term *term) {
    if (!is_angle(term)) {
        return TSW_ERR_EXPRESSION;
    }
    term->form = TSI_ANGLE_TERM;
    mpz_mul_2exp(mpq_numref(term->value), mpq_numref(term->value), 1);
    mpz_sub(mpq_numref(term->value), mpq_numref(term->value), mpq_denref(term->value));
    mpz_mul_2exp(mpq_denref(term->value), mpq_denref(term->value), 1);
    mpq_canonicalize(term->value);
    return tsi_term_cosine(builder, term);
}

static tsw_status divide_by_cosine(tsi_builder *builder, tsi_term *term, tsi_term *angle) {
    TSI_TRY(tsi_term_cosine(builder, angle));
    const tsw_status status = tsi_term_invert(builder, angle);
    TSI_TRY(status == TSW_ERR_ZERO_DENOMINATOR ? TSW_ERR_POLE : status);
    return tsi_term_multiply(builder, term, angle);
}

tsw_status tsi_term_tangent(tsi_builder *builder, tsi_term *term) {
    tsi_term angle;
    tsi_term_init(&angle);
    angle.form = TSI_ANGLE_TERM;
    mpq_set(angle.value, term->value);
    tsw_status status = tsi_term_sine(builder, term);
    if (status == TSW_OK) {
        status = divide_by_cosine(builder, term, &angle);
    }
    tsi_term_clear(&angle);
    return status;
}
