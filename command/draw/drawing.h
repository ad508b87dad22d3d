/* What `draw` knows about an input before it paints: its vertices, its lines and a frame. */
#ifndef TSI_CLI_DRAW_DRAWING_H
#define TSI_CLI_DRAW_DRAWING_H

#include "command/cli/cli.h"
#include "command/picture/figure.h"

typedef struct draw_vertex {
    pic_point at;
    uint32_t degree;
    tsw_role role;
    bool joint; /* a bend or a node: several segments end there, and none passes through */
} draw_vertex;

/* Two points of a line: the ends of an edge of a graph or of a segment, or where a whole line
 * reaches the sides of the frame. All but a segment's are from left to right. */
typedef struct draw_line {
    pic_point end[2];
    uint32_t row;
} draw_line;

typedef struct drawing {
    cli *c;
    const fmt_data *data;
    tsw_kind kind;
    uint32_t vertices, lines;
    uint32_t outside; /* vertices that the frame leaves out */
    uint32_t joints;
    draw_vertex *vertex;
    draw_line *line; /* by the sweep's numbers; for segments, by row */
    pic_frame frame;
} drawing;

/* Refuses an input that is too large; with `stepped`, too large for a page of all its states. A
 * `window` is "LEFT,BOTTOM,RIGHT,TOP", or NULL to frame what matters. Clear it even after a
 * failure. */
bool drawing_init(drawing *d, cli *c, const fmt_data *data, bool stepped, const char *window);
void drawing_clear(drawing *d);

/* A regular polygon's is the nearest pair of doubles. */
tsw_status draw_point_of_vertex(pic_point *point, const tsw_vertex *vertex);

/* framing.c: sets the frame, once the vertices are known. */
bool drawing_frame(drawing *d, const char *window);

/* framing.c: sets a frame from the text of --window. */
bool draw_read_window(cli *c, pic_frame *frame, const char *window);

/* framing.c: the coefficients of a row of lines, as a x + b y = c. */
tsw_status draw_equation(mpq_t value[3], const tsw_input *lines, uint32_t row);

#endif
