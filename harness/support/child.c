#include "harness/support/child.h"

#include "datasets/io/output.h"
#include "harness/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

pid_t child_fork(void) {
    fflush(NULL);
#ifdef _OPENMP
    omp_pause_resource_all(omp_pause_hard); /* OpenMP's threads do not survive a fork */
#endif
    const pid_t parent = getpid(), child = fork();
    if (child < 0)
        die(EXIT_CANNOT_FINISH, "cannot start a child process: %s", strerror(errno));
    if (child > 0)
        return child;
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent)
        _exit(COULD_NOT_START);
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    return 0;
}

int child_wait(pid_t child) {
    int status = -1;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

static bool connect_stream(FILE *stream, int target) {
    return dup2(stream ? fileno(stream) : open("/dev/null", O_RDWR | O_CLOEXEC), target) == target;
}

void child_become(const char *const *arguments) {
    /* execvp changes no argument; its type is older than const. */
    const union {
        const char *const *given;
        char *const *wanted;
    } cast = {arguments};
    if (cast.wanted)
        execvp(arguments[0], cast.wanted);
}

bool tool_run(tool program) {
    const pid_t child = child_fork();
    if (child > 0)
        return child_wait(child) == 0;
    if (connect_stream(program.in, STDIN_FILENO) && connect_stream(program.out, STDOUT_FILENO) &&
        (!program.folder || chdir(program.folder) == 0) &&
        (!program.locale || setenv("LC_ALL", program.locale, true) == 0))
        child_become(program.arguments);
    _exit(COULD_NOT_START);
}

const char *tool_version(arena *memory, const char *name) {
    FILE *out = scratch_file();
    char line[200];
    const bool said = tool_run((tool){(const char *[]){name, "--version", NULL}, .out = out}) &&
                      fseek(out, 0, SEEK_SET) == 0 && fgets(line, sizeof line, out);
    fclose(out);
    return said ? arena_copy(memory, line, strcspn(line, "\n")) : NULL;
}

const char *own_path(arena *memory) {
    char path[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    if (length < 0)
        die(EXIT_CANNOT_FINISH, "cannot find this program's own file: %s", strerror(errno));
    return arena_copy(memory, path, (size_t)length);
}
