#include "algos/segments/nearest/hull_tree.h"

#include "algos/core/random.h"
#include "algos/core/threads.h"

/* Smaller nodes than the second are quicker to search than their hulls are to test. */
enum { LEAF_SEGMENTS = 8, FEWEST_FOR_HULL = 32, USUAL_CORNERS = 4, SAMPLES = 9 };

typedef struct builder {
    nl_memory *memory;
    nl_hull_tree *tree;
    uint64_t random;
} builder;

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
    for (int i = 0; i < o->count; i++)
        hull.sides[i] = nl_frame_of(o->corners[i], o->corners[i + 1 < o->count ? i + 1 : 0]);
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
static outline outline_round(const disc *discs, size_t count, int most_corners) {
    outline o = {.corners = {farthest_from(discs->centre, discs, count)}, .count = 2};
    o.corners[1] = farthest_from(o.corners[0], discs, count);
    for (int i = 2; i < most_corners && !nl_same_place(o.corners[0], o.corners[1]); i++)
        add_corner(&o, discs, count);
    const nl_hull_bound hull = hull_of(&o);
    for (const disc *d = discs; d < discs + count; d++)
        o.margin = nl_max(o.margin, distance_above(&hull, o.count, d->centre) + d->radius);
    o.margin *= NL_SLACK;
    return o;
}

/* What a node's parent needs to know of it. */
typedef struct summary {
    nl_range range;
    nl_box ends[2];  /* the low ones, and the high ones */
    outline outline; /* it has no corners unless the node is large enough for a hull */
} summary;

static outline outline_of_children(const builder *b, const summary *children, int most_corners) {
    disc discs[4 * FEWEST_FOR_HULL];
    size_t count = 0;
    for (const summary *child = children; child < children + 2; child++) {
        for (int i = 0; i < child->outline.count; i++, count++)
            discs[count] = (disc){child->outline.corners[i], child->outline.margin};
        for (size_t i = child->range.first; child->outline.count == 0 && i < child->range.end;
             i++, count += 2) {
            discs[count] = (disc){b->tree->segments[i].low};
            discs[count + 1] = (disc){b->tree->segments[i].high};
        }
    }
    return count ? outline_round(discs, count, most_corners) : (outline){0};
}

static bool is_one_point(nl_box box) {
    return nl_same_place(box.low, box.high);
}

/* Whether it cuts far more from the box than its margin adds. */
static bool is_much_tighter(const nl_hull_bound *hull, nl_box box) {
    bool is_tighter = false;
    for (int corner = 0; corner < 4; corner++)
        for (const nl_segment_frame *side = hull->sides; side < hull->sides + NL_HULL_SIDES; side++)
            is_tighter |= side->length > 0 &&
                          -nl_place_in(side, nl_box_corner(box, corner)).left > 16 * hull->margin;
    return is_tighter;
}

/* Not inlined, so that its arrays stay out of the recursion. Returns its position, or NEARLAB_NONE
 * if it is of no use. */
__attribute__((noinline)) static nl_index add_hull(builder *b, const summary *children,
                                                   summary *whole) {
    nl_hull_tree *tree = b->tree;
    const nl_box *ends = whole->ends;
    /* Long segments whose ends are staggered need more corners, or the margin hides many. */
    const bool are_long =
        4 * nl_quick_length(ends[1].low.x - ends[0].low.x, ends[1].low.y - ends[0].low.y) >
        nl_longer_side(ends[0]);
    whole->outline = outline_of_children(b, children, are_long ? NL_HULL_SIDES : USUAL_CORNERS);
    nl_hull_bound hull = hull_of(&whole->outline);
    const bool has_high_hub = is_one_point(ends[1]),
               has_hub = has_high_hub || is_one_point(ends[0]);
    if (has_hub) {
        hull.hub = ends[has_high_hub].low;
        hull.other_ends = ends[!has_high_hub];
        hull.lowest_at_hub = (nl_index)whole->range.first;
        for (nl_index i = hull.lowest_at_hub; i < whole->range.end; i++)
            hull.lowest_at_hub =
                tree->indexes[i] < tree->indexes[hull.lowest_at_hub] ? i : hull.lowest_at_hub;
    }
    return (has_hub || is_much_tighter(&hull, nl_box_union(ends[0], ends[1]))) &&
                   NL_PUSH(b->memory, tree->hulls, hull)
               ? (nl_index)tree->hulls.count - 1
               : NEARLAB_NONE;
}

/* The coordinates are low.x, low.y, high.x and high.y. */
NL_INLINE double coordinate_of(const nl_segment *s, size_t which) {
    double value;
    memcpy(&value, (const char *)s + which * sizeof value, sizeof value);
    return value;
}

/* Moves those below the limit to the front, without a branch, and returns their end. */
static size_t partition(const nl_hull_tree *tree, nl_range range, size_t which, double limit) {
    nl_segment *segments = tree->segments;
    nl_index *indexes = tree->indexes;
    size_t end = range.first;
    for (size_t i = range.first; i < range.end; i++) {
        const nl_segment held = segments[i];
        const nl_index index = indexes[i];
        const bool is_below = coordinate_of(&segments[i], which) < limit;
        segments[i] = segments[end];
        indexes[i] = indexes[end];
        segments[end] = held;
        indexes[end] = index;
        end += is_below;
    }
    return end;
}

static const nl_segment *sample_of(builder *b, nl_range range) {
    return &b->tree->segments[range.first +
                              nl_random_below(&b->random, (uint32_t)(range.end - range.first))];
}

static size_t widest_coordinate(builder *b, nl_range range) {
    const nl_segment *first = sample_of(b, range);
    nl_box ends[2] = {{first->low, first->low}, {first->high, first->high}};
    const size_t count = range.end - range.first, samples = count > 256 ? 4 * SAMPLES : SAMPLES;
    for (size_t i = 0; i < samples; i++) {
        const nl_segment *s = sample_of(b, range);
        ends[0] = nl_box_with(ends[0], s->low);
        ends[1] = nl_box_with(ends[1], s->high);
    }
    const size_t wider = nl_longer_side(ends[1]) > nl_longer_side(ends[0]);
    return 2 * wider +
           (ends[wider].high.y - ends[wider].low.y > ends[wider].high.x - ends[wider].low.x);
}

static double median_of_three(double a, double b, double c) {
    return nl_max(nl_min(a, b), nl_min(nl_max(a, b), c));
}

/* Tukey's ninther. */
static double pivot_in(builder *b, nl_range range, size_t which) {
    double picks[SAMPLES];
    for (int i = 0; i < SAMPLES; i++)
        picks[i] = coordinate_of(sample_of(b, range), which);
    for (size_t i = 0; i < 3; i++)
        picks[i] = median_of_three(picks[3 * i], picks[3 * i + 1], picks[3 * i + 2]);
    return median_of_three(picks[0], picks[1], picks[2]);
}

/* Hoare's selection, until a border falls within the middle half. */
__attribute__((noinline)) static size_t cut(builder *b, nl_range range) {
    const size_t quarter = (range.end - range.first + 3) / 4, least = range.first + quarter,
                 most = range.end - quarter;
    const size_t which = widest_coordinate(b, range);
    for (;;) {
        const double pivot = pivot_in(b, range, which);
        size_t border = partition(b->tree, range, which, pivot);
        if (border == range.first) {
            border = partition(b->tree, range, which, nextafter(pivot, HUGE_VAL));
            if (border > most)
                return (least + most) / 2;
        }
        if (border >= least && border <= most)
            return border;
        range = border < least ? (nl_range){border, range.end} : (nl_range){range.first, border};
    }
}

static void make_leaf(nl_hull_tree *tree, nl_index node, summary *own) {
    const nl_segment *s = tree->segments + own->range.first;
    const nl_index count = (nl_index)(own->range.end - own->range.first);
    nl_box ends[2] = {{s->low, s->low}, {s->high, s->high}};
    for (size_t i = 1; i < count; i++) {
        ends[0] = nl_box_with(ends[0], s[i].low);
        ends[1] = nl_box_with(ends[1], s[i].high);
    }
    memcpy(own->ends, ends, sizeof ends);
    tree->nodes.items[node] = (nl_hull_node){nl_box_union(ends[0], ends[1]),
                                             (nl_index)own->range.first, count, NEARLAB_NONE};
}

/* The summary comes with its range. */
static void build_node(builder *b, nl_index node, summary *own) {
    nl_hull_tree *tree = b->tree;
    const size_t count = own->range.end - own->range.first;
    own->outline.count = 0;
    if (count <= LEAF_SEGMENTS || !NL_RESERVE(b->memory, tree->nodes, 2)) {
        make_leaf(tree, node, own);
        return;
    }
    const size_t border = cut(b, own->range);
    const nl_index first = (nl_index)tree->nodes.count;
    tree->nodes.count += 2;
    summary children[2];
    children[0].range = (nl_range){own->range.first, border};
    children[1].range = (nl_range){border, own->range.end};
    for (nl_index i = 0; i < 2; i++)
        build_node(b, first + i, &children[i]);
    for (int end = 0; end < 2; end++)
        own->ends[end] = nl_box_union(children[0].ends[end], children[1].ends[end]);
    const nl_index hull = count >= FEWEST_FOR_HULL && !tree->nodes.out_of_memory
                              ? add_hull(b, children, own)
                              : NEARLAB_NONE;
    tree->nodes.items[node] =
        (nl_hull_node){nl_box_union(own->ends[0], own->ends[1]), first, 0, hull};
}

bool nl_hull_tree_build(nl_memory *memory, nl_segment *segments, nl_index count,
                        nl_hull_tree *tree) {
    const size_t usual_nodes = 1 + (size_t)count * 2 / 5;
    *tree = (nl_hull_tree){
        .segments = segments,
        .indexes = nl_allocate(memory, count, sizeof *tree->indexes),
        .nodes = {nl_allocate(memory, usual_nodes, sizeof(nl_hull_node)), 1, usual_nodes}};
    if (!tree->indexes || !tree->nodes.items)
        return false;
    for (nl_index i = 0; i < count; i++)
        tree->indexes[i] = i;
    build_node(&(builder){memory, tree, 1}, 0, &(summary){.range = {0, count}});
    return !tree->nodes.out_of_memory && !tree->hulls.out_of_memory;
}
