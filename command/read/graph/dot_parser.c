/* cgraph sets no limits and does not survive a failed allocation, and a short file can ask for many
 * edges, as {a b c} -- {d e f} does. So it is watched as it reads, and left by longjmp in time.
 *
 * Its versions also differ on what follows the first graph, and it takes quadratic time over a long
 * token. So the text passes through a scanner of our own, which knows just the strings, comments
 * and braces. That ends the input with the first graph, and breaks up long tokens. */
#include "command/read/graph/dot_parser.h"

#include <graphviz/cgraph.h>
#include <setjmp.h>

#define LONG_TOKEN 16384
#define MAX_WORD_BYTES (1U << 20) /* a word without quotes, which cannot be broken up */
#define MAX_OBJECTS 4000000       /* nodes, edges and subgraphs */

/* That SPARE_BYTES could still be allocated is checked each time that cgraph may have used half. A
 * node or an edge is also entered in every subgraph around it, of which the parser allows fewer
 * than MOST_NESTED. */
enum { SPARE_BYTES = 32 << 20, OBJECT_BYTES = 16384, ENTRY_BYTES = 256, MOST_NESTED = 10000 };

typedef enum place { CODE, SLASH, STRING, ESCAPE, HTML, LINE_COMMENT, COMMENT, COMMENT_STAR } place;

/* cgraph's parser is global, and its callbacks have no context, so this is global too. */
static struct {
    fmt_source *source;
    const char *piece; /* what is left of it */
    size_t length;
    const char *inserted; /* text that cgraph gets before the rest of the piece */

    place place;
    size_t braces, angles; /* those that are open */
    size_t run;            /* bytes since cgraph surely began a token */
    uint64_t added_lines;
    bool graph_ended;

    uint64_t objects;
    size_t subgraphs, unchecked_bytes;
    size_t quiet; /* bytes since the last object */
    char message[400];
    Agraph_t *graph;
    jmp_buf escape;
    bool abandoned; /* the parser was left in the middle, and cannot be used again */
} parsing;

static void require_spare_memory(void) {
    void *volatile spare = malloc(SPARE_BYTES);
    if (!spare) {
        io_log_status(parsing.source->log, TSW_ERR_MEMORY);
        longjmp(parsing.escape, 1);
    }
    free(spare);
}

/* --- The scanner --- */

static place after_code(char byte) {
    parsing.braces += byte == '{';
    if (byte == '}' && parsing.braces > 0) {
        parsing.graph_ended |= --parsing.braces == 0;
    }
    parsing.angles = byte == '<';
    switch (byte) {
    case '"':
        return STRING;
    case '<':
        return HTML;
    case '#':
        return LINE_COMMENT;
    default:
        return byte == '/' ? SLASH : CODE;
    }
}

static place after(place before, char byte) {
    switch (before) {
    case SLASH:
        return byte == '/' ? LINE_COMMENT : byte == '*' ? COMMENT : after_code(byte);
    case STRING:
        return byte == '"' ? CODE : byte == '\\' ? ESCAPE : STRING;
    case ESCAPE:
        return STRING;
    case HTML:
        parsing.angles = parsing.angles + (byte == '<') - (byte == '>');
        return parsing.angles > 0 ? HTML : CODE;
    case LINE_COMMENT:
        return byte == '\n' ? CODE : LINE_COMMENT;
    case COMMENT:
    case COMMENT_STAR:
        return byte == '*' ? COMMENT_STAR : byte == '/' && before == COMMENT_STAR ? CODE : COMMENT;
    default:
        return after_code(byte);
    }
}

/* What can be inserted here to end a token without changing the graph, or NULL. */
static const char *token_break(place here) {
    if (here == STRING || here == LINE_COMMENT) {
        return here == STRING ? "\\\n" : "\n//";
    }
    return here == HTML || here == COMMENT ? "\n" : NULL;
}

/* The next byte of the file, or EOF. */
static int next_byte(void) {
    if (parsing.length == 0) {
        require_spare_memory();
        parsing.piece = fmt_source_take_text(parsing.source, 0, parsing.quiet, &parsing.length);
        if (!parsing.piece) {
            longjmp(parsing.escape, 1);
        }
        parsing.quiet += parsing.length;
        if (parsing.length == 0) {
            return EOF;
        }
    }
    const char byte = *parsing.piece++;
    parsing.length--;
    parsing.place = after(parsing.place, byte);
    const bool ends_word = parsing.place == CODE && strchr(" \t\n{}[];,=\">", byte);
    parsing.run = ends_word ? 0 : parsing.run + 1;
    return (unsigned char)byte;
}

static int on_read(void *channel, char *buffer, int room) {
    (void)channel;
    int count = 0;
    while (count < room && !parsing.graph_ended) {
        const int byte = *parsing.inserted ? *parsing.inserted++ : next_byte();
        if (byte == EOF) {
            break;
        }
        buffer[count++] = (char)byte;
        if (parsing.run >= LONG_TOKEN && token_break(parsing.place)) {
            parsing.inserted = token_break(parsing.place);
            parsing.added_lines++;
            parsing.run = 0;
        } else if (parsing.run > MAX_WORD_BYTES) {
            fmt_source_fail(parsing.source, 0, "a word without quotes is past the limit of 1 MiB");
            longjmp(parsing.escape, 1);
        }
    }
    return count;
}

/* Only blanks and comments may follow the graph. */
static bool check_the_rest(void) {
    for (int byte; (byte = next_byte()) != EOF;) {
        if (parsing.place == CODE && strchr("gdsGDS", byte)) {
            return fmt_source_fail(parsing.source, 0,
                                   "the file holds several graphs; join them with gvpack -g FILE");
        }
        if (parsing.place == CODE && !strchr(" \t\r\n/", byte)) {
            return fmt_source_fail(parsing.source, 0,
                                   "malformed or truncated DOT: text follows the graph");
        }
    }
    return parsing.place == CODE || parsing.place == LINE_COMMENT ||
           fmt_source_fail(parsing.source, 0,
                           "truncated DOT: it ends inside a comment or a string");
}

/* --- Running cgraph --- */

static long on_name(void *state, int type, char *name, IDTYPE *id, int create) {
    parsing.quiet = 0;
    if (create && ++parsing.objects > MAX_OBJECTS) {
        fmt_source_fail(parsing.source, 0,
                        "the graph is past the limit of %d nodes, edges and subgraphs in DOT",
                        MAX_OBJECTS);
        longjmp(parsing.escape, 1);
    }
    parsing.subgraphs += create && type == AGRAPH && parsing.subgraphs < MOST_NESTED;
    parsing.unchecked_bytes += OBJECT_BYTES + parsing.subgraphs * ENTRY_BYTES;
    if (parsing.unchecked_bytes > SPARE_BYTES / 2) {
        parsing.unchecked_bytes = 0;
        require_spare_memory();
    }
    return AgIdDisc.map(state, type, name, id, create);
}

/* A message comes in parts: "Error" or "Warning", ": ", and its text. */
static int on_message(char *part) { /* NOLINT(readability-non-const-parameter): cgraph's type */
    const size_t used = strcmp(part, "Error") == 0 ? 0 : strlen(parsing.message);
    (void)snprintf(parsing.message + used, sizeof parsing.message - used, "%s", part);
    return 0;
}

static bool refuse_syntax(void) {
    char *cause = strstr(parsing.message, ": ");
    cause = cause ? cause + 2 : parsing.message;
    cause[strcspn(cause, "\n")] = '\0';
    const char *line = strstr(cause, "in line ");
    const uint64_t number = line ? strtoull(line + strlen("in line "), NULL, 10) : 0;
    return fmt_source_fail(parsing.source,
                           number > parsing.added_lines ? number - parsing.added_lines : 0,
                           "malformed or truncated DOT: %s", io_quote(cause).text);
}

static bool parse(void) {
    static Agiodisc_t input;
    static Agiddisc_t names;
    static Agdisc_t discipline;
    input = AgIoDisc;
    input.afread = on_read;
    names = AgIdDisc;
    names.map = on_name;
    discipline = AgDefaultDisc;
    discipline.io = &input;
    discipline.id = &names;

    agseterrf(on_message);
    agreseterrors();
    parsing.inserted = "\n#line 1\n"; /* or else some versions count on from the last file */
    Agraph_t *graph = agread(&parsing, &discipline);
    if (!graph || agerrors() >= AGERR) {
        refuse_syntax();
    }
    parsing.graph = graph;
    return parsing.source->log->status == IO_SUCCESS && check_the_rest();
}

Agraph_t *fmt_parse_dot(fmt_source *source) {
    if (parsing.abandoned) {
        io_log_status(source->log, TSW_ERR_INTERNAL);
        return NULL;
    }
    memset(&parsing, 0, sizeof parsing);
    parsing.source = source;
    if (setjmp(parsing.escape) != 0) {
        parsing.abandoned = !parsing.graph;
    } else if (parse()) {
        return parsing.graph;
    }
    if (parsing.graph) {
        agclose(parsing.graph);
    }
    return NULL;
}
