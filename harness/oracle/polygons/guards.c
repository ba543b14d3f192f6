/* A corner sees all of its triangle, which settles most triangles, and all for nearlab's guards.
 * From each other triangle, the wedges that the guards see are cut away in rationals, and nothing
 * with an area may be left. */
#include "harness/oracle/oracle.h"
#include "harness/oracle/polygons/view.h"

/* What is left of all three lines, each from a to b. */
typedef struct wedge {
    segment sides[3];
    nearlab_box box;
} wedge;

/* Convex. The wedges before `next` do not overlap it. */
typedef struct piece {
    rational_point *corners;
    size_t count, next;
} piece;

typedef struct checker {
    arena memory;
    exact scratch;
    const nearlab_polygons *polygons;
    bool *is_guard; /* by vertex */
    wedge *wedges;  /* of the polygon at hand; null until they are needed */
    size_t wedge_count;
} checker;

static piece new_piece(checker *c, size_t room) {
    return (piece){.corners = arena_allocate(&c->memory, room, sizeof(rational_point))};
}

static rational_point *new_corner(piece *p) {
    rational_point *corner = &p->corners[p->count++];
    rational_init(corner);
    return corner;
}

static void free_piece(checker *c, piece p) {
    for (size_t i = 0; i < p.count; i++)
        rational_clear(&p.corners[i]);
    arena_free(&c->memory, p.corners);
}

/* The part on that side of the line, where 1 is the left. With fewer than 3 corners it has no area.
 */
static piece clipped(checker *c, piece whole, const segment *line, int side) {
    piece part = new_piece(c, whole.count + 1);
    mpq_t here, there;
    mpq_inits(here, there, NULL);
    for (size_t i = 0; i < whole.count; i++) {
        const rational_point *from = &whole.corners[i], *to = &whole.corners[(i + 1) % whole.count];
        rational_area(here, line->a, line->b, from);
        rational_area(there, line->a, line->b, to);
        if (mpq_sgn(here) * side >= 0)
            rational_midpoint(new_corner(&part), from, from);
        if (whole.count > 2 && mpq_sgn(here) * mpq_sgn(there) < 0)
            rational_zero_between(new_corner(&part), from, here, to, there);
    }
    mpq_clears(here, there, NULL);
    return part;
}

/* If the wedge overlaps the piece, the up to three parts outside it go to `rest`. Returns their
 * number, or -1 if it does not overlap. */
static int subtract(checker *c, piece whole, const wedge *w, piece rest[3]) {
    piece inside[4] = {whole};
    for (int i = 0; i < 3; i++)
        inside[i + 1] = clipped(c, inside[i], &w->sides[i], 1);
    int count = inside[3].count < 3 ? -1 : 0;
    for (int i = 0; i < 3 && count >= 0; i++) {
        rest[count] = clipped(c, inside[i], &w->sides[i], -1);
        if (rest[count].count < 3)
            free_piece(c, rest[count]);
        else
            count++;
    }
    for (int i = 1; i <= 3; i++)
        free_piece(c, inside[i]);
    return count;
}

static bool may_overlap(checker *c, const wedge *w, const nearlab_point corners[3]) {
    nearlab_box box = {corners[0], corners[0]};
    for (int i = 1; i < 3; i++)
        box = box_joined(box, (nearlab_box){corners[i], corners[i]});
    bool may = boxes_meet(box, w->box);
    for (const segment *side = w->sides; may && side < w->sides + 3; side++)
        may = exact_orient(&c->scratch, side->a, side->b, corners[0]) > 0 ||
              exact_orient(&c->scratch, side->a, side->b, corners[1]) > 0 ||
              exact_orient(&c->scratch, side->a, side->b, corners[2]) > 0;
    return may;
}

static bool is_seen(checker *c, const nearlab_point corners[3]) {
    piece *stack = arena_allocate(&c->memory, 2 * c->wedge_count + 3, sizeof *stack);
    size_t depth = 1;
    stack[0] = new_piece(c, 3);
    for (int i = 0; i < 3; i++)
        rational_set(new_corner(&stack[0]), corners[i]);
    bool is_all_seen = true;
    while (depth > 0) {
        piece top = stack[--depth];
        int count = -1;
        for (; is_all_seen && count < 0 && top.next < c->wedge_count; top.next++)
            if (may_overlap(c, &c->wedges[top.next], corners))
                count = subtract(c, top, &c->wedges[top.next], stack + depth);
        is_all_seen &= count >= 0;
        for (int i = 0; i < count; i++)
            stack[depth++].next = top.next;
        free_piece(c, top);
    }
    arena_free(&c->memory, stack);
    return is_all_seen;
}

static void list_wedges(checker *c, const nearlab_polygons *polygon) {
    const point_set ring = corners_of(&c->memory, &c->scratch, polygon);
    for (size_t v = polygon->rings->first; v < polygon->rings->first + polygon->rings->count; v++) {
        const nearlab_point eye = polygon->vertices[v];
        arena memory = {0};
        const sector_list all =
            c->is_guard[v] ? sectors_seen(&memory, &c->scratch, &ring, 1, eye) : (sector_list){0};
        for (size_t i = 0; i < all.count; i++) {
            const sector *s = &all.items[i];
            const segment ends = segment_between(s->nearest.a, s->nearest.b, NULL);
            if (s->shows_inside)
                *APPEND(&c->memory, c->wedges, c->wedge_count) = (wedge){
                    .sides = {{eye, s->ray}, {all.items[(i + 1) % all.count].ray, eye}, s->nearest},
                    .box = box_joined(box_of_segment(&ends), (nearlab_box){eye, eye})};
        }
        arena_release(&memory);
    }
}

/* A guard stands at each vertex of its feature that is equal to its own. Returns the position after
 * the feature's guards. */
static size_t post_guards(checker *c, const nearlab_polygons *feature, const nearlab_index *guards,
                          size_t first, size_t count, verdict *result) {
    const nearlab_ring *last = feature->rings + feature->ring_count - 1;
    const nearlab_index from = feature->rings->first;
    point_set vertices = {0};
    size_t most = 0, end = first;
    for (nearlab_index v = from; v < last->first + last->count; v++)
        *APPEND(&c->memory, vertices.points, vertices.count) = feature->vertices[v];
    for (const nearlab_ring *ring = feature->rings; ring <= last; ring++)
        most += ring->count / 3;
    const places all = places_of(&c->memory, &vertices);
    const nearlab_index *place_of = place_numbers(&c->memory, &all, vertices.count);
    for (; end < count && guards[end] - from < vertices.count &&
           (end == 0 || guards[end - 1] <= guards[end]);
         end++) {
        const place *here = &all.items[place_of[guards[end] - from]];
        for (nearlab_index m = here->first; m < here->first + here->count; m++)
            c->is_guard[from + all.members[m]] = true;
    }
    if (end - first > most)
        verdict_wrong(result, "feature %u has %zu guards, and a third of its vertices is %zu",
                      last->feature, end - first, most);
    return end;
}

static void check_triangles(checker *c, witness triangles, verdict *result) {
    const nearlab_polygons *all = c->polygons;
    size_t ring = 0;
    for (size_t i = 0; !result->wrong && i < triangles.count; i++) {
        const nearlab_triangle t = triangles.triangles[i];
        for (; t.a >= all->rings[ring].first + all->rings[ring].count; ring++) {
            c->wedges = NULL;
            c->wedge_count = 0;
        }
        if (c->is_guard[t.a] || c->is_guard[t.b] || c->is_guard[t.c])
            continue;
        const nearlab_polygons polygon = rings_from(all, ring, false);
        if (!c->wedges)
            list_wedges(c, &polygon);
        const nearlab_point *at = all->vertices;
        if (!is_seen(c, (const nearlab_point[]){at[t.a], at[t.b], at[t.c]}))
            verdict_wrong(result, "a part of the triangle of vertices %u, %u and %u has no guard",
                          t.a, t.b, t.c);
    }
}

verdict oracle_guards(const nearlab_polygons *polygons, witness triangles,
                      const nearlab_index *guards, size_t count) {
    verdict result = oracle_triangles(polygons, triangles);
    checker c = {.polygons = polygons};
    exact_init(&c.scratch);
    c.is_guard = arena_allocate(&c.memory, polygons->vertex_count, sizeof *c.is_guard);
    size_t end = 0;
    for (size_t first = 0; first < polygons->ring_count;) {
        const nearlab_polygons feature = rings_from(polygons, first, true);
        end = post_guards(&c, &feature, guards, end, count, &result);
        first += feature.ring_count;
    }
    if (end < count)
        verdict_wrong_row(&result, end, "guard %zu is out of order, or at no vertex of a polygon",
                          end);
    check_triangles(&c, triangles, &result);
    exact_clear(&c.scratch);
    arena_release(&c.memory);
    return result;
}
