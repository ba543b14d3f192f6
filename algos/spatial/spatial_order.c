#include "algos/spatial/spatial_order.h"

#include "algos/core/random.h"

enum { LEAF_POINTS = 8, ROUNDS = 32 };

static void leave_alone(void *context, const nl_worker *worker, nl_part *part) {
}

bool nl_sort_spatially(nl_job *job, const nl_point *points, nl_index count, nl_partition *sorted) {
    *sorted = (nl_partition){.leaf_size = LEAF_POINTS, .leaf = leave_alone};
    nl_part whole;
    return nl_partition_init(sorted, &job->memory, count) &&
           nl_partition_conquer(job, points, count, sorted, &whole);
}

/* The last round with chance 1/2, the one before with 1/4, and so on. */
static int draw_round(uint64_t *random) {
    return 31 - __builtin_clz(nl_random_below(random, UINT32_MAX) | 1);
}

nl_index *nl_order_in_rounds(nl_job *job, const nl_sites *sites) {
    nl_index *order = nl_allocate(&job->memory, sites->count, sizeof *order),
             next[ROUNDS + 1] = {0};
    nl_partition sorted;
    if (!order || sites->count == 0)
        return order;
    if (!nl_sort_spatially(job, sites->at + 1, sites->count, &sorted))
        return NULL;
    uint64_t rehearsal = 1, random = 1;
    for (nl_index i = 0; i < sites->count; i++)
        next[draw_round(&rehearsal) + 1]++;
    for (int round = 0; round < ROUNDS; round++)
        next[round + 1] += next[round];
    for (nl_index i = 1; i <= sites->count; i++)
        order[next[draw_round(&random)]++] = 1 + sorted.label[i];
    nl_free(&job->memory, sorted.at);
    nl_free(&job->memory, sorted.label);
    return order;
}

bool nl_sort_sites_spatially(nl_job *job, nl_sites *sites, nl_index *site_of, size_t count) {
    nl_partition sorted;
    nl_index *renumbered = nl_allocate(&job->memory, sites->count + 1, sizeof *renumbered);
    if (!renumbered || !nl_sort_spatially(job, sites->at + 1, sites->count, &sorted))
        return false;
    for (nl_index site = 1; site <= sites->count; site++) {
        renumbered[1 + sorted.label[site]] = site;
        sorted.label[site] = sites->label[1 + sorted.label[site]];
    }
    for (size_t i = 0; i < count; i++)
        site_of[i] = renumbered[site_of[i]];
    nl_free(&job->memory, renumbered);
    nl_free(&job->memory, sites->at);
    nl_free(&job->memory, sites->label);
    *sites = (nl_sites){sorted.at, sorted.label, sites->count, sites->point_count};
    return true;
}
