/* One call from R into the library.
 *
 * Any R function may leave by a long jump, on an error or an interrupt. So everything that a call
 * gets from the library is kept in its `call`, which is released however the call ends. */
#ifndef TOPSWEEP_R_CALL_H
#define TOPSWEEP_R_CALL_H

#define R_NO_REMAP
#include <Rinternals.h>
#include <topsweep.h>

typedef struct call {
    SEXP arguments; /* a named list */
    SEXP unwinding; /* where an interrupt goes on, once the library has returned */
    bool interrupted;
    tsw_options *options;
    tsw_refusal refusal;

    tsw_input *input[2];
    tsw_shapes *shapes[2];
    tsw_counts *counts;
    tsw_fit *fit;
    tsw_contours *contours;
    tsw_bagplot *bagplot;
    tsw_crossings *crossings;
    tsw_crossing_list *list;
    tsw_features *features;
    tsw_faults *faults;
    tsw_index *index;
    tsw_inside *inside;
    mpq_t fraction[3];
    char *text[2];
} call;

typedef SEXP (*call_body)(call *c);

/* Runs a body with the options that `arguments` asks for, and releases what it leaves. */
SEXP call_run(call_body body, SEXP arguments);

/* An argument by its name, or NULL in R's sense. */
SEXP call_argument(const call *c, const char *name);

/* Unless the status is TSW_OK, raises an error, or lets the interrupt go on. */
void call_check(const call *c, tsw_status status);

/* Reads the argument of this name, a list of columns, into c->input[slot]. NULL gives NULL. */
const tsw_input *call_input(call *c, size_t slot, const char *name, tsw_kind kind);

/* Likewise into c->shapes[layer]. Four columns are segments. Two are corners: the attribute
 * "starts" divides them into chains, and "shape_starts" may divide those into shapes. "rings" and
 * "fill" are as for tsw_shapes_set_rings. */
void call_shapes(call *c, size_t layer, const char *name);

/* The bodies of input.c, areas.c, statistics.c and geometry.c. */
SEXP join_matrices_body(call *c);
SEXP judge_frame_body(call *c);
SEXP open_rings_body(call *c);
SEXP fit_body(call *c);
SEXP depths_body(call *c);
SEXP median_body(call *c);
SEXP contours_body(call *c);
SEXP bagplot_body(call *c);
SEXP counts_body(call *c);
SEXP crossings_body(call *c);
SEXP overlay_body(call *c);
SEXP faults_body(call *c);
SEXP inside_body(call *c);
SEXP nodes_body(call *c);

#endif
