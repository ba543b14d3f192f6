/* The closest pair, the diameter and the spanning tree: each is worked out again, and the answer's
 * lengths are held against it row by row. */
#include "harness/oracle/graph.h"
#include "harness/oracle/hull.h"

#include <stdlib.h>

typedef struct measured {
    nearlab_pair pair;
    mpq_t squared;
} measured;

typedef struct checker {
    arena memory;
    const point_set *set;
    exact scratch;
    measured *candidates;
    size_t count;
    verdict result;
} checker;

static void start(checker *c, const point_set *set) {
    *c = (checker){.set = set};
    exact_init(&c->scratch);
}

static verdict finish(checker *c) {
    for (size_t i = 0; i < c->count; i++)
        mpq_clear(c->candidates[i].squared);
    exact_clear(&c->scratch);
    arena_release(&c->memory);
    return c->result;
}

static measured *add_candidate(checker *c, nearlab_index i, nearlab_index j) {
    measured *added = APPEND(&c->memory, c->candidates, c->count);
    added->pair = (nearlab_pair){i < j ? i : j, i < j ? j : i};
    exact_squared_distance(&c->scratch, c->scratch.total, c->set->points[i], c->set->points[j]);
    mpq_init(added->squared);
    mpq_set_f(added->squared, c->scratch.total);
    return added;
}

static int compare_candidates(const void *left, const void *right) {
    const measured *p = left, *q = right;
    const int order = mpq_cmp(p->squared, q->squared);
    if (order != 0)
        return order;
    return p->pair.a != q->pair.a ? (p->pair.a > q->pair.a) - (p->pair.a < q->pair.a)
                                  : (p->pair.b > q->pair.b) - (p->pair.b < q->pair.b);
}

static void sort_candidates(checker *c) {
    if (c->count > 1)
        qsort(c->candidates, c->count, sizeof *c->candidates, compare_candidates);
}

static bool has_rows(checker *c, pair_list rows, size_t wanted) {
    if (rows.count != wanted)
        verdict_wrong(&c->result, "there are %zu rows, not %zu", rows.count, wanted);
    for (size_t i = 0; i < rows.count; i++)
        if (rows.pairs[i].a >= rows.pairs[i].b || rows.pairs[i].b >= c->set->count)
            verdict_wrong(&c->result, "%u,%u is not a pair of points with a < b", rows.pairs[i].a,
                          rows.pairs[i].b);
    return wanted > 0 && !c->result.wrong;
}

static void check_row(checker *c, pair_list rows, size_t row, nearlab_pair right) {
    const nearlab_point *at = c->set->points;
    const nearlab_pair given = rows.pairs[row];
    exact *s = &c->scratch;
    exact_squared_distance(s, s->total, at[given.a], at[given.b]);
    exact_squared_distance(s, s->lift, at[right.a], at[right.b]);
    if (mpf_cmp(s->total, s->lift) != 0)
        verdict_wrong(&c->result, "%u,%u stands where %u,%u belongs", given.a, given.b, right.a,
                      right.b);
    else if (rows.distances && !exact_is_near_root(s, s->total, rows.distances[row]))
        verdict_wrong(&c->result, "the distance of %u,%u is off by more than 2 ulp", given.a,
                      given.b);
    else if (given.a != right.a || given.b != right.b)
        verdict_tie(&c->result, "%u,%u is as long as %u,%u", right.a, right.b, given.a, given.b);
}

/* The Delaunay edges, and from each duplicate to its lowest. */
static bool add_short_pairs(checker *c, witness mesh) {
    graph g;
    if (!graph_of(&c->memory, c->set, mesh, &g, &c->result))
        return false;
    for (nearlab_index p = 0; p < g.all.count; p++) {
        for (nearlab_index m = 1; m < g.all.items[p].count; m++)
            add_candidate(c, graph_label(&g, p), g.all.members[g.all.items[p].first + m]);
        for (size_t e = g.first[p]; e < g.first[p + 1]; e++)
            if (p < g.links[e].to)
                add_candidate(c, graph_label(&g, p), graph_label(&g, g.links[e].to));
    }
    sort_candidates(c);
    return true;
}

verdict oracle_closest(const point_set *set, pair_list rows, witness mesh) {
    checker c;
    start(&c, set);
    if (has_rows(&c, rows, set->count > 1) && add_short_pairs(&c, mesh))
        check_row(&c, rows, 0, c.candidates[0].pair);
    return finish(&c);
}

/* Each point's entry is 1 more than its parent's index, or 0 for a root. False if already joined.
 */
static bool join(nearlab_index *parents, nearlab_pair pair) {
    nearlab_index roots[] = {pair.a, pair.b};
    for (nearlab_index *root = roots; root < roots + 2; root++) {
        for (; parents[*root]; *root = parents[*root] - 1)
            if (parents[parents[*root] - 1])
                parents[*root] = parents[parents[*root] - 1];
    }
    if (roots[0] != roots[1])
        parents[roots[0]] = roots[1] + 1;
    return roots[0] != roots[1];
}

/* A tree is minimal if its sorted lengths are those of Kruskal's. */
verdict oracle_mst(const point_set *set, pair_list rows, witness mesh) {
    checker c;
    start(&c, set);
    if (has_rows(&c, rows, set->count ? set->count - 1 : 0) && add_short_pairs(&c, mesh)) {
        nearlab_index *ours = arena_allocate(&c.memory, 2 * set->count, sizeof *ours),
                      *theirs = ours + set->count;
        for (size_t i = 0, row = 0; i < c.count; i++) {
            if (!join(ours, c.candidates[i].pair))
                continue;
            if (!join(theirs, rows.pairs[row]))
                verdict_wrong(&c.result, "%u,%u closes a cycle", rows.pairs[row].a,
                              rows.pairs[row].b);
            check_row(&c, rows, row++, c.candidates[i].pair);
        }
    }
    return finish(&c);
}

/* Each edge of the hull with the corners that are farthest from it, which move on as the edges do.
 */
static void add_opposite_pairs(checker *c) {
    exact *s = &c->scratch;
    const places all = places_of(&c->memory, c->set);
    size_t count;
    const nearlab_index *corners = hull_of(&c->memory, s, &all, false, &count);
    if (count == 1)
        add_candidate(c, 0, 1);
    for (size_t edge = 0, far = 1; count > 1 && edge < count; edge++) {
        const place *from = &all.items[corners[edge]],
                    *to = &all.items[corners[(edge + 1) % count]];
        for (;; far++) {
            exact_area(s, s->total, from->at, to->at, all.items[corners[far % count]].at);
            exact_area(s, s->lift, from->at, to->at, all.items[corners[(far + 1) % count]].at);
            if (mpf_cmp(s->lift, s->total) <= 0)
                break;
        }
        for (size_t i = 0; i < 4; i++) {
            const nearlab_index opposite =
                all.members[all.items[corners[(far + i / 2) % count]].first];
            measured *added = add_candidate(c, all.members[(i % 2 ? to : from)->first], opposite);
            mpq_neg(added->squared, added->squared);
        }
    }
    sort_candidates(c);
}

verdict oracle_diameter(const point_set *set, pair_list rows) {
    checker c;
    start(&c, set);
    if (has_rows(&c, rows, set->count > 1)) {
        add_opposite_pairs(&c);
        check_row(&c, rows, 0, c.candidates[0].pair);
    }
    return finish(&c);
}
