/* Turns the flags of a count into options, and writes counts in one order for every program. */
#include "command/cli/counting.h"

#include "common/shortest.h"

#include <inttypes.h>

bool cli_start_counting(cli *c, cli_counting *job) {
    unsigned method = TSW_METHOD_AUTO;
    unsigned kernel = TSW_KERNEL_AUTO;
    if (!cli_choice(c, &method, "--method") || !cli_choice(c, &kernel, "--kernel")) {
        return false;
    }
    *job = (cli_counting){NULL, cli_options(c), (tsw_method)method, (tsw_kernel)kernel, NULL};
    if (!job->options || !cli_check(c, tsw_options_set_method(job->options, job->method))) {
        return false;
    }
    if (tsw_options_set_kernel(job->options, job->kernel) != TSW_OK) {
        return cli_fail(c, "this processor cannot run the %s kernel", cli_value(c, "--kernel"));
    }
    const char *within = cli_value(c, "--within");
    if (within != NULL && strcmp(cli_operand(c, 0), "planes") != 0) {
        return cli_usage(c, "--within is for the kind planes");
    }
    if (within == NULL && cli_given(c, "--within-columns")) {
        return cli_usage(c, "--within-columns needs --within");
    }
    job->data = cli_load_kind(c, CLI_COUNTED_KINDS);
    if (job->data != NULL && within != NULL) {
        const fmt_data *halfspaces = cli_load_in_dimension(
            c, TSW_PLANES, within, "--within-columns", tsw_input_columns(job->data->input) - 1);
        job->within = halfspaces != NULL ? halfspaces->input : NULL;
    }
    return cli_ok(c);
}

static bool is_in_space(const tsw_input *input) {
    return tsw_input_kind(input) == TSW_PLANES || tsw_input_kind(input) == TSW_SPACE_POINTS;
}

tsw_status cli_count_input(tsw_counts **counts, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options) {
    return is_in_space(input) ? tsw_space_count(counts, input, within, options)
                              : tsw_count(counts, input, options);
}

tsw_status cli_shard_input(char **shard, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options) {
    return is_in_space(input) ? tsw_space_shard(shard, input, within, options)
                              : tsw_shard(shard, input, options);
}

bool cli_check_count(cli *c, const cli_counting *job, tsw_status status) {
    if (status == TSW_ERR_UNDETERMINED) {
        return cli_fail(
            c,
            "%s: the points do not span their %u-dimensional space, so their hull has no interior",
            job->data->file, (unsigned)tsw_input_columns(job->data->input));
    }
    return cli_check(c, status);
}

static void put_multiplicities(io_output *out, const tsw_counts *counts) {
    cli_open_object(out, "multiplicity");
    for (uint32_t k = 2; k <= tsw_counts_max_multiplicity(counts); k++) {
        char key[IO_NUMBER_BYTES];
        key[io_format_u64(key, k)] = '\0';
        if (tsw_counts_multiplicity(counts, k) > 0) {
            cli_put_count(out, key, tsw_counts_multiplicity(counts, k));
        }
    }
    cli_close(out);
}

static void put_counters(io_output *out, const tsw_counts *counts) {
    static const char *const keys[] = {[TSW_COUNTER_STEPS] = "steps",
                                       [TSW_COUNTER_BAY_EDGES] = "bay_edges",
                                       [TSW_COUNTER_FILTER_TESTS] = "filter_tests",
                                       [TSW_COUNTER_INTEGER_TESTS] = "integer_tests",
                                       [TSW_COUNTER_EXACT_TESTS] = "exact_tests"};
    cli_open_object(out, "counters");
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        cli_put_count(out, keys[i], tsw_counts_counter(counts, (tsw_counter)i));
    }
    cli_close(out);
}

static void put_by_dimension(io_output *out, const char *key, const tsw_counts *counts,
                             uint64_t (*faces)(const tsw_counts *, uint32_t)) {
    cli_open_list(out, key);
    for (uint32_t k = 0; k <= tsw_counts_dimension(counts); k++) {
        cli_put_count(out, NULL, faces(counts, k));
    }
    cli_close(out);
}

static void put_space_counts(io_output *out, const tsw_counts *counts) {
    const uint32_t dimension = tsw_counts_dimension(counts);
    const bool whole = !tsw_counts_confined(counts);
    cli_put_count(out, "inputs", tsw_counts_get(counts, TSW_COUNT_INPUTS));
    cli_put_count(out, "distinct", tsw_counts_get(counts, TSW_COUNT_DISTINCT));
    cli_put_count(out, "dimension", dimension);
    put_by_dimension(out, "faces_by_dimension", counts, tsw_counts_faces);
    if (whole) {
        put_by_dimension(out, "bounded_by_dimension", counts, tsw_counts_bounded_faces);
    }
    cli_put_count(out, "cells", tsw_counts_faces(counts, dimension));
    if (whole) {
        cli_put_count(out, "bounded_cells", tsw_counts_bounded_faces(counts, dimension));
        cli_open_list(out, "characteristic");
        for (uint32_t k = dimension + 1; k-- > 0;) {
            cli_put_key(out, NULL);
            io_printf(out, "%" PRId64, tsw_counts_characteristic(counts, k));
        }
        cli_close(out);
    }
}

static void put_plane_counts(io_output *out, const tsw_counts *counts) {
    static const char *const keys[] = {[TSW_COUNT_INPUTS] = "inputs",
                                       [TSW_COUNT_DISTINCT] = "distinct",
                                       [TSW_COUNT_VERTICES] = "vertices",
                                       [TSW_COUNT_CROSSINGS] = "crossings",
                                       [TSW_COUNT_EDGES] = "edges",
                                       [TSW_COUNT_FACES] = "faces",
                                       [TSW_COUNT_BOUNDED_FACES] = "bounded_faces",
                                       [TSW_COUNT_PAIRS] = "pairs"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const bool affine = i == TSW_COUNT_CROSSINGS || i == TSW_COUNT_BOUNDED_FACES;
        if (!affine || !tsw_counts_projective(counts)) {
            cli_put_count(out, keys[i], tsw_counts_get(counts, (tsw_quantity)i));
        }
    }
    put_multiplicities(out, counts);
}

bool cli_write_counts(cli *c, const tsw_counts *counts) {
    io_output *out = cli_out(c);
    cli_open_object(out, NULL);
    (tsw_counts_dimension(counts) > 0 ? put_space_counts : put_plane_counts)(out, counts);
    if (cli_given(c, "--counters")) {
        put_counters(out, counts);
    }
    cli_close(out);
    return cli_ok(c);
}

bool cli_write_merged(cli *c, const tsw_merge *merge) {
    tsw_counts *counts = NULL;
    const bool done = cli_check(c, tsw_merge_counts(&counts, merge)) && cli_write_counts(c, counts);
    tsw_counts_free(counts);
    return done;
}
