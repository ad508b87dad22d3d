/* Bounded faces as polygons, in GeoJSON or WKT, for `faces --format`.
 *
 * A polygon is valid as GIS tools understand it: its outer ring comes first and runs
 * counter-clockwise, its holes run clockwise, and no ring visits a point twice. What has no area is
 * left out: isolated points, and edges that have the face on both sides. */
#ifndef TSI_CLI_COMMANDS_POLYGONS_H
#define TSI_CLI_COMMANDS_POLYGONS_H

#include "command/commands/boundary.h"

/* All zero bytes but the first three members make a fresh one. */
typedef struct cli_polygons {
    cli *c;
    const cli_subdivision *s;
    bool wkt;
    cli_records list;

    uint32_t *place;   /* for each vertex of a DCEL, one more than its index in `path`; or 0 */
    tsi_array path;    /* uint32_t: the half-edges of a walk that are in no ring yet */
    tsi_array sides;   /* uint32_t: the half-edges of the rings of a face, ring after ring */
    tsi_array rings;   /* fmt_range, in `sides` */
    tsi_array sources; /* uint32_t: the rows or the shapes on its boundary */
} cli_polygons;

bool cli_polygons_begin(cli_polygons *polygons);

/* `number` counts from 1, and in a DCEL it is one more than the index of the face. */
bool cli_polygons_add(cli_polygons *polygons, uint64_t number, cli_cycle boundary);

/* Also releases the memory, so call it even after a failure. */
void cli_polygons_end(cli_polygons *polygons);

#endif
