/* What the head of a table shows of its columns: how many there are, what each holds, and which of
 * them only number or name the rows. Such an index is never read as a value. */
#ifndef TSI_FORMATS_SURVEY_H
#define TSI_FORMATS_SURVEY_H

#include "command/read/table/table.h"

typedef struct fmt_survey {
    size_t first_width, widest; /* of the rows of data */
    size_t with_values;         /* columns */

    /* Of the first column. */
    bool whole;     /* it holds nothing but whole numbers */
    bool counts_up; /* by one from 0 or 1, in two rows or more */
    bool row_names; /* it is an index by its place, its quotes or R's label X */
} fmt_survey;

/* Also sets table->found, shift and width. The table has a row of data. */
fmt_survey fmt_take_survey(fmt_table *table);

/* Splits a row of the head into table->fields, as it will be split when it is read. */
void fmt_split_ahead(fmt_table *table, const fmt_record *record);

/* The meaning of a column: that of its label, or FMT_INDEX for row names. */
fmt_meaning fmt_column_meaning(const fmt_table *table, const fmt_survey *survey, size_t column);

/* Are all its cells in the head empty? */
bool fmt_column_is_vacant(const fmt_table *table, size_t column);

#endif
