/* All arithmetic is in fractions, so a chain does not depend on the machine. */
#include "command/read/graph/spline.h"

#include <inttypes.h>

typedef struct curve {
    mpq_t control[4][2];
    mpq_t a, b, c; /* scratch */
} curve;

/* Does control point i lie on the segment between the first and the last? */
static bool is_on_chord(curve *q, size_t i) {
    for (size_t axis = 0; axis < 2; axis++) {
        const int after_first = mpq_cmp(q->control[i][axis], q->control[0][axis]);
        const int after_last = mpq_cmp(q->control[i][axis], q->control[3][axis]);
        if ((after_first < 0 && after_last < 0) || (after_first > 0 && after_last > 0)) {
            return false;
        }
        mpq_ptr product = axis == 0 ? q->a : q->b;
        mpq_sub(product, q->control[i][axis], q->control[0][axis]);
        mpq_sub(q->c, q->control[3][1 - axis], q->control[0][1 - axis]);
        mpq_mul(product, product, q->c);
    }
    return mpq_equal(q->a, q->b);
}

/* One coordinate at the parameter step / FMT_CURVE_STEPS, by Bernstein's polynomials. */
static fmt_text keep_coordinate(fmt_network *network, curve *q, size_t axis, unsigned long step) {
    const unsigned long rest = FMT_CURVE_STEPS - step;
    const unsigned long weight[4] = {rest * rest * rest, 3 * rest * rest * step,
                                     3 * rest * step * step, step * step * step};
    mpq_set_ui(q->a, 0, 1);
    for (size_t i = 0; i < 4; i++) {
        mpq_set_ui(q->b, weight[i],
                   (unsigned long)FMT_CURVE_STEPS * FMT_CURVE_STEPS * FMT_CURVE_STEPS);
        mpq_canonicalize(q->b);
        mpq_mul(q->b, q->b, q->control[i][axis]);
        mpq_add(q->a, q->a, q->b);
    }
    return fmt_network_keep_q(network, q->a);
}

/* Adds all points but the first. */
static bool route_curve(fmt_network *network, fmt_edge *edge, curve *q, const fmt_text text[8],
                        uint64_t *curves) {
    for (size_t i = 0; i < 8; i++) {
        if (!fmt_network_value(q->control[i / 2][i % 2], network, text[i], edge->line)) {
            return false;
        }
    }
    const bool straight = is_on_chord(q, 1) && is_on_chord(q, 2);
    *curves += !straight;
    for (unsigned long step = 1; !straight && step < FMT_CURVE_STEPS; step++) {
        const fmt_text x = keep_coordinate(network, q, 0, step);
        if (!fmt_network_route(network, edge, x, keep_coordinate(network, q, 1, step))) {
            return false;
        }
    }
    return fmt_network_route(network, edge, text[6], text[7]);
}

bool fmt_route_spline(fmt_network *network, fmt_edge *edge, const tsi_array *controls,
                      uint64_t *curves) {
    const fmt_text *text = controls->items;
    const size_t points = controls->count / 2;
    if (points % 3 != 1) {
        return fmt_source_fail(network->source, edge->line,
                               "the spline from %s to %s has %zu points, and needs 3n + 1",
                               io_quote(fmt_network_text(network, edge->end[0])).text,
                               io_quote(fmt_network_text(network, edge->end[1])).text, points);
    }
    curve q;
    mpq_inits(q.a, q.b, q.c, NULL);
    for (size_t i = 0; i < 4; i++) {
        mpq_inits(q.control[i][0], q.control[i][1], NULL);
    }
    edge->route_kind = FMT_WHOLE_ROUTE;
    bool ok = fmt_network_route(network, edge, text[0], text[1]);
    for (size_t first = 0; ok && first + 1 < points; first += 3) {
        ok = route_curve(network, edge, &q, text + 2 * first, curves);
    }
    mpq_clears(q.a, q.b, q.c, NULL);
    for (size_t i = 0; i < 4; i++) {
        mpq_clears(q.control[i][0], q.control[i][1], NULL);
    }
    return ok;
}

void fmt_note_curves(const fmt_source *source, uint64_t curves) {
    if (curves > 0) {
        io_log_note(source->log,
                    "%s: splines are flattened, to %d segments for each cubic curve that is not "
                    "straight; there are %" PRIu64,
                    source->file, FMT_CURVE_STEPS, curves);
    }
}
