/* What a target does on every system. */
#include "command/write/target.h"

#include "command/io/descriptor.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void *or_die(void *memory) {
    if (!memory) {
        io_target_remove_temporary();
        (void)fputs("topsweep: out of memory\n", stderr);
        _exit(IO_FAILURE);
    }
    return memory;
}

static void *allocate(size_t size) {
    return or_die(malloc(size));
}

static void *reallocate(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return or_die(realloc(memory, size));
}

void io_target_guard(void) {
    io_reserve_standard_descriptors();
    io_target_catch_signals();
    mp_set_memory_functions(allocate, reallocate, NULL);
}

bool io_target_fail(const io_target *target, io_log *log) {
    /* A reader such as head has had all it wants: that is a failure, but not news. */
    if (errno == EPIPE && target->descriptor == STDOUT_FILENO) {
        return io_log_error(log, IO_FAILURE, "%s", "");
    }
    return io_log_error(log, IO_FAILURE, "cannot write to %s: %s", target->name, strerror(errno));
}

bool io_target_open(io_target *target, io_log *log, const char *path) {
    *target = (io_target){.descriptor = STDOUT_FILENO, .name = "standard output"};
    if (path && strcmp(path, "-") != 0) {
        target->name = path;
        if (!io_target_open_path(target, log, path)) {
            io_target_fail(target, log);
            free(target->final);
            free(target->temporary);
            return false;
        }
    }
    target->terminal = isatty(target->descriptor);
    return true;
}

void io_target_write(const io_target *target, io_log *log, const char *bytes, size_t length) {
    if (log->status == IO_SUCCESS && !io_write_all(target->descriptor, bytes, length)) {
        io_target_fail(target, log);
    }
}
