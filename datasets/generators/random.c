#include "datasets/generators/random.h"

/* Steele, Lea and Flood's SplitMix64. */
uint64_t random_bits(random_source *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

random_source random_seeded(uint64_t seed) {
    random_source mixer = {seed};
    return (random_source){random_bits(&mixer)};
}

uint64_t random_below(random_source *random, uint64_t limit) {
    const uint64_t uneven_share = -limit % limit;
    uint64_t bits;
    do
        bits = random_bits(random);
    while (bits < uneven_share);
    return bits % limit;
}

double random_unit(random_source *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

double random_signed(random_source *random) {
    return 2 * random_unit(random) - 1;
}

/* Two statements, because C leaves the order within an initialiser open. */
nearlab_point random_point(random_source *random, double (*coordinate)(random_source *)) {
    const double x = coordinate(random);
    const double y = coordinate(random);
    return (nearlab_point){x, y};
}

static double random_27_bits(random_source *random) {
    return (double)(random_bits(random) >> 37) - 0x1p26;
}

/* For z uniform in a disc, z^2 / |z|^2 is uniform in angle. With whole coordinates this small, all
 * is exact but the division. */
nearlab_point random_direction(random_source *random) {
    for (;;) {
        const nearlab_point z = random_point(random, random_27_bits);
        const double norm = z.x * z.x + z.y * z.y;
        if (norm > 0x1p48 && norm < 0x1p52)
            return (nearlab_point){(z.x * z.x - z.y * z.y) / norm, 2 * z.x * z.y / norm};
    }
}

void random_shuffle(random_source *random, void *items, size_t count, size_t size) {
    for (; count > 1; count--) {
        char *last = (char *)items + (count - 1) * size;
        char *chosen = (char *)items + random_below(random, count) * size;
        for (size_t i = 0; i < size; i++) {
            const char held = last[i];
            last[i] = chosen[i];
            chosen[i] = held;
        }
    }
}
