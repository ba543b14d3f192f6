/* Chains: arithmetics that are put together at run time from stages, as in "ozaki+interval+mpz". */
#ifndef PREDICATES_CHAIN_H
#define PREDICATES_CHAIN_H

#include "predicates/state.h"

typedef struct nl_stage_info {
    nl_arithmetic alone; /* as an arithmetic of one stage */
    nl_stage *sign;
    bool is_filter; /* it may pass a call on, so it cannot be the last */
} nl_stage_info;

/* For listing; null past the end. */
const nl_stage_info *nl_stage_at(size_t position);

/* The length of the first stage's name and parameter in a chain's text. */
size_t nl_first_stage_length(const char *text);

/* A caller's predicates, as nearlab_options has them. Either may be null. */
typedef struct nl_own_predicates {
    const nearlab_predicates *stage;
    const nearlab_named_predicate *named;
} nl_own_predicates;

/* Null if they lack that predicate, or it has no name. */
nearlab_predicate *nl_own_function(nl_own_predicates own, const char *name);

/* Fills the setup from the text, which becomes the arithmetic's name. False,
 * with the cause in `error`, if the chain makes no sense. */
bool nl_parse_chain(const char *text, nl_own_predicates own, nl_setup *setup, nearlab_error *error);

bool nl_chain_has(const nl_setup *setup, nl_stage *stage);

#endif
