/* Vertices and counts. */
#include "tests/oracle/oracle.h"

#include "tests/oracle/pieces.h"
#include "tests/support/expect.h"

#include <stdlib.h>

/* A place, and up to two pieces that hold it. */
typedef struct meeting {
    oracle_point at;
    uint32_t point;
    uint32_t piece[2];
} meeting;

typedef struct meetings {
    meeting *item;
    size_t count;
} meetings;

static meeting *add_meeting(meetings *list, uint32_t point, uint32_t first, uint32_t second) {
    list->item = test_extend(list->item, list->count, sizeof *list->item);
    meeting *added = &list->item[list->count++];
    *added = (meeting){.point = point, .piece = {first, second}};
    oracle_point_init(&added->at);
    return added;
}

static bool holds(const oracle *truth, const oracle_piece *piece, uint32_t point) {
    return point == piece->left || point == piece->right ||
           (piece->left < point && point < piece->right &&
            oracle_side(&truth->line[piece->line], &truth->point[point]) == 0);
}

static bool straddles(const oracle *truth, const oracle_piece *piece, const oracle_line *line) {
    const int left = oracle_side(line, &truth->point[piece->left]);
    return left != 0 && oracle_side(line, &truth->point[piece->right]) == -left;
}

/* Do they share exactly one point, interior to both? */
static bool cross(const oracle *truth, const oracle_piece *p, const oracle_piece *q) {
    if (p->line == TSW_NONE || q->line == TSW_NONE) {
        return false;
    }
    if (truth->rows->kind == TSW_LINES) {
        return oracle_slope_compare(&truth->line[p->line], &truth->line[q->line]) != 0;
    }
    return p->left < q->right && q->left < p->right && straddles(truth, p, &truth->line[q->line]) &&
           straddles(truth, q, &truth->line[p->line]);
}

static meetings find_meetings(oracle *truth) {
    meetings list = {NULL, 0};
    for (uint32_t i = 0; i < truth->pieces; i++) {
        for (uint32_t j = i + 1; j < truth->pieces; j++) {
            if (cross(truth, &truth->piece[i], &truth->piece[j])) {
                truth->count[TSW_COUNT_PAIRS]++;
                EXPECT(oracle_meet(&add_meeting(&list, TSW_NONE, i, j)->at,
                                   &truth->line[truth->piece[i].line],
                                   &truth->line[truth->piece[j].line]));
            }
        }
    }
    for (uint32_t point = 0; point < truth->points; point++) {
        const oracle_point *at = &truth->point[point];
        oracle_point_set(&add_meeting(&list, point, TSW_NONE, TSW_NONE)->at, at->x, at->y);
        for (uint32_t i = 0; i < truth->pieces; i++) {
            if (holds(truth, &truth->piece[i], point)) {
                oracle_point_set(&add_meeting(&list, point, i, TSW_NONE)->at, at->x, at->y);
            }
        }
    }
    if (list.count > 0) {
        qsort(list.item, list.count, sizeof *list.item, oracle_by_place);
    }
    return list;
}

static void add_piece(oracle_vertex *vertex, const oracle *truth, uint32_t index) {
    vertex->piece = test_extend(vertex->piece, vertex->pieces, sizeof *vertex->piece);
    vertex->piece[vertex->pieces++] = index;
    const oracle_piece *piece = &truth->piece[index];
    if (piece->line == TSW_NONE) {
        return;
    }
    if (vertex->degree == 0 || vertex->strand[vertex->degree - 1].line != piece->line) {
        vertex->strand = test_extend(vertex->strand, vertex->degree, sizeof *vertex->strand);
        vertex->strand[vertex->degree++] = (oracle_strand){.line = piece->line};
    }
    oracle_strand *strand = &vertex->strand[vertex->degree - 1];
    const bool leftward = vertex->point == TSW_NONE || piece->left != vertex->point;
    const bool rightward = vertex->point == TSW_NONE || piece->right != vertex->point;
    strand->reach = (tsw_reach)(strand->reach | (leftward ? TSW_LEFTWARD : 0U) |
                                (rightward ? TSW_RIGHTWARD : 0U));
    strand->overlap += leftward && rightward;
}

/* Makes a vertex of `count` meetings at one place. `here` is all false before and after. */
static void add_vertex(oracle *truth, meeting *group, size_t count, bool *here) {
    oracle_vertex *vertex = &truth->vertex[truth->vertices++];
    *vertex = (oracle_vertex){.at = group[0].at, .point = TSW_NONE, .role = TSW_CROSSING};
    for (size_t i = 0; i < count; i++) {
        vertex->point = group[i].point != TSW_NONE ? group[i].point : vertex->point;
        for (int k = 0; k < 2 && group[i].piece[k] != TSW_NONE; k++) {
            here[group[i].piece[k]] = true;
        }
        if (i > 0) {
            oracle_point_clear(&group[i].at);
        }
    }
    for (uint32_t piece = 0; piece < truth->pieces; piece++) {
        if (here[piece]) {
            here[piece] = false;
            add_piece(vertex, truth, piece);
        }
    }
    if (vertex->point != TSW_NONE) {
        vertex->role = vertex->pieces >= 2 ? TSW_CONTACT : TSW_LONE_END;
    }
}

static void find_vertices(oracle *truth) {
    const meetings list = find_meetings(truth);
    bool *here = test_allocate(truth->pieces, sizeof *here);
    truth->vertex = test_allocate(list.count, sizeof *truth->vertex);
    for (size_t first = 0, end = 0; first < list.count; first = end) {
        while (end < list.count && oracle_by_place(&list.item[first], &list.item[end]) == 0) {
            end++;
        }
        add_vertex(truth, &list.item[first], end - first, here);
    }
    free(here);
    free(list.item);
}

static uint32_t root_of(const uint32_t *parent, uint32_t vertex) {
    while (parent[vertex] != vertex) {
        vertex = parent[vertex];
    }
    return vertex;
}

/* Draws the edges between vertices one by one. Each that closes a cycle bounds one more face. */
static void count_bounded_part(oracle *truth) {
    uint32_t *parent = test_allocate(truth->vertices, sizeof *parent);
    uint32_t *after_last = test_allocate(truth->lines, sizeof *after_last);
    for (uint32_t v = 0; v < truth->vertices; v++) {
        const oracle_vertex *vertex = &truth->vertex[v];
        parent[v] = v;
        for (uint32_t i = 0; i < vertex->degree; i++) {
            const uint32_t line = vertex->strand[i].line;
            if (after_last[line] > 0) {
                const uint32_t mine = root_of(parent, v);
                const uint32_t theirs = root_of(parent, after_last[line] - 1);
                truth->count[TSW_COUNT_EDGES]++;
                truth->count[TSW_COUNT_BOUNDED_FACES] += mine == theirs;
                parent[mine > theirs ? mine : theirs] = mine > theirs ? theirs : mine;
            }
            after_last[line] = v + 1;
        }
    }
    free(after_last);
    free(parent);
}

static void count_all(oracle *truth) {
    uint64_t *count = truth->count;
    truth->multiplicity = test_allocate((size_t)truth->lines + 1, sizeof *truth->multiplicity);
    for (uint32_t v = 0; v < truth->vertices; v++) {
        if (truth->vertex[v].role == TSW_CROSSING) {
            count[TSW_COUNT_CROSSINGS]++;
            truth->multiplicity[truth->vertex[v].degree]++;
        }
    }
    count[TSW_COUNT_INPUTS] = truth->rows->count;
    count[TSW_COUNT_DISTINCT] = truth->rows->kind == TSW_GRAPH ? truth->points : truth->pieces;
    count[TSW_COUNT_VERTICES] = truth->vertices;
    count_bounded_part(truth);
    const uint64_t whole_lines = truth->rows->kind == TSW_LINES ? truth->lines : 0;
    const bool rays = whole_lines > 0 && truth->vertices > 0;
    count[TSW_COUNT_EDGES] += rays ? 2 * whole_lines : whole_lines;
    count[TSW_COUNT_FACES] =
        count[TSW_COUNT_BOUNDED_FACES] + (rays ? 2 * whole_lines : whole_lines + 1);
}

void oracle_init(oracle *truth, const test_rows *rows) {
    *truth = (oracle){.rows = rows};
    oracle_find_pieces(truth);
    find_vertices(truth);
    count_all(truth);
}

void oracle_clear(oracle *truth) {
    for (uint32_t i = 0; i < truth->points; i++) {
        oracle_point_clear(&truth->point[i]);
    }
    for (uint32_t i = 0; i < truth->lines; i++) {
        oracle_line_clear(&truth->line[i]);
    }
    for (uint32_t i = 0; i < truth->vertices; i++) {
        oracle_point_clear(&truth->vertex[i].at);
        free(truth->vertex[i].strand);
        free(truth->vertex[i].piece);
    }
    free(truth->point);
    free(truth->line);
    free(truth->piece);
    free(truth->vertex);
    free(truth->of_row);
    free(truth->multiplicity);
}

uint32_t oracle_find(const oracle *truth, const oracle_point *at) {
    const oracle_vertex *found =
        bsearch(at, truth->vertex, truth->vertices, sizeof *truth->vertex, oracle_by_place);
    return found != NULL ? (uint32_t)(found - truth->vertex) : TSW_NONE;
}

int oracle_relation(const oracle *truth, uint32_t row, uint32_t other) {
    const oracle_piece *p = &truth->piece[truth->of_row[row]];
    const oracle_piece *q = &truth->piece[truth->of_row[other]];
    if (cross(truth, p, q)) {
        return TSW_CROSS;
    }
    /* Otherwise what they share is spanned by end points. */
    const uint32_t ends[4] = {p->left, p->right, q->left, q->right};
    uint32_t shared = TSW_NONE;
    for (int k = 0; k < 4; k++) {
        if (holds(truth, p, ends[k]) && holds(truth, q, ends[k])) {
            if (shared != TSW_NONE && shared != ends[k]) {
                return TSW_OVERLAP;
            }
            shared = ends[k];
        }
    }
    return shared != TSW_NONE ? TSW_TOUCH : 0;
}
