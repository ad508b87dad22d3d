/* Makes the shapes, and says by the definitions what they cover. */
#include "tests/overlay/sample.h"

#include <math.h>
#include <stdlib.h>

typedef struct scatter {
    sample_family family;
    int32_t size;
    uint32_t denominator;
    int32_t exponent, offset;
    uint64_t pattern; /* unless 0, all chains follow the same points of the grid */
} scatter;

static scatter choose_scatter(sample_family family, test_random *random) {
    static const int32_t exponents[] = {0, 0, 0, -1, 20, -600, 600, -1022, -1060, -1072, 1019};
    scatter how = {family, 2 + (int32_t)random_below(random, 6), 1, 0, 0, 0};
    if (family != ON_INTEGERS) {
        how.denominator = (uint32_t[]){2, 3, 10, 1}[random_below(random, 4)];
    }
    how.offset = random_between(random, -how.size, 2);
    if (family == NUDGED) {
        how.size = 1 + how.size / 2;
        how.exponent = exponents[random_below(random, COUNT_OF(exponents))];
        how.pattern = random_one_in(random, 2) ? random_bits(random, 16) : 0;
    }
    return how;
}

static void choose_coordinate(mpq_ptr value, const scatter *how, test_random *pattern,
                              test_random *random) {
    const int32_t integer =
        how->offset + random_between(how->pattern != 0 ? pattern : random, 0, how->size);
    mpq_set_si(value, integer, how->denominator);
    mpq_canonicalize(value);
    if (how->family == NUDGED) {
        double nudged = ldexp((double)integer / how->denominator, how->exponent);
        const int32_t steps = random_between(random, -3, 3);
        for (int32_t i = 0; i < abs(steps); i++) {
            nudged = integer != 0 ? nextafter(nudged, steps * HUGE_VAL)
                                  : ldexp(steps, how->exponent - 55);
        }
        mpq_set_d(value, nudged);
    }
}

static void add_chain(sample *s, uint32_t chain, uint32_t place_in_shape, const scatter *how,
                      test_random *random) {
    const uint32_t first = s->chain_starts[chain];
    uint32_t count =
        random_one_in(random, 12) ? random_below(random, 3) : 3 + random_below(random, 3);
    s->kinds[chain] = place_in_shape > 0 && random_one_in(random, 2) ? TSW_HOLE : TSW_SHELL;
    s->kinds[chain] =
        random_one_in(random, 12) ? (uint8_t)random_below(random, 3) : s->kinds[chain];
    test_random pattern = random_seeded(how->pattern);
    for (uint32_t i = first; i < first + count; i++) {
        choose_coordinate(s->corner[i].c[0], how, &pattern, random);
        choose_coordinate(s->corner[i].c[1], how, &pattern, random);
    }
    if (count > 0 && !random_one_in(random, 8)) {
        place_set(&s->corner[first + count++], &s->corner[first]);
    }
    s->chain_starts[chain + 1] = first + count;
}

static void list_sides(sample *s) {
    for (uint32_t shape = 0; shape < s->shapes; shape++) {
        side labels = {.owner = shape, .part = TSW_NONE};
        for (labels.chain = s->shape_starts[shape]; labels.chain < s->shape_starts[shape + 1];
             labels.chain++) {
            const place *corner = &s->corner[s->chain_starts[labels.chain]];
            const uint32_t count =
                s->chain_starts[labels.chain + 1] - s->chain_starts[labels.chain];
            labels.ring = s->kinds[labels.chain] != TSW_PATH;
            labels.part = s->kinds[labels.chain] == TSW_SHELL ? labels.chain : labels.part;
            for (uint32_t i = 0; i + !labels.ring < count; i++) {
                figure_add(&s->sides, &corner[i], &corner[(i + 1) % count], labels);
            }
        }
    }
}

/* Chains are given by their corners, or by their segments. */
static tsw_shapes *make_layer(const sample *s, uint32_t first, uint32_t end, bool segments) {
    uint32_t shape_starts[MOST_SHAPES + 1] = {0};
    uint32_t chain_starts[MOST_CHAINS + 1] = {0};
    const uint32_t first_chain = s->shape_starts[first];
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, segments ? TSW_SEGMENTS : TSW_POINTS));
    for (uint32_t chain = first_chain; chain < s->shape_starts[end]; chain++) {
        for (uint32_t i = s->chain_starts[chain]; i < s->chain_starts[chain + 1]; i++) {
            const place *from = &s->corner[i - (segments && i > s->chain_starts[chain])];
            const mpq_srcptr values[] = {from->c[0], from->c[1], s->corner[i].c[0],
                                         s->corner[i].c[1]};
            EXPECT_OK(tsw_input_add_q(input, values, 1, segments ? 4 : 2));
        }
        chain_starts[chain + 1 - first_chain] = tsw_input_rows(input);
    }
    for (uint32_t shape = first; shape <= end; shape++) {
        shape_starts[shape - first] = s->shape_starts[shape] - first_chain;
    }
    tsw_shapes *shapes = NULL;
    EXPECT_OK(tsw_shapes_new(&shapes, input, chain_starts, s->shape_starts[end] - first_chain,
                             shape_starts, end - first));
    EXPECT_OK(tsw_shapes_set_rings(shapes, &s->kinds[first_chain], s->fill[first > 0]));
    tsw_input_free(input);
    return shapes;
}

static void print_sample(FILE *stream, const void *subject) {
    const sample *s = subject;
    fprintf(stream, "%u shapes in the first layer; fills %d and %d\n", s->first_layer, s->fill[0],
            s->fill[1]);
    for (uint32_t shape = 0; shape < s->shapes; shape++) {
        for (uint32_t chain = s->shape_starts[shape]; chain < s->shape_starts[shape + 1]; chain++) {
            fprintf(stream, "shape %u, kind %d:", shape, s->kinds[chain]);
            for (uint32_t i = s->chain_starts[chain]; i < s->chain_starts[chain + 1]; i++) {
                gmp_fprintf(stream, " %Qd %Qd,", s->corner[i].c[0], s->corner[i].c[1]);
            }
            fprintf(stream, "\n");
        }
    }
}

void sample_init(sample *s, sample_family family, test_random *random) {
    const scatter how = choose_scatter(family, random);
    *s = (sample){.shapes = 1 + random_below(random, random_one_in(random, 6) ? MOST_SHAPES : 3)};
    s->first_layer = 1 + random_below(random, s->shapes);
    for (uint32_t i = 0; i < MOST_CORNERS; i++) {
        place_init(&s->corner[i]);
    }
    for (uint32_t shape = 0, chain = 0; shape < s->shapes; s->shape_starts[++shape] = chain) {
        const uint32_t chains = random_one_in(random, 3) ? random_below(random, 4) : 1;
        for (uint32_t i = 0; i < chains; i++) {
            add_chain(s, chain++, i, &how, random);
        }
    }
    list_sides(s);
    for (int i = 0; i < 2; i++) {
        s->fill[i] =
            random_one_in(random, 2) ? (tsw_fill)random_below(random, 4) : TSW_FILL_POLYGONS;
        s->layer[i] = make_layer(s, i ? s->first_layer : 0, i ? s->shapes : s->first_layer,
                                 random_one_in(random, 3));
    }
    test_describe(print_sample, s);
}

void sample_clear(sample *s) {
    test_describe(NULL, NULL);
    for (uint32_t i = 0; i < MOST_CORNERS; i++) {
        place_clear(&s->corner[i]);
    }
    figure_clear(&s->sides);
    tsw_shapes_free(s->layer[0]);
    tsw_shapes_free(s->layer[1]);
}

uint32_t sample_cover(const sample *s, const place *p) {
    int winding[MOST_CHAINS] = {0};
    for (size_t i = 0; i < s->sides.count; i++) {
        winding[s->sides.side[i].chain] += side_winding(&s->sides.side[i], p);
    }
    uint32_t cover = 0;
    for (uint32_t shape = 0; shape < s->shapes; shape++) {
        int sum = 0;
        bool in_earlier = false;
        bool in_polygon = false;
        for (uint32_t chain = s->shape_starts[shape]; chain < s->shape_starts[shape + 1]; chain++) {
            sum += winding[chain];
            in_earlier |= s->kinds[chain] == TSW_SHELL && in_polygon;
            in_polygon = s->kinds[chain] == TSW_SHELL ? winding[chain] != 0
                                                      : in_polygon && winding[chain] == 0;
        }
        const bool covers[] = {in_earlier || in_polygon, sum % 2 != 0, sum != 0, sum > 0};
        cover |= (uint32_t)covers[s->fill[shape >= s->first_layer]] << shape;
    }
    return cover;
}

uint32_t sample_bits(const sample *s, const tsw_lists lists[2], uint32_t i) {
    uint32_t bits = 0;
    for (int layer = 0; layer < 2 && lists[layer].starts != NULL; layer++) {
        for (uint32_t k = lists[layer].starts[i]; k < lists[layer].starts[i + 1]; k++) {
            const uint32_t bit = 1U << (lists[layer].items[k] + (layer ? s->first_layer : 0));
            EXPECT(bit > bits);
            bits |= bit;
        }
    }
    return bits;
}
