/* Rounds the rows of segments to doubles for segments/filter.h, and notes what that has lost.
 *
 * Each axis is scaled by a power of two that brings a sample of its numbers near 1, so that input
 * of any one magnitude is far from overflow and underflow.
 */
#include "base/memory.h"
#include "predicates/segments/filter.h"

enum {
    SAMPLE = 8,
    LEAST_TWO = -400, /* with these exponents of two, no rounded number underflows or overflows */
    MOST_TWO = 200,
    LIKE_SHIFTS = 12,
    COLUMN_SKEW = 72 /* keeps the same position of two columns out of one set of the cache */
};

static int32_t choose_shift(const tsi_number *numbers, uint32_t rows, int axis) {
    int32_t greatest = INT32_MIN;
    for (size_t i = 0; i < 2 * (size_t)rows; i += 2 * (rows / SAMPLE) + 1) {
        const tsi_scaled_double value = tsi_number_to_scaled(&numbers[2 * i + (size_t)axis]);
        greatest = value.fraction != 0 && value.exponent > greatest ? value.exponent : greatest;
    }
    return greatest != INT32_MIN ? -greatest : 0;
}

tsw_status tsi_rounded_allocate(tsi_rounded_segments *segments, uint32_t count) {
    const size_t length = count < 512 ? count + TSI_LANES : (count | 511U) + 1 + COLUMN_SKEW;
    double *all = tsi_allocate(length, 4 * sizeof *all);
    *segments = (tsi_rounded_segments){
        .count = count, .column = {all}, .row = tsi_allocate(count, sizeof *segments->row)};
    if (all == NULL || segments->row == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (size_t k = 1; k < 4; k++) {
        segments->column[k] = &all[k * length];
    }
    return TSW_OK;
}

tsw_status tsi_rounded_init(tsi_rounded_segments *segments, tsi_number *const *table,
                            uint32_t first_row, uint32_t count) {
    const tsw_status status = tsi_rounded_allocate(segments, count);
    segments->table = table;
    for (int axis = 0; axis < 2 && count > 0; axis++) {
        segments->shift[axis] = choose_shift(&(*table)[4 * (size_t)first_row], count, axis);
    }
    /* Axes of like magnitude are scaled alike, so that a square stays a square. */
    if (abs(segments->shift[0] - segments->shift[1]) < LIKE_SHIFTS) {
        segments->shift[1] = segments->shift[0];
    }
    return status;
}

void tsi_rounded_clear(tsi_rounded_segments *segments) {
    free(segments->column[0]);
    free(segments->row);
    *segments = (tsi_rounded_segments){0};
}

#define FIVES(k) (1e##k / 0x1p##k)
#define FIFTHS(k) (0x1p##k / 1e##k)

/* The number times 2^shift. The usual case rounds the mantissa, the power of five and their
 * product, which is within the 4e of the general one. */
TSI_INLINE double round_number(const tsi_number *number, int32_t shift, bool *inexact) {
    static const double fives[2 * TSI_DOUBLE_FIVES + 1] = {
        FIFTHS(22), FIFTHS(21), FIFTHS(20), FIFTHS(19), FIFTHS(18), FIFTHS(17), FIFTHS(16),
        FIFTHS(15), FIFTHS(14), FIFTHS(13), FIFTHS(12), FIFTHS(11), FIFTHS(10), FIFTHS(9),
        FIFTHS(8),  FIFTHS(7),  FIFTHS(6),  FIFTHS(5),  FIFTHS(4),  FIFTHS(3),  FIFTHS(2),
        FIFTHS(1),  FIVES(0),   FIVES(1),   FIVES(2),   FIVES(3),   FIVES(4),   FIVES(5),
        FIVES(6),   FIVES(7),   FIVES(8),   FIVES(9),   FIVES(10),  FIVES(11),  FIVES(12),
        FIVES(13),  FIVES(14),  FIVES(15),  FIVES(16),  FIVES(17),  FIVES(18),  FIVES(19),
        FIVES(20),  FIVES(21),  FIVES(22)};
    const uint32_t five = (uint32_t)number->five + TSI_DOUBLE_FIVES;
    const int32_t two = number->two + shift;
    if (TSI_RARELY(five > 2 * TSI_DOUBLE_FIVES || two < LEAST_TWO || two > MOST_TWO)) {
        *inexact |= tsi_number_sign(number) != 0;
        return tsi_scaled_get_d(tsi_number_to_scaled(number), shift);
    }
    const double odd = (double)number->mantissa * fives[five];
    *inexact |= (five < TSI_DOUBLE_FIVES) | (fabs(odd) >= 0x1p53);
    return odd * tsi_power_of_two(two);
}

static const tsi_rounding_notes no_notes = {.two = {INT32_MAX, INT32_MAX},
                                            .five = {INT32_MAX, INT32_MAX}};

TSI_INLINE void note(tsi_rounding_notes *notes, int axis, double magnitude, int32_t two,
                     int32_t five) {
    notes->magnitude[axis] = tsi_greatest(notes->magnitude[axis], magnitude);
    notes->two[axis] = two < notes->two[axis] ? two : notes->two[axis];
    notes->five[axis] = five < notes->five[axis] ? five : notes->five[axis];
}

TSI_INLINE double round_and_note(tsi_rounding_notes *notes, const tsi_number *number, int axis,
                                 int32_t shift) {
    const double value = round_number(number, shift, &notes->inexact);
    note(notes, axis, fabs(value), number->two, number->five);
    return value;
}

tsi_rounding_notes tsi_rounded_fill(const tsi_rounded_segments *segments, uint32_t first,
                                    uint32_t end, uint32_t row) {
    const tsi_rounded_segments to = *segments;
    const tsi_number *table = *to.table;
    tsi_rounding_notes notes = no_notes;
    for (uint32_t at = first; at < end; at++, row++) {
        const tsi_number *numbers = &table[4 * (size_t)row];
        to.column[0][at] = round_and_note(&notes, &numbers[0], 0, to.shift[0]);
        to.column[1][at] = round_and_note(&notes, &numbers[1], 1, to.shift[1]);
        to.column[2][at] = round_and_note(&notes, &numbers[2], 0, to.shift[0]);
        to.column[3][at] = round_and_note(&notes, &numbers[3], 1, to.shift[1]);
        to.row[at] = row;
    }
    return notes;
}

void tsi_rounded_finish(tsi_rounded_segments *segments, const tsi_rounding_notes *notes,
                        uint32_t count) {
    tsi_rounding_notes all = no_notes;
    for (uint32_t i = 0; i < count; i++) {
        all.inexact |= notes[i].inexact;
        for (int axis = 0; axis < 2; axis++) {
            note(&all, axis, notes[i].magnitude[axis], notes[i].two[axis], notes[i].five[axis]);
        }
    }
    segments->error = all.inexact ? TSI_COORDINATE_ERROR : 0;
    segments->usable = tsi_greatest(all.magnitude[0], all.magnitude[1]) < TSI_MOST_MAGNITUDE;
    segments->faithful = true;
    for (int axis = 0; axis < 2 && segments->usable && segments->count > 0; axis++) {
        /* Every number on the axis is an integer times this one. */
        const tsi_number unit = {.mantissa = 1, .two = all.two[axis], .five = all.five[axis]};
        if (unit.five != TSI_NUMBER_BIG) {
            segments->unit[axis] =
                tsi_scaled_get_d(tsi_number_to_scaled(&unit), segments->shift[axis]);
        }
        /* Numbers that are a unit apart stay apart if each moves by less than half of it. */
        const tsi_box whole = {{0, 0}, {all.magnitude[0], all.magnitude[1]}};
        segments->faithful &=
            4 * tsi_box_error(&whole, axis, segments->error) <= segments->unit[axis];
    }
}

tsi_box tsi_rounded_box(const tsi_rounded_segments *segments, uint32_t first, uint32_t count) {
    double *const *column = segments->column;
    tsi_box box = {{column[0][first], column[1][first]}, {column[0][first], column[1][first]}};
    for (uint32_t at = first; at < first + count; at++) {
        const tsi_box own = {
            {tsi_least(column[0][at], column[2][at]), tsi_least(column[1][at], column[3][at])},
            {tsi_greatest(column[0][at], column[2][at]),
             tsi_greatest(column[1][at], column[3][at])}};
        box = tsi_box_union(&box, &own);
    }
    return box;
}
