/* The integer forms: the input as machine integers, where scaling each axis and moving the origin
 * makes it so. Each function leaves the form NULL if it does not fit. */
#ifndef TSI_PREDICATES_FORMS_INTEGERS_H
#define TSI_PREDICATES_FORMS_INTEGERS_H

#include "base/options.h"
#include "predicates/context.h"

tsw_status tsi_integers_fit_lines(tsi_coordinates *coordinates, const tsw_options *options);
tsw_status tsi_integers_fit_points(tsi_coordinates *coordinates);

/* The lines between points that have integer forms. */
tsw_status tsi_integers_join(tsi_coordinates *coordinates);

/* Sets the flags that say what doubles can do exactly with the integer lines. */
void tsi_integers_classify(tsi_coordinates *coordinates);

/* A point that is not of the input, in the frame of the integer points; unless it does not fit. */
bool tsi_integers_of_point(tsi_triple64 *integers, tsi_predicates *predicates,
                           const tsi_triple *point);

/* A positive multiple of three numbers, unless it does not fit. */
bool tsi_integers_of_numbers(tsi_triple64 *integers, const tsi_number *const numbers[3]);

static inline tsi_triple64 tsi_integers_point(const tsi_coordinates *coordinates, uint32_t point) {
    return (tsi_triple64){{coordinates->point32[point][0], coordinates->point32[point][1], 1}};
}

#endif
