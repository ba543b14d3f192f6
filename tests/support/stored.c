#include "tests/support/stored.h"

#include "harness/report/results/results.h"
#include "harness/support/names.h"

table stored_runs(void) {
    return table_with_columns(memory, RUNS_COLUMNS "," LATER_RUNS_COLUMNS);
}

static void set_listed(table *runs, const char *settings) {
    const words each = words_split(memory, settings);
    for (size_t i = 0; i < each.count; i++) {
        const char *equals = strchr(each.items[i], '=');
        table_set(runs, arena_copy(memory, each.items[i], (size_t)(equals - each.items[i])),
                  equals + 1);
    }
}

void stored_add(table *runs, stored_row row) {
    table_add(runs, NULL);
    set_listed(runs, "task=ann,n=9,seed=1,threads=1,isa=baseline,machine=Z80,status=ok,build_s=0,"
                     "rss_bytes=1,wrong=0,calls=5,spent_s=1");
    table_set(runs, "algo", row.algo ? row.algo : "mine");
    table_set(runs, "arith", row.arith ? row.arith : "own");
    table_set(runs, "dataset", row.dataset ? row.dataset : "uniform");
    table_set_number(runs, "repeat", row.round, 0);
    table_set_number(runs, "round", row.round, 0);
    table_set_number(runs, "query_s", row.seconds + row.waiting, 9);
    table_set_number(runs, "total_s", row.seconds + row.waiting, 9);
    table_set_number(runs, "wait_s", row.waiting, 9);
    table_set_number(runs, "cpu_s", row.seconds, 9);
    table_set_number(runs, "mean_s", row.seconds, 9);
    set_listed(runs, row.further ? row.further : "");
}

void stored_save(const table *runs, const char *folder, const char *meta) {
    succeed(arena_format(memory, "mkdir -p %s", folder));
    table_save(runs, arena_format(memory, "%s/runs.csv", folder));
    write_file(arena_format(memory, "%s/counts.csv", folder), COUNTS_COLUMNS "\n");
    write_file(arena_format(memory, "%s/meta.csv", folder),
               arena_format(memory, "key,value\nformat,1\n%s", meta));
}

double random_normal(random_source *random) {
    const double radius = sqrt(-2 * log(1 - random_unit(random)));
    return radius * cos(2 * M_PI * random_unit(random));
}

sample_pairs room_for_pairs(size_t count) {
    sample *samples = arena_allocate(memory, 2 * count, sizeof *samples);
    sample_pairs pairs = {arena_allocate(memory, count, sizeof *pairs.items), 0};
    for (size_t i = 0; i < count; i++)
        pairs.items[i] = (sample_pair){&samples[2 * i], &samples[2 * i + 1]};
    return pairs;
}

void add_pair(sample_pairs *pairs, double subject, double baseline) {
    const sample_pair next = pairs->items[pairs->count++];
    *(sample *)next.subject = (sample){.elapsed = subject, .mean = subject, .calls = 1};
    *(sample *)next.baseline = (sample){.elapsed = baseline, .mean = baseline, .calls = 1};
}
