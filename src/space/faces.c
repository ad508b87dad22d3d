/* The public streams of vertices and of cells. The searches work on distinct hyperplanes; this
 * leads back from those to the user's rows, and computes a face's point only when it is asked for.
 */
#include "base/memory.h"
#include "input/row_lists.h"
#include "space/cells.h"
#include "space/vertices.h"
#include <topsweep/space.h>

struct tsw_space_face {
    tsw_space_faces *faces;
};

struct tsw_space_faces {
    tsw_options options;
    tsi_system planes;
    bool of_cells;
    tsi_vertex_search vertices; /* one of the two searches is zeroed */
    tsi_cell_search cells;
    tsw_status status;
    tsw_space_face face;
    tsi_point_source points;
    const tsi_vector *point; /* of the last face, once it has been computed */
};

static const tsi_vector *point_of(tsw_space_faces *faces) {
    if (faces->point == NULL) {
        faces->point = faces->of_cells ? tsi_cell_search_point(&faces->cells)
                                       : tsi_vertex_search_point(&faces->vertices);
    }
    return faces->point;
}

static tsw_status point_q(const mpq_ptr *coordinates, void *owner, uint64_t index) {
    (void)index;
    const tsw_space_faces *faces = owner;
    for (uint32_t axis = 0; axis < faces->points.dimension; axis++) {
        (void)tsw_space_face_point_q(coordinates[axis], &faces->face, axis);
    }
    return TSW_OK;
}

static tsw_status point_d(double *coordinates, void *faces, uint64_t index) {
    (void)index;
    const tsi_vector *exact = point_of(faces);
    for (uint32_t axis = 0; axis + 1 < exact->width; axis++) {
        coordinates[axis] = tsi_vector_ratio_d(exact, axis, exact->width - 1);
    }
    return TSW_OK;
}

tsw_point tsw_space_face_point(const tsw_space_face *face) {
    return face != NULL ? tsi_point_of(&face->faces->points, 0) : tsi_no_point(TSW_ERR_ARGUMENT);
}

static tsw_status create(tsw_space_faces **created, const tsw_input *planes, bool of_cells,
                         const tsw_options *options) {
    if (created == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *created = NULL;
    if (tsw_input_kind(planes) != TSW_PLANES || planes->columns == 0) {
        return tsw_input_kind(planes) == TSW_PLANES ? TSW_ERR_UNDETERMINED : TSW_ERR_ARGUMENT;
    }
    tsw_space_faces *faces = tsi_allocate(1, sizeof *faces);
    if (faces == NULL) {
        return TSW_ERR_MEMORY;
    }
    faces->options = tsi_options_inner(options);
    faces->of_cells = of_cells;
    faces->face.faces = faces;
    static const tsi_point_type type = {point_q, point_d, NULL};
    faces->points = (tsi_point_source){&type, faces, planes->columns - 1};
    tsw_status status = tsi_system_read(&faces->planes, planes, options);
    if (status == TSW_OK) {
        status = of_cells
                     ? tsi_cell_search_init(&faces->cells, &faces->planes, &faces->options)
                     : tsi_vertex_search_init(&faces->vertices, &faces->planes, &faces->options);
    }
    if (status == TSW_OK) {
        *created = faces;
    } else {
        tsw_space_faces_free(faces);
    }
    return status;
}

tsw_status tsw_space_vertices_new(tsw_space_faces **faces, const tsw_input *planes,
                                  const tsw_options *options) {
    return create(faces, planes, false, options);
}

tsw_status tsw_space_cells_new(tsw_space_faces **faces, const tsw_input *planes,
                               const tsw_options *options) {
    return create(faces, planes, true, options);
}

void tsw_space_faces_free(tsw_space_faces *faces) {
    if (faces != NULL) {
        tsi_cell_search_clear(&faces->cells);
        tsi_vertex_search_clear(&faces->vertices);
        tsi_system_clear(&faces->planes);
        free(faces);
    }
}

const tsw_space_face *tsw_space_faces_next(tsw_space_faces *faces) {
    if (faces == NULL || faces->status != TSW_OK) {
        return NULL;
    }
    bool found = false;
    faces->point = NULL;
    faces->status = faces->of_cells ? tsi_cell_search_next(&faces->cells, &found)
                                    : tsi_vertex_search_next(&faces->vertices, &found);
    return found && faces->status == TSW_OK ? &faces->face : NULL;
}

tsw_status tsw_space_faces_status(const tsw_space_faces *faces) {
    return faces != NULL ? faces->status : TSW_ERR_ARGUMENT;
}

bool tsw_space_face_bounded(const tsw_space_face *face) {
    return face != NULL && (!face->faces->of_cells || tsi_cell_search_bounded(&face->faces->cells));
}

uint32_t tsw_space_face_rows(uint32_t *rows, uint32_t room, const tsw_space_face *face) {
    if (face == NULL) {
        return 0;
    }
    const tsi_vertex_search *search = &face->faces->vertices;
    uint32_t length = 0;
    for (uint32_t i = 0; i < search->degree; i++) {
        length =
            tsi_rows_append(rows, room, length, &face->faces->planes.rows_of, search->through[i]);
    }
    if (rows != NULL && length <= room) {
        tsi_sort_ascending(rows, length);
    }
    return length;
}

uint32_t tsw_space_face_signs(int8_t *signs, uint32_t room, const tsw_space_face *face) {
    if (face == NULL) {
        return 0;
    }
    tsw_space_faces *faces = face->faces;
    const tsi_system *planes = &faces->planes;
    for (uint32_t row = 0; signs != NULL && planes->rows <= room && row < planes->rows; row++) {
        const uint32_t number = planes->number_of[row];
        const int side = faces->of_cells
                             ? faces->cells.side[number]
                             : tsi_vector_dot_sign(&faces->vertices.descent->context,
                                                   point_of(faces), &planes->vector[number]);
        signs[row] = (int8_t)(planes->opposite[row] ? -side : side);
    }
    return planes->rows;
}

tsw_status tsw_space_face_point_q(mpq_ptr value, const tsw_space_face *face, uint32_t axis) {
    if (value == NULL || face == NULL || axis >= face->faces->planes.width - 1) {
        return TSW_ERR_ARGUMENT;
    }
    const tsi_vector *point = point_of(face->faces);
    tsi_vector_get_z(mpq_numref(value), point, axis);
    tsi_vector_get_z(mpq_denref(value), point, point->width - 1);
    mpq_canonicalize(value);
    return TSW_OK;
}
