/* The tasks that build an index and then ask it: knn, within and box. */
#include "algos/api/call.h"
#include "datasets/generators/generator.h"
#include "harness/tasks/answer_file.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/metric_shapes.h"
#include "harness/tasks/pairs.h"
#include "harness/tasks/plugin.h"
#include "harness/tasks/rim.h"

#include <math.h>

/* `ann` with all ties is a search for the one nearest. */
static size_t k_of(const task *kind, const problem *question) {
    return kind->id == NL_TASK_KNN && !question->k ? 1 : question->k;
}

static nearlab_status ask(const task *kind, const nearlab_search *search, const problem *question,
                          const nearlab_options *options, answer *reply) {
    const nearlab_point *queries = question->has_queries ? question->queries.points : NULL;
    const size_t count = question->has_queries ? question->queries.count : NEARLAB_EACH_POINT;
    delivery to = {question, reply};
    reply->rows = kind->counts ? askers_of(question)->count : 0;
    if (kind->id == NL_TASK_BOX)
        return nearlab_in_box(search, question->box, options, reply->indexes, &reply->rows);
    if (kind->counts)
        return nearlab_within_count(search, queries, count, question->radius, options,
                                    reply->indexes);
    const double radius = question->watches_rim ? rim_widened(question->radius) : question->radius;
    return kind->id == NL_TASK_KNN
               ? nearlab_knn_within(search, queries, count, k_of(kind, question),
                                    question->is_capped ? radius : HUGE_VAL,
                                    kind->all_ties ? NEARLAB_ALL_TIES : 0, options, deliver_pairs,
                                    &to)
               : nearlab_within(search, queries, count, radius, options, deliver_pairs, &to);
}

static nearlab_status solve(const task *kind, const problem *question, const nearlab_options *given,
                            answer *reply) {
    nearlab_cost building, asking;
    nearlab_options options = *given;
    nearlab_search *search;
    options.cost = &building;
    nearlab_status status =
        nearlab_search_build(question->set.points, question->set.count, &options, &search);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = ask(kind, search, question, &options, reply);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, building, asking);
    }
    if (status == NEARLAB_BAD_POINT && search && given->error) {
        const nearlab_error cause = *given->error;
        *given->error = (nearlab_error){.point = NEARLAB_NONE};
        nl_explain(given->error, "query %u: %s", row_of_point(&question->queries, cause.point),
                   cause.message);
    }
    nearlab_search_free(search);
    return status;
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    const inquiry asked = {&question->set,       question->has_queries ? &question->queries : NULL,
                           k_of(kind, question), question->radius,
                           question->is_capped,  kind->all_ties && kind->id == NL_TASK_KNN,
                           question->space};
    if (kind->id == NL_TASK_BOX)
        return oracle_box(asked.set, question->box, reply->indexes, reply->rows);
    if (kind->counts)
        return oracle_counts(asked, reply->indexes);
    arena memory = {0};
    const verdict ruling = oracle_neighbours(asked, pairs_of(reply),
                                             asked.queries && metric_is_plane(&asked.space)
                                                 ? witness_for(&memory, asked.set)
                                                 : (witness){0});
    arena_release(&memory);
    return ruling;
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return kind->id == NL_TASK_KNN ? plugin->knn && isinf(kind->settings[TASK_R])
                                   : plugin->within != NULL;
}

static void report(const nearlab_call *call, size_t query, const nearlab_index *neighbours,
                   size_t count) {
    const delivery *to = ((const timed_call *)call)->context;
    const size_t k = to->question->k;
    answer_reserve(to->reply, 2, count);
    nearlab_pair *pairs = (nearlab_pair *)to->reply->indexes + to->reply->rows;
    size_t kept = 0;
    for (size_t i = 0; i < count && (!k || kept < k); i++)
        if (to->question->has_queries || neighbours[i] != query)
            pairs[kept++] = (nearlab_pair){(nearlab_index)query, neighbours[i]};
    to->reply->rows += kept;
}

/* Where each point asks, the plug-in is asked for one more, and the point is taken out afterwards.
 */
static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    delivery to = {question, reply};
    ((timed_call *)call)->context = &to;
    call->queries = askers_of(question)->points;
    call->query_count = askers_of(question)->count;
    call->report = report;
    reply->rows = 0;
    return kind->id == NL_TASK_KNN ? plugin->knn(call, question->k + !question->has_queries)
                                   : plugin->within(call, question->radius);
}

static void tidy(const problem *question, answer *reply) {
    fill_distances(question, reply, 0);
}

/* The bounding box or its square, enlarged by 5% as in Birn's report, as far as the metric allows.
 */
static nearlab_box box_of_queries(const task *kind, const problem *question) {
    const nearlab_box around = box_around(&question->set, 0.025);
    nearlab_box box = kind->settings[TASK_SQUARE] > 0 ? square_around(around) : around;
    if (question->space.kind == SPHERE) {
        box.low.y = fmax(box.low.y, -90);
        box.high.y = fmin(box.high.y, 90);
    }
    return question->space.is_periodic ? question->space.box : box;
}

/* Of a Euclidean disc that holds so many, if the points are uniform in their bounding box. */
static double radius_holding(const problem *question, double holding) {
    nearlab_box box = box_around(&question->set, 0);
    const bool is_sphere = question->space.kind == SPHERE;
    if (is_sphere && box.high.x / 2 - box.low.x / 2 > 180)
        box.low.x = -(box.high.x = 180);
    const double share = sqrt(holding / M_PI / fmax(1, (double)question->set.count));
    return 2 * share * sqrt(box.high.x / 2 - box.low.x / 2) * sqrt(box.high.y / 2 - box.low.y / 2) *
           (is_sphere ? NL_METRES_PER_DEGREE : 1);
}

/* The queries are uniform in their box, or in the middle of it. */
static void complete(arena *memory, const task *kind, problem *question) {
    const double *settings = kind->settings;
    const nearlab_box wider = box_of_queries(kind, question);
    const size_t count =
        isnan(settings[TASK_QUERIES]) ? question->set.count : (size_t)settings[TASK_QUERIES];
    question->has_queries = settings[TASK_QUERIES] != 0;
    question->queries = generate(memory, &uniform_generator, count, UINT64_MAX);
    const double spread = fmin(settings[TASK_SPREAD], 1), inset = (1 - spread) / 2;
    for (nearlab_point *p = question->queries.points; p < question->queries.points + count; p++)
        *p = point_in_box(wider, (nearlab_point){inset + spread * p->x, inset + spread * p->y});
    question->k = (size_t)settings[TASK_K];
    question->radius = isnan(settings[TASK_R]) ? radius_holding(question, settings[TASK_HOLDING])
                                               : settings[TASK_R];
    question->is_capped = question->k && !isinf(question->radius);
}

static void choose_middle(arena *memory, const task *kind, problem *question) {
    const nearlab_box box = box_around(&question->set, 0);
    question->box = (nearlab_box){point_in_box(box, (nearlab_point){0.25, 0.25}),
                                  point_in_box(box, (nearlab_point){0.75, 0.75})};
}

static size_t usual_rows(const problem *question) {
    enum { WITHIN_A_RADIUS = 12, MOST = 1 << 24 };
    const size_t each = !question->k                        ? WITHIN_A_RADIUS
                        : question->k < question->set.count ? question->k
                                                            : question->set.count;
    return each * askers_of(question)->count < MOST ? each * askers_of(question)->count : MOST;
}

static void draw_neighbours(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_ARROWS, "from a query to its neighbour");
    picture->zooms = true;
}

static void draw_discs(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_LINES, "the radius");
    for (size_t i = 0; i < reply->rows; i++)
        sketch_disc(picture, &question->space,
                    (nearlab_circle){askers_of(question)->points[i], question->radius});
}

static void draw_box(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_box box = question->box;
    sketch_layer(picture, SKETCH_BOLD, "the box");
    sketch_ring(picture,
                (const nearlab_point[]){
                    box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}},
                4);
}

#define SEARCH .solve = solve, .judge = judge, .write = answer_write, .read = answer_read
#define LISTS                                                                                      \
    SEARCH, .width = 2, .has_distances = true, .streams = true, .usual_rows = usual_rows,          \
            .draw = draw_neighbours
#define QUERY_LISTS                                                                                \
    LISTS, .columns = "index,neighbor,distance", .complete = complete, .is_offered = is_offered,   \
           .delegate = delegate, .tidy = tidy
#define BY_RADIUS                                                                                  \
    .id = NL_TASK_WITHIN, .setting_names = "r holding queries spread " NEIGHBOUR_SETTINGS,         \
    .settings = {[TASK_R] = (double)NAN,                                                           \
                 [TASK_HOLDING] = 10,                                                              \
                 [TASK_QUERIES] = (double)NAN,                                                     \
                 [TASK_SPREAD] = 1}

const task tied_ann_task = {.name = "ann",
                            .id = NL_TASK_KNN,
                            LISTS,
                            .columns = "index,nearest,distance",
                            .setting_names = NEIGHBOUR_SETTINGS};
const task knn_task = {
    .name = "knn",
    .id = NL_TASK_KNN,
    QUERY_LISTS,
    .setting_names = "k r queries square spread " NEIGHBOUR_SETTINGS,
    .settings = {
        [TASK_K] = 1, [TASK_R] = HUGE_VAL, [TASK_QUERIES] = (double)NAN, [TASK_SPREAD] = 1}};
const task within_task = {.name = "within", BY_RADIUS, QUERY_LISTS};
const task within_count_task = {.name = "within-count",
                                BY_RADIUS,
                                SEARCH,
                                .columns = "index,count",
                                .width = 1,
                                .has_row_per_point = true,
                                .rows_per_point = 1,
                                .counts = true,
                                .complete = complete,
                                .draw = draw_discs};
const task box_task = {.name = "box",
                       .id = NL_TASK_BOX,
                       SEARCH,
                       .columns = "index",
                       .width = 1,
                       .rows_per_point = 1,
                       .complete = choose_middle,
                       .draw = draw_box};
