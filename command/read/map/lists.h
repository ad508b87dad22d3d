/* Lists of coordinates, as programs print them and people paste them: [[0, 0], [4, 0], ...],
 * [(0, 0), ...], {{0, 0}, ...}, [{X: 0, Y: 0}, ...], and Clipper's 0,0, 4,0, ... */
#ifndef TSI_FORMATS_LISTS_H
#define TSI_FORMATS_LISTS_H

#include "command/read/source.h"

/* Does the text start with numbers in brackets? */
bool fmt_starts_with_lists(const char *text);

/* Is the first line such a path without brackets, and does no flag call the file a table? */
bool fmt_has_clipper_paths(fmt_source *source, const fmt_reading *reading);

#endif
