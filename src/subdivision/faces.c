/* The stream of faces. A vertex finishes the faces between its left edges, adds a side to the faces
 * below and above it, and starts faces between its right edges. The finished faces are handed out
 * where they lie, so the rest of that waits until the caller has seen them. */
#include "subdivision/gap.h"
#include "subdivision/unbounded.h"
#include <string.h>

struct tsw_faces {
    tsi_stream stream;
    tsw_face face;
    tsi_gap *gap; /* level -> the face below the line at that level */
    size_t capacity;
    uint32_t size;            /* of the cut; there is one more gap */
    const tsw_vertex *vertex; /* not yet applied to the gaps */
    uint32_t level;           /* of the vertex */
    uint32_t next, end;       /* the gaps that it finishes and that are still to be handed out */
    bool swept;

    /* The outside of a graph. Its upper sides fill these arrays from the start, its lower from the
     * end. The gaps below and above the whole cut stay empty. */
    uint32_t *hull_line, *hull_point;
    uint32_t hull_upper, hull_lower;

    tsi_unbounded unbounded;
};

static bool reserve_gaps(tsw_faces *faces, uint32_t size) {
    tsi_gap *gap = tsi_grow(faces->gap, &faces->capacity, (size_t)size + 1, sizeof *gap);
    if (gap) {
        faces->gap = gap;
    }
    return gap != NULL;
}

static tsw_status start_sweep(tsw_faces *faces, const tsw_input *input,
                              const tsw_options *options) {
    tsi_stream *stream = &faces->stream;
    const tsw_status status = tsi_stream_init(stream, input, 2 * sizeof(tsi_gap), options);
    if (status != TSW_OK) {
        return status;
    }
    const tsi_coordinates *coordinates = &stream->prepared.coordinates;
    const uint32_t size = stream->prepared.kind == TSW_LINES ? coordinates->lines : 0;
    faces->hull_line = tsi_allocate(coordinates->points, 4 * sizeof *faces->hull_line);
    if (!faces->hull_line || !reserve_gaps(faces, size)) {
        return TSW_ERR_MEMORY;
    }
    faces->hull_point = faces->hull_line + 2 * (size_t)coordinates->points;
    faces->size = size;
    for (uint32_t level = 0; level <= size; level++) {
        tsi_gap *gap = &faces->gap[level];
        tsi_gap_start(gap, level, level - 1);
        gap->upper = level < size;
        gap->lower = level > 0;
        gap->open = true;
    }
    return tsi_sweep_whole(&stream->sweep, &stream->prepared, options);
}

static tsw_status start_unbounded(tsw_faces *faces, const tsw_input *lines,
                                  const tsw_options *options) {
    if (tsw_input_kind(lines) != TSW_LINES) {
        return TSW_ERR_ARGUMENT;
    }
    TSI_TRY(
        tsi_stream_init(&faces->stream, lines, TSI_UNBOUNDED_WORDS * sizeof(uint32_t), options));
    return tsi_unbounded_init(&faces->unbounded, &faces->stream, options);
}

typedef tsw_status (*starter)(tsw_faces *faces, const tsw_input *input, const tsw_options *options);

static tsw_status create(tsw_faces **faces, starter start, const tsw_input *input,
                         const tsw_options *options) {
    if (!faces) {
        return TSW_ERR_ARGUMENT;
    }
    *faces = tsi_allocate(1, sizeof **faces);
    if (!*faces) {
        return TSW_ERR_MEMORY;
    }
    (*faces)->face.stream = &(*faces)->stream;
    const tsw_status status = start(*faces, input, options);
    if (status != TSW_OK) {
        tsw_faces_free(*faces);
        *faces = NULL;
    }
    return status;
}

tsw_status tsw_faces_new(tsw_faces **faces, const tsw_input *input, const tsw_options *options) {
    return create(faces, start_sweep, input, options);
}

tsw_status tsw_faces_new_unbounded(tsw_faces **faces, const tsw_input *lines,
                                   const tsw_options *options) {
    return create(faces, start_unbounded, lines, options);
}

void tsw_faces_free(tsw_faces *faces) {
    if (!faces) {
        return;
    }
    for (uint32_t level = 0; faces->gap && level <= faces->size; level++) {
        tsi_gap_release(&faces->gap[level]);
    }
    tsi_unbounded_clear(&faces->unbounded);
    tsi_stream_clear(&faces->stream);
    free(faces->gap);
    free(faces->hull_line);
    free(faces);
}

static inline bool pass_crossing(tsw_faces *faces, const tsw_vertex *vertex) {
    const uint32_t degree = vertex->degree;
    const uint32_t *line = vertex->line;
    tsi_gap *gap = &faces->gap[faces->level];
    for (uint32_t i = 1; i < degree; i++) {
        tsi_gap_release(&gap[i]);
        tsi_gap_start(&gap[i], line[degree - 1 - i], line[degree - i]);
    }
    return tsi_gap_add_upper(gap, line[degree - 1]) && tsi_gap_add_lower(&gap[degree], line[0]);
}

static void add_hull_side(tsw_faces *faces, uint32_t place, uint32_t line) {
    faces->hull_line[place] = line;
    faces->hull_point[place] = faces->vertex->location.shallow;
}

/* At a point of a graph the cut changes its size, and may meet the outside. */
static bool pass_point(tsw_faces *faces, const tsw_vertex *vertex) {
    const tsi_fan fan = tsi_vertex_fan(vertex);
    const uint32_t above = faces->size - faces->level - fan.left; /* lines of the cut */
    if (!reserve_gaps(faces, faces->size + fan.right)) {
        return false;
    }
    tsi_gap *gap = &faces->gap[faces->level];
    for (uint32_t i = 1; i < fan.left; i++) {
        tsi_gap_release(&gap[i]);
    }
    memmove(&gap[fan.right], &gap[fan.left], ((size_t)above + 1) * sizeof *gap);
    faces->size = faces->level + fan.right + above;

    uint32_t lowest_left = TSW_NONE;
    uint32_t highest = TSW_NONE;
    uint32_t lowest = TSW_NONE;
    for (uint32_t i = 0, level = fan.right; i < vertex->degree; i++) {
        const uint32_t line = vertex->line[i];
        if (vertex->reach[i] != TSW_RIGHTWARD && lowest_left == TSW_NONE) {
            lowest_left = line;
        }
        if (vertex->reach[i] == TSW_LEFTWARD) {
            continue;
        }
        if (highest == TSW_NONE) {
            highest = line;
        } else {
            tsi_gap_start(&gap[--level], lowest, line);
        }
        lowest = line;
    }
    if (faces->level == 0 && fan.left > 0) {
        const uint32_t room = 2 * faces->stream.prepared.coordinates.points;
        add_hull_side(faces, room - ++faces->hull_lower, lowest_left);
    }
    if (above == 0 && fan.right > 0) {
        add_hull_side(faces, faces->hull_upper++, highest);
    }
    return (faces->level == 0 || tsi_gap_add_upper(gap, lowest)) &&
           (above == 0 || tsi_gap_add_lower(&gap[fan.right], highest));
}

static const tsw_face *outside(tsw_faces *faces) {
    const uint32_t lower = 2 * faces->stream.prepared.coordinates.points - faces->hull_lower;
    for (uint32_t i = 0; i < faces->hull_lower; i++) {
        faces->hull_line[faces->hull_upper + i] = faces->hull_line[lower + i];
        faces->hull_point[faces->hull_upper + i] = faces->hull_point[lower + i];
    }
    faces->face = (tsw_face){.stream = &faces->stream,
                             .line = faces->hull_line,
                             .point = faces->hull_point,
                             .sides = faces->hull_upper + faces->hull_lower,
                             .turn = faces->hull_upper,
                             .shape = TSI_FACE_OUTSIDE};
    return &faces->face;
}

static inline const tsw_face *hand_out(tsw_faces *faces, tsi_gap *gap, tsi_face_shape shape) {
    tsw_face *face = &faces->face;
    face->line = tsi_gap_middle(gap) - gap->upper;
    face->sides = gap->upper + gap->lower;
    face->turn = gap->upper;
    face->shape = shape;
    return face;
}

static inline const tsw_face *next_finished(tsw_faces *faces) {
    tsi_gap *gap = &faces->gap[faces->next++];
    hand_out(faces, gap, TSI_FACE_CLOSED);
    if (gap->open) {
        tsi_gap_rotate(gap);
        faces->face.turn = gap->lower;
        faces->face.shape = TSI_FACE_OPEN_LEFT;
    }
    return &faces->face;
}

/* The faces that no vertex finishes: those of the last cut. */
static const tsw_face *next_remaining(tsw_faces *faces) {
    if (faces->stream.status != TSW_OK || faces->next > faces->size) {
        return NULL;
    }
    tsi_gap *gap = &faces->gap[faces->next++];
    if (faces->stream.prepared.kind != TSW_LINES) {
        return outside(faces);
    }
    const bool strip = gap->open && gap->upper > 0 && gap->lower > 0;
    return hand_out(faces, gap, strip ? TSI_FACE_STRIP : TSI_FACE_OPEN_RIGHT);
}

static const tsw_face *end_sweep(tsw_faces *faces, tsw_status status) {
    faces->stream.status = status;
    faces->swept = true;
    faces->next = 0;
    faces->end = 0;
    return next_remaining(faces);
}

const tsw_face *tsw_faces_next(tsw_faces *faces) {
    if (!faces) {
        return NULL;
    }
    if (!faces->stream.sweep) {
        return tsi_unbounded_next(&faces->unbounded, &faces->face) ? &faces->face : NULL;
    }
    if (faces->swept) {
        return next_remaining(faces);
    }
    while (faces->next >= faces->end) {
        const tsw_vertex *vertex = faces->vertex;
        if (vertex && !(vertex->location.steep != TSW_NONE ? pass_crossing(faces, vertex)
                                                           : pass_point(faces, vertex))) {
            return end_sweep(faces, TSW_ERR_MEMORY);
        }
        faces->vertex = vertex = tsw_sweep_next(faces->stream.sweep);
        if (!vertex) {
            return end_sweep(faces, tsw_sweep_status(faces->stream.sweep));
        }
        const bool bentley_ottmann = faces->stream.sweep->engine == TSI_ENGINE_BENTLEY_OTTMANN;
        faces->level = bentley_ottmann ? tsw_vertex_level(vertex) : vertex->level;
        faces->next = faces->level + 1;
        faces->end = faces->level + tsi_vertex_fan(vertex).left;
    }
    return next_finished(faces);
}

tsw_status tsw_faces_status(const tsw_faces *faces) {
    return faces ? faces->stream.status : TSW_ERR_ARGUMENT;
}
