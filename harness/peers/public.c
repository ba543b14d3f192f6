/* nearlab's own public predicates, called as a program that links the library calls them. */
#include "single_calls.h"

CALL_BY_CALL(orient, 6, nearlab_orient(point_at(at), point_at(at + 2), point_at(at + 4)))
CALL_BY_CALL(incircle, 8,
             nearlab_incircle(point_at(at), point_at(at + 2), point_at(at + 4), point_at(at + 6)))
CALL_BY_CALL(orient3d, 12, nearlab_orient3d(at, at + 3, at + 6, at + 9))
CALL_BY_CALL(insphere, 15, nearlab_insphere(at, at + 3, at + 6, at + 9, at + 12))

static nearlab_status solve_by_calls(const nearlab_call *call) {
    return time_one_of_four(call, (sign_finder *const[]){orient, incircle, orient3d, insphere});
}

static nearlab_status solve_by_arrays(const nearlab_call *call) {
    return time_one_of_four(call,
                            (sign_finder *const[]){nearlab_orient_array, nearlab_incircle_array,
                                                   nearlab_orient3d_array, nearlab_insphere_array});
}

NEARLAB_PLUGIN({.name = "public",
                .summary = "nearlab_orient and its like",
                .exact = 1,
                .tasks = FOUR_PREDICATES,
                .solve = solve_by_calls},
               {.name = "public-arrays",
                .summary = "nearlab_orient_array and its like",
                .exact = 1,
                .tasks = FOUR_PREDICATES,
                .solve = solve_by_arrays});
