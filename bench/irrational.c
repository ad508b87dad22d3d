/* Counts of polygons whose coordinates are expressions, beside rational ones and the kind ngon. */
#include "common/generator.h"
#include "support/bench.h"

typedef struct polygon {
    uint32_t corners, pieces; /* no pieces: the kind ngon */
    tsw_method method;
} polygon;

static tsw_input *points_of(const polygon *shape) {
    enum { POLYGON = 8 }; /* in GEN_FAMILIES */
    generator g;
    tsw_input *input = NULL;
    (void)gen_choose(&g, POLYGON, GEN_ANY_KIND, 0);
    g.pieces = shape->pieces;
    gen_start(&g, shape->corners, 1);
    bench_check(tsw_input_new(&input, TSW_GRAPH));
    for (int64_t i = 0; i < g.rows; i++) {
        int64_t row[GEN_MAX_COLUMNS];
        char text[2][GEN_EXPRESSION_BYTES];
        gen_next(&g, row);
        gen_spell(text[0], &g, row, 0);
        gen_spell(text[1], &g, row, 1);
        bench_check(tsw_input_add_str(input, (const char *[]){text[0], text[1]}, 1, 2));
    }
    return input;
}

static uint64_t count_crossings(const void *context) {
    const polygon *shape = context;
    tsw_input *input = NULL;
    tsw_options *options = NULL;
    tsw_counts *counts = NULL;
    if (shape->pieces > 0) {
        input = points_of(shape);
    } else {
        bench_check(tsw_input_new_ngon(&input, shape->corners));
    }
    bench_check(tsw_options_new(&options));
    bench_check(tsw_options_set_method(options, shape->method));
    bench_start();
    bench_check(tsw_count(&counts, input, options));
    return tsw_counts_get(counts, TSW_COUNT_CROSSINGS);
}

static bench_result measure(const char *name, polygon shape) {
    return bench_measure(
        bench_label("%s, %s", name, shape.method == TSW_METHOD_SWEEP ? "sweep" : "direct"),
        count_crossings, &shape);
}

static void all_cases(void) {
    for (tsw_method method = TSW_METHOD_SWEEP; method <= TSW_METHOD_DIRECT; method++) {
        const char *name = method == TSW_METHOD_SWEEP ? "sweep" : "direct";
        const bench_result square = measure("square with 140 points", (polygon){4, 35, method});
        const bench_result pentagon = measure("pentagon with 140 points", (polygon){5, 28, method});
        bench_at_most(bench_label("a crossing of the pentagon / of the square, %s", name),
                      bench_each(pentagon) / bench_each(square), 8);
        const bench_result own = measure("`ngon 120`", (polygon){120, 0, method});
        const bench_result general = measure("120-gon as expressions", (polygon){120, 1, method});
        bench_agree(own, general);
        bench_at_most(bench_label("`ngon 120` / the same as expressions, %s", name),
                      own.seconds / general.seconds, 1);
    }
}

int main(void) {
    return bench_group("Irrational coordinates", BENCH_ANSWERS, all_cases);
}
