/* Runs Graphviz's parser on a file, within limits of time and memory. */
#ifndef TSI_FORMATS_DOT_PARSER_H
#define TSI_FORMATS_DOT_PARSER_H

#include "command/read/source.h"

/* The file's one graph, to be closed with agclose; or NULL, with an error in the log. */
struct Agraph_s *fmt_parse_dot(fmt_source *source);

#endif
