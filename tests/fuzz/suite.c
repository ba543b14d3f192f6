/* Suite files, as far as a plan. Plug-ins and data files are left out, as they would be opened. */
#include "harness/measure/plan.h"
#include "tests/fuzz/fuzz.h"

static void try_input(arena *memory, input file) {
    suite experiment;
    plan work;
    fault trouble;
    if (!input_as_text(memory, &file, NULL, &trouble) ||
        !suite_parse(memory, &file, &experiment, &trouble))
        return;
    experiment.plugins = "";
    const section overrides = {.values[SETTING_DATASET] = "uniform"};
    if (plan_make(memory, &experiment, &overrides, &(read_options){0}, &work, &trouble))
        insist(work.count > 0);
}
