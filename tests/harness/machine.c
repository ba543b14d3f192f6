/* Kinds of core, and the limits of control groups, on machines that the tests describe. */
#include "harness/support/cgroup.h"
#include "tests/support/program.h"

#include <hwloc.h>

TestSuite(machine, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Four cores, each with a second-level cache of its own size. Those of the list are quick. */
static void describe_hybrid(const char *quick) {
    hwloc_topology_t topology;
    hwloc_topology_init(&topology);
    hwloc_topology_set_synthetic(topology, "pack:1 l2:4 core:1 pu:1");
    cr_assert_eq(hwloc_topology_load(topology), 0);
    for (unsigned i = 0; i < 4; i++)
        hwloc_get_obj_by_type(topology, HWLOC_OBJ_L2CACHE, i)->attr->cache.size = 1024UL << i;
    hwloc_bitmap_t kind = hwloc_bitmap_alloc();
    hwloc_bitmap_list_sscanf(kind, quick);
    hwloc_cpukinds_register(topology, kind, 1, 0, NULL, 0);
    hwloc_bitmap_andnot(kind, hwloc_topology_get_topology_cpuset(topology), kind);
    hwloc_cpukinds_register(topology, kind, 0, 0, NULL, 0);
    cr_assert_eq(hwloc_topology_export_xml(topology, "machine.xml", 0), 0);
    hwloc_bitmap_free(kind);
    hwloc_topology_destroy(topology);
}

Test(machine, a_run_takes_the_quick_kind_of_core_and_records_its_caches) {
    const char *const cases[][2] = {{"0-1", "pinned_cpu,1\nl2_bytes,2048\n"},
                                    {"2-3", "pinned_cpu,3\nl2_bytes,8192\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        describe_hybrid(cases[i][0]);
        cr_expect_str_eq(
            succeed("HWLOC_XMLFILE=machine.xml \"$NEARLAB\" bench --algo fast -n 9 "
                    "--no-plots --force -o out >log && grep -e ^pinned -e ^l2 out/meta.csv"),
            cases[i][1]);
    }
}

Test(machine, the_tightest_limit_of_any_enclosing_group_counts) {
    cr_expect(isinf(cgroup_limits_under("none").cores));
    succeed(
        "mkdir -p v2/proc/self v2/sys/fs/cgroup/a/b && cd v2 && echo 0::/a/b >proc/self/cgroup && "
        "cd sys/fs/cgroup/a && echo 150000 100000 >cpu.max && echo max 100000 >b/cpu.max && "
        "echo max >memory.max && echo 4096 >b/memory.max");
    const cgroup_limits second = cgroup_limits_under("v2");
    cr_expect(second.cores == 1.5 && second.memory_bytes == 4096);
    /* As in a container that is told the host's path. */
    succeed(
        "mkdir -p v1/proc/self v1/sys/fs/cgroup/cpu,cpuacct v1/sys/fs/cgroup/memory && cd v1 && "
        "printf '4:memory:/docker/1\\n2:cpu,cpuacct:/docker/1\\n' >proc/self/cgroup && "
        "cd sys/fs/cgroup && echo 8192 >memory/memory.limit_in_bytes && cd cpu,cpuacct && "
        "echo 50000 >cpu.cfs_quota_us && echo 100000 >cpu.cfs_period_us");
    const cgroup_limits first = cgroup_limits_under("v1");
    cr_expect(first.cores == 0.5 && first.memory_bytes == 8192);
    succeed("echo -1 >v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us");
    cr_expect(isinf(cgroup_limits_under("v1").cores));
}
