/* Random shapes in two layers, for the library and for the brute force. */
#ifndef TEST_OVERLAY_SAMPLE_H
#define TEST_OVERLAY_SAMPLE_H

#include "tests/overlay/figure.h"
#include "tests/support/random.h"

enum { MOST_SHAPES = 6, MOST_CHAINS = 3 * MOST_SHAPES, MOST_CORNERS = 8 * MOST_CHAINS };

typedef enum sample_family {
    ON_INTEGERS,  /* a tiny grid, with many ties */
    ON_FRACTIONS, /* the same, divided by 2, 3 or 10 */
    NUDGED, /* a few points of such a grid, each moved by a few ulps, at any scale and offset */
    SAMPLE_FAMILIES
} sample_family;

typedef struct sample {
    uint32_t shapes, first_layer;
    uint32_t shape_starts[MOST_SHAPES + 1], chain_starts[MOST_CHAINS + 1];
    uint8_t kinds[MOST_CHAINS];
    place corner[MOST_CORNERS];
    tsw_fill fill[2];

    figure sides; /* whose owners are shapes, and whose parts are the chains of their shells */
    tsw_shapes *layer[2];
} sample;

void sample_init(sample *s, sample_family family, test_random *random);
void sample_clear(sample *s);

/* The shapes that cover a point that is on no ring, as bits. */
uint32_t sample_cover(const sample *s, const place *p);

/* The shapes in one of the lists of both layers, as bits. The list must be ascending. */
uint32_t sample_bits(const sample *s, const tsw_lists lists[2], uint32_t i);

#endif
