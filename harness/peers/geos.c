/* GEOS: prepared geometries in an STR tree. */
#include <nearlab_plugin.h>

#include <geos_c.h>
#include <stdlib.h>

typedef struct feature {
    nearlab_index number;
    GEOSGeometry *geometry;
    const GEOSPreparedGeometry *prepared;
} feature;

static GEOSGeometry *ring_of(const nearlab_polygons *polygons, nearlab_ring ring) {
    const unsigned count = ring.count < 3 ? 4 : ring.count + 1;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create(count, 2);
    for (unsigned i = 0; i < count; i++) {
        const nearlab_point p = polygons->vertices[ring.first + (i < ring.count ? i : 0)];
        GEOSCoordSeq_setXY(sequence, i, p.x, p.y);
    }
    return GEOSGeom_createLinearRing(sequence);
}

/* `parts` has room for a geometry for each ring. */
static size_t convert(const nearlab_polygons *polygons, GEOSGeometry **parts, feature *features) {
    const nearlab_ring *ring = polygons->rings, *end = ring + polygons->ring_count;
    size_t count = 0;
    while (ring < end) {
        const nearlab_index number = ring->feature;
        unsigned shells = 0;
        for (unsigned rings; ring < end && ring->feature == number; shells++) {
            for (rings = 0; ring < end && (rings == 0 || ring->is_hole); rings++)
                parts[shells + rings] = ring_of(polygons, *ring++);
            parts[shells] = GEOSGeom_createPolygon(parts[shells], parts + shells + 1, rings - 1);
        }
        features[count++] = (feature){
            number,
            shells == 1 ? parts[0] : GEOSGeom_createCollection(GEOS_MULTIPOLYGON, parts, shells)};
    }
    return count;
}

typedef struct search {
    const nearlab_call *call;
    GEOSGeometry **points;
    nearlab_index query;
    struct hit {
        nearlab_index query;
        const feature *holder;
    } * hits;
    size_t count, capacity;
} search;

static void try_feature(void *item, void *context) {
    search *s = context;
    const feature *candidate = item;
    if (GEOSPreparedIntersects(candidate->prepared, s->points[s->query]) != 1)
        return;
    if (s->count == s->capacity &&
        !(s->hits = reallocarray(s->hits, s->capacity = 2 * s->count + s->call->query_count,
                                 sizeof *s->hits)))
        abort();
    s->hits[s->count++] = (struct hit){s->query, candidate};
}

/* Converting the map and the queries is left out of the time, and so is telling the boundary from
 * the inside. */
static nearlab_status locate(const nearlab_call *call, const nearlab_polygons *polygons) {
    initGEOS(NULL, NULL);
    GEOSGeometry **parts = calloc(polygons->ring_count + 1, sizeof(GEOSGeometry *));
    feature *features = calloc(polygons->ring_count + 1, sizeof *features);
    search s = {call, calloc(call->query_count + 1, sizeof(GEOSGeometry *))};
    if (!parts || !features || !s.points)
        abort();
    const size_t count = convert(polygons, parts, features);
    for (size_t q = 0; q < call->query_count; q++)
        s.points[q] = GEOSGeom_createPointFromXY(call->queries[q].x, call->queries[q].y);
    call->mark(call, NEARLAB_STARTED);
    GEOSSTRtree *tree = GEOSSTRtree_create(10);
    for (feature *f = features; f < features + count; f++) {
        f->prepared = GEOSPrepare(f->geometry);
        GEOSSTRtree_insert(tree, f->geometry, f);
    }
    call->mark(call, NEARLAB_BUILT);
    for (; s.query < call->query_count; s.query++)
        GEOSSTRtree_query(tree, s.points[s.query], try_feature, &s);
    call->mark(call, NEARLAB_DONE);
    for (size_t i = 0; i < s.count; i++)
        call->report_location(call,
                              (nearlab_location){s.hits[i].query, s.hits[i].holder->number,
                                                 !GEOSPreparedContains(s.hits[i].holder->prepared,
                                                                       s.points[s.hits[i].query])});
    GEOSSTRtree_destroy(tree);
    for (size_t i = 0; i < count; i++) {
        GEOSPreparedGeom_destroy(features[i].prepared);
        GEOSGeom_destroy(features[i].geometry);
    }
    for (size_t q = 0; q < call->query_count; q++)
        GEOSGeom_destroy(s.points[q]);
    free(s.hits);
    free(s.points);
    free(features);
    free(parts);
    return NEARLAB_OK;
}

NEARLAB_PLUGIN({.name = "geos",
                .summary = "GEOS, with prepared geometries in an STR tree",
                .locate = locate});
