/* Numbered lines and points, prepared once so that tests on them are fast, and those tests.
 *
 * Both are homogeneous triples. A point is (X, Y, W) with W > 0. A line is (A, B, C), with
 * A X + B Y + C W > 0 above it: B > 0, or B = 0 and A < 0. Each is held in up to three forms, one
 * for each stage. The approximate and the small form have coordinate frames of their own, which
 * keep every sign; only the exact form is in the user's coordinates.
 *
 * A geometry is immutable and shared. Tests go through a judge, which belongs to one thread.
 */
#ifndef TSW_PREDICATES_GEOMETRY_H
#define TSW_PREDICATES_GEOMETRY_H

#include "base/verify.h"
#include "predicates/filter.h"
#include "predicates/number.h"
#include "predicates/triple.h"
#include <topsweep/predicates.h>

/* The frame of the approximate forms: coefficient k of a line is its product with basis[k], times
 * 2^shift[k]. The basis is a direction to the right, the direction up, and an origin. */
typedef struct tsw_frame {
    tsw_triple basis[3];
    int32_t shift[3];
    bool plain; /* the basis is the identity */
} tsw_frame;

typedef struct tsw_geometry {
    uint32_t lines, points;
    uint32_t corners; /* of the regular polygon; 0 for rational input */
    tsw_frame frame;
    tsw_approx *line, *point;
    bool rounded;              /* each line was rounded from its exact form */
    tsw_small *small_line;     /* NULL unless all fit */
    int32_t (*small_point)[2]; /* likewise */
    bool tiny;                 /* a determinant of three small lines is exact in doubles */
    bool exact_quotients;     /* their crossings' coordinates differ even when rounded to doubles */
    tsw_triple *exact_line;   /* NULL where lines are made from their ends on demand */
    uint32_t (*ends)[2];      /* line -> its left and right point; NULL for whole lines */
    tsw_number *const *table; /* the input's numbers, which may move as it grows */
    uint32_t *source;         /* point -> which pair of numbers it is, or which corner */
} tsw_geometry;

/* The x and y of a point of rational input. */
static inline const tsw_number *tsw_point_numbers(const tsw_geometry *geometry, uint32_t point) {
    return &(*geometry->table)[2 * (size_t)geometry->source[point]];
}

/* A place in the plane: the crossing of two lines, or, if `steep` is TSW_NONE, point `shallow`. */
typedef struct tsw_site {
    uint32_t shallow, steep;
} tsw_site;

static inline tsw_site tsw_point_site(uint32_t point) {
    return (tsw_site){point, TSW_NONE};
}

/* --- Building. Start from tsw_geometry_init; after a failure, just clear. --- */

void tsw_geometry_init(tsw_geometry *geometry);
void tsw_geometry_clear(tsw_geometry *geometry);

/* Takes over `lines`: reduced, directed, and sorted by slope. */
tsw_status tsw_geometry_set_lines(tsw_geometry *geometry, tsw_triple *lines, uint32_t count);

/* Takes over `source`: distinct points from left to right, as pairs of numbers in *table. */
tsw_status tsw_geometry_set_points(tsw_geometry *geometry, tsw_number *const *table,
                                   uint32_t *source, uint32_t count);

/* The corners of the regular polygon, from left to right. */
tsw_status tsw_geometry_set_ngon(tsw_geometry *geometry, uint32_t corners);

/* Takes over `ends`, and makes a line from each two points. With `rounded`, which the topological
 * sweep needs, that costs GMP work for each line. A line with equal ends is never to be tested. */
tsw_status tsw_geometry_join(tsw_geometry *geometry, uint32_t (*ends)[2], uint32_t count,
                             bool rounded);

/* --- Tests. Each returns a sign, exactly, and cannot fail. --- */

typedef struct tsw_cosines tsw_cosines;

typedef struct tsw_judge {
    const tsw_geometry *geometry;
    uint64_t decided[3]; /* by tsw_stage */
    tsw_triple operand[3], factor[2], end[2];
    mpz_t value;
    mpq_t coordinate[3];
    tsw_cosines *cosines; /* of the regular polygon */
} tsw_judge;

/* After a failure there is nothing to clear. Clearing a zeroed judge does nothing. */
tsw_status tsw_judge_init(tsw_judge *judge, const tsw_geometry *geometry);
void tsw_judge_clear(tsw_judge *judge);

/* The slope of a, less that of b. */
int tsw_slope_compare(tsw_judge *judge, uint32_t a, uint32_t b);

/* The determinant of three lines: 0 if they are concurrent or all parallel. If b is less steep than
 * c, it is positive when their crossing is above a. */
int tsw_lines_determinant(tsw_judge *judge, uint32_t a, uint32_t b, uint32_t c);

/* Along line l, which is parallel to neither: where it meets a, less where it meets b. */
int tsw_crossings_compare(tsw_judge *judge, uint32_t l, uint32_t a, uint32_t b);

/* Positive if the site is above the line. */
int tsw_site_side(tsw_judge *judge, tsw_site site, uint32_t line);

/* The same for a point, with the first stage inline. */
static inline int tsw_point_side(tsw_judge *judge, uint32_t point, uint32_t line) {
    const int sign = tsw_filter_dot(&judge->geometry->point[point], &judge->geometry->line[line]);
    if (sign == TSW_UNSURE || TSW_VERIFYING) {
        return tsw_site_side(judge, tsw_point_site(point), line);
    }
    judge->decided[TSW_STAGE_FILTER]++;
    return sign;
}

/* Positive if points p, q and r turn left. */
int tsw_points_turn(tsw_judge *judge, uint32_t p, uint32_t q, uint32_t r);

/* Coordinate `axis` (0 for x, 1 for y) of a, less that of b. */
int tsw_site_compare_axis(tsw_judge *judge, tsw_site a, tsw_site b, int axis);

/* Negative if a comes first from left to right. */
int tsw_site_compare(tsw_judge *judge, tsw_site a, tsw_site b);

/* Bounds on the site's x in the approximate frame: sites with disjoint spans need no other test. */
static inline tsw_span tsw_site_span(const tsw_geometry *geometry, tsw_site site) {
    return site.steep == TSW_NONE ? tsw_filter_point_span(&geometry->point[site.shallow])
                                  : tsw_filter_crossing_span(&geometry->line[site.shallow],
                                                             &geometry->line[site.steep]);
}

/* tsw_site_compare for a caller who keeps the spans. */
static inline int tsw_site_compare_within(tsw_judge *judge, tsw_site a, tsw_span a_span, tsw_site b,
                                          tsw_span b_span) {
    const int sign = tsw_filter_spans(a_span, b_span);
    if (sign == TSW_UNSURE || TSW_VERIFYING) {
        return tsw_site_compare(judge, a, b);
    }
    judge->decided[TSW_STAGE_FILTER]++;
    return sign;
}

/* A line for a first stage that is written out in a hot loop: small integers if `integer`. */
static inline void tsw_line_get_d(double c[3], const tsw_geometry *geometry, uint32_t line,
                                  bool integer) {
    for (int k = 0; k < 3; k++) {
        c[k] = integer ? (double)geometry->small_line[line].c[k] : geometry->line[line].c[k];
    }
}

/* Roughly where a site is in the approximate frame: a hint, never a ground for a decision. */
void tsw_site_estimate(double xy[2], const tsw_geometry *geometry, tsw_site site);

/* --- Any rational point, prepared for tests against the lines and sites. --- */

typedef struct tsw_probe {
    tsw_triple exact;
    tsw_approx approx;
} tsw_probe;

void tsw_probe_init(tsw_probe *probe);
void tsw_probe_clear(tsw_probe *probe);
void tsw_probe_set(tsw_probe *probe, tsw_judge *judge, mpq_srcptr x, mpq_srcptr y);

/* As tsw_site_side and tsw_site_compare, with the probe as the first site. */
int tsw_probe_side(tsw_judge *judge, const tsw_probe *probe, uint32_t line);
int tsw_probe_compare(tsw_judge *judge, const tsw_probe *probe, tsw_site site);

/* As tsw_points_turn, with the probe as the first point. Not for a regular polygon. */
int tsw_probe_turn(tsw_judge *judge, const tsw_probe *probe, uint32_t q, uint32_t r);

/* --- Coordinates, as the tsw_vertex_point_ functions give them. These check their outputs for
 * NULL. --- */

tsw_status tsw_site_point_q(mpq_ptr x, mpq_ptr y, tsw_judge *judge, tsw_site site);
tsw_status tsw_site_point_d(double xy[2], tsw_judge *judge, tsw_site site);
tsw_status tsw_site_point_fr(mpfr_ptr x, mpfr_ptr y, tsw_judge *judge, tsw_site site,
                             mpfr_rnd_t rounding);
tsw_status tsw_site_point_str(char **x, char **y, tsw_judge *judge, tsw_site site, uint32_t digits);

#endif
