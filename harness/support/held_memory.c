#include "harness/support/held_memory.h"

#include "datasets/io/text.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

uint64_t process_bytes(const char *field) {
    FILE *status = fopen("/proc/self/status", "re");
    uint64_t kibibytes = 0;
    for (char line[256]; status && fgets(line, sizeof line, status);)
        if (span_starts_with(span_of(line), field))
            kibibytes = strtoull(line + strlen(field), NULL, 10);
    if (status)
        fclose(status);
    return 1024 * kibibytes;
}

#if defined __GLIBC__ && __GLIBC_MINOR__ >= 33 && !defined __SANITIZE_ADDRESS__

/* glibc keeps seven freed blocks of each small size for the thread, and counts them as in use. When
 * that cache is full, they are the same amount each time. */
static void fill_thread_cache(void) {
    enum { SMALLEST = 24, STEP = 16, LARGEST = 1032, BLOCKS = 14 };
    for (size_t size = SMALLEST; size <= LARGEST; size += STEP) {
        void *volatile blocks[BLOCKS];
        for (int i = 0; i < BLOCKS; i++)
            blocks[i] = malloc(size);
        for (int i = 0; i < BLOCKS; i++)
            free(blocks[i]);
    }
}

/* All that is mapped for data, less what is free in malloc's heaps. */
double held_bytes(void) {
    fill_thread_cache();
    const double mapped = (double)process_bytes("VmData:");
    return mapped - (double)mallinfo2().fordblks;
}

#else

double held_bytes(void) {
    return (double)NAN;
}

#endif
