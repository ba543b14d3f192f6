/* One task per predicate: its sign on each call's operands. */
#include "harness/tasks/signs/signs.h"

#include "algos/api/signs.h"
#include "algos/signs/task.h"
#include "harness/oracle/exact.h"

static size_t call_count(const problem *question) {
    return points_of(question)->count / points_per_row(question->task);
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    reply->count = call_count(question);
    return nl_signs(question->task->predicate, points_of(question)->points, reply->count, options,
                    reply->rows, NULL);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    const task *kind = question->task;
    const int *signs = reply->rows;
    verdict result = {0};
    if (reply->count != call_count(question)) {
        verdict_wrong(&result, "there are %zu signs for %zu calls", reply->count,
                      call_count(question));
        return result;
    }
    exact scratch;
    exact_init(&scratch);
    for (size_t i = 0; i < reply->count; i++) {
        const int sign = exact_sign(&scratch, nl_predicates[kind->predicate].name,
                                    points_of(question)->points + i * points_per_row(kind));
        if (signs[i] != sign)
            verdict_wrong_row(&result, i, "call %zu gave %d, and the exact sign is %d", i, signs[i],
                              sign);
    }
    exact_clear(&scratch);
    return result;
}

static unsigned needs(const task *kind) {
    return NL_BIT(kind->predicate);
}

static const task any_predicate = {
    .purpose = FOR_SIGNS,
    .summary = "a predicate's sign; each of `nearlab list` has such a command",
    .details =
        "Prints sign: 1, 0 or -1 for each call. A row of the file is one call, with x and y of "
        "each\n"
        "operand in turn, under the header ax,ay,bx,by and so on. In a file of points, each\n"
        "call takes the next few.",
    .example = "nearlab orient calls.csv --arith double --verify",
    .inputs = {{"operands", INPUT_OPERANDS}},
    .answer = {.row_size = sizeof(int), .columns = {{"sign", COLUMN_SIGN}}, .room = call_count},
    .method = &nl_signs_task,
    .solve = solve,
    .judge = judge,
    .needs = needs,
};

const task *sign_task(nl_predicate predicate) {
    static task all[NL_PREDICATE_COUNT];
    task *own = &all[predicate];
    if (!own->name) {
        *own = any_predicate;
        own->name = nl_predicates[predicate].name;
        own->predicate = predicate;
    }
    return own;
}
