/* GeoJSON maps: read, searched, simplified, checked, written and read again. */
#include "datasets/io/output.h"
#include "harness/tasks/contestant.h"
#include "tests/fuzz/fuzz.h"

static void try_input(arena *memory, input file) {
    map m, again;
    program_error error;
    if (!input_as_text(memory, &file, NULL, &error) || !map_parse(memory, &file, &m, &error))
        return;
    map_ids(memory, &m, "name");
    const problem located =
        task_problem(memory, &locate_task, &(problem){.set = m.vertices, .map = &m});
    answer places = answer_allocate(memory, &locate_task, &located, false);
    insist(locate_task.solve(&locate_task, &located,
                             &(nearlab_options){.size = sizeof(nearlab_options)},
                             &places) == NEARLAB_OK &&
           locate_task.judge(&locate_task, &located, &places).wrong == 0);
    const problem question =
        task_problem(memory, &simplify_task, &(problem){.set = m.vertices, .map = &m});
    answer reply = answer_allocate(memory, &simplify_task, &question, false);
    measurement measured;
    insist(contestant_solve(&(contestant){.task = &simplify_task}, &question, false, &reply,
                            &measured) == NEARLAB_OK);
    insist(simplify_task.judge(&simplify_task, &question, &reply).wrong == 0);
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    map_write(&m, reply.indexes, 1, stream);
    fclose(stream);
    insist(map_parse(memory, &(input){"written", {text, length}}, &again, &error));
    free(text);
}
