/* The bounded faces, coloured by their number of sides. The edges of holes count too. */
#include "command/draw/paint.h"

static const pic_style face_style[DRAW_CLASSES] = {
    {.pen.fill = 0xFCEFC7}, {.pen.fill = 0xC9E4F5}, {.pen.fill = 0xB5E0C8}, {.pen.fill = 0xF7BFA8},
    {.pen.fill = 0xCDB8E6}, {.pen.fill = 0xEFA6C4}, {.pen.fill = 0xA9B6C4}};

/* Ring 0 is the boundary, and the others are the holes. */
static uint32_t ring_start(const tsw_dcel *dcel, uint32_t face, uint32_t ring) {
    return ring == 0 ? tsw_dcel_boundary(dcel, face) : tsw_dcel_hole(dcel, face, ring - 1);
}

static uint32_t count_sides(const tsw_dcel *dcel, uint32_t face) {
    uint32_t sides = 0;
    for (uint32_t ring = 0; ring <= tsw_dcel_holes(dcel, face); ring++) {
        const uint32_t start = ring_start(dcel, face, ring);
        sides++;
        for (uint32_t at = tsw_dcel_next(dcel, start); at != start; at = tsw_dcel_next(dcel, at)) {
            sides++;
        }
    }
    return sides;
}

void draw_face_keys(draw_legend *legend, const tsw_dcel *dcel) {
    draw_tally tally = {0};
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        if (tsw_dcel_bounded(dcel, face)) {
            draw_tally_add(&tally, count_sides(dcel, face), 3);
        }
    }
    draw_tally_keys(legend, &tally, 3, face_style, "Bounded faces", "sides");
}

/* A DCEL numbers its vertices in the order of the sweep, as the drawing does. */
void draw_paint_faces(pic_figure *figure, const drawing *d, const tsw_dcel *dcel) {
    pic_canvas_layer(&figure->canvas, PIC_LAYER_AREAS);
    cli_progress_stage("faces");
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        if (!tsw_dcel_bounded(dcel, face)) {
            continue;
        }
        cli_progress((double)face / tsw_dcel_faces(dcel));
        pic_path_begin(&figure->canvas, face_style[draw_class(count_sides(dcel, face), 3)].pen);
        for (uint32_t ring = 0; ring <= tsw_dcel_holes(dcel, face); ring++) {
            uint32_t at = ring_start(dcel, face, ring);
            do {
                pic_figure_corner(figure, &d->vertex[tsw_dcel_origin(dcel, at)].at);
                at = tsw_dcel_next(dcel, at);
            } while (at != ring_start(dcel, face, ring));
            pic_figure_ring_end(figure);
        }
        pic_path_end(&figure->canvas);
    }
}
