/* An area is the sum of the trapezoids under its arcs. Exactly, that is a sum of fractions with
 * different denominators, which is slow to compute. So it is computed with a bound on its error,
 * and is settled once it is 2^SPARE_BITS times that bound.
 *
 * Double words settle all but slivers. For those, the nodes are truncated to integers of p bits, in
 * units of a power of two, and p is doubled until it suffices. A region with arcs has a positive
 * area, so that time comes.
 */
#include "overlay/area.h"

#include "base/memory.h"
#include "base/parallel.h"

enum { SPARE_BITS = 57, FIRST_BITS = 192, NODES_PER_UNIT = 1 << 12 };

/* Rounding an area to a double adds half an ulp. What is left must be less than another half, even
 * if the bound is a little too small by its own rounding. */
_Static_assert(SPARE_BITS > DBL_MANT_DIG + 2, "an area is within an ulp");

typedef struct fine_node {
    tsi_double_word xy[2];
    double error;
} fine_node;

/* Twice an area. */
typedef struct fine_sum {
    tsi_double_word sum;
    double error;
} fine_sum;

typedef struct integer_sum {
    mpz_t sum;
    uint32_t arcs;
} integer_sum;

typedef struct measure {
    const tsi_boundaries *boundaries;
    const tsi_nodes *nodes;
    double *area; /* NaN until it is settled */

    uint32_t *place; /* by node: one more than its place in `fine`, or 0 if it has none */
    fine_node *fine; /* the nodes of arcs that are not their doubles */
    fine_sum *total; /* by region */
} measure;

/* --- Double words --- */

static tsw_status refine_unit(tsi_worker *worker, uint32_t unit) {
    const measure *m = worker->job;
    for (uint32_t node = unit * NODES_PER_UNIT;
         node < m->nodes->count && node / NODES_PER_UNIT == unit; node++) {
        if (m->place[node] != 0) {
            fine_node *fine = &m->fine[m->place[node] - 1];
            fine->error = tsi_node_words(fine->xy, m->nodes, node);
        }
    }
    return TSW_OK;
}

static tsw_status refine_nodes(measure *m, const tsw_options *options) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    uint32_t count = 0;
    for (size_t k = 0; k < 2 * m->boundaries->arcs.count; k++) {
        const uint32_t node = k % 2 == 0 ? arc[k / 2].from : arc[k / 2].to;
        if (!tsi_node_is_plain(m->nodes, node) && m->place[node] == 0) {
            m->place[node] = ++count;
        }
    }
    TSI_TRY(tsi_require_memory(options, (uint64_t)count * sizeof *m->fine));
    if ((m->fine = tsi_allocate(count, sizeof *m->fine)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    return tsi_parallel_for(
        &(tsi_loop){.units = m->nodes->count / NODES_PER_UNIT + 1, .job = m, .run = refine_unit},
        options);
}

TSI_INLINE fine_node fine_node_of(const measure *m, uint32_t node) {
    const double *xy = m->nodes->xy[node];
    return m->place[node] != 0
               ? m->fine[m->place[node] - 1]
               : (fine_node){{{xy[0], 0}, {xy[1], 0}}, TSI_DW_ERROR * (fabs(xy[0]) + fabs(xy[1]))};
}

/* The trapezoid under an arc, down to the height `base`. Doubled, the errors of the nodes also
 * cover the sums that take them. The last term of the bound covers underflow. */
TSI_INLINE fine_sum trapezoid(const measure *m, const tsi_arc *arc, double base) {
    const fine_node from = fine_node_of(m, arc->from);
    const fine_node to = fine_node_of(m, arc->to);
    const tsi_double_word width = tsi_dw_subtract(from.xy[0], to.xy[0]);
    const tsi_double_word heights =
        tsi_dw_add(tsi_dw_add(from.xy[1], to.xy[1]), (tsi_double_word){-2 * base, 0});
    const tsi_double_word twice = tsi_dw_multiply(width, heights);
    const double error = 2 * (from.error + to.error) + TSI_DW_ERROR * fabs(base);
    return (fine_sum){twice, error * (fabs(width.high) + fabs(heights.high) + error) +
                                 TSI_DW_ERROR * fabs(twice.high) + 0x1p-900};
}

/* An overflow leaves an infinity or NaN, which settles nothing. */
static tsw_status measure_in_words(measure *m, bool *all_settled, const tsw_options *options) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    tsi_phase phase;
    TSI_TRY(refine_nodes(m, tsi_phase_init(&phase, 0, 0.5, options)));
    tsi_phase_init(&phase, 0.5, 1, options);
    fine_sum under = {{0, 0}, 0};
    for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
        TSI_TRY(tsi_report_pass(&phase.inner, i, m->boundaries->arcs.count));
        if (i == 0 || arc[i].from != arc[i - 1].from || arc[i].to != arc[i - 1].to) {
            under = trapezoid(m, &arc[i], m->nodes->xy[arc[0].from][1]);
        }
        fine_sum *total = &m->total[arc[i].label.item];
        const double sign = arc[i].label.weight;
        total->error += under.error + TSI_DW_ERROR * fabs(total->sum.high);
        total->sum =
            tsi_dw_add(total->sum, (tsi_double_word){sign * under.sum.high, sign * under.sum.low});
    }
    *all_settled = true;
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        const double twice = m->total[region].sum.high;
        const bool sure =
            twice <= DBL_MAX && m->total[region].error * tsi_power_of_two(SPARE_BITS) <= twice;
        m->area[region] = sure ? twice / 2 : (double)NAN;
        *all_settled &= sure;
    }
    return TSW_OK;
}

/* --- Integers --- */

/* The coordinates of a node times 2^shift, each moved by less than 1. */
static void truncate_node(mpz_t xy[2], const tsi_nodes *nodes, uint32_t node,
                          const int32_t shift[2]) {
    tsi_triple exact;
    tsi_node_triple_init(&exact, nodes, node);
    for (int axis = 0; axis < 2; axis++) {
        (shift[axis] >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(xy[axis], exact.c[axis],
                                                            (mp_bitcnt_t)abs(shift[axis]));
        mpz_tdiv_q(xy[axis], xy[axis], exact.c[2]);
    }
    tsi_triple_clear(&exact);
}

/* Shifts that bring all coordinates below 2^bits. A number is below the power of two that is above
 * its double. */
static void choose_shifts(int32_t shift[2], const measure *m, int32_t bits) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    for (int axis = 0; axis < 2; axis++) {
        double magnitude = DBL_TRUE_MIN;
        for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
            magnitude = tsi_greatest(magnitude, tsi_greatest(fabs(m->nodes->xy[arc[i].from][axis]),
                                                             fabs(m->nodes->xy[arc[i].to][axis])));
        }
        shift[axis] = bits - (ilogb(magnitude) + 1);
    }
}

/* Twice a trapezoid is the product of a difference and a sum of coordinates. Each is below 2^(p+1)
 * and moves by less than 2, so the product moves by less than 2^(p+4). */
static tsw_status measure_in_integers(const measure *m, bool *all_settled, integer_sum *total,
                                      mpz_t scratch[4], int32_t bits, const tsw_options *options) {
    const tsi_arc *arc = m->boundaries->arcs.items;
    int32_t shift[2];
    choose_shifts(shift, m, bits);
    for (size_t i = 0; i < m->boundaries->arcs.count; i++) {
        TSI_TRY(tsi_report_pass(options, i, m->boundaries->arcs.count));
        if (isnan(m->area[arc[i].label.item])) {
            truncate_node(&scratch[0], m->nodes, arc[i].from, shift);
            truncate_node(&scratch[2], m->nodes, arc[i].to, shift);
            mpz_sub(scratch[0], scratch[0], scratch[2]);
            mpz_add(scratch[1], scratch[1], scratch[3]);
            (arc[i].label.weight > 0 ? mpz_addmul : mpz_submul)(total[arc[i].label.item].sum,
                                                                scratch[0], scratch[1]);
            total[arc[i].label.item].arcs++;
        }
    }
    const int32_t unit = shift[0] + shift[1] + 1;
    *all_settled = true;
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        mpz_ptr sum = total[region].sum;
        mpz_set_ui(scratch[0], total[region].arcs);
        mpz_mul_2exp(scratch[0], scratch[0], (mp_bitcnt_t)bits + 4 + SPARE_BITS);
        if (isnan(m->area[region]) && mpz_cmp(sum, scratch[0]) >= 0) {
            mpz_set_ui(scratch[0], 1);
            mpz_mul_2exp(unit >= 0 ? scratch[0] : sum, unit >= 0 ? scratch[0] : sum,
                         (mp_bitcnt_t)abs(unit));
            m->area[region] = tsi_quotient_round(sum, scratch[0]);
        }
        mpz_set_ui(sum, 0);
        total[region].arcs = 0;
        *all_settled &= !isnan(m->area[region]);
    }
    return TSW_OK;
}

static tsw_status measure_slivers(const measure *m, const tsw_options *options) {
    integer_sum *total = tsi_allocate(m->boundaries->regions, sizeof *total);
    if (total == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpz_t scratch[4];
    mpz_inits(scratch[0], scratch[1], scratch[2], scratch[3], NULL);
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        mpz_init(total[region].sum);
    }
    tsw_status status = TSW_OK;
    bool all_settled = false;
    for (int32_t bits = FIRST_BITS; status == TSW_OK && !all_settled; bits *= 2) {
        const double left = (double)FIRST_BITS / bits;
        tsi_phase phase;
        status = measure_in_integers(m, &all_settled, total, scratch, bits,
                                     tsi_phase_init(&phase, 1 - left, 1 - left / 2, options));
    }
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        mpz_clear(total[region].sum);
    }
    mpz_clears(scratch[0], scratch[1], scratch[2], scratch[3], NULL);
    free(total);
    return status;
}

/* For the verify build: the integers must confirm each area, to within an ulp. */
static tsw_status confirm_areas(const measure *m) {
    measure again = *m;
    if ((again.area = tsi_allocate(m->boundaries->regions, sizeof *again.area)) == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t region = 0; region < m->boundaries->regions; region++) {
        again.area[region] = NAN;
    }
    const tsw_status status = measure_slivers(&again, NULL);
    for (uint32_t region = 0; status == TSW_OK && region < m->boundaries->regions; region++) {
        TSI_CHECK(isnan(m->area[region]) ||
                  nextafter(m->area[region], again.area[region]) == again.area[region]);
    }
    free(again.area);
    return status;
}

tsw_status tsi_measure_areas(double *area, const tsi_boundaries *boundaries, const tsi_nodes *nodes,
                             const tsw_options *options) {
    measure m = {.boundaries = boundaries, .nodes = nodes};
    m.area = area;
    m.place = tsi_allocate(nodes->count, sizeof *m.place);
    m.total = tsi_allocate(boundaries->regions, sizeof *m.total);
    bool all_settled = false;
    tsi_phase phase;
    const tsw_status status =
        m.place != NULL && m.total != NULL
            ? measure_in_words(&m, &all_settled, tsi_phase_init(&phase, 0, 0.5, options))
            : TSW_ERR_MEMORY;
    free(m.place);
    free(m.fine);
    free(m.total);
    TSI_TRY(status);
    TSI_TRY(TSI_VERIFYING ? confirm_areas(&m) : TSW_OK);
    return all_settled ? TSW_OK : measure_slivers(&m, tsi_phase_init(&phase, 0.5, 1, options));
}
