#include "cli/picture/backend.h"
#include "cli/unicode.h"
#include <math.h>
#include <string.h>

cli_colour cli_blend(cli_colour from, cli_colour to, double share) {
    cli_colour blend = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double channel = (from >> shift & 255) * (1 - share) + (to >> shift & 255) * share;
        blend |= (cli_colour)(channel + 0.5) << shift;
    }
    return blend;
}

const char *cli_layer_name(cli_layer layer) {
    static const char *const name[CLI_LAYERS] = {"axes",  "areas", "lines",
                                                 "sweep", "marks", "legend"};
    return name[layer];
}

void cli_length(cli_output *out, const char *before, double length) {
    const uint64_t hundredths = (uint64_t)(fabs(length) * 100 + 0.5);
    cli_text(out, before);
    if (length < 0 && hundredths != 0) {
        cli_char(out, '-');
    }
    cli_u64(out, hundredths / 100);
    if (hundredths % 100 != 0) {
        cli_char(out, '.');
        cli_char(out, (char)('0' + hundredths / 10 % 10));
    }
    if (hundredths % 10 != 0) {
        cli_char(out, (char)('0' + hundredths % 10));
    }
}

/* The bytes of the character at `text`, or 0 if it is not UTF-8 or is one that XML forbids. File
 * names can be either. */
static size_t character_length(const char *text) {
    uint32_t code = 0;
    const size_t length = cli_utf8_decode(&code, text);
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code | 1) == 0xFFFF ? 0 : length;
}

const char *cli_xml_character(cli_output *out, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entity[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    const size_t length = character_length(text);
    const char *found = strchr(special, *text);
    if (length == 0) {
        cli_char(out, (unsigned char)*text < 0x80 ? ' ' : '?');
        return text + 1;
    }
    if (found != NULL) {
        cli_text(out, entity[found - special]);
    } else {
        cli_write(out, text, length);
    }
    return text + length;
}

void cli_xml_text(cli_output *out, const char *text) {
    while (*text != '\0') {
        text = cli_xml_character(out, text);
    }
}

void cli_canvas_begin(cli_canvas *canvas, cli_output *out, cli_picture_format format, cli_xy size,
                      const char *title) {
    const cli_backend *backend = format == CLI_IPE ? &cli_ipe_backend : &cli_svg_backend;
    *canvas = (cli_canvas){.backend = backend, .out = out, .size = size};
    backend->begin(canvas, title);
}

void cli_canvas_end(cli_canvas *canvas) {
    canvas->backend->end(canvas);
}

void cli_canvas_layer(cli_canvas *canvas, cli_layer layer) {
    canvas->layer = layer;
    canvas->backend->layer(canvas);
}

void cli_path_begin(cli_canvas *canvas, cli_pen pen) {
    canvas->pen = pen;
    canvas->started = false;
    canvas->joined = false;
}

/* The element opens with its first point, since Ipe refuses an empty path. */
void cli_path_point(cli_canvas *canvas, cli_xy at) {
    if (!canvas->started) {
        canvas->backend->path_begin(canvas);
    }
    canvas->backend->path_point(canvas, at);
    canvas->started = true;
    canvas->joined = true;
}

void cli_path_lift(cli_canvas *canvas, bool closed) {
    if (closed && canvas->joined) {
        cli_text(canvas->out, canvas->backend->ring_end);
    }
    canvas->joined = false;
}

void cli_path_end(cli_canvas *canvas) {
    if (canvas->started) {
        cli_text(canvas->out, canvas->backend->path_end);
    }
}

static void draw_run(cli_canvas *canvas, const cli_xy *point, size_t count, cli_pen pen) {
    cli_path_begin(canvas, pen);
    for (size_t i = 0; i < count; i++) {
        cli_path_point(canvas, point[i]);
    }
    cli_path_lift(canvas, count > 2);
    cli_path_end(canvas);
}

void cli_canvas_segment(cli_canvas *canvas, cli_xy from, cli_xy to, cli_pen pen) {
    draw_run(canvas, (cli_xy[]){from, to}, 2, pen);
}

void cli_canvas_box(cli_canvas *canvas, cli_xy from, cli_xy to, cli_pen pen) {
    draw_run(canvas, (cli_xy[]){from, {to.x, from.y}, to, {from.x, to.y}}, 4, pen);
}

void cli_canvas_mark(cli_canvas *canvas, cli_xy at, cli_mark mark, double radius, cli_pen pen) {
    /* Each looks about as large as the disc. Odd corners are `dent` times as far out. */
    static const struct {
        size_t corners;
        double reach, dent, phase;
    } outline[] = {[CLI_TRIANGLE] = {3, 1.4, 1, 0},
                   [CLI_SQUARE] = {4, 1.25, 1, 0.5},
                   [CLI_DIAMOND] = {4, 1.3, 1, 0},
                   [CLI_STAR] = {10, 1.55, 0.48, 0}};
    if (mark == CLI_DISC) {
        canvas->pen = pen;
        canvas->backend->disc(canvas, at, radius);
        return;
    }
    cli_xy point[10];
    const size_t corners = outline[mark].corners;
    for (size_t i = 0; i < corners; i++) {
        const double angle = 8 * atan(1) * ((double)i + outline[mark].phase) / (double)corners;
        const double reach = radius * outline[mark].reach * (i % 2 == 1 ? outline[mark].dent : 1);
        point[i] = (cli_xy){at.x + reach * sin(angle), at.y - reach * cos(angle)};
    }
    draw_run(canvas, point, corners, pen);
}

void cli_canvas_text(cli_canvas *canvas, cli_xy at, const char *text, cli_font font) {
    if (text != NULL && text[strspn(text, " ")] != '\0') {
        canvas->backend->text(canvas, at, text, font);
    }
}
