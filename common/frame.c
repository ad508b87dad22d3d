/* A frame has no flags that could settle a doubt, so each message says how to change the frame. */
#include "common/frame.h"

#include <stdio.h>
#include <stdlib.h>

#define WAY_OUT "rename the columns, or drop their names to have them read in order"

/* R labels a column "" or "i" after the expression that made it, so those are no index here. */
static fmt_candidate candidate_of(const fmt_frame *frame, size_t column) {
    fmt_candidate candidate = {
        .column = column, .label = frame->labels[column], .has_values = true};
    if (*candidate.label) {
        candidate.meaning = fmt_label_meaning(candidate.label);
    }
    const fmt_word word = candidate.meaning.word;
    candidate.is_index =
        !candidate.meaning.weak && (word == FMT_INDEX || word == FMT_ID || word == FMT_NAME);
    return candidate;
}

static void judge_queries(fmt_verdict *verdict, const fmt_candidates *all, const fmt_frame *data) {
    if (data->width > FMT_MAX_NUMBERS ||
        fmt_take_like(&verdict->taken, data->labels, data->width, all)) {
        return;
    }
    const fmt_candidate *displaced = fmt_find_displaced(data->labels, data->width, all);
    if (displaced) {
        verdict->refused = true;
        (void)snprintf(verdict->message, sizeof verdict->message,
                       "the column '%s' stands elsewhere in the data, and not all the others are "
                       "named as they are there; " WAY_OUT,
                       displaced->label);
    }
}

static void drop_indices(fmt_candidates *all, size_t least) {
    size_t kept = 0;
    for (size_t i = 0; i < all->count; i++) {
        if (!all->item[i].is_index || kept + all->count - i <= least) {
            all->item[kept++] = all->item[i];
        }
    }
    all->count = kept;
}

static void judge_rows(fmt_verdict *verdict, fmt_candidates *all, const fmt_row_rule *rule) {
    drop_indices(all, rule->least);
    for (int by_elimination = 0; by_elimination < 2; by_elimination++) {
        const char *form = fmt_take_by_name(&verdict->taken, rule, all, by_elimination);
        if (form && fmt_rival_is_left(&verdict->taken, rule, all)) {
            (void)snprintf(verdict->message, sizeof verdict->message,
                           "the columns for %s are taken by name, and the others are left out",
                           form);
        }
        if (form) {
            return;
        }
    }
    if (all->count < rule->least || all->count > rule->most) {
        return;
    }
    for (; verdict->taken.count < all->count; verdict->taken.count++) {
        verdict->taken.at[verdict->taken.count] = all->item[verdict->taken.count].column;
    }
    const fmt_candidate *misfit = fmt_find_misfit(all);
    const char *doubted = fmt_doubted_form(rule, all);
    verdict->refused = misfit != NULL;
    if (misfit) {
        (void)snprintf(
            verdict->message, sizeof verdict->message,
            "the column '%s' has no place in a row, which is %s; convert it, or " WAY_OUT,
            misfit->label, rule->text);
    } else if (doubted) {
        (void)snprintf(verdict->message, sizeof verdict->message,
                       "the columns are read in their order, as %s, although their names hint at "
                       "another; " WAY_OUT,
                       doubted);
    }
}

tsw_status fmt_judge_frame(fmt_verdict *verdict, const fmt_frame *frame, tsw_kind kind,
                           const fmt_frame *data) {
    *verdict = (fmt_verdict){0};
    fmt_candidates all = {frame->width, calloc(frame->width + 1, sizeof *all.item)};
    if (!all.item) {
        return TSW_ERR_MEMORY;
    }
    for (size_t i = 0; i < frame->width; i++) {
        all.item[i] = candidate_of(frame, i);
    }
    if (data) {
        judge_queries(verdict, &all, data);
    } else {
        judge_rows(verdict, &all, fmt_row_rule_of(kind));
    }
    free(all.item);
    return TSW_OK;
}
