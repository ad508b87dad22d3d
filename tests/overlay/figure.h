/* Directed segments in fractions, and plain geometry on them. It shares no code with the library.
 */
#ifndef TEST_OVERLAY_FIGURE_H
#define TEST_OVERLAY_FIGURE_H

#include "tests/support/expect.h"
#include <topsweep.h>

typedef struct place {
    mpq_t c[2];
} place;

void place_init(place *p);
void place_clear(place *p);
void place_set(place *p, const place *from);
bool place_equal(const place *p, const place *q);

/* Positive if they turn left. */
int place_turn(const place *p, const place *q, const place *r);

/* A side belongs to a chain, a part and an owner, which is a shape or a feature. */
typedef struct side {
    place end[2];
    uint32_t chain, part, owner;
    bool ring;
} side;

bool side_holds(const side *s, const place *p);
void side_middle(place *middle, const side *s);

/* Do they cross at a point that is interior to both? It is stored unless `at` is NULL. */
bool sides_cross(place *at, const side *a, const side *b);

/* What the side adds to its ring's winding number at a point that is not on it. */
int side_winding(const side *s, const place *p);

/* Does the side meet the square of this radius around a point? The top and right borders of the
 * square count only if it is `closed`. `enter` receives a share of the side that is in the square.
 */
bool side_meets_square(mpq_ptr enter, const side *s, const place *centre, mpq_srcptr radius,
                       bool closed);

/* All zero bytes make an empty figure. */
typedef struct figure {
    size_t count;
    side *side;
} figure;

static inline const side *figure_end(const figure *f) {
    return f->count > 0 ? &f->side[f->count] : f->side;
}

/* Adds a side unless it has no length. */
void figure_add(figure *f, const place *from, const place *to, side labels);
void figure_clear(figure *f);

/* How the points of features are read. */
typedef enum reading { AS_POINTS, AS_DOUBLES, AS_TEXT } reading;
figure figure_of_features(const tsw_features *features, reading how);

/* The winding number of one owner at a point that is on none of its sides. */
int figure_winding(const figure *f, uint32_t owner, const place *p);

#endif
