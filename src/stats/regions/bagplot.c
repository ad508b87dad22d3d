/* The bagplot of Rousseeuw, Ruts and Tukey, "The bagplot: a bivariate boxplot".
 *
 * Two depth regions hold at most half of the rows and more than half (bag.h). On each ray from the
 * median through a corner of either, the bag has a point between their borders, as far along as
 * half of the rows is between their counts. The bag is the convex hull of those points. The fence,
 * the outliers and the loop follow from it, all exactly.
 */
#include "base/memory.h"
#include "classics/hull.h"
#include "stats/regions/bag.h"
#include "stats/stats.h"

#define REGIONS_SHARE 0.9 /* of the time */

enum { PARTS = TSW_BAGPLOT_LOOP + 1, USUAL_FACTOR = 3 };
enum { REPORT_POINTS = 1 << 16, REPORT_CORNERS = 64 };

struct tsw_bagplot {
    uint64_t depth;
    tsi_polygon part[PARTS];
    uint32_t *outlier;
    uint32_t outliers;
    tsi_point_source corners;
};

static const tsi_triple *corner_at(const tsw_bagplot *bagplot, uint64_t index) {
    return &bagplot->part[tsi_index_high(index)].corner[tsi_index_low(index)].exact;
}

static tsw_status corner_q(const mpq_ptr *xy, void *bagplot, uint64_t index) {
    tsi_triple_get_q(xy[0], xy[1], corner_at(bagplot, index));
    return TSW_OK;
}

static tsw_status corner_d(double *xy, void *bagplot, uint64_t index) {
    tsi_triple_get_d(xy, corner_at(bagplot, index));
    return TSW_OK;
}

typedef struct construction {
    tsw_bagplot *result;
    tsi_prepared_input points;
    tsi_predicates predicates;
    tsi_bag_regions regions;
    tsi_triple exit, point; /* scratch */
    const tsw_options *options;
} construction;

/* from + share (to - from). `point` is neither of them. */
static void interpolate(tsi_triple *point, const tsi_triple *from, const tsi_triple *to,
                        mpq_srcptr share) {
    mpz_t from_weight;
    mpz_t to_weight;
    mpz_inits(from_weight, to_weight, NULL);
    mpz_sub(from_weight, mpq_denref(share), mpq_numref(share));
    mpz_mul(from_weight, from_weight, to->c[2]);
    mpz_mul(to_weight, mpq_numref(share), from->c[2]);
    for (int k = 0; k < 3; k++) {
        mpz_mul(point->c[k], from->c[k], from_weight);
        mpz_addmul(point->c[k], to->c[k], to_weight);
    }
    mpz_clears(from_weight, to_weight, NULL);
}

/* Each corner of the bag has a few times the digits of the median, which can have many. */
static tsw_status require_memory(const construction *c, uint32_t corners) {
    enum { BYTES_PER_LIMB = 64 * sizeof(mp_limb_t) };
    const uint64_t limbs = mpz_size(c->regions.median.corner->exact.c[2]) + 8;
    return tsi_require_memory(c->options, corners * limbs * BYTES_PER_LIMB);
}

/* Adds the bag's point on the ray through each corner of one region. */
static tsw_status add_rays(tsi_polygon *list, construction *c, int side, mpq_srcptr share) {
    const tsi_polygon *own = &c->regions.region[side];
    uint32_t edge = 0;
    tsw_status status = TSW_OK;
    for (uint32_t i = 0; i < own->corners && status == TSW_OK; i++) {
        const tsi_triple *corner = &own->corner[i].exact;
        tsi_polygon_exit(&c->exit, &edge, &c->regions.region[1 - side], &c->predicates,
                         c->regions.median.corner, &own->corner[i]);
        interpolate(&c->point, side == TSI_INNER ? corner : &c->exit,
                    side == TSI_INNER ? &c->exit : corner, share);
        tsi_polygon_add(list, &c->predicates, &c->point);
        status = i % REPORT_CORNERS == 0 ? tsi_options_report(c->options, REGIONS_SHARE) : status;
    }
    return status;
}

static tsw_status make_bag(construction *c) {
    const tsi_bag_regions *regions = &c->regions;
    const uint32_t corners =
        regions->region[TSI_INNER].corners + regions->region[TSI_OUTER].corners;
    mpq_t share;
    mpq_init(share);
    mpq_set_ui(share, c->points.rows / 2 - regions->rows[TSI_INNER],
               regions->rows[TSI_OUTER] - regions->rows[TSI_INNER]);
    mpq_canonicalize(share);
    tsi_polygon list = {0};
    tsw_status status = require_memory(c, corners);
    if (status == TSW_OK) {
        status = tsi_polygon_init(&list, corners + 1);
    }
    if (status == TSW_OK) {
        status = add_rays(&list, c, TSI_INNER, share);
    }
    if (status == TSW_OK) {
        status = add_rays(&list, c, TSI_OUTER, share);
    }
    if (status == TSW_OK) {
        tsi_polygon_add(&list, &c->predicates, &regions->median.corner->exact);
        status = tsi_polygon_hull(&c->result->part[TSW_BAGPLOT_BAG], &c->predicates, &list);
    }
    tsi_polygon_clear(&list);
    mpq_clear(share);
    return status;
}

static tsw_status make_fence(construction *c, mpq_srcptr factor) {
    const tsi_polygon *bag = &c->result->part[TSW_BAGPLOT_BAG];
    tsi_polygon *fence = &c->result->part[TSW_BAGPLOT_FENCE];
    const tsw_status status = tsi_polygon_init(fence, bag->corners);
    for (uint32_t i = 0; i < bag->corners && status == TSW_OK; i++) {
        interpolate(&c->point, &c->regions.median.corner->exact, &bag->corner[i].exact, factor);
        tsi_polygon_add(fence, &c->predicates, &c->point);
    }
    return status;
}

/* Lists the outliers. `inside` receives the other points, from left to right. */
static tsw_status find_outliers(construction *c, uint32_t *inside, uint32_t *count) {
    const tsi_lists *rows = &c->points.point_rows;
    tsw_bagplot *result = c->result;
    result->outlier = tsi_allocate(c->points.rows, sizeof *result->outlier);
    tsw_status status = result->outlier != NULL ? TSW_OK : TSW_ERR_MEMORY;
    for (uint32_t p = 0; p < c->points.distinct && status == TSW_OK; p++) {
        if (tsi_polygon_holds(&result->part[TSW_BAGPLOT_FENCE], &c->predicates, p)) {
            inside[(*count)++] = p;
        } else {
            for (uint32_t i = 0; i < tsi_lists_size(rows, p); i++) {
                result->outlier[result->outliers++] = tsi_lists_items(rows, p)[i];
            }
        }
        if (p % REPORT_POINTS == 0) {
            const double done = (double)p / c->points.distinct;
            status = tsi_options_report(c->options, REGIONS_SHARE + (1 - REGIONS_SHARE) * done);
        }
    }
    if (status == TSW_OK) {
        tsi_sort_ascending(result->outlier, result->outliers);
    }
    return status;
}

static int turn(void *predicates, uint32_t p, uint32_t q, uint32_t r) {
    return tsi_points_turn(predicates, p, q, r);
}

/* Only the few points on the hull of the rows become exact corners. */
static tsw_status make_loop(construction *c, const uint32_t *inside, uint32_t count) {
    const tsi_polygon *bag = &c->result->part[TSW_BAGPLOT_BAG];
    uint32_t *hull = tsi_allocate(count, 2 * sizeof *hull);
    if (hull == NULL) {
        return TSW_ERR_MEMORY;
    }
    const uint32_t size = tsi_hull(hull, inside, count, turn, &c->predicates);
    tsi_polygon list;
    tsw_status status = tsi_polygon_init(&list, size + bag->corners);
    for (uint32_t i = 0; i < size + bag->corners && status == TSW_OK; i++) {
        tsi_polygon_add(&list, &c->predicates,
                        i < size ? tsi_exact_point(&c->point, &c->predicates, hull[i])
                                 : &bag->corner[i - size].exact);
    }
    if (status == TSW_OK) {
        status = tsi_polygon_hull(&c->result->part[TSW_BAGPLOT_LOOP], &c->predicates, &list);
    }
    tsi_polygon_clear(&list);
    free(hull);
    return status;
}

static tsw_status construct(construction *c, const tsw_input *points, mpq_srcptr factor) {
    tsi_phase phase;
    tsw_status status = tsi_prepare_points(&c->points, points, c->options);
    if (status == TSW_OK) {
        status = tsi_predicates_init(&c->predicates, &c->points.coordinates);
    }
    if (status == TSW_OK) {
        status = tsi_bag_regions_init(&c->regions, &c->points, &c->predicates,
                                      tsi_phase_init(&phase, 0, REGIONS_SHARE, c->options));
    }
    if (status == TSW_OK) {
        status = make_bag(c);
    }
    if (status == TSW_OK) {
        status = make_fence(c, factor);
    }
    if (status != TSW_OK) {
        return status;
    }
    c->result->depth = c->regions.depth;
    c->result->part[TSW_BAGPLOT_MEDIAN] = c->regions.median;
    c->regions.median = (tsi_polygon){0};
    uint32_t count = 0;
    uint32_t *inside = tsi_allocate(c->points.distinct, sizeof *inside);
    status = inside != NULL ? find_outliers(c, inside, &count) : TSW_ERR_MEMORY;
    if (status == TSW_OK) {
        status = make_loop(c, inside, count);
    }
    free(inside);
    return status;
}

/* The caller's fraction need not be in lowest terms. */
static tsw_status read_factor(mpq_ptr factor, mpq_srcptr given) {
    mpq_set_ui(factor, USUAL_FACTOR, 1);
    const tsw_status status = given != NULL ? tsi_rational_check(given) : TSW_OK;
    if (given == NULL || status != TSW_OK) {
        return status;
    }
    mpq_set_num(factor, mpq_numref(given));
    mpq_set_den(factor, mpq_denref(given));
    mpq_canonicalize(factor);
    return mpq_cmp_ui(factor, 1, 1) >= 0 ? TSW_OK : TSW_ERR_ARGUMENT;
}

tsw_status tsw_bagplot_new(tsw_bagplot **bagplot, const tsw_input *points, mpq_srcptr factor,
                           const tsw_options *options) {
    if (bagplot == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    construction c = {.options = options};
    mpq_t inflation;
    mpq_init(inflation);
    tsi_triple_init(&c.exit);
    tsi_triple_init(&c.point);
    tsw_status status = tsi_are_points(points) ? read_factor(inflation, factor) : TSW_ERR_ARGUMENT;
    status = status == TSW_OK && points->rows == 0 ? TSW_ERR_UNDETERMINED : status;
    if (status == TSW_OK) {
        c.result = tsi_allocate(1, sizeof *c.result);
        status = c.result != NULL ? construct(&c, points, inflation) : TSW_ERR_MEMORY;
    }
    tsi_bag_regions_clear(&c.regions);
    tsi_predicates_clear(&c.predicates);
    tsi_prepared_clear(&c.points);
    tsi_triple_clear(&c.exit);
    tsi_triple_clear(&c.point);
    mpq_clear(inflation);
    *bagplot = status == TSW_OK ? c.result : NULL;
    if (status == TSW_OK) {
        static const tsi_point_type type = {corner_q, corner_d, NULL};
        c.result->corners = (tsi_point_source){&type, c.result, 2};
    } else {
        tsw_bagplot_free(c.result);
    }
    return status;
}

void tsw_bagplot_free(tsw_bagplot *bagplot) {
    if (bagplot != NULL) {
        for (int part = 0; part < PARTS; part++) {
            tsi_polygon_clear(&bagplot->part[part]);
        }
        free(bagplot->outlier);
        free(bagplot);
    }
}

uint64_t tsw_bagplot_depth(const tsw_bagplot *bagplot) {
    return bagplot != NULL ? bagplot->depth : 0;
}

uint32_t tsw_bagplot_corners(const tsw_bagplot *bagplot, tsw_bagplot_part part) {
    return bagplot != NULL && (uint32_t)part < PARTS ? bagplot->part[part].corners : 0;
}

tsw_point tsw_bagplot_corner(const tsw_bagplot *bagplot, tsw_bagplot_part part, uint32_t corner) {
    return corner < tsw_bagplot_corners(bagplot, part)
               ? tsi_point_of(&bagplot->corners, tsi_index_of(part, corner))
               : tsi_no_point(TSW_ERR_ARGUMENT);
}

uint32_t tsw_bagplot_outliers(uint32_t *rows, uint32_t room, const tsw_bagplot *bagplot) {
    const uint32_t count = bagplot != NULL ? bagplot->outliers : 0;
    for (uint32_t i = 0; rows != NULL && count <= room && i < count; i++) {
        rows[i] = bagplot->outlier[i];
    }
    return count;
}
