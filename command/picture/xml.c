/* The five special characters become entities, and what XML forbids becomes a blank or a "?". */
#include "command/picture/xml.h"

#include "common/unicode.h"

#include <string.h>

/* The bytes of the character at `text`, or 0 if it is not UTF-8 or is one that XML forbids. File
 * names can be either. */
static size_t character_length(const char *text) {
    uint32_t code = 0;
    const size_t length = io_utf8_decode(&code, text);
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code | 1) == 0xFFFF ? 0 : length;
}

const char *pic_xml_character(io_output *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entity[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const size_t length = character_length(text);
    const char *found = strchr(special, *text);
    if (length == 0) {
        io_char(out, (unsigned char)*text < 0x80 ? ' ' : '?');
        return text + 1;
    }
    if (found != NULL) {
        io_text(out, entity[found - special]);
    } else {
        io_write(out, text, length);
    }
    return text + length;
}

void pic_xml_text(io_output *out, const char *text) {
    while (*text != '\0') {
        text = pic_xml_character(out, text);
    }
}
