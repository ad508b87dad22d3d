/* Boxes and marks are reduced to paths and discs, which are all that a file format must draw. */
#include "command/picture/canvas.h"

#include "command/picture/backend.h"

#include <math.h>
#include <string.h>

pic_colour pic_blend(pic_colour from, pic_colour to, double share) {
    pic_colour blend = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double channel = (from >> shift & 255) * (1 - share) + (to >> shift & 255) * share;
        blend |= (pic_colour)(channel + 0.5) << shift;
    }
    return blend;
}

void pic_canvas_begin(pic_canvas *canvas, io_output *out, pic_format format, pic_xy size,
                      const char *title) {
    const pic_backend *backend = format == PIC_IPE ? &pic_ipe_backend : &pic_svg_backend;
    *canvas = (pic_canvas){.backend = backend, .out = out, .size = size};
    backend->begin(canvas, title);
}

void pic_canvas_end(pic_canvas *canvas) {
    canvas->backend->end(canvas);
}

void pic_canvas_layer(pic_canvas *canvas, pic_layer layer) {
    canvas->layer = layer;
    canvas->backend->layer(canvas);
}

void pic_path_begin(pic_canvas *canvas, pic_pen pen) {
    canvas->pen = pen;
    canvas->started = false;
    canvas->joined = false;
}

/* The element opens with its first point, since Ipe refuses an empty path. */
void pic_path_point(pic_canvas *canvas, pic_xy at) {
    if (!canvas->started) {
        canvas->backend->path_begin(canvas);
    }
    canvas->backend->path_point(canvas, at);
    canvas->started = true;
    canvas->joined = true;
}

void pic_path_lift(pic_canvas *canvas, bool closed) {
    if (closed && canvas->joined) {
        io_text(canvas->out, canvas->backend->ring_end);
    }
    canvas->joined = false;
}

void pic_path_end(pic_canvas *canvas) {
    if (canvas->started) {
        io_text(canvas->out, canvas->backend->path_end);
    }
}

static void draw_run(pic_canvas *canvas, const pic_xy *point, size_t count, pic_pen pen) {
    pic_path_begin(canvas, pen);
    for (size_t i = 0; i < count; i++) {
        pic_path_point(canvas, point[i]);
    }
    pic_path_lift(canvas, count > 2);
    pic_path_end(canvas);
}

void pic_canvas_segment(pic_canvas *canvas, pic_xy from, pic_xy to, pic_pen pen) {
    draw_run(canvas, (pic_xy[]){from, to}, 2, pen);
}

void pic_canvas_box(pic_canvas *canvas, pic_xy from, pic_xy to, pic_pen pen) {
    draw_run(canvas, (pic_xy[]){from, {to.x, from.y}, to, {from.x, to.y}}, 4, pen);
}

void pic_canvas_mark(pic_canvas *canvas, pic_xy at, pic_mark mark, double radius, pic_pen pen) {
    /* Each looks about as large as the disc. Odd corners are `dent` times as far out. */
    static const struct {
        size_t corners;
        double reach, dent, phase;
    } outline[] = {[PIC_TRIANGLE] = {3, 1.4, 1, 0},
                   [PIC_SQUARE] = {4, 1.25, 1, 0.5},
                   [PIC_DIAMOND] = {4, 1.3, 1, 0},
                   [PIC_STAR] = {10, 1.55, 0.48, 0}};
    if (mark == PIC_DISC) {
        canvas->pen = pen;
        canvas->backend->disc(canvas, at, radius);
        return;
    }
    pic_xy point[10];
    const size_t corners = outline[mark].corners;
    for (size_t i = 0; i < corners; i++) {
        const double angle = 8 * atan(1) * ((double)i + outline[mark].phase) / (double)corners;
        const double reach = radius * outline[mark].reach * (i % 2 == 1 ? outline[mark].dent : 1);
        point[i] = (pic_xy){at.x + reach * sin(angle), at.y - reach * cos(angle)};
    }
    draw_run(canvas, point, corners, pen);
}

void pic_canvas_text(pic_canvas *canvas, pic_xy at, const char *text, pic_font font) {
    if (text != NULL && text[strspn(text, " ")] != '\0') {
        canvas->backend->text(canvas, at, text, font);
    }
}
