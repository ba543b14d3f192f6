#include "harness/measure/guided_calls.h"

#include "harness/support/child.h"
#include "predicates/chain.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

/* What the child leaves for its parent. */
typedef struct shared_calls {
    double nearest;
    nearlab_point operands[HUNT_GUIDED_CALLS * NL_MOST_COORDINATES / 2];
} shared_calls;

static _Noreturn void be_child(const trial *setup, const hunt_guide *guide, shared_calls *found) {
    const hunt_target target = setup->who->task->predicate.target;
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(STDERR_FILENO, STDOUT_FILENO); /* whatever a plug-in prints is not our data */
    signal(SIGALRM, SIG_DFL);
    alarm((unsigned)fmin(ceil(setup->seconds), INT32_MAX));
    found->nearest = hunts_for(target)->follow(target, guide, found->operands);
    _exit(EXIT_DONE);
}

guided_calls find_guided_calls(arena *memory, const trial *setup, uint64_t seed) {
    const contestant *who = setup->who;
    const nearlab_algorithm *plugin = who->guest ? who->guest : who->plugin;
    guided_calls result = {.nearest = (double)NAN};
    if (!plugin || !plugin->predicates)
        return result;
    const size_t width = points_per_row(who->task);
    const hunt_guide guide = {
        .sign = nl_own_function((nl_own_predicates){plugin->predicates, plugin->named_predicates},
                                who->task->name),
        .context = plugin->predicates->context,
        .starts = points_of(setup->question)->points,
        .start_count = points_of(setup->question)->count / width,
        .range = setup->range ? *setup->range : (nl_size_range){0, DBL_MAX},
        .seed = seed};
    if (!guide.sign)
        return result;
    shared_calls *found =
        mmap(NULL, sizeof *found, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (found == MAP_FAILED)
        die(EXIT_CANNOT_FINISH, "cannot start a child process: %s", strerror(errno));
    found->nearest = (double)NAN;
    const pid_t child = child_fork();
    if (child == 0)
        be_child(setup, &guide, found);
    child_wait(child);
    result.nearest = found->nearest;
    result.operands.count = HUNT_GUIDED_CALLS * width;
    result.operands.points = arena_allocate(memory, result.operands.count, sizeof *found->operands);
    memcpy(result.operands.points, found->operands,
           result.operands.count * sizeof *found->operands);
    munmap(found, sizeof *found);
    return result;
}
