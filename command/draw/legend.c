/* The legend of a picture. Its lines are gathered while the picture is planned, and painted last.
 */
#include "command/draw/paint.h"
#include <inttypes.h>

void draw_key(draw_legend *legend, pic_style style, const char *format, ...) {
    struct draw_key *key = &legend->key[legend->count++];
    key->style = style;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(key->text, sizeof key->text, format, arguments);
    va_end(arguments);
}

void draw_paint_legend(pic_figure *figure, const draw_legend *legend) {
    for (unsigned i = 0; i < legend->count; i++) {
        const struct draw_key *key = &legend->key[i];
        if (key->style.pen.stroke == 0 && key->style.pen.fill == 0) {
            pic_figure_heading(figure, key->text);
        } else {
            pic_figure_key(figure, key->style, "%s", key->text);
        }
    }
}

unsigned draw_class(uint32_t number, uint32_t first) {
    return number - first < DRAW_CLASSES ? number - first : DRAW_CLASSES - 1;
}

void draw_tally_add(draw_tally *tally, uint32_t number, uint32_t first) {
    const unsigned group = draw_class(number, first);
    if (group == DRAW_CLASSES - 1) {
        tally->least = tally->count[group] == 0 || number < tally->least ? number : tally->least;
        tally->most = number > tally->most ? number : tally->most;
    }
    tally->count[group]++;
}

void draw_tally_keys(draw_legend *legend, const draw_tally *tally, uint32_t first,
                     const pic_style style[DRAW_CLASSES], const char *heading, const char *unit) {
    const unsigned before = legend->count;
    for (uint32_t group = 0; group < DRAW_CLASSES; group++) {
        const bool last = group == DRAW_CLASSES - 1;
        if (tally->count[group] == 0) {
            continue;
        }
        if (legend->count == before) {
            draw_key(legend, (pic_style){0}, "%s", heading);
        }
        if (last && tally->least < tally->most) {
            draw_key(legend, style[group], "%" PRIu32 " to %" PRIu32 " %s (%" PRIu32 ")",
                     tally->least, tally->most, unit, tally->count[group]);
        } else {
            draw_key(legend, style[group], "%" PRIu32 " %s (%" PRIu32 ")",
                     last ? tally->least : first + group, unit, tally->count[group]);
        }
    }
}
