#include "harness/oracle/solids/volumes.h"

#include <math.h>

void solid_init(solid *s, const point_set *set) {
    *s = (solid){.is_whole = true};
    s->all = places_of(&s->memory, set);
    s->place_of = place_numbers(&s->memory, &s->all, set->count);
    for (size_t i = 0; i < 3 * set->count; i++)
        s->is_whole &= set->coordinates[i] == floor(set->coordinates[i]);
    exact_init(&s->scratch);
    mpf_init2(s->sum, EXACT_BITS);
    for (int i = 0; i < 12; i++)
        mpf_init2(s->rows[i / 3][i % 3], EXACT_BITS);
}

verdict solid_end(solid *s) {
    for (int i = 0; i < 12; i++)
        mpf_clear(s->rows[i / 3][i % 3]);
    mpf_clear(s->sum);
    exact_clear(&s->scratch);
    arena_release(&s->memory);
    return s->result;
}

nearlab_index solid_corner(solid *s, nearlab_index point) {
    const nearlab_index lowest = solid_label(s, s->place_of[point]);
    if (lowest != point)
        verdict_tie(&s->result, "the corner %u is at the place of %u", point, lowest);
    return s->place_of[point];
}

static const double *at(const solid *s, nearlab_index place_number) {
    return s->all.items[place_number].coordinates;
}

/* A sum of products of differences in doubles, which only spares GMP what is plain. */
typedef struct rough_sum {
    double value;
    double size;    /* the same with the size of each term */
    double largest; /* difference */
} rough_sum;

static void take_rough_row(const double *to, const double *from, double row[3], rough_sum *sum) {
    for (int axis = 0; axis < 3; axis++) {
        row[axis] = to[axis] - from[axis];
        sum->largest = fabs(row[axis]) > sum->largest ? fabs(row[axis]) : sum->largest;
    }
}

static void add_rough(rough_sum *sum, double weight, const double *u, const double *v,
                      const double *w) {
    for (int i = 0; i < 3; i++) {
        const double plus = v[(i + 1) % 3] * w[(i + 2) % 3],
                     minus = v[(i + 2) % 3] * w[(i + 1) % 3];
        sum->value += weight * (u[i] * (plus - minus));
        sum->size += fabs(weight) * (fabs(u[i]) * (fabs(plus) + fabs(minus)));
    }
}

/* The margin is that of thousands of roundings. With differences below 2^100, underflow takes less
 * than 2^-700 from the sum. Whole numbers are not rounded at all while the terms are small. */
static bool is_plain(const solid *s, const rough_sum *sum) {
    return sum->largest < 0x1p100 &&
           (fabs(sum->value) > 1e-12 * sum->size + 0x1p-700 || (s->is_whole && sum->size < 0x1p52));
}

static int sign_of(double value) {
    return (value > 0) - (value < 0);
}

static void take_exact_row(solid *s, int row, const double *to, const double *from) {
    for (int axis = 0; axis < 3; axis++)
        exact_difference(&s->scratch, s->rows[row][axis], to[axis], from[axis]);
}

/* Of those rows, into `total`. */
static void find_determinant(solid *s, int u, int v, int w) {
    exact *e = &s->scratch;
    mpf_set_ui(e->total, 0);
    for (int i = 0; i < 3; i++) {
        mpf_mul(e->minor, s->rows[v][(i + 1) % 3], s->rows[w][(i + 2) % 3]);
        mpf_mul(e->term, s->rows[v][(i + 2) % 3], s->rows[w][(i + 1) % 3]);
        mpf_sub(e->minor, e->minor, e->term);
        mpf_mul(e->minor, e->minor, s->rows[u][i]);
        mpf_add(e->total, e->total, e->minor);
    }
}

/* The determinant is linear in each point, so that with means is a sum over their places. */
int orientation_with(solid *s, nearlab_index a, nearlab_index b, const centroid *c,
                     const centroid *d) {
    rough_sum sum = {0};
    double rows[3][3];
    take_rough_row(at(s, b), at(s, a), rows[0], &sum);
    for (size_t i = 0; i < c->count; i++) {
        take_rough_row(at(s, c->of[i]), at(s, a), rows[1], &sum);
        for (size_t j = 0; j < d->count; j++) {
            take_rough_row(at(s, d->of[j]), at(s, a), rows[2], &sum);
            add_rough(&sum, 1, rows[0], rows[1], rows[2]);
        }
    }
    if (is_plain(s, &sum))
        return sign_of(sum.value);
    mpf_set_ui(s->sum, 0);
    take_exact_row(s, 0, at(s, b), at(s, a));
    for (size_t i = 0; i < c->count; i++) {
        take_exact_row(s, 1, at(s, c->of[i]), at(s, a));
        for (size_t j = 0; j < d->count; j++) {
            take_exact_row(s, 2, at(s, d->of[j]), at(s, a));
            find_determinant(s, 0, 1, 2);
            mpf_add(s->sum, s->sum, s->scratch.total);
        }
    }
    return mpf_sgn(s->sum);
}

int orientation(solid *s, nearlab_index a, nearlab_index b, nearlab_index c, nearlab_index d) {
    return orientation_with(s, a, b, &(centroid){{c}, 1}, &(centroid){{d}, 1});
}

/* With p as the origin, it is the sum of each corner's squared length times the determinant of the
 * other three in this order. */
static const int others[4][3] = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

int sphere_side(solid *s, const nearlab_index corners[4], nearlab_index p) {
    rough_sum sum = {0};
    double rows[4][3];
    for (int i = 0; i < 4; i++)
        take_rough_row(at(s, corners[i]), at(s, p), rows[i], &sum);
    for (int i = 0; i < 4; i++)
        add_rough(&sum, rows[i][0] * rows[i][0] + rows[i][1] * rows[i][1] + rows[i][2] * rows[i][2],
                  rows[others[i][0]], rows[others[i][1]], rows[others[i][2]]);
    if (is_plain(s, &sum))
        return sign_of(sum.value);
    exact *e = &s->scratch;
    for (int i = 0; i < 4; i++)
        take_exact_row(s, i, at(s, corners[i]), at(s, p));
    mpf_set_ui(s->sum, 0);
    for (int i = 0; i < 4; i++) {
        find_determinant(s, others[i][0], others[i][1], others[i][2]);
        mpf_set_ui(e->lift, 0);
        for (int axis = 0; axis < 3; axis++) {
            mpf_mul(e->term, s->rows[i][axis], s->rows[i][axis]);
            mpf_add(e->lift, e->lift, e->term);
        }
        mpf_mul(e->term, e->lift, e->total);
        mpf_add(s->sum, s->sum, e->term);
    }
    return mpf_sgn(s->sum);
}

/* In space, three places are on a line just if they are so in each plane of two axes. */
static bool are_collinear(solid *s, const nearlab_index three[3]) {
    for (int axis = 0; axis < 3; axis++) {
        nearlab_point seen[3];
        for (int i = 0; i < 3; i++)
            seen[i] = (nearlab_point){at(s, three[i])[axis], at(s, three[i])[(axis + 1) % 3]};
        if (exact_orient(&s->scratch, seen[0], seen[1], seen[2]) != 0)
            return false;
    }
    return true;
}

bool find_simplex(solid *s, const bool *is_eligible, centroid *found) {
    nearlab_index *of = found->of;
    found->count = 0;
    for (nearlab_index p = 0; p < s->all.count && found->count < 4; p++) {
        of[found->count] = p;
        if (!is_eligible || is_eligible[p])
            found->count += found->count < 2 ||
                            (found->count == 2 ? !are_collinear(s, of)
                                               : orientation(s, of[0], of[1], of[2], p) != 0);
    }
    return found->count == 4;
}
