/* The monotone chain, after dropping what is plainly inside. */
#include "algos/proximity/hull.h"
#include "algos/tree/box.h"

/* Between the outermost points along both diagonals. Whatever is strictly inside this box has a
 * point in each of its quadrants, however rounding chose them. */
static nl_box inner_box(const nl_point *points, nl_index count) {
    nl_point north_east = points[0], south_west = points[0], south_east = points[0],
             north_west = points[0];
    for (const nl_point *p = points; p < points + count; p++) {
        north_east = p->x + p->y > north_east.x + north_east.y ? *p : north_east;
        south_west = p->x + p->y < south_west.x + south_west.y ? *p : south_west;
        south_east = p->x - p->y > south_east.x - south_east.y ? *p : south_east;
        north_west = p->x - p->y < north_west.x - north_west.y ? *p : north_west;
    }
    return (nl_box){{nl_max(south_west.x, north_west.x), nl_max(south_west.y, south_east.y)},
                    {nl_min(south_east.x, north_east.x), nl_min(north_west.y, north_east.y)}};
}

static nl_entry *candidates(nl_job *job, nl_index *count) {
    nl_entry *entries = nl_allocate(&job->heap, job->count, sizeof *entries);
    *count = 0;
    if (!entries || job->count == 0)
        return entries;
    const nl_box inner = inner_box(job->points, job->count);
    for (nl_index i = 0; i < job->count; i++)
        if (!nl_box_surrounds(inner, (nl_box){job->points[i], job->points[i]}))
            entries[(*count)++] = (nl_entry){job->points[i], i};
    return entries;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the monotone chain, after dropping the points of an inner box",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_HULL] = solve_hull, [NL_TASK_DIAMETER] = solve_diameter},
};
