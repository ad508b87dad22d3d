/* A shard as text. docs/counting.md describes the format, which every later release must read. */
#ifndef TSW_COUNT_RECORD_H
#define TSW_COUNT_RECORD_H

#include <topsweep/base.h>

#define TSW_SHARD_FORMAT 1

/* Digests are cut to this, so that they survive a JSON tool that reads numbers as doubles. */
#define TSW_DIGEST_MASK ((UINT64_C(1) << 53) - 1)

typedef enum tsw_field {
    TSW_FIELD_FORMAT,
    TSW_FIELD_PART, /* from 1 */
    TSW_FIELD_PARTS,
    TSW_FIELD_DIGEST,
    TSW_FIELD_KIND,
    TSW_FIELD_INPUTS,
    TSW_FIELD_DISTINCT,
    TSW_FIELD_POINTS,
    TSW_FIELD_POINT_EDGES,
    TSW_FIELD_PAIRS,
    TSW_FIELD_MERGES,
    TSW_FIELDS
} tsw_field;

/* Each is a flat list of pairs. */
typedef enum tsw_series {
    TSW_SERIES_DEGREES, /* a degree, and the crossings that have it */
    TSW_SERIES_LINKS,   /* two segments that cross a border and are connected */
    TSW_SERIES_WORK,    /* a tsw_counter, and its value */
    TSW_SERIES
} tsw_series;

/* Values are written as signed. A zeroed record is empty. */
typedef struct tsw_record {
    uint64_t field[TSW_FIELDS];
    struct tsw_record_list {
        uint64_t *value;
        size_t count, capacity;
    } list[TSW_SERIES];
} tsw_record;

void tsw_record_clear(tsw_record *record);
tsw_status tsw_record_append(tsw_record *record, tsw_series series, uint64_t first,
                             uint64_t second);

tsw_status tsw_record_write(char **text, const tsw_record *record);

/* Checks the layout and the checksum, but not what the values mean. Clear it even after a failure.
 */
tsw_status tsw_record_read(tsw_record *record, const char *text, size_t length);

#endif
