/* Gives strips to the nodes of a part. A node's strip runs along its middle segment, and is kept if
 * it covers little of the node's box. */
#include "segments/strips.h"

#include "base/memory.h"

/* For the segments from `first` to before `end`. Most nodes are turned down after a few of them. */
static bool fit_strip(tsi_strip *strip, const tsi_rounded_segments *segments, const tsi_box *box,
                      uint32_t first, uint32_t end) {
    double *const *c = segments->column;
    const uint32_t middle = first + (end - first) / 2;
    const double *s = strip->spine;
    *strip = (tsi_strip){.spine = {c[0][middle], c[1][middle], c[2][middle], c[3][middle]}};
    if (2 * (fabs(s[2] - s[0]) + fabs(s[3] - s[1])) < tsi_box_size(box)) {
        return false;
    }
    /* The turns of the corners of the box span about twice its area. */
    const double widest = (box->high[0] - box->low[0]) * (box->high[1] - box->low[1]) / 4;
    for (uint32_t at = first; at < end && strip->high - strip->low < widest; at++) {
        const double a = tsi_turn_d(s[0], s[1], s[2], s[3], c[0][at], c[1][at]);
        const double b = tsi_turn_d(s[0], s[1], s[2], s[3], c[2][at], c[3][at]);
        strip->low = tsi_least(strip->low, tsi_least(a, b));
        strip->high = tsi_greatest(strip->high, tsi_greatest(a, b));
    }
    return strip->high - strip->low < widest;
}

tsw_status tsi_add_strips(tsi_box_part *part, const tsi_rounded_segments *segments) {
    const uint32_t nodes = part->node->size;
    for (uint32_t i = 0; i < nodes; i++) {
        tsi_box_node *node = &part->node[i];
        const uint32_t end = i + node->size < nodes ? node[node->size].item : part->end;
        tsi_strip strip;
        if (!fit_strip(&strip, segments, &node->box, node->item, end)) {
            continue;
        }
        if (part->strip == NULL) {
            part->strip = tsi_allocate(nodes, sizeof *part->strip);
        }
        if (part->strip == NULL) {
            return TSW_ERR_MEMORY;
        }
        part->strip[i] = strip;
        node->has_strip = true;
    }
    return TSW_OK;
}
