/* The layout of a figure: title, axes and legend. */
#include "cli/picture/figure.h"
#include "cli/picture/ticks.h"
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

bool cli_has_extension(const char *path, const char *extension) {
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

bool cli_picture_format_of(cli_picture_format *format, const char *path) {
    *format = cli_has_extension(path, ".ipe") ? CLI_IPE : CLI_SVG;
    return *format == CLI_IPE || cli_has_extension(path, ".svg");
}

/* Draws `text`, cut short where it would be wider than about `width`, and then `tail`. */
static void fit_text(cli_figure *figure, cli_xy at, const char *text, const char *tail,
                     cli_font font, double width) {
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
    cli_canvas_text(&figure->canvas, at, line, font);
}

void cli_figure_text(cli_figure *figure, cli_xy at, const char *text, cli_font font, double width) {
    fit_text(figure, at, text, "", font, width);
}

static cli_xy plot_size(const cli_plan *plan) {
    const double aspect = cli_frame_aspect(plan->frame);
    if (!plan->same_scale || aspect < 0.25 || aspect > 4) {
        return (cli_xy){PLOT_WIDTH, PLOT_HEIGHT};
    }
    const double width = fmin(PLOT_WIDTH, PLOT_HEIGHT / aspect);
    return (cli_xy){width, width * aspect};
}

/* Takes fewer ticks until their labels stand clear of each other. */
static tsw_status choose_ticks(cli_ticks *ticks, const cli_frame *frame, int axis, double length) {
    for (unsigned most = CLI_MAX_TICKS;; most--) {
        const tsw_status status = cli_ticks_choose(ticks, frame, axis, most);
        const double label = axis == 0 ? (double)ticks->longest * CHARACTER_WIDTH * SMALL_TEXT : 0;
        if (status != TSW_OK || most == 3 || length / most >= fmax(label + 14, 44)) {
            return status;
        }
    }
}

static void draw_axis(cli_figure *figure, const cli_plan *plan, const cli_ticks *ticks, int axis) {
    cli_canvas *canvas = &figure->canvas;
    const cli_xy size = figure->size;
    const cli_xy origin = {figure->corner.x, figure->corner.y + size.y};
    const cli_xy along = axis == 0 ? (cli_xy){size.x, 0} : (cli_xy){0, -size.y};
    const cli_xy across = axis == 0 ? (cli_xy){0, -size.y} : (cli_xy){size.x, 0};
    const cli_xy outward = axis == 0 ? (cli_xy){0, 4} : (cli_xy){-4, 0};
    const cli_xy beside = axis == 0 ? (cli_xy){0, 18} : (cli_xy){-8, 4};
    const cli_font font = {SMALL_TEXT, CLI_SLATE, axis == 0 ? CLI_MIDDLE : CLI_END, false};
    for (unsigned i = 0; i < ticks->count; i++) {
        const cli_xy at = {origin.x + ticks->share[i] * along.x,
                           origin.y + ticks->share[i] * along.y};
        if (!plan->no_grid) {
            cli_canvas_segment(canvas, at, (cli_xy){at.x + across.x, at.y + across.y},
                               (cli_pen){.stroke = CLI_MIST, .width = 0.8});
        }
        cli_canvas_segment(canvas, at, (cli_xy){at.x + outward.x, at.y + outward.y},
                           (cli_pen){.stroke = CLI_GREY, .width = 0.8});
        cli_canvas_text(canvas, (cli_xy){at.x + beside.x, at.y + beside.y}, ticks->label[i], font);
    }
    const cli_xy middle = axis == 0 ? (cli_xy){origin.x + size.x / 2, origin.y + 39}
                                    : (cli_xy){21, origin.y - size.y / 2};
    fit_text(figure, middle, plan->label[axis], ticks->offset,
             (cli_font){13, CLI_INK, CLI_MIDDLE, axis == 1}, axis == 0 ? size.x : size.y);
}

bool cli_figure_begin(cli_figure *figure, cli_output *out, const cli_plan *plan) {
    cli_ticks ticks[2];
    const cli_xy size = plot_size(plan);
    if (out == NULL || !cli_log_status(out->log, choose_ticks(&ticks[0], plan->frame, 0, size.x)) ||
        !cli_log_status(out->log, choose_ticks(&ticks[1], plan->frame, 1, size.y))) {
        return false;
    }
    const double left = ceil(40 + (double)ticks[1].longest * CHARACTER_WIDTH * SMALL_TEXT);
    const double legend = plan->keys > 0 ? (double)plan->keys * KEY_HEIGHT : PLOT_HEIGHT;
    const cli_xy page = {ceil(left + size.x + LEGEND_WIDTH),
                         ceil(TOP + fmax(size.y, legend) + BOTTOM)};
    *figure = (cli_figure){.frame = plan->frame, .corner = {left, TOP}, .size = size, .key_y = TOP};
    cli_point_init(&figure->first);
    cli_point_init(&figure->last);
    cli_point_init(&figure->cut);
    mpq_inits(figure->enter, figure->leave, NULL);
    cli_canvas_begin(&figure->canvas, out, plan->format, page, plan->title);
    fit_text(figure, (cli_xy){left, 29}, plan->title, "", (cli_font){17, CLI_INK, CLI_START, false},
             page.x - left);
    fit_text(figure, (cli_xy){left, 49}, plan->subtitle, "",
             (cli_font){12.5, CLI_SLATE, CLI_START, false}, page.x - left);
    draw_axis(figure, plan, &ticks[0], 0);
    draw_axis(figure, plan, &ticks[1], 1);
    return true;
}

void cli_figure_end(cli_figure *figure) {
    const cli_xy far = {figure->corner.x + figure->size.x, figure->corner.y + figure->size.y};
    cli_canvas_layer(&figure->canvas, CLI_LAYER_AXES);
    cli_canvas_box(&figure->canvas, figure->corner, far,
                   (cli_pen){.stroke = CLI_GREY, .width = 0.8});
    cli_canvas_end(&figure->canvas);
    cli_point_clear(&figure->first);
    cli_point_clear(&figure->last);
    cli_point_clear(&figure->cut);
    mpq_clears(figure->enter, figure->leave, NULL);
}

/* The middle of the left end of a new line of the legend. */
static cli_xy next_key(cli_figure *figure, double gap) {
    if (figure->canvas.layer != CLI_LAYER_LEGEND) {
        cli_canvas_layer(&figure->canvas, CLI_LAYER_LEGEND);
    }
    figure->key_y += KEY_HEIGHT + (figure->key_y > TOP ? gap : 0);
    return (cli_xy){figure->corner.x + figure->size.x + 20, figure->key_y - 12};
}

void cli_figure_heading(cli_figure *figure, const char *text) {
    const cli_xy at = next_key(figure, 9);
    fit_text(figure, (cli_xy){at.x, at.y + 4}, text, "",
             (cli_font){12.5, CLI_INK, CLI_START, false}, LEGEND_WIDTH - 20);
}

void cli_figure_key(cli_figure *figure, cli_style style, const char *format, ...) {
    char text[TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    cli_canvas *canvas = &figure->canvas;
    const cli_xy at = next_key(figure, 0);
    if (style.radius > 0) {
        cli_canvas_mark(canvas, (cli_xy){at.x + 9, at.y}, style.mark, style.radius, style.pen);
    } else if (style.pen.fill != 0) {
        cli_canvas_box(canvas, (cli_xy){at.x, at.y - 6}, (cli_xy){at.x + 18, at.y + 6}, style.pen);
    } else {
        cli_canvas_segment(canvas, at, (cli_xy){at.x + 18, at.y}, style.pen);
    }
    fit_text(figure, (cli_xy){at.x + 26, at.y + 4}, text, "",
             (cli_font){SMALL_TEXT, CLI_SLATE, CLI_START, false}, LEGEND_WIDTH - 34);
}
