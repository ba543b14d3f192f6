/* The figures and tables of Neidhardt's thesis, from our rows. */
#include "harness/report/claims/curves.h"
#include "harness/report/claims/thesis.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "predicates/parameter.h"

enum { MILLION = 1000000 };

static const table_column large_sets[] = {
    {"uniform", MILLION}, {"circle", MILLION}, {"rotated-grid", MILLION}};
static const table_column small_sets[] = {{"uniform", SMALL}, {"kmpsy", 0}, {"kmpsy2", 0}};

static const published_calls shewchuks_calls[] = {{"orient", "A", {9497314, 6291742, 9318610}},
                                                  {"orient", "B", {0, 0, 121081}},
                                                  {"orient", "C", {0, 0, 118}},
                                                  {"orient", "D", {0, 0, 3}},
                                                  {"incircle", "A", {7596885, 3970796, 7201317}},
                                                  {"incircle", "B", {0, 50551, 176470}},
                                                  {"incircle", "C", {0, 120, 47}},
                                                  {"incircle", "D", {0, 0, 4}},
                                                  {0}};

static const published_calls ttl_calls[] = {{"orient", "A", {2961298, 98389, 72713}},
                                            {"orient", "B", {0, 574, 1225}},
                                            {"orient", "C", {0, 510, 1223}},
                                            {"orient", "D", {0, 2, 65}},
                                            {"incircle", "A", {510856, 5622041, 5617723}},
                                            {"incircle", "B", {0, 33115, 33989}},
                                            {"incircle", "C", {0, 759, 521}},
                                            {"incircle", "D", {0, 255, 0}},
                                            {0}};

static const published_calls cgal_calls[] = {{"orient", "static", {1836436, 8134952, 10795812}},
                                             {"orient", "interval", {0, 485306, 1358}},
                                             {"incircle", "static", {304512, 5605748, 5540437}},
                                             {"incircle", "interval", {0, 97706, 32426}},
                                             {0}};

const published_table shewchuks_table = {
    "Section 4.2.6: Shewchuk's counts for divide and conquer on a million points", "delaunay-dc",
    "adaptive", large_sets, shewchuks_calls};
const published_table table_7_3 = {"Table 7.3: calls in TTL Filter (Shewchuk)", FRAME, "adaptive",
                                   small_sets, ttl_calls};
const published_table table_7_4 = {"Table 7.4: calls in CGAL Filter", HIERARCHY, "cascade",
                                   small_sets, cgal_calls};

static const cell *cell_in_table(const summary *all, const published_table *source, size_t column) {
    const table_column set = source->columns[column];
    return largest_cell(all, (pattern)RUN_AT(source->algo, source->arith, set.dataset, set.n));
}

double calls_in_table(const summary *all, const published_table *source, size_t column,
                      const char *predicate, const char *stage) {
    const cell *c = cell_in_table(all, source, column);
    return c ? cell_calls(c, predicate, stage) : (double)NAN;
}

double share_of_published(const summary *all, const published_table *source, size_t column,
                          const char *predicate) {
    const published_calls *row = source->rows;
    while (!is_same(row->predicate, predicate))
        row++;
    return calls_in_table(all, source, column, predicate, NULL) / row->calls[column];
}

static table side_by_side(arena *memory, const char *first_columns, const table_column *sets) {
    table grid = table_with_columns(memory, first_columns);
    for (size_t s = 0; s < 2 * (size_t)SETS_IN_A_TABLE; s++)
        words_add(
            memory, &grid.columns,
            arena_format(memory, "%s, %s", sets[s / 2].dataset, s % 2 ? "ours" : "published"));
    return grid;
}

static void add_calls(document *doc, const summary *all, const published_table *source) {
    table grid = side_by_side(all->memory, "predicate,stage", source->columns);
    for (const published_calls *published = source->rows; published->predicate; published++) {
        const char **row = table_add(&grid, NULL);
        row[0] = published->predicate;
        row[1] = published->stage;
        for (size_t s = 0; s < SETS_IN_A_TABLE; s++) {
            row[2 + 2 * s] = as_count(all->memory, published->calls[s]);
            row[3 + 2 * s] = as_count(all->memory, calls_in_table(all, source, s, row[0], row[1]));
        }
    }
    document_heading(doc, 3, source->heading);
    document_table(doc, &grid);
}

static void add_repair(document *doc, const summary *all) {
    const char *calls[SETS_IN_A_TABLE];
    for (size_t s = 0; s < SETS_IN_A_TABLE; s++) {
        const cell *c = cell_in_table(all, &table_7_3, s);
        if (!c)
            return;
        calls[s] = as_count(all->memory, cell_tally(c, "repair-calls"));
    }
    document_paragraph(doc, arena_format(all->memory,
                                         "Putting back the triangles that the frame hides took a "
                                         "further %s, %s and %s calls, which TTL does not make.",
                                         calls[0], calls[1], calls[2]));
}

/* Every variant of the table's algorithm that was counted, and which comes closest. */
static void add_variants(document *doc, const summary *all, const published_table *source,
                         const char *name, const char *introduction) {
    static const char *const predicates[] = {"orient", "incircle"};
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "variant");
    for (size_t i = 0; i < 2 * (size_t)SETS_IN_A_TABLE; i++)
        words_add(memory, &grid.columns,
                  arena_format(memory, "%s, %s", predicates[i / SETS_IN_A_TABLE],
                               source->columns[i % SETS_IN_A_TABLE].dataset));
    const words algos = DISTINCT(all, (pattern)RUN(NULL, source->arith, "kmpsy"), algo);
    const char *closest = NULL;
    double least_factor = HUGE_VAL;
    for (size_t a = 0; a < algos.count; a++) {
        published_table variant = *source;
        variant.algo = algos.items[a];
        if (!nl_has_name(variant.algo, name))
            continue;
        const char **row = table_add(&grid, NULL);
        double factor = 1;
        row[0] = variant.algo;
        for (size_t i = 0; i < 2 * (size_t)SETS_IN_A_TABLE; i++) {
            const double share = share_of_published(all, &variant, i % SETS_IN_A_TABLE,
                                                    predicates[i / SETS_IN_A_TABLE]);
            row[1 + i] = as_ratio(memory, share);
            factor = isnan(share) ? HUGE_VAL : fmax(factor, fmax(share, 1 / share));
        }
        closest = factor < least_factor ? variant.algo : closest;
        least_factor = fmin(factor, least_factor);
    }
    if (!closest)
        return;
    document_paragraph(
        doc, arena_format(memory,
                          "%s Below are the calls of each, over the published. %s The closest is "
                          "%s, whose worst count is off by a factor of %s.",
                          introduction,
                          least_factor <= 1.05 ? "" : "None fits all six counts within 5%.",
                          closest, as_rounded(memory, least_factor)));
    document_table(doc, &grid);
}

static void add_small_times(document *doc, const summary *all) {
    static const struct {
        const char *theirs, *algo, *arith, *times[SETS_IN_A_TABLE];
    } programs[] = {
        {"TTL non-robust", FRAME, "cline-renka", {"4.11 s", "24.10 s", "26.96 s"}},
        {"TTL Filter (Shewchuk)", FRAME, SHEWCHUK, {"3.80 s", "21.98 s", "22.69 s"}},
        {"CGAL non-robust", HIERARCHY, "double", {"1.81 s", "failed", "13.86 s"}},
        {"CGAL Filter", HIERARCHY, "cascade", {"2.29 s", "39.64 s", "16.03 s"}},
        {"k-d tree", KD_TREE, "double", {"0.12 s", "0.25 s", "0.22 s"}},
        {"Triangle", "delaunay-dc", "adaptive", {"1.10 s", "1.43 s", "1.34 s"}},
    };
    table grid = side_by_side(all->memory, "program", small_sets);
    for (size_t p = 0; p < COUNT_OF(programs); p++) {
        const char **row = table_add(&grid, NULL);
        row[0] = programs[p].theirs;
        for (size_t s = 0; s < SETS_IN_A_TABLE; s++) {
            const pattern wanted =
                RUN_AT(programs[p].algo, programs[p].arith, small_sets[s].dataset, small_sets[s].n);
            row[1 + 2 * s] = programs[p].times[s];
            row[2 + 2 * s] = cell_text(all->memory, largest_cell(all, wanted));
        }
    }
    document_heading(doc, 3,
                     "Table 7.2: times on 32,898 points (published on an AMD Sempron 3000+)");
    document_table(doc, &grid);
}

static void add_jumps(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(
        memory, "variant,n,time over the hierarchy's,orient calls over the hierarchy's");
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const cell *hierarchy =
            best_cell(all, (pattern)RUN_AT(HIERARCHY, "double", "uniform", c->n));
        if (hierarchy && nl_has_name(c->algo, "delaunay-jump") &&
            cell_matches(c, (pattern)RUN(NULL, "double", "uniform")))
            table_add(&grid, (const char *[]){
                                 c->algo, as_count(memory, (double)c->n),
                                 as_interval(memory, cell_ratio(c, hierarchy), "x"),
                                 as_ratio(memory, cell_calls(c, "orient", NULL) /
                                                      cell_calls(hierarchy, "orient", NULL))});
    }
    if (grid.count == 0)
        return;
    document_paragraph(
        doc, "The thesis finds jump-and-walk 20 times slower than the hierarchy, and gives neither "
             "the size nor the number of anchors. Its source, Mücke, Saias and Zhu, takes n^(1/3), "
             "as delaunay-jump does. One anchor is a plain walk.");
    document_table(doc, &grid);
}

#define ON_BOTH(name, a, r)                                                                        \
    {name ", uniform", RUN(a, r, "uniform"), WHOLE_TIME}, {                                        \
        name ", circle", RUN(a, r, "circle"), WHOLE_TIME                                           \
    }
#define IN_PHASES(a, r, d)                                                                         \
    {"in all", RUN(a, r, d), WHOLE_TIME}, {"construction", RUN(a, r, d), BUILD_TIME}, {            \
        "search", RUN(a, r, d), QUERY_TIME                                                         \
    }

enum { MOST_CURVES = 6 };

/* Panels that follow each other under one name make one figure. */
static const struct plot {
    const char *name, *title, *panel;
    curve curves[MOST_CURVES + 1];
} plots[] = {
    {"sweep",
     "Section 7.3.1: the plane sweep",
     NULL,
     {{"doubles, 31-bit whole", RUN("sweep", "double", "int31"), WHOLE_TIME},
      {"rationals, 31-bit whole", RUN("sweep", "gmp", "int31"), WHOLE_TIME}}},
    {"cgal",
     "Section 7.3.1: CGAL, non-robust and filtered",
     NULL,
     {ON_BOTH("non-robust", HIERARCHY, "double"), ON_BOTH("filter", HIERARCHY, "cascade")}},
    {"cgal-gmp",
     "Section 7.3.1: CGAL GMP, on type 6",
     NULL,
     {IN_PHASES(HIERARCHY, "gmp", "int51")}},
    {"ttl",
     "Section 7.3.1: TTL, and CGAL with jump-and-walk",
     NULL,
     {ON_BOTH("non-robust", FRAME, "cline-renka"),
      ON_BOTH("Shewchuk", FRAME, SHEWCHUK),
      {"ABDPY, 51-bit whole", RUN(FRAME, "abdpy", "int51"), WHOLE_TIME},
      {"jump-and-walk, uniform", RUN("delaunay-jump", "double", "uniform"), WHOLE_TIME}}},
    {"kd-tree",
     "Section 7.3.1: the k-d tree and Triangle",
     NULL,
     {ON_BOTH("k-d tree", KD_TREE, "double"), ON_BOTH("Triangle", "delaunay-dc", "adaptive")}},
    {"phases",
     "Section 7.3.2: construction and search, on type 2",
     "CGAL Filter",
     {IN_PHASES(HIERARCHY, "cascade", "uniform")}},
    {"phases", NULL, "TTL non-robust", {IN_PHASES(FRAME, "cline-renka", "uniform")}},
    {"phases", NULL, "k-d tree", {IN_PHASES(KD_TREE, "double", "uniform")}},
};

static void add_plots(document *doc, const summary *all) {
    document_paragraph(doc, "The thesis's plots have no numbers, and its text gives none of their "
                            "points. Its data types are uniform points (2), the circle (4), and "
                            "whole numbers of 31 and 51 bits (5 and 6).");
    for (const struct plot *p = plots, *first = p; p < plots + COUNT_OF(plots); first = p) {
        chart figure = {
            .memory = all->memory, .title = p->title, .x_label = "points", .y_label = "time (s)"};
        for (; p < plots + COUNT_OF(plots) && is_same(p->name, first->name); p++)
            curves_add(doc, &figure, all, p->panel, p->curves, SMALL + 1, 1);
        curves_show(doc, &figure, arena_format(all->memory, "thesis-%s", first->name));
        if (is_same(first->name, "ttl"))
            add_jumps(doc, all);
    }
}

void add_thesis_figures(document *doc, const summary *all) {
    add_plots(doc, all);
    add_small_times(doc, all);
    add_calls(doc, all, &table_7_3);
    add_repair(doc, all);
    add_variants(doc, all, &table_7_3, FRAME,
                 "Section 4.2.1 leaves open on which of three edges each walk starts.");
    add_calls(doc, all, &table_7_4);
    add_variants(
        doc, all, &table_7_4, "delaunay-hierarchy",
        "The thesis gives neither the order of insertion nor the ratio between levels; Devillers "
        "takes 30. The order \"rounds\" is a spatial sort within random rounds.");
    add_calls(doc, all, &shewchuks_table);
}
