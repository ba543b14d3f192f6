/* Maps in GeoJSON or in a table: read, searched, simplified, checked, written and read again. */
#include "datasets/io/output.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/problems.h"

static void try_input(arena *memory, input file) {
    map m, again;
    program_error error;
    const map_options options = {.skips_invalid = file.bytes.length % 2};
    if (gdal_recognises(file.bytes) || !map_parse_any(memory, file, options, &m, &error))
        return;
    map_ids(memory, &m, "name");
    const problem data = problem_of(map_input(&m));
    const problem located = task_problem(memory, &locate_task, &data);
    answer places = answer_allocate(memory, &located, false);
    insist(solve_into(&located, &(nearlab_options){.size = sizeof(nearlab_options)}, &places) ==
               NEARLAB_OK &&
           ruling_on(&located, &places).wrong == 0);
    const problem question = task_problem(memory, &simplify_task, &data);
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    insist(contestant_solve(&(contestant){.task = &simplify_task}, &question, false, &reply,
                            &measured) == NEARLAB_OK);
    insist(ruling_on(&question, &reply).wrong == 0);
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    map_write(&m, indexes_in(reply), 1, stream);
    fclose(stream);
    insist(map_parse_any(memory, (input){"written", {text, length}}, options, &again, &error));
    free(text);
}
