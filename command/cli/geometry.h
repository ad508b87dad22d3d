/* Writes polygons and lines, as WKT or as the geometry of GeoJSON. */
#ifndef TSI_CLI_GEOMETRY_H
#define TSI_CLI_GEOMETRY_H

#include "command/cli/cli.h"

#define CLI_GRID_FLAG                                                                              \
    { "--grid", "G", "snap-round all corners to multiples of G" }

/* Sets the grid as --grid says. It is bad usage if that is no positive number, or with --digits. */
bool cli_rounding_of(cli *c, tsw_rounding *rounding);

/* As cli_check, for a call that rounds. After a success it notes any repairs. */
bool cli_check_rounding(cli *c, tsw_status status, tsw_features *const *features);

typedef enum cli_notation {
    CLI_IN_WKT,
    CLI_IN_JSON,
    CLI_IN_JSON_STRINGS /* each coordinate in quotes, which suits fractions */
} cli_notation;

/* A feature. With `exact`, the exact points are written as by io_point, and otherwise the doubles.
 * The second writes the nested lists of coordinates alone. */
void cli_write_geometry(io_output *out, const tsw_features *features, uint32_t feature,
                        cli_notation notation, bool exact);
void cli_write_coordinates(io_output *out, const tsw_features *features, uint32_t feature,
                           cli_notation notation, bool exact);

/* The coordinates of a bounded face from a stream, as by io_point. Nothing makes them valid. */
void cli_write_face_coordinates(io_output *out, const tsw_face *face, cli_notation notation);

#endif
