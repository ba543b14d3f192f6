/* An instruction count is whole and right, or absent with its reason. */
#include "tests/support/program.h"

TestSuite(instructions, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#ifndef __SANITIZE_ADDRESS__ /* valgrind cannot run such a build */

#define COUNT "nearlab bench --repeats 1 --instructions --no-plots --force -o out "

static double instructions_in(const char *folder, size_t row) {
    const table runs = read_table(arena_format(memory, "%s/runs.csv", folder));
    return table_number(&runs, row, "instructions");
}

Test(instructions, are_those_of_the_measured_region_alone) {
    succeed(COUNT "--algo brute -n 100,200 && mv out a && " COUNT "--algo brute -n 100,200");
    cr_expect_float_eq(instructions_in("a", 1) / instructions_in("a", 0), 4, 0.2);
    cr_expect_float_eq(instructions_in("a", 1) / instructions_in("out", 1), 1, 0.001);
    expect_error("PATH=/nowhere; nearlab bench ci --instructions -o c", 3, "needs valgrind");
}

Test(instructions, hold_nothing_of_the_planning) {
    succeed(COUNT "--task orient --arith double --dataset random -n 9");
    const double alone = instructions_in("out", 0);
    succeed("{ printf 'task = orient\\narith = double\\ndataset = random\\nn = 9\\n'; "
            "seq -f '[%g]' 300; } >a.suite && " COUNT "a.suite");
    cr_expect_float_eq(instructions_in("out", 0) / alone, 1, 0.02);
}

static void expect_no_count(const char *line, const char *reason) {
    const shell_result result = shell("%s", line);
    cr_expect_eq(result.status, 0, "%s", result.err);
    EXPECT_CONTAINS(result.err, reason);
    cr_expect(isnan(instructions_in("out", 0)));
    EXPECT_CONTAINS(read_file("out/report.md"), reason);
    EXPECT_CONTAINS(shell("nearlab compare out out").out, reason);
}

Test(instructions, a_programs_count_holds_all_its_work_or_is_absent) {
    write_file(
        "p.c",
        "#include <signal.h>\n#include <stdio.h>\n#include <sys/syscall.h>\n"
        "#include <sys/wait.h>\n#include <unistd.h>\n"
        "static void work(void) { for (volatile int i = 0; i < 5000000; i++); }\n"
        "int main(int count, char **v) {\n"
        "  int done[2]; char mode = v[1][0], *next[] = {v[0], v[1] + 1, 0};\n"
        "  if (mode == 'w') work();\n"
        "  if (mode == 'w' || mode == 'e') execv(v[0], next);\n"
        "  if (mode == 'r') work(), syscall(SYS_execve, v[0], next, __environ);\n"
        "  if (mode == 'k' || mode == 't') {\n"
        "    pipe(done); int child = fork();\n"
        "    if (!child) work(), write(done[1], v, 1), pause();\n"
        "    read(done[0], &count, 1); kill(child, mode == 'k' ? SIGKILL : SIGTERM); wait(0);\n"
        "  }\n"
        "  puts(\"index,nearest\\n0,1\\n1,0\"); }\n");
    succeed("cc -w p.c -o p");
    succeed(COUNT "--algo m -n 2 --command 'm=./p w.'");
    const double work = instructions_in("out", 0);
    cr_expect_gt(work, 2e7);
    succeed(COUNT "--algo m -n 2 --command 'm=./p wee.'");
    cr_expect_float_eq(instructions_in("out", 0) / work, 1, 0.05);
    succeed(COUNT "--algo m -n 2 --command 'm=./p t'");
    cr_expect_float_eq(instructions_in("out", 0) / work, 1, 0.05);
    expect_no_count(COUNT "--algo m -n 2 --command 'm=./p k'", "was killed");
    expect_no_count(COUNT "--algo m -n 2 --command 'm=./p r.'", "cannot follow");
}

Test(instructions, a_plugin_that_does_other_work_under_valgrind_has_none) {
    write_file("p.c",
               "#include <fenv.h>\n#include <nearlab_plugin.h>\n#include <stdlib.h>\n"
               "static nearlab_status up(const nearlab_call *c, nearlab_index *n) {\n"
               "  volatile double one = 1, tiny = 1e-30, sum;\n"
               "  fesetround(FE_UPWARD); sum = one + tiny; fesetround(FE_TONEAREST);\n"
               "  n[0] = sum > 1; n[1] = 0; return 0; }\n"
               "static nearlab_status shell(const nearlab_call *c, nearlab_index *n) {\n"
               "  n[0] = 1; n[1] = 0; return system(\":\"); }\n"
               "NEARLAB_PLUGIN({.name = \"up\", .ann = up}, {.name = \"sh\", .ann = shell});");
    succeed("cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" p.c -o p.so -lm");
    expect_no_count(COUNT "--plugin p.so --algo up -n 2", "other answers");
    expect_no_count(COUNT "--plugin p.so --algo sh -n 2", "other processes");
}

/* valgrind answers an instruction that it lacks with that signal. */
Test(instructions, an_instruction_that_valgrind_lacks_is_named_without_its_stack) {
    write_file("p.c", "#include <nearlab_plugin.h>\n#include <signal.h>\n#include <stdlib.h>\n"
                      "#include <string.h>\n"
                      "static nearlab_status wide(const nearlab_call *c, nearlab_index *n) {\n"
                      "  const char *loaded = getenv(\"LD_PRELOAD\");\n"
                      "  if (loaded && strstr(loaded, \"vgpreload\")) raise(SIGILL);\n"
                      "  n[0] = 1; n[1] = 0; return 0; }\n"
                      "NEARLAB_PLUGIN({.name = \"wide\", .ann = wide});");
    succeed("cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" p.c -o p.so");
    expect_no_count(COUNT "--plugin p.so --algo wide -n 2",
                    "an instruction that valgrind cannot run");
    cr_expect_null(strstr(shell(COUNT "--plugin p.so -n 2").err, "=="));
}

#endif
