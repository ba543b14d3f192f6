#include "harness/report/results/derived.h"

#include <inttypes.h>

#define CELL_COLUMNS "task,algo,arith,dataset,n,seed,threads,isa,machine"

static void set_whole(table *grid, const char *column, uint64_t value) {
    table_set(grid, column, arena_format(grid->memory, "%" PRIu64, value));
}

static void add_cell(table *grid, const cell *c) {
    table_add(grid, NULL);
    table_set(grid, "task", c->task);
    table_set(grid, "algo", c->algo);
    table_set(grid, "arith", c->arith);
    table_set(grid, "dataset", c->dataset);
    set_whole(grid, "n", c->n);
    set_whole(grid, "seed", c->seed);
    set_whole(grid, "threads", c->threads);
    table_set(grid, "isa", c->isa);
    table_set(grid, "machine", c->machine);
}

/* Runs that recorded no processor time keep the figure that their releases gave. */
static double ratio_to_double(const summary *all, const cell *c) {
    const cell *plain = cell_in_doubles(all, c);
    return plain && isnan(c->recorded.cpu) ? c->recorded.total.value / plain->recorded.total.value
                                           : c->to_double.value;
}

table summary_table(const summary *all) {
    table grid = table_with_columns(all->memory, CELL_COLUMNS
                                    ",status,repeats,median_s,low_s,high_s,ratio_to_double,build_s,"
                                    "query_s,peak_bytes,rss_bytes,instructions,wrong,code_s,cpu_s,"
                                    "wait_s,lost_bytes");
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        add_cell(&grid, c);
        table_set(&grid, "status", c->status);
        set_whole(&grid, "repeats", c->repeats);
        table_set_number(&grid, "median_s", c->recorded.total.value, 9);
        table_set_number(&grid, "low_s", c->recorded.total.low, 9);
        table_set_number(&grid, "high_s", c->recorded.total.high, 9);
        table_set_number(&grid, "ratio_to_double", ratio_to_double(all, c), 4);
        table_set_number(&grid, "build_s", c->recorded.build, 9);
        table_set_number(&grid, "query_s", c->recorded.query, 9);
        table_set_number(&grid, "peak_bytes", c->peak_bytes, 0);
        table_set_number(&grid, "rss_bytes", c->rss_bytes, 0);
        table_set_number(&grid, "instructions", c->instructions, 0);
        table_set_number(&grid, "wrong", c->wrong, 0);
        table_set_number(&grid, "code_s", c->time.value, 9);
        table_set_number(&grid, "cpu_s", c->recorded.cpu, 9);
        table_set_number(&grid, "wait_s", c->recorded.waiting, 9);
        table_set_number(&grid, "lost_bytes", c->lost_bytes.value, 0);
    }
    return grid;
}

table ratios_table(const summary *all) {
    table grid = table_with_columns(all->memory, CELL_COLUMNS ",against,ratio,low,high,pairs");
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const cell *baseline = cell_baseline(all, c);
        if (!baseline)
            continue;
        const time_quotient ratio = cell_phase_ratio(c, WHOLE_TIME, baseline, WHOLE_TIME);
        if (!(ratio.figure.value > 0 && isfinite(ratio.figure.value)))
            continue;
        const int decimals = 5 + (int)fmax(-floor(log10(ratio.figure.value)), 0);
        add_cell(&grid, c);
        table_set(&grid, "against", against_text(all->memory, c, baseline));
        table_set_number(&grid, "ratio", ratio.figure.value, decimals);
        table_set_number(&grid, "low", ratio.figure.low, decimals);
        table_set_number(&grid, "high", ratio.figure.high, decimals);
        set_whole(&grid, "pairs", ratio.pairs);
    }
    return grid;
}
