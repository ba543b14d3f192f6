/* Inputs for the sphere, where x is a longitude and y a latitude, and for a periodic box. */
#include "datasets/generators/generator.h"

#include <math.h>

/* Taylor's series, as libm's cosine differs between machines. */
static double cosine_of(double degrees) {
    const double t = degrees * (M_PI / 180);
    double sum = 1;
    for (int i = 20; i > 0; i -= 2)
        sum = 1 - sum * t * t / (i * (i - 1));
    return sum;
}

static void fill_globe(nearlab_point *points, size_t count, random_source *random) {
    for (size_t i = 0; i < count;) {
        const nearlab_point shares = random_point(random, random_signed);
        points[i] = (nearlab_point){180 * shares.x, 90 * shares.y};
        i += random_unit(random) < cosine_of(points[i].y);
    }
}

/* The step is a power of two times 45 degrees, so the ties are exact. Both poles and both sides of
 * the antimeridian are among the nodes. */
static void fill_graticule(nearlab_point *points, size_t count, random_source *random) {
    size_t steps = 2;
    while ((2 * steps + 1) * (steps + 1) < count)
        steps *= 2;
    const size_t rows = steps + 1, columns = 2 * steps + 1;
    for (size_t i = 0; i < count; i++) {
        const size_t nth = i / rows, column = nth % 2 ? columns - 1 - nth / 2 : nth / 2;
        points[i] = (nearlab_point){360.0 / (double)(columns - 1) * (double)column - 180,
                                    180.0 / (double)steps * (double)(i % rows) - 90};
    }
    random_shuffle(random, points, count, sizeof *points);
}

static void fill_poles(nearlab_point *points, size_t count, random_source *random) {
    for (size_t i = 0; i < count; i++) {
        const nearlab_point shares = random_point(random, random_unit);
        const double latitude = i % 50 < 2 ? 90 : 90 - 0.001 * sqrt(shares.y);
        points[i] = (nearlab_point){360 * shares.x, i % 2 ? latitude : -latitude};
    }
}

/* In each triple, the second point lies east of the first, across the antimeridian. The third lies
 * as far to the west, but one double nearer to the pole, which makes it a little nearer. */
static void fill_antimeridian(nearlab_point *points, size_t count, random_source *random) {
    const size_t triples = (count + 2) / 3;
    const double step = 0x1p-30 * ceil(0x1p32 / (double)(triples + 1));
    for (size_t i = 0; i < count; i += 3) {
        const double y = 60 * ((double)i / 3 + random_unit(random) / 4) / (double)triples;
        const nearlab_point triple[] = {
            {180 - step, y}, {step - 180, y}, {180 - 3 * step, nextafter(y, 90)}};
        for (size_t j = 0; j < 3 && i + j < count; j++)
            points[i + j] = triple[j];
    }
}

/* Thirds of a step are no doubles, and round differently near 0 and near 1. So the way across a
 * side and the way inward nearly tie. */
static void fill_seams(nearlab_point *points, size_t count, random_source *random) {
    const double step = 1 / (3 * ceil((double)count / 24 + 1));
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / 8;
        const double across =
            (const double[]){step / 6, step / 2, 1 - step / 6, 1 - step / 2}[i % 4];
        const double along = (double)(row + 2) * step;
        points[i] = i % 8 < 4 ? (nearlab_point){across, along} : (nearlab_point){along, across};
    }
    for (size_t corner = 0; corner < 4 && corner < count; corner++)
        points[count - 1 - corner] = (nearlab_point){corner % 2 ? 1 : 0, corner < 2 ? 0 : 1};
}

const generator globe_generator = {"globe", "longitudes and latitudes, uniform on the sphere",
                                   fill_globe, 0};
const generator graticule_generator = {
    "graticule", "a grid in degrees, with the poles and both sides of the antimeridian",
    fill_graticule, 0};
const generator poles_generator = {"poles", "within 0.001 degrees of the poles, and 4% on them",
                                   fill_poles, 0};
const generator antimeridian_generator = {
    "antimeridian", "triples whose distances across it nearly tie", fill_antimeridian, 0};
const generator seams_generator = {
    "seams", "rows along the unit square's sides that nearly tie in a periodic box", fill_seams, 0};
