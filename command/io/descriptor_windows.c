/* Windows has its arguments and paths in UTF-16, and its C library changes line ends unless a
 * descriptor is binary. */
#include "command/io/descriptor.h"
#include "command/io/windows.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>

/* Of the C library, but in none of its headers. It also expands * and ?, which no shell does. */
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expand, int *mode);

static bool input_was_closed;
static UINT users_code_page;

wchar_t *io_widen(const char *text) {
    const int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
    if (wide) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, length);
    }
    return wide;
}

/* The arguments last as long as the process. If memory runs out, they stay as they are. */
void io_take_arguments(int *count, char ***arguments) {
    int wide_count = 0;
    int mode = 0;
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    char **texts = __wgetmainargs(&wide_count, &wide, &environment, 1, &mode) == 0
                       ? calloc((size_t)wide_count + 1, sizeof *texts)
                       : NULL;
    for (int i = 0; texts && i < wide_count; i++) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        if (!(texts[i] = calloc((size_t)size + 1, 1))) {
            return;
        }
        WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, texts[i], size, NULL, NULL);
    }
    if (texts) {
        *count = wide_count;
        *arguments = texts;
    }
}

FILE *io_open_to_read(const char *path) {
    wchar_t *wide = io_widen(path);
    FILE *file = wide ? _wfopen(wide, L"rb") : NULL;
    free(wide);
    return file;
}

void io_restore_console(void) {
    SetConsoleOutputCP(users_code_page);
}

/* Here the C library keeps the numbers 0, 1 and 2 even if they have no handles. */
void io_reserve_standard_descriptors(void) {
    input_was_closed = _get_osfhandle(0) < 0;
    for (int descriptor = 0; descriptor <= 2; descriptor++) {
        (void)_setmode(descriptor, _O_BINARY);
    }
    users_code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    (void)atexit(io_restore_console);
}

bool io_input_was_closed(void) {
    return input_was_closed;
}

bool io_can_read_again(int descriptor) {
    (void)descriptor;
    return false;
}

bool io_write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const int written =
            _write(descriptor, bytes, (unsigned)(length < INT_MAX ? length : INT_MAX));
        if (written <= 0) {
            /* The C library calls a closed pipe an invalid argument. */
            if (errno == EINVAL &&
                GetFileType((HANDLE)_get_osfhandle(descriptor)) == FILE_TYPE_PIPE) {
                errno = EPIPE;
            }
            return false;
        }
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}
