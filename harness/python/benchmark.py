"""Times the package beside its own C call and beside SciPy, in turns, and judges its targets."""
from __future__ import annotations

import statistics
import timeit
from typing import Callable

import numpy as np
import scipy.spatial

import nearlab
from nearlab._native import library

POINTS, ROUNDS, SINGLE_QUERIES = 1_000_000, 7, 2000
METHOD_POINTS = 20_000
METHODS = """
    Tree(q)  tree.query(q)  tree.query(q,k=10)  tree.query(q,k=100)  tree.query(q,p=1)
    tree.query(q,k=5,distance_upper_bound=0.01)  tree.query(one)  tree.query(one,k=10)
    tree.query_ball_point(q,0.01)  tree.query_ball_point(q,0.05)  tree.query_ball_point(q,radii)
    tree.query_ball_point(q,0.01,p=inf)  tree.query_ball_point(q,0.05,return_length=True)
    tree.query_ball_point(q,radii,return_length=True)  tree.query_ball_point(one,0.01)
    tree.query_ball_point(one,0.1)  tree.query_ball_tree(other,0.01)
    tree.query_ball_tree(other,0.05)  tree.query_pairs(0.01)
    tree.query_pairs(0.01,output_type='ndarray')  tree.query_pairs(0.05,output_type='ndarray')
    tree.count_neighbors(other,0.01)  tree.count_neighbors(other,0.2)
    tree.count_neighbors(other,up_to(0.01))  tree.count_neighbors(other,up_to(0.05))
    tree.count_neighbors(other,up_to(0.2))  tree.count_neighbors(other,up_to(0.05),p=1)
    tree.count_neighbors(other,up_to(0.05),cumulative=False)""".split()


def compare(work: str, ours: Callable[[], object], theirs: Callable[[], object], most: float,
            calls: int = 1) -> None:
    """The first round warms both up."""
    rounds = [(timeit.timeit(ours, number=calls), timeit.timeit(theirs, number=calls))
              for _ in range(ROUNDS + 1)][1:]
    ratios = [own / other for own, other in rounds]
    own, other = (1e3 * statistics.median(times) / calls for times in zip(*rounds))
    ratio = statistics.median(ratios)
    print(f"| {work} | {own:.4g} ms | {other:.4g} ms | {ratio:.3f} ({min(ratios):.3f} to "
          f"{max(ratios):.3f}) | at most {most} | {'met' if ratio <= most else 'missed'} |")


def compare_methods() -> None:
    """Each method of KDTree, in each way of calling it, against SciPy's cKDTree."""
    random = np.random.default_rng(2)
    points, queries = random.random((2, METHOD_POINTS, 2))
    names = {"q": queries, "one": queries[0], "radii": 0.02 * random.random(METHOD_POINTS),
             "up_to": lambda largest: np.linspace(0, largest, 51)[1:], "inf": np.inf}
    ours, theirs = ({**names, "Tree": kind, "tree": kind(points), "other": kind(queries)}
                    for kind in (nearlab.KDTree, scipy.spatial.cKDTree))
    for text in METHODS:
        code = compile(text, text, "eval")
        compare(f"`{text}`", lambda: eval(code, ours), lambda: eval(code, theirs), 1,
                SINGLE_QUERIES if "(one" in text else 1)


def main() -> None:
    points, queries = np.random.default_rng(1).random((2, POINTS, 2))
    nearest, distances = np.empty(POINTS, np.uint32), np.empty(POINTS)
    print("| work | nearlab | the other | ratio (range) | target | verdict |")
    print("|---|--:|--:|--:|---|---|")
    compare("`ann`, against the C call", lambda: nearlab.ann(points),
            lambda: library.nearlab_ann(points.ctypes.data, POINTS, None, nearest.ctypes.data,
                                        distances.ctypes.data), 1.1)
    for workers in (1, 2):
        compare(f"`KDTree(p).query(q, workers={workers})`, against SciPy",
                lambda: nearlab.KDTree(points).query(queries, workers=workers),
                lambda: scipy.spatial.KDTree(points).query(queries, workers=workers), 0.2)
    ours, theirs = nearlab.KDTree(points), scipy.spatial.cKDTree(points)
    compare("one query of one point, against SciPy's cKDTree", lambda: ours.query(queries[0]),
            lambda: theirs.query(queries[0]), 1, SINGLE_QUERIES)
    compare_methods()


if __name__ == "__main__":
    main()
