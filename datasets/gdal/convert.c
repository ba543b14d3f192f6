#include "datasets/gdal/convert.h"

#include "datasets/gdal/layer.h"
#include "datasets/gdal/systems.h"

typedef struct conversion_job {
    const input *file;
    conversion_request asked;
    conversion made;
    char notes[1200]; /* on a line each */
} conversion_job;

bool gdal_recognises(span bytes) {
    return gdal_format_of(bytes) != OTHER_FORMAT;
}

static bool convert(const gdal_session *session, void *context) {
    conversion_job *job = context;
    gdal_layer layer = {.memory = session->memory,
                        .file = job->file,
                        .format = gdal_format_of(job->file->bytes),
                        .error = session->error,
                        .api = session->api,
                        .bad = &job->made.bad};
    if (!layer_open(&layer, job->asked.layer))
        return false;
    snprintf(job->notes, sizeof job->notes, "%s", words_join(layer.memory, &layer.notes, "\n"));
    job->made.is_table =
        job->asked.wants_table || layer.api.OGR_L_GetGeomType(layer.handle) == WKB_NONE;
    if (job->made.is_table)
        return layer_write_csv(&layer, session->stream);
    job->made.system = facts_of_system(&layer.api, layer.api.OGR_L_GetSpatialRef(layer.handle));
    job->made.system.has_no_default = true;
    return layer_write_geojson(&layer, session->stream);
}

bool gdal_convert(arena *memory, input *file, conversion_request asked, conversion *result,
                  program_error *error) {
    *result = (conversion){0};
    if (!gdal_recognises(file->bytes))
        return !asked.layer.name || asked.layer.is_optional ||
               refuse(error, "%s has no layers or sheets for --layer", file->name);
    conversion_job job = {.file = file,
                          .asked = asked,
                          .made = {.is_done = true, .bad.are_skipped = asked.skips_invalid}};
    const char *purpose =
        arena_format(memory, "%s, which is read", gdal_format_name(gdal_format_of(file->bytes)));
    if (!gdal_run(memory, (gdal_job){convert, &job, sizeof job, file->name, purpose}, &file->bytes,
                  error))
        return false;
    *result = job.made;
    for (span rest = span_of(job.notes); rest.length > 0;) {
        const span note = span_take(&rest, '\n');
        words_add(memory, &result->notes, arena_copy(memory, note.start, note.length));
    }
    return true;
}
