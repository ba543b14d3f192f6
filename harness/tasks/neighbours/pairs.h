/* What the tasks share whose rows are pairs of points, or of a query and a point. */
#ifndef HARNESS_TASKS_NEIGHBOURS_PAIRS_H
#define HARNESS_TASKS_NEIGHBOURS_PAIRS_H

#include "harness/model/cells.h"

#define PAIR_COLUMNS                                                                               \
    {"a", COLUMN_POINT, offsetof(nearlab_pair, a)},                                                \
        {"b", COLUMN_POINT, offsetof(nearlab_pair, b)}, {                                          \
        "distance", COLUMN_DISTANCE                                                                \
    }

static inline pair_list pairs_of(const answer *reply) {
    return (pair_list){reply->rows, reply->distances, reply->count};
}

static inline bool wants_all_ties(const problem *question) {
    return value_of(question, &ties_setting)->whole;
}

/* Where a receiver puts its pairs. */
typedef struct delivery {
    const problem *question;
    answer *reply;
} delivery;

/* Adds them to the answer with their distances, and lets it drain. */
nearlab_pair_receiver deliver_pairs;

/* For `arrange`: puts the lower index of each pair first. */
void order_ends(const problem *question, answer *reply);
/* By exact length; with `by_query`, by their first index before that. */
void sort_by_length(const problem *question, answer *reply, bool by_query, const char *note);

void draw_pairs(const problem *question, const answer *reply, sketch *picture, sketch_style style,
                const char *title);

#endif
