/* The pivots are chosen by rising labels, as in flat.h with points in place of hyperplanes, so each
 * set of pivots is the first that spans its flat. A hyperplane with more than d points is searched
 * in the next layer, but only if that could lower some depth. */
#include "space/depth_search.h"

#include "base/memory.h"

enum { WORK_PER_REPORT = 1 << 16 };

tsw_status tsi_depth_search_init(tsi_depth_search *search, const uint32_t *weight, uint32_t points,
                                 uint32_t width, const tsw_options *options) {
    *search = (tsi_depth_search){.vector = tsi_allocate(points, sizeof(const tsi_vector *)),
                                 .weight = weight,
                                 .depth = tsi_allocate(points, sizeof *search->depth),
                                 .points = points,
                                 .width = width,
                                 .options = options};
    tsi_basis_init(&search->span.null_space);
    bool complete = search->vector != NULL && search->depth != NULL;
    for (uint32_t k = 0; k < width && complete; k++) {
        tsi_depth_layer *layer = &search->layer[k];
        const uint32_t rank = width - k; /* at most */
        layer->point = tsi_allocate(points, sizeof *layer->point);
        layer->on = tsi_allocate(points, sizeof *layer->on);
        layer->descent = tsi_descent_new(rank > 3 ? rank - 2 : rank > 1, points + 1);
        complete = tsi_rotation_init(&layer->rotation, points) == TSW_OK &&
                   tsi_side_bounds_init(&layer->bounds, points) == TSW_OK && layer->point != NULL &&
                   layer->on != NULL && layer->descent != NULL;
    }
    return complete ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_depth_search_clear(tsi_depth_search *search) {
    for (uint32_t k = 0; k < search->width; k++) {
        tsi_rotation_clear(&search->layer[k].rotation);
        tsi_side_bounds_clear(&search->layer[k].bounds);
        tsi_descent_free(search->layer[k].descent);
        free(search->layer[k].point);
        free(search->layer[k].on);
    }
    tsi_basis_clear(&search->span.null_space);
    free(search->vector);
    free(search->depth);
}

static void lower(tsi_depth_search *search, uint32_t point, uint32_t depth) {
    search->depth[point] = depth < search->depth[point] ? depth : search->depth[point];
}

/* Appends the points of a group to a list, and returns its new length. */
static uint32_t append_group(uint32_t *list, uint32_t length, const tsi_flat *flat,
                             uint32_t group) {
    for (uint32_t i = flat->start[group]; i < flat->start[group + 1]; i++) {
        list[length++] = flat->number[flat->order[i]];
    }
    return length;
}

/* A hyperplane of the layer can lower the point's depth only with fewer rows than this on a side.
 */
static uint32_t enough_for(const tsi_depth_search *search, const tsi_depth_layer *layer,
                           uint32_t point) {
    const uint32_t counted = layer->outside + search->weight[point];
    return search->depth[point] > counted ? search->depth[point] - counted : 0;
}

/* Depths only fall, so a value that is out of date costs time and nothing else. */
static void update_bounds(const tsi_depth_search *search, tsi_depth_layer *layer) {
    const tsi_flat *flat = layer->rotation.flat;
    for (uint32_t group = 0; group < flat->groups; group++) {
        uint32_t most = 0;
        for (uint32_t i = flat->start[group]; i < flat->start[group + 1]; i++) {
            const uint32_t enough = enough_for(search, layer, flat->number[flat->order[i]]);
            most = enough > most ? enough : most;
        }
        layer->bounds.enough[group] = most;
    }
}

/* Fills the flat at a level, whose basis is set, with some points. */
static void fill_flat(const tsi_depth_search *search, tsi_depth_layer *layer, uint32_t level,
                      const uint32_t *point, uint32_t points) {
    tsi_flat *flat = &layer->descent->level[level];
    flat->members = 0;
    for (uint32_t i = 0; i < points; i++) {
        (void)tsi_flat_add(flat, search->vector[point[i]], point[i], true);
    }
    tsi_flat_group(flat, layer->descent);
    if (flat->basis.count == 3) {
        tsi_rotation_set_flat(&layer->rotation, flat, search->weight);
        update_bounds(search, layer);
    }
}

/* Finds the rank of a layer's points. Returns how many of `pivot` are among the first points that
 * span them. */
static uint32_t find_rank(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t most,
                          const uint32_t *pivot, uint32_t pivots) {
    uint32_t matched = 0;
    tsi_span_start(&search->span, search->width);
    for (uint32_t i = 0; i < layer->points && search->span.rank < most; i++) {
        const uint32_t point = layer->point[i];
        const bool spans =
            tsi_span_add(&search->span, search->vector[point], &layer->descent->context);
        matched += spans && matched < pivots && pivot[matched] == point;
    }
    layer->rank = search->span.rank;
    return matched;
}

/* Right after find_rank. Points on a line get a third basis vector of zeros, so that they too can
 * be turned about a pivot: the one that is not in their span. */
static void start_layer(tsi_depth_search *search, tsi_depth_layer *layer) {
    layer->pivots = layer->on_count = 0;
    if (layer->rank > 1) {
        tsi_basis *basis = &layer->descent->level[0].basis;
        tsi_basis_set_axes(basis, search->width, search->span.axes);
        if (layer->rank == 2) {
            tsi_vector_set_unit(&basis->vector[basis->count++], search->width, search->width);
        }
        fill_flat(search, layer, 0, layer->point, layer->points);
    }
}

static tsw_status search_layer(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t share,
                               uint32_t shares);

/* Hyperplane h of the rotation has more than d points. Several sets of pivots meet it, and only
 * those among its first spanning points go into it. */
static tsw_status search_hyperplane(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t h) {
    const tsi_rotation *rotation = &layer->rotation;
    tsi_depth_layer *inner = layer + 1;
    inner->outside = layer->outside + rotation->fewer[h];
    inner->points = layer->on_count;
    memcpy(inner->point, layer->on, layer->on_count * sizeof *layer->on);
    for (uint32_t i = rotation->start[h]; i < rotation->start[h + 1]; i++) {
        inner->points =
            append_group(inner->point, inner->points, rotation->flat, rotation->order[i]);
    }
    bool may_lower = false;
    for (uint32_t i = 0; i < inner->points && !may_lower; i++) {
        may_lower = enough_for(search, inner, inner->point[i]) > 0;
    }
    if (!may_lower) {
        return TSW_OK;
    }
    tsi_sort_ascending(inner->point, inner->points);
    if (find_rank(search, inner, layer->rank - 1, layer->pivot, layer->pivots) < layer->pivots) {
        return TSW_OK;
    }
    start_layer(search, inner);
    return search_layer(search, inner, 0, 1);
}

static tsw_status report_work(tsi_depth_search *search, uint32_t groups) {
    search->work += groups + 1;
    if (search->work < WORK_PER_REPORT) {
        return TSW_OK;
    }
    search->work = 0;
    return tsi_options_report(search->options, 0);
}

/* Turns about the layer's pivots, of which the last has this trace and group. */
static tsw_status turn(tsi_depth_search *search, tsi_depth_layer *layer, const tsi_vector *trace,
                       uint32_t group) {
    const tsi_rotation *rotation = &layer->rotation;
    const tsi_flat *flat = rotation->flat;
    tsi_rotation_turn(&layer->rotation, trace, group, layer->descent);
    search->turns_made++;
    tsw_status status = TSW_OK;
    uint32_t fewest = UINT32_MAX;
    for (uint32_t h = 0; h < rotation->hyperplanes && status == TSW_OK; h++) {
        const uint32_t met = rotation->order[rotation->start[h]];
        if (layer->on_count == layer->pivots && rotation->start[h + 1] - rotation->start[h] == 1 &&
            flat->start[met + 1] - flat->start[met] == 1) {
            const uint32_t point = flat->label[met];
            lower(search, point, layer->outside + rotation->fewer[h] + search->weight[point]);
            fewest = rotation->fewer[h] < fewest ? rotation->fewer[h] : fewest;
        } else {
            status = search_hyperplane(search, layer, h);
        }
    }
    for (uint32_t i = 0; i < layer->pivots && fewest < UINT32_MAX; i++) {
        lower(search, layer->pivot[i], layer->outside + fewest + search->weight[layer->pivot[i]]);
    }
    update_bounds(search, layer);
    return status == TSW_OK ? report_work(search, flat->groups) : status;
}

/* For the verify build: makes a turn that was skipped, and compares its exact counts. */
static bool skipped_rightly(const tsi_depth_search *search, tsi_depth_layer *layer, uint32_t group,
                            uint32_t least) {
    const tsi_rotation *rotation = &layer->rotation;
    const tsi_flat *flat = rotation->flat;
    tsi_rotation_turn(&layer->rotation, tsi_flat_trace(flat, group), group, layer->descent);
    bool right = true;
    for (uint32_t h = 0; h < rotation->hyperplanes; h++) {
        for (uint32_t i = rotation->start[h]; i < rotation->start[h + 1]; i++) {
            const uint32_t met = rotation->order[i];
            for (uint32_t j = flat->start[met]; j < flat->start[met + 1]; j++) {
                right =
                    right && rotation->fewer[h] >= least &&
                    rotation->fewer[h] >= enough_for(search, layer, flat->number[flat->order[j]]);
            }
        }
    }
    return right;
}

/* Turns about the layer's pivots, of which the last is this group, if that could lower a depth. */
static tsw_status try_turn(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t group) {
    const tsi_flat *flat = layer->rotation.flat;
    uint32_t least = 0;
    for (uint32_t i = 0; i < layer->on_count; i++) {
        const uint32_t enough = enough_for(search, layer, layer->on[i]);
        least = enough > least ? enough : least;
    }
    if (tsi_side_bounds_suffice(&layer->bounds, &layer->rotation, group, least)) {
        TSI_CHECK(skipped_rightly(search, layer, group, least));
        search->turns_skipped++;
        return report_work(search, flat->groups);
    }
    return turn(search, layer, tsi_flat_trace(flat, group), group);
}

/* Of any k + 1 points, some k have an even number of odd labels, or nothing but odd ones: leave out
 * an odd one if their number is odd, and otherwise an even one if there is any. So only such sets
 * of pivots need a turn. A query is in every set, and does not count. */
static bool takes_turn(const tsi_depth_search *search, const tsi_depth_layer *layer) {
    uint32_t odd = 0;
    for (uint32_t i = 0; i < layer->pivots; i++) {
        odd += layer->pivot[i] % 2;
    }
    return odd % 2 == 0 || odd + search->of_query == layer->pivots;
}

/* Tries each next pivot, or one share of them. The flat at the level of the pivots so far is
 * filled. */
static tsw_status choose_pivot(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t share,
                               uint32_t shares) {
    const uint32_t level = layer->pivots++;
    const uint32_t on_before = layer->on_count;
    tsi_flat *flat = &layer->descent->level[level];
    tsw_status status = TSW_OK;
    for (uint32_t group = 0; group < flat->groups && status == TSW_OK; group++) {
        const uint32_t label = layer->pivot[level] = flat->label[group];
        const bool allowed =
            level > 0 ? label > layer->pivot[level - 1] : !search->of_query || label == 0;
        if (!allowed || (shares > 1 && label % shares != share)) {
            continue;
        }
        layer->on_count = append_group(layer->on, on_before, flat, group);
        if (flat->basis.count > 3) {
            (void)tsi_basis_cut(&flat[1].basis, &flat->basis, search->vector[label],
                                &layer->descent->context);
            fill_flat(search, layer, level + 1, flat->number, flat->members);
            status = choose_pivot(search, layer, 0, 1);
        } else if (takes_turn(search, layer)) {
            status = try_turn(search, layer, group);
        }
    }
    layer->pivots = level;
    layer->on_count = on_before;
    return status;
}

static tsw_status search_layer(tsi_depth_search *search, tsi_depth_layer *layer, uint32_t share,
                               uint32_t shares) {
    if (layer->rank > 2) {
        return choose_pivot(search, layer, share, shares);
    }
    if (layer->rank == 2 && share > 0) {
        return TSW_OK; /* the first share does the only turn */
    }
    if (layer->rank == 2) {
        tsi_vector *outside_span = &layer->descent->level[0].basis.removed;
        tsi_vector_set_unit(outside_span, 3, 2);
        return turn(search, layer, outside_span, TSW_NONE);
    }
    /* All points of rank 1 are equal, and every half-space holds them all. */
    uint32_t rows = layer->outside;
    for (uint32_t i = 0; i < layer->points; i++) {
        rows += search->weight[layer->point[i]];
    }
    for (uint32_t i = 0; i < layer->points; i++) {
        lower(search, layer->point[i], rows);
    }
    return TSW_OK;
}

void tsi_depth_search_start(tsi_depth_search *search, bool of_query) {
    tsi_depth_layer *layer = &search->layer[0];
    search->of_query = of_query;
    layer->points = 0;
    for (uint32_t point = 0; point < search->points; point++) {
        search->depth[point] = (point == 0) == of_query ? UINT32_MAX : 0;
        if (point > 0 || of_query) {
            layer->point[layer->points++] = point;
        }
    }
    (void)find_rank(search, layer, search->width, NULL, 0);
    start_layer(search, layer);
}

tsw_status tsi_depth_search_run(tsi_depth_search *search, uint32_t share, uint32_t shares) {
    return search_layer(search, &search->layer[0], share, shares);
}
