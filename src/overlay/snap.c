/* Finds the hot pixels along a segment. Doubles narrow the search to a few candidates, and each of
 * those is then decided exactly. All coordinates here are in units of the grid's step. */
#include "overlay/snap.h"

#include "base/memory.h"
#include "base/search.h"
#include "base/sort.h"

enum { FIRST_PRECISION = 128, MOST_VERIFIED_PIXELS = 256 };

/* Let T >= 1 bound the coordinates. One in doubles has had three roundings: of the corner, of the
 * step, and of their quotient. So it is within 2e T. A point between two such, as in `height_at`,
 * takes five more operations on values up to 2T, which add 5e T. The rest covers the additions of
 * the margin. A subnormal step adds half a step, as corners are then rounded to such steps. */
#define SLACK_FACTOR (32 * TSI_EPSILON)

void tsi_snap_grid_init(tsi_snap_grid *grid, const tsi_corners *corners, mpq_srcptr step,
                        double magnitude) {
    *grid = (tsi_snap_grid){.corners = corners, .precision = FIRST_PRECISION};
    mpq_init(grid->step);
    mpq_set(grid->step, step);
    grid->step_d = tsi_quotient_round(mpq_numref(step), mpq_denref(step));
    TSI_CHECK(grid->step_d > 0 && magnitude / grid->step_d <= 0x1p53);
    grid->slack =
        SLACK_FACTOR * tsi_greatest(magnitude / grid->step_d, 1) + (grid->step_d < DBL_MIN);
    for (size_t i = 0; i < sizeof grid->scratch / sizeof *grid->scratch; i++) {
        mpq_init(grid->scratch[i]);
    }
}

void tsi_snap_grid_clear(tsi_snap_grid *grid) {
    mpq_clear(grid->step);
    for (size_t i = 0; i < sizeof grid->scratch / sizeof *grid->scratch; i++) {
        mpq_clear(grid->scratch[i]);
    }
    tsi_array_clear(&grid->hot);
    free(grid->columns);
}

/* --- The pixel of a corner --- */

static tsw_status approximate(mpq_t xy[2], tsw_point point, mpfr_prec_t precision) {
    mpfr_t x;
    mpfr_t y;
    mpfr_inits2(precision, x, y, (mpfr_ptr)NULL);
    const tsw_status status = tsw_point_fr((mpfr_ptr[]){x, y}, point, MPFR_RNDN);
    if (status == TSW_OK) {
        mpfr_get_q(xy[0], x);
        mpfr_get_q(xy[1], y);
    }
    mpfr_clears(x, y, (mpfr_ptr)NULL);
    return status;
}

static tsw_status exact_corner(mpq_t xy[2], tsi_snap_grid *grid, uint32_t corner) {
    const tsw_point point = grid->corners->point(grid->corners->owner, corner);
    tsw_status status = tsw_point_q((mpq_ptr[]){xy[0], xy[1]}, point);
    if (status == TSW_ERR_IRRATIONAL) {
        grid->approximated = true;
        status = approximate(xy, point, grid->precision);
    }
    mpq_div(xy[0], xy[0], grid->step);
    mpq_div(xy[1], xy[1], grid->step);
    return status;
}

static tsw_status exact_pixel(tsi_pixel *pixel, tsi_snap_grid *grid, uint32_t corner) {
    TSI_TRY(exact_corner(grid->scratch, grid, corner));
    for (int axis = 0; axis < 2; axis++) {
        /* floor(n / d + 1/2) is floor((floor(2n / d) + 1) / 2). */
        mpz_ptr k = mpq_numref(grid->scratch[axis]);
        mpz_mul_2exp(k, k, 1);
        mpz_fdiv_q(k, k, mpq_denref(grid->scratch[axis]));
        mpz_add_ui(k, k, 1);
        mpz_fdiv_q_2exp(k, k, 1);
        pixel->k[axis] = tsi_integer_get_i64(k);
    }
    return TSW_OK;
}

static tsw_status pixel_of(tsi_pixel *pixel, tsi_snap_grid *grid, uint32_t corner) {
    bool sure = true;
    for (int axis = 0; axis < 2; axis++) {
        const double coordinate = grid->corners->xy[corner][axis] / grid->step_d;
        const double nearest = rint(coordinate);
        pixel->k[axis] = (int64_t)nearest;
        sure &= fabs(coordinate - nearest) < 0.5 - grid->slack;
    }
    if (sure && !TSI_VERIFYING) {
        return TSW_OK;
    }
    const tsi_pixel filtered = *pixel;
    TSI_TRY(exact_pixel(pixel, grid, corner));
    TSI_CHECK(!sure || (filtered.k[0] == pixel->k[0] && filtered.k[1] == pixel->k[1]));
    return TSW_OK;
}

/* --- The hot pixels --- */

tsw_status tsi_snap_heat(tsi_snap_grid *grid, uint32_t corner, const tsw_options *options) {
    tsi_pixel pixel;
    TSI_TRY(pixel_of(&pixel, grid, corner));
    return tsi_append(&grid->hot, &pixel, sizeof pixel, options);
}

static int sign_of(int64_t value) {
    return (value > 0) - (value < 0);
}

static int compare_on(const tsi_pixel *a, const tsi_pixel *b, int axis) {
    return sign_of(a->k[axis] != b->k[axis] ? a->k[axis] - b->k[axis] : a->k[!axis] - b->k[!axis]);
}

static int compare_by_column(const void *a, const void *b) {
    return compare_on(a, b, 0);
}

static int compare_by_row(const void *a, const void *b) {
    return compare_on(a, b, 1);
}

static uint32_t slice_start(const tsi_snap_grid *grid, uint32_t slice) {
    return (uint32_t)((uint64_t)grid->hot.count * slice / grid->slices);
}

tsw_status tsi_snap_sort(tsi_snap_grid *grid) {
    tsi_pixel *hot = grid->hot.items;
    size_t count = 0;
    if (grid->hot.count > 1) {
        qsort(hot, grid->hot.count, sizeof *hot, compare_by_column);
    }
    for (size_t i = 0; i < grid->hot.count; i++) {
        if (count == 0 || compare_by_column(&hot[count - 1], &hot[i]) != 0) {
            hot[count++] = hot[i];
        }
    }
    grid->hot.count = count;
    grid->slices = (uint32_t)ceil(sqrt((double)count) / 2);
    free(grid->columns);
    if ((grid->columns = tsi_allocate(grid->slices, sizeof *grid->columns)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t slice = 0; slice < grid->slices; slice++) {
        const uint32_t first = slice_start(grid, slice);
        const uint32_t end = slice_start(grid, slice + 1);
        grid->columns[slice] = (tsi_pixel){{hot[first].k[0], hot[end - 1].k[0]}};
        qsort(&hot[first], end - first, sizeof *hot, compare_by_row);
    }
    return TSW_OK;
}

void tsi_snap_centre_q(mpq_ptr coordinate, const tsi_snap_grid *grid, uint32_t pixel, int axis) {
    tsi_integer_set_i64(mpq_numref(coordinate),
                        ((const tsi_pixel *)grid->hot.items)[pixel].k[axis]);
    mpz_set_ui(mpq_denref(coordinate), 1);
    mpq_mul(coordinate, coordinate, grid->step);
}

void tsi_snap_centre_d(double xy[2], tsi_snap_grid *grid, uint32_t pixel) {
    mpz_ptr numerator = mpq_numref(grid->scratch[0]);
    for (int axis = 0; axis < 2; axis++) {
        tsi_integer_set_i64(numerator, ((const tsi_pixel *)grid->hot.items)[pixel].k[axis]);
        mpz_mul(numerator, numerator, mpq_numref(grid->step));
        xy[axis] = tsi_quotient_round(numerator, mpq_denref(grid->step));
    }
}

/* --- One segment --- */

typedef struct segment {
    tsi_snap_grid *grid;
    uint32_t corner[2];
    double end[2][2];

    /* These are found when the first candidate needs them. The exact ends are then in the first
     * four of the grid's scratch numbers. */
    bool has_pixels, has_exact_ends;
    tsi_pixel pixel[2];
    int direction[2]; /* from the first pixel to the second, on each axis: 1, 0 or -1 */
} segment;

static tsw_status find_end_pixels(segment *s) {
    if (!s->has_pixels) {
        TSI_TRY(pixel_of(&s->pixel[0], s->grid, s->corner[0]));
        TSI_TRY(pixel_of(&s->pixel[1], s->grid, s->corner[1]));
        s->direction[0] = sign_of(s->pixel[1].k[0] - s->pixel[0].k[0]);
        s->direction[1] = sign_of(s->pixel[1].k[1] - s->pixel[0].k[1]);
    }
    s->has_pixels = true;
    return TSW_OK;
}

/* Gives 1 if the point (i/2, j/2) is above the segment's line, 0 if on it, and -1 if below. */
static tsw_status side_of(int *side, segment *s, int64_t i, int64_t j) {
    const double point[2] = {(double)i / 2, (double)j / 2};
    const int filtered =
        s->grid->slack < 0.25 ? tsi_filter_rounded_turn(s->end[0], s->end[1], point) : TSI_UNSURE;
    if (filtered != TSI_UNSURE && !TSI_VERIFYING) {
        *side = filtered * s->direction[0];
        return TSW_OK;
    }
    mpq_t *q = s->grid->scratch;
    if (!s->has_exact_ends) {
        TSI_TRY(exact_corner(&q[0], s->grid, s->corner[0]));
        TSI_TRY(exact_corner(&q[2], s->grid, s->corner[1]));
        s->has_exact_ends = true;
    }
    for (int axis = 0; axis < 2; axis++) {
        tsi_integer_set_i64(mpq_numref(q[4 + axis]), axis == 0 ? i : j);
        mpz_set_ui(mpq_denref(q[4 + axis]), 1);
        mpq_div_2exp(q[4 + axis], q[4 + axis], 1);
        mpq_sub(q[4 + axis], q[4 + axis], q[axis]);
        mpq_sub(q[6 + axis], q[2 + axis], q[axis]);
    }
    mpq_mul(q[6], q[6], q[5]);
    mpq_mul(q[7], q[7], q[4]);
    const int turn = sign_of(mpq_cmp(q[6], q[7]));
    TSI_CHECK(filtered == TSI_UNSURE || filtered == turn);
    *side = turn * s->direction[0];
    return TSW_OK;
}

/* Along the segment's line lie three intervals: the segment, the pixel's column, and its row. They
 * have a common point if each two do. So the pixel must lie between those of the ends on both axes,
 * and the line must pass between two opposite corners. Only the bottom left one is the pixel's. */
static tsw_status meets(bool *met, segment *s, const tsi_pixel *pixel) {
    TSI_TRY(find_end_pixels(s));
    *met = true;
    for (int axis = 0; axis < 2; axis++) {
        *met &= sign_of(pixel->k[axis] - s->pixel[0].k[axis]) *
                    sign_of(pixel->k[axis] - s->pixel[1].k[axis]) <=
                0;
    }
    const int slope = s->direction[0] * s->direction[1];
    if (!*met || slope == 0 || compare_by_row(pixel, &s->pixel[0]) == 0 ||
        compare_by_row(pixel, &s->pixel[1]) == 0) {
        return TSW_OK;
    }
    int top = 0;
    int bottom = 0;
    TSI_TRY(side_of(&top, s, 2 * pixel->k[0] - slope, 2 * pixel->k[1] + 1));
    TSI_TRY(side_of(&bottom, s, 2 * pixel->k[0] + slope, 2 * pixel->k[1] - 1));
    *met = top > 0 && (bottom < 0 || (bottom == 0 && slope < 0));
    return TSW_OK;
}

/* The y of the point of the segment whose x is nearest to the given one. If the segment is
 * vertical, it is that of the given end. */
static double height_at(const segment *s, double x, int end) {
    const double width = s->end[1][0] - s->end[0][0];
    const double share = width != 0 ? (x - s->end[0][0]) / width : end;
    return s->end[0][1] + tsi_least(tsi_greatest(share, 0), 1) * (s->end[1][1] - s->end[0][1]);
}

static tsw_status search_slice(tsi_array *found, segment *s, uint32_t slice,
                               const tsw_options *options) {
    const tsi_pixel *hot = s->grid->hot.items;
    const double margin = 0.5 + s->grid->slack;
    const double first = height_at(s, (double)s->grid->columns[slice].k[0] - margin, 0);
    const double last = height_at(s, (double)s->grid->columns[slice].k[1] + margin, 1);
    const double bottom = tsi_least(first, last) - margin;
    const double top = tsi_greatest(first, last) + margin;
    const double left = tsi_least(s->end[0][0], s->end[1][0]) - margin;
    const double right = tsi_greatest(s->end[0][0], s->end[1][0]) + margin;
    const uint32_t end = slice_start(s->grid, slice + 1);
    tsi_bisection search = tsi_bisection_of(slice_start(s->grid, slice), end);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, (double)hot[search.middle].k[1] < bottom);
    }
    for (uint32_t i = search.low; i < end && (double)hot[i].k[1] <= top; i++) {
        const double x = (double)hot[i].k[0];
        const double y = (double)hot[i].k[1];
        const double before = height_at(s, x - margin, 0);
        const double after = height_at(s, x + margin, 1);
        bool met = x >= left && x <= right && y >= tsi_least(before, after) - margin &&
                   y <= tsi_greatest(before, after) + margin;
        TSI_TRY(met ? meets(&met, s, &hot[i]) : TSW_OK);
        TSI_TRY(met ? tsi_append_index(found, i, options) : TSW_OK);
    }
    return TSW_OK;
}

static int compare_along(void *context, uint32_t a, uint32_t b) {
    const segment *s = context;
    const tsi_pixel *hot = s->grid->hot.items;
    const int axis = hot[a].k[0] == hot[b].k[0];
    return sign_of(hot[a].k[axis] - hot[b].k[axis]) * s->direction[axis];
}

/* For the verify build: tries all hot pixels, if they are few. */
static tsw_status confirm_route(segment *s, size_t found) {
    size_t count = 0;
    for (size_t i = 0; s->grid->hot.count <= MOST_VERIFIED_PIXELS && i < s->grid->hot.count; i++) {
        bool met = false;
        TSI_TRY(meets(&met, s, (const tsi_pixel *)s->grid->hot.items + i));
        count += met;
    }
    TSI_CHECK(s->grid->hot.count > MOST_VERIFIED_PIXELS || count == found);
    return TSW_OK;
}

tsw_status tsi_snap_route(tsi_route *route, tsi_snap_grid *grid, uint32_t from, uint32_t to,
                          const tsw_options *options) {
    segment s = {.grid = grid, .corner = {from, to}};
    for (int k = 0; k < 4; k++) {
        s.end[k / 2][k % 2] = grid->corners->xy[s.corner[k / 2]][k % 2] / grid->step_d;
    }
    const double left = tsi_least(s.end[0][0], s.end[1][0]) - (0.5 + grid->slack);
    const double right = tsi_greatest(s.end[0][0], s.end[1][0]) + (0.5 + grid->slack);
    tsi_bisection search = tsi_bisection_of(0, grid->slices);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, (double)grid->columns[search.middle].k[1] < left);
    }
    tsi_array *found = &route->pixels;
    found->count = 0;
    for (uint32_t slice = search.low;
         slice < grid->slices && (double)grid->columns[slice].k[0] <= right; slice++) {
        TSI_TRY(search_slice(found, &s, slice, options));
    }
    TSI_TRY(TSI_VERIFYING ? confirm_route(&s, found->count) : TSW_OK);
    route->hot_end[0] = route->hot_end[1] = false;
    if (found->count > 0) {
        TSI_TRY(tsi_make_room(found, found->count, sizeof(uint32_t), options));
        uint32_t *pixel = found->items;
        const tsi_pixel *hot = grid->hot.items;
        tsi_sort(pixel, &pixel[found->count], (uint32_t)found->count, compare_along, &s);
        route->hot_end[0] = compare_by_row(&hot[pixel[0]], &s.pixel[0]) == 0;
        route->hot_end[1] = compare_by_row(&hot[pixel[found->count - 1]], &s.pixel[1]) == 0;
    }
    return TSW_OK;
}
