#include "count/record.h"

#include "base/bits.h"
#include "base/memory.h"
#include <inttypes.h>

static const char *const field_names[TSW_FIELDS] = {"format",      "part",   "parts",    "digest",
                                                    "kind",        "inputs", "distinct", "points",
                                                    "point_edges", "pairs",  "merges"};
static const char *const series_names[TSW_SERIES] = {"degrees", "links", "work"};

void tsw_record_clear(tsw_record *record) {
    for (int series = 0; series < TSW_SERIES; series++) {
        free(record->list[series].value);
    }
    *record = (tsw_record){0};
}

tsw_status tsw_record_append(tsw_record *record, tsw_series series, uint64_t first,
                             uint64_t second) {
    struct tsw_record_list *list = &record->list[series];
    uint64_t *value = tsw_grow(list->value, &list->capacity, list->count + 2, sizeof *value);
    if (value == NULL) {
        return TSW_ERR_MEMORY;
    }
    list->value = value;
    value[list->count++] = first;
    value[list->count++] = second;
    return TSW_OK;
}

static uint64_t checksum(const tsw_record *record) {
    uint64_t digest = 0;
    for (int field = 0; field < TSW_FIELDS; field++) {
        digest = tsw_digest(digest, record->field[field]);
    }
    for (int series = 0; series < TSW_SERIES; series++) {
        digest = tsw_digest(digest, record->list[series].count);
        for (size_t i = 0; i < record->list[series].count; i++) {
            digest = tsw_digest(digest, record->list[series].value[i]);
        }
    }
    return digest & TSW_DIGEST_MASK;
}

tsw_status tsw_record_write(char **text, const tsw_record *record) {
    enum { VALUE_ROOM = 24, ENTRY_ROOM = 2 * VALUE_ROOM };
    size_t values = 2 * (size_t)(TSW_FIELDS + TSW_SERIES + 1);
    for (int series = 0; series < TSW_SERIES; series++) {
        values += record->list[series].count;
    }
    char *at = *text = tsw_allocate(values, VALUE_ROOM);
    if (at == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (int field = 0; field < TSW_FIELDS; field++) {
        at += snprintf(at, ENTRY_ROOM, "%c\"%s\":%" PRId64, field == 0 ? '{' : ',',
                       field_names[field], (int64_t)record->field[field]);
    }
    for (int series = 0; series < TSW_SERIES; series++) {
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

static bool take_key(reader *in, const char *before, const char *name) {
    return take(in, before) && take(in, "\"") && take_bytes(in, name) && take_bytes(in, "\"") &&
           take(in, ":");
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

static tsw_status take_series(reader *in, tsw_record *record, tsw_series series) {
    if (!take_key(in, ",", series_names[series]) || !take(in, "[")) {
        return TSW_ERR_SHARD_DAMAGED;
    }
    tsw_status status = TSW_OK;
    for (bool first = true; status == TSW_OK && !take(in, "]"); first = false) {
        uint64_t pair[2];
        status = (first || take(in, ",")) && take_value(in, &pair[0]) && take(in, ",") &&
                         take_value(in, &pair[1])
                     ? tsw_record_append(record, series, pair[0], pair[1])
                     : TSW_ERR_SHARD_DAMAGED;
    }
    return status;
}

tsw_status tsw_record_read(tsw_record *record, const char *text, size_t length) {
    reader in = {text, text + length};
    *record = (tsw_record){0};
    take_bytes(&in, "\xef\xbb\xbf");
    for (int field = 0; field < TSW_FIELDS; field++) {
        if (!take_key(&in, field == 0 ? "{" : ",", field_names[field]) ||
            !take_value(&in, &record->field[field])) {
            return TSW_ERR_SHARD_DAMAGED;
        }
        if ((int64_t)record->field[TSW_FIELD_FORMAT] > TSW_SHARD_FORMAT) {
            return TSW_ERR_SHARD_VERSION;
        }
    }
    for (int series = 0; series < TSW_SERIES; series++) {
        const tsw_status status = take_series(&in, record, (tsw_series)series);
        if (status != TSW_OK) {
            return status;
        }
    }
    uint64_t check = 0;
    const bool closed = take_key(&in, ",", "check") && take_value(&in, &check) && take(&in, "}");
    skip_blanks(&in);
    return closed && in.at == in.end && check == checksum(record) ? TSW_OK : TSW_ERR_SHARD_DAMAGED;
}
