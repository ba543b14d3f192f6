/* The tasks on maps against the oracle. Two bytes make a vertex of a small lattice, which may start
 * a ring, a hole, a member, a feature or the second map. The first byte chooses the lattice's place
 * and scale. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/lattice.h"
#include "tests/support/problems.h"

static void read_maps(arena *memory, span bytes, map maps[2]) {
    enum { HOLE = 1, SHELL, FEATURE, NEXT_MAP, MEMBER };
    map *m = maps;
    nearlab_index first = 0, member = 0;
    bool is_hole = false;
    for (size_t i = 1; i + 1 < bytes.length; i += 2) {
        const unsigned place = (unsigned char)bytes.start[i],
                       next = (unsigned char)bytes.start[i + 1];
        *APPEND(memory, m->vertices.points, m->vertices.count) =
            placed(bytes.start[0], place & 15, place >> 4);
        if ((next == 0 || next > MEMBER) && i + 3 < bytes.length)
            continue;
        map_end_path(memory, m, first, true, span_of(""));
        m->rings[m->ring_count - 1].is_hole = is_hole;
        m->paths[m->path_count - 1].member = member;
        member += next == MEMBER;
        is_hole = next == HOLE;
        m->feature_count += next == FEATURE;
        m = next == NEXT_MAP ? &maps[1] : m;
        first = (nearlab_index)m->vertices.count;
    }
}

static void try_input(arena *memory, input file) {
    static const task *const tasks[] = {&crossings_task,  &envelope_task,    &locate_task,
                                        &intersect_task,  &triangulate_task, &guards_task,
                                        &visibility_task, &kernel_task};
    if (file.bytes.length == 0 || file.bytes.length > 80)
        return;
    map maps[2] = {{.feature_count = 1}, {.feature_count = 1}};
    read_maps(memory, file.bytes, maps);
    const nearlab_point eye = placed(file.bytes.start[0], 7, 7);
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        const task *kind = tasks[t];
        problem question = problem_with(kind, map_input(&maps[0]),
                                        kind == &locate_task ? points_input(maps[1].vertices)
                                                             : map_input(&maps[1]));
        SET_TO(&question, "from", eye.x, eye.y);
        SET_TO(&question, "skip-equal", file.bytes.start[0] >> 4 & 1);
        put_setting(&question, "fill", (setting_value){.whole = file.bytes.start[0] >> 6 & 1});
        answer reply = answer_allocate(memory, &question, false);
        const char *other = t == 0 || t == 3 ? "sweep" : t == 2 ? "segment-tree" : NULL;
        nearlab_options options = {.size = sizeof options,
                                   .algorithm = file.bytes.start[0] & 32 ? other : NULL,
                                   .arithmetic = "mpfr:bits=2"};
        solve_into(&question, &options, &reply);
        options.arithmetic = NULL;
        const nearlab_status status = solve_into(&question, &options, &reply);
        insist(status == NEARLAB_OK ? ruling_on(&question, &reply).wrong == 0
                                    : status == NEARLAB_BAD_ARGUMENT && t >= 4);
    }
}
