#include "harness/oracle/segments.h"

#include <math.h>

segment segment_between(nearlab_point a, nearlab_point b, const void *owner) {
    return compare_by_xy(a, b) <= 0 ? (segment){a, b, owner} : (segment){b, a, owner};
}

nearlab_box box_of_segment(const segment *s) {
    return (nearlab_box){{s->a.x, fmin(s->a.y, s->b.y)}, {s->b.x, fmax(s->a.y, s->b.y)}};
}

nearlab_box box_joined(nearlab_box a, nearlab_box b) {
    return (nearlab_box){{fmin(a.low.x, b.low.x), fmin(a.low.y, b.low.y)},
                         {fmax(a.high.x, b.high.x), fmax(a.high.y, b.high.y)}};
}

bool boxes_meet(nearlab_box a, nearlab_box b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

int compare_around(exact *scratch, nearlab_point centre, nearlab_point a, nearlab_point b) {
    const bool a_is_left = compare_by_xy(a, centre) < 0, b_is_left = compare_by_xy(b, centre) < 0;
    return a_is_left != b_is_left ? a_is_left - b_is_left : -exact_orient(scratch, centre, a, b);
}

bool is_on_segment(exact *scratch, nearlab_point p, const segment *s) {
    return !compare_by_xy(p, s->a) || !compare_by_xy(p, s->b) || is_inside_segment(scratch, p, s);
}

bool is_inside_segment(exact *scratch, nearlab_point p, const segment *s) {
    return compare_by_xy(s->a, p) < 0 && compare_by_xy(p, s->b) < 0 &&
           boxes_meet(box_of_segment(s), (nearlab_box){p, p}) &&
           exact_orient(scratch, s->a, s->b, p) == 0;
}

static bool straddles(exact *scratch, const segment *s, const segment *line) {
    return exact_orient(scratch, line->a, line->b, s->a) *
               exact_orient(scratch, line->a, line->b, s->b) <
           0;
}

bool segments_share_an_end(const segment *s, const segment *t) {
    return !compare_by_xy(s->a, t->a) || !compare_by_xy(s->a, t->b) || !compare_by_xy(s->b, t->a) ||
           !compare_by_xy(s->b, t->b);
}

bool segments_cross(exact *scratch, const segment *s, const segment *t) {
    return !segments_share_an_end(s, t) && straddles(scratch, s, t) && straddles(scratch, t, s);
}
