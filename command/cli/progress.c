/* The line is rewritten in place, a few times a second. The time left is extrapolated from the
 * share of the stage that is done. */
#include "command/cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define FIRST_DELAY 1.0 /* seconds */
#define INTERVAL 0.2

/* One terminal, so one state. */
static struct {
    const char *label;
    bool started, terminal;
    double stage_start, next_update;
    int width; /* of the line on the screen */
} line;

static double now(void) {
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

void cli_progress_stage(const char *label) {
    line.label = label;
    line.stage_start = now();
    if (!line.started) {
        line.started = true;
        line.terminal = isatty(STDERR_FILENO);
        line.next_update = line.stage_start + FIRST_DELAY;
    }
}

static void describe(char *text, size_t size, double done, double elapsed) {
    if (done <= 0 || elapsed < INTERVAL) {
        (void)snprintf(text, size, "%.0f s so far", elapsed);
        return;
    }
    const double part = done < 1 ? done : 1;
    const double left = elapsed * (1 - part) / part;
    const int percent = (int)(100 * part);
    if (left < 120) {
        (void)snprintf(text, size, "%d%%, %d s left", percent, (int)left + 1);
    } else if (left < 7200) {
        (void)snprintf(text, size, "%d%%, %.0f min left", percent, left / 60);
    } else {
        (void)snprintf(text, size, "%d%%, %.1f h left", percent, left / 3600);
    }
}

void cli_progress(double done) {
    if (!line.terminal) {
        return;
    }
    const double time = now();
    if (time < line.next_update) {
        return;
    }
    line.next_update = time + INTERVAL;
    char estimate[40];
    char text[80];
    describe(estimate, sizeof estimate, done, time - line.stage_start);
    const int width = snprintf(text, sizeof text, "%s: %s", line.label, estimate);
    if (width > line.width) {
        line.width = width;
    }
    (void)fprintf(stderr, "\r%-*s", line.width, text);
}

void cli_progress_silence(void) {
    line.started = true;
    line.terminal = false;
}

void cli_progress_clear(void) {
    if (line.width > 0) {
        (void)fprintf(stderr, "\r%*s\r", line.width, "");
    }
    line.width = 0;
}
