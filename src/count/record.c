/* Writes a shard's numbers as one line of JSON with a checksum, and reads them back. The reader
 * takes any spacing and order of keys, so a shard survives a tool that reformats JSON. */
#include "count/record.h"

#include "base/bits.h"
#include "base/memory.h"
#include <inttypes.h>

static const char *const field_names[TSI_FIELDS] = {
    "format", "part",        "parts", "digest", "kind",      "inputs",  "distinct",
    "points", "point_edges", "pairs", "merges", "dimension", "confined"};
static const char *const series_names[TSI_SERIES] = {"degrees", "links", "work", "whitney"};

/* How many of the fields, and of the series, the record's format has. */
static int fields_of(const tsi_record *record) {
    return record->field[TSI_FIELD_FORMAT] == TSI_SPACE_FORMAT ? TSI_FIELDS : TSI_FIELD_DIMENSION;
}

static int series_of(const tsi_record *record) {
    return record->field[TSI_FIELD_FORMAT] == TSI_SPACE_FORMAT ? TSI_SERIES : TSI_SERIES_WHITNEY;
}

void tsi_record_clear(tsi_record *record) {
    for (int series = 0; series < TSI_SERIES; series++) {
        free(record->list[series].value);
    }
    *record = (tsi_record){0};
}

tsw_status tsi_record_append(tsi_record *record, tsi_series series, uint64_t first,
                             uint64_t second) {
    struct tsi_record_list *list = &record->list[series];
    uint64_t *value = tsi_grow(list->value, &list->capacity, list->count + 2, sizeof *value);
    if (value == NULL) {
        return TSW_ERR_MEMORY;
    }
    list->value = value;
    value[list->count++] = first;
    value[list->count++] = second;
    return TSW_OK;
}

static uint64_t checksum(const tsi_record *record) {
    uint64_t digest = 0;
    for (int field = 0; field < fields_of(record); field++) {
        digest = tsi_digest(digest, record->field[field]);
    }
    for (int series = 0; series < series_of(record); series++) {
        digest = tsi_digest(digest, record->list[series].count);
        for (size_t i = 0; i < record->list[series].count; i++) {
            digest = tsi_digest(digest, record->list[series].value[i]);
        }
    }
    return digest & TSI_DIGEST_MASK;
}

tsw_status tsi_record_write(char **text, const tsi_record *record) {
    enum { VALUE_ROOM = 24, ENTRY_ROOM = 2 * VALUE_ROOM };
    size_t values = 2 * (size_t)(TSI_FIELDS + TSI_SERIES + 1);
    for (int series = 0; series < series_of(record); series++) {
        values += record->list[series].count;
    }
    char *at = *text = tsi_allocate(values, VALUE_ROOM);
    if (at == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (int field = 0; field < fields_of(record); field++) {
        at += snprintf(at, ENTRY_ROOM, "%c\"%s\":%" PRId64, field == 0 ? '{' : ',',
                       field_names[field], (int64_t)record->field[field]);
    }
    for (int series = 0; series < series_of(record); series++) {
        at += snprintf(at, ENTRY_ROOM, ",\"%s\":[", series_names[series]);
        for (size_t i = 0; i < record->list[series].count; i++) {
            at += snprintf(at, VALUE_ROOM, "%s%" PRId64, i > 0 ? "," : "",
                           (int64_t)record->list[series].value[i]);
        }
        *at++ = ']';
    }
    (void)snprintf(at, ENTRY_ROOM, ",\"check\":%" PRIu64 "}", checksum(record));
    return TSW_OK;
}

typedef struct reader {
    const char *at, *end;
} reader;

static void skip_blanks(reader *in) {
    while (in->at < in->end && *in->at != '\0' && strchr(" \t\r\n", *in->at) != NULL) {
        in->at++;
    }
}

static bool take_bytes(reader *in, const char *bytes) {
    const size_t length = strlen(bytes);
    const bool found = (size_t)(in->end - in->at) >= length && memcmp(in->at, bytes, length) == 0;
    in->at += found ? length : 0;
    return found;
}

static bool take(reader *in, const char *token) {
    skip_blanks(in);
    return take_bytes(in, token);
}

/* Takes nothing unless it takes the whole of "name": */
static bool take_key(reader *in, const char *name) {
    reader ahead = *in;
    const bool found = take(&ahead, "\"") && take_bytes(&ahead, name) && take_bytes(&ahead, "\"") &&
                       take(&ahead, ":");
    *in = found ? ahead : *in;
    return found;
}

static bool take_value(reader *in, uint64_t *value) {
    const bool negative = take(in, "-");
    const char *first = in->at;
    uint64_t magnitude = 0;
    for (; in->at < in->end && *in->at >= '0' && *in->at <= '9'; in->at++) {
        if (magnitude > INT64_MAX / 10) {
            return false;
        }
        magnitude = magnitude * 10 + (uint64_t)(*in->at - '0');
    }
    *value = negative ? 0 - magnitude : magnitude;
    return in->at > first;
}

static tsw_status take_series(reader *in, tsi_record *record, tsi_series series) {
    if (!take(in, "[")) {
        return TSW_ERR_SHARD_DAMAGED;
    }
    tsw_status status = TSW_OK;
    for (bool first = true; status == TSW_OK && !take(in, "]"); first = false) {
        uint64_t pair[2];
        status = (first || take(in, ",")) && take_value(in, &pair[0]) && take(in, ",") &&
                         take_value(in, &pair[1])
                     ? tsi_record_append(record, series, pair[0], pair[1])
                     : TSW_ERR_SHARD_DAMAGED;
    }
    return status;
}

/* The value of the key "format", or 0. Nothing but this key is known of a later format. */
static int64_t find_format(reader in) {
    for (; in.at < in.end; in.at++) {
        uint64_t format = 0;
        if (*in.at == '"' && take_key(&in, field_names[TSI_FIELD_FORMAT])) {
            return take_value(&in, &format) ? (int64_t)format : 0;
        }
    }
    return 0;
}

/* The entries are numbered: the fields, the series, and then the check. */
enum { CHECK_ENTRY = TSI_FIELDS + TSI_SERIES, ENTRIES };

static const char *entry_name(int entry) {
    if (entry == CHECK_ENTRY) {
        return "check";
    }
    return entry < TSI_FIELDS ? field_names[entry] : series_names[entry - TSI_FIELDS];
}

/* Takes any entry that is not `seen` yet. */
static tsw_status take_entry(reader *in, tsi_record *record, uint64_t *check, bool *seen) {
    int entry = 0;
    while (entry < ENTRIES && (seen[entry] || !take_key(in, entry_name(entry)))) {
        entry++;
    }
    if (entry == ENTRIES) {
        return TSW_ERR_SHARD_DAMAGED;
    }
    seen[entry] = true;
    if (entry >= TSI_FIELDS && entry < CHECK_ENTRY) {
        return take_series(in, record, (tsi_series)(entry - TSI_FIELDS));
    }
    return take_value(in, entry == CHECK_ENTRY ? check : &record->field[entry])
               ? TSW_OK
               : TSW_ERR_SHARD_DAMAGED;
}

tsw_status tsi_record_read(tsi_record *record, const char *text, size_t length) {
    reader in = {text, text + length};
    *record = (tsi_record){0};
    const int64_t format = find_format(in);
    record->field[TSI_FIELD_FORMAT] = (uint64_t)format;
    if (format > TSI_PROJECTIVE_FORMAT) {
        return TSW_ERR_SHARD_VERSION;
    }
    take_bytes(&in, "\xef\xbb\xbf");
    uint64_t check = 0;
    bool seen[ENTRIES] = {false};
    for (int entry = 0; entry < CHECK_ENTRY;
         entry++) { /* those that the format lacks cannot come */
        seen[entry] = entry < TSI_FIELDS ? entry >= fields_of(record)
                                         : entry - TSI_FIELDS >= series_of(record);
    }
    const int entries = fields_of(record) + series_of(record) + 1;
    for (int taken = 0; taken < entries; taken++) {
        const tsw_status status = take(&in, taken == 0 ? "{" : ",")
                                      ? take_entry(&in, record, &check, seen)
                                      : TSW_ERR_SHARD_DAMAGED;
        if (status != TSW_OK) {
            return status;
        }
    }
    const bool closed = take(&in, "}");
    skip_blanks(&in);
    return closed && in.at == in.end && check == checksum(record) ? TSW_OK : TSW_ERR_SHARD_DAMAGED;
}
