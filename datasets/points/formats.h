/* The formats that points are read from. read.c lists them. */
#ifndef DATASETS_POINTS_FORMATS_H
#define DATASETS_POINTS_FORMATS_H

#include "datasets/points/collector.h"

typedef struct point_format {
    const char *name;
    const char *other_names; /* between spaces; all names also serve as extensions */
    bool has_lines, has_columns, has_ids;
    bool is_planar;
    bool is_binary;           /* or may be */
    bool goes_by_its_content; /* so its names are no extensions */
    bool (*recognises)(const input *file, const read_options *options); /* may be null */
    bool (*read)(collector *into);
} point_format;

extern const point_format delimited_format, json_format, node_format, npy_format, pbbs_format,
    ply_format, poly_format, qhull_format, tsplib_format, xyz_format;

#endif
