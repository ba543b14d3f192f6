/* Reads GeoJSON's member `crs`. */
#include "datasets/io/crs.h"
#include "datasets/io/json.h"

#include <ctype.h>
#include <math.h>

static bool is_word(span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!isalnum((unsigned char)text.start[i]) && !strchr("_.", text.start[i]))
            return false;
    return text.length > 0;
}

/* Takes the last field that is not empty off the end. */
static span take_last(span *rest) {
    while (rest->length > 0 && strchr(":/#", rest->start[rest->length - 1]))
        rest->length--;
    const char *end = rest->start + rest->length;
    while (rest->length > 0 && !strchr(":/#", rest->start[rest->length - 1]))
        rest->length--;
    return span_between(rest->start + rest->length, end);
}

/* As in EPSG:25832, urn:ogc:def:crs:EPSG:6.6:25832, or an address that ends in EPSG/0/25832. */
static const char *code_in(arena *memory, const char *name) {
    span rest = span_trimmed(span_of(name));
    const span number = take_last(&rest);
    span authority = take_last(&rest);
    if (authority.length > 0 && isdigit((unsigned char)authority.start[0]))
        authority = take_last(&rest);
    if (span_is_among(number, "CRS84 CRS84h WGS84") ||
        (span_is(authority, "EPSG") && span_is_among(number, "4326 4979")))
        return WGS84_CODE;
    authority = span_is(authority, "epsg.xml") ? span_of("EPSG") : authority;
    if (!is_word(number) || !is_word(authority) || strchr(name, ','))
        return NULL;
    char *code = arena_format(memory, "%.*s:%.*s", SHOWN(authority), SHOWN(number));
    for (char *c = code; *c != ':'; c++)
        *c = (char)toupper((unsigned char)*c);
    return code;
}

/* GeoJSON's first edition has a name or a link, and its drafts had a code. */
static const char *name_in(arena *memory, span member) {
    static const char *const keys[] = {"name", "href", "code"};
    span values[COUNT_OF(keys)];
    json_find(json_member(member, "properties"), COUNT_OF(keys), keys, values);
    const span value = !json_is_object(member) ? member
                       : values[0].length      ? values[0]
                       : values[1].length      ? values[1]
                                               : values[2];
    const span text = json_text(memory, value);
    uint64_t number;
    /* A GeoPackage has these two in place of none. */
    if (text.length == 0 || span_contains(text, "Undefined geographic SRS") ||
        span_contains(text, "Undefined Cartesian SRS"))
        return NULL;
    return arena_format(memory, "%s%.*s", parse_whole(text, &number) ? "EPSG:" : "",
                        (int)text.length, text.start);
}

static crs named_in(arena *memory, span member) {
    crs system = {.name = member.length ? name_in(memory, member) : NULL};
    system.code = system.name ? code_in(memory, system.name) : NULL;
    return system;
}

/* Most of EPSG's geographic systems have a code from 4000 to 4999. */
static bool may_be_geographic(const crs *system) {
    span code = span_of(system->code ? system->code : "");
    return !system->name || span_starts_with(span_of(system->name), "GEOG") ||
           span_starts_with(code, "OGC:CRS") || (span_skip(&code, "EPSG:4") && code.length == 3);
}

static bool are_in_degrees(const nearlab_point *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (fabs(points[i].x) > 360 || fabs(points[i].y) > 90)
            return false;
    return count > 0;
}

/* Older GeoJSON may be projected without saying so, which only its numbers show. */
crs crs_of_geojson(arena *memory, span member, crs_facts known, const nearlab_point *points,
                   size_t count) {
    crs system = named_in(memory, member);
    if (member.length > 0)
        system.member = (span){arena_copy(memory, member.start, member.length), member.length};
    if (known.is_wgs84) {
        system.name = WGS84_CODE;
        system.code = WGS84_CODE;
    }
    system.is_guessed = known.kind == CRS_UNKNOWN || !system.name;
    if (!system.is_guessed)
        system.facts = known;
    else if (may_be_geographic(&system) && are_in_degrees(points, count))
        system.facts = crs_in_degrees().facts;
    system.facts.has_no_default = known.has_no_default;
    system.facts.is_wgs84 = system.code && is_same(system.code, WGS84_CODE);
    return system;
}

const char *crs_mixture(arena *memory, span member, span other) {
    arena scratch = {0};
    const crs a = named_in(&scratch, member), b = named_in(&scratch, other);
    const char *warning = a.name && b.name && !crs_are_same(&a, &b)
                              ? arena_format(memory,
                                             "warning: it declares both %s and %s, and all its "
                                             "coordinates are taken as they are",
                                             crs_label(&scratch, &a), crs_label(&scratch, &b))
                              : NULL;
    arena_release(&scratch);
    return warning;
}
