/* What Neidhardt's thesis found. */
#include "harness/report/claims/thesis.h"

#include "harness/report/results/units.h"

enum { READINGS = 3 };

/* What the thesis leaves open: where TTL's walk starts, and how many anchors there are to jump to.
 */
static const char *const starts[READINGS] = {FRAME, FRAME ":start=origin", FRAME ":start=target"};
static const char *const jumps[READINGS] = {"delaunay-jump", "delaunay-jump:anchors=10",
                                            "delaunay-jump:anchors=1"};

static pattern with_reading(pattern wanted, const char *const *readings, size_t which) {
    wanted.algo = wanted.algo && is_same(wanted.algo, readings[0]) ? readings[which] : wanted.algo;
    return wanted;
}

/* The interval covers all the readings, so a verdict is given only where they agree. */
static finding over_readings(const summary *all, evidence from, measure *figure,
                             const char *const *readings) {
    finding whole = figure(all, from);
    words others = {0};
    for (size_t i = 1; i < READINGS && !isnan(whole.figure.value); i++) {
        const estimate part = figure(all, (evidence){with_reading(from.subject, readings, i),
                                                     with_reading(from.baseline, readings, i)})
                                  .figure;
        const bool has_interval = !isnan(whole.figure.low) && !isnan(part.low);
        whole.figure.low = has_interval ? fmin(whole.figure.low, part.low) : (double)NAN;
        whole.figure.high = has_interval ? fmax(whole.figure.high, part.high) : (double)NAN;
        *APPEND(all->memory, others.items, others.count) =
            isnan(part.value)       ? "not measured"
            : part.low == part.high ? as_ratio(all->memory, part.value)
                                    : as_interval(all->memory, part, "x");
    }
    if (others.count > 0)
        whole.text = arena_format(all->memory, "%s; in the other readings, %s", whole.text,
                                  words_join(all->memory, &others, " and "));
    return whole;
}

static finding ttl_ratio(const summary *all, evidence from) {
    return over_readings(all, from, time_ratio, starts);
}

static finding ttl_build_ratio(const summary *all, evidence from) {
    return over_readings(all, from, build_ratio, starts);
}

static finding jump_ratio(const summary *all, evidence from) {
    return over_readings(all, from, time_ratio, jumps);
}

/* The subject is TTL, and the baseline the k-d tree. The sweep takes only whole numbers. */
static finding lead_of_kd_tree(const summary *all, evidence from) {
    const pattern rivals[] = {from.subject, RUN(HIERARCHY, "double", from.subject.dataset),
                              RUN("sweep", "double", "int31")};
    const bool with_sweep = is_same(from.subject.dataset, "uniform");
    return least_lead(all, time_ratio, rivals, with_sweep ? 3 : 2, from.baseline);
}

static finding least_lead_of_kd_tree(const summary *all, evidence from) {
    return over_readings(all, from, lead_of_kd_tree, starts);
}

/* Of orient and incircle, as the thesis counts no others: those that reached the first stage, or
 * the second. */
static double calls_at(const summary *all, pattern wanted, size_t stage) {
    const cell *c = largest_cell(all, wanted);
    if (!c || c->stage_count <= stage)
        return (double)NAN;
    const char *name = c->stages[stage].stage;
    return cell_calls(c, "orient", name) + cell_calls(c, "incircle", name);
}

static finding escalations(const summary *all, evidence from) {
    const double escalated = calls_at(all, from.subject, 1) + calls_at(all, from.baseline, 1),
                 calls = calls_at(all, from.subject, 0) + calls_at(all, from.baseline, 0);
    return counted(escalated,
                   arena_format(all->memory, "%s of %s calls", as_count(all->memory, escalated),
                                as_count(all->memory, calls)));
}

static finding escalation_ratio(const summary *all, evidence from) {
    const double ratio = calls_at(all, from.subject, 1) / calls_at(all, from.baseline, 1);
    return counted(ratio, as_ratio(all->memory, ratio));
}

static finding escalations_beyond_ttl(const summary *all, evidence from) {
    return over_readings(all, from, escalation_ratio, starts);
}

static finding largest_share_beyond_a(const summary *all, evidence from) {
    double most = 0;
    for (size_t s = 0; s < SETS_IN_A_TABLE; s++) {
        from.subject.dataset = shewchuks_table.columns[s].dataset;
        from.subject.n = shewchuks_table.columns[s].n;
        const double share = calls_at(all, from.subject, 1) / calls_at(all, from.subject, 0);
        most = isnan(share) || share > most ? share : most;
    }
    return counted(100 * most, as_percent(all->memory, most));
}

static finding failures(const summary *all, evidence from) {
    const cell *c = largest_cell(all, from.subject);
    if (!c || (isnan(c->wrong) && !cell_went_wrong(c)))
        return unmeasured;
    return counted(cell_went_wrong(c), isnan(c->wrong) ? "it stops"
                                       : c->wrong > 0  ? "a wrong triangulation"
                                                       : "a right triangulation");
}

static finding ratio_of_calls(const summary *all, evidence from, const char *predicate) {
    const cell *a = largest_cell(all, from.subject), *b = largest_cell(all, from.baseline);
    const double ratio =
        a && b ? cell_calls(a, predicate, NULL) / cell_calls(b, predicate, NULL) : (double)NAN;
    return counted(ratio, as_ratio(all->memory, ratio));
}

static finding incircle_ratio(const summary *all, evidence from) {
    return ratio_of_calls(all, from, "incircle");
}

static finding orient_ratio(const summary *all, evidence from) {
    return ratio_of_calls(all, from, "orient");
}

static finding ttl_orient_ratio(const summary *all, evidence from) {
    return over_readings(all, from, orient_ratio, starts);
}

/* The one of the three that is farthest from the published. */
static finding incircle_calls(const summary *all, const published_table *source) {
    double worst = 1;
    const char *calls[SETS_IN_A_TABLE];
    for (size_t s = 0; s < SETS_IN_A_TABLE; s++) {
        const double share = share_of_published(all, source, s, "incircle");
        worst = isnan(share) || fabs(log(share)) > fabs(log(worst)) ? share : worst;
        calls[s] = as_count(all->memory, calls_in_table(all, source, s, "incircle", NULL));
    }
    return counted(worst, arena_format(all->memory, "%s; %s; %s", calls[0], calls[1], calls[2]));
}

static finding calls_of_triangle(const summary *all, evidence from) {
    return incircle_calls(all, &shewchuks_table);
}

static finding calls_of_ttl(const summary *all, evidence from) {
    return incircle_calls(all, &table_7_3);
}

static finding calls_of_cgal(const summary *all, evidence from) {
    return incircle_calls(all, &table_7_4);
}

#define TTL(d) RUN(FRAME, "cline-renka", d)
#define TTL_SHEWCHUK(d) RUN(FRAME, SHEWCHUK, d)
#define TTL_COUNTED(d) RUN_AT(FRAME, "adaptive", d, SMALL)
#define CGAL(d) RUN(HIERARCHY, "double", d)
#define CGAL_FILTER(d) RUN(HIERARCHY, "cascade", d)
#define KD(d) RUN(KD_TREE, "double", d)
#define WORST_COUNT "the farthest of our three counts, over the published,"

#define HAS_A_PRICE "Robustness has a price"
#define FILTERS_WIN "Filters beat multiprecision"
#define DOUBLES_SUFFICE "Plain doubles often suffice"

enum { KMPSY2_SIZE = SMALL - 2 };

static const claim claims[] = {
    {"4.2.6",
     OF_METHOD,
     "Divide and conquer makes as many incircle calls as in Shewchuk's table",
     "7,596,885; 3,970,796; 7,201,317 in stage A",
     WORST_COUNT,
     THAT_COUNT,
     calls_of_triangle,
     {{0}, {0}}},
    {"4.2.6",
     OF_METHOD,
     "Few calls of divide and conquer go beyond stage A",
     "at most 1.8%",
     "the largest percentage among the three sets",
     {0, 0, 5, 50},
     largest_share_beyond_a,
     {RUN("delaunay-dc", "adaptive", NULL), {0}}},
    {"3, 6.4",
     OF_METHOD,
     "The k-d tree in doubles is exact unless it overflows",
     "robust, which chapter 3 defines as exact",
     "the number of wrong neighbours on a set made to test this",
     NONE,
     wrong_answers,
     {KD("near-ties"), {0}}},
    {"7.1, 7.3.3",
     OF_EXAMPLE,
     "Plain doubles can be enough",
     "no disagreement with brute force",
     "the number of wrong neighbours of all non-robust programs that ran on type 2",
     NONE,
     wrong_answers,
     {RUN(NULL, "double", "uniform"), RUN(NULL, "cline-renka", "uniform")},
     DOUBLES_SUFFICE},
    {"7.3.1",
     OF_MACHINE,
     "Rationals slow the sweep about 30-fold",
     "about 30x",
     "the time in rationals over that in doubles, on type 5,",
     ABOUT(30),
     time_ratio,
     {RUN("sweep", "gmp", "int31"), RUN("sweep", "double", "int31")},
     HAS_A_PRICE},
    {"7.3.1",
     OF_MACHINE,
     "CGAL, even with its filter, is a little quicker than the sweep",
     "a little quicker",
     "the time of the sweep in doubles over that of CGAL Filter on type 2",
     {1, 1, 2, HUGE_VAL},
     time_ratio,
     {RUN("sweep", "double", "int31"), CGAL_FILTER("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "The filter costs CGAL about 30%",
     "just over 1.3x at n = 3,200,000",
     "the construction of CGAL Filter over the non-robust one, on type 2,",
     ABOUT_PERCENT_MORE(30),
     build_ratio,
     {CGAL_FILTER("uniform"), CGAL("uniform")},
     HAS_A_PRICE},
    {"7.3.1",
     OF_MACHINE,
     "The circle is harder than uniform points for CGAL",
     "harder",
     "the time of CGAL Filter on type 4 over that on type 2",
     MORE,
     time_ratio,
     {CGAL_FILTER("circle"), CGAL_FILTER("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "GMP makes CGAL much slower than the filter does",
     "much slower",
     "the time of CGAL GMP on type 6 over that of CGAL Filter on type 2",
     MUCH_MORE,
     time_ratio,
     {RUN(HIERARCHY, "gmp", "int51"), CGAL_FILTER("uniform")},
     FILTERS_WIN},
    {"7.3.1",
     OF_MACHINE,
     "Jump-and-walk makes CGAL about 20 times slower",
     "20x",
     "its time over that with the hierarchy, on type 2,",
     ABOUT(20),
     jump_ratio,
     {RUN("delaunay-jump", "double", "uniform"), CGAL("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "TTL is slower than CGAL",
     "slower",
     "its time over CGAL's, both non-robust and on type 2,",
     MORE,
     ttl_ratio,
     {TTL("uniform"), CGAL("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "Shewchuk's predicates cost TTL nothing on uniform points",
     "the same time",
     "the construction with them over the non-robust one",
     THE_SAME,
     ttl_build_ratio,
     {TTL_SHEWCHUK("uniform"), TTL("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "Shewchuk's predicates cost TTL nothing on the circle",
     "the same time",
     "the construction with them over the non-robust one",
     THE_SAME,
     ttl_build_ratio,
     {TTL_SHEWCHUK("circle"), TTL("circle")}},
    {"7.3.1",
     OF_MACHINE,
     "The ABDPY predicates cost TTL nothing",
     "the same time",
     "the construction with them on type 6 over the non-robust one on type 2",
     THE_SAME,
     ttl_build_ratio,
     {RUN(FRAME, "abdpy", "int51"), TTL("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "The circle is harder than uniform points for TTL",
     "up to 1.5x",
     "the non-robust time on type 4 over that on type 2",
     {1, 1, 1.5, HUGE_VAL},
     ttl_ratio,
     {TTL("circle"), TTL("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "The k-d tree is by far the fastest on uniform points",
     "by far",
     "its least lead over the non-robust TTL, CGAL and sweep",
     MUCH_MORE,
     least_lead_of_kd_tree,
     {TTL("uniform"), KD("uniform")}},
    {"7.3.1",
     OF_MACHINE,
     "The k-d tree is by far the fastest on the circle",
     "by far",
     "its least lead over the non-robust TTL and CGAL",
     MUCH_MORE,
     least_lead_of_kd_tree,
     {TTL("circle"), KD("circle")}},
    {"7.3.1",
     OF_MACHINE,
     "The circle is easier than uniform points for the k-d tree",
     "quicker",
     "its time on type 2 over that on type 4",
     MORE,
     time_ratio,
     {KD("uniform"), KD("circle")}},
    {"7.3.2",
     OF_MACHINE,
     "Triangulating takes much longer than the search after it",
     "the search is a small part",
     "the one time over the other, for CGAL Filter on type 2,",
     MUCH_MORE,
     build_over_query,
     {CGAL_FILTER("uniform"), {0}}},
    {"7.3.3",
     OF_EXAMPLE,
     "The non-robust CGAL fails to triangulate kmpsy",
     "it stops at an assertion",
     "the number of its failures there",
     SOME,
     failures,
     {{.task = "delaunay", .algo = HIERARCHY, .arith = "double", .dataset = "kmpsy"}, {0}}},
    {"7.3.3",
     OF_MACHINE,
     "CGAL Filter is much slower on kmpsy than on uniform points",
     "17.3x",
     "the one time over the other",
     MUCH_MORE,
     time_ratio,
     {CGAL_FILTER("kmpsy"), CGAL_FILTER("uniform")}},
    {"7.3.3",
     OF_MACHINE,
     "CGAL Filter is much slower on kmpsy than on kmpsy2",
     "2.47x",
     "the one construction over the other",
     MUCH_MORE,
     build_ratio,
     {RUN_AT(HIERARCHY, "cascade", "kmpsy", SMALL),
      RUN_AT(HIERARCHY, "cascade", "kmpsy2", KMPSY2_SIZE)}},
    {"7.3.3",
     OF_MACHINE,
     "TTL Filter is much slower on kmpsy than on uniform points",
     "5.78x",
     "the one time over the other",
     MUCH_MORE,
     ttl_ratio,
     {TTL_SHEWCHUK("kmpsy"), TTL_SHEWCHUK("uniform")}},
    {"7.3.3",
     OF_MACHINE,
     "The k-d tree takes twice as long on kmpsy as on uniform points",
     "2.08x",
     "the one time over the other",
     ABOUT(2),
     time_ratio,
     {KD("kmpsy"), KD("uniform")}},
    {"7.3.3",
     OF_MACHINE,
     "On kmpsy, CGAL Filter takes 80% longer than TTL Filter",
     "1.8x",
     "the one construction over the other",
     ABOUT_PERCENT_MORE(80),
     ttl_build_ratio,
     {CGAL_FILTER("kmpsy"), TTL_SHEWCHUK("kmpsy")}},
    {"7.3.3",
     OF_METHOD,
     "The uniform set of 32,898 points needs only a filter's first stage",
     "0 calls",
     "the number of calls that go further in TTL Filter and CGAL Filter",
     NONE,
     escalations,
     {TTL_COUNTED("uniform"), RUN_AT(HIERARCHY, "cascade", "uniform", SMALL)},
     DOUBLES_SUFFICE},
    {"7.3.3",
     OF_METHOD,
     "TTL makes as many incircle calls as in table 7.3",
     "510,856; 5,622,041; 5,617,723 in stage A",
     WORST_COUNT,
     THAT_COUNT,
     calls_of_ttl,
     {{0}, {0}}},
    {"7.3.3",
     OF_METHOD,
     "On kmpsy, TTL calls incircle about ten times as often",
     "11.0x",
     "the ratio of calls there to those on uniform points",
     ABOUT(10),
     incircle_ratio,
     {TTL_COUNTED("kmpsy"), TTL_COUNTED("uniform")}},
    {"7.3.3",
     OF_METHOD,
     "On kmpsy, TTL calls orient much less often",
     "30.1x",
     "the ratio of calls on uniform points to those there",
     MUCH_MORE,
     ttl_orient_ratio,
     {TTL_COUNTED("uniform"), TTL_COUNTED("kmpsy")}},
    {"7.3.3",
     OF_METHOD,
     "CGAL makes as many incircle calls as in table 7.4",
     "304,512; 5,605,748; 5,540,437 in stage A",
     WORST_COUNT,
     THAT_COUNT,
     calls_of_cgal,
     {{0}, {0}}},
    {"7.3.3",
     OF_METHOD,
     "On kmpsy, many more calls leave the first stage in CGAL than in TTL",
     "17.3x",
     "the one number over the other",
     MUCH_MORE,
     escalations_beyond_ttl,
     {CGAL_FILTER("kmpsy"), TTL_COUNTED("kmpsy")}},
    {0},
};

static const char terms[] =
    "TTL and CGAL are the two libraries whose Delaunay triangulations the thesis times; here their "
    "names stand for our versions of their methods. Each runs non-robust, in plain doubles, or "
    "with exact predicates behind a filter. ABDPY is the exact determinant of Avnaim, Boissonnat, "
    "Devillers, Preparata and Yvinec. The set kmpsy is a grid of neighbouring doubles with two far "
    "points, after Kettner, Mehlhorn, Pion, Schirra and Yap, and kmpsy2 is that grid alone. The "
    "orient counts of tables 7.3 and 7.4 are not judged, as the thesis leaves its walks open; the "
    "tables below show how far ours are from them.";

static const char *const remarks[] = {
    "The k-d tree compares squared distances, and these round. From (0, 0), the point (134217728, "
    "16384) is nearer than (134217729, 0) by 1 in the square, and doubles make the two equal, so "
    "the order of the search decides. From (0, 0), the point (268435483, 89739) is nearer than "
    "(268435498, 153) by 3, and doubles make it farther by 16. Then every order of search is "
    "wrong, that of section 6.1.2 too, and nothing overflows. The set near-ties repeats those "
    "three points. Section 7.1 concedes that its check by brute force may round as well.",
    "A time marked wrong in table 7.2 had a wrong neighbour. On kmpsy, the distances from (12, 12) "
    "to the grid's points differ by less than doubles can show. Whether a triangulation is right "
    "is a question apart; CGAL's own walk and its assertions were not run.",
    "The thesis leaves two things open that decide a time. Section 4.2.1 starts TTL's walk from a "
    "dart of the last insertion, without saying which, and the walks on the circle are long from "
    "only one of the three. Section 4.1 gives no number of anchors for jump-and-walk. Such claims "
    "are measured in three readings (start=apex, origin, target; n^(1/3), 10 and 1 anchors), and "
    "get a verdict only if these agree.",
    "Not judged: the orient counts of tables 7.3 and 7.4, which depend on details of the walks "
    "that the thesis does not give, and the counts of the later stages; TTL's crash on collinear "
    "points (section 4.2.5); that TTL is more sensitive to the circle than CGAL, and that the "
    "search is a larger part of the k-d tree's time, for which see the plots; and the bounds and "
    "proofs of chapters 4 to 6.",
    NULL};

static const stand_in stand_ins[] = {
    {"all programs", "one mesh, one sort and one set of predicates",
     "The thesis set separate libraries against each other. By tables 7.2 and 7.3, its TTL ran for "
     "over a microsecond in all for each predicate call, and ours for some tens of nanoseconds, so "
     "the predicates' own cost shows more here. GMP checks every answer."},
    {"TTL", FRAME,
     "Flat arrays in place of half-edge objects. The thesis does not place the frame: ours is one "
     "unit beyond the bounding box, which fits table 7.3. Afterwards the hidden triangles are put "
     "back; that is timed, but counted apart. Its runs stop early, as their time grows as n^1.5, "
     "or n^2 on the circle."},
    {"TTL's predicates: non-robust, Shewchuk, ABDPY", "cline-renka, " SHEWCHUK ", abdpy",
     "The first two are both called through a pointer. The counts are those of adaptive, which is "
     "the second inlined. Our searches compare distances in the same arithmetic, and the thesis's "
     "in doubles, so the cost of a filter is judged on the construction alone."},
    {"CGAL: non-robust, Filter, GMP", HIERARCHY " in double, cascade, gmp",
     "Devillers' hierarchy, with a walk that crosses any edge that has the point beyond it, where "
     "Devillers walks along a straight line. The order of the file fits table 7.4's incircle "
     "counts. GMP is used in the predicates alone."},
    {"CGAL with jump-and-walk", "delaunay-jump in double",
     "It inserts in a random order, as the file's is for type 2."},
    {"plane sweep 1 and 2", "sweep in double and gmp",
     "GMP in place of LEDA. Events are compared by the points that define them, not constructed."},
    {"k-d tree", KD_TREE " in double",
     "It prunes by a node's box, not by its splitting line, and searches in the tree's order."},
    {"Triangle", "delaunay-dc", "It also finds the neighbours, which Triangle does not."},
    {"data types 2, 4, 5, 6; KMPSY, KMPSY-2", "uniform, circle, int31, int51; kmpsy, kmpsy2",
     "The last two are the thesis's own. The others are other random draws; the thesis does not "
     "say how near its circle is to a true one, and ours is correctly rounded."},
    {0}};

static const gain gains[] = {
    {"TTL Filter over delaunay-walk, which has a vertex at infinity for a frame: uniform points",
     time_ratio,
     {TTL_SHEWCHUK("uniform"), RUN("delaunay-walk", SHEWCHUK, "uniform")}},
    {"The same on the circle",
     time_ratio,
     {TTL_SHEWCHUK("circle"), RUN("delaunay-walk", SHEWCHUK, "circle")}},
    {"CGAL Filter over the same, inserting in spatially sorted rounds: uniform points",
     time_ratio,
     {CGAL_FILTER("uniform"), RUN("delaunay-hierarchy:order=rounds", "cascade", "uniform")}},
    {"CGAL GMP over the same in mpz, which has whole numbers in place of rationals: type 6",
     time_ratio,
     {RUN(HIERARCHY, "gmp", "int51"), RUN(HIERARCHY, "mpz", "int51")}},
    {"That in mpz over CGAL Filter on the same points, which is the filter's fair lead",
     time_ratio,
     {RUN(HIERARCHY, "mpz", "int51"), RUN(HIERARCHY, "cascade", "int51")}},
    {"The k-d tree in doubles over fast, which is exact: uniform points",
     time_ratio,
     {KD("uniform"), RUN("fast", "adaptive", "uniform")}},
    {"The same on the circle", time_ratio, {KD("circle"), RUN("fast", "adaptive", "circle")}},
    {0}};

const paper thesis_paper = {"thesis",  "Neidhardt, \"Robusthed i geometriske algoritmer\" (2008)",
                            terms,     claims,
                            stand_ins, remarks,
                            gains,     add_thesis_figures};
