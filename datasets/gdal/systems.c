#include "datasets/gdal/systems.h"

#include "datasets/gdal/child.h"

#include <math.h>

#define EARTH_RADIUS_METRES 6371000

static const char *code_of(arena *memory, const gdal_api *api, gdal_handle system) {
    const char *authority = api->OSRGetAuthorityName(system, NULL);
    const char *code = api->OSRGetAuthorityCode(system, NULL);
    return authority && code ? arena_format(memory, "%s:%s", authority, code) : NULL;
}

crs_facts facts_of_system(const gdal_api *api, gdal_handle system) {
    if (!system || !api->OSRIsGeographic(system))
        return (crs_facts){.kind =
                               system && api->OSRIsProjected(system) ? CRS_PROJECTED : CRS_UNKNOWN};
    arena memory = {0};
    const char *code = code_of(&memory, api, system);
    const crs_facts facts = {.kind = CRS_GEOGRAPHIC,
                             .half_turn =
                                 round(1e6 * M_PI / api->OSRGetAngularUnits(system, NULL)) / 1e6,
                             .is_wgs84 = code && is_same(code, WGS84_CODE)};
    arena_release(&memory);
    return facts;
}

typedef struct comparison_job {
    const crs *systems[2];
    nearlab_box where;
    crs_comparison found;
} comparison_job;

/* With x east and y north, as all files have it. Null if GDAL does not know it. */
static gdal_handle system_of(const gdal_api *api, const crs *declared) {
    gdal_handle system = api->OSRNewSpatialReference(NULL);
    const char *definition = crs_definition(declared);
    if (!system || !definition || api->OSRSetFromUserInput(system, definition) != 0)
        return NULL;
    if (api->OSRSetAxisMappingStrategy)
        api->OSRSetAxisMappingStrategy(system, AXES_AS_IN_GIS);
    return system;
}

/* At this confidence, a match differs from the system in no more than its name. */
static const char *find_code(arena *memory, const gdal_api *api, gdal_handle system) {
    enum { EQUIVALENT = 70 };
    int count = 0, *confidences = NULL;
    const char *own = code_of(memory, api, system);
    const gdal_handle *matches = !own && api->OSRFindMatches
                                     ? api->OSRFindMatches(system, NULL, &count, &confidences)
                                     : NULL;
    return matches && count > 0 && confidences[0] >= EQUIVALENT ? code_of(memory, api, matches[0])
                                                                : own;
}

/* At the corners of the box and the middles between them. */
static double greatest_shift(const gdal_api *api, const gdal_handle systems[2], nearlab_box box) {
    gdal_handle transformation = api->OCTNewCoordinateTransformation(systems[1], systems[0]);
    double greatest = 0;
    for (int column = 0; column < 3; column++) {
        for (int row = 0; row < 3; row++) {
            const nearlab_point given = {(box.low.x * (2 - column) + box.high.x * column) / 2,
                                         (box.low.y * (2 - row) + box.high.y * row) / 2};
            nearlab_point moved = given;
            if (!transformation || !api->OCTTransform(transformation, 1, &moved.x, &moved.y, NULL))
                return (double)NAN;
            greatest = fmax(greatest, hypot(moved.x - given.x, moved.y - given.y));
        }
    }
    return greatest * (api->OSRIsGeographic(systems[0])
                           ? EARTH_RADIUS_METRES * api->OSRGetAngularUnits(systems[0], NULL)
                           : api->OSRGetLinearUnits(systems[0], NULL));
}

static bool compare(const gdal_session *session, void *context) {
    comparison_job *job = context;
    const gdal_api *api = &session->api;
    crs_comparison *found = &job->found;
    gdal_handle systems[2];
    for (int i = 0; i < 2; i++) {
        systems[i] = system_of(api, job->systems[i]);
        const char *code = systems[i] ? find_code(session->memory, api, systems[i]) : NULL;
        found->facts[i] = facts_of_system(api, systems[i]);
        snprintf(found->codes[i], sizeof found->codes[i], "%s", code ? code : "");
    }
    if (!systems[0] || !systems[1])
        return true;
    found->are_same = api->OSRIsSame(systems[0], systems[1]) ||
                      (found->codes[0][0] && is_same(found->codes[0], found->codes[1]));
    found->metres = found->are_same ? 0 : greatest_shift(api, systems, job->where);
    return true;
}

bool gdal_compare_systems(const crs *first, const crs *second, nearlab_box where,
                          crs_comparison *result) {
    arena memory = {0};
    comparison_job job = {.systems = {first, second}, .where = where, .found.metres = (double)NAN};
    span nothing;
    program_error ignored;
    const bool is_done =
        gdal_run(&memory, (gdal_job){compare, &job, sizeof job, "", ""}, &nothing, &ignored);
    arena_release(&memory);
    *result = job.found;
    return is_done;
}
