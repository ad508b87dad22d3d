/* A closed descriptor is filled with the root folder. /dev/null would not do: opened again through
 * /dev/stdin, it would read as an empty file. */
#include "command/io/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

static bool input_was_closed;

/* NOLINTNEXTLINE(readability-non-const-parameter): on Windows it writes to both */
void io_take_arguments(int *count, char ***arguments) {
    (void)count, (void)arguments;
}

FILE *io_open_to_read(const char *path) {
    return fopen(path, "rb");
}

void io_reserve_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) >= 0) {
            continue;
        }
        input_was_closed |= descriptor == STDIN_FILENO;
        /* open takes the lowest free number, which is this one. */
        if (open("/", O_RDONLY) < 0) {
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

bool io_input_was_closed(void) {
    return input_was_closed;
}

static bool can_retry(int descriptor, short event) {
    if (errno != EAGAIN) {
        return errno == EINTR;
    }
    struct pollfd ready = {.fd = descriptor, .events = event};
    return poll(&ready, 1, -1) >= 0 || errno == EINTR;
}

bool io_can_read_again(int descriptor) {
    return can_retry(descriptor, POLLIN);
}

bool io_write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (!can_retry(descriptor, POLLOUT)) {
            return false;
        }
    }
    return true;
}
