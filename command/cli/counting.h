/* What count, merge and topsweep-mpi share. */
#ifndef TSI_CLI_COUNTING_H
#define TSI_CLI_COUNTING_H

#include "command/cli/cli.h"

/* clang-format off */
#define CLI_METHOD_FLAG {"--method", "auto|sweep|direct", "count with the sweep or without one"}
#define CLI_KERNEL_FLAG {"--kernel", "auto|portable|avx2|avx512", "the direct method's vector code"}
#define CLI_WITHIN_FLAGS \
    {"--within", "HALFSPACES", "planes: count only where a x < c for all these rows"}, \
    {"--within-columns", "A,B", "the columns of HALFSPACES"}
#define CLI_COUNTERS_FLAG {"--counters", NULL, "add the work done: steps, bay edges and tests"}
/* clang-format on */

typedef struct cli_counting {
    const fmt_data *data;
    tsw_options *options;
    tsw_method method;
    tsw_kernel kernel;
    const tsw_input *within; /* or NULL */
} cli_counting;

/* Reads --method, --kernel, KIND FILE and --within. */
bool cli_start_counting(cli *c, cli_counting *job);

/* These call the library's count, or shard, for the kind of the input. */
tsw_status cli_count_input(tsw_counts **counts, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options);
tsw_status cli_shard_input(char **shard, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options);

/* As cli_check, but says what is wrong with a solid that has no interior. */
bool cli_check_count(cli *c, const cli_counting *job, tsw_status status);

/* Writes the counts, and with --counters the work done. */
bool cli_write_counts(cli *c, const tsw_counts *counts);
bool cli_write_merged(cli *c, const tsw_merge *merge);

#endif
