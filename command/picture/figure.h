/* A plot: a title, axes with ticks and labels, a legend, and exact geometry clipped to a frame.
 *
 *     pic_frame_init(&frame); pic_frame_add_rows(&frame, data->input); pic_frame_widen(&frame, 5);
 *     if (pic_figure_begin(&figure, cli_out(c), &(pic_plan){format, &frame, data->file})) {
 *         pic_figure_mark(&figure, &point, dot);
 *         pic_figure_key(&figure, dot, "observation");
 *         pic_figure_end(&figure);
 *     }
 *
 * All text may be a user's: it is escaped, and shortened to fit.
 */
#ifndef TSI_PICTURE_FIGURE_H
#define TSI_PICTURE_FIGURE_H

#include "command/picture/frame.h"

/* By the file's extension, .svg or .ipe in any case. False, and no error, for another. */
bool pic_format_of(pic_format *format, const char *path);
bool pic_has_extension(const char *path, const char *extension);

typedef struct pic_plan {
    pic_format format;
    const pic_frame *frame; /* widened; it must outlive the figure */
    const char *title;
    const char *subtitle; /* this and the labels may be NULL */
    const char *label[2];
    bool same_scale; /* on both axes, unless the plot would be over 4 times as long as wide */
    bool no_grid;
    unsigned keys; /* lines of the legend, if known: a low plot then gets a lower page */
} pic_plan;

/* How something looks. With a radius it is a mark; else with a fill an area; else a stroke. */
typedef struct pic_style {
    pic_pen pen;
    pic_mark mark;
    double radius;
} pic_style;

typedef struct pic_figure {
    pic_canvas canvas;
    const pic_frame *frame;
    pic_xy corner, size; /* of the plot */
    double key_y;        /* of the next line of the legend */
    pic_point first, last, cut;
    mpq_t enter, leave;
    bool tracing; /* does `last` hold a point? */
} pic_figure;

/* Draws the title and the axes. On failure, which it logs, or if `out` is NULL, there is nothing to
 * end. */
bool pic_figure_begin(pic_figure *figure, io_output *out, const pic_plan *plan);
void pic_figure_end(pic_figure *figure);

/* The position on the canvas; for a point outside the frame, the nearest inside. */
pic_xy pic_figure_place(const pic_figure *figure, const pic_point *point);

void pic_figure_mark(pic_figure *figure, const pic_point *point, pic_style style);

/* Cut short where it would be wider than about `width`. */
void pic_figure_text(pic_figure *figure, pic_xy at, const char *text, pic_font font, double width);

/* This goes between pic_path_begin and pic_path_end on figure->canvas, any number to a path. */
void pic_figure_segment(pic_figure *figure, const pic_point *from, const pic_point *to);

/* So do these: the corners of a polygon or of a hole, and then its end. What lies outside the frame
 * is pressed onto its border. */
void pic_figure_corner(pic_figure *figure, const pic_point *corner);
void pic_figure_ring_end(pic_figure *figure);

/* The next line of the legend, which has room for PIC_MAX_KEYS; and a heading, which counts too. */
#define PIC_MAX_KEYS 28
void pic_figure_key(pic_figure *figure, pic_style style, const char *format, ...) IO_PRINTF(3, 4);
void pic_figure_heading(pic_figure *figure, const char *text);

#endif
