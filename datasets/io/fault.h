/* What went wrong, in the words and with the exit status that the user will get. */
#ifndef FAULT_H
#define FAULT_H

#include <stdbool.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

typedef enum exit_status {
    EXIT_DONE = 0,
    EXIT_FOUND_FAULT = 1, /* a check, verification or comparison failed */
    EXIT_BAD_INPUT = 2,
    EXIT_CANNOT_FINISH = 3 /* memory, disk, a missing tool */
} exit_status;

typedef struct fault {
    exit_status status;
    char message[1024];
} fault;

void set_fault(fault *trouble, exit_status status, const char *format, ...) PRINTF_LIKE(3);

/* Both record the fault and are false, for `return refuse(...)`. */
#define refuse(trouble, ...) (set_fault(trouble, EXIT_BAD_INPUT, __VA_ARGS__), false)
#define give_up(trouble, ...) (set_fault(trouble, EXIT_CANNOT_FINISH, __VA_ARGS__), false)

/* One line on standard error, with control characters made harmless. */
void tell(const char *format, ...) PRINTF_LIKE(1);

_Noreturn void die(exit_status status, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void die_of(const fault *trouble);

#endif
