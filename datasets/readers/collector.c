#include "datasets/readers/collector.h"

#include "datasets/io/decimal.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static size_t rows_so_far(const collector *into) {
    return into->set->count + into->set->source.skipped;
}

bool collector_reserve(collector *into, size_t more) {
    point_set *set = into->set;
    if (more > NEARLAB_MAX_POINTS - rows_so_far(into))
        return refuse(into->trouble, "%s has more than the limit of %d points", into->file->name,
                      NEARLAB_MAX_POINTS);
    if (set->count + more > into->capacity) {
        into->capacity = set->count + (more > set->count ? more : set->count);
        nearlab_point *larger = arena_allocate(into->memory, into->capacity, sizeof *larger);
        if (set->count > 0)
            memcpy(larger, set->points, set->count * sizeof *larger);
        arena_free(into->memory, set->points);
        set->points = larger;
    }
    return true;
}

void collect_id(collector *into, span id) {
    if (into->options->id)
        *APPEND(into->memory, into->set->source.ids, into->id_count) =
            arena_copy(into->memory, id.start, id.length);
}

bool collect_point(collector *into, nearlab_point p) {
    if (!collector_reserve(into, 1))
        return false;
    into->set->points[into->set->count++] = p;
    return true;
}

bool collect_flaw(collector *into, size_t line, const char *format, ...) {
    const size_t row = rows_so_far(into);
    if (!into->first_skipped) {
        char cause[256];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        const char *place = line ? arena_format(&into->scratch, " (line %zu)", line) : "";
        into->first_skipped = arena_format(&into->scratch, "row %zu%s: %s", row, place, cause);
    }
    if (!into->options->skips_invalid)
        return refuse(into->trouble, "%s: %s; --skip-invalid passes over such rows",
                      into->file->name, into->first_skipped);
    if (!collector_reserve(into, 1))
        return false;
    point_source *source = &into->set->source;
    *APPEND(into->memory, source->skipped_rows, source->skipped) = (nearlab_index)row;
    return true;
}

bool collect_texts(collector *into, size_t line, span x, span y) {
    nearlab_point p;
    if (!decimal_read(x, &p.x) || !isfinite(p.x))
        return collect_flaw(into, line, "x is '%.*s', not a finite number", SHOWN(x));
    if (!decimal_read(y, &p.y) || !isfinite(p.y))
        return collect_flaw(into, line, "y is '%.*s', not a finite number", SHOWN(y));
    return collect_point(into, p);
}
