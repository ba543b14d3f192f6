/* Rounding moves each constructed corner a little, which can make edges touch or cross. So the
 * rounded rings are traced again, exactly and by the even-odd rule. If that constructs no corner,
 * the result is valid. Otherwise its corners are rounded in turn, and so on. */
#include "algos/polygons/overlay.h"
#include "algos/spatial/ring.h"
#include "predicates/kernel.h"

enum { MOST_TRACINGS = 8 };

typedef struct rounded_shape {
    NL_LIST(nl_point) vertices;
    NL_LIST(nearlab_ring) rings;
    bool has_constructed;
} rounded_shape;

/* Drops repeated vertices, and starts from the lowest. Returns how many are left. */
static nl_index normalise_ring(nl_point *at, nl_index count) {
    nl_index kept = 1;
    for (nl_index i = 1; i < count; i++)
        if (!nl_same_place(at[i], at[kept - 1]))
            at[kept++] = at[i];
    return (nl_index)nl_start_from_lowest(at, kept);
}

static nearlab_status round_shape(nl_memory *memory, const nl_exact_shape *exact, nl_index feature,
                                  rounded_shape *out) {
    nl_rounder rounder;
    nl_rounder_init(&rounder);
    *out = (rounded_shape){0};
    bool is_finite = true;
    for (size_t r = 0; r < exact->rings.count; r++) {
        const nearlab_ring ring = exact->rings.items[r];
        const nl_index first = (nl_index)out->vertices.count;
        for (nl_index i = ring.first; i < ring.first + ring.count; i++) {
            const nl_point p = nl_round(&rounder, exact->corners.items[i]);
            is_finite &= isfinite(p.x) && isfinite(p.y);
            out->has_constructed |= exact->corners.items[i].is_crossing;
            NL_PUSH(memory, out->vertices, p);
        }
        if (out->vertices.out_of_memory)
            break;
        const nl_index count = normalise_ring(out->vertices.items + first, ring.count);
        out->vertices.count = first + count;
        NL_PUSH(memory, out->rings, (nearlab_ring){first, count, feature, ring.is_hole});
    }
    nl_rounder_clear(&rounder);
    return out->vertices.out_of_memory || out->rings.out_of_memory ? NEARLAB_NO_MEMORY
           : is_finite                                             ? NEARLAB_OK
                                                                   : NEARLAB_INCONSISTENT;
}

static nearlab_status trace_again(nl_job *job, nl_sweep_solver *sweep, nl_index feature,
                                  rounded_shape *shape) {
    nl_boundary boundary = {0};
    for (size_t r = 0; r < shape->rings.count; r++)
        if (!nl_add_ring(&job->memory, &boundary, shape->vertices.items, shape->rings.items[r], 0))
            return NEARLAB_NO_MEMORY;
    nl_exact_shape exact;
    const nl_overlay_part whole = {.end_edge = (nl_index)boundary.segments.count};
    const nearlab_status status = nl_overlay(job, sweep, &boundary, &whole, 1, &exact);
    return status == NEARLAB_OK ? round_shape(&job->memory, &exact, feature, shape) : status;
}

/* Whether it is one ring that goes right along a lower chain, and back along an upper one that
 * stays above that. Tracing would leave such a ring as it is. */
static bool is_plainly_valid(nl_kernel *kernel, const rounded_shape *shape) {
    if (shape->rings.count > 1 || shape->vertices.count < 3)
        return false;
    const nl_point *next_lower = shape->vertices.items + 1;
    const nl_point *next_upper = shape->vertices.items + shape->vertices.count - 1;
    nl_point lower = shape->vertices.items[0], upper = lower;
    for (;;) {
        const bool takes_lower = nl_precedes(*next_lower, *next_upper, NL_X);
        const nl_point p = takes_lower ? *next_lower : *next_upper;
        if (!nl_precedes(lower, p, NL_X) || !nl_precedes(upper, p, NL_X))
            return false;
        if (next_lower == next_upper)
            return true;
        if (takes_lower ? orient(kernel, upper, *next_upper, p) >= 0
                        : orient(kernel, lower, *next_lower, p) <= 0)
            return false;
        *(takes_lower ? &lower : &upper) = p;
        next_lower += takes_lower;
        next_upper -= !takes_lower;
    }
}

static bool are_same(const rounded_shape *a, const rounded_shape *b) {
    bool is_same = a->rings.count == b->rings.count && a->vertices.count == b->vertices.count;
    for (size_t i = 0; is_same && i < a->rings.count; i++)
        is_same = a->rings.items[i].count == b->rings.items[i].count &&
                  a->rings.items[i].is_hole == b->rings.items[i].is_hole;
    for (size_t i = 0; is_same && i < a->vertices.count; i++)
        is_same = nl_same_place(a->vertices.items[i], b->vertices.items[i]);
    return is_same;
}

nearlab_status nl_hand_over_shape(nl_job *job, const nl_shape_sink *sink, nl_exact_shape exact,
                                  nl_index feature, nl_index other) {
    if (exact.rings.count == 0)
        return NEARLAB_OK;
    rounded_shape first;
    nearlab_status status = round_shape(&job->memory, &exact, feature, &first);
    first.has_constructed &= !sink->keeps_lines || first.vertices.count > 2;
    if (status == NEARLAB_OK && first.has_constructed)
        first.has_constructed = !is_plainly_valid(&job->kernel, &first);
    rounded_shape last = first;
    for (int i = 0; status == NEARLAB_OK && last.has_constructed && i < MOST_TRACINGS; i++)
        status = trace_again(job, sink->exact_sweep, feature, &last);
    if (status != NEARLAB_OK)
        return status;
    const nearlab_shape shape = {
        {last.vertices.items, last.vertices.count, last.rings.items, last.rings.count},
        feature,
        other,
        last.has_constructed      ? NEARLAB_INVALID
        : are_same(&first, &last) ? NEARLAB_ROUNDED
                                  : NEARLAB_MENDED};
    return NL_HAND_OVER(job, sink->receive(sink->context, &shape));
}
