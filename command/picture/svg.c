/* SVG 1.1. There is no XML declaration, so the same text can stand inside a web page. */
#include "command/picture/backend.h"
#include <inttypes.h>

static void begin(const pic_canvas *canvas, const char *title) {
    io_output *out = canvas->out;
    pic_length(out, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", canvas->size.x);
    pic_length(out, "\" height=\"", canvas->size.y);
    pic_length(out, "\" viewBox=\"0 0 ", canvas->size.x);
    pic_length(out, " ", canvas->size.y);
    io_text(out, "\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"none\""
                 " fill-rule=\"evenodd\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                 "<title>");
    pic_xml_text(out, title);
    io_printf(out,
              "</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
              "<g class=\"%s\">\n",
              pic_layer_name(canvas->layer));
}

static void end(const pic_canvas *canvas) {
    io_text(canvas->out, "</g>\n</svg>\n");
}

static void layer(const pic_canvas *canvas) {
    io_printf(canvas->out, "</g>\n<g class=\"%s\">\n", pic_layer_name(canvas->layer));
}

static void write_colour(io_output *out, const char *attribute, pic_colour colour) {
    if (colour != 0) {
        io_printf(out, " %s=\"#%06" PRIx32 "\"", attribute, colour);
    }
}

static void open_shape(const pic_canvas *canvas, const char *tag) {
    const pic_pen pen = canvas->pen;
    io_text(canvas->out, tag);
    write_colour(canvas->out, "fill", pen.fill);
    write_colour(canvas->out, "stroke", pen.stroke);
    if (pen.stroke != 0) {
        pic_length(canvas->out, " stroke-width=\"", pen.width);
        io_text(canvas->out, pen.dashed ? "\" stroke-dasharray=\"5 5\"" : "\"");
    }
}

static void path_begin(const pic_canvas *canvas) {
    open_shape(canvas, "<path");
    io_text(canvas->out, " d=\"");
}

static void path_point(const pic_canvas *canvas, pic_xy at) {
    pic_length(canvas->out, canvas->joined ? "L" : "M", at.x);
    pic_length(canvas->out, " ", at.y);
}

static void disc(const pic_canvas *canvas, pic_xy at, double radius) {
    open_shape(canvas, "<circle");
    pic_length(canvas->out, " cx=\"", at.x);
    pic_length(canvas->out, "\" cy=\"", at.y);
    pic_length(canvas->out, "\" r=\"", radius);
    io_text(canvas->out, "\"/>\n");
}

static void text(const pic_canvas *canvas, pic_xy at, const char *words, pic_font font) {
    static const char *const anchor[] = {"start", "middle", "end"};
    io_output *out = canvas->out;
    io_text(out, font.upward ? "<text transform=\"rotate(-90)\"" : "<text");
    write_colour(out, "fill", font.colour);
    pic_length(out, " x=\"", font.upward ? -at.y : at.x);
    pic_length(out, "\" y=\"", font.upward ? at.x : at.y);
    pic_length(out, "\" font-size=\"", font.size);
    io_printf(out, "\" text-anchor=\"%s\">", anchor[font.anchor]);
    pic_xml_text(out, words);
    io_text(out, "</text>\n");
}

const pic_backend pic_svg_backend = {begin, end,      layer, path_begin, path_point,
                                     "Z",   "\"/>\n", disc,  text};
