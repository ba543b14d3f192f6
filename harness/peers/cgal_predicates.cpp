// The predicates of CGAL's filtered kernel that have a built-in formula here, one call at a time.
#include "single_calls.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace {

using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

// CGAL's points are laid out as plain doubles, so it gets the operands without a copy.
static_assert(sizeof(kernel::Point_2) == 2 * sizeof(double));
static_assert(sizeof(kernel::Point_3) == 3 * sizeof(double));

int orient(const double *at) {
    const auto *p = reinterpret_cast<const kernel::Point_2 *>(at);
    return CGAL::orientation(p[0], p[1], p[2]);
}

int incircle(const double *at) {
    const auto *p = reinterpret_cast<const kernel::Point_2 *>(at);
    return CGAL::side_of_oriented_circle(p[0], p[1], p[2], p[3]);
}

// In space, CGAL's orientation is the opposite of Shewchuk's. An exchange of two points turns it.
int orient3d(const double *at) {
    const auto *p = reinterpret_cast<const kernel::Point_3 *>(at);
    return CGAL::orientation(p[1], p[0], p[2], p[3]);
}

int insphere(const double *at) {
    const auto *p = reinterpret_cast<const kernel::Point_3 *>(at);
    return CGAL::side_of_oriented_sphere(p[1], p[0], p[2], p[3], p[4]);
}

template <auto Predicate> __attribute__((noinline)) int behind_a_call(const double *at) {
    return Predicate(at);
}

template <auto Predicate, size_t Coordinates>
CALL_BY_CALL(on_all, Coordinates, Predicate(at))

template <auto Orient, auto Incircle, auto Orient3d, auto Insphere>
nearlab_status solve(const nearlab_call *call) {
    sign_finder *const finders[] = {on_all<Orient, 6>, on_all<Incircle, 8>, on_all<Orient3d, 12>,
                                    on_all<Insphere, 15>};
    return time_one_of_four(call, finders);
}

} // namespace

NEARLAB_PLUGIN({.name = "cgal-kernel",
                .summary = "CGAL's filtered kernel, inlined in the loop",
                .tasks = FOUR_PREDICATES,
                .solve = solve<orient, incircle, orient3d, insphere>},
               {.name = "cgal-call",
                .summary = "the same behind one call, as a library's function is",
                .tasks = FOUR_PREDICATES,
                .solve = solve<behind_a_call<orient>, behind_a_call<incircle>,
                               behind_a_call<orient3d>, behind_a_call<insphere>>});
