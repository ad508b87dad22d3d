/* Lines and half-planes that are written in another form than the library's a x + b y = c. The
 * file is read as it stands, and its rows are then converted exactly. */
#ifndef TSI_FORMATS_LINE_FORM_H
#define TSI_FORMATS_LINE_FORM_H

#include "command/read/data.h"

/* Replaces the rows of `data`, segments for FMT_TWO_POINTS and otherwise a b c, by rows of `kind`.
 */
bool fmt_convert_lines(fmt_data *data, io_log *log, tsw_kind kind, const fmt_reading *reading);

#endif
