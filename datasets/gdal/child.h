/* GDAL runs in a child process that can open no socket. A damaged file may crash it, and its
 * hundred libraries never enter the process that is measured. */
#ifndef DATASETS_GDAL_CHILD_H
#define DATASETS_GDAL_CHILD_H

#include "datasets/gdal/api.h"
#include "datasets/io/input.h"

#include <stdio.h>

/* What a job finds in the child, which frees nothing. */
typedef struct gdal_session {
    arena *memory;
    gdal_api api;
    FILE *stream;
    program_error *error;
} gdal_session;

typedef struct gdal_job {
    bool (*run)(const gdal_session *session, void *context);
    void *context; /* what the child writes there comes back */
    size_t context_size;
    const char *file;    /* for messages */
    const char *purpose; /* such as "a Shapefile, which is read" */
} gdal_job;

/* `bytes` gets what the job has written to its stream. */
bool gdal_run(arena *memory, gdal_job job, span *bytes, program_error *error);

/* For a job: GDAL's first failure and first warning since they were forgotten. Empty without one.
 */
const char *gdal_failure(void);
const char *gdal_warning(void);
void gdal_forget_messages(void);

#define NEEDS_GDAL "%s is %s through GDAL; install the package gdal-bin"

#endif
