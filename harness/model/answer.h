/* An answer is a table. Its rows are structs of the task's choice, often the library's own, and the
 * task's columns say what they hold. */
#ifndef HARNESS_MODEL_ANSWER_H
#define HARNESS_MODEL_ANSWER_H

#include "harness/model/problem.h"
#include "harness/oracle/oracle.h"

typedef enum column_type {
    /* These hold a nearlab_index. The first three count within the column's `input`. */
    COLUMN_POINT,
    COLUMN_SEGMENT,
    COLUMN_FEATURE,
    COLUMN_COUNT,
    COLUMN_CHOICE,
    /* These are only shown: the feature of the vertex, the segment or the nearlab_site at the
     * column's offset. */
    COLUMN_FEATURE_OF_VERTEX,
    COLUMN_FEATURE_OF_SEGMENT,
    COLUMN_FEATURE_OF_SITE,
    COLUMN_SIGN,     /* an int */
    COLUMN_REAL,     /* a double */
    COLUMN_DISTANCE, /* between the points of the first two columns; it is in `distances` */
    COLUMN_MEASURE   /* only shown, and only if the task's `present` has filled measures[offset] */
} column_type;

typedef struct answer_column {
    const char *name; /* null past the last */
    column_type type;
    size_t offset;       /* within a row */
    int input;           /* the position of the input that it refers to */
    const char *choices; /* between commas */
    const char *id_name; /* of the column of its ids, if that is not NAME_id */
    bool is_row_number;  /* row i is that of the input's point i, so it is not stored */
    bool is_optional;    /* others may leave it out; a choice is then the first */
    bool may_be_empty;
    bool is_geometry; /* in GeoJSON it is a vertex, or a coordinate, and no property */
    bool lists_all;   /* a point that has no row is shown with empty cells */
    const task_setting
        *only_with; /* if not null, `lists_all` or a feature's column waits for this */
} answer_column;

typedef enum answer_form {
    FORM_TABLE,    /* CSV */
    FORM_FEATURES, /* GeoJSON, with a feature for each row */
    FORM_KEYS,     /* one row, as CSV with the columns key and value */
    FORM_SUBMAP    /* the input's map without the vertices whose row is 0 */
} answer_form;

/* What a table is in GeoJSON if its rows are the corners of one figure. */
typedef enum answer_cycle { NO_CYCLE, CYCLE_OF_POLYGON, CYCLE_OF_LINE } answer_cycle;

enum { MOST_COLUMNS = 8, MOST_MEASURES = 3 };

typedef struct answer_type {
    answer_form form;
    size_t row_size;
    answer_column columns[MOST_COLUMNS];
    bool has_shapes; /* each row starts with a shape_place */
    bool has_lines;  /* and that is one line, as a ring that is not closed */
    answer_cycle cycle;
    bool is_surface;       /* its triangles are in space */
    size_t sorted_columns; /* the rows ascend by so many of the first columns */
    const char *row_noun;  /* null for "row" */
    /* How many rows `solve` finds room for. Null is one for each point that the first column can
     * name. */
    size_t (*room)(const problem *question);
    bool grows; /* beyond that room, by answer_append */
} answer_type;

/* A row's polygons, among the answer's rings. A ring of one or two vertices is a point or a line.
 */
typedef struct shape_place {
    nearlab_index first_ring, ring_count;
} shape_place;

typedef struct answer {
    arena *memory;
    const answer_type *type;
    void *rows;
    size_t count, capacity;
    double *distances;               /* by row; may be null */
    double *measures[MOST_MEASURES]; /* likewise */
    nearlab_point *vertices;
    nearlab_ring *rings;
    size_t vertex_count, vertex_capacity, ring_count, ring_capacity;

    bool is_foreign;   /* it is not nearlab's, so it may have any valid form */
    bool is_ranked;    /* whoever gave it vouches that each list of neighbours is nearest first */
    bool is_from_file; /* it is as the command prints it, after the task's `present` */
    bool is_shown;     /* a command is going to print it, so `solve` may warn the user */
    bool is_shown_as_table; /* and so without any geometry */
    verdict form;           /* what reading and arranging it have found */
    size_t *origins;        /* by row, its position as given; null if no row has moved */

    /* If not null, it takes the rows so far, which are then forgotten. */
    void (*drain)(void *context, const struct answer *reply);
    void *drain_context;
} answer;

/* The pages of its rows are touched, so that no timing pays for them. */
answer answer_with_room(arena *memory, const answer_type *type, size_t room, bool with_distances);
/* Leaves it without rows, and all indexes in its room NEARLAB_NONE. */
void answer_erase(answer *reply);

static inline void *answer_row(const answer *reply, size_t row) {
    return (char *)reply->rows + row * reply->type->row_size;
}

/* Returns the first of the new rows. They are zeros if `rows` is null. */
void *answer_append(answer *reply, const void *rows, size_t count);
/* Lets the answer drain, once it has rows enough to write them on all threads. */
void answer_offer(answer *reply);

void answer_reserve_vertices(answer *reply, size_t more);
/* Gives an empty answer with room for them so many rows. Row i has the vertices from starts[i] up
 * to starts[i + 1] as its ring. */
void answer_take_rings(answer *reply, const uint32_t *starts, size_t count);
shape_place answer_add_shape(answer *reply, const nearlab_polygons *polygons);
shape_place answer_add_line(answer *reply, const nearlab_point *corners, size_t count);
/* Its rings count from the answer's first vertex. */
nearlab_polygons answer_shape(const answer *reply, size_t row);

/* Row i becomes the one at order[i]. If that moves any, the verdict gets the note. */
void answer_reorder(answer *reply, const size_t *order, const char *note);
typedef int row_comparison(const void *left, const void *right, void *context);
/* Equal rows keep their order. */
void answer_sort(answer *reply, row_comparison *compare, void *context, const char *note);
#define OTHER_ORDER "its rows are in another order"

size_t column_count(const answer_type *type);
/* 0 unless it is a table whose rows are triangles or tetrahedra. */
size_t corners_per_row(const answer_type *type);
/* Null if there is none. */
const answer_column *column_of_type(const answer_type *type, column_type wanted);

#endif
