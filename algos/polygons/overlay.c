/* Each interval of the sweep line knows which of the two boundaries it is inside. An edge between
 * two events is a piece of the result if it has the inside of both on just one side. Pieces are
 * directed with that side on their left, and are joined at each event across the sectors that are
 * inside.
 *
 * Invariant: pieces are numbered from left to right. So a cycle's first piece has the inside above
 * it if the cycle is an outer one. Otherwise the cycle belongs with the piece below that one.
 *
 * Section 2.3.4 of Klein, "Algorithmische Geometrie". */
#include "algos/polygons/overlay.h"

#include <stdlib.h>

typedef struct piece {
    nl_index start, next; /* a corner, and a piece */
    nl_index floor;   /* a piece below the inside that it borders: itself, if that is above it */
    nl_index polygon; /* the first piece of its outer cycle, or NEARLAB_NONE until it is traced */
} piece;

/* A segment while the line cuts it, and the interval above it. Of segments that overlap, the top
 * one has the piece. */
typedef struct interval {
    unsigned inside;
    nl_index piece, floor;
} interval;

typedef struct corner {
    nl_implicit_point at;
    nl_index depth; /* on the path that is being traced, from 1; else 0 */
} corner;

/* A simple ring. They are sorted as pairs. */
typedef struct loop {
    nl_index polygon, first_piece;
    nl_index first, count; /* in `traced` */
} loop;

typedef struct overlay {
    nl_memory *memory;
    const nl_edge_origin *origins;
    interval *above; /* by segment */
    NL_LIST(piece) pieces;
    NL_LIST(corner) corners;
    nl_index_list around, path, traced;
    NL_LIST(loop) loops;
} overlay;

static bool runs_forward(const overlay *o, nl_index number) {
    return o->pieces.items[number].floor == number;
}

/* False without memory. */
static bool start_pieces(overlay *o, const nl_sweep_event *e) {
    interval last =
        e->below == NEARLAB_NONE ? (interval){0, .floor = NEARLAB_NONE} : o->above[e->below];
    unsigned under_overlap = last.inside;
    for (nl_index i = 0; i < e->leaving_count; i++) {
        last.inside ^= o->origins[e->leaving[i].segment].owner;
        last.piece = NEARLAB_NONE;
        const bool is_top = i + 1 == e->leaving_count || !e->leaving[i + 1].overlaps_last;
        if (is_top && (last.inside == NL_OF_BOTH) != (under_overlap == NL_OF_BOTH)) {
            last.piece = (nl_index)o->pieces.count;
            last.floor = last.inside == NL_OF_BOTH ? last.piece : last.floor;
            if (!NL_PUSH(o->memory, o->pieces,
                         (piece){.floor = last.floor, .polygon = NEARLAB_NONE}) ||
                !NL_PUSH(o->memory, o->around, last.piece))
                return false;
        }
        under_overlap = is_top ? last.inside : under_overlap;
        o->above[e->leaving[i].segment] = last;
    }
    return true;
}

/* `around` gets the pieces counter-clockwise: those that arrive from the top down, and then those
 * that leave. */
static nearlab_status visit(void *context, const nl_sweep_event *e) {
    overlay *o = context;
    o->around.count = 0;
    for (nl_index i = e->arriving_count; i-- > 0;)
        if (o->above[e->arriving[i].segment].piece != NEARLAB_NONE)
            NL_PUSH(o->memory, o->around, o->above[e->arriving[i].segment].piece);
    const size_t arriving = o->around.count;
    if (o->around.out_of_memory || !start_pieces(o, e) ||
        (o->around.count > 0 && !NL_PUSH(o->memory, o->corners, (corner){e->at})))
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < o->around.count; i++) {
        const size_t j = (i + 1) % o->around.count;
        const nl_index own = o->around.items[i], following = o->around.items[j];
        const bool goes_out = runs_forward(o, own) == (i >= arriving);
        if (goes_out == (runs_forward(o, following) == (j >= arriving)))
            return NEARLAB_INCONSISTENT;
        if (goes_out) {
            o->pieces.items[own].start = (nl_index)o->corners.count - 1;
            o->pieces.items[following].next = own;
        }
    }
    return NEARLAB_OK;
}

/* Makes a loop of the path's pieces from that depth on. */
static void cut_loop(overlay *o, nl_index polygon, nl_index depth) {
    loop cut = {polygon, NEARLAB_NONE, (nl_index)o->traced.count,
                (nl_index)o->path.count + 1 - depth};
    for (const nl_index *p = o->path.items + depth - 1; p < o->path.items + o->path.count; p++) {
        cut.first_piece = *p < cut.first_piece ? *p : cut.first_piece;
        o->corners.items[o->pieces.items[*p].start].depth = 0;
        NL_PUSH(o->memory, o->traced, o->pieces.items[*p].start);
    }
    o->path.count = depth - 1;
    NL_PUSH(o->memory, o->loops, cut);
}

/* A cycle comes back to a corner where a hole touches its shell or another hole. */
static nearlab_status trace_cycle(overlay *o, nl_index first) {
    piece *pieces = o->pieces.items;
    if (pieces[first].floor == NEARLAB_NONE)
        return NEARLAB_INCONSISTENT;
    const nl_index polygon = runs_forward(o, first) ? first : pieces[pieces[first].floor].polygon;
    for (nl_index p = first; pieces[p].polygon == NEARLAB_NONE;) {
        pieces[p].polygon = polygon;
        if (!NL_PUSH(o->memory, o->path, p))
            return NEARLAB_NO_MEMORY;
        o->corners.items[pieces[p].start].depth = (nl_index)o->path.count;
        const nl_index depth = o->corners.items[pieces[p = pieces[p].next].start].depth;
        if (depth)
            cut_loop(o, polygon, depth);
    }
    return o->traced.out_of_memory || o->loops.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

static bool list_rings(overlay *o, nl_exact_shape *result) {
    if (o->loops.count > 1)
        qsort(o->loops.items, o->loops.count, sizeof(loop), nl_compare_pairs);
    for (size_t i = 0; i < o->loops.count; i++) {
        const loop l = o->loops.items[i];
        NL_PUSH(o->memory, result->rings,
                (nearlab_ring){(nl_index)result->corners.count, l.count,
                               .is_hole = l.first_piece != l.polygon});
        for (nl_index j = 0; j < l.count; j++)
            NL_PUSH(o->memory, result->corners, o->corners.items[o->traced.items[l.first + j]].at);
    }
    return !result->rings.out_of_memory && !result->corners.out_of_memory;
}

nearlab_status nl_overlay(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                          nl_exact_shape *result) {
    overlay o = {&job->memory, boundary->origins.items,
                 nl_allocate(&job->memory, boundary->segments.count, sizeof(interval))};
    *result = (nl_exact_shape){0};
    nearlab_status status =
        o.above ? nl_sweep_boundary(job, sweep, boundary, visit, &o) : NEARLAB_NO_MEMORY;
    for (nl_index p = 0; status == NEARLAB_OK && p < o.pieces.count; p++)
        if (o.pieces.items[p].polygon == NEARLAB_NONE)
            status = trace_cycle(&o, p);
    if (status == NEARLAB_OK && !list_rings(&o, result))
        status = NEARLAB_NO_MEMORY;
    void *const scratch[] = {o.above,      o.pieces.items, o.corners.items, o.around.items,
                             o.path.items, o.traced.items, o.loops.items};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        nl_free(o.memory, scratch[i]);
    return status;
}
