#include "harness/tasks/rim.h"

#include "predicates/constructions/metric_distance.h"
#include "predicates/metrics/stages.h"

double rim_widened(double radius) {
    return nl_surely_above(radius);
}

static void move_row(answer *reply, size_t from, size_t to) {
    nearlab_pair *pairs = (nearlab_pair *)reply->indexes;
    pairs[to] = pairs[from];
    reply->distances[to] = reply->distances[from];
}

void rim_keep_exact(const problem *question, answer *reply, size_t first) {
    const nl_metric space = library_metric(&question->space);
    const double radius = question->radius;
    size_t kept = first;
    for (size_t i = first; i < reply->rows; i++) {
        const nearlab_index *ends = reply->indexes + 2 * i;
        if (rim_widened(reply->distances[i]) <= radius ||
            nl_metric_sign(&space, NL_IN_RADIUS,
                           (const nl_point[]){askers_of(question)->points[ends[0]],
                                              question->set.points[ends[1]],
                                              {radius, 0}}) >= 0)
            move_row(reply, i, kept++);
        else
            reply->left_at_rim += reply->distances[i] <= radius;
    }
    reply->rows = kept;
}

void rim_keep_printed(const problem *question, answer *reply, double radius) {
    size_t kept = 0;
    for (size_t i = 0; i < reply->rows; i++)
        if (in_unit(question, reply->distances[i]) <= radius)
            move_row(reply, i, kept++);
    reply->rows = kept;
}
