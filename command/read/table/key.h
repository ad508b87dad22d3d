/* Which column of a table of nodes has their ids. */
#ifndef TSI_FORMATS_KEY_H
#define TSI_FORMATS_KEY_H

#include "command/read/table/survey.h"

/* Sets table->name_column, with a note if another could be meant. `meaning` has one a column. */
bool fmt_choose_key(fmt_table *table, const fmt_survey *survey, const fmt_meaning *meaning);

#endif
