#include "algos/space/delaunay/tetrahedra.h"

/* A table by both ends serves a cavity with at most so many vertices. */
enum { FEW_VERTICES = 64, TETRAHEDRA_PER_VERTEX = 7, MOST_TETRAHEDRA = 1 << 30 };

static bool reserve(nl_tetrahedra *mesh, size_t more) {
    const size_t wanted = mesh->count + more;
    if (NL_LIKELY(wanted <= mesh->capacity))
        return true;
    const size_t capacity = wanted + (mesh->count ? wanted / 2 : 0);
    mesh->capacity = capacity < MOST_TETRAHEDRA ? capacity : MOST_TETRAHEDRA;
    nl_tetrahedron *larger =
        wanted <= mesh->capacity ? nl_allocate(mesh->memory, mesh->capacity, sizeof *larger) : NULL;
    if (larger && mesh->count > 0)
        memcpy(larger, mesh->items, mesh->count * sizeof *larger);
    nl_free(mesh->memory, mesh->items);
    mesh->items = larger;
    return larger;
}

/* Makes `cavity` one tetrahedron for each wall. */
static bool find_places(nl_tetrahedra *mesh) {
    nl_index_list *places = &mesh->cavity, *unused = &mesh->unused;
    while (places->count > mesh->walls.count) {
        const nl_index spare = places->items[--places->count];
        mesh->items[spare] = (nl_tetrahedron){0};
        NL_PUSH(mesh->memory, *unused, spare);
    }
    if (!reserve(mesh, mesh->walls.count - places->count))
        return false;
    while (places->count < mesh->walls.count && !places->out_of_memory) {
        const nl_index place =
            unused->count ? unused->items[--unused->count] : (nl_index)mesh->count++;
        NL_PUSH(mesh->memory, *places, place);
    }
    return !places->out_of_memory && !unused->out_of_memory;
}

/* Their marks count up from the result's `first`. */
static nl_range number_vertices(nl_tetrahedra *mesh) {
    if (mesh->next_mark > UINT32_MAX - mesh->vertex_count - 1) {
        for (nl_index vertex = 0; vertex <= mesh->vertex_count; vertex++)
            mesh->vertices[vertex].mark = 0;
        mesh->next_mark = 1;
    }
    const nl_index first = mesh->next_mark;
    nl_index next = first;
    for (const nl_wall *wall = mesh->walls.items, *end = wall + mesh->walls.count; wall < end;
         wall++) {
#pragma GCC unroll 3
        for (int k = 0; k < 3; k++) {
            nl_index *mark = &mesh->vertices[wall->corner[k]].mark;
            const bool is_new = *mark < first;
            *mark = is_new ? next : *mark;
            next += is_new;
        }
    }
    mesh->next_mark = next;
    return (nl_range){first, next};
}

/* Where the face on each directed edge of the walls is noted. Without keys, the edge's place
 * follows from the marks of its ends; with them, it is hashed. */
typedef struct edge_table {
    nl_facet *faces;
    uint64_t *keys;
    size_t size;
    const nl_vertex *vertices;
    nl_index first_mark;
} edge_table;

NL_INLINE nl_facet *face_on(edge_table table, nl_index from, nl_index to) {
    if (!table.keys)
        return &table.faces[(table.vertices[from].mark - table.first_mark) * FEW_VERTICES +
                            (table.vertices[to].mark - table.first_mark)];
    const uint64_t key = (uint64_t)from << 32 | to;
    size_t place = (key * UINT64_C(0x9e3779b97f4a7c15) >> 32) * table.size >> 32;
    while (table.keys[place] != key && table.keys[place] != 0)
        place = place + 1 < table.size ? place + 1 : 0;
    table.keys[place] = key;
    return &table.faces[place];
}

/* The face opposite a wall's corner k holds the wall's edge from the next corner to the last. */
NL_INLINE void join_new_faces(const nl_tetrahedra *mesh, edge_table table, nl_index vertex) {
    const nl_wall *walls = mesh->walls.items;
    const nl_index *places = mesh->cavity.items;
    const size_t count = mesh->walls.count;
    nl_tetrahedron *items = mesh->items;
    for (size_t i = 0; i < count; i++) {
        const nl_wall wall = walls[i];
        nl_facet *faces[] = {face_on(table, wall.corner[1], wall.corner[2]),
                             face_on(table, wall.corner[2], wall.corner[0]),
                             face_on(table, wall.corner[0], wall.corner[1])};
        const nl_facet first = 4 * places[i];
#pragma GCC unroll 3
        for (nl_facet k = 0; k < 3; k++)
            *faces[k] = first + k;
        items[wall.outside / 4].twin[wall.outside % 4] = first + 3;
    }
    for (size_t i = 0; i < count; i++) {
        const nl_index *corner = walls[i].corner;
        items[places[i]] = (nl_tetrahedron){
            {corner[0], corner[1], corner[2], vertex},
            {*face_on(table, corner[2], corner[1]), *face_on(table, corner[0], corner[2]),
             *face_on(table, corner[1], corner[0]), walls[i].outside}};
    }
}

static bool join_by_hashing(const nl_tetrahedra *mesh, nl_index vertex) {
    edge_table table = {.size = 8 * mesh->walls.count};
    table.keys =
        nl_allocate_zeroed(mesh->memory, table.size, sizeof *table.keys + sizeof *table.faces);
    if (!table.keys)
        return false;
    table.faces = (nl_facet *)(table.keys + table.size);
    join_new_faces(mesh, table, vertex);
    nl_free(mesh->memory, table.keys);
    return true;
}

static bool are_twins_mutual(const nl_tetrahedra *mesh) {
    for (size_t i = 0; i < mesh->cavity.count; i++) {
        for (nl_facet k = 0; k < 4; k++) {
            const nl_facet twin = mesh->items[mesh->cavity.items[i]].twin[k];
            if (mesh->items[twin / 4].twin[twin % 4] != 4 * mesh->cavity.items[i] + k)
                return false;
        }
    }
    return true;
}

static bool are_walls_outermost(const nl_tetrahedra *mesh) {
    bool are_sound = true;
    for (size_t i = 0; i < mesh->walls.count; i++)
        are_sound &= !(mesh->items[mesh->walls.items[i].outside / 4].corner[3] & NL_IN_CAVITY);
    return are_sound;
}

/* The walls of a ball obey Euler's formula. */
nearlab_status nl_fill_cavity(nl_tetrahedra *mesh, nl_index vertex, bool is_exact) {
    if (mesh->walls.out_of_memory || mesh->cavity.out_of_memory)
        return NEARLAB_NO_MEMORY;
    const nl_range marks = number_vertices(mesh);
    const size_t vertices = marks.end - marks.first;
    if (2 * vertices != mesh->walls.count + 4 || (!is_exact && !are_walls_outermost(mesh)))
        return NEARLAB_INCONSISTENT;
    if (!find_places(mesh))
        return NEARLAB_NO_MEMORY;
    if (NL_LIKELY(vertices <= FEW_VERTICES))
        join_new_faces(mesh,
                       (edge_table){.faces = mesh->by_edge,
                                    .vertices = mesh->vertices,
                                    .first_mark = (nl_index)marks.first},
                       vertex);
    else if (!join_by_hashing(mesh, vertex))
        return NEARLAB_NO_MEMORY;
    return is_exact || are_twins_mutual(mesh) ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

/* The ghosts fill the cavity that is all the space outside. */
bool nl_tetrahedra_start(nl_tetrahedra *mesh, const nl_index corners[4]) {
    mesh->next_mark = 1;
    mesh->by_edge = nl_allocate_zeroed(mesh->memory, (size_t)FEW_VERTICES * FEW_VERTICES,
                                       sizeof *mesh->by_edge);
    if (!mesh->by_edge || !reserve(mesh, TETRAHEDRA_PER_VERTEX * (size_t)mesh->vertex_count))
        return false;
    mesh->items[0] = (nl_tetrahedron){{corners[0], corners[1], corners[2], corners[3]}};
    mesh->count = 1;
    for (unsigned i = 0; i < 4; i++)
        NL_PUSH(mesh->memory, mesh->walls,
                (nl_wall){{corners[nl_face_corner(i, 1)], corners[nl_face_corner(i, 0)],
                           corners[nl_face_corner(i, 2)]},
                          i});
    return nl_fill_cavity(mesh, NL_INFINITE, true) == NEARLAB_OK;
}
