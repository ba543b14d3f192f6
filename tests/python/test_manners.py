"""Inputs of every kind, threads, forks, signals and memory."""
import multiprocessing
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pandas
import pytest

import nearlab


def test_every_form_of_the_same_points_gives_the_same_answer(random):
    points = random.integers(0, 1000, (50, 2)).astype(float)
    frozen = points.copy()
    frozen.flags.writeable = False
    unaligned = np.frombuffer(b"." + points.tobytes(), offset=1).reshape(-1, 2)
    wanted = nearlab.ann(points)[0].tolist()
    for form in (points.tolist(), np.asfortranarray(points), np.repeat(points, 2, axis=1)[:, ::2],
                 frozen, unaligned, points.astype(">f8"), points.astype(np.float32),
                 points.astype(np.longdouble), points.astype(np.uint16), points.astype(object),
                 np.ma.array(points), pandas.DataFrame(points).astype({0: "Int64"})):
        assert nearlab.ann(form)[0].tolist() == wanted
    for form in (points, frozen):
        assert np.shares_memory(nearlab.KDTree(form).data, form)
    assert nearlab.ann([(2**60, 0), (2**70, 0.5)])[0].tolist() == [1, 0]


@pytest.mark.parametrize("points", [
    [(0, 0), (np.nan, 0)], [(0, 0), (0, np.inf)], [(0, 0), (1,)], [(0, 0), (None, 0)],
    [(0, 0), (2**53 + 1, 0)], [(0.5, 0), (2**53 + 1, 0)], [(0, 0), (10**400, 0)],
    [(0, 0), (Fraction(1, 3), 0)], np.array([(0, 0), (2**64 - 1, 0)], np.uint64),
    pandas.DataFrame({"x": [0.5, 1.5], "y": [0, 2**53 + 1]}), [(0, 0), ("1", 0)],
    np.ma.array([(0, 0), (1, 1)], mask=[(0, 0), (0, 1)]),
])
def test_a_bad_row_is_named(points):
    with pytest.raises(ValueError, match="points: row 1: "):
        nearlab.delaunay(points)


@pytest.mark.parametrize("kind, text, keywords", [
    (ValueError, "no algorithm 'kd'", {"algorithm": "kd"}),
    (ValueError, "row 1: the latitude 91", {"metric": "sphere"}),
    (ValueError, "at least 1", {"threads": 0}),
    (TypeError, "unknown keyword 'thread'", {"thread": 1}),
    (TypeError, "dictionary", {"counts": True}),
])
def test_bad_keywords_are_explained(kind, text, keywords):
    with pytest.raises(kind, match=text):
        nearlab.ann([(0, 0), (0, 91)], **keywords)


def test_no_points_and_one_point():
    for points in ([], [(1, 2)]):
        assert nearlab.ann(points)[0].tolist() == [-1] * len(points)
        assert nearlab.delaunay(points).shape == (0, 3) and nearlab.mst(points)[0].shape == (0, 2)
        assert nearlab.closest(points) is None and len(nearlab.knn(points, 3).query) == 0
        assert len(nearlab.voronoi(points, (0, 0, 9, 9))) == len(points)
        assert len(nearlab.hull(points)) == len(points)
        assert nearlab.knn(points, 1, []).query.size == 0
        assert nearlab.within_count(points, 1, []).size == 0


def test_levels_of_detail_and_crossing_edges():
    line, edges = [(0, 0), (1, 1), (2, 0)], [(0, 1), (1, 2)]
    assert nearlab.simplify(line, edges, [0.5, 2])[:, 1].tolist() == [True, False]
    assert nearlab.simplify(line, edges, 2, keep=[(1, 0.5)]).all()
    with pytest.warns(UserWarning, match="2 edges cross"):
        nearlab.simplify([(0, 0), (1, 1), (0, 1), (1, 0)], [(0, 1), (2, 3)], 1)
    with pytest.raises(ValueError, match="4294967297 is no index"):
        nearlab.constrained(line, [(0, 2**32 + 1)])


shared = {}


def ask_shared_tree(queries):
    return shared["tree"].query(queries, workers=2)[1].tolist()


def test_threads_and_forked_children_share_a_tree(random):
    shared["tree"], batches = nearlab.KDTree(random.random((9000, 2))), random.random((3, 60000, 2))
    wanted = [ask_shared_tree(queries) for queries in batches]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(ask_shared_tree, batches)) == wanted
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map(ask_shared_tree, batches) == wanted


def run_script(text):
    script = "import nearlab, numpy, os, resource, signal, threading, time\n" + text
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                          timeout=120, check=True).stdout


def test_ctrl_c_ends_a_query_that_would_take_hours():
    """The timer's thread can send the signal only if the call has released the GIL."""
    assert run_script("""
points = numpy.random.default_rng(1).random((1000000, 2))
tree = nearlab.KDTree(points, algorithm="brute")
threads_before = len(os.listdir("/proc/self/task"))
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    tree.query(points)
except KeyboardInterrupt:
    while len(os.listdir("/proc/self/task")) > threads_before:
        time.sleep(0.01)
    print(tree.query(points[7])[1])
""") == "7\n"


def test_running_out_of_memory_is_a_memory_error():
    assert run_script("""
points = numpy.random.default_rng(1).random((3000000, 2))
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 120 * 2**20, -1))
for work in (lambda: nearlab.mst(points), lambda: nearlab.within(points[:9000], 2)):
    try:
        work()
    except MemoryError:
        print("refused")
print(len(nearlab.hull(points[:3])))
""") == "refused\nrefused\n3\n"


def test_a_radius_is_not_rounded_and_a_focus_needs_one():
    for ask in (nearlab.within, nearlab.within_count):
        with pytest.raises(ValueError, match="no double holds"):
            ask([(0, 0), (2**53 + 4, 0)], 2**53 + 3)
    with pytest.raises(ValueError, match="focus"):
        nearlab.simplify([(0, 0), (1, 1)], [(0, 1)], 1, focus=(1, 0))
