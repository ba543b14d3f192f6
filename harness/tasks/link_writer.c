#include "harness/tasks/link_writer.h"

#include "datasets/maps/features.h"
#include "harness/support/names.h"
#include "harness/tasks/metric_shapes.h"

static void write_properties(feature_writer *w, const answer_rows *rows, answer_row row,
                             const words *names, const char *const *id_names) {
    for (size_t i = 0; i < 2; i++)
        if (row.indexes[i] == NEARLAB_NONE)
            feature_text(w, names->items[i], NULL);
        else
            feature_number(w, names->items[i], row.indexes[i]);
    feature_real(w, "distance", row.distance);
    for (size_t i = 0; i < 2; i++)
        if (rows->sets[i]->source.ids)
            feature_text(
                w, id_names[i],
                row.indexes[i] == NEARLAB_NONE ? NULL : rows->sets[i]->source.ids[row.indexes[i]]);
}

static void write_geometry(feature_writer *w, const answer_rows *rows, answer_row row) {
    if (row.indexes[1] == NEARLAB_NONE) {
        feature_segments(w, NULL, 0);
        return;
    }
    nearlab_point ends[2], pieces[MOST_LINK_PIECES][2];
    for (size_t i = 0; i < 2; i++)
        ends[i] = rows->sets[i]->points[point_of_row(rows->sets[i], row.indexes[i])];
    const size_t count = link_pieces(&rows->question->space, ends[0], ends[1], pieces);
    feature_segments(w, (const nearlab_point *)pieces, count);
}

void write_links(const answer_rows *rows, FILE *stream) {
    arena memory = {0};
    const words names = words_split(&memory, rows->kind->columns);
    const char *const id_names[] = {id_column_name(&memory, names.items[0]),
                                    id_column_name(&memory, names.items[1])};
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t i = 0; i < rows->count; i++) {
        const answer_row row = answer_row_at(rows, i);
        feature_begin(&w);
        write_properties(&w, rows, row, &names, id_names);
        write_geometry(&w, rows, row);
    }
    features_end(&w);
    arena_release(&memory);
}
