#include "datasets/gdal/shapefile.h"

#include <inttypes.h>

static uint64_t little_endian(const unsigned char *bytes, size_t count) {
    uint64_t value = 0;
    for (size_t i = count; i-- > 0;)
        value = value << 8 | bytes[i];
    return value;
}

/* As many as its header gives, but no more than are there. */
static uint64_t count_records(const unsigned char *table, uint64_t size) {
    enum { COUNT_AT = 4, HEADER_SIZE_AT = 8, RECORD_SIZE_AT = 10, LEAST_HEADER = 32 };
    if (size < LEAST_HEADER)
        return 0;
    const uint64_t promised = little_endian(table + COUNT_AT, 4);
    const uint64_t header = little_endian(table + HEADER_SIZE_AT, 2);
    const uint64_t record = little_endian(table + RECORD_SIZE_AT, 2);
    const uint64_t there = size < header ? 0 : record == 0 ? promised : (size - header) / record;
    return there < promised ? there : promised;
}

bool shapefile_check_records(gdal_layer *layer, const char *stem) {
    const gdal_api *api = &layer->api;
    unsigned char *table = NULL;
    uint64_t size = 0;
    const bool has_table =
        api->VSIIngestFile(NULL, arena_format(layer->memory, "%s.dbf", stem), &table, &size, -1) ||
        api->VSIIngestFile(NULL, arena_format(layer->memory, "%s.DBF", stem), &table, &size, -1);
    gdal_forget_messages();
    const uint64_t shapes = (uint64_t)api->OGR_L_GetFeatureCount(layer->handle, true);
    const uint64_t records = has_table ? count_records(table, size) : shapes;
    if (records == shapes)
        return true;
    const char *counts = arena_format(
        layer->memory, "it has %" PRIu64 " shapes, but its .dbf file has %" PRIu64 " records",
        shapes, records);
    words_add(layer->memory, &layer->notes,
              arena_format(layer->memory, "warning: %s, so some shapes may be lost", counts));
    return records > shapes ||
           refuse(layer->error, "%s: %s; that is cut short, or belongs to another file",
                  layer->file->name, counts);
}
