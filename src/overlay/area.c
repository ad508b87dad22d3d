/* The exact area of a region is a sum of fractions with different denominators, which is slow to
 * compute. So the nodes are truncated to integers of p bits, in units of a power of two, and the
 * trapezoids under the arcs are added exactly. Where that does not settle an area, p is doubled.
 *
 * Truncation moves a coordinate by less than 1. Twice a trapezoid is the product of a difference
 * and a sum of coordinates. Each is below 2^(p+1) and moves by less than 2, so the product moves by
 * less than 2^(p+4). An area is settled once it is 2^SPARE_BITS times the sum of those bounds. A
 * region with arcs has a positive area, so that time comes.
 */
#include "overlay/area.h"

#include "base/memory.h"
#include "base/parallel.h"

enum { FIRST_BITS = 126, TRAPEZOID_ERROR_BITS = 4, SPARE_BITS = 60, NODES_PER_UNIT = 1 << 12 };

/* Rounding an area to a double adds half an ulp, and what is left must be less than another half.
 */
_Static_assert(SPARE_BITS > DBL_MANT_DIG + 1, "an area is within an ulp");

typedef struct measure {
    const tsi_boundaries *boundaries;
    const tsi_nodes *nodes;
    double *area;     /* NaN until it is settled */
    uint32_t *arcs;   /* by region: their number */
    mpz_t *sum;       /* by region */
    uint32_t *place;  /* by node: one more than its place in `needed`, or 0 */
    uint32_t *needed; /* the nodes of the regions that are not settled */
    uint32_t count;   /* of those */

    /* A coordinate is multiplied by 2^shift on each axis, and then has at most `bits` bits. It is
     * kept in `limbs` limbs, after one that is 1 if it is negative. */
    int32_t bits, shift[2];
    size_t limbs;
    mp_limb_t *value;
} measure;

static mp_limb_t *value_at(const measure *m, uint32_t place, size_t axis) {
    return &m->value[(2 * (size_t)place + axis) * (m->limbs + 1)];
}

static mpz_srcptr coordinate(mpz_ptr view, const measure *m, uint32_t node, size_t axis) {
    const mp_limb_t *value = value_at(m, m->place[node] - 1, axis);
    return mpz_roinit_n(view, &value[1],
                        value[0] != 0 ? -(mp_size_t)m->limbs : (mp_size_t)m->limbs);
}

static void scale(mpz_ptr value, int32_t shift) {
    if (shift >= 0) {
        mpz_mul_2exp(value, value, (mp_bitcnt_t)shift);
    } else {
        mpz_tdiv_q_2exp(value, value, (mp_bitcnt_t)-shift);
    }
}

/* Is the node its doubles? */
static bool is_plain(const tsi_nodes *nodes, uint32_t node) {
    bool plain = nodes->exact[node].b == NULL;
    for (int axis = 0; plain && axis < 2; axis++) {
        tsi_number number;
        plain = tsi_number_from_d(&number, nodes->xy[node][axis]) == TSW_OK &&
                tsi_number_equal(&number, &nodes->exact[node].a[axis]);
    }
    return plain;
}

static void truncate_node(const measure *m, uint32_t place, mpz_ptr integer) {
    const uint32_t node = m->needed[place];
    const bool plain = is_plain(m->nodes, node);
    tsi_triple exact;
    if (!plain) {
        tsi_node_triple_init(&exact, m->nodes, node);
    }
    for (size_t axis = 0; axis < 2; axis++) {
        if (plain) {
            int exponent = 0;
            mpz_set_d(integer, frexp(m->nodes->xy[node][axis], &exponent) * 0x1p53);
            scale(integer, exponent - DBL_MANT_DIG + m->shift[axis]);
        } else {
            scale(exact.c[axis], m->shift[axis]);
            mpz_tdiv_q(integer, exact.c[axis], exact.c[2]);
        }
        TSI_CHECK(mpz_sizeinbase(integer, 2) <= (size_t)m->bits);
        mp_limb_t *value = value_at(m, place, axis);
        value[0] = mpz_sgn(integer) < 0;
        memcpy(&value[1], mpz_limbs_read(integer), mpz_size(integer) * sizeof *value);
    }
    if (!plain) {
        tsi_triple_clear(&exact);
    }
}

static tsw_status truncate_unit(tsi_worker *worker, uint32_t unit) {
    const measure *m = worker->job;
    mpz_t integer;
    mpz_init(integer);
    for (uint32_t i = unit * NODES_PER_UNIT; i < m->count && i / NODES_PER_UNIT == unit; i++) {
        truncate_node(m, i, integer);
    }
    mpz_clear(integer);
    return TSW_OK;
}

/* Lists the nodes that are needed, and chooses the units. A number is below the power of two that
 * is above its double. */
static void find_nodes(measure *m) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    memset(m->place, 0, m->nodes->count * sizeof *m->place);
    for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
        if (isnan(m->area[arc[i].label.item])) {
            m->place[arc[i].from] = m->place[arc[i].to] = 1;
        }
    }
    double magnitude[2] = {DBL_TRUE_MIN, DBL_TRUE_MIN};
    m->count = 0;
    for (uint32_t node = 0; node < m->nodes->count; node++) {
        if (m->place[node] != 0) {
            m->needed[m->count++] = node;
            m->place[node] = m->count;
            magnitude[0] = tsi_greatest(magnitude[0], fabs(m->nodes->xy[node][0]));
            magnitude[1] = tsi_greatest(magnitude[1], fabs(m->nodes->xy[node][1]));
        }
    }
    m->shift[0] = m->bits - (ilogb(magnitude[0]) + 1);
    m->shift[1] = m->bits - (ilogb(magnitude[1]) + 1);
}

static tsw_status add_trapezoids(const measure *m, mpz_t scratch[3], const tsw_options *options) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    const tsi_arc *last = NULL; /* whose trapezoid is in scratch[2] */
    for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
        TSI_TRY(tsi_report_pass(options, i, m->boundaries->arcs.count));
        if (!isnan(m->area[arc[i].label.item])) {
            continue;
        }
        if (last == NULL || last->from != arc[i].from || last->to != arc[i].to) {
            mpz_t view[2];
            last = &arc[i];
            mpz_sub(scratch[0], coordinate(view[0], m, last->from, 0),
                    coordinate(view[1], m, last->to, 0));
            mpz_add(scratch[1], coordinate(view[0], m, last->from, 1),
                    coordinate(view[1], m, last->to, 1));
            mpz_mul(scratch[2], scratch[0], scratch[1]);
        }
        mpz_ptr sum = m->sum[arc[i].label.item];
        (arc[i].label.weight > 0 ? mpz_add : mpz_sub)(sum, sum, scratch[2]);
    }
    return TSW_OK;
}

/* Returns whether all areas are now settled. */
static bool settle(const measure *m, mpz_ptr scratch) {
    const int32_t shift = m->shift[0] + m->shift[1] + 1;
    bool all = true;
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        mpz_ptr sum = m->sum[region];
        mpz_set_ui(scratch, m->arcs[region]);
        scale(scratch, m->bits + TRAPEZOID_ERROR_BITS + SPARE_BITS);
        if (isnan(m->area[region]) && mpz_cmp(sum, scratch) >= 0) {
            mpz_set_ui(scratch, 1);
            scale(shift >= 0 ? scratch : sum, abs(shift));
            m->area[region] = tsi_quotient_round(sum, scratch);
        }
        mpz_set_ui(sum, 0);
        all &= !isnan(m->area[region]);
    }
    return all;
}

static tsw_status measure_all(measure *m, mpz_t scratch[3], const tsw_options *options) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
        m->arcs[arc[i].label.item]++;
        m->area[arc[i].label.item] = NAN;
    }
    double done = 0;
    for (m->bits = FIRST_BITS;; m->bits = 2 * m->bits + 2) {
        find_nodes(m);
        m->limbs = (size_t)m->bits / GMP_NUMB_BITS + 1;
        const size_t bytes_per_node = 2 * (m->limbs + 1) * sizeof *m->value;
        TSI_TRY(tsi_require_memory(options,
                                   ((uint64_t)m->count + m->boundaries->regions) * bytes_per_node));
        free(m->value);
        if ((m->value = tsi_allocate(m->count, bytes_per_node)) == NULL) {
            return TSW_ERR_MEMORY;
        }
        tsi_phase phase;
        const tsi_loop loop = {
            .units = m->count / NODES_PER_UNIT + 1, .job = m, .run = truncate_unit};
        TSI_TRY(tsi_parallel_for(&loop, tsi_phase_init(&phase, done, (1 + 3 * done) / 4, options)));
        TSI_TRY(add_trapezoids(
            m, scratch, tsi_phase_init(&phase, (1 + 3 * done) / 4, (1 + done) / 2, options)));
        done = (1 + done) / 2;
        if (settle(m, scratch[0])) {
            return TSW_OK;
        }
    }
}

tsw_status tsi_measure_areas(double *area, const tsi_boundaries *boundaries, const tsi_nodes *nodes,
                             const tsw_options *options) {
    measure m = {.boundaries = boundaries, .nodes = nodes};
    m.area = memset(area, 0, boundaries->regions * sizeof *area);
    m.arcs = tsi_allocate(boundaries->regions, sizeof *m.arcs);
    m.sum = tsi_allocate(boundaries->regions, sizeof *m.sum);
    m.place = tsi_allocate(nodes->count, sizeof *m.place);
    m.needed = tsi_allocate(nodes->count, sizeof *m.needed);
    tsw_status status = TSW_ERR_MEMORY;
    if (m.arcs != NULL && m.sum != NULL && m.place != NULL && m.needed != NULL) {
        mpz_t scratch[3];
        mpz_inits(scratch[0], scratch[1], scratch[2], NULL);
        for (uint32_t region = 0; region < boundaries->regions; region++) {
            mpz_init(m.sum[region]);
        }
        status = measure_all(&m, scratch, options);
        for (uint32_t region = 0; region < boundaries->regions; region++) {
            mpz_clear(m.sum[region]);
        }
        mpz_clears(scratch[0], scratch[1], scratch[2], NULL);
    }
    free(m.arcs);
    free((void *)m.sum);
    free(m.place);
    free(m.needed);
    free(m.value);
    return status;
}
