/* The stage `a-posteriori`: the second dynamic filter of Broennimann, Burnikel and Pion, "Interval
 * arithmetic yields efficient dynamic filters for computational geometry", as section 4.3.3 of
 * Neidhardt's thesis describes it.
 *
 * Elimination in doubles gives PA = LU roughly, and from that B = U' L' P, where U' and L' are
 * triangular and roughly the inverses. If intervals show that the norm of I - BA is below 1, then
 * det(BA) is positive. So det(A) has the sign of det(B), which is exactly that of det(P) times the
 * diagonal of U'. A zero determinant is never settled. */
#include "predicates/stages/directed.h"
#include "predicates/stages/stages.h"

enum { MOST_ROWS = 4 };

/* Unrolls a loop over the rows or the columns. */
#define FOR_INDEX(i, first, end) _Pragma("GCC unroll 4") for (int i = (first); i < (end); i++)

typedef struct matrices {
    number given[MOST_ROWS][MOST_ROWS];   /* A, and then PA */
    double factors[MOST_ROWS][MOST_ROWS]; /* U, with L' below its diagonal */
    double inverse[MOST_ROWS][MOST_ROWS]; /* U' */
} matrices;

/* Each row is a point less the last. A column beyond the dimension has its squared length. */
NL_INLINE void fill(matrices *m, const double *coordinates, int dimension, int size) {
    field f = {{0, 0}};
    FOR_INDEX(row, 0, size) {
        number length = {0, 0};
        FOR_INDEX(axis, 0, dimension) {
            m->given[row][axis] = difference(&f, NL_OTHER_AXIS, coordinates[row * dimension + axis],
                                             coordinates[size * dimension + axis]);
            length = add(&f, length, square(&f, m->given[row][axis]));
        }
        if (size > dimension)
            m->given[row][dimension] = length;
        FOR_INDEX(column, 0, size) {
            m->factors[row][column] = m->given[row][column][1];
        }
    }
}

NL_INLINE void exchange_rows(matrices *m, int a, int b, int size) {
    FOR_INDEX(column, 0, size) {
        const number entry = m->given[a][column];
        const double factor = m->factors[a][column];
        m->given[a][column] = m->given[b][column];
        m->factors[a][column] = m->factors[b][column];
        m->given[b][column] = entry;
        m->factors[b][column] = factor;
    }
}

/* Doing each step to the columns on the left too makes L' there. Returns the sign of det(B). */
NL_INLINE int eliminate(matrices *m, int size) {
    bool is_negative = false;
    FOR_INDEX(pivot, 0, size) {
        int best = pivot;
        FOR_INDEX(row, pivot + 1, size) {
            best = fabs(m->factors[row][pivot]) > fabs(m->factors[best][pivot]) ? row : best;
        }
        exchange_rows(m, pivot, best, size);
        m->inverse[pivot][pivot] = 1 / m->factors[pivot][pivot];
        is_negative ^= (best != pivot) ^ (m->inverse[pivot][pivot] < 0);
        FOR_INDEX(row, pivot + 1, size) {
            const double share = m->factors[row][pivot] * m->inverse[pivot][pivot];
            FOR_INDEX(column, 0, size) {
                m->factors[row][column] -= share * m->factors[pivot][column];
            }
            m->factors[row][pivot] = -share;
        }
    }
    return is_negative ? -1 : 1;
}

NL_INLINE void invert_upper(matrices *m, int size) {
    FOR_INDEX(column, 1, size) {
        FOR_INDEX(row, 0, column) {
            double sum = 0;
            FOR_INDEX(k, row, column) {
                sum += m->inverse[row][k] * m->factors[k][column];
            }
            m->inverse[row][column] = -sum * m->inverse[column][column];
        }
    }
}

/* Unlike `multiply`, this keeps a NaN. */
NL_INLINE number scaled(double factor, number a) {
    return a * nl_max(0, factor) + negated(a) * nl_max(0, -factor);
}

/* Whether the norm of I - BA is surely below 1. A NaN anywhere ends up in the widths. */
NL_INLINE bool has_small_residual(const matrices *m, int size) {
    double sums[MOST_ROWS] = {0}, all_widths = 0;
    FOR_INDEX(column, 0, size) {
        number lower[MOST_ROWS]; /* of L' PA */
        FOR_INDEX(row, 0, size) {
            lower[row] = m->given[row][column];
            FOR_INDEX(k, 0, row) {
                lower[row] += scaled(m->factors[row][k], m->given[k][column]);
            }
        }
        FOR_INDEX(row, 0, size) {
            number residual = exactly(row == column ? -1 : 0);
            FOR_INDEX(k, row, size) {
                residual += scaled(m->inverse[row][k], lower[k]);
            }
            sums[row] += nl_max(residual[0], residual[1]);
            all_widths += residual[0] + residual[1];
        }
    }
    bool is_small = isfinite(all_widths);
    FOR_INDEX(row, 0, size) {
        is_small &= sums[row] < 1;
    }
    return is_small;
}

NL_INLINE int determinant_sign(const nl_point *operands, int dimension, int size) {
    matrices m;
    fill(&m, (const double *)operands, dimension, size);
    const int sign = eliminate(&m, size);
    invert_upper(&m, size);
    return has_small_residual(&m, size) ? sign : NL_UNSURE;
}

static int any_determinant_sign(nl_kernel *kernel, nl_predicate predicate,
                                const nl_point *operands) {
    return predicate == NL_ORIENT     ? determinant_sign(operands, 2, 2)
           : predicate == NL_INCIRCLE ? determinant_sign(operands, 2, 3)
           : predicate == NL_ORIENT3D ? determinant_sign(operands, 3, 3)
           : predicate == NL_INSPHERE ? determinant_sign(operands, 3, 4)
                                      : NL_UNSURE;
}

int nl_a_posteriori_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return in_upward_rounding(any_determinant_sign, kernel, predicate, operands);
}
