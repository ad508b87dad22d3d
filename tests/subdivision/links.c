/* What must hold of a DCEL whatever its coordinates are. */
#include "tests/subdivision/verify.h"

tsw_dcel *dcel_of(const tsw_input *input, const tsw_options *options) {
    tsw_dcel *dcel = NULL;
    EXPECT_OK(tsw_dcel_new(&dcel, input, options));
    return dcel;
}

uint32_t cycle_length(const tsw_dcel *dcel, uint32_t start) {
    uint32_t length = 0;
    for (uint32_t h = start; h != TSW_NONE && (length == 0 || h != start); length++) {
        EXPECT(length < 2 * tsw_dcel_edges(dcel));
        h = tsw_dcel_next(dcel, h);
    }
    return length;
}

static void verify_half_edge(const tsw_dcel *dcel, uint32_t h) {
    const uint32_t twin = tsw_dcel_twin(dcel, h);
    const uint32_t next = tsw_dcel_next(dcel, h);
    EXPECT_EQ(twin, h ^ 1);
    EXPECT_EQ(tsw_dcel_previous(dcel, next), h);
    EXPECT_EQ(tsw_dcel_origin(dcel, next), tsw_dcel_origin(dcel, twin));
    EXPECT_EQ(tsw_dcel_around(dcel, next), twin);
    EXPECT_EQ(tsw_dcel_face(dcel, next), tsw_dcel_face(dcel, h));
    EXPECT_EQ(tsw_dcel_line(dcel, twin), tsw_dcel_line(dcel, h));
    EXPECT(tsw_dcel_face(dcel, h) < tsw_dcel_faces(dcel));
}

static uint32_t claim_cycle(bool *claimed, const tsw_dcel *dcel, uint32_t start, uint32_t face) {
    const uint32_t length = cycle_length(dcel, start);
    for (uint32_t i = 0, h = start; i < length; i++, h = tsw_dcel_next(dcel, h)) {
        EXPECT(!claimed[h]);
        EXPECT_EQ(tsw_dcel_face(dcel, h), face);
        claimed[h] = true;
    }
    return length;
}

/* Each cycle is the boundary or a hole of one face. Returns the holes and isolated points. */
static uint32_t verify_cycles(const tsw_dcel *dcel) {
    bool *claimed = test_allocate(tsw_dcel_edges(dcel), 2 * sizeof *claimed);
    uint32_t half_edges = 0;
    uint32_t contents = 0;
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        const uint32_t holes = tsw_dcel_holes(dcel, face);
        const uint32_t points = tsw_dcel_isolated_points(dcel, face);
        half_edges += claim_cycle(claimed, dcel, tsw_dcel_boundary(dcel, face), face);
        for (uint32_t i = 0; i < holes; i++) {
            half_edges += claim_cycle(claimed, dcel, tsw_dcel_hole(dcel, face, i), face);
        }
        for (uint32_t i = 0; i < points; i++) {
            const uint32_t vertex = tsw_dcel_isolated_point(dcel, face, i);
            EXPECT(vertex < tsw_dcel_vertices(dcel));
            EXPECT_EQ(tsw_dcel_leaving(dcel, vertex), TSW_NONE);
        }
        EXPECT_EQ(tsw_dcel_hole(dcel, face, holes), TSW_NONE);
        EXPECT_EQ(tsw_dcel_isolated_point(dcel, face, points), TSW_NONE);
        contents += holes + points;
    }
    EXPECT_EQ(half_edges, 2 * tsw_dcel_edges(dcel));
    free(claimed);
    return contents;
}

static uint32_t root_of(uint32_t *parent, uint32_t node) {
    while (parent[node] != node) {
        node = parent[node] = parent[parent[node]];
    }
    return node;
}

/* Infinity is a vertex, and a component if nothing reaches it. */
static uint32_t count_components(const tsw_dcel *dcel) {
    const uint32_t infinity = tsw_dcel_vertices(dcel);
    uint32_t *parent = test_allocate((size_t)infinity + 1, sizeof *parent);
    uint32_t components = infinity + 1;
    for (uint32_t node = 0; node <= infinity; node++) {
        parent[node] = node;
    }
    for (uint32_t edge = 0; edge < tsw_dcel_edges(dcel); edge++) {
        uint32_t root[2];
        for (uint32_t end = 0; end < 2; end++) {
            const uint32_t vertex = tsw_dcel_origin(dcel, 2 * edge + end);
            root[end] = root_of(parent, vertex == TSW_NONE ? infinity : vertex);
        }
        components -= root[0] != root[1];
        parent[root[0]] = root[1];
    }
    free(parent);
    return components;
}

static void verify_counts(const tsw_dcel *dcel, const tsw_input *input) {
    uint32_t bounded = 0;
    for (uint32_t face = 0; face < tsw_dcel_faces(dcel); face++) {
        bounded += tsw_dcel_bounded(dcel, face);
    }
    tsw_counts *counts = NULL;
    EXPECT_OK(tsw_count(&counts, input, NULL));
    EXPECT_EQ(tsw_dcel_vertices(dcel), tsw_counts_get(counts, TSW_COUNT_VERTICES));
    EXPECT_EQ(tsw_dcel_edges(dcel), tsw_counts_get(counts, TSW_COUNT_EDGES));
    EXPECT_EQ(tsw_dcel_faces(dcel), tsw_counts_get(counts, TSW_COUNT_FACES));
    EXPECT_EQ(bounded, tsw_counts_get(counts, TSW_COUNT_BOUNDED_FACES));
    tsw_counts_free(counts);
}

void verify_links(const tsw_dcel *dcel, const tsw_input *input) {
    for (uint32_t h = 0; h < 2 * tsw_dcel_edges(dcel); h++) {
        verify_half_edge(dcel, h);
    }
    const uint32_t components = count_components(dcel);
    EXPECT_EQ(tsw_dcel_vertices(dcel) + 1 + tsw_dcel_faces(dcel),
              tsw_dcel_edges(dcel) + 1 + components);
    EXPECT_EQ(verify_cycles(dcel), components - 1);
    verify_counts(dcel, input);
}
