/* The half-planes that bound y from below make a convex floor, those that bound it from above a
 * concave ceiling, and the vertical ones two walls. Each piece of the floor must stay under the
 * pieces of the ceiling over it, which bounds x; what is left of the four sides is the answer. */
#include "classics/convex.h"
#include "base/memory.h"
#include "base/options.h"
#include "base/sort.h"
#include "classics/hull.h"
#include "predicates/forms/frame.h"
#include "predicates/signs/ladder.h"

/* Counter-clockwise, which is the order of the inward normals from (1, 0). */
typedef enum side { LEFT_WALL, FLOOR, RIGHT_WALL, CEILING, SIDES } side;
enum { LEFT, RIGHT };
enum { REPORT_EVERY = 1 << 14, LOOK_AHEAD = 16 };

typedef struct chain {
    uint32_t *item;
    uint32_t size;
} chain;

typedef struct limit {
    enum { OPEN, WALL, CORNER } by; /* CORNER: the floor meets the ceiling at `at` */
    tsi_corner at;                  /* of a wall: where it meets the x axis */
} limit;

/* Here the half-planes are numbered by their rough angles, so that neighbours are close in memory.
 * The half-plane y >= 0 has the number after the last. */
typedef struct intersection {
    tsi_halfplanes planes;
    const tsw_options *options;
    tsi_predicates predicates;
    uint32_t *source;    /* half-plane -> its index in `planes` */
    tsi_approx *rounded; /* by half-plane; the errors are relative */
    uint8_t *side_of;
    chain side[SIDES];
    limit limit[2];
    bool empty;
    uint32_t flat[2]; /* a piece of the floor and one of the ceiling on one line, or TSW_NONE */
} intersection;

/* --- Tests --- */

tsi_operand tsi_halfplane_operand(tsi_halfplane *made, tsi_halfplanes halfplanes, uint32_t i) {
    static const tsi_triple64 above_axis = {{0, 1, 0}};
    if (i == halfplanes.count) {
        made->loose = (tsi_loose){.word = &above_axis};
    } else if (halfplanes.triples != NULL) {
        made->loose = (tsi_loose){.exact = &halfplanes.triples[i]};
    } else {
        const tsi_number *row = &halfplanes.rows[3 * (size_t)i];
        made->negated[0] = tsi_number_negated(&row[0], made->view[0]);
        made->negated[1] = tsi_number_negated(&row[1], made->view[1]);
        made->loose = (tsi_loose){.number = {&made->negated[0], &made->negated[1], &row[2]}};
    }
    return tsi_loose_operand(&made->loose);
}

static tsi_operand operand(tsi_halfplane *made, const intersection *r, uint32_t plane) {
    return tsi_halfplane_operand(made, r->planes, r->source[plane]);
}

static tsi_corner source_of(const intersection *r, tsi_corner corner) {
    return (tsi_corner){{r->source[corner.plane[0]], r->source[corner.plane[1]]}};
}

TSI_INLINE int minor_sign(intersection *r, uint32_t a, uint32_t b, int i, int j) {
    const double *p = r->rounded[a].c;
    const double *q = r->rounded[b].c;
    const int sign =
        tsi_filter_determinant_relative((const double[]){p[i], p[j], 0},
                                        (const double[]){q[i], q[j], 0}, (const double[]){0, 0, 1});
    if (tsi_is_filtered(&r->predicates, sign)) {
        return sign;
    }
    tsi_halfplane made[2];
    return tsi_decide(&r->predicates, sign,
                      tsi_minor(operand(&made[0], r, a), operand(&made[1], r, b), i, j));
}

static int turn(intersection *r, uint32_t a, uint32_t b) {
    return minor_sign(r, a, b, 0, 1);
}

/* Positive if the corner of a and b, where b turns left from a, is inside c. */
static int corner_side(void *context, uint32_t a, uint32_t b, uint32_t c) {
    intersection *r = context;
    const int sign =
        tsi_filter_determinant_relative(r->rounded[a].c, r->rounded[b].c, r->rounded[c].c);
    if (tsi_is_filtered(&r->predicates, sign)) {
        return sign;
    }
    tsi_halfplane made[3];
    return tsi_decide(
        &r->predicates, sign,
        tsi_determinant(operand(&made[0], r, a), operand(&made[1], r, b), operand(&made[2], r, c)));
}

static int compare_x(intersection *r, tsi_corner a, tsi_corner b) {
    const tsi_approx *rounded = r->rounded;
    const int sign =
        tsi_filter_spans(tsi_filter_crossing_span(&rounded[a.plane[0]], &rounded[a.plane[1]]),
                         tsi_filter_crossing_span(&rounded[b.plane[0]], &rounded[b.plane[1]]));
    if (tsi_is_filtered(&r->predicates, sign)) {
        return sign;
    }
    tsi_halfplane made[4];
    return tsi_decide(&r->predicates, sign,
                      tsi_minor(tsi_corner_operand(&made[0], r->planes, source_of(r, a)),
                                tsi_corner_operand(&made[2], r->planes, source_of(r, b)), 0, 2));
}

/* --- The four sides --- */

/* Rounds the first `count` entries of one of `planes`, and returns its side. */
TSI_INLINE side round_plane(tsi_approx *rounded, const tsi_halfplanes *planes, size_t i,
                            size_t count) {
    static const int32_t no_shift[3] = {0, 0, 0};
    tsi_scaled_double entry[3] = {{0, 0}};
    for (size_t k = 0; k < count; k++) {
        if (planes->triples != NULL) {
            entry[k] = tsi_integer_to_scaled(planes->triples[i].c[k]);
        } else {
            entry[k] = tsi_number_to_scaled(&planes->rows[3 * i + k]);
            entry[k].fraction *= k < 2 ? -1 : 1;
        }
    }
    *rounded = tsi_approx_of(entry, no_shift, 1, 4 * TSI_EPSILON);
    if (entry[1].fraction == 0) {
        return entry[0].fraction > 0 ? LEFT_WALL : RIGHT_WALL;
    }
    return entry[1].fraction > 0 ? FLOOR : CEILING;
}

static tsw_status number_by_rough_angle(intersection *r, tsi_sorter *sorter) {
    const uint32_t count = r->planes.count;
    for (uint32_t i = 0; i < count; i++) {
        tsi_approx normal;
        const double ceiling = round_plane(&normal, &r->planes, i, 2) == CEILING;
        const double steepness = tsi_steepness(normal.c[1], -normal.c[0]);
        tsi_sorter_set(sorter, i, i, 5 + 2 * ceiling + (1 - 2 * ceiling) * steepness);
    }
    tsi_sorter_run_keys(sorter, count);
    for (uint32_t i = 0; i < count; i++) {
        if (i % REPORT_EVERY == 0) {
            TSI_TRY(tsi_options_report(r->options, 0.5 * i / count));
        }
        if (r->planes.rows != NULL && count - i > LOOK_AHEAD) {
            const tsi_number *row =
                &r->planes.rows[3 * (size_t)sorter->hinted[i + LOOK_AHEAD].item];
            TSI_PREFETCH(&row[0]);
            TSI_PREFETCH(&row[2]);
        }
        r->source[i] = sorter->hinted[i].item;
        r->side_of[i] = (uint8_t)round_plane(&r->rounded[i], &r->planes, r->source[i], 3);
    }
    r->source[count] = count;
    r->rounded[count] = (tsi_approx){{0, 1, 0}, TSI_EPSILON};
    return TSW_OK;
}

/* By the angle of the normal; of parallel ones the tightest comes first, and of equal ones the
 * first that was given. */
static int compare_planes(void *context, uint32_t earlier, uint32_t later) {
    intersection *r = context;
    const side own = r->side_of[earlier];
    if (own != r->side_of[later]) {
        return own > r->side_of[later] ? 1 : -1;
    }
    int sign = -turn(r, earlier, later);
    if (sign == 0) {
        sign = minor_sign(r, earlier, later, 2, own == FLOOR || own == CEILING) *
               (own <= FLOOR ? 1 : -1);
    }
    return sign != 0 ? sign : r->source[earlier] > r->source[later];
}

static tsw_status sort_planes(intersection *r, uint32_t *order) {
    tsi_sorter sorter;
    tsw_status status = tsi_sorter_init(&sorter, r->planes.count);
    if (status == TSW_OK) {
        status = number_by_rough_angle(r, &sorter);
    }
    if (status == TSW_OK) {
        for (uint32_t i = 0; i < r->planes.count; i++) {
            order[i] = i;
        }
        tsi_sort(order, sorter.scratch, r->planes.count, compare_planes, r);
    }
    tsi_sorter_clear(&sorter);
    return status;
}

/* The corner of two half-planes, given the sign of their turn. */
static tsi_corner meet(uint32_t a, uint32_t b, int sign) {
    return sign > 0 ? (tsi_corner){{a, b}} : (tsi_corner){{b, a}};
}

/* The corner between pieces i and i + 1. */
static tsi_corner joint(chain c, uint32_t i) {
    return meet(c.item[i], c.item[i + 1], 1);
}

/* Each side takes the place in `order` of the half-planes that it is made from. By duality, it is a
 * convex hull of them. */
static tsw_status build_sides(intersection *r, uint32_t *order) {
    for (uint32_t i = 0; i < r->planes.count; i++) {
        if (i % REPORT_EVERY == 0) {
            TSI_TRY(tsi_options_report(r->options, 0.5 + 0.5 * i / r->planes.count));
        }
        chain *c = &r->side[r->side_of[order[i]]];
        if (c->size == 0) {
            c->item = &order[i];
        }
        if (c->size == 0 || turn(r, c->item[c->size - 1], order[i]) != 0) {
            c->size = tsi_hull_push(c->item, c->size, 1, order[i], corner_side, r);
        }
    }
    return TSW_OK;
}

/* --- The limits of x --- */

/* Is the corner at the limit or beyond it? */
static bool reaches(intersection *r, tsi_corner corner, int end) {
    const limit *l = &r->limit[end];
    return l->by != OPEN && compare_x(r, corner, l->at) * (end == RIGHT ? 1 : -1) >= 0;
}

static void limit_by_wall(intersection *r, int end, side wall) {
    if (r->side[wall].size > 0) {
        r->limit[end] =
            (limit){WALL, meet(r->side[wall].item[0], r->planes.count, end == LEFT ? 1 : -1)};
    }
}

/* A corner wins a tie, so a wall that remains has a length. */
static void limit_by_pair(intersection *r, uint32_t below, uint32_t above) {
    const int sign = turn(r, below, above);
    if (sign == 0) {
        const int gap = minor_sign(r, below, above, 1, 2);
        r->empty |= gap < 0;
        if (gap == 0) {
            r->flat[0] = below;
            r->flat[1] = above;
        }
        return;
    }
    limit *l = &r->limit[sign > 0 ? RIGHT : LEFT];
    const tsi_corner corner = meet(below, above, sign);
    if (l->by == OPEN || compare_x(r, corner, l->at) * sign <= 0) {
        *l = (limit){CORNER, corner};
    }
}

static void find_limits(intersection *r) {
    const chain below = r->side[FLOOR];
    const chain above = r->side[CEILING];
    limit_by_wall(r, LEFT, LEFT_WALL);
    limit_by_wall(r, RIGHT, RIGHT_WALL);
    for (uint32_t i = 0, j = above.size; i < below.size && j > 0;) {
        limit_by_pair(r, below.item[i], above.item[j - 1]);
        if (j == 1 ||
            (i + 1 < below.size && compare_x(r, joint(below, i), joint(above, j - 2)) < 0)) {
            i++;
        } else {
            j--;
        }
    }
}

/* Drops the pieces outside the limits, from a chain that starts at the end `start`. */
static void trim(intersection *r, chain *c, int start) {
    while (c->size > 1 && reaches(r, joint(*c, 0), start)) {
        c->item++;
        c->size--;
    }
    while (c->size > 1 && reaches(r, joint(*c, c->size - 2), RIGHT - start)) {
        c->size--;
    }
}

/* --- The answer --- */

static tsw_status reserve(tsi_convex *convex, tsw_shape shape, uint32_t corners, uint32_t edges) {
    convex->edge = tsi_allocate(edges, sizeof *convex->edge);
    if (convex->edge == NULL) {
        return TSW_ERR_MEMORY;
    }
    convex->shape = shape;
    convex->corners = corners;
    convex->edges = edges;
    return TSW_OK;
}

static const tsi_corner at_infinity = {{TSW_NONE, TSW_NONE}};

/* A part of one line. `along` holds that line's two half-planes, the one directed from left to
 * right first. */
static tsw_status make_piece(tsi_convex *convex, const uint32_t along[2], tsi_corner left,
                             tsi_corner right) {
    static const tsw_shape by_corners[] = {TSW_SHAPE_LINE, TSW_SHAPE_RAY, TSW_SHAPE_SEGMENT};
    const uint32_t corners = (uint32_t)(left.plane[0] != TSW_NONE) + (right.plane[0] != TSW_NONE);
    const bool leftward = corners == 1 && left.plane[0] == TSW_NONE;
    TSI_TRY(reserve(convex, by_corners[corners], corners, 1));
    convex->edge[0] = along[leftward];
    convex->end[0] = leftward ? right : left;
    convex->end[1] = right;
    return TSW_OK;
}

/* Where an answer that lies in one line reaches a limit. */
static tsi_corner flat_end(const intersection *r, int end) {
    if (r->limit[end].by == WALL) {
        const chain wall = r->side[end == LEFT ? LEFT_WALL : RIGHT_WALL];
        return meet(r->flat[0], wall.item[0], end == RIGHT ? 1 : -1);
    }
    return r->limit[end].by == CORNER ? r->limit[end].at : at_infinity;
}

/* Both limits are at one x. */
static tsw_status make_upright(tsi_convex *convex, const intersection *r) {
    const int corner = r->limit[LEFT].by == CORNER ? LEFT : RIGHT;
    if (r->limit[corner].by == CORNER || r->flat[0] != TSW_NONE) {
        convex->end[0] = flat_end(r, corner);
        return reserve(convex, TSW_SHAPE_POINT, 1, 0);
    }
    const uint32_t along[2] = {r->side[RIGHT_WALL].item[0], r->side[LEFT_WALL].item[0]};
    const chain below = r->side[FLOOR];
    const chain above = r->side[CEILING];
    return make_piece(convex, along,
                      below.size > 0 ? meet(below.item[0], along[0], 1) : at_infinity,
                      above.size > 0 ? meet(along[0], above.item[0], 1) : at_infinity);
}

/* `ring` has the edges counter-clockwise. The boundary passes through infinity wherever one does
 * not turn left into the next. */
static tsw_status make_area(tsi_convex *convex, intersection *r, const uint32_t *ring,
                            uint32_t edges) {
    static const tsw_shape cornerless[] = {TSW_SHAPE_PLANE, TSW_SHAPE_HALFPLANE, TSW_SHAPE_STRIP};
    uint32_t first = r->limit[LEFT].by == WALL ? 0 : edges - 1;
    uint32_t corners = edges;
    for (uint32_t i = edges; i-- > 0;) {
        if (turn(r, ring[(i + edges - 1) % edges], ring[i]) <= 0) {
            first = i;
            corners--;
        }
    }
    const tsw_shape cornered = corners == edges ? TSW_SHAPE_POLYGON : TSW_SHAPE_UNBOUNDED;
    TSI_TRY(
        reserve(convex, corners == 0 && edges <= 2 ? cornerless[edges] : cornered, corners, edges));
    for (uint32_t i = 0; i < edges; i++) {
        convex->edge[i] = ring[(first + i) % edges];
    }
    return TSW_OK;
}

static tsw_status make_answer(tsi_convex *convex, intersection *r, uint32_t *order) {
    const bool closed = r->limit[LEFT].by != OPEN && r->limit[RIGHT].by != OPEN;
    const int width = closed ? compare_x(r, r->limit[RIGHT].at, r->limit[LEFT].at) : 1;
    if (r->empty || width < 0) {
        return TSW_OK;
    }
    trim(r, &r->side[FLOOR], LEFT);
    trim(r, &r->side[CEILING], RIGHT);
    if (width == 0) {
        return make_upright(convex, r);
    }
    if (r->flat[0] != TSW_NONE) {
        return make_piece(convex, r->flat, flat_end(r, LEFT), flat_end(r, RIGHT));
    }
    r->side[LEFT_WALL].size = r->limit[LEFT].by == WALL;
    r->side[RIGHT_WALL].size = r->limit[RIGHT].by == WALL;
    uint32_t edges = 0;
    for (int s = 0; s < SIDES; s++) {
        for (uint32_t i = 0; i < r->side[s].size; i++) {
            order[edges++] = r->side[s].item[i];
        }
    }
    return make_area(convex, r, order, edges);
}

static tsw_status intersect(tsi_convex *convex, intersection *r, uint32_t *order) {
    TSI_TRY(sort_planes(r, order));
    TSI_TRY(build_sides(r, order));
    find_limits(r);
    TSI_TRY(make_answer(convex, r, order));
    for (uint32_t i = 0; i < convex->edges; i++) {
        convex->edge[i] = r->source[convex->edge[i]];
    }
    for (uint32_t i = 0; i < convex->corners && convex->edges < 2; i++) {
        convex->end[i] = source_of(r, convex->end[i]);
    }
    return TSW_OK;
}

tsw_status tsi_convex_intersect(tsi_convex *convex, tsi_halfplanes halfplanes,
                                const tsw_options *options) {
    *convex = (tsi_convex){.shape = TSW_SHAPE_EMPTY};
    uint32_t *order = tsi_allocate_to_fill(halfplanes.count, sizeof *order);
    intersection r = {
        .planes = halfplanes,
        .options = options,
        .source = tsi_allocate_to_fill((size_t)halfplanes.count + 1, sizeof *r.source),
        .rounded = tsi_allocate_to_fill((size_t)halfplanes.count + 1, sizeof *r.rounded),
        .side_of = tsi_allocate(halfplanes.count, sizeof *r.side_of),
        .flat = {TSW_NONE, TSW_NONE}};
    tsi_predicates_init_loose(&r.predicates);
    const tsw_status status =
        order != NULL && r.source != NULL && r.rounded != NULL && r.side_of != NULL
            ? intersect(convex, &r, order)
            : TSW_ERR_MEMORY;
    tsi_predicates_clear(&r.predicates);
    free(r.side_of);
    free(r.rounded);
    free(r.source);
    free(order);
    return status;
}

void tsi_convex_clear(tsi_convex *convex) {
    free(convex->edge);
    *convex = (tsi_convex){.shape = TSW_SHAPE_EMPTY};
}
