"""DG solutions on a line, a grid or a mesh."""

from .base import AnyField
from .grid import Grid
from .line import Field
from .mesh import Mesh

__all__ = ["AnyField", "Field", "Grid", "Mesh"]
