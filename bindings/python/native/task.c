/* The columns of a task, and the table of jobs. */
#include "task.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

job *job_named(const char *name) {
    static const struct {
        const char *name;
        job *run;
    } jobs[] = {
#define ENTRY(function) {#function, function},
        ALL_JOBS(ENTRY)
#undef ENTRY
    };
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (strcmp(name, &jobs[i].name[strlen("job_")]) == 0) {
            return jobs[i].run;
        }
    }
    return NULL;
}

static const struct {
    const char *title;
    char format;
    size_t size;
} layout[COLUMNS] = {
    [POINTS] = {"points", 'd', 8},
    [HOLE_POINTS] = {"hole_points", 'd', 8},
    [ISOLATED_POINTS] = {"isolated_points", 'd', 8},
    [AREAS] = {"areas", 'd', 8},
    [VALUES] = {"values", 'B', 1},
    [FLAGS] = {"flags", '?', 1},
    [SIGNS] = {"signs", 'b', 1},
    [ROWS] = {"rows", 'i', 4},
    [END_ROWS] = {"end_rows", 'i', 4},
    [KINDS] = {"kinds", 'i', 4},
    [NUMBERS] = {"numbers", 'q', 8},
    [POINT_STOPS] = {"point_stops", 'q', 8},
    [ROW_STOPS] = {"row_stops", 'q', 8},
    [END_ROW_STOPS] = {"end_row_stops", 'q', 8},
    [HOLE_POINT_STOPS] = {"hole_point_stops", 'q', 8},
    [HOLE_STOPS] = {"hole_stops", 'q', 8},
    [ISOLATED_STOPS] = {"isolated_stops", 'q', 8},
};

const char *column_title(column_name name) {
    return layout[name].title;
}

char column_format(const task *t, column_name name) {
    return layout[t->exact && layout[name].format == 'd' ? VALUES : name].format;
}

static size_t item_size(const task *t, column_name name) {
    return column_format(t, name) == 'B' ? 1 : layout[name].size;
}

void task_init(task *t) {
    mpq_inits(t->x, t->y, NULL);
    if (succeeds(t, tsw_options_new(&t->options))) {
        succeeds(t, tsw_options_set_refusal(t->options, &t->refusal));
    }
}

void task_clear(task *t) {
    if (t->release != NULL) {
        t->release(t->stream);
    }
    for (size_t i = 0; i < COLUMNS; i++) {
        free(t->column[i].data);
    }
    free(t->scratch);
    tsw_options_free(t->options);
    mpq_clears(t->x, t->y, NULL);
}

bool succeeds(task *t, tsw_status status) {
    if (t->status == TSW_OK) {
        t->status = status;
    }
    return t->status == TSW_OK;
}

bool goes_on(task *t, double done) {
    return t->status == TSW_OK && succeeds(t, t->progress(t, done) ? TSW_OK : TSW_ERR_CANCELLED);
}

bool has_room(task *t) {
    return t->count < t->room && (t->count % 64 == 63 ? goes_on(t, -1) : t->status == TSW_OK);
}

uint32_t *scratch_rows(task *t) {
    if (t->scratch == NULL) {
        t->scratch = calloc((size_t)tsw_input_rows(t->input[0]) + 1, sizeof *t->scratch);
    }
    return succeeds(t, t->scratch != NULL ? TSW_OK : TSW_ERR_MEMORY) ? t->scratch : NULL;
}

/* A system that overcommits memory would kill the process instead of failing an allocation. So the
 * columns together get no more than half of the machine's memory. */
static bool may_grow(const task *t, uint64_t more) {
    uint64_t bytes = more;
    for (size_t i = 0; i < COLUMNS; i++) {
        bytes += t->column[i].room;
    }
    if (bytes < (UINT64_C(1) << 26)) {
        return true;
    }
    const long pages = sysconf(_SC_PHYS_PAGES);
    return bytes < SIZE_MAX / 2 &&
           (pages <= 0 || bytes / (uint64_t)sysconf(_SC_PAGESIZE) < (uint64_t)pages / 2);
}

void *reserve(task *t, column_name name, size_t items) {
    column *c = &t->column[name];
    if (t->status != TSW_OK) {
        return NULL;
    }
    const uint64_t needed = c->bytes + (uint64_t)items * item_size(t, name);
    if (needed >= c->room) {
        const uint64_t room = needed + c->room / 2 + 64;
        char *data = may_grow(t, room - c->room) ? realloc(c->data, (size_t)room) : NULL;
        if (data == NULL) {
            t->status = TSW_ERR_MEMORY;
            return NULL;
        }
        c->data = data;
        c->room = (size_t)room;
    }
    return c->data + c->bytes;
}

void advance(task *t, column_name name, size_t items) {
    if (t->status == TSW_OK) {
        t->column[name].bytes += items * item_size(t, name);
        t->column[name].items += items;
    }
}

void put_items(task *t, column_name name, const void *items, size_t count) {
    void *place = reserve(t, name, count);
    if (place != NULL) {
        memcpy(place, items, count * item_size(t, name));
        advance(t, name, count);
    }
}

void put_flag(task *t, column_name name, bool flag) {
    put_items(t, name, &(uint8_t){flag}, 1);
}

void put_index(task *t, column_name name, uint32_t index) {
    put_items(t, name, &index, 1);
}

void put_number(task *t, uint64_t number) {
    put_items(t, NUMBERS, &number, 1);
}

/* Hexadecimal, because Python limits the length of the decimal integers that it reads. */
void put_fraction(task *t, column_name name, mpq_srcptr value) {
    char *text = reserve(
        t, name, mpz_sizeinbase(mpq_numref(value), 16) + mpz_sizeinbase(mpq_denref(value), 16) + 3);
    if (text != NULL) {
        const size_t length = strlen(mpq_get_str(text, 16, value));
        text[length] = ' ';
        t->column[name].bytes += length + 1;
        t->column[name].items++;
    }
}

static void put_exact_point(task *t, column_name name, tsw_point point) {
    const uint32_t dimension = tsw_point_dimension(point);
    mpq_t more[TSW_MAX_DIMENSION];
    mpq_ptr value[TSW_MAX_DIMENSION] = {t->x, t->y};
    for (uint32_t axis = 2; axis < dimension; axis++) {
        mpq_init(value[axis] = more[axis]);
    }
    succeeds(t, tsw_point_q(value, point));
    for (uint32_t axis = 0; axis < dimension; axis++) {
        put_fraction(t, name, value[axis]);
        if (axis >= 2) {
            mpq_clear(more[axis]);
        }
    }
}

void put_point(task *t, column_name name, tsw_point point) {
    double value[TSW_MAX_DIMENSION] = {INFINITY, INFINITY};
    const uint32_t dimension = tsw_point_dimension(point);
    const bool infinite = dimension == 0 && tsw_point_d(NULL, point) == TSW_ERR_NOT_FINITE;
    if (t->exact && infinite) {
        const size_t items = t->column[name].items;
        put_items(t, name, "inf inf ", 8);
        t->column[name].items = items + 2;
    } else if (t->exact) {
        put_exact_point(t, name, point);
    } else if (infinite || succeeds(t, tsw_point_d(value, point))) {
        put_items(t, name, value, infinite ? 2 : dimension);
    }
}

void end_list(task *t, column_name stops, column_name items) {
    put_items(t, stops, &(uint64_t){t->column[items].items}, 1);
}
