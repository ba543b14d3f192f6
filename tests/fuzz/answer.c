/* The answers that `verify` reads, and the oracle on whatever they hold. */
#include "datasets/generators/generator.h"
#include "harness/answers/answers.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/problems.h"

static void try_input(arena *memory, input file) {
    const point_set points = generate(memory, generator_named("lattice"), 7, 1);
    program_error error;
    if (!input_as_text(memory, &file, NULL, &error))
        return;
    for (size_t t = 0; task_at(t)->predicate.target.predicate == 0; t++) {
        const problem question = problem_of_points(memory, task_at(t), points);
        answer reply = answer_allocate(memory, &question, false);
        if (!answer_read(&question, &file, &reply, &error))
            continue;
        answer_accept(&question, &reply);
        const verdict ruling = ruling_on(&question, &reply);
        insist(!ruling.wrong == !ruling.first_wrong[0]);
    }
}
