/* The last stage for the regular N-gon, whose coordinates are irrational.
 *
 * Every entry of a corner or a chord is the cosine of a multiple of pi / 2N. MPFR computes these as
 * integers, in units of 2^-P. A test is a sum of at most 8 products of d <= 4 cosines, perhaps with
 * integer factors below 2^h. docs/predicates.md proves that its error is below 2^((d - 1) P + 7 +
 * h) units, and that with P >= (7 + h) D + 8, where D is the degree of cos(pi / 2N), only a true
 * zero comes out that small.
 */
#ifndef TSW_PREDICATES_POLYGON_H
#define TSW_PREDICATES_POLYGON_H

#include "predicates/geometry.h"

tsw_cosines *tsw_cosines_new(uint32_t corners);
void tsw_cosines_free(tsw_cosines *cosines);

/* Sets P, and returns what it was. At first it is decisive for h = 0. */
uint64_t tsw_polygon_set_precision(tsw_judge *judge, uint64_t bits);

void tsw_polygon_point(tsw_triple *corner, tsw_judge *judge, uint32_t point);
void tsw_polygon_line(tsw_triple *chord, tsw_judge *judge, uint32_t line);
bool tsw_polygon_within_error(const tsw_judge *judge, mpz_srcptr value, uint32_t degree,
                              uint64_t height);

/* As tsw_lines_determinant. */
int tsw_polygon_determinant(tsw_judge *judge, uint32_t a, uint32_t b, uint32_t c);

/* The sign of the product of an integer triple and a site, or the line `site.steep` if
 * `site.shallow` is TSW_NONE. Uses judge->operand[0]. */
int tsw_polygon_dot(tsw_judge *judge, const tsw_triple *integers, tsw_site site);

/* The sign of the site's coordinate, less a fraction whose denominator is positive. */
int tsw_polygon_compare(tsw_judge *judge, tsw_site site, int axis, mpz_srcptr numerator,
                        mpz_srcptr denominator);

/* A fraction that rounds as the site's coordinate does, in any direction, to `places` significant
 * digits in base 2 or 10. */
void tsw_polygon_stand_in(mpq_ptr value, tsw_judge *judge, tsw_site site, int axis, uint32_t base,
                          uint64_t places);

#endif
