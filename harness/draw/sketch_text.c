/* A sketch as text: "TITLE|x y x y" for its points, and then ";STYLE|TITLE|x y x y" for each layer.
 */
#include "datasets/io/decimal.h"
#include "harness/draw/sketch.h"

#include <math.h>

static const char *const styles[] = {[SKETCH_LINES] = "lines",
                                     [SKETCH_BOLD] = "bold",
                                     [SKETCH_ARROWS] = "arrows",
                                     [SKETCH_MARKS] = "marks"};

static const char *coordinates(arena *memory, const nearlab_point *points, size_t count) {
    words all = {0};
    for (size_t i = 0; i < 2 * count; i++)
        *APPEND(memory, all.items, all.count) =
            decimal_text(memory, i % 2 ? points[i / 2].y : points[i / 2].x);
    return words_join(memory, &all, " ");
}

const char *sketch_encode(arena *memory, const sketch *picture) {
    const char *text = arena_format(memory, "%s|%s", picture->set_title,
                                    coordinates(memory, picture->set->points, picture->set->count));
    for (const struct sketch_layer *layer = picture->layers;
         layer < picture->layers + picture->layer_count; layer++)
        text = arena_format(memory, "%s;%s|%s|%s", text, styles[layer->style], layer->title,
                            coordinates(memory, layer->ends, layer->count));
    return text;
}

static bool read_part(arena *memory, span text, const char **title, nearlab_point **points,
                      size_t *count) {
    const span name = span_take(&text, '|');
    *title = arena_copy(memory, name.start, name.length);
    while (text.length > 0) {
        nearlab_point *p = APPEND(memory, *points, *count);
        if (!decimal_read(span_take(&text, ' '), &p->x) ||
            !decimal_read(span_take(&text, ' '), &p->y) || !isfinite(p->x) || !isfinite(p->y))
            return false;
    }
    return true;
}

bool sketch_decode(const char *text, sketch *picture) {
    *picture = (sketch){0};
    point_set *set = arena_allocate(&picture->memory, 1, sizeof *set);
    picture->set = set;
    span rest = span_of(text);
    bool is_sound = rest.length > 0 && read_part(&picture->memory, span_take(&rest, ';'),
                                                 &picture->set_title, &set->points, &set->count);
    while (is_sound && rest.length > 0) {
        span part = span_take(&rest, ';');
        const span name = span_take(&part, '|');
        sketch_style style = SKETCH_LINES;
        while (style < SKETCH_MARKS && !span_is(name, styles[style]))
            style++;
        sketch_layer(picture, style, "");
        struct sketch_layer *layer = &picture->layers[picture->layer_count - 1];
        is_sound = read_part(&picture->memory, part, &layer->title, &layer->ends, &layer->count) &&
                   layer->count % 2 == 0;
    }
    if (!is_sound)
        arena_release(&picture->memory);
    return is_sound;
}
