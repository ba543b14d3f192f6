/* Exact constructions, in homogeneous whole numbers. They are rounded only to be reported. */
#ifndef ALGOS_PROXIMITY_CONSTRUCT_H
#define ALGOS_PROXIMITY_CONSTRUCT_H

#include "predicates/catalog.h"

#include <gmp.h>
#include <mpfr.h>

/* The point (x / w, y / w) with w > 0; the direction (x, y) if w = 0; or a line, whose product with
 * a point tells the side. */
typedef struct nl_triple {
    mpz_t x, y, w;
} nl_triple;

typedef struct nl_drawing_board {
    nl_triple first, second, p, q;
    mpz_t rest;
    mpfr_t rounded;
} nl_drawing_board;

void nl_triple_init(nl_triple *triple);
void nl_triple_clear(nl_triple *triple);
void nl_triple_copy(nl_triple *to, const nl_triple *from);
void nl_board_init(nl_drawing_board *board);
void nl_board_clear(nl_drawing_board *board);

void nl_exact_point(nl_triple *point, nl_point p);
/* Positive on p's side. Its (x, y) points from q to p. */
void nl_bisector(nl_drawing_board *board, nl_triple *line, nl_point p, nl_point q);
/* Positive on the left of the way from p to q. */
void nl_line_through(nl_drawing_board *board, nl_triple *line, nl_point p, nl_point q);
void nl_side_of(mpz_t side, const nl_triple *line, const nl_triple *point);

void nl_circumcentre(nl_drawing_board *board, nl_triple *centre, nl_point a, nl_point b,
                     nl_point c);
/* Where the bisector of p and q meets the line through a and b. */
void nl_crossing(nl_drawing_board *board, nl_triple *point, nl_point p, nl_point q, nl_point a,
                 nl_point b);

/* To the nearest doubles. A direction gives NaN. */
nl_point nl_rounded(nl_drawing_board *board, const nl_triple *point);

#endif
