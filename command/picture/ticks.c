/* The step and the ticks are worked out in fractions, so that a frame of any size or offset gets
 * round labels. */
#include "command/picture/ticks.h"
#include <stdlib.h>
#include <string.h>

enum { LABEL_DIGITS = 9, PLAIN_DIGITS = 15, OFFSET_DIGITS = 30 };

/* The least of 1, 2 and 5 times a power of ten that is above `least`. */
static void choose_step(mpq_ptr step, mpq_srcptr least) {
    static const unsigned long factor[3][2] = {{2, 1}, {5, 2}, {2, 1}};
    const long exponent = (long)mpz_sizeinbase(mpq_numref(least), 10) -
                          (long)mpz_sizeinbase(mpq_denref(least), 10) - 2;
    mpq_set_ui(step, 1, 1);
    mpz_ui_pow_ui(exponent < 0 ? mpq_denref(step) : mpq_numref(step), 10,
                  (unsigned long)labs(exponent));
    for (unsigned i = 0; mpq_cmp(step, least) <= 0; i = (i + 1) % 3) {
        mpz_mul_ui(mpq_numref(step), mpq_numref(step), factor[i][0]);
        mpz_mul_ui(mpq_denref(step), mpq_denref(step), factor[i][1]);
        mpq_canonicalize(step);
    }
}

static tsw_status write_number(char *text, size_t size, const char *before, mpq_srcptr value,
                               uint32_t digits) {
    char *number = NULL;
    const tsw_status status = tsw_round_str(&number, value, digits);
    if (status == TSW_OK) {
        (void)snprintf(text, size, "%s%s", before, number);
    }
    tsw_free(number);
    return status;
}

/* `first` is the number of steps to the first tick. A large one is split into an offset, which is a
 * multiple of 100 steps, and the rest. */
static tsw_status choose_offset(pic_ticks *ticks, mpq_ptr offset, mpz_srcptr first,
                                mpq_srcptr step) {
    if (mpz_cmpabs_ui(first, 100000000) < 0) {
        return TSW_OK;
    }
    static const char *const sign[2][2] = {{"- ", "- about "}, {"+ ", "+ about "}};
    const bool negative = mpz_sgn(first) < 0;
    mpz_ptr steps = mpq_numref(offset);
    mpz_abs(steps, first);
    mpz_add_ui(steps, steps, PIC_MAX_TICKS);
    mpz_sub_ui(steps, steps, mpz_fdiv_ui(steps, 100));
    mpz_t ten;
    mpz_t significant;
    mpz_init_set_ui(ten, 10);
    mpz_init(significant);
    mpz_remove(significant, steps, ten);
    const size_t needed = mpz_sizeinbase(significant, 10) + 1; /* the step may add one */
    const bool rounded = needed > OFFSET_DIGITS;
    const uint32_t digits = needed < PLAIN_DIGITS ? PLAIN_DIGITS : (uint32_t)needed;
    mpz_clears(ten, significant, NULL);
    mpq_mul(offset, offset, step);
    const tsw_status status =
        write_number(ticks->offset, sizeof ticks->offset, sign[negative][rounded], offset,
                     rounded ? OFFSET_DIGITS : digits);
    if (negative) {
        mpq_neg(offset, offset);
    }
    return status;
}

tsw_status pic_ticks_choose(pic_ticks *ticks, const pic_frame *frame, int axis, unsigned most) {
    *ticks = (pic_ticks){0};
    mpq_t step;
    mpq_t at;
    mpq_t offset;
    mpq_t shown;
    mpq_inits(step, at, offset, shown, NULL);
    mpq_sub(at, frame->high.c[axis], frame->low.c[axis]);
    mpq_set_ui(step, 1, most);
    mpq_mul(at, at, step);
    choose_step(step, at);
    mpq_div(at, frame->low.c[axis], step);
    mpz_cdiv_q(mpq_numref(at), mpq_numref(at), mpq_denref(at));
    mpz_set_ui(mpq_denref(at), 1);
    tsw_status status = choose_offset(ticks, offset, mpq_numref(at), step);
    mpq_mul(at, at, step);
    for (; status == TSW_OK && mpq_cmp(at, frame->high.c[axis]) <= 0; mpq_add(at, at, step)) {
        char *label = ticks->label[ticks->count];
        ticks->share[ticks->count++] = pic_frame_share(frame, axis, at);
        mpq_sub(shown, at, offset);
        status = write_number(label, sizeof ticks->label[0], "", shown, LABEL_DIGITS);
        ticks->longest = strlen(label) > ticks->longest ? strlen(label) : ticks->longest;
    }
    mpq_clears(step, at, offset, shown, NULL);
    return status;
}
