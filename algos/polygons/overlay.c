/* Each interval of the sweep line knows how many parts of each side it is inside. An edge between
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
    nl_index depths[2];
    nl_index piece, floor;
} interval;

typedef struct corner {
    nl_implicit_point at;
    nl_index depth; /* on the path that is being traced, from 1; else 0 */
    bool is_hidden; /* only edges within a union meet there, so the boundary goes straight on */
} corner;

/* A simple ring. They are sorted as pairs. */
typedef struct loop {
    nl_index polygon, first_piece;
    nl_index first, count; /* in `traced` */
} loop;

typedef struct overlay {
    nl_memory *memory;
    const nl_edge_origin *origins;
    const nl_overlay_part *parts;
    interval outside;
    interval *above; /* by segment */
    /* These are null unless a side has several parts. They say whether a segment's own part holds
     * the interval below it, and by part, whether that holds the interval at hand. Until the line
     * reaches a segment, the former is for the place below all edges at its start. */
    bool *holds_below, *holds;
    NL_LIST(piece) pieces;
    NL_LIST(corner) corners;
    nl_index_list around, path, traced;
    NL_LIST(loop) loops;
} overlay;

static bool runs_forward(const overlay *o, nl_index number) {
    return o->pieces.items[number].floor == number;
}

static bool is_inside_both(const interval *i) {
    return i->depths[0] > 0 && i->depths[1] > 0;
}

/* Finds which of the parts at the event hold the place just below it. */
static void recall_parts(const overlay *o, const nl_sweep_event *e) {
    for (const nl_ray *ray = e->leaving; ray < e->leaving + e->leaving_count; ray++)
        o->holds[o->origins[ray->segment].owner] = o->holds_below[ray->segment];
    for (nl_index i = e->arriving_count; i-- > 0;)
        o->holds[o->origins[e->arriving[i].segment].owner] = o->holds_below[e->arriving[i].segment];
}

/* Whether some part of that side holds the event, and has no edge there. */
static bool is_within_part(const overlay *o, const nl_sweep_event *e, nl_index side) {
    nl_index depth = (e->below == NEARLAB_NONE ? o->outside : o->above[e->below]).depths[side];
    recall_parts(o, e);
    for (nl_index i = 0; i < e->arriving_count + e->leaving_count; i++) {
        const nl_ray ray = i < e->leaving_count ? e->leaving[i] : e->arriving[i - e->leaving_count];
        const nl_index part = o->origins[ray.segment].owner;
        depth -= o->parts[part].side == side && o->holds[part];
        o->holds[part] = false;
    }
    return depth > 0;
}

/* Whether the edges of that side all pass through the event, along one line. */
static bool passes_straight(const overlay *o, const nl_sweep_event *e, nl_index side) {
    for (const nl_ray *ray = e->arriving; ray < e->arriving + e->arriving_count; ray++)
        if (o->parts[o->origins[ray->segment].owner].side == side && !ray->passes)
            return false;
    bool has_line = false, is_along_line = false;
    for (const nl_ray *ray = e->leaving; ray < e->leaving + e->leaving_count; ray++) {
        is_along_line &= ray->overlaps_last;
        if (o->parts[o->origins[ray->segment].owner].side != side)
            continue;
        if (!ray->passes || (has_line && !is_along_line))
            return false;
        has_line = true;
        is_along_line = true;
    }
    return has_line;
}

static bool is_hidden(const overlay *o, const nl_sweep_event *e) {
    return o->holds && ((passes_straight(o, e, 0) && is_within_part(o, e, 1)) ||
                        (passes_straight(o, e, 1) && is_within_part(o, e, 0)));
}

/* From the interval below the segment to that above it. */
static void cross_segment(const overlay *o, nl_index segment, interval *i) {
    const nl_index part = o->origins[segment].owner;
    nl_index *depth = &i->depths[o->parts[part].side];
    const bool leaves = o->holds ? o->holds[part] : *depth > 0;
    *depth = leaves ? *depth - 1 : *depth + 1;
    if (o->holds) {
        o->holds_below[segment] = leaves;
        o->holds[part] = !leaves;
    }
}

/* False without memory. */
static bool start_pieces(overlay *o, const nl_sweep_event *e) {
    interval last = e->below == NEARLAB_NONE ? o->outside : o->above[e->below];
    bool is_inside_under_overlap = is_inside_both(&last);
    if (o->holds)
        recall_parts(o, e);
    for (nl_index i = 0; i < e->leaving_count; i++) {
        cross_segment(o, e->leaving[i].segment, &last);
        const bool is_inside = is_inside_both(&last);
        last.piece = NEARLAB_NONE;
        const bool is_top = i + 1 == e->leaving_count || !e->leaving[i + 1].overlaps_last;
        if (is_top && is_inside != is_inside_under_overlap) {
            last.piece = (nl_index)o->pieces.count;
            last.floor = is_inside ? last.piece : last.floor;
            if (!NL_PUSH(o->memory, o->pieces,
                         (piece){.floor = last.floor, .polygon = NEARLAB_NONE}) ||
                !NL_PUSH(o->memory, o->around, last.piece))
                return false;
        }
        is_inside_under_overlap = is_top ? is_inside : is_inside_under_overlap;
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
    const corner here = {.at = e->at, .is_hidden = arriving == 1 && is_hidden(o, e)};
    if (o->around.out_of_memory || !start_pieces(o, e) ||
        (o->around.count > 0 && !NL_PUSH(o->memory, o->corners, here)))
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
        const nl_index first = (nl_index)result->corners.count;
        for (nl_index j = 0; j < l.count; j++) {
            const corner *c = &o->corners.items[o->traced.items[l.first + j]];
            if (!c->is_hidden)
                NL_PUSH(o->memory, result->corners, c->at);
        }
        NL_PUSH(o->memory, result->rings,
                (nearlab_ring){first, (nl_index)result->corners.count - first,
                               .is_hole = l.first_piece != l.polygon});
    }
    return !result->rings.out_of_memory && !result->corners.out_of_memory;
}

/* One part by itself. Its segments count from its first. */
typedef struct part_sweep {
    bool is_inverted;
    bool *holds_below, *holds_above;
} part_sweep;

static nearlab_status note_starts(void *context, const nl_sweep_event *e) {
    const part_sweep *part = context;
    const bool holds = e->below == NEARLAB_NONE ? part->is_inverted : part->holds_above[e->below];
    for (nl_index i = 0; i < e->leaving_count; i++) {
        if (!e->leaving[i].passes)
            part->holds_below[e->leaving[i].segment] = holds;
        part->holds_above[e->leaving[i].segment] = holds == i % 2;
    }
    return NEARLAB_OK;
}

/* Where a segment starts, the depth of its side does not tell whether its own part is among those
 * that hold the place. A sweep of that part alone does. */
static nearlab_status sweep_each_part(overlay *o, nl_job *job, nl_sweep_solver *sweep,
                                      const nl_boundary *boundary, nl_index part_count) {
    const size_t count = boundary->segments.count;
    o->holds = nl_allocate(o->memory, part_count + 2 * count, sizeof(bool));
    if (!o->holds)
        return NEARLAB_NO_MEMORY;
    o->holds_below = o->holds + part_count;
    nearlab_status status = NEARLAB_OK;
    for (nl_index i = 0; status == NEARLAB_OK && i < part_count; i++) {
        const nl_overlay_part part = o->parts[i];
        part_sweep own = {.is_inverted = part.is_inverted,
                          .holds_below = o->holds_below + part.first_edge,
                          .holds_above = o->holds_below + count};
        status =
            sweep(job, &(nl_sweep_request){boundary->segments.items + part.first_edge,
                                           part.end_edge - part.first_edge, note_starts, &own});
    }
    return status;
}

static nearlab_status find_pieces(overlay *o, nl_job *job, nl_sweep_solver *sweep,
                                  const nl_boundary *boundary, nl_index part_count) {
    nl_index counts[2] = {0, 0};
    for (nl_index i = 0; i < part_count; i++) {
        counts[o->parts[i].side]++;
        o->outside.depths[o->parts[i].side] += o->parts[i].is_inverted;
    }
    for (int side = 0; side < 2; side++)
        o->outside.depths[side] += counts[side] == 0;
    if (is_inside_both(&o->outside))
        return NEARLAB_INCONSISTENT;
    const nearlab_status status = counts[0] > 1 || counts[1] > 1
                                      ? sweep_each_part(o, job, sweep, boundary, part_count)
                                      : NEARLAB_OK;
    return status == NEARLAB_OK ? nl_sweep_boundary(job, sweep, boundary, visit, o) : status;
}

nearlab_status nl_overlay(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                          const nl_overlay_part *parts, nl_index part_count,
                          nl_exact_shape *result) {
    overlay o = {.memory = &job->memory,
                 .origins = boundary->origins.items,
                 .parts = parts,
                 .outside = {.floor = NEARLAB_NONE},
                 .above = nl_allocate(&job->memory, boundary->segments.count, sizeof(interval))};
    *result = (nl_exact_shape){0};
    nearlab_status status =
        o.above ? find_pieces(&o, job, sweep, boundary, part_count) : NEARLAB_NO_MEMORY;
    for (nl_index p = 0; status == NEARLAB_OK && p < o.pieces.count; p++)
        if (o.pieces.items[p].polygon == NEARLAB_NONE)
            status = trace_cycle(&o, p);
    if (status == NEARLAB_OK && !list_rings(&o, result))
        status = NEARLAB_NO_MEMORY;
    void *const scratch[] = {o.holds,        o.above,      o.pieces.items, o.corners.items,
                             o.around.items, o.path.items, o.traced.items, o.loops.items};
    for (size_t i = 0; i < sizeof scratch / sizeof *scratch; i++)
        nl_free(o.memory, scratch[i]);
    return status;
}
