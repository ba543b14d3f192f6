#include "datasets/io/binary.h"

#include <math.h>
#include <string.h>

uint64_t unsigned_at(const char *bytes, size_t size, char byte_order) {
    uint64_t value = 0;
    if (size == sizeof value && byte_order == NATIVE_ORDER)
        return *(const uint64_t *)memcpy(&value, bytes, sizeof value);
    for (size_t i = 0; i < size; i++)
        value = value << 8 | (unsigned char)bytes[byte_order == '>' ? i : size - 1 - i];
    return value;
}

static double from_float16(uint64_t bits) {
    const int exponent = (int)(bits >> 10 & 31);
    const double fraction = (double)(bits & 1023);
    const double size = exponent == 31  ? (fraction > 0 ? (double)NAN : HUGE_VAL)
                        : exponent == 0 ? ldexp(fraction, -24)
                                        : ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 ? -size : size;
}

const char *binary_read(binary_type type, const char *bytes, bool rounds_integers, double *value) {
    const uint64_t bits = unsigned_at(bytes, type.size, type.byte_order);
    if (type.kind != 'f') {
        const uint64_t sign = type.kind == 'i' ? UINT64_C(1) << (8 * type.size - 1) : 0;
        const uint64_t size = bits & sign ? 2 * sign - bits : bits;
        *value = bits & sign ? -(double)size : (double)size;
        return !rounds_integers && size && size >> __builtin_ctzll(size) >> 53
                   ? "is an integer that no double holds (--round-integers rounds it)"
                   : NULL;
    }
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    memcpy(value, &bits, sizeof bits);
    *value = type.size == 4 ? (double)narrow.value : type.size == 2 ? from_float16(bits) : *value;
    return isfinite(*value) ? NULL : isnan(*value) ? "is NaN" : "is infinite";
}
