/* Turns the cut and the horizon trees of a running sweep into pieces of lines that can be drawn. */
#include "command/draw/cut.h"
#include <stdlib.h>

static void for_each_point(draw_cut *cut, void (*visit)(pic_point *)) {
    for (uint32_t i = 0; cut->edge != NULL && i < cut->d->lines; i++) {
        visit(&cut->edge[i].through);
        visit(&cut->edge[i].horizon[0]);
        visit(&cut->edge[i].horizon[1]);
    }
    pic_point *const others[] = {&cut->last,    &cut->wall[0], &cut->wall[1],
                                 &cut->wall[2], &cut->tail[0], &cut->tail[1]};
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        visit(others[i]);
    }
}

tsw_status draw_cut_init(draw_cut *cut, const drawing *d) {
    const size_t room = (size_t)d->lines + 1;
    *cut = (draw_cut){.d = d,
                      .left = calloc(room, sizeof *cut->left),
                      .begun = calloc(room, sizeof *cut->begun),
                      .edge = calloc(room, sizeof *cut->edge)};
    for_each_point(cut, pic_point_init);
    for (uint32_t i = 0; cut->left != NULL && i < d->lines; i++) {
        mpq_init(cut->left[i]);
    }
    if (cut->left == NULL || cut->begun == NULL || cut->edge == NULL) {
        return TSW_ERR_MEMORY;
    }
    return tsw_sweep_new(&cut->sweep, d->data->input, NULL);
}

void draw_cut_clear(draw_cut *cut) {
    for_each_point(cut, pic_point_clear);
    for (uint32_t i = 0; cut->left != NULL && i < cut->d->lines; i++) {
        mpq_clear(cut->left[i]);
    }
    free(cut->left);
    free(cut->begun);
    free(cut->edge);
    tsw_sweep_free(cut->sweep);
}

/* (b - a) x (d - c), or with `dot` their inner product. */
static void product(mpq_ptr value, const pic_point *a, const pic_point *b, const pic_point *c,
                    const pic_point *d, bool dot) {
    pic_point term;
    pic_point_init(&term);
    for (int k = 0; k < 2; k++) {
        mpq_sub(term.c[k], b->c[k], a->c[k]);
        mpq_sub(value, d->c[dot ? k : 1 - k], c->c[dot ? k : 1 - k]);
        mpq_mul(term.c[k], term.c[k], value);
    }
    (dot ? mpq_add : mpq_sub)(value, term.c[0], term.c[1]);
    pic_point_clear(&term);
}

/* The share of the way from a to b at which the line through c and d is met; with `dot`, the line
 * through c at right angles to those two. False, leaving `share` alone, if there is no such place.
 */
static bool meet(mpq_ptr share, const pic_point *a, const pic_point *b, const pic_point *c,
                 const pic_point *d, bool dot) {
    mpq_t rate;
    mpq_init(rate);
    product(rate, a, b, dot ? a : c, dot ? b : d, dot);
    const bool met = mpq_sgn(rate) != 0;
    if (met) {
        product(share, a, c, dot ? a : c, dot ? b : d, dot);
        mpq_div(share, share, rate);
    }
    mpq_clear(rate);
    return met;
}

/* The trees are brought up to date before every step, seen or not, since that affects the order of
 * the vertices: --step K is then the same moment in every format. */
tsw_status draw_cut_step(draw_cut *cut) {
    (void)tsw_sweep_ready(cut->sweep, 0);
    cut->vertex = tsw_sweep_next(cut->sweep);
    if (cut->vertex == NULL) {
        return tsw_sweep_status(cut->sweep);
    }
    const tsw_status status = draw_point_of_vertex(&cut->last, cut->vertex);
    for (uint32_t i = 0; cut->d->kind != TSW_SEGMENTS && i < tsw_vertex_degree(cut->vertex); i++) {
        const uint32_t line = tsw_vertex_line(cut->vertex, i);
        const pic_point *end = cut->d->line[line].end;
        cut->begun[line] = meet(cut->left[line], &end[0], &end[1], &cut->last, NULL, true);
    }
    return status;
}

/* Doubles the way from the next point until it is outside the frame, or has grown 2^20-fold. */
static void prolong(pic_point *point, const pic_point *from, const pic_frame *frame) {
    for (int i = 0; i < 20 && pic_frame_holds(frame, point); i++) {
        for (int k = 0; k < 2; k++) {
            mpq_mul_2exp(point->c[k], point->c[k], 1);
            mpq_sub(point->c[k], point->c[k], from->c[k]);
        }
    }
}

static tsw_status locate_wall(draw_cut *cut) {
    uint32_t rows[3] = {TSW_NONE, TSW_NONE, TSW_NONE};
    tsw_status status = cut->d->kind != TSW_LINES ? tsw_sweep_wall(rows, cut->sweep) : TSW_OK;
    unsigned i = 0;
    for (; i < 3 && rows[i] != TSW_NONE && status == TSW_OK; i++) {
        status = pic_point_of_row(&cut->wall[i], cut->d->data->input, rows[i], 0);
        if (i > 0) {
            prolong(&cut->wall[i], &cut->wall[0], &cut->d->frame);
        }
    }
    cut->wall_points = i;
    return status;
}

static void lower_to(mpq_ptr value, mpq_srcptr most) {
    if (mpq_cmp(value, most) > 0) {
        mpq_set(value, most);
    }
}

/* Where a line ends if no other stops it: past the frame, at the wall or at its own end. */
static void find_stop(mpq_ptr stop, const draw_cut *cut, uint32_t line) {
    const pic_point *end = cut->d->line[line].end;
    mpq_t share;
    mpq_init(share);
    mpq_set_ui(stop, 1, 1);
    if (cut->d->kind == TSW_LINES && cut->begun[line] && mpq_cmp(cut->left[line], stop) >= 0) {
        mpq_add(stop, stop, cut->left[line]);
    }
    for (unsigned i = 1; i < cut->wall_points; i++) {
        if (meet(share, &cut->wall[0], &cut->wall[i], &end[0], &end[1], false) &&
            mpq_sgn(share) >= 0) {
            meet(share, &end[0], &end[1], &cut->wall[0], &cut->wall[i], false);
            lower_to(stop, share);
        }
    }
    mpq_clear(share);
}

/* The middle of what the frame shows of an edge, or else of all of it. */
static void find_middle(pic_point *middle, const pic_frame *frame, const pic_point *from,
                        const pic_point *to) {
    mpq_t enter;
    mpq_t leave;
    mpq_inits(enter, leave, NULL);
    if (!pic_frame_clip(enter, leave, frame, from, to)) {
        mpq_set_ui(enter, 0, 1);
        mpq_set_ui(leave, 1, 1);
    }
    mpq_add(enter, enter, leave);
    mpq_div_2exp(enter, enter, 1);
    pic_point_between(middle, from, to, enter);
    mpq_clears(enter, leave, NULL);
}

/* Two edges that are neighbours in the cut lie on one convex face, so the straight way between
 * their middles crosses no line. */
static void locate_edge(draw_cut *cut, uint32_t level) {
    draw_edge *edge = &cut->edge[level];
    const uint32_t line = tsw_sweep_cut_line(cut->sweep, level);
    const pic_point *end = cut->d->line[line].end;
    mpq_t reach[2];
    mpq_t left;
    mpq_inits(reach[0], reach[1], left, NULL);
    mpq_set(left, cut->left[line]);
    for (tsw_horizon tree = 0; tree < 2; tree++) {
        const uint32_t parent = tsw_sweep_horizon(cut->sweep, tree, level);
        const pic_point *other = parent != TSW_NONE ? cut->d->line[parent].end : NULL;
        if (other == NULL || !meet(reach[tree], &end[0], &end[1], &other[0], &other[1], false)) {
            find_stop(reach[tree], cut, line);
        }
        if (cut->begun[line] && mpq_cmp(reach[tree], left) < 0) {
            mpq_set(reach[tree], left);
        }
        pic_point_between(&edge->horizon[tree], &end[0], &end[1], reach[tree]);
    }
    edge->nearer = mpq_cmp(reach[1], reach[0]) < 0;
    edge->ready = tsw_sweep_ready(cut->sweep, level);
    if (!cut->begun[line] && mpq_sgn(reach[edge->nearer]) <= 0) {
        mpq_set_si(left, -1, 1);
        mpq_add(left, left, reach[edge->nearer]);
    }
    pic_point *from = &cut->tail[0];
    pic_point_between(from, &end[0], &end[1], left);
    find_middle(&edge->through, &cut->d->frame, from, &edge->horizon[edge->nearer]);
    mpq_clears(reach[0], reach[1], left, NULL);
}

static bool is_vertical(const draw_line *line) {
    return mpq_equal(line->end[0].c[0], line->end[1].c[0]);
}

/* From a vertical line the curve leaves sideways, more steeply than any line falls. */
static void lean_tail(draw_cut *cut, int top) {
    const pic_frame *frame = &cut->d->frame;
    pic_point *tail = &cut->tail[top];
    mpq_t fall;
    mpq_t term;
    mpq_inits(fall, term, NULL);
    for (const draw_line *line = cut->d->line; line < cut->d->line + cut->d->lines; line++) {
        mpq_sub(term, line->end[1].c[1], line->end[0].c[1]);
        lower_to(fall, term);
    }
    mpq_sub(term, frame->high.c[0], frame->low.c[0]);
    (top ? mpq_sub : mpq_add)(tail->c[0], tail->c[0], term);
    mpq_sub(term, frame->high.c[1], frame->low.c[1]);
    mpq_sub(fall, fall, term);
    (top ? mpq_sub : mpq_add)(tail->c[1], tail->c[1], fall);
    mpq_clears(fall, term, NULL);
}

static void locate_tails(draw_cut *cut) {
    for (int top = 0; top < 2; top++) {
        const uint32_t level = top ? cut->size - 1 : 0;
        mpq_srcptr side = top ? cut->d->frame.high.c[1] : cut->d->frame.low.c[1];
        pic_point *tail = &cut->tail[top];
        pic_point_set(tail, &cut->edge[level].through);
        if (cut->d->kind != TSW_LINES) {
            continue;
        }
        if (is_vertical(&cut->d->line[tsw_sweep_cut_line(cut->sweep, level)])) {
            lean_tail(cut, top);
        } else if ((mpq_cmp(tail->c[1], side) < 0) == top) {
            mpq_set(tail->c[1], side);
        }
    }
}

static tsw_status locate_straight(draw_cut *cut) {
    const pic_frame *frame = &cut->d->frame;
    for (int top = 0; top < 2; top++) {
        mpq_set(cut->tail[top].c[0], cut->vertex != NULL ? cut->last.c[0] : frame->low.c[0]);
        mpq_set(cut->tail[top].c[1], top ? frame->high.c[1] : frame->low.c[1]);
    }
    tsw_status status = TSW_OK;
    mpq_t share;
    mpq_init(share);
    for (uint32_t level = 0; level < cut->size && status == TSW_OK; level++) {
        uint32_t rows[2] = {0, 0};
        status = tsw_sweep_line_rows(rows, cut->sweep, tsw_sweep_cut_line(cut->sweep, level));
        const pic_point *end = cut->d->line[rows[0]].end;
        pic_point_set(&cut->edge[level].through, &cut->last);
        if (meet(share, &end[0], &end[1], &cut->tail[0], &cut->tail[1], false)) {
            pic_point_between(&cut->edge[level].through, &end[0], &end[1], share);
        }
    }
    mpq_clear(share);
    return status;
}

tsw_status draw_cut_locate(draw_cut *cut) {
    cut->size = tsw_sweep_cut_size(cut->sweep);
    if (cut->d->kind == TSW_SEGMENTS) {
        return locate_straight(cut);
    }
    const tsw_status status = locate_wall(cut);
    for (uint32_t level = 0; level < cut->size; level++) {
        locate_edge(cut, level);
    }
    if (cut->size > 0) {
        locate_tails(cut);
    }
    return status;
}
