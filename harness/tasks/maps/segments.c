/* The tasks on segments. A row of `crossings` is a pair of them, with one point. A row of
 * `envelope` is one of them, with two. */
#include "algos/core/sort.h"
#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "harness/tasks/maps/maps.h"

#include <math.h>
#include <stdlib.h>

static int keep_crossings(void *reply, const nearlab_crossing *crossings, size_t count) {
    for (const nearlab_crossing *c = crossings; c < crossings + count; c++) {
        answer_add_rows(reply, 2, &(nearlab_pair){c->a, c->b}, 1);
        answer_add_points(reply, &c->at, 1);
    }
    return 0;
}

static nearlab_status solve_crossings(const task *kind, const problem *question,
                                      const nearlab_options *options, answer *reply) {
    const map *m = question->map;
    reply->rows = reply->point_count = 0;
    return nearlab_find_crossings(m->vertices.points, m->vertices.count, m->edges, m->edge_count,
                                  question->skips_equal ? NEARLAB_SKIP_EQUAL : 0, options,
                                  keep_crossings, reply);
}

static verdict judge_crossings(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    nearlab_crossing *rows = arena_allocate(&memory, reply->rows, sizeof *rows);
    for (size_t i = 0; i < reply->rows; i++)
        rows[i] =
            (nearlab_crossing){reply->indexes[2 * i], reply->indexes[2 * i + 1], reply->points[i]};
    const verdict ruling =
        oracle_crossings(question->map, question->skips_equal, rows, reply->rows);
    arena_release(&memory);
    return ruling;
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return plugin->crossings;
}

static void report_crossing(const nearlab_call *call, nearlab_index a, nearlab_index b) {
    answer_add_rows(((const timed_call *)call)->context, 2,
                    &(nearlab_pair){a < b ? a : b, a < b ? b : a}, 1);
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    ((timed_call *)call)->context = reply;
    call->report_crossing = report_crossing;
    reply->rows = 0;
    return plugin->crossings(call, question->map->edges, question->map->edge_count);
}

static int keep_place(void *at, const nearlab_crossing *crossings, size_t count) {
    *(nearlab_point *)at = crossings->at;
    return 0;
}

/* A pair that does not cross gets NaN. */
static void tidy(const problem *question, answer *reply) {
    const map *m = question->map;
    const nearlab_options brute = {.size = sizeof brute, .algorithm = "brute"};
    nearlab_pair *pairs = (nearlab_pair *)reply->indexes;
    qsort(pairs, reply->rows, sizeof *pairs, nl_compare_pairs);
    reply->point_count = 0;
    for (size_t i = 0; i < reply->rows; i++) {
        nearlab_point at = {(double)NAN, (double)NAN};
        if (pairs[i].b < m->edge_count) {
            const nearlab_pair s = m->edges[pairs[i].a], t = m->edges[pairs[i].b];
            const nearlab_point *v = m->vertices.points, ends[] = {v[s.a], v[s.b], v[t.a], v[t.b]};
            nearlab_find_crossings(ends, 4, (const nearlab_pair[]){{0, 1}, {2, 3}}, 2, 0, &brute,
                                   keep_place, &at);
        }
        answer_add_points(reply, &at, 1);
    }
}

static void write_crossings(const task *kind, const problem *question, const answer *reply,
                            output *file) {
    const map *m = question->map;
    const char **ids = question->style.feature_ids[0];
    const bool names_features = question->style.names_features;
    fprintf(file->stream, "%s%s%s\n", kind->columns, names_features ? ",a_feature,b_feature" : "",
            ids ? ",a_id,b_id" : "");
    for (size_t row = 0; row < reply->rows; row++) {
        arena memory = {0};
        const nearlab_index *pair = reply->indexes + 2 * row;
        const nearlab_index a = map_feature_at(m, m->edges[pair[0]].a),
                            b = map_feature_at(m, m->edges[pair[1]].a);
        fprintf(file->stream, "%u,%u,%s,%s", pair[0], pair[1],
                decimal_text(&memory, reply->points[row].x),
                decimal_text(&memory, reply->points[row].y));
        if (names_features)
            fprintf(file->stream, ",%u,%u", a, b);
        if (ids)
            fprintf(file->stream, ",%s,%s", csv_field_of(&memory, ids[a]),
                    csv_field_of(&memory, ids[b]));
        fputc('\n', file->stream);
        arena_release(&memory);
    }
}

static void draw_crossings(const problem *question, const answer *reply, sketch *picture) {
    draw_map(question->map, picture, "segments");
    sketch_layer(picture, SKETCH_MARKS, "crossings");
    for (size_t i = 0; i < reply->point_count; i++)
        sketch_mark(picture, reply->points[i]);
}

const task crossings_task = {
    .name = "crossings",
    .id = NL_TASK_CROSSINGS,
    .columns = "a,b,x,y",
    .width = 2,
    ON_MAPS,
    .complete = complete_segments,
    .solve = solve_crossings,
    .judge = judge_crossings,
    .is_offered = is_offered,
    .delegate = delegate,
    .tidy = tidy,
    .write = write_crossings,
    .draw = draw_crossings,
};

static int keep_pieces(void *reply, const nearlab_piece *pieces, size_t count) {
    for (const nearlab_piece *p = pieces; p < pieces + count; p++) {
        answer_add_rows(reply, 1, &p->segment, 1);
        answer_add_points(reply, (const nearlab_point[]){p->from, p->to}, 2);
    }
    return 0;
}

static nearlab_status solve_envelope(const task *kind, const problem *question,
                                     const nearlab_options *options, answer *reply) {
    const map *m = question->map;
    reply->rows = reply->point_count = 0;
    return nearlab_envelope(m->vertices.points, m->vertices.count, m->edges, m->edge_count, options,
                            keep_pieces, reply);
}

static verdict judge_envelope(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    nearlab_piece *rows = arena_allocate(&memory, reply->rows, sizeof *rows);
    for (size_t i = 0; i < reply->rows; i++)
        rows[i] =
            (nearlab_piece){reply->indexes[i], reply->points[2 * i], reply->points[2 * i + 1]};
    const verdict ruling = oracle_envelope(question->map, rows, reply->rows);
    arena_release(&memory);
    return ruling;
}

static void write_envelope(const task *kind, const problem *question, const answer *reply,
                           output *file) {
    const map *m = question->map;
    feature_writer w = features_begin(file->stream, m->crs);
    for (size_t i = 0; i < reply->rows; i++) {
        feature_begin(&w);
        feature_number(&w, "segment", reply->indexes[i]);
        if (m->path_count > 0)
            name_feature(&w, question, 0, map_feature_at(m, m->edges[reply->indexes[i]].a));
        feature_line(&w, reply->points + 2 * i, 2);
    }
    features_end(&w);
}

static void draw_envelope(const problem *question, const answer *reply, sketch *picture) {
    draw_map(question->map, picture, "segments");
    sketch_layer(picture, SKETCH_BOLD, "the lower envelope");
    for (size_t i = 0; i < reply->rows; i++)
        sketch_segment(picture, reply->points[2 * i], reply->points[2 * i + 1]);
}

const task envelope_task = {
    .name = "envelope",
    .id = NL_TASK_ENVELOPE,
    .width = 1,
    ON_MAPS,
    .complete = complete_segments,
    .solve = solve_envelope,
    .judge = judge_envelope,
    .write = write_envelope,
    .draw = draw_envelope,
};
