/* The textbook's methods and examples, as a user meets them. */
#include "tests/support/program.h"

TestSuite(textbook, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(textbook, doubles_fail_in_each_way_of_the_classroom_examples) {
    static const char *const harms[][2] = {{"a1", "point 3 is left outside"},
                                           {"a2", "not convex at point 3"},
                                           {"b1", "point 3 sees every edge"},
                                           {"b2", "not convex at point 4"}};
    for (size_t i = 0; i < COUNT_OF(harms); i++) {
        const char *line = "nearlab explain --task hull --algo incremental classroom-";
        const shell_result inexact = shell("%s%s --arith double", line, harms[i][0]);
        EXPECT_CONTAINS(inexact.err, "of which 1 had the wrong sign");
        EXPECT_CONTAINS(inexact.err, harms[i][1]);
        EXPECT_CONTAINS(shell("%s%s", line, harms[i][0]).err, "was not harmed");
    }
    EXPECT_CONTAINS(succeed("nearlab check --task hull --algo incremental --arith double"),
                    "double, classroom-b2: wrong");
}

Test(textbook, slabs_refuse_to_pass_their_limit) {
    succeed("nearlab gen cross -n 2000 -o p.csv && printf '1,1\\n' >q.csv");
    expect_error("nearlab knn p.csv --queries q.csv -k 1 --algo slabs:limit=1", 2,
                 "and its limit is 1; slabs:limit=N changes that");
    succeed("nearlab knn p.csv --queries q.csv -k 1 --algo slabs --verify");
}

Test(textbook, a_tour_tells_its_length) {
    write_file("p.csv", "x,y\n0,0\n4,3\n0,3\n4,0\n");
    const shell_result tour = shell("nearlab tour p.csv --verify");
    cr_expect_str_eq(tour.out, "index\n0\n3\n1\n2\n");
    EXPECT_CONTAINS(tour.err,
                    "has the length 14; none is shorter than the spanning tree, which has 10");
}

Test(textbook, the_oracle_refuses_a_tour_of_more_than_twice_the_tree) {
    const problem question =
        problem_of_points(memory, &tour_task, POINTS({0, 0}, {1, 0}, {2, 0}, {-1, 0}));
    static const nearlab_index orders[][4] = {{0, 1, 2, 3}, {0, 3, 1, 2}, {0, 2, 1, 3},
                                              {0, 1, 3, 2}, {0, 1, 2, 2}, {0, 1, 2, 4}};
    answer reply = expect_exact_answer(&question, "a line");
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        memcpy(reply.rows, orders[i], sizeof *orders);
        const verdict ruling = ruling_on(&question, &reply);
        cr_expect(ruling.wrong == (i > 2) && ruling.ties == (i == 2), "order %zu", i);
    }
}

/* With the largest sizes cut down, so that it is quick. */
Test(textbook, the_suite_judges_each_claim_and_ranks_each_method) {
    succeed("sed -e 's/1k, 1M/300, 3k/; s/1k, 100k/300, 3k/; s/1k, 10k/100, 1k/; s/50k/500/; s/1, "
            "2, 3, 4, 5.*/1/; s/= "
            "1k$/= 50/; s/ kmpsy, kmpsy2,//; s/repeats = 3/repeats = 1/' "
            "\"$NEARLAB_SOURCE/harness/suites/textbook.suite\" >small.suite && nearlab bench "
            "small.suite -o r --no-plots");
    const char *report = read_file("r/report.md");
    cr_expect_null(strstr(report, "not measured"), "%s", report);
    EXPECT_CONTAINS(succeed("grep 'circle on each Delaunay edge' r/claims.csv"), ",refuted,");
    EXPECT_CONTAINS(report, "| hull | 500 | incremental |");
    EXPECT_CONTAINS(report, "| delaunay | 500 | fortune |");
}
