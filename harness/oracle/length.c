#include "harness/oracle/length.h"

#include "harness/oracle/sphere.h"

void ruler_init(ruler *r, metric_space space) {
    r->space = space;
    exact_init(&r->scratch);
}

void ruler_clear(ruler *r) {
    exact_clear(&r->scratch);
}

typedef struct sphere_ends {
    nearlab_point at[2];
} sphere_ends;

static sphere_ends ends_on_sphere(const ruler *r, const length *l) {
    sphere_ends ends = {0};
    for (int end = 0; !l->is_radius && end < 2; end++)
        metric_place(&r->space, l->ends[end], (double *)&ends.at[end]);
    return ends;
}

length length_between(const ruler *r, const double *a, const double *b) {
    length between = {.ends = {a, b}};
    const sphere_ends placed =
        r->space.kind == SPHERE ? ends_on_sphere(r, &between) : (sphere_ends){0};
    if (r->space.kind == SPHERE) {
        a = (const double *)&placed.at[0];
        b = (const double *)&placed.at[1];
    }
    between.rough = rough_gap(&r->space, a, b, b);
    return between;
}

length length_of_radius(const ruler *r, double radius) {
    return (length){.is_radius = true, .radius = radius, .rough = rough_radius(&r->space, radius)};
}

static void set_side(ruler *r, mpf_t side, const length *l, size_t axis) {
    exact *s = &r->scratch;
    exact_difference(s, side, l->ends[0][axis], l->ends[1][axis]);
    mpf_abs(side, side);
    if (!is_periodic_along(&r->space, axis))
        return;
    exact_difference(s, s->minor, r->space.periods[axis_count(&r->space) + axis],
                     r->space.periods[axis]);
    mpf_sub(s->minor, s->minor, side);
    if (mpf_cmp(s->minor, side) < 0)
        mpf_swap(side, s->minor);
}

static void set_squared(ruler *r, mpf_t squared, const length *l) {
    exact *s = &r->scratch;
    if (l->is_radius) {
        exact_squared_distance(s, squared, (nearlab_point){0, 0}, (nearlab_point){l->radius, 0});
        return;
    }
    mpf_set_ui(squared, 0);
    for (size_t axis = 0; axis < axis_count(&r->space); axis++) {
        set_side(r, s->dx, l, axis);
        if (r->space.kind == EUCLIDEAN)
            mpf_mul(s->dx, s->dx, s->dx);
        if (r->space.kind != CHEBYSHEV)
            mpf_add(squared, squared, s->dx);
        else if (mpf_cmp(s->dx, squared) > 0)
            mpf_swap(squared, s->dx);
    }
    if (r->space.kind != EUCLIDEAN)
        mpf_mul(squared, squared, squared);
}

static int compare_on_sphere(const ruler *r, const length *first, const length *second) {
    const sphere_ends a = ends_on_sphere(r, first), b = ends_on_sphere(r, second);
    return first->is_radius    ? -sphere_compare_with_radius(b.at, first->radius)
           : second->is_radius ? sphere_compare_with_radius(a.at, second->radius)
                               : sphere_compare(a.at, b.at);
}

int length_compare(ruler *r, const length *first, const length *second) {
    if (is_plainly_greater(first->rough, second->rough))
        return 1;
    if (is_plainly_greater(second->rough, first->rough))
        return -1;
    if (r->space.kind == SPHERE)
        return compare_on_sphere(r, first, second);
    set_squared(r, r->scratch.lift, first);
    set_squared(r, r->scratch.total, second);
    const int order = mpf_cmp(r->scratch.lift, r->scratch.total);
    return (order > 0) - (order < 0);
}

bool length_is_near(ruler *r, const length *exact_length, double distance) {
    if (r->space.kind == SPHERE) {
        const sphere_ends ends = ends_on_sphere(r, exact_length);
        return sphere_is_near(ends.at, exact_length->rough, distance);
    }
    set_squared(r, r->scratch.total, exact_length);
    return exact_is_near_root(&r->scratch, r->scratch.total, distance);
}

int ruler_sign(ruler *r, const char *predicate, const nearlab_point *p) {
    if (metric_is_plane(&r->space))
        return exact_sign(&r->scratch, predicate, p);
    const double *at = (const double *)p;
    const length first = length_between(r, at, at + 2),
                 second = is_same(predicate, "closer")    ? length_between(r, at, at + 4)
                          : is_same(predicate, "shorter") ? length_between(r, at + 4, at + 6)
                                                          : length_of_radius(r, p[2].x);
    return length_compare(r, &second, &first);
}
