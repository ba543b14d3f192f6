#include "harness/report/claims/targets.h"

#include "harness/report/claims/growth.h"
#include "harness/report/claims/peers.h"
#include "harness/report/claims/queries.h"
#include "harness/report/claims/simplify.h"
#include "harness/report/results/units.h"
#include "harness/tasks/registry.h"

enum { MILLION = 1000000 };

typedef struct target {
    const char *work, *goal;
    double least, most;
    measure *measure;
    evidence from;
} target;

static finding lead_in(const summary *all, evidence from, phase part) {
    const cell_pair pair = best_pair(all, from);
    if (!pair.subject)
        return unmeasured;
    arena *memory = all->memory;
    const estimate ratio = cell_phase_ratio(pair.subject, part, pair.baseline, part).figure;
    return (finding){ratio, arena_format(memory, "%s at n = %s", as_interval(memory, ratio, "x"),
                                         as_count(memory, (double)pair.subject->n))};
}

/* The time of a predicate leaves out the check of its operands. */
static finding lead_in_all(const summary *all, evidence from) {
    const bool is_predicate = from.subject.task && is_predicate_task(from.subject.task);
    return lead_in(all, from, is_predicate ? QUERY_TIME : WHOLE_TIME);
}

static finding lead_over_any_leaves(const summary *all, evidence from) {
    const cell *ours = best_cell(all, from.baseline);
    const cell *quickest = ours ? quickest_peer(all, ours, from.subject.algo) : NULL;
    from.subject.algo = quickest ? quickest->algo : from.subject.algo;
    return lead_in_all(all, from);
}

static finding lead_in_queries(const summary *all, evidence from) {
    return lead_in(all, from, QUERY_TIME);
}

static double bytes_a_point(const cell *c) {
    return c->peak_bytes / (double)c->n;
}

static finding most_memory(const summary *all, evidence from) {
    const cell *worst = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (cell_matches(c, from.subject) &&
            (!worst || !(bytes_a_point(c) <= bytes_a_point(worst))))
            worst = c;
    if (!worst)
        return unmeasured;
    const double bytes = bytes_a_point(worst);
    return counted(bytes, arena_format(all->memory, "%s, on %s", as_rounded(all->memory, bytes),
                                       worst->dataset));
}

static finding index_memory(const summary *all, evidence from) {
    const double bytes = tally_a_point(largest_cell(all, from.subject), "index-bytes");
    return counted(bytes, as_rounded(all->memory, bytes));
}

static finding growth_a_point(const summary *all, evidence from) {
    const cell *large = largest_cell(all, from.subject), *small = largest_cell(all, from.baseline);
    if (!large || !small)
        return unmeasured;
    const double sizes = (double)large->n / (double)small->n;
    const estimate growth = ratio_of(cell_ratio(large, small), (estimate){sizes, sizes, sizes});
    return (finding){growth, as_interval(all->memory, growth, "x")};
}

static finding order_of_growth(const summary *all, evidence from) {
    const estimate order =
        order_between(best_cell(all, from.baseline), best_cell(all, from.subject));
    return (finding){order, as_interval(all->memory, order, "")};
}

#define OF(t, a, d)                                                                                \
    { .task = (t), .algo = (a), .dataset = (d) }
#define FAST(t, ...)                                                                               \
    { .task = (t), .algo = "fast", .dataset = "uniform", __VA_ARGS__ }
#define AT_LEAST(times) "at least " #times "x", times, HUGE_VAL
#define AT_MOST(amount, unit) "at most " #amount unit, 0, amount

#define LEAD(work, times, ...)                                                                     \
    {                                                                                              \
        work, AT_LEAST(times), lead_in_all, {                                                      \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define OVER_NANOFLANN(dataset, times)                                                             \
    {                                                                                              \
        "ann on " dataset ", against nanoflann in tree order with its best leaves",                \
            AT_LEAST(times), lead_over_any_leaves, {                                               \
            OF("ann", "nanoflann-sorted", dataset), OF("ann", "fast", dataset)                     \
        }                                                                                          \
    }
#define OVER_CGAL(task, ours, dataset, times)                                                      \
    LEAD(task " on " dataset ", against CGAL", times, OF(task, "cgal", dataset),                   \
         OF(task, ours, dataset))
#define IN_QUERIES(task, dataset, times)                                                           \
    {                                                                                              \
        task " on " dataset ", against nanoflann in input order: queries alone", AT_LEAST(times),  \
            lead_in_queries, {                                                                     \
            OF(task, "nanoflann", dataset), OF(task, "fast", dataset)                              \
        }                                                                                          \
    }
#define ON_TWO_THREADS(task, what, measure)                                                        \
    {                                                                                              \
        task " on two threads, against one" what, AT_LEAST(1.7), measure, {                        \
            FAST(task, .threads = 1), FAST(task, .threads = 2)                                     \
        }                                                                                          \
    }

static const target peer_targets[] = {
    OVER_NANOFLANN("uniform", 12),
    OVER_NANOFLANN("circle", 12),
    OVER_NANOFLANN("kuzmin", 12),
    OVER_NANOFLANN("clusters", 12),
    OVER_NANOFLANN("rotated-grid", 10),
    OVER_NANOFLANN("lattice", 10),
    LEAD("ann held to AVX2, against nanoflann in tree order", 4,
         OF("ann", "nanoflann-sorted", "uniform"), FAST("ann", .isa = "avx2")),
    OVER_CGAL("delaunay", "fast", "uniform", 5.5),
    OVER_CGAL("delaunay", "fast", "circle", 5),
    OVER_CGAL("delaunay", "fast", "rotated-grid", 5),
    IN_QUERIES("knn", "uniform", 6),
    IN_QUERIES("knn:k=10", "uniform", 6),
    IN_QUERIES("within", "uniform", 6),
    ON_TWO_THREADS("ann", "", lead_in_all),
    ON_TWO_THREADS("delaunay", "", lead_in_all),
    ON_TWO_THREADS("knn", ": queries alone", lead_in_queries),
    ON_TWO_THREADS("knn:k=10", ": queries alone", lead_in_queries),
    ON_TWO_THREADS("within", ": queries alone", lead_in_queries),
    OVER_CGAL("orient", "calls", "random", 1),
    OVER_CGAL("incircle", "calls", "random", 1),
    OVER_CGAL("orient", "calls", "near", 2),
    OVER_CGAL("incircle", "calls", "near", 2),
    LEAD("The whole ann process on two threads, against nanoflann in memory", 2,
         OF("ann", "nanoflann-sorted", "uniform"), {.algo = "whole-process", .threads = 2}),
    {0},
};

#define ANY_SHAPE(t)                                                                               \
    { .task = (t), .algo = "fast", .n = MILLION }
#define SLOWEST(t)                                                                                 \
    {                                                                                              \
        t ": the slowest data set, against uniform", AT_MOST(5, "x"), slowest_dataset, {           \
            ANY_SHAPE(t), FAST(t, .n = MILLION)                                                    \
        }                                                                                          \
    }
#define MEMORY(t, bytes)                                                                           \
    {                                                                                              \
        t ": bytes a point, beyond input and answer", AT_MOST(bytes, ""), most_memory, {           \
            ANY_SHAPE(t), {                                                                        \
                0                                                                                  \
            }                                                                                      \
        }                                                                                          \
    }
#define GROWTH(t)                                                                                  \
    {                                                                                              \
        t ": time a point at ten million, against one million", AT_MOST(1.5, "x"), growth_a_point, \
        {                                                                                          \
            FAST(t, .n = 10 * (uint64_t)MILLION), FAST(t, .n = MILLION)                            \
        }                                                                                          \
    }

static const target stress_targets[] = {
    {"The steepest growth in this run, at ten times the size",
     AT_MOST(15, "x"),
     steepest_growth,
     {{.algo = "fast"}, {0}}},
    {"all-scales against uniform, for the worst task in this run",
     AT_MOST(10, "x"),
     cost_of_all_scales,
     {{.algo = "fast"}, {0}}},
    SLOWEST("ann"),
    MEMORY("ann", 48),
    GROWTH("ann"),
    SLOWEST("delaunay"),
    MEMORY("delaunay", 80),
    GROWTH("delaunay"),
    LEAD("ann on a thousand points, against kdtree", 1, OF("ann", "kdtree", "uniform"),
         FAST("ann", .n = 1000)),
    {0},
};

#define NEAR_DELAUNAY(task)                                                                        \
    {                                                                                              \
        task " on uniform, against delaunay", AT_MOST(2, "x"), lead_in_all, {                      \
            OF(task, "fast", "uniform"), OF("delaunay", "fast", "uniform")                         \
        }                                                                                          \
    }

static const target queries_targets[] = {
    IN_QUERIES("knn", "circle", 20),
    {"The vertex hierarchy's bytes a point, once built",
     AT_MOST(128, ""),
     index_memory,
     {ANALYSED("uniform"), {0}}},
    NEAR_DELAUNAY("hull"),
    NEAR_DELAUNAY("diameter"),
    NEAR_DELAUNAY("closest"),
    NEAR_DELAUNAY("mst"),
    {0},
};

#define LARGE_MAP(a)                                                                               \
    { .algo = (a), .dataset = "districts", .n = 450000 }

static const target simplify_targets[] = {
    LEAD("A map of 450,000 vertices, against CGAL", 4, LARGE_MAP("cgal-simplify"),
         LARGE_MAP("fast")),
    {"Bytes a vertex on that map", AT_MOST(400, ""), most_memory, {LARGE_MAP("fast"), {0}}},
    {"The order of growth on the spiral",
     AT_MOST(1.15, ""),
     order_of_growth,
     {SPIRAL("fast", 0), SPIRAL("fast", 1000)}},
    {0},
};

#define ON_SPHERE(algo) OF("ann:metric=sphere", algo, "globe")
#define OVER_PLANE(task, metric)                                                                   \
    {                                                                                              \
        task ":" metric " on uniform, against the Euclidean plane", AT_MOST(2, "x"), lead_in_all,  \
        {                                                                                          \
            OF(task ":" metric, "fast", "uniform"), OF(task, "fast", "uniform")                    \
        }                                                                                          \
    }

static const target metrics_targets[] = {
    LEAD("ann on the sphere, against S2", 5, ON_SPHERE("s2"), ON_SPHERE("fast")),
    LEAD("ann on the sphere, against scikit-learn's ball tree", 5, ON_SPHERE("ball-tree"),
         ON_SPHERE("fast")),
    OVER_PLANE("ann", "metric=manhattan"),
    OVER_PLANE("ann", "metric=chebyshev"),
    OVER_PLANE("ann", "periodic=1"),
    OVER_PLANE("knn:k=10", "metric=manhattan"),
    OVER_PLANE("knn:k=10", "periodic=1"),
    OVER_PLANE("mst", "metric=manhattan"),
    OVER_PLANE("mst", "periodic=1"),
    {0},
};

#define OVER_DYNAMIC(peer, name)                                                                   \
    {                                                                                              \
        "updates, against the quickest form of " name, AT_LEAST(2), lead_over_any_leaves, {        \
            OF("updates", peer, "uniform"), OF("updates", "fast", "uniform")                       \
        }                                                                                          \
    }

static const target updates_targets[] = {
    OVER_DYNAMIC("nanoflann", "nanoflann's dynamic index"),
    OVER_DYNAMIC("boost-rtree", "Boost's R-tree"),
    {0},
};

#define GROWTH_OF(t, a)                                                                            \
    {                                                                                              \
        t ", at ten times the size: the steepest growth", AT_MOST(15, "x"), steepest_growth, {     \
            {.task = (t), .algo = (a)}, {                                                          \
                0                                                                                  \
            }                                                                                      \
        }                                                                                          \
    }

static const target polygons_targets[] = {
    LEAD("crossings on a map, against CGAL's sweep", 5, OF("crossings", "cgal-sweep", "districts"),
         OF("crossings", "fast", "districts")),
    LEAD("crossings of short segments, against CGAL's sweep", 5,
         OF("crossings", "cgal-sweep", "sticks"), OF("crossings", "fast", "sticks")),
    LEAD("locate, against GEOS", 3, OF("locate:queries=1000000", "geos", "districts"),
         OF("locate:queries=1000000", "fast", "districts")),
    GROWTH_OF("crossings", "fast"),
    GROWTH_OF("envelope", "divide"),
    GROWTH_OF("locate", "fast"),
    GROWTH_OF("triangulate", "monotone"),
    GROWTH_OF("guards", "monotone"),
    GROWTH_OF("visibility", "stack"),
    GROWTH_OF("kernel", "half-planes"),
    GROWTH_OF("intersect", "sweep"),
    {0},
};

static const target *targets_named(const char *name) {
    static const struct {
        const char *name;
        const target *targets;
    } lists[] = {{"peers", peer_targets},       {"stress", stress_targets},
                 {"metrics", metrics_targets},  {"updates", updates_targets},
                 {"queries", queries_targets},  {"simplify", simplify_targets},
                 {"polygons", polygons_targets}};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (is_same(name, lists[i].name))
            return lists[i].targets;
    return NULL;
}

bool has_targets(const char *name) {
    return targets_named(name);
}

/* No target is met by a variant of ours that was wrong or did not finish. */
static const cell *failure_behind(const summary *all, evidence from) {
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if ((cell_matches(c, from.subject) ||
             (from.baseline.algo && cell_matches(c, from.baseline))) &&
            is_same(c->arith, NL_DEFAULT_ARITHMETIC) &&
            trial_gravity(trial_status_named(c->status)) > trial_gravity(TRIAL_OK))
            return c;
    return NULL;
}

typedef enum standing { MET, MISSED, STILL_OPEN, UNMEASURED, STANDING_COUNT } standing;

static standing standing_of(const target *item, estimate figure) {
    if (isnan(figure.value))
        return UNMEASURED;
    if (figure.high < item->least || figure.low > item->most)
        return MISSED;
    const bool is_above_least = item->least == 0 || figure.low >= item->least;
    const bool is_below_most = isinf(item->most) || figure.high <= item->most;
    return is_above_least && is_below_most ? MET : STILL_OPEN;
}

static const char *const standing_names[STANDING_COUNT] = {"met", "missed", "undecided",
                                                           "not measured"};

table targets_judge(const summary *all, const char *name) {
    table grid = table_with_columns(all->memory, "work,target,measured,verdict");
    for (const target *item = targets_named(name); item && item->work; item++) {
        const cell *failure = failure_behind(all, item->from);
        const finding found = item->measure(all, item->from);
        const char *measured =
            failure ? arena_format(all->memory, "%s on %s", failure->status, failure->dataset)
                    : found.text;
        table_add(&grid, (const char *[]){
                             item->work, item->goal, measured,
                             standing_names[failure ? MISSED : standing_of(item, found.figure)]});
    }
    return grid;
}

const char *targets_finding(const table *verdicts) {
    arena *memory = verdicts->memory;
    words counts = {0};
    for (standing s = MET; s < STANDING_COUNT; s++) {
        size_t count = 0;
        for (size_t row = 0; row < verdicts->count; row++)
            count += is_same(table_get(verdicts, row, "verdict"), standing_names[s]);
        if (count > 0 || s == MET)
            words_add(memory, &counts, arena_format(memory, "%zu %s", count, standing_names[s]));
    }
    return arena_format(memory, "Of nearlab's own %s, this run finds %s.",
                        as_plural(memory, verdicts->count, "target"),
                        words_join(memory, &counts, ", "));
}

void targets_write(document *doc, const summary *all, const char *name, const table *verdicts) {
    if (verdicts->count == 0)
        return;
    if (is_same(name, "peers"))
        peers_write(doc, all);
    document_heading(doc, 2, "Targets");
    document_paragraph(doc, "A target is met or missed only if the figure's whole 95% interval is. "
                            "One on the worst of many figures is met only if each of them is.");
    document_table(doc, verdicts);
    if (is_same(name, "stress"))
        growth_write(doc, all);
}
