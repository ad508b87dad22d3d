/* The frame of the approximate forms. It is chosen so that typical lines and points have entries of
 * about the same size, whatever the input's scale and offset. It affects only the speed. */
#ifndef TSI_PREDICATES_FORMS_FRAME_H
#define TSI_PREDICATES_FORMS_FRAME_H

#include "predicates/forms/forms.h"

/* For lines that are sorted by slope. */
void tsi_frame_fit_lines(tsi_frame *frame, const tsi_triple *lines, uint32_t count);

/* The scale of the extended forms, for whole lines. */
void tsi_frame_scale_lines(int32_t scale[2], const tsi_triple *lines, uint32_t count);

/* Chooses the frame and that scale for the input's points, and fills in their approximate forms. */
void tsi_frame_fit_points(tsi_coordinates *coordinates);

/* Any point in a frame that was fitted to points. */
tsi_approx tsi_frame_numbers(const tsi_coordinates *coordinates, const tsi_number xy[2]);

/* A positive multiple of entry[k] * 2^(sign * shift[k]), with the largest from 1/2 to 1. `error` is
 * the relative one of the entries. */
tsi_approx tsi_approx_of(const tsi_scaled_double entry[3], const int32_t shift[3], int32_t sign,
                         double error);

/* Each has the error TSI_EPSILON. A line in a plain frame needs no scratch. */
tsi_approx tsi_frame_line(const tsi_frame *frame, const tsi_triple *line, mpz_ptr scratch);
tsi_approx tsi_frame_point(const tsi_frame *frame, const tsi_triple *point, tsi_triple *scratch,
                           mpz_ptr value);

/* The same as tsi_frame_line, but only entries below 2^-TSI_DEEP_FLUSH_BITS become 0. */
tsi_approx tsi_frame_deep_line(const tsi_frame *frame, const tsi_triple *line, mpz_ptr scratch);

/* Initialises `framed` as a whole line of the coordinates in their frame, with no rounding. */
void tsi_frame_init_exact_line(tsi_triple *framed, const tsi_coordinates *coordinates,
                               uint32_t line);

#endif
