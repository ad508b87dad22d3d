/* A cell is first copied in plain ASCII, and then rewritten with a decimal point and no groups. The
 * decimal mark is never guessed from one cell: the first number with each mark is remembered, and a
 * file that leaves two readings open is refused. */
#include "command/read/table/numeral.h"

#include "command/read/prefix.h"
#include "common/unicode.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define ABRIDGED_BYTES 96
#define CODE_BYTES 48

/* The length of a # and the capitals, digits and marks after it, up to one of `ends`; or 0. */
static size_t code_length(const char *text, const char *ends) {
    if (text[0] != '#' || !(isupper((unsigned char)text[1]) || (unsigned char)text[1] >= 0x80)) {
        return 0;
    }
    size_t length = 1;
    for (; !strchr(ends, text[length]); length++) {
        const unsigned char byte = (unsigned char)text[length];
        if (length == CODE_BYTES || !(isupper(byte) || byte >= 0x80 || strchr("0/!?._ ", byte))) {
            return 0;
        }
    }
    return length;
}

bool fmt_is_error_code(const char *text) {
    const size_t length = code_length(text, " \t,;|");
    return length > 0 && (strchr("!?", text[length - 1]) || memchr(text, '/', length) ||
                          (length == 3 && strncmp(text, "#NV", 3) == 0));
}

bool fmt_is_hash_of_number(const char *hash) {
    return (hash[-1] == '.' || hash[-1] == ',') &&
           (strncmp(hash, "#INF", 4) == 0 || strncmp(hash, "#IND", 4) == 0 ||
            strncmp(hash, "#QNAN", 5) == 0 || strncmp(hash, "#SNAN", 5) == 0 ||
            ((hash[1] == 'I' || hash[1] == 'J' || hash[1] == 'R' || hash[1] == 'Q') &&
             strchr("ON \t,;|", hash[2]))); /* those, rounded by %.2f or %.3f */
}

static bool is_missing(const char *text) {
    static const char *const words[] = {"NA",   "N/A",     "NaN", "-NaN", "<NA>", "null",
                                        "None", "missing", "\\N", "-",    "?",    "."};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcasecmp(text, words[i]) == 0) {
            return true;
        }
    }
    /* A column that is too narrow shows ####, and LibreOffice has codes such as Err:502. */
    return code_length(text, "") > 0 || (text[0] == '#' && text[1] && !text[strspn(text, "#")]) ||
           (strncmp(text, "Err:", 4) == 0 && isdigit((unsigned char)text[4])) ||
           fmt_starts_with(text + (*text == '-'), "nan(");
}

/* The ASCII character that this one stands for in a number; 0 for an invisible one; else itself. */
static uint32_t plain_character(uint32_t code) {
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2014)) {
        return '-';
    }
    if (code == 0xA0 || code == 0x2007 || code == 0x2009 || code == 0x202F || code == 0x3000) {
        return ' ';
    }
    if (code >= 0xFF0B && code <= 0xFF19) { /* the full-width signs and digits */
        return code - 0xFF10 + '0';
    }
    if (code == 0x200B || code == 0x200E || code == 0x200F || code == 0xFEFF) {
        return 0;
    }
    return code == 0x2019 ? '\'' : code;
}

/* Copies a cell in plain characters, trimmed. An abridged copy keeps only what the syntax depends
 * on: five digits of each run, and ABRIDGED_BYTES in all. */
static void copy_plainly(char *text, const char *cell, bool abridged) {
    size_t used = 0;
    size_t run = 0;
    bool hex = false;
    while (*cell && !(abridged && used + IO_UTF8_MAX >= ABRIDGED_BYTES)) {
        uint32_t code = 0;
        const size_t length = io_utf8_decode(&code, cell);
        cell += length ? length : 1;
        code = length ? plain_character(code) : '?';
        hex |= code == 'x' || code == 'X';
        run = code < 0x80 && (hex ? isxdigit((int)code) : isdigit((int)code)) ? run + 1 : 0;
        if (code != 0 && (code != ' ' || used > 0) && (!abridged || run <= 5)) {
            used += io_utf8_encode(text + used, code);
        }
    }
    while (used > 0 && text[used - 1] == ' ') {
        used--;
    }
    text[used] = '\0';
    const char *hash = strchr(text, '#');
    if (hash && hash - text >= 2 && hash - text <= 3 && hash[-2] == '1' &&
        fmt_is_hash_of_number(hash)) {
        memcpy(text, strncmp(hash, "#INF", 4) == 0 ? "inf" : "nan", sizeof "inf");
    }
}

/* The length of the whole part if it is in groups of three, as in 12,345,678; otherwise 0. */
static size_t grouped_length(const char *digits, const char *joiners) {
    size_t length = strspn(digits, DIGITS);
    const char joiner = digits[length];
    if (length < 1 || length > 3 || digits[0] == '0' || !joiner || !strchr(joiners, joiner)) {
        return 0;
    }
    for (; digits[length] == joiner; length += 4) {
        if (strspn(digits + length + 1, DIGITS) != 3) {
            return 0;
        }
    }
    return length;
}

bool fmt_could_be_grouped(const char *digits) {
    return grouped_length(digits, ".") == strlen(digits);
}

/* Rewrites a number with this decimal mark as one with a point and no groups. False if the other
 * mark stands where it cannot group thousands. */
static bool rewrite(char *text, fmt_mark mark) {
    char *digits = text + (*text == '-' || *text == '+');
    const size_t length = grouped_length(digits, mark == FMT_MARK_COMMA ? ". '" : ", '");
    char *to = digits;
    for (size_t i = 0; i < length; i++) {
        if (isdigit((unsigned char)digits[i])) {
            *to++ = digits[i];
        }
    }
    memmove(to, digits + length, strlen(digits + length) + 1);
    if (strchr(text, mark == FMT_MARK_COMMA ? '.' : ',')) {
        return false;
    }
    char *comma = strchr(text, ',');
    if (comma && isdigit((unsigned char)comma[1])) {
        *comma = '.';
    }
    return true;
}

static bool reads_as_number(const char *abridged, fmt_mark mark) {
    char text[ABRIDGED_BYTES];
    memcpy(text, abridged, strlen(abridged) + 1);
    if (!rewrite(text, mark)) {
        return false;
    }
    /* Only the syntax matters, so a long exponent need not be worked out. */
    for (char *at = text; *at; at++) {
        if (isdigit((unsigned char)*at)) {
            *at = '0';
        }
    }
    mpq_t value;
    mpq_init(value);
    const tsw_status status = tsw_parse(value, text);
    mpq_clear(value);
    return status != TSW_ERR_SYNTAX;
}

/* Is the text a number in another notation, such as cbrt(5), -pi/2, Fraction(1, 3) or √2? A label
 * such as log10, sin(x) or x(1) is not. */
static bool is_formula(const char *text) {
    static const char known[] =
        " pi sqrt cbrt root sin cos tan atan acos asin exp log ln e frac pow "
        "fraction rational decimal integer float int mpq mpf np math ";
    bool has_value = strpbrk(text, "([{") && strpbrk(strpbrk(text, "([{"), DIGITS);
    has_value |= strstr(text, "\xE2\x88\x9A") || strstr(text, "\xCF\x80"); /* √ and π */
    for (const char *at = text; *at; at++) {
        char word[16] = " ";
        size_t length = 1;
        for (; isalpha((unsigned char)*at) && length + 2 < sizeof word; at++) {
            word[length++] = (char)tolower((unsigned char)*at);
        }
        word[length] = ' ';
        if (length > 1 && !strstr(known, word)) {
            return false;
        }
        has_value |= (strcmp(word, " pi ") == 0 && strpbrk(text, "+-*/(^")) ||
                     (strcmp(word, " sqrt ") == 0 && isdigit((unsigned char)*at));
        at -= length > 1;
    }
    return has_value && strcmp(text, "\xCF\x80") != 0;
}

/* Does the text apply a function of the library's expressions to numbers? The library checks its
 * syntax. Arithmetic alone does not count, as 2010-11 is more likely to be a label. */
static bool is_expression(const char *text) {
    static const char *const words[] = {"pi", "sqrt(", "cos(", "sin(", "tan("};
    bool has_function = false;
    while (*(text += strspn(text, DIGITS ".eE+-*/^() "))) {
        size_t i = 0;
        while (!fmt_starts_with(text, words[i])) {
            if (++i == sizeof words / sizeof *words) {
                return false;
            }
        }
        has_function |= i > 0;
        text += strlen(words[i]);
    }
    return has_function;
}

fmt_class fmt_classify_number(const char *cell, fmt_mark mark) {
    char abridged[ABRIDGED_BYTES];
    copy_plainly(abridged, cell, true);
    if (!abridged[0]) {
        return FMT_EMPTY;
    }
    if (is_missing(abridged)) {
        return FMT_MISSING;
    }
    if (is_expression(cell) ||
        (mark != FMT_MARK_COMMA && reads_as_number(abridged, FMT_MARK_POINT)) ||
        (mark != FMT_MARK_POINT && reads_as_number(abridged, FMT_MARK_COMMA))) {
        return FMT_VALUE;
    }
    if (strncmp(abridged, "...", 3) == 0) { /* readr labels an unnamed column "...1" */
        return FMT_WORD;
    }
    if (is_formula(abridged)) {
        return FMT_ODD;
    }
    const char *at = abridged;
    while (*at && !isalnum((unsigned char)*at) && *at != '_' && (unsigned char)*at < 0xC3) {
        at++;
    }
    return isdigit((unsigned char)*at) || strcmp(at, "\xE2\x88\x9E") == 0 ? FMT_ODD : FMT_WORD;
}

static bool sight(fmt_marks *marks, fmt_sighting *sighting, const char *cell, uint64_t line) {
    const fmt_sighting *other = sighting == &marks->point ? &marks->comma : &marks->point;
    if (other->line) {
        return fmt_source_fail(marks->source, line,
                               "%s is ambiguous, as line %" PRIu64 " has %s: name the decimal mark "
                               "with --decimal point or --decimal comma, and the other may then "
                               "group thousands",
                               io_quote(cell).text, other->line, other->cell.text);
    }
    if (!sighting->line) {
        *sighting = (fmt_sighting){line, io_quote(cell)};
    }
    return true;
}

static bool read_by_given_mark(char *text, const fmt_marks *marks, const char *cell,
                               uint64_t line) {
    const bool comma = marks->given == FMT_MARK_COMMA;
    return is_missing(text) || rewrite(text, marks->given) ||
           fmt_source_fail(marks->source, line,
                           "%s is not a number: with --decimal %s, a %s can only group thousands",
                           io_quote(cell).text, comma ? "comma" : "point",
                           comma ? "point" : "comma");
}

static bool read_by_evidence(char *text, fmt_marks *marks, const char *cell, uint64_t line,
                             bool between_blanks) {
    const char *comma = strchr(text, ',');
    if (strpbrk(text, " '") || (comma && strpbrk(comma + 1, ",.")) ||
        strchr(text, '.') != strrchr(text, '.') || (comma && strchr(text, '.'))) {
        return fmt_classify_number(text, FMT_MARK_AUTO) != FMT_VALUE || is_expression(text) ||
               fmt_source_fail(marks->source, line,
                               "%s seems to have its thousands grouped: name the decimal mark with "
                               "--decimal point or --decimal comma",
                               io_quote(cell).text);
    }
    if (!comma) {
        return !strchr(text, '.') || is_missing(text) || sight(marks, &marks->point, cell, line);
    }
    if (between_blanks) {
        return fmt_source_fail(marks->source, line,
                               "%s is ambiguous between blanks: give --decimal comma if its comma "
                               "is a decimal mark, and otherwise --decimal point",
                               io_quote(cell).text);
    }
    marks->comma_is_decimal |= grouped_length(text + (*text == '-' || *text == '+'), ",") == 0;
    return rewrite(text, FMT_MARK_COMMA) && sight(marks, &marks->comma, cell, line);
}

const char *fmt_numeral(char *room, fmt_marks *marks, const char *cell, uint64_t line,
                        bool between_blanks) {
    size_t points = 0;
    bool plain = true;
    for (const unsigned char *at = (const unsigned char *)cell; *at; at++) {
        points += *at == '.';
        plain &= *at > ',' ? *at < 0x80 : *at == '+';
    }
    const bool point_is_known = marks->given == FMT_MARK_POINT || marks->point.line > 0;
    if (plain && (points == 0 || (points == 1 && point_is_known))) {
        return cell;
    }

    copy_plainly(room, cell, false);
    const bool clear = marks->given ? read_by_given_mark(room, marks, cell, line)
                                    : read_by_evidence(room, marks, cell, line, between_blanks);
    return clear ? room : NULL;
}

bool fmt_marks_settled(const fmt_marks *marks) {
    return !marks->comma.line || marks->comma_is_decimal ||
           fmt_source_fail(marks->source, marks->comma.line,
                           "%s is ambiguous: give --decimal comma if its comma is a decimal mark, "
                           "or --decimal point if it groups thousands",
                           marks->comma.cell.text);
}
