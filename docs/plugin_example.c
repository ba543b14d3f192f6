/* A plug-in: all pairs in plain doubles.
 *
 *     cc -O2 -shared -fPIC -Iinclude docs/plugin_example.c -o example.so
 *     nearlab check --plugin example.so
 */
#include <nearlab_plugin.h>

static double squared_distance(nearlab_point a, nearlab_point b) {
    const double dx = a.x - b.x, dy = a.y - b.y;
    return dx * dx + dy * dy;
}

static nearlab_index nearest_to(const nearlab_call *call, size_t i) {
    nearlab_index best = NEARLAB_NONE;
    double least = 0;
    for (size_t j = 0; j < call->count; j++) {
        const double squared = squared_distance(call->points[i], call->points[j]);
        if (j != i && (best == NEARLAB_NONE || squared < least)) {
            best = (nearlab_index)j;
            least = squared;
        }
    }
    return best;
}

static nearlab_status all_pairs(const nearlab_call *call, nearlab_index *nearest) {
    /* An algorithm with an index would build it first. */
    call->mark(call, NEARLAB_BUILT);
    for (size_t i = 0; i < call->count; i++)
        nearest[i] = nearest_to(call, i);
    return NEARLAB_OK;
}

NEARLAB_PLUGIN({.name = "example", .summary = "all pairs in plain doubles", .ann = all_pairs});
