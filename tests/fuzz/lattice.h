#ifndef TESTS_FUZZ_LATTICE_H
#define TESTS_FUZZ_LATTICE_H

#include <math.h>
#include <nearlab.h>

/* The low four bits of the style choose the lattice's scale, slant and place. */
static inline nearlab_point placed(char style, double x, double y) {
    static const int exponents[4] = {0, -1074, 1015, -52};
    const double shear = style & 4 ? 0.3 : 0, offset = style & 8 ? 1 : 0;
    return (nearlab_point){offset + ldexp(x - shear * y, exponents[style & 3]),
                           offset + ldexp(y + shear * x, exponents[style & 3])};
}

#endif
