/* The estimate comes from cutting planes. The emptiest half-plane through a point holds no deeper
 * point. So a polygon that holds the deepest points can be cut through its centroid again and
 * again, and loses about half of its area each time. */
#include "stats/regions/depth_guess.h"
#include "base/host.h"
#include "base/memory.h"
#include <string.h>
#include <topsweep/stats.h>

static int by_coordinate(void *context, uint32_t earlier, uint32_t later) {
    const tsi_number *column = context;
    return tsi_number_compare(&column[2 * (size_t)earlier], &column[2 * (size_t)later]);
}

tsw_status tsi_depth_of_middle(uint64_t *depth, const tsw_input *points,
                               const tsw_options *options) {
    tsw_input *guess = NULL;
    mpq_t middle[2];
    uint32_t *order = tsi_allocate(points->rows, sizeof *order);
    tsw_status status = order != NULL ? tsw_input_new(&guess, TSW_POINTS) : TSW_ERR_MEMORY;
    mpq_inits(middle[0], middle[1], NULL);
    for (uint32_t k = 0; k < 2 && status == TSW_OK; k++) {
        status = tsi_sort_indices(order, points->rows, NULL, by_coordinate,
                                  &(*tsi_input_table(points))[k]);
        if (status == TSW_OK) {
            status = tsw_input_value_q(middle[k], points, order[points->rows / 2], k);
        }
    }
    if (status == TSW_OK) {
        status = tsw_input_add_q(guess, (const mpq_srcptr[]){middle[0], middle[1]}, 1, 2);
    }
    if (status == TSW_OK) {
        status = tsw_depths(depth, points, TSW_DEPTH_TUKEY, guess, options);
    }
    mpq_clears(middle[0], middle[1], NULL);
    tsw_input_free(guess);
    free(order);
    return status;
}

enum { MOST_CUTS = 96, BOX_SAMPLE = 64, MOST_SECTORS = 1 << 17, SKEW = 1 << 10 };

/* It ends when so many cuts in turn are within CLOSE rows. Where many rows are collinear, the depth
 * jumps on their line, and the cuts must come very near to that line to notice. */
enum { CLOSE = 12, CLOSE_CUTS = 6, CLOSE_CUTS_WITH_TIES = 30 };

/* The rows are sheared by this, so that no likely line of rows runs along the border of a sector.
 */
#define SHEAR 0.3819660112501051

typedef struct cutting {
    const tsi_prepared_input *dual;
    tsi_xy *point; /* by line: the rows, in the approximate frame */
    int32_t *gain;
    uint32_t sectors;
    tsi_xy corner[4 + MOST_CUTS];
    uint32_t corners;
    tsi_xy centre[MOST_CUTS]; /* of each cut, and the depth there */
    uint32_t found[MOST_CUTS];
    uint32_t cuts;
} cutting;

/* The range of a sorted sample without a quarter at each end, unless that leaves only one value. */
static tsi_span middle_of(const double sample[BOX_SAMPLE]) {
    const uint32_t end = sample[BOX_SAMPLE / 4] < sample[BOX_SAMPLE - 1 - BOX_SAMPLE / 4];
    return (tsi_span){sample[end * (BOX_SAMPLE / 4)],
                      sample[BOX_SAMPLE - 1 - end * (BOX_SAMPLE / 4)]};
}

/* Are the two thirds of a sorted sample many powers of two apart? */
static bool is_skewed(const double sample[BOX_SAMPLE]) {
    const double a = fabs(sample[BOX_SAMPLE / 3]);
    const double b = fabs(sample[BOX_SAMPLE - BOX_SAMPLE / 3]);
    return fmin(a, b) > 0 && fmax(a, b) > SKEW * fmin(a, b);
}

/* Returns whether the rows are too skewed for cutting. */
static bool place_points(cutting *c) {
    const uint32_t count = c->dual->distinct;
    for (uint32_t i = 0; i < count; i++) {
        const double *line = c->dual->coordinates.deep_line[i].c;
        const double weight = fmax(line[1], tsi_power_of_two(-TSI_DEEP_FLUSH_BITS));
        c->point[i] = (tsi_xy){-line[0] / weight, -line[2] / weight};
    }
    /* The deepest points have a third of the rows on each side, so the outer ones are left out. */
    double sample[2][BOX_SAMPLE];
    for (uint32_t i = 0, line = 0; i < BOX_SAMPLE; i++) {
        const uint64_t row = (2 * (uint64_t)i + 1) * c->dual->rows / (2 * (uint64_t)BOX_SAMPLE);
        while (c->dual->line_rows.start[line + 1] <= row) {
            line++;
        }
        tsi_insert_sorted(sample[0], i, c->point[line].x);
        tsi_insert_sorted(sample[1], i, c->point[line].y);
    }
    const tsi_span x = middle_of(sample[0]);
    const tsi_span y = middle_of(sample[1]);
    const tsi_xy low = {x.low, y.low};
    const tsi_xy high = {x.high, y.high};
    c->corner[0] = low;
    c->corner[1] = (tsi_xy){high.x, low.y};
    c->corner[2] = high;
    c->corner[3] = (tsi_xy){low.x, high.y};
    c->corners = 4;
    return c->dual->coordinates.frame.spread && (is_skewed(sample[0]) || is_skewed(sample[1]));
}

/* Do many rows have one x? They are sorted by it. */
static bool has_ties(const cutting *c) {
    for (uint32_t i = CLOSE; i < c->dual->distinct; i += CLOSE) {
        if (fabs(c->point[i].x - c->point[i - CLOSE].x) <= 0x1p-48 * fabs(c->point[i].x)) {
            return true;
        }
    }
    return false;
}

/* False once the polygon has no area left. */
static bool find_centroid(tsi_xy *centre, const cutting *c) {
    const tsi_xy *corner = c->corner;
    tsi_xy sum = {0, 0};
    double total = 0;
    for (uint32_t i = 2; i < c->corners; i++) {
        const tsi_xy a = {corner[i - 1].x - corner->x, corner[i - 1].y - corner->y};
        const tsi_xy b = {corner[i].x - corner->x, corner[i].y - corner->y};
        const double area = fabs(a.x * b.y - a.y * b.x);
        sum = (tsi_xy){sum.x + area * (a.x + b.x), sum.y + area * (a.y + b.y)};
        total += 3 * area;
    }
    if (total <= 0x1p-200) {
        return false;
    }
    *centre = (tsi_xy){corner->x + sum.x / total, corner->y + sum.y / total};
    return true;
}

/* Turns a line about the centre, with the direction (1 - |t|, t) for t from -1 to 1, one sector at
 * a time. Returns the fewest rows on one side, and the direction that has them on its right. */
static uint32_t emptiest_side(tsi_xy *direction, cutting *c, tsi_xy centre) {
    const int64_t rows = c->dual->rows;
    const double half = c->sectors / 2.0;
    int64_t left = 0;
    memset(c->gain, 0, ((size_t)c->sectors + 1) * sizeof *c->gain);
    for (uint32_t i = 0; i < c->dual->distinct; i++) {
        const double rise = c->point[i].y - centre.y;
        const tsi_xy d = {c->point[i].x - centre.x + SHEAR * rise, rise};
        const double t = d.y / copysign(fabs(d.x) + fabs(d.y) + 0x1p-300, d.x);
        const int32_t weight = (int32_t)tsi_lists_size(&c->dual->line_rows, i);
        const int32_t ahead = weight * (signbit(d.x) == 0);
        left += ahead;
        c->gain[t > -1 ? (uint32_t)((t + 1) * half) : 0] += weight - 2 * ahead;
    }
    int64_t fewest = rows + 1;
    for (uint32_t sector = 0; sector < c->sectors; left += c->gain[sector++]) {
        if (left < fewest || rows - left < fewest) {
            const double t = sector / half - 1;
            const double sign = left < rows - left ? -1 : 1;
            fewest = left < rows - left ? left : rows - left;
            *direction = (tsi_xy){sign * (1 - fabs(t) - SHEAR * t), sign * t};
        }
    }
    return (uint32_t)fewest;
}

/* Keeps the part of the polygon on the left of a line. */
static void cut(cutting *c, tsi_xy centre, tsi_xy direction) {
    enum { ROOM = sizeof c->corner / sizeof *c->corner };
    tsi_xy kept[2 * ROOM];
    uint32_t count = 0;
    for (uint32_t i = 0; i < c->corners; i++) {
        const tsi_xy a = c->corner[i];
        const tsi_xy b = c->corner[(i + 1) % c->corners];
        const double from = direction.x * (a.y - centre.y) - direction.y * (a.x - centre.x);
        const double to = direction.x * (b.y - centre.y) - direction.y * (b.x - centre.x);
        if (from >= 0) {
            kept[count++] = a;
        }
        if ((from >= 0) != (to >= 0)) {
            const double share = from / (from - to);
            kept[count++] = (tsi_xy){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
        }
    }
    c->corners = count < ROOM ? count : ROOM;
    memcpy(c->corner, kept, c->corners * sizeof *kept);
}

/* Twice the box of the centres that were nearly the deepest. */
static void fit_box(tsi_depth_estimate *estimate, const cutting *c) {
    enum { NEARLY = 3 * CLOSE };
    const double far = 0x1p50;
    tsi_xy low = {far, far};
    tsi_xy high = {-far, -far};
    for (uint32_t i = 0; i < c->cuts; i++) {
        if (c->found[i] + NEARLY >= estimate->depth) {
            low = (tsi_xy){fmin(low.x, c->centre[i].x), fmin(low.y, c->centre[i].y)};
            high = (tsi_xy){fmax(high.x, c->centre[i].x), fmax(high.y, c->centre[i].y)};
        }
    }
    const tsi_xy margin = {(high.x - low.x) / 2, (high.y - low.y) / 2};
    estimate->boxed =
        margin.x > 0 && margin.y > 0 && fmin(low.x, low.y) > -far && fmax(high.x, high.y) < far;
    estimate->box = (tsi_line_box){{low.x - margin.x, high.x + margin.x},
                                   {low.y - margin.y, high.y + margin.y}};
}

static tsw_status cut_often(tsi_depth_estimate *estimate, cutting *c, const tsw_options *options) {
    const uint32_t enough = has_ties(c) ? CLOSE_CUTS_WITH_TIES : CLOSE_CUTS;
    uint32_t best = 0;
    tsi_xy centre;
    for (uint32_t close = 0; c->cuts < MOST_CUTS && close < enough && find_centroid(&centre, c);
         c->cuts++) {
        tsi_xy direction = {0, 0};
        const uint32_t found = emptiest_side(&direction, c, centre);
        /* Some point has a third of the rows on each side, so less is no reason to stop. */
        const bool settled =
            found <= best + 1 && found + CLOSE >= best && found >= c->dual->rows / 3;
        close = settled ? close + 1 : 0;
        best = found > best ? found : best;
        c->centre[c->cuts] = centre;
        c->found[c->cuts] = found;
        cut(c, centre, direction);
        TSI_TRY(tsi_options_report(options, (double)c->cuts / MOST_CUTS));
    }
    estimate->depth = best;
    fit_box(estimate, c);
    return TSW_OK;
}

tsw_status tsi_estimate_greatest_depth(tsi_depth_estimate *estimate, const tsi_prepared_input *dual,
                                       const tsw_options *options) {
    cutting c = {.dual = dual, .point = tsi_allocate(dual->distinct, sizeof *c.point)};
    c.sectors = dual->distinct < MOST_SECTORS ? dual->distinct : MOST_SECTORS;
    c.gain = tsi_allocate((size_t)c.sectors + 1, sizeof *c.gain);
    *estimate = (tsi_depth_estimate){0};
    tsw_status status = TSW_ERR_MEMORY;
    if (c.point != NULL && c.gain != NULL) {
        const fenv_t callers = tsi_traps_suspend();
        status = place_points(&c) ? TSW_OK : cut_often(estimate, &c, options);
        if (status == TSW_OK && dual->coordinates.frame.spread &&
            estimate->depth < dual->rows / 3) {
            tsi_phase phase;
            estimate->boxed = false;
            status = tsi_estimate_skewed_depth(&estimate->depth, dual, c.point,
                                               tsi_phase_init(&phase, 1, 1, options));
        }
        tsi_traps_restore(&callers);
    }
    free(c.point);
    free(c.gain);
    return status;
}
