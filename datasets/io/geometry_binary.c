/* Well-known binary. ISO's form gives the dimensions by the thousands of the type's number, and
 * that of PostGIS by its highest bits. */
#include "datasets/io/geometry.h"

#include <ctype.h>
#include <math.h>

#define HAS_Z UINT32_C(0x80000000)
#define HAS_M UINT32_C(0x40000000)
#define HAS_SRID UINT32_C(0x20000000)

typedef struct parser {
    arena *memory;
    span rest;
    bool is_cut_short;

    /* Of the geometry at hand. */
    bool is_little_endian, has_z, has_m;
} parser;

static uint64_t take_bytes(parser *p, size_t count) {
    p->is_cut_short |= p->rest.length < count;
    if (p->is_cut_short)
        return 0;
    uint64_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | (unsigned char)p->rest.start[p->is_little_endian ? count - 1 - i : i];
    p->rest = span_after(p->rest, count);
    return value;
}

static double take_double(parser *p) {
    const uint64_t bits = take_bytes(p, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* An empty point has NaN for its coordinates. */
static void take_positions(parser *p, geometry *into) {
    const uint64_t count = into->type == GEOMETRY_POINT ? 1 : take_bytes(p, 4);
    for (uint64_t i = 0; i < count && !p->is_cut_short; i++) {
        struct position *added = APPEND(p->memory, into->positions, into->position_count);
        added->x = take_double(p);
        added->y = take_double(p);
        added->z = p->has_z ? take_double(p) : (double)NAN;
        take_bytes(p, p->has_m ? sizeof(double) : 0);
        into->position_count -= into->type == GEOMETRY_POINT && isnan(added->x) && isnan(added->y);
    }
}

static bool take_head(parser *p, geometry *into) {
    const uint64_t order = take_bytes(p, 1);
    p->is_little_endian = order == 1;
    const uint64_t word = take_bytes(p, 4), number = word & (HAS_SRID - 1),
                   thousands = number / 1000;
    if (order > 1 || thousands > 3 || number % 1000 >= GEOMETRY_TYPE_COUNT)
        return false;
    p->has_z = word & HAS_Z || thousands % 2 == 1;
    p->has_m = word & HAS_M || thousands >= 2;
    *into = (geometry){.type = (geometry_type)(number % 1000),
                       .srid = take_bytes(p, word & HAS_SRID ? 4 : 0)};
    return geometry_forms[into->type].name;
}

/* The rings of a plain polygon have no heads. */
static bool take_geometry(parser *p, int depth, geometry *into) {
    if (depth > MOST_GEOMETRY_DEPTH || !take_head(p, into))
        return false;
    if (geometry_forms[into->type].has_positions) {
        take_positions(p, into);
        return !p->is_cut_short;
    }
    for (uint64_t left = take_bytes(p, 4); left > 0 && !p->is_cut_short; left--) {
        geometry *part = APPEND(p->memory, into->parts, into->part_count);
        *part = (geometry){.type = GEOMETRY_LINE_STRING};
        if (into->type == GEOMETRY_POLYGON || into->type == GEOMETRY_TRIANGLE)
            take_positions(p, part);
        else if (!take_geometry(p, depth + 1, part) || !geometry_may_hold(into->type, part->type))
            return false;
    }
    return !p->is_cut_short;
}

bool geometry_read_binary(arena *memory, span bytes, geometry *result) {
    parser p = {.memory = memory, .rest = bytes};
    return take_geometry(&p, 0, result) && p.rest.length == 0;
}

static int value_of_digit(char digit) {
    return isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

/* Databases put \x or 0x in front of hex. */
bool geometry_read_cell(arena *memory, span text, geometry *result) {
    if (text.length > 0 && isalpha((unsigned char)text.start[0]))
        return geometry_read_text(memory, text, result);
    if (!span_skip(&text, "\\x"))
        span_skip(&text, "0x");
    if (text.length % 2 != 0 || !(span_starts_with(text, "00") || span_starts_with(text, "01")))
        return false;
    unsigned char *bytes = arena_allocate(memory, text.length / 2, 1);
    for (size_t i = 0; i < text.length; i++) {
        if (!isxdigit((unsigned char)text.start[i]))
            return false;
        bytes[i / 2] = (unsigned char)(16 * bytes[i / 2] + value_of_digit(text.start[i]));
    }
    return geometry_read_binary(memory, (span){(const char *)bytes, text.length / 2}, result);
}
