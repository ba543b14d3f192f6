/* The figures and tables of Birn's report, from our rows. */
#include "harness/report/claims/curves.h"
#include "harness/report/claims/queries.h"
#include "harness/report/results/units.h"

double tally_a_point(const cell *c, const char *name) {
    return c ? cell_tally(c, name) / (double)c->n : (double)NAN;
}

double tally_a_query(const cell *c, const char *name) {
    return c ? cell_tally(c, name) / queries_of(c) : (double)NAN;
}

static void add_query_times(document *doc, const summary *all) {
    static const struct {
        const char *dataset, *title;
    } plots[] = {{"uniform", "Figure 25: sites in a square"},
                 {"circle", "Figure 26: sites on a circle"},
                 {"parabola", "Figure 27: sites on a parabola"},
                 {"mixed", "Figure 28: sites on a circle, and 5% in its square"}};
    document_paragraph(doc,
                       "The text gives no points of figures 25 to 31, so these show ours alone.");
    for (size_t i = 0; i < COUNT_OF(plots); i++) {
        const char *d = plots[i].dataset;
        chart figure = {.memory = all->memory,
                        .title = plots[i].title,
                        .x_label = "sites",
                        .y_label = "time a query (us)"};
        const curve curves[] = {{"NNK, exact", EXACT(d), TIME_A_QUERY},
                                {"NNK, inexact", INEXACT(d), TIME_A_QUERY},
                                {"CGAL's Delaunay hierarchy", ASKED("cgal", d), TIME_A_QUERY},
                                {"CGAL's k-d tree", ASKED("cgal-kdtree", d), TIME_A_QUERY},
                                {"ANN's k-d tree", ASKED("libann", d), TIME_A_QUERY},
                                {0}};
        curves_add(doc, &figure, all, NULL, curves, 1, 1e-6);
        curves_show(doc, &figure, arena_format(all->memory, "birn-%s", d));
    }
}

static void add_memory(document *doc, const summary *all) {
    enum { SIZES = 6, SMALLEST = 32768 };
    static const struct {
        const char *dataset, *panel;
        double whole[SIZES], added[SIZES];
    } tables[] = {{"uniform",
                   "table 1: the square",
                   {290.88, 286.24, 283.12, 282.2, 281.18, 280.84},
                   {112.32, 128.8, 128.32, 128.28, 128.12, 128.22}},
                  {"mixed",
                   "table 2: mixed",
                   {276.16, 269.76, 263.84, 257.72, 249.36, 234.04},
                   {95.68, 94.88, 94.48, 92.08, 88.62, 81.22}}};
    chart figure = {.memory = all->memory,
                    .title = "Tables 1 and 2: memory",
                    .x_label = "sites",
                    .y_label = "bytes a site",
                    .linear_y = true};
    for (size_t i = 0; i < COUNT_OF(tables) * SIZES; i++) {
        const size_t t = i / SIZES, size = i % SIZES;
        pattern wanted = ANALYSED(tables[t].dataset);
        wanted.n = (uint64_t)SMALLEST << size;
        const double n = (double)wanted.n;
        const char *panel = tables[t].panel;
        curve_add_value(&figure, panel, "published, with the triangulation", n,
                        tables[t].whole[size]);
        curve_add_value(&figure, panel, "published, without it", n, tables[t].added[size]);
        curve_add_value(&figure, panel, "ours, which frees it", n,
                        tally_a_point(largest_cell(all, wanted), "index-bytes"));
    }
    curves_show(doc, &figure, "birn-memory");
}

static void add_errors(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "sites,sizes,queries,wrong,where");
    pattern wanted = {.algo = INEXACT_NNK};
    const words datasets = DISTINCT(all, wanted, dataset);
    for (size_t d = 0; d < datasets.count; d++) {
        double sizes = 0, wrong = 0;
        words where = {0};
        wanted.dataset = datasets.items[d];
        for (const cell *c = all->cells; c < all->cells + all->count; c++) {
            if (!cell_matches(c, wanted) || !is_in_error_study(c) || isnan(c->wrong))
                continue;
            sizes++;
            wrong += c->wrong;
            if (c->wrong > 0)
                words_add(memory, &where,
                          arena_format(memory, "%s at 2^%.0f", as_count(memory, c->wrong),
                                       log2((double)c->n)));
        }
        table_add(&grid,
                  (const char *[]){wanted.dataset, as_count(memory, sizes),
                                   as_count(memory, sizes * ERROR_STUDY_QUERIES),
                                   as_count(memory, wrong), words_join(memory, &where, ", ")});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 3, "Section 6.3: wrong answers of the inexact search");
    document_paragraph(doc, "Published: 2 in all, on the ellipse, at 2^18 and 2^19 sites.");
    document_table(doc, &grid);
}

static void add_graph_properties(document *doc, const summary *all) {
    chart edges = {.memory = all->memory,
                   .title = "Figure 29: edges a vertex",
                   .x_label = "sites",
                   .y_label = "edges over vertices",
                   .linear_y = true};
    chart work = edges;
    work.title = "Figure 31: edges a query, over log n and its square";
    work.y_label = "edges, over the natural logarithm";
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (!cell_matches(c, (pattern)ANALYSED("uniform")))
            continue;
        const double n = (double)c->n;
        curve_add_value(&edges, NULL, "ours", n, tally_a_point(c, "index-edges"));
        curve_add_value(&edges, NULL, "the bound of theorem 2", n, 6);
        for (int power = 1; power <= 2; power++) {
            const char *panel = power == 1 ? "over log n" : "over log^2 n";
            const double scale = pow(log(n), power);
            curve_add_value(&work, panel, "examined", n,
                            tally_a_query(c, "edges-examined") / scale);
            curve_add_value(&work, panel, "traversed", n,
                            tally_a_query(c, "edges-followed") / scale);
        }
    }
    curves_show(doc, &edges, "birn-edges");
    curves_show(doc, &work, "birn-work");
}

void add_queries_figures(document *doc, const summary *all) {
    add_query_times(doc, all);
    add_memory(doc, all);
    add_errors(doc, all);
    add_graph_properties(doc, all);
}
