#include "datasets/gdal/api.h"

#include "datasets/io/text.h"

#include <dlfcn.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool find_function(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address;
}

static bool load_file(const char *path, gdal_api *api) {
    void *library = dlopen(path, RTLD_LAZY);
    bool is_whole = library;
#define FIND(result, name, parameters)                                                             \
    is_whole = is_whole && find_function(library, #name, &api->name);
    GDAL_FUNCTIONS(FIND)
#undef FIND
#define TRY(result, name, parameters) find_function(library, #name, &api->name);
    if (is_whole) {
        LATER_GDAL_FUNCTIONS(TRY)
    }
#undef TRY
    return is_whole;
}

/* Each release of GDAL has a library of another name, so it is looked for beside its programs. */
static bool load_beside(arena *memory, const char *program, gdal_api *api) {
    char *real = access(program, X_OK) == 0 ? realpath(program, NULL) : NULL;
    if (!real)
        return false;
    const char *pattern = arena_format(memory, "%.*s../{lib,lib64,lib/*-linux-*}/libgdal.so*",
                                       (int)(base_name(real) - real), real);
    free(real);
    glob_t found = {0};
    bool is_loaded = false;
    glob(pattern, GLOB_BRACE, NULL, &found);
    for (size_t i = found.gl_pathc; i-- > 0 && !is_loaded;)
        is_loaded = !api || load_file(found.gl_pathv[i], api);
    globfree(&found);
    return is_loaded;
}

/* With a null `api`, it only looks. */
bool gdal_load(arena *memory, gdal_api *api) {
    const char *path = getenv("PATH");
    for (span rest = span_of(path ? path : ""); rest.length > 0;) {
        const span folder = span_take(&rest, ':');
        if (span_starts_with(folder, "/") &&
            load_beside(memory,
                        arena_format(memory, "%.*s/ogrinfo", (int)folder.length, folder.start),
                        api))
            return true;
    }
    return false;
}

bool gdal_is_installed(arena *memory) {
    return gdal_load(memory, NULL);
}
