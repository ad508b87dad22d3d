#include "bench.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_RUNS = 5, EXIT_ABSENT = 77 };

/* No further run starts once a case has taken this long. */
static const double patience_seconds = 5;

static FILE *targets; /* rows of the second table, held back until the first has ended */
static bool failed;
static double started;

static bool setting_is(const char *name, const char *value) {
    const char *set = getenv(name);
    return set != NULL && strcmp(set, value) == 0;
}

static double now(void) {
    struct timespec time;
    clock_gettime(setting_is("CLOCK", "cpu") ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static _Noreturn void die(const char *cause) {
    fprintf(stderr, "bench: %s\n", cause);
    _exit(EXIT_FAILURE);
}

void bench_start(void) {
    started = now();
}

double bench_elapsed(void) {
    return now() - started;
}

void bench_check(tsw_status status) {
    if (status != TSW_OK)
        die(tsw_status_message(status));
}

void *bench_need(void *pointer) {
    if (pointer == NULL)
        die("out of memory or of files");
    return pointer;
}

void bench_finish(double seconds, uint64_t count) {
    dprintf(STDOUT_FILENO, "%.9f %" PRIu64 "\n", seconds, count);
    _exit(EXIT_SUCCESS);
}

void bench_absent(void) {
    _exit(EXIT_ABSENT);
}

void bench_exec(const char *const *arguments, FILE *input) {
    if (input != NULL && (fflush(input) != 0 || lseek(fileno(input), 0, SEEK_SET) != 0 ||
                          dup2(fileno(input), STDIN_FILENO) < 0))
        die("cannot pass on the input");
    char *const *unqualified; /* execvp changes nothing, but its prototype cannot say so */
    memcpy(&unqualified, &arguments, sizeof unqualified);
    execvp(arguments[0], unqualified);
    bench_absent();
}

static const bench_result not_measured = {NAN, NAN, 0};

static bench_result run_once(bench_job job, const void *context) {
    FILE *answer = bench_need(tmpfile());
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        dup2(fileno(answer), STDOUT_FILENO);
        bench_start();
        const uint64_t count = job(context);
        bench_finish(bench_elapsed(), count);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child)
        die("cannot start a process");

    bench_result result = not_measured;
    char line[100];
    rewind(answer);
    if (status == 0 && fgets(line, sizeof line, answer) != NULL) {
        char *rest;
        result.seconds = strtod(line, &rest);
        result.count = strtoull(rest, NULL, 10);
        result.megabytes = (double)usage.ru_maxrss / 1024;
    } else if (!WIFEXITED(status) || WEXITSTATUS(status) != EXIT_ABSENT) {
        fputs("bench: a job failed\n", stderr);
        failed = true;
    }
    fclose(answer);
    return result;
}

/* Three significant digits, and no exponent. */
static void print_figure(FILE *stream, double value) {
    const int decimals = value > 0 && value < 100 ? 2 - (int)floor(log10(value)) : 0;
    fprintf(stream, " %.*f |", decimals, value);
}

static bench_result measure(const char *label, bench_job job, const void *context, int runs) {
    const char *only = getenv("ONLY");
    if (runs == 0 || (only != NULL && strstr(label, only) == NULL))
        return not_measured;

    const time_t begun = time(NULL);
    bench_result best = run_once(job, context);
    if (isnan(best.seconds)) {
        printf("| %s | not measured | | | |\n", label);
        return best;
    }
    for (int run = 1; run < runs && difftime(time(NULL), begun) < patience_seconds; run++) {
        const bench_result next = run_once(job, context);
        bench_agree(best, next);
        best.seconds = fmin(best.seconds, next.seconds);
        best.megabytes = fmax(best.megabytes, next.megabytes);
    }
    printf("| %s | %" PRIu64 " |", label, best.count);
    print_figure(stdout, best.seconds);
    if (best.count > 1 && bench_each(best) < 1e-3)
        print_figure(stdout, 1e9 * bench_each(best));
    else
        fputs(" |", stdout);
    print_figure(stdout, best.megabytes);
    putchar('\n');
    return best;
}

bench_result bench_measure(const char *label, bench_job job, const void *context) {
    return measure(label, job, context, MOST_RUNS);
}

bench_result bench_measure_peer(const char *label, bench_job job, const void *context) {
    return measure(label, job, context, setting_is("PEERS", "no") ? 0 : 1);
}

double bench_each(bench_result result) {
    return result.seconds / (double)result.count;
}

static void add_target(const char *what, double value, const char *sign, double target, bool met) {
    fprintf(targets, "| %s |", what);
    if (isnan(value))
        fputs(" not measured |", targets);
    else
        print_figure(targets, value);
    fprintf(targets, " %s %g |", sign, target);
    if (isnan(value))
        fputs(" |\n", targets);
    else
        fputs(met ? " yes |\n" : " **no** |\n", targets);
}

void bench_at_most(const char *what, double value, double target) {
    add_target(what, value, "≤", target, value <= target);
}

void bench_at_least(const char *what, double value, double target) {
    add_target(what, value, "≥", target, value >= target);
}

void bench_expect(bench_result result, uint64_t count) {
    if (isnan(result.seconds) || result.count == count)
        return;
    fprintf(stderr, "bench: counted %" PRIu64 " instead of %" PRIu64 "\n", result.count, count);
    failed = true;
}

void bench_agree(bench_result one, bench_result other) {
    if (!isnan(other.seconds))
        bench_expect(one, other.count);
}

void bench_begin(const char *title) {
    targets = bench_need(tmpfile());
    printf("### %s\n\n", title);
    puts("| case | count | seconds | ns each | peak MB |");
    puts("| --- | ---: | ---: | ---: | ---: |");
}

int bench_end(void) {
    puts("\n| ratio or size | measured | target | met |");
    puts("| --- | ---: | ---: | --- |");
    rewind(targets);
    for (int byte; (byte = getc(targets)) != EOF;)
        putchar(byte);
    putchar('\n');
    fclose(targets);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
