#if !defined(NEARLAB_DERIVED_LIMBS) && defined(__SIZEOF_INT128__)
#define NEARLAB_DERIVED_LIMBS

/* Doubles as whole numbers of one or two limbs. A limb has 58 bits and a sign, so hundreds of their
 * products add up in 128 bits. Nothing here rounds. */

#include <math.h>
#include <stdint.h>
#include <string.h>

/* With two bits less in the first, a cross product of one-limb numbers has only two limbs. */
enum { NEARLAB_LIMB_BITS = 58, NEARLAB_FIRST_LIMB_BITS = 56 };

__extension__ typedef __int128 nearlab_column;

/* Returns the lowest limb of a sum, and leaves the carry. */
static inline int64_t nearlab_take_limb(nearlab_column *sum) {
    const int64_t limb = (int64_t)(*sum & (((int64_t)1 << NEARLAB_LIMB_BITS) - 1));
    *sum >>= NEARLAB_LIMB_BITS;
    return limb;
}

/* The power of two that a limb counts, and its reciprocal. */
typedef struct nearlab_limb_unit {
    double size, scale;
} nearlab_limb_unit;

/* That of the first limb. It is a normal number, and so is the second limb's. */
static inline nearlab_limb_unit nearlab_first_unit(const double *numbers, int count) {
    double largest = 1e-270;
#pragma GCC unroll 16
    for (int i = 0; i < count; i++)
        largest = largest > fabs(numbers[i]) ? largest : fabs(numbers[i]);
    nearlab_limb_unit unit;
    uint64_t bits;
    memcpy(&bits, &largest, sizeof bits);
    bits = ((bits >> 52) + 1 - NEARLAB_FIRST_LIMB_BITS) << 52;
    memcpy(&unit.size, &bits, sizeof bits);
    bits = ((uint64_t)2046 << 52) - bits;
    memcpy(&unit.scale, &bits, sizeof bits);
    return unit;
}

static inline nearlab_limb_unit nearlab_second_unit(nearlab_limb_unit first) {
    const double step = (double)((int64_t)1 << NEARLAB_LIMB_BITS);
    const nearlab_limb_unit second = {first.size * (1 / step), first.scale * step};
    return second;
}

/* Takes the whole units out of each number, and leaves the rest. Both are some of its bits, and a
 * product that underflows is truncated to 0 all the same. Returns whether nothing is left. */
static inline __attribute__((always_inline)) int
nearlab_take_units(double *numbers, int count, nearlab_limb_unit unit, int64_t *limbs) {
    double left = 0;
#pragma GCC unroll 16
    for (int i = 0; i < count; i++) {
        limbs[i] = (int64_t)(numbers[i] * unit.scale);
        numbers[i] -= (double)limbs[i] * unit.size;
        left = left > fabs(numbers[i]) ? left : fabs(numbers[i]);
    }
    return left <= 0;
}

#endif
