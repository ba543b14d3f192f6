/* The commands for the nearest segment, the diagram of segments and paths. */
#include "tests/support/features.h"

static void write_floor(void) {
    enter_scratch_folder();
    write_file("floor.json",
               FEATURE("room", "Polygon", "[" BOX_RING(0, 0, 20, 10) "," BOX_RING(4, 3, 8, 8) "]")
                   FEATURE("wall", "LineString", "[[12,10],[12,4]]")
                       FEATURE("post", "Point", "[17,2]"));
    write_file("q.csv", "name,x,y\nin,10,6\nby,17,2.5\nfar,50,50\n");
}

TestSuite(floors, .init = write_floor, .fini = leave_scratch_folder);

#define NEAREST(flags)                                                                             \
    succeed("nearlab nearest floor.json --queries q.csv --max-distance 3 --verify " flags          \
            " | tail -n +2")
#define PATH "nearlab path floor.json --from 2,6 --to 18,8 --verify"

Test(floors, nearest_has_ties_a_limit_and_ids) {
    cr_expect_str_eq(NEAREST(""), "0,0,5,2\n1,2,,0.5\n");
    cr_expect_str_eq(NEAREST("--ties all"), "0,0,5,2\n0,1,8,2\n1,2,,0.5\n");
    cr_expect_str_eq(NEAREST("--inside --keep-unmatched"), "0,0,,0\n1,0,,0\n2,,,\n");
    EXPECT_CONTAINS(NEAREST("--id name"), "0.5,by,post\n");
}

Test(floors, the_diagram_names_its_sites_and_segments_that_cross) {
    EXPECT_CONTAINS(succeed("nearlab voronoi --segments floor.json --id name --verify"),
                    "\"a_id\":\"post\"");
    EXPECT_CONTAINS(succeed("nearlab voronoi --medial-axis floor.json --verify"), "parabola");
    write_file("x.json", FEATURE("a", "LineString", "[[0,0],[4,4],[4,0],[0,4]]"));
    expect_error("nearlab voronoi --segments x.json", 2, "0 and 2");
    write_file("p.poly", "3 2 0 0\n1 0 0\n2 4 0\n3 2 2\n1 0\n1 1 2\n0\n");
    EXPECT_CONTAINS(succeed("nearlab segment-voronoi p.poly --verify"), "parabola");
}

Test(floors, a_path_bends_at_corners_and_a_radius_of_zero_is_a_point) {
    const char *way = succeed(PATH);
    EXPECT_CONTAINS(way, "[[2,6],[4,3],[8,3],[12,4],[18,8]]");
    cr_expect_str_eq(succeed(PATH " --radius 0"), way);
}

Test(floors, no_way_is_an_answer_and_gives_the_largest_radius) {
    EXPECT_CONTAINS(succeed(PATH " --radius 1.5"), "\"largest_radius\":1.5");
    const shell_result result = shell(PATH " --radius 1.5000000000000002");
    cr_expect_eq(result.status, 0);
    cr_expect_null(strstr(result.out, "LineString"));
    EXPECT_CONTAINS(result.err, "the largest radius that would pass is 1.5");
    expect_error("nearlab path-tree floor.json --from 2,6", 2, "simple");
}

Test(floors, verify_reads_the_commands_own_answers_and_refuses_a_detour) {
    succeed(PATH " -o way.json && nearlab verify path floor.json way.json --from 2,6 --to 18,8");
    succeed("nearlab segment-voronoi floor.json -o d.json && "
            "nearlab verify segment-voronoi floor.json d.json");
    succeed("nearlab nearest floor.json --queries q.csv -o n.csv && "
            "nearlab verify nearest floor.json n.csv --queries q.csv");
    write_file("way.json", GEOMETRY("LineString", "[[2,6],[4,3],[8,2.999],[12,4],[18,8]]"));
    cr_expect_eq(shell("nearlab verify path floor.json way.json --from 2,6 --to 18,8").status, 1);
}

Test(floors, a_ring_that_is_one_point_does_not_hold_the_walker) {
    write_file("dot.json", GEOMETRY("Polygon", "[[[0,0],[0,0],[0,0],[0,0]]]"));
    EXPECT_CONTAINS(succeed("nearlab path dot.json --from 0,0 --to 3,4 --verify"), "\"length\":5");
}
