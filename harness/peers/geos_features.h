/* A map's features as geometries of GEOS. */
#ifndef HARNESS_PEERS_GEOS_FEATURES_H
#define HARNESS_PEERS_GEOS_FEATURES_H

#include <nearlab_plugin.h>

#include <geos_c.h>
#include <stdlib.h>

enum { STR_NODE_SIZE = 10 }; /* the size that GEOS recommends */

typedef struct feature {
    nearlab_index number;
    size_t vertex_count;
    GEOSGeometry *geometry;
    const GEOSPreparedGeometry *prepared; /* null until it is needed */
} feature;

typedef struct feature_list {
    feature *items;
    size_t count;
} feature_list;

/* Room for one more than that. */
static inline void *resized(void *items, size_t count, size_t size) {
    void *moved = reallocarray(items, count + 1, size);
    if (!moved)
        abort();
    return moved;
}

static inline GEOSGeometry *ring_of(const nearlab_polygons *polygons, nearlab_ring ring) {
    const unsigned count = ring.count < 3 ? 4 : ring.count + 1;
    GEOSCoordSequence *sequence = GEOSCoordSeq_create(count, 2);
    for (unsigned i = 0; i < count; i++) {
        const nearlab_point p = polygons->vertices[ring.first + (i < ring.count ? i : 0)];
        GEOSCoordSeq_setXY(sequence, i, p.x, p.y);
    }
    return GEOSGeom_createLinearRing(sequence);
}

static inline feature_list features_of(const nearlab_polygons *polygons) {
    GEOSGeometry **parts = resized(NULL, polygons->ring_count, sizeof(GEOSGeometry *));
    feature_list all = {.items = resized(NULL, polygons->ring_count, sizeof(feature))};
    const nearlab_ring *ring = polygons->rings, *end = ring + polygons->ring_count;
    for (; ring < end; all.count++) {
        feature own = {.number = ring->feature};
        unsigned shells = 0;
        for (; ring < end && ring->feature == own.number; shells++) {
            unsigned rings = 0;
            for (; ring < end && (rings == 0 || ring->is_hole); rings++, ring++) {
                parts[shells + rings] = ring_of(polygons, *ring);
                own.vertex_count += ring->count;
            }
            parts[shells] = GEOSGeom_createPolygon(parts[shells], parts + shells + 1, rings - 1);
        }
        own.geometry =
            shells == 1 ? parts[0] : GEOSGeom_createCollection(GEOS_MULTIPOLYGON, parts, shells);
        all.items[all.count] = own;
    }
    free(parts);
    return all;
}

static inline const GEOSPreparedGeometry *prepared(feature *own) {
    if (!own->prepared)
        own->prepared = GEOSPrepare(own->geometry);
    return own->prepared;
}

static inline GEOSSTRtree *tree_of(feature_list all) {
    GEOSSTRtree *tree = GEOSSTRtree_create(STR_NODE_SIZE);
    for (feature *own = all.items; own < all.items + all.count; own++)
        GEOSSTRtree_insert(tree, own->geometry, own);
    return tree;
}

static inline void free_features(feature_list all) {
    for (const feature *own = all.items; own < all.items + all.count; own++) {
        if (own->prepared)
            GEOSPreparedGeom_destroy(own->prepared);
        GEOSGeom_destroy(own->geometry);
    }
    free(all.items);
}

#endif
