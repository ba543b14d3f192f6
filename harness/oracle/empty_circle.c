/* The largest empty circle, found again: every circumcentre is tried against the hull, and each
 * edge of the hull is followed from cell to cell. */
#include "harness/oracle/deviation.h"
#include "harness/oracle/graph.h"
#include "harness/oracle/hull.h"
#include "harness/oracle/line_interval.h"

#include <math.h>

typedef struct checker {
    graph mesh;
    const nearlab_index *hull;
    size_t hull_count;
    nearlab_circle given;
    double error; /* from its centre to the nearest of those that are the best so far */
    line_interval line;
    rational_point centre, best, a, b;
    mpq_t squared, best_squared;
} checker;

static int side_of_centre(checker *c, size_t from, size_t to) {
    rational_set(&c->a, graph_at(&c->mesh, c->hull[from]));
    rational_set(&c->b, graph_at(&c->mesh, c->hull[to]));
    return rational_orient(&c->a, &c->b, &c->centre);
}

/* By bisection of the fan from the first corner. */
static bool is_centre_in_hull(checker *c) {
    size_t low = 1, high = c->hull_count - 1;
    if (side_of_centre(c, 0, low) < 0 || side_of_centre(c, 0, high) > 0)
        return false;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(side_of_centre(c, 0, middle) >= 0 ? &low : &high) = middle;
    }
    return side_of_centre(c, low, high) >= 0;
}

/* The centre is the upper end of the interval. */
static void offer(checker *c, nearlab_index rim, bool may_be_outside) {
    interval_end(&c->line, 1, &c->centre);
    rational_squared_distance(c->squared, &c->centre, graph_at(&c->mesh, rim));
    const int order = mpq_cmp(c->squared, c->best_squared);
    if (order < 0 || (may_be_outside && !is_centre_in_hull(c)))
        return;
    const double error = distance_between_points(rational_rounded(&c->centre), c->given.centre);
    c->error = order > 0 ? error : fmin(error, c->error);
    if (order > 0 || rational_compare(&c->centre, &c->best) < 0) {
        mpq_swap(c->squared, c->best_squared);
        interval_end(&c->line, 1, &c->best);
    }
}

/* The line leaves each cell for that of a place farther along it, so the walk ends. */
static void follow_edge(checker *c, nearlab_index from, nearlab_index to) {
    const graph *g = &c->mesh;
    for (nearlab_index own = from; own != to;) {
        nearlab_index next = to;
        interval_on_line(&c->line, graph_at(g, from), graph_at(g, to));
        for (size_t e = g->first[own]; e < g->first[own + 1]; e++)
            if (interval_keep_nearer(&c->line, graph_at(g, own), graph_at(g, g->links[e].to)))
                next = g->links[e].to;
        offer(c, own, false);
        own = next;
    }
}

static void find_best(checker *c) {
    const graph *g = &c->mesh;
    rational_set(&c->best, graph_at(g, 0));
    for (size_t i = 0; c->hull_count > 1 && i < c->hull_count; i++)
        follow_edge(c, c->hull[i], c->hull[(i + 1) % c->hull_count]);
    for (const graph_link *e = g->links; e < g->links + g->first[g->all.count]; e++) {
        if (e->left == NEARLAB_NONE || e->from > e->to || e->from > e->left)
            continue;
        interval_on_bisector(&c->line, graph_at(g, e->from), graph_at(g, e->to));
        interval_keep_nearer(&c->line, graph_at(g, e->from), graph_at(g, e->left));
        offer(c, e->from, true);
    }
}

static void check_circle(checker *c, exact *scratch, leniency allowed, verdict *result) {
    const nearlab_circle given = c->given;
    c->error = distance_between_points(graph_at(&c->mesh, 0), given.centre);
    find_best(c);
    const nearlab_point centre = rational_rounded(&c->best);
    mpf_set_q(scratch->total, c->best_squared);
    double error = c->error;
    if (!exact_is_near_root(scratch, scratch->total, given.radius)) {
        mpf_set_q(scratch->total, c->best_squared);
        mpf_sqrt(scratch->total, scratch->total);
        const double radius_error = fabs(mpf_get_d(scratch->total) - given.radius);
        error = radius_error > error || !(radius_error > 0) ? radius_error : error;
    }
    if (allowed.is_foreign)
        verdict_error(result, error);
    if (!(error <= allowed.distance))
        verdict_wrong(result,
                      "the largest empty circle is that about (%.17g, %.17g), with another radius "
                      "or centre than given",
                      centre.x, centre.y);
    else if (distance_between_points(centre, given.centre) > c->error)
        verdict_tie(result, "the circle about (%.17g, %.17g) is as large", centre.x, centre.y);
}

static void for_points(checker *c, void (*act)(rational_point *)) {
    act(&c->centre);
    act(&c->best);
    act(&c->a);
    act(&c->b);
}

verdict oracle_empty_circle(const point_set *set, const nearlab_circle *circle, witness mesh,
                            leniency allowed) {
    verdict result = {0};
    arena memory = {0};
    checker c = {0};
    if (!circle != !set->count)
        verdict_wrong(&result, "there is a circle just if there are points");
    else if (circle && graph_of(&memory, set, mesh, &c.mesh, &result)) {
        exact scratch;
        exact_init(&scratch);
        interval_init(&c.line);
        for_points(&c, rational_init);
        mpq_inits(c.squared, c.best_squared, NULL);
        c.hull = hull_of(&memory, &scratch, &c.mesh.all, false, &c.hull_count);
        c.given = *circle;
        check_circle(&c, &scratch, allowed, &result);
        mpq_clears(c.squared, c.best_squared, NULL);
        for_points(&c, rational_clear);
        interval_clear(&c.line);
        exact_clear(&scratch);
    }
    arena_release(&memory);
    return result;
}
