/* The XML format of Ipe 7. Its y axis points up, and its text is LaTeX source. */
#include "command/picture/backend.h"
#include <string.h>

/* The preamble makes LaTeX set a question mark for a character that its fonts lack, and not stop.
 */
static void begin(const pic_canvas *canvas, const char *title) {
    io_output *out = canvas->out;
    io_text(out, "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n"
                 "<ipe version=\"70206\" creator=\"topsweep\">\n<info title=\"");
    pic_xml_text(out, title);
    io_text(out, "\"/>\n<preamble>\\renewcommand{\\familydefault}{\\sfdefault}\n"
                 "\\makeatletter\n\\def\\UTFviii@undefined@err#1{?}\n"
                 "\\def\\TextSymbolUnavailable#1{?}\n\\makeatother</preamble>\n"
                 "<ipestyle name=\"topsweep\">\n<pathstyle cap=\"1\" join=\"1\"/>\n");
    pic_length(out, "<layout origin=\"0 0\" crop=\"no\" paper=\"", canvas->size.x);
    pic_length(out, " ", canvas->size.y);
    pic_length(out, "\" frame=\"", canvas->size.x);
    pic_length(out, " ", canvas->size.y);
    io_text(out, "\"/>\n</ipestyle>\n<page>\n");
    for (pic_layer layer = 0; layer < PIC_LAYERS; layer++) {
        io_printf(out, "<layer name=\"%s\"/>\n", pic_layer_name(layer));
    }
}

static void end(const pic_canvas *canvas) {
    io_text(canvas->out, "</page>\n</ipe>\n");
}

/* Each object names its own layer. */
static void layer(const pic_canvas *canvas) {
    (void)canvas;
}

static void write_colour(io_output *out, const char *attribute, pic_colour colour) {
    if (colour != 0) {
        io_printf(out, " %s=", attribute);
        pic_length(out, "\"", (colour >> 16 & 255) / 255.0);
        pic_length(out, " ", (colour >> 8 & 255) / 255.0);
        pic_length(out, " ", (colour & 255) / 255.0);
        io_char(out, '"');
    }
}

static void write_position(const pic_canvas *canvas, const char *before, pic_xy at) {
    pic_length(canvas->out, before, at.x);
    pic_length(canvas->out, " ", canvas->size.y - at.y);
}

static void path_begin(const pic_canvas *canvas) {
    const pic_pen pen = canvas->pen;
    io_printf(canvas->out, "<path layer=\"%s\"", pic_layer_name(canvas->layer));
    write_colour(canvas->out, "fill", pen.fill);
    write_colour(canvas->out, "stroke", pen.stroke);
    if (pen.stroke != 0) {
        pic_length(canvas->out, " pen=\"", pen.width);
        io_text(canvas->out, pen.dashed ? "\" dash=\"[5 5] 0\"" : "\"");
    }
    io_text(canvas->out, ">\n");
}

static void path_point(const pic_canvas *canvas, pic_xy at) {
    write_position(canvas, "", at);
    io_text(canvas->out, canvas->joined ? " l\n" : " m\n");
}

static void disc(const pic_canvas *canvas, pic_xy at, double radius) {
    path_begin(canvas);
    pic_length(canvas->out, "", radius);
    pic_length(canvas->out, " 0 0 ", radius);
    write_position(canvas, " ", at);
    io_text(canvas->out, " e\n</path>\n");
}

/* Every character that means something to TeX, or joins its neighbour, is made plain. */
static void write_latex(io_output *out, const char *words) {
    static const char special[] = "\\{}$&#%_^~<>|\"`-";
    static const char *const plain[] = {"\\textbackslash{}",
                                        "\\textbraceleft{}",
                                        "\\textbraceright{}",
                                        "{\\char36}",
                                        "\\&amp;",
                                        "\\#",
                                        "\\%",
                                        "\\texttt{\\char95}",
                                        "\\textasciicircum{}",
                                        "\\textasciitilde{}",
                                        "\\textless{}",
                                        "\\textgreater{}",
                                        "\\textbar{}",
                                        "\\texttt{&quot;}",
                                        "{}`{}",
                                        "-{}"};
    while (*words != '\0') {
        const char *found = strchr(special, *words);
        if (found != NULL) {
            io_text(out, plain[found - special]);
            words++;
        } else {
            words = pic_xml_character(out, words);
        }
    }
}

static void text(const pic_canvas *canvas, pic_xy at, const char *words, pic_font font) {
    static const char *const anchor[] = {"left", "center", "right"};
    io_output *out = canvas->out;
    io_printf(out, "<text layer=\"%s\" type=\"label\" transformations=\"rigid\" pos=\"0 0\"",
              pic_layer_name(canvas->layer));
    write_colour(out, "stroke", font.colour);
    write_position(canvas, font.upward ? " matrix=\"0 1 -1 0 " : " matrix=\"1 0 0 1 ", at);
    pic_length(out, "\" size=\"", font.size);
    io_printf(out, "\" valign=\"baseline\" halign=\"%s\">", anchor[font.anchor]);
    write_latex(out, words);
    io_text(out, "</text>\n");
}

const pic_backend pic_ipe_backend = {begin, end,         layer, path_begin, path_point,
                                     "h\n", "</path>\n", disc,  text};
