/* The half-planes that bound y from below make a convex floor, those that bound it from above a
 * concave ceiling, and the vertical ones two walls. Each piece of the floor must stay under the
 * pieces of the ceiling over it, which bounds x; what is left of the four sides is the answer. */
#include "classics/convex.h"
#include "base/memory.h"
#include "base/options.h"
#include "base/sort.h"
#include "number/number.h"
#include <math.h>

/* Counter-clockwise, which is the order of the inward normals from (1, 0). */
typedef enum side { LEFT_WALL, FLOOR, RIGHT_WALL, CEILING, SIDES } side;
enum { LEFT, RIGHT };
enum { REPORT_EVERY = 1 << 14 };

typedef struct chain {
    uint32_t *item;
    uint32_t size;
} chain;

typedef struct limit {
    enum { OPEN, WALL, CORNER } by; /* CORNER: the floor meets the ceiling at `at` */
    tsi_triple at;
} limit;

typedef struct intersection {
    const tsi_triple *plane;
    const tsw_options *options;
    chain side[SIDES];
    limit limit[2];
    bool empty;
    bool edges_only;
    uint32_t flat[2]; /* a piece of the floor and one of the ceiling on one line, or TSW_NONE */
    tsi_triple point[2];
    mpz_t value;
} intersection;

static side side_of(const tsi_triple *plane) {
    const int b = mpz_sgn(plane->c[1]);
    if (b != 0) {
        return b > 0 ? FLOOR : CEILING;
    }
    return mpz_sgn(plane->c[0]) > 0 ? LEFT_WALL : RIGHT_WALL;
}

static int minor_sign(intersection *r, const tsi_triple *a, const tsi_triple *b, int i, int j) {
    tsi_triple_minor(r->value, a, b, i, j);
    return mpz_sgn(r->value);
}

static int turn(intersection *r, uint32_t a, uint32_t b) {
    return minor_sign(r, &r->plane[a], &r->plane[b], 0, 1);
}

static int compare_x(intersection *r, const tsi_triple *a, const tsi_triple *b) {
    return minor_sign(r, a, b, 0, 2);
}

/* By the angle of the normal; of parallel ones the tightest comes first. */
static int compare_planes(void *context, uint32_t earlier, uint32_t later) {
    intersection *r = context;
    const tsi_triple *a = &r->plane[earlier];
    const tsi_triple *b = &r->plane[later];
    if (side_of(a) != side_of(b)) {
        return side_of(a) > side_of(b) ? 1 : -1;
    }
    const int sign = turn(r, earlier, later);
    if (sign != 0) {
        return -sign;
    }
    const int k = mpz_sgn(a->c[1]) != 0;
    return minor_sign(r, a, b, 2, k) * mpz_sgn(a->c[k]);
}

/* Rises with the angle of the normal, from 0 to 4. */
static double rough_angle(const tsi_triple *plane) {
    const tsi_scaled_double a = tsi_integer_to_scaled(plane->c[0]);
    const tsi_scaled_double b = tsi_integer_to_scaled(plane->c[1]);
    const int32_t shift = -(a.exponent > b.exponent ? a.exponent : b.exponent);
    const double x = tsi_scaled_get_d(a, shift);
    const double cosine = x / (fabs(x) + fabs(tsi_scaled_get_d(b, shift)));
    return side_of(plane) == CEILING ? 3 + cosine : 1 - cosine;
}

static tsw_status sort_planes(intersection *r, uint32_t *order, uint32_t count) {
    double *hint = tsi_allocate(count, sizeof *hint);
    if (hint == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        hint[i] = rough_angle(&r->plane[i]);
    }
    const tsw_status status = tsi_sort_indices(order, count, hint, compare_planes, r);
    free(hint);
    return status;
}

/* Where two boundaries meet, with W >= 0. */
static const tsi_triple *meet(tsi_triple *point, const intersection *r, uint32_t a, uint32_t b) {
    tsi_triple_meet(point, &r->plane[a], &r->plane[b]);
    return point;
}

/* The corner between pieces i and i + 1. */
static const tsi_triple *joint(tsi_triple *point, const intersection *r, chain c, uint32_t i) {
    return meet(point, r, c.item[i], c.item[i + 1]);
}

static void extend(intersection *r, chain *c, uint32_t plane) {
    if (c->size > 0 && turn(r, c->item[c->size - 1], plane) == 0) {
        return;
    }
    for (; c->size > 1; c->size--) {
        tsi_triple_dot(r->value, joint(r->point, r, *c, c->size - 2), &r->plane[plane]);
        if (mpz_sgn(r->value) > 0) {
            break;
        }
    }
    c->item[c->size++] = plane;
}

/* Each side takes the place in `order` of the half-planes that it is made from. */
static tsw_status build_sides(intersection *r, uint32_t *order, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (i % REPORT_EVERY == 0 &&
            tsi_options_report(r->options, 0.5 + 0.5 * i / count) != TSW_OK) {
            return TSW_ERR_CANCELLED;
        }
        chain *c = &r->side[side_of(&r->plane[order[i]])];
        if (c->size == 0) {
            c->item = &order[i];
        }
        extend(r, c, order[i]);
    }
    return TSW_OK;
}

/* Is the point at the limit or beyond it? */
static bool reaches(intersection *r, const tsi_triple *point, int end) {
    const limit *l = &r->limit[end];
    return l->by != OPEN && compare_x(r, point, &l->at) * (end == RIGHT ? 1 : -1) >= 0;
}

static void limit_by_wall(intersection *r, int end, side wall) {
    if (r->side[wall].size > 0) {
        const tsi_triple *plane = &r->plane[r->side[wall].item[0]];
        limit *l = &r->limit[end];
        l->by = WALL;
        mpz_mul_si(l->at.c[0], plane->c[2], end == RIGHT ? 1 : -1);
        mpz_abs(l->at.c[2], plane->c[0]);
    }
}

/* A corner wins a tie, so a wall that remains has a length. */
static void limit_by_pair(intersection *r, uint32_t below, uint32_t above) {
    const int sign = turn(r, below, above);
    if (sign == 0) {
        const int gap = minor_sign(r, &r->plane[below], &r->plane[above], 1, 2);
        r->empty |= gap < 0;
        if (gap == 0) {
            r->flat[0] = below;
            r->flat[1] = above;
        }
        return;
    }
    limit *l = &r->limit[sign > 0 ? RIGHT : LEFT];
    if (l->by == OPEN || compare_x(r, meet(r->point, r, below, above), &l->at) * sign <= 0) {
        l->by = CORNER;
        meet(&l->at, r, below, above);
    }
}

static void find_limits(intersection *r) {
    const chain below = r->side[FLOOR];
    const chain above = r->side[CEILING];
    limit_by_wall(r, LEFT, LEFT_WALL);
    limit_by_wall(r, RIGHT, RIGHT_WALL);
    for (uint32_t i = 0, j = above.size; i < below.size && j > 0;) {
        limit_by_pair(r, below.item[i], above.item[j - 1]);
        if (j == 1 || (i + 1 < below.size && compare_x(r, joint(&r->point[0], r, below, i),
                                                       joint(&r->point[1], r, above, j - 2)) < 0)) {
            i++;
        } else {
            j--;
        }
    }
}

/* Drops the pieces outside the limits, from a chain that starts at the end `start`. */
static void trim(intersection *r, chain *c, int start) {
    while (c->size > 1 && reaches(r, joint(r->point, r, *c, 0), start)) {
        c->item++;
        c->size--;
    }
    while (c->size > 1 && reaches(r, joint(r->point, r, *c, c->size - 2), RIGHT - start)) {
        c->size--;
    }
}

static tsw_status reserve(tsi_convex *convex, tsw_shape shape, uint32_t corners, uint32_t edges) {
    convex->corner = tsi_triples_new(corners);
    convex->edge = tsi_allocate(edges, sizeof *convex->edge);
    if (convex->corner == NULL || convex->edge == NULL) {
        tsi_triples_free(convex->corner, corners);
        convex->corner = NULL;
        return TSW_ERR_MEMORY;
    }
    convex->shape = shape;
    convex->corners = corners;
    convex->edges = edges;
    return TSW_OK;
}

/* A part of one line. `along` holds that line's two half-planes, the one directed from left to
 * right first; an end is NULL at infinity. */
static tsw_status make_piece(tsi_convex *convex, const uint32_t along[2],
                             const tsi_triple *const end[2]) {
    static const tsw_shape by_corners[] = {TSW_SHAPE_LINE, TSW_SHAPE_RAY, TSW_SHAPE_SEGMENT};
    const uint32_t corners = (uint32_t)(end[LEFT] != NULL) + (uint32_t)(end[RIGHT] != NULL);
    const tsw_status status = reserve(convex, by_corners[corners], corners, 1);
    if (status == TSW_OK) {
        const uint32_t first = end[LEFT] == NULL && end[RIGHT] != NULL;
        convex->edge[0] = along[first];
        for (uint32_t i = 0; i < corners; i++) {
            tsi_triple_set(&convex->corner[i], end[first + i]);
        }
    }
    return status;
}

/* Where an answer that lies in one line reaches a limit; NULL at infinity. */
static const tsi_triple *flat_end(intersection *r, int end) {
    if (r->limit[end].by == WALL) {
        const chain wall = r->side[end == LEFT ? LEFT_WALL : RIGHT_WALL];
        return meet(&r->point[end], r, r->flat[0], wall.item[0]);
    }
    return r->limit[end].by == CORNER ? &r->limit[end].at : NULL;
}

/* Both limits are at one x. */
static tsw_status make_upright(tsi_convex *convex, intersection *r) {
    const int corner = r->limit[LEFT].by == CORNER ? LEFT : RIGHT;
    if (r->limit[corner].by == CORNER || r->flat[0] != TSW_NONE) {
        const tsw_status status = reserve(convex, TSW_SHAPE_POINT, 1, 0);
        if (status == TSW_OK) {
            tsi_triple_set(convex->corner, flat_end(r, corner));
        }
        return status;
    }
    const uint32_t along[2] = {r->side[RIGHT_WALL].item[0], r->side[LEFT_WALL].item[0]};
    const tsi_triple *end[2] = {NULL, NULL};
    for (int k = 0; k < 2; k++) {
        const chain c = r->side[k == 0 ? FLOOR : CEILING];
        if (c.size > 0) {
            end[k] = meet(&r->point[k], r, c.item[0], along[0]);
        }
    }
    return make_piece(convex, along, end);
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
    const tsw_status status =
        reserve(convex, corners == 0 && edges <= 2 ? cornerless[edges] : cornered,
                r->edges_only ? 0 : corners, edges);
    for (uint32_t i = 0; status == TSW_OK && i < edges; i++) {
        convex->edge[i] = ring[(first + i) % edges];
        if (i < convex->corners) {
            meet(&convex->corner[i], r, convex->edge[i], ring[(first + i + 1) % edges]);
        }
    }
    return status;
}

static tsw_status make_answer(tsi_convex *convex, intersection *r, uint32_t *order) {
    const bool closed = r->limit[LEFT].by != OPEN && r->limit[RIGHT].by != OPEN;
    const int width = closed ? compare_x(r, &r->limit[RIGHT].at, &r->limit[LEFT].at) : 1;
    if (r->empty || width < 0) {
        return TSW_OK;
    }
    trim(r, &r->side[FLOOR], LEFT);
    trim(r, &r->side[CEILING], RIGHT);
    if (width == 0) {
        return make_upright(convex, r);
    }
    if (r->flat[0] != TSW_NONE) {
        const tsi_triple *const end[2] = {flat_end(r, LEFT), flat_end(r, RIGHT)};
        return make_piece(convex, r->flat, end);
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

static tsw_status intersect(tsi_convex *convex, const tsi_triple *halfplanes, uint32_t count,
                            bool edges_only, const tsw_options *options) {
    *convex = (tsi_convex){.shape = TSW_SHAPE_EMPTY};
    uint32_t *order = tsi_allocate(count, sizeof *order);
    if (order == NULL) {
        return TSW_ERR_MEMORY;
    }
    intersection r = {.plane = halfplanes,
                      .options = options,
                      .edges_only = edges_only,
                      .flat = {TSW_NONE, TSW_NONE}};
    mpz_init(r.value);
    for (int k = 0; k < 2; k++) {
        tsi_triple_init(&r.point[k]);
        tsi_triple_init(&r.limit[k].at);
    }
    tsw_status status = sort_planes(&r, order, count);
    if (status == TSW_OK) {
        status = build_sides(&r, order, count);
    }
    if (status == TSW_OK) {
        find_limits(&r);
        status = make_answer(convex, &r, order);
    }
    for (uint32_t i = 0; i < convex->corners; i++) {
        tsi_triple_reduce(&convex->corner[i], r.value);
    }
    for (int k = 0; k < 2; k++) {
        tsi_triple_clear(&r.point[k]);
        tsi_triple_clear(&r.limit[k].at);
    }
    mpz_clear(r.value);
    free(order);
    return status;
}

tsw_status tsi_convex_intersect(tsi_convex *convex, const tsi_triple *halfplanes, uint32_t count,
                                const tsw_options *options) {
    return intersect(convex, halfplanes, count, false, options);
}

tsw_status tsi_convex_edges(tsi_convex *convex, const tsi_triple *halfplanes, uint32_t count) {
    return intersect(convex, halfplanes, count, true, NULL);
}

void tsi_convex_clear(tsi_convex *convex) {
    tsi_triples_free(convex->corner, convex->corners);
    free(convex->edge);
    *convex = (tsi_convex){.shape = TSW_SHAPE_EMPTY};
}
