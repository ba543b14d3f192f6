/* The part of GDAL's C interface that is used here. It is loaded at run time, so that the build
 * needs nothing of GDAL. These declarations hold from its version 2.2 on. */
#ifndef DATASETS_GDAL_API_H
#define DATASETS_GDAL_API_H

#include "datasets/io/arena.h"

#include <stdint.h>

typedef void *gdal_handle;
typedef const char *const *gdal_list; /* it ends in a null */
typedef void gdal_error_handler(int severity, int number, const char *message);

enum { GDAL_OPEN_VECTOR = 0x04, GDAL_OPEN_VERBOSE = 0x40, GDAL_WARNING = 2, GDAL_FAILURE = 3 };
enum { WKB_LITTLE_ENDIAN = 1, WKB_NONE = 100, AXES_AS_IN_GIS = 0 };
enum {
    FIELD_INTEGER = 0,
    FIELD_REAL = 2,
    FIELD_DATE = 9,
    FIELD_DATE_TIME = 11,
    FIELD_INTEGER64 = 12,
    SUBTYPE_BOOLEAN = 1
};

#define GDAL_FUNCTIONS(F)                                                                          \
    F(void, GDALAllRegister, (void))                                                               \
    F(void, CPLSetConfigOption, (const char *, const char *))                                      \
    F(gdal_error_handler *, CPLSetErrorHandler, (gdal_error_handler *))                            \
    F(gdal_handle, VSIFileFromMemBuffer, (const char *, const void *, uint64_t, int))              \
    F(gdal_list, VSIReadDirRecursive, (const char *))                                              \
    F(gdal_handle, GDALOpenEx, (const char *, unsigned, gdal_list, gdal_list, gdal_list))          \
    F(int, GDALDatasetGetLayerCount, (gdal_handle))                                                \
    F(gdal_handle, GDALDatasetGetLayer, (gdal_handle, int))                                        \
    F(const char *, OGR_L_GetName, (gdal_handle))                                                  \
    F(unsigned, OGR_L_GetGeomType, (gdal_handle))                                                  \
    F(int64_t, OGR_L_GetFeatureCount, (gdal_handle, int))                                          \
    F(void, OGR_L_ResetReading, (gdal_handle))                                                     \
    F(gdal_handle, OGR_L_GetNextFeature, (gdal_handle))                                            \
    F(gdal_handle, OGR_L_GetLayerDefn, (gdal_handle))                                              \
    F(const char *, OGR_L_GetFIDColumn, (gdal_handle))                                             \
    F(gdal_handle, OGR_L_GetSpatialRef, (gdal_handle))                                             \
    F(const char *, OSRGetAuthorityName, (gdal_handle, const char *))                              \
    F(const char *, OSRGetAuthorityCode, (gdal_handle, const char *))                              \
    F(int, OSRExportToWkt, (gdal_handle, char **))                                                 \
    F(int, OGR_FD_GetFieldCount, (gdal_handle))                                                    \
    F(gdal_handle, OGR_FD_GetFieldDefn, (gdal_handle, int))                                        \
    F(const char *, OGR_Fld_GetNameRef, (gdal_handle))                                             \
    F(int, OGR_Fld_GetType, (gdal_handle))                                                         \
    F(int, OGR_Fld_GetSubType, (gdal_handle))                                                      \
    F(int64_t, OGR_F_GetFID, (gdal_handle))                                                        \
    F(int, OGR_F_IsFieldSetAndNotNull, (gdal_handle, int))                                         \
    F(const char *, OGR_F_GetFieldAsString, (gdal_handle, int))                                    \
    F(double, OGR_F_GetFieldAsDouble, (gdal_handle, int))                                          \
    F(gdal_handle, OGR_F_GetGeometryRef, (gdal_handle))                                            \
    F(void, OGR_F_Destroy, (gdal_handle))                                                          \
    F(int, OGR_G_WkbSize, (gdal_handle))                                                           \
    F(int, OGR_G_ExportToIsoWkb, (gdal_handle, int, char *))                                       \
    F(int, VSIIngestFile, (gdal_handle, const char *, unsigned char **, uint64_t *, int64_t))      \
    F(void *, VSIGetMemFileBuffer, (const char *, uint64_t *, int))                                \
    F(gdal_handle, GDALVectorTranslateOptionsNew, (gdal_list, gdal_handle))                        \
    F(gdal_handle, GDALVectorTranslate,                                                            \
      (const char *, gdal_handle, int, gdal_handle *, gdal_handle, int *))                         \
    F(void, GDALClose, (gdal_handle))                                                              \
    F(gdal_handle, OSRNewSpatialReference, (const char *))                                         \
    F(int, OSRSetFromUserInput, (gdal_handle, const char *))                                       \
    F(int, OSRIsSame, (gdal_handle, gdal_handle))                                                  \
    F(int, OSRIsGeographic, (gdal_handle))                                                         \
    F(int, OSRIsProjected, (gdal_handle))                                                          \
    F(double, OSRGetAngularUnits, (gdal_handle, char **))                                          \
    F(double, OSRGetLinearUnits, (gdal_handle, char **))                                           \
    F(gdal_handle, OCTNewCoordinateTransformation, (gdal_handle, gdal_handle))                     \
    F(int, OCTTransform, (gdal_handle, int, double *, double *, double *))

/* These came with later versions, and may be null. */
#define LATER_GDAL_FUNCTIONS(F)                                                                    \
    F(gdal_handle *, OSRFindMatches, (gdal_handle, gdal_list, int *, int **))                      \
    F(void, OSRSetAxisMappingStrategy, (gdal_handle, int))

typedef struct gdal_api {
#define MEMBER(result, name, parameters) result(*name) parameters; /* NOLINT: these are types */
    GDAL_FUNCTIONS(MEMBER)
    LATER_GDAL_FUNCTIONS(MEMBER)
#undef MEMBER
} gdal_api;

/* Loads the library that belongs to the `ogrinfo` on the PATH. False if there is none. */
bool gdal_load(arena *memory, gdal_api *api);
/* Whether there is one, without loading it. */
bool gdal_is_installed(arena *memory);

#endif
