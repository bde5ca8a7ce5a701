"""What passes between Python and Rust. Every array is flat."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Doubles: TypeAlias = NDArray[np.float64]
# The positions of nodes, how many each cell has, and the edges if they are known.
Axis: TypeAlias = tuple[Doubles, int, Doubles | None]
# Points, and four of their indices for each cell.
Cells: TypeAlias = tuple[Doubles, NDArray[np.uint32]]
# Numbers, whether they are nodes for every cell and not positions, and how many values they give.
Places: TypeAlias = tuple[Doubles, bool, int]
# Each message, and whether it is a warning.
Remarks: TypeAlias = list[tuple[str, bool]]
