/* GEOS: an STR tree of the second map finds the pairs of features, and each pair is overlaid. The
 * prepared form first asks whether the larger of the two holds or misses the other, which pays
 * where one is much larger. */
#include "geos_features.h"

#include <stdbool.h>

typedef struct overlay {
    const nearlab_call *call;
    bool is_prepared, has_failed;
    feature *own; /* of the first map */

    /* The shape at hand, and the room for it. */
    nearlab_point *vertices;
    nearlab_ring *rings;
    size_t vertex_count, ring_count, capacity;
} overlay;

static void add_ring(overlay *o, const GEOSGeometry *ring, bool is_hole) {
    const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq(ring);
    unsigned count = 0;
    GEOSCoordSeq_getSize(sequence, &count);
    if (count == 0)
        return;
    if (o->vertex_count + count > o->capacity) {
        o->capacity = 2 * (o->vertex_count + count);
        o->vertices = resized(o->vertices, o->capacity, sizeof *o->vertices);
        o->rings = resized(o->rings, o->capacity, sizeof *o->rings);
    }
    GEOSCoordSeq_copyToBuffer(sequence, (double *)(o->vertices + o->vertex_count), false, false);
    o->rings[o->ring_count] = (nearlab_ring){
        .first = (nearlab_index)o->vertex_count, .count = count - 1, .is_hole = is_hole};
    o->ring_count++;
    o->vertex_count += count - 1;
}

/* The lines and points where the two only touch are left out. */
static void report(overlay *o, const feature *other, const GEOSGeometry *shared) {
    o->vertex_count = 0;
    o->ring_count = 0;
    for (int i = 0; i < GEOSGetNumGeometries(shared); i++) {
        const GEOSGeometry *part = GEOSGetGeometryN(shared, i);
        if (GEOSGeomTypeId(part) != GEOS_POLYGON)
            continue;
        add_ring(o, GEOSGetExteriorRing(part), false);
        for (int hole = 0; hole < GEOSGetNumInteriorRings(part); hole++)
            add_ring(o, GEOSGetInteriorRingN(part, hole), true);
    }
    if (o->ring_count > 0)
        o->call->report_row(
            o->call, (const double[]){o->own->number, other->number}, 2,
            &(nearlab_polygons){o->vertices, o->vertex_count, o->rings, o->ring_count});
}

static void overlay_pair(void *item, void *context) {
    overlay *o = context;
    feature *other = item;
    feature *larger = other->vertex_count > o->own->vertex_count ? other : o->own;
    const GEOSGeometry *smaller = (larger == other ? o->own : other)->geometry;
    if (o->is_prepared && GEOSPreparedContainsProperly(prepared(larger), smaller) == 1) {
        report(o, other, smaller);
        return;
    }
    if (o->is_prepared && GEOSPreparedIntersects(prepared(larger), smaller) == 0)
        return;
    GEOSGeometry *shared = GEOSIntersection(o->own->geometry, other->geometry);
    o->has_failed |= !shared;
    if (!shared)
        return;
    report(o, other, shared);
    GEOSGeom_destroy(shared);
}

/* Converting the maps is left out of the time. */
static nearlab_status intersect(const nearlab_call *call, bool is_prepared) {
    initGEOS(NULL, NULL);
    const feature_list first = features_of(&call->input(call, "map")->polygons);
    const feature_list second = features_of(&call->input(call, "other")->polygons);
    overlay o = {.call = call, .is_prepared = is_prepared};
    call->mark(call, NEARLAB_STARTED);
    GEOSSTRtree *tree = tree_of(second);
    call->mark(call, NEARLAB_BUILT);
    for (o.own = first.items; o.own < first.items + first.count; o.own++)
        GEOSSTRtree_query(tree, o.own->geometry, overlay_pair, &o);
    call->mark(call, NEARLAB_DONE);
    GEOSSTRtree_destroy(tree);
    free_features(first);
    free_features(second);
    free(o.vertices);
    free(o.rings);
    return o.has_failed ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}

static nearlab_status intersect_plainly(const nearlab_call *call) {
    return intersect(call, false);
}

static nearlab_status intersect_prepared(const nearlab_call *call) {
    return intersect(call, true);
}

NEARLAB_PLUGIN({.name = "geos-overlay",
                .summary = "GEOS, with an STR tree and an overlay of each pair",
                .tasks = "intersect",
                .solve = intersect_plainly},
               {.name = "geos-prepared",
                .summary = "the same, but a prepared geometry spares the overlay where it can",
                .tasks = "intersect",
                .solve = intersect_prepared});
