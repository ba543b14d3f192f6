/* Well-known text. */
#include "datasets/io/decimal.h"
#include "datasets/io/geometry.h"

#include <ctype.h>
#include <math.h>

typedef struct parser {
    arena *memory;
    span rest;
    bool is_measured; /* a third ordinate is then no height */
} parser;

static bool take(parser *p, const char *symbol) {
    p->rest = span_trimmed(p->rest);
    return span_skip(&p->rest, symbol);
}

/* The letters that come next. They are not taken. */
static span next_word(parser *p) {
    p->rest = span_trimmed(p->rest);
    span word = {p->rest.start, 0};
    while (word.length < p->rest.length && isalpha((unsigned char)word.start[word.length]))
        word.length++;
    return word;
}

static bool take_word(parser *p, const char *choices) {
    const span word = next_word(p);
    const bool is_there = word.length > 0 && span_is_among(word, choices);
    p->rest = span_after(p->rest, is_there ? word.length : 0);
    return is_there;
}

/* A type's name, with its dimensions attached or after a space. GEOMETRY_ANY if there is none. */
static geometry_type take_type(parser *p) {
    const span word = next_word(p);
    for (geometry_type type = 0; type < GEOMETRY_TYPE_COUNT; type++) {
        const char *name = geometry_forms[type].name;
        if (!name || strlen(name) > word.length || !span_is((span){word.start, strlen(name)}, name))
            continue;
        p->rest = span_after(p->rest, strlen(name));
        p->is_measured = take_word(p, "M") || (!take_word(p, "Z ZM") && p->is_measured);
        return type;
    }
    return GEOMETRY_ANY;
}

static bool take_position(parser *p, geometry *into) {
    double ordinates[4];
    size_t count = 0;
    for (; count < COUNT_OF(ordinates); count++) {
        const char *end = p->rest.start + p->rest.length;
        const span ahead = span_trimmed(p->rest);
        const bool is_parted = count == 0 || ahead.start > p->rest.start;
        const char *after = is_parted && ahead.length > 0
                                ? decimal_scan(ahead.start, end, '.', &ordinates[count])
                                : NULL;
        if (!after && !(count >= 2 && take_word(p, "nan")))
            break;
        ordinates[count] = after ? ordinates[count] : (double)NAN;
        p->rest = after ? span_between(after, end) : p->rest;
    }
    if (count < 2)
        return false;
    const bool has_height = count == 4 || (count == 3 && !p->is_measured);
    *APPEND(p->memory, into->positions, into->position_count) =
        (struct position){ordinates[0], ordinates[1], has_height ? ordinates[2] : (double)NAN};
    return true;
}

/* A part without a name is of the usual type. The points of a MULTIPOINT may lack their brackets.
 */
static bool take_geometry(parser *p, geometry_type usual, int depth, geometry *into) {
    const geometry_type named = take_type(p);
    *into = (geometry){.type = named == GEOMETRY_ANY ? usual : named};
    if (into->type == GEOMETRY_ANY || depth > MOST_GEOMETRY_DEPTH)
        return false;
    if (take_word(p, "EMPTY"))
        return true;
    if (!take(p, "("))
        return named == GEOMETRY_ANY && usual == GEOMETRY_POINT && take_position(p, into);
    const geometry_form *form = &geometry_forms[into->type];
    do {
        geometry *part =
            form->has_positions ? NULL : APPEND(p->memory, into->parts, into->part_count);
        if (part ? !take_geometry(p, form->usual_part, depth + 1, part) ||
                       !geometry_may_hold(into->type, part->type)
                 : !take_position(p, into))
            return false;
    } while (into->type != GEOMETRY_POINT && take(p, ","));
    return take(p, ")");
}

bool geometry_read_text(arena *memory, span text, geometry *result) {
    parser p = {.memory = memory, .rest = text};
    uint64_t srid = 0;
    if (take_word(&p, "SRID") && !(take(&p, "=") && parse_whole(span_take(&p.rest, ';'), &srid)))
        return false;
    const bool is_read = take_geometry(&p, GEOMETRY_ANY, 0, result);
    result->srid = srid;
    return is_read && span_trimmed(p.rest).length == 0;
}
