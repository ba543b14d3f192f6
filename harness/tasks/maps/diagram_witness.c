#include "harness/tasks/maps/diagram_witness.h"

#include "algos/api/segment_voronoi.h"

typedef struct keeper {
    arena *memory;
    diagram_witness kept;
} keeper;

static void keep(void *context, const nl_segment_diagram *d, double scale) {
    keeper *k = context;
    diagram_witness *w = &k->kept;
    *w =
        (diagram_witness){.scale = scale,
                          .site_count = d->site_count,
                          .first_side = d->first_side,
                          .face_count = d->mesh.face_count,
                          .sites = arena_allocate(k->memory, d->site_count, sizeof *w->sites),
                          .faces = arena_allocate(k->memory, d->mesh.face_count, sizeof *w->faces)};
    _Static_assert(sizeof *w->sites == sizeof *d->sites &&
                       sizeof *w->faces == sizeof *d->mesh.faces,
                   "they have the same fields");
    memcpy(w->sites, d->sites, w->site_count * sizeof *w->sites);
    memcpy(w->faces, d->mesh.faces, w->face_count * sizeof *w->faces);
}

diagram_witness diagram_witness_for(arena *memory, map_segments all, nearlab_box box,
                                    bool cuts_at_crossings) {
    keeper k = {memory};
    if (nl_show_segment_diagram(all.points.points, all.points.count, all.pairs, all.count, box,
                                cuts_at_crossings, keep, &k) == NEARLAB_NO_MEMORY)
        die_of_memory();
    return k.kept;
}
