/* If regions do not overlap, every edge lies between two different ones, or one and none. Each face
 * of the graph is then a polygon. If they do overlap, each region gets a graph of its own. */
#include "overlay/tracing.h"

#include "base/memory.h"
#include "base/sort.h"
#include "input/prepared.h"
#include "overlay/rings.h"

typedef struct tracer {
    const tsi_plane_graph *graph;
    tsi_ring_cutter cutter;
    bool *walked;     /* by half-edge */
    uint32_t *region; /* by face */
    tsi_lists faces;  /* by region; the last list has the faces of none */
} tracer;

/* The least half-edge of a face is on its outer walk. That of another walk ends at its leftmost
 * node. As in a DCEL, the outer walk starts at its rightmost node, and the others at their
 * leftmost.
 */
static tsw_status add_polygon(tracer *t, uint32_t face) {
    const tsi_plane_graph *graph = t->graph;
    for (uint32_t first = graph->first[face]; first != TSW_NONE; first = graph->sibling[first]) {
        if (t->walked[first]) {
            continue;
        }
        uint32_t rightmost = first;
        for (uint32_t h = first; !t->walked[h]; h = graph->next[h]) {
            t->walked[h] = true;
            rightmost = graph->edges.origin[h] > graph->edges.origin[rightmost] ? h : rightmost;
        }
        const bool outer = first == graph->first[face];
        TSI_TRY(tsi_ring_cutter_add(&t->cutter, outer ? rightmost : graph->next[first], outer));
    }
    return tsi_features_end_part(t->cutter.features, t->cutter.options);
}

/* The region on the left of a half-edge, or `none`. */
static uint32_t region_beside(const tsi_labelled_edges *edges, uint32_t half_edge, uint32_t none) {
    for (uint32_t k = edges->start[half_edge / 2]; k < edges->start[half_edge / 2 + 1]; k++) {
        if (tsi_label_change(edges->label[k], half_edge) < 0) {
            return edges->label[k].item;
        }
    }
    return none;
}

/* Lists the numbers below `count` by their keys, which are below `keys`. */
static tsw_status list_by_key(tsi_lists *lists, const uint32_t *key, uint32_t count,
                              uint32_t keys) {
    TSI_TRY(tsi_lists_init(lists, keys, count));
    for (uint32_t i = 0; i < count; i++) {
        lists->start[key[i]]++;
    }
    for (uint32_t k = 0; k < keys; k++) {
        lists->start[k + 1] += lists->start[k];
    }
    for (uint32_t i = count; i-- > 0;) {
        lists->item[--lists->start[key[i]]] = i;
    }
    return TSW_OK;
}

static tsw_status add_regions(tracer *t, uint32_t regions) {
    const tsi_plane_graph *graph = t->graph;
    for (uint32_t face = 0; face < graph->faces; face++) {
        t->region[face] =
            face > 0 ? region_beside(&graph->edges, graph->first[face], regions) : regions;
    }
    TSI_TRY(list_by_key(&t->faces, t->region, graph->faces, regions + 1));
    for (uint32_t region = 0; region < regions; region++) {
        for (uint32_t i = t->faces.start[region]; i < t->faces.start[region + 1]; i++) {
            TSI_TRY(tsi_report_pass(t->cutter.options, i, graph->faces));
            TSI_TRY(add_polygon(t, t->faces.item[i]));
        }
        TSI_TRY(tsi_features_end_feature(t->cutter.features, t->cutter.options));
    }
    return TSW_OK;
}

/* For regions that do not overlap. `name` is as in tsi_ring_cutter. */
static tsw_status trace_faces(tsi_features *features, const tsi_plane_graph *graph, uint32_t nodes,
                              const uint32_t *name, uint32_t regions, const tsw_options *options) {
    tracer t = {graph,
                {features, graph->next, graph->edges.origin, name, .options = options},
                .walked = NULL};
    t.walked = tsi_allocate(graph->edges.count, 2 * sizeof *t.walked);
    t.region = tsi_allocate(graph->faces, sizeof *t.region);
    const tsw_status status =
        t.walked != NULL && t.region != NULL && tsi_ring_cutter_init(&t.cutter, nodes) == TSW_OK
            ? add_regions(&t, regions)
            : TSW_ERR_MEMORY;
    tsi_ring_cutter_clear(&t.cutter);
    tsi_lists_clear(&t.faces);
    free(t.walked);
    free(t.region);
    return status;
}

/* --- Regions that overlap --- */

typedef struct splitter {
    const tsi_drawing *drawing;
    tsi_lists labels; /* by region */
    uint32_t *edge;   /* by label */
    uint32_t *own;    /* by node: one more than its number in the present region's graph, or 0 */
    uint32_t *name;   /* the inverse */
} splitter;

/* Copies the nodes and edges of one region, in their order. It is region 0 there. */
static tsw_status extract(tsi_nodes *nodes, tsi_labelled_edges *edges, splitter *s, uint32_t region,
                          const tsw_options *options) {
    const tsi_nodes *all = &s->drawing->nodes;
    const uint32_t *origin = s->drawing->graph.edges.origin;
    const uint32_t *label = tsi_lists_items(&s->labels, region);
    const uint32_t count = tsi_lists_size(&s->labels, region);
    uint32_t used = 0;
    for (uint32_t h = 0; h < 2 * count; h++) {
        const uint32_t node = origin[2 * s->edge[label[h / 2]] + h % 2];
        if (s->own[node] == 0) {
            s->name[used++] = node;
            s->own[node] = used;
        }
    }
    tsi_sort_ascending(s->name, used);
    nodes->inputs = all->inputs;
    TSI_TRY(tsi_nodes_init(nodes, used, all->exact != NULL, options));
    TSI_TRY(tsi_labelled_edges_allocate(edges, count, count));
    for (uint32_t i = 0; i < used; i++) {
        s->own[s->name[i]] = i + 1;
        memcpy(nodes->xy[i], all->xy[s->name[i]], sizeof *nodes->xy);
        if (all->exact != NULL) {
            nodes->exact[i] = all->exact[s->name[i]];
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        edges->start[i] = i;
        edges->origin[2 * i] = s->own[origin[2 * s->edge[label[i]]]] - 1;
        edges->origin[2 * i + 1] = s->own[origin[2 * s->edge[label[i]] + 1]] - 1;
        edges->label[i].weight = s->drawing->graph.edges.label[label[i]].weight;
    }
    for (uint32_t i = 0; i < used; i++) {
        s->own[s->name[i]] = 0;
    }
    return TSW_OK;
}

static tsw_status trace_alone(tsi_features *features, splitter *s, uint32_t region,
                              const tsw_options *options) {
    tsi_nodes nodes = {0};
    tsi_plane_graph graph = {0};
    tsw_status status = extract(&nodes, &graph.edges, s, region, options);
    if (status == TSW_OK) {
        status = tsi_plane_graph_link(&graph, &nodes, NULL, options);
    }
    if (status == TSW_OK) {
        status = trace_faces(features, &graph, nodes.count, s->name, 1, options);
    }
    tsi_plane_graph_clear(&graph);
    tsi_nodes_clear(&nodes);
    return status;
}

static tsw_status trace_each(tsi_features *features, splitter *s, uint32_t regions,
                             const tsw_options *options) {
    const tsi_labelled_edges *edges = &s->drawing->graph.edges;
    const uint32_t labels = edges->start[edges->count];
    for (uint32_t k = 0; k < labels; k++) {
        s->edge[k] = edges->label[k].item;
    }
    TSI_TRY(list_by_key(&s->labels, s->edge, labels, regions));
    for (uint32_t edge = 0; edge < edges->count; edge++) {
        for (uint32_t k = edges->start[edge]; k < edges->start[edge + 1]; k++) {
            s->edge[k] = edge;
        }
    }
    for (uint32_t region = 0; region < regions; region++) {
        const double done = (double)region / regions;
        tsi_phase phase;
        TSI_TRY(region % 64 == 63 ? tsi_options_report(options, done) : TSW_OK);
        TSI_TRY(trace_alone(features, s, region, tsi_phase_init(&phase, done, done, options)));
    }
    return TSW_OK;
}

tsw_status tsi_trace_polygons(tsi_features *features, const tsi_drawing *drawing,
                              const tsi_boundaries *boundaries, const tsw_options *options) {
    const tsi_plane_graph *graph = &drawing->graph;
    if (boundaries->depth <= 1) {
        return trace_faces(features, graph, drawing->nodes.count, NULL, boundaries->regions,
                           options);
    }
    splitter s = {.drawing = drawing};
    s.edge = tsi_allocate(graph->edges.start[graph->edges.count], sizeof *s.edge);
    s.own = tsi_allocate(drawing->nodes.count, sizeof *s.own);
    s.name = tsi_allocate(drawing->nodes.count, sizeof *s.name);
    const tsw_status status = s.edge != NULL && s.own != NULL && s.name != NULL
                                  ? trace_each(features, &s, boundaries->regions, options)
                                  : TSW_ERR_MEMORY;
    tsi_lists_clear(&s.labels);
    free(s.edge);
    free(s.own);
    free(s.name);
    return status;
}
