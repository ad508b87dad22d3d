/* The options as the library sees them, and what a long call does with them: it reports its
 * progress, and asks before it takes much memory. */
#ifndef TSI_BASE_OPTIONS_H
#define TSI_BASE_OPTIONS_H

#include <topsweep/options.h>

struct tsw_options {
    tsw_order order;
    tsw_method method;
    tsw_kernel kernel;
    uint32_t threads; /* at least 1 */
    uint32_t part, parts;
    tsw_progress progress;
    void *context;
    uint64_t memory_limit;
    tsw_refusal *refusal;
};

/* Returns at once from the calling function if a step fails. */
#define TSI_TRY(step)                                                                              \
    do {                                                                                           \
        const tsw_status tsi_tried = (step);                                                       \
        if (tsi_tried != TSW_OK) {                                                                 \
            return tsi_tried;                                                                      \
        }                                                                                          \
    } while (0)

/* A copy; the defaults for NULL. */
tsw_options tsi_options_copy(const tsw_options *options);

/* Options for a sweep inside a call. They keep the progress callback, the memory limit and the
 * place for a refusal; all else has its default. */
tsw_options tsi_options_inner(const tsw_options *options);

/* A copy for a job that is not done in parts, and whose inner sweeps may take any order. */
tsw_options tsi_options_whole(const tsw_options *options);

/* Reports progress: TSW_OK or TSW_ERR_CANCELLED. `options` may be NULL. */
tsw_status tsi_options_report(const tsw_options *options, double done);

/* For pass i of a loop of short passes. It reports only now and then. */
static inline tsw_status tsi_report_pass(const tsw_options *options, size_t i, size_t passes) {
    enum { PASSES_PER_REPORT = 1 << 12 };
    return (i + 1) % PASSES_PER_REPORT == 0
               ? tsi_options_report(options, (double)i / (double)passes)
               : TSW_OK;
}

/* The same for a loop that prepares the input. It reports 0, which serves only to cancel. */
static inline tsw_status tsi_report_preparing(const tsw_options *options, uint32_t i) {
    enum { PASSES_PER_REPORT = 1 << 15 };
    return (i + 1) % PASSES_PER_REPORT == 0 ? tsi_options_report(options, 0) : TSW_OK;
}

/* One phase of a call. Its progress from 0 to 1 reaches the user as that from `start` to `end`. */
typedef struct tsi_phase {
    tsw_options inner, outer;
    double start, end;
} tsi_phase;

/* Returns a copy of `options` for the phase. The copy lives in *phase, which must not move. */
tsw_options *tsi_phase_init(tsi_phase *phase, double start, double end, const tsw_options *options);

/* Tells the user which limit a job is past, and returns TSW_ERR_TOO_LARGE. A call that takes
 * options returns that status in no other way. `options` may be NULL, here and below. */
tsw_status tsi_refuse(const tsw_options *options, tsw_limit limit, uint64_t needed,
                      uint64_t allowed);

/* Is there room for about `bytes`, GMP's share included? The second refuses the job if not. GMP
 * aborts when memory runs out, so a job must ask before it begins. */
bool tsi_fits_in_memory(const tsw_options *options, uint64_t bytes);
tsw_status tsi_require_memory(const tsw_options *options, uint64_t bytes);

#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#define TSI_X86_KERNELS 1
#else
#define TSI_X86_KERNELS 0
#endif

/* The kernel itself, or for TSW_KERNEL_AUTO the widest that is available. */
tsw_kernel tsi_kernel_chosen(tsw_kernel kernel);

#endif
