/* The temporary file lies beside the final one, and is opened so that it can be deleted while it is
 * open. Ctrl-C does that from another thread, so its name is never freed. */
#include "command/io/windows.h"
#include "command/write/target.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static _Atomic(const wchar_t *) temporary_path;

void io_target_remove_temporary(void) {
    const wchar_t *path = temporary_path;
    if (path) {
        DeleteFileW(path);
    }
}

/* Returning FALSE lets Windows end the process as usual. */
static BOOL WINAPI on_console_event(DWORD event) {
    (void)event;
    io_target_remove_temporary();
    io_restore_console();
    return FALSE;
}

static void on_abort(int number) {
    (void)number;
    io_target_remove_temporary();
}

void io_target_catch_signals(void) {
    SetConsoleCtrlHandler(on_console_event, TRUE);
    (void)signal(SIGABRT, on_abort);
}

static bool set_errno(void) {
    const DWORD cause = GetLastError();
    errno = cause == ERROR_FILE_NOT_FOUND || cause == ERROR_PATH_NOT_FOUND     ? ENOENT
            : cause == ERROR_ACCESS_DENIED || cause == ERROR_SHARING_VIOLATION ? EACCES
            : cause == ERROR_DISK_FULL                                         ? ENOSPC
                                                                               : EINVAL;
    return false;
}

static HANDLE open_handle(const char *path, DWORD access, DWORD disposition) {
    const DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    wchar_t *wide = io_widen(path);
    HANDLE file =
        wide ? CreateFileW(wide, access, shared, NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL)
             : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE) {
        set_errno();
    }
    free(wide);
    return file;
}

static bool adopt(io_target *target, HANDLE file) {
    return file != INVALID_HANDLE_VALUE &&
           (target->descriptor = _open_osfhandle((intptr_t)file, _O_WRONLY | _O_BINARY)) >= 0;
}

/* A device such as NUL, or a pipe, is written directly. */
bool io_target_open_path(io_target *target, io_log *log, const char *path) {
    (void)log;
    HANDLE old = open_handle(path, GENERIC_WRITE, OPEN_EXISTING);
    if (old == INVALID_HANDLE_VALUE && errno != ENOENT) {
        return false;
    }
    if (old != INVALID_HANDLE_VALUE && GetFileType(old) != FILE_TYPE_DISK) {
        return adopt(target, old);
    }
    if (old != INVALID_HANDLE_VALUE) {
        CloseHandle(old);
    }
    const size_t size = strlen(path) + 40;
    if (!(target->final = _strdup(path)) || !(target->temporary = malloc(size))) {
        return false;
    }
    (void)snprintf(target->temporary, size, "%s.topsweep-%lx-%lx", path, GetCurrentProcessId(),
                   GetTickCount());
    temporary_path = io_widen(target->temporary);
    return adopt(target, open_handle(target->temporary, GENERIC_WRITE, CREATE_NEW));
}

bool io_target_is_file_of(const io_target *target, int descriptor) {
    HANDLE file =
        target->temporary ? open_handle(target->final, 0, OPEN_EXISTING) : INVALID_HANDLE_VALUE;
    if (file == INVALID_HANDLE_VALUE) {
        return false;
    }
    BY_HANDLE_FILE_INFORMATION one;
    BY_HANDLE_FILE_INFORMATION other;
    const bool same = GetFileInformationByHandle(file, &one) &&
                      GetFileInformationByHandle((HANDLE)_get_osfhandle(descriptor), &other) &&
                      one.dwVolumeSerialNumber == other.dwVolumeSerialNumber &&
                      one.nFileIndexHigh == other.nFileIndexHigh &&
                      one.nFileIndexLow == other.nFileIndexLow;
    CloseHandle(file);
    return same;
}

static bool replace(const io_target *target) {
    wchar_t *final = io_widen(target->final);
    const bool moved =
        final && (MoveFileExW(temporary_path, final, MOVEFILE_REPLACE_EXISTING) || set_errno());
    free(final);
    return moved;
}

void io_target_close(io_target *target, io_log *log) {
    if ((target->temporary && log->status == IO_SUCCESS && _commit(target->descriptor) != 0)) {
        io_target_fail(target, log);
    }
    if (target->descriptor != 1 && _close(target->descriptor) != 0) {
        io_target_fail(target, log);
    }
    if (target->temporary && log->status == IO_SUCCESS && !replace(target)) {
        io_target_fail(target, log);
    }
    if (target->temporary && log->status != IO_SUCCESS) {
        io_target_remove_temporary();
    }
    if (target->temporary) {
        temporary_path = NULL;
    }
    free(target->final);
    free(target->temporary);
}
