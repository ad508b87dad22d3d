/* Runs the guided sweep on a cell's lines. Doubles dismiss most segments, the extended stage most
 * of the others, and GMP compares the rest. */
#include "stats/regression/lms_sweep.h"
#include "base/memory.h"
#include "predicates/filters/crossings.h"
#include "predicates/filters/spans.h"
#include "stats/confirm.h"
#include "sweep/guided.h"

enum { BELOW, ABOVE };

void tsi_lms_best_init(tsi_lms_best *best) {
    *best = (tsi_lms_best){.ceiling = INFINITY,
                           .close_ceiling = INFINITY,
                           .kept = &best->measure[0],
                           .trial = &best->measure[1]};
    for (int k = 0; k < 2; k++) {
        tsi_triple_init(&best->measure[k].at);
        mpz_inits(best->measure[k].numerator, best->measure[k].denominator, best->product[k], NULL);
    }
}

void tsi_lms_best_clear(tsi_lms_best *best) {
    for (int k = 0; k < 2; k++) {
        tsi_triple_clear(&best->measure[k].at);
        mpz_clears(best->measure[k].numerator, best->measure[k].denominator, best->product[k],
                   NULL);
    }
}

static void take_measure(tsi_lms_measure *m, const tsi_coordinates *coordinates,
                         tsi_lms_segment s) {
    const tsi_triple *line = &coordinates->exact_line[s.line];
    tsi_crossing_exact(&m->at, coordinates, s.location);
    tsi_triple_dot(m->numerator, line, &m->at);
    mpz_neg(m->numerator, m->numerator);
    mpz_mul(m->denominator, line->c[1], m->at.c[2]);
}

static void set_quotient(mpq_ptr value, mpz_srcptr numerator, mpz_srcptr denominator) {
    mpq_set_num(value, numerator);
    mpq_set_den(value, denominator);
    mpq_canonicalize(value);
}

/* The y of the segment's middle. */
static void middle_of(mpq_ptr y, const tsi_lms_measure *m) {
    mpq_t half;
    mpq_init(half);
    set_quotient(half, m->numerator, m->denominator);
    mpq_div_2exp(half, half, 1);
    set_quotient(y, m->at.c[1], m->at.c[2]);
    mpq_add(y, y, half);
    mpq_clear(half);
}

/* The length of the trial, less that of the best so far. */
static int compare_lengths(tsi_lms_best *best) {
    mpz_mul(best->product[0], best->trial->numerator, best->kept->denominator);
    mpz_mul(best->product[1], best->kept->numerator, best->trial->denominator);
    return mpz_cmpabs(best->product[0], best->product[1]);
}

/* The shorter wins; then the least slope, which is the greatest x; then the lower. */
static bool beats(tsi_lms_best *best, tsi_predicates *predicates, tsi_lms_segment trial) {
    const tsi_lms_measure *a = best->trial;
    const tsi_lms_measure *b = best->kept;
    int order = compare_lengths(best);
    order = order != 0
                ? order
                : tsi_implicit_compare_axis(predicates, best->segment.location, trial.location, 0);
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

/* For the verify build: is a segment that a filter dismisses truly longer than the best so far? */
static bool is_longer(tsi_lms_best *best, const tsi_coordinates *coordinates,
                      tsi_lms_segment trial) {
    take_measure(best->trial, coordinates, trial);
    return best->found && compare_lengths(best) > 0;
}

void tsi_lms_consider(tsi_lms_best *best, tsi_predicates *predicates, tsi_lms_segment trial) {
    /* Rows on one line, up to rounding, give many lengths that doubles cannot tell apart. */
    const tsi_span length = tsi_extended_height(predicates, trial.location, trial.line);
    if (length.low > best->close_ceiling) {
        TSI_CHECK(is_longer(best, predicates->coordinates, trial));
        return;
    }
    best->close_ceiling = length.high < best->close_ceiling ? length.high : best->close_ceiling;
    /* Every vertex may be an exact fit. Then only one further right, or lower, can win. */
    if (best->found && mpz_sgn(best->kept->numerator) == 0 &&
        tsi_implicit_compare_axis(predicates, trial.location, best->segment.location, 0) < 0) {
        return;
    }
    take_measure(best->trial, predicates->coordinates, trial);
    if (!best->found || beats(best, predicates, trial)) {
        tsi_lms_measure *spare = best->kept;
        best->kept = best->trial;
        best->trial = spare;
        best->segment = trial;
        best->found = true;
    }
}

void tsi_lms_best_get(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual,
                      const tsi_lms_best *best) {
    set_quotient(slope, best->kept->at.c[0], best->kept->at.c[2]);
    mpq_neg(slope, slope);
    middle_of(intercept, best->kept);
    set_quotient(residual, best->kept->numerator, best->kept->denominator);
    mpq_abs(residual, residual);
    mpq_div_2exp(residual, residual, 1);
}

bool tsi_lms_best_confirm(const tsi_lms_best *best, const tsi_prepared_input *dual,
                          tsi_predicates *predicates, uint32_t h, double ceiling) {
    const tsi_lms_segment segment = best->segment;
    if (!best->found || !tsi_distance_within((tsi_span){0, ceiling}, &dual->coordinates,
                                             segment.location, segment.line)) {
        return false;
    }
    /* The other end is where the line meets the vertical through the vertex. */
    tsi_triple vertical;
    tsi_query_point end;
    tsi_triple_init(&vertical);
    tsi_query_init(&end);
    mpz_neg(vertical.c[0], best->kept->at.c[2]);
    mpz_set(vertical.c[2], best->kept->at.c[0]);
    tsi_triple_meet(&end.exact, &vertical, &dual->coordinates.exact_line[segment.line]);
    tsi_query_round(&end, predicates);
    const tsi_ranks a = tsi_ranks_at_crossing(dual, predicates, segment.location);
    const tsi_ranks b =
        mpz_sgn(best->kept->numerator) != 0 ? tsi_ranks_at(dual, predicates, &end) : a;
    tsi_query_clear(&end);
    tsi_triple_clear(&vertical);
    return (a.end > b.end ? a.end - b.first : b.end - a.first) >= h;
}

/* The sweep of one cell. Its ranks count only the listed lines. */
typedef struct cell_sweep {
    tsi_lms_best *best;
    tsi_ranked *sweep;
    tsi_guided_sweep guided;
    uint32_t first, count; /* the ranks at which a segment of the cell may start */
} cell_sweep;

TSI_INLINE tsi_lms_segment segment_of(const tsi_cut *cut, tsi_range vertex, uint32_t final_rank) {
    return (tsi_lms_segment){tsi_cut_crossing(cut, vertex), cut->line[final_rank]};
}

/* The segment from the vertex to the row of `rank`, which lies on the given side or through it. */
TSI_INLINE void try_rank(cell_sweep *s, tsi_range vertex, uint32_t rank, unsigned side) {
    const tsi_cut *cut = &s->sweep->cut;
    const tsi_horizon_node *rounded = s->sweep->rounded;
    const uint32_t final_rank = cut->order[tsi_guided_find(&s->guided, rank, vertex.low, side)];
    const tsi_height gap =
        tsi_height_approx(rounded[cut->order[vertex.high]].c, rounded[cut->order[vertex.low]].c,
                          rounded[final_rank].c);
    if (TSI_RARELY(!tsi_height_exceeds(gap, s->best->ceiling))) {
        const tsi_lms_segment trial = segment_of(cut, vertex, final_rank);
        const double ceiling = tsi_height_ceiling(gap);
        TSI_CHECK(tsi_distance_within((tsi_span){0, ceiling}, cut->predicates->coordinates,
                                      trial.location, trial.line));
        s->best->ceiling = ceiling < s->best->ceiling ? ceiling : s->best->ceiling;
        tsi_lms_consider(s->best, cut->predicates, trial);
    } else {
        TSI_CHECK(
            is_longer(s->best, cut->predicates->coordinates, segment_of(cut, vertex, final_rank)));
    }
}

static void pass_round(cell_sweep *s) {
    const uint32_t k = s->guided.distance;
    const uint32_t *below = s->sweep->below;
    for (uint32_t i = 0; i < s->guided.count; i++) {
        const tsi_range vertex = s->guided.round[i];
        const uint32_t rank[2] = {below[vertex.high + 1] - 1 - k, below[vertex.low] + k};
        /* Before `first`, these differences wrap around. */
        const bool wanted[2] = {rank[BELOW] - s->first < s->count,
                                below[vertex.low] - s->first < s->count};
        /* For h near the median one side has room, so this order makes the branches predictable. */
        const unsigned side = wanted[ABOVE];
        if (wanted[ABOVE] | wanted[BELOW]) {
            try_rank(s, vertex, rank[side], side);
        }
        if (wanted[ABOVE] & wanted[BELOW]) {
            try_rank(s, vertex, rank[BELOW], BELOW);
        }
    }
    tsi_ranked_pass_all(s->sweep, s->guided.round, s->guided.count);
}

/* The lines that are in either list. Both name their lines, or else both are all lines. */
static tsw_status unite(tsi_line_list *both, tsi_line_list a, tsi_line_list b) {
    *both = a;
    if (a.line == NULL) {
        return TSW_OK;
    }
    *both = (tsi_line_list){tsi_allocate((size_t)a.count + b.count, sizeof *both->line), 0};
    for (uint32_t i = 0, j = 0; both->line != NULL && (i < a.count || j < b.count);) {
        const uint32_t from_a = i < a.count ? a.line[i] : TSW_NONE;
        const uint32_t from_b = j < b.count ? b.line[j] : TSW_NONE;
        both->line[both->count++] = from_a < from_b ? from_a : from_b;
        i += from_a <= from_b;
        j += from_b <= from_a;
    }
    return both->line != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

tsw_status tsi_lms_sweep(tsi_lms_best *best, tsi_ranked *sweep, const tsi_lms_cell *cell,
                         const tsw_options *options) {
    const tsi_band *lower = &cell->lower;
    cell_sweep s = {.best = best,
                    .sweep = sweep,
                    .first = lower->first - lower->below,
                    .count = lower->last - lower->first + 1};
    tsi_line_list lines;
    tsw_status status = unite(&lines, lower->lines, cell->upper.lines);
    if (status == TSW_OK) {
        status = tsi_ranked_enter(sweep, cell->slab, lines, options);
    }
    free(lines.line);
    if (status == TSW_OK) {
        /* The rows that are in neither list nor beyond the bands lie across every segment. */
        const uint32_t between =
            sweep->prepared->rows - sweep->rows - lower->below - cell->upper.above;
        status = tsi_guided_init(&s.guided, sweep, cell->upper.first - lower->first - between);
    }
    while (status == TSW_OK && s.guided.count > 0) {
        pass_round(&s);
        status = tsi_guided_advance(&s.guided);
    }
    tsi_guided_clear(&s.guided);
    return status;
}
