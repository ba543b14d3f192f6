/* Take a circle as the vector (x, y, r) of its centre and radius, with the origin at a site.
 * Touching a line is a linear equation in that. If the origin is a point site, the circle is on the
 * cone x^2 + y^2 = r^2, and passing through a further point is linear too. Two equations leave a
 * line, which meets the cone twice: once for each order of the sites. */
#include "harness/oracle/diagrams/circle.h"

typedef struct vector {
    real at[3];
} vector;

/* The left side is the larger for a circle that cuts the site. */
typedef struct equation {
    vector row;
    real value;
} equation;

static real between(real_tape *t, double from, double to) {
    const real later = real_of(t, to);
    return real_difference(t, later, real_of(t, from));
}

static real two_products(real_tape *t, real a, real b, bool subtracts, real c, real d) {
    const real first = real_product(t, a, b), second = real_product(t, c, d);
    return (subtracts ? real_difference : real_sum)(t, first, second);
}

static vector cross(real_tape *t, vector u, vector v) {
    vector result;
    for (int i = 0; i < 3; i++)
        result.at[i] = two_products(t, u.at[(i + 1) % 3], v.at[(i + 2) % 3], true,
                                    u.at[(i + 2) % 3], v.at[(i + 1) % 3]);
    return result;
}

static vector combination(real_tape *t, real a, vector u, real b, vector v) {
    vector result;
    for (int i = 0; i < 3; i++)
        result.at[i] = two_products(t, a, u.at[i], false, b, v.at[i]);
    return result;
}

/* On the cone, the last term is subtracted. */
static real dot(real_tape *t, vector u, vector v, bool is_on_cone) {
    const real planar = two_products(t, u.at[0], v.at[0], false, u.at[1], v.at[1]);
    const real last = real_product(t, u.at[2], v.at[2]);
    return (is_on_cone ? real_difference : real_sum)(t, planar, last);
}

static equation equation_of(real_tape *t, nearlab_point origin, witness_site site) {
    const real x = between(t, origin.x, site.from.x), y = between(t, origin.y, site.from.y);
    if (is_point_site(site))
        return (equation){{{real_sum(t, x, x), real_sum(t, y, y), real_of(t, 0)}},
                          two_products(t, x, x, false, y, y)};
    const real normal_x = between(t, site.from.y, site.to.y),
               normal_y = between(t, site.to.x, site.from.x);
    const real length =
        real_root(t, two_products(t, normal_x, normal_x, false, normal_y, normal_y));
    return (equation){{{normal_x, normal_y, length}},
                      two_products(t, normal_x, x, false, normal_y, y)};
}

/* Cramer's rule. The first equation passes through the origin. */
static real touch_three_lines(real_tape *t, const witness_site *sites, vector *circle) {
    equation e[3];
    for (int i = 0; i < 3; i++)
        e[i] = equation_of(t, sites->from, sites[i]);
    const vector second = cross(t, e[2].row, e[0].row), third = cross(t, e[0].row, e[1].row);
    *circle = combination(t, e[1].value, second, e[2].value, third);
    return dot(t, e[2].row, third, false);
}

/* Returns the weight. Where a site is the end of another, the line only touches the cone. */
static real touch_cone(real_tape *t, const witness_site *sites, bool is_tangent, vector *circle) {
    const equation first = equation_of(t, sites->from, sites[1]),
                   second = equation_of(t, sites->from, sites[2]);
    const vector way = cross(t, first.row, second.row);
    const vector u = cross(t, second.row, way), v = cross(t, way, first.row);
    const vector base = combination(t, first.value, u, second.value, v);
    const real base_weight = dot(t, way, way, false), zero = real_of(t, 0);
    const real a = dot(t, way, way, true), b = dot(t, base, way, true),
               c = dot(t, base, base, true);
    real share = real_difference(t, zero, b), divisor = a;
    if (real_sign(t, a) == 0) {
        share = real_difference(t, zero, c);
        divisor = real_sum(t, b, b);
    } else if (!is_tangent) {
        const real discriminant = two_products(t, b, b, true, a, c);
        if (real_sign(t, discriminant) < 0)
            return zero;
        share = real_difference(t, share, real_root(t, discriminant));
    }
    *circle = combination(t, divisor, base, share, way);
    return real_product(t, divisor, base_weight);
}

bool find_centre(real_tape *t, const witness_site given[3], real_centre *centre) {
    int first = 0;
    while (first < 2 && !is_point_site(given[first]))
        first++;
    const witness_site sites[] = {given[first], given[(first + 1) % 3], given[(first + 2) % 3]};
    bool is_tangent = false;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            is_tangent |= is_point_site(sites[i]) && !is_point_site(sites[j]) &&
                          site_ends_at(sites[j], sites[i].from);
    vector circle = {{0}};
    const real weight = is_point_site(*sites) ? touch_cone(t, sites, is_tangent, &circle)
                                              : touch_three_lines(t, sites, &circle);
    const int sign = real_sign(t, weight);
    if (sign == 0 || real_sign(t, circle.at[2]) * sign < 0)
        return false;
    const real factor = real_of(t, sign);
    centre->weight = real_product(t, factor, weight);
    centre->x =
        two_products(t, factor, circle.at[0], false, centre->weight, real_of(t, sites->from.x));
    centre->y =
        two_products(t, factor, circle.at[1], false, centre->weight, real_of(t, sites->from.y));
    return true;
}

real centre_along(real_tape *t, real_centre centre, nearlab_point p, witness_site direction,
                  bool is_turned) {
    const real x = real_difference(t, centre.x, real_product(t, centre.weight, real_of(t, p.x)));
    const real y = real_difference(t, centre.y, real_product(t, centre.weight, real_of(t, p.y)));
    const real dx = between(t, direction.from.x, direction.to.x),
               dy = between(t, direction.from.y, direction.to.y);
    return is_turned ? two_products(t, dx, y, true, dy, x) : two_products(t, dx, x, false, dy, y);
}
