#include "harness/cli/judging.h"

static exit_status run(const arguments *given) {
    return judge_results(given, given->operands.items[0], given->operands.items[1], false);
}

const command compare_command = {
    .name = "compare",
    .operands = "BASE NEW",
    .summary = "the regressions between two results directories",
    .details =
        "Prints the verdict and what it covers, then the changes, worst first. Status 1 if an\n"
        "answer became wrong, a cell vanished or stopped finishing, calls, escalations,\n"
        "instructions or memory rose too far, or a cell became 2.5 times as slow on the same\n"
        "processor. For smaller slowdowns, measure with --instructions, or see `nearlab gate`.",
    .example = "nearlab compare stored today --rule 'dataset=circle max-instructions=5'",
    .least_operands = 2,
    .most_operands = 2,
    .flags = {FLAG_OUTPUT, FLAG_VERDICT_FORMAT, LIMIT_FLAGS, FLAG_RULE, FLAG_GATE_TIME,
              FLAG_STRICT},
    .run = run,
};
