/* Files in and out, from the shell: encodings, ids, limits and failures. */
#include "tests/support/program.h"
#include "tests/support/testing.h"

TestSuite(files, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(files, encodings_and_gzip_change_nothing) {
    write_file("p.csv", "name,x,y\n007,0,0\n\"Z\xc3\xbcrich, \"\"\xe2\x82\xac\"\"\",3,4\n");
    const char *expected =
        "index,nearest,distance,id,nearest_id\n0,1,5,007,\"Z\xc3\xbcrich, \"\"\xe2\x82\xac\"\"\"\n"
        "1,0,5,\"Z\xc3\xbcrich, \"\"\xe2\x82\xac\"\"\",007\n";
    static const char *const filters[] = {"cat",
                                          "iconv -f UTF-8 -t UTF-16",
                                          "iconv -f UTF-8 -t UTF-16BE",
                                          "iconv -f UTF-8 -t UTF-16LE | gzip",
                                          "iconv -f UTF-8 -t WINDOWS-1252",
                                          "{ dd bs=1 count=9 2>/dev/null | gzip; gzip; }"};
    for (size_t i = 0; i < COUNT_OF(filters); i++)
        cr_expect_str_eq(
            shell("<p.csv cat | %s | LC_ALL=de_DE.UTF-8 \"$NEARLAB\" ann - --id name", filters[i])
                .out,
            expected, "%s", filters[i]);
    succeed("nearlab gen uniform -n 99 -o u.npy; nearlab gen u.npy -o u.node; gzip u.npy u.node");
    cr_expect_str_eq(succeed("nearlab ann u.npy.gz"), succeed("nearlab ann - <u.node.gz"));
}

Test(files, skipped_rows_keep_their_indexes) {
    write_file("p.csv", "n,x,y\na,,\nb,0,0\nc,?,1\nd,1,0\ne,0,2\n");
    expect_error("nearlab ann p.csv --skip-invalid --id n -o a.csv", 0,
                 "skipped 2 rows without coordinates, first row 0 (line 2)");
    cr_expect_str_eq(
        read_file("a.csv"),
        "index,nearest,distance,id,nearest_id\n0,,,a,\n1,3,1,b,d\n2,,,c,\n3,1,1,d,b\n4,1,2,e,b\n");
    cr_expect_str_eq(succeed("nearlab delaunay p.csv --skip-invalid | tee t.csv"),
                     "a,b,c\n1,3,4\n");
    succeed("nearlab verify ann p.csv a.csv --skip-invalid && nearlab verify delaunay p.csv t.csv "
            "--skip-invalid");
}

Test(files, the_name_of_the_output_chooses_its_format) {
    write_file("t.node", "3 2 0 0\n1 0 0\n2 3 0\n3 0 4\n");
    succeed("nearlab delaunay t.node -o t.ele; nearlab delaunay t.node -o t.npy; nearlab ann "
            "t.node -o a.npy");
    cr_expect_str_eq(read_file("t.ele"), "1 3 0\n1 1 2 3\n");
    cr_expect_str_eq(succeed("nearlab gen t.npy --x 2 --y 3; nearlab gen a.npy --x 2 --y 3"),
                     "x,y\n1,2\nx,y\n1,3\n0,3\n0,4\n");
    expect_error("nearlab ann t.node -o a.ele", 2, "only delaunay");
    expect_error("nearlab ann t.node --id 1 -o b.npy", 2, "only CSV");
    expect_error("nearlab ann t.node --x 1 --y 2", 2, "no columns");
}

Test(files, limits_are_refused_clearly) {
    expect_error("head -c 17000000 /dev/zero | tr '\\0' 1 | nearlab ann -", 2,
                 "line 1 is longer than the limit");
    expect_error("head -c 70000 /dev/zero | tr '\\0' , | nearlab ann -", 2,
                 "limit of 65536 fields");
    expect_error("head -c 9999 /dev/zero | tr '\\0' [ | nearlab ann -", 2, "deeper than the limit");
    expect_error(
        "head -c 10000000 /dev/zero | gzip >z; for i in $(seq 30); do cat z; done | nearlab ann -",
        2, "unpacks to more than");
    expect_error("nearlab ann /dev/zero", 2, "/dev/zero: ");
}

Test(files, a_failed_write_leaves_nothing_and_a_closed_pipe_is_quiet) {
    expect_error("ulimit -f 1; nearlab gen uniform -n 9999 -o p.csv", 3, "cannot write p.csv");
    cr_expect_str_eq(succeed("ls"), "");
    cr_expect_str_eq(shell("nearlab gen uniform -n 99999 | head -1").err, "");
    cr_expect_str_eq(shell("trap '' PIPE; nearlab gen uniform -n 99999 | head -1").err, "");
#ifndef __SANITIZE_ADDRESS__ /* which cannot start under such a limit */
    expect_error("nearlab gen uniform -n 2M -o u.npy; ulimit -v 150000; nearlab delaunay u.npy "
                 "--threads 2 -o t.csv",
                 3, "out of memory");
    cr_expect_str_eq(succeed("ls"), "u.npy\n");
#endif
}

Test(files, users_text_stays_text) {
    write_file("p.csv", "n,x,y\n=1+1,0,0\n-5,1,0\n");
    EXPECT_CONTAINS(succeed("nearlab ann p.csv --id n"), "0,1,1,\"'=1+1\",-5\n");
    write_file("=`touch hit`'\"<b>|_{x}@.csv", "0,0\n1,1\n");
    succeed("nearlab ann =* --plot p.svg && nearlab bench --dataset =* --algo kdtree --repeats 2 "
            "-o out && nearlab report out -o again");
    cr_expect_str_eq(succeed("find . -name hit; cmp out/runs.csv again/runs.csv; ! grep -l '<b>' "
                             "p.svg out/report.* out/plots/*.svg"),
                     "");
    EXPECT_CONTAINS(read_file("out/runs.csv"), ",\"'=`touch");
    EXPECT_CONTAINS(read_file("out/report.md"), "&lt;b&gt;\\|\\_{x}");
}

Test(files, a_slip_gets_a_suggestion) {
    write_file("p.csv", "east,north,n\n0,0,1\n");
    static const char *const slips[][2] = {{"delauney p.csv", "delaunay"},
                                           {"ann p.csv --verfiy", "--verify"},
                                           {"ann p.csv --algo kd-tree", "kdtree"},
                                           {"ann p.csv --arith adaptve", "adaptive"},
                                           {"ann p.csv --isa avx", "avx2"},
                                           {"ann p.csv --format tsplb", "tsplib"},
                                           {"ann p.csv --x est --y north", "east"},
                                           {"gen unifrom -n 5", "uniform"},
                                           {"bench quik -o out", "quick"},
                                           {"check --algo hierarchy", "delaunay-hierarchy"},
                                           {"check --task an", "ann"}};
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        expect_error(arena_format(memory, "nearlab %s", slips[i][0]), 2,
                     arena_format(memory, "did you mean '%s'?", slips[i][1]));
}

Test(files, no_row_is_lost_without_a_word) {
    cr_expect_str_eq(succeed("printf '#1,0,0\\n#2,1,1\\n3,2,5\\n' | nearlab gen - --x 2 --y 3"),
                     "x,y\n0,0\n1,1\n2,5\n");
    cr_expect_str_eq(succeed("printf 'x,y,2019,2020\\n1,2,3,4\\n' | nearlab gen - --id 2020"),
                     "id,x,y\n4,1,2\n");
    cr_expect_str_eq(
        succeed("printf 'n,x,y\\n=b,1,2\\n' | nearlab gen - --id n | nearlab gen - --id id"),
        "id,x,y\n\"'=b\",1,2\n");
    expect_error("printf 'n,x,y\\na,1,1\\n//ile,4,4\\n' | nearlab gen -", 0, "skipped as comments");
    expect_error("printf '1.5m,2m\\n3,4\\n' | nearlab gen -", 0, "line 1 is taken for a header");
    write_file("p.csv", "a,b\n0,0\n");
    write_file("q.csv", "a,b,x,y\nNA,1,2,3\n");
    expect_error("nearlab knn p.csv -k 1 --x a --y b --queries q.csv", 2, "q.csv: row 0");
}

Test(files, no_file_or_flag_is_misused_without_a_word) {
    write_file("p.csv", "n,x,y\na,0,0\nb,,\nc,1,1\n");
    write_file("a.csv", "0,2\n1,0\n2,0\n");
    write_file("x.poly", "4 2 0 0\n0 0 0\n1 1 1\n2 0 1\n3 1 0\n2 0\n0 0 1\n1 2 3\n");
    static const char *const cases[][2] = {
        {"ann p.csv -o ./p.csv", "would be overwritten"},
        {"ann p.csv -o a.svg --plot a.svg", "would be overwritten"},
        {"ann p.csv -o --verify", "-o needs a value"},
        {"orient p.csv -o a.json", "cannot be written as json"},
        {"knn - -k 1 --queries -", "only one file"},
        {"gen p.csv --skip-invalid -n 1", "-n has no use"},
        {"gen uniform -n 1 --format csv", "--format has no use"},
        {"gen x.poly --id 1 -o p.npy", "cannot be written as npy"},
        {"gen spiral -n 9 -o s.npy", "cannot be written as npy"},
        {"delaunay a.csv --keep-outside", "--keep-outside has no use"},
        {"simplify m.json --vertices 9 --may-cross", "--vertices has no use"},
        {"verify delaunay: a.csv a.csv", "bad parameter"},
        {"verify delaunay x.poly - </dev/null", "cross"},
        {"verify ann a.csv a.npy", "must be CSV"},
        {"check districts --task ann", "is a map"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_error(arena_format(memory, "nearlab %s", cases[i][0]), 2, cases[i][1]);
    EXPECT_CONTAINS(shell("nearlab verify ann p.csv a.csv --skip-invalid").err, "has a neighbour");
}

Test(files, the_verdict_says_what_was_read) {
    write_file("p.csv", "n,x,y\na,0,0\nb,1,1\n");
    expect_error("nearlab ann p.csv --verify -o a.csv", 0,
                 "verified: all 2 rows are right; read 2 rows from the columns 'x' and 'y'");
    EXPECT_CONTAINS(shell("nearlab verify ann p.csv a.csv").err,
                    "read 2 rows from the columns 'x' and 'y'");
    write_file("hole.poly", "3 2 0 0\n1 0 0\n2 4 0\n3 0 4\n0 0\n1\n1 1 1\n");
    expect_error("nearlab delaunay hole.poly", 0, "a hole without segments");
    expect_error("nearlab delaunay hole.poly --header yes", 2, "no use for --header");
}

Test(files, output_goes_through_links_and_descriptors) {
    const char *points = succeed("nearlab gen uniform -n 2");
    succeed("mkdir d; ln -s ../made.csv d/dangling; nearlab gen uniform -n 2 -o d/dangling; test "
            "-L d/dangling");
    cr_expect_str_eq(read_file("made.csv"), points);
    succeed("echo old >log; ln -s /dev/stdout out; nearlab gen uniform -n 2 -o out >>log; "
            "nearlab gen uniform -n 2 -o /dev/fd/3 3>>log");
    cr_expect_str_eq(read_file("log"), arena_format(memory, "old\n%s%s", points, points));
    cr_expect_str_eq(
        succeed("mkfifo pipe; nearlab gen uniform -n 2 -o pipe & cat pipe; test -p pipe"), points);
    cr_expect_str_eq(
        succeed("chmod 640 made.csv; nearlab gen uniform -n 3 -o d/dangling; stat -c %a made.csv"),
        "640\n");
    expect_error("ln -s loop loop; nearlab gen uniform -n 2 -o loop", 3, "cannot write loop");
}
