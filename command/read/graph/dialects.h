/* The formats of drawings that tree.h reads. */
#ifndef TSI_FORMATS_DIALECTS_H
#define TSI_FORMATS_DIALECTS_H

#include "command/read/graph/tree.h"

extern const fmt_dialect fmt_json_graph; /* node-link JSON, and Cytoscape's */
extern const fmt_dialect fmt_graphml;    /* also as yEd and yEd Live write it */
extern const fmt_dialect fmt_gexf;
extern const fmt_dialect fmt_xgmml;
extern const fmt_dialect fmt_gml;

#endif
