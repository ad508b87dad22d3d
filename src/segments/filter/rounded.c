/* Rounds the rows of segments to doubles for the filters, and notes what that has lost.
 *
 * Each axis is scaled by a power of two that brings the median of a sample near 1, so that input
 * of any one magnitude is far from overflow and underflow.
 */
#include "segments/filter/rounded.h"

#include "base/int128.h"
#include "base/memory.h"
#include "base/sort.h"

enum {
    SAMPLE = 9,
    FINE_ZEROS = 16,  /* doubles that end in fewer zeros have too many bits for a unit to help */
    LEAST_TWO = -400, /* with these exponents of two, no rounded number underflows or overflows */
    MOST_TWO = 200,
    LIKE_SHIFTS = 12,
    COLUMN_SKEW = 72 /* keeps the same position of two columns out of one set of the cache */
};

static size_t first_index(const tsi_rounded_segments *segments, uint32_t segment) {
    return (size_t)segments->input->columns *
           (segments->source != NULL ? segments->source[segment] : segment);
}

static int32_t choose_shift(const tsi_rounded_segments *segments, size_t axis) {
    double exponents[SAMPLE] = {0};
    uint32_t count = 0;
    for (uint64_t i = 0; i < SAMPLE; i++) {
        const size_t first = first_index(segments, (uint32_t)(i * segments->count / SAMPLE));
        const tsi_number number =
            tsi_input_number(segments->input, first + (size_t)i % 2 * 2 + axis);
        const tsi_scaled_double value = tsi_number_to_scaled(&number);
        if (value.fraction != 0) {
            tsi_insert_sorted(exponents, count++, value.exponent);
        }
    }
    return -(int32_t)exponents[count / 2];
}

tsw_status tsi_rounded_allocate(tsi_rounded_segments *segments, uint32_t count) {
    const size_t length = count < 512 ? count + TSI_LANES : (count | 511U) + 1 + COLUMN_SKEW;
    double *all = tsi_allocate_to_fill(length, 4 * sizeof *all);
    *segments = (tsi_rounded_segments){
        .count = count, .column = {all}, .row = tsi_allocate_to_fill(count, sizeof *segments->row)};
    if (all == NULL || segments->row == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (size_t k = 0; k < 4; k++) {
        segments->column[k] = &all[k * length];
        memset(&segments->column[k][count], 0, TSI_LANES * sizeof *all);
    }
    return TSW_OK;
}

tsw_status tsi_rounded_init(tsi_rounded_segments *segments, const tsw_input *input,
                            const uint32_t *source, uint32_t count) {
    const tsw_status status = tsi_rounded_allocate(segments, count);
    segments->input = input;
    segments->source = source;
    for (size_t axis = 0; axis < 2 && count > 0; axis++) {
        segments->shift[axis] = choose_shift(segments, axis);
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
    double value = round_number(number, shift, &notes->inexact);
    if (TSI_RARELY(fabs(value) >= TSI_CLAMPED)) {
        notes->clamped = true;
        value = copysign(TSI_CLAMPED, value);
    }
    note(notes, axis, fabs(value), number->two, number->five);
    return value;
}

static tsi_rounding_notes fill_from_numbers(const tsi_rounded_segments *segments, uint32_t first,
                                            uint32_t end) {
    const tsi_rounded_segments to = *segments;
    tsi_rounding_notes notes = no_notes;
    for (uint32_t at = first; at < end; at++) {
        tsi_number room[4];
        const tsi_number *numbers =
            tsi_input_segment(room, to.input, to.source != NULL ? to.source[at] : at);
        to.column[0][at] = round_and_note(&notes, &numbers[0], 0, to.shift[0]);
        to.column[1][at] = round_and_note(&notes, &numbers[1], 1, to.shift[1]);
        to.column[2][at] = round_and_note(&notes, &numbers[2], 0, to.shift[0]);
        to.column[3][at] = round_and_note(&notes, &numbers[3], 1, to.shift[1]);
        to.row[at] = at;
    }
    return notes;
}

/* One axis of an input of doubles. A double whose exponent is in range is only scaled. */
typedef struct double_axis {
    int axis;
    int32_t shift;
    uint64_t least, range; /* of the bits of such doubles, without the sign */
    double factor;
} double_axis;

static double_axis double_axis_of(const tsi_rounded_segments *segments, int axis) {
    const int32_t shift = segments->shift[axis];
    const int32_t reach = ilogb(TSI_CLAMPED) - 1;
    if (abs(shift) + reach > DBL_MAX_EXP - 4) {
        return (double_axis){.axis = axis, .shift = shift, .factor = 1};
    }
    const uint64_t least = tsi_double_bits(tsi_power_of_two(-reach - shift)) << 1;
    const uint64_t most = tsi_double_bits(tsi_power_of_two(reach - shift)) << 1;
    return (double_axis){axis, shift, least, most - least, tsi_power_of_two(shift)};
}

TSI_OUT_OF_LINE double round_stray(tsi_rounding_notes *notes, double value, int axis,
                                   int32_t shift) {
    tsi_number number;
    (void)tsi_number_from_d(&number, value);
    return round_and_note(notes, &number, axis, shift);
}

TSI_INLINE double scale_double(tsi_rounding_notes *notes, double value, const double_axis *of) {
    const uint64_t bits = tsi_double_bits(value) << 1;
    if (TSI_RARELY(bits - of->least >= of->range) && bits != 0) {
        return round_stray(notes, value, of->axis, of->shift);
    }
    return value * of->factor;
}

/* Notes the last bit of each double, until one shows that this is of no use. */
static void note_units(tsi_rounding_notes *notes, const tsi_rounded_segments *segments,
                       const double *doubles, uint32_t first, uint32_t end) {
    for (uint32_t at = first; at < end && !notes->fine; at++) {
        for (size_t k = 0; k < 4; k++) {
            const uint64_t bits = tsi_double_bits(doubles[first_index(segments, at) + k]);
            const int32_t zeros = (int32_t)tsi_word_twos(bits | UINT64_C(1) << 52);
            notes->fine |= zeros < FINE_ZEROS;
            note(notes, k % 2, 0, bits != 0 ? (int32_t)(bits << 1 >> 53) - 1075 + zeros : INT32_MAX,
                 0);
        }
    }
}

static tsi_rounding_notes fill_from_doubles(const tsi_rounded_segments *segments,
                                            const double *doubles, uint32_t first, uint32_t end) {
    const tsi_rounded_segments to = *segments;
    const size_t columns = to.input->columns;
    const double_axis x = double_axis_of(segments, 0);
    const double_axis y = double_axis_of(segments, 1);
    tsi_rounding_notes notes = no_notes;
    for (uint32_t at = first; at < end; at++) {
        const double *values = &doubles[columns * (to.source != NULL ? to.source[at] : at)];
        to.column[0][at] = scale_double(&notes, values[0], &x);
        to.column[1][at] = scale_double(&notes, values[1], &y);
        to.column[2][at] = scale_double(&notes, values[2], &x);
        to.column[3][at] = scale_double(&notes, values[3], &y);
        to.row[at] = at;
    }
    note_units(&notes, segments, doubles, first, end);
    return notes;
}

tsi_rounding_notes tsi_rounded_fill(const tsi_rounded_segments *segments, uint32_t first,
                                    uint32_t end) {
    const double *doubles = tsi_input_doubles(segments->input, segments->input->rows);
    return doubles != NULL ? fill_from_doubles(segments, doubles, first, end)
                           : fill_from_numbers(segments, first, end);
}

void tsi_rounded_finish(tsi_rounded_segments *segments, const tsi_rounding_notes *notes,
                        uint32_t count) {
    tsi_rounding_notes all = no_notes;
    for (uint32_t i = 0; i < count; i++) {
        all.inexact |= notes[i].inexact;
        all.clamped |= notes[i].clamped;
        all.fine |= notes[i].fine;
        for (int axis = 0; axis < 2; axis++) {
            note(&all, axis, notes[i].magnitude[axis], notes[i].two[axis], notes[i].five[axis]);
        }
    }
    segments->error = all.inexact ? TSI_COORDINATE_ERROR : 0;
    segments->faithful = true;
    /* The magnitudes of doubles were not noted, since they matter only if some are inexact. */
    const bool of_doubles = tsi_input_doubles(segments->input, segments->input->rows) != NULL;
    const tsi_box whole = of_doubles && all.inexact && segments->count > 0
                              ? tsi_rounded_box(segments, 0, segments->count)
                              : (tsi_box){{0, 0}, {all.magnitude[0], all.magnitude[1]}};
    for (int axis = 0; axis < 2 && segments->count > 0; axis++) {
        /* Every number on the axis is an integer times this one. */
        const tsi_number unit = {.mantissa = 1,
                                 .two = all.two[axis] != INT32_MAX ? all.two[axis] : 0,
                                 .five = all.five[axis]};
        if (unit.five != TSI_NUMBER_BIG && !all.fine && !all.clamped) {
            segments->unit[axis] =
                tsi_scaled_get_d(tsi_number_to_scaled(&unit), segments->shift[axis]);
        }
        /* Numbers that are a unit apart stay apart if each moves by less than half of it. */
        const double error = tsi_box_error(&whole, axis, segments->error);
        const bool faithful = 4 * error <= segments->unit[axis];
        segments->apart[axis] = faithful ? 0 : 3 * error;
        segments->faithful &= faithful;
    }
}

tsi_box tsi_rounded_chain_box(const tsi_rounded_segments *segments, uint32_t first,
                              uint32_t count) {
    double *const *column = segments->column;
    tsi_box box = {{column[0][first], column[1][first]}, {column[0][first], column[1][first]}};
    for (uint32_t at = first; at < first + count; at++) {
        const tsi_box end = {{column[2][at], column[3][at]}, {column[2][at], column[3][at]}};
        box = tsi_box_union(&box, &end);
    }
    return box;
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
