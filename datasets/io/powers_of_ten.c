#include "datasets/io/powers_of_ten.h"

#include <gmp.h>

uint128 powers_of_ten[GREATEST_POWER - LEAST_POWER + 1];

static uint128 leading_bits(mpz_srcptr value, mpz_ptr scratch) {
    uint64_t halves[2];
    mpz_mul_2exp(scratch, value, 128);
    mpz_tdiv_q_2exp(scratch, scratch, mpz_sizeinbase(value, 2));
    mpz_export(halves, NULL, 1, sizeof *halves, 0, 0, scratch);
    return (uint128)halves[0] << 64 | halves[1];
}

/* Dividing a floor by ten and flooring again loses nothing more, so one large number serves for
 * all the negative powers. */
__attribute__((constructor)) static void compute_powers(void) {
    mpz_t power, scratch;
    mpz_init_set_ui(power, 1);
    mpz_init(scratch);
    for (int k = 0; k <= GREATEST_POWER; k++, mpz_mul_ui(power, power, 10))
        powers_of_ten[k - LEAST_POWER] = leading_bits(power, scratch);
    mpz_ui_pow_ui(power, 2, 128 - 4 * LEAST_POWER);
    for (int k = -1; k >= LEAST_POWER; k--) {
        mpz_tdiv_q_ui(power, power, 10);
        powers_of_ten[k - LEAST_POWER] = leading_bits(power, scratch);
    }
    mpz_clears(power, scratch, NULL);
}
