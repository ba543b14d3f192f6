/* ann, delaunay, gen, verify, check and list, from the shell. */
#include "tests/support/program.h"

TestSuite(commands, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(commands, print_the_documented_csv) {
    write_file("p.csv", "x,y\n0,0\n3,4\n0,0\n3,0\n");
    cr_expect_str_eq(succeed("nearlab ann p.csv --verify"),
                     "index,nearest,distance\n0,2,0\n1,3,4\n2,0,0\n3,0,3\n");
    cr_expect_str_eq(succeed("nearlab delaunay - <p.csv"), "a,b,c\n0,3,1\n");
    cr_expect_str_eq(succeed("echo 1,2 | nearlab ann -"), "index,nearest,distance\n0,,\n");
    cr_expect_str_eq(succeed("echo x,y | nearlab ann - --verify"), "index,nearest,distance\n");
}

Test(commands, csv_and_numpy_hold_the_same_points) {
    succeed(
        "nearlab gen all-scales -n 500 -o p.csv && nearlab gen all-scales -n500 --output=p.npy");
    cr_expect_str_eq(succeed("nearlab gen p.npy"), read_file("p.csv"));
    succeed("nearlab gen p.csv -o again.npy && cmp p.npy again.npy");
}

Test(commands, bad_input_leaves_no_file_and_spares_an_old_one) {
    write_file("bad.csv", "x,y\n0,0\n1,NaN\n");
    write_file("old.csv", "precious");
    expect_error("nearlab ann bad.csv -o new.csv", 2, "bad.csv: row 1 (line 3): y is 'NaN'");
    expect_error("nearlab ann bad.csv -o old.csv", 2, "row 1");
    cr_expect_str_eq(succeed("ls; cat old.csv"), "bad.csv\nold.csv\nprecious");
}

Test(commands, bad_usage_is_status_2) {
    write_file("p.csv", "0,0\n1,1\n");
    expect_error("nearlab nn p.csv", 2, "unknown command 'nn'");
    expect_error("nearlab ann", 2, "ann needs FILE");
    expect_error("nearlab ann p.csv q.csv", 2, "no use for 'q.csv'");
    expect_error("nearlab ann missing.csv", 2, "missing.csv: No such file");
    expect_error("nearlab ann p.csv --quick", 2, "no flag --quick");
    expect_error("nearlab ann p.csv --algo", 2, "--algo needs a value");
    expect_error("nearlab ann p.csv --threads 0", 2, "--threads is '0'");
    expect_error("nearlab ann p.csv --plot p.gif", 2, ".svg or .png");
    expect_error("nearlab delaunay p.csv --algo sweep", 2, "no algorithm 'sweep'");
    expect_error("nearlab gen uniform", 2, "gen needs -n");
    expect_error("nearlab gen square -n 5", 2, "neither a file nor a data set");
    expect_error("nearlab check --algo tree", 2, "no algorithm 'tree'");
}

Test(commands, output_that_cannot_be_written_is_status_3) {
    expect_error("nearlab gen uniform -n 9 -o no/such/folder.csv", 3, "cannot write no/such");
    expect_error("nearlab gen uniform -n 9 >/dev/full", 3, "No space left");
}

Test(commands, verify_tells_wrong_answers_from_ties) {
    write_file("p.csv", "0,0\n1,0\n2,0\n");
    write_file("tie.csv", "nearest,index\n1,2\n2,1\n1,0\n");
    write_file("wrong.csv", "0,2\n1,0\n2,1\n");
    write_file("short.csv", "0,1\n1,0\n");
    write_file("twice.csv", "0,1\n0,1\n");
    EXPECT_CONTAINS(succeed("nearlab ann p.csv | nearlab verify ann p.csv -"),
                    "all 3 rows are right\n");
    EXPECT_CONTAINS(succeed("nearlab verify ann p.csv tie.csv"), "1 tie is");
    const shell_result wrong = shell("nearlab verify ann p.csv wrong.csv");
    cr_expect_eq(wrong.status, 1);
    EXPECT_CONTAINS(wrong.out, "point 0: 1 is nearer than 2");
    cr_expect_eq(shell("nearlab verify ann p.csv short.csv").status, 1);
    expect_error("nearlab verify ann p.csv twice.csv", 2, "twice.csv: line 2");
    succeed("nearlab gen lattice -n 30 -o g.csv && nearlab delaunay g.csv -o t.csv");
    succeed("nearlab verify delaunay g.csv t.csv");
    cr_expect_eq(shell("sed 3d t.csv | nearlab verify delaunay g.csv -").status, 1);
}

Test(commands, verify_flag_catches_plain_doubles) {
    write_file("p.csv", "0,0\n134217729,0\n134217728,16384\n");
    expect_error("nearlab ann p.csv --algo kdtree --arith double --verify", 1,
                 "2 is nearer than 1");
}

Test(commands, stats_and_plots) {
    succeed("nearlab gen uniform -n 10 -o p.csv");
    const shell_result result = shell("nearlab ann p.csv --algo brute --stats --plot p.svg");
    EXPECT_CONTAINS(result.err, "closer     A         80   100%");
    EXPECT_CONTAINS(read_file("p.svg"), "nearest neighbour");
    succeed("nearlab gen all-scales -n 50 | nearlab delaunay - --plot mesh.png");
    EXPECT_CONTAINS(read_file("mesh.png"), "PNG");
    succeed("echo x,y | nearlab ann - --plot none.svg && echo 1,1 | nearlab ann - --plot one.svg");
    expect_error("PATH=/nowhere; nearlab ann p.csv --plot q.svg", 3, "install gnuplot");
}

Test(commands, check_saves_a_counterexample_that_fails_again) {
    write_file("p.csv", "5e9,0\n0,0\n134217729,0\n6e9,1\n134217728,16384\n");
    const char *out = succeed("nearlab check p.csv --task ann --algo kdtree -o found");
    EXPECT_CONTAINS(out, "kdtree  wrong   ok");
    EXPECT_CONTAINS(out, "0 faults of exact variants, 1 other finding");
    cr_expect_str_eq(succeed("cat found/*csv.csv"), "x,y\n0,0\n134217729,0\n134217728,16384\n");
    cr_expect_str_eq(succeed("cat found/*.whole.csv | wc -l"), "6\n");
}

Test(commands, each_has_help_with_an_example) {
    succeed(
        "for c in $(nearlab --help | sed -n '/^Usage/,/^Example/s/^  \\([a-z-]*\\)  .*/\\1/p'); do "
        "nearlab $c --help | grep -q \"^  nearlab $c\" || exit 1; done; test -n \"$c\"");
    EXPECT_CONTAINS(succeed("nearlab --version"), NEARLAB_VERSION);
    EXPECT_CONTAINS(succeed("nearlab list"), "kdtree [:leaf=8]");
}
