/* A walk around a face comes back to a node wherever a hole touches it or an edge juts into it. So
 * the walk is cut into rings, one each time that it returns to a node. A ring of two sides is an
 * edge walked there and back, and is dropped. The face is on the left of every other ring, so only
 * the shell runs counter-clockwise. It is the ring that has the least half-edge. */
#include "overlay/rings.h"

#include "base/memory.h"

tsw_status tsi_ring_cutter_init(tsi_ring_cutter *cutter, uint32_t nodes) {
    cutter->place = tsi_allocate(nodes, sizeof *cutter->place);
    return cutter->place != NULL ? TSW_OK : TSW_ERR_MEMORY;
}

void tsi_ring_cutter_clear(tsi_ring_cutter *cutter) {
    free(cutter->place);
    tsi_array_clear(&cutter->path);
    tsi_array_clear(&cutter->rings);
    tsi_array_clear(&cutter->ends);
}

/* Takes the end of the path, from `first` on, as a ring. Keeps the least half-edge of all rings in
 * least[0], and the number of its ring in least[1]. */
static tsw_status cut_off(tsi_ring_cutter *c, size_t first, uint32_t least[2]) {
    const uint32_t *side = (const uint32_t *)c->path.items + first;
    const size_t count = c->path.count - first;
    for (size_t i = 0; i < count; i++) {
        c->place[c->origin[side[i]]] = 0;
        if (count > 2 && side[i] < least[0]) {
            least[0] = side[i];
            least[1] = (uint32_t)c->ends.count;
        }
    }
    c->path.count = first;
    if (count <= 2) {
        return TSW_OK;
    }
    TSI_TRY(tsi_make_room(&c->rings, count, sizeof *side, c->options));
    (void)tsi_array_append(&c->rings, side, count, sizeof *side);
    return tsi_append_index(&c->ends, c->rings.count, c->options);
}

static tsw_status add_ring(const tsi_ring_cutter *c, uint32_t ring) {
    const uint32_t *end = c->ends.items;
    const uint32_t *side = (const uint32_t *)c->rings.items + (ring > 0 ? end[ring - 1] : 0);
    const uint32_t count = end[ring] - (ring > 0 ? end[ring - 1] : 0);
    tsi_array *points = &c->features->node;
    TSI_TRY(tsi_make_room(points, (size_t)count + 1, sizeof *side, c->options));
    uint32_t *node = (uint32_t *)points->items + points->count;
    for (uint32_t i = 0; i < count; i++) {
        node[i] = c->name != NULL ? c->name[c->origin[side[i]]] : c->origin[side[i]];
    }
    node[count] = node[0];
    points->count += (size_t)count + 1;
    return tsi_features_end_chain(c->features, c->options);
}

tsw_status tsi_ring_cutter_add(tsi_ring_cutter *c, uint32_t start, bool outer) {
    uint32_t least[2] = {TSW_NONE, 0};
    uint32_t side = start;
    c->rings.count = c->ends.count = 0;
    do {
        TSI_TRY(tsi_append_index(&c->path, side, c->options));
        c->place[c->origin[side]] = (uint32_t)c->path.count;
        side = c->next[side];
        const uint32_t seen = c->place[c->origin[side]];
        TSI_TRY(seen != 0 ? cut_off(c, seen - 1, least) : TSW_OK);
    } while (side != start);
    const uint32_t shell = outer ? least[1] : 0;
    for (uint32_t ring = 0; ring < c->ends.count; ring++) {
        TSI_TRY(add_ring(c, ring == 0 ? shell : ring == shell ? 0 : ring));
    }
    return TSW_OK;
}
