#include "datasets/io/geometry.h"

#include "datasets/io/decimal.h"

#include <math.h>

#define OF_POSITIONS(text, as)                                                                     \
    { .name = (text), .written_as = (as), .has_positions = true }
#define OF_PARTS(text, as, part)                                                                   \
    { .name = (text), .written_as = (as), .usual_part = (part) }

const geometry_form geometry_forms[GEOMETRY_TYPE_COUNT] = {
    [GEOMETRY_POINT] = OF_POSITIONS("POINT", GEOJSON_POINT),
    [GEOMETRY_LINE_STRING] = OF_POSITIONS("LINESTRING", GEOJSON_LINE_STRING),
    [GEOMETRY_CIRCULAR_STRING] = OF_POSITIONS("CIRCULARSTRING", GEOJSON_LINE_STRING),
    [GEOMETRY_COMPOUND_CURVE] =
        OF_PARTS("COMPOUNDCURVE", GEOJSON_LINE_STRING, GEOMETRY_LINE_STRING),
    [GEOMETRY_POLYGON] = OF_PARTS("POLYGON", GEOJSON_POLYGON, GEOMETRY_LINE_STRING),
    [GEOMETRY_CURVE_POLYGON] = OF_PARTS("CURVEPOLYGON", GEOJSON_POLYGON, GEOMETRY_LINE_STRING),
    [GEOMETRY_TRIANGLE] = OF_PARTS("TRIANGLE", GEOJSON_POLYGON, GEOMETRY_LINE_STRING),
    [GEOMETRY_MULTI_POINT] = OF_PARTS("MULTIPOINT", GEOJSON_MULTI_POINT, GEOMETRY_POINT),
    [GEOMETRY_MULTI_LINE_STRING] =
        OF_PARTS("MULTILINESTRING", GEOJSON_MULTI_LINE_STRING, GEOMETRY_LINE_STRING),
    [GEOMETRY_MULTI_CURVE] =
        OF_PARTS("MULTICURVE", GEOJSON_MULTI_LINE_STRING, GEOMETRY_LINE_STRING),
    [GEOMETRY_MULTI_POLYGON] = OF_PARTS("MULTIPOLYGON", GEOJSON_MULTI_POLYGON, GEOMETRY_POLYGON),
    [GEOMETRY_MULTI_SURFACE] = OF_PARTS("MULTISURFACE", GEOJSON_MULTI_POLYGON, GEOMETRY_POLYGON),
    [GEOMETRY_POLYHEDRAL_SURFACE] =
        OF_PARTS("POLYHEDRALSURFACE", GEOJSON_MULTI_POLYGON, GEOMETRY_POLYGON),
    [GEOMETRY_TIN] = OF_PARTS("TIN", GEOJSON_MULTI_POLYGON, GEOMETRY_TRIANGLE),
    [GEOMETRY_COLLECTION] =
        OF_PARTS("GEOMETRYCOLLECTION", GEOJSON_GEOMETRY_COLLECTION, GEOMETRY_ANY)};

bool geometry_may_hold(geometry_type whole, geometry_type part) {
    const geometry_type usual = geometry_forms[whole].usual_part;
    return usual == GEOMETRY_ANY ||
           geometry_forms[usual].written_as == geometry_forms[part].written_as;
}

bool geometry_is_empty(const geometry *shape) {
    for (size_t i = 0; i < shape->part_count; i++)
        if (!geometry_is_empty(&shape->parts[i]))
            return false;
    return shape->position_count == 0;
}

bool geometry_has_arcs(const geometry *shape) {
    for (size_t i = 0; i < shape->part_count; i++)
        if (geometry_has_arcs(&shape->parts[i]))
            return true;
    return shape->type == GEOMETRY_CIRCULAR_STRING && shape->position_count > 0;
}

static void write_position(struct position p, FILE *stream) {
    const double ordinates[] = {p.x, p.y, p.z};
    for (int i = 0; i < (isfinite(p.z) ? 3 : 2); i++) {
        char text[DECIMAL_ROOM + 1];
        *decimal_write(text, ordinates[i]) = '\0';
        fputc(i ? ',' : '[', stream);
        fputs(isfinite(ordinates[i]) ? text : "null", stream);
    }
    fputc(']', stream);
}

/* Each piece of a compound curve starts where the last has ended. Returns the last position so far.
 */
static const struct position *write_line(const geometry *line, const struct position *last,
                                         FILE *stream) {
    for (size_t i = 0; i < line->part_count; i++)
        last = write_line(&line->parts[i], last, stream);
    for (size_t i = 0; i < line->position_count; i++) {
        const struct position *p = &line->positions[i];
        if (i == 0 && last && last->x == p->x && last->y == p->y)
            continue;
        fputs(last ? "," : "", stream);
        write_position(*p, stream);
        last = p;
    }
    return last;
}

static void write_content(const geometry *shape, FILE *stream) {
    const geojson_type type = geometry_forms[shape->type].written_as;
    if (type == GEOJSON_POINT && shape->position_count > 0) {
        write_position(*shape->positions, stream);
        return;
    }
    fputc('[', stream);
    if (type == GEOJSON_LINE_STRING)
        write_line(shape, NULL, stream);
    for (size_t i = 0; type != GEOJSON_LINE_STRING && i < shape->part_count; i++) {
        fputs(i ? "," : "", stream);
        (type == GEOJSON_GEOMETRY_COLLECTION ? geometry_write : write_content)(&shape->parts[i],
                                                                               stream);
    }
    fputc(']', stream);
}

void geometry_write(const geometry *shape, FILE *stream) {
    const geojson_type type = geometry_forms[shape->type].written_as;
    fprintf(stream, "{\"type\":\"%s\",\"%s\":", geojson_type_name(type),
            geojson_content_name(type));
    write_content(shape, stream);
    fputc('}', stream);
}
