/* A picture of points and of an answer about them, for --plot. */
#ifndef HARNESS_DRAW_SKETCH_H
#define HARNESS_DRAW_SKETCH_H

#include "datasets/io/output.h"
#include "datasets/maps/map.h"
#include "harness/draw/sheet.h"

typedef enum sketch_style { SKETCH_LINES, SKETCH_BOLD, SKETCH_ARROWS, SKETCH_MARKS } sketch_style;

typedef struct sketch {
    arena memory;
    const point_set *set;
    const char *set_title;
    struct sketch_layer {
        sketch_style style;
        const char *title;
        nearlab_point *ends; /* two for each segment */
        size_t count;
    } * layers;
    size_t layer_count;
    bool zooms; /* to the last layer, if that takes only a small part of the picture */
} sketch;

/* Ends the program unless the name ends in .svg or .png and gnuplot is there. */
void sketch_require(const char *path);

sketch sketch_begin(const point_set *set);

/* Segments go into the latest layer. */
void sketch_layer(sketch *picture, sketch_style style, const char *title);
void sketch_segment(sketch *picture, nearlab_point from, nearlab_point to);
/* For a layer of marks. */
void sketch_mark(sketch *picture, nearlab_point at);

void sketch_line(sketch *picture, const nearlab_point *corners, size_t count);
void sketch_ring(sketch *picture, const nearlab_point *corners, size_t count);
void sketch_box(sketch *picture, nearlab_box box);
void sketch_circle(sketch *picture, nearlab_circle circle);
/* Its edges, as a layer, and in place of the points. */
void sketch_map(sketch *picture, const map *m, const char *title);

/* As one line of text, to be stored with results. False if the text is empty or not such. */
const char *sketch_encode(arena *memory, const sketch *picture);
bool sketch_decode(const char *text, sketch *picture);

/* Both draw the points on top, and free the sketch. */
sheet sketch_sheet(arena *memory, sketch *picture, const char *title);
void sketch_finish(sketch *picture, const char *title, const char *path);

#endif
