/* Least median of squares. A point (a, b) has the dual line y = a x + b, whose height at x is the
 * point's intercept for the slope -x. So a narrowest strip with h rows is a shortest vertical
 * segment that meets h dual lines. For any h of them the length is convex in x, so some shortest
 * segment has a vertex at one end; the guided sweep has the line at its other end at hand. */
#include "predicates/crossings.h"
#include "stats/guidance.h"
#include "stats/stats.h"

enum { BELOW, ABOVE };

/* From a vertex straight up or down to a line. */
typedef struct segment {
    tsw_site site;
    uint32_t line;
} segment;

typedef struct measure {
    tsw_triple at;
    mpz_t numerator, denominator; /* of the height of the line over the vertex */
} measure;

typedef struct search {
    tsw_ranked sweep;
    tsw_guidance guidance;
    bool found;
    segment best;
    double ceiling; /* on the best length, in the approximate frame */
    measure measure[2];
    measure *kept, *trial;
    mpz_t product[2];
} search;

static void take_measure(measure *m, const tsw_geometry *geometry, segment s) {
    const tsw_triple *line = &geometry->exact_line[s.line];
    tsw_crossing_exact(&m->at, geometry, s.site);
    tsw_triple_dot(m->numerator, line, &m->at);
    mpz_neg(m->numerator, m->numerator);
    mpz_mul(m->denominator, line->c[1], m->at.c[2]);
}

static void set_quotient(mpq_ptr value, mpz_srcptr numerator, mpz_srcptr denominator) {
    mpq_set_num(value, numerator);
    mpq_set_den(value, denominator);
    mpq_canonicalize(value);
}

/* The y of the segment's middle. */
static void middle_of(mpq_ptr y, const measure *m) {
    mpq_t half;
    mpq_init(half);
    set_quotient(half, m->numerator, m->denominator);
    mpq_div_2exp(half, half, 1);
    set_quotient(y, m->at.c[1], m->at.c[2]);
    mpq_add(y, y, half);
    mpq_clear(half);
}

/* The shorter wins; then the least slope, which is the greatest x; then the lower. */
static bool beats(search *s, segment trial) {
    const measure *a = s->trial;
    const measure *b = s->kept;
    tsw_judge *judge = s->sweep.cut->judge;
    mpz_mul(s->product[0], a->numerator, b->denominator);
    mpz_mul(s->product[1], b->numerator, a->denominator);
    int order = mpz_cmpabs(s->product[0], s->product[1]);
    order = order != 0 ? order : tsw_site_compare_axis(judge, s->best.site, trial.site, 0);
    if (order == 0) {
        mpq_t middle[2];
        for (int k = 0; k < 2; k++) {
            mpq_init(middle[k]);
            middle_of(middle[k], k == 0 ? a : b);
        }
        order = mpq_cmp(middle[0], middle[1]);
        mpq_clears(middle[0], middle[1], NULL);
    }
    return order < 0;
}

static void consider(search *s, segment trial) {
    tsw_judge *judge = s->sweep.cut->judge;
    /* Every vertex may be an exact fit. Then only one further right, or lower, can win. */
    if (s->found && mpz_sgn(s->kept->numerator) == 0 &&
        tsw_site_compare_axis(judge, trial.site, s->best.site, 0) < 0) {
        return;
    }
    take_measure(s->trial, judge->geometry, trial);
    if (!s->found || beats(s, trial)) {
        measure *spare = s->kept;
        s->kept = s->trial;
        s->trial = spare;
        s->best = trial;
        s->found = true;
    }
}

/* The segment from the vertex to the row of `rank`, which lies on the given side or through it. */
TSW_INLINE void try_rank(search *s, tsw_range vertex, uint32_t rank, unsigned side) {
    const tsw_cut *cut = s->sweep.cut;
    const uint32_t level = tsw_guidance_find(&s->guidance, rank, vertex.low, side);
    const uint32_t lane = cut->order[level];
    const tsw_gap gap =
        tsw_gap_approx(s->sweep.rounded[cut->order[vertex.high]].c,
                       s->sweep.rounded[cut->order[vertex.low]].c, s->sweep.rounded[lane].c);
    if (TSW_RARELY(!tsw_gap_exceeds(gap, s->ceiling))) {
        const double ceiling = tsw_gap_ceiling(gap);
        s->ceiling = ceiling < s->ceiling ? ceiling : s->ceiling;
        consider(s, (segment){tsw_ranked_site(&s->sweep, vertex), cut->line[lane]});
    }
}

static void pass_round(search *s) {
    const uint32_t k = s->guidance.distance;
    const uint32_t rows = s->sweep.rows;
    for (uint32_t i = 0; i < s->guidance.count; i++) {
        const tsw_range vertex = s->guidance.round[i];
        /* Past the ends of the cut, these wrap or run to `rows` or more. */
        const uint32_t rank[2] = {s->sweep.below[vertex.high + 1] - 1 - k,
                                  s->sweep.below[vertex.low] + k};
        /* For h near the median one side has room, so this order makes the branches predictable. */
        const unsigned side = rank[ABOVE] < rows;
        if (rank[side] < rows) {
            try_rank(s, vertex, rank[side], side);
        }
        if ((rank[ABOVE] < rows) & (rank[BELOW] < rows)) {
            try_rank(s, vertex, rank[BELOW], BELOW);
        }
    }
    tsw_ranked_pass_all(&s->sweep, s->guidance.round, s->guidance.count);
}

static tsw_status run(search *s, const tsw_input *points, uint32_t h, const tsw_options *options) {
    tsw_status status = tsw_ranked_start_dual(&s->sweep, points, TSW_GUIDANCE_ROW_BYTES, options);
    status = status == TSW_OK ? tsw_guidance_init(&s->guidance, &s->sweep, h - 1) : status;
    while (status == TSW_OK && s->guidance.count > 0) {
        pass_round(s);
        status = tsw_guidance_advance(&s->guidance);
    }
    tsw_guidance_clear(&s->guidance);
    tsw_ranked_clear(&s->sweep);
    return status == TSW_OK && !s->found ? TSW_ERR_UNDETERMINED : status;
}

tsw_status tsw_lms(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual, const tsw_input *points,
                   uint32_t h, const tsw_options *options) {
    if (slope == NULL || intercept == NULL || residual == NULL || !tsw_are_points(points) ||
        h > points->rows) {
        return TSW_ERR_ARGUMENT;
    }
    if (points->rows == 0) {
        return TSW_ERR_UNDETERMINED;
    }
    search s = {.ceiling = INFINITY, .kept = &s.measure[0], .trial = &s.measure[1]};
    for (int k = 0; k < 2; k++) {
        tsw_triple_init(&s.measure[k].at);
        mpz_inits(s.measure[k].numerator, s.measure[k].denominator, s.product[k], NULL);
    }
    const tsw_status status = run(&s, points, h != 0 ? h : (points->rows + 1) / 2, options);
    if (status == TSW_OK) {
        set_quotient(slope, s.kept->at.c[0], s.kept->at.c[2]);
        mpq_neg(slope, slope);
        middle_of(intercept, s.kept);
        set_quotient(residual, s.kept->numerator, s.kept->denominator);
        mpq_abs(residual, residual);
        mpq_div_2exp(residual, residual, 1);
    }
    for (int k = 0; k < 2; k++) {
        tsw_triple_clear(&s.measure[k].at);
        mpz_clears(s.measure[k].numerator, s.measure[k].denominator, s.product[k], NULL);
    }
    return status;
}
