/* Plug-ins, compiled here as a user would compile them. */
#include "tests/support/program.h"

TestSuite(plugins, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define COMPILE "cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" "

static void make_plugin(const char *source) {
    write_file(
        "p.c",
        arena_format(memory,
                     "#include <nearlab_plugin.h>\n#include <stdlib.h>\n#include <unistd.h>\n%s\n",
                     source));
    succeed(COMPILE "p.c -o p.so");
}

Test(plugins, the_example_is_run_checked_and_measured) {
    succeed(COMPILE "\"$NEARLAB_SOURCE/docs/plugin_example.c\" -o example.so");
    succeed("nearlab gen uniform -n 50 -o u.csv");
    cr_expect_str_eq(succeed("nearlab ann u.csv --plugin example.so --verify"),
                     succeed("nearlab ann u.csv"));
    const char *matrix = succeed("nearlab check --plugin example.so lattice all-scales -n 40");
    EXPECT_CONTAINS(matrix, "example  wrong on 1");
    EXPECT_CONTAINS(matrix, "3 points in counterexamples/ann-example-own-all-scales.csv");
    succeed("PATH=/nowhere; nearlab bench quick --plugin example.so --arith double -n 50 --repeats "
            "1 -o out");
    EXPECT_CONTAINS(read_file("out/runs.csv"), "ann,example,own,uniform,50,");
    expect_error("nearlab delaunay u.csv --plugin example.so", 2, "no algorithm for delaunay");
}

Test(plugins, a_crash_and_a_hang_are_rows) {
    make_plugin(
        "static nearlab_status crash(const nearlab_call *c, nearlab_index *n) { if (c->count > 4) "
        "abort(); return 4; }\n"
        "static nearlab_status hang(const nearlab_call *c, nearlab_index *n) { for (;;) pause(); "
        "}\n"
        "static nearlab_status wild(const nearlab_call *c, nearlab_index *n) { if (c->count) n[0] "
        "= 99; return 0; }\n"
        "NEARLAB_PLUGIN({.name = \"crasher\", .ann = crash}, {.name = \"hanger\", .ann = hang},\n"
        "               {.name = \"wild\", .exact = 1, .ann = wild});");
    succeed(
        "PATH=/nowhere; nearlab bench --plugin p.so --algo crasher,fast -n 20 --repeats 1 -o a");
    succeed("PATH=/nowhere; nearlab bench --plugin p.so --algo hanger -n 20 --timeout 0.1 -o b");
    EXPECT_CONTAINS(read_file("a/runs.csv"), ",1,crash,");
    EXPECT_CONTAINS(read_file("a/runs.csv"), ",1,ok,");
    EXPECT_CONTAINS(read_file("b/runs.csv"), ",1,timeout,");
    EXPECT_CONTAINS(succeed("nearlab check --plugin p.so --algo crasher uniform -n 20"),
                    "5 points in");
    cr_expect_eq(shell("nearlab check --plugin p.so --algo wild uniform -n 9").status, 1);
    expect_error("nearlab gen uniform -n 9 | nearlab ann - --plugin p.so --algo wild", 1,
                 "no point");
}

Test(plugins, triangles_may_come_in_any_order_and_with_either_diagonal) {
    make_plugin("static nearlab_status d(const nearlab_call *c, nearlab_triangle *t, size_t *n) {\n"
                "  t[0] = (nearlab_triangle){2, 3, 0}; t[1] = (nearlab_triangle){1, 2, 0}; *n = 2; "
                "return 0; }\n"
                "NEARLAB_PLUGIN({.name = \"square\", .exact = 1, .delaunay = d});");
    write_file("s.csv", "0,0\n1,0\n1,1\n0,1\n");
    cr_expect_str_eq(succeed("nearlab delaunay s.csv --plugin p.so --verify"),
                     "a,b,c\n0,1,2\n0,2,3\n");
}

Test(plugins, what_is_no_plug_in_is_a_clear_error) {
    expect_error("nearlab list --plugin none.so", 2, "cannot load the plug-in");
    make_plugin("int nothing;");
    expect_error("nearlab list --plugin p.so", 2, "is not a plug-in");
    make_plugin("const nearlab_plugin nearlab_plugin_entry = {7};");
    expect_error("nearlab list --plugin p.so", 2, "version 7, but this nearlab takes version 1");
    make_plugin("NEARLAB_PLUGIN({.name = \"sweep\"});");
    expect_error("nearlab list --plugin p.so", 2, "already an algorithm named 'sweep'");
}

/* It answers rightly but for one of its calls, and hangs from a later one on. */
Test(plugins, no_later_run_hides_a_wrong_answer) {
    make_plugin("#include <stdio.h>\n"
                "static nearlab_status f(const nearlab_call *c, nearlab_index *n) {\n"
                "  FILE *log = fopen(\"calls\", \"a\"); fputc('.', log); long call = ftell(log); "
                "fclose(log);\n"
                "  while (call >= atoi(getenv(\"HANG\"))) pause();\n"
                "  if (call != atoi(getenv(\"LAZY\"))) n[0] = 1, n[1] = 0;\n"
                "  return 0; }\n"
                "NEARLAB_PLUGIN({.name = \"moody\", .exact = 1, .ann = f});");
    /* The first call counts; each repetition then warms up, rehearses and is timed. */
    static const char *const moods[] = {"LAZY=1 HANG=99", "LAZY=4 HANG=99", "LAZY=4 HANG=5",
                                        "LAZY=1 HANG=2"};
    for (size_t i = 0; i < COUNT_OF(moods); i++) {
        cr_expect_eq(shell("rm -f calls; export %s; nearlab bench --plugin p.so --algo moody -n 2 "
                           "--repeats 2 --timeout 1 --no-plots --force -o out",
                           moods[i])
                         .status,
                     1, "%s", moods[i]);
        EXPECT_CONTAINS(read_file("out/summary.csv"), ",wrong,");
    }
    cr_expect_eq(
        shell("export HANG=0; nearlab check --plugin p.so uniform -n 2 --timeout 0.1").status, 3);
}

Test(plugins, one_keeps_a_name_that_a_later_algorithm_took) {
    make_plugin("static nearlab_status pair(const nearlab_call *c, nearlab_index *n) {\n"
                "  n[0] = n[2] = 1; n[1] = 2; return 0; }\n"
                "NEARLAB_PLUGIN({.name = \"delaunay-frame\", .ann = pair});");
    write_file("s.csv", "0,0\n1,0\n5,0\n");
    EXPECT_CONTAINS(succeed("nearlab ann s.csv --plugin p.so --algo delaunay-frame"), "\n1,2,4");
    EXPECT_CONTAINS(succeed("nearlab ann s.csv --algo delaunay-frame"), "\n1,0,1");
}
