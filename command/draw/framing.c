/* Which part of the plane to show. Points and segments are shown whole. Lines that are nearly
 * parallel cross far away, and would shrink all else to a dot, so such vertices are left out. */
#include "command/draw/drawing.h"
#include <stdlib.h>
#include <string.h>

tsw_status draw_equation(mpq_t value[3], const tsw_input *lines, uint32_t row) {
    const bool explicit = tsw_input_columns(lines) == 2;
    tsw_status status = TSW_OK;
    for (uint32_t k = 0; k < tsw_input_columns(lines) && status == TSW_OK; k++) {
        status = pic_value_of_cell(value[explicit ? 2 * k : k], lines, row, k);
    }
    if (explicit) {
        mpq_neg(value[0], value[0]);
        mpq_set_ui(value[1], 1, 1);
    }
    return status;
}

bool draw_read_window(cli *c, pic_frame *frame, const char *window) {
    char *copy = strdup(window);
    if (copy == NULL) {
        return cli_check(c, TSW_ERR_MEMORY);
    }
    char *field = copy;
    bool ok = true;
    for (int i = 0; i < 4 && ok; i++) {
        char *end = field + strcspn(field, ",");
        ok = (*end == ',') == (i < 3);
        *end = '\0';
        ok = ok && tsw_parse(i < 2 ? frame->low.c[i] : frame->high.c[i - 2], field) == TSW_OK &&
             (i < 2 || mpq_cmp(frame->low.c[i - 2], frame->high.c[i - 2]) < 0);
        field = end + 1;
    }
    free(copy);
    frame->empty = false;
    return ok || cli_usage(c,
                           "--window needs four numbers LEFT,BOTTOM,RIGHT,TOP with LEFT < RIGHT "
                           "and BOTTOM < TOP, not %s",
                           io_quote(window).text);
}

static int compare_values(const void *a, const void *b) {
    return mpq_cmp(*(const mpq_srcptr *)a, *(const mpq_srcptr *)b);
}

/* Tukey's outer fences, three times the middle half's range beyond the quartiles; or everything, if
 * that is at most twice as wide. `value` is sorted. */
static void find_fences(mpq_ptr low, mpq_ptr high, const mpq_srcptr *value, uint32_t count) {
    uint32_t tail = (count - 1) / 4;
    while (tail > 0 && mpq_equal(value[tail], value[count - 1 - tail])) {
        tail /= 2;
    }
    mpq_t spread;
    mpq_t whole;
    mpq_inits(spread, whole, NULL);
    mpq_sub(spread, value[count - 1 - tail], value[tail]);
    mpq_set_ui(whole, 3, 1);
    mpq_mul(spread, spread, whole);
    mpq_sub(low, value[tail], spread);
    mpq_add(high, value[count - 1 - tail], spread);
    mpq_sub(spread, high, low);
    mpq_sub(whole, value[count - 1], value[0]);
    mpq_div_2exp(whole, whole, 1);
    if (mpq_cmp(whole, spread) <= 0) {
        mpq_set(low, value[0]);
        mpq_set(high, value[count - 1]);
    }
    mpq_clears(spread, whole, NULL);
}

static tsw_status frame_crossings(drawing *d) {
    mpq_srcptr *value = calloc(d->vertices, sizeof(mpq_srcptr));
    if (value == NULL) {
        return TSW_ERR_MEMORY;
    }
    pic_frame fence;
    pic_frame_init(&fence);
    for (int k = 0; k < 2; k++) {
        for (uint32_t i = 0; i < d->vertices; i++) {
            value[i] = d->vertex[i].at.c[k];
        }
        qsort(value, d->vertices, sizeof(mpq_srcptr), compare_values);
        find_fences(fence.low.c[k], fence.high.c[k], value, d->vertices);
    }
    fence.empty = false;
    for (uint32_t i = 0; i < d->vertices; i++) {
        if (pic_frame_holds(&fence, &d->vertex[i].at)) {
            pic_frame_add(&d->frame, &d->vertex[i].at);
        }
    }
    pic_frame_clear(&fence);
    free(value);
    return TSW_OK;
}

/* Parallels are framed where they cross the axis that they are the steeper to. */
static tsw_status frame_parallels(drawing *d) {
    tsw_status status = TSW_OK;
    mpq_t value[3];
    pic_point point;
    mpq_inits(value[0], value[1], value[2], NULL);
    pic_point_init(&point);
    for (uint32_t row = 0; row < tsw_input_rows(d->data->input) && status == TSW_OK; row++) {
        status = draw_equation(value, d->data->input, row);
        mpq_abs(point.c[0], value[0]);
        mpq_abs(point.c[1], value[1]);
        const int k = mpq_cmp(point.c[0], point.c[1]) <= 0;
        if (status == TSW_OK) {
            mpq_set_ui(point.c[1 - k], 0, 1);
            mpq_div(point.c[k], value[2], value[k]);
            pic_frame_add(&d->frame, &point);
        }
    }
    pic_point_clear(&point);
    mpq_clears(value[0], value[1], value[2], NULL);
    return status;
}

static tsw_status choose_frame(drawing *d) {
    if (d->kind != TSW_LINES) {
        return pic_frame_add_rows(&d->frame, d->data->input);
    }
    return d->vertices > 0 ? frame_crossings(d) : frame_parallels(d);
}

bool drawing_frame(drawing *d, const char *window) {
    if (window != NULL ? !draw_read_window(d->c, &d->frame, window)
                       : !cli_check(d->c, choose_frame(d))) {
        return false;
    }
    if (window == NULL) {
        pic_frame_widen(&d->frame, d->kind == TSW_LINES ? 12 : 5);
    }
    for (uint32_t i = 0; i < d->vertices; i++) {
        d->outside += !pic_frame_holds(&d->frame, &d->vertex[i].at);
    }
    return true;
}
