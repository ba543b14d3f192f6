#include "harness/oracle/pair_rows.h"

bool has_sound_rows(ruler *r, const point_set *set, pair_list rows, size_t wanted,
                    verdict *result) {
    if (rows.count != wanted)
        verdict_wrong(result, "there are %zu rows, not %zu", rows.count, wanted);
    for (size_t i = 0; i < rows.count; i++) {
        const nearlab_pair pair = rows.pairs[i];
        if (pair.a >= pair.b || pair.b >= set->count) {
            verdict_wrong_row(result, i, "%u,%u is not a pair of points with a < b", pair.a,
                              pair.b);
        } else if (rows.distances) {
            const length own = length_of_pair(r, set, pair);
            if (!length_is_near(r, &own, rows.distances[i]))
                verdict_wrong_row(result, i, "the distance of %u,%u is too far off", pair.a,
                                  pair.b);
        }
    }
    return wanted > 0 && !result->wrong;
}
