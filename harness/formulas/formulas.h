/* Files of formulas, and their predicates as tasks. */
#ifndef HARNESS_FORMULAS_FORMULAS_H
#define HARNESS_FORMULAS_FORMULAS_H

#include "harness/model/task.h"

/* The list of the file's predicates, for nl_free_formulas. Null if it has a fault. */
nl_formula *formulas_read(const char *path, program_error *error);

/* Adds each predicate of the file to the tasks. One that is there already, word for word, stays. */
bool formulas_load(const char *path, program_error *error);

/* The task of one, which must outlive it. */
task formula_task(const nl_formula *formula);

#endif
