/* Rank 0 broadcasts the settings, and then the rows as text. Each rank counts its
 * parts as shards, which are broadcast in turn and merged on rank 0. */
#include "command/mpi/ranks.h"

#include "command/cli/counting.h"
#include "command/cli/progress.h"
#include "command/io/descriptor.h"
#include "command/read/data.h"

#include <mpi.h>
#include <string.h>

#define PIECE_BYTES (1 << 20) /* of the input, in one message */
#define BASE 16
#define EXPRESSION_MARK '=' /* starts each cell of an irrational input */
#define STOP_TAG 1 /* of the empty message by which a rank that has failed stops the others */

/* The first message. A kind of 0 means that there is no work. */
enum { KIND, ROWS, COLUMNS, PARTS, THREADS, METHOD, KERNEL, HAS_WITHIN, PROJECTIVE, ORDER_WORDS };

static int rank, ranks;
static bool order_sent;
static bool threads_allowed; /* MPI lets every rank start threads that make no call to it */

int cli_ranks_start(int *argc, char ***argv) {
    int provided = MPI_THREAD_SINGLE;
    io_reserve_standard_descriptors();
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    const int funneled = provided >= MPI_THREAD_FUNNELED;
    int everywhere = 0;
    MPI_Allreduce(&funneled, &everywhere, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
    threads_allowed = everywhere;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    return rank;
}

uint32_t cli_ranks(void) {
    return (uint32_t)ranks;
}

bool cli_ranks_allow_threads(void) {
    return threads_allowed;
}

static void share_order(uint32_t order[ORDER_WORDS]) {
    MPI_Bcast(order, ORDER_WORDS, MPI_UINT32_T, 0, MPI_COMM_WORLD);
    order_sent = true;
}

void cli_ranks_stop(void) {
    if (!order_sent) {
        share_order((uint32_t[ORDER_WORDS]){0});
    }
    MPI_Finalize();
}

/* Tells every rank of a failure on any, and gives the lowest rank that has it. */
static tsw_status agree(tsw_status status, int *failed) {
    const int mine[2] = {(int)status, rank};
    int worst[2] = {0};
    MPI_Allreduce(mine, worst, 1, MPI_2INT, MPI_MAXLOC, MPI_COMM_WORLD);
    *failed = worst[1];
    return (tsw_status)worst[0];
}

/* Gives every rank the bytes of rank `root`, unless some rank has failed. */
static tsw_status share_bytes(tsi_array *bytes, int root, tsw_status status, int *failed) {
    uint64_t count = bytes->count;
    MPI_Bcast(&count, 1, MPI_UINT64_T, root, MPI_COMM_WORLD);
    if (status == TSW_OK &&
        (count > INT32_MAX || !tsi_array_reserve(bytes, (size_t)count + 1, 1))) {
        status = TSW_ERR_MEMORY;
    }
    status = agree(status, failed);
    if (status == TSW_OK) {
        bytes->count = (size_t)count;
        MPI_Bcast(bytes->items, (int)count, MPI_CHAR, root, MPI_COMM_WORLD);
    }
    return status;
}

/* --- The input, as fractions or expressions in text, each with its terminator --- */

static tsw_status pack_fraction(tsi_array *bytes, mpq_srcptr value) {
    const size_t size =
        mpz_sizeinbase(mpq_numref(value), BASE) + mpz_sizeinbase(mpq_denref(value), BASE) + 3;
    if (!tsi_array_reserve(bytes, bytes->count + size, 1)) {
        return TSW_ERR_MEMORY;
    }
    bytes->count += strlen(mpq_get_str((char *)bytes->items + bytes->count, BASE, value)) + 1;
    return TSW_OK;
}

static tsw_status pack_cell(tsi_array *bytes, const tsw_input *input, uint32_t row, uint32_t column,
                            mpq_ptr value) {
    if (tsw_input_rational(input)) {
        const tsw_status status = tsw_input_value_q(value, input, row, column);
        return status == TSW_OK ? pack_fraction(bytes, value) : status;
    }
    char *text = NULL;
    tsw_status status = tsw_input_value_str(&text, input, row, column, TSW_ALL_DIGITS);
    if (status == TSW_OK && !(tsi_array_append(bytes, &(char){EXPRESSION_MARK}, 1, 1) &&
                              tsi_array_append(bytes, text, strlen(text) + 1, 1))) {
        status = TSW_ERR_MEMORY;
    }
    tsw_free(text);
    return status;
}

static tsw_status pack(tsi_array *bytes, const tsw_input *input, uint32_t *row, mpq_ptr value) {
    for (; *row < tsw_input_rows(input) && bytes->count < PIECE_BYTES; ++*row) {
        for (uint32_t i = 0; i < tsw_input_columns(input); i++) {
            const tsw_status status = pack_cell(bytes, input, *row, i, value);
            if (status != TSW_OK) {
                return status;
            }
        }
    }
    return TSW_OK;
}

static tsw_status unpack(tsw_input *input, const tsi_array *bytes, uint32_t columns) {
    mpq_t value[FMT_MAX_NUMBERS];
    mpq_srcptr row[FMT_MAX_NUMBERS];
    for (size_t i = 0; i < FMT_MAX_NUMBERS; i++) {
        mpq_init(value[i]);
        row[i] = value[i];
    }
    tsw_status status = TSW_OK;
    const char *text = bytes->items;
    for (size_t at = 0; at < bytes->count && status == TSW_OK;) {
        const bool spelt = text[at] == EXPRESSION_MARK;
        const char *cells[FMT_MAX_NUMBERS];
        for (uint32_t i = 0; i < columns; i++, at += strlen(text + at) + 1) {
            cells[i] = text + at + 1;
            if (!spelt) {
                (void)mpq_set_str(value[i], text + at, BASE);
            }
        }
        status = spelt ? tsw_input_add_str(input, cells, 1, columns)
                       : tsw_input_add_q(input, row, 1, columns);
    }
    for (size_t i = 0; i < FMT_MAX_NUMBERS; i++) {
        mpq_clear(value[i]);
    }
    return status;
}

/* Rank 0 has `original` and the others fill in `copy`. An empty piece is the last. */
static tsw_status share_rows(tsw_input *copy, const tsw_input *original, uint32_t columns,
                             tsw_status status, int *failed) {
    tsi_array bytes = {0};
    mpq_t value;
    mpq_init(value);
    for (uint32_t row = 0;;) {
        bytes.count = 0;
        if (original && status == TSW_OK) {
            status = pack(&bytes, original, &row, value);
        }
        status = share_bytes(&bytes, 0, status, failed);
        if (status != TSW_OK || bytes.count == 0) {
            break;
        }
        if (!original) {
            status = unpack(copy, &bytes, columns);
        }
    }
    mpq_clear(value);
    tsi_array_clear(&bytes);
    return status;
}

/* --- The work --- */

typedef struct share {
    uint32_t done, parts; /* of this rank */
} share;

static bool is_told_to_stop(void) {
    int waiting = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, STOP_TAG, MPI_COMM_WORLD, &waiting, MPI_STATUS_IGNORE);
    return waiting;
}

/* The library calls this on the main thread, which alone may use MPI. */
static bool show_progress(void *context, double done) {
    const share *s = context;
    cli_progress((s->done + done) / s->parts);
    return !is_told_to_stop();
}

/* Every rank calls this when its own work has ended. One that has failed tells the others, which
 * cancel theirs. Each then receives those messages, as MPI must not end with one under way. A rank
 * that was only cancelled returns TSW_OK, so that the failure itself is what gets reported. */
static tsw_status end_work(tsw_status status) {
    const int failed = status != TSW_OK && status != TSW_ERR_CANCELLED;
    /* NOLINTNEXTLINE(clang-analyzer-optin.mpi.MPI-Checker): it does not know MPI_Request_free */
    for (int other = 0; failed && other < ranks; other++) {
        MPI_Request request;
        MPI_Isend(NULL, 0, MPI_CHAR, other, STOP_TAG, MPI_COMM_WORLD, &request);
        MPI_Request_free(&request);
    }
    int failures = 0;
    MPI_Allreduce(&failed, &failures, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    for (int i = 0; i < failures; i++) {
        MPI_Recv(NULL, 0, MPI_CHAR, MPI_ANY_SOURCE, STOP_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
    return failed ? status : TSW_OK;
}

/* Appends this rank's shards, each with its terminator. */
static tsw_status count_share(tsi_array *shards, const tsw_input *input, const tsw_input *within,
                              const uint32_t *order) {
    share s = {0, (order[PARTS] + (uint32_t)(ranks - 1 - rank)) / (uint32_t)ranks};
    tsw_options *options = NULL;
    tsw_status status = tsw_options_new(&options);
    if (status == TSW_OK) {
        status = tsw_options_set_threads(options, order[THREADS]);
    }
    if (status == TSW_OK) {
        status = tsw_options_set_method(options, (tsw_method)order[METHOD]);
    }
    if (status == TSW_OK) {
        status = tsw_options_set_kernel(options, (tsw_kernel)order[KERNEL]);
    }
    if (status == TSW_OK) {
        status = tsw_options_set_progress(options, show_progress, &s);
    }
    for (; s.done < s.parts && status == TSW_OK && (s.done == 0 || !is_told_to_stop()); s.done++) {
        char *shard = NULL;
        status =
            tsw_options_set_part(options, (uint32_t)rank + s.done * (uint32_t)ranks, order[PARTS]);
        if (status == TSW_OK) {
            status = cli_shard_input(&shard, input, within, options);
        }
        if (status == TSW_OK && !tsi_array_append(shards, shard, strlen(shard) + 1, 1)) {
            status = TSW_ERR_MEMORY;
        }
        tsw_free(shard);
    }
    tsw_options_free(options);
    return status;
}

static tsw_status add_shards(tsw_merge *merge, const tsi_array *shards) {
    const char *text = shards->items;
    tsw_status status = TSW_OK;
    for (size_t at = 0; text != NULL && at < shards->count && status == TSW_OK;
         at += strlen(text + at) + 1) {
        status = tsw_merge_add(merge, text + at, strlen(text + at));
    }
    return status;
}

/* `merge` is NULL on all ranks but 0. Shards are short, so each rank simply shows its own to all.
 */
static tsw_status count_and_gather(tsw_merge *merge, int *failed, const tsw_input *input,
                                   const tsw_input *within, const uint32_t *order) {
    tsi_array mine = {0};
    tsi_array theirs = {0};
    tsw_status status = end_work(count_share(&mine, input, within, order));
    tsw_status merged = TSW_OK;
    for (int root = 0; root < ranks; root++) {
        tsi_array *shards = root == rank ? &mine : &theirs;
        status = share_bytes(shards, root, status, failed);
        if (status != TSW_OK) {
            break;
        }
        if (merge && merged == TSW_OK) {
            merged = add_shards(merge, shards);
        }
    }
    tsi_array_clear(&mine);
    tsi_array_clear(&theirs);
    return status != TSW_OK ? status : merged;
}

tsw_status cli_ranks_count(tsw_merge *merge, int *failed, const tsw_input *input,
                           const tsw_input *within, const cli_ranks_plan *plan) {
    uint32_t order[ORDER_WORDS] = {[KIND] = tsw_input_kind(input),
                                   [ROWS] = tsw_input_rows(input),
                                   [COLUMNS] = tsw_input_columns(input),
                                   [PARTS] = plan->parts,
                                   [THREADS] = plan->threads,
                                   [METHOD] = plan->method,
                                   [KERNEL] = plan->kernel,
                                   [HAS_WITHIN] = within != NULL,
                                   [PROJECTIVE] = tsw_input_projective(input)};
    share_order(order);
    tsw_status status = order[KIND] == TSW_NGON ? agree(TSW_OK, failed)
                                                : share_rows(NULL, input, 0, TSW_OK, failed);
    if (status == TSW_OK && within != NULL) {
        status = share_rows(NULL, within, 0, TSW_OK, failed);
    }
    return status == TSW_OK ? count_and_gather(merge, failed, input, within, order) : status;
}

void cli_ranks_serve(void) {
    uint32_t order[ORDER_WORDS] = {0};
    share_order(order);
    if (order[KIND] == 0) {
        return;
    }
    tsw_input *input = NULL;
    int failed = 0;
    tsw_status status = TSW_OK;
    if (order[KIND] == TSW_NGON) {
        status = agree(tsw_input_new_ngon(&input, order[ROWS]), &failed);
    } else {
        status = tsw_input_new(&input, (tsw_kind)order[KIND]);
        if (status == TSW_OK && order[PROJECTIVE]) {
            status = tsw_input_set_projective(input);
        }
        status = share_rows(input, NULL, order[COLUMNS], status, &failed);
    }
    tsw_input *within = NULL;
    if (status == TSW_OK && order[HAS_WITHIN]) {
        status = tsw_input_new(&within, TSW_PLANES);
        status = share_rows(within, NULL, order[COLUMNS], status, &failed);
    }
    if (status == TSW_OK) {
        count_and_gather(NULL, &failed, input, within, order);
    }
    tsw_input_free(within);
    tsw_input_free(input);
}
