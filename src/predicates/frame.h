/* The frame of the approximate forms. It is chosen so that typical lines and points have entries of
 * about the same size, whatever the input's scale and offset. It affects only the speed. */
#ifndef TSW_PREDICATES_FRAME_H
#define TSW_PREDICATES_FRAME_H

#include "predicates/geometry.h"

/* For lines that are sorted by slope. */
void tsw_frame_fit_lines(tsw_frame *frame, const tsw_triple *lines, uint32_t count);

/* Chooses the frame for the geometry's points, and fills in their approximate forms. */
void tsw_frame_fit_points(tsw_geometry *geometry);

/* Each has the error TSW_EPSILON. */
tsw_approx tsw_frame_line(const tsw_frame *frame, const tsw_triple *line, mpz_ptr scratch);
tsw_approx tsw_frame_point(const tsw_frame *frame, const tsw_triple *point, tsw_triple *scratch,
                           mpz_ptr value);

#endif
