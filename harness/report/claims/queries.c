/* What Birn found of his vertex hierarchy, which he calls NNK. */
#include "harness/report/claims/queries.h"

#include "harness/report/results/units.h"

static finding edges_a_vertex(const summary *all, evidence from) {
    const double edges = tally_a_point(largest_cell(all, from.subject), "index-edges");
    return counted(edges, as_rounded(all->memory, edges));
}

/* The start counts as visited. */
static finding visits_over_harmonic(const summary *all, evidence from) {
    const double euler = 0.5772156649;
    const cell *c = largest_cell(all, from.subject);
    if (!c)
        return unmeasured;
    const double visits = 1 + tally_a_query(c, "edges-followed"), sum = log((double)c->n) + euler;
    return counted(visits / sum,
                   arena_format(all->memory, "%s, where the sum is %s, at n = %s",
                                as_rounded(all->memory, visits), as_rounded(all->memory, sum),
                                as_count(all->memory, (double)c->n)));
}

static finding growth_of_work(const summary *all, evidence from) {
    from.baseline.n = 256;
    const cell *large = largest_cell(all, from.subject), *small = largest_cell(all, from.baseline);
    if (!large || !small || large == small)
        return unmeasured;
    const double growth = tally_a_query(large, "edges-examined") /
                          tally_a_query(small, "edges-examined") /
                          pow(log((double)large->n) / log((double)small->n), 2);
    return counted(growth, arena_format(all->memory, "%s at n = %s", as_ratio(all->memory, growth),
                                        as_count(all->memory, (double)large->n)));
}

/* The most at any size. */
static finding work_over_bound(const summary *all, evidence from) {
    double most = (double)NAN;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (cell_matches(c, from.subject))
            most = fmax(most,
                        tally_a_query(c, "edges-examined") / (6 * pow(log((double)c->n) + 1, 2)));
    return counted(most, as_ratio(all->memory, most));
}

static finding lead_over_trees(const summary *all, evidence from) {
    pattern trees[] = {from.baseline, from.baseline};
    trees[0].algo = "libann";
    trees[1].algo = "cgal-kdtree";
    return least_lead(all, query_ratio, trees, COUNT_OF(trees), from.baseline);
}

static finding spread_over_layouts(const summary *all, evidence from) {
    static const char *const layouts[] = {"uniform", "circle", "parabola", "mixed"};
    const cell *slowest = NULL, *quickest = NULL;
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        from.subject.dataset = layouts[i];
        const cell *c = best_cell(all, from.subject);
        if (!c)
            return unmeasured;
        const double time = time_of(c, TIME_A_QUERY).value;
        slowest = !slowest || time > time_of(slowest, TIME_A_QUERY).value ? c : slowest;
        quickest = !quickest || time < time_of(quickest, TIME_A_QUERY).value ? c : quickest;
    }
    const estimate ratio = ratio_of_times(slowest, TIME_A_QUERY, quickest, TIME_A_QUERY);
    return (finding){ratio, arena_format(all->memory, "%s, %s over %s",
                                         as_interval(all->memory, ratio, "x"), slowest->dataset,
                                         quickest->dataset)};
}

static finding lead_beyond_square(const summary *all, evidence from) {
    const cell_pair pair = best_pair(all, from);
    if (!pair.subject)
        return unmeasured;
    const finding lead = query_ratio(all, from);
    from.subject.dataset = from.baseline.dataset = "uniform";
    from.subject.n = pair.subject->n;
    const estimate usual = query_ratio(all, from).figure;
    return isnan(usual.value)
               ? unmeasured
               : (finding){ratio_of(lead.figure, usual),
                           arena_format(all->memory, "%s, against %s on the square", lead.text,
                                        as_interval(all->memory, usual, "x"))};
}

static finding lead_of_ann(const summary *all, evidence from) {
    const char *d = from.baseline.dataset;
    const pattern rivals[] = {EXACT(d), INEXACT(d), ASKED("cgal", d), ASKED("cgal-kdtree", d)};
    return least_lead(all, query_ratio, rivals, COUNT_OF(rivals), from.baseline);
}

/* In a million queries. A part of the study can neither confirm nor refute its rate. */
static finding rate_of_errors(const summary *all, evidence from) {
    enum { LAYOUTS = 5, SIZES = 12 };
    summary study = {.memory = all->memory};
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (is_in_error_study(c) && !isnan(c->wrong))
            *APPEND(all->memory, study.cells, study.count) = *c;
    const finding wrong = wrong_answers(&study, from);
    if (study.count == 0)
        return unmeasured;
    const double queries = (double)study.count * ERROR_STUDY_QUERIES,
                 rate = 1e6 * wrong.figure.value / queries;
    const bool is_whole = study.count >= (size_t)LAYOUTS * SIZES;
    const double end = is_whole ? rate : (double)NAN;
    return (finding){{rate, end, end},
                     arena_format(all->memory, "%s, of %s queries%s", wrong.text,
                                  as_count(all->memory, queries),
                                  is_whole ? "" : ", which are not the whole study")};
}

#define AT_2_17(a, d)                                                                              \
    { .algo = (a), .dataset = (d), .n = 131072 }

static const claim claims[] = {
    {"4.1",
     OF_METHOD,
     "The exact NNK always finds the nearest site",
     "proved",
     "the number of wrong answers",
     NONE,
     wrong_answers,
     {EXACT(NULL), ANALYSED(NULL)}},
    {"4.2, 6.4",
     OF_METHOD,
     "The graph has at most six edges a vertex, in expectation",
     "at most 6",
     "edges over vertices on the square, with 1% for chance,",
     {0, 0, 6.06, 6.06},
     edges_a_vertex,
     {ANALYSED("uniform"), {0}}},
    {"4.2",
     OF_METHOD,
     "A query visits about 1 + 1/2 + ... + 1/n vertices",
     "that sum, in expectation",
     "our mean on the square, over the sum,",
     THAT_COUNT,
     visits_over_harmonic,
     {ANALYSED("uniform"), {0}}},
    {"4.2, 6.4",
     OF_METHOD,
     "A query examines O(log^2 n) edges, in expectation",
     "at most 6 (log n + 1)^2",
     "our mean on the square over that bound, at every size,",
     {0, 0, 1, 1},
     work_over_bound,
     {ANALYSED("uniform"), {0}}},
    {"6.4",
     OF_EXAMPLE,
     "The edges examined seem to grow more slowly than log^2 n",
     "suggested by figure 31",
     "their number over log^2 n on the square, set against that at 256 sites,",
     {0, 0, 0.99, 0.99},
     growth_of_work,
     {ANALYSED("uniform"), ANALYSED("uniform")}},
    {"6.1",
     OF_MACHINE,
     "The exact NNK beats the Delaunay hierarchy on the square",
     "quicker",
     "CGAL's time a query over NNK's",
     MORE,
     query_ratio,
     {ASKED("cgal", "uniform"), EXACT("uniform")}},
    {"6.1",
     OF_EXAMPLE,
     "The exact NNK beats the Delaunay hierarchy on the mixed sites",
     "quicker, but at one size",
     "CGAL's time a query over NNK's",
     MORE,
     query_ratio,
     {ASKED("cgal", "mixed"), EXACT("mixed")}},
    {"6.1, 7",
     OF_MACHINE,
     "NNK's lead over that hierarchy is much clearer on the circle",
     "much clearer",
     "the lead there over that on the square",
     MUCH_MORE,
     lead_beyond_square,
     {ASKED("cgal", "circle"), EXACT("circle")}},
    {"6.1, 7",
     OF_MACHINE,
     "NNK's lead over that hierarchy is much clearer on the parabola",
     "much clearer",
     "the lead there over that on the square",
     MUCH_MORE,
     lead_beyond_square,
     {ASKED("cgal", "parabola"), EXACT("parabola")}},
    {"6.1",
     OF_MACHINE,
     "ANN's k-d tree beats the exact NNK on the square",
     "quicker",
     "NNK's time a query over ANN's",
     MORE,
     query_ratio,
     {EXACT("uniform"), ASKED("libann", "uniform")}},
    {"6.1",
     OF_MACHINE,
     "CGAL's k-d tree beats the exact NNK on the square",
     "quicker, but with a steep rise beyond 2^18 sites",
     "NNK's time a query over the tree's, before that rise,",
     MORE,
     query_ratio,
     {EXACT("uniform"), AT_2_17("cgal-kdtree", "uniform")}},
    {"6.1",
     OF_EXAMPLE,
     "On a square of fewer than 2^20 sites, the inexact NNK beats both k-d trees",
     "mostly quicker",
     "its lesser lead, at 2^17 sites,",
     MORE,
     lead_over_trees,
     {{0}, AT_2_17(INEXACT_NNK ":edges=coordinates", "uniform")}},
    {"6.1",
     OF_MACHINE,
     "On the largest square, the inexact NNK is only minimally slower than ANN",
     "minimally slower at 2^20 and 2^21",
     "NNK's time a query over ANN's",
     {0, 0, 1.25, 1.25},
     query_ratio,
     {INEXACT("uniform"), ASKED("libann", "uniform")}},
    {"6.1",
     OF_MACHINE,
     "ANN is the quickest on the mixed sites",
     "the best times",
     "its least lead over the four others",
     MORE,
     lead_of_ann,
     {{0}, ASKED("libann", "mixed")}},
    {"6.3",
     OF_MACHINE,
     "The inexact search is clearly quicker than the exact one",
     "clearly quicker",
     "the exact time a query (by our filter, which is cheaper than his) over the inexact, on the "
     "square,",
     CLEARLY_MORE,
     query_ratio,
     {EXACT("uniform"), INEXACT("uniform")}},
    {"6.3",
     OF_METHOD,
     "The inexact search is very rarely wrong",
     "2 wrong, of 5 x 12 x 2^20 queries",
     "the number wrong in a million, where his is 0.032,",
     {0, 0, 0.32, 100},
     rate_of_errors,
     {{0}, {0}}},
    {"7",
     OF_MACHINE,
     "Both k-d trees are very slow on the circle",
     "very poor times",
     "the exact NNK's lesser lead",
     MUCH_MORE,
     lead_over_trees,
     {{0}, EXACT("circle")}},
    {"7",
     OF_MACHINE,
     "NNK beats CGAL's k-d tree on the parabola",
     "quicker",
     "the tree's time a query over the inexact NNK's",
     MORE,
     query_ratio,
     {ASKED("cgal-kdtree", "parabola"), INEXACT("parabola")}},
    {"7",
     OF_MACHINE,
     "NNK beats CGAL's k-d tree on the mixed sites",
     "quicker",
     "the tree's time a query over the inexact NNK's",
     MORE,
     query_ratio,
     {ASKED("cgal-kdtree", "mixed"), INEXACT("mixed")}},
    {"7",
     OF_MACHINE,
     "NNK's time varies little with the layout of the sites",
     "very robust",
     "the exact NNK's slowest layout over its quickest, at 2^17 sites,",
     {0, 0, 2, 2},
     spread_over_layouts,
     {AT_2_17("vertex-hierarchy:order=rounds:edges=coordinates", NULL), {0}}},
    {0},
};

static const char *const remarks[] = {
    "Birn's claims on times cover whole curves. Each verdict covers the one size that it names; "
    "figures 25 to 28 above show the others. Where he says \"mostly\" or allows an outlier, one "
    "size cannot count against him, so the claim is of the kind example. Chapter 7 has NNK beat "
    "CGAL everywhere, and section 6.1 has CGAL's k-d tree beat the exact NNK on the square, so the "
    "former is judged on the inexact NNK.",
    "\"Very rarely\" holds up to ten times Birn's own rate, and is refuted beyond one query in ten "
    "thousand. An answer is wrong if GMP finds a site that is strictly nearer. \"Minimally "
    "slower\" and \"varies little\" are taken as not clearly and not much.",
    "Not judged: the worst case of section 4.2; the bytes of section 6.2 and the comparisons of "
    "chapter 5, which are of CGAL's containers and rounding modes; the rise of CGAL's k-d tree "
    "beyond 2^18 sites, on a machine with 2 GB; section 6.3's queries on the curves themselves, "
    "and the relative size of its errors; and figure 30, for which the rows hold no data.",
    NULL};

static const stand_in stand_ins[] = {
    {"NNK, exact", "vertex-hierarchy:order=rounds:edges=coordinates",
     "The sites go in by spatially sorted rounds, and the edges hold their targets' coordinates, "
     "as with his insertion of a range and his Edge_Array (section 5.1). His slower layout, of "
     "pointers, is not run. The exact comparison is the plain one and an error bound, where his "
     "needs a rounding mode, so exactness costs less here."},
    {"NNK, inexact", "vertex-hierarchy-doubles",
     "The same exact triangulation and layout, searched in plain doubles."},
    {"NNK in sections 4.2, 6.2 and 6.4", "vertex-hierarchy",
     "Random order, as the theorems assume, and edges that hold only indexes."},
    {"the Delaunay hierarchy", "cgal",
     "Today's CGAL, which locates the query in the hierarchy as his adapted version did (chapter "
     "5)."},
    {"the k-d trees", "cgal-kdtree, libann",
     "Today's versions, both asked for the true nearest site. He gives no settings. ANN has leaves "
     "of eight points, which beat its default of one."},
    {"the queries", "2^20 on the square, 2^16 on the circle, 2^19 on the mixed sites",
     "These are his numbers. He gives none for the parabola, which gets the circle's. CGAL's "
     "hierarchy gets fewer where it would need minutes, and times are compared by the query. "
     "Queries are uniform in a square round the sites, enlarged by 5%. The parabola has the "
     "rectangle of section 6.1, also in section 6.3, which speaks of a square for all layouts."},
    {"the sites", "uniform, circle, parabola, mixed, ellipse",
     "Other random draws, at some of his sizes from 2^8 to 2^21; section 6.3 has all of his. The "
     "parabola spans his 10^6 to each side. He does not give the ellipse's shape: ours is half as "
     "high as wide."},
    {0}};

#define OURS(a, t, d)                                                                              \
    { .task = (t), .algo = (a), .dataset = (d) }

static const gain gains[] = {
    {"The exact NNK over fast, a tree that sorts the queries: time a query on the square",
     query_ratio,
     {EXACT("uniform"), OURS("fast", "knn:queries=1048576", "uniform")}},
    {"The same for the build",
     build_ratio,
     {EXACT("uniform"), OURS("fast", "knn:queries=1048576", "uniform")}},
    {"The same, time a query on the circle",
     query_ratio,
     {EXACT("circle"), OURS("fast", "knn:queries=65536", "circle")}},
    {"CGAL's Delaunay hierarchy over delaunay-hierarchy, which ends with Birn's algorithm 1: time "
     "a query on the circle",
     query_ratio,
     {ASKED("cgal", "circle"), ASKED("delaunay-hierarchy", "circle")}},
    {0}};

const paper queries_paper = {
    "queries",
    "Birn, \"Nächster-Nachbar-Suche mittels Knotenhierarchie in der "
    "Delaunay-Triangulierung\" (2009)",
    "NNK is Birn's name for his vertex hierarchy, a graph on which a query walks to its nearest "
    "site. The exact NNK has filtered predicates, and the inexact one plain doubles. ANN is Mount "
    "and Arya's library of k-d trees.",
    claims,
    stand_ins,
    remarks,
    gains,
    add_queries_figures};
