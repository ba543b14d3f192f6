/* The lower envelope: a row is a nearlab_piece. */
#include "algos/segments/task.h"
#include "harness/oracle/places.h"
#include "harness/tasks/maps/maps.h"

/* Field by field, so that the padding, which is hashed, stays zero. */
static int keep_pieces(void *reply, const nearlab_piece *pieces, size_t count) {
    nearlab_piece *rows = answer_append(reply, NULL, count);
    for (size_t i = 0; i < count; i++) {
        rows[i].segment = pieces[i].segment;
        rows[i].from = pieces[i].from;
        rows[i].to = pieces[i].to;
    }
    return 0;
}

static nearlab_status solve(const problem *question, const nearlab_options *options,
                            answer *reply) {
    const map *m = map_of(question);
    return nearlab_envelope(m->vertices.points, m->vertices.count, m->edges, m->edge_count, options,
                            keep_pieces, reply);
}

static verdict judge(const problem *question, const answer *reply, leniency allowed) {
    return oracle_envelope(map_of(question), reply->rows, reply->count, allowed);
}

static int compare_pieces(const void *left, const void *right, void *context) {
    const nearlab_piece *p = left, *q = right;
    return compare_by_xy((nearlab_point){p->from.x, p->to.x}, (nearlab_point){q->from.x, q->to.x});
}

static void arrange_left_to_right(const problem *question, answer *reply) {
    nearlab_piece *rows = reply->rows;
    for (nearlab_piece *p = rows; p < rows + reply->count; p++) {
        const nearlab_point from = p->from;
        if (from.x > p->to.x) {
            p->from = p->to;
            p->to = from;
        }
    }
    answer_sort(reply, compare_pieces, NULL, OTHER_ORDER);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_piece *rows = reply->rows;
    sketch_map(picture, map_of(question), "segments");
    sketch_layer(picture, SKETCH_BOLD, "the lower envelope");
    for (size_t i = 0; i < reply->count; i++)
        sketch_segment(picture, rows[i].from, rows[i].to);
}

#define COORDINATE(name, field)                                                                    \
    { name, COLUMN_REAL, offsetof(nearlab_piece, field), .is_geometry = true }

const task envelope_task = {
    .name = "envelope",
    .purpose = FOR_MAPS,
    .summary = "what is seen of some segments from below",
    .details = "Prints GeoJSON: the pieces of the lower envelope of a map's or a .poly file's "
               "segments, from\n"
               "left to right. Vertical segments have no part in it.",
    .example = "nearlab envelope profiles.geojson --plot envelope.png",
    .inputs = {{"segments", INPUT_SEGMENTS}},
    .answer = {.form = FORM_FEATURES,
               .row_size = sizeof(nearlab_piece),
               .columns = {{"segment", COLUMN_SEGMENT, offsetof(nearlab_piece, segment)},
                           {"feature", COLUMN_FEATURE_OF_SEGMENT, offsetof(nearlab_piece, segment),
                            .id_name = "id"},
                           COORDINATE("x0", from.x),
                           COORDINATE("y0", from.y),
                           COORDINATE("x1", to.x),
                           COORDINATE("y1", to.y)},
               .room = one_row,
               .grows = true},
    .method = &nl_envelope_task,
    .solve = solve,
    .judge = judge,
    .draw = draw,
    .derive = derive_segments_of_points,
    .arrange = arrange_left_to_right,
};
