/* The bounds of Klein's book, judged by counts. */
#include "harness/report/claims/textbook.h"

#include "harness/report/results/units.h"

typedef double counter(const cell *c);

static double calls_of(const cell *c) {
    return cell_calls(c, NULL, NULL);
}

#define COUNTER(function, name)                                                                    \
    static double function(const cell *c) {                                                        \
        return cell_tally(c, name);                                                                \
    }
COUNTER(flips_of, "flips")
COUNTER(conflicts_of, "conflicts")
COUNTER(nodes_made_by, "nodes-made")
COUNTER(nodes_visited_by, "nodes-visited")
COUNTER(index_bytes_of, "index-bytes")

/* The e in n^e, from the smallest size that has the count to the largest. */
static finding order_of(const summary *all, pattern wanted, counter *count) {
    const cell *small = NULL, *large = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (cell_matches(c, wanted) && count(c) > 0) {
            small = !small || c->n < small->n ? c : small;
            large = !large || c->n > large->n ? c : large;
        }
    }
    if (!small || large->n < 10 * small->n)
        return unmeasured;
    arena *memory = all->memory;
    const double order =
        log(count(large) / count(small)) / log((double)large->n / (double)small->n);
    return counted(order, arena_format(memory, "%s, from n = %s to %s", as_rounded(memory, order),
                                       as_count(memory, (double)small->n),
                                       as_count(memory, (double)large->n)));
}

/* The greatest share of a bound that the count takes, over all sizes and data sets. */
static finding most_over(const summary *all, pattern wanted, counter *count,
                         double (*bound)(double n)) {
    const cell *worst = NULL;
    double most = 0;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (cell_matches(c, wanted) && count(c) / bound((double)c->n) > most) {
            most = count(c) / bound((double)c->n);
            worst = c;
        }
    }
    return worst ? counted(most, arena_format(all->memory, "%s, on %s at n = %s",
                                              as_rounded(all->memory, most), worst->dataset,
                                              as_count(all->memory, (double)worst->n)))
                 : unmeasured;
}

static double linear(double n) {
    return n;
}

static double n_ln_n(double n) {
    return n * log(n);
}

static double conflict_bound(double n) {
    return n * (3 + 2 * log(n));
}

static double log_squared(double n) {
    return log2(n) * log2(n);
}

#define ORDER_OF(function, count)                                                                  \
    static finding function(const summary *all, evidence from) {                                   \
        return order_of(all, from.subject, count);                                                 \
    }
#define MOST_OF(function, count, bound)                                                            \
    static finding function(const summary *all, evidence from) {                                   \
        return most_over(all, from.subject, count, bound);                                         \
    }

ORDER_OF(order_of_calls, calls_of)
ORDER_OF(order_of_flips, flips_of)
ORDER_OF(order_of_conflicts, conflicts_of)
ORDER_OF(order_of_visits, nodes_visited_by)
ORDER_OF(order_of_memory, index_bytes_of)
MOST_OF(flips_a_point, flips_of, linear)
MOST_OF(nodes_a_point, nodes_made_by, linear)
MOST_OF(visits_a_point, nodes_visited_by, linear)
MOST_OF(visits_over_n_ln_n, nodes_visited_by, n_ln_n)
MOST_OF(visits_over_log_squared, nodes_visited_by, log_squared)
MOST_OF(conflicts_over_bound, conflicts_of, conflict_bound)

/* The calls of the queries are the only ones of closer and event-side. */
static double query_calls_of(const cell *c) {
    return cell_calls(c, "closer", NULL) + cell_calls(c, "event-side", NULL);
}

static double n_log_n(double n) {
    return n * log2(n);
}

MOST_OF(query_calls_over_log, query_calls_of, n_log_n)

#define ON(t, a, d)                                                                                \
    {                                                                                              \
        {.task = (t), .algo = (a), .arith = "adaptive", .dataset = (d)}, {                         \
            0                                                                                      \
        }                                                                                          \
    }
#define AT_MOST(most)                                                                              \
    { 0, 0, most, most }
/* n log n has the order 1.1 between a thousand and a million. */
#define N_LOG_N AT_MOST(1.2)
#define QUADRATIC                                                                                  \
    { 1.5, 1.8, 2.2, HUGE_VAL }

static const claim claims[] = {
    {"3.3.2", OF_METHOD, "A range tree takes O(n log n) memory", "theorem 3.11",
     "the order of its bytes", N_LOG_N, order_of_memory, ON("box", "range-tree", "uniform")},
    {"3.3.2", OF_METHOD, "It finds a box in O(log^2 n) steps beside the answers", "theorem 3.11",
     "the steps over (log2 n)^2", AT_MOST(1.2), visits_over_log_squared,
     ON("box", "range-tree", "uniform")},
    {"3.3.3", OF_METHOD, "Priority search trees for boxes take O(n log n) memory",
     "O(n) for each level", "the order of their bytes", N_LOG_N, order_of_memory,
     ON("box", "priority-tree", "uniform")},
    {"3.3.3", OF_METHOD, "They visit O(log n + a) nodes", "theorem 3.14",
     "the nodes over n, where a is n / 4 and each answer has two sons,", AT_MOST(0.6),
     visits_a_point, ON("box", "priority-tree", "uniform")},
    {"4.1.2", OF_METHOD, "In random order, a hull has O(n log n) conflicts",
     "n (3 + 2 ln n) at most, theorem 4.6", "their number over that bound", AT_MOST(1),
     conflicts_over_bound, ON("hull", "conflict-lists", NULL)},
    {"4.1.2", OF_EXAMPLE, "In a bad order it has quadratically many", "figure 4.9",
     "their order on the sorted parabola", QUADRATIC, order_of_conflicts,
     ON("hull", "conflict-lists:order=sorted", "parabola")},
    {"5.3.1", OF_METHOD, "Slabs find the nearest site in O(log n)",
     "two binary searches, theorem 5.6", "the calls of a query over log2 n", AT_MOST(2.3),
     query_calls_over_log, ON("knn", "slabs", "uniform")},
    {"5.3.1", OF_EXAMPLE, "Slabs can take quadratic memory", "exercise 5.4",
     "the order of their bytes on cross", QUADRATIC, order_of_memory, ON("knn", "slabs", "cross")},
    {"5.4.2", OF_METHOD, "Flips lead from any triangulation to Delaunay's", "theorem 5.17",
     "the number of faults", NONE, wrong_answers, ON("delaunay", "delaunay-flip", NULL)},
    {"6.2.3", OF_METHOD, "In random order, an insertion takes a constant number of flips",
     "fewer than 3, as the mean degree is below 6", "the flips a point, with 1% for chance,",
     AT_MOST(3.03), flips_a_point, ON("delaunay", "delaunay-stepfather", NULL)},
    {"6.2.3", OF_METHOD, "The Delaunay DAG has linear size",
     "fewer than 7 nodes a point, theorem 6.9", "the nodes a point", AT_MOST(7), nodes_a_point,
     ON("delaunay", "delaunay-stepfather", NULL)},
    {"6.2.3", OF_METHOD, "An insertion visits at most 216 ln n of its nodes",
     "3 times the sum of 72 / j", "the nodes a point over ln n", AT_MOST(216), visits_over_n_ln_n,
     ON("delaunay", "delaunay-stepfather", NULL)},
    {"6.2.3", OF_METHOD, "All insertions visit O(n log n) nodes", "theorem 6.9", "their order",
     N_LOG_N, order_of_visits, ON("delaunay", "delaunay-stepfather", "uniform")},
    {"6.2.3", OF_EXAMPLE, "In Meiser's order, insertion takes quadratically many flips",
     "figure 6.10", "their order on cross", QUADRATIC, order_of_flips,
     ON("delaunay", "delaunay-stepfather:order=input", "cross")},
    {"6.3.3", OF_METHOD, "The sweep takes O(n log n)", "in the worst case",
     "the order of its calls on uniform points", N_LOG_N, order_of_calls,
     ON("delaunay", "fortune", "uniform")},
    {"6.3.3", OF_METHOD, "It does so on Meiser's example too", "in the worst case",
     "the order of its calls on cross", N_LOG_N, order_of_calls,
     ON("delaunay", "fortune", "cross")},
    {"6.5", OF_METHOD, "The hull of the lifted points takes O(n log n)",
     "expected, in random order", "the order of its calls", N_LOG_N, order_of_calls,
     ON("delaunay", "delaunay-lift", "uniform")},
    {0},
};

static const char *const remarks[] = {
    "A run cannot prove a bound in O(). Where the book gives no constant, the rule is that the "
    "count grows with an order of at most 1.2, "
    "or stays below what the method's own steps add up to. An expected value is judged on one "
    "seeded order. The book's lower bounds, and its "
    "bounds on the amortised time of a dynamic structure, are not judged.",
    NULL};

static const stand_in stand_ins[] = {
    {"points in general position", "any doubles",
     "Cocircular points are settled by their coordinates. The trees for boxes work on ranks, so "
     "points may share an x or a y."},
    {"the sweep of section 6.3", "fortune",
     "It yields the triangles, and not the Voronoi edges. The calls that afterwards settle "
     "cocircular points are counted apart."},
    {"the hull in space of section 6.5", "delaunay-lift",
     "A vertex infinitely high stands for the upper hull. Each facet lists all the points that see "
     "it."},
    {"the Delaunay DAG", "delaunay-stepfather",
     "The search ends at the first triangle that holds the point, and tests no node twice."},
    {"the inner point z of section 4.1.2", "conflict-lists",
     "It is symbolic, so a test against a ray may take up to three calls."},
    {"horizontal slabs", "slabs", "They are vertical."},
    {0}};

static const gain gains[] = {{0}};

const paper textbook_paper = {"textbook",
                              "Klein, \"Algorithmische Geometrie\"",
                              "The book proves bounds, so its claims are judged on counts, such as "
                              "predicate calls, and not on times.",
                              claims,
                              stand_ins,
                              remarks,
                              gains,
                              add_ranking};
