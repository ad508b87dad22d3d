#include "stats/fan.h"
#include "base/memory.h"

tsw_status tsw_fan_init(tsw_fan *fan, const tsw_scene *scene, tsw_judge *judge) {
    *fan = (tsw_fan){.scene = scene, .judge = judge};
    tsw_probe_init(&fan->centre);
    fan->order = tsw_allocate(scene->distinct, sizeof *fan->order);
    fan->exact = tsw_triples_new(scene->distinct);
    return fan->order != NULL && fan->exact != NULL ? tsw_sorter_init(&fan->sorter, scene->distinct)
                                                    : TSW_ERR_MEMORY;
}

void tsw_fan_clear(tsw_fan *fan) {
    tsw_sorter_clear(&fan->sorter);
    tsw_triples_free(fan->exact, fan->scene->distinct);
    tsw_probe_clear(&fan->centre);
    free(fan->order);
}

static const tsw_triple *exact_point(tsw_fan *fan, uint32_t point) {
    tsw_triple *exact = &fan->exact[point];
    if (mpz_sgn(exact->c[2]) == 0) {
        mpq_t *xy = fan->judge->coordinate;
        const uint32_t row = *tsw_lists_items(&fan->scene->point_rows, point);
        tsw_number_get_q(xy[0], &tsw_input_row(fan->scene->input, row)[0]);
        tsw_number_get_q(xy[1], &tsw_input_row(fan->scene->input, row)[1]);
        tsw_triple_set_q(exact, xy[0], xy[1], NULL);
    }
    return exact;
}

/* The slope of the line from the centre to p, less that of the line to q. */
static int compare_slopes(void *context, uint32_t p, uint32_t q) {
    tsw_fan *fan = context;
    tsw_judge *judge = fan->judge;
    const tsw_approx *point = judge->geometry->point;
    int turn = tsw_filter_determinant(&fan->centre.approx, &point[p], &point[q]);
    if (turn == TSW_UNSURE) {
        tsw_triple_cross(&judge->factor[0], exact_point(fan, p), exact_point(fan, q));
        tsw_triple_dot(judge->value, &judge->factor[0], &fan->centre.exact);
        turn = mpz_sgn(judge->value);
    }
    return (p < fan->before) == (q < fan->before) ? -turn : turn;
}

static double rough_slope(const tsw_fan *fan, uint32_t point) {
    const double *c = fan->centre.approx.c;
    const double *p = fan->scene->geometry.point[point].c;
    const double sign = point < fan->before ? -1 : 1;
    const double run = sign * (p[0] * c[2] - c[0] * p[2]);
    return run > 0 ? sign * (p[1] * c[2] - c[1] * p[2]) / run : INFINITY;
}

/* Sets `before`, and tells whether the next point is the centre. */
static bool place_centre(tsw_fan *fan) {
    bool met = false;
    fan->before = 0;
    for (uint32_t end = fan->scene->distinct; fan->before < end;) {
        const uint32_t middle = fan->before + (end - fan->before) / 2;
        const int order = tsw_probe_compare(fan->judge, &fan->centre, tsw_point_site(middle));
        met |= order == 0;
        if (order > 0) {
            fan->before = middle + 1;
        } else {
            end = middle;
        }
    }
    return met;
}

tsw_sounding tsw_fan_sounding(tsw_fan *fan, mpq_srcptr x, mpq_srcptr y) {
    const tsw_scene *scene = fan->scene;
    tsw_probe_set(&fan->centre, fan->judge, x, y);
    const bool met = place_centre(fan);
    uint32_t count = 0;
    for (uint32_t p = 0; p < scene->distinct; p++) {
        if (!met || p != fan->before) {
            tsw_sorter_set(&fan->sorter, count++, p, rough_slope(fan, p));
        }
    }
    tsw_sorter_run(&fan->sorter, fan->order, count, compare_slopes, fan);

    /* A line steeper downward than all has the left rows below it. As it turns counter-clockwise,
     * they pass above it and the right rows below. */
    const uint32_t here = met ? tsw_lists_size(&scene->point_rows, fan->before) : 0;
    uint32_t below = scene->point_rows.start[fan->before];
    tsw_sounding sounding = tsw_sounding_start(scene->rows, here);
    for (uint32_t i = 0; i < count;) {
        uint32_t on[2] = {0, 0};
        do {
            on[fan->order[i] >= fan->before] += tsw_lists_size(&scene->point_rows, fan->order[i]);
            i++;
        } while (i < count && compare_slopes(fan, fan->order[i - 1], fan->order[i]) == 0);
        below -= on[0];
        const uint32_t above = scene->rows - here - below - on[0] - on[1];
        tsw_sounding_add(&sounding, (tsw_split){on[0], on[1], below, above});
        below += on[1];
    }
    return sounding;
}
