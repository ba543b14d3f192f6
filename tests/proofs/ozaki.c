/* Prints the Gappa script for the constant of the stage `ozaki`. `nearlab derive` writes those for
 * the other filters.
 *
 * Three roundings lie between a product and its true value. Three more may shrink the bound, and
 * one may enlarge the value that is compared with it. */
#include "predicates/stages/ozaki.h"

#include <stdio.h>

int main(void) {
    printf("# The filter of Ozaki et al.\n#@-Eprecision=200\n{\n");
    for (int name = 1; name <= 7; name++)
        printf("  %s rounding%d in [0x0.fffffffffffff8p0, 0x1.00000000000008p0]\n",
               name > 1 ? "/\\" : "  ", name);
    printf("  -> %a * rounding4 * rounding5 * rounding6 / rounding7\n"
           "     - |1 / (rounding1 * rounding2 * rounding3) - 1| >= 0\n}\n",
           NL_OZAKI_ERROR);
    return 0;
}
