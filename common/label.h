/* What the label of a column means. "StartX", "x_start" and "X (start)" all mean the x of a point
 * that is told from the others by the word "start".
 *
 * A label is cut into words, at punctuation, at digits and before capitals. The words are put in
 * lower case and looked up in a vocabulary of several languages. The most telling one is the
 * label's meaning, and the others are kept as its qualifier. */
#ifndef TSI_COMMON_LABEL_H
#define TSI_COMMON_LABEL_H

#include <stdbool.h>
#include <stdint.h>

/* Of two words in one label, the later in this list gives the meaning. */
typedef enum fmt_word {
    FMT_UNKNOWN,
    FMT_FILLER, /* "coordinate", "centre": left out of the qualifier */
    FMT_NAME,
    FMT_INDEX, /* the number of the row; also an empty label */
    FMT_ID,
    FMT_NODE,
    FMT_TOTAL,
    FMT_GEOMETRY,
    FMT_FROM,
    FMT_TO,
    FMT_X,
    FMT_Y,
    FMT_Z,
    FMT_RADIUS,
    FMT_SLOPE,
    FMT_INTERCEPT,
    FMT_EXTENT, /* "diameter", "dx", "angle": a measure that must not pass for a coordinate */
    FMT_WORDS
} fmt_word;

typedef struct fmt_meaning {
    fmt_word word;
    char qualifier[48]; /* the other words, joined; all of them if `word` is FMT_UNKNOWN */
    int32_t rank;       /* orders qualifiers: "start", then numbers, then "end" */
    bool weak;          /* it may be chance: "year" has no y, and "number" may be a quantity */
} fmt_meaning;

fmt_meaning fmt_label_meaning(const char *label);

static inline bool fmt_is_axis(fmt_word word) {
    return word >= FMT_X && word <= FMT_Z;
}

#endif
