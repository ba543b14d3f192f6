/* If the edges of some triangles and of a polygon cancel in pairs, each point of the polygon is in
 * an odd number of the triangles. If their areas add up to its own too, that number is 1, and none
 * reaches outside. */
#include "harness/oracle/oracle.h"
#include "harness/oracle/polygons/arrangement.h"

#include <stdlib.h>

static size_t end_of_vertices(const nearlab_polygons *polygon) {
    const nearlab_ring last = polygon->rings[polygon->ring_count - 1];
    return (size_t)last.first + last.count;
}

static void note_piece(void *has_remainder, const rational_point *from, const rational_point *to,
                       bool is_odd) {
    *(bool *)has_remainder |= is_odd;
}

/* Equal edges go first, so that few are left to cut. */
static bool cancel_in_pairs(exact *scratch, segment_tree edges) {
    size_t kept = 0;
    if (edges.count > 0)
        qsort(edges.items, edges.count, sizeof *edges.items, compare_edges);
    for (size_t i = 0; i < edges.count; i++) {
        if (kept > 0 && compare_edges(&edges.items[kept - 1], &edges.items[i]) == 0)
            kept--;
        else
            edges.items[kept++] = (segment){edges.items[i].a, edges.items[i].b};
    }
    bool has_remainder = false;
    visit_pieces(scratch, (segment_tree){edges.items, kept}, note_piece, &has_remainder);
    return !has_remainder;
}

static const char *fault_of_tiling(arena *memory, exact *scratch, mpf_t uncovered,
                                   const nearlab_polygons *polygon, witness own) {
    const nearlab_point *at = polygon->vertices;
    segment_tree edges = edges_of(memory, polygon);
    mpf_set_ui(uncovered, 0);
    for (size_t r = 0; r < polygon->ring_count; r++) {
        area_of_ring(scratch, scratch->lift, at, polygon->rings[r]);
        mpf_abs(scratch->lift, scratch->lift);
        (r ? mpf_sub : mpf_add)(uncovered, uncovered, scratch->lift);
    }
    for (size_t i = 0; i < own.count; i++) {
        const nearlab_index corners[] = {own.triangles[i].a, own.triangles[i].b,
                                         own.triangles[i].c};
        for (int c = 0; c < 3; c++)
            if (corners[c] < polygon->rings->first || corners[c] >= end_of_vertices(polygon))
                return "a corner is not one of its vertices";
        exact_area(scratch, scratch->lift, at[corners[0]], at[corners[1]], at[corners[2]]);
        if (mpf_sgn(scratch->lift) <= 0)
            return "a triangle is flat or clockwise";
        mpf_sub(uncovered, uncovered, scratch->lift);
        for (int c = 0; c < 3; c++)
            add_edge(memory, &edges, at[corners[c]], at[corners[(c + 1) % 3]], NULL);
    }
    return mpf_sgn(uncovered) == 0 && cancel_in_pairs(scratch, edges)
               ? NULL
               : "the triangles do not tile it";
}

verdict oracle_triangles(const nearlab_polygons *polygons, witness triangles) {
    verdict result = {0};
    exact scratch;
    mpf_t uncovered;
    exact_init(&scratch);
    mpf_init2(uncovered, EXACT_BITS);
    size_t end = 0;
    for (size_t first = 0, row = 0; first < polygons->ring_count; row = end) {
        const nearlab_polygons polygon = rings_from(polygons, first, false);
        while (end < triangles.count && triangles.triangles[end].a < end_of_vertices(&polygon))
            end++;
        arena memory = {0};
        const char *fault = fault_of_tiling(&memory, &scratch, uncovered, &polygon,
                                            (witness){triangles.triangles + row, end - row});
        if (fault)
            verdict_wrong(&result, "a polygon of feature %u: %s", polygon.rings->feature, fault);
        arena_release(&memory);
        first += polygon.ring_count;
    }
    if (end < triangles.count)
        verdict_wrong_row(&result, end, "triangle %zu is of no polygon", end);
    mpf_clear(uncovered);
    exact_clear(&scratch);
    return result;
}
