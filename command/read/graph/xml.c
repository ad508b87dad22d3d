/* Drawings in XML, through the library expat: GraphML, GEXF and XGMML. Each element is a member of
 * the tree, and so are its attributes. Prefixes of names are dropped, so namespaces do not matter.
 *
 * All three formats keep the user's attributes in elements of one name, such as <data key="d1">,
 * where the name that counts is given inside or was declared earlier. Such an element becomes a
 * member "#", with a member of that name in it.
 *
 * expat opens no file and no URL by itself. Entities are refused as they are declared, so that none
 * can be left out in silence or expand without bound. */
#include "command/read/detect.h"
#include "command/read/graph/dialects.h"
#include "command/read/prefix.h"
#include "command/read/readers.h"

#include <expat.h>

#define BLANKS " \t\r\n"

typedef struct reader {
    fmt_tree tree;
    fmt_source *source;
    XML_Parser expat;
    size_t quiet; /* bytes in the pieces since the last one that had an element */
    size_t depth;
    bool is_attribute[FMT_MAX_NESTING]; /* of each open element */
    tsi_array text;                     /* of the innermost one, if the tree wants it */

    /* The declared attributes, each as a node whose id is its key and whose x is its name. The last
     * letter of the key tells its owner, since GEXF numbers those of nodes and edges apart. */
    fmt_network keys;
    char owner;                /* 'n' or 'e' */
    bool is_declaring;         /* the element of the last key is open */
    fmt_text default_value[2]; /* of a node's x and y */
} reader;

static uint64_t line_of(const reader *r) {
    return XML_GetCurrentLineNumber(r->expat);
}

static bool is(const char *name, const char *word) {
    return strcmp(name, word) == 0;
}

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

/* The first of two attributes that is there, or "". */
static const char *attribute(const char **attributes, const char *name, const char *otherwise) {
    const char *found = "";
    for (; *attributes; attributes += 2) {
        if (is(attributes[0], name)) {
            return attributes[1];
        }
        found = is(attributes[0], otherwise) ? attributes[1] : found;
    }
    return found;
}

/* --- Declared attributes --- */

static void declare(reader *r, const char *id, const char *name, char owner) {
    char key[256];
    (void)snprintf(key, sizeof key, "%.250s%c", id, owner);
    fmt_node node = {.id = fmt_network_keep(&r->keys, key, strlen(key))};
    node.xy[0] = fmt_network_keep(&r->keys, name, strlen(name));
    fmt_network_add_node(&r->keys, &node);
}

static void take_declaration(reader *r, const char *element, const char **attributes) {
    const char *id = attribute(attributes, "id", "");
    if (is(element, "attributes")) {
        r->owner = *attribute(attributes, "class", "");
    } else if (is(element, "attribute")) {
        declare(r, id, attribute(attributes, "title", "id"), r->owner);
        r->is_declaring = r->owner == 'n';
    } else if (is(element, "key")) {
        declare(r, id, attribute(attributes, "attr.name", "id"), 'e');
        declare(r, id, attribute(attributes, "attr.name", "id"), 'n');
        r->is_declaring = strchr("na", *attribute(attributes, "for", "")) != NULL;
    }
}

/* A key that was not declared is taken for the name of its attribute. */
static const char *name_of_key(reader *r, const char *id) {
    const fmt_node *repeated = NULL;
    if (r->keys.ids.count == 0) {
        fmt_network_index(&r->keys, &repeated);
    }
    char key[256];
    (void)snprintf(key, sizeof key, "%.250s%c", id, r->owner);
    const fmt_node *found = fmt_network_find(&r->keys, key);
    return found ? fmt_network_text(&r->keys, found->xy[0]) : id;
}

static void take_default(reader *r, const char *text, size_t length) {
    const fmt_node *last = (const fmt_node *)r->keys.nodes.items + r->keys.nodes.count - 1;
    const char *name = fmt_network_text(&r->keys, last->xy[0]);
    const size_t axis = strcasecmp(name, "y") == 0;
    if (axis == 1 || strcasecmp(name, "x") == 0) {
        r->default_value[axis] = fmt_network_keep(&r->keys, text, length);
    }
}

static void give_defaults(reader *r) {
    for (size_t axis = 0; axis < 2; axis++) {
        const char *text = fmt_network_text(&r->keys, r->default_value[axis]);
        if (*text) {
            fmt_tree_open(&r->tree, "#", line_of(r));
            fmt_tree_member(&r->tree, axis ? "y" : "x", text, strlen(text), line_of(r));
            fmt_tree_close(&r->tree);
        }
    }
}

/* --- Elements --- */

static bool choose_dialect(reader *r, const char *root) {
    r->tree.dialect = is(root, "graphml") ? &fmt_graphml
                      : is(root, "gexf")  ? &fmt_gexf
                      : is(root, "graph") ? &fmt_xgmml
                                          : NULL;
    return r->tree.dialect || fmt_refuse_format(r->source, FMT_OTHER_XML);
}

static void open_element(reader *r, const char *name, const char **attributes) {
    const bool is_keyed = is(name, "data") || is(name, "attvalue");
    const bool is_attribute = is_keyed || is(name, "att");
    r->is_attribute[r->depth++] = is_attribute;
    if (is_attribute) {
        fmt_tree_open(&r->tree, "#", line_of(r));
        name = is_keyed ? name_of_key(r, is(name, "data") ? attribute(attributes, "key", "")
                                                          : attribute(attributes, "for", "id"))
                        : attribute(attributes, "name", "");
    } else if (is(name, "node") || is(name, "edge")) {
        r->owner = *name;
    } else {
        take_declaration(r, name, attributes);
    }
    fmt_tree_open(&r->tree, name, line_of(r));
    if (!is_attribute && is(name, "node")) {
        give_defaults(r);
    }
    for (; *attributes; attributes += 2) {
        const char *key = without_prefix(attributes[0]);
        if (is_attribute && is(key, "value")) {
            fmt_tree_text(&r->tree, attributes[1], strlen(attributes[1]));
        } else if (!is_attribute || is(key, "x") || is(key, "y")) {
            fmt_tree_member(&r->tree, key, attributes[1], strlen(attributes[1]), line_of(r));
        }
    }
}

static void close_element(reader *r, const char *name) {
    const char *text = r->text.items;
    size_t length = r->text.count;
    for (; length > 0 && strchr(BLANKS, *text); length--) {
        text++;
    }
    while (length > 0 && strchr(BLANKS, text[length - 1])) {
        length--;
    }
    if (length > 0 && r->is_declaring && is(name, "default")) {
        take_default(r, text, length);
    } else if (length > 0) {
        fmt_tree_text(&r->tree, text, length);
    }
    r->is_declaring &= !is(name, "key") && !is(name, "attribute");
    fmt_tree_close(&r->tree);
    if (r->is_attribute[--r->depth]) {
        fmt_tree_close(&r->tree);
    }
}

/* --- Callbacks. expat may make a few more after it has been stopped. --- */

static bool is_running(const reader *r) {
    if (r->source->log->status != IO_SUCCESS) {
        XML_StopParser(r->expat, XML_FALSE);
    }
    return r->source->log->status == IO_SUCCESS;
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    reader *r = context;
    if (r->depth + 1 == FMT_MAX_NESTING) {
        fmt_refuse_nesting(r->source, line_of(r));
    }
    if (is_running(r) && (r->tree.dialect || choose_dialect(r, without_prefix(name)))) {
        open_element(r, without_prefix(name), attributes);
        r->text.count = r->quiet = 0;
    }
}

static void XMLCALL on_end(void *context, const char *name) {
    reader *r = context;
    if (is_running(r)) {
        close_element(r, without_prefix(name));
        r->text.count = 0;
    }
}

static void XMLCALL on_text(void *context, const char *text, int length) {
    reader *r = context;
    if (is_running(r) && (r->is_declaring || fmt_tree_wants_text(&r->tree)) &&
        !tsi_array_append(&r->text, text, (size_t)length, 1)) {
        io_log_status(r->source->log, TSW_ERR_MEMORY);
    }
}

static void XMLCALL on_entity(void *context, const char *name, int is_parameter, const char *value,
                              int length, const char *base, const char *system_id,
                              const char *public_id, const char *notation) {
    (void)is_parameter, (void)value, (void)length, (void)base;
    (void)system_id, (void)public_id, (void)notation;
    const reader *r = context;
    fmt_source_fail(r->source, line_of(r), "the entity %s is not read; write its text in its place",
                    io_quote(name).text);
    (void)is_running(r);
}

/* A reference to an entity that only an external DTD could declare. */
static void XMLCALL on_unknown_entity(void *context, const char *name, int is_parameter) {
    on_entity(context, name, is_parameter, NULL, 0, NULL, NULL, NULL, NULL);
}

/* Any encoding that expat does not know is read as Windows-1252, as in a table. That keeps the
 * numbers and tells the ids apart, and can spoil only letters in names. */
static int XMLCALL on_encoding(void *context, const char *name, XML_Encoding *encoding) {
    const reader *r = context;
    *encoding = (XML_Encoding){0};
    for (unsigned byte = 0; byte < 256; byte++) {
        const uint32_t code = fmt_from_windows_1252((unsigned char)byte);
        encoding->map[byte] = (int)(code == 0xFFFD ? byte : code);
    }
    if (!strstr(name, "1252") && !fmt_starts_with(name, "latin1") && !strstr(name, "ascii")) {
        io_log_note(r->source->log, "%s: names in the encoding %s are read as Windows-1252",
                    r->source->file, io_quote(name).text);
    }
    return XML_STATUS_OK;
}

/* --- The file --- */

/* The source has turned a wide encoding into UTF-8, whatever the file declares. And expat knows
 * UTF-8 by no other spelling. */
static bool is_utf8(fmt_source *source) {
    const char *text = fmt_source_peek(source);
    const char *declared = text ? strstr(text, "encoding") : NULL;
    if (declared && declared < text + strcspn(text, ">")) {
        declared += strlen("encoding");
        declared += strspn(declared, BLANKS "=\"'");
        return source->unit > 1 || fmt_starts_with(declared, "utf");
    }
    return true;
}

static bool parse(reader *r) {
    fmt_source *source = r->source;
    XML_SetUserData(r->expat, r);
    XML_SetElementHandler(r->expat, on_start, on_end);
    XML_SetCharacterDataHandler(r->expat, on_text);
    XML_SetEntityDeclHandler(r->expat, on_entity);
    XML_SetSkippedEntityHandler(r->expat, on_unknown_entity);
    XML_SetUnknownEncodingHandler(r->expat, on_encoding, r);
    size_t length = 0;
    do {
        const char *piece = fmt_source_take(source, line_of(r), r->quiet, &length);
        if (!piece) {
            return false;
        }
        r->quiet += length;
        if (XML_Parse(r->expat, piece, (int)length, length == 0) != XML_STATUS_OK) {
            const enum XML_Error error = XML_GetErrorCode(r->expat);
            return error == XML_ERROR_NO_MEMORY
                       ? io_log_status(source->log, TSW_ERR_MEMORY)
                       : fmt_source_fail(source, line_of(r), "%s at column %lu: %s",
                                         length == 0 ? "the XML is truncated" : "malformed XML",
                                         (unsigned long)XML_GetCurrentColumnNumber(r->expat) + 1,
                                         XML_ErrorString(error));
        }
    } while (length > 0);
    return source->log->status == IO_SUCCESS;
}

bool fmt_read_xml(fmt_data *data, fmt_source *source, const fmt_reading *reading) {
    reader r = {.tree = {.network = {.source = source}, .reading = reading},
                .source = source,
                .keys = {.source = source},
                .expat = XML_ParserCreate(is_utf8(source) ? "UTF-8" : NULL)};
    const bool done = (r.expat || io_log_status(source->log, TSW_ERR_MEMORY)) && parse(&r) &&
                      fmt_tree_finish(data, &r.tree);
    XML_ParserFree(r.expat);
    tsi_array_clear(&r.text);
    fmt_network_clear(&r.keys);
    fmt_tree_clear(&r.tree);
    return done;
}
