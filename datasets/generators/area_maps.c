#include "datasets/generators/area_maps.h"

#include "datasets/generators/parcels.h"
#include "datasets/io/features.h"

#include <math.h>

enum { DISC_CORNERS = 32 };

static const nearlab_point middle = {0.5, 0.5};

typedef struct ring_maker {
    random_source random;
    size_t count, number; /* of all rings, and of the one at hand */
    nearlab_point heading;
} ring_maker;

/* Each is a feature. */
static void write_rings(size_t n, uint64_t seed, size_t corner_count,
                        void (*make)(ring_maker *maker, nearlab_point *corners), FILE *stream) {
    ring_maker maker = {.random = random_seeded(seed),
                        .count = n < corner_count ? 1 : n / corner_count,
                        .heading = {1, 0}};
    feature_writer w = features_begin(stream, span_of(""));
    for (; maker.number < maker.count; maker.number++) {
        nearlab_point corners[DISC_CORNERS];
        make(&maker, corners);
        feature_begin(&w);
        feature_ring(&w, corners, corner_count);
    }
    features_end(&w);
}

static void make_disc(ring_maker *maker, nearlab_point *corners) {
    const double tangent_of_half_step = 0.09849140335716425;
    const nearlab_point centre = random_point(&maker->random, random_unit);
    nearlab_point heading = {1, 0};
    for (size_t i = 0; i < DISC_CORNERS; i++) {
        corners[i] = moved(centre, heading, 0.3);
        heading = turned(heading, tangent_of_half_step);
    }
}

static void make_nested_square(ring_maker *maker, nearlab_point *corners) {
    static const nearlab_point diagonals[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (size_t i = 0; i < COUNT_OF(diagonals); i++)
        corners[i] =
            moved(middle, diagonals[i], (double)(maker->number + 1) / (double)maker->count / 2);
}

/* All together have half the square's area. */
static void make_strip(ring_maker *maker, nearlab_point *corners) {
    const double start = random_unit(&maker->random), width = 0.5 / (double)maker->count;
    const nearlab_point flat[] = {
        {0, start}, {1, start + 0.3}, {1, start + 0.3 + width}, {0, start + width}};
    for (size_t i = 0; i < COUNT_OF(flat); i++)
        corners[i] = maker->number % 2 ? (nearlab_point){1 - flat[i].y, flat[i].x} : flat[i];
}

static void make_vane(ring_maker *maker, nearlab_point *corners) {
    corners[0] = middle;
    for (size_t i = 1; i < 3; i++) {
        corners[i] = moved(middle, maker->heading, 0.5);
        maker->heading = turned(maker->heading, M_PI / 2 / (double)maker->count);
    }
}

void write_discs(size_t n, uint64_t seed, FILE *stream) {
    write_rings(n, seed, DISC_CORNERS, make_disc, stream);
}

void write_nested(size_t n, uint64_t seed, FILE *stream) {
    write_rings(n, seed, 4, make_nested_square, stream);
}

void write_hatch(size_t n, uint64_t seed, FILE *stream) {
    write_rings(n, seed, 4, make_strip, stream);
}

void write_pinwheel(size_t n, uint64_t seed, FILE *stream) {
    write_rings(n, seed, 3, make_vane, stream);
}

void write_parcels(size_t n, uint64_t seed, FILE *stream) {
    const parcel_grid grid = parcel_grid_for((double)n / PARCEL_CORNERS, seed);
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t i = 0; i < grid.count; i++) {
        nearlab_point corners[PARCEL_CORNERS];
        parcel_corners(grid, i, corners);
        feature_begin(&w);
        feature_ring(&w, corners, PARCEL_CORNERS);
    }
    features_end(&w);
}

/* Midpoint displacement. Along any chain of halves the moves add up to less than 0.35. */
static void displace(double *radii, size_t first, size_t end, size_t count, random_source *random) {
    if (end - first < 2)
        return;
    const size_t half = (first + end) / 2;
    const double most = fmin(0.05, 0.8 * (double)(end - first) / (double)count);
    radii[half] = (radii[first] + radii[end]) / 2 + most * random_signed(random);
    displace(radii, first, half, count, random);
    displace(radii, half, end, count, random);
}

static void fill_coast(nearlab_point *at, size_t count, random_source *random) {
    arena memory = {0};
    double *radii = arena_allocate(&memory, count + 1, sizeof *radii);
    displace(radii, 0, count, count, random);
    nearlab_point heading = {1, 0};
    for (size_t i = 0; i < count; i++) {
        at[i] = moved(middle, heading, 0.4 + radii[i]);
        heading = turned(heading, M_PI / (double)count);
    }
    arena_release(&memory);
}

void write_coast(size_t n, uint64_t seed, FILE *stream) {
    write_polygon(n, fill_coast, seed, stream);
}

/* Each hole is a parcel at half its size. */
void write_holes(size_t n, uint64_t seed, FILE *stream) {
    const parcel_grid grid = parcel_grid_for((double)n / PARCEL_CORNERS, seed);
    arena memory = {0};
    nearlab_point *at = arena_allocate(&memory, PARCEL_CORNERS * (grid.count + 1), sizeof *at);
    nearlab_ring *rings = arena_allocate(&memory, grid.count + 1, sizeof *rings);
    const double low = -0.5 / (double)grid.side, high = 1 - low;
    const nearlab_point shell[PARCEL_CORNERS] = {
        {low, low}, {high, low}, {high, high}, {low, high}};
    memcpy(at, shell, sizeof shell);
    rings[0] = (nearlab_ring){.count = PARCEL_CORNERS};
    for (nearlab_index r = 1; r <= grid.count; r++) {
        rings[r] =
            (nearlab_ring){.first = PARCEL_CORNERS * r, .count = PARCEL_CORNERS, .is_hole = true};
        nearlab_point corners[PARCEL_CORNERS];
        parcel_corners(grid, r - 1, corners);
        for (size_t i = 0; i < PARCEL_CORNERS; i++)
            at[rings[r].first + i] =
                (nearlab_point){(corners[0].x + corners[2].x) / 4 + corners[i].x / 2,
                                (corners[0].y + corners[2].y) / 4 + corners[i].y / 2};
    }
    feature_writer w = features_begin(stream, span_of(""));
    feature_begin(&w);
    feature_polygons(
        &w, &(nearlab_polygons){at, PARCEL_CORNERS * (grid.count + 1), rings, grid.count + 1});
    features_end(&w);
    arena_release(&memory);
}
