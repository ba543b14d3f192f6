#include "algos/core/sort.h"

#include "algos/core/random.h"

enum { INSERTION_SORT_LIMIT = 8 };

nl_entry *nl_entries_of(nl_memory *memory, const nl_point *points, nl_index count) {
    nl_entry *entries = nl_allocate(memory, count, sizeof *entries);
    for (nl_index i = 0; entries && i < count; i++)
        entries[i] = (nl_entry){points[i], i};
    return entries;
}

NL_INLINE bool is_before(const nl_entry *a, const nl_entry *b, nl_axis axis) {
    const double u = nl_coordinate(a->at, axis), v = nl_coordinate(b->at, axis);
    if (NL_LIKELY(u != v))
        return u < v;
    return nl_same_place(a->at, b->at) ? a->index < b->index : nl_precedes(a->at, b->at, axis);
}

NL_INLINE void swap(nl_entry *a, nl_entry *b) {
    const nl_entry held = *a;
    *a = *b;
    *b = held;
}

static void insertion_sort(nl_entry *entries, nl_index count, nl_axis axis) {
    for (nl_index i = 1; i < count; i++)
        for (nl_index j = i; j > 0 && is_before(&entries[j], &entries[j - 1], axis); j--)
            swap(&entries[j], &entries[j - 1]);
}

static nl_entry *median_of_three(nl_entry *entries, nl_index count, nl_axis axis,
                                 uint64_t *random) {
    nl_entry *a = &entries[nl_random_below(random, count)];
    nl_entry *b = &entries[nl_random_below(random, count)];
    nl_entry *c = &entries[nl_random_below(random, count)];
    const bool ab = is_before(a, b, axis), bc = is_before(b, c, axis), ac = is_before(a, c, axis);
    return ab == bc ? b : ab == ac ? c : a;
}

/* Lomuto's scheme, swapping every time so that no branch depends on the data. No two entries are
 * equal, so duplicates cannot unbalance it. Returns the pivot's place. */
NL_INLINE nl_index partition(nl_entry *entries, nl_index count, nl_axis axis, uint64_t *random) {
    nl_entry *last = &entries[count - 1], *border = entries;
    swap(median_of_three(entries, count, axis, random), last);
    const nl_entry pivot = *last;
    for (nl_entry *entry = entries; entry < last; entry++) {
        const bool before = is_before(entry, &pivot, axis);
        swap(entry, border);
        border += before;
    }
    swap(border, last);
    return (nl_index)(border - entries);
}

/* Recurses into the smaller side only, so at most 32 deep. */
void nl_sort_entries(nl_entry *entries, nl_index count) {
    uint64_t random = count;
    while (count > INSERTION_SORT_LIMIT) {
        const nl_index left = partition(entries, count, NL_X, &random), right = count - left - 1;
        if (left < right) {
            nl_sort_entries(entries, left);
            entries += left + 1;
            count = right;
        } else {
            nl_sort_entries(entries + left + 1, right);
            count = left;
        }
    }
    insertion_sort(entries, count, NL_X);
}

void nl_select_entry(nl_entry *entries, nl_index count, nl_index rank, nl_axis axis) {
    uint64_t random = count;
    while (count > INSERTION_SORT_LIMIT / 2) {
        const nl_index place = axis == NL_X ? partition(entries, count, NL_X, &random)
                                            : partition(entries, count, NL_Y, &random);
        if (place == rank)
            return;
        if (place > rank) {
            count = place;
        } else {
            entries += place + 1;
            count -= place + 1;
            rank -= place + 1;
        }
    }
    insertion_sort(entries, count, axis);
}

int nl_compare_pairs(const void *left, const void *right) {
    const nearlab_pair *p = left, *q = right;
    return p->a != q->a ? (p->a > q->a) - (p->a < q->a) : (p->b > q->b) - (p->b < q->b);
}

int nl_compare_indexes(const void *left, const void *right) {
    const nl_index a = *(const nl_index *)left, b = *(const nl_index *)right;
    return (a > b) - (a < b);
}

static void sort_few_indexes(nl_index *indexes, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const nl_index index = indexes[i];
        size_t place = i;
        for (; place > 0 && indexes[place - 1] > index; place--)
            indexes[place] = indexes[place - 1];
        indexes[place] = index;
    }
}

/* A radix sort in place: it parts them by the highest bit in which they differ. Each level settles
 * a bit, so it recurses at most 32 deep. */
void nl_sort_indexes(nl_index *indexes, size_t count) {
    if (count <= 2 * (size_t)INSERTION_SORT_LIMIT) {
        sort_few_indexes(indexes, count);
        return;
    }
    nl_index differing = 0;
    for (size_t i = 0; i < count; i++)
        differing |= indexes[i] ^ indexes[0];
    if (differing == 0)
        return;
    const nl_index bit = UINT32_C(0x80000000) >> __builtin_clz(differing);
    size_t border = 0;
    for (size_t i = 0; i < count; i++) {
        const nl_index index = indexes[i];
        indexes[i] = indexes[border];
        indexes[border] = index;
        border += !(index & bit);
    }
    nl_sort_indexes(indexes, border);
    nl_sort_indexes(indexes + border, count - border);
}

/* By bytes, from the lowest. */
void nl_sort_indexes_with_room(nl_index *indexes, size_t count, nl_index *room) {
    enum { WORTH_PASSES = 24 };
    if (count < WORTH_PASSES) {
        nl_sort_indexes(indexes, count);
        return;
    }
    nl_index differing = 0, *from = indexes, *to = room;
    for (size_t i = 0; i < count; i++)
        differing |= indexes[i] ^ indexes[0];
    for (int shift = 0; shift < 32 && differing >> shift; shift += 8) {
        nl_index ends[UINT8_MAX + 1] = {0};
        for (size_t i = 0; i < count; i++)
            ends[from[i] >> shift & UINT8_MAX]++;
        for (nl_index byte = 0, total = 0; byte <= UINT8_MAX; byte++) {
            total += ends[byte];
            ends[byte] = total;
        }
        for (size_t i = count; i-- > 0;)
            to[--ends[from[i] >> shift & UINT8_MAX]] = from[i];
        nl_index *const sorted = to;
        to = from;
        from = sorted;
    }
    if (from != indexes)
        memcpy(indexes, from, count * sizeof *indexes);
}
