/* topsweep merge: cuts its files into shards and hands them to the library, keeping the place of
 * each so that an error can name it. */
#include "command/cli/counting.h"
#include "command/io/string_list.h"
#include "command/read/source.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LISTED_PARTS 8

typedef struct merger {
    tsw_merge *merge;
    const char *first;   /* the file of the first shard */
    const char **origin; /* the file of each part */
    tsi_array text;      /* of the shard that is being read */
    uint64_t line;       /* on which it began */
} merger;

static bool add_shard(merger *m, const fmt_source *source) {
    char *shard = m->text.items;
    shard[m->text.count - 1] = '\0';
    const tsw_status status = tsw_merge_add(m->merge, shard, m->text.count - 1);
    m->text.count = 0;
    const uint32_t part = tsw_merge_last_part(m->merge);
    switch (status) {
    case TSW_OK:
        m->origin[part] = source->file;
        m->first = m->first ? m->first : source->file;
        return true;
    case TSW_ERR_SHARD_REPEATED:
        return fmt_source_fail(source, m->line,
                               "shard %" PRIu32 "/%" PRIu32 " is repeated: %s holds it too",
                               part + 1, tsw_merge_parts(m->merge), m->origin[part]);
    case TSW_ERR_SHARD_FOREIGN:
        return fmt_source_fail(source, m->line,
                               "a foreign shard: its input, method or number of parts is not "
                               "that of %s",
                               m->first);
    default:
        return fmt_source_fail(source, m->line, "%s: %s", io_quote(shard).text,
                               tsw_status_message(status));
    }
}

/* A shard is one flat object, so it ends at a closing brace, and before the next opening one. That
 * lets files of them be joined, and laid out anew by a JSON tool. */
static bool add_line(cli *c, merger *m, const fmt_source *source, const char *line) {
    line += strspn(line, " \t");
    if (m->text.count > 0 && line[0] == '{' && !add_shard(m, source)) {
        return false;
    }
    if (m->text.count == 0) {
        m->line = source->line;
    }
    const bool ends = strchr(line, '}') || (m->text.count == 0 && line[0] != '{');
    if (!tsi_array_append(&m->text, line, strlen(line), 1) ||
        !tsi_array_append(&m->text, " ", 1, 1)) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    return !ends || add_shard(m, source);
}

static bool add_file(cli *c, merger *m, const char *path) {
    FILE *stream = cli_open_file(c, path);
    if (!stream) {
        return false;
    }
    fmt_source source;
    fmt_source_init(&source, cli_log_of(c), stream, cli_file_name(path));
    size_t length = 0;
    m->line = 0;
    for (const char *line = NULL; cli_ok(c) && (line = fmt_source_next(&source, &length));) {
        if (strspn(line, " \t") < length) {
            add_line(c, m, &source, line);
        }
    }
    if (cli_ok(c) && m->text.count > 0) {
        add_shard(m, &source);
    }
    if (m->line == 0) {
        cli_fail(c, "%s: the shard is truncated: the file is empty", source.file);
    }
    fmt_source_clear(&source);
    cli_close_file(stream);
    return cli_ok(c);
}

static bool all_parts_are_there(cli *c, const merger *m) {
    const uint32_t parts = tsw_merge_parts(m->merge);
    char list[LISTED_PARTS * sizeof ", 65536/65536"] = "";
    size_t used = 0;
    uint32_t missing = 0;
    for (uint32_t part = 0; part < parts; part++) {
        if (!tsw_merge_has_part(m->merge, part) && missing++ < LISTED_PARTS) {
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%" PRIu32 "/%" PRIu32,
                                     used ? ", " : "", part + 1, parts);
        }
    }
    return missing == 0 || cli_fail(c, "%" PRIu32 " of the shards that go with %s %s missing: %s%s",
                                    missing, m->first, missing == 1 ? "is" : "are", list,
                                    missing > LISTED_PARTS ? ", ..." : "");
}

static bool run(cli *c) {
    merger m = {.origin = calloc(TSW_MAX_PARTS, sizeof *m.origin)};
    if (!m.origin) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    cli_progress_stage("reading");
    bool done = cli_check(c, tsw_merge_new(&m.merge));
    for (size_t i = 0; done && i < cli_operands(c); i++) {
        done = add_file(c, &m, cli_operand(c, i));
    }
    done = done && all_parts_are_there(c, &m) && cli_write_merged(c, m.merge);
    tsw_merge_free(m.merge);
    tsi_array_clear(&m.text);
    free(m.origin);
    return done;
}

static const cli_flag flags[] = {CLI_COUNTERS_FLAG, {NULL, NULL, NULL}};

const cli_command cli_merge_command = {
    .name = "merge",
    .operands = "FILE...",
    .summary = "add up the shards of a count",
    .details = "Each FILE holds the output of topsweep count --shard I/N, once or more. The\n"
               "shards may come in any order and from any machines. A missing, repeated,\n"
               "truncated or foreign one is refused by name, so a run that was cut short\n"
               "resumes with just the shards that merge lists.\n",
    .example = "for i in 1 2; do topsweep count ngon 30 --shard $i/2; done | topsweep merge -",
    .shared = CLI_JSON,
    .flags = flags,
    .run = run,
};
