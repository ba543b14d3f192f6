#include "datasets/generators/hard_maps.h"

#include "datasets/io/features.h"

#include <math.h>

enum { BUNDLE = 12 };

/* The segments of one bundle share `centre` and `heading`. */
typedef struct line_maker {
    random_source random;
    size_t count;
    nearlab_point centre, heading;
} line_maker;

nearlab_point moved(nearlab_point from, nearlab_point direction, double distance) {
    return (nearlab_point){from.x + distance * direction.x, from.y + distance * direction.y};
}

static void write_lines(size_t n, uint64_t seed, size_t bundle,
                        void (*make)(line_maker *maker, nearlab_point ends[2]), FILE *stream) {
    line_maker maker = {random_seeded(seed), n / 2};
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t i = 0; i < maker.count; i++) {
        if (i % bundle == 0) {
            maker.centre = random_point(&maker.random, random_unit);
            maker.heading = random_direction(&maker.random);
        }
        nearlab_point ends[2];
        make(&maker, ends);
        feature_begin(&w);
        feature_line(&w, ends, 2);
    }
    features_end(&w);
}

/* At this length, each crosses about one of another bundle. */
static double half_length(const line_maker *maker) {
    return 0.6 / sqrt((double)maker->count);
}

static void make_stick(line_maker *maker, nearlab_point ends[2]) {
    ends[0] = moved(maker->centre, maker->heading, -half_length(maker));
    ends[1] = moved(maker->centre, maker->heading, half_length(maker));
}

static void make_ray(line_maker *maker, nearlab_point ends[2]) {
    maker->heading = random_direction(&maker->random);
    make_stick(maker, ends);
}

static void make_near_parallel(line_maker *maker, nearlab_point ends[2]) {
    for (int i = 0; i < 2; i++)
        ends[i] = moved(maker->centre, maker->heading,
                        (i ? 1 : -1) * half_length(maker) * random_unit(&maker->random));
}

void write_sticks(size_t n, uint64_t seed, FILE *stream) {
    write_lines(n, seed, 1, make_stick, stream);
}

void write_pencils(size_t n, uint64_t seed, FILE *stream) {
    write_lines(n, seed, BUNDLE, make_ray, stream);
}

void write_near_parallel(size_t n, uint64_t seed, FILE *stream) {
    write_lines(n, seed, BUNDLE, make_near_parallel, stream);
}

void write_diagonals(size_t n, uint64_t seed, FILE *stream) {
    feature_writer w = features_begin(stream, span_of(""));
    const double size = (double)n;
    for (size_t i = 0; i < n / 4; i++) {
        const double x = 2 * (double)i;
        feature_begin(&w);
        feature_ring(
            &w, (const nearlab_point[]){{x, 0}, {x + 1, 0}, {x + 1 + size, size}, {x + size, size}},
            4);
    }
    features_end(&w);
}

void write_polygon(size_t n, polygon_filler *fill, uint64_t seed, FILE *stream) {
    const size_t count = n < 8 ? 8 : n / 4 * 4;
    arena memory = {0};
    nearlab_point *at = arena_allocate(&memory, count, sizeof *at);
    random_source random = random_seeded(seed);
    fill(at, count, &random);
    feature_writer w = features_begin(stream, span_of(""));
    feature_begin(&w);
    feature_ring(&w, at, count);
    features_end(&w);
    arena_release(&memory);
}

/* Clockwise: up and down each tooth, and back along the spine. */
static void fill_comb(nearlab_point *at, size_t count, random_source *random) {
    for (size_t i = 0; i < count; i++) {
        const bool is_tip = i % 4 == 1 || i % 4 == 2, is_spine = i == 0 || i + 1 == count;
        at[i] = (nearlab_point){floor((double)i / 2), is_spine ? -(double)count / 32
                                                      : is_tip ? (double)count / 4
                                                               : 0};
    }
}

nearlab_point turned(nearlab_point heading, double tangent) {
    const double norm = 1 + tangent * tangent, cosine = (2 - norm) / norm,
                 sine = 2 * tangent / norm;
    return (nearlab_point){heading.x * cosine - heading.y * sine,
                           heading.x * sine + heading.y * cosine};
}

/* Out along the corridor's outer wall, and back along its inner one. */
static void fill_coil(nearlab_point *at, size_t count, random_source *random) {
    nearlab_point heading = {1, 0};
    double radius = 10;
    for (size_t i = 0; i < count / 2; i++) {
        at[i] = moved((nearlab_point){0, 0}, heading, radius + 5);
        at[count - 1 - i] = moved((nearlab_point){0, 0}, heading, radius);
        heading = turned(heading, 1 / radius);
        radius += 10 / (M_PI * radius);
    }
}

/* Its spikes are about as long as they are wide. */
static void fill_star(nearlab_point *at, size_t count, random_source *random) {
    const double step = M_PI / (double)count;
    nearlab_point heading = {1, 0};
    for (size_t i = 0; i < count; i++) {
        at[i] = moved((nearlab_point){0, 0}, heading,
                      1 + (double)(i % 2) * step * (2 + 2 * random_unit(random)));
        heading = turned(heading, step);
    }
}

void write_comb(size_t n, uint64_t seed, FILE *stream) {
    write_polygon(n, fill_comb, seed, stream);
}

void write_coil(size_t n, uint64_t seed, FILE *stream) {
    write_polygon(n, fill_coil, seed, stream);
}

void write_star(size_t n, uint64_t seed, FILE *stream) {
    write_polygon(n, fill_star, seed, stream);
}
