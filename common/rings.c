/* The test of rings.h, in fractions. */
#include "common/rings.h"

bool fmt_ring_is_open(fmt_chain_kind kind, const tsw_input *input, uint32_t begin, uint32_t end) {
    if (kind == FMT_PATH || kind == FMT_LONE_POINT || begin == end) {
        return false;
    }
    const uint32_t last_x = tsw_input_columns(input) - 2;
    mpq_t start;
    mpq_t finish;
    mpq_inits(start, finish, NULL);
    bool closed = true;
    for (uint32_t axis = 0; axis < 2 && closed; axis++) {
        closed = tsw_input_value_q(start, input, begin, axis) == TSW_OK &&
                 tsw_input_value_q(finish, input, end - 1, last_x + axis) == TSW_OK &&
                 mpq_equal(start, finish);
    }
    mpq_clears(start, finish, NULL);
    return !closed;
}
