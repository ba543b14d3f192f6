/* Searches: the structure that is built, a request that is put to it, and one query of that. */
#ifndef ALGOS_NEIGHBOURS_SEARCH_TASK_H
#define ALGOS_NEIGHBOURS_SEARCH_TASK_H

#include "algos/core/algorithm.h"
#include "algos/core/sort.h"
#include "algos/spatial/box.h"

enum { NL_NAME_ROOM = 128 };

typedef struct nl_query_request nl_query_request;

/* Answers one query by estimates alone, and so needs no job. Returns the size of the answer, which
 * it lists unless the request has `counts`; or NL_NOT_PLAIN. */
#define NL_NOT_PLAIN SIZE_MAX
enum { NL_MOST_PLAINLY_NEAREST = 96, NL_MOST_PLAINLY_FOUND = 1024 };
typedef struct nl_plain_answer {
    nl_index index[NL_MOST_PLAINLY_FOUND];
    nl_point at[NL_MOST_PLAINLY_NEAREST]; /* only of the k nearest */
} nl_plain_answer;
typedef size_t nl_plain_solver(const void *structure, const nl_query_request *request, nl_isa isa,
                               nl_plain_answer *found);

struct nearlab_search {
    nl_memory *memory;                                      /* it holds this struct too */
    char algorithm[NL_NAME_ROOM], arithmetic[NL_NAME_ROOM]; /* that is empty for the default */
    const nearlab_predicates *predicates;
    nl_metric metric;
    nl_point extent[2]; /* the corners of its points' box, if the arithmetic has asked for that */
    size_t extent_corners;
    bool is_dynamic;  /* its points have ids, which may be any numbers */
    nl_point *points; /* null if it is dynamic, or the algorithm is nearest_only */
    nl_index count;
    size_t dimension;              /* 0 unless it is one of algos/space/, which has no `points` */
    const double *periods;         /* of such a one; may be null */
    void *structure;               /* the algorithm's own */
    nl_plain_solver *find_plainly; /* null unless it takes any finite query as it is */
};

typedef struct nl_search_request {
    const nl_point *points;
    nl_index count;
    nearlab_search *search; /* to be completed, in its own memory */
} nl_search_request;

typedef nearlab_status nl_search_solver(nl_job *job, const nl_search_request *request);
static const nl_task nl_search_task = {.key = "search", .name = "a search", .takes_metrics = true};

typedef enum nl_query_kind { NL_NEAREST, NL_WITHIN, NL_IN_BOX } nl_query_kind;

/* The arrays of nearlab_knn_arrays: k entries for each query. */
typedef struct nl_knn_table {
    nl_index *indexes;
    double *distances; /* may be null */
    size_t k;
    size_t filled;
} nl_knn_table;

struct nl_query_request {
    nl_query_kind kind;
    const nl_point *queries;
    const nearlab_cloud *cloud; /* in their place, for a search of algos/space/ */
    nl_index count;
    const nearlab_search *search;
    bool each_point; /* the queries are the search's points, and each leaves itself out */
    size_t k;
    double radius;    /* it limits the k nearest too */
    bool all_ties;    /* beyond the k, those that are as near as the last */
    bool is_open;     /* of the k nearest, those at exactly the radius are left out */
    bool is_by_index; /* the order of an answer, which is otherwise by distance */
    bool only_later;  /* with that and `each_point`: a method may leave out the lower indexes */
    nl_box box;
    uint32_t *counts; /* if not null, they are the whole answer */
    nearlab_pair_receiver *receive;
    void *context;
    nl_knn_table *table;      /* null unless the receiver fills it */
    const volatile int *stop; /* may be null */
};

typedef nearlab_status nl_knn_solver(nl_job *job, const nl_query_request *request);
typedef nl_knn_solver nl_within_solver, nl_box_solver;
static const nl_task nl_knn_task = {.key = "knn", .name = "knn", .takes_metrics = true};
static const nl_task nl_within_task = {
    .key = "within", .name = "within", .needs = NL_BIT(NL_IN_RADIUS), .takes_metrics = true};
static const nl_task nl_box_task = {.key = "box", .name = "box"};

/* One thread's current query. */
typedef struct nl_query {
    _Alignas(64) const nl_query_request *request;
    nl_kernel *kernel;
    nl_memory *memory;
    nl_entry point; /* the index is the one to leave out */
    nl_entry *found;
    size_t count, capacity;
    bool out_of_memory;
    bool is_deferred; /* it has no answer yet, as it would take too long this way */
    /* The algorithm's own, from query to query; null at first. */
    void *memo;
    const void *last_cell;
    double last_estimate; /* of the distance to the nearest point there; 0 if that is unknown */
} nl_query;

/* Leaves the query's answer in `found`, in order, or just its size in `count`. */
typedef void nl_query_solver(const void *structure, nl_query *query);

enum { NL_GROUP_SIZE = 32, NL_GROUP_MOST_FOUND = 48 };

/* Queries that are close together. */
typedef struct nl_query_group {
    _Alignas(64) const nl_point *at;
    const nl_index *number; /* within the batch */
    nl_index count;
    nl_index first_of_batch;
    nl_box box;

    uint32_t answered; /* a bit for each query */
    nl_index found_count[NL_GROUP_SIZE];
    nl_index found[NL_GROUP_SIZE][NL_GROUP_MOST_FOUND];
} nl_query_group;

/* Thousands of queries for the one nearest point that are close together. */
typedef struct nl_query_part {
    const nl_point *at;
    const nl_index *number;     /* within the batch */
    nl_index count, most_count; /* of any part of the batch */
    nl_box box;

    nl_index *nearest; /* the answer goes to nearest[number * stride] */
    size_t stride;
    const uint16_t *open; /* those that it has not answered */
    nl_index open_count;
} nl_query_part;

typedef struct nl_query_method {
    nl_query_solver *find;
    const void *structure;
    /* Shortens a list of the nearest to k, with their ties if the request wants them, and to its
     * radius. It is null if the algorithm is nearest_only. */
    void (*cut)(nl_query *query, size_t k);
    /* The rest may be null. This one answers what it can of a group, and leaves the others to
     * `find`. With it, queries are taken in spatial order. */
    void (*find_group)(const void *structure, nl_query *query, nl_query_group *group);
    /* The same for a part, which is cut into groups if this returns false. */
    bool (*find_part)(const void *structure, nl_query *query, nl_query_part *part);
    /* Turns the method into one that defers nothing, given a sample of a batch's deferred queries.
     */
    nearlab_status (*reconsider)(nl_job *job, nl_query *probe, const nl_point *sample,
                                 size_t sample_size, size_t deferred,
                                 struct nl_query_method *method);
} nl_query_method;

NL_INLINE void nl_query_add(nl_query *q, nl_entry entry) {
    nl_entry *room = NL_LIKELY(q->count < q->capacity)
                         ? q->found
                         : nl_grow(q->memory, q->found, q->count, &q->capacity, sizeof entry);
    q->out_of_memory |= !room;
    if (room) {
        q->found = room;
        room[q->count++] = entry;
    }
}

/* The places in `found` are lost. */
void nl_sort_found_by_index(nl_query *query);
/* The same, if their indexes stand side by side where the first entries would. */
void nl_sort_found_indexes(nl_query *query);

/* Makes the structure the search's, with everything that the job's memory holds, and a copy of the
 * points. */
nearlab_status nl_keep_search(nl_job *job, const nl_search_request *request, void *structure);

/* Answers the queries in batches, on the job's threads, and passes the answers on in order. */
nearlab_status nl_answer_queries(nl_job *job, const nl_query_request *request,
                                 nl_query_method method);

#define NL_SEARCH_SOLVERS(build, answer)                                                           \
    NL_SOLVES(search, build), NL_SOLVES(knn, answer), NL_SOLVES(within, answer),                   \
        NL_SOLVES(box, answer)

#endif
