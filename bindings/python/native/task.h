/* A task: one job of the library, with its arguments and the columns that receive its results.
 *
 * A job runs while the interpreter's lock is released, so it touches no Python object. It appends
 * to growing arrays, the columns, which module.c then hands to NumPy without a copy. A failure is
 * kept in the task, and from then on appending does nothing, so a job need only test for it in its
 * loops.
 *
 * A list of lists takes two columns: the items of all lists in turn, and the number of items up to
 * the end of each list. */
#ifndef TOPSWEEP_PYTHON_TASK_H
#define TOPSWEEP_PYTHON_TASK_H

#include <topsweep.h>

typedef enum column_name {
    /* Coordinates and areas. They are doubles, or in an exact task hexadecimal fractions as text.
     */
    POINTS,
    HOLE_POINTS,
    ISOLATED_POINTS,
    AREAS,
    /* Text: hexadecimal fractions in any task, or a shard. */
    VALUES,
    /* 8 bits. */
    FLAGS,
    SIGNS,
    /* 32 bits. */
    ROWS,
    END_ROWS,
    KINDS,
    /* 64 bits. The stops are where each list ends. */
    NUMBERS,
    POINT_STOPS,
    ROW_STOPS,
    END_ROW_STOPS,
    HOLE_POINT_STOPS,
    HOLE_STOPS,
    ISOLATED_STOPS,
    COLUMNS
} column_name;

typedef struct column {
    char *data;
    size_t bytes, room;
    size_t items; /* for text, the numbers in it */
} column;

/* The subdivision of an input, and its search structure. */
typedef struct located {
    tsw_dcel *dcel;
    tsw_locator *locator;
} located;

enum { TASK_ARGUMENTS = 3 };

typedef struct task {
    /* What the job is given. The second input and the shapes may be NULL. */
    const tsw_input *input[2];
    const tsw_shapes *shapes[2];
    tsw_index **index; /* where the first input keeps that of its shapes */
    uint32_t argument[TASK_ARGUMENTS];
    const char *data; /* further arguments, as the job describes them; a zero byte follows */
    size_t data_size;
    located *located; /* where the first input keeps that */
    bool exact;
    tsw_options *options;
    tsw_progress progress; /* that of the options, with this task as its context */

    /* A job that streams stores up to `room` results each time that it is run, and counts them. */
    size_t room, count;
    void *stream;
    void (*release)(void *stream);
    size_t position;

    tsw_status status;
    tsw_refusal refusal;
    column column[COLUMNS];

    /* Room for numbers that a job has the library write. */
    mpq_t x, y;
    double xy[2];
    uint32_t *scratch; /* see scratch_rows */
} task;

typedef void job(task *t);

/* The job of a name, or NULL. */
job *job_named(const char *name);

/* Prepares a task that is all zero bytes, and releases what it holds. */
void task_init(task *t);
void task_clear(task *t);

/* A column's name in Python, and the type of its items as in the module `struct`. */
const char *column_title(column_name name);
char column_format(const task *t, column_name name);

/* Keeps the first failure. Returns true if there has been none. */
bool succeeds(task *t, tsw_status status);

/* For loops in which the library reports no progress. Returns false once the task has failed or is
 * cancelled. A negative `done` leaves the progress as it is. */
bool goes_on(task *t, double done);

/* May a job that streams store one more result? */
bool has_room(task *t);

/* Room for a list of rows of the first input, which lasts as long as the task; NULL on failure. */
uint32_t *scratch_rows(task *t);

/* Makes room for more items at the end of a column, or returns NULL. `advance` then tells how many
 * were stored there. */
void *reserve(task *t, column_name name, size_t items);
void advance(task *t, column_name name, size_t items);

/* Each appends to a column of that type. */
void put_items(task *t, column_name name, const void *items, size_t count);
void put_flag(task *t, column_name name, bool flag);
void put_index(task *t, column_name name, uint32_t index);
void put_number(task *t, uint64_t number);
void put_fraction(task *t, column_name name, mpq_srcptr value);

/* Appends the coordinates of a point. Those of a point at infinity are two infinities. */
void put_point(task *t, column_name name, tsw_point point);

/* Ends a list: appends to `stops` the number of items in the column `items`. */
void end_list(task *t, column_name stops, column_name items);

/* The list of jobs. Each is described where it is defined, and Python names it without "job_". */
/* clang-format off */
#define ALL_JOBS(X) \
    X(job_values) X(job_count) X(job_crossing_number) X(job_shard) X(job_merge) \
    X(job_vertices) X(job_space_faces) X(job_faces) X(job_faces_with_holes) X(job_locator) \
    X(job_locate) X(job_pairs) X(job_segments_meet) X(job_crossings) X(job_crossing_list) \
    X(job_nodes) X(job_faults) X(job_overlay) X(job_face_polygons) X(job_index) X(job_inside) \
    X(job_halfplanes) X(job_chain) X(job_triangle) X(job_circles) X(job_fit) X(job_fit_series) \
    X(job_depths) X(job_median) X(job_contours) X(job_bagplot)
/* clang-format on */

#define DECLARE_JOB(function) job function;
ALL_JOBS(DECLARE_JOB)
#undef DECLARE_JOB

#endif
