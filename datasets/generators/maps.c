#include "datasets/generators/maps.h"

#include "datasets/generators/area_maps.h"
#include "datasets/generators/floors.h"
#include "datasets/io/decimal.h"
#include "datasets/io/features.h"

#include <math.h>

enum { BORDER_EDGES = 64, TOWNS_PER_DISTRICT = 2 };

static void write_position(FILE *stream, nearlab_point p, bool is_first) {
    char x[DECIMAL_ROOM], y[DECIMAL_ROOM];
    *decimal_write(x, p.x) = *decimal_write(y, p.y) = '\0';
    fprintf(stream, "%s[%s,%s]", is_first ? "" : ",", x, y);
}

/* Wiebe's section 6.2.3: one line that winds outward. Its steps are about 1 long, and its turns 10
 * apart. */
static void write_spiral(size_t n, uint64_t seed, FILE *stream) {
    nearlab_point heading = {1, 0};
    double radius = 5;
    fputs("{\"type\":\"LineString\",\"coordinates\":[", stream);
    for (size_t i = 0; i < n || i < 2; i++) {
        write_position(stream, (nearlab_point){radius * heading.x, radius * heading.y}, i == 0);
        heading = turned(heading, 0.5 / radius);
        radius += 10 / (2 * M_PI * radius);
    }
    fputs("]}\n", stream);
}

/* A rough line along one side of the unit grid, by midpoint displacement. It tapers toward its
 * ends, so it stays inside the diamond on that side and meets no other. */
static void make_border(uint64_t seed, size_t column, size_t row, bool is_upright,
                        nearlab_point *points) {
    random_source random = random_seeded(seed + (column << 33) + (row << 1) + is_upright);
    double offsets[BORDER_EDGES + 1] = {0}, roughness = 0.6;
    for (int step = BORDER_EDGES / 2; step > 0; step /= 2) {
        for (int i = step; i < BORDER_EDGES; i += 2 * step)
            offsets[i] =
                (offsets[i - step] + offsets[i + step]) / 2 + roughness * random_signed(&random);
        roughness *= 0.62;
    }
    for (int i = 0; i <= BORDER_EDGES; i++) {
        const double along = (double)i / BORDER_EDGES,
                     across = fmin(along, 1 - along) * offsets[i] / (0.25 + fabs(offsets[i]));
        points[i] = (nearlab_point){(double)column + (is_upright ? across : along),
                                    (double)row + (is_upright ? along : across)};
    }
}

static nearlab_point in_whole_numbers(nearlab_point p) {
    return (nearlab_point){round(p.x * 0x1p20), round(p.y * 0x1p20)};
}

static void write_district(feature_writer *w, uint64_t seed, size_t column, size_t row,
                           bool is_whole) {
    enum { CORNERS = 4 * BORDER_EDGES };
    nearlab_point ring[CORNERS];
    for (size_t side = 0; side < 4; side++) {
        nearlab_point border[BORDER_EDGES + 1];
        make_border(seed, column + (side == 1), row + (side == 2), side % 2, border);
        for (size_t i = 0; i < BORDER_EDGES; i++)
            ring[side * BORDER_EDGES + i] = border[side < 2 ? i : BORDER_EDGES - i];
    }
    for (size_t i = 0; is_whole && i < CORNERS; i++)
        ring[i] = in_whole_numbers(ring[i]);
    char name[48];
    snprintf(name, sizeof name, "%zu-%zu", column, row);
    feature_begin(w);
    feature_text(w, "name", name);
    feature_ring(w, ring, CORNERS);
}

static void write_grid_of_districts(size_t n, uint64_t seed, bool is_whole, FILE *stream) {
    const size_t side = (size_t)fmax(1, round(sqrt((double)n / (2 * BORDER_EDGES - 1))));
    random_source random = random_seeded(seed);
    const uint64_t first = random_bits(&random);
    feature_writer w = features_begin(stream, span_of(""));
    for (size_t i = 0; i < side * side; i++)
        write_district(&w, first, i % side, i / side, is_whole);

    arena memory = {0};
    const size_t town_count = TOWNS_PER_DISTRICT * side * side;
    nearlab_point *towns = arena_allocate(&memory, town_count, sizeof *towns);
    for (size_t i = 0; i < town_count; i++) {
        const nearlab_point p = random_point(&random, random_unit);
        towns[i] = (nearlab_point){p.x * (double)side, p.y * (double)side};
        towns[i] = is_whole ? in_whole_numbers(towns[i]) : towns[i];
    }
    feature_begin(&w);
    feature_text(&w, "name", "towns");
    feature_points(&w, towns, town_count);
    features_end(&w);
    arena_release(&memory);
}

static void write_districts(size_t n, uint64_t seed, FILE *stream) {
    write_grid_of_districts(n, seed, false, stream);
}

static void write_whole_districts(size_t n, uint64_t seed, FILE *stream) {
    write_grid_of_districts(n, seed, true, stream);
}

static void write_line(size_t n, nearlab_point (*vertex)(size_t i, size_t n), FILE *stream) {
    fputs("{\"type\":\"LineString\",\"coordinates\":[", stream);
    for (size_t i = 0; i < n || i < 2; i++)
        write_position(stream, vertex(i, n), i == 0);
    fputs("]}\n", stream);
}

static nearlab_point on_staircase(size_t i, size_t n) {
    return (nearlab_point){floor((double)(i + 1) / 2), floor((double)i / 2)};
}

/* Every other vertex is a corner of the hull of any stretch. */
static nearlab_point on_bent_staircase(size_t i, size_t n) {
    const nearlab_point p = on_staircase(i, n);
    const double along = (double)i / (double)(n + 1);
    return (nearlab_point){p.x + along * (1 - along) / 4, p.y};
}

static void write_staircase(size_t n, uint64_t seed, FILE *stream) {
    write_line(n, on_staircase, stream);
}

static void write_bent_staircase(size_t n, uint64_t seed, FILE *stream) {
    write_line(n, on_bent_staircase, stream);
}

static const struct {
    const char *name, *summary;
    map_writer *write;
} maps[] = {
    {"spiral", "one line that winds outward, with its turns 10 apart", write_spiral},
    {"districts", "a grid of unit districts with rough borders, and towns", write_districts},
    {"staircase", "one line of unit steps along a diagonal", write_staircase},
    {"bent-staircase", "the same, along a barely bent arc", write_bent_staircase},
    {"sticks", "short random segments", write_sticks},
    {"pencils", "bundles of segments that pass through one point, but for rounding", write_pencils},
    {"near-parallel", "bundles of segments that lie on one line, but for rounding",
     write_near_parallel},
    {"diagonals", "long parallel strips, whose boxes all overlap", write_diagonals},
    {"comb", "one polygon with long teeth", write_comb},
    {"coil", "one polygon that is a spiral corridor", write_coil},
    {"star", "one polygon with short spikes round a circle", write_star},
    {"parcels", "quadrilaterals that tile the unit square", write_parcels},
    {"coast", "one polygon with a rough outline", write_coast},
    {"holes", "one square with a grid of holes", write_holes},
    {"discs", "large 32-gons that overlap", write_discs},
    {"nested", "squares within each other", write_nested},
    {"hatch", "thin strips in two directions, which cross", write_hatch},
    {"pinwheel", "thin triangles that share one vertex", write_pinwheel},
    {"needles", "random segments that neither cross nor touch", write_needles},
    {"combs", "two combs of long slanted teeth, each between the other's", write_combs},
    {"fans", "pencils of segments from one end to a circle round it, but for rounding", write_fans},
    {"near-collinear", "one polygon whose corners lie on four lines, but for rounding",
     write_near_collinear},
    {"corridors", "slanted rooms, with doors that are all exactly 5 wide", write_corridors},
    {"maze", "unit walls, with one way between each two cells", write_maze},
    {"whole-districts", "the districts, 2^20 times as large and in whole numbers",
     write_whole_districts}};

const char *map_name_at(size_t position) {
    return position < COUNT_OF(maps) ? maps[position].name : NULL;
}

const char *map_summary_at(size_t position) {
    return maps[position].summary;
}

bool is_map_name(const char *name) {
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        if (is_same(name, maps[i].name))
            return true;
    return false;
}

void map_generate(const char *name, size_t n, uint64_t seed, FILE *stream) {
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        if (is_same(name, maps[i].name))
            maps[i].write(n, seed, stream);
}
