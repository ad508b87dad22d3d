/* What is promised of rounded features, checked by trying all pairs of sides. */
#ifndef TEST_OVERLAY_ROUNDED_H
#define TEST_OVERLAY_ROUNDED_H

#include "tests/overlay/sample.h"

/* Both ends of each side, and then all crossings. Some may be equal. */
place *vertices_of(size_t *count, const figure *f);
void places_free(place *places, size_t count);

void expect_within_an_ulp(double rounded, mpq_srcptr exact);

/* Sides meet only at shared ends, or coincide; and each owner is a valid multipolygon, or a line.
 */
void expect_valid_figure(const figure *f);

/* The features are valid as doubles and as text, and within half an ulp of the exact ones. */
void expect_rounded(const tsw_features *rounded, const tsw_features *exact);

/* The features are the exact ones, routed through the pixels of all vertices of the sample. */
void expect_snap_rounded(const tsw_features *rounded, const tsw_features *exact, const sample *s,
                         const char *grid);

/* Is a coordinate more than 2^24 steps from 0? Below that, no grid may be refused. */
bool is_finer_than_doubles(const sample *s, const char *grid);

#endif
