/* Computes traces and sorts them. Two traces are the same hyperplane if they are proportional, so
 * each is compared as if divided by its leading entry. That takes minors, and no division. */
#include "space/flat.h"

#include "base/memory.h"

uint64_t tsi_descent_size(uint32_t levels, uint32_t capacity, uint32_t bits) {
    /* A trace at level k has about k + 1 times the bits of a hyperplane. */
    const uint64_t digits =
        (uint64_t)bits * levels <= TSI_WORD_BITS ? 0 : (uint64_t)bits * levels / 4 + 32;
    return (uint64_t)capacity * (levels * (sizeof(tsi_vector) + 20 + digits * (levels + 2)) + 40);
}

static bool init_flat(tsi_flat *flat, uint32_t capacity) {
    tsi_basis_init(&flat->basis);
    flat->capacity = capacity;
    flat->number = tsi_allocate((size_t)capacity + 1, 4 * sizeof *flat->number);
    flat->trace = tsi_vectors_new(capacity);
    flat->negated = tsi_allocate(capacity, sizeof *flat->negated);
    if (flat->number == NULL) {
        return false;
    }
    flat->order = &flat->number[(size_t)capacity + 1];
    flat->start = &flat->order[(size_t)capacity + 1];
    flat->label = &flat->start[(size_t)capacity + 1];
    return flat->trace != NULL && flat->negated != NULL;
}

tsi_descent *tsi_descent_new(uint32_t levels, uint32_t capacity) {
    tsi_descent *descent = tsi_allocate(1, sizeof *descent);
    if (descent == NULL) {
        return NULL;
    }
    tsi_vector_context_init(&descent->context);
    bool complete = tsi_sorter_init(&descent->sorter, capacity) == TSW_OK;
    while (complete && descent->levels < levels) {
        complete = init_flat(&descent->level[descent->levels++], capacity);
    }
    if (!complete) {
        tsi_descent_free(descent);
        return NULL;
    }
    return descent;
}

void tsi_descent_free(tsi_descent *descent) {
    if (descent == NULL) {
        return;
    }
    for (uint32_t k = 0; k < descent->levels; k++) {
        tsi_flat *flat = &descent->level[k];
        tsi_basis_clear(&flat->basis);
        tsi_vectors_free(flat->trace, flat->capacity);
        free(flat->number);
        free(flat->negated);
    }
    tsi_sorter_clear(&descent->sorter);
    tsi_vector_context_clear(&descent->context);
    free(descent);
}

bool tsi_flat_add(tsi_flat *flat, const tsi_vector *plane, uint32_t number, bool projective) {
    tsi_vector *trace = &flat->trace[flat->members];
    tsi_vector_products(trace, plane, flat->basis.vector, flat->basis.count);
    const uint32_t lead = tsi_vector_lead(trace);
    if (lead == trace->width || (lead + 1 == trace->width && !projective)) {
        return lead == trace->width;
    }
    const bool negative = tsi_vector_sign(trace, lead) < 0;
    if (negative) {
        tsi_vector_negate(trace);
    }
    flat->negated[flat->members] = negative;
    flat->number[flat->members++] = number;
    return false;
}

typedef struct comparison {
    const tsi_vector *trace;
    tsi_vector_context *context;
} comparison;

/* The later leading entry comes first. Then, entry by entry, the greater ratio to it. */
static int compare_traces(void *context, uint32_t earlier, uint32_t later) {
    const comparison *among = context;
    const tsi_vector *a = &among->trace[earlier];
    const tsi_vector *b = &among->trace[later];
    const uint32_t lead = tsi_vector_lead(a);
    int sign = (int)tsi_vector_lead(b) - (int)lead;
    for (uint32_t k = lead + 1; k < a->width && sign == 0; k++) {
        sign = tsi_vector_minor_sign(among->context, a, b, lead, k);
    }
    return sign;
}

/* A rough key for that order. Small integers often tie in the first ratio, so later ratios enter
 * too, each with far less weight. */
static double order_hint(const tsi_vector *trace) {
    const uint32_t lead = tsi_vector_lead(trace);
    const double weight = trace->bits <= 16 ? 0x1p-16 : 0x1p-44;
    double ratios = 0;
    for (uint32_t k = trace->width; --k > lead;) {
        ratios = ratios * weight + trace->rounded[k];
    }
    ratios /= trace->rounded[lead] + TSI_TINY;
    return lead == 0
               ? -ratios
               : -tsi_power_of_two(400 + 10 * (int32_t)lead) * (2 + ratios / (1 + fabs(ratios)));
}

void tsi_flat_group(tsi_flat *flat, tsi_descent *descent) {
    for (uint32_t member = 0; member < flat->members; member++) {
        tsi_sorter_set(&descent->sorter, member, member, order_hint(&flat->trace[member]));
    }
    flat->groups =
        tsi_sorter_run_groups(&descent->sorter, flat->order, flat->start, flat->members,
                              compare_traces, &(comparison){flat->trace, &descent->context});
    for (uint32_t group = 0; group < flat->groups; group++) {
        uint32_t least = TSW_NONE;
        for (uint32_t i = flat->start[group]; i < flat->start[group + 1]; i++) {
            const uint32_t number = flat->number[flat->order[i]];
            least = number < least ? number : least;
        }
        flat->label[group] = least;
    }
}
