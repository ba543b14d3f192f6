#include "harness/oracle/polygons/arrangement.h"

#include <stdlib.h>

typedef struct piece {
    const rational_point *from, *to;
    bool is_odd;
} piece;

typedef struct cutter {
    arena memory;
    exact *scratch;
    const segment *own;
    rational_point *cuts; /* of each segment in turn */
    size_t count;
} cutter;

static rational_point *new_cut(cutter *c) {
    rational_point *cut = APPEND(&c->memory, c->cuts, c->count);
    rational_init(cut);
    return cut;
}

static void cut_by(void *context, const segment *other) {
    cutter *c = context;
    if (segments_cross(c->scratch, c->own, other))
        rational_crossing(new_cut(c), c->own->a, c->own->b, other->a, other->b);
    for (int end = 0; end < 2; end++)
        if (is_inside_segment(c->scratch, end ? other->b : other->a, c->own))
            rational_set(new_cut(c), end ? other->b : other->a);
}

static int compare_pieces(const void *left, const void *right) {
    const piece *p = left, *q = right;
    const int order = rational_compare(p->from, q->from);
    return order ? order : rational_compare(p->to, q->to);
}

void visit_pieces(exact *scratch, segment_tree segments, piece_visitor *visitor, void *context) {
    cutter c = {.scratch = scratch};
    size_t *ends = arena_allocate(&c.memory, segments.count + 1, sizeof *ends), count = 0;
    segment_tree_build(&c.memory, &segments);
    for (size_t s = 0; s < segments.count; ends[++s] = c.count) {
        c.own = &segments.items[s];
        rational_set(new_cut(&c), c.own->a);
        rational_set(new_cut(&c), c.own->b);
        segment_tree_visit_along(&segments, scratch, c.own, cut_by, &c);
        qsort(c.cuts + ends[s], c.count - ends[s], sizeof *c.cuts, rational_compare);
    }
    piece *pieces = arena_allocate(&c.memory, c.count, sizeof *pieces);
    for (size_t s = 0; s < segments.count; s++)
        for (size_t i = ends[s] + 1; i < ends[s + 1]; i++)
            if (rational_compare(&c.cuts[i - 1], &c.cuts[i]) != 0)
                pieces[count++] = (piece){&c.cuts[i - 1], &c.cuts[i], true};
    qsort(pieces, count, sizeof *pieces, compare_pieces);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && compare_pieces(&pieces[i], &pieces[i + 1]) == 0)
            pieces[i + 1].is_odd ^= pieces[i].is_odd;
        else
            visitor(context, pieces[i].from, pieces[i].to, pieces[i].is_odd);
    }
    for (size_t i = 0; i < c.count; i++)
        rational_clear(&c.cuts[i]);
    arena_release(&c.memory);
}
