#include "harness/oracle/length.h"

#include "harness/oracle/sphere.h"

void ruler_init(ruler *r, metric_space space) {
    r->space = space;
    exact_init(&r->scratch);
}

void ruler_clear(ruler *r) {
    exact_clear(&r->scratch);
}

length length_between(const ruler *r, nearlab_point a, nearlab_point b) {
    a = metric_place(&r->space, a);
    b = metric_place(&r->space, b);
    return (length){.ends = {a, b}, .rough = rough_gap(&r->space, a, (nearlab_box){b, b})};
}

length length_of_radius(const ruler *r, double radius) {
    return (length){.is_radius = true, .radius = radius, .rough = rough_radius(&r->space, radius)};
}

static void set_side(ruler *r, mpf_t side, double u, double v, double low, double high) {
    exact *s = &r->scratch;
    exact_difference(s, side, u, v);
    mpf_abs(side, side);
    if (!r->space.is_periodic)
        return;
    exact_difference(s, s->minor, high, low);
    mpf_sub(s->minor, s->minor, side);
    if (mpf_cmp(s->minor, side) < 0)
        mpf_swap(side, s->minor);
}

static void set_squared(ruler *r, mpf_t squared, const length *l) {
    exact *s = &r->scratch;
    const nearlab_box box = r->space.box;
    if (l->is_radius) {
        exact_squared_distance(s, squared, (nearlab_point){0, 0}, (nearlab_point){l->radius, 0});
        return;
    }
    set_side(r, s->dx, l->ends[0].x, l->ends[1].x, box.low.x, box.high.x);
    set_side(r, s->dy, l->ends[0].y, l->ends[1].y, box.low.y, box.high.y);
    if (r->space.kind == MANHATTAN)
        mpf_add(s->dx, s->dx, s->dy);
    else if (r->space.kind == CHEBYSHEV && mpf_cmp(s->dy, s->dx) > 0)
        mpf_swap(s->dx, s->dy);
    mpf_mul(squared, s->dx, s->dx);
    if (r->space.kind == EUCLIDEAN) {
        mpf_mul(s->term, s->dy, s->dy);
        mpf_add(squared, squared, s->term);
    }
}

int length_compare(ruler *r, const length *first, const length *second) {
    if (is_plainly_greater(first->rough, second->rough))
        return 1;
    if (is_plainly_greater(second->rough, first->rough))
        return -1;
    if (r->space.kind == SPHERE)
        return first->is_radius    ? -sphere_compare_with_radius(second->ends, first->radius)
               : second->is_radius ? sphere_compare_with_radius(first->ends, second->radius)
                                   : sphere_compare(first->ends, second->ends);
    set_squared(r, r->scratch.lift, first);
    set_squared(r, r->scratch.total, second);
    const int order = mpf_cmp(r->scratch.lift, r->scratch.total);
    return (order > 0) - (order < 0);
}

bool length_is_near(ruler *r, const length *exact_length, double distance) {
    if (r->space.kind == SPHERE)
        return sphere_is_near(exact_length->ends, exact_length->rough, distance);
    set_squared(r, r->scratch.total, exact_length);
    return exact_is_near_root(&r->scratch, r->scratch.total, distance);
}

int ruler_sign(ruler *r, const char *predicate, const nearlab_point *p) {
    if (metric_is_plane(&r->space))
        return exact_sign(&r->scratch, predicate, p);
    const length first = length_between(r, p[0], p[1]),
                 second = is_same(predicate, "closer")    ? length_between(r, p[0], p[2])
                          : is_same(predicate, "shorter") ? length_between(r, p[2], p[3])
                                                          : length_of_radius(r, p[2].x);
    return length_compare(r, &second, &first);
}
