#ifndef HARNESS_TASKS_SIGNS_SIGNS_H
#define HARNESS_TASKS_SIGNS_SIGNS_H

#include "harness/model/task.h"

const task *sign_task(nl_predicate predicate);

#endif
