/* The one entry point, which runs a job by its name. */
#include "call.h"

#include <R_ext/Rdynload.h>
#include <string.h>

void R_init_topsweep(DllInfo *library);

static SEXP run(SEXP job, SEXP arguments) {
    static const struct {
        const char *name;
        call_body body;
    } jobs[] = {{"judge_frame", judge_frame_body},
                {"join_matrices", join_matrices_body},
                {"open_rings", open_rings_body},
                {"fit", fit_body},
                {"depths", depths_body},
                {"median", median_body},
                {"contours", contours_body},
                {"bagplot", bagplot_body},
                {"nodes", nodes_body},
                {"overlay", overlay_body},
                {"faults", faults_body},
                {"inside", inside_body},
                {"counts", counts_body},
                {"crossings", crossings_body}};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (strcmp(jobs[i].name, CHAR(Rf_asChar(job))) == 0) {
            return call_run(jobs[i].body, arguments);
        }
    }
    Rf_error("there is no such job");
}

void R_init_topsweep(DllInfo *library) {
    static const R_CallMethodDef calls[] = {{"run", (DL_FUNC)(void (*)(void))run, 2},
                                            {NULL, NULL, 0}};
    R_registerRoutines(library, NULL, calls, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
