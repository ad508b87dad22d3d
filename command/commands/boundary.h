/* What `faces` and `locate` share: keeping a subdivision, and writing the boundaries of its faces.
 */
#ifndef TSI_CLI_COMMANDS_BOUNDARY_H
#define TSI_CLI_COMMANDS_BOUNDARY_H

#include "command/cli/records.h"

typedef struct cli_subdivision {
    io_output *out;
    const fmt_data *data;
    tsw_dcel *dcel; /* NULL where faces are streamed */
    uint32_t *rows; /* room for every row */

    /* A vertex is a corner of four faces or more, which mostly come soon after each other. So the
     * text of recent corners is kept, by a hash of their two lines. NULL where it is not. */
    struct cli_corner_text *recent;
    uint32_t recent_bits; /* the table has 2 to this many entries */
} cli_subdivision;

/* With `keep`, builds the DCEL or says how large it would be. Clear it even after
 * a failure. */
bool cli_subdivision_init(cli_subdivision *s, cli *c, const fmt_data *data, bool keep);
void cli_subdivision_clear(cli_subdivision *s);

/* A streamed face; or, if that is NULL, the half-edges of the DCEL from `start` on. */
typedef struct cli_cycle {
    const tsw_face *face;
    uint32_t start, sides;
} cli_cycle;

/* It has no sides if `start` is TSW_NONE. */
cli_cycle cli_cycle_from(const tsw_dcel *dcel, uint32_t start);

/* These write items of an open list. */
void cli_vertex_item(const cli_subdivision *s, uint32_t vertex);
void cli_corner_items(const cli_subdivision *s, cli_cycle cycle);

/* Writes corners, rows and directions. */
void cli_put_cycle(const cli_subdivision *s, cli_cycle cycle);

#endif
