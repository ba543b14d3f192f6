#include "harness/support/names.h"

#include "datasets/io/decimal.h"
#include "harness/support/dictionary.h"

#include <ctype.h>
#include <math.h>

words words_split(arena *memory, const char *list) {
    words result = {0};
    dictionary seen = {0};
    for (span rest = span_of(list); rest.length > 0;) {
        const span item = span_trimmed(span_take(&rest, ','));
        const char *word = arena_copy(memory, item.start, item.length);
        if (word[0] && dictionary_add(memory, &seen, word, result.count) == result.count)
            *APPEND(memory, result.items, result.count) = word;
    }
    arena_free(memory, seen.entries);
    return result;
}

bool parse_amount(const char *text, uint64_t *value) {
    char plain[64];
    size_t length = 0;
    for (; *text && length + 2 < sizeof plain; text++) {
        const int zeros = *text == 'k' || *text == 'K' ? '3' : *text == 'M' ? '6' : 0;
        if (zeros && !text[1]) {
            plain[length++] = 'e';
            plain[length++] = (char)zeros;
        } else if (*text != '_') {
            plain[length++] = *text;
        }
    }
    const span digits = {plain, length};
    if (*text || parse_whole(digits, value))
        return !*text;
    double amount;
    if (!decimal_read(digits, &amount) || !(amount >= 0 && amount <= 0x1p53) ||
        amount != floor(amount))
        return false;
    *value = (uint64_t)amount;
    return true;
}

bool parse_numbers(const char *text, char separator, double *values, size_t count) {
    span rest = span_of(text);
    for (size_t i = 0; i < count; i++)
        if (!decimal_read(span_trimmed(span_take(&rest, separator)), &values[i]) ||
            !isfinite(values[i]))
            return false;
    return rest.length == 0;
}

static const char *slug_of(arena *memory, const char *text) {
    enum { LONGEST = 120 };
    char *slug = arena_allocate(memory, LONGEST + 1, 1);
    size_t length = 0;
    for (; *text && length < LONGEST; text++) {
        if (isascii(*text) && isalnum((unsigned char)*text))
            slug[length++] = (char)tolower((unsigned char)*text);
        else if (length > 0 && slug[length - 1] != '-')
            slug[length++] = '-';
    }
    if (length > 0 && slug[length - 1] == '-')
        slug[length - 1] = '\0';
    return slug;
}

const char *unique_slug(arena *memory, words *taken, const char *text) {
    const char *stem = slug_of(memory, text), *slug = stem;
    for (int copy = 2; words_find(taken, slug) < taken->count; copy++)
        slug = arena_format(memory, "%s-%d", stem, copy);
    words_add(memory, taken, slug);
    return slug;
}
