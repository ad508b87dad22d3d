/* What the host lets this process use, and the caller's floating-point traps.
 *
 * In a container or a batch job, the machine's cores and memory are not all ours. On Linux the CPU
 * affinity and the quotas of control groups (cgroups), of version 1 or 2, say how much is.
 *
 * All that the library asks of a system beyond C11 and pthreads is here. Both host_posix.c and
 * host_windows.c are always compiled, and one of them is empty.
 */
#ifndef TSI_BASE_HOST_H
#define TSI_BASE_HOST_H

#include <fenv.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The number of threads that can run at once, at least 1. A quota is rounded up. */
uint32_t tsi_host_cores(void);

/* The most bytes of memory that the process can have, or UINT64_MAX if that is not known. */
uint64_t tsi_host_memory(void);

/* Would the system grant a block of this size now? No page of it is touched. */
bool tsi_host_grants(size_t bytes);

/* A block for realloc and free, aligned where the system can do that. */
void *tsi_host_allocate_aligned(size_t alignment, size_t bytes);

/* Asks for huge pages behind a block from malloc, where the system has such advice. */
void tsi_host_prefer_huge_pages(void *block, size_t bytes);

typedef enum tsi_resource { TSI_RESOURCE_CORES, TSI_RESOURCE_BYTES } tsi_resource;

/* The least quota of the process's control group and of those above it, or UINT64_MAX. `root` is
 * put before the paths /proc and /sys: it is "" except in tests. Windows has no such function. */
uint64_t tsi_host_quota(const char *root, tsi_resource resource);

/* A caller may have asked for a signal on an invalid operation, a division by zero or an overflow.
 * Most of the library raises none of those. Code that computes with NaN or infinity on purpose runs
 * between these two calls, which turn the traps off, and then restore traps and flags as they were.
 * Threads that start in between inherit that state. */
static inline fenv_t tsi_traps_suspend(void) {
    fenv_t callers;
    (void)feholdexcept(&callers);
    return callers;
}

static inline void tsi_traps_restore(const fenv_t *callers) {
    (void)fesetenv(callers);
}

#endif
