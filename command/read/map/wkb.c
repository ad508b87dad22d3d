/* A geometry is a byte that gives the byte order, a 32-bit type, and then a point, a counted list
 * of points, a counted list of such lists, or a counted list of whole geometries. */
#include "command/read/map/wkb.h"

#include "command/read/map/wkt_keyword.h"

#include <inttypes.h>
#include <math.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define HEADER_BYTES 5

/* The flags of EWKB. ISO adds 1000 for Z, 2000 for M and 3000 for both instead. */
#define HAS_Z UINT32_C(0x80000000)
#define HAS_M UINT32_C(0x40000000)
#define HAS_SRID UINT32_C(0x20000000)

typedef struct cursor {
    const unsigned char *bytes;
    size_t size, at;
    bool big_endian;
    bool overrun; /* a read went past the end, and gave 0 */
} cursor;

typedef struct header {
    const fmt_wkt_type *type; /* NULL if it is none */
    uint32_t extra_ordinates;
    bool has_srid;
} header;

static uint64_t take(cursor *c, size_t bytes) {
    c->overrun |= c->size - c->at < bytes;
    uint64_t value = 0;
    for (size_t i = 0; i < bytes && !c->overrun; i++) {
        value = value << 8 | c->bytes[c->at + (c->big_endian ? i : bytes - 1 - i)];
    }
    c->at += c->overrun ? 0 : bytes;
    return value;
}

static header take_header(cursor *c) {
    const uint64_t order = take(c, 1);
    c->big_endian = order == 0;
    const uint32_t word = (uint32_t)take(c, 4);
    const uint32_t code = word & ~(HAS_Z | HAS_M | HAS_SRID);
    if (order > 1 || code >= 4000) {
        return (header){0};
    }
    const bool z = (word & HAS_Z) || code / 1000 % 2 == 1;
    const bool m = (word & HAS_M) || code >= 2000;
    return (header){fmt_wkt_type_of(code % 1000), (uint32_t)z + m, (word & HAS_SRID) != 0};
}

static fmt_point take_point(cursor *c, header h) {
    fmt_point point = {.form = FMT_AS_DOUBLES};
    for (uint32_t i = 0; i < 2 + h.extra_ordinates; i++) {
        const uint64_t bits = take(c, sizeof bits);
        if (i < 2) {
            memcpy(&point.value[i], &bits, sizeof bits);
        }
    }
    return point;
}

static bool read_chain(fmt_map *map, cursor *c, header h, fmt_chain_kind kind) {
    fmt_chain_open(map, kind);
    for (uint64_t left = kind == FMT_LONE_POINT ? 1 : take(c, 4); left > 0; left--) {
        const fmt_point point = take_point(c, h);
        const bool empty = kind == FMT_LONE_POINT && isnan(point.value[0]) && isnan(point.value[1]);
        if (c->overrun || empty) {
            break;
        }
        map->flattened |= h.extra_ordinates > 0;
        if (!fmt_chain_add(map, point)) {
            return false;
        }
    }
    return fmt_chain_close(map);
}

/* A geometry with its header, inside `whole` unless that is NULL. `kind` is that of its chain. */
static bool read_geometry(fmt_map *map, cursor *c, const fmt_wkt_type *whole, fmt_chain_kind kind,
                          size_t depth) {
    const size_t start = c->at;
    const header h = take_header(c);
    if (!h.type || (whole && !fmt_wkt_may_hold(whole, h.type))) {
        return c->overrun || fmt_feature_fail(map, "no type of WKB starts at byte %zu", start);
    }
    if (h.has_srid) {
        fmt_declare_epsg(map->data, take(c, 4));
    }
    const fmt_wkt_parts parts = h.type->parts;
    if (parts == FMT_WKT_POINT || parts == FMT_WKT_PATH) {
        return read_chain(map, c, h, parts == FMT_WKT_POINT ? FMT_LONE_POINT : kind);
    }
    const uint64_t count = take(c, 4);
    if (parts == FMT_WKT_ARCS) {
        return count == 0 || fmt_refuse_curve(map);
    }
    if (depth == FMT_MAX_GEOMETRY_DEPTH) {
        return fmt_feature_fail(map, "the nesting is past the limit of 32 levels");
    }
    if (parts == FMT_WKT_PIECES) {
        fmt_chain_open_pieces(map, kind);
    }
    bool ok = true;
    for (size_t place = 0; ok && place < count && !c->overrun; place++) {
        const fmt_chain_kind inner = parts == FMT_WKT_RINGS ? fmt_ring_kind(place) : FMT_PATH;
        ok = parts == FMT_WKT_RINGS && !h.type->tagged
                 ? read_chain(map, c, h, inner)
                 : read_geometry(map, c, h.type, inner, depth + 1);
    }
    return ok && (parts != FMT_WKT_PIECES || fmt_chain_close_pieces(map));
}

bool fmt_read_wkb(fmt_map *map, const unsigned char *bytes, size_t size) {
    cursor c = {.bytes = bytes, .size = size};
    if (!read_geometry(map, &c, NULL, FMT_PATH, 0)) {
        return false;
    }
    if (c.overrun) {
        return fmt_feature_fail(map, "the WKB is truncated: it ends after %zu bytes", size);
    }
    return c.at == size ||
           fmt_feature_fail(map, "the WKB goes on after its geometry, at byte %zu", c.at);
}

/* --- Hexadecimal --- */

static size_t prefix_length(const char *text) {
    const size_t mark = *text == '0' ? 1 : strspn(text, "\\"); /* COPY doubles a backslash */
    return mark > 0 && text[mark] == 'x' ? mark + 1 : 0;
}

static unsigned digit_value(char digit) {
    return (unsigned)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

static void decode(unsigned char *bytes, const char *digits, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] =
            (unsigned char)(digit_value(digits[2 * i]) << 4 | digit_value(digits[2 * i + 1]));
    }
}

size_t fmt_hex_wkb_length(const char *text) {
    const size_t prefix = prefix_length(text);
    const size_t digits = text[prefix] == '0' ? strspn(text + prefix, HEX_DIGITS) : 0;
    if (digits / 2 < HEADER_BYTES + 4) {
        return 0;
    }
    unsigned char bytes[HEADER_BYTES];
    decode(bytes, text + prefix, sizeof bytes);
    const header h = take_header(&(cursor){.bytes = bytes, .size = sizeof bytes});
    const bool too_short = digits / 2 < HEADER_BYTES + 2 * sizeof(double);
    return !h.type || (h.type->parts == FMT_WKT_POINT && too_short) ? 0 : prefix + digits;
}

bool fmt_read_hex_wkb(fmt_map *map, const char *text, tsi_array *room) {
    text += prefix_length(text);
    const size_t digits = strspn(text, HEX_DIGITS);
    if (text[digits] != '\0') {
        return fmt_feature_fail(map, "expected a hexadecimal digit at %s",
                                io_quote(text + digits).text);
    }
    if (digits % 2 != 0) {
        return fmt_feature_fail(map, "the WKB is truncated: it has %zu digits", digits);
    }
    if (!tsi_array_reserve(room, digits / 2, 1)) {
        return io_log_status(map->source->log, TSW_ERR_MEMORY);
    }
    decode(room->items, text, digits / 2);
    return fmt_read_wkb(map, room->items, digits / 2);
}
