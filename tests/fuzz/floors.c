/* The nearest segment, the diagram of segments and paths against the oracle. The first byte chooses
 * a small lattice, the next two the start and the goal, and the fourth a radius. Then two bytes
 * make a vertex, which may end a shell, a hole or a wall, or be a lone point. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/lattice.h"
#include "tests/support/problems.h"

enum { HEAD_BYTES = 4 };

static nearlab_point point_at(span bytes, size_t position) {
    const unsigned place = (unsigned char)bytes.start[position];
    return placed(bytes.start[0], place & 15, place >> 4);
}

static void read_floor(arena *memory, span bytes, map *m) {
    enum { SHELL = 1, HOLE, WALL, LONE_POINT };
    nearlab_index first = 0;
    for (size_t i = HEAD_BYTES; i + 1 < bytes.length; i += 2) {
        const unsigned ending = (unsigned char)bytes.start[i + 1];
        if (ending == LONE_POINT) {
            map_add_lone_point(memory, m, point_at(bytes, i));
            continue;
        }
        *APPEND(memory, m->vertices.points, m->vertices.count) = point_at(bytes, i);
        if (ending == 0 || ending > WALL || m->vertices.count - first < (ending == WALL ? 2 : 3))
            continue;
        map_end_path(memory, m, first, ending != WALL, span_of(""));
        if (ending == HOLE && m->ring_count > 1)
            m->rings[m->ring_count - 1].is_hole = true;
        first = (nearlab_index)m->vertices.count;
    }
    m->vertices.count = first;
}

static void try_input(arena *memory, input file) {
    static const task *const tasks[] = {&nearest_task,     &path_task,      &segment_voronoi_task,
                                        &medial_axis_task, &disc_path_task, &path_tree_task};
    if (file.bytes.length < HEAD_BYTES || file.bytes.length > 60)
        return;
    map m = {.feature_count = 1};
    read_floor(memory, file.bytes, &m);
    const char style = file.bytes.start[0];
    nearlab_point ends[] = {point_at(file.bytes, 1), point_at(file.bytes, 2)};
    const double radius =
        fmax(placed((char)(style & 3), 1 + (file.bytes.start[3] & 7), 0).x / 2, DBL_TRUE_MIN);
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        problem question = problem_with(tasks[t], map_input(&m),
                                        points_input((point_set){.points = ends, .count = 2}));
        SET_TO(&question, "from", ends[0].x, ends[0].y);
        SET_TO(&question, "to", ends[1].x, ends[1].y);
        if (tasks[t] != &path_task)
            SET_TO(&question, "r", radius);
        SET_TO(&question, "ties", style >> 4 & 1);
        SET_TO(&question, "inside", style >> 5 & 1);
        if (!problem_prepare(memory, &question, &(program_error){0}))
            continue;
        answer reply = answer_allocate(memory, &question, false);
        nearlab_options options = {.size = sizeof options, .arithmetic = "mpfr:bits=2"};
        solve_into(&question, &options, &reply);
        options.arithmetic = NULL;
        const nearlab_status status = solve_into(&question, &options, &reply);
        insist(status == NEARLAB_OK ? ruling_on(&question, &reply).wrong == 0
                                    : status == NEARLAB_BAD_ARGUMENT && t >= 2);
    }
}
