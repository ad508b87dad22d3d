/* The file behind an output. A regular file is written under a temporary name and renamed into
 * place, so it is either whole or untouched. Devices, pipes and open descriptors such as
 * /dev/stderr are written directly. */
#ifndef TSI_IO_TARGET_H
#define TSI_IO_TARGET_H

#include "command/io/log.h"

typedef struct io_target {
    int descriptor;
    bool terminal;
    const char *name;        /* for messages */
    char *final, *temporary; /* the latter is NULL when writing directly */
} io_target;

/* At most one target at a time has a temporary file. */
bool io_target_open(io_target *target, io_log *log, const char *path);
void io_target_write(const io_target *target, io_log *log, const char *bytes, size_t length);

/* Is this descriptor open on the file that the target will replace, or on its temporary one? */
bool io_target_is_file_of(const io_target *target, int descriptor);

/* Puts the file in place if the log holds no error, and otherwise removes it. */
void io_target_close(io_target *target, io_log *log);

/* Turns a closed pipe and a file size limit into failed writes, and makes the usual terminating
 * signals, an abort and GMP's lack of memory remove the temporary file first. It also
 * reserves the standard descriptors. */
void io_target_guard(void);

/* --- Between target.c and the file of each system --- */

/* Fails with errno set, and perhaps with a better message in the log. */
bool io_target_open_path(io_target *target, io_log *log, const char *path);
void io_target_catch_signals(void);
void io_target_remove_temporary(void);

/* Records the failure that errno tells of, and returns false. */
bool io_target_fail(const io_target *target, io_log *log);

#endif
