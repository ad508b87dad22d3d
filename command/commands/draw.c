/* topsweep draw: checks the flags, and has command/draw paint a picture or a web page. */
#include "command/draw/paint.h"
#include "command/draw/section.h"
#include <inttypes.h>

enum { SVG, IPE, HTML, FORMATS };

typedef struct request {
    unsigned format;
    bool stepping; /* does it show the sweep? */
    uint64_t step;
    const char *title;
    bool section; /* are the lines a section of planes? */
} request;

static bool choose_format(cli *c, unsigned *format) {
    static const char *const extension[FORMATS] = {".svg", ".ipe", ".html"};
    const char *path = cli_value(c, "--output");
    *format = 0;
    while (*format < FORMATS && !pic_has_extension(path, extension[*format])) {
        ++*format;
    }
    if (!cli_choice(c, format, "--format")) {
        return false;
    }
    return *format < FORMATS ||
           cli_usage(c, "draw needs -o FILE ending in .svg, .ipe or .html, or else --format");
}

static void summarise(char *text, size_t size, const drawing *d, const request *r) {
    static const char *const noun[] = {[TSW_LINES] = "line",
                                       [TSW_GRAPH] = "point",
                                       [TSW_SEGMENTS] = "segment",
                                       [TSW_NGON] = "corner"};
    const uint32_t rows = tsw_input_rows(d->data->input);
    char outside[48] = "";
    char step[48] = "";
    if (d->outside > 0) {
        (void)snprintf(outside, sizeof outside, " (%" PRIu32 " outside the frame)", d->outside);
    }
    if (r->stepping && r->format != HTML) {
        (void)snprintf(step, sizeof step, "; the sweep after step %" PRIu64, r->step);
    }
    (void)snprintf(text, size, "%" PRIu32 " %s%s, %" PRIu32 " %s%s%s", rows, noun[d->kind],
                   rows == 1 ? "" : "s", d->vertices, d->vertices == 1 ? "vertex" : "vertices",
                   outside, step);
}

static bool paint_parts(pic_figure *figure, const drawing *d, const request *r,
                        const tsw_dcel *dcel) {
    const bool all = r->format == HTML;
    const draw_moments moments = {all ? 0 : (uint32_t)r->step,
                                  all ? d->vertices : (uint32_t)r->step, dcel == NULL, all};
    if (dcel != NULL) {
        draw_paint_faces(figure, d, dcel);
    }
    if (r->stepping && !draw_paint_moments(figure, d, moments)) {
        return false;
    }
    draw_paint_lines(figure, d);
    draw_paint_vertices(figure, d);
    return !cli_given(d->c, "--labels") || draw_paint_labels(figure, d);
}

static bool paint(const drawing *d, const request *r, const tsw_dcel *dcel) {
    io_output *out = cli_out(d->c);
    draw_legend legend = {0};
    if (r->stepping) {
        draw_sweep_keys(&legend, d);
    }
    draw_vertex_keys(&legend, d);
    draw_face_keys(&legend, dcel);
    char subtitle[160];
    summarise(subtitle, sizeof subtitle, d, r);
    const bool named = (d->kind == TSW_GRAPH || r->section) && d->data->label[0] != NULL;
    const pic_plan plan = {
        .format = r->format == IPE ? PIC_IPE : PIC_SVG,
        .frame = &d->frame,
        .title = r->title,
        .subtitle = subtitle,
        .label = {named ? d->data->label[0] : "x", named ? d->data->label[1] : "y"},
        .same_scale = d->kind != TSW_LINES,
        .no_grid = true,
        .keys = legend.count + 1};
    if (r->format == HTML) {
        draw_page_begin(out, r->title, (uint32_t)r->step, d->vertices);
    }
    pic_figure figure;
    if (!pic_figure_begin(&figure, out, &plan)) {
        return false;
    }
    const bool painted = paint_parts(&figure, d, r, dcel);
    draw_paint_legend(&figure, &legend);
    pic_figure_end(&figure);
    if (r->format == HTML) {
        draw_page_end(out);
    }
    return painted;
}

static bool run(cli *c) {
    request r = {0};
    const fmt_data *data =
        choose_format(c, &r.format) ? cli_load_kind(c, CLI_ALL_KINDS "|planes") : NULL;
    if (data == NULL) {
        return false;
    }
    fmt_data section = {0};
    r.section = tsw_input_kind(data->input) == TSW_PLANES;
    if (!r.section && cli_given(c, "--section")) {
        return cli_usage(c, "--section is for the kind planes");
    }
    if (r.section && !draw_section(&section, c, data)) {
        fmt_data_clear(&section);
        return false;
    }
    data = r.section ? &section : data;
    r.stepping = r.format == HTML || cli_given(c, "--step");
    r.title = cli_given(c, "--title") ? cli_value(c, "--title") : cli_file_title(data->file);
    drawing d;
    tsw_dcel *dcel = NULL;
    const bool ok = drawing_init(&d, c, data, r.format == HTML, cli_value(c, "--window")) &&
                    cli_integer(c, &r.step, "--step", 0, d.vertices) &&
                    (!cli_given(c, "--faces") ||
                     cli_check(c, tsw_dcel_new(&dcel, data->input, cli_options(c)))) &&
                    paint(&d, &r, dcel);
    tsw_dcel_free(dcel);
    drawing_clear(&d);
    fmt_data_clear(&section);
    return ok;
}

static const cli_flag flags[] = {
    {"--step", "K", "show the sweep after K vertices; a page opens there"},
    {"--faces", NULL, "colour the bounded faces by their number of sides"},
    {"--labels", NULL, "write each row's name or number beside it"},
    {"--window", "L,B,R,T", "show this box: left, bottom, right, top"},
    {"--section", "A,B,C,D", "cut planes with A x + B y + C z = D (default: z = 0)"},
    {"--title", "TEXT", "the title; by default the name of the file"},
    {"--format", "svg|ipe|html", "by default as the name after -o ends"},
    {NULL, NULL, NULL}};

const cli_command cli_draw_command = {
    .name = "draw",
    .operands = "KIND FILE",
    .summary = "draw a picture, or a page that steps through the sweep",
    .details = "KIND and FILE are as for count. Without --format, the name after -o must end in\n"
               ".svg, .ipe or .html.\n"
               "Crossings are marked by the number of lines through them. The page shows\n"
               "the cut, both horizon trees, the ready vertices and the wall at every step.\n"
               "KIND planes draws the lines in which planes in 3-D meet the plane of --section,\n"
               "seen along the axis of that plane's greatest coefficient.\n",
    .example = "topsweep draw ngon 12 --faces -o dodecagon.svg",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_EXPRESSIONS,
    .flags = flags,
    .run = run,
    .choices = CLI_ALL_KINDS "|planes"};
