#include "algos/mesh/patch.h"

bool nl_patchwork_init(nl_patchwork *work, nl_heap *heap, const nl_point *at, nl_index vertices) {
    const size_t faces = 2 * (size_t)vertices;
    *work = (nl_patchwork){.mesh.at = at, .side_room = faces + 2};
    work->mesh.leaving = nl_allocate(heap, vertices + 1, sizeof *work->mesh.leaving);
    work->mesh.faces = nl_allocate(heap, 2 * faces, sizeof *work->mesh.faces);
    work->marks = nl_allocate_zeroed(heap, 2 * faces, sizeof *work->marks);
    work->spare.items = nl_allocate(heap, 2 * faces, sizeof(nl_index));
    work->pending.items = nl_allocate(heap, 2 * faces, sizeof(nl_index));
    work->doomed.items = nl_allocate(heap, faces, sizeof(nl_index));
    work->sides = nl_allocate(heap, work->side_room, sizeof *work->sides);
    return work->mesh.leaving && work->mesh.faces && work->marks && work->spare.items &&
           work->pending.items && work->doomed.items && work->sides;
}

static void mark_one_side(nl_patchwork *work, nl_edge edge, unsigned mark, bool on) {
    uint8_t *marks = &work->marks[nl_face_of(edge)];
    *marks = (uint8_t)((*marks & ~(mark << edge % 4)) | (on ? mark << edge % 4 : 0));
}

void nl_set_mark(nl_patchwork *work, nl_edge edge, unsigned mark, bool on) {
    mark_one_side(work, edge, mark, on);
    mark_one_side(work, nl_twin(&work->mesh, edge), mark, on);
}

void nl_make_pending(nl_patchwork *work, nl_index face) {
    if (!(work->marks[face] & NL_PENDING))
        work->pending.items[work->pending.count++] = face;
    work->marks[face] |= NL_PENDING;
}

static void copy_from_twin(nl_patchwork *work, nl_edge edge) {
    mark_one_side(work, edge, NL_FIXED, nl_has_mark(work, nl_twin(&work->mesh, edge), NL_FIXED));
}

void nl_patch_flip(nl_patchwork *work, nl_edge edge) {
    const nl_edge diagonal = nl_next(nl_mesh_flip(&work->mesh, edge));
    const nl_edge halves[] = {diagonal, nl_twin(&work->mesh, diagonal)};
    for (int i = 0; i < 2; i++) {
        mark_one_side(work, halves[i], NL_FIXED, false);
        copy_from_twin(work, nl_next(halves[i]));
        copy_from_twin(work, nl_previous(halves[i]));
        nl_make_pending(work, nl_face_of(halves[i]));
    }
}

bool nl_doom(nl_patchwork *work, nl_edge edge) {
    const nl_index face = nl_face_of(edge);
    if (work->marks[face] & NL_DOOMED || nl_is_ghost(&work->mesh.faces[face]))
        return false;
    work->marks[face] |= NL_DOOMED;
    work->doomed.items[work->doomed.count++] = face;
    return true;
}

static void attach(nl_patchwork *work, nl_edge edge, nl_side side) {
    nl_join(&work->mesh, edge, side.is_new ? side.edge : nl_twin(&work->mesh, side.edge));
    copy_from_twin(work, edge);
}

nl_side nl_cut_ear(nl_patchwork *work, nl_side first, nl_side second, nl_index to) {
    const nl_index face =
        work->spare.count ? work->spare.items[--work->spare.count] : work->mesh.face_count++;
    const nl_edge edge = nl_mesh_set_face(&work->mesh, face, first.from, second.from, to);
    attach(work, edge, first);
    attach(work, edge + 1, second);
    nl_make_pending(work, face);
    return (nl_side){first.from, edge + 2, true};
}

nl_edge nl_close_hole(nl_patchwork *work, nl_side first, nl_side second) {
    attach(work, first.edge, second);
    while (work->doomed.count > 0) {
        const nl_index face = work->spare.items[work->spare.count++] =
            work->doomed.items[--work->doomed.count];
        work->mesh.faces[face] = (nl_face){0};
        work->marks[face] &= NL_PENDING;
    }
    return first.edge;
}

void nl_cancel_hole(nl_patchwork *work) {
    while (work->doomed.count > 0)
        work->marks[work->doomed.items[--work->doomed.count]] &= (uint8_t)~NL_DOOMED;
}
