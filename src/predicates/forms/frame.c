/* The frame is fitted to a sample, by medians, so that a few outliers do not move it. For lines,
 * the middle slope becomes horizontal and a middle crossing becomes the origin. For points, the
 * origin moves only if they lie far from it. Then each axis is scaled by a power of two.
 *
 * Where exponents lie far apart, any shear or move would round the small numbers away. Lines are
 * then only scaled. */
#include "predicates/forms/frame.h"

#include "base/sort.h"

enum {
    SAMPLE = 63,
    CROSSING_SAMPLE = 15,
    LOOK_AHEAD = 16, /* points, whose numbers lie scattered in the input */
    FAR_APART = 40,  /* a sample whose exponents differ by more is spread */
    FAR_OFFSET = 4   /* points are moved if they are this many bits further out than apart */
};

static int32_t largest_exponent(const tsi_scaled_double entry[3], const int32_t shift[3],
                                int32_t sign) {
    int32_t largest = INT32_MIN / 2;
    for (int k = 0; k < 3; k++) {
        const int32_t exponent = entry[k].exponent + sign * shift[k];
        largest = entry[k].fraction != 0 && exponent > largest ? exponent : largest;
    }
    return largest;
}

tsi_approx tsi_approx_of(const tsi_scaled_double entry[3], const int32_t shift[3], int32_t sign,
                         double error) {
    const int32_t largest = largest_exponent(entry, shift, sign);
    tsi_approx approx = {.error = error};
    for (int k = 0; k < 3; k++) {
        approx.c[k] = tsi_scaled_get_d(entry[k], sign * shift[k] - largest);
    }
    return approx;
}

static void line_entries(tsi_scaled_double entry[3], const tsi_frame *frame, const tsi_triple *line,
                         mpz_ptr scratch) {
    for (int k = 0; k < 3; k++) {
        if (!frame->plain) {
            tsi_triple_dot(scratch, line, &frame->basis[k]);
        }
        entry[k] = tsi_integer_to_scaled(frame->plain ? line->c[k] : scratch);
    }
}

tsi_approx tsi_frame_line(const tsi_frame *frame, const tsi_triple *line, mpz_ptr scratch) {
    tsi_scaled_double entry[3];
    line_entries(entry, frame, line, scratch);
    return tsi_approx_of(entry, frame->shift, 1, TSI_EPSILON);
}

tsi_approx tsi_frame_deep_line(const tsi_frame *frame, const tsi_triple *line, mpz_ptr scratch) {
    tsi_scaled_double entry[3];
    line_entries(entry, frame, line, scratch);
    const int32_t largest = largest_exponent(entry, frame->shift, 1);
    tsi_approx approx = {.error = TSI_EPSILON};
    for (int k = 0; k < 3; k++) {
        const int32_t exponent = entry[k].exponent + frame->shift[k] - largest;
        if (entry[k].fraction != 0 && exponent > -TSI_DEEP_FLUSH_BITS) {
            approx.c[k] = entry[k].fraction * tsi_power_of_two(exponent);
        }
    }
    return approx;
}

void tsi_frame_init_exact_line(tsi_triple *framed, const tsi_coordinates *coordinates,
                               uint32_t line) {
    const tsi_frame *frame = &coordinates->frame;
    int32_t least = frame->shift[0] < frame->shift[1] ? frame->shift[0] : frame->shift[1];
    least = frame->shift[2] < least ? frame->shift[2] : least;
    tsi_triple_init(framed);
    for (int k = 0; k < 3; k++) {
        tsi_triple_dot(framed->c[k], &coordinates->exact_line[line], &frame->basis[k]);
        mpz_mul_2exp(framed->c[k], framed->c[k], (mp_bitcnt_t)(frame->shift[k] - least));
    }
}

tsi_approx tsi_frame_point(const tsi_frame *frame, const tsi_triple *point, tsi_triple *scratch,
                           mpz_ptr value) {
    tsi_scaled_double entry[3];
    for (int k = 0; k < 3; k++) {
        tsi_triple_cross(scratch, &frame->basis[(k + 1) % 3], &frame->basis[(k + 2) % 3]);
        tsi_triple_dot(value, scratch, point);
        entry[k] = tsi_integer_to_scaled(value);
    }
    return tsi_approx_of(entry, frame->shift, -1, TSI_EPSILON);
}

/* Item i of `size` that are spread evenly over `count`. */
static uint32_t spread(uint32_t i, uint32_t size, uint32_t count) {
    return (uint32_t)((2 * (uint64_t)i + 1) * count / (2 * (uint64_t)size));
}

typedef struct exponents {
    int32_t value[SAMPLE];
    uint32_t count;
} exponents;

static void note_exponent(exponents *sorted, int32_t exponent) {
    uint32_t to = sorted->count++;
    for (; to > 0 && sorted->value[to - 1] > exponent; to--) {
        sorted->value[to] = sorted->value[to - 1];
    }
    sorted->value[to] = exponent;
}

/* 0 if there are none. */
static int32_t quartile(const exponents *sorted, uint32_t which) {
    return sorted->count > 0 ? sorted->value[sorted->count * which / 4] : 0;
}

static bool is_spread(const exponents *sorted) {
    return sorted->count > 0 && sorted->value[sorted->count - 1] - sorted->value[0] > FAR_APART;
}

/* --- Lines --- */

typedef struct crossings {
    tsi_triple point[CROSSING_SAMPLE];
    mpz_t value;
} crossings;

static int compare_abscissae(void *context, uint32_t a, uint32_t b) {
    crossings *sample = context;
    tsi_triple_minor(sample->value, &sample->point[a], &sample->point[b], 0, 2);
    return mpz_sgn(sample->value);
}

/* The origin becomes the middle one of some crossings, if there are any. */
static void choose_origin(tsi_triple *origin, const tsi_triple *lines, uint32_t count) {
    crossings sample;
    uint32_t order[CROSSING_SAMPLE];
    uint32_t scratch[CROSSING_SAMPLE];
    uint32_t found = 0;
    mpz_init(sample.value);
    for (uint32_t i = 0; i < CROSSING_SAMPLE; i++) {
        const uint32_t steep = spread(i, CROSSING_SAMPLE, count - count / 2);
        tsi_triple_init(&sample.point[i]);
        tsi_triple_cross(&sample.point[i], &lines[steep + count / 2], &lines[steep]);
        order[found] = i;
        found += mpz_sgn(sample.point[i].c[2]) > 0;
    }
    if (found > 0) {
        tsi_sort(order, scratch, found, compare_abscissae, &sample);
        tsi_triple_set(origin, &sample.point[order[found / 2]]);
        tsi_triple_reduce(origin, sample.value);
    }
    for (uint32_t i = 0; i < CROSSING_SAMPLE; i++) {
        tsi_triple_clear(&sample.point[i]);
    }
    mpz_clear(sample.value);
}

/* Makes entry `column`, which is 0 or 2, typically as large as those whose shift is settled: by
 * the quartile `which` of their ratios. Returns whether those are spread. */
static bool choose_shift(tsi_frame *frame, const tsi_triple *lines, uint32_t count, int column,
                         uint32_t which) {
    const uint32_t size = count < SAMPLE ? count : SAMPLE;
    exponents ratios = {.count = 0};
    mpz_t scratch;
    mpz_init(scratch);
    for (uint32_t i = 0; i < size; i++) {
        tsi_scaled_double entry[3];
        line_entries(entry, frame, &lines[spread(i, size, count)], scratch);
        const bool vertical = entry[1].fraction == 0;
        if (entry[column].fraction != 0 && (!vertical || column == 2)) {
            const int32_t other =
                vertical ? entry[0].exponent + frame->shift[0] : entry[1].exponent;
            note_exponent(&ratios, entry[column].exponent - other);
        }
    }
    mpz_clear(scratch);
    frame->shift[column] = -quartile(&ratios, which);
    return is_spread(&ratios);
}

void tsi_frame_fit_lines(tsi_frame *frame, const tsi_triple *lines, uint32_t count) {
    uint32_t verticals = 0;
    while (verticals < count && mpz_sgn(lines[verticals].c[1]) == 0) {
        verticals++;
    }
    if (verticals == count) {
        return;
    }
    frame->spread = choose_shift(frame, lines, count, 0, 2);
    frame->spread |= choose_shift(frame, lines, count, 2, 2);
    if (frame->spread) {
        return;
    }
    const tsi_triple *middle = &lines[verticals + (count - verticals) / 2];
    mpz_set(frame->basis[0].c[0], middle->c[1]);
    mpz_neg(frame->basis[0].c[1], middle->c[0]);
    choose_origin(&frame->basis[2], lines, count);
    frame->plain = false;
    (void)choose_shift(frame, lines, count, 0, 2);
    (void)choose_shift(frame, lines, count, 2, 2);
}

void tsi_frame_scale_lines(int32_t scale[2], const tsi_triple *lines, uint32_t count) {
    tsi_frame plain = {.plain = true};
    (void)choose_shift(&plain, lines, count, 0, 2);
    (void)choose_shift(&plain, lines, count, 2, 3);
    scale[0] = plain.shift[0] - plain.shift[2];
    scale[1] = -plain.shift[2];
}

/* --- Points --- */

typedef struct axis_of {
    const tsi_coordinates *coordinates;
    int axis;
} axis_of;

static int compare_coordinates(void *context, uint32_t p, uint32_t q) {
    const axis_of *of = context;
    return tsi_number_compare(&tsi_point_numbers(of->coordinates, p)[of->axis],
                              &tsi_point_numbers(of->coordinates, q)[of->axis]);
}

/* Sets the shift and the scale of one axis. Returns the point that has its origin, or TSW_NONE. */
static uint32_t fit_axis(tsi_coordinates *coordinates, int axis) {
    const uint32_t size = coordinates->points < SAMPLE ? coordinates->points : SAMPLE;
    uint32_t sample[SAMPLE] = {0};
    uint32_t scratch[SAMPLE];
    for (uint32_t i = 0; i < size; i++) {
        sample[i] = spread(i, size, coordinates->points);
    }
    tsi_sort(sample, scratch, size, compare_coordinates, &(axis_of){coordinates, axis});
    const tsi_number *median = &tsi_point_numbers(coordinates, sample[size / 2])[axis];
    exponents distances = {.count = 0};
    exponents sizes = {.count = 0};
    for (uint32_t i = 0; i < size; i++) {
        const tsi_scaled_double own =
            tsi_number_to_scaled(&tsi_point_numbers(coordinates, sample[i])[axis]);
        if (own.fraction != 0) {
            note_exponent(&sizes, own.exponent);
        }
        const tsi_scaled_double distance =
            tsi_number_difference(&tsi_point_numbers(coordinates, sample[i])[axis], median);
        if (distance.fraction != 0) {
            note_exponent(&distances, distance.exponent);
        }
    }
    const int32_t shift = quartile(&distances, 3);
    const tsi_scaled_double offset = tsi_number_to_scaled(median);
    coordinates->frame.shift[axis] = shift;
    coordinates->frame.spread |= is_spread(&sizes);
    coordinates->scale[axis] =
        offset.fraction != 0 && (offset.exponent > shift || distances.count == 0) ? offset.exponent
                                                                                  : shift;
    return offset.fraction != 0 && offset.exponent > shift + FAR_OFFSET ? sample[size / 2]
                                                                        : TSW_NONE;
}

static void move_origin(tsi_coordinates *coordinates) {
    tsi_frame *frame = &coordinates->frame;
    mpq_t exact[2];
    for (int axis = 0; axis < 2; axis++) {
        mpq_init(exact[axis]);
        frame->origin[axis] = fit_axis(coordinates, axis);
        if (frame->origin[axis] != TSW_NONE) {
            tsi_number_get_q(exact[axis],
                             &tsi_point_numbers(coordinates, frame->origin[axis])[axis]);
            frame->plain = false;
        }
    }
    tsi_triple_set_q(&frame->basis[2], exact[0], exact[1], NULL);
    for (int axis = 0; axis < 2; axis++) {
        mpz_set(frame->basis[axis].c[axis], frame->basis[2].c[2]);
        mpq_clear(exact[axis]);
    }
}

tsi_approx tsi_frame_numbers(const tsi_coordinates *coordinates, const tsi_number xy[2]) {
    const tsi_frame *frame = &coordinates->frame;
    tsi_scaled_double entry[3] = {[2] = {0.5, 1}};
    for (int axis = 0; axis < 2; axis++) {
        const uint32_t origin = frame->origin[axis];
        entry[axis] =
            origin != TSW_NONE
                ? tsi_number_difference(&xy[axis], &tsi_point_numbers(coordinates, origin)[axis])
                : tsi_number_to_scaled(&xy[axis]);
    }
    return tsi_approx_of(entry, frame->shift, -1, 4 * TSI_EPSILON);
}

void tsi_frame_fit_points(tsi_coordinates *coordinates) {
    if (coordinates->points > 0) {
        move_origin(coordinates);
    }
    for (uint32_t p = 0; p < coordinates->points; p++) {
        if (p + LOOK_AHEAD < coordinates->points) {
            TSI_PREFETCH(&tsi_point_numbers(coordinates, p + LOOK_AHEAD)[0]);
            TSI_PREFETCH(&tsi_point_numbers(coordinates, p + LOOK_AHEAD)[1]);
        }
        coordinates->point[p] = tsi_frame_numbers(coordinates, tsi_point_numbers(coordinates, p));
    }
}
