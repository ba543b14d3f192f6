#include "algos/spatial/turned_boxes.h"

#include "predicates/filters/scale.h"

void nl_number_cells(const nl_cell_tree *tree) {
    nl_index number = 0;
    for (const nl_cell_block *block = tree->blocks; block < tree->blocks + tree->block_count;
         block++)
        for (nl_cell *cell = block->cells; cell < block->cells + block->count; cell++)
            cell->mark = number++;
}

static nl_turned_box box_along(nl_point from, nl_point to, const nl_point *offsets,
                               nl_index count) {
    const nl_point chord = {to.x - from.x, to.y - from.y};
    const double length = sqrt(squared_estimate(from, to));
    nl_turned_box box = {.direction =
                             is_moderate(length) ? scaled_by(chord, 1 / length) : (nl_point){1, 0}};
    const nl_point first = nl_turned(box.direction, offsets[0]);
    box.ranges = (nl_box){first, first};
    for (nl_index i = 1; i < count; i++)
        box.ranges = nl_box_with(box.ranges, nl_turned(box.direction, offsets[i]));
    return box;
}

static double area_of(nl_box box) {
    return (box.high.x - box.low.x) * (box.high.y - box.low.y);
}

/* Along the chord between the ends of the points in x or in y, whichever gives the smaller box. */
static nl_turned_box box_around(const nl_point *offsets, nl_index count) {
    nl_index left = 0, right = 0, bottom = 0, top = 0;
    double extent = 0;
    for (nl_index i = 0; i < count; i++) {
        left = offsets[i].x < offsets[left].x ? i : left;
        right = offsets[i].x > offsets[right].x ? i : right;
        bottom = offsets[i].y < offsets[bottom].y ? i : bottom;
        top = offsets[i].y > offsets[top].y ? i : top;
        extent = nl_max(extent, fabs(offsets[i].x) + fabs(offsets[i].y));
    }
    const nl_turned_box across = box_along(offsets[left], offsets[right], offsets, count),
                        upward = box_along(offsets[bottom], offsets[top], offsets, count);
    nl_turned_box box = area_of(across.ranges) <= area_of(upward.ranges) ? across : upward;
    box.ranges = nl_box_widened(box.ranges, NL_TURNED_MARGIN * extent);
    return box;
}

static nl_point offset_of(nl_point p, nl_point origin) {
    return (nl_point){p.x - origin.x, p.y - origin.y};
}

/* An inner cell's box holds the corners of its halves' boxes. */
static nl_turned_box turn_box(const nl_cell_tree *tree, const nl_turned_box *boxes,
                              const nl_cell *cell) {
    nl_point offsets[NL_LEAF_SIZE] = {{0, 0}};
    const nl_index count = cell->children ? 8 : nl_eligible_count(cell);
    for (nl_index i = 0; !cell->children && i < count; i++)
        offsets[i] = offset_of(tree->at[cell->first + i], cell->box.low);
    for (int i = 0; cell->children && i < 8; i++) {
        const nl_cell *half = &cell->children[i / 4];
        const nl_turned_box *box = &boxes[half->mark];
        const nl_point origin = offset_of(half->box.low, cell->box.low),
                       corner = nl_turned((nl_point){box->direction.x, -box->direction.y},
                                          nl_box_corner(box->ranges, i % 4));
        offsets[i] = (nl_point){origin.x + corner.x, origin.y + corner.y};
    }
    return box_around(offsets, count);
}

/* Each cell comes after both its halves. */
nl_turned_box *nl_turn_boxes(nl_memory *memory, const nl_cell_tree *tree) {
    size_t count = 0;
    for (size_t i = 0; i < tree->block_count; i++)
        count += tree->blocks[i].count;
    nl_turned_box *boxes = nl_allocate(memory, count, sizeof *boxes);
    for (const nl_cell *cell = tree->root; boxes;) {
        while (cell->children)
            cell = cell->children;
        boxes[cell->mark] = turn_box(tree, boxes, cell);
        for (; cell->parent && cell != cell->parent->children; cell = cell->parent)
            boxes[cell->parent->mark] = turn_box(tree, boxes, cell->parent);
        if (!cell->parent)
            break;
        cell++;
    }
    return boxes;
}
