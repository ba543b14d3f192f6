#include "predicates/stages/reduction.h"

#include "predicates/stages/stages.h"

static int sign_of(nl_int128 value) {
    return (value > 0) - (value < 0);
}

static nl_int128 size_of(nl_int128 value) {
    return value < 0 ? -value : value;
}

/* Of positive numbers. Most fit the processor's own division. */
static nl_int128 quotient(nl_int128 a, nl_int128 b) {
    return (a | b) >> 64 ? a / b : (nl_int128)((uint64_t)a / (uint64_t)b);
}

/* Euclid's algorithm on two rows of positive entries. */
static int reduce_positive(nl_int128 x1, nl_int128 y1, nl_int128 x2, nl_int128 y2) {
    for (int sign = 1;; sign = -sign) {
        /* If the second row holds the first more often in one column, that column wins. */
        const nl_int128 in_x = quotient(x2, x1), in_y = quotient(y2, y1);
        if (in_x != in_y)
            return in_y > in_x ? sign : -sign;
        const nl_int128 x_rest = x2 - in_x * x1, y_rest = y2 - in_y * y1;
        if (x_rest == 0 || y_rest == 0)
            return sign * (sign_of(y_rest) - sign_of(x_rest));
        /* The remainder, or its complement if that is smaller, becomes the first row. */
        const bool complement = 2 * x_rest > x1 && 2 * y_rest > y1;
        x2 = x1;
        y2 = y1;
        x1 = complement ? x2 - x_rest : x_rest;
        y1 = complement ? y2 - y_rest : y_rest;
        sign = complement ? -sign : sign;
    }
}

int nl_determinant_sign_2(nl_int128 x1, nl_int128 y1, nl_int128 x2, nl_int128 y2) {
    const int falling = sign_of(x1) * sign_of(y2), rising = sign_of(y1) * sign_of(x2);
    if (falling != rising || falling == 0)
        return sign_of(falling - rising);
    x1 = size_of(x1);
    y1 = size_of(y1);
    x2 = size_of(x2);
    y2 = size_of(y2);
    if ((x2 < x1) != (y2 < y1))
        return x2 < x1 ? falling : -falling;
    return x2 < x1 ? -falling * reduce_positive(x2, y2, x1, y1)
                   : falling * reduce_positive(x1, y1, x2, y2);
}

/* In three dimensions, write the row r as a u + b v + h (0, 0, 1). The determinant is the height h
 * times the xy minor of u and v. Adding whole multiples of u and v to r changes neither. */

static nl_row plus(nl_row a, nl_row b) {
    return (nl_row){a.x + b.x, a.y + b.y, a.z + b.z};
}

static nl_row minus(nl_row a, nl_row b) {
    return (nl_row){a.x - b.x, a.y - b.y, a.z - b.z};
}

static int minor_sign(nl_row a, nl_row b) {
    return nl_determinant_sign_2(a.x, a.y, b.x, b.y);
}

typedef struct lattice {
    nl_row u, v;
    int turn; /* the sign of their minor */
} lattice;

static int sign_of_a(const lattice *l, nl_row r) {
    return l->turn * minor_sign(r, l->v);
}

static int sign_of_b(const lattice *l, nl_row r) {
    return l->turn * minor_sign(l->u, r);
}

/* Turns u and v about, so that a and b are not negative. */
static void face(lattice *l, nl_row r) {
    const nl_row zero = {0, 0, 0};
    const bool turn_u = sign_of_a(l, r) < 0, turn_v = sign_of_b(l, r) < 0;
    *l = (lattice){turn_u ? minus(zero, l->u) : l->u, turn_v ? minus(zero, l->v) : l->v,
                   turn_u != turn_v ? -l->turn : l->turn};
}

/* For a >= b and a >= 1: takes more than half of a away. The multiple is found by doubling a
 * lattice point that keeps within v of the segment from 0 to r, so no entry grows. If the plane of
 * u and v outruns r on the way, the height's sign is plain, and is returned. */
static int shorten(const lattice *l, nl_row *r) {
    nl_row step = l->u;
    for (;;) {
        if (l->turn * minor_sign(plus(step, l->v), *r) >= 0)
            step = plus(step, l->v);
        if (size_of(step.z) > size_of(r->z) + size_of(l->v.z))
            return -sign_of(step.z);
        const nl_row doubled = plus(step, step);
        if (sign_of_a(l, minus(*r, doubled)) < 0)
            break;
        step = doubled;
    }
    *r = minus(*r, step);
    return NL_UNSURE;
}

/* Returns the height's sign, or else leaves r with |a| + |b| <= 1 and at most half the larger z of
 * u and v. */
static int reduce_row(lattice l, nl_row *r) {
    face(&l, *r);
    if (sign_of(l.u.z) != sign_of(r->z) && sign_of(l.v.z) != sign_of(r->z))
        return sign_of(r->z);
    for (;;) {
        if (l.turn * minor_sign(*r, plus(l.u, l.v)) < 0)
            l = (lattice){l.v, l.u, -l.turn};
        if (sign_of_a(&l, minus(*r, l.u)) < 0)
            break;
        const int sign = shorten(&l, r);
        if (sign != NL_UNSURE)
            return sign;
    }
    /* Now 1 > a >= b >= 0. The diagonals cut that cell in four, and r may move to either outer
     * corner of its quarter. The plane stays within half a row's z of one of them. */
    const nl_row from_u = minus(*r, l.u);
    const bool past_diagonal = l.turn * minor_sign(from_u, minus(l.v, l.u)) > 0;
    const nl_row from_other = past_diagonal ? minus(from_u, l.v) : *r;
    *r = size_of(from_u.z) < size_of(from_other.z) ? from_u : from_other;
    const bool is_clear = 2 * size_of(r->z) > size_of(l.u.z) && 2 * size_of(r->z) > size_of(l.v.z);
    return is_clear ? sign_of(r->z) : NL_UNSURE;
}

/* u and v lie in one upright plane, so the determinant is a product of two minors. */
static int sign_when_parallel(nl_row u, nl_row v, nl_row r) {
    const nl_row along = u.x || u.y ? u : v;
    const int within = along.x ? sign_of(along.x) * nl_determinant_sign_2(u.z, u.x, v.z, v.x)
                               : sign_of(along.y) * nl_determinant_sign_2(u.z, u.y, v.z, v.y);
    return within * minor_sign(along, r);
}

/* Each round replaces the largest z by at most half the next. */
int nl_determinant_sign_3(nl_row first, nl_row second, nl_row third) {
    nl_row rows[] = {first, second, third};
    for (;;) {
        int top = size_of(rows[1].z) > size_of(rows[0].z);
        top = size_of(rows[2].z) > size_of(rows[top].z) ? 2 : top;
        if (rows[top].z == 0)
            return 0;
        const nl_row u = rows[(top + 1) % 3], v = rows[(top + 2) % 3];
        const lattice l = {u, v, minor_sign(u, v)};
        if (l.turn == 0)
            return sign_when_parallel(u, v, rows[top]);
        const int height = reduce_row(l, &rows[top]);
        if (height != NL_UNSURE)
            return height * l.turn;
    }
}
