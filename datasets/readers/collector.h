/* Where every reader puts its rows, so that limits, ids and invalid rows work alike in all. */
#ifndef DATASETS_READERS_COLLECTOR_H
#define DATASETS_READERS_COLLECTOR_H

#include "datasets/points.h"

typedef struct collector {
    arena *memory; /* for the result */
    arena scratch; /* freed after reading */
    const input *file;
    const read_options *options;
    point_set *set;
    fault *trouble;
    size_t capacity, id_count;
    const char *first_skipped;
} collector;

/* Room for so many more points. False beyond the limit. */
bool collector_reserve(collector *into, size_t more);
/* A row's id comes before its point or its flaw. */
void collect_id(collector *into, span id);
bool collect_point(collector *into, nearlab_point p);
/* A row without coordinates: an error, unless those are skipped. A line of 0 is not shown. */
bool collect_flaw(collector *into, size_t line, const char *format, ...) PRINTF_LIKE(3);
bool collect_bad_number(collector *into, size_t line, int axis, span text);
/* A point or a flaw, from the coordinates' text. */
bool collect_texts(collector *into, size_t line, span x, span y);

#define collector_note(into, ...)                                                                  \
    words_add((into)->memory, &(into)->set->source.notes, arena_format((into)->memory, __VA_ARGS__))

#define NOTE_ON_DEGREES "these are longitudes and latitudes; distances are planar, in degrees"

#endif
