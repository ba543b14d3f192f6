#include "algos/delaunay/mesh.h"

bool nl_mesh_init(nl_mesh *mesh, nl_memory *memory, const nl_point *at, nl_index vertices) {
    *mesh = (nl_mesh){.at = at};
    mesh->leaving = nl_allocate(memory, vertices + 1, sizeof *mesh->leaving);
    mesh->faces = nl_allocate(memory, 2 * (size_t)vertices, sizeof *mesh->faces);
    return mesh->leaving && mesh->faces;
}

void nl_mesh_finish(nl_mesh *mesh, nl_index face_count) {
    mesh->face_count = face_count;
    for (nl_index face = 0; face < face_count; face++)
        for (nl_index i = 0; i < 3; i++)
            mesh->leaving[mesh->faces[face].corner[i]] = nl_first_edge(face) + i;
}

static bool has_twin(const nl_mesh *mesh, nl_edge edge) {
    const nl_edge twin = nl_twin(mesh, edge);
    return nl_face_of(twin) < mesh->face_count && nl_twin(mesh, twin) == edge &&
           nl_origin(mesh, twin) == nl_target(mesh, edge) &&
           nl_origin(mesh, edge) != nl_target(mesh, edge);
}

bool nl_mesh_is_closed(const nl_mesh *mesh) {
    for (nl_index face = 0; face < mesh->face_count; face++) {
        const nl_index *corner = mesh->faces[face].corner;
        const bool is_in_use = (corner[0] | corner[1] | corner[2]) != NL_INFINITE;
        for (nl_index i = 0; is_in_use && i < 3; i++)
            if (!has_twin(mesh, nl_first_edge(face) + i))
                return false;
    }
    return true;
}

bool nl_mesh_is_valid(const nl_mesh *mesh) {
    for (const nl_face *f = mesh->faces; f < mesh->faces + mesh->face_count; f++)
        if (!nl_is_ghost(f) && nearlab_orient(mesh->at[f->corner[0]], mesh->at[f->corner[1]],
                                              mesh->at[f->corner[2]]) <= 0)
            return false;
    return nl_mesh_is_closed(mesh);
}

nl_edge nl_mesh_set_face(nl_mesh *mesh, nl_index face, nl_index a, nl_index b, nl_index c) {
    const nl_edge ab = nl_first_edge(face);
    mesh->faces[face].corner[0] = a;
    mesh->faces[face].corner[1] = b;
    mesh->faces[face].corner[2] = c;
    mesh->leaving[a] = ab;
    mesh->leaving[b] = ab + 1;
    mesh->leaving[c] = ab + 2;
    return ab;
}

/* A triangle glued to its mirror image, which the vertex at infinity then splits. */
void nl_mesh_start(nl_mesh *mesh, nl_index a, nl_index b, nl_index c) {
    NL_ASSERT(a != b && b != c && c != a);
    const nl_edge ab = nl_mesh_set_face(mesh, 0, a, b, c), ba = nl_mesh_set_face(mesh, 1, b, a, c);
    nl_join(mesh, ab, ba);
    nl_join(mesh, ab + 1, ba + 2);
    nl_join(mesh, ab + 2, ba + 1);
    mesh->face_count = 2;
    nl_mesh_split(mesh, ba, NL_INFINITE);
}

nl_edge nl_mesh_split(nl_mesh *mesh, nl_edge edge, nl_index p) {
    NL_ASSERT(nl_face_of(edge) < mesh->face_count);
    const nl_face old = mesh->faces[nl_face_of(edge)];
    const nl_index a = old.corner[0], b = old.corner[1], c = old.corner[2];
    const nl_edge ab = nl_mesh_set_face(mesh, nl_face_of(edge), a, b, p);
    const nl_edge bc = nl_mesh_set_face(mesh, mesh->face_count++, b, c, p);
    const nl_edge ca = nl_mesh_set_face(mesh, mesh->face_count++, c, a, p);
    nl_join(mesh, bc, old.twin[1]);
    nl_join(mesh, ca, old.twin[2]);
    nl_join(mesh, ab + 1, bc + 2);
    nl_join(mesh, bc + 1, ca + 2);
    nl_join(mesh, ca + 1, ab + 2);
    return ab;
}

nl_edge nl_mesh_flip(nl_mesh *mesh, nl_edge ab) {
    NL_ASSERT(nl_twin(mesh, nl_twin(mesh, ab)) == ab);
    const nl_edge ba = nl_twin(mesh, ab);
    const nl_index a = nl_origin(mesh, ab), b = nl_origin(mesh, ba);
    const nl_index p = nl_apex(mesh, ab), d = nl_apex(mesh, ba);
    const nl_edge pb = nl_twin(mesh, nl_next(ab)), ap = nl_twin(mesh, nl_previous(ab));
    const nl_edge da = nl_twin(mesh, nl_next(ba)), bd = nl_twin(mesh, nl_previous(ba));
    const nl_edge ad = nl_mesh_set_face(mesh, nl_face_of(ab), a, d, p);
    const nl_edge db = nl_mesh_set_face(mesh, nl_face_of(ba), d, b, p);
    nl_join(mesh, ad, da);
    nl_join(mesh, ad + 1, db + 2);
    nl_join(mesh, ad + 2, ap);
    nl_join(mesh, db, bd);
    nl_join(mesh, db + 1, pb);
    return ad;
}

void nl_mesh_contract(nl_mesh *mesh, nl_edge vw) {
    NL_ASSERT(has_twin(mesh, vw) && nl_apex(mesh, vw) != nl_apex(mesh, nl_twin(mesh, vw)));
    const nl_edge sides[] = {vw, nl_twin(mesh, vw)};
    const nl_index w = nl_target(mesh, vw);
    for (nl_edge edge = nl_around(mesh, vw); edge != vw; edge = nl_around(mesh, edge))
        mesh->faces[nl_face_of(edge)].corner[edge % 4] = w;
    for (int i = 0; i < 2; i++) {
        const nl_edge from_apex = nl_twin(mesh, nl_next(sides[i]));
        const nl_edge to_apex = nl_twin(mesh, nl_previous(sides[i]));
        nl_join(mesh, from_apex, to_apex);
        mesh->leaving[nl_apex(mesh, sides[i])] = from_apex;
        mesh->leaving[w] = to_apex;
        mesh->faces[nl_face_of(sides[i])] = (nl_face){0};
    }
}
