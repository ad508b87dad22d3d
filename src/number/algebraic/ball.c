/* Runs the steps of an expression on balls. Each operation cuts its middle off, by less than a
 * unit, and so does its radius: hence the 2 that is added to each radius. */
#include "number/algebraic/ball.h"

#include "base/verify.h"
#include "number/algebraic/stand_in.h"

enum { GUARD_BITS = 16 };

/* Each bracket can leave the left operands of a sum and of a product waiting. */
enum { STACK = 2 * TSW_MAX_NESTING + 4 };

void tsi_ball_init(tsi_ball *ball) {
    mpz_inits(ball->middle, ball->radius, NULL);
}

void tsi_ball_clear(tsi_ball *ball) {
    mpz_clears(ball->middle, ball->radius, NULL);
}

/* Four roundings with the guard bits, and then a truncation. */
void tsi_fixed_cosine(mpz_ptr cosine, uint32_t numerator, uint32_t denominator, uint64_t bits) {
    if (2 * numerator == denominator) {
        mpz_set_ui(cosine, 0);
        return;
    }
    const mpfr_flags_t flags = mpfr_flags_save();
    const mpfr_exp_t range[2] = {mpfr_get_emin(), mpfr_get_emax()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_t x;
    mpfr_init2(x, (mpfr_prec_t)bits + GUARD_BITS);
    mpfr_const_pi(x, MPFR_RNDN);
    mpfr_mul_ui(x, x, numerator, MPFR_RNDN);
    mpfr_div_ui(x, x, denominator, MPFR_RNDN);
    mpfr_cos(x, x, MPFR_RNDN);
    const mpfr_exp_t exponent = mpfr_get_z_2exp(cosine, x);
    mpz_tdiv_q_2exp(cosine, cosine, (mp_bitcnt_t)((uint64_t)-exponent - bits));
    mpfr_clear(x);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    mpfr_set_emin(range[0]);
    mpfr_set_emax(range[1]);
    mpfr_flags_restore(flags, MPFR_FLAGS_ALL);
}

void tsi_ball_set_number(tsi_ball *ball, const tsi_number *number, uint64_t bits) {
    mpq_t value;
    mpq_init(value);
    tsi_number_get_q(value, number);
    mpz_mul_2exp(ball->middle, mpq_numref(value), (mp_bitcnt_t)bits);
    mpz_tdiv_q(ball->middle, ball->middle, mpq_denref(value));
    mpz_set_ui(ball->radius, 1);
    mpq_clear(value);
}

typedef struct machine {
    mp_bitcnt_t bits;
    mpz_t scratch[2];
} machine;

/* |x y - a b| <= (|a| + r) s + |b| r, for x within r of a, and y within s of b. The two balls may
 * be one. */
static void multiply(tsi_ball *a, const tsi_ball *b, machine *m) {
    mpz_abs(m->scratch[0], a->middle);
    mpz_add(m->scratch[0], m->scratch[0], a->radius);
    mpz_mul(m->scratch[0], m->scratch[0], b->radius);
    mpz_abs(m->scratch[1], b->middle);
    mpz_addmul(m->scratch[0], m->scratch[1], a->radius);
    mpz_tdiv_q_2exp(a->radius, m->scratch[0], m->bits);
    mpz_add_ui(a->radius, a->radius, 2);
    mpz_mul(a->middle, a->middle, b->middle);
    mpz_tdiv_q_2exp(a->middle, a->middle, m->bits);
}

/* |1 / x - 1 / a| <= r / (|a| (|a| - r)) */
static bool invert(tsi_ball *a, machine *m) {
    if (mpz_cmpabs(a->middle, a->radius) <= 0) {
        return false;
    }
    mpz_abs(m->scratch[0], a->middle);
    mpz_sub(m->scratch[1], m->scratch[0], a->radius);
    mpz_mul(m->scratch[0], m->scratch[0], m->scratch[1]);
    mpz_mul_2exp(a->radius, a->radius, 2 * m->bits);
    mpz_tdiv_q(a->radius, a->radius, m->scratch[0]);
    mpz_add_ui(a->radius, a->radius, 2);
    mpz_set_ui(m->scratch[0], 0);
    mpz_setbit(m->scratch[0], 2 * m->bits);
    mpz_tdiv_q(a->middle, m->scratch[0], a->middle);
    return true;
}

/* |sqrt x - sqrt a| <= r / sqrt a */
static bool take_root(tsi_ball *a, const machine *m) {
    if (mpz_cmp(a->middle, a->radius) <= 0) {
        return false;
    }
    mpz_mul_2exp(a->middle, a->middle, m->bits);
    mpz_sqrt(a->middle, a->middle);
    mpz_mul_2exp(a->radius, a->radius, m->bits);
    mpz_tdiv_q(a->radius, a->radius, a->middle);
    mpz_add_ui(a->radius, a->radius, 2);
    return true;
}

static void raise_to(tsi_ball *a, uint32_t power, machine *m) {
    tsi_ball base;
    mpz_init_set(base.middle, a->middle);
    mpz_init_set(base.radius, a->radius);
    for (power--; power > 0; power /= 2) {
        if (power % 2 != 0) {
            multiply(a, &base, m);
        }
        if (power > 1) {
            multiply(&base, &base, m);
        }
    }
    tsi_ball_clear(&base);
}

/* `top` is where the result goes. A second operand is above it. */
static bool run_step(tsi_ball *top, const tsi_step *step, machine *m) {
    switch (step->operation) {
    case TSI_PUSH_CONSTANT:
        tsi_ball_set_number(top, &step->constant, m->bits);
        return true;
    case TSI_PUSH_COSINE:
        tsi_fixed_cosine(top->middle, step->numerator, step->denominator, m->bits);
        mpz_set_ui(top->radius, 2);
        return true;
    case TSI_ADD:
        mpz_add(top->middle, top->middle, top[1].middle);
        mpz_add(top->radius, top->radius, top[1].radius);
        return true;
    case TSI_MULTIPLY:
        multiply(top, &top[1], m);
        return true;
    case TSI_NEGATE:
        mpz_neg(top->middle, top->middle);
        return true;
    case TSI_POWER:
        raise_to(top, step->numerator, m);
        return true;
    default:
        return step->operation == TSI_INVERT ? invert(top, m) : take_root(top, m);
    }
}

bool tsi_ball_evaluate(tsi_ball *ball, tsi_program program, uint64_t bits) {
    machine m = {.bits = (mp_bitcnt_t)bits};
    tsi_ball stack[STACK];
    size_t size = 0;
    size_t initialised = 1;
    bool bounded = true;
    mpz_inits(m.scratch[0], m.scratch[1], NULL);
    tsi_ball_init(&stack[0]);
    for (size_t i = 0; i < program.count && bounded; i++) {
        const tsi_operation operation = program.step[i].operation;
        size += operation == TSI_PUSH_CONSTANT || operation == TSI_PUSH_COSINE;
        size -= operation == TSI_ADD || operation == TSI_MULTIPLY;
        TSI_CHECK(size >= 1 && size <= STACK);
        if (size > initialised) {
            tsi_ball_init(&stack[initialised++]);
        }
        bounded = run_step(&stack[size - 1], &program.step[i], &m);
    }
    mpz_swap(ball->middle, stack[0].middle);
    mpz_swap(ball->radius, stack[0].radius);
    while (initialised > 0) {
        tsi_ball_clear(&stack[--initialised]);
    }
    mpz_clears(m.scratch[0], m.scratch[1], NULL);
    return bounded;
}

/* The value is U / L, and the fraction p / q. If they differ, q U - p L is an algebraic integer
 * that is not 0, with conjugates of at most 2^height. So they differ by 2^-(height * degree) or
 * more. */
int tsi_expression_compare(const tsi_expression *expression, uint32_t cosine_degree,
                           mpq_srcptr fraction) {
    tsi_ball ball;
    mpq_t other;
    mpz_t scaled;
    tsi_ball_init(&ball);
    mpq_init(other);
    mpz_init(scaled);
    if (fraction != NULL) {
        mpq_set(other, fraction);
    }
    const uint64_t height = expression->height + mpz_sizeinbase(mpq_numref(other), 2) +
                            mpz_sizeinbase(mpq_denref(other), 2);
    const uint64_t separation = height * tsi_degree_of(expression->generators, cosine_degree);
    int sign = 0;
    for (uint64_t bits = 64; sign == 0; bits *= 2) {
        if (!tsi_ball_evaluate(&ball, expression->program, bits)) {
            continue;
        }
        const bool decisive = mpz_sizeinbase(ball.radius, 2) + 1 + separation <= bits;
        mpz_mul_2exp(scaled, mpq_numref(other), (mp_bitcnt_t)bits);
        mpz_submul(scaled, ball.middle, mpq_denref(other));
        mpz_mul(ball.radius, ball.radius, mpq_denref(other));
        if (mpz_cmpabs(scaled, ball.radius) > 0) {
            sign = -mpz_sgn(scaled);
        } else if (decisive) {
            break;
        }
    }
    mpz_clear(scaled);
    mpq_clear(other);
    tsi_ball_clear(&ball);
    return sign;
}

typedef struct single_value {
    const tsi_expression *expression;
    uint32_t cosine_degree;
} single_value;

static uint64_t approximate(mpz_ptr numerator, mpz_ptr denominator, void *context, uint64_t bits) {
    tsi_ball ball;
    tsi_ball_init(&ball);
    while (!tsi_ball_evaluate(&ball, ((single_value *)context)->expression->program, bits)) {
        bits *= 2;
    }
    mpz_swap(numerator, ball.middle);
    mpz_set_ui(denominator, 0);
    mpz_setbit(denominator, (mp_bitcnt_t)bits);
    const uint64_t error = mpz_sizeinbase(ball.radius, 2);
    tsi_ball_clear(&ball);
    return error;
}

static int compare(void *context, mpq_srcptr fraction) {
    const single_value *single = context;
    return tsi_expression_compare(single->expression, single->cosine_degree, fraction);
}

void tsi_expression_stand_in(mpq_ptr value, const tsi_expression *expression,
                             uint32_t cosine_degree, tsi_precision precision) {
    single_value single = {expression, cosine_degree};
    tsi_stand_in(value, &(tsi_real){approximate, compare, &single}, precision);
}
