#include "segments/straight.h"

#include "base/memory.h"

static uint32_t next_node(const tsw_straight *sweep, uint32_t node) {
    return sweep->cut.node[node].next;
}

static uint32_t previous_node(const tsw_straight *sweep, uint32_t node) {
    return sweep->cut.node[node].previous;
}

static void seat(tsw_straight *sweep, uint32_t node, uint32_t bundle) {
    sweep->line[node] = bundle;
    sweep->bundles.bundle[bundle].node = node;
}

/* Queues the crossing of a node with the next, if there is one ahead: the bundle that ends first
 * ends strictly on the other side. An end on the other bundle is a point, and needs no event. */
TSW_INLINE void schedule(tsw_straight *sweep, uint32_t node) {
    if (node == 0 || next_node(sweep, node) == 0) {
        return;
    }
    const uint32_t lower = sweep->line[node];
    const uint32_t upper = sweep->line[next_node(sweep, node)];
    bool cross = false;
    if (sweep->scene->kind == TSW_LINES) {
        cross = tsw_slope_compare(sweep->judge, lower, upper) > 0;
    } else {
        const uint32_t line[2] = {lower, upper};
        const uint32_t end[2] = {sweep->bundles.bundle[lower].reach,
                                 sweep->bundles.bundle[upper].reach};
        const int first = end[1] < end[0];
        cross = end[0] != end[1] &&
                tsw_point_side(sweep->judge, end[first], line[1 - first]) == 1 - 2 * first;
    }
    tsw_queue_insert(&sweep->queue, node, (tsw_site){upper, lower}, cross);
}

/* --- Crossings --- */

/* Do a node and the next cross at the same place as the event? */
TSW_INLINE bool cross_at(tsw_straight *sweep, uint32_t node, const tsw_event *event, bool above) {
    const tsw_event *other = &sweep->queue.event[node];
    /* The span comes first: it nearly always says no, even where it is stale. */
    return tsw_filter_spans(other->span, event->span) == TSW_UNSURE && other->place != 0 &&
           tsw_site_side(sweep->judge, event->site,
                         above ? other->site.shallow : other->site.steep) == 0;
}

static void pass_crossing(tsw_straight *sweep, tsw_vertex *vertex, uint32_t node) {
    const tsw_event *event = &sweep->queue.event[node];
    uint32_t low = node;
    uint32_t high = next_node(sweep, node);
    uint32_t degree = 2;
    for (; cross_at(sweep, previous_node(sweep, low), event, false); degree++) {
        low = previous_node(sweep, low);
        tsw_queue_remove(&sweep->queue, low);
    }
    for (; cross_at(sweep, high, event, true); degree++) {
        tsw_queue_remove(&sweep->queue, high);
        high = next_node(sweep, high);
    }
    const uint32_t below = previous_node(sweep, low);
    const uint32_t top = high;
    tsw_queue_pop(&sweep->queue, node);
    tsw_queue_remove(&sweep->queue, below);
    tsw_queue_remove(&sweep->queue, top);
    vertex->site = (tsw_site){sweep->line[high], sweep->line[low]};
    vertex->degree = degree;
    for (uint32_t i = 0; i < degree; i++) {
        const uint32_t steep = vertex->line[i] = sweep->line[low];
        const uint32_t shallow = vertex->line[--degree] = sweep->line[high];
        vertex->reach[i] = vertex->reach[degree] = TSW_THROUGH;
        seat(sweep, low, shallow);
        seat(sweep, high, steep);
        low = next_node(sweep, low);
        high = previous_node(sweep, high);
    }
    sweep->below = below;
    schedule(sweep, below);
    schedule(sweep, top);
}

/* --- Points --- */

static int side_of(const tsw_straight *sweep, uint32_t point, uint32_t node) {
    return tsw_point_side(sweep->judge, point, sweep->line[node]);
}

/* Sets sweep->below, and returns whether the next node holds the point. */
static bool locate(tsw_straight *sweep, uint32_t point) {
    const uint32_t ending = sweep->first_ending[point];
    uint32_t node = sweep->cut.root;
    sweep->below = 0;
    if (ending != 0) {
        node = sweep->bundles.bundle[sweep->bundles.member[ending - 1].bundle].node;
    }
    for (int side; ending == 0 && node != 0 && (side = side_of(sweep, point, node)) != 0;) {
        sweep->below = side > 0 ? node : sweep->below;
        node = sweep->cut.node[node].child[side > 0];
    }
    if (node == 0) {
        return false;
    }
    do {
        node = previous_node(sweep, node);
    } while (node != 0 && side_of(sweep, point, node) == 0);
    sweep->below = node;
    return true;
}

/* Lists the bundles that hold the point, and drops their events and their segments that end there.
 */
static uint32_t arrive(tsw_straight *sweep, tsw_vertex *vertex, uint32_t point) {
    uint32_t arriving = 0;
    bool holds = locate(sweep, point);
    tsw_queue_remove(&sweep->queue, sweep->below);
    sweep->touching = sweep->scene->first_line[point + 1] - sweep->scene->first_line[point];
    for (uint32_t node = next_node(sweep, sweep->below); holds;) {
        vertex->line[arriving++] = sweep->line[node];
        sweep->touching += sweep->bundles.bundle[sweep->line[node]].size;
        tsw_queue_remove(&sweep->queue, node);
        node = next_node(sweep, node);
        holds = node != 0 && side_of(sweep, point, node) == 0;
    }
    for (uint32_t ending = sweep->first_ending[point]; ending != 0;) {
        tsw_bundles_leave(&sweep->bundles, ending - 1);
        ending = sweep->next_ending[ending - 1];
    }
    return arriving;
}

/* A segment that begins at the point joins the bundle before it in the vertex, if they are
 * parallel. */
static void gather(tsw_straight *sweep, tsw_vertex *vertex, uint32_t point) {
    const tsw_bundle *bundle = sweep->bundles.bundle;
    uint32_t degree = 0;
    for (uint32_t i = 0; i < vertex->degree; i++) {
        const uint32_t line = vertex->line[i];
        const bool begins = sweep->scene->geometry.ends[line][0] == point;
        if (!begins || degree == 0 ||
            tsw_slope_compare(sweep->judge, vertex->line[degree - 1], line) != 0) {
            vertex->line[degree] = line;
            vertex->reach[degree] = begins ? TSW_RIGHTWARD : TSW_LEFTWARD;
            sweep->interior[degree++] = bundle[line].size;
        }
        if (begins) {
            tsw_bundles_join(&sweep->bundles, vertex->line[degree - 1], line);
        }
        if (bundle[vertex->line[degree - 1]].size > 0) {
            vertex->reach[degree - 1] |= TSW_RIGHTWARD;
        }
    }
    vertex->degree = degree;
}

TSW_OUT_OF_LINE void pass_point(tsw_straight *sweep, tsw_vertex *vertex, uint32_t point) {
    uint32_t spare = arrive(sweep, vertex, point);
    tsw_vertex_set_point(vertex, sweep->scene, sweep->judge, point, spare, sweep->scratch);
    gather(sweep, vertex, point);
    /* Those that leave take the nodes of those that arrived, as far as these go. */
    uint32_t top = sweep->below;
    for (uint32_t i = vertex->degree; i-- > 0;) {
        if ((vertex->reach[i] & TSW_RIGHTWARD) != 0) {
            top = spare > 0 ? next_node(sweep, top) : tsw_tree_insert(&sweep->cut, top);
            spare -= spare > 0;
            seat(sweep, top, vertex->line[i]);
        }
    }
    for (; spare > 0; spare--) {
        tsw_tree_remove(&sweep->cut, next_node(sweep, top));
    }
    schedule(sweep, sweep->below);
    if (top != sweep->below) {
        schedule(sweep, top);
    }
}

bool tsw_straight_advance(tsw_straight *sweep, tsw_vertex *vertex) {
    const uint32_t point = sweep->point < sweep->end ? sweep->point : TSW_NONE;
    const uint32_t node = tsw_queue_first(&sweep->queue, point);
    if (node != 0 && (point != TSW_NONE ||
                      tsw_site_before(sweep->judge, sweep->queue.event[node].site, sweep->limit))) {
        pass_crossing(sweep, vertex, node);
        return true;
    }
    if (point != TSW_NONE) {
        pass_point(sweep, vertex, sweep->point++);
    }
    return point != TSW_NONE;
}

/* --- The start --- */

static bool are_collinear(const tsw_straight *sweep, uint32_t a, uint32_t b) {
    return sweep->scene->kind == TSW_SEGMENTS && tsw_slope_compare(sweep->judge, a, b) == 0 &&
           tsw_point_side(sweep->judge, sweep->scene->geometry.ends[a][0], b) == 0;
}

static void fill_cut(tsw_straight *sweep, const uint32_t *lines, uint32_t count) {
    uint32_t top = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (top == 0 || !are_collinear(sweep, sweep->line[top], lines[i])) {
            top = tsw_tree_insert(&sweep->cut, top);
            seat(sweep, top, lines[i]);
        }
        tsw_bundles_join(&sweep->bundles, sweep->line[top], lines[i]);
    }
    for (; top != 0; top = previous_node(sweep, top)) {
        schedule(sweep, top);
    }
}

static void list_endings(tsw_straight *sweep) {
    const tsw_geometry *geometry = &sweep->scene->geometry;
    for (uint32_t line = 0; geometry->ends != NULL && line < sweep->scene->first_line[sweep->end];
         line++) {
        const uint32_t end = geometry->ends[line][1];
        if (end >= sweep->point && end < sweep->end && end != geometry->ends[line][0]) {
            sweep->next_ending[line] = sweep->first_ending[end];
            sweep->first_ending[end] = line + 1;
        }
    }
}

tsw_status tsw_straight_start(tsw_straight *sweep, const tsw_scene *scene, tsw_judge *judge,
                              tsw_slab slab) {
    const uint32_t lines = scene->geometry.lines;
    *sweep = (tsw_straight){.scene = scene,
                            .judge = judge,
                            .limit = slab.to,
                            .point = tsw_border_points(judge, slab.from),
                            .end = tsw_border_points(judge, slab.to),
                            .line = tsw_allocate((size_t)lines + 1, sizeof(uint32_t)),
                            .first_ending = tsw_allocate(scene->geometry.points, sizeof(uint32_t)),
                            .next_ending = tsw_allocate(lines, sizeof(uint32_t)),
                            .scratch = tsw_allocate(lines, sizeof(uint32_t)),
                            .interior = tsw_allocate(lines, sizeof(uint32_t))};
    if (sweep->line == NULL || sweep->first_ending == NULL || sweep->next_ending == NULL ||
        sweep->scratch == NULL || sweep->interior == NULL ||
        tsw_tree_init(&sweep->cut, lines) != TSW_OK ||
        tsw_queue_init(&sweep->queue, judge, lines) != TSW_OK ||
        tsw_bundles_init(&sweep->bundles, &scene->geometry) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    uint32_t count = 0;
    const tsw_status status = tsw_border_cut(sweep->scratch, &count, judge, slab.from);
    if (status == TSW_OK) {
        fill_cut(sweep, sweep->scratch, count);
        list_endings(sweep);
    }
    return status;
}

void tsw_straight_clear(tsw_straight *sweep) {
    tsw_tree_clear(&sweep->cut);
    tsw_queue_clear(&sweep->queue);
    tsw_bundles_clear(&sweep->bundles);
    free(sweep->line);
    free(sweep->first_ending);
    free(sweep->next_ending);
    free(sweep->scratch);
    free(sweep->interior);
    *sweep = (tsw_straight){0};
}
