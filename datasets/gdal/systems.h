/* What GDAL knows of coordinate systems. */
#ifndef DATASETS_GDAL_SYSTEMS_H
#define DATASETS_GDAL_SYSTEMS_H

#include "datasets/gdal/api.h"
#include "datasets/io/crs.h"

/* For a job. The system may be null. */
crs_facts facts_of_system(const gdal_api *api, gdal_handle system);

typedef struct crs_comparison {
    crs_facts facts[2];
    char codes[2][32]; /* those that GDAL has found for them, or empty */
    bool are_same;
    double
        metres; /* how far off the second's coordinates are in the first; NaN if it cannot tell */
} crs_comparison;

/* Both have names, and the box is in the second. False if GDAL is not installed. */
bool gdal_compare_systems(const crs *first, const crs *second, nearlab_box where,
                          crs_comparison *result);

#endif
