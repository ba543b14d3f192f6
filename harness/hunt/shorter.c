#include "harness/hunt/shorter.h"

#include "datasets/io/decimal.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

/* The second term prefers, among texts of one length, exponents nearer to 0. */
static double length_of(const hunter *h, nl_operands call) {
    double length = 0;
    for (int i = 0; i < h->coordinates; i++) {
        char text[DECIMAL_ROOM];
        const double x = *coordinate_of(&call, i);
        length += (double)(decimal_write(text, x) - text) + (x != 0 ? abs(ilogb(x)) / 1e3 : 0);
    }
    return length;
}

static double with_digits(double value, int digits) {
    char text[DECIMAL_ROOM];
    snprintf(text, sizeof text, "%.*e", digits - 1, value);
    double rounded;
    return decimal_read(span_of(text), &rounded) && isfinite(rounded) ? rounded : value;
}

static void shorten_one(hunter *h, double *x) {
    const int choice = hunter_draw(h, 0, 9);
    *x = choice == 0 ? 0 : with_digits(*x, hunter_draw(h, 1, choice < 6 ? 3 : 16));
}

/* Puts a coordinate next to where the sign changes, if that is near. */
static void restore(hunter *h, nl_operands *call) {
    const int position = hunter_draw(h, 0, h->coordinates - 1);
    double *x = coordinate_of(call, position);
    for (int bits = 4; bits <= 56; bits += 13)
        if (hunter_bisect(h, call, position, stepped_by(*x, INT64_C(1) << bits)) ||
            hunter_bisect(h, call, position, stepped_by(*x, -(INT64_C(1) << bits))))
            break;
    *x = stepped_by(*x, hunter_draw(h, -2, 2));
}

static nl_operands variant_of(hunter *h, nl_operands call) {
    const int choice = hunter_draw(h, 0, 9);
    if (choice == 0) {
        const double x = *coordinate_of(&call, hunter_draw(h, 0, h->coordinates - 1));
        const int shift = x != 0 ? -ilogb(x) / hunter_draw(h, 1, 4) + hunter_draw(h, -2, 4) : 1;
        for (int i = 0; i < h->coordinates; i++)
            *coordinate_of(&call, i) = ldexp(*coordinate_of(&call, i), shift);
        return call;
    }
    for (int left = choice < 6 ? 1 : hunter_draw(h, 2, h->coordinates); left > 0; left--)
        shorten_one(h, coordinate_of(&call, hunter_draw(h, 0, h->coordinates - 1)));
    if (hunter_draw(h, 0, 3))
        restore(h, &call);
    return call;
}

static bool is_within_exponents(const hunter *h, nl_operands call, nl_operands original) {
    int least = INT_MAX, most = INT_MIN;
    for (int i = 0; i < h->coordinates; i++) {
        const double x = *coordinate_of(&original, i);
        least = x != 0 && ilogb(x) < least ? ilogb(x) : least;
        most = x != 0 && ilogb(x) > most ? ilogb(x) : most;
    }
    for (int i = 0; i < h->coordinates; i++) {
        const double x = *coordinate_of(&call, i);
        if (x != 0 && (!isfinite(x) || ilogb(x) < least || ilogb(x) > most))
            return false;
    }
    return true;
}

typedef struct proposal {
    double length;
    nl_operands call;
} proposal;

static int compare_lengths(const void *left, const void *right) {
    const proposal *a = left, *b = right;
    return (a->length > b->length) - (a->length < b->length);
}

size_t propose_shorter(hunt_target target, random_source *random, const nl_point *call,
                       const nl_point *original, nl_point *operands, size_t room) {
    arena memory = {0};
    hunter h;
    hunter_init(&h, target, *random);
    nl_operands longer = {0}, first = {0};
    nl_copy_operands(h.predicate, call, &longer);
    nl_copy_operands(h.predicate, original, &first);
    proposal *all = arena_allocate(&memory, room, sizeof *all);
    const double limit = length_of(&h, longer);
    size_t count = 0;
    for (size_t i = 0; i < room; i++) {
        const nl_operands variant = variant_of(&h, longer);
        all[count] = (proposal){
            is_within_exponents(&h, variant, first) ? length_of(&h, variant) : limit, variant};
        count += all[count].length < limit;
    }
    qsort(all, count, sizeof *all, compare_lengths);
    for (size_t i = 0; i < count; i++)
        hunter_put(&h, &all[i].call, i, operands);
    *random = h.random;
    hunter_release(&h);
    arena_release(&memory);
    return count;
}
