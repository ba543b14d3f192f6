/* One task per predicate: its sign on each call's operands. */
#include "harness/tasks/signs/signs.h"

#include "algos/api/signs.h"
#include "harness/oracle/exact.h"

static size_t call_count(const problem *question) {
    return points_of(question)->count / points_per_row(question->task);
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const task *kind = question->task;
    reply->count = call_count(question);
    return kind->predicate.find_signs(kind, points_of(question)->points, reply->count, options,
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
    arena memory = {0};
    int *right = arena_allocate(&memory, reply->count, sizeof *right);
    kind->predicate.ask_oracle(kind, points_of(question)->points, reply->count, right);
    for (size_t i = 0; i < reply->count; i++)
        if (signs[i] != right[i])
            verdict_wrong_row(&result, i, "call %zu gave %d, and the exact sign is %d", i, signs[i],
                              right[i]);
    arena_release(&memory);
    return result;
}

static nearlab_status find_signs(const task *kind, const nearlab_point *operands, size_t calls,
                                 const nearlab_options *options, int *signs, int *last_stages) {
    return nl_signs(kind->predicate.target.predicate, operands, calls, options, signs, last_stages);
}

static void ask_oracle(const task *kind, const nearlab_point *operands, size_t calls, int *signs) {
    exact scratch;
    exact_init(&scratch);
    for (size_t i = 0; i < calls; i++)
        signs[i] =
            exact_sign(&scratch, kind->predicate.traits->name, operands + i * points_per_row(kind));
    exact_clear(&scratch);
}

static unsigned needs(const task *kind) {
    return NL_BIT(kind->predicate.target.predicate);
}

static const task any_predicate = {
    .purpose = FOR_SIGNS,
    .summary = "a predicate's sign; each of `nearlab list` has such a command",
    .details =
        "Prints sign: 1, 0 or -1 for each call. A row of the file is one call, with the "
        "coordinates\n"
        "of each operand in turn, under a header such as ax,ay,bx,by. In a file of points, each\n"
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
        own->predicate = (predicate_calls){.traits = &nl_predicates[predicate],
                                           .target = {.predicate = predicate},
                                           .find_signs = find_signs,
                                           .ask_oracle = ask_oracle};
    }
    return own;
}
