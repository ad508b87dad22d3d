/* The cuts of the double description method. The sets of constraints are bit sets, in which bit 0
 * stands for the hyperplane at infinity, and bit k + 1 for constraint k. Arrays may move as the
 * stack grows, so entries and vectors go by their indices. */
#include "space/cone.h"

#include "base/memory.h"

/* A cut takes up to cubic time in the rays. With so many it reports, and so can be cancelled. */
enum { MANY_RAYS = 128 };

static uint64_t *entry_at(const tsi_cone_stack *stack, size_t index) {
    return &stack->entry[index * stack->stride];
}

static const tsi_vector *vector_at(const tsi_cone_stack *stack, size_t index) {
    return &stack->vector[*entry_at(stack, index)];
}

static size_t first_ray(const tsi_cone *cone) {
    return cone->heading + 1 + cone->lines;
}

static void add_bit(uint64_t *entry, uint32_t bit) {
    entry[1 + bit / 64] |= UINT64_C(1) << bit % 64;
}

/* Makes room for so many more entries and vectors. */
static tsw_status reserve(tsi_cone_stack *stack, size_t entries, size_t vectors) {
    entries += stack->entries;
    vectors += stack->vectors;
    if (entries <= stack->entry_capacity && vectors <= stack->vectors_initialised) {
        return TSW_OK;
    }
    const size_t entry_bytes = stack->stride * sizeof *stack->entry;
    const uint64_t digits =
        stack->vectors > 0 ? stack->vector[stack->vectors - 1].bits * UINT64_C(2) : 0;
    const tsw_status status =
        tsi_require_memory(stack->options, 2 * ((uint64_t)entries * entry_bytes +
                                                vectors * (sizeof(tsi_vector) + digits)));
    if (status != TSW_OK) {
        return status;
    }
    uint64_t *entry = tsi_grow(stack->entry, &stack->entry_capacity, entries, entry_bytes);
    stack->entry = entry != NULL ? entry : stack->entry;
    tsi_vector *vector = tsi_grow(stack->vector, &stack->vector_capacity, vectors, sizeof *vector);
    stack->vector = vector != NULL ? vector : stack->vector;
    while (stack->vectors_initialised < stack->vector_capacity) {
        tsi_vector_init(&stack->vector[stack->vectors_initialised++]);
    }
    return entry != NULL && vector != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

/* Pushes a copy of an entry, for which there is room, and returns it. */
static uint64_t *push_copy(tsi_cone_stack *stack, size_t index) {
    return memcpy(entry_at(stack, stack->entries++), entry_at(stack, index),
                  stack->stride * sizeof *stack->entry);
}

tsw_status tsi_cone_stack_init(tsi_cone_stack *stack, tsi_cone *space, uint32_t width,
                               uint32_t constraints, tsi_vector_context *context,
                               const tsw_options *options) {
    *stack =
        (tsi_cone_stack){.context = context, .options = options, .stride = 2 + constraints / 64};
    const tsw_status status = reserve(stack, width + 1, width);
    if (status != TSW_OK) {
        return status;
    }
    /* Each axis is a line, and the origin is the one ray. */
    stack->entries = width + 1;
    stack->vectors = width;
    memset(stack->entry, 0, stack->entries * stack->stride * sizeof *stack->entry);
    add_bit(stack->entry, 0);
    for (uint32_t k = 0; k < width; k++) {
        *entry_at(stack, 1 + k) = k;
        tsi_vector_set_unit(&stack->vector[k], width, k);
    }
    *space = (tsi_cone){.lines = width - 1, .rays = 1, .dimension = width, .vectors_end = width};
    return TSW_OK;
}

void tsi_cone_stack_clear(tsi_cone_stack *stack) {
    tsi_vectors_free(stack->vector, stack->vectors_initialised);
    free(stack->entry);
    free(stack->sign);
    *stack = (tsi_cone_stack){0};
}

void tsi_cone_stack_return(tsi_cone_stack *stack, const tsi_cone *cone) {
    stack->entries = first_ray(cone) + cone->rays;
    stack->vectors = cone->vectors_end;
}

/* The entry of the first line that leaves the hyperplane, or 0. */
static size_t crossing_line(const tsi_cone_stack *stack, const tsi_cone *cone,
                            const tsi_vector *plane) {
    for (size_t line = cone->heading + 1; line < first_ray(cone); line++) {
        if (tsi_vector_dot_sign(stack->context, vector_at(stack, line), plane) != 0) {
            return line;
        }
    }
    return 0;
}

int tsi_cone_side(const tsi_cone_stack *stack, const tsi_cone *cone, const tsi_vector *plane) {
    if (crossing_line(stack, cone, plane) != 0) {
        return 0;
    }
    bool above = false;
    bool below = false;
    for (uint32_t ray = 0; ray < cone->rays && !(above && below); ray++) {
        const int sign = tsi_vector_dot_sign(stack->context, tsi_cone_ray(stack, cone, ray), plane);
        above |= sign > 0;
        below |= sign < 0;
    }
    return above ? !below : -1;
}

/* The hyperplane crosses a line of the cone. All other lines and rays slide along that one into the
 * hyperplane, and half of it becomes a ray. */
static tsw_status cut_line(tsi_cone_stack *stack, tsi_cone *part, const tsi_cone *cone, size_t line,
                           const tsi_vector *plane, uint32_t bit, int side) {
    const size_t end = first_ray(cone) + cone->rays;
    const tsw_status status = reserve(stack, end - cone->heading, end - cone->heading);
    if (status != TSW_OK) {
        return status;
    }
    for (size_t from = cone->heading + 1; from < end; from++) {
        if (from != line) {
            uint64_t *entry = push_copy(stack, from);
            *entry = stack->vectors++;
            tsi_vector_eliminate(&stack->vector[*entry], vector_at(stack, from),
                                 vector_at(stack, line), plane, stack->context);
            if (side != 0) {
                add_bit(entry, bit);
            }
        }
    }
    part->lines--;
    if (side != 0) {
        uint64_t *entry = push_copy(stack, cone->heading);
        *entry = stack->vectors++;
        tsi_vector_set(&stack->vector[*entry], vector_at(stack, line));
        if (tsi_vector_dot_sign(stack->context, &stack->vector[*entry], plane) != side) {
            tsi_vector_negate(&stack->vector[*entry]);
        }
        part->rays++;
    }
    return TSW_OK;
}

/* `common` has the constraints on which both rays lie. An edge needs at least dimension - 2 of
 * them, not counting the dimensions of the lines. */
static bool share_an_edge(const tsi_cone_stack *stack, const tsi_cone *cone,
                          const uint64_t *common) {
    uint32_t constraints = 0;
    for (uint32_t word = 1; word < stack->stride; word++) {
        for (uint64_t bits = common[word]; bits != 0; bits &= bits - 1) {
            constraints++;
        }
    }
    if (constraints + 2 + cone->lines < cone->dimension) {
        return false;
    }
    uint32_t rays_on_all = 0;
    for (uint32_t ray = 0; ray < cone->rays && rays_on_all <= 2; ray++) {
        const uint64_t *entry = entry_at(stack, first_ray(cone) + ray);
        uint64_t missing = 0;
        for (uint32_t word = 1; word < stack->stride; word++) {
            missing |= common[word] & ~entry[word];
        }
        rays_on_all += missing == 0;
    }
    return rays_on_all == 2;
}

/* Pushes the ray between a ray above the hyperplane and one below it, if they share an edge. */
static tsw_status cut_edge(tsi_cone_stack *stack, const tsi_cone *cone, size_t above, size_t below,
                           const tsi_vector *plane) {
    const tsw_status status = reserve(stack, 1, 1);
    if (status != TSW_OK) {
        return status;
    }
    uint64_t *entry = entry_at(stack, stack->entries);
    for (uint32_t word = 1; word < stack->stride; word++) {
        entry[word] = entry_at(stack, above)[word] & entry_at(stack, below)[word];
    }
    if (share_an_edge(stack, cone, entry)) {
        stack->entries++;
        *entry = stack->vectors++;
        tsi_vector_eliminate(&stack->vector[*entry], vector_at(stack, below),
                             vector_at(stack, above), plane, stack->context);
    }
    return TSW_OK;
}

/* The hyperplane contains all lines of the cone. */
static tsw_status cut_rays(tsi_cone_stack *stack, tsi_cone *part, const tsi_cone *cone,
                           const tsi_vector *plane, uint32_t bit, int side) {
    int8_t *sign = tsi_grow(stack->sign, &stack->sign_capacity, cone->rays, sizeof *sign);
    stack->sign = sign != NULL ? sign : stack->sign;
    tsw_status status = sign != NULL ? reserve(stack, cone->lines + cone->rays, 0) : TSW_ERR_MEMORY;
    if (status != TSW_OK) {
        return status;
    }
    const size_t rays = first_ray(cone);
    for (size_t line = cone->heading + 1; line < rays; line++) {
        push_copy(stack, line);
    }
    for (uint32_t ray = 0; ray < cone->rays; ray++) {
        sign[ray] =
            (int8_t)tsi_vector_dot_sign(stack->context, vector_at(stack, rays + ray), plane);
        if (side != 0 && sign[ray] == side) {
            push_copy(stack, rays + ray);
        }
    }
    const size_t in_plane = stack->entries;
    for (uint32_t ray = 0; ray < cone->rays; ray++) {
        if (sign[ray] == 0) {
            push_copy(stack, rays + ray);
        }
    }
    for (uint32_t above = 0; above < cone->rays && status == TSW_OK; above++) {
        if (sign[above] > 0 && cone->rays >= MANY_RAYS) {
            status = tsi_options_report(stack->options, stack->done);
        }
        for (uint32_t below = 0; sign[above] > 0 && below < cone->rays && status == TSW_OK;
             below++) {
            status =
                sign[below] < 0 ? cut_edge(stack, cone, rays + above, rays + below, plane) : TSW_OK;
        }
    }
    for (size_t ray = in_plane; side != 0 && ray < stack->entries; ray++) {
        add_bit(entry_at(stack, ray), bit);
    }
    part->rays = (uint32_t)(stack->entries - first_ray(part));
    return status;
}

tsw_status tsi_cone_cut(tsi_cone_stack *stack, tsi_cone *part, const tsi_cone *cone,
                        const tsi_vector *plane, uint32_t constraint, int side) {
    const tsi_cone whole = *cone;
    tsw_status status = reserve(stack, 1, 0);
    if (status != TSW_OK) {
        return status;
    }
    *part = whole;
    part->heading = stack->entries;
    uint64_t *heading = push_copy(stack, whole.heading);
    if (side != 0) {
        add_bit(heading, constraint + 1);
    } else {
        part->dimension--;
    }
    const size_t line = crossing_line(stack, &whole, plane);
    status = line != 0 ? cut_line(stack, part, &whole, line, plane, constraint + 1, side)
                       : cut_rays(stack, part, &whole, plane, constraint + 1, side);
    part->vectors_end = stack->vectors;
    return status;
}

bool tsi_cone_touches(const tsi_cone_stack *stack, const tsi_cone *cone, uint32_t constraint) {
    const uint32_t bit = constraint + 1;
    uint64_t all = 0;
    for (uint32_t ray = 0; ray < cone->rays; ray++) {
        all |= entry_at(stack, first_ray(cone) + ray)[1 + bit / 64];
    }
    return (all >> bit % 64 & 1) != 0;
}
