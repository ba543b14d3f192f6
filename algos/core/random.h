/* Random numbers for the algorithms. Seeds are fixed, so that a run repeats call for call. */
#ifndef ALGOS_CORE_RANDOM_H
#define ALGOS_CORE_RANDOM_H

#include <stdint.h>

/* The upper half of Knuth's 64-bit linear congruential generator, scaled to [0, limit). */
static inline uint32_t nl_random_below(uint64_t *state, uint32_t limit) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*state >> 32) * limit >> 32);
}

/* The same permutation on every call. */
static inline void nl_shuffle(uint32_t *order, uint32_t count) {
    uint64_t random = 1;
    for (uint32_t left = count; left > 1; left--) {
        const uint32_t chosen = nl_random_below(&random, left), held = order[chosen];
        order[chosen] = order[left - 1];
        order[left - 1] = held;
    }
}

#endif
