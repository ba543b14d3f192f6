/* The machine, as hwloc sees it. */
#ifndef HARNESS_MEASURE_MACHINE_H
#define HARNESS_MEASURE_MACHINE_H

#include "datasets/io/arena.h"

#include <stdint.h>

typedef struct machine {
    struct hwloc_topology *topology;
    char processor[128];
    int cores, hardware_threads;
    uint64_t cache_bytes[3]; /* data caches, levels 1 to 3; 0 where there is none */
    uint64_t memory_bytes;   /* within the limit of our control group */
    unsigned *preferred;     /* a hardware thread of each core that we may use, best first */
    size_t preferred_count;
} machine;

machine machine_open(arena *memory);
void machine_close(machine *host);

/* Confines this process to that many of the preferred cores, if there are so many. */
void machine_pin(const machine *host, size_t threads);

/* The seconds that a fixed loop takes now, about 0.1 ms. It keeps a core's units busy, so it slows
 * down when another thread shares the core or its clock is lowered. */
double machine_calibrate(void);

#endif
