/* Asks Windows for its cores and memory. The limits of a job object are not read. */
#include "base/host.h"

#ifdef _WIN32

#include <stdlib.h>
#include <windows.h>

/* The mask has the cores of one processor group, which holds at most 64. */
uint32_t tsi_host_cores(void) {
    DWORD_PTR allowed = 0;
    DWORD_PTR all = 0;
    uint32_t cores = 0;
    if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all)) {
        for (; allowed != 0; allowed &= allowed - 1) {
            cores++;
        }
    }
    return cores > 0 ? cores : 1;
}

uint64_t tsi_host_memory(void) {
    MEMORYSTATUSEX status = {.dwLength = sizeof status};
    return GlobalMemoryStatusEx(&status) ? status.ullTotalPhys : UINT64_MAX;
}

bool tsi_host_grants(size_t bytes) {
    void *trial = VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    return trial != NULL && VirtualFree(trial, 0, MEM_RELEASE);
}

void *tsi_host_allocate_aligned(size_t alignment, size_t bytes) {
    (void)alignment;
    return malloc(bytes);
}

void tsi_host_prefer_huge_pages(void *block, size_t bytes) {
    (void)block, (void)bytes;
}

#endif
