/* The XML format of Ipe 7. Its y axis points up, and its text is LaTeX source. */
#include "cli/picture/backend.h"
#include <string.h>

/* The preamble makes LaTeX set a question mark for a character that its fonts lack, and not stop.
 */
static void begin(const cli_canvas *canvas, const char *title) {
    cli_output *out = canvas->out;
    cli_text(out, "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n"
                  "<ipe version=\"70206\" creator=\"topsweep\">\n<info title=\"");
    cli_xml_text(out, title);
    cli_text(out, "\"/>\n<preamble>\\renewcommand{\\familydefault}{\\sfdefault}\n"
                  "\\makeatletter\n\\def\\UTFviii@undefined@err#1{?}\n"
                  "\\def\\TextSymbolUnavailable#1{?}\n\\makeatother</preamble>\n"
                  "<ipestyle name=\"topsweep\">\n<pathstyle cap=\"1\" join=\"1\"/>\n");
    cli_length(out, "<layout origin=\"0 0\" crop=\"no\" paper=\"", canvas->size.x);
    cli_length(out, " ", canvas->size.y);
    cli_length(out, "\" frame=\"", canvas->size.x);
    cli_length(out, " ", canvas->size.y);
    cli_text(out, "\"/>\n</ipestyle>\n<page>\n");
    for (cli_layer layer = 0; layer < CLI_LAYERS; layer++) {
        cli_printf(out, "<layer name=\"%s\"/>\n", cli_layer_name(layer));
    }
}

static void end(const cli_canvas *canvas) {
    cli_text(canvas->out, "</page>\n</ipe>\n");
}

/* Each object names its own layer. */
static void layer(const cli_canvas *canvas) {
    (void)canvas;
}

static void write_colour(cli_output *out, const char *attribute, cli_colour colour) {
    if (colour != 0) {
        cli_printf(out, " %s=", attribute);
        cli_length(out, "\"", (colour >> 16 & 255) / 255.0);
        cli_length(out, " ", (colour >> 8 & 255) / 255.0);
        cli_length(out, " ", (colour & 255) / 255.0);
        cli_char(out, '"');
    }
}

static void write_position(const cli_canvas *canvas, const char *before, cli_xy at) {
    cli_length(canvas->out, before, at.x);
    cli_length(canvas->out, " ", canvas->size.y - at.y);
}

static void path_begin(const cli_canvas *canvas) {
    const cli_pen pen = canvas->pen;
    cli_printf(canvas->out, "<path layer=\"%s\"", cli_layer_name(canvas->layer));
    write_colour(canvas->out, "fill", pen.fill);
    write_colour(canvas->out, "stroke", pen.stroke);
    if (pen.stroke != 0) {
        cli_length(canvas->out, " pen=\"", pen.width);
        cli_text(canvas->out, pen.dashed ? "\" dash=\"[5 5] 0\"" : "\"");
    }
    cli_text(canvas->out, ">\n");
}

static void path_point(const cli_canvas *canvas, cli_xy at) {
    write_position(canvas, "", at);
    cli_text(canvas->out, canvas->joined ? " l\n" : " m\n");
}

static void disc(const cli_canvas *canvas, cli_xy at, double radius) {
    path_begin(canvas);
    cli_length(canvas->out, "", radius);
    cli_length(canvas->out, " 0 0 ", radius);
    write_position(canvas, " ", at);
    cli_text(canvas->out, " e\n</path>\n");
}

/* Every character that means something to TeX, or joins its neighbour, is made plain. */
static void write_latex(cli_output *out, const char *words) {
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
            cli_text(out, plain[found - special]);
            words++;
        } else {
            words = cli_xml_character(out, words);
        }
    }
}

static void text(const cli_canvas *canvas, cli_xy at, const char *words, cli_font font) {
    static const char *const anchor[] = {"left", "center", "right"};
    cli_output *out = canvas->out;
    cli_printf(out, "<text layer=\"%s\" type=\"label\" transformations=\"rigid\" pos=\"0 0\"",
               cli_layer_name(canvas->layer));
    write_colour(out, "stroke", font.colour);
    write_position(canvas, font.upward ? " matrix=\"0 1 -1 0 " : " matrix=\"1 0 0 1 ", at);
    cli_length(out, "\" size=\"", font.size);
    cli_printf(out, "\" valign=\"baseline\" halign=\"%s\">", anchor[font.anchor]);
    write_latex(out, words);
    cli_text(out, "</text>\n");
}

const cli_backend cli_ipe_backend = {begin, end,         layer, path_begin, path_point,
                                     "h\n", "</path>\n", disc,  text};
