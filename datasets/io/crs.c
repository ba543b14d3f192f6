#include "datasets/io/crs.h"

#include <math.h>

crs crs_in_degrees(void) {
    return (crs){.facts = {.kind = CRS_GEOGRAPHIC, .half_turn = 180}, .is_guessed = true};
}

span crs_member_to_write(const crs *system) {
    return system->name && !system->facts.is_wgs84 ? system->member : span_of("");
}

bool crs_are_same(const crs *a, const crs *b) {
    return a->code && b->code ? is_same(a->code, b->code) : is_same(a->name, b->name);
}

static bool is_wkt(const char *name) {
    const size_t keyword = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    return keyword > 0 && name[keyword] == '[';
}

const char *crs_label(arena *memory, const crs *system) {
    if (system->code)
        return system->code;
    span rest = span_of(system->name);
    if (is_wkt(system->name))
        span_take(&rest, '"');
    const span title = span_take(&rest, '"');
    return arena_format(memory, "'%.*s'", SHOWN(title));
}

const char *crs_definition(const crs *system) {
    return is_wkt(system->name) ? system->name : system->code;
}

const char *crs_unit(crs_facts facts) {
    return fabs(facts.half_turn - 180) < 1e-6    ? "degrees"
           : fabs(facts.half_turn - 200) < 1e-6  ? "grads"
           : fabs(facts.half_turn - M_PI) < 1e-6 ? "radians"
                                                 : "a unit other than degrees";
}
