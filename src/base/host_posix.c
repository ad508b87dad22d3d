/* Asks the system for its cores and memory, and reads the files of Linux's control groups. Where a
 * file or a call is missing, as on other systems, it sets no limit. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* for sched_getaffinity */
#endif
#include "base/host.h"

#ifndef _WIN32

#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { TEXT_BYTES = 4096 };

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

/* Reads the start of a file as a string, which is empty if there is no such file. */
static void read_text(char text[TEXT_BYTES], const char *folder, const char *name) {
    char path[TEXT_BYTES];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    const int file = length < TEXT_BYTES ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    const ssize_t bytes = file >= 0 ? read(file, text, TEXT_BYTES - 1) : 0;
    text[bytes > 0 ? bytes : 0] = '\0';
    if (file >= 0) {
        close(file);
    }
}

/* Word `index` of a file as a number. It is 0 for anything else, such as "max" or "-1". */
static uint64_t read_number(const char *folder, const char *name, unsigned index) {
    char text[TEXT_BYTES];
    read_text(text, folder, name);
    const char *word = text;
    for (; index > 0; index--) {
        word += strcspn(word, " ");
        word += strspn(word, " ");
    }
    return *word >= '0' && *word <= '9' ? strtoull(word, NULL, 10) : 0;
}

/* A group may run for `share` in each `period`, on all cores together. */
static uint64_t quota_of_group(const char *folder, tsi_resource resource, bool version_2) {
    if (resource == TSI_RESOURCE_BYTES) {
        const uint64_t bytes =
            read_number(folder, version_2 ? "memory.max" : "memory.limit_in_bytes", 0);
        return bytes > 0 ? bytes : UINT64_MAX;
    }
    const uint64_t share = read_number(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
    const uint64_t period =
        version_2 ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us", 0);
    return share > 0 && period > 0 ? (share - 1) / period + 1 : UINT64_MAX;
}

/* Climbs from a group to the top of its hierarchy. A container often sees only its own group,
 * mounted at the top, so a folder that is missing on the way is no fault. */
static uint64_t quota_of_path(const char *root, const char *controller, const char *group,
                              tsi_resource resource) {
    char folder[TEXT_BYTES];
    const int length =
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controller, group);
    if (length < 0 || length >= TEXT_BYTES) {
        return UINT64_MAX;
    }
    const char *top = &folder[(size_t)length - strlen(group)];
    uint64_t quota = UINT64_MAX;
    for (char *end = &folder[length]; end != NULL && end >= top; end = strrchr(folder, '/')) {
        *end = '\0';
        quota = least(quota, quota_of_group(folder, resource, *controller == '\0'));
    }
    return quota;
}

static bool list_has(char *list, const char *word) {
    char *rest = NULL;
    const char *item = strtok_r(list, ",", &rest);
    while (item != NULL && strcmp(item, word) != 0) {
        item = strtok_r(NULL, ",", &rest);
    }
    return item != NULL;
}

/* Each line of /proc/self/cgroup is "number:controllers:path". Version 2 lists no controllers. */
uint64_t tsi_host_quota(const char *root, tsi_resource resource) {
    const char *controller = resource == TSI_RESOURCE_BYTES ? "memory" : "cpu";
    char text[TEXT_BYTES];
    read_text(text, root, "proc/self/cgroup");
    uint64_t quota = UINT64_MAX;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL;
         line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':');
        char *group = controllers != NULL ? strchr(++controllers, ':') : NULL;
        if (group == NULL) {
            continue;
        }
        *group++ = '\0';
        if (*controllers == '\0') {
            quota = least(quota, quota_of_path(root, "", group, resource));
        } else if (list_has(controllers, controller)) {
            quota = least(quota, quota_of_path(root, controller, group, resource));
        }
    }
    return quota;
}

static uint64_t allowed_cores(void) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (uint64_t)CPU_COUNT(&allowed);
    }
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 1 ? (uint64_t)online : 1;
}

uint32_t tsi_host_cores(void) {
    return (uint32_t)least(allowed_cores(), tsi_host_quota("", TSI_RESOURCE_CORES));
}

uint64_t tsi_host_memory(void) {
    uint64_t bytes = tsi_host_quota("", TSI_RESOURCE_BYTES);
#ifdef _SC_PHYS_PAGES
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long size = sysconf(_SC_PAGESIZE);
    if (pages > 0 && size > 0) {
        bytes = least(bytes, (uint64_t)pages * (uint64_t)size);
    }
#endif
    return bytes;
}

/* Untouched pages cost nothing, but count against a limit on the address space. Asking malloc would
 * move its threshold for large blocks, after which calloc touches all that it gives. */
bool tsi_host_grants(size_t bytes) {
    void *trial = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (trial != MAP_FAILED) {
        munmap(trial, bytes);
    }
    return trial != MAP_FAILED;
}

void *tsi_host_allocate_aligned(size_t alignment, size_t bytes) {
    return aligned_alloc(alignment, bytes);
}

/* The advice covers all pages of the block. Advice on a part would split its mapping, and realloc
 * would then copy the block instead of moving that. */
void tsi_host_prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t before = (size_t)((uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE));
    (void)madvise((char *)block - before, before + bytes + 2 * sizeof(size_t), MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

#endif
