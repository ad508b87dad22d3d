/* The help. The man page and the shell completion are made from this layout. */
#include "command/cli/state.h"

#include <ctype.h>
#include <string.h>

#define HELP_COLUMN 26

void cli_write_overview(io_output *out, const char *program, const cli_group *groups) {
    io_printf(out,
              "Usage: %s COMMAND ... [FLAGS]\n\n"
              "Exact answers about lines, segments, polygons and points.\n\n"
              "Commands:\n",
              program);
    const char *example = groups[0].commands[0]->example;
    for (const cli_group *group = groups; group->title; group++) {
        io_printf(out, " %s\n", group->title);
        for (const cli_command *const *command = group->commands; *command; command++) {
            io_printf(out, "  %-11s %s\n", (*command)->name, (*command)->summary);
        }
    }
    io_printf(out,
              "\n%s COMMAND --help describes one; %s --version gives the version.\n\n"
              "Example:\n  %s\n",
              program, program, example);
}

static void write_flag(io_output *out, const cli_flag *flag) {
    char head[160];
    const int width =
        snprintf(head, sizeof head, "  %s%s%s%s", strcmp(flag->name, "--output") == 0 ? "-o, " : "",
                 flag->name, flag->value ? " " : "", flag->value ? flag->value : "");
    if (width + 2 > HELP_COLUMN) {
        io_printf(out, "%s\n%*s%s\n", head, HELP_COLUMN, "", flag->help);
    } else {
        io_printf(out, "%-*s%s\n", HELP_COLUMN, head, flag->help);
    }
}

/* Says which words the first operand can be, in lines that break after a "|". */
static void write_choices(io_output *out, const char *operands, const char *choices) {
    enum { WIDTH = 80 };
    const size_t name = strcspn(operands, " ");
    const size_t indent = name + strlen("   is ");
    io_printf(out, "  %.*s is ", (int)name, operands);
    for (size_t column = indent; *choices != '\0';) {
        size_t length = strcspn(choices, "|");
        length += choices[length] == '|';
        if (column + length > WIDTH) {
            io_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        io_printf(out, "%.*s", (int)length, choices);
        column += length;
        choices += length;
    }
    io_printf(out, "\n");
}

void cli_write_help(io_output *out, const cli *c) {
    const cli_command *command = c->command;
    const char *choices = command->choices;
    if (!choices && strncmp(command->operands, "KIND ", 5) == 0) {
        choices = CLI_ALL_KINDS;
    }
    io_printf(out, "Usage: %s %s %s [FLAGS]\n", c->program, command->name, command->operands);
    if (choices) {
        write_choices(out, command->operands, choices);
    }
    io_printf(out, "\n%c%s.\n\n%s\nFlags:\n", toupper((unsigned char)command->summary[0]),
              command->summary + 1, command->details);
    for (size_t i = 0; i < c->flags; i++) {
        write_flag(out, c->flag[i]);
    }
    io_printf(out, "\nExample:\n  %s\n", command->example);
}
