/* The life of a call: its options, interrupts, errors and release. */
#include "call.h"

#include <setjmp.h>
#include <string.h>

SEXP call_argument(const call *c, const char *name) {
    SEXP names = Rf_getAttrib(c->arguments, R_NamesSymbol);
    for (R_xlen_t i = 0; i < XLENGTH(names); i++) {
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
            return VECTOR_ELT(c->arguments, i);
        }
    }
    return R_NilValue;
}

void call_check(const call *c, tsw_status status) {
    if (c->interrupted) {
        R_ContinueUnwind(c->unwinding);
    }
    if (status == TSW_ERR_TOO_LARGE && c->refusal.needed == UINT64_MAX && c->refusal.allowed > 0) {
        Rf_error("%s: it needs more than %.0f %s", tsw_status_message(status),
                 (double)c->refusal.allowed, tsw_limit_name(c->refusal.limit));
    }
    if (status == TSW_ERR_TOO_LARGE && c->refusal.limit != TSW_LIMIT_NONE) {
        Rf_error("%s: it needs %.0f %s", tsw_status_message(status), (double)c->refusal.needed,
                 tsw_limit_name(c->refusal.limit));
    }
    if (status != TSW_OK) {
        Rf_error("%s", tsw_status_message(status));
    }
}

static SEXP check_for_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void stop_jump(void *target, Rboolean jumping) {
    if (jumping) {
        longjmp(*(jmp_buf *)target, 1);
    }
}

/* An interrupt must not jump over the library's frames. It is held here, and cancels the job. */
static bool goes_on(void *context, double done) {
    call *c = context;
    jmp_buf target;
    (void)done;
    if (c->interrupted) {
        return false;
    }
    if (setjmp(target) != 0) {
        c->interrupted = true;
        return false;
    }
    R_UnwindProtect(check_for_interrupt, NULL, stop_jump, &target, c->unwinding);
    return true;
}

typedef struct task {
    call_body body;
    call *state;
} task;

static SEXP run_task(void *context) {
    const task *job = context;
    call *c = job->state;
    const int threads = Rf_asInteger(call_argument(c, "threads"));
    call_check(c, tsw_options_new(&c->options));
    call_check(c, tsw_options_set_threads(c->options, (uint32_t)threads));
    call_check(c, tsw_options_set_progress(c->options, goes_on, c));
    call_check(c, tsw_options_set_refusal(c->options, &c->refusal));
    return job->body(c);
}

static void release(void *context) {
    call *c = context;
    tsw_crossing_list_free(c->list);
    tsw_features_free(c->features);
    tsw_faults_free(c->faults);
    tsw_index_free(c->index);
    tsw_inside_free(c->inside);
    tsw_crossings_free(c->crossings);
    tsw_bagplot_free(c->bagplot);
    tsw_fit_free(c->fit);
    tsw_contours_free(c->contours);
    tsw_counts_free(c->counts);
    for (size_t i = 0; i < 2; i++) {
        tsw_shapes_free(c->shapes[i]);
        tsw_input_free(c->input[i]);
        tsw_free(c->text[i]);
    }
    tsw_options_free(c->options);
    mpq_clears(c->fraction[0], c->fraction[1], c->fraction[2], NULL);
}

SEXP call_run(call_body body, SEXP arguments) {
    call c = {.arguments = arguments, .unwinding = PROTECT(R_MakeUnwindCont())};
    mpq_inits(c.fraction[0], c.fraction[1], c.fraction[2], NULL);
    SEXP result = R_ExecWithCleanup(run_task, &(task){body, &c}, release, &c);
    UNPROTECT(1);
    return result;
}
