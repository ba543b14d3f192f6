#include "harness/support/clocks.h"

#include "algos/core/clock.h"

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINE_ROOM = 96 };
/* The fields of schedstat, and of loadavg. */
enum { RUNNING = 0, QUEUED = 1, RUNNABLE_TASKS = 3 };

/* A number in a file of /proc, by its position between spaces; NaN if there is none. It allocates
 * nothing, so that the timed code finds the heap as it left it. */
static double field_of(int descriptor, int position) {
    char line[LINE_ROOM] = {0};
    const char *field = pread(descriptor, line, sizeof line - 1, 0) > 0 ? line : NULL;
    for (int skipped = 0; field && skipped < position; skipped++)
        field = strchr(field + 1, ' ');
    return field ? (double)strtoull(field, NULL, 10) : (double)NAN;
}

static double seconds_on(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double cpu_seconds_of(const struct rusage *usage) {
    return (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) +
           1e-6 * (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec);
}

static void read_processor_clocks(clocks *reading) {
    struct rusage children = {0}, thread = {0};
    getrusage(RUSAGE_CHILDREN, &children);
    getrusage(RUSAGE_THREAD, &thread);
    reading->sleeps = thread.ru_nvcsw;
    reading->cpu = seconds_on(CLOCK_PROCESS_CPUTIME_ID) + cpu_seconds_of(&children);
    reading->thread_cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

/* A wait between the two readings would count in one of them alone, so then they are made again. */
static void read_elapsed_and_queued(clocks *reading) {
    const int schedstat = open("/proc/thread-self/schedstat", O_RDONLY | O_CLOEXEC);
    double before, after = field_of(schedstat, QUEUED);
    do {
        before = after;
        reading->elapsed = seconds_now();
        after = field_of(schedstat, QUEUED);
    } while (after > before);
    reading->queued = 1e-9 * after;
    if (schedstat >= 0)
        close(schedstat);
}

clocks clocks_at_start(void) {
    clocks reading;
    read_processor_clocks(&reading);
    read_elapsed_and_queued(&reading);
    return reading;
}

clocks clocks_since(clocks start) {
    clocks end;
    read_elapsed_and_queued(&end);
    read_processor_clocks(&end);
    return (clocks){.elapsed = end.elapsed - start.elapsed,
                    .cpu = end.cpu - start.cpu,
                    .thread_cpu = end.thread_cpu - start.thread_cpu,
                    .queued = end.queued - start.queued,
                    .sleeps = end.sleeps - start.sleeps};
}

void clocks_read_process(pid_t process, clocks *reading) {
    char path[LINE_ROOM];
    snprintf(path, sizeof path, "/proc/%d/schedstat", (int)process);
    const int schedstat = open(path, O_RDONLY | O_CLOEXEC);
    reading->thread_cpu = 1e-9 * field_of(schedstat, RUNNING);
    reading->queued = 1e-9 * field_of(schedstat, QUEUED);
    if (schedstat >= 0)
        close(schedstat);
}

bool clocks_show_helpers(clocks used) {
    const double trifling_share = 0.02, trifling_seconds = 50e-6;
    return !(used.cpu - used.thread_cpu <= trifling_share * used.cpu + trifling_seconds);
}

static bool has_free_cores(size_t wanted) {
    const int loadavg = open("/proc/loadavg", O_RDONLY | O_CLOEXEC);
    const double other_tasks = field_of(loadavg, RUNNABLE_TASKS) - 1;
    if (loadavg >= 0)
        close(loadavg);
    const double cores = (double)sysconf(_SC_NPROCESSORS_ONLN);
    return other_tasks == 0 || other_tasks + (double)wanted <= cores;
}

double clocks_waiting(clocks used, size_t threads) {
    const double off_core = fmax(used.elapsed - used.thread_cpu, 0);
    const bool is_alone = !clocks_show_helpers(used);
    /* Unlike the run queue's account, this includes what a hypervisor has taken. */
    if (is_alone && used.sleeps == 0)
        return off_core;
    if (is_alone && !isnan(used.queued))
        return fmin(fmax(used.queued, 0), off_core);
    return has_free_cores(threads) ? 0 : (double)NAN;
}
