/* The estimate comes from cutting planes. The emptiest half-plane through a point holds no deeper
 * point. So a polygon that holds the deepest points can be cut through its centroid again and
 * again, and loses about half of its area each time. */
#include "stats/regions/depth_guess.h"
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
    status = status == TSW_OK ? tsw_depths(depth, points, TSW_DEPTH_TUKEY, guess, options) : status;
    mpq_clears(middle[0], middle[1], NULL);
    tsw_input_free(guess);
    free(order);
    return status;
}

enum { MOST_CUTS = 96, BOX_SAMPLE = 64, MOST_SECTORS = 1 << 17 };

enum { CLOSE = 12, CLOSE_CUTS = 6 }; /* it ends when so many cuts in turn are within so many rows */

typedef struct xy {
    double x, y;
} xy;

typedef struct cutting {
    const tsi_prepared_input *dual;
    xy *point; /* by line: the rows, in the approximate frame */
    int32_t *gain;
    uint32_t sectors;
    xy corner[4 + MOST_CUTS];
    uint32_t corners;
    xy centre[MOST_CUTS]; /* of each cut, and the depth there */
    uint32_t found[MOST_CUTS];
    uint32_t cuts;
} cutting;

static void place_points(cutting *c) {
    const uint32_t count = c->dual->distinct;
    for (uint32_t i = 0; i < count; i++) {
        const double *line = c->dual->coordinates.line[i].c;
        const double weight = line[1] > 0x1p-100 ? line[1] : 0x1p-100;
        c->point[i] = (xy){-line[0] / weight, -line[2] / weight};
    }
    xy low = c->point[0];
    xy high = low;
    for (uint64_t i = 0; i < BOX_SAMPLE; i++) {
        const xy p = c->point[(2 * i + 1) * count / (2 * (uint64_t)BOX_SAMPLE)];
        low = i == 0 ? p : (xy){fmin(low.x, p.x), fmin(low.y, p.y)};
        high = i == 0 ? p : (xy){fmax(high.x, p.x), fmax(high.y, p.y)};
    }
    c->corner[0] = low;
    c->corner[1] = (xy){high.x, low.y};
    c->corner[2] = high;
    c->corner[3] = (xy){low.x, high.y};
    c->corners = 4;
}

/* False once the polygon has no area left. */
static bool find_centroid(xy *centre, const cutting *c) {
    const xy *corner = c->corner;
    xy sum = {0, 0};
    double total = 0;
    for (uint32_t i = 2; i < c->corners; i++) {
        const xy a = {corner[i - 1].x - corner->x, corner[i - 1].y - corner->y};
        const xy b = {corner[i].x - corner->x, corner[i].y - corner->y};
        const double area = fabs(a.x * b.y - a.y * b.x);
        sum = (xy){sum.x + area * (a.x + b.x), sum.y + area * (a.y + b.y)};
        total += 3 * area;
    }
    if (total <= 0x1p-200) {
        return false;
    }
    *centre = (xy){corner->x + sum.x / total, corner->y + sum.y / total};
    return true;
}

/* Turns a line about the centre, with the direction (1 - |t|, t) for t from -1 to 1, one sector at
 * a time. Returns the fewest rows on one side, and the direction that has them on its right. */
static uint32_t emptiest_side(xy *direction, cutting *c, xy centre) {
    const int64_t rows = c->dual->rows;
    const double half = c->sectors / 2.0;
    int64_t left = 0;
    memset(c->gain, 0, ((size_t)c->sectors + 1) * sizeof *c->gain);
    for (uint32_t i = 0; i < c->dual->distinct; i++) {
        const xy d = {c->point[i].x - centre.x, c->point[i].y - centre.y};
        const double t = d.y / copysign(fabs(d.x) + fabs(d.y) + 0x1p-300, d.x);
        const int32_t weight = (int32_t)tsi_lists_size(&c->dual->line_rows, i);
        const int32_t ahead = weight * (signbit(d.x) == 0);
        left += ahead;
        c->gain[(uint32_t)((t + 1) * half)] += weight - 2 * ahead;
    }
    int64_t fewest = rows + 1;
    for (uint32_t sector = 0; sector < c->sectors; left += c->gain[sector++]) {
        if (left < fewest || rows - left < fewest) {
            const double t = sector / half - 1;
            const double sign = left < rows - left ? -1 : 1;
            fewest = left < rows - left ? left : rows - left;
            *direction = (xy){sign * (1 - fabs(t)), sign * t};
        }
    }
    return (uint32_t)fewest;
}

/* Keeps the part of the polygon on the left of a line. */
static void cut(cutting *c, xy centre, xy direction) {
    enum { ROOM = sizeof c->corner / sizeof *c->corner };
    xy kept[2 * ROOM];
    uint32_t count = 0;
    for (uint32_t i = 0; i < c->corners; i++) {
        const xy a = c->corner[i];
        const xy b = c->corner[(i + 1) % c->corners];
        const double from = direction.x * (a.y - centre.y) - direction.y * (a.x - centre.x);
        const double to = direction.x * (b.y - centre.y) - direction.y * (b.x - centre.x);
        if (from >= 0) {
            kept[count++] = a;
        }
        if ((from >= 0) != (to >= 0)) {
            const double share = from / (from - to);
            kept[count++] = (xy){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
        }
    }
    c->corners = count < ROOM ? count : ROOM;
    memcpy(c->corner, kept, c->corners * sizeof *kept);
}

/* Twice the box of the centres that were nearly the deepest. */
static void fit_box(tsi_depth_estimate *estimate, const cutting *c) {
    enum { NEARLY = 3 * CLOSE };
    const double far = 0x1p50;
    xy low = {far, far};
    xy high = {-far, -far};
    for (uint32_t i = 0; i < c->cuts; i++) {
        if (c->found[i] + NEARLY >= estimate->depth) {
            low = (xy){fmin(low.x, c->centre[i].x), fmin(low.y, c->centre[i].y)};
            high = (xy){fmax(high.x, c->centre[i].x), fmax(high.y, c->centre[i].y)};
        }
    }
    const xy margin = {(high.x - low.x) / 2, (high.y - low.y) / 2};
    estimate->boxed =
        margin.x > 0 && margin.y > 0 && fmin(low.x, low.y) > -far && fmax(high.x, high.y) < far;
    estimate->box = (tsi_line_box){{low.x - margin.x, high.x + margin.x},
                                   {low.y - margin.y, high.y + margin.y}};
}

tsw_status tsi_estimate_greatest_depth(tsi_depth_estimate *estimate, const tsi_prepared_input *dual,
                                       const tsw_options *options) {
    cutting c = {.dual = dual, .point = tsi_allocate(dual->distinct, sizeof *c.point)};
    c.sectors = dual->distinct < MOST_SECTORS ? dual->distinct : MOST_SECTORS;
    c.gain = tsi_allocate((size_t)c.sectors + 1, sizeof *c.gain);
    tsw_status status = c.point != NULL && c.gain != NULL ? TSW_OK : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        place_points(&c);
    }
    uint32_t best = 0;
    xy centre;
    for (uint32_t close = 0;
         status == TSW_OK && c.cuts < MOST_CUTS && close < CLOSE_CUTS && find_centroid(&centre, &c);
         c.cuts++) {
        xy direction = {0, 0};
        const uint32_t found = emptiest_side(&direction, &c, centre);
        /* Some point has a third of the rows on each side, so less is no reason to stop. */
        const bool settled = found <= best + 1 && found + CLOSE >= best && found >= dual->rows / 3;
        close = settled ? close + 1 : 0;
        best = found > best ? found : best;
        c.centre[c.cuts] = centre;
        c.found[c.cuts] = found;
        cut(&c, centre, direction);
        status = tsi_options_report(options, (double)c.cuts / MOST_CUTS);
    }
    estimate->depth = best;
    fit_box(estimate, &c);
    free(c.point);
    free(c.gain);
    return status;
}
