/* A results directory, through the report and a comparison with itself. Form feeds part the files.
 */
#include "datasets/io/output.h"
#include "harness/report/claims/claims.h"
#include "harness/report/gate/comparison.h"
#include "harness/report/report.h"
#include "tests/fuzz/fuzz.h"

#include <ftw.h>

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    return remove(path);
}

static void try_input(arena *memory, input file) {
    static const char *const names[] = {"meta.csv", "runs.csv", "counts.csv", "claims.suite"};
    char folder[] = P_tmpdir "/nearlab-fuzz-XXXXXX";
    insist(mkdtemp(folder));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const span part = span_take(&file.bytes, '\f');
        output *out = output_open(arena_format(memory, "%s/%s", folder, names[i]));
        fwrite(part.start, 1, part.length, out->stream);
        output_close(out);
    }
    results all;
    program_error error;
    claim_set stated;
    if (results_load(memory, folder, &all, &error) && claims_of_results(&all, &stated, &error)) {
        insist(report_write(&all, folder, false));
        gate_rules rules = {.usual = default_thresholds()};
        rules.usual.gates_time = true;
        insist(compare_results(&all, &all, &rules).regressions == 0);
    }
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}
