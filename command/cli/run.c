/* A run from start to end: finds the command, parses its flags, opens the output, runs it, and
 * prints the first error. The process stays in the C locale, whatever the user's is. */
#include "command/cli/state.h"
#include "command/io/descriptor.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

bool cli_check(cli *c, tsw_status status) {
    const fmt_data *data = &c->data[0];
    if (status == TSW_OK || !data->input) {
        return io_log_status(&c->log, status);
    }
    const tsw_refusal *refusal = &c->refusal;
    if (status == TSW_ERR_TOO_LARGE && refusal->limit == TSW_LIMIT_MEMORY &&
        refusal->needed < UINT64_MAX) {
        return cli_fail(c,
                        "%s: job too large for the memory at hand: it needs about %" PRIu64 " MB",
                        data->file, refusal->needed / 1000000 + 1);
    }
    if (status == TSW_ERR_TOO_LARGE && refusal->allowed > 0 && refusal->needed == UINT64_MAX) {
        return cli_fail(c,
                        "%s: job too large: it has more than %" PRIu64
                        " %s, which is the limit; see LIMITS in man topsweep",
                        data->file, refusal->allowed, tsw_limit_name(refusal->limit));
    }
    if (status == TSW_ERR_TOO_LARGE && refusal->allowed > 0) {
        return cli_fail(c,
                        "%s: job too large: it has %" PRIu64 " %s, and the limit is %" PRIu64
                        "; see LIMITS in man topsweep",
                        data->file, refusal->needed, tsw_limit_name(refusal->limit),
                        refusal->allowed);
    }
    return cli_fail(c, "%s: %s%s", data->file, tsw_status_message(status),
                    status == TSW_ERR_TOO_LARGE ? "; see LIMITS in man topsweep" : "");
}

static bool show_progress(void *context, double done) {
    const cli *c = context;
    cli_progress(done);
    return cli_ok(c);
}

tsw_options *cli_options(cli *c) {
    uint64_t threads = (c->command->shared & CLI_THREADS) ? 0 : 1;
    if (!c->options) {
        cli_progress_stage(c->command->name);
        if (cli_integer(c, &threads, "--threads", 1, TSW_MAX_THREADS) &&
            cli_check(c, tsw_options_new(&c->options)) &&
            cli_check(c, tsw_options_set_refusal(c->options, &c->refusal)) &&
            cli_check(c, tsw_options_set_threads(c->options, (uint32_t)threads))) {
            cli_check(c, tsw_options_set_progress(c->options, show_progress, c));
        }
    }
    return cli_ok(c) ? c->options : NULL;
}

static io_output *open_output(cli *c, const char *path) {
    uint64_t digits = 0;
    if (!cli_integer(c, &digits, "--digits", 1, TSW_MAX_DIGITS)) {
        return NULL;
    }
    if (digits && cli_given(c, "--exact")) {
        cli_usage(c, "give --exact or --digits, not both");
        return NULL;
    }
    io_output *out = io_output_open(&c->log, path);
    if (out) {
        out->json = cli_given(c, "--json");
        out->exact = cli_given(c, "--exact");
        out->digits = (uint32_t)digits;
    }
    return out;
}

io_output *cli_out(cli *c) {
    if (!c->out) {
        c->out = open_output(c, cli_value(c, "--output"));
    }
    return c->out;
}

io_output *cli_stdout(cli *c) {
    if (!cli_given(c, "--output")) {
        return cli_out(c);
    }
    if (!c->standard) {
        c->standard = open_output(c, NULL);
    }
    return c->standard;
}

/* The name of the output does not choose its format, which its user may well expect. */
static void note_misnamed_output(cli *c) {
    static const char known[] = " geojson jsonl csv wkt shp gpkg fgb kml xlsx parquet ";
    const char *path = cli_value(c, "--output");
    const char *ending = path ? strrchr(path, '.') : NULL;
    if (!ending || !cli_ok(c)) {
        return;
    }
    const char *written = c->out->format ? c->out->format : c->out->json ? "JSON" : "plain text";
    char word[16] = " ";
    for (size_t i = 1; ending[i] && i + 2 < sizeof word; i++) {
        word[i] = (char)tolower((unsigned char)ending[i]);
    }
    word[strlen(word)] = ' ';
    const bool lacks_json =
        strcmp(word, " json ") == 0 && !c->out->json && !cli_given(c, "--shard");
    if (lacks_json || (strstr(known, word) && strcasecmp(ending + 1, written) != 0)) {
        io_log_note(&c->log,
                    "%s is written as %s, whatever its name; see --json and --format in --help",
                    path, written);
    }
}

/* The command is the first word that names one. Only flags and their values come before it. */
static int find_command(cli *c, const cli_group *groups, int argc, char **argv) {
    for (int i = 1; i < argc; i++) {
        const cli_command *near = NULL;
        for (const cli_group *group = groups; group->title; group++) {
            for (const cli_command *const *command = group->commands; *command; command++) {
                if (strcmp(argv[i], (*command)->name) == 0) {
                    c->command = *command;
                    return i;
                }
                if (cli_resembles(argv[i], (*command)->name)) {
                    near = *command;
                }
            }
        }
        if (argv[i][0] == '-' || (i > 1 && argv[i - 1][0] == '-')) {
            continue;
        }
        if (near) {
            cli_usage(c, "unknown command %s; did you mean %s?", io_quote(argv[i]).text,
                      near->name);
        }
        cli_usage(c, "unknown command %s", io_quote(argv[i]).text);
        break;
    }
    return 0;
}

static bool among(const char *word, int argc, char **argv) {
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], word) == 0) {
            return true;
        }
    }
    return false;
}

static void run_without_command(cli *c, const cli_group *groups, int argc, char **argv) {
    if (!among("--help", argc, argv) && !among("-h", argc, argv)) {
        cli_usage(c, "no command given");
    } else if (cli_ok(c) && cli_out(c)) {
        cli_write_overview(c->out, c->program, groups);
    }
}

static void run(cli *c, const cli_group *groups, int argc, char **argv) {
    static char help[] = "--help";
    if (argc > 1 && strcmp(argv[1], "help") == 0) {
        argv[1] = help;
    }
    if (among("--version", argc, argv)) {
        if (cli_out(c)) {
            io_printf(c->out, "%s %s\n", c->program, tsw_version());
        }
        return;
    }
    const int position = find_command(c, groups, argc, argv);
    if (!c->command) {
        run_without_command(c, groups, argc, argv);
        return;
    }
    if (!cli_parse_arguments(c, argc, argv, position)) {
        return;
    }
    c->log.quiet = cli_given(c, "--quiet");
    if (c->log.quiet) {
        cli_progress_silence();
    }
    if (cli_given(c, "--help")) {
        if ((c->standard = io_output_open(&c->log, NULL))) {
            cli_write_help(c->standard, c);
        }
        return;
    }
    /* The output is opened first, so that a wrong path does not cost the work. */
    if (cli_out(c) && !c->command->run(c)) {
        cli_check(c, TSW_ERR_INTERNAL);
    }
    note_misnamed_output(c);
}

io_exit cli_main(const char *program, const cli_group *groups, int argc, char **argv) {
    cli c = {.program = program,
             .log = {.show_progress = cli_progress, .clear_progress = cli_progress_clear}};
    io_target_guard();
    io_take_arguments(&argc, &argv);
    run(&c, groups, argc, argv);

    cli_progress_clear();
    io_output_close(c.standard);
    io_output_close(c.out);
    tsw_options_free(c.options);
    for (size_t i = 0; i < c.files; i++) {
        fmt_data_clear(&c.data[i]);
    }
    tsi_array_clear(&c.operands);

    if (!cli_ok(&c) && c.log.message[0]) {
        io_say(program, c.log.message);
    }
    if (c.log.status == IO_BAD_USAGE) {
        (void)fprintf(stderr, "Try '%s %s%s--help'.\n", program, c.command ? c.command->name : "",
                      c.command ? " " : "");
    }
    return c.log.status;
}
