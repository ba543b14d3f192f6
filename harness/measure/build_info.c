#include "harness/measure/build_info.h"

#include "build.inc"

const char build_commit[] = BUILD_COMMIT, build_flags[] = BUILD_FLAGS;

#ifdef __clang__
const char build_compiler[] = "clang " __clang_version__;
#else
const char build_compiler[] = "gcc " __VERSION__;
#endif
