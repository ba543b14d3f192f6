/* A map: rings and lines over an array of vertices. */
#ifndef DATASETS_MAPS_MAP_H
#define DATASETS_MAPS_MAP_H

#include "datasets/gdal/convert.h"
#include "datasets/points/point_set.h"

#include <stdio.h>

typedef struct map_path {
    nearlab_index first, count; /* a ring's closing vertex is not among them */
    bool is_ring;
    nearlab_index feature;
    span text;            /* its array in the source; empty if it is not to be rewritten */
    nearlab_index member; /* it rises with each member of a GeometryCollection */
} map_path;

typedef struct map {
    point_set vertices;
    map_path *paths;
    size_t path_count;
    nearlab_pair *edges;
    size_t edge_count;
    point_set kept; /* also the vertices that must stay, such as the ends of lines */
    point_set lone; /* those of its Points and MultiPoints */
    nearlab_index *lone_features;
    nearlab_ring *rings; /* the paths that are rings, again */
    size_t ring_count;
    span *features; /* the text of each */
    size_t feature_count;
    span source;
    const char *encoding_note; /* for a user who asks for ids; may be null */
} map;

/* Makes a path of the vertices from `first` on, with its edges and the vertices that must stay. It
 * belongs to the last feature, and a ring starts as a shell. */
void map_end_path(arena *memory, map *m, nearlab_index first, bool is_ring, span text);
void map_keep(arena *memory, map *m, nearlab_point p);
/* It belongs to the last feature, and is kept. */
void map_add_lone_point(arena *memory, map *m, nearlab_point p);

/* A map as the library takes segments. The lone points follow its vertices, and as segments without
 * length they follow its edges. Last come such segments for the vertices that have no edge. */
typedef struct map_segments {
    point_set points;
    nearlab_pair *pairs;
    size_t count;
} map_segments;

map_segments segments_of_map(arena *memory, const map *m);
/* The vertex may be a lone point, counted in that way. NEARLAB_NONE if it belongs to no feature. */
nearlab_index map_feature_of_site(const map *m, nearlab_site site);

static inline nearlab_polygons polygons_of(const map *m) {
    return (nearlab_polygons){m->vertices.points, m->vertices.count, m->rings, m->ring_count};
}

/* By ring, as the library takes parts: its member, or with `unites_polygons` its polygon. */
nearlab_index *map_parts(arena *memory, const map *m, bool unites_polygons);
/* The rings of one feature. There may be none. */
nearlab_polygons map_feature_polygons(const map *m, nearlab_index feature);

/* Some rings, with only their own vertices and those between, so that the library looks at no
 * others. */
nearlab_polygons rings_alone(arena *memory, const nearlab_polygons *some);

/* Of the path that has that vertex. */
nearlab_index map_feature_at(const map *m, nearlab_index vertex);
/* By feature: its property or else its member of that name, as text. Null if none has one. */
const char **map_ids(arena *memory, const map *m, const char *name);
/* Those of the first feature. */
words map_property_names(arena *memory, const map *m);

/* GeoJSON. The map refers to the file's bytes. Points in it are kept points, and the parts of a
 * GeometryCollection stay as they are. */
bool map_parse(arena *memory, const input *file, map *m, program_error *error);

typedef struct map_options {
    layer_choice layer;
    bool skips_invalid; /* a feature that cannot be read then keeps its number, but has no paths */
} map_options;

/* The same for a user's map: it closes rings that are open, and goes on counting bad features. It
 * leaves its warnings in the notes of the vertices' source. */
bool map_parse_leniently(arena *memory, const input *file, const conversion *converted, map *m,
                         program_error *error);
/* Also what GDAL converts to GeoJSON, and tables of geometries. */
bool map_parse_any(arena *memory, input file, map_options options, map *m, program_error *error);
bool map_read(arena *memory, const char *path, map_options options, map *m, program_error *error);

/* The source, byte for byte, but for the vertices that lack the bit. */
void map_write(const map *m, const uint32_t *levels, uint32_t bit, FILE *stream);

#endif
