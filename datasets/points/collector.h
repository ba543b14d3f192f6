/* Where every reader puts its rows, so that limits, ids and invalid rows work alike in all. */
#ifndef DATASETS_POINTS_COLLECTOR_H
#define DATASETS_POINTS_COLLECTOR_H

#include "datasets/points/read.h"

typedef struct collector {
    arena *memory; /* for the result */
    arena scratch; /* freed after reading */
    const input *file;
    const read_options *options;
    point_set *set;
    program_error *error;
    size_t dimension;
    double *coordinates; /* room for those of one row */
    span *texts;         /* likewise */
    size_t capacity, id_count;
    const char *first_skipped;
    bool has_rounded;
    bool lacks_ids;        /* that was the only fault of its rows */
    crs_facts gdal_system; /* of the layer that was converted */
    bool is_converted;     /* GDAL wrote the text, so its separator, quotes and numbers are known */
} collector;

/* Room for so many more points. False beyond the limit. */
bool collector_reserve(collector *into, size_t more);
/* A row's id comes before its point, or before the row is found invalid. */
void collect_id(collector *into, span id);
/* That of `coordinates`. */
bool collect_point(collector *into);
/* A row without coordinates: an error, unless those are skipped. A line of 0 is not shown. */
bool collect_invalid_row(collector *into, size_t line, const char *format, ...) PRINTF_LIKE(3);
bool collect_bad_number(collector *into, size_t line, size_t axis, span text);
/* A point or an invalid row, from `texts`. */
bool collect_texts(collector *into, size_t line);

/* Forgets all rows and notes, for another way of reading the file. */
void collector_restart(collector *into);
/* Takes out points, given in ascending order, as if their rows had not been there. */
void collector_drop(collector *into, const size_t *points, size_t count);

/* Warns of the first integer that no double holds, unless rounding was asked for. */
void collector_note_rounding(collector *into, span integer);
/* Notes that the file has a third coordinate, if no dimension was asked for. */
void collector_note_z(collector *into, const char *where);

/* Completes the error about a name that is not among the known ones, and is false. */
bool collector_unknown_name(collector *into, const char *given, const words *known);

#define collector_note(into, ...)                                                                  \
    words_add((into)->memory, &(into)->set->source.notes, arena_format((into)->memory, __VA_ARGS__))

/* The error for rows that are whole but for their ids. It is false. */
#define refuse_for_ids(into, ...) ((into)->lacks_ids = true, refuse((into)->error, __VA_ARGS__))

/* Notes that angles are taken for planar coordinates, unless they are not. */
void collector_note_degrees(collector *into, bool is_sky);

#endif
