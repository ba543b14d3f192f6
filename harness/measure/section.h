/* What the sections of a suite mean once flags and defaults are applied: their contestants, and the
 * limits that those run under. */
#ifndef HARNESS_MEASURE_SECTION_H
#define HARNESS_MEASURE_SECTION_H

#include "harness/measure/plan.h"

typedef struct section_reader {
    arena *memory;
    const suite *experiment;
    const section *overrides;
    program_error *error;
    size_t guests; /* the first plug-in algorithms, which came by flag and not from the suite */
    bool lacks_peers;

    section current;
    plan_cell *cells; /* of the current section, on any one input */
    size_t cell_count;
} section_reader;

/* Makes it the current one. */
void section_select(section_reader *reader, size_t number);
bool section_list_cells(section_reader *reader);

words section_list(const section_reader *reader, suite_key key);
/* The task at that position of its list, with the settings of the flags. */
bool section_task(const section_reader *reader, size_t position, const task **kind);
/* One item of that setting, as a whole number in the range. */
bool section_amount(const section_reader *reader, suite_key key, const char *text, uint64_t least,
                    uint64_t most, uint64_t *value);
/* Puts the place of a setting in front of the error, and is false. */
bool section_blame(const section_reader *reader, suite_key key);

/* Refuses more than MOST_CELLS. It goes by the lengths of the lists, so a cell that several
 * sections have counts in each. */
bool sections_check_size(section_reader *reader);

#endif
