/* What the command tells its user on standard error. */
#ifndef TSI_IO_LOG_H
#define TSI_IO_LOG_H

#include <stdarg.h>
#include <topsweep.h>

#ifdef __MINGW_PRINTF_FORMAT
#define IO_PRINTF(position, first) __attribute__((format(__MINGW_PRINTF_FORMAT, position, first)))
#elif defined __GNUC__
#define IO_PRINTF(position, first) __attribute__((format(printf, position, first)))
#else
#define IO_PRINTF(position, first)
#endif

#define IO_MESSAGE_BYTES 2048

typedef enum io_exit { IO_SUCCESS = 0, IO_FAILURE = 1, IO_BAD_USAGE = 2 } io_exit;

/* Holds the first error of a run; later ones follow from it and are dropped. */
typedef struct io_log {
    io_exit status;
    bool quiet; /* print no notes */
    char message[IO_MESSAGE_BYTES];

    /* The progress line, which shares the terminal with notes and results. Both may be NULL. */
    void (*show_progress)(double done);
    void (*clear_progress)(void);
} io_log;

/* Both return false, so that a caller can return the result. */
bool io_log_error(io_log *log, io_exit status, const char *format, ...) IO_PRINTF(3, 4);
bool io_log_verror(io_log *log, io_exit status, const char *format, va_list arguments)
    IO_PRINTF(3, 0);

/* Is the status TSW_OK? Otherwise records its message. */
bool io_log_status(io_log *log, tsw_status status);

/* Prints at once something that the user should know but that is no error. */
void io_log_note(const io_log *log, const char *format, ...) IO_PRINTF(2, 3);

/* Writes the line "speaker: text" to standard error, and waits if that is a full pipe. */
void io_say(const char *speaker, const char *text);

/* `done` runs from 0 to 1, and is negative where the end is unknown. */
void io_log_progress(const io_log *log, double done);

/* Erases the progress line, before something else is written to the terminal. */
void io_log_clear_progress(const io_log *log);

/* A user's text, fit for a message: in quotes, shortened, and with control characters escaped. */
typedef struct io_excerpt {
    char text[280];
} io_excerpt;

io_excerpt io_quote(const char *text);

#endif
