/* SVG 1.1. There is no XML declaration, so the same text can stand inside a web page. */
#include "cli/picture/backend.h"
#include <inttypes.h>

static void begin(const cli_canvas *canvas, const char *title) {
    cli_output *out = canvas->out;
    cli_length(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", canvas->size.x);
    cli_length(out, "\" height=\"", canvas->size.y);
    cli_length(out, "\" viewBox=\"0 0 ", canvas->size.x);
    cli_length(out, " ", canvas->size.y);
    cli_text(out, "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"none\""
                  " fill-rule=\"evenodd\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                  "<title>");
    cli_xml_text(out, title);
    cli_printf(out,
               "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
               "<g class=\"%s\">\n",
               cli_layer_name(canvas->layer));
}

static void end(const cli_canvas *canvas) {
    cli_text(canvas->out, "</g>\n</svg>\n");
}

static void layer(const cli_canvas *canvas) {
    cli_printf(canvas->out, "</g>\n<g class=\"%s\">\n", cli_layer_name(canvas->layer));
}

static void write_colour(cli_output *out, const char *attribute, cli_colour colour) {
    if (colour != 0) {
        cli_printf(out, " %s=\"#%06" PRIx32 "\"", attribute, colour);
    }
}

static void open_shape(const cli_canvas *canvas, const char *tag) {
    const cli_pen pen = canvas->pen;
    cli_text(canvas->out, tag);
    write_colour(canvas->out, "fill", pen.fill);
    write_colour(canvas->out, "stroke", pen.stroke);
    if (pen.stroke != 0) {
        cli_length(canvas->out, " stroke-width=\"", pen.width);
        cli_text(canvas->out, pen.dashed ? "\" stroke-dasharray=\"5 5\"" : "\"");
    }
}

static void path_begin(const cli_canvas *canvas) {
    open_shape(canvas, "<path");
    cli_text(canvas->out, " d=\"");
}

static void path_point(const cli_canvas *canvas, cli_xy at) {
    cli_length(canvas->out, canvas->joined ? "L" : "M", at.x);
    cli_length(canvas->out, " ", at.y);
}

static void disc(const cli_canvas *canvas, cli_xy at, double radius) {
    open_shape(canvas, "<circle");
    cli_length(canvas->out, " cx=\"", at.x);
    cli_length(canvas->out, "\" cy=\"", at.y);
    cli_length(canvas->out, "\" r=\"", radius);
    cli_text(canvas->out, "\"/>\n");
}

static void text(const cli_canvas *canvas, cli_xy at, const char *words, cli_font font) {
    static const char *const anchor[] = {"start", "middle", "end"};
    cli_output *out = canvas->out;
    cli_text(out, font.upward ? "<text transform=\"rotate(-90)\"" : "<text");
    write_colour(out, "fill", font.colour);
    cli_length(out, " x=\"", font.upward ? -at.y : at.x);
    cli_length(out, "\" y=\"", font.upward ? at.x : at.y);
    cli_length(out, "\" font-size=\"", font.size);
    cli_printf(out, "\" text-anchor=\"%s\">", anchor[font.anchor]);
    cli_xml_text(out, words);
    cli_text(out, "</text>\n");
}

const cli_backend cli_svg_backend = {begin, end,      layer, path_begin, path_point,
                                     "Z",   "\"/>\n", disc,  text};
