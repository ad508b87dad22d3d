/* The columns that the user picks with a flag, as a list of labels and positions: "2,height". */
#ifndef TSI_FORMATS_SELECTION_H
#define TSI_FORMATS_SELECTION_H

#include "command/read/table/table.h"

/* Do the flags pick columns by name, and do table->labels have them all? */
bool fmt_labels_match_flags(const fmt_table *table);

/* How many columns a list picks. */
size_t fmt_selection_size(const char *list);

/* Sets the name column and the wanted columns, as far as flags give them. */
bool fmt_take_selection(fmt_table *table);

#endif
