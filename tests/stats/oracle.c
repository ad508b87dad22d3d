#include "tests/stats/oracle.h"
#include <stdlib.h>

void spot_init(spot *p) {
    mpq_inits(p->x, p->y, NULL);
}

void spot_clear(spot *p) {
    mpq_clears(p->x, p->y, NULL);
}

int spot_compare(const spot *a, const spot *b) {
    const int by_x = mpq_cmp(a->x, b->x);
    const int order = by_x != 0 ? by_x : mpq_cmp(a->y, b->y);
    return (order > 0) - (order < 0);
}

void sample_init(sample *s, const test_rows *rows) {
    EXPECT(rows->count <= SAMPLE_MAX);
    s->n = rows->count;
    for (uint32_t i = 0; i < s->n; i++) {
        spot_init(&s->row[i]);
        mpq_set(s->row[i].x, rows_at(rows, i, 0));
        mpq_set(s->row[i].y, rows_at(rows, i, 1));
    }
}

void sample_clear(sample *s) {
    for (uint32_t i = 0; i < s->n; i++) {
        spot_clear(&s->row[i]);
    }
}

void strip_init(strip *s) {
    mpq_inits(s->slope, s->intercept, s->residual, NULL);
}

void strip_clear(strip *s) {
    mpq_clears(s->slope, s->intercept, s->residual, NULL);
}

/* --- Least median of squares --- */

static int by_value(const void *a, const void *b) {
    return mpq_cmp(*(const mpq_srcptr *)a, *(const mpq_srcptr *)b);
}

static bool better(const strip *a, const strip *b) {
    int order = mpq_cmp(a->residual, b->residual);
    order = order != 0 ? order : mpq_cmp(a->slope, b->slope);
    return (order != 0 ? order : mpq_cmp(a->intercept, b->intercept)) < 0;
}

/* Tries each h consecutive offsets that begin or end at `edge`. */
static bool try_windows(strip *best, bool found, strip *trial, const mpq_srcptr *offset, uint32_t n,
                        uint32_t h, mpq_srcptr edge) {
    for (uint32_t first = 0; first + h <= n; first++) {
        mpq_srcptr low = offset[first];
        mpq_srcptr high = offset[first + h - 1];
        if (!mpq_equal(low, edge) && !mpq_equal(high, edge)) {
            continue;
        }
        mpq_sub(trial->residual, high, low);
        mpq_div_2exp(trial->residual, trial->residual, 1);
        mpq_add(trial->intercept, low, trial->residual);
        if (!found || better(trial, best)) {
            mpq_set(best->slope, trial->slope);
            mpq_set(best->intercept, trial->intercept);
            mpq_set(best->residual, trial->residual);
            found = true;
        }
    }
    return found;
}

bool brute_lms(strip *best, const sample *s, uint32_t h) {
    bool found = false;
    mpq_t offset[SAMPLE_MAX];
    mpq_srcptr sorted[SAMPLE_MAX];
    strip trial;
    strip_init(&trial);
    for (uint32_t i = 0; i < s->n; i++) {
        mpq_init(offset[i]);
        sorted[i] = offset[i];
    }
    for (uint32_t i = 0; i < s->n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            mpq_sub(trial.residual, s->row[i].x, s->row[j].x);
            if (mpq_sgn(trial.residual) == 0) {
                continue;
            }
            mpq_sub(trial.slope, s->row[i].y, s->row[j].y);
            mpq_div(trial.slope, trial.slope, trial.residual);
            for (uint32_t r = 0; r < s->n; r++) {
                mpq_mul(offset[r], trial.slope, s->row[r].x);
                mpq_sub(offset[r], s->row[r].y, offset[r]);
            }
            qsort((void *)sorted, s->n, sizeof(mpq_srcptr), by_value);
            found = try_windows(best, found, &trial, sorted, s->n, h, offset[i]);
        }
    }
    for (uint32_t i = 0; i < s->n; i++) {
        mpq_clear(offset[i]);
    }
    strip_clear(&trial);
    return found;
}

/* --- Depth --- */

/* How the rows lie as seen from a query. */
typedef struct view {
    int order[SAMPLE_MAX];            /* before, at or after it */
    int turn[SAMPLE_MAX][SAMPLE_MAX]; /* of the query, row i and row j */
} view;

static void look(view *w, const sample *s, const spot *query) {
    /* Positive multiples of the vectors to the rows. */
    mpz_t dx[SAMPLE_MAX];
    mpz_t dy[SAMPLE_MAX];
    mpz_t cross;
    spot d;
    mpz_init(cross);
    spot_init(&d);
    for (uint32_t i = 0; i < s->n; i++) {
        mpz_inits(dx[i], dy[i], NULL);
        mpq_sub(d.x, s->row[i].x, query->x);
        mpq_sub(d.y, s->row[i].y, query->y);
        mpz_mul(dx[i], mpq_numref(d.x), mpq_denref(d.y));
        mpz_mul(dy[i], mpq_numref(d.y), mpq_denref(d.x));
        w->order[i] = mpz_sgn(dx[i]) != 0 ? mpz_sgn(dx[i]) : mpz_sgn(dy[i]);
        for (uint32_t j = 0; j <= i; j++) {
            mpz_mul(cross, dx[i], dy[j]);
            mpz_submul(cross, dy[i], dx[j]);
            w->turn[i][j] = mpz_sgn(cross);
            w->turn[j][i] = -mpz_sgn(cross);
        }
    }
    for (uint32_t i = 0; i < s->n; i++) {
        mpz_clears(dx[i], dy[i], NULL);
    }
    mpz_clear(cross);
    spot_clear(&d);
}

/* Turns the line through the query and each row a little either way, and counts both sides. */
static uint64_t fewest_in_half_plane(const view *w, uint32_t n) {
    uint64_t fewest = n;
    for (uint32_t i = 0; i < n; i++) {
        for (int choice = 0; choice < 4 && w->order[i] != 0; choice++) {
            const int side = choice & 1 ? 1 : -1;
            const int ray = choice & 2 ? 1 : -1;
            uint64_t count = 0;
            for (uint32_t j = 0; j < n; j++) {
                count += w->turn[i][j] != 0 ? w->turn[i][j] == side : w->order[j] != -ray;
            }
            fewest = count < fewest ? count : fewest;
        }
    }
    return fewest;
}

static bool on_segment(const view *w, uint32_t i, uint32_t j) {
    return w->turn[i][j] == 0 && w->order[i] * w->order[j] <= 0;
}

static bool in_triangle(const view *w, uint32_t i, uint32_t j, uint32_t k) {
    return abs(w->turn[i][j] + w->turn[j][k] + w->turn[k][i]) == 3 || on_segment(w, i, j) ||
           on_segment(w, j, k) || on_segment(w, k, i);
}

depth_pair brute_depths(const sample *s, const spot *query) {
    view w;
    look(&w, s, query);
    depth_pair depth = {fewest_in_half_plane(&w, s->n), 0};
    for (uint32_t i = 0; i < s->n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            for (uint32_t k = 0; k < j; k++) {
                depth.simplicial += in_triangle(&w, i, j, k);
            }
        }
    }
    return depth;
}

/* --- Regions --- */

/* (b - a) x (d - c) */
static void cross_of(mpq_ptr cross, const spot *a, const spot *b, const spot *c, const spot *d) {
    spot t;
    spot_init(&t);
    mpq_sub(t.x, b->x, a->x);
    mpq_sub(t.y, d->y, c->y);
    mpq_mul(cross, t.x, t.y);
    mpq_sub(t.x, b->y, a->y);
    mpq_sub(t.y, d->x, c->x);
    mpq_mul(t.x, t.x, t.y);
    mpq_sub(cross, cross, t.x);
    spot_clear(&t);
}

/* Adds the point where the lines ab and cd cross, if there is just one. */
static void add_crossing(survey *v, const spot *a, const spot *b, const spot *c, const spot *d) {
    mpq_t t;
    mpq_t whole;
    mpq_inits(t, whole, NULL);
    cross_of(whole, a, b, c, d);
    if (mpq_sgn(whole) != 0) {
        cross_of(t, a, c, c, d);
        mpq_div(t, t, whole);
        spot *p = &v->place[v->count++];
        spot_init(p);
        mpq_sub(p->x, b->x, a->x);
        mpq_sub(p->y, b->y, a->y);
        mpq_mul(p->x, p->x, t);
        mpq_mul(p->y, p->y, t);
        mpq_add(p->x, p->x, a->x);
        mpq_add(p->y, p->y, a->y);
    }
    mpq_clears(t, whole, NULL);
}

static int by_place(const void *a, const void *b) {
    return spot_compare(a, b);
}

/* Each two pairs of rows with no row in common. */
static void add_crossings(survey *v, const sample *s) {
    for (uint32_t i = 0; i < s->n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            for (uint32_t k = 0; k < i; k++) {
                for (uint32_t l = 0; l < k; l++) {
                    if (k != j && l != j) {
                        add_crossing(v, &s->row[i], &s->row[j], &s->row[k], &s->row[l]);
                    }
                }
            }
        }
    }
}

void survey_init(survey *v, const sample *s) {
    const size_t pairs = (size_t)s->n * s->n / 2;
    const size_t room = pairs * pairs / 2 + s->n + 1;
    *v = (survey){0, test_allocate(room, sizeof *v->place), test_allocate(room, sizeof *v->depth)};
    for (; v->count < s->n; v->count++) {
        spot_init(&v->place[v->count]);
        mpq_set(v->place[v->count].x, s->row[v->count].x);
        mpq_set(v->place[v->count].y, s->row[v->count].y);
    }
    add_crossings(v, s);
    qsort(v->place, v->count, sizeof *v->place, by_place);
    size_t kept = 0;
    for (size_t i = 0; i < v->count; i++) {
        if (kept > 0 && spot_compare(&v->place[kept - 1], &v->place[i]) == 0) {
            spot_clear(&v->place[i]);
        } else {
            v->place[kept] = v->place[i];
            v->depth[kept] = brute_depths(s, &v->place[kept]);
            kept++;
        }
    }
    v->count = kept;
}

void survey_clear(survey *v) {
    for (size_t i = 0; i < v->count; i++) {
        spot_clear(&v->place[i]);
    }
    free(v->place);
    free(v->depth);
}

/* Appends p to a convex chain, of which the first `fixed` corners stay. */
static size_t extend(const spot **hull, size_t size, size_t fixed, const spot *p) {
    mpq_t turn;
    mpq_init(turn);
    for (; size > fixed; size--) {
        cross_of(turn, hull[size - 2], hull[size - 1], hull[size - 1], p);
        if (mpq_sgn(turn) > 0) {
            break;
        }
    }
    mpq_clear(turn);
    hull[size] = p;
    return size + 1;
}

size_t survey_region(const spot **hull, const survey *v, uint64_t k) {
    size_t size = 0;
    for (size_t i = 0; i < v->count; i++) {
        size = v->depth[i].tukey >= k ? extend(hull, size, 1, &v->place[i]) : size;
    }
    if (size < 2) {
        return size;
    }
    const size_t lower = size;
    for (size_t i = (size_t)(hull[lower - 1] - v->place); i-- > 0;) {
        size = v->depth[i].tukey >= k ? extend(hull, size, lower, &v->place[i]) : size;
    }
    return size - 1;
}

void brute_centroid(spot *centroid, const spot *const *corner, size_t count) {
    if (count <= 2) {
        mpq_add(centroid->x, corner[0]->x, corner[count - 1]->x);
        mpq_add(centroid->y, corner[0]->y, corner[count - 1]->y);
        mpq_div_2exp(centroid->x, centroid->x, 1);
        mpq_div_2exp(centroid->y, centroid->y, 1);
        return;
    }
    mpq_t area;
    mpq_t mass;
    mpq_t term;
    mpq_inits(area, mass, term, NULL);
    mpq_set_ui(centroid->x, 0, 1);
    mpq_set_ui(centroid->y, 0, 1);
    /* Each triangle of a fan weighs as much as its area at each of its corners. */
    for (size_t i = 2; i < count; i++) {
        const spot *triangle[3] = {corner[0], corner[i - 1], corner[i]};
        cross_of(area, corner[0], corner[i - 1], corner[0], corner[i]);
        for (int c = 0; c < 3; c++) {
            mpq_add(mass, mass, area);
            mpq_mul(term, area, triangle[c]->x);
            mpq_add(centroid->x, centroid->x, term);
            mpq_mul(term, area, triangle[c]->y);
            mpq_add(centroid->y, centroid->y, term);
        }
    }
    mpq_div(centroid->x, centroid->x, mass);
    mpq_div(centroid->y, centroid->y, mass);
    mpq_clears(area, mass, term, NULL);
}
