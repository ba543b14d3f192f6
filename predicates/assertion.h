/* Preconditions and invariants as code. They run only in a build with -DNL_CHECKED, such as that of
 * `make sanitize`, as the library must otherwise neither print nor end the program. */
#ifndef PREDICATES_ASSERTION_H
#define PREDICATES_ASSERTION_H

#ifdef NL_CHECKED
#include <assert.h>
#define NL_ASSERT(condition) assert(condition)
#else
/* The condition must still compile. */
#define NL_ASSERT(condition) ((void)sizeof(!(condition)))
#endif

#endif
