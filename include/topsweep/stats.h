/* Robust statistics of an input of kind TSW_POINTS. Each row is an observation, so a repeated point
 * counts as often as it occurs. Below, n is the number of rows.
 *
 * All long calls here use the threads of their options. tsw_lms, the Tukey median, contours of
 * chosen depths and the bagplot also have TSW_METHOD_SEARCH, which is the default on all but small
 * inputs. It proves most of the O(n^2) sweep irrelevant, and typically takes O(n log n) time. */
#ifndef TOPSWEEP_STATS_H
#define TOPSWEEP_STATS_H

#include <topsweep/input.h>
#include <topsweep/options.h>

/* --- Least median of squares --- */

/* The line y = slope x + intercept whose h-th smallest absolute residual is least, and that
 * residual. h is 1 to n, or 0 for (n + 1) / 2. TSW_ERR_UNDETERMINED unless two rows differ in x.
 *
 * Some best lines have two rows of different x on one edge of their strip, the band that reaches
 * `residual` above and below. Of those, this is the one with the least slope, and then the least
 * intercept. At most O(n^2) time, and O(n) memory. */
TSW_API tsw_status tsw_lms(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual,
                           const tsw_input *points, uint32_t h, const tsw_options *options);
TSW_API tsw_status tsw_lms_q(mpq_ptr slope, mpq_ptr intercept, mpq_ptr residual,
                             const tsw_input *points, uint32_t h, const tsw_options *options);
TSW_API tsw_status tsw_lms_d(double *slope, double *intercept, double *residual,
                             const tsw_input *points, uint32_t h, const tsw_options *options);
TSW_API tsw_status tsw_lms_str(char **slope, char **intercept, char **residual,
                               const tsw_input *points, uint32_t h, uint32_t digits,
                               const tsw_options *options);

/* --- Depth --- */

typedef enum tsw_depth {
    TSW_DEPTH_TUKEY = 1, /* the fewest rows in a closed half-plane through the point */
    TSW_DEPTH_SIMPLICIAL /* the triples of rows whose closed convex hull, flat or not, holds it */
} tsw_depth;

/* Simplicial depths of this many rows fit in 64 bits. A later release may raise the limit. */
#define TSW_MAX_SIMPLICIAL_ROWS 4000000

/* Fills `depths` with a value for each row of `queries`, also of kind TSW_POINTS, in O(n log n)
 * each. If `queries` is NULL, the rows of `points` are meant; their Tukey depths take O(n^2) in
 * all. `depths` may be NULL if there is nothing to fill. */
TSW_API tsw_status tsw_depths(uint64_t *depths, const tsw_input *points, tsw_depth kind,
                              const tsw_input *queries, const tsw_options *options);

/* The greatest depth in the whole plane, and a point that has it. TSW_ERR_UNDETERMINED for n = 0.
 *
 * Tukey       The centroid of the deepest region: of its area, or the middle of a segment.
 *             O(n) memory, and at most O(n^2) time unless deep regions have very many corners.
 * Simplicial  The leftmost deepest point; with n < 3 all depths are 0, and it is the leftmost row.
 *             O(N^4) time and O(N^2) memory for N distinct points, up to TSW_MAX_GRAPH_POINTS. */
TSW_API tsw_status tsw_median(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                              tsw_depth kind, const tsw_options *options);
TSW_API tsw_status tsw_median_q(uint64_t *depth, mpq_ptr x, mpq_ptr y, const tsw_input *points,
                                tsw_depth kind, const tsw_options *options);
TSW_API tsw_status tsw_median_d(uint64_t *depth, double xy[2], const tsw_input *points,
                                tsw_depth kind, const tsw_options *options);
TSW_API tsw_status tsw_median_str(uint64_t *depth, char **x, char **y, const tsw_input *points,
                                  tsw_depth kind, uint32_t digits, const tsw_options *options);

/* --- Tukey depth contours --- */

/* A list of regions. That of depth k holds the points of Tukey depth k or more: it is a convex
 * polygon, a segment, a point or empty. */
typedef struct tsw_contours tsw_contours;

/* The regions of `count` depths, each at least 1, in the order given. If `depths` is NULL and
 * `count` is 0, those of depth 1, 2, ... up to the last that is not empty. At most O(n^2). */
TSW_API tsw_status tsw_contours_new(tsw_contours **contours, const tsw_input *points,
                                    const uint32_t *depths, uint32_t count,
                                    const tsw_options *options);
TSW_API void tsw_contours_free(tsw_contours *contours);

/* The number of regions in the list, and the depth of region i. */
TSW_API uint32_t tsw_contours_count(const tsw_contours *contours);
TSW_API uint32_t tsw_contours_depth(const tsw_contours *contours, uint32_t i);

/* The number of corners of region i: 0 if it is empty, 1 for a point, 2 for a segment. */
TSW_API uint32_t tsw_contours_corners(const tsw_contours *contours, uint32_t i);

/* Corners run counter-clockwise from the leftmost, and no three are collinear. They are computed
 * when asked for: exactly, or correctly rounded. */
TSW_API tsw_point tsw_contours_corner(const tsw_contours *contours, uint32_t i, uint32_t corner);
TSW_API tsw_status tsw_contours_corner_q(mpq_ptr x, mpq_ptr y, const tsw_contours *contours,
                                         uint32_t i, uint32_t corner);
TSW_API tsw_status tsw_contours_corner_d(double xy[2], const tsw_contours *contours, uint32_t i,
                                         uint32_t corner);
TSW_API tsw_status tsw_contours_corner_str(char **x, char **y, const tsw_contours *contours,
                                           uint32_t i, uint32_t corner, uint32_t digits);

/* The centroid of region i, as for tsw_median. TSW_ERR_UNDETERMINED if the region is empty. */
TSW_API tsw_point tsw_contours_centroid(const tsw_contours *contours, uint32_t i);
TSW_API tsw_status tsw_contours_centroid_q(mpq_ptr x, mpq_ptr y, const tsw_contours *contours,
                                           uint32_t i);
TSW_API tsw_status tsw_contours_centroid_d(double xy[2], const tsw_contours *contours, uint32_t i);
TSW_API tsw_status tsw_contours_centroid_str(char **x, char **y, const tsw_contours *contours,
                                             uint32_t i, uint32_t digits);

/* --- The bagplot --- */

/* The bivariate boxplot of Rousseeuw, Ruts and Tukey. */
typedef struct tsw_bagplot tsw_bagplot;

/* Each part is a convex polygon, a segment or a point, and the median, the bag, the loop and the
 * fence each lie within the next. */
typedef enum tsw_bagplot_part {
    TSW_BAGPLOT_MEDIAN, /* the Tukey median, as from tsw_median: one corner */
    TSW_BAGPLOT_BAG,    /* lies between the two depth regions that come closest to half the rows */
    TSW_BAGPLOT_FENCE,  /* the bag, inflated about the median by the factor */
    TSW_BAGPLOT_LOOP    /* the convex hull of the bag and of the rows that are no outliers */
} tsw_bagplot_part;

/* Computes a bagplot, and releases it. `factor` is at least 1, or NULL for the usual 3; as text it
 * is an exact decimal or fraction. TSW_ERR_UNDETERMINED for n = 0. At most O(n^2) time. */
TSW_API tsw_status tsw_bagplot_new(tsw_bagplot **bagplot, const tsw_input *points,
                                   mpq_srcptr factor, const tsw_options *options);
TSW_API tsw_status tsw_bagplot_new_q(tsw_bagplot **bagplot, const tsw_input *points,
                                     mpq_srcptr factor, const tsw_options *options);
TSW_API tsw_status tsw_bagplot_new_d(tsw_bagplot **bagplot, const tsw_input *points, double factor,
                                     const tsw_options *options);
TSW_API tsw_status tsw_bagplot_new_str(tsw_bagplot **bagplot, const tsw_input *points,
                                       const char *factor, const tsw_options *options);
TSW_API void tsw_bagplot_free(tsw_bagplot *bagplot);

/* The Tukey depth of the median. */
TSW_API uint64_t tsw_bagplot_depth(const tsw_bagplot *bagplot);

/* The number of corners of a part: 1 for a point, 2 for a segment. */
TSW_API uint32_t tsw_bagplot_corners(const tsw_bagplot *bagplot, tsw_bagplot_part part);

/* A corner of a part, exactly or correctly rounded. Corners run counter-clockwise from the
 * leftmost, and no three are collinear. */
TSW_API tsw_point tsw_bagplot_corner(const tsw_bagplot *bagplot, tsw_bagplot_part part,
                                     uint32_t corner);
TSW_API tsw_status tsw_bagplot_corner_q(mpq_ptr x, mpq_ptr y, const tsw_bagplot *bagplot,
                                        tsw_bagplot_part part, uint32_t corner);
TSW_API tsw_status tsw_bagplot_corner_d(double xy[2], const tsw_bagplot *bagplot,
                                        tsw_bagplot_part part, uint32_t corner);
TSW_API tsw_status tsw_bagplot_corner_str(char **x, char **y, const tsw_bagplot *bagplot,
                                          tsw_bagplot_part part, uint32_t corner, uint32_t digits);

/* Lists the outliers, the rows strictly outside the fence, ascending. */
TSW_API uint32_t tsw_bagplot_outliers(uint32_t *rows, uint32_t room, const tsw_bagplot *bagplot);

#endif
