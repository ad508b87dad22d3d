/* The lists of `vertices planes` and `cells planes`, in the formats of --format and --json. */
#ifndef TSI_CLI_SPACE_LIST_H
#define TSI_CLI_SPACE_LIST_H

#include "command/cli/cli.h"

/* Each reads the operands KIND FILE, and writes the whole list. */
bool cli_list_space_vertices(cli *c);

#endif
