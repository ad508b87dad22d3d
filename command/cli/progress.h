/* The progress line. It appears after a second of work, if standard error is a terminal. */
#ifndef TSI_CLI_PROGRESS_H
#define TSI_CLI_PROGRESS_H

#include <stdbool.h>

/* Starts a stage of the work, with its own estimate of the time left. `label` is a literal. */
void cli_progress_stage(const char *label);

/* `done` runs from 0 to 1, and is negative where the end is unknown. Reads the clock. */
void cli_progress(double done);

/* For --quiet: the line never appears. */
void cli_progress_silence(void);

/* Erases the line, before something else is written to the terminal. */
void cli_progress_clear(void);

#endif
