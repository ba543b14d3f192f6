/* What Wiebe found of her simplification. */
#include "harness/report/claims/simplify.h"

#include "harness/report/results/units.h"

static finding order_of_growth(const summary *all, evidence from) {
    const cell *large = largest_cell(all, from.subject);
    const estimate order = order_between(best_cell(all, from.baseline), large);
    return isnan(order.value)
               ? unmeasured
               : (finding){order, arena_format(all->memory, "%s, to n = %s",
                                               as_interval(all->memory, order, ""),
                                               as_count(all->memory, (double)large->n))};
}

static finding vertices_left(const summary *all, evidence from) {
    const cell *c = largest_cell(all, from.subject);
    const double left = c ? cell_tally(c, "vertices-left") : (double)NAN;
    return counted(left, as_count(all->memory, left));
}

static finding ratio_of_vertices(const summary *all, evidence from) {
    const cell_pair pair = best_pair(all, from);
    const double ratio = pair.subject ? cell_tally(pair.subject, "vertices-left") /
                                            cell_tally(pair.baseline, "vertices-left")
                                      : (double)NAN;
    return counted(ratio, as_ratio(all->memory, ratio));
}

#define ORDER "the order of the whole time from 16,000 vertices on"

#define WINDING(a)                                                                                 \
    { .task = "simplify:tolerance=30", .algo = (a), .arith = "adaptive", .dataset = "spiral" }

static const claim claims[] = {
    {"3.1.1",
     OF_EXAMPLE,
     "Douglas-Peucker can make a line cross itself",
     "it may",
     "the number of faults on the spiral, a lone line,",
     SOME,
     wrong_answers,
     {WINDING("douglas-peucker"), {0}}},
    {"3.1.2",
     OF_EXAMPLE,
     "Imai-Iri can make a line cross itself",
     "it may",
     "the number of faults on the spiral, a lone line,",
     SOME,
     wrong_answers,
     {WINDING("imai-iri"), {0}}},
    {"3.1.2",
     OF_METHOD,
     "Imai-Iri leaves no more vertices than Douglas-Peucker",
     "it is optimal",
     "the latter's number over the former's, on the spiral,",
     MORE,
     ratio_of_vertices,
     {WINDING("douglas-peucker"), WINDING("imai-iri")}},
    {"4.2.2, 5.2",
     OF_METHOD,
     "Algorithm 5.1 keeps the topology and the tolerance",
     "always",
     "the number of faults",
     NONE,
     wrong_answers,
     {{.algo = "wiebe", .arith = "adaptive"}, {0}}},
    {"5.2",
     OF_EXAMPLE,
     "Measuring an edge's error leaves fewer vertices than summing it",
     "as a rule",
     "the number that formula 5.1 leaves, over that of 5.2,",
     {1.001, 1.001, HUGE_VAL, HUGE_VAL},
     ratio_of_vertices,
     {FINE_MAP("wiebe:estimate=sum"), FINE_MAP("wiebe")}},
    {"6.2",
     OF_EXAMPLE,
     "Without a limit on the error, the spiral can become one edge",
     "2 vertices",
     "the number left",
     {2, 2, 2, 2},
     vertices_left,
     {SPIRAL("wiebe", 0), {0}}},
    {"6.2.3, 6.3",
     OF_METHOD,
     "The time on the spiral is a little more than linear",
     "superlinear, but not quadratic",
     ORDER,
     {1, 1, 1.5, 2},
     order_of_growth,
     {SPIRAL("wiebe", 0), SPIRAL("wiebe", 16000)}},
    {"6.2.3",
     OF_MACHINE,
     "The time on the spiral grows with an order of about 1.2",
     "1.23 from 16,000 vertices on",
     ORDER,
     {1, 1.1, 1.3, 2},
     order_of_growth,
     {SPIRAL("wiebe", 0), SPIRAL("wiebe", 16000)}},
    {"6.3",
     OF_MACHINE,
     "On the largest spiral, setting up takes longer than simplifying",
     "1.20x at n = 256,000",
     "the one time (which here leaves out reading) over the other",
     MORE,
     build_over_query,
     {SPIRAL("wiebe", 0), {0}}},
    {"6.3",
     OF_MACHINE,
     "On a map, simplifying takes longer than setting up",
     "8.8x at n = 450,940",
     "the one time over the other (which here leaves out reading)",
     MORE,
     query_over_build,
     {COARSE_MAP("wiebe"), {0}}},
    {"6.3",
     OF_MACHINE,
     "Inserting in the spiral's order slows the set-up",
     "her conjecture",
     "that time over the one in random order",
     MORE,
     build_ratio,
     {SPIRAL("wiebe", 0), SPIRAL("wiebe:order=random", 0)}},
    {0},
};

static const char *const remarks[] = {
    "Her order of 1.2 is that of a sum: by table 6.5, setting up grows with an order of 1.44 from "
    "16,000 vertices on, and simplifying with 1.08. Their weights are those of her code, so the "
    "figure counts as a claim about the machine, and only its direction as one about the method. "
    "For an order, \"about\" is within 0.1. Her checks cost far more than ours, so the size at "
    "which setting up overtakes, 128,000 for her, is not judged.",
    "Not judged: algorithm 4.1, which she did not measure; the views of section 5.3; the shares of "
    "vertices removed from her OpenStreetMap extracts, and the half minute that they took, as we "
    "do not have them; her conjectures of O(n log n), and that finding and sorting the vertices "
    "comes to dominate (tables 6.2, 6.4 and 6.6, figure 6.5), since our rows do not split that "
    "time; and the theorems that chapter 2 cites.",
    NULL};

static const stand_in stand_ins[] = {
    {"algorithm 5.1, with formula 5.2", "wiebe",
     "Each round scans and sorts all vertices, and the limit doubles. She does not give the first "
     "limit: ours is the last over 2^16. Distances are estimated in doubles and confirmed by exact "
     "predicates, where she computes in CGAL's exact constructions, so checks cost far less here. "
     "With estimate=sum it uses formula 5.1."},
    {"its set-up", "the build of wiebe",
     "The vertices go into a Delaunay hierarchy in the map's order, or with order=random in a "
     "random one, and then the edges. Her time includes reading the file; ours does not."},
    {"the spiral", "spiral",
     "She shows it only in a picture. Ours has steps of 1 and turns 10 apart, so its turns grow as "
     "the root of n. The cost of inserting in its order depends on that shape. It is timed without "
     "a limit on the error."},
    {"Baden-Württemberg", "districts",
     "A generated grid of unit districts with rough borders and towns, at her sizes. It is timed "
     "at a tolerance of 0.6, which leaves little but the junctions, as hers does. The two formulas "
     "are compared at a thousandth of its width."},
    {0}};

static const gain gains[] = {
    {"wiebe over fast, which queues the vertices and inserts in spatial order: time on the spiral",
     time_ratio,
     {SPIRAL("wiebe", 0), SPIRAL("fast", 0)}},
    {"The same on the districts", time_ratio, {COARSE_MAP("wiebe"), COARSE_MAP("fast")}},
    {"The same for the vertices left there, at the finer tolerance",
     ratio_of_vertices,
     {FINE_MAP("wiebe"), FINE_MAP("fast")}},
    {0}};

const paper simplify_paper = {
    "simplify",
    "Wiebe, \"Vereinfachung von polygonalen Ebenenunterteilungen unter "
    "Topologieeinschränkungen\" (2015)",
    "Wiebe's method first sets up a constrained Delaunay triangulation of the map. It then "
    "simplifies by removing one vertex after another, as long as no borders come to cross.",
    claims,
    stand_ins,
    remarks,
    gains,
    add_simplify_figures};
