/* A shard as text. docs/counting.md describes the format, which every later release must read. */
#ifndef TSI_COUNT_RECORD_H
#define TSI_COUNT_RECORD_H

#include <topsweep/base.h>

/* Counts in the plane are written in format 1. Format 2, for counts in space, adds two fields and a
 * series at the ends of those lists. Format 3 has the keys of format 1, and is for projective
 * lines. */
enum { TSI_PLANE_FORMAT = 1, TSI_SPACE_FORMAT = 2, TSI_PROJECTIVE_FORMAT = 3 };

/* A Whitney number w(k, j) has the index k times this, plus j. */
enum { TSI_WHITNEY_STRIDE = 10 };

/* Digests are cut to this, so that they survive a JSON tool that reads numbers as doubles. */
#define TSI_DIGEST_MASK ((UINT64_C(1) << 53) - 1)

typedef enum tsi_field {
    TSI_FIELD_FORMAT,
    TSI_FIELD_PART, /* from 1 */
    TSI_FIELD_PARTS,
    TSI_FIELD_DIGEST,
    TSI_FIELD_KIND,
    TSI_FIELD_INPUTS,
    TSI_FIELD_DISTINCT,
    TSI_FIELD_POINTS,
    TSI_FIELD_POINT_EDGES,
    TSI_FIELD_PAIRS,
    TSI_FIELD_MERGES,
    TSI_FIELD_DIMENSION,
    TSI_FIELD_CONFINED,
    TSI_FIELDS
} tsi_field;

/* Each is a flat list of pairs. */
typedef enum tsi_series {
    TSI_SERIES_DEGREES, /* a degree, and the crossings that have it */
    TSI_SERIES_LINKS,   /* two segments that cross a border and are connected */
    TSI_SERIES_WORK,    /* a tsw_counter, and its value */
    TSI_SERIES_WHITNEY, /* the index of a Whitney number, and this part's share of it */
    TSI_SERIES
} tsi_series;

/* Values are written as signed. A zeroed record is empty. */
typedef struct tsi_record {
    uint64_t field[TSI_FIELDS];
    struct tsi_record_list {
        uint64_t *value;
        size_t count, capacity;
    } list[TSI_SERIES];
} tsi_record;

void tsi_record_clear(tsi_record *record);
tsw_status tsi_record_append(tsi_record *record, tsi_series series, uint64_t first,
                             uint64_t second);

tsw_status tsi_record_write(char **text, const tsi_record *record);

/* Checks the layout and the checksum, but not what the values mean. Clear it even after a failure.
 */
tsw_status tsi_record_read(tsi_record *record, const char *text, size_t length);

#endif
