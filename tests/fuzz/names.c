/* What users type: a chain, an algorithm or a task with its parameters, a rule and a command. An
 * arithmetic or an algorithm that is accepted also has to run. */
#include "harness/contestants/program.h"
#include "harness/report/gate/rules.h"
#include "harness/tasks/registry.h"
#include "tests/fuzz/fuzz.h"

static void try_options(const char *algorithm, const char *arithmetic) {
    const nearlab_point points[] = {{0, 0}, {3, 1}, {1, 4}, {6, 5}, {0, 0}};
    nearlab_index nearest[COUNT_OF(points)];
    nearlab_error error;
    const nearlab_options options = {sizeof options, algorithm, arithmetic, .error = &error};
    insist(nearlab_ann(points, COUNT_OF(points), &options, nearest, NULL) == NEARLAB_OK ||
           error.message[0]);
}

static void try_input(arena *memory, input file) {
    const char *text = arena_copy(memory, file.bytes.start, file.bytes.length);
    try_options(text, NULL);
    try_options("delaunay-dc", text);
    program_error error = {0};
    const task *kind;
    insist(task_find(text, &kind, &error) || error.message[0]);
    gate_rules rules = {.usual = default_thresholds()};
    if (rules_add(memory, &rules, text, &error))
        rules_apply(&rules, &(cell){"ann", "fast", "adaptive", "uniform", "avx2"});
    program_add(text, "", "fuzz", &error); /* which runs nothing */
}
