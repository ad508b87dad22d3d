/* Pictures that show an answer about shapes. The shapes are thin lines with no marks at their
 * corners. Those that the answer singles out are drawn again in colour, and its points lie on top.
 */
#include "command/draw/shapes.h"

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

/* A corner that is nearer than this to the last one is left out, in points on the page. */
#define LEAST_STEP 0.2

typedef struct page {
    cli *c;
    pic_frame frame;
    pic_figure figure;
    pic_point end[2];
    bool begun, windowed;
    double width; /* of an ordinary shape's line */
} page;

bool draw_shapes_wanted(cli *c, bool *wanted) {
    return cli_plot_wanted(c, wanted) &&
           (*wanted || !(cli_given(c, "--window") || cli_given(c, "--title")) ||
            cli_usage(c, "--window and --title are for a picture: add -o OUT.svg or OUT.ipe"));
}

/* End it even after a failure. `other` may be NULL. */
static bool page_begin(page *p, cli *c, const fmt_data *data, const fmt_data *other,
                       const char *subtitle, unsigned keys) {
    char title[2 * LABEL_BYTES];
    (void)snprintf(title, sizeof title, "%s%s%s", cli_file_title(data->file),
                   other != NULL ? " and " : "", other != NULL ? cli_file_title(other->file) : "");
    const uint32_t rows =
        tsw_input_rows(data->input) + (other != NULL ? tsw_input_rows(other->input) : 0);
    *p = (page){
        .c = c, .windowed = cli_given(c, "--window"), .width = 1.1 * draw_crowding(rows, 300, 0.4)};
    pic_plan plan = {.frame = &p->frame,
                     .title = cli_given(c, "--title") ? cli_value(c, "--title") : title,
                     .subtitle = subtitle,
                     .label = {"x", "y"},
                     .same_scale = true,
                     .no_grid = true,
                     .keys = keys + 1};
    pic_frame_init(&p->frame);
    pic_point_init(&p->end[0]);
    pic_point_init(&p->end[1]);
    cli_progress_stage("drawing");
    if (p->windowed) {
        draw_read_window(c, &p->frame, cli_value(c, "--window"));
    } else {
        cli_check(c, pic_frame_add_rows(&p->frame, data->input));
        cli_check(c, other != NULL ? pic_frame_add_rows(&p->frame, other->input) : TSW_OK);
        pic_frame_widen(&p->frame, 3);
    }
    p->begun = cli_ok(c) && pic_format_of(&plan.format, cli_value(c, "--output")) &&
               pic_figure_begin(&p->figure, cli_out(c), &plan);
    return p->begun;
}

static bool page_end(page *p) {
    if (p->begun) {
        pic_figure_end(&p->figure);
    }
    pic_point_clear(&p->end[0]);
    pic_point_clear(&p->end[1]);
    pic_frame_clear(&p->frame);
    return cli_ok(p->c);
}

/* --- Shapes --- */

static const pic_point *end_of(page *p, const fmt_data *data, uint32_t row, uint32_t end) {
    cli_check(p->c, pic_point_of_row(&p->end[end], data->input, row, 2 * end));
    return &p->end[end];
}

/* Without a window the frame holds the whole chain, which then needs no clipping. */
static void trace_chain(page *p, const fmt_data *data, fmt_range rows) {
    pic_xy last = {0, 0};
    for (uint32_t row = rows.begin; row < rows.end; row++) {
        if (p->windowed) {
            pic_figure_segment(&p->figure, end_of(p, data, row, 0), end_of(p, data, row, 1));
            continue;
        }
        if (row == rows.begin) {
            last = pic_figure_place(&p->figure, end_of(p, data, row, 0));
            pic_path_point(&p->figure.canvas, last);
        }
        const pic_xy at = pic_figure_place(&p->figure, end_of(p, data, row, 1));
        if (row + 1 == rows.end || fabs(at.x - last.x) + fabs(at.y - last.y) >= LEAST_STEP) {
            pic_path_point(&p->figure.canvas, at);
            last = at;
        }
    }
    pic_path_lift(&p->figure.canvas, false);
}

static void paint_shape(page *p, const fmt_data *data, uint32_t shape, pic_pen pen) {
    const fmt_range chains = fmt_shape_chains(data, shape);
    pic_path_begin(&p->figure.canvas, pen);
    for (uint32_t chain = chains.begin; chain < chains.end; chain++) {
        trace_chain(p, data, fmt_chain_rows(data, chain));
    }
    pic_path_end(&p->figure.canvas);
}

static void paint_layer(page *p, const fmt_data *data, pic_colour colour) {
    pic_canvas_layer(&p->figure.canvas, PIC_LAYER_LINES);
    for (uint32_t shape = 0; shape < fmt_shape_count(data) && cli_ok(p->c); shape++) {
        cli_progress((double)shape / fmt_shape_count(data));
        paint_shape(p, data, shape, (pic_pen){.stroke = colour, .width = p->width});
    }
}

/* A key such as "2 on Antarctica". The count comes first, since a long name is cut short. */
static void shape_key(page *p, pic_style style, const fmt_data *data, uint32_t shape,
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

static void mark_crossings(page *p, const cli_layer layer[2], uint64_t total, pic_style style) {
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
    page p;
    if (!page_begin(&p, c, layer[0].data, layer[1].data, subtitle, 5 + worst_count)) {
        return page_end(&p);
    }
    for (int i = two; i >= 0; i--) {
        paint_layer(&p, layer[i].data, colour[i]);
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
        paint_shape(&p, layer[0].data, worst[i],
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
    return page_end(&p);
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

bool draw_faults(cli *c, const cli_layer *layer, const tsw_faults *faults) {
    static const pic_style marks[] = {
        [TSW_CROSS] = {{PIC_WHITE, PIC_RED, 0.8, false}, PIC_DISC, 5.2},
        [TSW_TOUCH] = {{PIC_WHITE, PIC_BLUE, 0.8, false}, PIC_TRIANGLE, 5.2},
        [TSW_OVERLAP] = {{PIC_WHITE, PIC_PURPLE, 0.8, false}, PIC_SQUARE, 5.2}};
    const size_t count = tsw_faults_count(faults);
    size_t by_kind[TSW_OVERLAP + 1] = {0};
    uint32_t faulty = 0;
    for (size_t i = 0; i < count; i++) {
        by_kind[tsw_fault_kind(faults, i)]++;
        faulty += i == 0 || tsw_fault_shape(faults, i) != tsw_fault_shape(faults, i - 1);
    }
    const uint32_t named = faulty < NAMED_SHAPES ? faulty : NAMED_SHAPES;
    char subtitle[LABEL_BYTES];
    summarise(subtitle, tsw_shapes_count(layer->shapes), count, "fault");
    page p;
    if (!page_begin(&p, c, layer->data, NULL, subtitle, 7 + named)) {
        return page_end(&p);
    }
    const pic_pen pen = {.stroke = PIC_ORANGE, .width = 2 * p.width + 0.4};
    paint_layer(&p, layer->data, PIC_SLATE);
    for (size_t i = 0; i < count; i = next_shape(faults, i)) {
        paint_shape(&p, layer->data, tsw_fault_shape(faults, i), pen);
    }
    pic_canvas_layer(&p.figure.canvas, PIC_LAYER_MARKS);
    for (size_t i = 0; i < count; i += (count - 1) / MOST_MARKS + 1) {
        cli_check(c, tsw_fault_point_q(p.end[0].c[0], p.end[0].c[1], faults, i));
        pic_figure_mark(&p.figure, &p.end[0], crowded(marks[tsw_fault_kind(faults, i)], count));
    }
    pic_figure_heading(&p.figure, count > 0 ? "Faults" : "All shapes are simple");
    for (tsw_relation kind = TSW_CROSS; kind <= TSW_OVERLAP; kind++) {
        if (by_kind[kind] > 0) {
            pic_figure_key(&p.figure, marks[kind], "%s (%zu)", cli_relation_name(kind),
                           by_kind[kind]);
        }
    }
    if (count > 0) {
        pic_figure_heading(&p.figure, "Not simple");
    }
    for (size_t i = 0, keys = 0; keys < named; i = next_shape(faults, i), keys++) {
        shape_key(&p, (pic_style){.pen = pen}, layer->data, tsw_fault_shape(faults, i),
                  next_shape(faults, i) - i);
    }
    if (faulty > named) {
        pic_figure_key(&p.figure, (pic_style){.pen = pen}, "and %" PRIu32 " more", faulty - named);
    }
    return page_end(&p);
}
