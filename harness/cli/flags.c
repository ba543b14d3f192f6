#include "harness/cli/flags.h"

#include <stddef.h>

const flag flags[FLAG_COUNT] = {
    [FLAG_OUTPUT] = {"-o", "--output", "FILE", "write there, not to standard output"},
    [FLAG_FOLDER] = {"-o", "--output", "DIR", "the directory to write"},
    [FLAG_X] = {"--x", NULL, "COLUMN", "the x column: a header name, or a number from 1"},
    [FLAG_Y] = {"--y", NULL, "COLUMN", "the y column"},
    [FLAG_ALGO] = {"--algo", NULL, "NAME", "the algorithm; see `nearlab list`"},
    [FLAG_ARITH] = {"--arith", NULL, "NAME", "the arithmetic (default: adaptive)"},
    [FLAG_THREADS] = {"--threads", NULL, "N", "at most so many threads (default: all cores)"},
    [FLAG_ISA] = {"--isa", NULL, "NAME", "baseline, avx2 or avx512 (default: the best here)"},
    [FLAG_VERIFY] = {"--verify", NULL, NULL, "check the answer in GMP; status 1 if it is wrong"},
    [FLAG_STATS] = {"--stats", NULL, NULL, "print times and stage counts to standard error"},
    [FLAG_PLOT] = {"--plot", NULL, "FILE", "draw the answer, as .svg or .png"},
    [FLAG_N] = {"-n", NULL, "N", "the number of points, such as 5000, 200k or 3.2M"},
    [FLAG_SEED] = {"--seed", NULL, "S", "the seed of built-in data sets (default: 1)"},
    [FLAG_TASKS] = {"--task", NULL, "T,..", "the tasks"},
    [FLAG_ALGOS] = {"--algo", NULL, "A,..", "the algorithms"},
    [FLAG_ARITHS] = {"--arith", NULL, "R,..", "the arithmetics"},
    [FLAG_DATASETS] = {"--dataset", NULL, "D,..", "built-in data sets, or files"},
    [FLAG_SIZES] = {"-n", NULL, "N,..", "the sizes of built-in data sets; a file is used whole"},
    [FLAG_SEEDS] = {"--seed", NULL, "S,..", "the seeds of built-in data sets (default: 1)"},
    [FLAG_THREAD_COUNTS] = {"--threads", NULL, "N,..", "the numbers of threads (default: 1)"},
    [FLAG_ISAS] = {"--isa", NULL, "I,..", "the instruction sets (default: the best here)"},
    [FLAG_REPEATS] = {"--repeats", NULL, "K", "timed runs per cell (default: 5)"},
    [FLAG_TIMEOUT] = {"--timeout", NULL, "SECONDS", "the time limit of one run (default: 120)"},
    [FLAG_MEMORY] = {"--memory", NULL, "MIB", "the memory limit of one run (default: 3/4 of all)"},
    [FLAG_FORCE] = {"--force", NULL, NULL, "replace the results that the directory holds"},
};
