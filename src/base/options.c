/* The public setters of options, each of which checks its value, and the library's own uses of
 * options. */
#include "base/options.h"

#include "base/host.h"
#include "base/memory.h"

tsw_options tsi_options_copy(const tsw_options *options) {
    return options != NULL ? *options : (tsw_options){.threads = 1, .parts = 1};
}

tsw_options tsi_options_inner(const tsw_options *options) {
    tsw_options inner = tsi_options_copy(NULL);
    if (options != NULL) {
        inner.progress = options->progress;
        inner.context = options->context;
        inner.memory_limit = options->memory_limit;
        inner.refusal = options->refusal;
    }
    return inner;
}

tsw_options tsi_options_whole(const tsw_options *options) {
    tsw_options whole = tsi_options_copy(options);
    whole.order = TSW_ORDER_ANY;
    whole.part = 0;
    whole.parts = 1;
    return whole;
}

tsw_status tsi_options_report(const tsw_options *options, double done) {
    if (options == NULL || options->progress == NULL) {
        return TSW_OK;
    }
    const double capped = done < 1 ? done : 1;
    return options->progress(options->context, capped > 0 ? capped : 0) ? TSW_OK
                                                                        : TSW_ERR_CANCELLED;
}

static bool report_phase(void *context, double done) {
    const tsi_phase *phase = context;
    const double whole = phase->start + done * (phase->end - phase->start);
    return tsi_options_report(&phase->outer, whole) == TSW_OK;
}

tsw_options *tsi_phase_init(tsi_phase *phase, double start, double end,
                            const tsw_options *options) {
    const tsw_options outer = tsi_options_copy(options);
    *phase = (tsi_phase){.inner = outer, .outer = outer, .start = start, .end = end};
    phase->inner.progress = outer.progress != NULL ? report_phase : NULL;
    phase->inner.context = phase;
    return &phase->inner;
}

tsw_status tsi_refuse(const tsw_options *options, tsw_limit limit, uint64_t needed,
                      uint64_t allowed) {
    if (options != NULL && options->refusal != NULL) {
        *options->refusal = (tsw_refusal){limit, needed, allowed};
    }
    return TSW_ERR_TOO_LARGE;
}

static bool over_users_limit(const tsw_options *options, uint64_t bytes) {
    return options != NULL && options->memory_limit != 0 && bytes > options->memory_limit;
}

bool tsi_fits_in_memory(const tsw_options *options, uint64_t bytes) {
    return !over_users_limit(options, bytes) && tsi_memory_obtainable(bytes);
}

tsw_status tsi_require_memory(const tsw_options *options, uint64_t bytes) {
    if (over_users_limit(options, bytes)) {
        return tsi_refuse(options, TSW_LIMIT_MEMORY_OPTION, bytes, options->memory_limit);
    }
    return tsi_memory_obtainable(bytes) ? TSW_OK : tsi_refuse(options, TSW_LIMIT_MEMORY, bytes, 0);
}

static bool kernel_available(tsw_kernel kernel) {
#if TSI_X86_KERNELS
    if (kernel == TSW_KERNEL_AVX2) {
        return __builtin_cpu_supports("avx2");
    }
    if (kernel == TSW_KERNEL_AVX512) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl");
    }
#endif
    return kernel == TSW_KERNEL_AUTO || kernel == TSW_KERNEL_PORTABLE;
}

tsw_kernel tsi_kernel_chosen(tsw_kernel kernel) {
    if (kernel == TSW_KERNEL_AUTO) {
        for (kernel = TSW_KERNEL_AVX512; !kernel_available(kernel);) {
            kernel--;
        }
    }
    return kernel;
}

tsw_status tsw_options_new(tsw_options **options) {
    if (options == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *options = tsi_allocate(1, sizeof **options);
    if (*options == NULL) {
        return TSW_ERR_MEMORY;
    }
    **options = tsi_options_copy(NULL);
    return TSW_OK;
}

void tsw_options_free(tsw_options *options) {
    free(options);
}

tsw_status tsw_options_set_order(tsw_options *options, tsw_order order) {
    if (options == NULL || (uint32_t)order > TSW_ORDER_X) {
        return TSW_ERR_ARGUMENT;
    }
    options->order = order;
    return TSW_OK;
}

tsw_status tsw_options_set_method(tsw_options *options, tsw_method method) {
    if (options == NULL || (uint32_t)method > TSW_METHOD_SEARCH) {
        return TSW_ERR_ARGUMENT;
    }
    options->method = method;
    return TSW_OK;
}

tsw_status tsw_options_set_kernel(tsw_options *options, tsw_kernel kernel) {
    if (options == NULL || (uint32_t)kernel > TSW_KERNEL_AVX512) {
        return TSW_ERR_ARGUMENT;
    }
    if (!kernel_available(kernel)) {
        return TSW_ERR_UNSUPPORTED;
    }
    options->kernel = kernel;
    return TSW_OK;
}

tsw_status tsw_options_set_threads(tsw_options *options, uint32_t threads) {
    if (options == NULL || threads > TSW_MAX_THREADS) {
        return TSW_ERR_ARGUMENT;
    }
    const uint32_t wanted = threads > 0 ? threads : tsi_host_cores();
    options->threads = wanted < TSW_MAX_THREADS ? wanted : TSW_MAX_THREADS;
    return TSW_OK;
}

uint32_t tsw_options_threads(const tsw_options *options) {
    return options != NULL ? options->threads : 1;
}

tsw_status tsw_options_set_part(tsw_options *options, uint32_t index, uint32_t count) {
    if (options == NULL || index >= count || count > TSW_MAX_PARTS) {
        return TSW_ERR_ARGUMENT;
    }
    options->part = index;
    options->parts = count;
    return TSW_OK;
}

tsw_status tsw_options_set_progress(tsw_options *options, tsw_progress progress, void *context) {
    if (options == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    options->progress = progress;
    options->context = context;
    return TSW_OK;
}

tsw_status tsw_options_set_memory_limit(tsw_options *options, uint64_t bytes) {
    if (options == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    options->memory_limit = bytes;
    return TSW_OK;
}

tsw_status tsw_options_set_refusal(tsw_options *options, tsw_refusal *refusal) {
    if (options == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    options->refusal = refusal;
    return TSW_OK;
}
