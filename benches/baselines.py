"""Native baselines. Reads one JSON request per line, and answers with a median time in milliseconds."""

import json
import statistics
import sys
import time
from collections.abc import Callable

import flint
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view


def median_ms(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def flint_solve(matrix: list[list[str]], expected: str) -> float:
    """Only the solve is timed: the integer matrix is ready."""
    ready = flint.fmpz_mat([[int(entry) for entry in row] for row in matrix])
    side = flint.fmpz_mat([[int(k == 0)] for k in range(len(matrix))])
    assert str(ready.solve(side)[0, 0]) == expected, "FLINT and siac-lab disagree"
    return median_ms(lambda: ready.solve(side), 15)


def numpy_stencil(cells: int, block: int, stencil: list[list[float]], expected: float) -> float:
    """Applies a ready stencil, with one matrix product for each block of cells."""
    weights = np.array(stencil)
    modes = np.sin(np.arange(3.0 * cells))
    reach = (len(weights) - 3) // 2

    def apply() -> np.ndarray:
        padded = np.concatenate([modes[-reach:], modes, modes[:reach]])
        windows = sliding_window_view(padded, len(weights))[::3]
        values = np.empty((cells, weights.shape[1]))
        for first in range(0, cells, block):
            rows = slice(first, first + block)
            np.matmul(np.ascontiguousarray(windows[rows]), weights, out=values[rows])
        return values

    assert abs(apply()[0, 0] - expected) < 1e-12, "numpy and siac-lab disagree"
    return median_ms(apply, 15)


def numpy_passes(side: int, stencil: list[list[float]], expected: float) -> float:
    """Applies a ready stencil along x and then along y, and orders the values cell by cell."""
    weights = np.array(stencil)
    modes = np.sin(np.arange(9.0 * side * side)).reshape(side, side, 3, 3)
    reach = (len(weights) - 3) // 2

    def along_rows(table: np.ndarray) -> np.ndarray:
        padded = np.concatenate([table[:, -reach:], table, table[:, :reach]], axis=1)
        windows = sliding_window_view(padded, len(weights), axis=1)[:, ::3]
        return np.reshape(windows.reshape(-1, len(weights)) @ weights, (len(table), -1))

    def apply() -> np.ndarray:
        across = along_rows(modes.transpose(0, 2, 1, 3).reshape(3 * side, 3 * side))
        nodes = weights.shape[1]
        both = along_rows(across.T).reshape(side, nodes, side, nodes)
        return np.ascontiguousarray(both.transpose(2, 0, 3, 1))

    assert abs(apply().flat[1] - expected) < 1e-12, "numpy and siac-lab disagree"
    return median_ms(apply, 9)


def numpy_loadtxt(file: str, rows: int) -> float:
    assert len(np.loadtxt(file, delimiter=",", skiprows=1)) >= rows - 1
    return median_ms(lambda: np.loadtxt(file, delimiter=",", skiprows=1), 1)


BASELINES: dict[str, Callable[..., float]] = {
    "flint": flint_solve,
    "numpy": numpy_stencil,
    "passes": numpy_passes,
    "loadtxt": numpy_loadtxt,
}

if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        baseline = BASELINES[request.pop("name")]
        print(baseline(**request), flush=True)
