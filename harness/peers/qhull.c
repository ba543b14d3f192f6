/* Qhull's Delaunay triangulation, with the options that SciPy passes. */
#include <nearlab_plugin.h>

#include <libqhull_r/qhull_ra.h>
#include <stdbool.h>

static size_t lower_facets(qhT *qh, size_t points, nearlab_triangle *triangles) {
    size_t count = 0;
    for (facetT *facet = qh->facet_list; facet && facet->next && count < 2 * points;
         facet = facet->next) {
        if (facet->upperdelaunay)
            continue;
        nearlab_index corner[3];
        for (int i = 0; i < 3; i++)
            corner[i] =
                (nearlab_index)qh_pointid(qh, SETelemt_(facet->vertices, i, vertexT)->point);
        const bool keeps_order = facet->toporient;
        triangles[count++] =
            (nearlab_triangle){corner[!keeps_order], corner[keeps_order], corner[2]};
    }
    return count;
}

static nearlab_status delaunay(const nearlab_call *call, nearlab_triangle *triangles,
                               size_t *count) {
    *count = 0;
    if (call->count < 3)
        return NEARLAB_OK;
    coordT *coordinates = malloc(2 * call->count * sizeof *coordinates);
    FILE *messages = fopen("/dev/null", "w");
    int status = qh_ERRmem;
    if (coordinates && messages) {
        char options[] = "qhull d Qbb Qc Qz Q12 Qt";
        qhT qh;
        memcpy(coordinates, call->points, call->count * sizeof *call->points);
        qh_zero(&qh, messages);
        call->mark(call, NEARLAB_STARTED);
        status =
            qh_new_qhull(&qh, 2, (int)call->count, coordinates, False, options, NULL, messages);
        call->mark(call, NEARLAB_BUILT);
        *count = status == qh_ERRnone ? lower_facets(&qh, call->count, triangles) : 0;
        call->mark(call, NEARLAB_DONE);
        int blocks_left, bytes_left;
        qh_freeqhull(&qh, !qh_ALL);
        qh_memfreeshort(&qh, &blocks_left, &bytes_left);
    }
    if (messages)
        fclose(messages);
    free(coordinates);
    return status == qh_ERRnone  ? NEARLAB_OK
           : status == qh_ERRmem ? NEARLAB_NO_MEMORY
                                 : NEARLAB_INCONSISTENT;
}

NEARLAB_PLUGIN({.name = "qhull",
                .summary = "Qhull, by the lifted convex hull",
                .delaunay = delaunay});
