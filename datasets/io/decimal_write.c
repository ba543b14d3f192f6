/* Giulietti's Schubfach method. Scale a double's rounding interval by the power of ten that makes
 * its width 1 to 10: it then holds at most one multiple of ten, and at least one whole number. */
#include "datasets/io/decimal.h"
#include "datasets/io/powers_of_ten.h"

#include <math.h>
#include <string.h>

typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

/* The whole part of the product, made odd if there is a fraction. That keeps every comparison with
 * an even number exact. */
static uint64_t scale_to_odd(uint128 power, uint64_t value) {
    const uint128 product = upper_product(power, value);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

/* For a positive, finite double. The interval is measured in quarters. */
static decimal shortest(uint64_t bits) {
    const uint64_t hidden = UINT64_C(1) << 52, fraction = bits & (hidden - 1);
    const int biased = (int)(bits >> 52), exponent = (biased ? biased : 1) - 1075;
    const uint64_t mantissa = biased ? hidden + fraction : fraction;
    const bool lopsided = fraction == 0 && biased > 1; /* the gap below is half the gap above */

    /* floor(log10(width)); the constants are log10(2) and log10(4 / 3), times 2^32. */
    const int k = (int)((exponent * INT64_C(1292913986) - (lopsided ? 536607788 : 0)) >> 32);
    const uint128 power = powers_of_ten[-k - LEAST_POWER] + 1;
    const int shift = exponent + floor_log2_of_ten_to(-k) + 1;
    const uint64_t open = mantissa % 2; /* an odd mantissa loses ties when read back */
    const uint64_t low = scale_to_odd(power, (4 * mantissa - 2 + lopsided) << shift) + open;
    const uint64_t middle = scale_to_odd(power, 4 * mantissa << shift);
    const uint64_t high = scale_to_odd(power, (4 * mantissa + 2) << shift) - open;

    const uint64_t tens = high / 40;
    if (40 * tens >= low)
        return (decimal){tens, k + 1};
    const uint64_t below = middle / 4;
    const bool nearer_above = middle % 4 > 2 || (middle % 4 == 2 && below % 2);
    return (decimal){below + (4 * below < low || (nearer_above && 4 * below + 4 <= high)), k};
}

/* Eight digits at once, by halving in each lane of a word: fours, then pairs, then digits. The
 * first few may be skipped. */
static char *write_eight(char *out, uint64_t value, int skipped) {
    const uint64_t fours = value / 10000 | value % 10000 << 32;
    const uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
    const uint64_t pairs = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = (pairs * 103 >> 10) & 0x000f000f000f000f;
    uint64_t word = (tens | (pairs - 10 * tens) << 8) + UINT64_MAX / 255 * '0';
    word >>= 8 * skipped;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    memcpy(out, &word, sizeof word);
    return out + 8 - skipped;
}

static int digit_count(uint64_t value) {
    /* 1233 / 4096 is just under log10(2), so the guess is right or one short. */
    const int guess = (64 - __builtin_clzll(value | 1)) * 1233 >> 12;
    const uint128 power = powers_of_ten[guess - LEAST_POWER];
    return guess + ((value | 1) >= (uint64_t)(power >> 64) >> (63 - floor_log2_of_ten_to(guess)));
}

char *decimal_write_whole(char *out, uint64_t value) {
    const uint64_t eight = 100000000;
    const int count = digit_count(value);
    if (count <= 8)
        return write_eight(out, value, 8 - count);
    out = count <= 16 ? write_eight(out, value / eight, 16 - count)
                      : write_eight(write_eight(out, value / eight / eight, 24 - count),
                                    value / eight % eight, 0);
    return write_eight(out, value % eight, 0);
}

/* Writes the digits with a point after the first `whole`, which is at least 1 and not all. */
static char *write_with_point(char *out, uint64_t digits, int whole) {
    char *end = decimal_write_whole(out + 1, digits);
    for (int i = 0; i < whole; i++)
        out[i] = out[i + 1];
    out[whole] = '.';
    return end;
}

static char *write_repeated(char *out, char c, int count) {
    for (int i = 0; i < count; i++)
        *out++ = c;
    return out;
}

char *decimal_write(char *out, double value) {
    if (signbit(value) && !isnan(value))
        *out++ = '-';
    if (!isfinite(value) || value == 0)
        return stpcpy(out, value == 0 ? "0" : isnan(value) ? "nan" : "inf");
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    decimal number = shortest(bits & UINT64_MAX >> 1);
    for (; number.digits % 10 == 0; number.digits /= 10)
        number.exponent++;

    const int count = digit_count(number.digits), whole = count + number.exponent;
    if (whole < -3 || whole > 16) {
        out = count > 1 ? write_with_point(out, number.digits, 1)
                        : decimal_write_whole(out, number.digits);
        const int size = whole > 0 ? whole - 1 : 1 - whole;
        out = write_repeated(stpcpy(out, whole > 0 ? "e+" : "e-"), '0', size < 10);
        return decimal_write_whole(out, (uint64_t)size);
    }
    if (whole <= 0)
        return decimal_write_whole(write_repeated(stpcpy(out, "0."), '0', -whole), number.digits);
    if (whole < count)
        return write_with_point(out, number.digits, whole);
    return write_repeated(decimal_write_whole(out, number.digits), '0', number.exponent);
}

const char *decimal_text(arena *memory, double value) {
    char text[DECIMAL_ROOM];
    return arena_copy(memory, text, (size_t)(decimal_write(text, value) - text));
}
