/* Round numbers along one side of a frame. */
#ifndef TSI_PICTURE_TICKS_H
#define TSI_PICTURE_TICKS_H

#include "command/picture/frame.h"

#define PIC_MAX_TICKS 10

/* Where labels would be long, they show x - 1e+20, say; `offset` is then "- 1e+20". */
typedef struct pic_ticks {
    unsigned count;
    double share[PIC_MAX_TICKS];
    char label[PIC_MAX_TICKS][32];
    char offset[64];
    size_t longest; /* label */
} pic_ticks;

/* At most `most` of them, which is 3 to PIC_MAX_TICKS, at steps of 1, 2 or 5 times a power of ten.
 */
tsw_status pic_ticks_choose(pic_ticks *ticks, const pic_frame *frame, int axis, unsigned most);

#endif
