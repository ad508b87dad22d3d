/* The depth-first search of vertices.h, with its own stack so that it can stop at each vertex. */
#include "space/vertices.h"

#include "base/memory.h"
#include "sweep/lines.h"

enum { WORK_PER_REPORT = 1 << 14, BYTES_PER_LINE = 600 };

/* Fills the flat at search->level, whose basis is set, with the members of the flat above it. A
 * 2-flat gets a sweep. */
static tsw_status enter(tsi_vertex_search *search, uint32_t least) {
    const uint32_t level = search->level;
    tsi_flat *flat = &search->descent->level[level];
    const uint32_t members = level > 0 ? flat[-1].members : search->planes->count;
    uint32_t containing = level > 0 ? search->containing[level - 1] : 0;
    flat->members = 0;
    for (uint32_t i = 0; i < members; i++) {
        const uint32_t number = level > 0 ? flat[-1].number[i] : i;
        if (tsi_flat_add(flat, &search->planes->vector[number], number, false)) {
            search->through[containing++] = number;
        }
    }
    tsi_flat_group(flat, search->descent);
    search->containing[level] = containing;
    search->least[level] = least;
    search->next[level] = 0;
    search->work += members;
    if (flat->basis.count != 3) {
        return TSW_OK;
    }
    for (uint32_t line = 0; line < flat->groups; line++) {
        search->buffer.source[line] = tsi_flat_trace(flat, line);
    }
    tsi_line_buffer_load(&search->buffer, flat->groups);
    tsi_cut_clear(&search->cut);
    uint64_t pairs = 0;
    return tsi_lines_start(&search->cut, &pairs, &search->buffer.predicates, TSI_WHOLE_PLANE);
}

tsw_status tsi_vertex_search_init(tsi_vertex_search *search, const tsi_system *planes,
                                  const tsw_options *options) {
    const uint32_t levels = planes->width > 3 ? planes->width - 2 : 1;
    const uint32_t capacity = planes->count + 1;
    *search = (tsi_vertex_search){.planes = planes, .options = options, .last_level = levels - 1};
    tsi_basis_init(&search->point);
    tsw_status status =
        tsi_require_memory(options, tsi_descent_size(levels + 1, capacity, planes->bits) +
                                        (uint64_t)capacity * BYTES_PER_LINE);
    if (status == TSW_OK) {
        status = tsi_line_buffer_init(&search->buffer, capacity);
    }
    if (status != TSW_OK) {
        return status;
    }
    search->descent = tsi_descent_new(levels, capacity);
    search->through = tsi_allocate(capacity, sizeof *search->through);
    if (search->descent == NULL || search->through == NULL) {
        return TSW_ERR_MEMORY;
    }
    tsi_basis_set_axes(&search->descent->level[0].basis, planes->width, UINT32_MAX);
    return enter(search, 0);
}

void tsi_vertex_search_clear(tsi_vertex_search *search) {
    if (search->planes != NULL) {
        tsi_cut_clear(&search->cut);
        tsi_line_buffer_clear(&search->buffer);
        tsi_descent_free(search->descent);
        tsi_basis_clear(&search->point);
        free(search->through);
    }
}

static void add_group(tsi_vertex_search *search, const tsi_flat *flat, uint32_t group) {
    for (uint32_t i = flat->start[group]; i < flat->start[group + 1]; i++) {
        search->through[search->degree++] = flat->number[flat->order[i]];
    }
}

/* Passes one vertex of the 2-flat, and tells whether it is new. */
static bool pass_vertex(tsi_vertex_search *search, const tsi_flat *flat, tsi_range vertex) {
    tsi_cut *cut = &search->cut;
    tsi_cut_pass(cut, vertex);
    for (uint32_t level = vertex.low; level <= vertex.high; level++) {
        if (flat->label[tsi_cut_line(cut, level)] < search->least[search->level]) {
            return false;
        }
    }
    search->degree = search->containing[search->level];
    for (uint32_t level = vertex.low; level <= vertex.high; level++) {
        add_group(search, flat, tsi_cut_line(cut, level));
    }
    search->cutting[0] = flat->label[tsi_cut_line(cut, vertex.low)];
    search->cutting[1] = flat->label[tsi_cut_line(cut, vertex.high)];
    return true;
}

/* Goes on in the flat at the last level. Returns false at its end. */
static bool step_in_last_flat(tsi_vertex_search *search, bool *found) {
    const tsi_flat *flat = &search->descent->level[search->level];
    if (flat->basis.count == 2) { /* the whole space is a line, and each group is a vertex */
        *found = search->next[0] < flat->groups;
        if (*found) {
            search->degree = 0;
            search->cutting[0] = search->cutting[1] = flat->label[search->next[0]];
            add_group(search, flat, search->next[0]++);
        }
        return *found;
    }
    tsi_range vertex;
    if (tsi_cut_take(&search->cut, &vertex)) {
        *found = pass_vertex(search, flat, vertex);
        return true;
    }
    tsi_cut_repair(&search->cut);
    return tsi_cut_has_ready(&search->cut);
}

tsw_status tsi_vertex_search_next(tsi_vertex_search *search, bool *found) {
    tsw_status status = TSW_OK;
    for (*found = false; status == TSW_OK && !*found;) {
        const uint32_t level = search->level;
        tsi_flat *flat = &search->descent->level[level];
        const bool last = level == search->last_level;
        if (last ? !step_in_last_flat(search, found) : search->next[level] == flat->groups) {
            if (level == 0) {
                break;
            }
            search->level--;
        } else if (!last && flat->label[search->next[level]++] >= search->least[level]) {
            const uint32_t label = flat->label[search->next[level] - 1];
            (void)tsi_basis_cut(&flat[1].basis, &flat->basis, &search->planes->vector[label],
                                &search->descent->context);
            search->level++;
            status = enter(search, label + 1);
        }
        if (++search->work >= WORK_PER_REPORT && status == TSW_OK) {
            search->work = 0;
            status = tsi_options_report(search->options,
                                        search->next[0] / (search->descent->level[0].groups + 1.0));
        }
    }
    return status;
}

const tsi_vector *tsi_vertex_search_point(tsi_vertex_search *search) {
    const tsi_basis *flat = &search->descent->level[search->level].basis;
    for (int k = 0; k < 2; k++) {
        (void)tsi_basis_cut(&search->point, k == 0 ? flat : &search->point,
                            &search->planes->vector[search->cutting[k]], &search->descent->context);
    }
    return &search->point.vector[0];
}
