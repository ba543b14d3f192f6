#include "algos/delaunay/wrap.h"
#include "predicates/filters/float_angle.h"
#include "predicates/filters/scale.h"

enum {
    TAG_MASK = 2 * NL_MOST_WRAPPED - 1,
    MOST_FACES = 2 * NL_MOST_WRAPPED - 2,
    SEEDS = 3,
    ROW_LENGTH = NL_MOST_WRAPPED + 1,
    NO_FACE_YET = UINT8_MAX
};

typedef struct small_face {
    uint8_t a, b, apex, unused;
} small_face;

typedef struct wrapper {
    _Alignas(32) float x[NL_MOST_WRAPPED], y[NL_MOST_WRAPPED]; /* NaN beyond the points */
    /* Of the edge at hand. That of NL_NO_APEX is zero. */
    _Alignas(32) float dot[NL_MOST_WRAPPED + NARROW_LANES], cross[NL_MOST_WRAPPED + NARROW_LANES];
    const nl_wrapping *request;
    /* By origin and target: the edge, counted from the first face. */
    _Alignas(32) uint8_t edge_from[NL_MOST_WRAPPED + 1][ROW_LENGTH];
    size_t face_count, open_count, doubts;
    small_face faces[MOST_FACES + 2], open[2 * MOST_FACES + 1];
} wrapper;

NL_INLINE float_points point_in_all_lanes(const wrapper *w, size_t point) {
    return (float_points){floats_of(w->x[point]), floats_of(w->y[point])};
}

NL_INLINE float_points points_from(const wrapper *w, size_t first) {
    return (float_points){floats_load(w->x + first), floats_load(w->y + first)};
}

/* The value with its point's number in the low bits, or NaN where it is not wanted. */
NL_INLINE floats tagged_floats(floats value, int first, integers is_unwanted) {
    return (floats)(((integers)value & ~TAG_MASK) | (lane_numbers() + first) | is_unwanted);
}

NL_INLINE floats no_apex(void) {
    return (floats)(((integers)floats_of(FLT_MAX) & ~TAG_MASK) | NL_NO_APEX);
}

NL_INLINE uint32_t bit_of(size_t point) {
    return (uint32_t)(UINT64_C(1) << point);
}

/* In these, `size` is a constant that the points do not outnumber.
 *
 * Opens the edge from a to its nearest point, both ways, if the disc on it is surely empty. False
 * if another point seems just as near: on a lattice, half of all apexes would be in doubt. */
NL_INLINE bool open_seed(wrapper *w, size_t a, int size) {
    const float_points from = point_in_all_lanes(w, a);
    floats least = no_apex();
#pragma GCC unroll 8
    for (int i = 0; i < size; i += NARROW_LANES) {
        const floats squared = angles_at(from, from, points_from(w, (size_t)i)).dot;
        floats_store(w->dot + i, squared);
        least = floats_min(tagged_floats(squared, i, squared <= FLOAT_PRODUCT_ERROR), least);
    }
    const size_t b = (size_t)bits_of_least(least) % NL_MOST_WRAPPED;
    const float_points to = point_in_all_lanes(w, b);
    const float as_near = w->dot[b] + 2 * FLOAT_PRODUCT_ERROR;
    uint32_t inside = 0, near = 0;
#pragma GCC unroll 8
    for (int i = 0; i < size; i += NARROW_LANES) {
        inside |= narrow_lanes_of(angles_at(from, to, points_from(w, (size_t)i)).dot <=
                                  FLOAT_PRODUCT_ERROR)
                  << i;
        near |= narrow_lanes_of(floats_load(w->dot + i) <= as_near) << i;
    }
    w->open[w->open_count] = (small_face){(uint8_t)a, (uint8_t)b};
    w->open[w->open_count + 1] = (small_face){(uint8_t)b, (uint8_t)a};
    w->open_count += inside == (bit_of(a) ^ bit_of(b)) ? 2 : 0;
    return near == (bit_of(a) | bit_of(b));
}

/* The widest angle has the least cotangent. */
NL_INLINE unsigned find_apex(wrapper *w, size_t a, size_t b, int size) {
    enum { MOST_IN_DOUBT = 4 };
    const float_points from = point_in_all_lanes(w, a), to = point_in_all_lanes(w, b);
    floats least = no_apex();
#pragma GCC unroll 8
    for (int i = 0; i < size; i += NARROW_LANES) {
        const float_angles seen = angles_at(from, to, points_from(w, (size_t)i));
        floats_store(w->dot + i, seen.dot);
        floats_store(w->cross + i, seen.cross);
        least = floats_min(
            tagged_floats(seen.dot / seen.cross, i, seen.cross <= FLOAT_PRODUCT_ERROR), least);
    }
    const unsigned apex = (unsigned)bits_of_least(least) & TAG_MASK;
    const float_angles widest = {floats_of(w->dot[apex]), floats_of(w->cross[apex])};
    uint32_t candidates = 0;
#pragma GCC unroll 8
    for (int i = 0; i < size; i += NARROW_LANES) {
        const float_angles seen = {floats_load(w->dot + i), floats_load(w->cross + i)};
        candidates |= narrow_lanes_of(may_be_enclosed(widest, seen)) << i;
    }
    if (NL_LIKELY(__builtin_popcount(candidates) == 2 + (apex != NL_NO_APEX)))
        return apex;
    candidates &= ~(bit_of(a) | bit_of(b));
    const bool is_too_many =
        __builtin_popcount(candidates) > MOST_IN_DOUBT || w->doubts++ > 1 + w->face_count / 8;
    return is_too_many ? NL_NOT_WRAPPED
                       : w->request->settle_apex(w->request, (unsigned)a, (unsigned)b, candidates);
}

/* Up to three edges find a triangle, and each later one writes it over the first. False if there
 * are too many, which takes an inexact arithmetic. */
NL_INLINE bool add_faces(wrapper *w) {
    size_t count = w->face_count;
    for (size_t i = 0, end = w->open_count; i < end && count <= MOST_FACES; i++) {
        const small_face face = w->open[i];
        const size_t known = nl_face_of(w->edge_from[face.a][face.b]),
                     place = known < count ? known : count;
        const nl_edge first = nl_first_edge((nl_index)place);
        w->edge_from[face.a][face.b] = (uint8_t)first;
        w->edge_from[face.b][face.apex] = (uint8_t)(first + 1);
        w->edge_from[face.apex][face.a] = (uint8_t)(first + 2);
        w->faces[place] = face;
        count += known >= count;
    }
    w->face_count = count;
    return count <= MOST_FACES;
}

NL_INLINE void open_edges(wrapper *w, size_t first_face) {
    size_t count = 0;
    for (size_t i = first_face, end = w->face_count; i < end; i++) {
        const small_face face = w->faces[i];
        const bool is_finite = face.apex != NL_NO_APEX;
        w->open[count] = (small_face){face.apex, face.b};
        count += is_finite & (w->edge_from[face.apex][face.b] == NO_FACE_YET);
        w->open[count] = (small_face){face.a, face.apex};
        count += is_finite & (w->edge_from[face.a][face.apex] == NO_FACE_YET);
    }
    w->open_count = count;
}

NL_INLINE bool wrap(wrapper *w, int size) {
    const size_t count = w->request->count;
    w->face_count = w->open_count = w->doubts = 0;
    for (size_t seed = 0; seed < SEEDS; seed++)
        if (!open_seed(w, (2 * seed + 1) * count / SEEDS / 2, size))
            return false;
    memset(w->edge_from, NO_FACE_YET, sizeof w->edge_from);
    while (w->open_count > 0) {
        for (small_face *edge = w->open, *end = edge + w->open_count; edge < end; edge++) {
            edge->apex = (uint8_t)find_apex(w, edge->a, edge->b, size);
            if (!NL_LIKELY(edge->apex != NL_NOT_WRAPPED))
                return false;
        }
        const size_t first_new = w->face_count;
        if (!add_faces(w))
            return false;
        open_edges(w, first_new);
    }
    return w->face_count == 2 * count - 2;
}

/* Whether each edge has just one face and a twin, and some face is a ghost. */
static bool is_closed(const wrapper *w) {
    bool has_ghost = false;
    for (nl_index i = 0; i < w->face_count; i++) {
        const uint8_t corners[] = {w->faces[i].a, w->faces[i].b, w->faces[i].apex, w->faces[i].a};
        for (nl_index j = 0; j < 3; j++)
            if (w->edge_from[corners[j]][corners[j + 1]] != nl_first_edge(i) + j ||
                w->edge_from[corners[j + 1]][corners[j]] == NO_FACE_YET)
                return false;
        has_ghost |= w->faces[i].apex == NL_NO_APEX;
    }
    size_t edges = 0;
    for (size_t a = 0; a <= NL_MOST_WRAPPED; a++)
        for (size_t b = 0; b <= NL_MOST_WRAPPED; b++)
            edges += w->edge_from[a][b] != NO_FACE_YET;
    return has_ghost && edges == 3 * w->face_count;
}

/* Returns a ghost. */
static nl_edge write_faces(const wrapper *w) {
    const nl_index first = w->request->first, first_face = 2 * (first - 1);
    const nl_edge first_edge = nl_first_edge(first_face);
    nl_face *written = w->request->mesh->faces + first_face;
    for (size_t i = 0, end = w->face_count; i < end; i++) {
        const small_face face = w->faces[i];
        written[i] =
            (nl_face){.corner = {first + face.a, first + face.b,
                                 (first + face.apex) & -(nl_index)(face.apex != NL_NO_APEX)},
                      .twin = {first_edge + w->edge_from[face.b][face.a],
                               first_edge + w->edge_from[face.apex][face.b],
                               first_edge + w->edge_from[face.a][face.apex]}};
    }
    nl_index ghost = (nl_index)w->face_count - 1;
    while (w->faces[ghost].apex != NL_NO_APEX)
        ghost--;
    return nl_first_edge(first_face + ghost);
}

nl_edge NL_WIDE(nl_wrap)(const nl_wrapping *wrapping) {
    if (!is_moderate(nl_longer_side(wrapping->box)))
        return NL_NO_EDGE;
    wrapper w; /* too large to clear */
    const float_frame frame = float_frame_of(wrapping->box);
    const nl_point *at = wrapping->mesh->at + wrapping->first;
    const nl_index count = wrapping->count;
    w.request = wrapping;
    for (size_t i = 0; i < NL_MOST_WRAPPED; i += NARROW_LANES) {
        floats_store(w.x + i, floats_of(NAN));
        floats_store(w.y + i, floats_of(NAN));
    }
    for (size_t i = 0; i < count; i++) {
        w.x[i] = in_frame(at[i].x, frame.low.x, frame.middle.x, frame.scale);
        w.y[i] = in_frame(at[i].y, frame.low.y, frame.middle.y, frame.scale);
    }
    w.dot[NL_NO_APEX] = w.cross[NL_NO_APEX] = 0;
    const bool is_done = count <= 16   ? wrap(&w, 16)
                         : count <= 24 ? wrap(&w, 24)
                                       : wrap(&w, NL_MOST_WRAPPED);
    return is_done && (wrapping->is_exact || is_closed(&w)) ? write_faces(&w) : NL_NO_EDGE;
}
