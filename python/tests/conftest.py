import json
from pathlib import Path

import numpy as np
import pytest

FIXTURES = Path(__file__).parents[2] / "tests" / "fixtures"


@pytest.fixture
def fixtures():
    return FIXTURES


@pytest.fixture
def recorded():
    """Values from independent programs."""
    return lambda name: json.loads((FIXTURES / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def rough_cells(rng):
    """The points and cells of the unit square, with the inner vertices moved."""

    def make(side, corners=3):
        ticks = np.linspace(0, 1, side + 1)
        points = np.stack(np.meshgrid(ticks, ticks), axis=-1)
        points[1:-1, 1:-1] += rng.uniform(-0.2, 0.2, (side - 1, side - 1, 2)) / side
        first = (np.arange(side) + (side + 1) * np.arange(side)[:, np.newaxis]).reshape(-1, 1)
        squares = first + np.array([0, 1, side + 2, side + 1])
        return points.reshape(-1, 2), squares if corners == 4 else squares[:, [0, 1, 2, 0, 2, 3]].reshape(
            -1, 3
        )

    return make
