#include "harness/support/dictionary.h"

uint64_t hash_of(uint64_t hash, span bytes) {
    const uint64_t prime = 0x100000001b3;
    for (size_t i = 0; i < bytes.length; i++)
        hash = (hash ^ (unsigned char)bytes.start[i]) * prime;
    return (hash ^ bytes.length) * prime;
}

/* The entries are open addressed, and at most half are taken. */
typedef struct dictionary_entry {
    const char *name;
    size_t number;
} entry;

static entry *slot_for(const dictionary *book, const char *name) {
    const uint64_t hash = hash_of(0, span_of(name));
    size_t slot = (hash ^ hash >> 32) % book->capacity;
    while (book->entries[slot].name && !is_same(book->entries[slot].name, name))
        slot = (slot + 1) % book->capacity;
    return &book->entries[slot];
}

static void enlarge(arena *memory, dictionary *book) {
    const dictionary old = *book;
    book->capacity = 2 * old.capacity + 15;
    book->entries = arena_allocate(memory, book->capacity, sizeof *book->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].name)
            *slot_for(book, old.entries[i].name) = old.entries[i];
    arena_free(memory, old.entries);
}

size_t dictionary_find(const dictionary *book, const char *name) {
    const entry *found = book->count ? slot_for(book, name) : NULL;
    return found && found->name ? found->number : NOT_LISTED;
}

size_t dictionary_add(arena *memory, dictionary *book, const char *name, size_t number) {
    if (2 * book->count >= book->capacity)
        enlarge(memory, book);
    entry *found = slot_for(book, name);
    if (!found->name) {
        *found = (entry){name, number};
        book->count++;
    }
    return found->number;
}
