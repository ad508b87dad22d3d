/* One run of a command, as the files of the framework share it. Commands use cli.h. */
#ifndef TSI_CLI_STATE_H
#define TSI_CLI_STATE_H

#include "command/cli/cli.h"

#define CLI_MAX_FLAGS 48 /* of one command, shared ones included */
#define CLI_MAX_FILES 4  /* that one command loads */

struct cli {
    const char *program;
    const cli_command *command;
    io_log log;

    /* The flags that the command takes. A value is NULL unless given, and "" for a switch. */
    const cli_flag *flag[CLI_MAX_FLAGS];
    const char *value[CLI_MAX_FLAGS];
    size_t flags;
    tsi_array operands; /* const char * */

    fmt_data data[CLI_MAX_FILES];
    size_t files;
    bool stdin_taken;
    bool offers_dimension, loads_shapes;
    char ngon_name[16];
    tsw_options *options;
    tsw_refusal refusal; /* the limit that made the library refuse a job */
    io_output *out, *standard;
};

/* Fills in the flags and operands of c->command from all arguments but the one at `skip`. */
bool cli_parse_arguments(cli *c, int argc, char **argv, int skip);

/* Is `typed` a likely slip for `name`? */
bool cli_resembles(const char *typed, const char *name);

void cli_write_overview(io_output *out, const char *program, const cli_group *groups);
void cli_write_help(io_output *out, const cli *c);

#endif
