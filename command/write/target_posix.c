/* The temporary file is made in the folder of the final one, since only there is a rename atomic.
 * Its name is the one global of the output: a signal handler must find it. */
#include "command/write/target.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_NAME ".topsweep-XXXXXX"
#define MAX_LINKS 40
#define MAX_LINK_LENGTH 4096

/* The temporary file, for those who must remove it while the process dies. */
static _Atomic(const char *) temporary_path;

void io_target_remove_temporary(void) {
    const char *path = temporary_path;
    if (path) {
        (void)unlink(path);
    }
}

/* The handler stays installed until the file is gone. If it were reset on entry, a second signal
 * could kill the process first, and timeout(1) sends two. */
static void die_by_signal(int number) {
    io_target_remove_temporary();
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

void io_target_catch_signals(void) {
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGABRT,
                                SIGALRM, SIGXCPU, SIGUSR1, SIGUSR2, SIGVTALRM};
    struct sigaction action = {.sa_handler = die_by_signal};
    (void)sigfillset(&action.sa_mask);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction before;
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            (void)sigaction(fatal[i], &action, NULL);
        }
    }
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

/* The path of `name` as seen from the folder that holds `path`. */
static char *beside(const char *path, const char *name) {
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    const size_t folder = slash ? (size_t)(slash - path) + 1 : 0;
    const size_t size = folder + strlen(name) + 1;
    char *result = malloc(size);
    if (result) {
        (void)snprintf(result, size, "%.*s%s", (int)folder, path, name);
    }
    return result;
}

/* Is the path an entry of /dev/fd or /proc/PID/fd? *own is then its number if it is a descriptor of
 * this process, and otherwise -1. */
static bool names_descriptor(const char *path, int *own) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    if (!*name || name[strspn(name, "0123456789")] || strlen(name) > 9) {
        return false;
    }
    char *given = beside(path, ".");
    char *folder = given ? realpath(given, NULL) : NULL;
    char self[32];
    (void)snprintf(self, sizeof self, "/proc/%ld/", (long)getpid());
    const bool device = folder && strcmp(folder, "/dev/fd") == 0;
    const bool process =
        folder && strncmp(folder, "/proc/", 6) == 0 && strcmp(strrchr(folder, '/'), "/fd") == 0;
    *own = device || (process && strncmp(folder, self, strlen(self)) == 0)
               ? (int)strtol(name, NULL, 10)
               : -1;
    free(given);
    free(folder);
    return device || process;
}

/* The end of a chain of symbolic links, which need not exist, or the first descriptor in it. The
 * links stay as they are. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    char link[MAX_LINK_LENGTH];
    int own = -1;
    for (int i = 0; current && i < MAX_LINKS && !names_descriptor(current, &own); i++) {
        const ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
        char *next = beside(current, link);
        free(current);
        current = next;
    }
    return current;
}

/* Only root may give a file away, but anyone may give it to a group of their own. Some file systems
 * refuse all of this, which is no reason to fail. */
static void copy_ownership(const io_target *target, const io_log *log, const struct stat *old) {
    struct stat made;
    if (fchown(target->descriptor, old->st_uid, old->st_gid) != 0 &&
        fchown(target->descriptor, (uid_t)-1, old->st_gid) != 0 &&
        fstat(target->descriptor, &made) == 0 && made.st_gid != old->st_gid) {
        io_log_note(log, "%s cannot keep its group, as you are not in it", target->name);
    }
}

static bool blame_folder(const io_target *target, io_log *log) {
    const char *slash = strrchr(target->final, '/');
    return io_log_error(log, IO_FAILURE,
                        "cannot replace %s: its folder, %.*s, does not allow it: %s; to write the "
                        "file in place, redirect standard output to it",
                        target->name, slash ? (int)(slash - target->final) + 1 : 2,
                        slash ? target->final : "./", strerror(errno));
}

/* `old` is the file to replace, or NULL. */
static bool open_temporary(io_target *target, io_log *log, const struct stat *old) {
    target->temporary = beside(target->final, TEMPORARY_NAME);
    if (!target->temporary) {
        return false;
    }

    /* No signal may come between making the file and recording its name. */
    sigset_t all;
    sigset_t before;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &before);
    target->descriptor = mkstemp(target->temporary);
    if (target->descriptor >= 0) {
        temporary_path = target->temporary;
    }
    (void)sigprocmask(SIG_SETMASK, &before, NULL);
    if (target->descriptor < 0) {
        return old && (errno == EACCES || errno == EPERM || errno == EROFS) &&
               blame_folder(target, log);
    }
    const mode_t mask = umask(0);
    (void)umask(mask);
    if (old) {
        copy_ownership(target, log, old);
    }
    (void)fchmod(target->descriptor, old ? old->st_mode & 0777 : 0666 & ~mask);
    return true;
}

/* Writing through the descriptor itself keeps its position, and whether it appends. */
static bool borrow(io_target *target, int descriptor) {
    const int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return false;
    }
    target->descriptor = descriptor == STDOUT_FILENO ? descriptor : dup(descriptor);
    return target->descriptor >= 0;
}

static bool is_open_as(int descriptor, const struct stat *file) {
    struct stat other;
    return fstat(descriptor, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

bool io_target_open_path(io_target *target, io_log *log, const char *path) {
    target->final = follow_links(path);
    if (!target->final) {
        return false;
    }
    int own = -1;
    if (names_descriptor(target->final, &own)) {
        return own >= 0 ? borrow(target, own)
                        : (target->descriptor = open(path, O_WRONLY | O_APPEND)) >= 0;
    }
    struct stat old;
    if (stat(path, &old) != 0) {
        return errno == ENOENT && path[0] && open_temporary(target, log, NULL);
    }
    if (!S_ISREG(old.st_mode)) {
        return (target->descriptor = open(path, O_WRONLY)) >= 0;
    }
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++) {
        if (is_open_as(standard, &old)) {
            return borrow(target, standard);
        }
    }
    return access(path, W_OK) == 0 && open_temporary(target, log, &old);
}

bool io_target_is_file_of(const io_target *target, int descriptor) {
    struct stat file;
    return target->temporary &&
           ((stat(target->final, &file) == 0 && is_open_as(descriptor, &file)) ||
            (fstat(target->descriptor, &file) == 0 && is_open_as(descriptor, &file)));
}

void io_target_close(io_target *target, io_log *log) {
    const bool sync = target->temporary && log->status == IO_SUCCESS;
    if (sync && fsync(target->descriptor) != 0 && errno != EINVAL) {
        io_target_fail(target, log);
    }
    if (target->descriptor != STDOUT_FILENO && close(target->descriptor) != 0) {
        io_target_fail(target, log);
    }
    if (target->temporary && log->status == IO_SUCCESS &&
        rename(target->temporary, target->final) != 0) {
        (void)(errno == EPERM ? blame_folder(target, log) : io_target_fail(target, log));
    }
    if (!target->temporary) {
        free(target->final);
        return;
    }
    if (log->status != IO_SUCCESS) {
        io_target_remove_temporary();
    }
    temporary_path = NULL;
    free(target->final);
    free(target->temporary);
}
