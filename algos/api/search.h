/* What the searches and the locator share: they remember how they were built. */
#ifndef ALGOS_API_SEARCH_H
#define ALGOS_API_SEARCH_H

#include "algos/api/call.h"
#include "algos/neighbours/search/task.h"

/* Starts the draft's memory, and notes the options' names. False if one is too long. */
bool nl_draft_search(nearlab_search *draft, const nearlab_options *given);

/* The caller's options, with what the search was built with. It may be null. */
nearlab_options nl_options_of_search(const nearlab_search *search, const nearlab_options *given);

/* Whether the search that the call builds may answer without one: in the plane, for any point. */
static inline bool nl_takes_plain_queries(const nl_call *call) {
    return nl_is_plane(&call->choice.metric) && !call->arithmetic->whole_bits;
}

/* Moves the search and the record of its blocks from the stack into two more of those blocks. */
nearlab_status nl_finish_search(nl_job *job, const nearlab_search *draft, nearlab_search **result);

/* Copies the draft, and gives the copy all its blocks in a memory that outlives the call. False
 * without memory. */
bool nl_keep_draft(const nearlab_search *draft, nearlab_search *kept);

static inline nl_query_request nl_nearest_request(const nearlab_search *search, size_t k,
                                                  double radius, unsigned rules,
                                                  nearlab_pair_receiver *receive, void *context) {
    return (nl_query_request){.kind = NL_NEAREST,
                              .search = search,
                              .k = k,
                              .radius = radius,
                              .all_ties = rules & NEARLAB_ALL_TIES,
                              .is_open = rules & NEARLAB_OPEN_DISC,
                              .receive = receive,
                              .context = context};
}

/* What is wrong with the request, whatever the search's dimension. Null if nothing is. */
const char *nl_check_query(const nl_query_request *request);

/* Puts the request to a planar search. The queries are as in nearlab_knn. */
nearlab_status nl_ask(nl_query_request request, const nearlab_point *queries, size_t count,
                      const nearlab_options *given);

#endif
