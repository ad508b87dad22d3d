#include "segments/straight.h"

#include "base/memory.h"

enum { LINES_AHEAD = 4 };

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

static tsw_column column_of(tsw_straight *sweep) {
    return (tsw_column){sweep->judge, &sweep->cut, sweep->line, sweep->bundles.bundle};
}

/* Queues the crossing of a node with the next, if there is one ahead. */
TSW_INLINE void enqueue(tsw_straight *sweep, uint32_t node) {
    if (node != 0 && next_node(sweep, node) != 0) {
        const tsw_column column = column_of(sweep);
        const tsw_site site = {sweep->line[next_node(sweep, node)], sweep->line[node]};
        tsw_queue_insert(&sweep->queue, node, site,
                         tsw_column_crosses(&column, site.steep, site.shallow));
    }
}

static void schedule(tsw_straight *sweep, uint32_t node) {
    if (sweep->by_strips) {
        const tsw_column column = column_of(sweep);
        tsw_strip_note(&sweep->strip, &column, node);
    } else {
        enqueue(sweep, node);
    }
}

static void unschedule(tsw_straight *sweep, uint32_t node) {
    if (sweep->by_strips) {
        tsw_strip_forget(&sweep->strip, node);
    } else {
        tsw_queue_remove(&sweep->queue, node);
    }
}

static void set_by_strips(tsw_straight *sweep, bool by_strips) {
    for (uint32_t node = 1; by_strips && node <= sweep->cut.used; node++) {
        tsw_queue_remove(&sweep->queue, node);
        tsw_strip_forget(&sweep->strip, node);
    }
    sweep->by_strips = by_strips;
    for (uint32_t node = next_node(sweep, 0); node != 0; node = next_node(sweep, node)) {
        schedule(sweep, node);
    }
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

/* Reverses the nodes from `low` to `high`. */
TSW_INLINE void cross(tsw_straight *sweep, tsw_vertex *vertex, uint32_t low, uint32_t high,
                      uint32_t degree) {
    sweep->below = previous_node(sweep, low);
    sweep->strip.crossings++;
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
    tsw_queue_pop(&sweep->queue, node);
    tsw_queue_remove(&sweep->queue, below);
    tsw_queue_remove(&sweep->queue, high);
    cross(sweep, vertex, low, high, degree);
    enqueue(sweep, below);
    enqueue(sweep, high);
}

/* --- Points --- */

static int side_of(const tsw_straight *sweep, uint32_t point, uint32_t node) {
    return tsw_point_side(sweep->judge, point, sweep->line[node]);
}

/* Returns a node that holds the point. If none does, returns 0 and sets sweep->below. */
static uint32_t search(tsw_straight *sweep, uint32_t point) {
    const tsw_tree_node *tree = sweep->cut.node;
    const tsw_approx *approx = sweep->scene->geometry.line;
    uint32_t below = 0;
    uint32_t node = sweep->cut.root;
    for (uint32_t line = sweep->line[node]; node != 0;) {
        /* Both ways are fetched during the test, whose outcome cannot be predicted. */
        const uint32_t *child = tree[node].child;
        const uint32_t lines[2] = {sweep->line[child[0]], sweep->line[child[1]]};
        TSW_PREFETCH(&approx[lines[0]]);
        TSW_PREFETCH(&approx[lines[1]]);
        const int side = tsw_point_side(sweep->judge, point, line);
        if (side == 0) {
            break;
        }
        below = side > 0 ? node : below;
        line = lines[side > 0];
        node = child[side > 0];
    }
    sweep->below = below;
    return node;
}

/* Sets sweep->below, and returns whether the next node holds the point. */
static bool locate(tsw_straight *sweep, uint32_t point) {
    const uint32_t ending = sweep->first_ending[point];
    uint32_t node = ending != 0
                        ? sweep->bundles.bundle[sweep->bundles.member[ending - 1].bundle].node
                        : search(sweep, point);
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
    unschedule(sweep, sweep->below);
    sweep->touching = sweep->scene->first_line[point + 1] - sweep->scene->first_line[point];
    for (uint32_t node = next_node(sweep, sweep->below); holds;) {
        vertex->line[arriving++] = sweep->line[node];
        sweep->touching += sweep->bundles.bundle[sweep->line[node]].size;
        unschedule(sweep, node);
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

/* The right end of a segment that begins soon is far ahead, and in no cache. */
TSW_INLINE void fetch_ahead(const tsw_straight *sweep, uint32_t point) {
    const tsw_geometry *geometry = &sweep->scene->geometry;
    const uint32_t line = sweep->scene->first_line[point] + LINES_AHEAD;
    if (line < geometry->lines) {
        TSW_PREFETCH(&geometry->point[geometry->ends[line][1]]);
    }
}

TSW_OUT_OF_LINE void pass_point(tsw_straight *sweep, tsw_vertex *vertex, uint32_t point) {
    fetch_ahead(sweep, point);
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
            if (sweep->by_strips) {
                tsw_strip_forget(&sweep->strip, top);
            }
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

/* --- The next vertex --- */

/* Fills the strip before the point if that pays, or else sees that the queue is in use. */
TSW_OUT_OF_LINE void begin_strip(tsw_straight *sweep, uint32_t point) {
    bool by_strips =
        point != TSW_NONE && tsw_strip_pays(&sweep->strip, sweep->cut.used, sweep->by_strips);
    if (by_strips && !sweep->by_strips) {
        set_by_strips(sweep, true);
    }
    tsw_column column = column_of(sweep);
    by_strips = by_strips && tsw_strip_fill(&sweep->strip, &column, point);
    if (!by_strips && sweep->by_strips) {
        set_by_strips(sweep, false);
    }
    sweep->strip_begun = true;
}

bool tsw_straight_advance(tsw_straight *sweep, tsw_vertex *vertex) {
    tsw_strip *strip = &sweep->strip;
    const uint32_t point = sweep->point < sweep->end ? sweep->point : TSW_NONE;
    if (!sweep->strip_begun) {
        begin_strip(sweep, point);
    }
    if (strip->passed < strip->count) {
        const tsw_site site = strip->found[strip->order[strip->passed++]].site;
        const uint32_t low = sweep->bundles.bundle[site.steep].node;
        TSW_CHECK(sweep->line[next_node(sweep, low)] == site.shallow);
        cross(sweep, vertex, low, sweep->bundles.bundle[site.shallow].node, 2);
        return true;
    }
    const uint32_t node = sweep->by_strips ? 0 : tsw_queue_first(&sweep->queue, point);
    if (node != 0 && (point != TSW_NONE ||
                      tsw_site_before(sweep->judge, sweep->queue.event[node].site, sweep->limit))) {
        pass_crossing(sweep, vertex, node);
        return true;
    }
    if (point != TSW_NONE) {
        pass_point(sweep, vertex, sweep->point++);
        sweep->strip_begun = false;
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
        tsw_strip_init(&sweep->strip, lines) != TSW_OK ||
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
    tsw_strip_clear(&sweep->strip);
    tsw_bundles_clear(&sweep->bundles);
    free(sweep->line);
    free(sweep->first_ending);
    free(sweep->next_ending);
    free(sweep->scratch);
    free(sweep->interior);
    *sweep = (tsw_straight){0};
}
