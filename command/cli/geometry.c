/* WKT and GeoJSON nest their coordinates alike, and differ only in brackets and separators. */
#include "command/cli/geometry.h"

/* No double has more significant digits. */
enum { ALL_DIGITS_OF_A_DOUBLE = 767 };

typedef struct punctuation {
    char open, close;
    const char *before, *between, *after; /* the coordinates of a point */
} punctuation;

static const punctuation punctuations[] = {
    [CLI_IN_WKT] = {'(', ')', "", " ", ""},
    [CLI_IN_JSON] = {'[', ']', "[", ", ", "]"},
    [CLI_IN_JSON_STRINGS] = {'[', ']', "[\"", "\", \"", "\"]"}};

bool cli_rounding_of(cli *c, tsw_rounding *rounding) {
    rounding->grid = cli_value(c, "--grid");
    if (rounding->grid == NULL) {
        return true;
    }
    mpq_t step;
    mpq_init(step);
    const bool positive = tsw_parse(step, rounding->grid) == TSW_OK && mpq_sgn(step) > 0;
    mpq_clear(step);
    if (!positive) {
        return cli_usage(c, "--grid must be a positive number, such as 0.001 or 1/3, not '%s'",
                         rounding->grid);
    }
    return !cli_given(c, "--digits") || cli_usage(c, "give --grid or --digits, not both");
}

bool cli_check_rounding(cli *c, tsw_status status, tsw_features *const *features) {
    if (status == TSW_ERR_GRID) {
        return cli_fail(c,
                        "doubles cannot hold the multiples of --grid %s at these coordinates: "
                        "choose another grid, or none",
                        cli_value(c, "--grid"));
    }
    if (status == TSW_ERR_NOT_FINITE) {
        return cli_fail(c, "a corner lies beyond the range of doubles, so it cannot be rounded");
    }
    if (status == TSW_OK && (*features)->repairs > 0) {
        io_log_note(
            cli_log_of(c),
            "the nearest doubles would not be valid, so the rounding was repaired at %lu place%s; "
            "no coordinate moved by more than half an ulp of the greatest one",
            (unsigned long)(*features)->repairs, (*features)->repairs == 1 ? "" : "s");
    }
    return cli_check(c, status);
}

static void write_all_digits(io_output *out, double value) {
    char *text = NULL;
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, value);
    if (io_log_status(out->log, tsw_round_str(&text, exact, ALL_DIGITS_OF_A_DOUBLE))) {
        io_text(out, text);
    }
    tsw_free(text);
    mpq_clear(exact);
}

static void write_chain(io_output *out, const tsw_features *features, uint32_t chain,
                        const punctuation *marks, bool exact) {
    io_char(out, marks->open);
    for (uint32_t i = features->chain_starts[chain]; i < features->chain_starts[chain + 1]; i++) {
        io_text(out, i > features->chain_starts[chain] ? ", " : "");
        io_text(out, marks->before);
        if (exact) {
            io_point(out, tsw_features_point(features, i), marks->between);
        }
        for (size_t k = 2 * (size_t)i; !exact && k < 2 * (size_t)i + 2; k++) {
            io_text(out, k % 2 != 0 ? marks->between : "");
            (features->all_digits != NULL && features->all_digits[k]
                 ? write_all_digits
                 : io_double)(out, features->xy[k]);
        }
        io_text(out, marks->after);
    }
    io_char(out, marks->close);
}

static bool are_lines(const tsw_features *features) {
    return features->left[0].starts != NULL;
}

void cli_write_coordinates(io_output *out, const tsw_features *features, uint32_t feature,
                           cli_notation notation, bool exact) {
    const punctuation *marks = &punctuations[notation];
    const uint32_t first = features->feature_starts[feature];
    const uint32_t parts = features->feature_starts[feature + 1] - first;
    if (are_lines(features)) {
        write_chain(out, features, features->part_starts[first], marks, exact);
        return;
    }
    if (parts == 0) {
        io_text(out, notation == CLI_IN_WKT ? "EMPTY" : "[]");
        return;
    }
    io_write(out, &marks->open, parts > 1);
    for (uint32_t part = first; part < first + parts; part++) {
        io_text(out, part > first ? ", " : "");
        io_char(out, marks->open);
        for (uint32_t ring = features->part_starts[part]; ring < features->part_starts[part + 1];
             ring++) {
            io_text(out, ring > features->part_starts[part] ? ", " : "");
            write_chain(out, features, ring, marks, exact);
        }
        io_char(out, marks->close);
    }
    io_write(out, &marks->close, parts > 1);
}

void cli_write_geometry(io_output *out, const tsw_features *features, uint32_t feature,
                        cli_notation notation, bool exact) {
    static const char *const types[][2] = {
        {"POLYGON ", "Polygon"}, {"MULTIPOLYGON ", "MultiPolygon"}, {"LINESTRING ", "LineString"}};
    const bool several =
        features->feature_starts[feature + 1] - features->feature_starts[feature] > 1;
    const bool json = notation != CLI_IN_WKT;
    io_text(out, json ? "{\"type\": \"" : "");
    io_text(out, types[are_lines(features) ? 2 : several][json]);
    io_text(out, json ? "\", \"coordinates\": " : "");
    cli_write_coordinates(out, features, feature, notation, exact);
    io_text(out, json ? "}" : "");
}

void cli_write_face_coordinates(io_output *out, const tsw_face *face, cli_notation notation) {
    const punctuation *marks = &punctuations[notation];
    const uint32_t sides = tsw_face_sides(face);
    io_char(out, marks->open);
    io_char(out, marks->open);
    for (uint32_t i = 0; i <= sides; i++) {
        io_text(out, i > 0 ? ", " : "");
        io_text(out, marks->before);
        io_point(out, tsw_face_point(face, i < sides ? i : 0), marks->between);
        io_text(out, marks->after);
    }
    io_char(out, marks->close);
    io_char(out, marks->close);
}
