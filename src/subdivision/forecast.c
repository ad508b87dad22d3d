/* The size of a subdivision from a sample, for those that would take long to count.
 *
 * A crossing of k lines is drawn by C(k, 2) pairs, so a draw stands for 1 / C(k, 2) of a vertex and
 * k times that of an edge. With EVIDENCE vertices in the sum, Chernoff's bound puts the chance of
 * twice the true size below 2^-35. Taking k too large, or leaving a draw out, only lowers the
 * forecast.
 */
#include "subdivision/dcel.h"
#include "sweep/borders.h"

enum {
    EVIDENCE = 128,
    MOST_CROSSINGS = 4 * EVIDENCE,
    MOST_DEGREE = 16,
    TRIALS_A_LINE = 4,
    LEAST_TRIALS = 1 << 14
};

typedef struct sample {
    tsw_site site[MOST_CROSSINGS];
    uint64_t trial[MOST_CROSSINGS]; /* that found it, from 1 */
    uint32_t count;
} sample;

static void draw(sample *drawn, tsw_judge *judge) {
    const uint64_t trials = LEAST_TRIALS + (uint64_t)TRIALS_A_LINE * judge->geometry->lines;
    drawn->count = 0;
    for (uint64_t trial = 1; trial <= trials && drawn->count < MOST_CROSSINGS; trial++) {
        drawn->trial[drawn->count] = trial;
        drawn->count += tsw_draw_crossing(&drawn->site[drawn->count], judge, trial);
    }
}

/* The lines through the site, or 0 if there are very many. A segment counts as its whole line. */
static uint32_t degree_of(tsw_judge *judge, tsw_site site) {
    const tsw_geometry *geometry = judge->geometry;
    uint32_t degree = 0;
    for (uint32_t line = 0; line < geometry->lines && degree <= MOST_DEGREE; line++) {
        degree += (geometry->ends == NULL || geometry->ends[line][0] != geometry->ends[line][1]) &&
                  tsw_site_side(judge, site, line) == 0;
    }
    return degree <= MOST_DEGREE ? degree : 0;
}

/* From what some trials have found, to all pairs of lines. */
static tsw_census scale(double vertices, double edges, uint64_t trials, double lines) {
    const double factor = lines * lines / 2 / (double)trials;
    return (tsw_census){(uint64_t)(vertices * factor), (uint64_t)(edges * factor),
                        (uint64_t)((edges - vertices) * factor), 0};
}

static tsw_status weigh(tsw_census *forecast, tsw_judge *judge, const sample *drawn,
                        const tsw_options *options) {
    double vertices = 0;
    double edges = 0;
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < drawn->count && status == TSW_OK; i++) {
        const uint32_t degree = degree_of(judge, drawn->site[i]);
        const double share = degree > 0 ? 2.0 / (degree * (degree - 1)) : 0;
        vertices += share;
        edges += share * degree;
        if (vertices >= EVIDENCE) {
            *forecast = scale(vertices, edges, drawn->trial[i], judge->geometry->lines);
            break;
        }
        status = tsw_options_report(options, 0);
    }
    return status;
}

tsw_status tsw_dcel_forecast(tsw_census *forecast, const tsw_scene *scene,
                             const tsw_options *options) {
    tsw_judge judge;
    *forecast = (tsw_census){0};
    if (scene->geometry.lines < 2) {
        return TSW_OK;
    }
    tsw_status status = tsw_judge_init(&judge, &scene->geometry);
    if (status != TSW_OK) {
        return status;
    }
    sample drawn;
    draw(&drawn, &judge);
    if (drawn.count >= EVIDENCE) {
        /* Degrees are slow to find, and only make it smaller. */
        const tsw_census most = scale(drawn.count, 2.0 * drawn.count, drawn.trial[drawn.count - 1],
                                      scene->geometry.lines);
        if (!tsw_census_fits(&most, scene, options)) {
            status = weigh(forecast, &judge, &drawn, options);
        }
    }
    tsw_judge_clear(&judge);
    return status;
}
