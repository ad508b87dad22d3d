/* A page to draw on, written as SVG or as Ipe. Lengths are in points, from the top left corner. */
#ifndef TSI_PICTURE_CANVAS_H
#define TSI_PICTURE_CANVAS_H

#include "command/picture/pen.h"
#include "command/picture/xml.h"

/* `from` at 0, `to` at 1. */
pic_colour pic_blend(pic_colour from, pic_colour to, double share);

/* Starts in PIC_LAYER_AXES. `title` and all other text may be a user's: it is escaped. */
void pic_canvas_begin(pic_canvas *canvas, io_output *out, pic_format format, pic_xy size,
                      const char *title);
void pic_canvas_end(pic_canvas *canvas);
void pic_canvas_layer(pic_canvas *canvas, pic_layer layer);

/* A path is any number of runs of points. A run that is lifted with `closed` is a ring, and rings
 * inside rings are holes. Nothing else may be drawn before pic_path_end, which lifts an open run.
 */
void pic_path_begin(pic_canvas *canvas, pic_pen pen);
void pic_path_point(pic_canvas *canvas, pic_xy at);
void pic_path_lift(pic_canvas *canvas, bool closed);
void pic_path_end(pic_canvas *canvas);

void pic_canvas_segment(pic_canvas *canvas, pic_xy from, pic_xy to, pic_pen pen);
void pic_canvas_box(pic_canvas *canvas, pic_xy from, pic_xy to, pic_pen pen);
void pic_canvas_mark(pic_canvas *canvas, pic_xy at, pic_mark mark, double radius, pic_pen pen);

/* `at` is on the base line. */
void pic_canvas_text(pic_canvas *canvas, pic_xy at, const char *text, pic_font font);

#endif
