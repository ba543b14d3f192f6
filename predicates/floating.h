/* What every error bound in nearlab assumes of doubles, and the means to make it so. */
#ifndef PREDICATES_FLOATING_H
#define PREDICATES_FLOATING_H

#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||           \
    defined(__ASSOCIATIVE_MATH__)
#error "nearlab needs IEEE 754 arithmetic: build without -ffast-math"
#endif
#if FLT_EVAL_METHOD != 0
#error "nearlab needs every double operation rounded to double (on x86: -msse2 -mfpmath=sse)"
#endif

/* The relative error of one rounding. */
#define NL_EPSILON 0x1p-53

/* Covers the second-order terms of a bound, and the roundings made in computing it. */
#define NL_SLACK (1 + 0x1p-40)

/* A product that underflows is off by 2^-1075 whatever its size. Adding this to a magnitude makes
 * a relative bound cover that too. */
#define NL_UNDERFLOW_PAD 0x1p-960

/* Filters rely on inlining to turn their bookkeeping into constants. Without the optimiser nothing
 * would fold, and the copies would take minutes to compile. */
#ifdef __OPTIMIZE__
#define NL_INLINE static inline __attribute__((always_inline))
#else
#define NL_INLINE static inline
#endif
#define NL_LIKELY(condition) __builtin_expect(!!(condition), 1)

/* For exponents of normal numbers; folds to a constant where ldexp may not. */
NL_INLINE double nl_power_of_two(int exponent) {
    const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Of a positive normal number. */
NL_INLINE int nl_exponent_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> 52) - 1023;
}

NL_INLINE int nl_sign(double value) {
    return (value > 0) - (value < 0);
}

/* Unlike fmin and fmax, these are one instruction. */
NL_INLINE double nl_min(double a, double b) {
    return a < b ? a : b;
}

NL_INLINE double nl_max(double a, double b) {
    return a > b ? a : b;
}

NL_INLINE int nl_larger(int a, int b) {
    return a > b ? a : b;
}

/* a <= b by their bits, for checks that run before nl_floating_enter: a caller's processor may be
 * taking subnormals for zero. */
static inline bool nl_is_at_most(double a, double b) {
    int64_t bits[2];
    memcpy(bits, (const double[]){a, b}, sizeof bits);
    return !isnan(a) && !isnan(b) &&
           (bits[0] < 0 ? INT64_MIN - bits[0] : bits[0]) <=
               (bits[1] < 0 ? INT64_MIN - bits[1] : bits[1]);
}

/* A thread's modes and status flags. */
typedef struct nl_floating_modes {
    bool are_default; /* if so, only the two words are kept, which is far quicker */
    unsigned vector_word;
    uint16_t x87_flags;
    fenv_t all;
} nl_floating_modes;

#if defined(__x86_64__)
NL_INLINE uint16_t nl_x87_flags(void) {
    uint16_t status;
    __asm__ volatile("fnstsw %0" : "=a"(status));
    return status & FE_ALL_EXCEPT;
}
#endif

/* Sets round-to-nearest, gradual underflow and no traps for this thread, until nl_floating_leave
 * puts the caller's settings back. */
static inline void nl_floating_enter(nl_floating_modes *callers) {
#if defined(__x86_64__)
    const unsigned status_flags = 0x3f, default_controls = 0x1f80, default_x87_controls = 0x37f;
    uint16_t x87_controls;
    __asm__ volatile("fnstcw %0" : "=m"(x87_controls));
    callers->vector_word = __builtin_ia32_stmxcsr();
    callers->x87_flags = nl_x87_flags();
    callers->are_default = (callers->vector_word & ~status_flags) == default_controls &&
                           x87_controls == default_x87_controls;
    if (NL_LIKELY(callers->are_default))
        return;
#endif
    fegetenv(&callers->all);
    fesetenv(FE_DFL_ENV);
}

static inline void nl_floating_leave(const nl_floating_modes *callers) {
#if defined(__x86_64__)
    if (NL_LIKELY(callers->are_default)) {
        const int raised = nl_x87_flags() & ~callers->x87_flags;
        if (raised)
            feclearexcept(raised);
        __builtin_ia32_ldmxcsr(callers->vector_word);
        return;
    }
#endif
    fesetenv(&callers->all);
}

/* Switches between rounding upward and to nearest. It must follow nl_floating_enter, so it need not
 * read the modes first. The compiler may move arithmetic across this, but not a call of a function
 * that it cannot see into. */
NL_INLINE void nl_round_upward(bool upward) {
#if defined(__x86_64__)
    const unsigned default_controls = 0x1f80, inexact_flag = 0x20, toward_infinity = 0x4000;
    __builtin_ia32_ldmxcsr(default_controls | inexact_flag | (upward ? toward_infinity : 0));
#else
    fesetround(upward ? FE_UPWARD : FE_TONEAREST);
#endif
}

/* True only if nl_floating_enter would change nothing. */
NL_INLINE bool nl_floating_is_default(void) {
#if defined(__x86_64__)
    const unsigned status_flags = 0x3f, default_controls = 0x1f80;
    return (__builtin_ia32_stmxcsr() & ~status_flags) == default_controls;
#elif defined(__aarch64__)
    uint64_t controls;
    __asm__ volatile("mrs %0, fpcr" : "=r"(controls));
    return controls == 0;
#else
    return false;
#endif
}

#endif
