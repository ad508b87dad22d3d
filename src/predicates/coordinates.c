/* Builds the forms of an input: the frame is chosen, each triple is rounded in it, and the integer
 * forms are kept if all fit. */
#include "predicates/coordinates.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/options.h"
#include "predicates/forms/frame.h"
#include "predicates/forms/integers.h"

enum { IRRATIONAL_BITS = 64 }; /* 2 units and a truncation to 53 bits make less than TSI_EPSILON */
enum { LINES_AHEAD = 8 };      /* whose right end is fetched early */

/* A line between two approximate points is kept if its error is no more than this. */
#define MOST_JOINED_ERROR 0x1p-30

void tsi_coordinates_init(tsi_coordinates *coordinates) {
    *coordinates = (tsi_coordinates){.frame = {.plain = true, .origin = {TSW_NONE, TSW_NONE}}};
    for (int k = 0; k < 3; k++) {
        tsi_triple_init(&coordinates->frame.basis[k]);
        mpz_set_ui(coordinates->frame.basis[k].c[k], 1);
    }
}

void tsi_coordinates_clear(tsi_coordinates *coordinates) {
    for (int k = 0; k < 3; k++) {
        tsi_triple_clear(&coordinates->frame.basis[k]);
    }
    if (coordinates->deep_line != coordinates->line) {
        free(coordinates->deep_line);
    }
    free(coordinates->line);
    free(coordinates->scaled_line);
    free(coordinates->scaled_point);
    free(coordinates->point);
    free(coordinates->line64);
    free(coordinates->point32);
    tsi_triples_free(coordinates->exact_line, coordinates->lines);
    free(coordinates->ends);
    free(coordinates->source);
}

/* Deep lines differ from the others only where an entry is 0, and seldom even there. */
static tsw_status deepen_line(tsi_coordinates *coordinates, uint32_t line, mpz_ptr scratch) {
    const double *c = coordinates->line[line].c;
    if (c[0] != 0 && c[1] != 0 && c[2] != 0) {
        return TSW_OK;
    }
    const tsi_approx deep =
        tsi_frame_deep_line(&coordinates->frame, &coordinates->exact_line[line], scratch);
    if (deep.c[0] == c[0] && deep.c[1] == c[1] && deep.c[2] == c[2]) {
        return TSW_OK;
    }
    if (coordinates->deep_line == coordinates->line) {
        coordinates->deep_line = tsi_allocate(coordinates->lines, sizeof deep);
        if (coordinates->deep_line == NULL) {
            return TSW_ERR_MEMORY;
        }
        memcpy(coordinates->deep_line, coordinates->line, coordinates->lines * sizeof deep);
    }
    coordinates->deep_line[line] = deep;
    return TSW_OK;
}

static tsw_status scale_lines(tsi_coordinates *coordinates) {
    coordinates->scaled_line = tsi_allocate(coordinates->lines, sizeof *coordinates->scaled_line);
    if (coordinates->scaled_line == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < coordinates->lines; line++) {
        for (int k = 0; k < 3; k++) {
            coordinates->scaled_line[line][k] =
                tsi_integer_to_scaled(coordinates->exact_line[line].c[k]);
        }
    }
    return TSW_OK;
}

static tsw_status scale_points(tsi_coordinates *coordinates) {
    tsi_scaled_double(*scaled)[3] = tsi_allocate(coordinates->points, sizeof *scaled);
    for (uint32_t p = 0; scaled != NULL && p < coordinates->points; p++) {
        scaled[p][0] = tsi_number_to_scaled(&tsi_point_numbers(coordinates, p)[0]);
        scaled[p][1] = tsi_number_to_scaled(&tsi_point_numbers(coordinates, p)[1]);
        scaled[p][2] = (tsi_scaled_double){0.5, 1};
    }
    coordinates->scaled_point = scaled;
    return scaled != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

tsw_status tsi_coordinates_set_lines(tsi_coordinates *coordinates, tsi_triple *lines,
                                     uint32_t count, const tsw_options *options) {
    coordinates->exact_line = lines;
    coordinates->lines = count;
    coordinates->rounded = true;
    coordinates->line = tsi_allocate(count, sizeof *coordinates->line);
    if (coordinates->line == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_frame_scale_lines(coordinates->scale, lines, count);
    tsi_frame_fit_lines(&coordinates->frame, lines, count);
    mpz_t scratch;
    mpz_init(scratch);
    coordinates->deep_line = coordinates->line;
    tsw_status status = coordinates->frame.spread ? scale_lines(coordinates) : TSW_OK;
    for (uint32_t line = 0; line < count && status == TSW_OK; line++) {
        coordinates->line[line] = tsi_frame_line(&coordinates->frame, &lines[line], scratch);
        status = tsi_report_preparing(options, line);
    }
    for (uint32_t line = 0; line < count && status == TSW_OK; line++) {
        status = deepen_line(coordinates, line, scratch);
    }
    mpz_clear(scratch);
    TSI_TRY(status);
    return tsi_integers_fit_lines(coordinates, options);
}

tsw_status tsi_coordinates_set_points(tsi_coordinates *coordinates, tsi_number *const *table,
                                      uint32_t *source, uint32_t count) {
    coordinates->table = table;
    coordinates->source = source;
    coordinates->points = count;
    coordinates->point = tsi_allocate(count, sizeof *coordinates->point);
    if (coordinates->point == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_frame_fit_points(coordinates);
    if (coordinates->frame.spread) {
        TSI_TRY(scale_points(coordinates));
    }
    return tsi_integers_fit_points(coordinates);
}

static tsi_approx round_irrational(const tsi_triple *fixed) {
    tsi_approx approx = {.error = TSI_EPSILON};
    for (int k = 0; k < 3; k++) {
        approx.c[k] = tsi_scaled_get_d(tsi_integer_to_scaled(fixed->c[k]), -IRRATIONAL_BITS);
    }
    return approx;
}

tsw_status tsi_coordinates_set_ngon(tsi_coordinates *coordinates, uint32_t corners) {
    coordinates->corners = corners;
    coordinates->points = corners;
    coordinates->source = tsi_allocate(corners, sizeof *coordinates->source);
    coordinates->point = tsi_allocate(corners, sizeof *coordinates->point);
    tsi_predicates predicates;
    if (coordinates->source == NULL || coordinates->point == NULL ||
        tsi_predicates_init_brief(&predicates, coordinates) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    predicates.arithmetic->set_precision(&predicates, IRRATIONAL_BITS);
    for (uint32_t p = 0; p < corners; p++) {
        /* From the right: corner 0, then each corner k above the x axis and N - k below it. */
        const uint32_t rank = corners - 1 - p;
        coordinates->source[p] = rank % 2 != 0 ? (rank + 1) / 2 : (corners - rank / 2) % corners;
        coordinates->point[p] =
            round_irrational(tsi_exact_point(&predicates.operand[0], &predicates, p));
    }
    tsi_predicates_clear(&predicates);
    return TSW_OK;
}

static tsw_status round_rows(tsi_approx *approx, tsi_predicates *predicates, uint32_t count,
                             const tsw_options *options) {
    enum { ROWS_PER_REPORT = 64 };
    const bool lines = predicates->coordinates->lines > 0;
    predicates->arithmetic->set_precision(predicates, IRRATIONAL_BITS);
    for (uint32_t i = 0; i < count; i++) {
        approx[i] = round_irrational(
            (lines ? tsi_exact_line : tsi_exact_point)(&predicates->operand[0], predicates, i));
        TSI_TRY((i + 1) % ROWS_PER_REPORT == 0 ? tsi_options_report(options, 0) : TSW_OK);
    }
    return TSW_OK;
}

tsw_status tsi_coordinates_set_rows(tsi_coordinates *coordinates,
                                    const tsi_expressions *expressions, uint32_t line_columns,
                                    uint32_t count, const tsw_options *options) {
    const bool lines = line_columns > 0;
    tsi_approx *approx = tsi_allocate(count, sizeof *approx);
    *(lines ? &coordinates->line : &coordinates->point) = approx;
    *(lines ? &coordinates->lines : &coordinates->points) = count;
    coordinates->expressions = expressions;
    coordinates->columns = lines ? line_columns : 2;
    coordinates->cosine_degree = expressions->field.cosine_degree;
    coordinates->source = tsi_allocate(count, sizeof *coordinates->source);
    if (approx == NULL || coordinates->source == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        coordinates->source[i] = i;
    }
    tsi_predicates predicates;
    TSI_TRY(tsi_predicates_init_brief(&predicates, coordinates));
    const tsw_status status = round_rows(approx, &predicates, count, options);
    tsi_predicates_clear(&predicates);
    return status;
}

/* The line through two approximate points, scaled up by a power of two. */
static tsi_approx join_approximately(const tsi_approx *p, const tsi_approx *q) {
    tsi_approx line = {.error = tsi_filter_minor_error(p->error, q->error)};
    double largest = line.error;
    for (int k = 0; k < 3; k++) {
        const int i = (k + 1) % 3;
        const int j = (k + 2) % 3;
        line.c[k] = p->c[i] * q->c[j] - p->c[j] * q->c[i];
        largest = fabs(line.c[k]) > largest ? fabs(line.c[k]) : largest;
    }
    const double scale = tsi_power_of_two(1022 - (int32_t)(tsi_double_bits(largest) >> 52));
    for (int k = 0; k < 3; k++) {
        line.c[k] *= scale;
    }
    line.error *= scale;
    return line;
}

static tsi_approx join(tsi_predicates *predicates, tsi_triple *exact, uint32_t line, bool rounded) {
    const tsi_coordinates *coordinates = predicates->coordinates;
    const uint32_t *ends = coordinates->ends[line];
    if (ends[0] == ends[1]) {
        return (tsi_approx){.error = TSI_NO_BOUND};
    }
    if (!predicates->arithmetic->rational) {
        return round_irrational(tsi_exact_line(exact, predicates, line));
    }
    if (!rounded) {
        const tsi_approx quick =
            join_approximately(&coordinates->point[ends[0]], &coordinates->point[ends[1]]);
        if (quick.error <= MOST_JOINED_ERROR) {
            return quick;
        }
    }
    return tsi_frame_line(&coordinates->frame, tsi_exact_line(exact, predicates, line),
                          predicates->value);
}

tsw_status tsi_coordinates_join(tsi_coordinates *coordinates, uint32_t (*ends)[2], uint32_t count,
                                bool rounded, const tsw_options *options) {
    coordinates->ends = ends;
    coordinates->lines = count;
    coordinates->rounded = rounded && coordinates->table != NULL;
    coordinates->line = tsi_allocate(count, sizeof *coordinates->line);
    const bool keep = coordinates->rounded && coordinates->point32 == NULL;
    tsi_triple *kept = keep ? tsi_triples_new(count) : NULL;
    tsi_predicates predicates;
    if (coordinates->line == NULL || (keep && kept == NULL) ||
        /* Points that are expressions are dear, and are worth keeping. */
        (coordinates->expressions != NULL ? tsi_predicates_init : tsi_predicates_init_brief)(
            &predicates, coordinates) != TSW_OK) {
        tsi_triples_free(kept, count);
        return TSW_ERR_MEMORY;
    }
    predicates.arithmetic->set_precision(&predicates, IRRATIONAL_BITS);
    tsw_status status = TSW_OK;
    for (uint32_t line = 0; line < count && status == TSW_OK; line++) {
        TSI_PREFETCH(
            &coordinates->point[ends[count - line > LINES_AHEAD ? line + LINES_AHEAD : line][1]]);
        coordinates->line[line] =
            join(&predicates, keep ? &kept[line] : &predicates.operand[0], line, rounded);
        status = tsi_report_preparing(options, line);
    }
    tsi_predicates_clear(&predicates);
    coordinates->exact_line = kept;
    return status == TSW_OK ? tsi_integers_join(coordinates) : status;
}
