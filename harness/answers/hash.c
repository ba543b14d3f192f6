#include "harness/answers/answers.h"

#include "harness/support/dictionary.h"

static uint64_t with_items(uint64_t hash, const void *items, size_t count, size_t size) {
    const size_t bytes = items ? count * size : 0;
    for (size_t done = 0; done < bytes; done += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, (const char *)items + done, sizeof word);
        hash = (hash ^ word) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return hash;
}

uint64_t answer_hash(const answer *reply) {
    uint64_t hash = hash_of(2 * reply->count + reply->is_foreign, span_of(reply->form.first_wrong));
    hash = hash_of(hash, span_of(reply->form.notes));
    hash = with_items(hash, reply->rows, reply->count, reply->type->row_size);
    hash = with_items(hash, reply->distances, reply->count, sizeof *reply->distances);
    hash = with_items(hash, reply->rings, reply->ring_count, sizeof *reply->rings);
    return with_items(hash, reply->vertices, reply->vertex_count, sizeof *reply->vertices);
}
