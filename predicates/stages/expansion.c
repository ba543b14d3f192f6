#include "predicates/stages/expansion.h"

#include "predicates/stages/error_free.h"

static const nl_expansion zero = {NULL, 0};

/* The pool's free end, or null if it has less room than that. */
static double *room_for(nl_pool *pool, int terms) {
    pool->full |= pool->used + terms > NL_POOL_TERMS;
    return pool->full ? NULL : pool->terms + pool->used;
}

static nl_expansion claim(nl_pool *pool, int length) {
    pool->used += length;
    return (nl_expansion){pool->terms + pool->used - length, length};
}

/* Drops zeros without a branch; returns the new length. */
NL_INLINE int append(double *terms, int length, double term) {
    terms[length] = term;
    return length + (term != 0);
}

/* Merges the terms by size and adds them up, keeping what each addition loses. */
nl_expansion nl_expansion_sum(nl_pool *pool, nl_expansion a, nl_expansion b, double b_sign) {
    double *terms = room_for(pool, a.length + b.length + 1);
    if (!terms)
        return zero;
    int length = 0;
    double total = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length;) {
        const bool from_a = j == b.length || (i < a.length && fabs(a.terms[i]) < fabs(b.terms[j]));
        const nl_head_tail sum = nl_two_sum(total, from_a ? a.terms[i++] : b_sign * b.terms[j++]);
        length = append(terms, length, sum.tail);
        total = sum.head;
    }
    return claim(pool, append(terms, length, total));
}

static nl_expansion scaled(nl_pool *pool, nl_expansion a, double factor) {
    double *terms = room_for(pool, 2 * a.length + 1);
    if (!terms)
        return zero;
    int length = 0;
    double total = 0;
    for (int i = 0; i < a.length; i++) {
        const nl_head_tail product = nl_two_product(a.terms[i], factor);
        const nl_head_tail lower = nl_two_sum(total, product.tail);
        const nl_head_tail upper = nl_two_sum(product.head, lower.head);
        length = append(terms, length, lower.tail);
        length = append(terms, length, upper.tail);
        total = upper.head;
    }
    return claim(pool, append(terms, length, total));
}

nl_expansion nl_expansion_product(nl_pool *pool, nl_expansion a, nl_expansion b) {
    const nl_expansion longer = a.length > b.length ? a : b, shorter = a.length > b.length ? b : a;
    const int start = pool->used;
    nl_expansion total = zero;
    for (int i = 0; i < shorter.length; i++) {
        if (shorter.terms[i] == 0)
            continue;
        const nl_expansion part = scaled(pool, longer, shorter.terms[i]);
        total = total.length ? nl_expansion_sum(pool, total, part, 1) : part;
        if (pool->full)
            return zero;
        /* Only the running total is still needed. */
        memmove(pool->terms + start, total.terms, (size_t)total.length * sizeof(double));
        pool->used = start;
        total = claim(pool, total.length);
    }
    return total;
}

/* The largest term outweighs all the others. */
int nl_expansion_sign(nl_expansion a) {
    while (a.length > 0 && a.terms[a.length - 1] == 0)
        a.length--;
    return a.length > 0 ? nl_sign(a.terms[a.length - 1]) : 0;
}
