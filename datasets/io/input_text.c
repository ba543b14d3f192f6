#include "datasets/io/input.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#define WINDOWS "WINDOWS-1252"

static bool is_ascii(span bytes) {
    unsigned char seen = 0;
#pragma omp simd reduction(| : seen)
    for (size_t i = 0; i < bytes.length; i++)
        seen |= (unsigned char)bytes.start[i];
    return seen < 0x80;
}

/* By its byte-order mark, or by the zeros among its first characters. Null if it is not UTF-16. */
static const char *utf16_kind(span bytes) {
    if (span_starts_with(bytes, "\xff\xfe") || span_starts_with(bytes, "\xfe\xff"))
        return "UTF-16";
    const char *b = bytes.start;
    if (bytes.length < 4 || !b[0] != !b[2] || !b[1] != !b[3] || !b[0] == !b[1])
        return NULL;
    return b[0] ? "UTF-16LE" : "UTF-16BE";
}

static iconv_t converter_from(const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        die(EXIT_CANNOT_FINISH, "this system cannot convert from %s: %s", encoding,
            strerror(errno));
    return converter;
}

/* iconv changes no input; its type is older than const. */
typedef union iconv_input {
    const char *given;
    char *wanted;
} iconv_input;

/* It makes no copy of the text. */
static bool is_utf8(span bytes) {
    iconv_t converter = converter_from("UTF-8");
    iconv_input in = {bytes.start};
    for (bool goes_on = true; goes_on;) {
        char discarded[1 << 15], *out = discarded;
        size_t room = sizeof discarded;
        goes_on = iconv(converter, &in.wanted, &bytes.length, &out, &room) == (size_t)-1 &&
                  errno == E2BIG;
    }
    iconv_close(converter);
    return bytes.length == 0;
}

/* False, with the bytes unchanged, if they are not in that encoding. With `replaces`, each
 * byte that is not becomes U+FFFD instead. */
static bool convert(arena *memory, span *bytes, const char *encoding, bool replaces) {
    iconv_t converter = converter_from(encoding);
    iconv_input in = {bytes->start};
    size_t left = bytes->length, room = 3 * left;
    char *text = arena_allocate(memory, room + 1, 1), *out = text;
    while (iconv(converter, &in.wanted, &left, &out, &room) == (size_t)-1 && replaces) {
        out = stpcpy(out, "\xef\xbf\xbd");
        room -= 3;
        in.given++;
        left--;
    }
    iconv_close(converter);
    if (left == 0)
        *bytes = span_between(text, out);
    else
        arena_free(memory, text);
    return left == 0;
}

/* Whether more of its characters beyond ASCII are whole UTF-8 than are not. In Windows-1252 hardly
 * any would be. */
static bool is_mostly_utf8(span bytes) {
    size_t whole = 0, broken = 0;
    for (size_t i = 0, length; i < bytes.length; i += length) {
        const unsigned char first = (unsigned char)bytes.start[i];
        const size_t needed = first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
        length = 1;
        while (length < needed && i + length < bytes.length &&
               (bytes.start[i + length] & 0xc0) == 0x80)
            length++;
        whole += length == needed;
        broken += first >= 0x80 && length != needed;
    }
    return whole >= broken;
}

static bool refuse_other_packings(const input *file, program_error *error) {
    static const char *const packings[][2] = {
        {"PK\3\4", "a zip archive without a workbook or a Shapefile"},
        {"\xd0\xcf\x11\xe0", "an Excel workbook of the old kind"},
        {"\xfd\x37zXZ", "packed with xz"},
        {"\x28\xb5\x2f\xfd", "packed with zstd"},
        {"BZh91AY", "packed with bzip2"},
        {"\x1f\x8b", "packed twice"}};
    for (size_t i = 0; i < COUNT_OF(packings); i++)
        if (span_starts_with(file->bytes, packings[i][0]))
            return refuse(error, "%s is %s; unpack it, or save it as CSV", file->name,
                          packings[i][1]);
    return true;
}

bool input_as_text(arena *memory, input *file, text_guess *guessed, program_error *error) {
    if (!refuse_other_packings(file, error))
        return false;
    span *bytes = &file->bytes;
    const char *utf16 = utf16_kind(*bytes);
    if (utf16 && !convert(memory, bytes, utf16, false))
        return refuse(error, "%s starts as UTF-16, but is cut short or damaged", file->name);
    if (memchr(bytes->start, '\0', bytes->length))
        return refuse(error, "%s holds zero bytes, so it is not text", file->name);
    while (span_starts_with(*bytes, "\xef\xbb\xbf"))
        *bytes = span_after(*bytes, 3);
    if (bytes->length > 0 && bytes->start[bytes->length - 1] == '\x1a') /* the end mark of DOS */
        bytes->length--;
    text_guess guess = AS_IT_IS;
    if (!utf16 && !is_ascii(*bytes) && !is_utf8(*bytes)) {
        guess = is_mostly_utf8(*bytes) ? AS_BROKEN_UTF8 : AS_WINDOWS;
        convert(memory, bytes, guess == AS_WINDOWS ? WINDOWS : "UTF-8", true);
    }
    if (guessed)
        *guessed = guess;
    return true;
}

const char *text_guess_note(text_guess guess) {
    return guess == AS_WINDOWS       ? "it is not UTF-8, so the ids are read as Windows-1252"
           : guess == AS_BROKEN_UTF8 ? "warning: it is UTF-8, but some characters are cut short or "
                                       "damaged; each such byte is read as U+FFFD"
                                     : NULL;
}
