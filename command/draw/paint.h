/* The parts of a drawing. Each first lists its keys, so that the page can be laid out. */
#ifndef TSI_CLI_DRAW_PAINT_H
#define TSI_CLI_DRAW_PAINT_H

#include "command/draw/drawing.h"

typedef struct draw_legend {
    unsigned count;
    struct draw_key {
        pic_style style; /* all zero for a heading */
        char text[64];
    } key[PIC_MAX_KEYS];
} draw_legend;

void draw_key(draw_legend *legend, pic_style style, const char *format, ...) IO_PRINTF(3, 4);
void draw_paint_legend(pic_figure *figure, const draw_legend *legend);

/* Counts of things by a number, such as their sides. The last class takes all that are larger. */
#define DRAW_CLASSES 7

typedef struct draw_tally {
    uint32_t count[DRAW_CLASSES];
    uint32_t least, most; /* in the last class */
} draw_tally;

/* `first` is the number of class 0. */
unsigned draw_class(uint32_t number, uint32_t first);
void draw_tally_add(draw_tally *tally, uint32_t number, uint32_t first);

/* A heading, and a key such as "3 sides (20)" for each class that has any. */
void draw_tally_keys(draw_legend *legend, const draw_tally *tally, uint32_t first,
                     const pic_style style[DRAW_CLASSES], const char *heading, const char *unit);

/* --- marks.c --- */

/* A factor for sizes: 1 for up to `few` things, and then falling to `least`. */
double draw_crowding(uint32_t count, double few, double least);

void draw_vertex_keys(draw_legend *legend, const drawing *d);
void draw_paint_lines(pic_figure *figure, const drawing *d);
void draw_paint_vertices(pic_figure *figure, const drawing *d);
bool draw_paint_labels(pic_figure *figure, const drawing *d);

/* --- areas.c --- */

void draw_face_keys(draw_legend *legend, const tsw_dcel *dcel);
void draw_paint_faces(pic_figure *figure, const drawing *d, const tsw_dcel *dcel);

/* --- moments.c --- */

void draw_sweep_keys(draw_legend *legend, const drawing *d);

/* The states after `first` to `last` steps, each in a layer of its own. With `shaded`, areas are
 * filled too. With `described`, which needs SVG, each layer says in words what has happened. */
typedef struct draw_moments {
    uint32_t first, last;
    bool shaded, described;
} draw_moments;

bool draw_paint_moments(pic_figure *figure, const drawing *d, draw_moments moments);

/* --- page.c: the web page around the SVG --- */

void draw_page_begin(io_output *out, const char *title, uint32_t step, uint32_t steps);
void draw_page_end(io_output *out);

#endif
