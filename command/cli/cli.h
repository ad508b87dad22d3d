/* What a command is, and what it can call. Each has a file in commands/ and a line in main.c.
 *
 * A function that returns false or NULL has recorded an error: return false in turn. The first
 * error is printed at the end and sets the exit status. What these functions return is freed for
 * you.
 */
#ifndef TSI_CLI_CLI_H
#define TSI_CLI_CLI_H

#include "command/cli/progress.h"
#include "command/cli/report.h"

typedef struct cli cli;

typedef struct cli_flag {
    const char *name;  /* "--at" */
    const char *value; /* "QUERIES"; choices as "any|x"; NULL for a switch */
    const char *help;
} cli_flag;

/* Groups of flags that commands share. All have --help and -o. */
enum {
    CLI_READS = 1,         /* --columns, --numbers and the others that say how to read FILE */
    CLI_SEGMENTS = 2,      /* --nodes, --node-columns, --edge-pos */
    CLI_QUERIES = 4,       /* --at, --at-columns */
    CLI_JSON = 8,          /* --json */
    CLI_NUMBERS = 16,      /* --exact, --digits */
    CLI_THREADS = 32,      /* --threads */
    CLI_LINES = 64,        /* --form */
    CLI_SERIES = 128,      /* no flags: a FILE of one column is points, with x = 1, 2, 3... */
    CLI_EXPRESSIONS = 256, /* no flags: lines, graphs and segments may have irrational numbers */
    CLI_PROJECTIVE = 512   /* --projective */
};

typedef struct cli_command {
    const char *name;
    const char *operands; /* a word for each; the last may be like "FILE..." or "[OTHER]" */
    const char *summary;  /* one short line, without a full stop */
    const char *details;  /* lines of at most 80 columns, each with its newline */
    const char *example;  /* a command line that works in the source tree; a test runs it */
    unsigned shared;
    const cli_flag *flags; /* its own, up to one with a NULL name; may be NULL */
    bool (*run)(cli *c);
    const char *choices; /* of the first operand, for the help; a KIND has all by default */
} cli_command;

/* The commands for one kind of job, which the help lists under a title. */
enum { CLI_GROUP_SIZE = 12 };

typedef struct cli_group {
    const char *title;
    const cli_command *commands[CLI_GROUP_SIZE]; /* up to a NULL */
} cli_group;

/* A whole program: `groups` ends with one whose title is NULL. */
io_exit cli_main(const char *program, const cli_group *groups, int argc, char **argv);

/* --- Errors. Messages start in lower case and end without a full stop. --- */

bool cli_fail(cli *c, const char *format, ...) IO_PRINTF(2, 3);  /* exit status 1 */
bool cli_usage(cli *c, const char *format, ...) IO_PRINTF(2, 3); /* exit status 2 */

/* Is the status TSW_OK? Otherwise fails with its message and the name of the file. */
bool cli_check(cli *c, tsw_status status);

/* Has nothing failed so far? A loop that writes asks this, to stop at a full disk or closed pipe.
 */
bool cli_ok(const cli *c);
io_log *cli_log_of(cli *c);

/* --- Arguments --- */

size_t cli_operands(const cli *c);
const char *cli_operand(const cli *c, size_t index);
bool cli_given(const cli *c, const char *flag);

/* NULL, which is no error, if the flag was not given. The output file is "--output". */
const char *cli_value(const cli *c, const char *flag);

/* These leave *value alone if the flag was not given. A choice is an index into the flag's "a|b".
 */
bool cli_integer(cli *c, uint64_t *value, const char *flag, uint64_t least, uint64_t most);
bool cli_choice(cli *c, unsigned *value, const char *flag);

/* The same for any text; `what` names it in the message. */
bool cli_parse_integer(cli *c, uint64_t *value, const char *what, const char *text, uint64_t least,
                       uint64_t most);
bool cli_parse_choice(cli *c, unsigned *value, const char *what, const char *text,
                      const char *choices);

/* --- Input --- */

/* Reads a file ("-" is standard input) as the flags of CLI_READS and CLI_SEGMENTS say. */
const fmt_data *cli_load(cli *c, tsw_kind kind, const char *path);

/* The same for segments, where only their shapes need names. */
const fmt_data *cli_load_shapes(cli *c, const char *path);

/* Reads the first two operands, KIND FILE or ngon N. `kinds` is like "lines|graph|ngon". */
#define CLI_ALL_KINDS "lines|graph|segments|ngon" /* in the plane */
#define CLI_COUNTED_KINDS CLI_ALL_KINDS "|planes|solid"
const fmt_data *cli_load_kind(cli *c, const char *kinds);

/* Reads hyperplanes or points in space that must have a given dimension. `columns_flag` is NULL for
 * FILE; for another file it is the flag that picks its columns. */
const fmt_data *cli_load_in_dimension(cli *c, tsw_kind kind, const char *path,
                                      const char *columns_flag, uint32_t dimension);

/* From now on, points with more than two columns get the advice to give --dimension. */
void cli_offer_dimension(cli *c);

/* Reads the points of --at; bad usage without that flag. */
const fmt_data *cli_load_queries(cli *c);

/* For a file that is no table. The name is for messages. */
FILE *cli_open_file(cli *c, const char *path);
void cli_close_file(FILE *stream);
const char *cli_file_name(const char *path);

/* A file's name without its folders, for the title of a picture. */
const char *cli_file_title(const char *name);

/* Options for the library, with the progress line and --threads set. */
tsw_options *cli_options(cli *c);

/* --- Output --- */

/* The file of -o, or else standard output; open before the command runs, so never NULL in one. It
 * is kept only if the command succeeds. */
io_output *cli_out(cli *c);

/* Standard output even with -o, for a command that puts a picture in the file. */
io_output *cli_stdout(cli *c);

#endif
