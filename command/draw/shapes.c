/* Pictures that show an answer about shapes. The shapes are thin lines with no marks at their
 * corners. Those that the answer singles out are drawn again in colour, and its points lie on top.
 */
#include "command/draw/shapes.h"

#include "command/draw/map.h"
#include "command/draw/paint.h"
#include "command/draw/stats/plots.h"

#include <inttypes.h>
#include <math.h>

enum {
    MOST_MARKS = 100000, /* of more points, evenly spaced ones are marked */
    WORST_SHAPES = 3,
    NAMED_SHAPES = 12, /* in the legend of faults */
    LABEL_BYTES = 256
};

bool draw_shapes_wanted(cli *c, bool *wanted) {
    return cli_plot_wanted(c, wanted) &&
           (*wanted || !(cli_given(c, "--window") || cli_given(c, "--title")) ||
            cli_usage(c, "--window and --title are for a picture: add -o OUT.svg or OUT.ipe"));
}

/* A key such as "2 on Antarctica". The count comes first, since a long name is cut short. */
static void shape_key(draw_map *p, pic_style style, const fmt_data *data, uint32_t shape,
                      uint64_t count) {
    const char *name = fmt_shape_name(data, shape);
    if (name != NULL) {
        pic_figure_key(&p->figure, style, "%" PRIu64 " on %s", count, name);
    } else {
        pic_figure_key(&p->figure, style, "%" PRIu64 " on shape %" PRIu32, count, shape + 1);
    }
}

static const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

static void summarise(char text[LABEL_BYTES], uint64_t shapes, uint64_t count, const char *noun) {
    const int length = snprintf(text, LABEL_BYTES, "%" PRIu64 " shape%s, %" PRIu64 " %s%s", shapes,
                                plural(shapes), count, noun, plural(count));
    if (count > MOST_MARKS) {
        (void)snprintf(text + length, LABEL_BYTES - (size_t)length,
                       "; one in %" PRIu64 " is marked", (count - 1) / MOST_MARKS + 1);
    }
}

/* Marks shrink as they get crowded, and then lose their outline. */
static pic_style crowded(pic_style style, uint64_t count) {
    const double scale =
        draw_crowding(count < MOST_MARKS ? (uint32_t)count : MOST_MARKS, 120, 0.14);
    style.radius *= fmax(scale, count <= 3000 ? 0.33 : 0);
    style.pen.stroke = scale > 0.5 ? style.pen.stroke : 0;
    return style;
}

/* --- Crossings --- */

/* Lists the shapes with the most crossings, the worst first. Returns how many they are. */
static uint32_t find_worst(uint32_t worst[WORST_SHAPES + 1], const cli_layer *layer) {
    const uint64_t *crossings = layer->crossings;
    uint32_t count = 0;
    for (uint32_t shape = 0; shape < tsw_shapes_count(layer->shapes); shape++) {
        uint32_t place = count;
        for (; place > 0 && crossings[worst[place - 1]] < crossings[shape]; place--) {
            worst[place] = worst[place - 1];
        }
        worst[place] = shape;
        count += count < WORST_SHAPES && crossings[shape] > 0;
    }
    return count;
}

static void mark_crossings(draw_map *p, const cli_layer layer[2], uint64_t total, pic_style style) {
    const uint64_t step = total > 0 ? (total - 1) / MOST_MARKS + 1 : 1;
    tsw_crossing_list *list = NULL;
    pic_canvas_layer(&p->figure.canvas, PIC_LAYER_MARKS);
    cli_check(p->c,
              tsw_crossing_list_new(&list, layer[0].shapes, layer[1].shapes, cli_options(p->c)));
    for (const tsw_crossing *crossing; cli_ok(p->c) && (crossing = tsw_crossing_list_next(list));) {
        cli_check(p->c, tsw_crossing_point_q(p->end[0].c[0], p->end[0].c[1], crossing));
        pic_figure_mark(&p->figure, &p->end[0], style);
        tsw_crossing_list_next_many(list, NULL, NULL, (size_t)(step - 1));
    }
    cli_check(p->c, tsw_crossing_list_status(list));
    tsw_crossing_list_free(list);
}

bool draw_crossings(cli *c, const cli_layer layer[2], uint64_t total) {
    static const pic_colour worst_colour[WORST_SHAPES] = {PIC_ORANGE, PIC_PURPLE, PIC_GREEN};
    static const pic_style mark = {{PIC_WHITE, PIC_RED, 0.7, false}, PIC_DISC, 4.2};
    const bool two = layer[1].data != NULL;
    const pic_colour colour[2] = {two ? PIC_BLUE : PIC_SLATE, PIC_INK};
    uint32_t worst[WORST_SHAPES + 1];
    const uint32_t worst_count = find_worst(worst, &layer[0]);
    char subtitle[LABEL_BYTES];
    summarise(subtitle,
              (uint64_t)tsw_shapes_count(layer[0].shapes) + tsw_shapes_count(layer[1].shapes),
              total, "crossing");
    draw_map p;
    if (!draw_map_begin(&p, c, layer[0].data, layer[1].data, subtitle, 5 + worst_count)) {
        return draw_map_end(&p);
    }
    for (int i = two; i >= 0; i--) {
        draw_map_layer(&p, layer[i].data, colour[i]);
    }
    /* A cloud of marks would bury the worst shapes, so these then lie on top of it. */
    const bool cloud = total > 3000;
    if (cloud) {
        mark_crossings(&p, layer, total, crowded(mark, total));
        pic_canvas_layer(&p.figure.canvas, PIC_LAYER_LINES);
    }
    /* A shape must also show from under a string of marks. */
    const double width = cloud ? 3.5 : total > 300 ? 5.5 : 2.2;
    for (uint32_t i = worst_count; i-- > 0;) {
        draw_map_shape(&p, layer[0].data, worst[i],
                       (pic_pen){.stroke = worst_colour[i], .width = width});
    }
    if (!cloud) {
        mark_crossings(&p, layer, total, crowded(mark, total));
    }
    pic_figure_key(&p.figure, mark, "crossing (%" PRIu64 ")", total);
    for (int i = 0; two && i < 2; i++) {
        pic_figure_key(&p.figure, (pic_style){.pen = {.stroke = colour[i], .width = 1.4}}, "%s",
                       cli_file_title(layer[i].data->file));
    }
    for (uint32_t i = 0; i < worst_count; i++) {
        if (i == 0) {
            pic_figure_heading(&p.figure, "Most crossings");
        }
        shape_key(&p, (pic_style){.pen = {.stroke = worst_colour[i], .width = 2.8}}, layer[0].data,
                  worst[i], layer[0].crossings[worst[i]]);
    }
    return draw_map_end(&p);
}

/* --- Faults --- */

/* The fault after the last of the same shape. */
static size_t next_shape(const tsw_faults *faults, size_t fault) {
    const uint32_t shape = tsw_fault_shape(faults, fault);
    while (tsw_fault_shape(faults, fault) == shape) {
        fault++;
    }
    return fault;
}

bool draw_faults(cli *c, const cli_layer *layer, const tsw_faults *faults, bool validity) {
    static const pic_style marks[] = {
        [TSW_CROSS] = {{PIC_WHITE, PIC_RED, 0.8, false}, PIC_DISC, 5.2},
        [TSW_TOUCH] = {{PIC_WHITE, PIC_BLUE, 0.8, false}, PIC_TRIANGLE, 5.2},
        [TSW_OVERLAP] = {{PIC_WHITE, PIC_PURPLE, 0.8, false}, PIC_SQUARE, 5.2},
        [TSW_HOLE_OUTSIDE] = {{PIC_WHITE, PIC_GREEN, 0.8, false}, PIC_DIAMOND, 5.2},
        [TSW_NESTED_HOLES] = {{PIC_WHITE, PIC_SKY, 0.8, false}, PIC_SQUARE, 5.2},
        [TSW_NESTED_SHELLS] = {{PIC_WHITE, PIC_PINK, 0.8, false}, PIC_DIAMOND, 5.2},
        [TSW_DISCONNECTED] = {{PIC_WHITE, PIC_INK, 0.8, false}, PIC_STAR, 6.2},
        [TSW_TOO_FEW_POINTS] = {{PIC_WHITE, PIC_SLATE, 0.8, false}, PIC_TRIANGLE, 5.2}};
    const size_t count = tsw_faults_count(faults);
    size_t by_kind[TSW_TOO_FEW_POINTS + 1] = {0};
    uint32_t faulty = 0;
    for (size_t i = 0; i < count; i++) {
        by_kind[tsw_fault_kind(faults, i)]++;
        faulty += i == 0 || tsw_fault_shape(faults, i) != tsw_fault_shape(faults, i - 1);
    }
    const uint32_t named = faulty < NAMED_SHAPES ? faulty : NAMED_SHAPES;
    char subtitle[LABEL_BYTES];
    summarise(subtitle, tsw_shapes_count(layer->shapes), count, "fault");
    draw_map p;
    if (!draw_map_begin(&p, c, layer->data, NULL, subtitle, (validity ? 12 : 7) + named)) {
        return draw_map_end(&p);
    }
    const pic_pen pen = {.stroke = PIC_ORANGE, .width = 2 * p.width + 0.4};
    draw_map_layer(&p, layer->data, PIC_SLATE);
    for (size_t i = 0; i < count; i = next_shape(faults, i)) {
        draw_map_shape(&p, layer->data, tsw_fault_shape(faults, i), pen);
    }
    pic_canvas_layer(&p.figure.canvas, PIC_LAYER_MARKS);
    for (size_t i = 0; i < count; i += (count - 1) / MOST_MARKS + 1) {
        cli_check(c, tsw_fault_point_q(p.end[0].c[0], p.end[0].c[1], faults, i));
        pic_figure_mark(&p.figure, &p.end[0], crowded(marks[tsw_fault_kind(faults, i)], count));
    }
    pic_figure_heading(&p.figure, count > 0  ? "Faults"
                                  : validity ? "All shapes are valid"
                                             : "All shapes are simple");
    for (tsw_relation kind = TSW_CROSS; kind <= TSW_TOO_FEW_POINTS; kind++) {
        if (by_kind[kind] > 0) {
            pic_figure_key(&p.figure, marks[kind], "%s (%zu)", cli_relation_name(kind),
                           by_kind[kind]);
        }
    }
    if (count > 0) {
        pic_figure_heading(&p.figure, validity ? "Not valid" : "Not simple");
    }
    for (size_t i = 0, keys = 0; keys < named; i = next_shape(faults, i), keys++) {
        shape_key(&p, (pic_style){.pen = pen}, layer->data, tsw_fault_shape(faults, i),
                  next_shape(faults, i) - i);
    }
    if (faulty > named) {
        pic_figure_key(&p.figure, (pic_style){.pen = pen}, "and %" PRIu32 " more", faulty - named);
    }
    return draw_map_end(&p);
}
