/* The orders of a call's points and axes that change at most the sign of its value. A filter may
 * subtract any point from the others and sum the terms in any order, so its worst case is ours in
 * one of these. */
#ifndef HARNESS_HUNT_ORDERS_H
#define HARNESS_HUNT_ORDERS_H

#include "harness/hunt/hunter.h"

/* Must come before the next two. */
void hunter_find_orders(hunter *h);

/* The numbers below h->orders give different orders. */
void hunter_reorder(const hunter *h, nl_operands *call, uint64_t number);
void hunter_shuffle(hunter *h, nl_operands *call);

#endif
