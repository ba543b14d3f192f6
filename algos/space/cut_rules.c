#include "algos/space/cut_rules.h"

#include "algos/core/random.h"

static double side_of(const double *box, size_t dimension, size_t axis) {
    const double side = box[dimension + axis] - box[axis];
    return isinf(side) ? DBL_MAX : side;
}

size_t nl_widest_axis(const double *box, size_t dimension) {
    size_t widest = 0;
    for (size_t axis = 1; axis < dimension; axis++)
        if (side_of(box, dimension, axis) > side_of(box, dimension, widest))
            widest = axis;
    return widest;
}

/* Moves the values that are below the pivot, or else those that are not above it, to the front. No
 * branch depends on them. */
NL_INLINE size_t gather_front(double *values, size_t count, double pivot, bool with_equal) {
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        values[i] = values[front];
        values[front] = value;
        front += with_equal ? value <= pivot : value < pivot;
    }
    return front;
}

/* Hoare's selection. `rank` becomes the number of equal values that rank before it. */
static double value_of_rank(double *values, size_t count, size_t *rank) {
    for (uint64_t random = count;;) {
        const double pivot = values[nl_random_below(&random, (uint32_t)count)];
        const size_t below = gather_front(values, count, pivot, false);
        if (*rank < below) {
            count = below;
            continue;
        }
        const size_t equal = gather_front(values + below, count - below, pivot, true);
        *rank -= below;
        if (*rank < equal)
            return pivot;
        *rank -= equal;
        values += below + equal;
        count -= below + equal;
    }
}

/* Of the points at the split, the first so many go below it. */
static void cut_once(nl_cuts *cuts, size_t axis, double split, size_t equal_below) {
    nl_index upper = 0;
    for (size_t i = 0; i < cuts->points.count; i++) {
        const double at = nl_row(&cuts->points, i)[axis];
        const bool stays_below = (at == split) & (equal_below > 0);
        equal_below -= stays_below;
        cuts->keys[i] = (at >= split) & !stays_below;
        upper += cuts->keys[i];
    }
    cuts->count = 1;
    cuts->axes[0] = (uint16_t)axis;
    cuts->split = split;
    cuts->sizes[0] = (nl_index)cuts->points.count - upper;
    cuts->sizes[1] = upper;
}

void nl_cut_at_median(nl_cuts *cuts, size_t axis, double *room) {
    for (size_t i = 0; i < cuts->points.count; i++)
        room[i] = nl_row(&cuts->points, i)[axis];
    size_t rank = cuts->points.count / 2;
    const double median = value_of_rank(room, cuts->points.count, &rank);
    cut_once(cuts, axis, median, rank);
}

/* An axis along which the points do not spread is passed over. */
void nl_cut_by_sliding(nl_cuts *cuts, const double *cell) {
    const size_t dimension = cuts->points.dimension;
    size_t longest = nl_widest_axis(cuts->box, dimension);
    for (size_t axis = 0; axis < dimension; axis++)
        if (side_of(cuts->box, dimension, axis) > 0 &&
            side_of(cell, dimension, axis) > side_of(cell, dimension, longest))
            longest = axis;
    const double low = cuts->box[longest], high = cuts->box[dimension + longest],
                 middle = cell[longest] / 2 + cell[dimension + longest] / 2;
    cut_once(cuts, longest, nl_min(nl_max(middle, low), high), middle <= low ? SIZE_MAX : 0);
}

/* A coordinate's cell grows with it, so the cuts part the points strictly. */
typedef struct ruled_axis {
    size_t axis;
    double low, scale, last_cell;
    const uint16_t *key_bits;
} ruled_axis;

static void choose_axes(nl_cuts *cuts, size_t bucket_size, double *sides) {
    const size_t dimension = cuts->points.dimension;
    for (size_t axis = 0; axis < dimension; axis++)
        sides[axis] = side_of(cuts->box, dimension, axis);
    for (cuts->count = 0;
         cuts->count < NL_MOST_CUTS && cuts->points.count >> cuts->count > bucket_size;
         cuts->count++) {
        size_t widest = 0;
        for (size_t axis = 1; axis < dimension; axis++)
            widest = sides[axis] > sides[widest] ? axis : widest;
        sides[widest] /= 2;
        cuts->axes[cuts->count] = (uint16_t)widest;
    }
}

/* Returns how many there are, or 0 if a side is too long or too short to be divided. */
static size_t rule_axes(nl_cuts *cuts, ruled_axis *ruled) {
    size_t count = 0;
    uint16_t *key_bits = cuts->key_bits;
    for (unsigned left = (1U << cuts->count) - 1; left; count++) {
        const size_t axis = cuts->axes[cuts->count - 1 - __builtin_ctz(left)];
        size_t cells = 1;
        key_bits[0] = 0;
        for (int bit = 0; bit < cuts->count; bit++) {
            if (cuts->axes[cuts->count - 1 - bit] != axis)
                continue;
            for (size_t cell = 0; cell < cells; cell++)
                key_bits[cells + cell] = (uint16_t)(key_bits[cell] | 1U << bit);
            cells *= 2;
            left &= ~(1U << bit);
        }
        const double side = side_of(cuts->box, cuts->points.dimension, axis);
        if (side < 0x1p-1000 || side > 0x1p1020)
            return 0;
        ruled[count] = (ruled_axis){axis, cuts->box[axis], (double)cells / side,
                                    (double)(cells - 1), key_bits};
        key_bits += cells;
    }
    return count;
}

NL_INLINE void find_keys(nl_cuts *cuts, const ruled_axis *ruled, size_t count) {
    const nl_cloud points = cuts->points;
    uint16_t *restrict keys = cuts->keys;
    for (size_t i = 0; i < points.count; i++) {
        unsigned key = 0;
#pragma GCC unroll 3
        for (size_t k = 0; k < count; k++) {
            const double cell = (nl_row(&points, i)[ruled[k].axis] - ruled[k].low) * ruled[k].scale;
            key |= ruled[k].key_bits[(long)nl_min(cell, ruled[k].last_cell)];
        }
        keys[i] = (uint16_t)key;
        cuts->sizes[key]++;
    }
}

bool nl_cut_by_grid(nl_cuts *cuts, size_t bucket_size, double *room) {
    ruled_axis ruled[NL_MOST_CUTS];
    choose_axes(cuts, bucket_size, room);
    const size_t count = rule_axes(cuts, ruled), buckets = (size_t)1 << cuts->count;
    if (count == 0)
        return false;
    memset(cuts->sizes, 0, buckets * sizeof *cuts->sizes);
    if (count == 3)
        find_keys(cuts, ruled, 3);
    else
        find_keys(cuts, ruled, count);
    size_t largest = 0;
    for (size_t key = 0; key < buckets; key++)
        largest = cuts->sizes[key] > largest ? cuts->sizes[key] : largest;
    return 4 * largest <= (buckets > 4 ? 2 : 3) * cuts->points.count;
}
