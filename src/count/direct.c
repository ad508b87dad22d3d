/* Divides the rows of the direct method among parts and threads. What a row holds is up to
 * direct_lines.c and direct_graph.c. */
#include "count/direct.h"

#include "base/memory.h"

enum { UNITS_PER_THREAD = 64, PAIRS_PER_REPORT = 1 << 16, BYTES_PER_LINE = 116 };

typedef struct rows_job {
    tsi_tally *whole;
    const tsi_rows *rows;
    uint32_t part, parts;
    uint32_t units; /* a power of two */
} rows_job;

typedef struct counter {
    tsi_tally tally;
    tsi_grouper grouper;
    uint32_t *memo;
} counter;

static tsw_status start_counter(tsi_worker *worker) {
    const rows_job *job = worker->job;
    counter *own = worker->state;
    own->memo = tsi_allocate(job->rows->memo_size, sizeof *own->memo);
    if (own->memo == NULL || tsi_tally_start_share(&own->tally, job->whole) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    return tsi_grouper_init(&own->grouper, &job->rows->columns, job->whole->distinct);
}

static tsw_status count_rows(tsi_worker *worker, uint32_t unit) {
    const rows_job *job = worker->job;
    counter *own = worker->state;
    /* Rows grow or shrink steadily. Taking the units out of order keeps the progress even. */
    const uint32_t place = (uint32_t)((uint64_t)unit * ((job->units * 5 / 8) | 1) % job->units);
    const uint32_t count = (job->rows->count + job->parts - 1 - job->part) / job->parts;
    const uint32_t first = tsi_part_start(count, place, job->units);
    const uint32_t end = tsi_part_start(count, place + 1, job->units);
    uint64_t next_report = own->grouper.pairs + PAIRS_PER_REPORT;
    tsw_status status = TSW_OK;
    for (uint32_t i = first; i < end && status == TSW_OK; i++) {
        job->rows->fill(&own->grouper, own->memo, job->rows->context, i * job->parts + job->part);
        tsi_grouper_run(&own->grouper);
        if (own->grouper.pairs >= next_report) {
            next_report = own->grouper.pairs + PAIRS_PER_REPORT;
            status = tsi_options_report(worker->options, (double)(i + 1 - first) / (end - first));
        }
    }
    return status;
}

static void finish_counter(tsi_worker *worker, bool succeeded) {
    counter *own = worker->state;
    if (succeeded) {
        tsi_grouper_tally(&own->tally, &own->grouper);
    }
    tsi_tally_finish_share(&own->tally, ((rows_job *)worker->job)->whole, succeeded);
    tsi_grouper_clear(&own->grouper);
    free(own->memo);
}

tsw_status tsi_rows_count(tsi_tally *tally, const tsi_rows *rows, const tsw_options *options) {
    rows_job job = {tally, rows, options->part, options->parts, 1};
    while (job.units < UNITS_PER_THREAD * options->threads &&
           job.units * options->parts < rows->count) {
        job.units *= 2;
    }
    const uint64_t bytes = (uint64_t)BYTES_PER_LINE * rows->columns.coordinates->lines;
    TSI_TRY(tsi_options_report(options, 0));
    return tsi_parallel_for(&(tsi_loop){.units = job.units,
                                        .job = &job,
                                        .run = count_rows,
                                        .state_size = sizeof(counter),
                                        .start = start_counter,
                                        .finish = finish_counter,
                                        .worker_bytes = bytes},
                            options);
}
