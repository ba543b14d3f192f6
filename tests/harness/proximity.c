/* The proximity commands, from the shell. */
#include "tests/support/program.h"
#include "tests/support/testing.h"

TestSuite(proximity_commands, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static void expect_outputs(const char *file, const char *const cases[][2], size_t count) {
    for (size_t i = 0; i < count; i++) {
        cr_expect_str_eq(succeed(arena_format(memory, "nearlab %s %s", cases[i][0], file)),
                         cases[i][1], "%s", cases[i][0]);
        cr_expect_str_eq(succeed(arena_format(memory, "nearlab %s %s --verify --stats --plot p.svg",
                                              cases[i][0], file)),
                         cases[i][1], "%s", cases[i][0]);
    }
}

Test(proximity_commands, print_the_documented_csv) {
    write_file("p.csv", "n,x,y\na,0,0\nb,4,0\nc,0,3\nd,4,3\n");
    write_file("q.csv", "n,x,y\nlost,,\nq,4,1\n");
    static const char *const cases[][2] = {
        {"knn -k 2 --queries q.csv --skip-invalid --id n",
         "index,neighbor,distance,id,neighbor_id\n1,1,1,q,b\n1,3,2,q,d\n"},
        {"within -r 3", "index,neighbor,distance\n0,2,3\n1,3,3\n2,0,3\n3,1,3\n"},
        {"within -r 2 --count --queries q.csv --skip-invalid", "index,count\n0,\n1,2\n"},
        {"box --box -1,0,0,3", "index\n0\n2\n"},
        {"closest", "a,b,distance\n0,2,3\n"},
        {"diameter --id n", "a,b,distance,a_id,b_id\n0,3,5,a,d\n"},
        {"hull", "index\n0\n1\n3\n2\n"},
        {"mst", "a,b,distance\n0,2,3\n1,3,3\n0,1,4\n"},
        {"empty-circle", "x,y,radius\n2,1.5,2.5\n"}};
    expect_outputs("p.csv", cases, COUNT_OF(cases));
    EXPECT_CONTAINS(
        succeed("nearlab voronoi p.csv --id n --box 0,0,2,3"),
        "{\"index\":0,\"id\":\"a\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[2,"
        "0],[2,1.5],[0,1.5],[0,0]]]}},\n"
        "{\"type\":\"Feature\",\"properties\":{\"index\":1,\"id\":\"b\"},\"geometry\":null}");
}

Test(proximity_commands, answer_for_no_point_and_for_one) {
    write_file("none.csv", "x,y\n");
    write_file("one.csv", "1,2\n");
    static const char *const none[][2] = {
        {"knn -k 1 --queries one.csv", "index,neighbor,distance\n"},
        {"hull", "index\n"},
        {"mst", "a,b,distance\n"},
        {"empty-circle", "x,y,radius\n"},
        {"voronoi", "{\"type\":\"FeatureCollection\",\"features\":[\n]}\n"}};
    static const char *const one[][2] = {
        {"knn -k 1", "index,neighbor,distance\n"},
        {"within -r 1 --queries none.csv", "index,neighbor,distance\n"},
        {"hull", "index\n0\n"},
        {"closest", "a,b,distance\n"},
        {"empty-circle", "x,y,radius\n1,2,0\n"}};
    expect_outputs("none.csv", none, COUNT_OF(none));
    expect_outputs("one.csv", one, COUNT_OF(one));
}

Test(proximity_commands, refuse_bad_questions) {
    write_file("p.csv", "0,0\n1,1\n");
    expect_error("nearlab knn p.csv -k 0", 2, "-k is '0'");
    expect_error("nearlab within p.csv -r -1", 2, "not a number from 0 up");
    expect_error("nearlab within p.csv -r nan", 2, "not a number from 0 up");
    expect_error("nearlab box p.csv --box 1,0,0,1", 2, "X0 <= X1");
    expect_error("nearlab voronoi p.csv --box 0,0,0,1", 2, "the box must");
    expect_error("nearlab knn p.csv -k 2 --queries p.csv --algo vertex-hierarchy", 2,
                 "only the one nearest point");
    expect_error("nearlab knn p.csv -k 1 --algo delaunay-walk", 2, "queries that are given");
    expect_error("nearlab within p.csv -r 1 --algo vertex-hierarchy", 2, "within has no algorithm");
    expect_error("nearlab ann p.csv --ties all --algo sweep", 2, "ann:ties=all has no algorithm");
    expect_error("nearlab tour p.csv --algo sweep", 2, "tour has no algorithm");
    expect_error("nearlab bench --task knn:k=0 -o out", 2, "knn takes k r queries");
}

Test(proximity_commands, the_queries_suite_judges_its_claims) {
    succeed("nearlab bench queries --task knn:queries=16384 --algo vertex-hierarchy --dataset "
            "uniform -n 2048,4096 --repeats 1 --no-plots -o out");
    EXPECT_CONTAINS(succeed("grep six out/claims.csv"), ",holds");
}
