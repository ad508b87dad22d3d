/* What the canvas and the file formats behind it both speak of: positions, colours, pens, fonts,
 * layers, and the state of a page. Lengths are in points, from the top left corner. */
#ifndef TSI_PICTURE_PEN_H
#define TSI_PICTURE_PEN_H

#include "command/write/output.h"

typedef enum pic_format { PIC_SVG, PIC_IPE } pic_format;

typedef struct pic_xy {
    double x, y;
} pic_xy;

/* 0xRRGGBB. 0 is no colour at all, so a pen names only what it uses. */
typedef uint32_t pic_colour;

enum {
    PIC_INK = 0x1F2933,
    PIC_SLATE = 0x52606D,
    PIC_GREY = 0x9AA5B1,
    PIC_MIST = 0xE9EDF1,
    PIC_WHITE = 0xFFFFFF,
    PIC_BLUE = 0x0072B2,
    PIC_ORANGE = 0xE69F00,
    PIC_GREEN = 0x009E73,
    PIC_RED = 0xD5401E,
    PIC_PURPLE = 0x8E5BB5,
    PIC_SKY = 0x56B4E9,
    PIC_PINK = 0xCC79A7
};

typedef struct pic_pen {
    pic_colour stroke, fill;
    double width;
    bool dashed;
} pic_pen;

typedef enum pic_mark { PIC_DISC, PIC_TRIANGLE, PIC_SQUARE, PIC_DIAMOND, PIC_STAR } pic_mark;

typedef enum pic_anchor { PIC_START, PIC_MIDDLE, PIC_END } pic_anchor;

typedef struct pic_font {
    double size;
    pic_colour colour;
    pic_anchor anchor;
    bool upward; /* turned by a right angle */
} pic_font;

/* Layers in Ipe, and classes of groups in SVG. Later objects cover earlier ones, in any layer. */
typedef enum pic_layer {
    PIC_LAYER_AXES,
    PIC_LAYER_AREAS,
    PIC_LAYER_LINES,
    PIC_LAYER_SWEEP,
    PIC_LAYER_MARKS,
    PIC_LAYER_LEGEND,
    PIC_LAYERS
} pic_layer;

typedef struct pic_canvas {
    const struct pic_backend *backend;
    io_output *out;
    pic_xy size;
    pic_layer layer;
    pic_pen pen;  /* of the open path */
    bool started; /* has that path a point? */
    bool joined;  /* does its next point continue the last? */
} pic_canvas;

#endif
