#include "harness/oracle/line_interval.h"

static void for_points(line_interval *s, void (*act)(rational_point *)) {
    act(&s->origin);
    act(&s->direction);
    act(&s->p);
    act(&s->q);
}

void interval_init(line_interval *s) {
    for_points(s, rational_init);
    mpq_inits(s->ends[0], s->ends[1], s->slope, s->offset, s->term, NULL);
}

void interval_clear(line_interval *s) {
    for_points(s, rational_clear);
    mpq_clears(s->ends[0], s->ends[1], s->slope, s->offset, s->term, NULL);
}

void interval_on_line(line_interval *s, nearlab_point a, nearlab_point b) {
    rational_set(&s->origin, a);
    rational_set(&s->direction, b);
    for (int axis = 0; axis < 2; axis++)
        mpq_sub(s->direction.at[axis], s->direction.at[axis], s->origin.at[axis]);
    s->has_end[0] = s->has_end[1] = s->is_void = false;
}

void interval_on_bisector(line_interval *s, nearlab_point a, nearlab_point b) {
    interval_on_line(s, a, b);
    for (int axis = 0; axis < 2; axis++) {
        mpq_div_2exp(s->term, s->direction.at[axis], 1);
        mpq_add(s->origin.at[axis], s->origin.at[axis], s->term);
    }
    mpq_swap(s->direction.at[0], s->direction.at[1]);
    mpq_neg(s->direction.at[0], s->direction.at[0]);
}

/* Keeps the t with slope * t <= offset. */
static bool keep(line_interval *s) {
    const int sign = mpq_sgn(s->slope), end = sign > 0;
    s->is_void |= sign == 0 && mpq_sgn(s->offset) < 0;
    if (sign == 0)
        return false;
    mpq_div(s->term, s->offset, s->slope);
    if (s->has_end[end] &&
        (end ? mpq_cmp(s->term, s->ends[end]) >= 0 : mpq_cmp(s->term, s->ends[end]) <= 0))
        return false;
    mpq_swap(s->term, s->ends[end]);
    s->has_end[end] = true;
    return end;
}

/* That is: (other - own) . (x - their middle) <= 0. */
bool interval_keep_nearer(line_interval *s, nearlab_point own, nearlab_point other) {
    rational_set(&s->p, own);
    rational_set(&s->q, other);
    mpq_set_ui(s->slope, 0, 1);
    mpq_set_ui(s->offset, 0, 1);
    for (int axis = 0; axis < 2; axis++) {
        mpq_add(s->term, s->p.at[axis], s->q.at[axis]);
        mpq_div_2exp(s->term, s->term, 1);
        mpq_sub(s->term, s->term, s->origin.at[axis]);
        mpq_sub(s->q.at[axis], s->q.at[axis], s->p.at[axis]);
        mpq_mul(s->term, s->term, s->q.at[axis]);
        mpq_add(s->offset, s->offset, s->term);
        mpq_mul(s->term, s->direction.at[axis], s->q.at[axis]);
        mpq_add(s->slope, s->slope, s->term);
    }
    return keep(s);
}

void interval_keep_in_box(line_interval *s, nearlab_box box) {
    for (int side = 0; side < 4; side++) {
        rational_set(&s->p, side < 2 ? box.high : box.low);
        mpq_set(s->slope, s->direction.at[side % 2]);
        mpq_sub(s->offset, s->p.at[side % 2], s->origin.at[side % 2]);
        if (side >= 2) {
            mpq_neg(s->slope, s->slope);
            mpq_neg(s->offset, s->offset);
        }
        keep(s);
    }
}

bool interval_is_empty(const line_interval *s) {
    return s->is_void || (s->has_end[0] && s->has_end[1] && mpq_cmp(s->ends[0], s->ends[1]) > 0);
}

void interval_end(const line_interval *s, int end, rational_point *p) {
    for (int axis = 0; axis < 2; axis++) {
        mpq_mul(p->at[axis], s->ends[end], s->direction.at[axis]);
        mpq_add(p->at[axis], p->at[axis], s->origin.at[axis]);
    }
}
