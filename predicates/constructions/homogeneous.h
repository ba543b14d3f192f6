/* Exact constructions, in homogeneous whole numbers. They are rounded only to be reported. */
#ifndef PREDICATES_CONSTRUCTIONS_HOMOGENEOUS_H
#define PREDICATES_CONSTRUCTIONS_HOMOGENEOUS_H

#include "predicates/catalog.h"

#include <gmp.h>

/* The point (x / w, y / w) with w > 0; the direction (x, y) if w = 0; or a line, whose product with
 * a point tells the side. */
typedef struct nl_homogeneous {
    mpz_t x, y, w;
} nl_homogeneous;

/* Temporaries, kept from one construction to the next so that GMP seldom allocates. */
typedef struct nl_scratch {
    nl_homogeneous first, second, p, q;
    mpz_t rest;
} nl_scratch;

void nl_homogeneous_init(nl_homogeneous *vector);
void nl_homogeneous_clear(nl_homogeneous *vector);
void nl_homogeneous_copy(nl_homogeneous *to, const nl_homogeneous *from);
void nl_scratch_init(nl_scratch *scratch);
void nl_scratch_clear(nl_scratch *scratch);

void nl_exact_point(nl_homogeneous *point, nl_point p);
/* Positive on p's side. Its (x, y) points from q to p. */
void nl_bisector(nl_scratch *scratch, nl_homogeneous *line, nl_point p, nl_point q);
/* Positive on the left of the way from p to q. */
void nl_line_through(nl_scratch *scratch, nl_homogeneous *line, nl_point p, nl_point q);
void nl_side_of(mpz_t side, const nl_homogeneous *line, const nl_homogeneous *point);

void nl_circumcentre(nl_scratch *scratch, nl_homogeneous *centre, nl_point a, nl_point b,
                     nl_point c);
/* Where the bisector of p and q meets the line through a and b. */
void nl_bisector_crossing(nl_scratch *scratch, nl_homogeneous *point, nl_point p, nl_point q,
                          nl_point a, nl_point b);

void nl_line_crossing(nl_scratch *scratch, nl_homogeneous *point, nl_crossing lines);
/* Up or down, to the line through a and b. */
void nl_move_onto_line(nl_scratch *scratch, nl_homogeneous *point, nl_point a, nl_point b);

/* To the nearest doubles. A direction gives NaN. */
nl_point nl_rounded(nl_scratch *scratch, const nl_homogeneous *point);
/* The square root of a fraction that is not negative, to the nearest double. */
double nl_rounded_root(nl_scratch *scratch, const mpq_t square);

#endif
