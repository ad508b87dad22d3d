/* A list of two or three numbers is a point, and a list of points is a chain. So is a longer list
 * of numbers, taken in pairs. Each item of an outermost list of chains or of deeper lists is a
 * shape, as in the Python package. The numbers of a chain are kept until it ends, since only then
 * is it known for a ring. */
#include "command/read/map/lists.h"

#include "command/read/geometry.h"
#include "command/read/readers.h"

#include <ctype.h>
#include <inttypes.h>

#define BLANKS " \t\r\n"
#define BETWEEN BLANKS ",;"
#define OPENERS "([{"
#define CLOSERS ")]}"
#define IN_NUMBER "0123456789+-.eE/"

/* --- Words --- */

/* The length of a name such as np.array or Clipper2Lib::Point64. */
static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) ||
           (length > 0 && text[length] && strchr("0123456789_.:", text[length]))) {
        length++;
    }
    return length;
}

/* The length of a key such as "x": or Y= for this axis; or 0. */
static size_t key_length(const char *text, char axis) {
    const size_t quote = *text == '"' || *text == '\'';
    if (tolower((unsigned char)text[quote]) != axis || (quote && text[2] != *text)) {
        return 0;
    }
    const size_t length = 1 + 2 * quote + strspn(text + 1 + 2 * quote, " ");
    return text[length] == ':' || text[length] == '=' ? length + 1 : 0;
}

static bool is_one_of(char byte, const char *bytes) {
    return byte && strchr(bytes, byte);
}

/* Passes "path = " at the start. */
static const char *after_assignment(const char *text) {
    const char *at = text;
    while (name_length(at) > 0) {
        at += name_length(at);
        at += strspn(at, " ");
    }
    return at > text && *at == '=' ? at + 1 + strspn(at + 1, BLANKS) : text;
}

bool fmt_starts_with_lists(const char *text) {
    text = after_assignment(text);
    const size_t name = name_length(text);
    if (name > 0 && (text[name] != '(' || !is_one_of(text[name + 1], "[{"))) {
        return false; /* it may be WKT */
    }
    text += name;
    const bool opens = is_one_of(*text, OPENERS);
    while (is_one_of(text[name_length(text)], OPENERS)) {
        text += name_length(text) + 1;
        text += strspn(text, BLANKS);
    }
    size_t numbers = 0;
    for (; opens && numbers < 8; numbers++) {
        text += key_length(text, numbers == 0 ? 'x' : 'y');
        text += strspn(text, BLANKS);
        const size_t length = strspn(text, IN_NUMBER);
        if (strcspn(text, "0123456789") >= length) {
            return numbers >= 2 && is_one_of(*text, CLOSERS);
        }
        text += length + strspn(text + length, BETWEEN);
    }
    return opens;
}

bool fmt_has_clipper_paths(fmt_source *source, const fmt_reading *reading) {
    const char *at = fmt_source_peek(source);
    if (!at || reading->columns || reading->separator || reading->mark || reading->skip) {
        return false;
    }
    at += strncmp(at, FMT_BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;
    at += strspn(at, BLANKS);
    for (size_t i = 0; i < 5; i++) {
        const char *joint = i % 2 == 0 ? "," : ", ";
        const size_t length = strspn(at, IN_NUMBER);
        if (length == 0 || strncmp(at + length, joint, strlen(joint)) != 0) {
            return false;
        }
        at += length + strlen(joint);
    }
    return is_one_of(*at, IN_NUMBER);
}

/* --- Chains and shapes --- */

typedef struct reader {
    fmt_map map;
    io_strings numbers; /* of the current chain: x and y of each point */
    size_t ordinates;   /* in the innermost open list */

    /* The open brackets. Those of a call, as in array([...]), make no list. */
    struct bracket {
        char closer;
        bool is_list;
    } open[FMT_MAX_GEOMETRY_DEPTH];
    size_t brackets;
    size_t depth;       /* the open lists */
    size_t chain_depth; /* the lists around the last chain, its own included */
    bool has_chain;     /* that is known, in this outermost list */
    size_t rings;       /* of the current polygon */
    uint64_t open_chains, first_open;
    bool has_several_shapes; /* in a list of chains, which could be the rings of one polygon */
} reader;

static bool is_closed(const io_strings *numbers) {
    const size_t count = io_strings_count(numbers);
    mpq_t first;
    mpq_t last;
    mpq_inits(first, last, NULL);
    bool same = count > 4;
    for (size_t axis = 0; axis < 2 && same; axis++) {
        same = tsw_parse(first, io_strings_get(numbers, axis)) == TSW_OK &&
               tsw_parse(last, io_strings_get(numbers, count - 2 + axis)) == TSW_OK &&
               mpq_equal(first, last);
    }
    mpq_clears(first, last, NULL);
    return same;
}

/* Clipper's paths are polygons, though they do not repeat their first point. */
static bool end_chain(reader *r, bool of_clipper) {
    const size_t count = io_strings_count(&r->numbers);
    const bool as_points = tsw_input_kind(r->map.data->input) == TSW_POINTS;
    const bool is_ring = (of_clipper && count > 4) || is_closed(&r->numbers);
    if (count % 2 != 0 || (as_points && of_clipper)) {
        return fmt_feature_fail(&r->map, "a list of %zu numbers is no %s", count,
                                as_points ? "point of a plane" : "point and no path");
    }
    if (!is_ring && count > 4 && !as_points && r->open_chains++ == 0) {
        r->first_open = r->map.features + 1;
    }
    fmt_chain_open(&r->map, is_ring ? fmt_ring_kind(r->rings++) : FMT_PATH);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i += 2) {
        const fmt_point point = {
            .text = {io_strings_get(&r->numbers, i), io_strings_get(&r->numbers, i + 1)}};
        if (as_points) {
            fmt_chain_open(&r->map, FMT_LONE_POINT);
        }
        ok = fmt_chain_add(&r->map, point) &&
             (!as_points || (fmt_chain_close(&r->map) && fmt_feature_end(&r->map, NULL)));
    }
    ok = ok && (as_points || fmt_chain_close(&r->map));
    r->numbers.bytes.count = r->numbers.starts.count = 0;
    return ok;
}

static bool end_shape(reader *r) {
    r->rings = 0;
    return tsw_input_kind(r->map.data->input) == TSW_POINTS || fmt_feature_end(&r->map, NULL);
}

/* A list of numbers has ended, which is a point or a whole chain. */
static bool end_numbers(reader *r) {
    const size_t count = r->ordinates;
    const bool is_point = count == 2 || count == 3;
    const size_t depth = r->depth - is_point;
    r->ordinates = 0;
    if ((r->has_chain && depth != r->chain_depth) ||
        (!is_point && io_strings_count(&r->numbers) > count) || (is_point && r->depth == 0)) {
        return fmt_feature_fail(&r->map, "its lists are not all nested alike");
    }
    r->has_chain = true;
    r->chain_depth = depth;
    r->map.flattened |= count == 3;
    r->numbers.starts.count -= count == 3;
    return is_point || end_chain(r, true);
}

static bool end_list(reader *r) {
    if (r->ordinates > 0 && !end_numbers(r)) {
        return false;
    }
    const size_t depth = r->depth;
    r->depth -= depth > 0;
    if (!r->has_chain || depth > r->chain_depth) {
        return true;
    }
    if (io_strings_count(&r->numbers) > 0 && !end_chain(r, false)) {
        return false;
    }
    r->has_several_shapes |=
        depth == 2 && r->chain_depth == 2 && r->rings > 0 && r->map.features > 0;
    r->rings = depth < r->chain_depth ? 0 : r->rings;
    r->has_chain = depth > 1;
    return depth != (r->chain_depth < 2 ? r->chain_depth : 2) || end_shape(r);
}

/* --- Tokens --- */

static bool take_bracket(reader *r, const char *at, bool after_name) {
    if (is_one_of(*at, CLOSERS)) {
        if (r->brackets == 0 || r->open[r->brackets - 1].closer != *at) {
            return fmt_feature_fail(&r->map, "nothing is open that %s closes", io_quote(at).text);
        }
        return !r->open[--r->brackets].is_list || end_list(r);
    }
    if (r->brackets == FMT_MAX_GEOMETRY_DEPTH || r->ordinates > 0) {
        return fmt_feature_fail(&r->map, r->ordinates > 0
                                             ? "a list holds both numbers and lists"
                                             : "the nesting is past the limit of 32 levels");
    }
    const bool is_list = !after_name || !is_one_of(at[1], "[{");
    r->open[r->brackets++] = (struct bracket){CLOSERS[strchr(OPENERS, *at) - OPENERS], is_list};
    r->depth += is_list;
    return true;
}

static bool take_number(reader *r, const char *text, size_t length) {
    const size_t start = r->numbers.bytes.count;
    r->ordinates++;
    return (tsi_array_append(&r->numbers.bytes, text, length, 1) &&
            tsi_array_append(&r->numbers.bytes, "", 1, 1) &&
            tsi_array_append(&r->numbers.starts, &start, 1, sizeof start)) ||
           io_log_status(r->map.source->log, TSW_ERR_MEMORY);
}

static bool take_line(reader *r, const char *at) {
    at = r->brackets == 0 ? after_assignment(at) : at;
    bool ok = true;
    while (ok && *(at += strspn(at, BETWEEN)) && *at != '#' && strncmp(at, "//", 2) != 0) {
        const size_t key = r->ordinates < 3 ? key_length(at, (char)('x' + r->ordinates)) : 0;
        const size_t name = name_length(at);
        const size_t number = strspn(at, IN_NUMBER);
        if (key > 0) {
            at += key;
        } else if (is_one_of(at[name], name > 0 ? OPENERS : OPENERS CLOSERS)) {
            ok = take_bracket(r, at + name, name > 0);
            at += name + 1;
        } else if (number > 0 && name == 0) {
            ok = take_number(r, at, number);
            at += number;
        } else {
            ok = fmt_feature_fail(&r->map, "expected a number or a bracket at %s",
                                  io_quote(at).text);
        }
    }
    /* Without brackets, a line is a chain and a shape. */
    return ok && (r->depth > 0 || r->ordinates == 0 || end_list(r));
}

static void note_readings(const reader *r) {
    const fmt_source *source = r->map.source;
    if (r->open_chains > 0) {
        io_log_note(source->log,
                    "%s: lists of points that do not end where they start are read as open lines: "
                    "%" PRIu64 ", the first in feature %" PRIu64
                    "; for a polygon, repeat its first "
                    "point at its end",
                    source->file, r->open_chains, r->first_open);
    }
    if (r->has_several_shapes) {
        io_log_note(source->log,
                    "%s: each ring is read as a shape; if they are one polygon with its holes, put "
                    "one more pair of brackets around them all",
                    source->file);
    }
}

bool fmt_read_lists(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.map = fmt_map_of(data, source)};
    size_t length = 0;
    bool ok = !reading->names || fmt_names_are_absent(source, reading, "feature");
    for (const char *line; ok && (line = fmt_source_next(source, &length)) != NULL;) {
        r.map.line = source->line;
        ok = take_line(&r, line);
    }
    ok =
        source->log->status == IO_SUCCESS &&
        (r.brackets == 0 || fmt_feature_fail(&r.map, "the file is truncated: a bracket is open")) &&
        end_list(&r);
    if (ok) {
        fmt_map_finish(&r.map);
        note_readings(&r);
    }
    io_strings_clear(&r.numbers);
    return ok;
}
