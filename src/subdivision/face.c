/* The public questions about a streamed face. Its corners are not stored: each is the crossing of
 * two neighbouring sides, found when it is asked for. */
#include "subdivision/face.h"
#include "input/row_lists.h"

bool tsw_face_bounded(const tsw_face *face) {
    return face && face->shape == TSI_FACE_CLOSED;
}

uint32_t tsw_face_sides(const tsw_face *face) {
    return face ? face->sides : 0;
}

static bool has_side(const tsw_face *face, uint32_t i) {
    return face && i < face->sides;
}

uint32_t tsw_face_line(const tsw_face *face, uint32_t i) {
    return has_side(face, i) ? face->line[i] : TSW_NONE;
}

uint32_t tsw_face_rows(uint32_t *rows, uint32_t room, const tsw_face *face, uint32_t i) {
    return has_side(face, i) ? tsi_rows_of_line(rows, room, &face->stream->prepared, face->line[i])
                             : 0;
}

bool tsw_face_rightward(const tsw_face *face, uint32_t i) {
    return has_side(face, i) && (i < face->turn) == (face->shape >= TSI_FACE_OPEN_LEFT);
}

bool tsw_face_finite(const tsw_face *face, uint32_t i) {
    return has_side(face, i) && face->shape != TSI_FACE_STRIP &&
           (i > 0 || face->shape == TSI_FACE_CLOSED || face->shape == TSI_FACE_OUTSIDE);
}

tsw_point tsw_face_point(const tsw_face *face, uint32_t i) {
    if (!tsw_face_finite(face, i)) {
        return tsi_no_point(has_side(face, i) ? TSW_ERR_NOT_FINITE : TSW_ERR_ARGUMENT);
    }
    const tsi_point_source *points = &face->stream->points;
    if (face->shape == TSI_FACE_OUTSIDE) {
        return tsi_point_at(points, tsi_explicit_point(face->point[i]));
    }
    /* The boundary turns left, so the slope rises unless the direction changes. */
    const uint32_t before = (i > 0 ? i : face->sides) - 1;
    const uint32_t from = face->line[before];
    const uint32_t to = face->line[i];
    const bool rises = tsw_face_rightward(face, before) == tsw_face_rightward(face, i);
    return tsi_point_at(points,
                        rises ? (tsi_implicit_point){from, to} : (tsi_implicit_point){to, from});
}
