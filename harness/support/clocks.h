/* Tells the time that code takes from the time that the machine keeps it waiting for a core. */
#ifndef HARNESS_SUPPORT_CLOCKS_H
#define HARNESS_SUPPORT_CLOCKS_H

#include <stdbool.h>
#include <sys/resource.h>
#include <sys/types.h>

/* In seconds: at one moment from arbitrary starts, or else over a stretch of time. */
typedef struct clocks {
    double elapsed;
    double cpu;        /* of all threads, and of the children that were waited for */
    double thread_cpu; /* of the calling thread, or of a program's first */
    double queued;     /* that thread's time in a run queue; NaN if the kernel keeps no account */
    long sleeps;       /* how often that thread gave up its core of its own accord */
} clocks;

/* Each reads the elapsed time as near to the timed code as it can. */
clocks clocks_at_start(void);
clocks clocks_since(clocks start);

/* Sets `thread_cpu` and `queued` for the first thread of a process, which may have ended if it has
 * not been waited for. */
void clocks_read_process(pid_t process, clocks *reading);
double cpu_seconds_of(const struct rusage *usage);

/* Whether other threads or processes did more than a trifle of the work. */
bool clocks_show_helpers(clocks used);

/* How much of the elapsed time was lost to other processes or to a hypervisor. Sleeping and waiting
 * for a lock are not lost. With helpers it is 0 if the machine has a core for each of `threads`,
 * and else NaN, as Linux forgets how long a thread has waited when it ends. Call it right after the
 * timed code. */
double clocks_waiting(clocks used, size_t threads);

#endif
