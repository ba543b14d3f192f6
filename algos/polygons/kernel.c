/* `half-planes`: the kernel is the intersection of the half-planes left of the edges. Only two
 * sequences of edges can matter: those that have turned further left than all before them, and
 * those that have turned less than all after them. Both come sorted by direction, so they are
 * intersected in O(n) time.
 *
 * Invariant: as long as the boundary never turns right by half a turn, any other edge lies outside
 * the wedge of the two that enclose it in those sequences. If it does turn so far, the kernel is
 * empty. The book starts where the boundary turns most; any edge will do.
 *
 * The floor of the intersection is bounded by the edges that run from left to right, and its
 * ceiling by the others. Each of the two is the dual of a convex hull, and is found by the same
 * scan.
 *
 * Sections 4.4 and 4.1.4 of Klein, "Algorithmische Geometrie"; Cole and Goodrich, "Optimal parallel
 * algorithms for point-set and polygon problems". */
#include "predicates/kernel.h"
#include "algos/polygons/task.h"

enum { FLOOR, CEILING };

typedef struct polygon {
    nl_kernel *kernel;
    const nl_point *at;
    nl_index count;
    int32_t *half_turns; /* by edge; even on the floor */
} polygon;

/* Edges, by the vertex that they start from. */
typedef struct chain {
    nl_index *edges;
    nl_index count;
} chain;

static nl_point end_of(const polygon *p, nl_index edge) {
    return p->at[edge + 1 < p->count ? edge + 1 : 0];
}

static nl_crossing corner_of(const polygon *p, nl_index e, nl_index f) {
    return (nl_crossing){p->at[e], end_of(p, e), p->at[f], end_of(p, f)};
}

static int turn_from(const polygon *p, nl_index e, nl_index f) {
    return turn(p->kernel, p->at[e], end_of(p, e), p->at[f], end_of(p, f));
}

/* Positive if the corner of e and f is inside the half-plane. */
static int side_of_corner(const polygon *p, nl_index e, nl_index f, nl_index half_plane) {
    const nl_crossing corner = corner_of(p, e, f);
    return crossing_side(p->kernel, NL_LINES_OF(corner), p->at[half_plane], end_of(p, half_plane));
}

static void count_half_turns(const polygon *p) {
    for (nl_index e = 0; e < p->count; e++) {
        const int side = nl_precedes(p->at[e], end_of(p, e), NL_X) ? FLOOR : CEILING;
        const int32_t before = e ? p->half_turns[e - 1] : side;
        p->half_turns[e] =
            (before & 1) == side ? before : before + (turn_from(p, e - 1, e) > 0 ? 1 : -1);
    }
}

static bool has_turned_further(const polygon *p, nl_index e, nl_index than) {
    return p->half_turns[e] != p->half_turns[than] ? p->half_turns[e] > p->half_turns[than]
                                                   : turn_from(p, than, e) > 0;
}

/* False if the boundary turns right by half a turn. */
static bool find_forward_records(const polygon *p, chain *found) {
    found->edges[found->count++] = 0;
    for (nl_index e = 1; e < p->count; e++) {
        const nl_index record = found->edges[found->count - 1];
        const int32_t behind = p->half_turns[record] - p->half_turns[e];
        if (behind > 1 || (behind == 1 && turn_from(p, record, e) >= 0))
            return false;
        if (has_turned_further(p, e, record))
            found->edges[found->count++] = e;
    }
    return true;
}

/* The chain grows from the end of its room toward the front. */
static void find_backward_records(const polygon *p, chain *found) {
    found->edges += p->count;
    for (nl_index e = p->count; e-- > 0;) {
        if (found->count == 0 || has_turned_further(p, found->edges[0], e)) {
            *--found->edges = e;
            found->count++;
        }
    }
}

/* Each half turn of the records is a sorted run, and is merged into its side from the back. */
static void merge_records(const polygon *p, chain records, chain sides[2]) {
    for (nl_index first = 0, end = 0; first < records.count; first = end) {
        const int32_t half_turns = p->half_turns[records.edges[first]];
        while (end < records.count && p->half_turns[records.edges[end]] == half_turns)
            end++;
        chain *side = &sides[half_turns & 1];
        for (nl_index old = side->count, added = end, next = side->count += end - first;
             added > first;)
            side->edges[--next] =
                old > 0 && turn_from(p, records.edges[added - 1], side->edges[old - 1]) > 0
                    ? side->edges[--old]
                    : records.edges[--added];
    }
}

/* Keeps the half-planes that bound their intersection. */
static void drop_redundant(const polygon *p, chain *side) {
    nl_index *kept = side->edges, count = 0;
    for (nl_index i = 0; i < side->count; i++) {
        const nl_index e = side->edges[i];
        if (count > 0 && turn_from(p, kept[count - 1], e) == 0) {
            if (orient(p->kernel, p->at[kept[count - 1]], end_of(p, kept[count - 1]), p->at[e]) <=
                0)
                continue;
            count--;
        }
        while (count > 1 && side_of_corner(p, kept[count - 2], kept[count - 1], e) <= 0)
            count--;
        kept[count++] = e;
    }
    side->count = count;
}

/* Shortens the two until the first one's end meets the second one's start. False if they miss each
 * other. */
static bool join(const polygon *p, chain *first, chain *second) {
    while (first->count > 0 && second->count > 0) {
        const nl_index *last = first->edges + first->count - 1, *next = second->edges;
        if (turn_from(p, *last, *next) <= 0)
            return false;
        if (first->count > 1 && side_of_corner(p, last[-1], *last, *next) < 0)
            first->count--;
        else if (second->count > 1 && side_of_corner(p, *next, next[1], *last) < 0)
            *second = (chain){second->edges + 1, second->count - 1};
        else
            return true;
    }
    return false;
}

static nearlab_status solve(nl_job *job, const nl_polygon_request *request) {
    const size_t count = (nl_index)request->polygon.vertex_count;
    const polygon p = {&job->kernel, request->polygon.vertices,
                       (nl_index)request->polygon.vertex_count,
                       nl_allocate(&job->memory, count, sizeof(int32_t))};
    nl_index *room = nl_allocate(&job->memory, 6 * count, sizeof *room);
    if (!p.half_turns || !room)
        return NEARLAB_NO_MEMORY;
    chain forward = {room}, backward = {room + count},
          sides[] = {{room + 2 * count}, {room + 4 * count}};
    count_half_turns(&p);
    if (!find_forward_records(&p, &forward))
        return NEARLAB_OK;
    find_backward_records(&p, &backward);
    merge_records(&p, forward, sides);
    merge_records(&p, backward, sides);
    drop_redundant(&p, &sides[FLOOR]);
    drop_redundant(&p, &sides[CEILING]);
    if (!join(&p, &sides[FLOOR], &sides[CEILING]) || !join(&p, &sides[CEILING], &sides[FLOOR]))
        return NEARLAB_OK;
    for (int side = FLOOR; side <= CEILING; side++) {
        for (nl_index i = 0; i < sides[side].count; i++) {
            const nl_index e = sides[side].edges[i], f = i + 1 < sides[side].count
                                                             ? sides[side].edges[i + 1]
                                                             : sides[!side].edges[0];
            NL_PUSH(&job->memory, request->result->corners,
                    f == (e + 1) % count ? nl_input_point(p.at[f])
                                         : (nl_implicit_point){corner_of(&p, e, f), true});
        }
    }
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "half-planes",
    .summary = "the half-planes of the edges that turn furthest, intersected in linear time",
    .solvers = {NL_SOLVES(kernel, solve)},
};
