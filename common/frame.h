/* The columns of a data frame, for Python and R. It applies the rules of columns.h, and words the
 * outcome for the user. */
#ifndef TSI_COMMON_FRAME_H
#define TSI_COMMON_FRAME_H

#include "common/columns.h"

/* Labels are UTF-8, and "" where there is none. */
typedef struct fmt_frame {
    size_t width;
    const char *const *labels;
} fmt_frame;

typedef struct fmt_verdict {
    fmt_columns taken; /* none if the frame is to be read as it stands */
    bool refused;
    char message[400]; /* why it is refused; or a warning; or "" */
} fmt_verdict;

/* Chooses the columns for rows of a kind. With `data`, which may be NULL, the frame holds queries
 * that are matched to those labels instead. Fails only for lack of memory. */
tsw_status fmt_judge_frame(fmt_verdict *verdict, const fmt_frame *frame, tsw_kind kind,
                           const fmt_frame *data);

#endif
