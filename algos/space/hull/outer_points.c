#include "algos/space/hull/outer_points.h"

#include "predicates/filters/scale.h"

enum { MOST_SIDE = 64, POINTS_PER_CELL = 2, WORTH_A_GRID = 512 };

/* A word for each x and y, with a bit for each z. */
typedef uint64_t cell_set[MOST_SIDE][MOST_SIDE];

typedef struct grid {
    double low[3], scale[3];
    int side;
    cell_set occupied, inner, reached;
} grid;

typedef struct cell {
    int x, y, z;
} cell;

NL_INLINE int cell_along(const grid *g, const double *at, int axis) {
    return (int)nl_min((at[axis] - g->low[axis]) * g->scale[axis], g->side - 1);
}

NL_INLINE cell cell_of(const grid *g, const double *at) {
    return (cell){cell_along(g, at, 0), cell_along(g, at, 1), cell_along(g, at, 2)};
}

/* The bits that are strictly above a set one, or else strictly below. */
static uint64_t bits_beyond(uint64_t word, bool upward) {
    return !word ? 0 : upward ? ~(word ^ (word - 1)) : UINT64_MAX >> __builtin_clzll(word) >> 1;
}

/* Keeps the inner cells that have an occupied one in that octant. `reached` unites the rows up to
 * each. */
static void keep_covered(grid *g, int octant) {
    for (int i = 0; i < g->side; i++) {
        for (int j = 0; j < g->side; j++) {
            const int x = octant & 1 ? i : g->side - 1 - i, y = octant & 2 ? j : g->side - 1 - j;
            g->reached[i][j] =
                g->occupied[x][y] | (i ? g->reached[i - 1][j] : 0) | (j ? g->reached[i][j - 1] : 0);
            g->inner[x][y] &= i && j ? bits_beyond(g->reached[i - 1][j - 1], octant & 4) : 0;
        }
    }
}

/* False if the box is too large or too small to divide. */
static bool find_inner_cells(grid *g, const nl_cloud *points) {
    double box[6];
    nl_box_of_cloud(points, 3, box);
    g->side = 2;
    while (g->side < MOST_SIDE &&
           (size_t)(g->side * g->side * g->side) * POINTS_PER_CELL < points->count)
        g->side++;
    for (int axis = 0; axis < 3; axis++) {
        if (!is_moderate(box[3 + axis] - box[axis]))
            return false;
        g->low[axis] = box[axis];
        g->scale[axis] = g->side / (box[3 + axis] - box[axis]);
    }
    memset(g->occupied, 0, sizeof g->occupied);
    memset(g->inner, 0xff, sizeof g->inner);
    for (size_t i = 0; i < points->count; i++) {
        const cell own = cell_of(g, nl_row(points, i));
        g->occupied[own.x][own.y] |= UINT64_C(1) << own.z;
    }
    for (int octant = 0; octant < 8; octant++)
        keep_covered(g, octant);
    return true;
}

static nl_vertex *vertices_of_some(nl_job *job, const nl_cloud *points, const nl_index *kept,
                                   nl_index count) {
    double *rows = nl_allocate(&job->memory, count, 3 * sizeof *rows);
    for (size_t i = 0; rows && i < count; i++)
        memcpy(rows + 3 * i, nl_row(points, kept[i]), 3 * sizeof *rows);
    nl_vertex *vertices = rows ? nl_sorted_vertices(job, &(nl_cloud){rows, count, 3, 3}) : NULL;
    nl_free(&job->memory, rows);
    for (nl_index i = 1; vertices && i <= count; i++)
        vertices[i].label = kept[vertices[i].label];
    return vertices;
}

nl_vertex *nl_outer_vertices(nl_job *job, const nl_cloud *points, nl_index *count) {
    *count = (nl_index)points->count;
    if (points->count < WORTH_A_GRID)
        return nl_sorted_vertices(job, points);
    grid *g = nl_allocate(&job->memory, 1, sizeof *g);
    nl_index *kept = nl_allocate(&job->memory, points->count, sizeof *kept);
    if (!g || !kept)
        return NULL;
    if (find_inner_cells(g, points)) {
        nl_index outer = 0;
        for (nl_index i = 0; i < points->count; i++) {
            const cell own = cell_of(g, nl_row(points, i));
            kept[outer] = i;
            outer += !(g->inner[own.x][own.y] >> own.z & 1);
        }
        *count = outer;
    }
    nl_vertex *vertices = *count < points->count ? vertices_of_some(job, points, kept, *count)
                                                 : nl_sorted_vertices(job, points);
    nl_free(&job->memory, g);
    nl_free(&job->memory, kept);
    return vertices;
}
