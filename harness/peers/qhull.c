/* Qhull's Delaunay triangles and its hull in space, with the options that SciPy passes. */
#include "in_space.h"

#include <libqhull_r/qhull_ra.h>
#include <stdbool.h>

/* They are counter-clockwise from above, or from outside. There is room for twice the points. */
static size_t list_facets(qhT *qh, size_t points, nearlab_triangle *triangles) {
    size_t count = 0;
    for (facetT *facet = qh->facet_list; facet && facet->next && count < 2 * points;
         facet = facet->next) {
        if (facet->upperdelaunay)
            continue;
        nearlab_index corner[3];
        for (int i = 0; i < 3; i++)
            corner[i] =
                (nearlab_index)qh_pointid(qh, SETelemt_(facet->vertices, i, vertexT)->point);
        const bool keeps_order = facet->toporient == qh->DELAUNAY;
        triangles[count++] =
            (nearlab_triangle){corner[!keeps_order], corner[keeps_order], corner[2]};
    }
    return count;
}

static nearlab_status run(const nearlab_call *call, const nearlab_cloud *points, char *options,
                          nearlab_triangle *triangles, size_t *count) {
    const size_t bytes = points->count * points->dimension * sizeof(coordT);
    coordT *coordinates = malloc(bytes);
    FILE *messages = fopen("/dev/null", "w");
    int status = qh_ERRmem;
    if (coordinates && messages) {
        qhT qh;
        memcpy(coordinates, points->coordinates, bytes);
        qh_zero(&qh, messages);
        call->mark(call, NEARLAB_STARTED);
        status = qh_new_qhull(&qh, (int)points->dimension, (int)points->count, coordinates, False,
                              options, NULL, messages);
        call->mark(call, NEARLAB_BUILT);
        *count = status == qh_ERRnone ? list_facets(&qh, points->count, triangles) : 0;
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

static nearlab_status delaunay(const nearlab_call *call, nearlab_triangle *triangles,
                               size_t *count) {
    *count = 0;
    const nearlab_cloud points = {
        .coordinates = (const double *)call->points, .count = call->count, .dimension = 2};
    return call->count < 3
               ? NEARLAB_OK
               : run(call, &points, (char[]){"qhull d Qbb Qc Qz Q12 Qt"}, triangles, count);
}

static nearlab_status hull(const nearlab_call *call) {
    const nearlab_cloud *points = cloud_called(call, "points");
    if (points->dimension != 3 || points->count < 4)
        return NEARLAB_BAD_ARGUMENT;
    nearlab_triangle *faces = malloc(2 * points->count * sizeof *faces);
    size_t count = 0;
    const nearlab_status status =
        faces ? run(call, points, (char[]){"qhull Qt"}, faces, &count) : NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < count; i++)
        call->report_row(call, (const double[]){faces[i].a, faces[i].b, faces[i].c}, 3, NULL);
    free(faces);
    return status;
}

NEARLAB_PLUGIN(
    {.name = "qhull", .summary = "Qhull, by the lifted convex hull", .delaunay = delaunay},
    {.name = "qhull-3d", .summary = "Qhull's hull in space", .tasks = "hull", .solve = hull});
