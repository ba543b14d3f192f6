#include "datasets/generators/operands.h"

#include "datasets/io/text.h"

#include <float.h>
#include <math.h>

double full_mantissa(random_source *random) {
    const double scale = random_unit(random);
    return scale * random_signed(random);
}

static double small_whole(random_source *random) {
    return (double)random_below(random, 2001) - 1000;
}

static nearlab_point along(nearlab_point start, nearlab_point direction, double distance) {
    return (nearlab_point){start.x + distance * direction.x, start.y + distance * direction.y};
}

static int points_drawn_for(const char *predicate) {
    return is_same(predicate, "crossing-order") ? 8 : 6;
}

int operands_drawn_for(const char *predicate) {
    if (!span_is_among(span_of(predicate),
                       "orient incircle closer event-side event-order shorter in-radius turn wider "
                       "centre-side near-line circle-reach spans-nest crossing-x crossing-side "
                       "crossing-order"))
        return 0;
    return points_drawn_for(predicate);
}

static bool is_of_crossings(const char *predicate) {
    return span_starts_with(span_of(predicate), "crossing-");
}

static void make_near(const char *predicate, random_source *random, nearlab_point *p) {
    const nearlab_point centre = p[0], line = random_direction(random);
    const double radius = random_unit(random);
    for (int i = 0; i < points_drawn_for(predicate); i++)
        p[i] = is_same(predicate, "orient") ? along(centre, line, random_signed(random))
                                            : along(centre, random_direction(random), radius);
    if (is_same(predicate, "closer"))
        p[0] = centre;
    if (is_same(predicate, "event-side"))
        p[3] = centre;
    for (int i = 0; is_of_crossings(predicate) && i < points_drawn_for(predicate); i += 2)
        p[i + 1] = (nearlab_point){2 * centre.x - p[i].x, 2 * centre.y - p[i].y};
    if (is_same(predicate, "crossing-x"))
        p[4].x = centre.x;
    if (is_same(predicate, "circle-reach"))
        p[3].x = centre.x + radius;
    if (is_same(predicate, "shorter") || is_same(predicate, "in-radius")) {
        p[0] = centre;
        p[2] =
            is_same(predicate, "shorter") ? along(p[3], line, radius) : (nearlab_point){radius, 0};
    }
    if (is_same(predicate, "turn")) {
        p[1] = along(p[0], line, random_signed(random));
        p[3] = along(p[2], line, random_signed(random));
    }
    if (is_same(predicate, "centre-side")) {
        p[3] = along(centre, line, random_signed(random));
        p[4] = along(centre, line, random_signed(random));
    }
    if (is_same(predicate, "near-line")) {
        p[0] = along(centre, (nearlab_point){-line.y, line.x}, radius);
        p[1] = along(centre, line, random_signed(random));
        p[2] = along(centre, line, random_signed(random));
        p[3] = (nearlab_point){radius, 0};
    }
}

static nearlab_point transposed(nearlab_point p) {
    return (nearlab_point){p.y, p.x};
}

/* Mirror images are exact whatever the coordinates. */
static void make_degenerate(const char *predicate, nearlab_point *p) {
    if (is_same(predicate, "orient")) {
        for (int i = 0; i < 3; i++)
            p[i].y = 2 * p[i].x;
    } else if (is_same(predicate, "incircle")) {
        p[1] = transposed(p[0]);
        p[3] = transposed(p[2]);
    } else if (is_same(predicate, "closer")) {
        p[0].y = p[0].x;
        p[2] = transposed(p[1]);
    } else if (is_same(predicate, "event-side")) {
        p[2] = (nearlab_point){-p[0].x, p[0].y};
        p[3].x = 0;
    } else if (is_same(predicate, "shorter") || is_same(predicate, "turn")) {
        p[2] = (nearlab_point){-p[0].x, -p[0].y};
        p[3] = (nearlab_point){-p[1].x, -p[1].y};
    } else if (is_same(predicate, "in-radius")) {
        /* A radius is a double, so no difference that rounds can equal it: this is next best. */
        p[0] = (nearlab_point){p[0].x == floor(p[0].x) ? 0 : p[0].x * 0x1p-110, p[1].y};
        p[2].x = p[1].x;
    } else if (is_same(predicate, "centre-side")) {
        p[2] = transposed(p[0]);
        p[3].y = p[3].x;
        p[4].y = p[4].x;
    } else if (is_same(predicate, "circle-reach")) {
        p[2] = (nearlab_point){p[0].x, -p[0].y};
        p[1].y = 0;
        p[3].x = p[1].x;
    } else if (is_of_crossings(predicate)) {
        const int crossings = points_drawn_for(predicate) / 4;
        for (int i = 0; i < 4 * crossings; i++)
            p[i] = i % 4 < 2 ? p[i] : (nearlab_point){-p[i - 2].x, p[i - 2].y};
        if (crossings == 1)
            p[4].x = p[5].x = 0;
    } else if (is_same(predicate, "near-line")) {
        p[1].x = p[2].x = 0;
        p[3].x = p[0].x;
    } else {
        for (int i = 0; i < 3; i++)
            p[3 + i] = (nearlab_point){p[(i + 1) % 3].x, -p[(i + 1) % 3].y};
    }
}

void operands_make(const char *predicate, operand_kind kind, random_source *random,
                   nearlab_point points[MOST_OPERANDS]) {
    for (int i = 0; i < points_drawn_for(predicate); i++)
        points[i] = random_point(random, kind == OPERANDS_EXACT ? small_whole : full_mantissa);
    if (kind == OPERANDS_NEAR)
        make_near(predicate, random, points);
    else if (kind != OPERANDS_RANDOM)
        make_degenerate(predicate, points);
}

void operands_spread(const char *predicate, random_source *random,
                     nearlab_point points[MOST_OPERANDS]) {
    operands_make(predicate, OPERANDS_RANDOM, random, points);
    points[0].x *= 0x1p-500;
    make_degenerate(predicate, points);
}

void operands_wide(int count, int bits, random_source *random, nearlab_point *points) {
    const int digits = bits < DBL_MANT_DIG ? bits : DBL_MANT_DIG, spread = bits - digits;
    for (int i = 0; i < 2 * count; i++) {
        const uint64_t whole = (random_bits(random) | UINT64_C(1) << 63) >> (64 - digits) | 1;
        /* The first point has both extremes. More of the range lies above 1, as that of
         * expansions does. */
        const int above = i < 2 ? i * spread : (int)random_below(random, (uint64_t)spread + 1);
        const double size = ldexp((double)whole, above - digits - 2 * spread / 5);
        *(i % 2 ? &points[i / 2].y : &points[i / 2].x) = random_below(random, 2) ? size : -size;
    }
}
