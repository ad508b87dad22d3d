/* Counting on several ranks. Rank 0 runs the command, sends the input and the settings to the
 * others, and alone speaks to the user. Of R ranks, rank r counts parts r, r + R, r + 2R...; the
 * library makes parts of about equal work. Every rank takes part in every exchange whatever has
 * failed, so none is left waiting. A rank that fails while counting stops the others at their next
 * report of progress. A failure of MPI itself ends the whole job. */
#ifndef TSI_CLI_MPI_RANKS_H
#define TSI_CLI_MPI_RANKS_H

#include <topsweep.h>

typedef struct cli_ranks_plan {
    uint32_t parts, threads;
    tsw_method method;
    tsw_kernel kernel;
} cli_ranks_plan;

/* Returns this process's rank. */
int cli_ranks_start(int *argc, char ***argv);
uint32_t cli_ranks(void);

/* Does MPI let every rank start threads? */
bool cli_ranks_allow_threads(void);

/* For rank 0, at most once: adds every part to `merge`. *failed is the rank that a failure is of.
 */
tsw_status cli_ranks_count(tsw_merge *merge, int *failed, const tsw_input *input,
                           const tsw_input *within, const cli_ranks_plan *plan);

/* For the other ranks: does their share, if rank 0 has any work for them. */
void cli_ranks_serve(void);

void cli_ranks_stop(void);

#endif
