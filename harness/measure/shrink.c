/* Zeller and Hildebrandt's delta debugging: try without each chunk, then halve the chunks. */
#include "harness/measure/shrink.h"

#include "algos/core/clock.h"
#include "harness/inputs/operands.h"
#include "harness/inputs/parts.h"

#include <ctype.h>

typedef struct shrinking {
    trial setup;
    counterexample best;
    bool keeps_valid_polygons;
    bool derives_again; /* the other inputs count on the first one's points, so they follow it */
    double deadline;
} shrinking;

/* Its letters, without the words that have a digit. */
static span without_numbers(char *letters, const char *reason) {
    const char *repeated = strstr(reason, IN_A_REPEATED_CALL),
               *end = repeated ? repeated : reason + strlen(reason);
    size_t length = 0, word = 0;
    bool has_digit = false;
    for (const char *c = reason; c <= end; c++) {
        if (c < end && isalnum((unsigned char)*c)) {
            has_digit |= isdigit((unsigned char)*c) != 0;
            letters[length++] = *c;
            continue;
        }
        length = has_digit ? word : length;
        word = length;
        has_digit = false;
    }
    /* Of a program's standard error only the end is there, and where that begins varies. */
    enum { COMPARED = 48 };
    return span_after((span){letters, length}, length > COMPARED ? length - COMPARED : 0);
}

static bool is_same_fault(const outcome *a, const outcome *b) {
    char first[sizeof a->reason], second[sizeof b->reason];
    return a->status == b->status &&
           spans_match(without_numbers(first, a->reason), without_numbers(second, b->reason));
}

bool has_valid_polygons(const problem *question) {
    arena memory = {0};
    bool are_valid = true;
    for (const input_value *in = question->inputs; in < question->inputs + MOST_INPUTS; in++)
        are_valid = are_valid && (!in->map || in->map->ring_count == 0 ||
                                  triangles_of(&memory, in->map).count > 0);
    arena_release(&memory);
    return are_valid;
}

static outcome try_problem(const shrinking *s, const problem *question) {
    trial attempt = s->setup;
    attempt.question = question;
    return trial_run(&attempt);
}

/* If the fault stays with that input in place of the best one's, it takes over the memory. */
static bool fails_with(shrinking *s, int position, input_value value, arena *memory) {
    problem smaller = s->best.question;
    smaller.inputs[position] = value;
    if (s->derives_again) {
        smaller.task = NULL;
        smaller = task_problem(memory, s->best.question.task, &smaller);
    }
    const bool is_sound = !s->keeps_valid_polygons || has_valid_polygons(&smaller);
    const outcome result = is_sound ? try_problem(s, &smaller) : (outcome){.status = TRIAL_SKIPPED};
    const bool fails = is_same_fault(&result, &s->best.failure);
    arena_release(fails ? &s->best.memory[position] : memory);
    if (fails) {
        s->best.question = smaller;
        s->best.failure = result;
        s->best.memory[position] = *memory;
    }
    return fails;
}

static bool drop_chunks(shrinking *s, int position, part_kind parts, size_t length) {
    const input_type type = s->best.question.task->inputs[position].type;
    const input_value *best = &s->best.question.inputs[position];
    bool has_dropped = false;
    for (size_t first = 0;
         first < input_part_count(type, best, parts) && seconds_now() < s->deadline;) {
        arena memory = {0};
        const input_value rest = input_without(&memory, type, best, parts, first, length);
        const bool is_smaller =
            input_part_count(type, &rest, parts) < input_part_count(type, best, parts);
        if (!is_smaller)
            arena_release(&memory);
        if (is_smaller && fails_with(s, position, rest, &memory))
            has_dropped = true;
        else
            first += length;
    }
    return has_dropped;
}

/* Each kind of part of each input in turn: in chunks of every size, or else only one by one. */
static bool drop_parts(shrinking *s, bool in_chunks) {
    const task *kind = s->best.question.task;
    const size_t unit = points_per_row(kind);
    bool has_dropped = false;
    for (part_kind parts = 0; parts < PART_KINDS; parts++) {
        for (int i = (s->derives_again ? 1 : MOST_INPUTS) - 1; i >= 0; i--) {
            if (!s->best.question.inputs[i].is_given)
                continue;
            const size_t count =
                input_part_count(kind->inputs[i].type, &s->best.question.inputs[i], parts) / unit;
            for (size_t units = in_chunks && count > 1 ? count / 2 : 1; units > 0; units /= 2)
                has_dropped |= drop_chunks(s, i, parts, units * unit);
        }
    }
    return has_dropped;
}

static bool fails_with_call(shrinking *s, const nearlab_point *operands) {
    arena memory = {0};
    const size_t width = points_per_row(s->best.question.task);
    nearlab_point *copy = arena_allocate(&memory, width, sizeof *copy);
    memcpy(copy, operands, width * sizeof *copy);
    return fails_with(s, 0, points_input((point_set){.points = copy, .count = width}), &memory);
}

/* A batch of shorter calls goes to one trial, shortest first, so the first wrong one is the best.
 */
static void shorten_call(shrinking *s) {
    enum { BATCH = 2000, MOST_BARREN_BATCHES = 12 };
    arena memory = {0};
    const size_t width = points_per_row(s->best.question.task);
    const hunt_target target = s->best.question.task->predicate.target;
    nearlab_point *points = arena_allocate(&memory, BATCH, width * sizeof *points);
    nearlab_point *first = arena_allocate(&memory, width, sizeof *first);
    memcpy(first, points_of(&s->best.question)->points, width * sizeof *first);
    random_source random = random_seeded(1);
    for (int barren = 0; barren < MOST_BARREN_BATCHES && seconds_now() < s->deadline; barren++) {
        const size_t proposed = hunts_for(target)->shorten(
            target, &random, points_of(&s->best.question)->points, first, points, BATCH);
        const size_t count = s->setup.range ? operands_keep_within(s->best.question.task, points,
                                                                   proposed, *s->setup.range)
                                            : proposed;
        problem batch = s->best.question;
        batch.inputs[0] = points_input((point_set){.points = points, .count = count * width});
        const outcome result = try_problem(s, &batch);
        if (result.status == TRIAL_WRONG && result.ruling.first_wrong_row < count &&
            fails_with_call(s, points + result.ruling.first_wrong_row * width))
            barren = 0;
    }
    arena_release(&memory);
}

counterexample shrink(const trial *failing, const outcome *failure, double patience) {
    const problem *whole = failing->question;
    const task *kind = whole->task;
    shrinking s = {.setup = *failing,
                   .best = {.question = *whole, .failure = *failure},
                   .keeps_valid_polygons = has_valid_polygons(whole),
                   .deadline = seconds_now() + patience};
    s.setup.judged = NULL;
    for (size_t i = 0; i < MOST_INPUTS; i++)
        s.derives_again |= kind->inputs[i].type == INPUT_INDEXES;
    const size_t width = points_per_row(kind), row = failure->ruling.first_wrong_row;
    const bool has_wrong_call = takes_operands(kind) && failure->status == TRIAL_WRONG;
    if (has_wrong_call && row < points_of(whole)->count / width)
        fails_with_call(&s, points_of(whole)->points + row * width);
    for (bool in_chunks = true; drop_parts(&s, in_chunks); in_chunks = false)
        continue;
    s.best.minimal = seconds_now() < s.deadline;
    if (has_wrong_call && points_of(&s.best.question)->count == width)
        shorten_call(&s);
    return s.best;
}

void counterexample_release(counterexample *small) {
    for (size_t i = 0; i < MOST_INPUTS; i++)
        arena_release(&small->memory[i]);
}
