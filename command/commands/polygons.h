/* Bounded faces as polygons, in GeoJSON or WKT, for `faces --format`. */
#ifndef TSI_CLI_COMMANDS_POLYGONS_H
#define TSI_CLI_COMMANDS_POLYGONS_H

#include "command/cli/records.h"

bool cli_write_polygons(cli *c, const fmt_data *data, cli_format format);

#endif
