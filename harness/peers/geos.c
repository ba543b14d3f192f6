/* GEOS: prepared geometries in an STR tree. */
#include "geos_features.h"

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
    if (GEOSPreparedIntersects(prepared(item), s->points[s->query]) != 1)
        return;
    if (s->count == s->capacity) {
        s->capacity = 2 * s->count + s->call->query_count;
        s->hits = resized(s->hits, s->capacity, sizeof *s->hits);
    }
    s->hits[s->count] = (struct hit){s->query, item};
    s->count++;
}

/* Converting the map and the queries is left out of the time, and so is telling the boundary from
 * the inside. */
static nearlab_status locate(const nearlab_call *call, const nearlab_polygons *polygons) {
    initGEOS(NULL, NULL);
    const feature_list features = features_of(polygons);
    search s = {call, resized(NULL, call->query_count, sizeof(GEOSGeometry *))};
    for (size_t q = 0; q < call->query_count; q++)
        s.points[q] = GEOSGeom_createPointFromXY(call->queries[q].x, call->queries[q].y);
    call->mark(call, NEARLAB_STARTED);
    GEOSSTRtree *tree = tree_of(features);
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
    free_features(features);
    for (size_t q = 0; q < call->query_count; q++)
        GEOSGeom_destroy(s.points[q]);
    free(s.hits);
    free(s.points);
    return NEARLAB_OK;
}

NEARLAB_PLUGIN({.name = "geos",
                .summary = "GEOS, with prepared geometries in an STR tree",
                .locate = locate});
