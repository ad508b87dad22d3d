/* Parses the plane, has the library cut the arrangement with it, and carries over what the user
 * calls each row. A plane that is parallel to the section is left out like a row with a missing
 * value. */
#include "command/draw/section.h"

#include <stdlib.h>

enum { COLUMNS = 4 };

static bool read_plane(tsw_input **plane, cli *c) {
    const char *given = cli_given(c, "--section") ? cli_value(c, "--section") : "0,0,1,0";
    char *text = strdup(given);
    const char *number[COLUMNS + 1] = {NULL};
    size_t count = 0;
    for (char *at = text; at != NULL && count <= COLUMNS; count++) {
        number[count] = at;
        at = strchr(at, ',');
        if (at != NULL) {
            *at++ = '\0';
        }
    }
    const bool read =
        cli_check(c, text != NULL ? tsw_input_new(plane, TSW_PLANES) : TSW_ERR_MEMORY) &&
        count == COLUMNS && tsw_input_add_str(*plane, number, 1, COLUMNS) == TSW_OK;
    free(text);
    return read || cli_usage(c, "--section takes A,B,C,D for the plane A x + B y + C z = D, not %s",
                             io_quote(given).text);
}

static bool carry_over(fmt_data *lines, cli *c, const fmt_data *planes, const uint32_t *rows) {
    bool kept = true;
    uint64_t number = 0;
    for (uint32_t line = 0; line < tsw_input_rows(lines->input) && kept; line++) {
        const char *name = fmt_row_name(planes, rows[line]);
        kept = name == NULL || io_strings_add(&lines->names, name);
        while (kept && ++number < fmt_row_number(planes, rows[line])) {
            kept = tsi_array_append(&lines->gaps, &line, 1, sizeof line);
        }
    }
    return cli_check(c, kept ? TSW_OK : TSW_ERR_MEMORY);
}

bool draw_section(fmt_data *lines, cli *c, const fmt_data *planes) {
    static const char *const axes[3] = {"x", "y", "z"};
    if (tsw_input_columns(planes->input) != COLUMNS) {
        return cli_fail(c, "%s: only planes in 3 dimensions, with rows a b c d, can be drawn",
                        planes->file);
    }
    tsw_input *plane = NULL;
    uint32_t axis = 0;
    uint32_t *rows = calloc((size_t)tsw_input_rows(planes->input) + 1, sizeof *rows);
    lines->file = planes->file;
    const bool made =
        rows != NULL && read_plane(&plane, c) &&
        cli_check(c, tsw_space_section(&lines->input, rows, &axis, planes->input, plane)) &&
        carry_over(lines, c, planes, rows);
    lines->label[0] = strdup(axes[axis == 0]);
    lines->label[1] = strdup(axes[axis == 2 ? 1 : 2]);
    tsw_input_free(plane);
    free(rows);
    return (made && lines->label[0] != NULL && lines->label[1] != NULL) ||
           cli_check(c, TSW_ERR_MEMORY);
}
