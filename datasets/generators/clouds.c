#include "datasets/generators/clouds.h"

#include <math.h>

static void draw_point(double *point, size_t dimension, random_source *random,
                       double (*coordinate)(random_source *)) {
    for (size_t axis = 0; axis < dimension; axis++)
        point[axis] = coordinate(random);
}

static void scale_point(double *point, size_t dimension, double factor) {
    for (size_t axis = 0; axis < dimension; axis++)
        point[axis] *= factor;
}

static void fill_uniform(const point_set *set, random_source *random) {
    draw_point(set->coordinates, set->count * set->dimension, random, random_unit);
}

/* A sum of twelve uniform numbers is nearly normal. */
static double nearly_normal(random_source *random) {
    double sum = 0;
    for (int i = 0; i < 12; i++)
        sum += random_signed(random);
    return sum;
}

/* Beyond a few dimensions, hardly a point of the cube is in the ball. */
static void draw_direction(double *point, size_t dimension, random_source *random) {
    const bool is_from_cube = dimension <= 4;
    double squared = 0;
    while (squared < 0x1p-10 || (is_from_cube && squared > 1)) {
        draw_point(point, dimension, random, is_from_cube ? random_signed : nearly_normal);
        squared = 0;
        for (size_t axis = 0; axis < dimension; axis++)
            squared += point[axis] * point[axis];
    }
    for (size_t axis = 0; axis < dimension; axis++)
        point[axis] /= sqrt(squared);
}

static void fill_sphere(const point_set *set, random_source *random) {
    for (size_t i = 0; i < set->count; i++)
        draw_direction(coordinates_of(set, i), set->dimension, random);
}

/* The largest of d uniform numbers is distributed as the d-th root of one. */
static void fill_ball(const point_set *set, random_source *random) {
    fill_sphere(set, random);
    for (size_t i = 0; i < set->count; i++) {
        double radius = 0;
        for (size_t axis = 0; axis < set->dimension; axis++)
            radius = fmax(radius, random_unit(random));
        scale_point(coordinates_of(set, i), set->dimension, radius);
    }
}

static bool holds_so_many(size_t side, size_t dimension, size_t count) {
    size_t room = 1;
    for (size_t axis = 0; axis < dimension && room < count; axis++)
        room *= side;
    return room >= count;
}

static void fill_lattice(const point_set *set, random_source *random) {
    size_t side = 1;
    while (!holds_so_many(side, set->dimension, set->count))
        side++;
    for (size_t i = 0; i < set->count; i++)
        for (size_t axis = 0, rest = i; axis < set->dimension; axis++, rest /= side)
            coordinates_of(set, i)[axis] = (double)(rest % side);
    random_shuffle(random, set->coordinates, set->count, set->dimension * sizeof(double));
}

/* By 0.3 radians in the plane of each axis and the next. */
static void rotate_all(const point_set *set) {
    const double cosine = 0.955336489125606, sine = 0.29552020666133955;
    for (size_t i = 0; i < set->count; i++) {
        double *p = coordinates_of(set, i);
        for (size_t axis = 0; axis + 1 < set->dimension; axis++) {
            const double u = p[axis], v = p[axis + 1];
            p[axis] = u * cosine - v * sine;
            p[axis + 1] = u * sine + v * cosine;
        }
    }
}

static void fill_rotated_grid(const point_set *set, random_source *random) {
    fill_lattice(set, random);
    rotate_all(set);
}

static void fill_coplanar(const point_set *set, random_source *random) {
    fill_uniform(set, random);
    for (size_t i = 0; i < set->count; i++)
        coordinates_of(set, i)[set->dimension - 1] = 0;
    rotate_all(set);
}

static void fill_skew_lines(const point_set *set, random_source *random) {
    for (size_t i = 0; i < set->count; i++) {
        double *p = coordinates_of(set, i);
        p[set->dimension - 1] = (double)(i % 2);
        p[i % 2 % set->dimension] = random_signed(random);
    }
}

/* Each place is a function of its number, so the places need no array. */
static void draw_place(double *point, size_t dimension, uint64_t number) {
    random_source place = random_seeded(number);
    draw_point(point, dimension, &place, random_unit);
}

static void fill_duplicates(const point_set *set, random_source *random) {
    const uint64_t places = (uint64_t)ceil(sqrt((double)set->count)), first = random_bits(random);
    for (size_t i = 0; i < set->count; i++)
        draw_place(coordinates_of(set, i), set->dimension, first + random_below(random, places));
}

static void fill_clusters(const point_set *set, random_source *random) {
    enum { CLUSTERS = 100, WIDEST = -8, WIDTHS = 17 };
    const uint64_t first = random_bits(random);
    for (size_t i = 0; i < set->count; i++) {
        const uint64_t cluster = random_below(random, CLUSTERS);
        double *p = coordinates_of(set, i);
        draw_place(p, set->dimension, first + cluster);
        for (size_t axis = 0; axis < set->dimension; axis++)
            p[axis] += ldexp(nearly_normal(random), WIDEST - (int)(cluster % WIDTHS));
    }
}

static void fill_outlier(const point_set *set, random_source *random) {
    fill_uniform(set, random);
    for (size_t axis = 0; set->count > 0 && axis < set->dimension; axis++)
        set->coordinates[axis] = 1e30;
}

static void fill_all_scales(const point_set *set, random_source *random) {
    enum { LEAST = -1070, MOST = 1020 };
    for (size_t i = 0; i < set->count; i++) {
        double *p = coordinates_of(set, i);
        draw_point(p, set->dimension, random, random_signed);
        scale_point(p, set->dimension,
                    ldexp(1, LEAST + (int)random_below(random, MOST - LEAST + 1)));
    }
}

static const cloud_generator generators[] = {
    {"uniform", "uniform in the unit cube", fill_uniform},
    {"ball", "uniform in the unit ball", fill_ball},
    {"sphere", "on the unit sphere, but for rounding", fill_sphere},
    {"lattice", "the first n points of the smallest cubic integer grid", fill_lattice},
    {"rotated-grid", "the lattice, turned in doubles", fill_rotated_grid},
    {"coplanar", "uniform in a slanted plane, but for rounding", fill_coplanar},
    {"skew-lines", "on two skew lines, whose tetrahedra are about n^2 / 4", fill_skew_lines},
    {"duplicates", "n draws from about sqrt(n) uniform places", fill_duplicates},
    {"clusters", "100 bell-shaped clusters, widths from 2^-23 to 2^-7", fill_clusters},
    {"outlier", "uniform, with the first point at 1e30 along each axis", fill_outlier},
    {"all-scales", "uniform about the origin, each point times 2^-1070 to 2^1020", fill_all_scales},
};

const cloud_generator *cloud_generator_at(size_t position) {
    return position < COUNT_OF(generators) ? &generators[position] : NULL;
}

const cloud_generator *cloud_generator_named(const char *name) {
    size_t position = 0;
    while (position < COUNT_OF(generators) && !is_same(generators[position].name, name))
        position++;
    return cloud_generator_at(position);
}

point_set generate_cloud(arena *memory, const cloud_generator *source, size_t dimension,
                         size_t count, uint64_t seed) {
    point_set set = points_allocate(memory, count, dimension);
    set.source.is_generated = true;
    random_source random = random_seeded(seed);
    source->fill(&set, &random);
    return set;
}
