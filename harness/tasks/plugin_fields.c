#include "harness/tasks/plugin_fields.h"

#include "harness/tasks/neighbours/searches.h"

#include <math.h>

static plugin_call *behind(const nearlab_call *call) {
    return ((const plugin_call *)call)->self;
}

static double number_of(const nearlab_call *call, const char *setting) {
    return call->setting(call, setting).numbers[0];
}

static nearlab_status by_ann(const nearlab_call *call) {
    return behind(call)->algorithm->ann(call, behind(call)->reply->rows);
}

static nearlab_status by_delaunay(const nearlab_call *call) {
    answer *reply = behind(call)->reply;
    const nearlab_status status =
        behind(call)->algorithm->delaunay(call, reply->rows, &reply->count);
    return reply->count > reply->capacity ? NEARLAB_INCONSISTENT : status;
}

typedef nearlab_status batch_predicate(const nearlab_call *call, int *signs);

static batch_predicate *predicate_of(const nearlab_algorithm *algorithm, const task *kind) {
    batch_predicate *const offered[NL_PREDICATE_COUNT] = {[NL_ORIENT] = algorithm->orient,
                                                          [NL_INCIRCLE] = algorithm->incircle,
                                                          [NL_CLOSER] = algorithm->closer};
    return kind->predicate.target.formula ? NULL : offered[kind->predicate.target.predicate];
}

static nearlab_status by_predicate(const nearlab_call *call) {
    const plugin_call *own = behind(call);
    own->reply->count = call->count / points_per_row(own->question->task);
    return predicate_of(own->algorithm, own->question->task)(call, own->reply->rows);
}

/* Where each point asks, the point itself is taken out. */
static void report_list(const nearlab_call *call, size_t query, const nearlab_index *neighbours,
                        size_t count) {
    const plugin_call *own = behind(call);
    const size_t most = own->most_neighbours ? own->most_neighbours : count;
    nearlab_pair *pairs = answer_append(own->reply, NULL, count);
    size_t kept = 0;
    for (size_t i = 0; i < count && kept < most; i++)
        if (own->question->inputs[1].is_given || neighbours[i] != query)
            pairs[kept++] = (nearlab_pair){(nearlab_index)query, neighbours[i]};
    own->reply->count -= count - kept;
}

static nearlab_status by_knn(const nearlab_call *call) {
    plugin_call *own = behind(call);
    own->call.report = report_list;
    own->most_neighbours = (size_t)fmin(number_of(call, "k"), NEARLAB_MAX_POINTS);
    own->reply->is_ranked = true;
    return own->algorithm->knn(call, own->most_neighbours + !own->question->inputs[1].is_given);
}

static nearlab_status by_within(const nearlab_call *call) {
    behind(call)->call.report = report_list;
    return behind(call)->algorithm->within(call, number_of(call, "r"));
}

static nearlab_status by_simplify(const nearlab_call *call) {
    const plugin_call *own = behind(call);
    const map *m = map_of(own->question);
    const nearlab_map given = {m->vertices.points, m->vertices.count, m->edges,
                               m->edge_count,      m->kept.points,    m->kept.count};
    return own->algorithm->simplify(call, &given, number_of(call, "tolerance"), own->reply->rows);
}

static nearlab_status by_updates(const nearlab_call *call) {
    const plugin_call *own = behind(call);
    return own->algorithm->updates(call, own->question->inputs[2].indexes, own->reply->rows);
}

static void report_crossing(const nearlab_call *call, nearlab_index a, nearlab_index b) {
    answer_append(behind(call)->reply, &(nearlab_crossing){a, b, {(double)NAN, (double)NAN}}, 1);
}

static nearlab_status by_crossings(const nearlab_call *call) {
    plugin_call *own = behind(call);
    own->call.report_crossing = report_crossing;
    return own->algorithm->crossings(call, map_of(own->question)->edges,
                                     map_of(own->question)->edge_count);
}

static void report_location(const nearlab_call *call, nearlab_location location) {
    location.is_on_boundary = location.is_on_boundary != 0;
    answer_append(behind(call)->reply, &location, 1);
}

static nearlab_status by_locate(const nearlab_call *call) {
    plugin_call *own = behind(call);
    const nearlab_polygons polygons = polygons_of(map_of(own->question));
    own->call.report_location = report_location;
    return own->algorithm->locate(call, &polygons);
}

nearlab_solver *solver_by_field(const nearlab_algorithm *algorithm, const task *kind) {
    const problem question = problem_for(kind);
    const metric_space space = space_of(&question);
    if (wants_all_ties(&question) || space.periods || space.dimension != 2 ||
        !is_same(algorithm->metric ? algorithm->metric : metric_name(EUCLIDEAN),
                 metric_name(space.kind)))
        return NULL;
    if (takes_operands(kind))
        return predicate_of(algorithm, kind) ? by_predicate : NULL;
    const struct {
        const char *task;
        bool is_there;
        nearlab_solver *solver;
    } fields[] = {
        {"ann", algorithm->ann, by_ann},
        {"delaunay", algorithm->delaunay, by_delaunay},
        {"knn", algorithm->knn && isinf(value_of(&question, &radius_setting)->numbers[0]), by_knn},
        {"within", algorithm->within, by_within},
        {"simplify", algorithm->simplify, by_simplify},
        {"updates", algorithm->updates, by_updates},
        {"crossings", algorithm->crossings, by_crossings},
        {"locate", algorithm->locate, by_locate}};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (fields[i].is_there && is_same(fields[i].task, task_without_settings(kind)->name))
            return fields[i].solver;
    return NULL;
}

bool is_task_for_any_program(const task *kind) {
    return span_is_among(span_of(task_without_settings(kind)->name),
                         "ann delaunay knn within within-count box closest hull diameter mst");
}
