/* Suite files, as far as a plan. Plug-ins and data files are left out, as they would be opened. */
#include "datasets/points/read.h"
#include "harness/measure/batches.h"
#include "harness/measure/requests.h"
#include "tests/fuzz/fuzz.h"

static void try_input(arena *memory, input file) {
    suite experiment;
    plan work;
    program_error error;
    if (!input_as_text(memory, &file, NULL, &error) ||
        !suite_parse(memory, &file, &experiment, &error))
        return;
    experiment.plugins = "";
    const section overrides = {.values[KEY_DATASET] = "uniform"};
    if (plan_make(memory, &experiment, &overrides, &(read_options){0}, &work, &error) &&
        plan_add_requests(memory, &experiment, false, true, &work, &error) &&
        plan_form_batches(memory, &work, &error))
        insist(work.batch_count > 0);
}
