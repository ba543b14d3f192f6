/* The limits that a container or a batch system has set, through Linux's control groups. */
#ifndef HARNESS_SUPPORT_CGROUP_H
#define HARNESS_SUPPORT_CGROUP_H

/* Each is infinite where there is no limit. */
typedef struct cgroup_limits {
    double cores; /* seconds of processor time a second */
    double memory_bytes;
} cgroup_limits;

/* The tightest among this process's groups and those above them, in versions 1 and 2. `root` goes
 * before /proc and /sys; it is "" but in tests. */
cgroup_limits cgroup_limits_under(const char *root);

#endif
