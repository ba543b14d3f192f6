/* The outline of what is seen runs along each sector's nearest edge, and along the rays between. */
#include "harness/oracle/area_index.h"
#include "harness/oracle/polygons/shapes.h"
#include "harness/oracle/polygons/view.h"

/* Where a ray leaves what is seen in a sector beside it. */
static void end_of_ray(nearlab_point eye, nearlab_point ray, const sector *s, rational_point *end) {
    if (s->shows_inside)
        rational_crossing(end, s->nearest.a, s->nearest.b, eye, ray);
    else
        rational_set(end, eye);
}

/* Twice round, as the first edge needs the last corner. */
static void expect_outline(shape_checker *shapes, sector_list all, nearlab_point eye) {
    rational_point last, before;
    rational_init(&last);
    rational_init(&before);
    for (size_t i = 0; i < 2 * all.count; i++) {
        const size_t at = i < all.count ? i : i - all.count;
        const sector *s = &all.items[at], *previous = &all.items[(at ? at : all.count) - 1];
        end_of_ray(eye, s->ray, previous, &before);
        if (i >= all.count)
            expect_edge(shapes, &last, &before);
        end_of_ray(eye, s->ray, s, &last);
        if (i >= all.count)
            expect_edge(shapes, &before, &last);
    }
    rational_clear(&last);
    rational_clear(&before);
}

static bool holds(shape_checker *shapes, const nearlab_polygons *polygon, nearlab_point p) {
    const nearlab_index *one_part =
        arena_allocate(&shapes->memory, polygon->ring_count, sizeof *one_part);
    area_index area = area_index_of(&shapes->memory, &shapes->scratch, polygon, one_part);
    area_index_find_at(&area, p);
    return area.found_count > 0;
}

static void check_polygon(shape_checker *shapes, const nearlab_polygons *polygon,
                          nearlab_point viewpoint) {
    if (!holds(shapes, polygon, viewpoint))
        return;
    point_set *rings = arena_allocate(&shapes->memory, polygon->ring_count, sizeof *rings);
    for (size_t r = 0; r < polygon->ring_count; r++)
        rings[r] = corners_of(
            &shapes->memory, &shapes->scratch,
            &(nearlab_polygons){polygon->vertices, polygon->vertex_count, &polygon->rings[r], 1});
    expect_outline(
        shapes,
        sectors_seen(&shapes->memory, &shapes->scratch, rings, polygon->ring_count, viewpoint),
        viewpoint);
}

verdict oracle_visibility(const nearlab_polygons *polygons, nearlab_point viewpoint,
                          shape_list given) {
    shape_checker shapes;
    shape_checker_init(&shapes, given);
    nearlab_index position = 0;
    for (size_t first = 0; first < polygons->ring_count;) {
        const nearlab_polygons polygon = rings_from(polygons, first, false);
        check_polygon(&shapes, &polygon, viewpoint);
        expect_shape(&shapes, polygon.rings->feature,
                     position = position_after(polygons, first, position));
        first += polygon.ring_count;
    }
    return shape_checker_finish(&shapes);
}
