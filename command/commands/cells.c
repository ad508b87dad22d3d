/* topsweep cells: the cells of an arrangement of hyperplanes. space_list.c writes them. */
#include "command/commands/space_list.h"

static const cli_flag flags[] = {
    {"--format", "tsv|csv|jsonl", "the form of the output (default: tsv)"},
    {NULL, NULL, NULL},
};

const cli_command cli_cells_command = {
    .name = "cells",
    .operands = "planes FILE",
    .summary = "list the cells that hyperplanes cut space into",
    .details = "A row a1 ... ad c of FILE is the hyperplane a x = c, for d from 1 to 8. The\n"
               "columns are:\n"
               "  signs    for each row, + where a x is above c in the cell, and - below\n"
               "  bounded  true or false\n"
               "  x, y, z  a point strictly inside, as fractions; x1 ... xd from d = 4 on\n"
               "A point that is rounded with --digits may leave a thin cell.\n",
    .example = "topsweep cells planes examples/planes.txt",
    .shared = CLI_READS | CLI_NUMBERS | CLI_JSON,
    .flags = flags,
    .run = cli_list_space_cells,
};
