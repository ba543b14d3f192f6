#include "algos/segments/nearest/hull_tree.h"

#include "algos/core/random.h"
#include "algos/core/threads.h"

/* Smaller nodes than the second are quicker to search than their hulls are to test. */
enum { LEAF_SEGMENTS = 4, FEWEST_FOR_HULL = 12 };

typedef struct builder {
    nl_memory *memory;
    nl_hull_tree *tree;
    struct item {
        nl_segment segment;
        nl_index index;
    } * items;
} builder;

typedef struct item item;

/* All that lies below a node is within the margin of this convex polygon. */
typedef struct outline {
    nl_point corners[NL_HULL_SIDES];
    int count;
    double margin;
} outline;

typedef struct disc {
    nl_point centre;
    double radius;
} disc;

static nl_hull_bound hull_of(const outline *o) {
    nl_hull_bound hull = {.margin = o->margin, .lowest_at_hub = NEARLAB_NONE};
    for (int i = 0; i < NL_HULL_SIDES; i++)
        hull.sides[i] =
            nl_frame_of(o->corners[i < o->count ? i : 0], o->corners[i + 1 < o->count ? i + 1 : 0]);
    return hull;
}

/* At least the distance from p to the polygon. */
static double distance_above(const nl_hull_bound *hull, int count, nl_point p) {
    double most = HUGE_VAL;
    bool is_inside = count > 2;
    for (const nl_segment_frame *side = hull->sides; side < hull->sides + count; side++) {
        const nl_place_in_frame place = nl_place_in(side, p);
        is_inside &= place.left > place.error;
        most = nl_min(most, nl_distance_range(side, place).most);
    }
    return is_inside ? 0 : most;
}

static nl_point farthest_from(nl_point p, const disc *discs, size_t count) {
    nl_point farthest = p;
    double most = 0;
    for (const disc *d = discs; d < discs + count; d++) {
        const double distance = nl_quick_length(d->centre.x - p.x, d->centre.y - p.y);
        farthest = distance > most ? d->centre : farthest;
        most = nl_max(distance, most);
    }
    return farthest;
}

/* Adds the centre that is farthest beyond a side, if the polygon then stays convex. */
static void add_corner(outline *o, const disc *discs, size_t count) {
    const nl_hull_bound hull = hull_of(o);
    nl_point farthest = {0, 0};
    double most = 0;
    int after = -1;
    for (int side = 0; side < o->count; side++) {
        for (const disc *d = discs; d < discs + count; d++) {
            const nl_place_in_frame place = nl_place_in(&hull.sides[side], d->centre);
            if (-place.left > most && -place.left > place.error) {
                most = -place.left;
                farthest = d->centre;
                after = side;
            }
        }
    }
    for (int side = 0; after >= 0 && side < o->count; side++) {
        const nl_place_in_frame place = nl_place_in(&hull.sides[side], farthest);
        after = side == after || place.left > place.error ? after : -1;
    }
    if (after < 0)
        return;
    for (int i = o->count; i > after + 1; i--)
        o->corners[i] = o->corners[i - 1];
    o->corners[after + 1] = farthest;
    o->count++;
}

/* The first steps of Quickhull. */
static outline outline_round(const disc *discs, size_t count) {
    outline o = {.corners = {farthest_from(discs->centre, discs, count)}, .count = 2};
    o.corners[1] = farthest_from(o.corners[0], discs, count);
    for (int i = 2; i < NL_HULL_SIDES && !nl_same_place(o.corners[0], o.corners[1]); i++)
        add_corner(&o, discs, count);
    const nl_hull_bound hull = hull_of(&o);
    for (const disc *d = discs; d < discs + count; d++)
        o.margin = nl_max(o.margin, distance_above(&hull, o.count, d->centre) + d->radius);
    o.margin *= NL_SLACK;
    return o;
}

static outline outline_of_items(const item *items, size_t count) {
    disc ends[4 * FEWEST_FOR_HULL] = {0};
    for (size_t i = 0; i < count; i++) {
        ends[2 * i].centre = items[i].segment.low;
        ends[2 * i + 1].centre = items[i].segment.high;
    }
    return outline_round(ends, 2 * count);
}

static outline outline_of_halves(const outline *halves) {
    disc corners[2 * NL_HULL_SIDES] = {0};
    size_t count = 0;
    for (const outline *half = halves; half < halves + 2; half++)
        for (int i = 0; i < half->count; i++, count++)
            corners[count] = (disc){half->corners[i], half->margin};
    return outline_round(corners, count);
}

static bool is_one_point(nl_box box) {
    return nl_same_place(box.low, box.high);
}

/* A hull is kept if it cuts far more from the box than its margin adds, or if there is a hub. */
static void offer_hull(builder *b, size_t node, const outline *o, const nl_box *ends,
                       nl_range range) {
    nl_hull_bound hull = hull_of(o);
    bool is_useful = false;
    for (int corner = 0; corner < 4; corner++)
        is_useful |=
            nl_distance_below(&hull, nl_box_corner(b->tree->boxes[node], corner)) > 4 * hull.margin;
    const bool has_high_hub = is_one_point(ends[1]);
    if (has_high_hub || is_one_point(ends[0])) {
        is_useful = true;
        hull.hub = ends[has_high_hub].low;
        hull.other_ends = ends[!has_high_hub];
        hull.lowest_at_hub = (nl_index)range.first;
        for (nl_index i = (nl_index)range.first; i < range.end; i++)
            if (b->items[i].index < b->items[hull.lowest_at_hub].index)
                hull.lowest_at_hub = i;
    }
    if (is_useful && NL_PUSH(b->memory, b->tree->hulls, hull))
        b->tree->hull_of[node] = (nl_index)b->tree->hulls.count - 1;
}

/* The coordinates are low.x, low.y, high.x and high.y. */
NL_INLINE double coordinate_of(const item *it, int which) {
    double coordinates[4];
    memcpy(coordinates, &it->segment, sizeof coordinates);
    return coordinates[which];
}

/* Moves those before the pivot to the front, without a branch, and returns their end. */
NL_INLINE size_t partition(item *items, nl_range range, int which, double pivot, bool takes_equal) {
    size_t end = range.first;
    for (size_t i = range.first; i < range.end; i++) {
        const item held = items[i];
        const double own = coordinate_of(&items[i], which);
        items[i] = items[end];
        items[end] = held;
        end += takes_equal ? own <= pivot : own < pivot;
    }
    return end;
}

/* Hoare's selection, with the median of three random items as each pivot. */
static void select_item(item *items, nl_range range, size_t rank, int which) {
    for (uint64_t random = rank; range.end - range.first > 1;) {
        double picks[3];
        for (int i = 0; i < 3; i++)
            picks[i] = coordinate_of(
                &items[range.first + nl_random_below(&random, (uint32_t)(range.end - range.first))],
                which);
        const double pivot =
            nl_max(nl_min(picks[0], picks[1]), nl_min(nl_max(picks[0], picks[1]), picks[2]));
        size_t border = partition(items, range, which, pivot, false);
        if (border == range.first) {
            border = partition(items, range, which, pivot, true);
            if (rank <= border)
                return;
        }
        if (rank == border)
            return;
        range = rank < border ? (nl_range){range.first, border} : (nl_range){border, range.end};
    }
}

static int widest_coordinate(const nl_box *ends) {
    const nl_box *wider = &ends[nl_longer_side(ends[1]) > nl_longer_side(ends[0])];
    return 2 * (int)(wider - ends) + (wider->high.y - wider->low.y > wider->high.x - wider->low.x);
}

/* The outline is of no use unless the node is large enough for a hull. */
static outline build_node(builder *b, size_t node, nl_range leaves) {
    nl_hull_tree *tree = b->tree;
    const nl_range range = {nl_first_in_leaf(tree, leaves.first),
                            nl_first_in_leaf(tree, leaves.end)};
    const size_t count = range.end - range.first, middle = (leaves.first + leaves.end) / 2;
    const item *own = b->items + range.first;
    nl_box ends[2] = {{own->segment.low, own->segment.low}, {own->segment.high, own->segment.high}};
    for (size_t i = 1; i < count; i++) {
        ends[0] = nl_box_with(ends[0], own[i].segment.low);
        ends[1] = nl_box_with(ends[1], own[i].segment.high);
    }
    tree->boxes[node] = nl_box_union(ends[0], ends[1]);
    tree->hull_of[node] = NEARLAB_NONE;
    if (middle == leaves.first)
        return (outline){0};
    select_item(b->items, range, nl_first_in_leaf(tree, middle), widest_coordinate(ends));
    const outline halves[] = {build_node(b, 2 * node, (nl_range){leaves.first, middle}),
                              build_node(b, 2 * node + 1, (nl_range){middle, leaves.end})};
    if (count < FEWEST_FOR_HULL)
        return (outline){0};
    const outline whole = halves[0].count && halves[1].count ? outline_of_halves(halves)
                                                             : outline_of_items(own, count);
    offer_hull(b, node, &whole, ends, range);
    return whole;
}

bool nl_hull_tree_build(nl_memory *memory, const nl_segment *segments, nl_index count,
                        nl_hull_tree *tree) {
    *tree = (nl_hull_tree){.count = count};
    while ((size_t)LEAF_SEGMENTS << tree->depth < count)
        tree->depth++;
    const size_t leaves = (size_t)1 << tree->depth;
    builder b = {memory, tree, nl_allocate(memory, count, sizeof(item))};
    tree->segments = nl_allocate(memory, count, sizeof *tree->segments);
    tree->boxes = nl_allocate(memory, 2 * leaves, sizeof *tree->boxes);
    tree->hull_of = nl_allocate(memory, 2 * leaves, sizeof *tree->hull_of);
    if (!b.items || !tree->segments || !tree->boxes || !tree->hull_of)
        return false;
    for (nl_index i = 0; i < count; i++)
        b.items[i] = (item){segments[i], i};
    build_node(&b, 1, (nl_range){0, leaves});
    for (nl_index i = 0; i < count; i++) {
        const nl_segment s = b.items[i].segment;
        tree->segments[i] = (nl_tree_segment){nl_frame_of(s.low, s.high), s.high, b.items[i].index};
    }
    nl_free(memory, b.items);
    return !tree->hulls.out_of_memory;
}
