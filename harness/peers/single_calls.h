/* The clock and the answer of a peer that finds a predicate's signs. For C and C++. */
#ifndef HARNESS_PEERS_SINGLE_CALLS_H
#define HARNESS_PEERS_SINGLE_CALLS_H

#include <nearlab_plugin.h>

#include <stdlib.h>
#include <string.h>

typedef void sign_finder(const double *operands, size_t calls, int *signs);

/* Defines a sign_finder that evaluates the expression once for each call, whose operands start at
 * `at`. */
#define CALL_BY_CALL(name, coordinates, expression)                                                \
    static void name(const double *at, size_t calls, int *signs) {                                 \
        for (size_t i = 0; i < calls; i++, at += (coordinates))                                    \
            signs[i] = (expression);                                                               \
    }

/* The operands are copied off the clock, without the padding of an odd count. */
static inline nearlab_status time_signs(const nearlab_call *call, size_t coordinates,
                                        sign_finder *find) {
    const size_t pairs = (coordinates + 1) / 2, calls = call->count / pairs;
    double *operands = (double *)malloc((calls + 1) * coordinates * sizeof *operands);
    int *signs = (int *)malloc((calls + 1) * sizeof *signs);
    const nearlab_status status = operands && signs ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    for (size_t i = 0; status == NEARLAB_OK && i < calls; i++) {
        memcpy(operands + i * coordinates, call->points + i * pairs,
               coordinates * sizeof *operands);
        signs[i] = NEARLAB_UNSURE;
    }
    if (status == NEARLAB_OK) {
        call->mark(call, NEARLAB_STARTED);
        call->mark(call, NEARLAB_BUILT);
        find(operands, calls, signs);
        call->mark(call, NEARLAB_DONE);
    }
    for (size_t i = 0; status == NEARLAB_OK && i < calls; i++) {
        const double cell = signs[i];
        call->report_row(call, &cell, 1, NULL);
    }
    free(operands);
    free(signs);
    return status;
}

/* For the tasks of this list, in its order. */
#define FOUR_PREDICATES "orient incircle orient3d insphere"

static inline nearlab_status time_one_of_four(const nearlab_call *call,
                                              sign_finder *const finders[4]) {
    const char *const names[] = {"orient", "incircle", "orient3d"};
    const size_t coordinates[] = {6, 8, 12, 15};
    size_t i = 0;
    while (i < 3 && strcmp(call->task, names[i]) != 0)
        i++;
    return time_signs(call, coordinates[i], finders[i]);
}

static inline nearlab_point point_at(const double *at) {
    const nearlab_point point = {at[0], at[1]};
    return point;
}

#endif
