/* Estimates the size of a subdivision from a sample. Without this, one that is far too large would
 * be swept until its count passed the memory at hand, which takes seconds for each gigabyte, and
 * the user would not learn how much it needs.
 *
 * A crossing of k lines is drawn by C(k, 2) pairs, so a draw stands for 1 / C(k, 2) of a vertex
 * and k times that of an edge. With ENOUGH_VERTICES in the sum, Chernoff's bound puts the chance
 * of twice the true size below 2^-35. Taking k too large, or leaving a draw out, only lowers the
 * forecast.
 */
#include "subdivision/dcel.h"
#include "sweep/borders.h"

enum {
    ENOUGH_VERTICES = 128,
    MOST_CROSSINGS = 4 * ENOUGH_VERTICES,
    MOST_DEGREE = 16,
    TRIALS_PER_LINE = 4,
    LEAST_TRIALS = 1 << 14
};

typedef struct sample {
    tsi_implicit_point location[MOST_CROSSINGS];
    uint64_t trial[MOST_CROSSINGS]; /* that found it, from 1 */
    uint32_t count;
} sample;

static void draw(sample *drawn, tsi_predicates *predicates) {
    const uint64_t trials =
        LEAST_TRIALS + (uint64_t)TRIALS_PER_LINE * predicates->coordinates->lines;
    drawn->count = 0;
    for (uint64_t trial = 1; trial <= trials && drawn->count < MOST_CROSSINGS; trial++) {
        drawn->trial[drawn->count] = trial;
        drawn->count += tsi_draw_crossing(&drawn->location[drawn->count], predicates, trial);
    }
}

/* The lines through the implicit point, or 0 if there are very many. A segment counts as its whole
 * line. */
static uint32_t degree_of(tsi_predicates *predicates, tsi_implicit_point location) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    uint32_t degree = 0;
    for (uint32_t line = 0; line < coordinates->lines && degree <= MOST_DEGREE; line++) {
        degree += (coordinates->ends == NULL ||
                   coordinates->ends[line][0] != coordinates->ends[line][1]) &&
                  tsi_implicit_side(predicates, location, line) == 0;
    }
    return degree <= MOST_DEGREE ? degree : 0;
}

/* From what some trials have found, to all pairs of lines. */
static tsi_dcel_sizes scale(double vertices, double edges, uint64_t trials, double lines) {
    const double factor = lines * lines / 2 / (double)trials;
    return (tsi_dcel_sizes){(uint64_t)(vertices * factor), (uint64_t)(edges * factor),
                            (uint64_t)((edges - vertices) * factor), 0};
}

static tsw_status estimate_from_degrees(tsi_dcel_sizes *forecast, tsi_predicates *predicates,
                                        const sample *drawn, const tsw_options *options) {
    double vertices = 0;
    double edges = 0;
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < drawn->count && status == TSW_OK; i++) {
        const uint32_t degree = degree_of(predicates, drawn->location[i]);
        const double share = degree > 0 ? 2.0 / (degree * (degree - 1)) : 0;
        vertices += share;
        edges += share * degree;
        if (vertices >= ENOUGH_VERTICES) {
            *forecast = scale(vertices, edges, drawn->trial[i], predicates->coordinates->lines);
            break;
        }
        status = tsi_options_report(options, 0);
    }
    return status;
}

/* In doubles, which cannot overflow. */
uint64_t tsi_dcel_bytes(const tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared) {
    const double word = sizeof(uint32_t);
    const double per_line =
        prepared->kind == TSW_SEGMENTS ? 3 * word + sizeof(tsi_cover_link) : word;
    const double bytes = (double)sizes->vertices * sizeof(tsi_dcel_vertex) +
                         (double)sizes->edges * (2 * sizeof(tsi_half_edge) + word) +
                         (double)sizes->regions * 4 * word + (double)sizes->sources * 8 * word +
                         prepared->coordinates.lines * per_line +
                         prepared->coordinates.points * word;
    return bytes < 0x1p64 ? (uint64_t)bytes : UINT64_MAX;
}

bool tsi_dcel_sizes_fit(const tsi_dcel_sizes *sizes, const tsi_prepared_input *prepared,
                        const tsw_options *options) {
    return sizes->edges <= TSI_DCEL_MOST_EDGES && sizes->vertices < TSW_NONE &&
           tsi_fits_in_memory(options, tsi_dcel_bytes(sizes, prepared));
}

tsw_status tsi_dcel_forecast(tsi_dcel_sizes *forecast, const tsi_prepared_input *prepared,
                             const tsw_options *options) {
    tsi_predicates predicates;
    *forecast = (tsi_dcel_sizes){0};
    if (prepared->coordinates.lines < 2) {
        return TSW_OK;
    }
    tsw_status status = tsi_predicates_init(&predicates, &prepared->coordinates);
    if (status != TSW_OK) {
        return status;
    }
    sample drawn;
    draw(&drawn, &predicates);
    if (drawn.count >= ENOUGH_VERTICES) {
        /* Degrees are slow to find, and only make it smaller. */
        const tsi_dcel_sizes most =
            scale(drawn.count, 2.0 * drawn.count, drawn.trial[drawn.count - 1],
                  prepared->coordinates.lines);
        if (!tsi_dcel_sizes_fit(&most, prepared, options)) {
            status = estimate_from_degrees(forecast, &predicates, &drawn, options);
        }
    }
    tsi_predicates_clear(&predicates);
    return status;
}
