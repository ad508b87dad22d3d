/* What a file format does for the canvas. */
#ifndef TSI_PICTURE_BACKEND_H
#define TSI_PICTURE_BACKEND_H

#include "command/picture/pen.h"
#include "command/picture/xml.h"

typedef struct pic_backend {
    void (*begin)(const pic_canvas *canvas, const char *title);
    void (*end)(const pic_canvas *canvas);
    void (*layer)(const pic_canvas *canvas); /* after canvas->layer has changed */
    void (*path_begin)(const pic_canvas *canvas);
    void (*path_point)(const pic_canvas *canvas, pic_xy at);
    const char *ring_end, *path_end;
    void (*disc)(const pic_canvas *canvas, pic_xy at, double radius);
    void (*text)(const pic_canvas *canvas, pic_xy at, const char *text, pic_font font);
} pic_backend;

extern const pic_backend pic_svg_backend, pic_ipe_backend;

const char *pic_layer_name(pic_layer layer);

/* Writes `before`, and then a length to a hundredth, in any locale. */
void pic_length(io_output *out, const char *before, double length);

#endif
