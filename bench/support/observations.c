#include "observations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TURN 6.283185307179586

static double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return ((double)(*state >> 11) + 0.5) * 0x1p-53;
}

/* By the method of Box and Muller. */
static double normal(uint64_t *state) {
    const double radius = sqrt(-2 * log(uniform(state)));
    return radius * cos(TURN * uniform(state));
}

static double on_scale(double value, double most) {
    return fmin(fmax(round(value + (most + 1) / 2), 1), most);
}

static void write_cell(FILE *file, double value, bool present, char end) {
    if (present) {
        fprintf(file, "%.6f%c", value, end);
    } else {
        fprintf(file, "-3.4028235e38%c", end);
    }
}

static void write_row(FILE *file, const bench_command *command, uint32_t row, uint64_t *state) {
    const double x = normal(state);
    const double noise = normal(state);
    const uint32_t side = (uint32_t)sqrt(command->rows);
    switch (command->family) {
    case BENCH_FIVE_BY_FIVE:
        fprintf(file, "%.6f %.6f\n", on_scale(x, 5), on_scale(x + noise, 5));
        break;
    case BENCH_ON_A_LINE:
        fprintf(file, "%.6f %.6f\n", round(x * 1e6) / 1e6, 2 * round(x * 1e6) / 1e6 + 1);
        break;
    case BENCH_SCALE:
        fprintf(file, "%.0f %.6f\n", on_scale(1.5 * x, 7), x + noise);
        break;
    case BENCH_COUNTS:
        fprintf(file, "%.0f %.6f\n", floor(exp(1 + x / 2)), x + noise);
        break;
    case BENCH_WHOLE_GRID:
        fprintf(file, "%u %u\n", (unsigned)(row / side), (unsigned)(row % side));
        break;
    case BENCH_NO_DATA:
        write_cell(file, x, uniform(state) > 0.1, ' ');
        write_cell(file, x + noise, uniform(state) > 0.1, '\n');
        break;
    case BENCH_P_VALUES: {
        const double z = row % 10 < 3 ? 12 * x : x;
        fprintf(file, "%.6f %.6g\n", (z + noise) / 4, fmax(erfc(fabs(z) / sqrt(2)), 1e-300));
        break;
    }
    case BENCH_TINY_VALUES:
        fprintf(file, "%.6g %.6f\n", pow(10, -300 * uniform(state)), x);
        break;
    case BENCH_POLYGON:
        fprintf(file, "%.17g %.17g\n", cos(TURN * row / command->rows),
                sin(TURN * row / command->rows));
        break;
    default: {
        const bool far = command->family == BENCH_OUTLIERS && row % 10 < 3;
        fprintf(file, "%.6f %.6f\n", far ? x + 5 : x, far ? noise - 5 : x + noise);
    }
    }
}

FILE *bench_write_observations(const bench_command *command) {
    FILE *file = bench_need(tmpfile());
    uint64_t state = 1;
    for (uint32_t row = 0; row < command->rows; row++) {
        write_row(file, command, row, &state);
    }
    return file;
}

static uint64_t read_count(FILE *output, const bench_command *job) {
    char *line = NULL;
    size_t room = 0;
    uint64_t count = job->key != NULL ? 0 : job->rows;
    bench_check(fseek(output, 0, SEEK_SET) == 0 ? TSW_OK : TSW_ERR_INTERNAL);
    while (job->key != NULL && getline(&line, &room, output) > 0) {
        if (strncmp(line, job->key, strlen(job->key)) == 0) {
            char *end = NULL;
            for (char *at = line + strlen(job->key);; at = end) {
                const double value = strtod(at, &end);
                if (end == at) {
                    break;
                }
                count += job->unit > 0 ? (uint64_t)llround(fabs(value) / job->unit) : 1;
            }
        }
    }
    free(line);
    return count;
}

static uint64_t run_on(const bench_command *job, const char *threads) {
    const char *words[12] = {"./topsweep"};
    size_t count = 1;
    for (; job->words[count - 1] != NULL; count++) {
        words[count] = job->words[count - 1];
    }
    memcpy((void *)&words[count], (const char *[]){"-", "--threads", threads}, 3 * sizeof *words);
    FILE *rows = bench_write_observations(job);
    FILE *output = bench_need(tmpfile());
    bench_start();
    bench_run(words, rows, output);
    const double seconds = bench_elapsed();
    bench_finish(seconds, read_count(output, job));
}

uint64_t bench_command_on_one_thread(const void *command) {
    return run_on(command, "1");
}

uint64_t bench_command_on_two_threads(const void *command) {
    return run_on(command, "2");
}
