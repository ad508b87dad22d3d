/* The passages through one vertex of the sweep, as chords of a small circle around it.
 *
 * The sweep has sorted the lines at the vertex, so the directions that leave it can be numbered
 * clockwise without any geometry. A passage joins two directions, and two passages cross exactly if
 * their chords do. For d passages, the crossings are counted in O(d log d) time, or listed in that
 * time plus O(1) for each.
 *
 *         0   1          passages: {0, 3} and {1, 4} cross;
 *          \ /                     {0, 3} and {1, 2} do not;
 *      5 -- + -- 2                 {0, 3} and {3, 5} do not, as they share a direction.
 *          / \
 *         4   3
 */
#ifndef TSI_SHAPES_CHORDS_H
#define TSI_SHAPES_CHORDS_H

#include "segments/incidences.h"
#include "shapes/linked.h"

typedef struct tsi_chord {
    uint32_t low, high; /* its directions; low < high */
    uint32_t row;       /* the owner of the passage */
    uint32_t group;     /* by tsi_shapes_group */
    bool straight;      /* the vertex is inside the owner */
    uint32_t crossings; /* set by tsi_chords_count */
} tsi_chord;

typedef struct tsi_chords {
    const tsi_linked_shapes *shapes;
    tsi_chord *chord; /* in the order in which they open */
    uint32_t count;

    uint32_t *direction; /* row -> that in which it leaves the vertex, if it has an end there */
    uint32_t *closing;   /* the chords in the order in which they close */
    uint32_t *scratch;
    uint32_t *tree; /* for counting, a Fenwick tree; for listing, the stack of open chords */

    /* The state of a listing: */
    uint32_t opened, closed, height;
    uint32_t next; /* the place in the stack to look at, from 1; 0 before a chord closes */
} tsi_chords;

/* Clear them even after a failure. Clearing zeroed ones does nothing. */
tsw_status tsi_chords_init(tsi_chords *chords, const tsi_linked_shapes *shapes);
void tsi_chords_clear(tsi_chords *chords);

/* Takes the passages through a vertex. A spike has no chord. */
void tsi_chords_set(tsi_chords *chords, const tsi_incidences *vertex);

/* Then either of these. The first sets each chord's `crossings` with the chords of other groups.
 * The second gives the next two chords that cross, of any groups, or returns false. */
void tsi_chords_count(tsi_chords *chords);
bool tsi_chords_next(tsi_chords *chords, const tsi_chord *pair[2]);

#endif
