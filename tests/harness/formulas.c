/* `derive`, and formulas as tasks. */
#include "tests/support/program.h"

static void write_formulas(void) {
    enter_scratch_folder();
    write_file("ellipse.pred",
               "# Inside, by the */ foci.\n"
               "predicate in-ellipse(p, f, g: point2; length: number)\n"
               "    sign length - sqrt(dot(p - f, p - f)) - sqrt(dot(p - g, p - g))\n");
    write_file("unit.pred", "predicate unit(p: point3)\n    sign 1 - dot(p, p)\n");
}

TestSuite(formulas, .init = write_formulas, .fini = leave_scratch_folder);

Test(formulas, two_headers_go_in_one_program_but_not_under_fast_math) {
    write_file("main.c",
               "#include \"a.h\"\n#include \"b.h\"\n#include \"a.h\"\n#include <stdio.h>\n"
               "int main(void) {\n"
               "    const double on[] = {0, 4, -3, 0, 3, 0, 10}, outside[] = {1, 0, 1e-300};\n"
               "    printf(\"%d %d\", in_ellipse(on), unit(outside));\n}\n");
    succeed("nearlab derive ellipse.pred -o a.h && nearlab derive unit.pred -o b.h");
    cr_expect_str_eq(succeed("cc -std=c99 -Wall -Werror main.c && ./a.out"), "0 -1");
    succeed("sed s/1/4/ unit.pred | nearlab derive - -o other.h");
    EXPECT_CONTAINS(shell("cc -include other.h main.c").err, "redefinition");
    EXPECT_CONTAINS(shell("cc -ffast-math main.c").err, "compile without -ffast-math");
}

Test(formulas, derive_prints_the_bounds_and_names_a_fault) {
    EXPECT_CONTAINS(succeed("nearlab derive \"$NEARLAB_SOURCE/predicates/formulas/incircle.pred\""),
                    "10 eps  128 eps X Y M^2");
    write_file("bad.pred", "predicate p(a: number)\n  sign a / 2\n");
    expect_error("nearlab derive bad.pred -o bad.h", 2, "bad.pred:2:10: there is no division");
    cr_expect_not(file_exists("bad.h"));
    expect_error("nearlab derive unit.pred -o unit.pred", 2, "would be overwritten");
    write_file("ann.pred", "predicate ann(a: number) sign a");
    expect_error("nearlab check --formula ann.pred", 2, "is one of nearlab's tasks");
}

Test(formulas, gappa_proves_the_bounds_but_none_that_is_too_small) {
    succeed("nearlab derive unit.pred --proof p.g && gappa p.g && nearlab derive ellipse.pred "
            "--proof - | gappa");
    static const char *const shrunk[] = {"s/(computed1.* <= 0x1.*p-)[0-9]+/\\160/",
                                         "s/0x1[.0-9a-f]*p-[0-9]+ \\*/1b-53 */"};
    for (size_t i = 0; i < COUNT_OF(shrunk); i++)
        cr_expect_neq(
            shell("nearlab derive unit.pred --proof - | sed -E '%s' | gappa", shrunk[i]).status, 0,
            "%s", shrunk[i]);
}

Test(formulas, gen_writes_operands_with_their_signs_and_check_reads_them) {
    succeed("nearlab gen hunt:rounding --formula ellipse.pred -n 200 -o calls.csv");
    EXPECT_CONTAINS(read_file("calls.csv"), "px,py,fx,fy,gx,gy,length,sign\n");
    EXPECT_CONTAINS(succeed("nearlab check calls.csv --formula ellipse.pred"), "interpreted");
    cr_expect_str_eq(succeed("nearlab gen exact --task insphere -n 50 | cut -d, -f16 | sort -u"),
                     "0\nsign\n");
    cr_expect_str_eq(succeed("nearlab gen near --task power -n 9 | tee p.csv | cut -d, -f13"),
                     succeed("nearlab power p.csv --verify"));
}

Test(formulas, operands_in_another_order_are_refused) {
    static const char *const headers[] = {"ax,ay,by,bx,cx,cy", "cx,cy,bx,by,ax,ay"};
    for (size_t i = 0; i < COUNT_OF(headers); i++) {
        write_file("c.csv", arena_format(memory, "%s\n0,0,1,0,0,1\n", headers[i]));
        expect_error("nearlab orient c.csv", 2, "in the order ax,ay,bx,by,cx,cy");
    }
}

Test(formulas, a_run_is_labelled_and_its_report_needs_no_formula) {
    write_file(
        "s.suite",
        "formula = unit.pred\narith = double, adaptive\ndataset = near\nn = 300\nrepeats = 1\n");
    succeed("nearlab bench s.suite --no-plots -o run && mv run/report.md first.md && rm unit.pred "
            "&& nearlab report run --no-plots");
    EXPECT_CONTAINS(read_file("run/runs.csv"), "unit,interpreted,adaptive,near,300,");
    EXPECT_CONTAINS(read_file("run/counts.csv"), ",unit,A,300");
    EXPECT_CONTAINS(read_file("run/report.md"), "over that in interpreted doubles");
    EXPECT_CONTAINS(read_file("run/report.md"), "| unit | interpreted / adaptive | near | ");
    cr_expect_str_eq(read_file("first.md"), read_file("run/report.md"));
}

Test(formulas, the_derived_plug_in_passes_the_hunts_and_its_doubles_do_not) {
    succeed("nearlab derive ellipse.pred -o mine.c && cc -O2 -shared -fPIC "
            "-I\"$NEARLAB_SOURCE/include\" mine.c -o mine.so");
    const char *line =
        "nearlab check --formula ellipse.pred --plugin mine.so --dataset near,hunt:overflow -n 300";
    succeed(line);
    cr_expect_eq(shell("%s --algo mine-doubles --exact", line).status, 1);
}

Test(formulas, signmap_finds_a_zero_of_its_own) {
    cr_expect_str_eq(succeed("nearlab signmap --formula unit.pred --side 8 -o m.csv && cut -d, -f3 "
                             "m.csv | grep 1 | sort -u"),
                     "-1\n1\n");
}

Test(formulas, a_plug_in_may_bring_any_predicate_by_name) {
    write_file("mine.c",
               "#include <nearlab_plugin.h>\n"
               "static int one(void *context, const nearlab_point *p, int *stage) { return 1; }\n"
               "static const nearlab_named_predicate list[] = {{\"orient3d\", one}, {\"unit\", "
               "one}, {0}};\n"
               "NEARLAB_PLUGIN({.name = \"mine\", .exact = 1, .named_predicates = list});\n");
    succeed("cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" mine.c -o mine.so && nearlab gen exact "
            "--task orient3d -n 1 -o z.csv");
    cr_expect_str_eq(succeed("nearlab orient3d z.csv --plugin mine.so --arith mine"), "sign\n1\n");
    EXPECT_CONTAINS(shell("nearlab check --plugin mine.so --dataset random -n 50").out,
                    "FAULT orient3d");
    EXPECT_CONTAINS(
        shell("nearlab check --plugin mine.so --formula unit.pred --dataset random -n 500").out,
        "FAULT unit");
}

#ifndef __SANITIZE_ADDRESS__ /* valgrind cannot run such a build */
/* A gate leaves our own algorithms out, so its cells have other positions than those of `bench`. */
Test(formulas, a_gate_counts_the_instructions_of_each_plug_in_and_not_of_its_neighbour) {
    succeed("nearlab derive unit.pred -o mine.c && cc -O2 -shared -fPIC "
            "-I\"$NEARLAB_SOURCE/include\" mine.c -o new.so && cp new.so base.so");
    shell("nearlab gate --formula unit.pred --base-plugin base.so --plugin new.so --dataset random "
          "-n 500 --instructions -o g");
    const char *counts =
        succeed("awk -F, '$17 + 0 { print $17, $2 }' g/new/runs.csv | sort -n | cut -d' ' -f2");
    cr_expect_str_eq(counts, "mine-doubles\nmine\n");
}
#endif
