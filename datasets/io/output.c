#include "datasets/io/output.h"

#include "datasets/io/links.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static output *volatile unfinished;
static pid_t owner; /* a forked child must leave its parent's files alone */

static void remove_unfinished(void) {
    for (const output *file = unfinished; file && getpid() == owner; file = file->next_unfinished)
        unlink(file->temporary);
}

static void remove_and_stop(int signal_number) {
    remove_unfinished();
    raise(signal_number);
}

static void arrange_removal(void) {
    if (owner == getpid())
        return;
    owner = getpid();
    atexit(remove_unfinished);
    const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    const struct sigaction once = {.sa_handler = remove_and_stop, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction current;
        if (sigaction(signals[i], NULL, &current) == 0 && current.sa_handler == SIG_DFL)
            sigaction(signals[i], &once, NULL);
    }
}

void die_of_writing(const char *name) {
    if (errno == EPIPE) /* the reader has seen enough */
        exit(EXIT_CANNOT_FINISH);
    die(EXIT_CANNOT_FINISH, "cannot write %s: %s", name, strerror(errno));
}

static mode_t mode_of_new_files(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Only root may give a file away, and others only to their own groups. Set-user-ID and its like
 * stay only with the owner and the group that they were meant for. */
static void keep_mode(int descriptor, const struct stat *existing) {
    const bool keeps_owner = fchown(descriptor, existing->st_uid, existing->st_gid) == 0;
    const bool keeps_group = keeps_owner || fchown(descriptor, (uid_t)-1, existing->st_gid) == 0;
    fchmod(descriptor,
           existing->st_mode & (0777U | (keeps_owner ? S_ISUID : 0) | (keeps_group ? S_ISGID : 0)));
}

/* Beside the real file, so that a symbolic link stays one and the rename cannot cross devices. */
static FILE *open_temporary(output *file, const char *path, const struct stat *existing) {
    if (existing && access(path, W_OK) != 0)
        return NULL;
    file->path = strdup(path);
    if (!file->path || asprintf(&file->temporary, "%s" UNFINISHED_MARK "XXXXXX", file->path) < 0)
        return NULL;
    arrange_removal();
    const int descriptor = mkstemp(file->temporary);
    if (descriptor < 0)
        return NULL;
    file->next_unfinished = unfinished;
    unfinished = file;
    if (existing)
        keep_mode(descriptor, existing);
    else
        fchmod(descriptor, mode_of_new_files());
    return fdopen(descriptor, "w");
}

/* A copy shares the descriptor's position, and appends if it does. */
static FILE *open_descriptor(int descriptor) {
    const int mode = fcntl(descriptor, F_GETFL);
    errno = EBADF;
    if (mode < 0 || (mode & O_ACCMODE) == O_RDONLY)
        return NULL;
    return descriptor == STDOUT_FILENO ? stdout
                                       : fdopen(fcntl(descriptor, F_DUPFD_CLOEXEC, 0), "w");
}

/* stat comes first, as it fails on a link that the system forbids us to follow. */
static FILE *open_stream(arena *memory, output *file) {
    struct stat status;
    const bool exists = stat(file->name, &status) == 0;
    if (!exists && errno != ENOENT)
        return NULL;
    const link_target target = follow_links(memory, file->name);
    if (target.own_descriptor >= 0)
        return open_descriptor(target.own_descriptor);
    if (target.is_descriptor)
        return fopen(file->name, "ae");
    return exists && !S_ISREG(status.st_mode)
               ? fopen(file->name, "we")
               : open_temporary(file, target.path, exists ? &status : NULL);
}

bool is_standard_output(const char *name) {
    return !name || is_same(name, "-") || is_same(name, "/dev/stdout");
}

output *output_open(const char *name) {
    output *file = calloc(1, sizeof *file);
    if (!file)
        die_of_memory();
    if (is_standard_output(name)) {
        *file = (output){.stream = stdout, .name = "standard output"};
        return file;
    }
    if (has_suffix(name, ".gz"))
        die(EXIT_BAD_INPUT, "%s: nearlab does not write gzip; pipe its output through gzip", name);
    file->name = name;
    arena memory = {0};
    file->stream = open_stream(&memory, file);
    if (!file->stream)
        die_of_writing(name);
    arena_release(&memory);
    return file;
}

void flush_or_die(FILE *stream, const char *name) {
    if (fflush(stream) != 0 || ferror(stream))
        die_of_writing(name);
}

static void forget(output *file) {
    for (output *volatile *link = &unfinished; *link; link = &(*link)->next_unfinished) {
        if (*link == file) {
            *link = file->next_unfinished;
            break;
        }
    }
    free(file->path);
    free(file->temporary);
    free(file);
}

void output_close(output *file) {
    if (file->close) {
        file->close(file);
        return;
    }
    flush_or_die(file->stream, file->name);
    if ((file->stream != stdout && fclose(file->stream) != 0) ||
        (file->temporary && rename(file->temporary, file->path) != 0))
        die_of_writing(file->name);
    forget(file);
}
