/* Determinants that no incircle call would produce: nearly parallel rows, and rank 2 and 1. */
#include "predicates/stages/reduction.h"
#include "tests/support/testing.h"

static int sign_in_gmp(int64_t m[3][3]) {
    mpz_t total, term;
    mpz_inits(total, term, NULL);
    for (int i = 0; i < 6; i++) {
        const int first = i % 3, step = 1 + i / 3;
        mpz_set_si(term, step == 1 ? m[0][first] : -m[0][first]);
        mpz_mul_si(term, term, m[1][(first + step) % 3]);
        mpz_mul_si(term, term, m[2][(first + 2 * step) % 3]);
        mpz_add(total, total, term);
    }
    const int sign = mpz_sgn(total);
    mpz_clears(total, term, NULL);
    return sign;
}

/* Row and column operations make the entries large and leave the determinant small. */
static void scramble(int64_t m[3][3], random_source *random, int64_t limit) {
    for (int round = 0; round < 150; round++) {
        const uint64_t to = random_below(random, 3), from = (to + 1 + random_below(random, 2)) % 3;
        const int64_t factor = (int64_t)random_below(random, round % 9 ? 5 : 200) - 2;
        int64_t next[3][3];
        memcpy(next, m, sizeof next);
        bool fits = true;
        for (int i = 0; i < 3; i++) {
            int64_t *entry = round % 2 ? &next[to][i] : &next[i][to];
            *entry += factor * (round % 2 ? m[from][i] : m[i][from]);
            fits &= llabs(*entry) <= limit;
        }
        if (fits)
            memcpy(m, next, sizeof next);
    }
}

Test(reduction, agrees_with_gmp_on_tiny_determinants_of_large_entries) {
    random_source random = random_seeded(test_seed());
    int seen[3] = {0};
    for (int round = 0; round < 20000; round++) {
        int64_t m[3][3];
        for (int i = 0; i < 9; i++)
            m[i / 3][i % 3] = (int64_t)random_below(&random, 3) - 1;
        scramble(m, &random, INT64_C(1) << (round % 53));
        nl_row rows[3];
        for (int i = 0; i < 3; i++)
            rows[i] = (nl_row){m[i][0], m[i][1], m[i][2] * ((nl_int128)1 << (round % 54))};
        const int sign = sign_in_gmp(m);
        REQUIRE(nl_determinant_sign_3(rows[0], rows[1], rows[2]) == sign, "round %d (seed %lu)",
                round, test_seed());
        seen[sign + 1]++;
    }
    cr_expect(seen[0] > 1000 && seen[1] > 1000 && seen[2] > 1000);
}
