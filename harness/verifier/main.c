/* The tasks' judges as a program of their own, for Python's nearlab.verify. It needs only GMP and
 * MPFR, and if it runs out of memory, Python goes on.
 *
 * Without arguments it prints each task's inputs, settings and columns as JSON, and with a task
 * alone, such as hull:dim=3, those of that. With TASK, a slack
 * and any NAME=VALUE, it reads each of the task's inputs and then the answer from standard input,
 * and prints a line for each fault: its row or -1, a space, and the reason. */
#include "harness/model/cells.h"
#include "harness/tasks/registry.h"

#include <stdlib.h>

/* Every input, and the shapes of the answer. Its arrays follow in this order. */
typedef struct geometry_head {
    uint64_t is_given, points, segments, paths, lone_points, indexes;
} geometry_head;

typedef struct path_item {
    nearlab_index first, count, feature;
    enum { SHELL, HOLE, LINE, SHELL_OF_NEXT_MEMBER } kind;
} path_item;

static struct {
    arena memory;
    const size_t *origins; /* null unless the oracle's rows are not the caller's */
    bool has_printed;
} state;

static void *read_items(size_t count, size_t size) {
    void *items = arena_allocate(&state.memory, count, size);
    if (fread(items, size, count, stdin) != count)
        die(EXIT_CANNOT_FINISH, "the request is cut short");
    return items;
}

static const map *map_from(const geometry_head *head, const point_set *set, const path_item *paths,
                           const nearlab_index *lone_features) {
    map *m = arena_allocate(&state.memory, 1, sizeof *m);
    m->vertices.points = set->points;
    nearlab_index member = 0;
    for (const path_item *path = paths; path < paths + head->paths; path++) {
        m->vertices.count = path->first + path->count;
        m->feature_count = path->feature + 1;
        map_end_path(&state.memory, m, path->first, path->kind != LINE, span_of(""));
        member += path->kind == SHELL_OF_NEXT_MEMBER;
        if (path->count > 0)
            m->paths[m->path_count - 1].member = member;
        if (path->kind == HOLE)
            m->rings[m->ring_count - 1].is_hole = true;
    }
    m->vertices.count = set->count;
    if (head->segments > 0) {
        m->edges = set->source.segments;
        m->edge_count = head->segments;
    }
    size_t feature_count = m->feature_count;
    for (size_t i = 0; i < head->lone_points; i++) {
        m->feature_count = 1 + (size_t)(i < head->indexes ? lone_features[i] : 0);
        feature_count = m->feature_count > feature_count ? m->feature_count : feature_count;
        map_add_lone_point(&state.memory, m, set->source.holes[i]);
    }
    m->feature_count = feature_count;
    return m;
}

static input_value read_input(input_type type, size_t dimension) {
    const geometry_head *head = read_items(1, sizeof *head);
    input_value value = {
        .is_given = head->is_given, .index_count = head->indexes, .path = "the input"};
    value.set = (point_set){.coordinates = read_items(head->points, dimension * sizeof(double)),
                            .count = head->points,
                            .dimension = dimension};
    point_source *source = &value.set.source;
    source->has_segments = type == INPUT_OUTLINE;
    source->segments = read_items(head->segments, sizeof(nearlab_pair));
    source->segment_count = head->segments;
    const path_item *paths = read_items(head->paths, sizeof *paths);
    source->holes = read_items(head->lone_points, sizeof(nearlab_point));
    source->hole_count = head->lone_points;
    const nearlab_index *indexes = read_items(head->indexes, sizeof *indexes);
    value.indexes = type == INPUT_INDEXES ? indexes : NULL;
    value.map =
        is_map_type(type) && value.is_given ? map_from(head, &value.set, paths, indexes) : NULL;
    return value;
}

static const task *task_or_die(const char *name) {
    const task *kind;
    program_error error;
    if (!task_find(name, &kind, &error))
        die_of(&error);
    return kind;
}

static problem read_problem(char **arguments) {
    const task *kind = task_or_die(arguments[0]);
    program_error error;
    setting_list settings = {0};
    for (char **argument = arguments + 2; *argument; argument++) {
        span text = span_of(*argument);
        const task_setting *setting = task_setting_named(kind, span_take(&text, '='));
        setting_value value;
        if (!setting)
            die(EXIT_BAD_INPUT, "%s cannot take %s", kind->name, *argument);
        if (!setting_parse(setting, setting->name, text.start, ',', &value, &error))
            die_of(&error);
        settings_put(&settings, value);
    }
    if (!task_with(&state.memory, kind, &settings, NULL, &kind, &error))
        die_of(&error);
    problem question = problem_for(kind);
    for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++)
        question.inputs[i] = read_input(kind->inputs[i].type, task_dimension(kind));
    nearlab_error cause;
    if ((kind->check_flags && !kind->check_flags(&question, NULL, &error)) ||
        !problem_prepare(&state.memory, &question, &error))
        die_of(&error);
    const nearlab_status status = problem_try(&question, &cause);
    if (status != NEARLAB_OK)
        die(status == NEARLAB_NO_MEMORY ? EXIT_CANNOT_FINISH : EXIT_BAD_INPUT, "%s", cause.message);
    return question;
}

/* A ring's feature is its row. */
static void read_answer(const problem *question, answer *reply) {
    const struct { uint64_t is_ranked, rows, width; } *head = read_items(1, sizeof *head);
    const double *cells = read_items(head->rows * head->width, sizeof *cells);
    const map *shapes = read_input(INPUT_POLYGONS, 2).map;
    answer_begin_foreign(question, reply);
    reply->is_ranked = head->is_ranked;
    for (size_t row = 0, ring = 0; row < head->rows; row++) {
        nearlab_polygons shape = {.vertices = shapes->vertices.points};
        for (; ring < shapes->ring_count && shapes->rings[ring].feature == row; ring++)
            shape.ring_count++;
        shape.rings = shape.ring_count ? shapes->rings + ring - shape.ring_count : NULL;
        program_error error;
        if (!answer_add_given_cells(question, reply, cells + row * head->width, head->width, &shape,
                                    &error))
            die(EXIT_BAD_INPUT, "row %zu of the answer: %s", row, error.message);
    }
}

static void print_fault(size_t row, const char *reason) {
    state.has_printed = true;
    printf("%td %s\n", row == NO_ROW ? -1 : (ptrdiff_t)(state.origins ? state.origins[row] : row),
           reason);
}

static void describe(const task *kind) {
    static const char *const types[] = {
        [INPUT_POINTS] = "points",   [INPUT_OPERANDS] = "operands", [INPUT_OUTLINE] = "outline",
        [INPUT_INDEXES] = "indexes", [INPUT_SEGMENTS] = "segments", [INPUT_POLYGONS] = "polygons",
        [INPUT_MAP] = "map",         [INPUT_FEATURES] = "features"};
    const answer_type *type = &kind->answer;
    printf("{\"name\": \"%s\", \"has_shapes\": %d, \"has_lines\": %d, \"has_row_per_point\": %d, "
           "\"has_vertices\": "
           "%d, \"inputs\": [",
           kind->name, type->has_shapes, type->has_lines, type->columns->is_row_number,
           column_of_type(type, COLUMN_FEATURE_OF_VERTEX) != NULL);
    for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++)
        printf("%s[\"%s\", \"%s\", %d]", i ? ", " : "", kind->inputs[i].name,
               types[kind->inputs[i].type],
               !kind->inputs[i].path || kind->inputs[i].path->is_required);
    printf("], \"settings\": {");
    for (size_t i = 0, listed = 0; i < COUNT_OF(kind->settings) && kind->settings[i]; i++)
        if (kind->settings[i]->role == ROLE_PROBLEM)
            printf("%s\"%s\": %d", listed++ ? ", " : "", kind->settings[i]->name,
                   kind->settings[i]->is_required);
    printf("}, \"columns\": [");
    for (size_t c = 0, listed = 0; c < column_count(type); c++)
        if (!is_derived(&type->columns[c]))
            printf("%s[\"%s\", %d]", listed++ ? ", " : "", type->columns[c].name,
                   is_optional(&type->columns[c]));
    puts("]}");
}

static void judge(char **arguments) {
    const problem question = read_problem(arguments);
    answer reply = answer_allocate(&state.memory, &question, false);
    verdict_listen(print_fault);
    read_answer(&question, &reply);
    answer_accept(&question, &reply);
    /* Of lists by query, the oracle names the query. */
    state.origins = reply.type->columns->input == 0 ? reply.origins : NULL;
    const verdict ruling = answer_judge(&question, &reply, strtod(arguments[1], NULL));
    /* A judge may sum up its faults without telling the listener of each. */
    if (ruling.wrong && !state.has_printed)
        print_fault(NO_ROW, ruling.first_wrong);
}

int main(int count, char **arguments) {
    for (size_t t = 0; count < 2 && task_at(t); t++)
        describe(task_at(t));
    if (count == 2)
        describe(task_or_die(arguments[1]));
    if (count >= 3)
        judge(arguments + 1);
    return fflush(stdout) == 0 ? EXIT_DONE : EXIT_CANNOT_FINISH;
}
