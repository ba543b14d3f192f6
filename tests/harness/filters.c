/* Anyone's predicates under check, explain and bench. */
#include "harness/oracle/exact.h"
#include "harness/support/names.h"
#include "tests/support/program.h"

TestSuite(filters, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Shewchuk's first stage for all three predicates. Macros take away its guards, shrink its bound,
 * or make it trust doubles on some operands.
 */
static const char filter_source[] =
    "#include <math.h>\n"
    "#include <nearlab_plugin.h>\n"
    "#ifndef SHORTCUT\n#define SHORTCUT 0\n#endif\n"
    "static int is_short(const nearlab_point *p, int count, int safe_bits) {\n"
    "  for (const double *at = &p->x; at < &p[count].x; at++) {\n"
    "    const double x = *at;\n"
    "    if (!(SHORTCUT)) return 0; }\n"
    "  return 1; }\n"
    "static int trust(double value, double size, double factor, int is_trusted) {\n"
    "  if (is_trusted) return (value > 0) - (value < 0);\n"
    "  if (TRUSTS_INFINITY && isinf(value)) return value > 0 ? 1 : -1;\n"
    "  const double bound = SHARE * factor * 0x1.0001p-53 * (size + PAD);\n"
    "  return value > bound ? 1 : value < -bound ? -1 : NEARLAB_UNSURE; }\n"
    "static int orient(void *c, const nearlab_point *p, int *stage) {\n"
    "  const double l = (p[0].x - p[2].x) * (p[1].y - p[2].y);\n"
    "  const double r = (p[0].y - p[2].y) * (p[1].x - p[2].x);\n"
    "  return trust(l - r, fabs(l) + fabs(r), 3, is_short(p, 3, 25)); }\n"
    "static double square(nearlab_point a, nearlab_point b) {\n"
    "  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y); }\n"
    "static int closer(void *c, const nearlab_point *p, int *stage) {\n"
    "  const double l = square(p[2], p[0]), r = square(p[1], p[0]);\n"
    "  return trust(l - r, l + r, 4, is_short(p, 3, 25)); }\n"
    "static int incircle(void *c, const nearlab_point *p, int *stage) {\n"
    "  double value = 0, size = 0;\n"
    "  for (int i = 0; i < 3; i++) {\n"
    "    const nearlab_point a = p[(i + 1) % 3], b = p[(i + 2) % 3], d = p[3];\n"
    "    const double l = (a.x - d.x) * (b.y - d.y), r = (b.x - d.x) * (a.y - d.y);\n"
    "    value += square(p[i], d) * (l - r);\n"
    "    size += (square(p[i], d) + PAD) * (fabs(l) + fabs(r) + PAD); }\n"
    "  return trust(value, size, 10, is_short(p, 4, 11)); }\n"
    "static const nearlab_predicates filter = {0, orient, incircle, closer};\n"
    "NEARLAB_PLUGIN({.name = \"mine\", .exact = 1, .predicates = &filter});\n";

#define COMPILE "cc -O2 -ffp-contract=off -shared -fPIC -I\"$NEARLAB_SOURCE/include\" "

static void make_filter(const char *share, const char *pad, int trusts_infinity) {
    write_file("mine.c", filter_source);
    succeed(arena_format(memory,
                         COMPILE "-DSHARE=%s -DPAD=%s -DTRUSTS_INFINITY=%d mine.c -o mine.so -lm",
                         share, pad, trusts_infinity));
}

static void expect_refusal_of_all(const char *hunt) {
    const shell_result result = shell("nearlab check --plugin mine.so %s -n 4000", hunt);
    cr_expect_eq(result.status, 1, "%s", hunt);
    EXPECT_CONTAINS(result.out, "FAULT orient, calls / mine");
    EXPECT_CONTAINS(result.out, "FAULT incircle, calls / mine");
    EXPECT_CONTAINS(result.out, "FAULT closer, calls / mine");
}

static void make_shortcut(const char *condition) {
    write_file("mine.c", filter_source);
    succeed(arena_format(
        memory,
        COMPILE
        "-DSHARE=1 -DPAD=0x1p-960 -DTRUSTS_INFINITY=0 '-DSHORTCUT=%s' mine.c -o mine.so -lm",
        condition));
}

Test(filters, check_refuses_shortcuts_that_are_two_bits_too_wide_and_passes_the_safe_ones) {
    static const int fraction_bits[] = {0, 16};
    for (size_t i = 0; i < 2 * COUNT_OF(fraction_bits); i++) {
        const int places = fraction_bits[i / 2], excess = i % 2 ? 2 : 0;
        make_shortcut(arena_format(memory,
                                   "fmod(x, 0x1p-%d) == 0 && fabs(x) < ldexp(1, safe_bits + %d)",
                                   places, excess - places));
        const shell_result result = shell("nearlab check --plugin mine.so hunt:widths");
        EXPECT_CONTAINS(result.out, excess ? "3 faults of exact" : "0 faults of exact");
    }
}

Test(filters, check_refuses_a_filter_that_trusts_floats) {
    make_shortcut("x == (float)x");
    expect_refusal_of_all("hunt:floats");
}

/* It multiplies by the sum of two differences where nearlab squares them, so it rounds otherwise.
 */
static void make_other_closer(const char *epsilons, const char *before) {
    write_file(
        "mine.c",
        arena_format(memory,
                     "#include <math.h>\n#include <stdlib.h>\n#include <nearlab_plugin.h>\n"
                     "static int closer(void *c, const nearlab_point *p, int *stage) { %s\n"
                     "  const double bx = p[1].x - p[0].x, by = p[1].y - p[0].y;\n"
                     "  const double cx = p[2].x - p[0].x, cy = p[2].y - p[0].y;\n"
                     "  const double dx = p[2].x - p[1].x, dy = p[2].y - p[1].y;\n"
                     "  const double value = dx * (cx + bx) + dy * (cy + by);\n"
                     "  const double size = fabs(dx) * (fabs(cx) + fabs(bx)) + fabs(dy) * "
                     "(fabs(cy) + fabs(by));\n"
                     "  if (!(fabs(value) > %s * 0x1p-53 * size + 1e-300)) return NEARLAB_UNSURE;\n"
                     "  return value > 0 ? 1 : -1; }\n"
                     "static const nearlab_predicates filter = {.closer = closer};\n"
                     "NEARLAB_PLUGIN({.name = \"mine\", .exact = 1, .predicates = &filter});\n",
                     before, epsilons));
    succeed(COMPILE "mine.c -o mine.so");
}

#define CHECK_ROUNDING "nearlab check --plugin mine.so hunt:rounding -n 4000"

static double nearness_of(const char *epsilons) {
    make_other_closer(epsilons, "");
    const char *said = strstr(succeed(CHECK_ROUNDING), "as small as ");
    cr_assert(said);
    return strtod(said + strlen("as small as "), NULL);
}

Test(filters, the_guided_hunt_tells_a_tight_bound_from_a_loose_one) {
    cr_expect_lt(nearness_of("4.001"), 55);
    cr_expect_float_eq(nearness_of("400"), 97, 7);
}

Test(filters, the_guided_hunt_survives_a_filter_that_crashes_or_is_never_sure) {
    make_other_closer("4.001", "static int calls; if (++calls > 10000) abort();");
    EXPECT_CONTAINS(succeed(CHECK_ROUNDING), "there is no telling");
    make_other_closer("1e300", "");
    EXPECT_CONTAINS(succeed(CHECK_ROUNDING), "there is no telling");
}

Test(filters, a_range_holds_a_filter_to_its_own_contract) {
    make_filter("1", "0", 0);
    const char *line =
        "nearlab check --plugin mine.so -n 2000 hunt:underflow hunt:exponents uniform";
    EXPECT_CONTAINS(succeed(arena_format(memory, "%s --range 1e-40,1e40", line)),
                    "only with coordinates that are 0 or from 1e-40 to 1e+40 in size: 0 faults");
    const shell_result wider = shell("%s --range 1e-157,1e40 --task orient", line);
    cr_expect_eq(wider.status, 1);
    char *rest = strstr(wider.out, "its operands:");
    cr_assert(rest);
    rest += strlen("its operands:");
    for (int i = 0; i < 6; i++) {
        const double size = fabs(strtod(rest, &rest));
        cr_expect(size == 0 || size >= 1e-157, "%g", size);
    }
    const shell_result outside = shell("nearlab check --task ann uniform --range 5,6");
    cr_expect_eq(outside.status, 2);
    EXPECT_CONTAINS(outside.err, "uniform: it has coordinates outside --range");
    expect_error("nearlab check --task orient --range -1,1", 2, "LOW must be at least 0");
}

Test(filters, check_refuses_half_of_the_bound) {
    make_filter("0.5", "0x1p-960", 0);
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
