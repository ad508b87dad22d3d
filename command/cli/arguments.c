/* Flags and operands. A command's own flags and the shared groups that it asks for make one table,
 * which serves the parser and the help. Values stay text until a command asks for them. */
#include "command/cli/state.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    unsigned group; /* 0: every command */
    cli_flag flag;
} shared_flags[] = {
    {CLI_QUERIES, {"--at", "QUERIES", "a file of query points, rows x y"}},
    {CLI_QUERIES, {"--at-columns", "X,Y", "the columns of QUERIES"}},
    {CLI_JSON, {"--json", NULL, "write JSON"}},
    {CLI_NUMBERS, {"--exact", NULL, "write reduced fractions"}},
    {CLI_NUMBERS, {"--digits", "N", "write decimals, correctly rounded to N digits"}},
    {CLI_THREADS, {"--threads", "N", "use up to N threads (default: all cores)"}},
    {CLI_SEGMENTS, {"--nodes", "NODES", "rows id x y; FILE then lists edges, two ids a row"}},
    {CLI_SEGMENTS, {"--node-columns", "ID,X,Y", "the columns of NODES"}},
    {CLI_SEGMENTS, {"--edge-pos", "splines|bends", "what the pos of an edge lists in DOT"}},
    {CLI_READS, {"--columns", "A,B", "the columns to read, by name or by number from 1"}},
    {CLI_READS, {"--names", "COLUMN", "the column or property that names each row or shape"}},
    {CLI_READS, {"--layer", "NAME", "the layer to read, of a GeoPackage with several"}},
    {CLI_LINES, {"--form", "two-points|ax+by+c", "how a line or a half-plane is written"}},
    {CLI_PROJECTIVE,
     {"--projective", NULL, "parallel lines meet, and 0 0 1 is the line at infinity"}},
    {CLI_READS, {"--numbers", "exact|binary", "binary rounds each to the nearest double first"}},
    {CLI_READS, {"--decimal", "point|comma", "the decimal mark; the other may group thousands"}},
    {CLI_READS, {"--separator", "semicolon|tab|comma|blank|bar", "what alone splits fields"}},
    {CLI_READS, {"--header", "yes|no", "whether the first row of FILE names the columns"}},
    {CLI_READS, {"--skip", "N", "ignore the first N lines of FILE"}},
    {CLI_READS, {"--hash-rows", "data|comments", "what lines such as #2,1,5 are"}},
    {CLI_READS, {"--skip-missing", NULL, "leave out rows with an empty or NA cell"}},
    {0, {"--output", "OUT", "write to OUT, which appears only when complete"}},
    {0, {"--quiet", NULL, "show no progress and no notes"}},
    {0, {"--help", NULL, "show this help"}},
};

static size_t find_flag(const cli *c, const char *name, size_t length) {
    size_t i = 0;
    while (i < c->flags &&
           (strncmp(c->flag[i]->name, name, length) != 0 || c->flag[i]->name[length] != '\0')) {
        i++;
    }
    return i;
}

/* A command's own flag takes the place of a shared one of that name. */
static void add_flag(cli *c, const cli_flag *flag) {
    if (c->flags < CLI_MAX_FLAGS && find_flag(c, flag->name, strlen(flag->name)) == c->flags) {
        c->flag[c->flags++] = flag;
    }
}

static void gather_flags(cli *c) {
    for (const cli_flag *flag = c->command->flags; flag && flag->name; flag++) {
        add_flag(c, flag);
    }
    for (size_t i = 0; i < sizeof shared_flags / sizeof *shared_flags; i++) {
        if (shared_flags[i].group == 0 || (shared_flags[i].group & c->command->shared)) {
            add_flag(c, &shared_flags[i].flag);
        }
    }
}

bool cli_resembles(const char *typed, const char *name) {
    size_t same = 0;
    while (typed[same] && typed[same] == name[same]) {
        same++;
    }
    const char *a = typed + same;
    const char *b = name + same;
    if (!*a || !*b) {
        return same > strspn(typed, "-") + 2;
    }
    const bool swapped = a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0;
    return swapped || strcmp(a + 1, b) == 0 || strcmp(a, b + 1) == 0 || strcmp(a + 1, b + 1) == 0;
}

static bool unknown_flag(cli *c, const char *argument) {
    for (size_t i = 0; i < c->flags; i++) {
        if (cli_resembles(argument, c->flag[i]->name)) {
            return cli_usage(c, "unknown flag %s; did you mean %s?", io_quote(argument).text,
                             c->flag[i]->name);
        }
    }
    return cli_usage(c, "%s has no flag %s", c->command->name, io_quote(argument).text);
}

/* Takes the flag at argv[*at], and moves *at to its value if that is the next argument. */
static bool take_flag(cli *c, int argc, char **argv, int *at) {
    const char *argument = argv[*at];
    const char *name = argument;
    const char *value = strchr(argument, '=');
    if (value) {
        value++;
    }
    if (argument[1] == 'o') {
        name = "--output";
        value = argument[2] ? argument + 2 + (argument[2] == '=') : NULL;
    } else if (strcmp(argument, "-h") == 0) {
        name = "--help";
    }

    const size_t index = find_flag(c, name, strcspn(name, "="));
    if (index == c->flags) {
        return unknown_flag(c, argument);
    }
    const cli_flag *flag = c->flag[index];
    if (!flag->value && value) {
        return cli_usage(c, "%s takes no value", flag->name);
    }
    if (flag->value && !value && *at + 1 < argc && strncmp(argv[*at + 1], "--", 2) != 0) {
        value = argv[++*at];
    }
    if (flag->value && (!value || !*value)) {
        return cli_usage(c, "%s needs a value: %s", flag->name, flag->value);
    }
    c->value[index] = value ? value : "";
    return true;
}

static bool check_operands(cli *c) {
    const char *word = c->command->operands;
    for (size_t i = 0; i < cli_operands(c); i++) {
        const size_t length = strcspn(word, " ");
        if (length == 0) {
            return cli_usage(c, "unexpected argument %s", io_quote(cli_operand(c, i)).text);
        }
        if (length > 3 && strcmp(word + length - 3, "...") == 0) {
            return true;
        }
        word += length + (word[length] == ' ');
    }
    const int needed = (int)strcspn(word, "[");
    if (needed > 0 && cli_operands(c) == 1 && strncmp(c->command->operands, "KIND ", 5) == 0 &&
        strpbrk(cli_operand(c, 0), "./-")) {
        return cli_usage(c,
                         "missing KIND before %s; a map or a drawing needs the kind \"segments\"",
                         io_quote(cli_operand(c, 0)).text);
    }
    return needed == 0 || cli_usage(c, "missing %.*s", needed - (word[needed] == '['), word);
}

/* A lone "-" is standard input, and a negative number is an operand, if a wrong one. */
static bool is_flag(const char *argument) {
    return argument[0] == '-' && argument[1] && (argument[1] < '0' || argument[1] > '9');
}

bool cli_parse_arguments(cli *c, int argc, char **argv, int skip) {
    gather_flags(c);
    bool flags_ended = false;
    for (int i = 1; i < argc; i++) {
        if (i == skip) {
            continue;
        }
        if (!flags_ended && strcmp(argv[i], "--") == 0) {
            flags_ended = true;
        } else if (!flags_ended && is_flag(argv[i])) {
            take_flag(c, argc, argv, &i);
        } else if (!tsi_array_append(&c->operands, &argv[i], 1, sizeof *argv)) {
            return io_log_status(&c->log, TSW_ERR_MEMORY);
        }
    }
    if (cli_given(c, "--help")) {
        c->log.status = IO_SUCCESS;
        return true;
    }
    return cli_ok(c) && check_operands(c);
}

size_t cli_operands(const cli *c) {
    return c->operands.count;
}

const char *cli_operand(const cli *c, size_t index) {
    const char *const *operands = c->operands.items;
    return index < c->operands.count ? operands[index] : NULL;
}

const char *cli_value(const cli *c, const char *flag) {
    const size_t index = find_flag(c, flag, strlen(flag));
    return index < c->flags ? c->value[index] : NULL;
}

bool cli_given(const cli *c, const char *flag) {
    return cli_value(c, flag) != NULL;
}

bool cli_parse_integer(cli *c, uint64_t *value, const char *what, const char *text, uint64_t least,
                       uint64_t most) {
    uint64_t number = 0;
    const char *at = text;
    for (; *at >= '0' && *at <= '9'; at++) {
        const uint64_t digit = (uint64_t)(*at - '0');
        if (number > (UINT64_MAX - digit) / 10) {
            break;
        }
        number = 10 * number + digit;
    }
    if (at == text || *at || number < least || number > most) {
        return cli_usage(c, "%s must be an integer from %" PRIu64 " to %" PRIu64 ", not %s", what,
                         least, most, io_quote(text).text);
    }
    *value = number;
    return true;
}

bool cli_parse_choice(cli *c, unsigned *value, const char *what, const char *text,
                      const char *choices) {
    const char *choice = choices;
    for (unsigned index = 0; *choice; index++) {
        const size_t length = strcspn(choice, "|");
        if (strlen(text) == length && strncmp(text, choice, length) == 0) {
            *value = index;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    return cli_usage(c, "%s must be %s, not %s", what, choices, io_quote(text).text);
}

bool cli_integer(cli *c, uint64_t *value, const char *flag, uint64_t least, uint64_t most) {
    const char *text = cli_value(c, flag);
    return !text || cli_parse_integer(c, value, flag, text, least, most);
}

bool cli_choice(cli *c, unsigned *value, const char *flag) {
    const size_t index = find_flag(c, flag, strlen(flag));
    return index == c->flags || !c->value[index] ||
           cli_parse_choice(c, value, flag, c->value[index], c->flag[index]->value);
}
