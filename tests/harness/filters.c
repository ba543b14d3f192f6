/* Anyone's predicates under check, explain and bench. */
#include "harness/oracle/exact.h"
#include "harness/support/names.h"
#include "tests/support/program.h"

TestSuite(filters, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Shewchuk's first stage for all three predicates. Macros take away its guards or shrink its bound.
 */
static const char filter_source[] =
    "#include <math.h>\n"
    "#include <nearlab_plugin.h>\n"
    "static int trust(double value, double size, double factor) {\n"
    "  if (TRUSTS_INFINITY && isinf(value)) return value > 0 ? 1 : -1;\n"
    "  const double bound = SHARE * factor * 0x1.0001p-53 * (size + PAD);\n"
    "  return value > bound ? 1 : value < -bound ? -1 : NEARLAB_UNSURE; }\n"
    "static int orient(void *c, const nearlab_point *p, int *stage) {\n"
    "  const double l = (p[0].x - p[2].x) * (p[1].y - p[2].y);\n"
    "  const double r = (p[0].y - p[2].y) * (p[1].x - p[2].x);\n"
    "  return trust(l - r, fabs(l) + fabs(r), 3); }\n"
    "static double square(nearlab_point a, nearlab_point b) {\n"
    "  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }\n"
    "static int closer(void *c, const nearlab_point *p, int *stage) {\n"
    "  const double l = square(p[2], p[0]), r = square(p[1], p[0]);\n"
    "  return trust(l - r, l + r, 4); }\n"
    "static int incircle(void *c, const nearlab_point *p, int *stage) {\n"
    "  double value = 0, size = 0;\n"
    "  for (int i = 0; i < 3; i++) {\n"
    "    const nearlab_point a = p[(i + 1) % 3], b = p[(i + 2) % 3], d = p[3];\n"
    "    const double l = (a.x - d.x) * (b.y - d.y), r = (b.x - d.x) * (a.y - d.y);\n"
    "    value += square(p[i], d) * (l - r);\n"
    "    size += (square(p[i], d) + PAD) * (fabs(l) + fabs(r) + PAD); }\n"
    "  return trust(value, size, 10); }\n"
    "static const nearlab_predicates filter = {0, orient, incircle, closer};\n"
    "NEARLAB_PLUGIN({.name = \"mine\", .exact = 1, .predicates = &filter});\n";

#define COMPILE "cc -O2 -ffp-contract=off -shared -fPIC -I\"$NEARLAB_SOURCE/include\" "

static void make_filter(const char *share, const char *pad, int trusts_infinity) {
    write_file("mine.c", filter_source);
    succeed(arena_format(memory,
                         COMPILE "-DSHARE=%s -DPAD=%s -DTRUSTS_INFINITY=%d mine.c -o mine.so",
                         share, pad, trusts_infinity));
}

static void expect_refusal_of_all(const char *hunt) {
    const shell_result result = shell("nearlab check --plugin mine.so %s -n 4000", hunt);
    cr_expect_eq(result.status, 1, "%s", hunt);
    EXPECT_CONTAINS(result.out, "FAULT orient, calls / mine");
    EXPECT_CONTAINS(result.out, "FAULT incircle, calls / mine");
    EXPECT_CONTAINS(result.out, "FAULT closer, calls / mine");
}

Test(filters, check_refuses_a_third_of_the_bound) {
    make_filter("1./3", "0x1p-960", 0);
    expect_refusal_of_all("hunt:rounding");
}

Test(filters, check_refuses_a_filter_without_a_guard_for_underflow) {
    make_filter("1", "0", 0);
    expect_refusal_of_all("hunt:underflow");
}

Test(filters, check_refuses_a_filter_that_trusts_infinity) {
    make_filter("1", "0x1p-960", 1);
    expect_refusal_of_all("hunt:overflow");
}

Test(filters, check_passes_a_sound_filter_and_says_what_that_means) {
    make_filter("1", "0x1p-960", 0);
    const char *out = succeed("nearlab check --plugin mine.so -n 300");
    EXPECT_CONTAINS(out, "hunt:overflow");
    EXPECT_CONTAINS(out, "It proves nothing");
}

Test(filters, a_plug_in_of_the_first_header_serves_as_an_arithmetic) {
    write_file("old.c",
               "#include <nearlab_plugin.h>\n"
               "static nearlab_status orient(const nearlab_call *c, int *signs) {\n"
               "  for (const nearlab_point *p = c->points; p < c->points + c->count; p += 3) {\n"
               "    double v = (p[1].x - p[0].x) * (p[2].y - p[0].y)\n"
               "             - (p[1].y - p[0].y) * (p[2].x - p[0].x);\n"
               "    *signs++ = (v > 0) - (v < 0); }\n"
               "  return NEARLAB_OK; }\n"
               "NEARLAB_PLUGIN({.name = \"old\", .orient = orient});\n");
    succeed(COMPILE "old.c -o old.so && nearlab gen uniform -n 200 -o u.csv");
    const shell_result result =
        shell("nearlab delaunay u.csv --algo delaunay-dc --plugin old.so --arith old");
    cr_expect_str_eq(result.out, succeed("nearlab delaunay u.csv"));
    EXPECT_CONTAINS(result.err, "incircle, which old lacks; adaptive stood in");
    EXPECT_CONTAINS(succeed("nearlab explain rotated-grid --task delaunay --algo delaunay-dc "
                            "--plugin old.so --arith old"),
                    ",orient,");
}

static void expect_wrong_calls(const char *path) {
    const table calls = read_table(path);
    cr_expect_gt(calls.count, 0);
    exact scratch;
    exact_init(&scratch);
    for (size_t row = 0; row < calls.count; row++) {
        nearlab_point operands[6] = {0};
        char *rest = (char *)table_get(&calls, row, "operands");
        for (nearlab_point *p = operands; *rest; p++) {
            p->x = strtod(rest, &rest);
            p->y = strtod(rest, &rest);
        }
        const int sign = exact_sign(&scratch, table_get(&calls, row, "predicate"), operands);
        cr_expect_eq(strtol(table_get(&calls, row, "exact_sign"), NULL, 10), sign);
        cr_expect_neq(strtol(table_get(&calls, row, "sign"), NULL, 10), sign);
    }
    exact_clear(&scratch);
}

Test(filters, explain_lists_the_wrong_calls_and_no_others) {
    static const char *const cases[] = {"rotated-grid -n 300 --task delaunay --algo delaunay-dc",
                                        "kmpsy --algo kdtree"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const shell_result plain =
            shell("nearlab explain %s --arith double -o calls.csv", cases[i]);
        cr_expect_eq(plain.status, 0, "%s", plain.err);
        EXPECT_CONTAINS(plain.err, "the answer was harmed");
        expect_wrong_calls("calls.csv");
    }
    const shell_result sound = shell("nearlab explain %s", cases[0]);
    cr_expect_str_eq(sound.out, "call,predicate,operands,sign,exact_sign,stage\n");
    EXPECT_CONTAINS(sound.err, "of which none had the wrong sign");
    succeed("nearlab explain rotated-grid -n 99 --algo sweep --arith double --plot call.svg");
    EXPECT_CONTAINS(read_file("call.svg"), "The first wrong call of sweep in double");
}

Test(filters, a_suite_sets_a_plug_in_among_the_chains) {
    make_filter("1", "0x1p-960", 0);
    write_file("chains.suite", "algo = kdtree\ndataset = lattice\nn = 100\nrepeats = 1\n"
                               "arith = double, double-indirect, float, A+mpz, plug-ins+mpz\n");
    succeed("PATH=/nowhere; nearlab bench chains.suite --plugin mine.so -o out");
    const char *report = read_file("out/report.md");
    EXPECT_CONTAINS(report, "The cheapest exact arithmetic is");
    cr_expect(!strstr(report, "arithmetic is float") && !strstr(report, "arithmetic is double"));
    EXPECT_CONTAINS(read_file("out/counts.csv"), ",closer,mine,");
    const table cells = read_table("out/summary.csv");
    double indirect = NAN;
    size_t chains = 0;
    for (size_t row = 0; row < cells.count; row++) {
        const double time = strtod(table_get(&cells, row, "code_s"), NULL);
        indirect = is_same(table_get(&cells, row, "arith"), "double-indirect") ? time : indirect;
        if (!strchr(table_get(&cells, row, "arith"), '+'))
            continue;
        chains++;
        cr_expect_float_eq(
            strtod(table_get(&cells, row, "ratio_to_double"), NULL) * indirect / time, 1, 0.01);
    }
    cr_expect_eq(chains, 2);
    write_file("bad.suite", "instructions = maybe\n");
    expect_error("nearlab bench bad.suite -o bad", 2, "line 1: instructions is 'maybe'");
}

Test(filters, bench_says_when_only_double_is_inlined) {
    const char *line = "nearlab bench --arith double,cascade -n 50 --repeats 1 --no-plots --algo";
    EXPECT_CONTAINS(shell("%s fast -o a", line).err, "fast inlines double but not cascade");
    cr_expect(!strstr(shell("%s kdtree,brute -o b", line).err, "inlines"));
}
