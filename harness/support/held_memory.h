/* The memory that this process holds. */
#ifndef HARNESS_SUPPORT_HELD_MEMORY_H
#define HARNESS_SUPPORT_HELD_MEMORY_H

#include <stdint.h>

/* A field of /proc/self/status, such as "VmHWM:", in bytes; or 0. */
uint64_t process_bytes(const char *field);

/* What has been taken from malloc or mapped, and not given back. Only a difference means anything.
 * NaN where the allocator does not tell. */
double held_bytes(void);

#endif
