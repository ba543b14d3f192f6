#ifndef NEARLAB_DERIVED_WHOLE_NUMBERS
#define NEARLAB_DERIVED_WHOLE_NUMBERS

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) ||              \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "these predicates need IEEE 754 arithmetic: compile without -ffast-math"
#endif
#if DBL_MANT_DIG != 53 ||                                                                          \
    (defined(FLT_EVAL_METHOD) && (FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2))
#error "these predicates need every operation rounded to a double (on x86: -msse2 -mfpmath=sse)"
#endif

/* What a predicate returns in place of a sign if it takes the root of a negative number. */
#define NEARLAB_UNDEFINED 2

#ifdef __GNUC__
#define NEARLAB_DERIVED_RARE static __attribute__((noinline, unused))
#else
#define NEARLAB_DERIVED_RARE static
#endif

static inline int nearlab_derived_are_whole(const double *operands, int count) {
    for (int i = 0; i < count; i++)
        if (!(fabs(operands[i]) < 1e18) || operands[i] != (double)(int64_t)operands[i])
            return 0;
    return 1;
}

/* The whole number in `length` limbs of 32 bits, the least first, times sign * 2^(32 low). */
typedef struct nearlab_derived_whole {
    const uint32_t *limbs;
    int low, length, sign;
} nearlab_derived_whole;

/* Its kind is c for the constant, x for the operand at `left`, d for the difference of two
 * operands, or the operator between two earlier steps. Its limbs start at `offset`, with room for
 * any value that finite operands can give it. */
typedef struct nearlab_derived_step {
    char kind;
    int left, right, offset;
    double constant;
} nearlab_derived_step;

static inline nearlab_derived_whole nearlab_derived_trimmed(const uint32_t *limbs, int low,
                                                            int length, int sign) {
    nearlab_derived_whole result;
    int first = 0;
    while (length > 0 && limbs[length - 1] == 0)
        length--;
    while (first < length && limbs[first] == 0)
        first++;
    result.limbs = limbs + first;
    result.low = length > 0 ? low + first : 0;
    result.length = length - first;
    result.sign = length > 0 ? sign : 0;
    return result;
}

/* It takes three limbs. */
static inline nearlab_derived_whole nearlab_derived_from(double value, uint32_t *limbs) {
    const uint64_t hidden_bit = (uint64_t)1 << 52;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int biased = (int)(bits >> 52 & 0x7ff);
    const uint64_t mantissa = (bits & (hidden_bit - 1)) | (biased ? hidden_bit : 0);
    const int exponent =
        (biased ? biased : 1) - 1075 + 34 * 32; /* of the last bit, made positive */
    const uint64_t upper = mantissa >> (32 - exponent % 32);
    limbs[0] = (uint32_t)(mantissa << exponent % 32);
    limbs[1] = (uint32_t)upper;
    limbs[2] = (uint32_t)(upper >> 32);
    return nearlab_derived_trimmed(limbs, exponent / 32 - 34, 3, bits >> 63 ? -1 : 1);
}

static inline int64_t nearlab_derived_limb(nearlab_derived_whole a, int place) {
    return place >= a.low && place < a.low + a.length ? a.sign * (int64_t)a.limbs[place - a.low]
                                                      : 0;
}

/* a + b_sign * b, in two's complement, which is then negated if it is below zero. */
static inline nearlab_derived_whole nearlab_derived_sum(nearlab_derived_whole a, int b_sign,
                                                        nearlab_derived_whole b, uint32_t *limbs) {
    const int low = a.low < b.low ? a.low : b.low;
    const int high = a.low + a.length > b.low + b.length ? a.low + a.length : b.low + b.length;
    const int length = high - low + 1;
    int64_t carry = 0;
    for (int i = 0; i < length; i++) {
        carry += nearlab_derived_limb(a, low + i) + b_sign * nearlab_derived_limb(b, low + i);
        limbs[i] = (uint32_t)carry;
        carry = (carry - limbs[i]) / ((int64_t)1 << 32);
    }
    uint64_t negated = 1;
    for (int i = 0; carry < 0 && i < length; i++) {
        negated += (uint32_t)~limbs[i];
        limbs[i] = (uint32_t)negated;
        negated >>= 32;
    }
    return nearlab_derived_trimmed(limbs, low, length, carry < 0 ? -1 : 1);
}

static inline nearlab_derived_whole
nearlab_derived_product(nearlab_derived_whole a, nearlab_derived_whole b, uint32_t *limbs) {
    for (int j = 0; j < b.length; j++)
        limbs[j] = 0;
    for (int i = 0; i < a.length; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < b.length; j++) {
            carry += (uint64_t)a.limbs[i] * b.limbs[j] + limbs[i + j];
            limbs[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
        limbs[i + b.length] = (uint32_t)carry;
    }
    return nearlab_derived_trimmed(limbs, a.low + b.low, a.length + b.length, a.sign * b.sign);
}

NEARLAB_DERIVED_RARE int nearlab_derived_sign(const nearlab_derived_step *steps, int count,
                                              const double *operands, nearlab_derived_whole *values,
                                              uint32_t *all_limbs) {
    for (int i = 0; i < count; i++) {
        const nearlab_derived_step step = steps[i];
        uint32_t *limbs = all_limbs + step.offset, left[3], right[3];
        if (step.kind == 'c' || step.kind == 'x')
            values[i] =
                nearlab_derived_from(step.kind == 'c' ? step.constant : operands[step.left], limbs);
        else if (step.kind == 'd')
            values[i] =
                nearlab_derived_sum(nearlab_derived_from(operands[step.left], left), -1,
                                    nearlab_derived_from(operands[step.right], right), limbs);
        else if (step.kind == '*')
            values[i] = nearlab_derived_product(values[step.left], values[step.right], limbs);
        else
            values[i] = nearlab_derived_sum(values[step.left], step.kind == '+' ? 1 : -1,
                                            values[step.right], limbs);
    }
    return values[count - 1].sign;
}

#endif
