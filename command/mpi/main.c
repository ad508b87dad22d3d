/* topsweep-mpi: the count command on the ranks of mpirun. */
#include "command/cli/counting.h"
#include "command/mpi/ranks.h"

#define PARTS_PER_RANK 4 /* evens out the errors of the library's estimates */

static bool run(cli *c) {
    uint64_t parts = cli_ranks() == 1 ? 1 : (uint64_t)PARTS_PER_RANK * cli_ranks();
    uint64_t threads = 1;
    if (parts > TSW_MAX_PARTS) {
        parts = TSW_MAX_PARTS;
    }
    cli_counting job;
    tsw_merge *merge = NULL;
    if (!cli_integer(c, &parts, "--parts", 1, TSW_MAX_PARTS) ||
        !cli_integer(c, &threads, "--threads", 1, TSW_MAX_THREADS) ||
        !cli_start_counting(c, &job) || !cli_check(c, tsw_merge_new(&merge))) {
        return false;
    }

    if (threads > 1 && !cli_ranks_allow_threads()) {
        io_log_note(cli_log_of(c), "this MPI does not allow threads, so each rank uses one");
        threads = 1;
    }

    const cli_ranks_plan plan = {(uint32_t)parts, (uint32_t)threads, job.method, job.kernel};
    int failed = 0;
    const tsw_status status = cli_ranks_count(merge, &failed, job.data->input, job.within, &plan);
    if (status != TSW_OK && status != TSW_ERR_UNDETERMINED && failed > 0) {
        cli_fail(c, "%s: on rank %d: %s", job.data->file, failed, tsw_status_message(status));
    }
    const bool done = cli_check_count(c, &job, status) && cli_write_merged(c, merge);
    tsw_merge_free(merge);
    return done;
}

static const cli_flag flags[] = {
    CLI_METHOD_FLAG,
    CLI_KERNEL_FLAG,
    {"--parts", "N", "divide the work into N parts (default: 4 a rank)"},
    {"--threads", "N", "use up to N threads on each rank (default: 1)"},
    CLI_WITHIN_FLAGS,
    CLI_COUNTERS_FLAG,
    {NULL, NULL, NULL},
};

static const cli_command count = {
    .name = "count",
    .operands = "KIND FILE",
    .summary = "count as topsweep count does, on all the ranks of mpirun",
    .details = "Rank 0 reads FILE, sends it to the others and writes the result, so the\n"
               "machines need share no files. The parts are dealt out evenly.\n",
    .example = "mpirun -n 3 topsweep-mpi count graph examples/points.txt",
    .shared = CLI_READS | CLI_LINES | CLI_SEGMENTS | CLI_JSON | CLI_EXPRESSIONS | CLI_PROJECTIVE,
    .flags = flags,
    .run = run,
    .choices = CLI_COUNTED_KINDS,
};

int main(int argc, char **argv) {
    static const cli_group groups[] = {{"Arrangements", {&count}}, {NULL, {NULL}}};
    io_exit status = IO_SUCCESS;
    if (cli_ranks_start(&argc, &argv) == 0) {
        status = cli_main("topsweep-mpi", groups, argc, argv);
    } else {
        cli_ranks_serve();
    }
    cli_ranks_stop();
    return (int)status;
}
