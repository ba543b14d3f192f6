/* Estimates of how far a border strays from a shortcut. They only order the work. The distance to a
 * segment is convex, so no point of a box is farther than all four corners. */
#include "algos/simplify/borders.h"

#include <math.h>

typedef struct search {
    const nl_borders *borders;
    nl_point start, along; /* the second is scaled */
    double length_squared;
    nl_index first, end;
    nl_farthest best; /* squared, until the end */
} search;

static search search_along(const nl_borders *b, nl_index from, nl_index to) {
    const nl_point start = b->at[from],
                   along = {(b->at[to].x - start.x) * b->scale, (b->at[to].y - start.y) * b->scale};
    return (search){.borders = b,
                    .start = start,
                    .along = along,
                    .length_squared = along.x * along.x + along.y * along.y};
}

NL_INLINE double squared_distance(const search *s, nl_point p) {
    const double x = (p.x - s->start.x) * s->borders->scale,
                 y = (p.y - s->start.y) * s->borders->scale;
    const double share =
        nl_min(nl_max((x * s->along.x + y * s->along.y) / s->length_squared, 0), 1);
    const double dx = x - share * s->along.x, dy = y - share * s->along.y;
    return dx * dx + dy * dy;
}

static void scan(search *s, size_t first, size_t end) {
    for (size_t i = first > s->first ? first : s->first; i < end && i < s->end; i++) {
        const double squared = squared_distance(s, s->borders->at[i]);
        if (squared > s->best.distance)
            s->best = (nl_farthest){squared, (nl_index)i};
    }
}

static double bound_of(const search *s, size_t node) {
    double bound = 0;
    for (int corner = 0; corner < 4; corner++)
        bound = nl_max(bound, squared_distance(s, nl_box_corner(s->borders->boxes[node], corner)));
    return bound;
}

static void visit(search *s, size_t node, size_t first, size_t length) {
    if (first >= s->end || first + length <= s->first)
        return;
    if (length <= NL_BORDER_BLOCK) {
        scan(s, first, first + length);
        return;
    }
    const double bounds[] = {bound_of(s, 2 * node), bound_of(s, 2 * node + 1)};
    for (size_t i = 0, child = bounds[1] > bounds[0]; i < 2; i++, child = !child)
        if (bounds[child] > s->best.distance)
            visit(s, 2 * node + child, first + child * length / 2, length / 2);
}

nl_farthest nl_farthest_between(const nl_borders *b, nl_index from, nl_index to) {
    const nl_span span = nl_span_between(b, from, to);
    search s = search_along(b, from, to);
    s.best.place = span.first[span.first[0] == span.end[0]];
    for (int i = 0; i < 2; i++) {
        s.first = span.first[i];
        s.end = span.end[i];
        if (s.end - s.first < NL_WORTH_BOXES)
            scan(&s, s.first, s.end);
        else
            visit(&s, 1, 0, (size_t)b->leaves * NL_BORDER_BLOCK);
    }
    return (nl_farthest){sqrt(s.best.distance), s.best.place};
}

double nl_deviation(const nl_borders *b, nl_index place, nl_index from, nl_index to) {
    const search s = search_along(b, from, to);
    return sqrt(nl_max(squared_distance(&s, b->at[place]), 0));
}
