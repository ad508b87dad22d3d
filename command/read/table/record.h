/* The rows of a file: its lines without the blank ones, and joined where a quoted cell or
 * a WKT geometry goes on. Whether a # starts a comment may depend on the columns, so only those
 * comments are cut here that are comments in any table. */
#ifndef TSI_FORMATS_RECORD_H
#define TSI_FORMATS_RECORD_H

#include "command/read/source.h"

typedef struct fmt_record {
    const char *text;
    uint64_t line; /* its first */
    bool trailing; /* it ended in a separator, which text leaves out */
    bool comment;  /* it starts with #, so it is a comment unless it has the form of a row */
} fmt_record;

typedef struct fmt_records {
    fmt_source *source;
    tsi_array text;
} fmt_records;

/* False at the end and on failure. The text lasts until the next call. */
bool fmt_records_next(fmt_records *records, fmt_record *record);
void fmt_records_clear(fmt_records *records);

#endif
