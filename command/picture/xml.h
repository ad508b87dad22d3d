/* A user's text inside XML or HTML, where it must stay text. */
#ifndef TSI_PICTURE_XML_H
#define TSI_PICTURE_XML_H

#include "command/write/output.h"

/* Writes the UTF-8 `text` as the content of an element or an attribute. */
void pic_xml_text(io_output *out, const char *text);

/* Writes only its first character, and returns what follows that. */
const char *pic_xml_character(io_output *out, const char *text);

#endif
