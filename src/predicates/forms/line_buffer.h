/* Coordinates of whole lines that are filled again and again, with a predicate context for them.
 *
 * An arrangement in space has a great many planes, each with its own arrangement of lines. This
 * makes each ready for the sweep and the direct method of the plane, without allocating.
 */
#ifndef TSI_PREDICATES_FORMS_LINE_BUFFER_H
#define TSI_PREDICATES_FORMS_LINE_BUFFER_H

#include "predicates/coordinates.h"
#include "predicates/signs/vector.h"

/* It must not be moved. */
typedef struct tsi_line_buffer {
    tsi_coordinates coordinates;
    tsi_predicates predicates;
    uint32_t capacity;
    tsi_triple64 *integers;    /* the coordinates' integer forms, whenever the lines have them */
    const tsi_vector **source; /* line -> its vector; the caller fills this in before a load */
} tsi_line_buffer;

/* Until the first load, the coordinates claim `capacity` lines, so that what is sized by them has
 * room for any load. Clear the buffer even after a failure; clearing a zeroed one does nothing. */
tsw_status tsi_line_buffer_init(tsi_line_buffer *buffer, uint32_t capacity);
void tsi_line_buffer_clear(tsi_line_buffer *buffer);

/* Makes the first `count` sources the lines. The vector (p, q, r) is the line -q x + p y + r = 0.
 * The first of p and q that is not 0 is positive, and the lines are in the order of a first cut. */
void tsi_line_buffer_load(tsi_line_buffer *buffer, uint32_t count);

#endif
