/* The layout of a figure: title, axes and legend. */
#include "command/picture/figure.h"
#include "command/picture/ticks.h"
#include <math.h>
#include <string.h>
#include <strings.h>

enum {
    PLOT_WIDTH = 640,
    PLOT_HEIGHT = 560,
    TOP = 62,
    BOTTOM = 52,
    LEGEND_WIDTH = 214,
    KEY_HEIGHT = 19,
    TEXT_BYTES = 512
};

#define SMALL_TEXT 11.5
#define CHARACTER_WIDTH 0.56 /* on average, as a share of the font size */

bool pic_has_extension(const char *path, const char *extension) {
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

bool pic_format_of(pic_format *format, const char *path) {
    *format = pic_has_extension(path, ".ipe") ? PIC_IPE : PIC_SVG;
    return *format == PIC_IPE || pic_has_extension(path, ".svg");
}

/* Draws `text`, cut short where it would be wider than about `width`, and then `tail`. */
static void fit_text(pic_figure *figure, pic_xy at, const char *text, const char *tail,
                     pic_font font, double width) {
    char line[TEXT_BYTES + 128];
    const size_t room = (size_t)(width / (CHARACTER_WIDTH * font.size));
    size_t length = 0;
    text = text != NULL ? text : "";
    for (size_t characters = strlen(tail); text[length] != '\0' && length < TEXT_BYTES; length++) {
        if ((text[length] & 0xC0) != 0x80 && ++characters > room) {
            break;
        }
    }
    (void)snprintf(line, sizeof line, "%.*s%s%s%s", (int)length, text,
                   text[length] != '\0' ? "..." : "", *tail != '\0' ? " " : "", tail);
    pic_canvas_text(&figure->canvas, at, line, font);
}

void pic_figure_text(pic_figure *figure, pic_xy at, const char *text, pic_font font, double width) {
    fit_text(figure, at, text, "", font, width);
}

static pic_xy plot_size(const pic_plan *plan) {
    const double aspect = pic_frame_aspect(plan->frame);
    if (!plan->same_scale || aspect < 0.25 || aspect > 4) {
        return (pic_xy){PLOT_WIDTH, PLOT_HEIGHT};
    }
    const double width = fmin(PLOT_WIDTH, PLOT_HEIGHT / aspect);
    return (pic_xy){width, width * aspect};
}

/* Takes fewer ticks until their labels stand clear of each other. */
static tsw_status choose_ticks(pic_ticks *ticks, const pic_frame *frame, int axis, double length) {
    for (unsigned most = PIC_MAX_TICKS;; most--) {
        const tsw_status status = pic_ticks_choose(ticks, frame, axis, most);
        const double label = axis == 0 ? (double)ticks->longest * CHARACTER_WIDTH * SMALL_TEXT : 0;
        if (status != TSW_OK || most == 3 || length / most >= fmax(label + 14, 44)) {
            return status;
        }
    }
}

static void draw_axis(pic_figure *figure, const pic_plan *plan, const pic_ticks *ticks, int axis) {
    pic_canvas *canvas = &figure->canvas;
    const pic_xy size = figure->size;
    const pic_xy origin = {figure->corner.x, figure->corner.y + size.y};
    const pic_xy along = axis == 0 ? (pic_xy){size.x, 0} : (pic_xy){0, -size.y};
    const pic_xy across = axis == 0 ? (pic_xy){0, -size.y} : (pic_xy){size.x, 0};
    const pic_xy outward = axis == 0 ? (pic_xy){0, 4} : (pic_xy){-4, 0};
    const pic_xy beside = axis == 0 ? (pic_xy){0, 18} : (pic_xy){-8, 4};
    const pic_font font = {SMALL_TEXT, PIC_SLATE, axis == 0 ? PIC_MIDDLE : PIC_END, false};
    for (unsigned i = 0; i < ticks->count; i++) {
        const pic_xy at = {origin.x + ticks->share[i] * along.x,
                           origin.y + ticks->share[i] * along.y};
        if (!plan->no_grid) {
            pic_canvas_segment(canvas, at, (pic_xy){at.x + across.x, at.y + across.y},
                               (pic_pen){.stroke = PIC_MIST, .width = 0.8});
        }
        pic_canvas_segment(canvas, at, (pic_xy){at.x + outward.x, at.y + outward.y},
                           (pic_pen){.stroke = PIC_GREY, .width = 0.8});
        pic_canvas_text(canvas, (pic_xy){at.x + beside.x, at.y + beside.y}, ticks->label[i], font);
    }
    const pic_xy middle = axis == 0 ? (pic_xy){origin.x + size.x / 2, origin.y + 39}
                                    : (pic_xy){21, origin.y - size.y / 2};
    fit_text(figure, middle, plan->label[axis], ticks->offset,
             (pic_font){13, PIC_INK, PIC_MIDDLE, axis == 1}, axis == 0 ? size.x : size.y);
}

bool pic_figure_begin(pic_figure *figure, io_output *out, const pic_plan *plan) {
    pic_ticks ticks[2];
    const pic_xy size = plot_size(plan);
    if (out == NULL || !io_log_status(out->log, choose_ticks(&ticks[0], plan->frame, 0, size.x)) ||
        !io_log_status(out->log, choose_ticks(&ticks[1], plan->frame, 1, size.y))) {
        return false;
    }
    const double left = ceil(40 + (double)ticks[1].longest * CHARACTER_WIDTH * SMALL_TEXT);
    const double legend = plan->keys > 0 ? (double)plan->keys * KEY_HEIGHT : PLOT_HEIGHT;
    const pic_xy page = {ceil(left + size.x + LEGEND_WIDTH),
                         ceil(TOP + fmax(size.y, legend) + BOTTOM)};
    *figure = (pic_figure){.frame = plan->frame, .corner = {left, TOP}, .size = size, .key_y = TOP};
    pic_point_init(&figure->first);
    pic_point_init(&figure->last);
    pic_point_init(&figure->cut);
    mpq_inits(figure->enter, figure->leave, NULL);
    pic_canvas_begin(&figure->canvas, out, plan->format, page, plan->title);
    fit_text(figure, (pic_xy){left, 29}, plan->title, "", (pic_font){17, PIC_INK, PIC_START, false},
             page.x - left);
    fit_text(figure, (pic_xy){left, 49}, plan->subtitle, "",
             (pic_font){12.5, PIC_SLATE, PIC_START, false}, page.x - left);
    draw_axis(figure, plan, &ticks[0], 0);
    draw_axis(figure, plan, &ticks[1], 1);
    return true;
}

void pic_figure_end(pic_figure *figure) {
    const pic_xy far = {figure->corner.x + figure->size.x, figure->corner.y + figure->size.y};
    pic_canvas_layer(&figure->canvas, PIC_LAYER_AXES);
    pic_canvas_box(&figure->canvas, figure->corner, far,
                   (pic_pen){.stroke = PIC_GREY, .width = 0.8});
    pic_canvas_end(&figure->canvas);
    pic_point_clear(&figure->first);
    pic_point_clear(&figure->last);
    pic_point_clear(&figure->cut);
    mpq_clears(figure->enter, figure->leave, NULL);
}

/* The middle of the left end of a new line of the legend. */
static pic_xy next_key(pic_figure *figure, double gap) {
    if (figure->canvas.layer != PIC_LAYER_LEGEND) {
        pic_canvas_layer(&figure->canvas, PIC_LAYER_LEGEND);
    }
    figure->key_y += KEY_HEIGHT + (figure->key_y > TOP ? gap : 0);
    return (pic_xy){figure->corner.x + figure->size.x + 20, figure->key_y - 12};
}

void pic_figure_heading(pic_figure *figure, const char *text) {
    const pic_xy at = next_key(figure, 9);
    fit_text(figure, (pic_xy){at.x, at.y + 4}, text, "",
             (pic_font){12.5, PIC_INK, PIC_START, false}, LEGEND_WIDTH - 20);
}

void pic_figure_key(pic_figure *figure, pic_style style, const char *format, ...) {
    char text[TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    pic_canvas *canvas = &figure->canvas;
    const pic_xy at = next_key(figure, 0);
    if (style.radius > 0) {
        pic_canvas_mark(canvas, (pic_xy){at.x + 9, at.y}, style.mark, style.radius, style.pen);
    } else if (style.pen.fill != 0) {
        pic_canvas_box(canvas, (pic_xy){at.x, at.y - 6}, (pic_xy){at.x + 18, at.y + 6}, style.pen);
    } else if (style.pen.stroke != 0) {
        pic_canvas_segment(canvas, at, (pic_xy){at.x + 18, at.y}, style.pen);
    }
    fit_text(figure, (pic_xy){at.x + 26, at.y + 4}, text, "",
             (pic_font){SMALL_TEXT, PIC_SLATE, PIC_START, false}, LEGEND_WIDTH - 34);
}
