#include "harness/measure/provenance.h"

#include "harness/contestants/plugin.h"
#include "harness/measure/build_info.h"
#include "harness/report/results/results.h"
#include "harness/support/child.h"
#include "harness/support/dictionary.h"
#include "predicates/isa.h"

#include <gnu/libc-version.h>
#include <inttypes.h>
#include <mpfr.h>
#include <sys/utsname.h>

/* Of the program and its plug-ins. The commit alone would miss what is not committed. */
static uint64_t build_fingerprint(void) {
    arena memory = {0};
    uint64_t hash = 0;
    for (size_t i = 0; i <= plugin_paths()->count; i++) {
        input file;
        program_error error;
        if (!input_read(&memory, i ? plugin_paths()->items[i - 1] : "/proc/self/exe", &file,
                        &error))
            die_of(&error);
        hash = hash_of(hash, file.bytes);
    }
    arena_release(&memory);
    return hash;
}

static const char *libraries(arena *memory) {
    struct utsname system = {0};
    uname(&system);
    return arena_format(memory, "%s glibc %s, GMP %s, MPFR %s", system.machine,
                        gnu_get_libc_version(), gmp_version, mpfr_get_version());
}

table provenance_of(arena *memory, const suite *experiment, const plan *work, const machine *host,
                    const char *shard, const char *valgrind) {
    const char *const rows[][2] = {
        {"format", RESULTS_FORMAT},
        {"version", NEARLAB_VERSION},
        {"commit", build_commit},
        {"build", arena_format(memory, "%016" PRIx64, build_fingerprint())},
        {"compiler", build_compiler},
        {"flags", build_flags},
        {"libraries", libraries(memory)},
        {"valgrind", valgrind},
        {"isa", nl_isa_name(nl_best_isa())},
        {"processor", arena_format(memory, "%s", host->processor)},
        {"cores", arena_format(memory, "%d", host->cores)},
        {"hardware_threads", arena_format(memory, "%d", host->hardware_threads)},
        {"pinned_cpu", host->preferred_count ? arena_format(memory, "%u", host->preferred[0]) : ""},
        {"l1d_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[0])},
        {"l2_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[1])},
        {"l3_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[2])},
        {"suite", experiment->name},
        {"title", experiment->title},
        {"claims", experiment->claims},
        {"plan", arena_format(memory, "%016" PRIx64, work->fingerprint)},
        {"shard", shard},
    };
    table meta = table_with_columns(memory, "key,value");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i][1] && rows[i][1][0])
            table_add(&meta, rows[i]);
    return meta;
}
