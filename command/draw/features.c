/* The features are filled, over the outlines of the input. Overlaps and gaps are often far thinner
 * than a line, so they get a broad outline, and a small one also a ring around it. */
#include "command/draw/features.h"

#include "command/draw/map.h"

#include <inttypes.h>
#include <math.h>

/* A polygon whose box is smaller than this gets a ring, in points on the page. */
#define SMALL_POLYGON 5.0

typedef enum feature_class { PLAIN, OF_OTHER, OF_BOTH, OVERLAP, GAP, LINE, CLASSES } feature_class;

static const struct look {
    pic_colour stroke, fill;
    const char *name;
} looks[CLASSES] = {[PLAIN] = {PIC_BLUE, 0xCFE5F4, "area"},
                    [OF_OTHER] = {PIC_ORANGE, 0xFBEBC8, "other file alone"},
                    [OF_BOTH] = {PIC_GREEN, 0xBFE7DB, "both files"},
                    [OVERLAP] = {PIC_RED, 0xF0A898, "overlap"},
                    [GAP] = {PIC_PURPLE, 0xD2BDE3, "gap"},
                    [LINE] = {PIC_BLUE, 0, "edge"}};

static feature_class class_of(const tsw_features *features, uint32_t feature,
                              tsw_operation operation) {
    if (operation != TSW_PIECES) {
        return operation == TSW_OVERLAPS ? OVERLAP
               : operation == TSW_GAPS   ? GAP
               : operation == TSW_EDGES  ? LINE
                                         : PLAIN;
    }
    const uint32_t own =
        features->shapes[0].starts[feature + 1] - features->shapes[0].starts[feature];
    const uint32_t other =
        features->shapes[1].starts[feature + 1] - features->shapes[1].starts[feature];
    return own > 1 || other > 1 ? OVERLAP : own == 0 ? OF_OTHER : other == 0 ? PLAIN : OF_BOTH;
}

static const pic_point *corner(draw_map *map, const tsw_features *features, uint32_t i, int which) {
    pic_point_set_d(&map->end[which], &features->xy[2 * (size_t)i]);
    return &map->end[which];
}

static void paint_part(draw_map *map, const tsw_features *features, uint32_t part, pic_pen pen) {
    pic_path_begin(&map->figure.canvas, pen);
    for (uint32_t chain = features->part_starts[part]; chain < features->part_starts[part + 1];
         chain++) {
        for (uint32_t i = features->chain_starts[chain] + 1; i < features->chain_starts[chain + 1];
             i++) {
            if (pen.fill != 0) {
                pic_figure_corner(&map->figure, corner(map, features, i, 0));
            } else {
                pic_figure_segment(&map->figure, corner(map, features, i - 1, 0),
                                   corner(map, features, i, 1));
            }
        }
        if (pen.fill != 0) {
            pic_figure_ring_end(&map->figure);
        }
    }
    pic_path_end(&map->figure.canvas);
}

/* Marks the ends of a line, or a small overlap or gap. */
static void mark_part(draw_map *map, const tsw_features *features, uint32_t part,
                      feature_class class) {
    const uint32_t first = features->chain_starts[features->part_starts[part]];
    const uint32_t last = features->chain_starts[features->part_starts[part] + 1] - 1;
    if (class == LINE) {
        const pic_style node = {{.fill = PIC_INK}, PIC_DISC, 1.9 * map->width};
        pic_figure_mark(&map->figure, corner(map, features, first, 0), node);
        pic_figure_mark(&map->figure, corner(map, features, last, 0), node);
        return;
    }
    const pic_xy start = pic_figure_place(&map->figure, corner(map, features, first, 0));
    bool small = true;
    for (uint32_t i = first + 1; small && i < last; i++) {
        const pic_xy at = pic_figure_place(&map->figure, corner(map, features, i, 1));
        small = fmax(fabs(at.x - start.x), fabs(at.y - start.y)) < SMALL_POLYGON;
    }
    if (small) {
        pic_figure_mark(&map->figure, &map->end[0],
                        (pic_style){{.stroke = looks[class].stroke, .width = 1.1}, PIC_DISC, 6});
    }
}

static void paint_class(draw_map *map, const tsw_features *features, tsw_operation operation,
                        feature_class class) {
    const bool stressed = class == OVERLAP || class == GAP;
    const pic_pen pen = {looks[class].stroke, looks[class].fill, stressed ? 1.8 : map->width,
                         false};
    uint32_t count = 0;
    pic_canvas_layer(&map->figure.canvas, stressed ? PIC_LAYER_MARKS : PIC_LAYER_AREAS);
    for (uint32_t feature = 0; feature < features->count && cli_ok(map->c); feature++) {
        cli_progress((double)feature / features->count);
        if (class_of(features, feature, operation) != class) {
            continue;
        }
        count++;
        for (uint32_t part = features->feature_starts[feature];
             part < features->feature_starts[feature + 1]; part++) {
            paint_part(map, features, part, pen);
            if (class >= OVERLAP) {
                mark_part(map, features, part, class);
            }
        }
    }
    if (count > 0) {
        const char *name =
            class == PLAIN && operation == TSW_PIECES ? "one shape alone" : looks[class].name;
        pic_figure_key(&map->figure, (pic_style){.pen = pen}, "%s (%" PRIu32 ")", name, count);
    }
}

/* Thin gaps between pieces would not show, so they are found too. Slivers are wanted as they are.
 */
static void paint_all(draw_map *map, const cli_layer layer[2], const tsw_features *features,
                      tsw_operation operation) {
    cli *c = map->c;
    tsw_features *exact = NULL;
    tsw_features *gaps = NULL;
    const tsw_rounding none = {NULL, true};
    if (operation >= TSW_PIECES && operation <= TSW_GAPS && cli_value(c, "--grid") == NULL &&
        cli_check(c, tsw_overlay(&exact, operation, layer[0].shapes, layer[1].shapes, NULL, &none,
                                 cli_options(c)))) {
        features = exact;
    }
    for (feature_class class = PLAIN; class < CLASSES && cli_ok(c); class ++) {
        paint_class(map, features, operation, class);
    }
    if (operation == TSW_PIECES &&
        cli_check(c, tsw_overlay(&gaps, TSW_GAPS, layer[0].shapes, layer[1].shapes, NULL, &none,
                                 cli_options(c)))) {
        paint_class(map, gaps, TSW_GAPS, GAP);
    }
    tsw_features_free(exact);
    tsw_features_free(gaps);
}

bool draw_features(cli *c, const cli_layer layer[2], const tsw_features *features,
                   tsw_operation operation) {
    char subtitle[64];
    (void)snprintf(subtitle, sizeof subtitle, "%s: %" PRIu32 " feature%s", cli_operand(c, 0),
                   features->count, features->count == 1 ? "" : "s");
    draw_map map;
    if (draw_map_begin(&map, c, layer[0].data, layer[1].data, subtitle, CLASSES)) {
        for (int i = 0; i < 2 && layer[i].data != NULL; i++) {
            draw_map_layer(&map, layer[i].data, PIC_GREY);
        }
        paint_all(&map, layer, features, operation);
    }
    return draw_map_end(&map);
}
