#include "datasets/points/collector.h"

#include "datasets/io/decimal.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool collector_reserve(collector *into, size_t more) {
    point_set *set = into->set;
    if (more > NEARLAB_MAX_POINTS - row_count(into->set))
        return refuse(into->error, "%s has more than the limit of %d points", into->file->name,
                      NEARLAB_MAX_POINTS);
    if (set->count + more > into->capacity) {
        into->capacity = set->count + (more > set->count ? more : set->count);
        set->coordinates = arena_grow(into->memory, set->coordinates, into->capacity,
                                      into->dimension * sizeof(double));
    }
    return true;
}

void collect_id(collector *into, span id) {
    if (into->options->id)
        *APPEND(into->memory, into->set->source.ids, into->id_count) =
            arena_copy(into->memory, id.start, id.length);
}

bool collect_point(collector *into) {
    if (!collector_reserve(into, 1))
        return false;
    double *added = coordinates_of(into->set, into->set->count++);
    for (size_t axis = 0; axis < into->dimension; axis++)
        added[axis] = into->coordinates[axis];
    return true;
}

bool collect_invalid_row(collector *into, size_t line, const char *format, ...) {
    const size_t row = row_count(into->set);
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
        return refuse(into->error, "%s: %s; --skip-invalid passes over such rows", into->file->name,
                      into->first_skipped);
    if (!collector_reserve(into, 1))
        return false;
    point_source *source = &into->set->source;
    *APPEND(into->memory, source->skipped_rows, source->skipped) = (nearlab_index)row;
    return true;
}

bool collect_bad_number(collector *into, size_t line, size_t axis, span text) {
    arena memory = {0};
    const bool goes_on =
        collect_invalid_row(into, line, "%s is '%.*s', not a finite number",
                            axis_name(&memory, axis, into->dimension), SHOWN(text));
    arena_release(&memory);
    return goes_on;
}

bool collect_texts(collector *into, size_t line) {
    double *values = into->coordinates;
    for (size_t axis = 0; axis < into->dimension; axis++)
        if (!decimal_read(into->texts[axis], &values[axis]) || !isfinite(values[axis]))
            return collect_bad_number(into, line, axis, into->texts[axis]);
    for (size_t axis = 0; axis < into->dimension; axis++)
        if (decimal_is_rounded_integer(into->texts[axis], values[axis]))
            collector_note_rounding(into, into->texts[axis]);
    return collect_point(into);
}

void collector_restart(collector *into) {
    arena_free(into->memory, into->set->points);
    *into->set = (point_set){.dimension = into->dimension};
    into->capacity = into->id_count = 0;
    into->first_skipped = NULL;
    into->has_rounded = false;
}

void collector_drop(collector *into, const size_t *points, size_t count) {
    point_set *set = into->set;
    point_source *source = &set->source;
    size_t point = 0, skipped = 0, dropped = 0;
    for (size_t row = 0; row < row_count(set); row++) {
        if (source->ids)
            source->ids[row - dropped] = source->ids[row];
        if (skipped < source->skipped && source->skipped_rows[skipped] == row) {
            source->skipped_rows[skipped++] = (nearlab_index)(row - dropped);
        } else {
            memmove(coordinates_of(set, point - dropped), coordinates_of(set, point),
                    into->dimension * sizeof(double));
            dropped += dropped < count && points[dropped] == point;
            point++;
        }
    }
    set->count -= count;
}

void collector_note_rounding(collector *into, span integer) {
    if (!into->options->rounds_integers && !into->has_rounded)
        collector_note(into,
                       "warning: %.*s is an integer that no double holds, so it and any like it "
                       "are rounded; --round-integers accepts that",
                       SHOWN(integer));
    into->has_rounded = true;
}

void collector_note_z(collector *into, const char *where) {
    if (!into->options->dimension && !into->options->x)
        collector_note(
            into, "%s is left out; --dim 3 reads it, in the commands that have that flag", where);
}

bool collector_unknown_name(collector *into, const char *given, const words *known) {
    if (into->options->on_unknown_name)
        into->options->on_unknown_name(into->error, given, known);
    return false;
}

void collector_note_degrees(collector *into, bool is_sky) {
    crs *system = &into->set->source.system;
    if (!is_sky && system->facts.kind == CRS_UNKNOWN)
        *system = crs_in_degrees();
    if (!into->options->is_for_sphere)
        collector_note(into,
                       "these are %s; they are taken as planar, in %s, unless a neighbour "
                       "command has --metric sphere",
                       is_sky ? "places on the sky" : "longitudes and latitudes",
                       is_sky ? "degrees" : crs_unit(system->facts));
}
