/* Runs a call once for each way in which it can be cut short. The call does a whole job, frees what
 * it made, and returns the first status that was not TSW_OK. Memory that it leaves behind, GMP's
 * included, fails the test. Each function returns the number of faults, which is never 0. */
#ifndef TEST_FAULTS_H
#define TEST_FAULTS_H

#include <topsweep/options.h>

/* Fails the first of the library's own allocations, then the second, and so on. Each run must give
 * TSW_ERR_MEMORY, and the last, in which none fails, TSW_OK. */
uint32_t fail_each_allocation(tsw_status (*call)(void *context), void *context);

/* Cancels at the first report of progress, then at later ones. The call passes on `options`, in
 * which it may set anything else. Each run must give TSW_ERR_CANCELLED and report no further, and
 * the last TSW_OK. Reports must lie in [0, 1] and come on the calling thread. */
uint32_t cancel_each_report(tsw_status (*call)(void *context, tsw_options *options), void *context);

#endif
