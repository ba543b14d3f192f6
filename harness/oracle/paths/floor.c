#include "harness/oracle/paths/floor.h"

#include "harness/oracle/rough.h"

#include <stdlib.h>

enum { FEWEST_RAYS_AT_PINCH = 4 };

static nearlab_index *shells_of(arena *memory, const nearlab_polygons *polygons) {
    nearlab_index *shells = arena_allocate(memory, polygons->ring_count, sizeof *shells);
    for (nearlab_index r = 0; r < polygons->ring_count; r++)
        shells[r] = polygons->rings[r].is_hole ? shells[r - 1] : r;
    return shells;
}

/* The first ring of the floor's polygon, or SIZE_MAX. */
static size_t choose_polygon(walked_floor *f, const path_claim *claim) {
    const nearlab_polygons *all = &claim->floor.polygons;
    area_index area = area_index_of(&f->memory, &f->scratch, all, shells_of(&f->memory, all));
    bool *holds_goal = arena_allocate(&f->memory, all->ring_count, sizeof *holds_goal);
    area_index_find_at(&area, claim->goal);
    for (size_t i = 0; i < area.found_count; i++)
        holds_goal[area.found[i].first_ring] = true;
    area_index_find_at(&area, claim->start);
    size_t first[2] = {SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < area.found_count; i++) {
        const size_t ring = area.found[i].first_ring;
        first[holds_goal[ring]] = ring < first[holds_goal[ring]] ? ring : first[holds_goal[ring]];
    }
    return first[first[true] != SIZE_MAX];
}

void floor_init(walked_floor *f, const path_claim *claim) {
    const nearlab_floor *given = &claim->floor;
    *f = (walked_floor){0};
    exact_init(&f->scratch);
    const size_t first_ring = choose_polygon(f, claim);
    f->is_inside = first_ring != SIZE_MAX;
    f->rings = f->is_inside ? rings_from(&given->polygons, first_ring, false) : given->polygons;
    f->shell_of = shells_of(&f->memory, &f->rings);
    f->is_held = arena_allocate(&f->memory, f->rings.ring_count, sizeof *f->is_held);
    f->area = area_index_of(&f->memory, &f->scratch, &f->rings, f->shell_of);
    f->obstacles = edges_of(&f->memory, &f->rings);
    const size_t edge_count = f->obstacles.count;
    for (const nearlab_pair *wall = given->walls; wall < given->walls + given->wall_count; wall++)
        add_edge(&f->memory, &f->obstacles, f->rings.vertices[wall->a], f->rings.vertices[wall->b],
                 NULL);
    f->wall_count = f->obstacles.count - edge_count;
    segment_tree_build(&f->memory, &f->obstacles);
}

void floor_clear(walked_floor *f) {
    exact_clear(&f->scratch);
    arena_release(&f->memory);
}

map_segments obstacles_of(arena *memory, const path_claim *claim) {
    const nearlab_floor *given = &claim->floor;
    walked_floor f;
    floor_init(&f, claim);
    map_segments all = {.points = points_allocate(memory, f.rings.vertex_count, 2)};
    for (size_t v = 0; v < f.rings.vertex_count; v++)
        all.points.points[v] = f.rings.vertices[v];
    for (const nearlab_ring *ring = f.rings.rings; ring < f.rings.rings + f.rings.ring_count;
         ring++)
        for (nearlab_index i = 0; i < ring->count; i++)
            *APPEND(memory, all.pairs, all.count) =
                (nearlab_pair){ring->first + i, ring->first + (i + 1) % ring->count};
    for (size_t i = 0; i < given->wall_count; i++)
        *APPEND(memory, all.pairs, all.count) = given->walls[i];
    floor_clear(&f);
    return all;
}

/* The obstacles at a point. Each has that as its `a`. */
typedef struct spoke_list {
    walked_floor *floor;
    arena *memory;
    nearlab_point at;
    segment *items;
    size_t count;
} spoke_list;

static void add_spokes(void *context, const segment *s) {
    spoke_list *list = context;
    if (!is_on_segment(&list->floor->scratch, list->at, s))
        return;
    for (int end = 0; end < 2; end++)
        if (compare_by_xy(end ? s->b : s->a, list->at) != 0)
            *APPEND(list->memory, list->items, list->count) =
                (segment){list->at, end ? s->b : s->a, s->owner};
}

static int compare_directions(walked_floor *f, nearlab_point centre, nearlab_point a,
                              nearlab_point b) {
    const bool a_is_left = compare_by_xy(a, centre) < 0, b_is_left = compare_by_xy(b, centre) < 0;
    return a_is_left != b_is_left ? a_is_left - b_is_left
                                  : -quick_orient(&f->scratch, centre, a, b);
}

static int compare_spokes(const void *left, const void *right, void *floor) {
    const segment *s = left, *t = right;
    return compare_directions(floor, s->a, s->b, t->b);
}

/* The rays start from straight down, where the index knows which polygons hold the floor. Each edge
 * then changes its own polygon's mind. */
static void find_floor(walked_floor *f, const spoke_list *spokes, junction *j) {
    j->is_floor = arena_allocate(spokes->memory, j->sector_count, sizeof *j->is_floor);
    area_index_find_at(&f->area, j->at);
    long holders = 0;
    for (const part_state *part = f->area.found; part < f->area.found + f->area.found_count;
         part++) {
        f->is_held[part->first_ring] = part->holds_below;
        holders += part->holds_below;
    }
    j->is_floor[0] = (holders > 0) == f->is_inside;
    for (size_t i = 0, ray = 0; i < spokes->count; i++) {
        const nearlab_ring *ring = spokes->items[i].owner;
        ray += i > 0 && compare_spokes(&spokes->items[i - 1], &spokes->items[i], f) != 0;
        if (ring) {
            bool *is_held = &f->is_held[f->shell_of[ring - f->rings.rings]];
            *is_held = !*is_held;
            holders += *is_held ? 1 : -1;
        }
        j->is_floor[ray] = (holders > 0) == f->is_inside;
    }
    for (size_t i = 0; i < f->area.found_count; i++)
        f->is_held[f->area.found[i].first_ring] = false;
}

junction junction_at(walked_floor *f, arena *memory, nearlab_point at, bool finds_floor) {
    spoke_list spokes = {f, memory, at};
    segment_tree_visit_closely(&f->obstacles, &f->scratch, (nearlab_box){at, at}, add_spokes,
                               &spokes);
    if (spokes.count > 0)
        qsort_r(spokes.items, spokes.count, sizeof *spokes.items, compare_spokes, f);
    junction j = {.at = at, .is_pinch = true};
    for (size_t i = 0; i < spokes.count; i++) {
        if (i == 0 || compare_spokes(&spokes.items[i - 1], &spokes.items[i], f) != 0)
            *APPEND(memory, j.rays, j.ray_count) = spokes.items[i].b;
        j.is_pinch &= spokes.items[i].owner != NULL;
    }
    j.sector_count = j.ray_count ? j.ray_count : 1;
    j.is_pinch &= j.ray_count >= FEWEST_RAYS_AT_PINCH;
    if (finds_floor || j.is_pinch)
        find_floor(f, &spokes, &j);
    return j;
}

sector_pair sectors_toward(walked_floor *f, const junction *j, nearlab_point p) {
    size_t before = 0;
    for (size_t left = j->ray_count; left > 0; left /= 2)
        before +=
            compare_directions(f, j->at, j->rays[before + left / 2], p) < 0 ? (left + 1) / 2 : 0;
    const size_t right = (before + j->sector_count - 1) % j->sector_count;
    const bool is_along =
        before < j->ray_count && compare_directions(f, j->at, j->rays[before], p) == 0;
    return (sector_pair){right, is_along ? before : right};
}

bool is_wide_sector(walked_floor *f, const junction *j, size_t sector) {
    return j->ray_count < 2 || quick_orient(&f->scratch, j->at, j->rays[sector],
                                            j->rays[(sector + 1) % j->ray_count]) <= 0;
}

/* What lies inside a step. */
typedef struct met_on_step {
    nearlab_point *vertices;
    segment *crossed;
    size_t vertex_count, crossed_count;
} met_on_step;

typedef struct step {
    walked_floor *floor;
    arena *memory;
    segment line;
    met_on_step *met; /* null if nothing may be met */
} step;

static bool is_stopped_by(const step *s, const segment *obstacle) {
    exact *x = &s->floor->scratch;
    const nearlab_point ends[] = {obstacle->a, obstacle->b};
    int sides[2];
    for (int i = 0; i < 2; i++) {
        sides[i] = quick_orient(x, s->line.a, s->line.b, ends[i]);
        if (sides[i] != 0 || compare_by_xy(s->line.a, ends[i]) >= 0 ||
            compare_by_xy(ends[i], s->line.b) >= 0)
            continue;
        if (!s->met)
            return true;
        *APPEND(s->memory, s->met->vertices, s->met->vertex_count) = ends[i];
    }
    const bool crosses =
        sides[0] * sides[1] < 0 && quick_orient(x, ends[0], ends[1], s->line.a) *
                                           quick_orient(x, ends[0], ends[1], s->line.b) <
                                       0;
    if (crosses && s->met)
        *APPEND(s->memory, s->met->crossed, s->met->crossed_count) = *obstacle;
    return crosses && !s->met;
}

/* Whether all the node's ends are strictly on one side of the step's line. */
static bool is_aside(const step *s, subtree node) {
    const nearlab_box *ends = subtree_end_boxes(&s->floor->obstacles, node);
    const bool rises = s->line.a.y < s->line.b.y;
    for (int side = -1; side <= 1; side += 2) {
        bool is_clear = true;
        for (const nearlab_box *box = ends; is_clear && box < ends + 2; box++)
            is_clear = quick_orient(&s->floor->scratch, s->line.a, s->line.b,
                                    (nearlab_point){rises == (side > 0) ? box->high.x : box->low.x,
                                                    side > 0 ? box->low.y : box->high.y}) == side;
        if (is_clear)
            return true;
    }
    return false;
}

static bool is_stopped_in(const step *s, subtree node) {
    if (node.count == 0 ||
        !boxes_meet(subtree_box(&s->floor->obstacles, node), box_of_segment(&s->line)) ||
        is_aside(s, node))
        return false;
    if (!subtree_is_leaf(node))
        return is_stopped_in(s, subtree_half(node, false)) ||
               is_stopped_in(s, subtree_half(node, true));
    for (const segment *obstacle = node.items; obstacle < node.items + node.count; obstacle++) {
        if (is_stopped_by(s, obstacle)) {
            s->floor->blocker = obstacle;
            return true;
        }
    }
    return false;
}

bool is_open_step(walked_floor *f, nearlab_point from, nearlab_point to) {
    const step s = {.floor = f, .line = segment_between(from, to, NULL)};
    return !(f->blocker && is_stopped_by(&s, f->blocker)) &&
           !is_stopped_in(&s, subtree_of_all(&f->obstacles));
}

static int compare_points(const void *left, const void *right) {
    return compare_by_xy(*(const nearlab_point *)left, *(const nearlab_point *)right);
}

/* The walker is in the marked sectors of `here`, and afterwards in those of the next junction.
 * False if it is in none. */
static bool move_on(walked_floor *f, arena *memory, junction *here, bool **is_in,
                    nearlab_point to) {
    if (compare_by_xy(here->at, to) == 0)
        return true;
    const junction next = junction_at(f, memory, to, false);
    const sector_pair leaving = sectors_toward(f, here, to),
                      arriving = sectors_toward(f, &next, here->at);
    const bool is_left = (*is_in)[leaving.left], is_right = (*is_in)[leaving.right];
    *is_in =
        next.is_pinch ? next.is_floor : arena_allocate(memory, next.sector_count, sizeof **is_in);
    (*is_in)[arriving.right] |= is_left;
    (*is_in)[arriving.left] |= is_right;
    *here = next;
    return is_left || is_right;
}

/* Where a step crosses an obstacle at the vertex of another, the junction there decides. The
 * vertices are sorted. */
static bool crosses_only_at_vertices(walked_floor *f, const met_on_step *met) {
    for (const segment *s = met->crossed; s < met->crossed + met->crossed_count; s++) {
        const int first_side = quick_orient(&f->scratch, s->a, s->b, met->vertices[0]);
        size_t before = 0;
        for (size_t left = met->vertex_count; left > 0; left /= 2)
            before += quick_orient(&f->scratch, s->a, s->b, met->vertices[before + left / 2]) ==
                              first_side
                          ? (left + 1) / 2
                          : 0;
        if (quick_orient(&f->scratch, s->a, s->b, met->vertices[before]) != 0)
            return false;
    }
    return true;
}

bool can_follow(walked_floor *f, const nearlab_point *corners, size_t count, nearlab_point *stop) {
    arena memory = {0};
    junction here = junction_at(f, &memory, corners[0], true);
    bool *is_in = here.is_floor, is_free = true;
    for (size_t i = 1; is_free && i < count; i++) {
        met_on_step met = {0};
        *stop = here.at;
        is_stopped_in(&(step){f, &memory, segment_between(corners[i - 1], corners[i], NULL), &met},
                      subtree_of_all(&f->obstacles));
        for (size_t end = i - 1; end <= i; end++)
            *APPEND(&memory, met.vertices, met.vertex_count) = corners[end];
        qsort(met.vertices, met.vertex_count, sizeof *met.vertices, compare_points);
        is_free = crosses_only_at_vertices(f, &met);
        const bool is_backward = compare_by_xy(corners[i], corners[i - 1]) < 0;
        for (size_t k = 0; is_free && k < met.vertex_count; k++) {
            *stop = here.at;
            is_free = move_on(f, &memory, &here, &is_in,
                              met.vertices[is_backward ? met.vertex_count - 1 - k : k]);
        }
    }
    arena_release(&memory);
    return is_free;
}

bool is_simple_floor(walked_floor *f) {
    bool is_simple =
        f->is_inside && f->rings.ring_count == 1 && f->wall_count == 0 && f->obstacles.count > 2;
    for (size_t i = 0; is_simple && i < f->obstacles.count; i++) {
        const segment edge = f->obstacles.items[i];
        arena memory = {0};
        is_simple = is_open_step(f, edge.a, edge.b) &&
                    junction_at(f, &memory, edge.a, false).ray_count == 2 &&
                    junction_at(f, &memory, edge.b, false).ray_count == 2;
        arena_release(&memory);
    }
    return is_simple;
}

/* It goes straight on, or round a reflex vertex whose two edges lie within the turn. */
bool is_taut(walked_floor *f, nearlab_point a, nearlab_point b, nearlab_point c) {
    const int turn = quick_orient(&f->scratch, a, b, c);
    if (turn == 0)
        return compare_by_xy(a, b) * compare_by_xy(b, c) > 0;
    arena memory = {0};
    const junction j = junction_at(f, &memory, b, true);
    bool is_held = j.ray_count == 2 && is_wide_sector(f, &j, j.is_floor[1]);
    for (size_t i = 0; is_held && i < j.ray_count; i++)
        is_held = quick_orient(&f->scratch, a, b, j.rays[i]) != -turn &&
                  quick_orient(&f->scratch, b, c, j.rays[i]) != -turn;
    arena_release(&memory);
    return is_held;
}
