/* A page that shows one or two files of shapes. It goes to the file of -o. */
#ifndef TSI_CLI_DRAW_MAP_H
#define TSI_CLI_DRAW_MAP_H

#include "command/cli/cli.h"
#include "command/picture/figure.h"

typedef struct draw_map {
    cli *c;
    pic_frame frame;
    pic_figure figure;
    pic_point end[2];
    bool begun, windowed;
    double width; /* of an ordinary shape's line */
} draw_map;

/* End it even after a failure. `other` may be NULL. `keys` is the number of lines in the legend. */
bool draw_map_begin(draw_map *p, cli *c, const fmt_data *data, const fmt_data *other,
                    const char *subtitle, unsigned keys);
bool draw_map_end(draw_map *p);

/* The lines of one shape, and of all. */
void draw_map_shape(draw_map *p, const fmt_data *data, uint32_t shape, pic_pen pen);
void draw_map_layer(draw_map *p, const fmt_data *data, pic_colour colour);

#endif
