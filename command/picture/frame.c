/* Arithmetic on a frame, in fractions. A segment is clipped by narrowing its range of parameters,
 * one axis at a time. */
#include "command/picture/frame.h"
#include <math.h>

void pic_point_init(pic_point *point) {
    mpq_inits(point->c[0], point->c[1], NULL);
}

void pic_point_clear(pic_point *point) {
    mpq_clears(point->c[0], point->c[1], NULL);
}

void pic_point_set(pic_point *point, const pic_point *from) {
    mpq_set(point->c[0], from->c[0]);
    mpq_set(point->c[1], from->c[1]);
}

void pic_point_set_d(pic_point *point, const double xy[2]) {
    mpq_set_d(point->c[0], xy[0]);
    mpq_set_d(point->c[1], xy[1]);
}

tsw_status pic_value_of_cell(mpq_ptr value, const tsw_input *input, uint32_t row, uint32_t column) {
    tsw_status status = tsw_input_value_q(value, input, row, column);
    if (status == TSW_ERR_IRRATIONAL) {
        double nearest = 0;
        status = tsw_input_value_d(&nearest, input, row, column);
        if (!isfinite(nearest)) {
            return TSW_ERR_NOT_FINITE;
        }
        mpq_set_d(value, nearest);
    }
    return status;
}

tsw_status pic_point_of_row(pic_point *point, const tsw_input *input, uint32_t row,
                            uint32_t column) {
    const tsw_status status = pic_value_of_cell(point->c[0], input, row, column);
    return status == TSW_OK ? pic_value_of_cell(point->c[1], input, row, column + 1) : status;
}

void pic_point_between(pic_point *point, const pic_point *from, const pic_point *to,
                       mpq_srcptr share) {
    for (int k = 0; k < 2; k++) {
        mpq_sub(point->c[k], to->c[k], from->c[k]);
        mpq_mul(point->c[k], point->c[k], share);
        mpq_add(point->c[k], point->c[k], from->c[k]);
    }
}

void pic_frame_init(pic_frame *frame) {
    pic_point_init(&frame->low);
    pic_point_init(&frame->high);
    frame->empty = true;
}

void pic_frame_clear(pic_frame *frame) {
    pic_point_clear(&frame->low);
    pic_point_clear(&frame->high);
}

void pic_frame_add(pic_frame *frame, const pic_point *point) {
    for (int k = 0; k < 2; k++) {
        if (frame->empty || mpq_cmp(point->c[k], frame->low.c[k]) < 0) {
            mpq_set(frame->low.c[k], point->c[k]);
        }
        if (frame->empty || mpq_cmp(point->c[k], frame->high.c[k]) > 0) {
            mpq_set(frame->high.c[k], point->c[k]);
        }
    }
    frame->empty = false;
}

tsw_status pic_frame_add_rows(pic_frame *frame, const tsw_input *input) {
    tsw_status status = TSW_OK;
    pic_point point;
    pic_point_init(&point);
    for (uint32_t row = 0; row < tsw_input_rows(input); row++) {
        for (uint32_t k = 0; k < tsw_input_columns(input) && status == TSW_OK; k += 2) {
            status = pic_point_of_row(&point, input, row, k);
            pic_frame_add(frame, &point);
        }
    }
    pic_point_clear(&point);
    return status;
}

bool pic_frame_holds(const pic_frame *frame, const pic_point *point) {
    bool holds = !frame->empty;
    for (int k = 0; k < 2 && holds; k++) {
        holds = mpq_cmp(point->c[k], frame->low.c[k]) >= 0 &&
                mpq_cmp(point->c[k], frame->high.c[k]) <= 0;
    }
    return holds;
}

/* A side without a length takes that of the other side, or else 2. */
void pic_frame_widen(pic_frame *frame, unsigned percent) {
    pic_point size;
    mpq_t margin;
    pic_point_init(&size);
    mpq_init(margin);
    for (int k = 0; k < 2; k++) {
        mpq_sub(size.c[k], frame->high.c[k], frame->low.c[k]);
    }
    for (int k = 0; k < 2; k++) {
        const bool flat = mpq_sgn(size.c[k]) == 0;
        mpq_srcptr length = size.c[flat ? 1 - k : k];
        mpq_set_ui(margin, flat ? 50 + percent : percent, 100);
        mpq_canonicalize(margin);
        if (mpq_sgn(length) == 0) {
            mpq_mul_2exp(margin, margin, 1);
        } else {
            mpq_mul(margin, margin, length);
        }
        mpq_sub(frame->low.c[k], frame->low.c[k], margin);
        mpq_add(frame->high.c[k], frame->high.c[k], margin);
    }
    frame->empty = false;
    mpq_clear(margin);
    pic_point_clear(&size);
}

/* (a - b) / (c - d), exactly. */
static void divide_differences(mpq_ptr ratio, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c,
                               mpq_srcptr d) {
    mpq_t divisor;
    mpq_init(divisor);
    mpq_sub(divisor, c, d);
    mpq_sub(ratio, a, b);
    mpq_div(ratio, ratio, divisor);
    mpq_clear(divisor);
}

static double rounded_ratio(mpq_srcptr a, mpq_srcptr b, mpq_srcptr c, mpq_srcptr d) {
    mpq_t ratio;
    double value = 0;
    mpq_init(ratio);
    divide_differences(ratio, a, b, c, d);
    (void)tsw_round_d(&value, ratio);
    mpq_clear(ratio);
    return value;
}

double pic_frame_aspect(const pic_frame *frame) {
    return rounded_ratio(frame->high.c[1], frame->low.c[1], frame->high.c[0], frame->low.c[0]);
}

double pic_frame_share(const pic_frame *frame, int axis, mpq_srcptr value) {
    mpq_srcptr low = frame->low.c[axis];
    return fmin(1, fmax(0, rounded_ratio(value, low, frame->high.c[axis], low)));
}

bool pic_frame_clip(mpq_ptr enter, mpq_ptr leave, const pic_frame *frame, const pic_point *from,
                    const pic_point *to) {
    mpq_t share;
    mpq_init(share);
    mpq_set_ui(enter, 0, 1);
    mpq_set_ui(leave, 1, 1);
    bool seen = true;
    for (int side = 0; side < 4 && seen; side++) {
        const int k = side / 2;
        mpq_srcptr edge = side % 2 == 0 ? frame->low.c[k] : frame->high.c[k];
        const int from_order = mpq_cmp(from->c[k], edge);
        const int to_order = mpq_cmp(to->c[k], edge);
        const bool from_outside = side % 2 == 0 ? from_order < 0 : from_order > 0;
        const bool to_outside = side % 2 == 0 ? to_order < 0 : to_order > 0;
        seen = !(from_outside && to_outside);
        if (from_outside != to_outside) {
            divide_differences(share, edge, from->c[k], to->c[k], from->c[k]);
            if (from_outside ? mpq_cmp(share, enter) > 0 : mpq_cmp(share, leave) < 0) {
                mpq_set(from_outside ? enter : leave, share);
            }
        }
    }
    mpq_clear(share);
    return seen && mpq_cmp(enter, leave) <= 0;
}

void pic_frame_span(pic_point end[2], const pic_frame *frame, mpq_srcptr a, mpq_srcptr b,
                    mpq_srcptr c) {
    const int along = mpq_sgn(b) == 0;
    for (int i = 0; i < 2; i++) {
        mpq_ptr other = end[i].c[1 - along];
        mpq_set(end[i].c[along], i == 0 ? frame->low.c[along] : frame->high.c[along]);
        mpq_mul(other, along == 0 ? a : b, end[i].c[along]);
        mpq_sub(other, c, other);
        mpq_div(other, other, along == 0 ? b : a);
    }
}
