#include "harness/measure/machine.h"

#include "algos/core/clock.h"
#include "datasets/io/error.h"
#include "datasets/io/text.h"
#include "harness/support/cgroup.h"

#include <hwloc.h>
#include <math.h>

/* hwloc ranks the kinds of core from the slowest up. If it cannot, they count as one kind. */
static int kind_of(hwloc_topology_t topology, hwloc_obj_t core) {
    const int kind = hwloc_cpukinds_get_by_cpuset(topology, core->cpuset, 0);
    int rank = -1;
    if (kind >= 0)
        hwloc_cpukinds_get_info(topology, (unsigned)kind, NULL, &rank, NULL, NULL, 0);
    return rank > 0 ? rank : 0;
}

/* -1 if it has none. */
static int first_allowed_thread(hwloc_obj_t core, hwloc_const_cpuset_t allowed) {
    int thread = hwloc_bitmap_first(core->cpuset);
    while (thread >= 0 && !hwloc_bitmap_isset(allowed, (unsigned)thread))
        thread = hwloc_bitmap_next(core->cpuset, thread);
    return thread;
}

/* The quickest kind comes first, and within a kind the last core, as the first takes most
 * interrupts. */
static void rank_cores(arena *memory, machine *host) {
    hwloc_cpuset_t allowed = hwloc_bitmap_alloc();
    if (!allowed)
        die_of_memory();
    if (hwloc_get_cpubind(host->topology, allowed, HWLOC_CPUBIND_THREAD) != 0)
        hwloc_bitmap_fill(allowed);
    for (int kind = hwloc_cpukinds_get_nr(host->topology, 0); kind >= 0; kind--) {
        for (int i = host->cores - 1; i >= 0; i--) {
            hwloc_obj_t core = hwloc_get_obj_by_type(host->topology, HWLOC_OBJ_CORE, (unsigned)i);
            const int thread = first_allowed_thread(core, allowed);
            if (thread >= 0 && kind_of(host->topology, core) == kind)
                *APPEND(memory, host->preferred, host->preferred_count) = (unsigned)thread;
        }
    }
    hwloc_bitmap_free(allowed);
}

/* The processor and the caches are those of the core that a run on one thread gets. */
static void describe_core(machine *host) {
    hwloc_topology_t topology = host->topology;
    hwloc_obj_t thread = host->preferred_count
                             ? hwloc_get_pu_obj_by_os_index(topology, host->preferred[0])
                             : hwloc_get_obj_by_type(topology, HWLOC_OBJ_PU, 0);
    hwloc_obj_t package = hwloc_get_ancestor_obj_by_type(topology, HWLOC_OBJ_PACKAGE, thread);
    const char *model = package ? hwloc_obj_get_info_by_name(package, "CPUModel") : NULL;
    const span name = span_trimmed(span_of(model ? model : "unknown"));
    snprintf(host->processor, sizeof host->processor, "%.*s", (int)name.length, name.start);
    const hwloc_obj_type_t levels[] = {HWLOC_OBJ_L1CACHE, HWLOC_OBJ_L2CACHE, HWLOC_OBJ_L3CACHE};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        hwloc_obj_t cache = hwloc_get_ancestor_obj_by_type(topology, levels[i], thread);
        host->cache_bytes[i] = cache ? cache->attr->cache.size : 0;
    }
}

machine machine_open(arena *memory) {
    hwloc_topology_t topology;
    if (hwloc_topology_init(&topology) != 0 || hwloc_topology_load(topology) != 0)
        die(EXIT_CANNOT_FINISH, "hwloc cannot read this machine's topology");
    const double installed = (double)hwloc_get_root_obj(topology)->total_memory;
    machine host = {.topology = topology,
                    .cores = hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_CORE),
                    .hardware_threads = hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_PU),
                    .memory_bytes =
                        (uint64_t)fmin(installed, cgroup_limits_under("").memory_bytes)};
    rank_cores(memory, &host);
    describe_core(&host);
    return host;
}

void machine_close(machine *host) {
    hwloc_topology_destroy(host->topology);
}

void machine_pin(const machine *host, size_t threads) {
    hwloc_cpuset_t chosen = threads <= host->preferred_count ? hwloc_bitmap_alloc() : NULL;
    if (!chosen)
        return;
    for (size_t i = 0; i < threads; i++)
        hwloc_bitmap_set(chosen, host->preferred[i]);
    hwloc_set_cpubind(host->topology, chosen, HWLOC_CPUBIND_THREAD);
    hwloc_bitmap_free(chosen);
}

double machine_calibrate(void) {
    enum { POINTS = 384 };
    volatile double x[POINTS], y[POINTS], nearest[POINTS];
    for (int i = 0; i < POINTS; i++) {
        x[i] = i * 37 % POINTS;
        y[i] = i * 101 % POINTS;
    }
    const double start = seconds_now();
    for (int i = 0; i < POINTS; i++) {
        nearest[i] = POINTS;
        for (int j = 0; j < POINTS; j++) {
            const double dx = x[i] - x[j], dy = y[i] - y[j], squared = dx * dx + dy * dy;
            if (j != i && squared < nearest[i])
                nearest[i] = squared;
        }
    }
    return seconds_now() - start;
}
