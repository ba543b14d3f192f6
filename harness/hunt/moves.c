#include "harness/hunt/moves.h"

#include "predicates/stages/tape.h"

bool has_accurate_value(const hunter *h, nl_operands *call) {
    const double smallest = 0x1p-120, largest = 0x1p20;
    for (int i = 0; i < h->coordinates; i++) {
        const double size = fabs(*coordinate_of(call, i));
        if (!(size <= largest) || (size < smallest && size != 0))
            return false;
    }
    return true;
}

double accurate_value(const hunter *h, const nl_operands *call) {
    return NL_FOR_ISA(nl_stage_b_estimate, h->kernel.isa)(h->predicate, call->points, 0)
               .estimate.value +
           nl_stage_c_correction(h->predicate, call->points, 0).value;
}

/* The secant method. */
void solve_for(const hunter *h, nl_operands *call, int position, double value) {
    enum { MOST_STEPS = 5 };
    double *x = coordinate_of(call, position), earlier = *x, there = accurate_value(h, call);
    const double reach = *x != 0 ? fabs(*x) : 1;
    *x += 0x1p-26 * reach;
    for (int step = 0; step < MOST_STEPS; step++) {
        const double here = accurate_value(h, call),
                     change = (here - value) * (*x - earlier) / (there - here);
        if (!isfinite(change))
            return;
        earlier = *x;
        there = here;
        *x += change;
        if (fabs(change) < 0x1p-30 * reach && step > 0)
            return;
    }
}

void move_at_value(hunter *h, nl_operands *call, double value) {
    const int position = hunter_draw(h, 0, h->coordinates - 1);
    const int fellow =
        (position + h->dimension * hunter_draw(h, 1, h->coordinates / h->dimension - 1)) %
        h->coordinates;
    double *x = coordinate_of(call, position);
    const double anchor = *coordinate_of(call, fellow), gap = *x - anchor;
    const double jitter = random_signed(&h->random);
    switch (hunter_draw(h, 0, 9)) {
    case 0:
        *x = stepped_by(*x, (int64_t)ldexp(3 * jitter, hunter_draw(h, 0, 2)));
        return;
    case 1:
    case 2:
    case 3:
        /* A coordinate that hardly matters can change one rounding error, and no rounded value. */
        *x += ldexp(jitter * *x, -hunter_draw(h, 0, 52));
        return;
    case 4:
        /* A rounding is largest for a value just above a power of two. */
        *x = anchor + copysign(ldexp(1 + ldexp(fabs(jitter), -hunter_draw(h, 3, 30)),
                                     gap != 0 ? ilogb(gap) + hunter_draw(h, 0, 1) : 0),
                               gap);
        break;
    case 5:
        *x += ldexp(jitter * gap, -hunter_draw(h, -1, 8));
        break;
    default:
        *x += ldexp(jitter * gap, -hunter_draw(h, 8, 54));
    }
    solve_for(h, call, (position + hunter_draw(h, 1, h->coordinates - 1)) % h->coordinates, value);
}
