#include "harness/hunt/orders.h"

#include "harness/hunt/evaluation.h"

enum { MOST_ORDERS = 720 };

static void exchange(nl_operands *call, int a, int b) {
    const double kept = *coordinate_of(call, a);
    *coordinate_of(call, a) = *coordinate_of(call, b);
    *coordinate_of(call, b) = kept;
}

static void exchange_points(const hunter *h, nl_operands *call, int a, int b) {
    for (int axis = 0; axis < h->dimension; axis++)
        exchange(call, a * h->dimension + axis, b * h->dimension + axis);
}

static void exchange_axes(const hunter *h, nl_operands *call, int a, int b) {
    for (int first = 0; first + h->dimension <= h->coordinates; first += h->dimension)
        exchange(call, first + a, first + b);
}

typedef void exchanger(const hunter *h, nl_operands *call, int a, int b);

/* Two polynomials that agree on a random call are almost surely the same. */
static bool keeps_size(hunter *h, exchanger *swap, int a, int b) {
    nl_operands call = {0};
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(&call, i) = random_signed(&h->random);
    const evaluation before = evaluate(h->predicate, &call);
    swap(h, &call, a, b);
    const evaluation after = evaluate(h->predicate, &call);
    return fabs(fabs(before.value) - fabs(after.value)) <= 0x1p-40 * before.magnitude;
}

static void find_classes(hunter *h, exchanger *swap, int count, int *classes) {
    for (int i = 0; i < count; i++) {
        classes[i] = 0;
        while (classes[i] < i && !keeps_size(h, swap, classes[i], i))
            classes[i]++;
        int members = 0;
        for (int j = 0; j <= i; j++)
            members += classes[j] == classes[i];
        h->orders = h->orders * members < MOST_ORDERS ? h->orders * members : MOST_ORDERS;
    }
}

void hunter_find_orders(hunter *h) {
    h->orders = 1;
    find_classes(h, exchange_points, h->coordinates / h->dimension, h->point_class);
    find_classes(h, exchange_axes, h->dimension, h->axis_class);
}

/* Fisher and Yates's shuffle within each class, with the number's digits as its choices. Returns
 * what is left of the number. */
static uint64_t permute(const hunter *h, exchanger *swap, int count, const int *classes,
                        nl_operands *call, uint64_t number) {
    for (int i = 0; i < count; i++) {
        int members[NL_MOST_COORDINATES] = {i};
        uint64_t choices = 1;
        for (int j = 0; j < i; j++) {
            members[choices] = j;
            choices += classes[j] == classes[i];
        }
        swap(h, call, members[number % choices], i);
        number /= choices;
    }
    return number;
}

void hunter_reorder(const hunter *h, nl_operands *call, uint64_t number) {
    number =
        permute(h, exchange_points, h->coordinates / h->dimension, h->point_class, call, number);
    permute(h, exchange_axes, h->dimension, h->axis_class, call, number);
}

void hunter_shuffle(hunter *h, nl_operands *call) {
    hunter_reorder(h, call, random_bits(&h->random));
}
