/* The classical arrangements of hyperplanes, for topsweep generate. */
#ifndef TSI_CLI_COMMANDS_GENERATE_CLASSICAL_H
#define TSI_CLI_COMMANDS_GENERATE_CLASSICAL_H

#include "command/cli/cli.h"

#define CLI_CLASSICAL_FAMILIES "braid|shi|catalan|linial|resonance|threshold"

/* Writes family `index` of those, with the operand N as its number of variables. */
bool cli_generate_classical(cli *c, unsigned index);

#endif
