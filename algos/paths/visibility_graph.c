/* `visibility-graph`: Dijkstra's algorithm over the sectors of sectors.h. Two are joined if the
 * step between them crosses no obstacle and passes no vertex, and each lets it leave on the same
 * side of what it runs along. The graph is never stored, and a step is tested against the obstacles
 * only if it is tangent at both ends and may be an improvement.
 *
 * With r sectors among n edges, that is at most r^2 searches in a tree of the edges. A search takes
 * O(log n) time as a rule, and O(n) at worst. The memory is O(n).
 *
 * Invariant: a settled sector has a shortest path. Among equal paths, the one whose last step
 * begins lowest by (x, y) is kept.
 *
 * The introduction to chapter 7 of Klein, "Algorithmische Geometrie". */
#include "algos/paths/sectors.h"
#include "algos/segments/implicit_tmpl.h"
#include "predicates/filters/scale.h"
#include "predicates/filters/segment_frame.h"
#include "predicates/root_sums.h"

/* The sides of a step on which a walker can be. */
enum { ON_LEFT = 1, ON_RIGHT = 2, ON_EITHER = 3 };

typedef struct route {
    double length; /* scaled, and infinite until it is reached */
    nl_index before, steps;
} route;

typedef struct search {
    nl_job *job;
    nl_kernel *kernel;
    const nl_path_request *request;
    nl_sectors sectors;
    route *routes;      /* by sector */
    bool *is_settled;   /* likewise */
    nl_index_list open; /* the others, ascending */
    double scale;       /* it keeps each length finite */
    double slack;       /* see margin_of */
    NL_LIST(nl_leg) legs;
    bool *is_odd; /* by polygon */

    nl_segment step;
    nl_strip_item step_item;
    const nl_segment *blocker; /* the latest; the next step often meets it too */
    bool is_blocked;
} search;

static nl_point place_of(const search *s, nl_index sector) {
    return s->sectors.list.items[sector].at;
}

NL_INLINE double distance_between(const search *s, nl_point a, nl_point b) {
    const nl_point from = scaled_by(a, s->scale), to = scaled_by(b, s->scale);
    return nl_quick_length(to.x - from.x, to.y - from.y);
}

/* A step's length is within 4 epsilon, and each sum adds one. So a route of k steps is within k + 4
 * epsilon of its length, and k times a few DBL_TRUE_MIN. The slack is more than twice that share.
 */
NL_INLINE double margin_of(const search *s, double length) {
    return s->slack * (length + 4 * DBL_MIN);
}

static void add_leg(search *s, nl_index from, nl_index to, int sign) {
    NL_PUSH(&s->job->memory, s->legs, (nl_leg){place_of(s, from), place_of(s, to), sign});
}

/* The sign of the first route's length less the second's, each followed by a step to its end. The
 * steps that they share cancel. */
static int compare_routes(search *s, nearlab_pair last, nearlab_pair ends) {
    s->legs.count = 0;
    add_leg(s, last.a, ends.a, 1);
    add_leg(s, last.b, ends.b, -1);
    while (last.a != last.b) {
        const bool takes_first = s->routes[last.a].steps >= s->routes[last.b].steps;
        nl_index *deeper = takes_first ? &last.a : &last.b;
        if (s->routes[*deeper].before == NEARLAB_NONE)
            break;
        add_leg(s, s->routes[*deeper].before, *deeper, takes_first ? 1 : -1);
        *deeper = s->routes[*deeper].before;
    }
    tally(s->kernel, NL_EXACT_LENGTH_TESTS, 1);
    return nl_sign_of_legs(s->legs.items, s->legs.count);
}

/* Whether the route through `from`, of that length, is better than the one that `to` has. */
static bool is_better(search *s, nl_index from, nl_index to, double length) {
    const route *known = &s->routes[to];
    if (!s->job->exact || length + margin_of(s, length) < known->length)
        return length < known->length;
    if (known->before == NEARLAB_NONE)
        return false;
    const int order =
        compare_routes(s, (nearlab_pair){from, known->before}, (nearlab_pair){to, to});
    return order < 0 || (order == 0 && from < known->before);
}

static void offer(search *s, nl_index from, nl_index to, double length) {
    if (is_better(s, from, to, length))
        s->routes[to] = (route){length, from, s->routes[from].steps + 1};
}

NL_INLINE bool is_plain(const search *s, const nl_sector *sector) {
    return !sector->is_at_pinch && !nl_same_place(sector->at, s->request->start) &&
           !nl_same_place(sector->at, s->request->goal);
}

NL_INLINE bool is_on_ray(int side, nl_point centre, nl_point toward, nl_point p) {
    return side == 0 && nl_precedes(centre, toward, NL_X) == nl_precedes(centre, p, NL_X);
}

/* The sides on which a step to p can leave the sector. A path bends at a plain sector only round
 * its obstacles, so it must leave those on one side: `obstacle_side` is positive for the left. */
NL_INLINE int sides_of_step(const search *s, const nl_sector *sector, nl_point p,
                            int *obstacle_side) {
    const nl_point at = sector->at;
    *obstacle_side = 0;
    if (nl_same_place(at, sector->first))
        return ON_EITHER;
    const int first = side_of_point(s->kernel, (nl_segment){at, sector->first}, p);
    const int last = side_of_point(s->kernel, (nl_segment){at, sector->last}, p);
    if (is_plain(s, sector)) {
        if (first * last < 0)
            return 0;
        *obstacle_side = -(first + last);
    }
    const int along = (is_on_ray(first, at, sector->first, p) ? ON_LEFT : 0) |
                      (is_on_ray(last, at, sector->last, p) ? ON_RIGHT : 0);
    const bool is_within = sector->width == NL_CONVEX
                               ? first > 0 && last < 0
                               : sector->width == NL_FULL_TURN || first > 0 || last < 0;
    return along ? along : is_within ? ON_EITHER : 0;
}

NL_INLINE bool is_inside_step(const search *s, nl_point p, int side) {
    return side == 0 && nl_precedes(s->step.low, p, NL_X) && nl_precedes(p, s->step.high, NL_X);
}

static bool blocks(const search *s, nl_segment obstacle) {
    const int low = side_of_point(s->kernel, s->step, obstacle.low);
    const int high = side_of_point(s->kernel, s->step, obstacle.high);
    if (low * high >= 0)
        return is_inside_step(s, obstacle.low, low) || is_inside_step(s, obstacle.high, high);
    return side_of_point(s->kernel, obstacle, s->step.low) *
               side_of_point(s->kernel, obstacle, s->step.high) <
           0;
}

static inline bool may_block(void *context, const nl_bound *bound) {
    const search *s = context;
    return !s->is_blocked && nl_bounds_may_meet(bound, &s->step_item.bound);
}

static inline void test_obstacles(void *context, nl_index first, nl_index end,
                                  const nl_bound *passed_over) {
    search *s = context;
    const nl_segment *segments = s->request->obstacles->edges.segments.items;
    for (nl_index i = first; !passed_over && !s->is_blocked && i < end; i++) {
        const nl_segment *obstacle = &segments[s->sectors.obstacles.order[i]];
        s->is_blocked = blocks(s, *obstacle);
        s->blocker = s->is_blocked ? obstacle : s->blocker;
    }
}

static bool is_free(search *s, nl_point from, nl_point to) {
    s->step = nl_segment_between(from, to);
    s->is_blocked = s->blocker && blocks(s, *s->blocker);
    if (s->is_blocked)
        return false;
    s->step_item = nl_item_of_segment(&s->step);
    tally(s->kernel, NL_EDGES_EXAMINED, 1);
    nl_strip_tree_visit(&s->sectors.obstacles, may_block, test_obstacles, s);
    return !s->is_blocked;
}

static void try_step(search *s, nl_index from, nl_index to) {
    const nl_sector *here = &s->sectors.list.items[from], *there = &s->sectors.list.items[to];
    if (nl_same_place(here->at, there->at))
        return;
    int obstacle_side, unused;
    const int leaving = sides_of_step(s, here, there->at, &obstacle_side);
    if (!leaving || (obstacle_side &&
                     orient(s->kernel, place_of(s, s->routes[from].before), here->at, there->at) *
                             obstacle_side <
                         0))
        return;
    const double length = s->routes[from].length + distance_between(s, here->at, there->at);
    if (length > s->routes[to].length + margin_of(s, length))
        return;
    const int arriving = sides_of_step(s, there, here->at, &unused);
    if (((leaving & ON_LEFT && arriving & ON_RIGHT) ||
         (leaving & ON_RIGHT && arriving & ON_LEFT)) &&
        is_free(s, here->at, there->at))
        offer(s, from, to, length);
}

/* Another sector is floor too if each polygon has an even number of edges between the two. */
static void pass_pinch(search *s, nl_index from) {
    const nl_sector *all = s->sectors.list.items, *own = &all[from];
    nl_index odd_count = 0;
    for (nl_index i = 1; i <= own->count_at_vertex; i++) {
        const nl_index to =
            own->first_at_vertex + (from - own->first_at_vertex + i) % own->count_at_vertex;
        const nl_spoke *spokes = s->sectors.spokes.items + all[to].first_spoke;
        for (const nl_spoke *spoke = spokes; spoke < spokes + all[to].spoke_count; spoke++) {
            s->is_odd[spoke->owner] = !s->is_odd[spoke->owner];
            odd_count = s->is_odd[spoke->owner] ? odd_count + 1 : odd_count - 1;
        }
        if (odd_count == 0 && !s->is_settled[to])
            offer(s, from, to, s->routes[from].length);
    }
}

/* Its position among the open sectors, or their count if none is reached. Rounded lengths may be in
 * the wrong order. But a route that could still shorten another ends very near it, so only those
 * are compared exactly. */
static size_t next_to_settle(search *s) {
    const nl_index *open = s->open.items;
    size_t best = 0;
    for (size_t i = 1; i < s->open.count; i++)
        best = s->routes[open[i]].length < s->routes[open[best]].length ? i : best;
    if (s->open.count == 0 || s->routes[open[best]].length == HUGE_VAL)
        return s->open.count;
    for (size_t i = best, unbeaten = 1; s->job->exact && unbeaten < s->open.count;) {
        i = i + 1 < s->open.count ? i + 1 : 0;
        const nearlab_pair both = {open[i], open[best]};
        const double length = s->routes[both.b].length, margin = 2 * margin_of(s, length);
        const bool is_shorter =
            s->routes[both.a].length <= length + margin &&
            distance_between(s, place_of(s, both.a), place_of(s, both.b)) <= margin &&
            compare_routes(s, both, both) < 0 && !s->legs.out_of_memory;
        best = is_shorter ? i : best;
        unbeaten = is_shorter ? 1 : unbeaten + 1;
    }
    return best;
}

/* The first sector at the goal that is settled, or NEARLAB_NONE. */
static nl_index settle_up_to_goal(search *s) {
    for (size_t next = next_to_settle(s); next < s->open.count && !s->legs.out_of_memory;
         next = next_to_settle(s)) {
        const nl_index from = s->open.items[next];
        if (nl_same_place(place_of(s, from), s->request->goal))
            return from;
        s->is_settled[from] = true;
        s->open.count--;
        memmove(s->open.items + next, s->open.items + next + 1,
                (s->open.count - next) * sizeof *s->open.items);
        if (s->sectors.list.items[from].is_at_pinch)
            pass_pinch(s, from);
        for (size_t i = 0; i < s->open.count; i++)
            try_step(s, from, s->open.items[i]);
    }
    return NEARLAB_NONE;
}

static void list_corners(const search *s, nl_index last) {
    nl_point_list *corners = s->request->corners;
    for (nl_index sector = last; sector != NEARLAB_NONE; sector = s->routes[sector].before) {
        const nl_point p = place_of(s, sector);
        if (corners->count > 1 && orient(s->kernel, corners->items[corners->count - 2],
                                         corners->items[corners->count - 1], p) == 0)
            corners->count--;
        if (corners->count == 0 || !nl_same_place(p, corners->items[corners->count - 1]))
            NL_PUSH(&s->job->memory, *corners, p);
    }
    if (corners->count == 1)
        NL_PUSH(&s->job->memory, *corners, s->request->goal);
    nl_reverse_points(corners->items, corners->count);
}

static nearlab_status solve(nl_job *job, const nl_path_request *request) {
    nl_memory *memory = &job->memory;
    search s = {job, &job->kernel, request};
    if (!nl_find_sectors(job, request, &s.sectors))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    const size_t count = s.sectors.list.count;
    s.routes = nl_allocate(memory, count, sizeof *s.routes);
    s.is_settled = nl_allocate_zeroed(memory, count, sizeof *s.is_settled);
    s.is_odd = nl_allocate_zeroed(memory, request->obstacles->polygon_count, sizeof *s.is_odd);
    if (!s.routes || !s.is_settled || !s.is_odd || !NL_RESERVE(memory, s.open, count))
        return NEARLAB_NO_MEMORY;
    double largest = 0;
    for (nl_index i = 0; i < count; i++) {
        const nl_sector *sector = &s.sectors.list.items[i];
        s.routes[i] = (route){sector->is_start ? 0 : HUGE_VAL, NEARLAB_NONE};
        NL_PUSH(memory, s.open, i);
        largest = nl_max(largest, nl_max(fabs(sector->at.x), fabs(sector->at.y)));
    }
    s.scale = is_moderate(largest) ? 1 : reciprocal_power(largest);
    s.slack = 4 * NL_EPSILON * (double)(count + 4);
    const nl_index last = settle_up_to_goal(&s);
    if (last != NEARLAB_NONE)
        list_corners(&s, last);
    return s.legs.out_of_memory ? NEARLAB_NO_MEMORY : NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "visibility-graph",
    .summary = "Dijkstra's algorithm over the tangents between reflex corners",
    .quadratic = true,
    .solvers = {NL_SOLVES(path, solve), NL_SOLVES(path_among_holes, solve)},
};
