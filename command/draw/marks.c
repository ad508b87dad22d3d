/* The input and its vertices. Multiplicities differ in shape as well as in colour. */
#include "command/draw/paint.h"
#include <inttypes.h>
#include <math.h>

static const pic_style crossing_style[DRAW_CLASSES] = {
    {{.fill = PIC_SLATE}, PIC_DISC, 2.3},
    {{PIC_WHITE, PIC_BLUE, 0.7, false}, PIC_TRIANGLE, 4.6},
    {{PIC_WHITE, PIC_RED, 0.7, false}, PIC_SQUARE, 4.6},
    {{PIC_WHITE, PIC_GREEN, 0.7, false}, PIC_DIAMOND, 5.2},
    {{PIC_WHITE, PIC_PURPLE, 0.7, false}, PIC_DISC, 5.6},
    {{PIC_WHITE, PIC_PINK, 0.7, false}, PIC_STAR, 5.8},
    {{PIC_INK, PIC_ORANGE, 0.7, false}, PIC_STAR, 6.2}};
static const pic_style point_style = {{PIC_INK, PIC_WHITE, 1.4, false}, PIC_DISC, 3.8};
static const pic_style contact_style = {{PIC_INK, PIC_ORANGE, 1.2, false}, PIC_DISC, 3.8};

/* Among the bends of a map, a plain crossing is what the reader looks for. */
static const pic_style rare_crossing_style = {{PIC_WHITE, PIC_RED, 0.7, false}, PIC_DISC, 3.6};
static const pic_style joint_style = {{.fill = PIC_GREY}, PIC_DISC, 1.8};

enum { MOST_JOINTS = 300 }; /* more are not marked at all */

/* Marks are painted in groups: the classes of crossings, and these. */
enum { POINTS = DRAW_CLASSES, CONTACTS, JOINTS, GROUPS };

static unsigned group_of(const drawing *d, const draw_vertex *vertex) {
    if (vertex->role == TSW_CROSSING) {
        return draw_class(vertex->degree, 2);
    }
    if (d->kind != TSW_SEGMENTS || vertex->role != TSW_CONTACT) {
        return POINTS;
    }
    return vertex->joint ? JOINTS : CONTACTS;
}

static pic_style style_of(const drawing *d, unsigned group) {
    if (group >= DRAW_CLASSES) {
        return group == POINTS ? point_style : group == CONTACTS ? contact_style : joint_style;
    }
    return group == 0 && d->joints > d->vertices / 3 ? rare_crossing_style : crossing_style[group];
}

static void count_groups(uint32_t count[GROUPS], const drawing *d) {
    for (const draw_vertex *vertex = d->vertex; vertex < d->vertex + d->vertices; vertex++) {
        count[group_of(d, vertex)]++;
    }
}

void draw_vertex_keys(draw_legend *legend, const drawing *d) {
    draw_tally tally = {0};
    uint32_t count[GROUPS] = {0};
    count_groups(count, d);
    for (const draw_vertex *vertex = d->vertex; vertex < d->vertex + d->vertices; vertex++) {
        if (vertex->role == TSW_CROSSING) {
            draw_tally_add(&tally, vertex->degree, 2);
        }
    }
    count[JOINTS] = d->joints <= MOST_JOINTS ? d->joints : 0;
    if (count[POINTS] + count[CONTACTS] + count[JOINTS] > 0) {
        draw_key(legend, (pic_style){0}, "Input");
    }
    const char *const names[] = {d->kind == TSW_SEGMENTS ? "lone end" : "point", "end on another",
                                 "bend or node"};
    for (unsigned group = POINTS; group < GROUPS; group++) {
        if (count[group] > 0) {
            draw_key(legend, style_of(d, group), "%s (%" PRIu32 ")", names[group - POINTS],
                     count[group]);
        }
    }
    pic_style styles[DRAW_CLASSES];
    for (unsigned group = 0; group < DRAW_CLASSES; group++) {
        styles[group] = style_of(d, group);
    }
    draw_tally_keys(legend, &tally, 2, styles, "Crossings", "lines");
}

double draw_crowding(uint32_t count, double few, double least) {
    return fmax(least, sqrt(few / fmax(few, count)));
}

/* The vertices in the frame, but for bends and nodes, which do not crowd a picture. */
static uint32_t marks_shown(const drawing *d) {
    const uint32_t inside = d->vertices - d->outside;
    return inside < d->vertices - d->joints ? inside : d->vertices - d->joints;
}

void draw_paint_lines(pic_figure *figure, const drawing *d) {
    const double width =
        0.9 * fmin(draw_crowding(marks_shown(d), 400, 0.2), draw_crowding(d->joints, 400, 0.5));
    pic_canvas_layer(&figure->canvas, PIC_LAYER_LINES);
    cli_progress_stage("lines");
    for (const draw_line *line = d->line; line < d->line + d->lines; line++) {
        cli_progress((double)(line - d->line) / d->lines);
        pic_path_begin(&figure->canvas, (pic_pen){.stroke = PIC_SLATE, .width = width});
        pic_figure_segment(figure, &line->end[0], &line->end[1]);
        pic_path_end(&figure->canvas);
    }
}

static void paint_group(pic_figure *figure, const drawing *d, unsigned group, double scale) {
    pic_style style = style_of(d, group);
    style.radius *= scale;
    style.pen.width *= scale;
    for (const draw_vertex *vertex = d->vertex; vertex < d->vertex + d->vertices; vertex++) {
        if (group_of(d, vertex) == group) {
            pic_figure_mark(figure, &vertex->at, style);
            cli_progress((group + (double)(vertex - d->vertex) / d->vertices) / GROUPS);
        }
    }
}

/* Rarer marks come later, and so lie on top; those that are few stay large. In a map, the ends of
 * the chains are as ordinary as their bends, so they are small and lie under the crossings. */
void draw_paint_vertices(pic_figure *figure, const drawing *d) {
    pic_canvas_layer(&figure->canvas, PIC_LAYER_MARKS);
    cli_progress_stage("marks");
    uint32_t count[GROUPS] = {0};
    count_groups(count, d);
    const bool map = d->joints > MOST_JOINTS;
    const uint32_t shown = marks_shown(d);
    uint32_t left = d->vertices - d->joints - (map ? count[POINTS] : 0);
    paint_group(figure, d, map ? POINTS : JOINTS, map ? 0.3 : 1);
    for (unsigned group = 0; group < JOINTS; group++) {
        if (group != POINTS || !map) {
            paint_group(figure, d, group,
                        draw_crowding(left < shown ? left : shown, 120, 0.28) *
                            draw_crowding(shown, 2000, 0.62));
            left -= group < DRAW_CLASSES ? count[group] : 0;
        }
    }
}

/* `rising` is for a point on a line that rises to the right, which the label must stay clear of. */
static void paint_label(pic_figure *figure, const drawing *d, const pic_point *point, uint32_t row,
                        bool rising) {
    if (!pic_frame_holds(&d->frame, point)) {
        return;
    }
    char number[24];
    (void)snprintf(number, sizeof number, "%" PRIu64, fmt_row_number(d->data, row));
    const char *name = fmt_row_name(d->data, row);
    const pic_xy at = pic_figure_place(figure, point);
    const bool leftward = at.x > figure->corner.x + figure->size.x * 0.8;
    pic_figure_text(figure,
                    (pic_xy){at.x + (leftward ? -5 : 5), at.y + (rising != leftward ? 13 : -5)},
                    name != NULL && name[0] != '\0' ? name : number,
                    (pic_font){11.5, PIC_INK, leftward ? PIC_END : PIC_START, false}, 160);
}

/* A line or a segment is labelled near the start of what is seen of it. */
static void label_line(pic_figure *figure, const drawing *d, const draw_line *line) {
    pic_point at;
    mpq_t enter;
    mpq_t leave;
    pic_point_init(&at);
    mpq_inits(enter, leave, NULL);
    if (pic_frame_clip(enter, leave, &d->frame, &line->end[0], &line->end[1])) {
        mpq_sub(leave, leave, enter);
        mpq_div_2exp(leave, leave, d->kind == TSW_LINES ? 5 : 2);
        mpq_add(enter, enter, leave);
        pic_point_between(&at, &line->end[0], &line->end[1], enter);
        const bool rising = (mpq_cmp(line->end[0].c[0], line->end[1].c[0]) < 0) ==
                            (mpq_cmp(line->end[0].c[1], line->end[1].c[1]) < 0);
        paint_label(figure, d, &at, line->row, rising);
    }
    mpq_clears(enter, leave, NULL);
    pic_point_clear(&at);
}

bool draw_paint_labels(pic_figure *figure, const drawing *d) {
    if (d->kind == TSW_LINES || d->kind == TSW_SEGMENTS) {
        for (uint32_t i = 0; i < d->lines; i++) {
            label_line(figure, d, &d->line[i]);
        }
        return true;
    }
    tsw_status status = TSW_OK;
    pic_point point;
    pic_point_init(&point);
    for (uint32_t row = 0; row < tsw_input_rows(d->data->input) && status == TSW_OK; row++) {
        status = pic_point_of_row(&point, d->data->input, row, 0);
        paint_label(figure, d, &point, row, false);
    }
    pic_point_clear(&point);
    return cli_check(d->c, status);
}
