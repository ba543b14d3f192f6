/* What the gate allows: the usual thresholds, and rules that change them for some cells. A rule is
 * words such as 'algo=mine* dataset=circle max-instructions=5' or 'n=1000 warn'. */
#ifndef HARNESS_REPORT_GATE_RULES_H
#define HARNESS_REPORT_GATE_RULES_H

#include "harness/report/results/figures.h"
#include "harness/report/results/selector.h"

typedef enum limit_id {
    LIMIT_CALLS,
    LIMIT_INSTRUCTIONS,
    LIMIT_MEMORY,
    LIMIT_TIME,     /* NaN unless it was given, as the default depends on the method */
    LIMIT_SLOWDOWN, /* a factor; the others are rises, as shares */
    LIMIT_COUNT
} limit_id;

typedef struct thresholds {
    double most[LIMIT_COUNT];
    bool gates_time; /* of separate runs, by LIMIT_TIME */
    bool only_warns;
} thresholds;

typedef struct gate_rules {
    thresholds usual;
    struct gate_rule {
        const char *text;
        selector cells;
        thresholds change; /* NaN where it changes nothing */
    } * items;
    size_t count;
} gate_rules;

thresholds default_thresholds(void);

/* `name` is that of its flag, such as "max-calls". */
bool thresholds_set(thresholds *allowed, const char *name, const char *text, program_error *error);

bool rules_add(arena *memory, gate_rules *rules, const char *text, program_error *error);

/* Where several rules set one threshold, the last wins. */
thresholds rules_apply(const gate_rules *rules, const cell *c);

/* The first rule that selects no cell of any run, or null. */
const char *rules_find_idle(const gate_rules *rules, const summary *runs, size_t run_count);

/* The rise in time that is allowed to builds that ran in turns, and to separate runs. */
double paired_limit(thresholds allowed);
double unpaired_limit(thresholds allowed);

#endif
