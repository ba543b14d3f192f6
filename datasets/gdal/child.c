#include "datasets/gdal/child.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

/* What the child leaves in shared memory. Its stream goes through a pipe. */
typedef struct outcome {
    bool is_done;
    program_error error;
    char context[];
} outcome;

static char first_failure[400], first_warning[400];

static void keep_message(int severity, int number, const char *message) {
    char *first = severity >= GDAL_FAILURE ? first_failure : first_warning;
    if (severity >= GDAL_WARNING && !first[0])
        snprintf(first, sizeof first_failure, "%s", message);
}

const char *gdal_failure(void) {
    return first_failure;
}

const char *gdal_warning(void) {
    return first_warning;
}

void gdal_forget_messages(void) {
    first_failure[0] = '\0';
    first_warning[0] = '\0';
}

/* A second guard, behind the choice of drivers. So it is no error if the system has no seccomp. */
static void forbid_sockets(void) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){COUNT_OF(steps), steps});
}

static _Noreturn void be_child(gdal_job job, int descriptor, outcome *shared) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    forbid_sockets();
    arena memory = {0};
    gdal_session session = {
        .memory = &memory, .stream = fdopen(descriptor, "w"), .error = &shared->error};
    if (!gdal_load(&memory, &session.api)) {
        set_error(&shared->error, EXIT_CANNOT_FINISH, NEEDS_GDAL, job.file, job.purpose);
        _exit(0);
    }
    session.api.CPLSetErrorHandler(keep_message);
    session.api.GDALAllRegister();
    gdal_forget_messages(); /* a driver that is not needed may be broken */
    const bool is_done =
        session.stream && job.run(&session, job.context) && fflush(session.stream) == 0;
    memcpy(shared->context, job.context, job.context_size);
    shared->is_done = is_done;
    _exit(0);
}

static bool run_child(arena *memory, gdal_job job, outcome *shared, span *bytes,
                      program_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return give_up(error, "cannot start GDAL: %s", strerror(errno));
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        be_child(job, ends[1], shared);
    }
    close(ends[1]);
    const bool is_read = child > 0 && input_read_all(memory, ends[0], bytes);
    const int cause = errno;
    close(ends[0]);
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    if (!is_read)
        return give_up(error, "%s: cannot convert it: %s", job.file, strerror(cause));
    *error = shared->error;
    return shared->is_done ||
           (!error->status &&
            refuse(error, "%s: GDAL stopped while at it; it may be damaged", job.file));
}

bool gdal_run(arena *memory, gdal_job job, span *bytes, program_error *error) {
    const size_t size = sizeof(outcome) + job.context_size;
    outcome *shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        die_of_memory();
    const bool is_done = run_child(memory, job, shared, bytes, error);
    if (is_done)
        memcpy(job.context, shared->context, job.context_size);
    munmap(shared, size);
    return is_done;
}
