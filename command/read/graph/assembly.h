/* The one assembler of drawings. Each edge of a network becomes a shape: a chain from its source
 * through its bends to its target, named SOURCE-TARGET. An edge that is not drawn keeps its number,
 * and has no chain. */
#ifndef TSI_FORMATS_ASSEMBLY_H
#define TSI_FORMATS_ASSEMBLY_H

#include "command/read/graph/network.h"

/* Fills `data`, which has an empty input of segments or, for a graph without edges, of points.
 * `advice` tells how a node gets a position in this format. */
bool fmt_assemble(fmt_data *data, fmt_network *network, const fmt_reading *reading,
                  const char *advice);

#endif
