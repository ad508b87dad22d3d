/* The shortest decimal of a double is within half an ulp of it, and keeps its order among the
 * others. So only the close turns of the drawing can change (graph.h). If one does, the coordinates
 * of all close turns are written in full, and so is every coordinate that equals one of them. */
#include "overlay/decimals.h"

#include "base/memory.h"
#include "base/sort.h"
#include "predicates/signs/loose.h"

enum { SAFE_DIGITS = 15, MOST_DIGITS = 17 };

/* The nearest decimal of 15, 16 or 17 digits that reads back as the value. That is the shortest,
 * except perhaps for a subnormal number or a power of two. For those it is *known only if it is the
 * value itself. */
static tsw_status shortest_decimal(tsi_number *decimal, bool *known, double value,
                                   mpq_ptr scratch) {
    mpq_set_d(scratch, value);
    for (uint32_t digits = SAFE_DIGITS; digits <= MOST_DIGITS; digits++) {
        char *text = NULL;
        TSI_TRY(tsw_round_str(&text, scratch, digits));
        const tsw_status status = tsi_number_from_str(decimal, text);
        free(text);
        TSI_TRY(status);
        if (tsi_number_round(decimal) == value) {
            break;
        }
    }
    tsi_number own;
    (void)tsi_number_from_d(&own, value);
    *known &= (fabs(value) >= DBL_MIN && (tsi_double_bits(value) & TSI_FRACTION_BITS) != 0) ||
              tsi_number_compare(decimal, &own) == 0;
    return TSW_OK;
}

static tsw_status close_turns_stay(bool *stay, const tsi_drawing *drawing, mpq_ptr scratch,
                                   const tsw_options *options) {
    const uint32_t *turn = drawing->close_turns.items;
    for (size_t i = 0; *stay && i < drawing->close_turns.count; i += 3) {
        TSI_TRY(tsi_report_pass(options, i / 3, drawing->close_turns.count / 3));
        tsi_number decimal[3][2];
        for (size_t k = 0; k < 6; k++) {
            TSI_TRY(shortest_decimal(&decimal[k / 2][k % 2], stay,
                                     drawing->nodes.xy[turn[i + k / 2]][k % 2], scratch));
        }
        *stay &= tsi_orientation(decimal[0], decimal[1], decimal[2]) ==
                 tsi_nodes_turn_exactly(&drawing->nodes, turn[i], turn[i + 1], turn[i + 2]);
    }
    return TSW_OK;
}

tsw_status tsi_mark_all_digits(bool **all_digits, const double *xy, uint32_t points,
                               const tsi_drawing *drawing, const tsw_options *options) {
    bool stay = true;
    mpq_t scratch;
    mpq_init(scratch);
    const tsw_status status = close_turns_stay(&stay, drawing, scratch, options);
    mpq_clear(scratch);
    if (status != TSW_OK || stay) {
        return status;
    }
    const uint32_t *node = drawing->close_turns.items;
    const size_t count = drawing->close_turns.count;
    double *value = tsi_allocate(count, sizeof *value);
    bool *mark = *all_digits = tsi_allocate(points, 2 * sizeof *mark);
    const bool allocated = value != NULL && mark != NULL;
    for (size_t axis = 0; allocated && axis < 2; axis++) {
        for (size_t i = 0; i < count; i++) {
            value[i] = drawing->nodes.xy[node[i]][axis];
        }
        qsort(value, count, sizeof *value, tsi_compare_doubles);
        for (size_t i = axis; i < 2 * (size_t)points; i += 2) {
            mark[i] = bsearch(&xy[i], value, count, sizeof *value, tsi_compare_doubles) != NULL;
        }
    }
    free(value);
    return allocated ? TSW_OK : TSW_ERR_MEMORY;
}
