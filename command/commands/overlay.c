/* The command `overlay`: unions, intersections and the other operations on areas. */
#include "command/cli/geometry.h"
#include "command/cli/records.h"
#include "command/draw/features.h"
#include "command/draw/stats/plots.h"

#include <math.h>

#define OPERATIONS "union|intersection|difference|xor|pieces|overlaps|gaps|repair|edges"

typedef struct overlay {
    cli *c;
    tsw_operation operation;
    cli_layer layer[2];
    const char *by;   /* the property of --by, or NULL */
    uint32_t *groups; /* by shape, with --by */
    io_output *out;
    cli_records list;

    /* GeoJSON has no fractions, so with --exact it needs both. Otherwise one of them is NULL. */
    tsw_features *rounded, *exact;
} overlay;

/* --- Groups --- */

typedef struct named_shape {
    const char *name;
    uint32_t shape;
} named_shape;

static int compare_named(const void *first, const void *second) {
    const named_shape *a = first;
    const named_shape *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->shape > b->shape) - (a->shape < b->shape);
}

/* Shapes of one name are a group. Groups are numbered in the order in which they first appear. */
static bool find_groups(overlay *o) {
    const uint32_t first_layer = tsw_shapes_count(o->layer[0].shapes);
    const uint32_t count = first_layer + tsw_shapes_count(o->layer[1].shapes);
    named_shape *sorted = calloc((size_t)count + 1, sizeof *sorted);
    o->groups = calloc((size_t)count + 1, sizeof *o->groups);
    if (sorted == NULL || o->groups == NULL) {
        free(sorted);
        return cli_check(o->c, TSW_ERR_MEMORY);
    }
    for (uint32_t shape = 0; shape < count; shape++) {
        const bool other = shape >= first_layer;
        const char *name =
            fmt_shape_name(o->layer[other].data, other ? shape - first_layer : shape);
        sorted[shape] = (named_shape){name != NULL ? name : "", shape};
    }
    qsort(sorted, count, sizeof *sorted, compare_named);
    for (uint32_t i = 0, first = 0; i < count; i++) {
        first = strcmp(sorted[i].name, sorted[first].name) == 0 ? first : i;
        o->groups[sorted[i].shape] = sorted[first].shape;
    }
    for (uint32_t shape = 0, groups = 0; shape < count; shape++) {
        o->groups[shape] = o->groups[shape] == shape ? groups++ : o->groups[o->groups[shape]];
    }
    free(sorted);
    return true;
}

/* --- Writing --- */

/* Each list of the features has a column for each layer, and one for each layer's names. */
static const char *const list_keys[3][4] = {
    {"shapes", "others", "names", "other_names"},
    {"left", "other_left", "left_names", "other_left_names"},
    {"right", "other_right", "right_names", "other_right_names"}};

static const tsw_lists *lists_of(const tsw_features *features, size_t kind, size_t layer) {
    return &(kind == 0 ? features->shapes : kind == 1 ? features->left : features->right)[layer];
}

static bool has_one_name(const overlay *o) {
    return o->by != NULL || o->operation == TSW_REPAIR;
}

static bool has_column(const overlay *o, const tsw_features *features, size_t kind, size_t column) {
    const fmt_data *data = o->layer[column % 2].data;
    if (lists_of(features, kind, 0)->starts == NULL) {
        return false;
    }
    return column < 2
               ? kind == 0 || data != NULL
               : data != NULL && io_strings_count(&data->shape_names) > 0 && !has_one_name(o);
}

/* The property of --by is kept under its own name too, unless another has that. */
static bool repeats_property(const overlay *o) {
    static const char *const taken[] = {"feature", "name", "area", "shapes", "others", "wkt"};
    bool free_name = o->by != NULL && !cli_records_are_table(&o->list);
    for (size_t i = 0; free_name && i < sizeof taken / sizeof *taken; i++) {
        free_name = strcmp(o->by, taken[i]) != 0;
    }
    return free_name;
}

static void write_header(const overlay *o, const tsw_features *features) {
    char lists[192] = "";
    for (size_t k = 0, length = 0; k < 12; k++) {
        if (has_column(o, features, k / 4, k % 4)) {
            length += (size_t)snprintf(&lists[length], sizeof lists - length, " %s",
                                       list_keys[k / 4][k % 4]);
        }
    }
    cli_records_header(&o->list, "feature%s%s%s wkt", has_one_name(o) ? " name" : "",
                       features->area != NULL ? " area" : "", lists);
}

static void put_area(const overlay *o, const tsw_features *features, uint32_t feature) {
    if (!o->out->exact && isfinite(features->area[feature])) {
        cli_put_key(o->out, "area");
        io_double(o->out, features->area[feature]);
        return;
    }
    mpq_t area;
    mpq_init(area);
    cli_check(o->c, tsw_features_area_q(area, features, feature));
    if (o->out->exact) {
        cli_put_number(o->out, "area", area);
    } else {
        cli_put_key(o->out, "area");
        io_number(o->out, area);
    }
    mpq_clear(area);
}

static void put_properties(const overlay *o, const tsw_features *features, uint32_t feature) {
    cli_put_count(o->out, "feature", (uint64_t)feature + 1);
    if (has_one_name(o)) {
        const bool other =
            features->shapes[0].starts[feature] == features->shapes[0].starts[feature + 1];
        const tsw_lists *shapes = &features->shapes[other];
        const char *name =
            fmt_shape_name(o->layer[other].data, shapes->items[shapes->starts[feature]]);
        cli_put_text(o->out, "name", name);
        if (repeats_property(o)) {
            cli_put_text(o->out, o->by, name);
        }
    }
    if (features->area != NULL) {
        put_area(o, features, feature);
    }
    for (size_t k = 0; k < 12; k++) {
        if (has_column(o, features, k / 4, k % 4)) {
            const tsw_lists *lists = lists_of(features, k / 4, k % 2);
            const uint32_t *shapes = &lists->items[lists->starts[feature]];
            const uint32_t count = lists->starts[feature + 1] - lists->starts[feature];
            if (k % 4 < 2) {
                cli_put_shapes(o->out, list_keys[k / 4][k % 4], shapes, count);
            } else {
                cli_put_shape_names(o->out, list_keys[k / 4][k % 4], o->layer[k % 2].data, shapes,
                                    count);
            }
        }
    }
}

static void write_feature(overlay *o, const tsw_features *features, uint32_t feature) {
    io_output *out = o->out;
    const cli_format format = o->list.format;
    if (format == CLI_WKT) {
        cli_write_geometry(out, features, feature, CLI_IN_WKT, out->exact);
        io_char(out, '\n');
        return;
    }
    if (format == CLI_GEOJSON) {
        cli_feature_open(&o->list);
        cli_write_geometry(out, o->rounded != NULL ? o->rounded : features, feature, CLI_IN_JSON,
                           false);
        cli_feature_properties(&o->list);
        put_properties(o, o->exact != NULL ? o->exact : features, feature);
    } else {
        cli_record_open(&o->list, (tsw_point){0});
        put_properties(o, features, feature);
        cli_put_key(out, "wkt");
        io_text(out, format != CLI_TSV ? "\"" : "");
        cli_write_geometry(out, features, feature, CLI_IN_WKT, out->exact);
        io_text(out, format != CLI_TSV ? "\"" : "");
    }
    cli_record_close(&o->list);
}

static void write_features(overlay *o, cli_format format) {
    const tsw_features *features = o->rounded != NULL ? o->rounded : o->exact;
    const bool declared = o->layer[0].data->system[0] != '\0' || o->layer[1].data == NULL;
    unsigned long collapsed = 0;
    o->list = cli_records_begin(o->out, format, o->layer[!declared].data, NULL);
    write_header(o, features);
    cli_progress_stage("writing");
    for (uint32_t feature = 0; feature < features->count && cli_ok(o->c); feature++) {
        if (feature % 1024 == 0) {
            cli_progress((double)feature / features->count);
        }
        write_feature(o, features, feature);
        const bool has_area =
            features->area != NULL && (features->area[feature] > 0 ||
                                       (o->operation >= TSW_PIECES && o->operation <= TSW_GAPS));
        collapsed +=
            has_area && features->feature_starts[feature] == features->feature_starts[feature + 1];
    }
    if (collapsed > 0) {
        io_log_note(cli_log_of(o->c),
                    "%lu feature%s collapsed in the rounding, and %s written as empty", collapsed,
                    collapsed == 1 ? "" : "s", collapsed == 1 ? "is" : "are");
    }
    cli_records_end(&o->list);
}

/* --- The command --- */

static bool read_arguments(overlay *o, cli_format *format, tsw_rounding *rounding) {
    cli *c = o->c;
    unsigned index = 0;
    if (!cli_parse_choice(c, &index, "OPERATION", cli_operand(c, 0), OPERATIONS) ||
        !cli_format_of(c, format)) {
        return false;
    }
    *format = *format == CLI_REPORT ? CLI_GEOJSON : *format;
    o->operation = (tsw_operation)(TSW_UNION + index);
    o->by = cli_value(c, "--by");
    if (o->operation >= TSW_INTERSECTION && o->operation <= TSW_XOR && cli_operands(c) < 3) {
        return cli_usage(
            c, "%s needs two files; for the shapes of one, see the operations pieces and overlaps",
            cli_operand(c, 0));
    }
    if (o->by != NULL && (o->operation != TSW_UNION || cli_given(c, "--names"))) {
        return cli_usage(c, "--by is for the operation union, where it takes the place of --names");
    }
    if ((cli_given(c, "--other-layer") || cli_given(c, "--other-names")) && cli_operands(c) < 3) {
        return cli_usage(c, "a flag that begins with --other needs OTHER");
    }
    if (cli_given(c, "--digits")) {
        return cli_usage(c, "rounding each corner to --digits could make polygons invalid: give "
                            "--grid G instead, such as --grid 0.001");
    }
    return cli_rounding_of(c, rounding);
}

static tsw_status compute(const overlay *o, tsw_features **features, tsw_rounding rounding) {
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): `run` frees the groups */
    return tsw_overlay(features, o->operation, o->layer[0].shapes, o->layer[1].shapes, o->groups,
                       &rounding, cli_options(o->c));
}

static bool compute_all(overlay *o, cli_format format, tsw_rounding rounding) {
    cli *c = o->c;
    const bool geojson = format == CLI_GEOJSON;
    const bool exact =
        cli_out(c)->exact && rounding.grid == NULL && !(geojson && o->operation == TSW_EDGES);
    for (size_t i = 0; i + 1 < cli_operands(c); i++) {
        if (!cli_layer_load_areas(c, &o->layer[i], cli_operand(c, i + 1),
                                  o->operation != TSW_EDGES)) {
            return false;
        }
    }
    return cli_options(c) != NULL && (o->by == NULL || find_groups(o)) &&
           (!exact ||
            cli_check_rounding(c, compute(o, &o->exact, (tsw_rounding){NULL, true}), &o->exact)) &&
           ((exact && !geojson) ||
            cli_check_rounding(c, compute(o, &o->rounded, rounding), &o->rounded));
}

static bool run(cli *c) {
    overlay o = {.c = c};
    cli_format format = CLI_GEOJSON;
    tsw_rounding rounding = {NULL, false};
    bool plot = false;
    if (read_arguments(&o, &format, &rounding) && draw_shapes_wanted(c, &plot) &&
        compute_all(&o, format, rounding) &&
        (!plot ||
         draw_features(c, o.layer, o.rounded != NULL ? o.rounded : o.exact, o.operation)) &&
        (o.out = cli_result_out(c, plot)) != NULL) {
        write_features(&o, format);
    }
    tsw_features_free(o.rounded);
    tsw_features_free(o.exact);
    free(o.groups);
    cli_layer_clear(&o.layer[0]);
    cli_layer_clear(&o.layer[1]);
    return cli_ok(c);
}

static const cli_flag flags[] = {
    {"--by", "PROPERTY", "make a union for each value of this property or column"},
    CLI_FILL_FLAG,
    CLI_GRID_FLAG,
    {"--format", CLI_POINT_FORMATS "|wkt", "the form of the output (default: geojson)"},
    {"--other-layer", "NAME", "the layer of OTHER (default: that of --layer)"},
    {"--other-names", "COLUMN", "as --names, for OTHER alone; - for its usual names"},
    DRAW_SHAPES_FLAGS,
    {NULL, NULL, NULL},
};

const cli_command cli_overlay_command = {
    .name = "overlay",
    .operands = "OPERATION FILE [OTHER]",
    .summary = "unite, intersect, cut and repair polygons",
    .details = "Computes exactly, and writes valid polygons. A ring holds the points that it\n"
               "winds around, a polygon is its first ring less the others, and a shape is the\n"
               "union of its polygons. So invalid input has a meaning. Lines cover nothing.\n"
               "  union         all that is covered; with --by, a feature for each value\n"
               "  intersection  of the union of FILE and the union of OTHER\n"
               "  difference    likewise\n"
               "  xor           likewise\n"
               "  pieces        a feature for each set of shapes that alone cover some area\n"
               "  overlaps      the pieces of two or more shapes\n"
               "  gaps          each bounded region that nothing covers\n"
               "  repair        a valid feature for each shape, in order\n"
               "  edges         the lines between nodes, with the shapes on their two sides\n"
               "The properties `shapes` and `others` count the shapes of FILE and OTHER from 1.\n"
               "With --exact, `area` and the coordinates of WKT are fractions. With -o OUT.svg\n"
               "or OUT.ipe it also draws the result.\n",
    .example = "topsweep overlay pieces examples/outlines.wkt examples/flood.wkt",
    .shared = CLI_READS | CLI_JSON | CLI_NUMBERS | CLI_THREADS,
    .flags = flags,
    .run = run,
    .choices = OPERATIONS,
};
