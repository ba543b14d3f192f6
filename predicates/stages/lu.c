/* The stage `lu`: a determinant's sign by Gaussian elimination on intervals. It is the "naive"
 * dynamic filter of Broennimann, Burnikel and Pion, "Interval arithmetic yields efficient dynamic
 * filters for computational geometry", as section 4.3.3 of Neidhardt's thesis describes it.
 *
 * Invariant: each interval holds the entry that exact elimination with the same pivots would have.
 * The determinant is the product of the pivots, negated for each exchange of rows. So its sign is
 * known if no pivot's interval holds zero; a zero determinant is never settled. */
#include "predicates/stages/interval.h"
#include "predicates/stages/stages.h"

enum { MOST_ROWS = 3 };

/* The quotient is taken to have rounded down. Below TINY a coarse bound takes over. */
static double quotient_up(field *f, double a, double b) {
    const double rounded = a / b;
    if (fabs(rounded) < TINY)
        return a == 0 ? 0 : 2 * TINY;
    return upper_bound(f, (nl_head_tail){rounded, DBL_TRUE_MIN});
}

/* b must not hold zero. */
static number divide(field *f, number a, number b) {
    if (b.high < 0) {
        a = negated(a);
        b = negated(b);
    }
    return (number){-quotient_up(f, -a.low, a.low < 0 ? b.low : b.high),
                    quotient_up(f, a.high, a.high > 0 ? b.low : b.high)};
}

/* How far it stays from zero; not positive if it holds zero. */
static double mignitude(number a) {
    return nl_max(a.low, -a.high);
}

static int determinant_sign(field *f, number (*matrix)[MOST_ROWS], int size) {
    number *rows[MOST_ROWS];
    for (int row = 0; row < size; row++)
        rows[row] = matrix[row];
    int sign = 1;
    for (int column = 0; column < size; column++) {
        int best = column;
        for (int row = column + 1; row < size; row++)
            best = mignitude(rows[row][column]) > mignitude(rows[best][column]) ? row : best;
        number *pivot_row = rows[best];
        rows[best] = rows[column];
        const number pivot = pivot_row[column];
        if (f->overflowed || !(mignitude(pivot) > 0))
            return NL_UNSURE;
        sign = (pivot.low > 0) == (best == column) ? sign : -sign;
        for (int row = column + 1; row < size; row++) {
            const number factor = divide(f, rows[row][column], pivot);
            for (int j = column + 1; j < size; j++)
                rows[row][j] = subtract(f, rows[row][j], multiply(f, factor, pivot_row[j]));
        }
    }
    return sign;
}

int nl_lu_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    if (predicate != NL_ORIENT && predicate != NL_INCIRCLE)
        return NL_UNSURE;
    const int size = predicate == NL_ORIENT ? 2 : 3;
    field f = {false};
    number matrix[MOST_ROWS][MOST_ROWS];
    for (int row = 0; row < size; row++) {
        matrix[row][0] = difference(&f, NL_X, operands[row].x, operands[size].x);
        matrix[row][1] = difference(&f, NL_Y, operands[row].y, operands[size].y);
        if (predicate == NL_INCIRCLE)
            matrix[row][2] = add(&f, square(&f, matrix[row][0]), square(&f, matrix[row][1]));
    }
    return determinant_sign(&f, matrix, size);
}
