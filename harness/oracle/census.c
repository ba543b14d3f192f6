/* Lists all triangulations of a few points, without any flip. An open edge is one that still lacks
 * the triangle on its left; at first those are the hull's. The first open edge gets each triangle
 * that fits there in turn, so each triangulation comes up once. */
#include "harness/oracle/exact.h"
#include "harness/oracle/places.h"
#include "harness/oracle/properties.h"

#include <stdlib.h>

enum { MOST = MOST_ENUMERATED_PLACES, MOST_ANGLES = 3 * 2 * MOST };

typedef struct angle {
    mpq_t cotangent;
    int *rank;
} angle;

/* Triples are indexes of places. */
typedef struct enumeration {
    int count;
    int turn[MOST][MOST][MOST];
    int rank[MOST][MOST][MOST]; /* of the angle at the first corner; equal angles share one */
    bool is_delaunay[MOST][MOST][MOST];
    int wanted[MOST_ANGLES]; /* the mesh's ranks, ascending */
    triangulation_census found;
} enumeration;

typedef struct partial {
    bool is_open[MOST][MOST], is_drawn[MOST][MOST];
    int angles[MOST_ANGLES], angle_count;
    bool is_delaunay;
} partial;

static int compare_angles(const void *left, const void *right) {
    return mpq_cmp(((const angle *)right)->cotangent, ((const angle *)left)->cotangent);
}

static int compare_ranks(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

/* By the law of cosines, the cotangent at a is (|ab|^2 + |ac|^2 - |bc|^2) / (4 area). */
static void set_cotangent(exact *scratch, mpq_t result, nearlab_point a, nearlab_point b,
                          nearlab_point c) {
    mpf_t sum, term;
    mpq_t area;
    mpf_init2(sum, EXACT_BITS);
    mpf_init2(term, EXACT_BITS);
    mpq_init(area);
    exact_squared_distance(scratch, sum, a, b);
    exact_squared_distance(scratch, term, a, c);
    mpf_add(sum, sum, term);
    exact_squared_distance(scratch, term, b, c);
    mpf_sub(sum, sum, term);
    exact_area(scratch, term, a, b, c);
    mpq_set_f(result, sum);
    mpq_set_f(area, term);
    mpq_div(result, result, area);
    mpq_div_2exp(result, result, 1);
    mpq_clear(area);
    mpf_clears(sum, term, NULL);
}

static void study_triples(arena *memory, enumeration *e, const places *all) {
    const int n = e->count;
    angle *angles = arena_allocate(memory, (size_t)MOST * MOST * MOST, sizeof *angles);
    size_t count = 0;
    exact scratch;
    exact_init(&scratch);
    for (int i = 0; i < n * n * n; i++) {
        const int a = i / (n * n), b = i / n % n, c = i % n;
        const nearlab_point p = all->items[a].at, q = all->items[b].at, r = all->items[c].at;
        e->turn[a][b][c] = exact_orient(&scratch, p, q, r);
        if (e->turn[a][b][c] <= 0)
            continue;
        e->is_delaunay[a][b][c] = true;
        for (int d = 0; d < n; d++)
            e->is_delaunay[a][b][c] &= exact_incircle(&scratch, p, q, r, all->items[d].at) <= 0;
        mpq_init(angles[count].cotangent);
        set_cotangent(&scratch, angles[count].cotangent, p, q, r);
        angles[count].rank = &e->rank[a][b][c];
        count++;
    }
    exact_clear(&scratch);
    qsort(angles, count, sizeof *angles, compare_angles);
    for (size_t i = 1; i < count; i++)
        *angles[i].rank = *angles[i - 1].rank + (compare_angles(&angles[i - 1], &angles[i]) != 0);
    for (size_t i = 0; i < count; i++)
        mpq_clear(angles[i].cotangent);
}

/* Places are sorted by (x, y), so along a line they are in the order of their indexes. */
static bool is_hull_edge(const enumeration *e, int a, int b) {
    for (int d = 0; d < e->count; d++)
        if (e->turn[a][b][d] < 0 || (e->turn[a][b][d] == 0 && (d - a) * (d - b) < 0))
            return false;
    return a != b;
}

static bool crosses_drawn_edge(const enumeration *e, const partial *p, int a, int b) {
    for (int c = 0; c < e->count; c++)
        for (int d = 0; d < e->count; d++)
            if (p->is_drawn[c][d] && e->turn[a][b][c] * e->turn[a][b][d] < 0 &&
                e->turn[c][d][a] * e->turn[c][d][b] < 0)
                return true;
    return false;
}

static bool fits(const enumeration *e, const partial *p, int a, int b, int c) {
    for (int d = 0; d < e->count; d++)
        if (d != a && d != b && d != c && e->turn[a][b][d] >= 0 && e->turn[b][c][d] >= 0 &&
            e->turn[c][a][d] >= 0)
            return false;
    return e->turn[a][b][c] > 0 && !crosses_drawn_edge(e, p, b, c) &&
           !crosses_drawn_edge(e, p, c, a);
}

static partial with_triangle(const enumeration *e, const partial *before, const int corners[3]) {
    partial p = *before;
    for (int i = 0; i < 3; i++) {
        const int a = corners[i], b = corners[(i + 1) % 3], c = corners[(i + 2) % 3];
        p.is_open[b][a] = !p.is_open[a][b];
        p.is_open[a][b] = false;
        p.is_drawn[a][b] = true;
        p.angles[p.angle_count] = e->rank[a][b][c];
        p.angle_count++;
    }
    p.is_delaunay &= e->is_delaunay[corners[0]][corners[1]][corners[2]];
    return p;
}

static void count_complete(enumeration *e, partial *p) {
    qsort(p->angles, (size_t)p->angle_count, sizeof *p->angles, compare_ranks);
    int first = 0;
    while (first < p->angle_count && p->angles[first] == e->wanted[first])
        first++;
    e->found.all++;
    e->found.delaunay += p->is_delaunay;
    e->found.as_good += first == p->angle_count || p->angles[first] > e->wanted[first];
}

/* It goes one level deeper for each triangle, so fewer than 2 * MOST. */
static void complete(enumeration *e, partial p) {
    for (int i = 0; i < e->count * e->count; i++) {
        const int a = i / e->count, b = i % e->count;
        if (!p.is_open[a][b])
            continue;
        for (int c = 0; c < e->count; c++)
            if (fits(e, &p, a, b, c))
                complete(e, with_triangle(e, &p, (const int[]){a, b, c}));
        return;
    }
    count_complete(e, &p);
}

static int position_of(const places *all, nearlab_point p) {
    int position = 0;
    while (all->items[position].at.x != p.x || all->items[position].at.y != p.y)
        position++;
    return position;
}

static void rank_angles_of(enumeration *e, const point_set *set, const places *all, witness mesh) {
    partial p = {0};
    for (const nearlab_triangle *t = mesh.triangles; t < mesh.triangles + mesh.count; t++)
        p = with_triangle(e, &p,
                          (const int[]){position_of(all, set->points[t->a]),
                                        position_of(all, set->points[t->b]),
                                        position_of(all, set->points[t->c])});
    qsort(p.angles, (size_t)p.angle_count, sizeof *p.angles, compare_ranks);
    memcpy(e->wanted, p.angles, sizeof e->wanted);
}

bool take_census(const point_set *set, witness mesh, triangulation_census *census) {
    arena memory = {0};
    const places all = places_of(&memory, set);
    const bool is_possible = all.count <= MOST && mesh.count > 0 && 3 * mesh.count <= MOST_ANGLES;
    if (is_possible) {
        enumeration *e = arena_allocate(&memory, 1, sizeof *e);
        e->count = (int)all.count;
        study_triples(&memory, e, &all);
        rank_angles_of(e, set, &all, mesh);
        partial start = {.is_delaunay = true};
        for (int a = 0; a < e->count; a++)
            for (int b = 0; b < e->count; b++)
                start.is_open[a][b] = is_hull_edge(e, a, b);
        complete(e, start);
        *census = e->found;
    }
    arena_release(&memory);
    return is_possible;
}
