#include "datasets/generators/floors.h"

#include "datasets/io/features.h"

#include <math.h>

enum { FAN_RAYS = 24, ROOM_SIDE = 4 };

static void write_wall(feature_writer *w, nearlab_point from, nearlab_point to) {
    feature_begin(w);
    feature_line(w, (const nearlab_point[]){from, to}, 2);
}

static size_t side_for(size_t n, size_t vertices_a_cell) {
    return (size_t)fmax(1, round(sqrt((double)n / (double)vertices_a_cell)));
}

static nearlab_point corner_of_cell(size_t cell, size_t side) {
    const size_t row = cell / side;
    return (nearlab_point){(double)(cell % side), (double)row};
}

/* It keeps whole numbers whole, and makes each length five times as large. */
static nearlab_point slanted(double x, double y) {
    return (nearlab_point){4 * x - 3 * y, 3 * x + 4 * y};
}

/* Each lies within its own cell of a grid. */
void write_needles(size_t n, uint64_t seed, FILE *stream) {
    const size_t side = side_for(n, 2);
    random_source random = random_seeded(seed);
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t cell = 0; cell < side * side; cell++) {
        const nearlab_point corner = corner_of_cell(cell, side);
        const nearlab_point from = moved(corner, random_point(&random, random_unit), 1);
        write_wall(&w, from, moved(corner, random_point(&random, random_unit), 1));
    }
    features_end(&w);
}

/* The teeth stand on the inside of their spine, and end one spacing short of the other. */
void write_combs(size_t n, uint64_t seed, FILE *stream) {
    const size_t teeth = n < 8 ? 2 : n / 2 - 2;
    const double width = (double)teeth + 1, height = width;
    feature_writer w = features_begin(stream, span_of(""));
    write_wall(&w, slanted(0, 0), slanted(width, 0));
    write_wall(&w, slanted(0, height), slanted(width, height));
    for (size_t i = 1; i <= teeth; i++)
        write_wall(&w, slanted((double)i, (double)(i % 2)),
                   slanted((double)i, height - 1 + (double)(i % 2)));
    features_end(&w);
}

void write_fans(size_t n, uint64_t seed, FILE *stream) {
    const size_t side = side_for(n, FAN_RAYS + 1);
    random_source random = random_seeded(seed);
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t cell = 0; cell < side * side; cell++) {
        const nearlab_point hub = corner_of_cell(cell, side);
        for (int ray = 0; ray < FAN_RAYS; ray++)
            write_wall(&w, hub, moved(hub, random_direction(&random), 0.4));
    }
    features_end(&w);
}

static void fill_near_collinear(nearlab_point *at, size_t count, random_source *random) {
    const nearlab_point corners[] = {{0.1, 0.2}, {1.1, 0.3}, {0.6, 0.5}, {0.4, 1.3}, {0.1, 0.2}};
    const size_t each = count / 4;
    for (size_t i = 0; i < count; i++) {
        const nearlab_point *from = &corners[i / each];
        const double share =
            i % each ? ((double)(i % each) + random_unit(random) / 2) / (double)each : 0;
        at[i] = moved(*from, (nearlab_point){from[1].x - from->x, from[1].y - from->y}, share);
    }
}

void write_near_collinear(size_t n, uint64_t seed, FILE *stream) {
    write_polygon(n, fill_near_collinear, seed, stream);
}

/* From the corner, along x or along y. A door is one unit wide. */
static void write_wall_with_door(feature_writer *w, nearlab_point corner, bool is_upright,
                                 double door) {
    const double ends[] = {0, door, door + 1, ROOM_SIDE};
    nearlab_point at[4];
    for (int i = 0; i < 4; i++)
        at[i] = slanted(ROOM_SIDE * corner.x + (is_upright ? 0 : ends[i]),
                        ROOM_SIDE * corner.y + (is_upright ? ends[i] : 0));
    write_wall(w, at[0], at[1]);
    write_wall(w, at[2], at[3]);
}

void write_corridors(size_t n, uint64_t seed, FILE *stream) {
    const size_t side = side_for(n, 5);
    const double size = ROOM_SIDE * (double)side;
    random_source random = random_seeded(seed);
    feature_writer w = features_begin(stream, span_of(""));
    feature_begin(&w);
    feature_ring(&w,
                 (const nearlab_point[]){slanted(0, 0), slanted(size, 0), slanted(size, size),
                                         slanted(0, size)},
                 4);
    for (size_t cell = 0; cell < side * side; cell++) {
        const nearlab_point corner = corner_of_cell(cell, side);
        if (corner.x > 0)
            write_wall_with_door(&w, corner, true, 1 + (double)random_below(&random, 2));
        if (corner.y > 0)
            write_wall_with_door(&w, corner, false, 1 + (double)random_below(&random, 2));
    }
    features_end(&w);
}

static size_t root_of(size_t *parents, size_t cell) {
    for (; parents[cell] != cell; cell = parents[cell])
        parents[cell] = parents[parents[cell]];
    return cell;
}

/* Kruskal's algorithm takes out the walls of a random spanning tree. Wall 2c is on the left of cell
 * c, and the next below it. */
void write_maze(size_t n, uint64_t seed, FILE *stream) {
    const size_t side = side_for(n, 1), cells = side * side;
    const double size = (double)side;
    arena memory = {0};
    size_t *parents = arena_allocate(&memory, cells, sizeof *parents);
    size_t *walls = arena_allocate(&memory, 2 * cells, sizeof *walls);
    for (size_t i = 0; i < 2 * cells; i++) {
        parents[i / 2] = i / 2;
        walls[i] = i;
    }
    random_source random = random_seeded(seed);
    random_shuffle(&random, walls, 2 * cells, sizeof *walls);
    feature_writer w = features_begin(stream, span_of(""));
    feature_begin(&w);
    feature_line(&w, (const nearlab_point[]){{0, 0}, {size, 0}, {size, size}, {0, size}, {0, 0}},
                 5);
    for (const size_t *wall = walls; wall < walls + 2 * cells; wall++) {
        const size_t cell = *wall / 2, is_below = *wall % 2;
        const nearlab_point corner = corner_of_cell(cell, side);
        if ((is_below ? corner.y : corner.x) == 0)
            continue;
        const size_t own = root_of(parents, cell),
                     other = root_of(parents, cell - (is_below ? side : 1));
        if (own == other)
            write_wall(&w, corner,
                       (nearlab_point){corner.x + (double)is_below, corner.y + (double)!is_below});
        parents[own] = other;
    }
    features_end(&w);
    arena_release(&memory);
}
