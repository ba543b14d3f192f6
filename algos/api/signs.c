#include "algos/api/signs.h"

#include "algos/api/call.h"

nearlab_status nl_signs(nl_predicate predicate, const nl_point *operands, size_t calls,
                        const nearlab_options *options, int *signs, int *last_stages) {
    const nl_signs_request request = {predicate, operands, (nl_index)calls, signs, last_stages};
    nl_call call;
    if (nl_call_begin_needing(&call, &nl_signs_task, NL_BIT(predicate), operands,
                              calls * (size_t)nl_predicates[predicate].operands, options, NULL))
        call.status = ((nl_signs_solver *)call.solver)(&call.job, &request);
    return nl_call_end(&call);
}

nearlab_status nl_formula_signs(const nl_point *operands, size_t count,
                                const nearlab_options *options, const nl_formula_request *request) {
    nl_call call;
    if (nl_call_begin_needing(&call, &nl_formula_task, nl_formula_task.needs, operands, count,
                              options, NULL))
        call.status = ((nl_formula_solver *)call.solver)(&call.job, request);
    return nl_call_end(&call);
}
