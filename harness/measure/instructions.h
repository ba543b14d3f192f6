/* Instruction counts, which unlike times are the same from run to run.
 *
 * valgrind cannot attach to a process, so for each block the same command is started again under
 * callgrind. It makes the same plan, finds a request in its environment, and serves that alone. A
 * program is simply started under callgrind, with all its children. */
#ifndef HARNESS_MEASURE_INSTRUCTIONS_H
#define HARNESS_MEASURE_INSTRUCTIONS_H

#include "harness/measure/machine.h"
#include "harness/measure/plan.h"
#include "harness/measure/profiles.h"

typedef struct instruction_counter {
    words command;      /* what follows the program's name */
    const char *folder; /* for callgrind's files */
    const machine *host;
    bool is_in_turns; /* the run is one side of a gate, which plans other cells */
} instruction_counter;

/* valgrind hides AVX-512, so this is the default instruction set of a run that counts. */
const char *instructions_best_isa(void);
/* Ends the program if the plan cannot be counted. Returns valgrind's version. */
const char *instructions_require(arena *memory, const plan *work);

typedef struct instruction_order {
    size_t cell;
    uint64_t hash; /* of its answer without valgrind. With another, it has done other work */
    instruction_count found;
} instruction_order;

/* Fills in what is found, for cells of one block. */
void instructions_count(const instruction_counter *counter, const plan *work, size_t block_number,
                        const problem *points, instruction_order *orders, size_t count);

/* False, with nothing done, unless this process was started by instructions_count. */
bool instructions_serve(const instruction_counter *counter, const plan *work);

/* Whether this process is to serve such a side. It must then make the same plan. */
bool instructions_serve_turns(void);

#endif
