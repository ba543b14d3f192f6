/* GDAL gets the bytes in memory under a fixed name, and one driver. So it never sees a name that
 * could be a URL, nor a format that refers to other files. */
#include "datasets/gdal/layer.h"

#include "datasets/gdal/shapefile.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
    const char *name, *driver, *path;
} formats[] = {[SHAPEFILE] = {"a Shapefile", "ESRI Shapefile", "/vsimem/layer.shp"},
               [ZIPPED_SHAPEFILE] = {"a zipped Shapefile", "ESRI Shapefile", "/vsimem/layers.zip"},
               [GEOPACKAGE] = {"a GeoPackage", "GPKG", "/vsimem/layers.gpkg"},
               [FLATGEOBUF] = {"FlatGeobuf", "FlatGeobuf", "/vsimem/layer.fgb"},
               [WORKBOOK] = {"an Excel workbook", "XLSX", "/vsimem/sheets.xlsx"}};

static bool has_magic(span bytes, const char *magic, size_t length) {
    return bytes.length >= length && memcmp(bytes.start, magic, length) == 0;
}

gdal_format gdal_format_of(span bytes) {
    /* A zip archive holds its members' names as plain text. */
    if (has_magic(bytes, "PK\3\4", 4))
        return span_contains(bytes, "xl/workbook.xml")                        ? WORKBOOK
               : span_contains(bytes, ".shp") || span_contains(bytes, ".SHP") ? ZIPPED_SHAPEFILE
                                                                              : OTHER_FORMAT;
    return has_magic(bytes, "\0\0\x27\x0a", 4)         ? SHAPEFILE
           : has_magic(bytes, "SQLite format 3\0", 16) ? GEOPACKAGE
           : has_magic(bytes, "fgb\3fgb", 7)           ? FLATGEOBUF
                                                       : OTHER_FORMAT;
}

const char *gdal_format_name(gdal_format format) {
    return formats[format].name;
}

static bool refuse_file(const gdal_layer *layer, const char *cause) {
    return refuse(layer->error, "%s starts as %s, but cannot be read as that: %s",
                  layer->file->name, formats[layer->format].name, cause);
}

bool layer_is_sound(const gdal_layer *layer) {
    return !gdal_failure()[0] || refuse_file(layer, gdal_failure());
}

static void hand_over(const gdal_layer *layer, const char *path, span bytes) {
    layer->api.VSIFileFromMemBuffer(path, bytes.start, bytes.length, false);
}

/* A Shapefile has its index, attributes, projection and encoding in files beside it. */
static bool hand_over_sidecar(const gdal_layer *layer, const char *extension) {
    const char *name = layer->file->name, *dot = strrchr(base_name(name), '.');
    if (!dot)
        return false;
    char *path = arena_format(layer->memory, "%.*s.%s", (int)(dot - name), name, extension);
    if (access(path, F_OK) != 0)
        for (char *c = path + (dot - name); *c; c++)
            *c = (char)toupper((unsigned char)*c);
    input sidecar;
    if (!input_read(layer->memory, path, &sidecar, &(program_error){0}))
        return false;
    hand_over(layer, arena_format(layer->memory, "/vsimem/layer.%s", extension), sidecar.bytes);
    return true;
}

#define ARCHIVE "/vsizip//vsimem/layers.zip"

/* Those that hold Shapefiles, each empty or with its slash. */
static words folders_in_archive(const gdal_layer *layer) {
    words folders = {0};
    for (gdal_list name = layer->api.VSIReadDirRecursive(ARCHIVE); name && *name; name++)
        if (has_suffix(*name, ".shp") && !strstr(*name, "__MACOSX") && !strstr(*name, ".."))
            words_add(layer->memory, &folders,
                      arena_copy(layer->memory, *name, (size_t)(base_name(*name) - *name)));
    return folders;
}

static bool has_unsaved_changes(const gdal_layer *layer) {
    struct stat log;
    return layer->format == GEOPACKAGE &&
           stat(arena_format(layer->memory, "%s-wal", layer->file->name), &log) == 0 &&
           log.st_size > 0;
}

static void hand_over_files(const gdal_layer *layer) {
    /* The reader of delimited text finds a sheet's header, and gets each number's stored digits. */
    static const char *const settings[][2] = {{"OGR_XLSX_HEADERS", "DISABLE"},
                                              {"OGR_XLSX_FIELD_TYPES", "STRING"},
                                              {"SHAPE_RESTORE_SHX", "NO"}};
    static const char *const sidecars[] = {"shx", "dbf", "prj", "cpg"};
    const gdal_api *api = &layer->api;
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        api->CPLSetConfigOption(settings[i][0], settings[i][1]);
    hand_over(layer, formats[layer->format].path, layer->file->bytes);
    for (size_t i = 0; i < COUNT_OF(sidecars) && layer->format == SHAPEFILE; i++)
        if (!hand_over_sidecar(layer, sidecars[i]) && i == 0)
            api->CPLSetConfigOption("SHAPE_RESTORE_SHX", "YES");
}

/* The lists go by layer. A path is a name after its folder in the archive. */
typedef struct layer_list {
    gdal_handle *handles;
    words names, paths;
} layer_list;

static bool add_layers(const gdal_layer *layer, const char *folder, layer_list *all) {
    const gdal_api *api = &layer->api;
    const char *path = layer->format == ZIPPED_SHAPEFILE
                           ? arena_format(layer->memory, ARCHIVE "/%s", folder)
                           : formats[layer->format].path;
    gdal_handle dataset =
        api->GDALOpenEx(path, GDAL_OPEN_VECTOR | GDAL_OPEN_VERBOSE,
                        (const char *[]){formats[layer->format].driver, NULL}, NULL, NULL);
    if (!dataset)
        return layer_is_sound(layer) && refuse_file(layer, "it is damaged");
    gdal_forget_messages(); /* such as a file that GDAL looked for and can do without */
    for (int i = 0; i < api->GDALDatasetGetLayerCount(dataset); i++) {
        gdal_handle handle = api->GDALDatasetGetLayer(dataset, i);
        all->handles = arena_extend(layer->memory, all->handles, all->names.count, sizeof handle);
        all->handles[all->names.count] = handle;
        *APPEND(layer->memory, all->names.items, all->names.count) = api->OGR_L_GetName(handle);
        *APPEND(layer->memory, all->paths.items, all->paths.count) =
            arena_format(layer->memory, "%s%s", folder, api->OGR_L_GetName(handle));
    }
    return true;
}

/* Where two have one name, all go by their paths. */
static words shown_names(const layer_list *all) {
    for (size_t i = 0; i < all->names.count; i++)
        if (words_find(&all->names, all->names.items[i]) < i)
            return all->paths;
    return all->names;
}

/* Layers with geometry come before tables, and empty ones last. */
static int promise_of(const gdal_api *api, gdal_handle layer) {
    return api->OGR_L_GetFeatureCount(layer, true) == 0 ? 0
           : api->OGR_L_GetGeomType(layer) == WKB_NONE  ? 1
                                                        : 2;
}

/* The count if several are as likely. */
static size_t likeliest_layer(const gdal_api *api, const gdal_handle *handles, size_t count) {
    size_t found = count;
    for (int i = 0, best = -1; i < (int)count; i++) {
        const int promise = promise_of(api, handles[i]);
        found = promise > best ? (size_t)i : promise == best ? count : found;
        best = promise > best ? promise : best;
    }
    return found;
}

static size_t layer_called(const words *names, const char *name) {
    uint64_t number;
    const size_t named = words_find_any_case(names, name);
    return named == names->count && parse_whole(span_of(name), &number) && number - 1 < names->count
               ? number - 1
               : named;
}

static bool choose_layer(gdal_layer *layer, const layer_list *all, layer_choice choice) {
    const gdal_api *api = &layer->api;
    const char *file = layer->file->name, *noun = layer->format == WORKBOOK ? "sheet" : "layer";
    const bool is_path = choice.name && words_find(&all->paths, choice.name) < all->paths.count;
    words names = is_path ? all->paths : shown_names(all);
    if (names.count == 0)
        return layer_is_sound(layer) && refuse(layer->error, "%s has no %s with data", file, noun);
    /* A file that is one layer lends it its name. */
    if (layer->format == SHAPEFILE || layer->format == FLATGEOBUF) {
        const char *name = base_name(file);
        if (layer->format == SHAPEFILE || (choice.name && layer_called(&names, choice.name) == 1))
            names.items[0] = arena_copy(layer->memory, name, strcspn(name, "."));
    }
    const char *list = words_join(layer->memory, &names, ", ");
    const bool is_given = choice.name && !(choice.is_optional && names.count == 1);
    const size_t chosen = is_given           ? layer_called(&names, choice.name)
                          : names.count == 1 ? 0
                                             : likeliest_layer(api, all->handles, names.count);
    if (chosen == names.count && is_given)
        return refuse(layer->error, "%s has no %s '%s', only: %.600s", file, noun, choice.name,
                      list);
    if (chosen == names.count)
        return refuse(layer->error, "%s has %zu %ss; choose one with --layer: %.600s", file,
                      names.count, noun, list);
    if (!is_given && names.count > 1)
        words_add(layer->memory, &layer->notes,
                  arena_format(layer->memory,
                               "the %s '%.60s' is read; --layer chooses among: %.600s", noun,
                               names.items[chosen], list));
    layer->handle = all->handles[chosen];
    if (layer->format == ZIPPED_SHAPEFILE)
        return shapefile_check_records(
            layer, arena_format(layer->memory, ARCHIVE "/%s", all->paths.items[chosen]));
    return layer->format != SHAPEFILE || shapefile_check_records(layer, "/vsimem/layer");
}

bool layer_open(gdal_layer *layer, layer_choice choice) {
    if (has_unsaved_changes(layer))
        return refuse(
            layer->error,
            "%s has changes that are still in its -wal file; close the program that has it open",
            layer->file->name);
    hand_over_files(layer);
    words folders = layer->format == ZIPPED_SHAPEFILE ? folders_in_archive(layer) : (words){0};
    if (folders.count == 0)
        words_add(layer->memory, &folders, "");
    layer_list all = {0};
    for (size_t i = 0; i < folders.count; i++)
        if (!add_layers(layer, folders.items[i], &all))
            return false;
    return choose_layer(layer, &all, choice);
}
