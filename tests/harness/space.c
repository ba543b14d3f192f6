/* The commands outside the plane, from the shell. */
#include "harness/support/names.h"
#include "tests/support/program.h"

TestSuite(space_commands, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define CORNER "n,x,y,z\na,0,0,0\nb,4,0,0\nc,0,3,0\nd,0,0,12\ne,0,0,0\n"

Test(space_commands, print_the_documented_csv_and_verify_it) {
    write_file("p.csv", CORNER);
    write_file("q.csv", "u,v,w\n0,5,0\n");
    static const char *const cases[][2] = {
        {"ann --dim 3", "index,nearest,distance\n0,4,0\n1,0,4\n2,0,3\n3,0,12\n4,0,0\n"},
        {"ann --columns z", "index,nearest,distance\n0,1,0\n1,0,0\n2,0,0\n3,0,12\n4,0,0\n"},
        {"knn -k 2 --columns 2-4 --queries q.csv --query-columns u,w,v",
         "index,neighbor,distance\n0,0,5\n0,4,5\n"},
        {"within -r 2 --dim 3 --queries q.csv", "index,neighbor,distance\n0,2,2\n"},
        {"within -r 1 --count --dim 3 --periodic -inf,-inf,0,inf,inf,13",
         "index,count\n0,2\n1,0\n2,0\n3,2\n4,2\n"},
        {"within -r 1 --count --columns x,z --periodic 0,-inf,5,inf",
         "index,count\n0,3\n1,3\n2,3\n3,0\n4,3\n"},
        {"box --dim 3 --box 0,0,1,0,0,12", "index\n3\n"},
        {"closest --dim 3 --algo sweep", "a,b,distance\n0,4,0\n"},
        {"mst --dim 3 --metric manhattan", "a,b,distance\n0,4,0\n0,2,3\n0,1,4\n0,3,12\n"},
        {"hull --dim 3", "a,b,c\n0,1,3\n0,2,1\n0,3,2\n1,2,3\n"},
        {"delaunay --dim 3", "a,b,c,d\n0,1,2,3\n"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *printed = succeed(
            arena_format(memory, "nearlab %s p.csv --verify --stats --plot p.svg", cases[i][0]));
        cr_expect_str_eq(printed, cases[i][1], "%s", cases[i][0]);
        write_file("answer.csv", printed);
        if (!strstr(cases[i][0], "--algo"))
            EXPECT_CONTAINS(
                succeed(arena_format(memory, "nearlab verify %s p.csv answer.csv", cases[i][0])),
                "verified");
    }
}

Test(space_commands, verify_takes_other_first_corners_but_not_the_mirror_image) {
    write_file("p.csv", CORNER);
    for (const char *const *row =
             (const char *const[]){"1,0,3,2", "2,3,0,1", "3,2,1,0", "3,1,0,2", NULL};
         *row; row++) {
        write_file("a.csv", arena_format(memory, "a,b,c,d\n%s\n", *row));
        EXPECT_CONTAINS(succeed("nearlab verify delaunay --dim 3 p.csv a.csv"),
                        "start at other corners");
    }
    write_file("a.csv", "a,b,c,d\n1,0,2,3\n");
    cr_expect_eq(shell("nearlab verify delaunay --dim 3 p.csv a.csv").status, 1);
}

Test(space_commands, each_written_format_reads_back) {
    const char *wanted = succeed("nearlab gen all-scales --dim 3 -n 20k -o p.csv && cksum <p.csv");
    const words endings = words_split(memory, "csv,npy,node,xyz,ply,csv.gz");
    succeed("gzip -k p.csv");
    for (size_t i = 0; i < endings.count; i++) {
        if (!strchr(endings.items[i], '.') && i > 0)
            succeed(arena_format(memory, "nearlab gen p.csv --dim 3 -o p.%s", endings.items[i]));
        cr_expect_str_eq(
            succeed(arena_format(memory, "nearlab gen p.%s --dim 3 | cksum", endings.items[i])),
            wanted, "%s", endings.items[i]);
    }
    succeed("nearlab gen ball --dim 1500 -n 40 -o wide.csv && nearlab gen wide.csv --dim 1500 | "
            "cmp - wide.csv");
}

Test(space_commands, a_hull_is_written_as_a_mesh_and_tetrahedra_as_ele) {
    write_file("p.csv", "1,1,1\n0,0,0\n9,0,0\n0,9,0\n0,0,9\n");
    succeed("nearlab hull --dim 3 p.csv -o h.obj && nearlab hull --dim 3 p.csv -o h.ply && nearlab "
            "delaunay --dim 3 h.ply -o t.ele");
    cr_expect_str_eq(read_file("h.obj"),
                     "v 0 0 0\nv 9 0 0\nv 0 9 0\nv 0 0 9\nf 1 2 4\nf 1 3 2\nf 1 4 3\nf 2 3 4\n");
    EXPECT_CONTAINS(read_file("h.ply"), "element face 4\n");
    EXPECT_CONTAINS(read_file("h.ply"), "0 0 9\n3 0 1 3\n");
    cr_expect_str_eq(read_file("t.ele"), "1 4 0\n0 0 1 2 3\n");
}

Test(space_commands, flat_input_gives_no_rows_and_says_so) {
    write_file("p.csv", "0,0,1\n1,0,1\n0,1,1\n1,1,1\n");
    const shell_result done = shell("nearlab hull --dim 3 p.csv --verify");
    cr_expect(done.status == 0 && is_same(done.out, "a,b,c\n"));
    EXPECT_CONTAINS(done.err, "lie in one plane, so there are no faces");
    write_file("p.csv", "0,0,0\n1e-200,0,0\n0,1e-200,0\n0,0,1e-200\n");
    EXPECT_CONTAINS(shell("nearlab delaunay --dim 3 p.csv --arith double").err,
                    "not in one plane, yet there are no tetrahedra");
}

Test(space_commands, mistakes_are_named) {
    write_file("p.csv", CORNER);
    static const char *const cases[][2] = {
        {"ann p.csv --dim 0", "from 1 to 4096"},
        {"ann p.csv --dim 3 --columns x,y", "names 2 columns, but the dimension is 3"},
        {"ann p.csv --dim 3 --x x --y y", "--columns"},
        {"ann p.csv --columns x,y,x", "twice"},
        {"ann p.csv --columns 4-2", "backwards"},
        {"ann p.csv --dim 3 --metric sphere", "not 3 coordinates"},
        {"ann p.csv --dim 3 --periodic 0,0,1,1", "not 6 finite numbers"},
        {"ann p.csv --dim 3 --periodic 0,0,0,9,9,inf", "-inf and inf"},
        {"ann p.csv --dim 3 --periodic 0,0,0,9,9,9", "row 3"},
        {"ann p.csv --dim 3 --algo fortune", "has no algorithm"},
        {"ann p.csv --dim 3 -o a.geojson", "cannot be written as"},
        {"hull p.csv --dim 4", "two or three dimensions"},
        {"delaunay p.csv --dim 3 -o a.ply", "only hull"},
        {"voronoi p.csv --columns x,y,z", "the dimension is 2"},
        {"gen ball -n 5 --dim 4 -o a.ply", "holds three coordinates"},
        {"gen p.csv --dim 3 --id n -o a.xyz", "no ids"},
        {"gen sphere -n 5", "give --dim 3"},
        {"gen circle -n 5 --dim 3", "only in the plane"},
        {"bench --task ann,ann:dim=3 --dataset p.csv -o out", "different dimensions"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const shell_result done = shell("nearlab %s", cases[i][0]);
        cr_expect_eq(done.status, 2, "%s", cases[i][0]);
        EXPECT_CONTAINS(done.err, cases[i][1]);
    }
}

#ifndef __SANITIZE_ADDRESS__ /* it cannot run under a limit of address space */
Test(space_commands, tetrahedra_beyond_the_memory_end_cleanly) {
    succeed("nearlab gen skew-lines --dim 3 -n 20k -o p.npy");
    const shell_result done = shell("nearlab bench --task delaunay:dim=3 --dataset p.npy --arith "
                                    "tuned --memory 100 --repeats 1 --no-plots -o out");
    EXPECT_CONTAINS(read_file("out/runs.csv"), ",memory,");
    cr_expect_eq(done.status, 0, "%s", done.err);
}
#endif

Test(space_commands, bench_and_check_take_several_dimensions) {
    succeed("nearlab bench --task ann,ann:dim=3,ann:dim=5 --algo kdtree --arith adaptive --dataset "
            "lattice -n 64 --repeats 1 --no-plots -o out");
    cr_expect_str_eq(succeed("sed 1d out/runs.csv | cut -d, -f1,11 | sort"),
                     "ann,ok\nann:dim=3,ok\nann:dim=5,ok\n");
    EXPECT_CONTAINS(succeed("grep dim=5 out/counts.csv"), ",closer,");
    EXPECT_CONTAINS(succeed("nearlab check rotated-grid --task delaunay --dim 3 --arith "
                            "double,adaptive -n 60 -o found"),
                    "0 faults of exact variants, 1 other finding");
    EXPECT_CONTAINS(succeed("head -qn 1 found/*.csv"), "x,y,z");
}
