/* The flag --method of the statistics. */
#ifndef TSI_CLI_STATS_METHOD_H
#define TSI_CLI_STATS_METHOD_H

#include "command/cli/cli.h"

/* clang-format off */
#define CLI_SEARCH_FLAG {"--method", "auto|sweep|search", "sweep it all, or only what can matter"}
/* clang-format on */

/* Reads the flag into the options of cli_options. */
static inline bool cli_set_method(cli *c) {
    static const tsw_method methods[] = {TSW_METHOD_AUTO, TSW_METHOD_SWEEP, TSW_METHOD_SEARCH};
    unsigned choice = 0;
    tsw_options *options = cli_choice(c, &choice, "--method") ? cli_options(c) : NULL;
    return options != NULL && cli_check(c, tsw_options_set_method(options, methods[choice]));
}

#endif
