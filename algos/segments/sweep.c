/* `sweep`: move a line over the plane in the order of (x, y), and keep the segments that it cuts in
 * a balanced tree. Two segments are neighbours there just before they cross. O((n + k) log n) time
 * for k crossings, and O(n) memory beside the answer.
 *
 *        above  -------------
 *              \     /              All segments through one point are one event.
 *     arriving  --- * ---  leaving  They are neighbours in the tree, and those
 *              /     \              that pass go on in the opposite order.
 *        below  -------------
 *
 * Invariant: the queue holds the crossing of each two neighbours that cross ahead of the line, and
 * no other. A crossing is never computed; predicates compare it by the ends of its two segments.
 *
 * Section 2.3.2 of Klein, "Algorithmische Geometrie"; Bentley and Ottmann, "Algorithms for
 * reporting and counting geometric intersections". */
#include "algos/core/merge_sort.h"
#include "algos/segments/implicit_tmpl.h"
#include "algos/segments/task.h"
#include "algos/spatial/avl_tree.h"
#include "algos/spatial/event_queue_tmpl.h"

enum { BELOW = NL_BEFORE, ABOVE = NL_AFTER };

/* Items of the tree and of the queue count from 1: item i is segment i - 1. */
typedef struct sweep_line {
    const nl_sweep_request *request;
    nl_kernel *kernel;
    nl_avl_tree status;
    event_queue crossings; /* by the lower of the two items */
    nl_entry *ends;        /* sorted; the index is 2 * segment, and 1 more for its high end */
    nl_ray *arriving, *leaving;
    nl_index *order, *room, *dots;
} sweep_line;

static nl_segment segment_at(const nl_point *ends, nl_index item) {
    return (nl_segment){ends[2 * (size_t)item - 2], ends[2 * (size_t)item - 1]};
}

static nl_crossing crossing_at(const event_queue *queue, event e) {
    return nl_crossing_of(segment_at(queue->at, e.above), segment_at(queue->at, e.site));
}

static bool is_earlier(const event_queue *queue, event u, event v) {
    return compare_crossings(queue->kernel, crossing_at(queue, u), crossing_at(queue, v)) < 0;
}

static nl_index beside(const sweep_line *line, nl_index item, int side) {
    return line->status.nodes[item].neighbour[side];
}

static int side_of(const sweep_line *line, nl_index item, const nl_implicit_point *p) {
    const nl_segment s = line->request->segments[item - 1];
    return p->is_crossing ? crossing_side(line->kernel, NL_LINES_OF(p->lines), s.low, s.high)
                          : side_of_point(line->kernel, s, p->lines.a);
}

/* They cross ahead just if they have changed places where the first of them ends. */
static void review_crossing(sweep_line *line, nl_index lower) {
    const nl_index upper = beside(line, lower, ABOVE);
    if (!lower || !upper)
        return;
    const nl_segment s = line->request->segments[lower - 1], t = line->request->segments[upper - 1];
    const bool lower_ends_first = nl_precedes(s.high, t.high, NL_X);
    if (side_of_point(line->kernel, lower_ends_first ? t : s, lower_ends_first ? s.high : t.high) ==
        (lower_ends_first ? 1 : -1))
        schedule_event(&line->crossings, (event){0, lower, upper});
}

/* The highest item that is below the point. */
static nl_index search_below(const sweep_line *line, const nl_implicit_point *p) {
    nl_index found = 0;
    for (nl_index item = line->status.root; item;) {
        const bool is_below = side_of(line, item, p) > 0;
        found = is_below ? item : found;
        item = line->status.nodes[item].child[is_below];
    }
    return found;
}

/* The first item on that side of a given one that misses the point. */
static nl_index first_to_miss(const sweep_line *line, nl_index item, int side,
                              const nl_implicit_point *p) {
    do
        item = beside(line, item, side);
    while (item && side_of(line, item, p) == 0);
    return item;
}

static bool is_flatter(void *context, nl_index first, nl_index second) {
    const sweep_line *line = context;
    return compare_slopes(line->kernel, line->request->segments[first],
                          line->request->segments[second]) > 0;
}

static const nl_index *sorted_by_slope(sweep_line *line, nl_index count) {
    nl_index *from = line->order, *to = line->room;
    for (size_t run = 1; run < count; run *= 2) {
        nl_index *merged = to;
        nl_merge_runs(from, merged, count, run, is_flatter, line);
        to = from;
        from = merged;
    }
    return from;
}

static nl_ray ray_of(const sweep_line *line, const nl_sweep_event *e, nl_index segment,
                     const nl_ray *last) {
    const nl_segment *segments = line->request->segments, s = segments[segment];
    const nl_point p = e->at.lines.a;
    return (nl_ray){segment,
                    e->at.is_crossing || !(nl_same_place(p, s.low) || nl_same_place(p, s.high)),
                    last && compare_slopes(line->kernel, segments[last->segment], s) == 0};
}

/* Takes out the items between those two, and puts back those that pass, with the `starting` ones at
 * the front of line->order. */
static nearlab_status handle_event(sweep_line *line, nl_sweep_event *e, nl_index below,
                                   nl_index above, nl_index starting, nl_index ending) {
    nl_index count = starting;
    cancel_event(&line->crossings, below);
    for (nl_index item; (item = beside(line, below, ABOVE)) != above; e->arriving_count++) {
        nl_ray *ray = &line->arriving[e->arriving_count];
        *ray = ray_of(line, e, item - 1, e->arriving_count ? ray - 1 : NULL);
        if (ray->passes)
            line->order[count++] = ray->segment;
        cancel_event(&line->crossings, item);
        nl_avl_remove(&line->status, item);
    }
    if (e->arriving_count != count - starting + ending)
        return NEARLAB_INCONSISTENT;
    const nl_index *sorted = sorted_by_slope(line, count);
    nl_index top = below;
    for (nl_index i = 0; i < count; top = sorted[i++] + 1) {
        line->leaving[i] = ray_of(line, e, sorted[i], i ? &line->leaving[i - 1] : NULL);
        nl_avl_insert(&line->status, top, sorted[i] + 1);
    }
    review_crossing(line, below);
    if (count > 0)
        review_crossing(line, top);
    e->leaving_count = count;
    e->below = below - 1;
    return line->request->visit(line->request->context, e);
}

static nl_sweep_event event_at(const sweep_line *line, nl_implicit_point p) {
    return (nl_sweep_event){p, line->arriving, line->leaving, .dots = line->dots};
}

static nearlab_status handle_crossing(sweep_line *line, event pair) {
    nl_sweep_event e =
        event_at(line, (nl_implicit_point){crossing_at(&line->crossings, pair), true});
    return handle_event(line, &e, first_to_miss(line, pair.site, BELOW, &e.at),
                        first_to_miss(line, pair.above, ABOVE, &e.at), 0, 0);
}

/* Takes all the ends at one place. A segment that ends there spares the search. */
static nearlab_status handle_ends(sweep_line *line, const nl_entry **next, const nl_entry *last) {
    const nl_point p = (*next)->at;
    nl_sweep_event e = event_at(line, nl_input_point(p));
    nl_index starting = 0, ending = 0, known = 0;
    for (; *next < last && nl_same_place((*next)->at, p); ++*next) {
        const nl_index segment = (*next)->index / 2;
        const nl_segment s = line->request->segments[segment];
        const bool is_dot = nl_same_place(s.low, s.high);
        if ((*next)->index % 2 == 0) {
            *(is_dot ? &line->dots[e.dot_count++] : &line->order[starting++]) = segment;
        } else if (!is_dot) {
            known = segment + 1;
            ending++;
        }
    }
    const nl_index below =
        known ? first_to_miss(line, known, BELOW, &e.at) : search_below(line, &e.at);
    return handle_event(line, &e, below, first_to_miss(line, known ? known : below, ABOVE, &e.at),
                        starting, ending);
}

/* Only wrong signs can make two segments cross twice. */
static nearlab_status move_line(sweep_line *line) {
    const uint64_t count = line->request->count;
    nearlab_status status = NEARLAB_OK;
    uint64_t crossings = 0;
    for (const nl_entry *next = line->ends, *last = next + 2 * count;
         status == NEARLAB_OK && next < last;) {
        const event_queue *queue = &line->crossings;
        if (queue->count == 0 ||
            compare_crossing_to(line->kernel, crossing_at(queue, queue->heap[1]), next->at) >= 0)
            status = handle_ends(line, &next, last);
        else
            status = ++crossings > count * count / 2 ? NEARLAB_INCONSISTENT
                                                     : handle_crossing(line, queue->heap[1]);
    }
    return status;
}

static nearlab_status sweep(nl_job *job, const nl_sweep_request *request) {
    nl_memory *memory = &job->memory;
    const size_t count = request->count, items = count + 1;
    const nl_point *ends = (const nl_point *)request->segments;
    nl_index *indexes = nl_allocate_zeroed(memory, 4 * items, sizeof *indexes);
    sweep_line line = {request,
                       &job->kernel,
                       {nl_allocate_zeroed(memory, items, sizeof(nl_avl_node))},
                       {&job->kernel, ends, nl_allocate(memory, items, sizeof(event)), indexes},
                       nl_entries_of(memory, ends, 2 * request->count),
                       nl_allocate(memory, 2 * count, sizeof(nl_ray))};
    if (!indexes || !line.status.nodes || !line.crossings.heap || !line.ends || !line.arriving)
        return NEARLAB_NO_MEMORY;
    line.leaving = line.arriving + count;
    line.order = indexes + items;
    line.room = line.order + items;
    line.dots = line.room + items;
    nl_sort_entries(line.ends, 2 * request->count);
    const nearlab_status status = move_line(&line);
    nl_free(memory, indexes);
    nl_free(memory, line.status.nodes);
    nl_free(memory, line.crossings.heap);
    nl_free(memory, line.ends);
    nl_free(memory, line.arriving);
    return status;
}

static nearlab_status solve(nl_job *job, nl_crossings_request *request) {
    return nl_crossings_by_sweep(job, sweep, request);
}

NL_ALGORITHM = {
    .name = "sweep",
    .summary = "Bentley and Ottmann's sweep, with its crossings compared exactly",
    .solvers = {NL_SOLVES(crossings, solve), NL_SOLVES(sweep, sweep)},
};
