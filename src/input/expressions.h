/* The cells of an input that are given as expressions. */
#ifndef TSI_INPUT_EXPRESSIONS_H
#define TSI_INPUT_EXPRESSIONS_H

#include "input/input.h"

/* Reads text that is no plain number into a cell beyond the input's rows. After a failure the
 * number needs no clearing. */
tsw_status tsi_input_read_expression(tsi_number *number, tsw_input *input, size_t cell,
                                     const char *text);

/* Drops the expressions from a cell on, and takes the field back to what it was before them. */
void tsi_input_drop_expressions(tsw_input *input, size_t first, const tsi_number_field *earlier);

/* A cell's value if it is rational, and otherwise a fraction that rounds as it does. */
void tsi_input_stand_in(mpq_ptr value, const tsw_input *input, size_t cell,
                        tsi_precision precision);

#endif
