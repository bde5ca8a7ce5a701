"""A field from a file."""

import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, SupportsIndex, TypeAlias

from . import _native
from ._arguments import flag, is_list, whole, whole_or_none, word
from ._fields import Field, Grid, Mesh

Column: TypeAlias = str | SupportsIndex


class ReadWarning(UserWarning):
    """A reason to doubt a field that was read, such as too few digits."""


def _pieces_beside(file: Path, contents: bytes) -> list[tuple[str, bytes]]:
    """The pieces of a .pvtu. A file from elsewhere must not be able to name any file on this machine."""
    folder = file.parent.resolve()
    pieces = []
    for name in dict.fromkeys(_native.piece_names(contents)):
        piece = (folder / name).resolve(strict=True)
        if not (piece.is_relative_to(folder) and piece.is_file()):
            raise ValueError(f"The piece {name!r} is not a file in the folder of the .pvtu.")
        pieces.append((name, piece.read_bytes()))
    return pieces


def _columns(role: str, given: Any) -> list[str | int]:
    columns = given if is_list(given) else [given]
    return [column if isinstance(column, str) else whole(f"columns[{role!r}]", column) for column in columns]


def read(
    path: str | os.PathLike[str],
    *,
    variable: str | None = None,
    columns: Mapping[str, Column | Sequence[Column]] | None = None,
    degree: SupportsIndex | None = None,
    nodes: Literal["gauss", "lobatto", "equispaced", "midpoints"] | None = None,
    orthonormal: bool = False,
) -> Field | Grid | Mesh:
    """The field in a text table, a .vtu, a .pvtu or a legacy .vtk file.

    Its `understood` says what the file was taken to be. A file that can be read in several ways raises a
    ValueError that lists the options for each, and a reason for doubt gives a `ReadWarning`.

    Parameters
    ----------
    variable
        A VTK array, a column, or the stem of the modes' names.
    columns
        The roles of a table's columns, by name or by index: x and u; left, right and modes; centre, modes and
        perhaps width; or left, right and ends.
    degree, nodes
        These choose among the layouts that fit. More points than the degree needs are fitted.
    orthonormal
        Whether a table's modes are for sqrt(k + 1/2) P_k.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = Path(folder, "u.csv")
    ...     _ = file.write_text("left,right,u0,u1\\n0,1,2,1\\n1,3,5,0\\n")
    ...     read(file)
    <Field of degree 1 on 2 cells>
    """
    if not isinstance(columns, Mapping | None):
        raise TypeError(f'columns must be a dict such as {{"x": 0, "u": "rho"}}, not {columns!r}.')
    choice = {
        "variable": None if variable is None else word("variable", variable),
        "columns": None if columns is None else [(role, _columns(role, columns[role])) for role in columns],
        "degree": whole_or_none("degree", degree),
        "nodes": None if nodes is None else word("nodes", nodes),
        "orthonormal": flag("orthonormal", orthonormal),
    }
    file = Path(path)
    contents = file.read_bytes()
    try:
        inner, understood, doubts = _native.read(contents, _pieces_beside(file, contents), choice)
    except ValueError as error:
        raise ValueError(f"{file}: {error}") from None
    for doubt in doubts:
        warnings.warn(f"{file}: {doubt}", ReadWarning, stacklevel=2)
    axes = len(inner.cells_along())
    field = Mesh._from_file(inner) if axes == 0 else Field._wrap(inner) if axes == 1 else Grid._wrap(inner)
    field.understood = understood
    return field
