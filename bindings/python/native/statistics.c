/* The jobs of robust statistics. */
#include "task.h"

#include <string.h>

/* KINDS: each tsw_fit_quantity that has a value. VALUES: those values. ROWS: the outliers. SIGNS:
 * the characters of the note. The arguments are a tsw_estimator and h; `data` is the confidence. */
void job_fit(task *t) {
    tsw_fit *fit = NULL;
    if (!succeeds(t, tsw_parse(t->x, t->data)) ||
        !succeeds(
            t, tsw_fit_new(&fit, t->input[0], t->argument[0], t->x, t->argument[1], t->options))) {
        return;
    }
    for (tsw_fit_quantity quantity = 0; quantity <= TSW_FIT_REWEIGHTED_SCALE; quantity++) {
        if (tsw_fit_value_q(t->x, fit, quantity) == TSW_OK) {
            put_index(t, KINDS, quantity);
            put_fraction(t, VALUES, t->x);
        }
    }
    const uint32_t outliers = tsw_fit_outliers(NULL, 0, fit);
    uint32_t *rows = reserve(t, ROWS, outliers);
    if (rows != NULL) {
        advance(t, ROWS, tsw_fit_outliers(rows, outliers, fit));
    }
    if (tsw_fit_note(fit) != NULL) {
        put_items(t, SIGNS, tsw_fit_note(fit), strlen(tsw_fit_note(fit)));
    }
    tsw_fit_free(fit);
}

/* POINTS: some quantities of each series. The inputs are x and y, and the arguments a tsw_estimator
 * and the number of quantities. `data` has a byte for each of those; the confidence, with a zero
 * byte after it; and perhaps a byte for each row of y, which is 1 if it is missing. */
void job_fit_series(task *t) {
    tsw_fit_quantity quantities[TSW_FIT_REWEIGHTED_SCALE + 1];
    const uint32_t count = t->argument[1];
    const uint32_t length = tsw_input_rows(t->input[0]);
    const uint32_t rows = tsw_input_rows(t->input[1]);
    if (count > sizeof quantities / sizeof *quantities || count > t->data_size || length == 0) {
        succeeds(t, TSW_ERR_ARGUMENT);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        quantities[i] = (unsigned char)t->data[i];
    }
    const char *confidence = t->data + count;
    const size_t start = count + strlen(confidence) + 1;
    const bool *missing = t->data_size == start + rows ? (const bool *)(t->data + start) : NULL;
    const size_t items = (size_t)(rows / length) * count;
    double *values = reserve(t, POINTS, items);
    if (values != NULL && succeeds(t, tsw_parse(t->x, confidence)) &&
        succeeds(t, tsw_fit_series(values, quantities, count, t->input[0], t->input[1], missing,
                                   t->argument[0], t->x, t->options))) {
        advance(t, POINTS, items);
    }
}

/* NUMBERS: the depth of each row of the second input, or else of the first. The argument is a
 * tsw_depth. */
void job_depths(task *t) {
    const tsw_input *points = t->input[0];
    const tsw_input *queries = t->input[1];
    const uint32_t count = tsw_input_rows(queries != NULL ? queries : points);
    uint64_t *depths = reserve(t, NUMBERS, count);
    if (depths != NULL) {
        succeeds(t, tsw_input_kind(points) == TSW_SPACE_POINTS
                        ? tsw_space_depths(depths, points, queries, t->options)
                        : tsw_depths(depths, points, t->argument[0], queries, t->options));
        advance(t, NUMBERS, count);
    }
}

/* VALUES: the median. NUMBERS: its depth. The argument is a tsw_depth. */
void job_median(task *t) {
    uint64_t depth = 0;
    succeeds(t, tsw_median(&depth, t->x, t->y, t->input[0], t->argument[0], t->options));
    put_number(t, depth);
    put_fraction(t, VALUES, t->x);
    put_fraction(t, VALUES, t->y);
}

/* For each region, its depth in NUMBERS and a list of POINTS. `data` holds the depths as uint32_t,
 * or nothing for all depths. */
void job_contours(task *t) {
    const uint32_t count = (uint32_t)(t->data_size / sizeof(uint32_t));
    uint32_t *depths = reserve(t, ROWS, count); /* only to align them */
    if (depths == NULL) {
        return;
    }
    memcpy(depths, t->data, count * sizeof *depths);
    tsw_contours *contours = NULL;
    succeeds(
        t, tsw_contours_new(&contours, t->input[0], count > 0 ? depths : NULL, count, t->options));
    for (uint32_t i = 0; i < tsw_contours_count(contours); i++) {
        put_number(t, tsw_contours_depth(contours, i));
        for (uint32_t k = 0; k < tsw_contours_corners(contours, i) && goes_on(t, -1); k++) {
            put_point(t, POINTS, tsw_contours_corner(contours, i, k));
        }
        end_list(t, POINT_STOPS, POINTS);
    }
    tsw_contours_free(contours);
}

/* VALUES: the median. NUMBERS: its depth. ROWS: the outliers. Three lists of POINTS: the bag, the
 * fence and the loop. `data` is the factor as text. */
void job_bagplot(task *t) {
    static const tsw_bagplot_part parts[] = {TSW_BAGPLOT_BAG, TSW_BAGPLOT_FENCE, TSW_BAGPLOT_LOOP};
    tsw_bagplot *plot = NULL;
    if (!succeeds(t, tsw_bagplot_new_str(&plot, t->input[0], t->data, t->options))) {
        return;
    }
    put_number(t, tsw_bagplot_depth(plot));
    succeeds(t, tsw_bagplot_corner_q(t->x, t->y, plot, TSW_BAGPLOT_MEDIAN, 0));
    put_fraction(t, VALUES, t->x);
    put_fraction(t, VALUES, t->y);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        for (uint32_t k = 0; k < tsw_bagplot_corners(plot, parts[i]) && goes_on(t, -1); k++) {
            put_point(t, POINTS, tsw_bagplot_corner(plot, parts[i], k));
        }
        end_list(t, POINT_STOPS, POINTS);
    }
    const uint32_t outliers = tsw_bagplot_outliers(NULL, 0, plot);
    uint32_t *rows = reserve(t, ROWS, outliers);
    if (rows != NULL) {
        advance(t, ROWS, tsw_bagplot_outliers(rows, outliers, plot));
    }
    tsw_bagplot_free(plot);
}
