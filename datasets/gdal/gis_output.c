/* GDAL writes to its own files in memory, which are read again to count their features. Only then
 * do their bytes go to the real ones. */
#include "datasets/gdal/gis_output.h"

#include "datasets/gdal/child.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#define SOURCE_PATH "/vsimem/source."
#define TARGET_PATH "/vsimem/target."

enum { MOST_FILES = 8, MOST_SHEET_ROWS = 1048575 };

typedef struct gis_format {
    const char *name, *driver;
    const char *extensions[MOST_FILES + 1]; /* of the named file, and then of its companions */
    const char *option[2];
} gis_format;

/* FlatGeobuf's index would reorder the features. A Shapefile's old indexes would mislead. */
static const gis_format formats[] = {
    {"a GeoPackage", "GPKG", {"gpkg"}, {"-lco", "GEOMETRY_NAME=geom"}},
    {"a Shapefile",
     "ESRI Shapefile",
     {"shp", "shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx"},
     {"-lco", "ENCODING=UTF-8"}},
    {"FlatGeobuf", "FlatGeobuf", {"fgb"}, {"-lco", "SPATIAL_INDEX=NO"}},
    {"an Excel workbook", "XLSX", {"xlsx"}, {"-nlt", "NONE"}}};

static const gis_format *format_of(const char *name) {
    const char *dot = name ? strrchr(base_name(name), '.') : NULL;
    for (size_t i = 0; dot && i < COUNT_OF(formats); i++)
        if (span_is(span_of(dot + 1), formats[i].extensions[0]))
            return &formats[i];
    return NULL;
}

bool is_workbook_name(const char *name) {
    return name && has_suffix(name, ".xlsx");
}

bool is_gis_name(const char *name) {
    return format_of(name) && !is_workbook_name(name);
}

bool takes_geojson(const char *name) {
    return format_of(name) || (name && (has_suffix(name, ".geojson") || has_suffix(name, ".json")));
}

static const char *purpose_of(arena *memory, const char *name) {
    return arena_format(memory, "%s, which is written", format_of(name)->name);
}

void gis_output_require(const char *name) {
    arena memory = {0};
    if (format_of(name) && !gdal_is_installed(&memory))
        die(EXIT_CANNOT_FINISH, NEEDS_GDAL, name, purpose_of(&memory, name));
    arena_release(&memory);
}

typedef struct gis_output {
    output file;
    const char *definition; /* of the coordinate system */
    char *text;
    size_t length;
    char warning[400];
    uint64_t sizes[MOST_FILES]; /* 0 for a file that GDAL has not made */
} gis_output;

/* The file's own, as far as every format takes it. */
static const char *layer_name(arena *memory, const char *path) {
    const char *file = base_name(path);
    const span stem = {file, strcspn(file, ".")};
    const bool needs_prefix = !isalpha((unsigned char)file[0]) || span_starts_with(stem, "gpkg") ||
                              span_starts_with(stem, "sqlite");
    char *name = arena_format(memory, "%s%.*s", needs_prefix ? "layer_" : "",
                              stem.length < 24 ? (int)stem.length : 24, stem.start);
    for (char *c = name; *c; c++)
        *c = (char)(isalnum((unsigned char)*c) ? *c : '_');
    return name;
}

/* Texts stay texts, though they look like dates. */
static gdal_handle open_source(const gdal_api *api, const gis_output *own) {
    const bool is_geojson = strchr("{[\x1e", *span_trimmed((span){own->text, own->length}).start);
    const char *path = is_geojson ? SOURCE_PATH "json" : SOURCE_PATH "csv";
    api->CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
    api->CPLSetConfigOption("OGR_GEOJSON_DATE_AS_STRING", "YES");
    api->VSIFileFromMemBuffer(path, own->text, own->length, false);
    return is_geojson ? api->GDALOpenEx(path, GDAL_OPEN_VECTOR | GDAL_OPEN_VERBOSE,
                                        (const char *[]){"GeoJSON", "GeoJSONSeq", NULL}, NULL, NULL)
                      : api->GDALOpenEx(path, GDAL_OPEN_VECTOR | GDAL_OPEN_VERBOSE,
                                        (const char *[]){"CSV", NULL},
                                        (const char *[]){"AUTODETECT_TYPE=YES", NULL}, NULL);
}

static int64_t count_features(const gdal_api *api, gdal_handle dataset) {
    gdal_handle layer = dataset ? api->GDALDatasetGetLayer(dataset, 0) : NULL;
    int64_t count = 0;
    if (layer)
        api->OGR_L_ResetReading(layer);
    for (gdal_handle feature; layer && (feature = api->OGR_L_GetNextFeature(layer)); count++)
        api->OGR_F_Destroy(feature);
    return count;
}

/* False if GDAL has failed. */
static bool translate(const gdal_session *session, const gis_output *own, gdal_handle source,
                      const char *target) {
    const gdal_api *api = &session->api;
    const gis_format *format = format_of(own->file.name);
    const char *const arguments[] = {"-f",
                                     format->driver,
                                     "-nln",
                                     layer_name(session->memory, own->file.name),
                                     "-a_srs",
                                     own->definition,
                                     "-unsetFid",
                                     format->option[0],
                                     format->option[1],
                                     NULL};
    gdal_handle options = api->GDALVectorTranslateOptionsNew(arguments, NULL);
    gdal_handle made =
        options ? api->GDALVectorTranslate(target, NULL, 1, &source, options, NULL) : NULL;
    if (made)
        api->GDALClose(made);
    return made && !gdal_failure()[0];
}

static bool convert(const gdal_session *session, void *context) {
    gis_output *own = context;
    const gdal_api *api = &session->api;
    const char *name = own->file.name;
    const gis_format *format = format_of(name);
    const char *target = arena_format(session->memory, TARGET_PATH "%s", format->extensions[0]);
    gdal_handle source = open_source(api, own);
    const int64_t count = count_features(api, source);
    if (is_workbook_name(name) && count > MOST_SHEET_ROWS)
        return refuse(session->error, "%s: a sheet cannot hold %" PRId64 " rows", name, count);
    gdal_forget_messages();
    if (!source || !translate(session, own, source, target))
        return refuse(session->error, "%s: GDAL cannot write this answer as %s: %s", name,
                      format->name, gdal_failure());
    snprintf(own->warning, sizeof own->warning, "%s", gdal_warning());
    const int64_t kept =
        count_features(api, api->GDALOpenEx(target, GDAL_OPEN_VECTOR,
                                            (const char *[]){format->driver, NULL}, NULL, NULL));
    if (kept < count)
        return refuse(session->error,
                      "%s: %s would keep only %" PRId64 " of the %" PRId64
                      " rows, as some have no geometry; a .gpkg file keeps all",
                      name, format->name, kept, count);
    for (size_t i = 0; format->extensions[i]; i++) {
        const char *path = arena_format(session->memory, TARGET_PATH "%s", format->extensions[i]);
        const void *bytes = api->VSIGetMemFileBuffer(path, &own->sizes[i], false);
        if (bytes)
            fwrite(bytes, 1, own->sizes[i], session->stream);
    }
    return true;
}

static const char *path_with(arena *memory, const char *name, const char *extension) {
    const char *dot = strrchr(name, '.');
    char *path = arena_format(memory, "%.*s.%s", (int)(dot - name), name, extension);
    for (char *c = path + (dot - name); isupper((unsigned char)dot[1]) && *c; c++)
        *c = (char)toupper((unsigned char)*c);
    return path;
}

/* All are whole before the first is moved into place, and the named one is the last. */
static void write_files(arena *memory, const gis_output *own, span bytes) {
    const gis_format *format = format_of(own->file.name);
    output *files[MOST_FILES] = {NULL};
    const char *paths[MOST_FILES];
    size_t count = 0;
    for (; format->extensions[count]; count++) {
        paths[count] =
            count ? path_with(memory, own->file.name, format->extensions[count]) : own->file.name;
        if (own->sizes[count] == 0)
            continue;
        files[count] = output_open(paths[count]);
        fwrite(bytes.start, 1, own->sizes[count], files[count]->stream);
        flush_or_die(files[count]->stream, paths[count]);
        bytes = span_after(bytes, own->sizes[count]);
    }
    for (size_t i = count; i-- > 0;) {
        if (files[i])
            output_close(files[i]);
        else
            unlink(paths[i]);
    }
}

static void convert_and_close(output *file) {
    gis_output *own = (gis_output *)file;
    arena memory = {0};
    span bytes;
    program_error error;
    if (fclose(file->stream) != 0)
        die_of_memory();
    if (!gdal_run(
            &memory,
            (gdal_job){convert, own, sizeof *own, file->name, purpose_of(&memory, file->name)},
            &bytes, &error))
        die_of(&error);
    if (own->sizes[0] == 0)
        die(EXIT_BAD_INPUT, "%s: GDAL writes no such file for an answer without rows", file->name);
    write_files(&memory, own, bytes);
    if (own->warning[0])
        tell("%s: warning: %s", file->name, own->warning);
    arena_release(&memory);
    free(own->text);
    free(own);
}

/* Left to itself, GDAL takes all GeoJSON for WGS 84, and a GeoPackage without a system for
 * geographic. */
static const char *definition_for(const char *name, const crs *system) {
    if (system->name && !crs_definition(system) && !is_workbook_name(name))
        die(EXIT_BAD_INPUT,
            "%s cannot have the coordinate system '%.100s', which is neither a code nor WKT", name,
            system->name);
    const bool is_wgs84 = system->facts.kind == CRS_GEOGRAPHIC && !system->facts.has_no_default;
    return is_workbook_name(name)      ? "NONE"
           : system->name              ? crs_definition(system)
           : is_wgs84                  ? WGS84_CODE
           : has_suffix(name, ".gpkg") ? "LOCAL_CS[\"Undefined Cartesian SRS\"]"
                                       : "NONE";
}

output *gis_output_open(const char *name, const crs *system) {
    if (!format_of(name))
        return output_open(name);
    const char *definition = definition_for(name, system);
    gis_output *own = calloc(1, sizeof *own);
    FILE *stream = own ? open_memstream(&own->text, &own->length) : NULL;
    if (!stream)
        die_of_memory();
    own->file = (output){.stream = stream, .name = name, .close = convert_and_close};
    own->definition = definition;
    return &own->file;
}
