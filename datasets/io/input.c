#include "datasets/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_all(arena *memory, int descriptor, span *bytes) {
    struct stat status;
    const bool sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    size_t capacity = (sized ? (size_t)status.st_size : 0) + 65536, length = 0;
    char *buffer = arena_allocate(memory, capacity, 1);
    for (;;) {
        if (length == capacity) {
            char *larger = memcpy(arena_allocate(memory, capacity *= 2, 1), buffer, length);
            arena_free(memory, buffer);
            buffer = larger;
        }
        const ssize_t got = read(descriptor, buffer + length, capacity - length);
        *bytes = (span){buffer, length};
        if (got == 0 || (got < 0 && errno != EINTR))
            return got == 0;
        length += got > 0 ? (size_t)got : 0;
    }
}

bool input_read(arena *memory, const char *path, input *file, fault *trouble) {
    const bool is_standard = is_same(path, "-");
    file->name = is_standard ? "standard input" : path;
    const int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    const bool done = descriptor >= 0 && read_all(memory, descriptor, &file->bytes);
    const int cause = errno;
    if (descriptor >= 0 && !is_standard)
        close(descriptor);
    return done || refuse(trouble, "%s: %s", file->name, strerror(cause));
}

bool input_as_text(arena *memory, input *file, fault *trouble) {
    if (memchr(file->bytes.start, '\0', file->bytes.length))
        return refuse(trouble, "%s: holds zero bytes, so it is not UTF-8 text", file->name);
    if (span_starts_with(file->bytes, "\xef\xbb\xbf"))
        file->bytes = span_after(file->bytes, 3);
    return true;
}

bool input_read_text(arena *memory, const char *path, input *file, fault *trouble) {
    return input_read(memory, path, file, trouble) && input_as_text(memory, file, trouble);
}
