/* Which program this is. */
#ifndef BUILD_INFO_H
#define BUILD_INFO_H

extern const char build_commit[], build_compiler[], build_flags[];

#endif
