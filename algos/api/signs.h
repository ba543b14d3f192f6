#ifndef ALGOS_API_SIGNS_H
#define ALGOS_API_SIGNS_H

#include "algos/signs/task.h"

/* The predicate's sign on each of `calls` consecutive tuples of operands. Unless it is null,
 * `last_stages` gets the position of the stage that decided each. */
nearlab_status nl_signs(nl_predicate predicate, const nl_point *operands, size_t calls,
                        const nearlab_options *options, int *signs, int *last_stages);

/* Runs the request as a call of the library on so many points. */
nearlab_status nl_formula_signs(const nl_point *operands, size_t count,
                                const nearlab_options *options, const nl_formula_request *request);

#endif
