/* The part of the plane that a picture shows. It is kept in fractions, and only positions inside it
 * become doubles, so neither 1e300, 1e-300 nor a small spread about a large offset is lost. */
#ifndef TSI_PICTURE_FRAME_H
#define TSI_PICTURE_FRAME_H

#include "command/picture/canvas.h"

typedef struct pic_point {
    mpq_t c[2];
} pic_point;

void pic_point_init(pic_point *point);
void pic_point_clear(pic_point *point);
void pic_point_set(pic_point *point, const pic_point *from);
void pic_point_set_d(pic_point *point, const double xy[2]);

/* One cell, and columns `column` and `column + 1` of a row. What is irrational becomes a double. */
tsw_status pic_value_of_cell(mpq_ptr value, const tsw_input *input, uint32_t row, uint32_t column);
tsw_status pic_point_of_row(pic_point *point, const tsw_input *input, uint32_t row,
                            uint32_t column);

/* from + share * (to - from). `point` is neither of them. */
void pic_point_between(pic_point *point, const pic_point *from, const pic_point *to,
                       mpq_srcptr share);

typedef struct pic_frame {
    pic_point low, high;
    bool empty;
} pic_frame;

void pic_frame_init(pic_frame *frame);
void pic_frame_clear(pic_frame *frame);

/* Grows the frame to hold a point, or the points of all rows of points, segments or a polygon. */
void pic_frame_add(pic_frame *frame, const pic_point *point);
tsw_status pic_frame_add_rows(pic_frame *frame, const tsw_input *input);
bool pic_frame_holds(const pic_frame *frame, const pic_point *point);

/* Gives both sides a length, and adds `percent` of it at each end. */
void pic_frame_widen(pic_frame *frame, unsigned percent);

/* Height over width, once both have a length; 0 or infinity past the range of doubles. */
double pic_frame_aspect(const pic_frame *frame);

/* Where a point is, from 0 at the low side to 1 at the high; clamped to those. */
double pic_frame_share(const pic_frame *frame, int axis, mpq_srcptr value);

/* The shares of the way from one point to another between which it is in the frame. False if never.
 */
bool pic_frame_clip(mpq_ptr enter, mpq_ptr leave, const pic_frame *frame, const pic_point *from,
                    const pic_point *to);

/* Two points of the line a x + b y = c, from left to right, with all that the frame shows of it
 * between them. */
void pic_frame_span(pic_point end[2], const pic_frame *frame, mpq_srcptr a, mpq_srcptr b,
                    mpq_srcptr c);

#endif
