/* How a command records that it has failed. The log keeps the first error, and run.c prints it. */
#include "command/cli/state.h"

bool cli_fail(cli *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    io_log_verror(&c->log, IO_FAILURE, format, arguments);
    va_end(arguments);
    return false;
}

bool cli_usage(cli *c, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    io_log_verror(&c->log, IO_BAD_USAGE, format, arguments);
    va_end(arguments);
    return false;
}

bool cli_ok(const cli *c) {
    return c->log.status == IO_SUCCESS;
}

io_log *cli_log_of(cli *c) {
    return &c->log;
}
