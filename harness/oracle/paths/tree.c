/* Each vertex must see its parent, and the path through the parent be taut there. A taut path in a
 * simple polygon cannot close, so each leads to the start, and is the shortest. */
#include "harness/oracle/paths/floor.h"
#include "harness/oracle/rough.h"

#include <stdlib.h>

/* From a parent to a vertex. */
typedef struct branch {
    nearlab_point from, to;
    size_t row;
} branch;

/* By parent, by direction, and then outward. */
static int compare_branches(const void *left, const void *right, void *scratch) {
    const branch *a = left, *b = right;
    const int by_parent = compare_by_xy(a->from, b->from);
    const int a_side = compare_by_xy(a->to, a->from), b_side = compare_by_xy(b->to, b->from);
    if (by_parent || a_side != b_side)
        return by_parent ? by_parent : a_side - b_side;
    const int turn = quick_orient(scratch, a->from, a->to, b->to);
    return turn ? -turn : a_side * compare_by_xy(a->to, b->to);
}

/* Branches in line with each other are followed only from one end to the next, or a straight wall
 * would take quadratic time. */
static void check_sight(walked_floor *f, branch *branches, size_t count, verdict *result) {
    qsort_r(branches, count, sizeof *branches, compare_branches, &f->scratch);
    for (const branch *b = branches; b < branches + count; b++) {
        const segment whole = segment_between(b->from, b->to, NULL);
        const bool goes_on = b > branches && !compare_by_xy(b[-1].from, b->from) &&
                             is_on_segment(&f->scratch, b[-1].to, &whole);
        if (!can_follow(f, (const nearlab_point[]){goes_on ? b[-1].to : b->from, b->to}, 2,
                        &(nearlab_point){0}))
            verdict_wrong_row(result, b->row, "the vertex of row %zu does not see its parent",
                              b->row);
    }
}

static bool has_right_rows(nearlab_ring ring, const nearlab_pair *rows, size_t count) {
    bool is_right = count == ring.count;
    for (size_t i = 0; is_right && i < count; i++)
        is_right = rows[i].a == ring.first + i &&
                   (rows[i].b == NEARLAB_NONE || rows[i].b - ring.first < ring.count);
    return is_right;
}

static void check_rows(walked_floor *f, nearlab_point start, const nearlab_pair *rows, size_t count,
                       verdict *result) {
    const nearlab_point *at = f->rings.vertices;
    branch *branches = arena_allocate(&f->memory, count, sizeof *branches);
    for (size_t row = 0; row < count; row++) {
        const nearlab_index parent = rows[row].b;
        branches[row] = (branch){parent == NEARLAB_NONE ? start : at[parent], at[rows[row].a], row};
        if (parent == NEARLAB_NONE)
            continue;
        const nearlab_index earlier = rows[parent - rows->a].b;
        const nearlab_point before = earlier == NEARLAB_NONE ? start : at[earlier];
        const bool starts_there = earlier == NEARLAB_NONE && !compare_by_xy(start, at[parent]);
        if (!starts_there && !is_taut(f, before, at[parent], branches[row].to))
            verdict_wrong_row(result, row, "the path to vertex %u can be shortened at %u",
                              rows[row].a, parent);
        else if (quick_orient(&f->scratch, before, at[parent], branches[row].to) == 0)
            verdict_tie(result, "the path to vertex %u does not bend at %u", rows[row].a, parent);
    }
    check_sight(f, branches, count, result);
}

verdict oracle_path_tree(const nearlab_polygons *polygons, nearlab_point start,
                         const nearlab_pair *rows, size_t count) {
    verdict result = {0};
    walked_floor f;
    floor_init(&f, &(path_claim){.floor = {*polygons}, .start = start, .goal = start});
    if (!has_right_rows(f.is_inside ? *f.rings.rings : (nearlab_ring){0}, rows, count))
        verdict_wrong(&result,
                      "the rows are not those of the vertices of the polygon that holds the start");
    else if (count > 0)
        check_rows(&f, start, rows, count, &result);
    floor_clear(&f);
    return result;
}
