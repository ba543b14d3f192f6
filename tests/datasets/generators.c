#include "harness/oracle/places.h"
#include "tests/support/testing.h"

static uint64_t fingerprint(point_set set) {
    uint64_t hash = 4 * set.count;
    for (size_t i = 0; i < 4 * set.count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)set.points + i * sizeof word, sizeof word);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return hash;
}

/* Stored results name a data set by (name, n, seed), so these may never change. */
Test(generators, keep_their_bits) {
    static const struct {
        const char *name;
        uint64_t fingerprint;
    } pinned[] = {
        {"uniform", 0xcefea4c013c51550},      {"circle", 0xfd026cf349310b25},
        {"ellipse", 0x7e4ff3467b54b931},      {"lattice", 0xcd4b3416e7faa52e},
        {"rotated-grid", 0xce6309122409ccd0}, {"int31", 0x4d7c6cbc415f8478},
        {"int51", 0x71e8006c5addd4af},        {"kmpsy", 0xe990c0e4fc202cbf},
        {"kmpsy2", 0x92290d3f1f18bcb6},       {"parabola", 0x79b4db65e130086f},
        {"mixed", 0x612a920d9c4f02},          {"kuzmin", 0xcb6d46b968034b5d},
        {"clusters", 0x3bfbfe92deedf259},     {"collinear", 0x138740d412c7a967},
        {"duplicates", 0xf2fd96f8990ea0c2},   {"all-scales", 0x2e27da02670c30f5},
        {"few-places", 0x4fcfacfa6d20b4cf},   {"pile", 0x8f9d624e1a76c25f},
        {"vertical", 0x9f210d3651092fff},     {"survey", 0xaf4ff873e161b22a},
        {"outlier", 0xb5288828c11e9205},      {"wheel", 0x67264e3de683d874},
    };
    for (size_t i = 0; i < COUNT_OF(pinned); i++) {
        const generator *source = generator_named(pinned[i].name);
        const uint64_t found = fingerprint(generate(memory, source, 1000, 1));
        cr_expect_eq(found, pinned[i].fingerprint, "{\"%s\", %#lx},", pinned[i].name, found);
        cr_expect_eq(found == fingerprint(generate(memory, source, 1000, 2)),
                     source->fixed_count > 0 ||
                         span_is_among(span_of(source->name), "vertical survey"));
    }
}

static bool in_unit_square(nearlab_point p) {
    return p.x >= 0 && p.x < 1 && p.y >= 0 && p.y < 1;
}

static bool on_circle(nearlab_point p) {
    return fabsl((long double)p.x * p.x + (long double)p.y * p.y - 1) <= 0x1p-52;
}

static bool on_ellipse(nearlab_point p) {
    return on_circle((nearlab_point){p.x, 2 * p.y});
}

static bool on_parabola(nearlab_point p) {
    return fabs(p.x) <= 1e6 && p.y == p.x * p.x;
}

static bool on_line(nearlab_point p) {
    return fmod(p.x, 3) == 0 && p.y == p.x / 3 * -7;
}

static bool is_int31(nearlab_point p) {
    return p.x == floor(p.x) && p.y >= 0 && p.y <= 0x1p31;
}

static bool is_int51(nearlab_point p) {
    return p.x == floor(p.x) && fabs(p.y) <= 0x1p51;
}

static bool on_lattice(nearlab_point p) {
    return p.x == floor(p.x) && p.y == floor(p.y) && p.x < 45 && p.y < 45;
}

static bool near_turned_lattice(nearlab_point p) {
    return fabs(remainder(p.x * cos(0.3) + p.y * sin(0.3), 1)) < 1e-13;
}

Test(generators, have_their_shapes) {
    static const struct {
        const char *name;
        bool (*holds)(nearlab_point);
        size_t holding, places;
    } shapes[] = {{"uniform", in_unit_square, 2000, 2000},
                  {"clusters", in_unit_square, 2000, 2000},
                  {"duplicates", in_unit_square, 2000, 45},
                  {"circle", on_circle, 2000, 2000},
                  {"mixed", on_circle, 1900, 2000},
                  {"ellipse", on_ellipse, 2000, 2000},
                  {"parabola", on_parabola, 2000, 2000},
                  {"collinear", on_line, 2000, 2000},
                  {"int31", is_int31, 2000, 2000},
                  {"int51", is_int51, 2000, 2000},
                  {"lattice", on_lattice, 2000, 2000},
                  {"rotated-grid", near_turned_lattice, 2000, 2000}};
    for (size_t s = 0; s < COUNT_OF(shapes); s++) {
        const point_set set = dataset(shapes[s].name, 2000);
        size_t holding = 0;
        for (size_t i = 0; i < set.count; i++)
            holding += shapes[s].holds(set.points[i]);
        cr_expect_eq(holding, shapes[s].holding, "%s (seed %lu)", shapes[s].name, test_seed());
        cr_expect_eq(places_of(memory, &set).count, shapes[s].places, "%s", shapes[s].name);
    }
}

Test(generators, kmpsy_ignores_n) {
    const point_set set = generate(memory, generator_named("kmpsy"), 5, 1);
    cr_expect_eq(set.count, 32898);
    cr_expect(set.points[1].x == 24 && set.points[32897].y == 0.5 + 255 * 0x1p-53);
    cr_expect_eq(generate(memory, generator_named("kmpsy2"), 5, 1).count, 32896);
}
