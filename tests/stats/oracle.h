/* The statistics by their definitions, on GMP alone. */
#ifndef TESTS_STATS_ORACLE_H
#define TESTS_STATS_ORACLE_H

#include "tests/support/expect.h"
#include "tests/support/rows.h"
#include <topsweep.h>

enum { SAMPLE_MAX = 64 };

typedef struct spot {
    mpq_t x, y;
} spot;

typedef struct sample {
    uint32_t n;
    spot row[SAMPLE_MAX];
} sample;

void spot_init(spot *p);
void spot_clear(spot *p);

/* Negative if a comes first by x, then by y. */
int spot_compare(const spot *a, const spot *b);

/* A copy of up to SAMPLE_MAX points. */
void sample_init(sample *s, const test_rows *rows);
void sample_clear(sample *s);

typedef struct strip {
    mpq_t slope, intercept, residual;
} strip;

void strip_init(strip *s);
void strip_clear(strip *s);

/* Tries the slope of every two rows. False if there is none. */
bool brute_lms(strip *best, const sample *s, uint32_t h);

typedef struct depth_pair {
    uint64_t tukey, simplicial;
} depth_pair;

depth_pair brute_depths(const sample *s, const spot *query);

/* The rows and every point where two lines through rows cross, each once, from left to right. Every
 * corner of a region of either depth is among them. */
typedef struct survey {
    size_t count;
    spot *place;
    depth_pair *depth;
} survey;

void survey_init(survey *v, const sample *s);
void survey_clear(survey *v);

/* Fills `hull`, which has room for v->count + 1, with the corners of the convex hull of the places
 * of Tukey depth k or more, counter-clockwise from the leftmost. Returns their number. */
size_t survey_region(const spot **hull, const survey *v, uint64_t k);

/* Of at least one corner. */
void brute_centroid(spot *centroid, const spot *const *corner, size_t count);

#endif
