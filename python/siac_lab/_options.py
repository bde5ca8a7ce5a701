"""The options that `filter`, `improve` and `operator` share, as Rust takes them."""

from collections.abc import Sequence
from math import prod
from typing import Literal, SupportsIndex, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from . import _native
from ._arguments import is_list, number, number_or_none, per_axis, whole, whole_or_none, word
from ._fields import AnyField, Mesh
from ._fields.base import reference_nodes
from ._kernel import Kernel
from ._types import Places

Boundary: TypeAlias = Literal["periodic", "shift", "rs", "srv", "rlkv", "np0"]


class FilterOptions(TypedDict, total=False):
    """`filter` describes them."""

    kernel: Kernel | Sequence[Kernel] | Literal["edges"] | None
    scale: float | Sequence[float] | None
    derivative: SupportsIndex | Sequence[SupportsIndex] | None
    count: SupportsIndex | None
    blend: SupportsIndex | None
    method: Literal["tensor", "line"] | None
    angle: float | None
    derivative_along_line: SupportsIndex | None


def check_field(field: object) -> None:
    if not isinstance(field, AnyField):
        raise TypeError(f"field must be a Field, a Grid or a Mesh, not {type(field).__name__}.")


def places(field: AnyField, at: ArrayLike | None, nodes: ArrayLike | None) -> tuple[Places, tuple[int, ...]]:
    """Where to filter, and the shape of the result."""
    check_field(field)
    if at is not None and nodes is None:
        positions, shape = field._checked_positions(at)
        return (positions, False, prod(shape)), shape
    if nodes is None or at is not None:
        raise ValueError("Give either at, the positions, or nodes, the points of [-1, 1] in every cell.")
    if isinstance(field, Mesh):
        raise ValueError("nodes need a Field or a Grid. On a Mesh, give positions with at.")
    points = reference_nodes(nodes)
    shape = field._cell_shape + points.shape * field._dimensions
    return (points, True, prod(shape)), shape


def _spec(name: str, kernel: object) -> _native.Spec | None:
    if kernel is None:
        return None
    if isinstance(kernel, Kernel):
        return kernel._spec
    error = ValueError if isinstance(kernel, str) else TypeError
    raise error(f'{name} must be a Kernel, not {kernel!r}. For knots on the edges, give kernel="edges".')


def _check_together(options: FilterOptions, dimensions: int, is_on_edges: bool) -> None:
    """An option that would have no effect is refused."""
    for name in options:
        if name not in FilterOptions.__annotations__:
            raise TypeError(f"There is no option {name!r}, only {', '.join(FilterOptions.__annotations__)}.")
    needs = {
        "method": (dimensions == 2, "a Grid or a Mesh"),
        "angle": (options.get("method") == "line", 'method="line"'),
        "derivative_along_line": (options.get("method") == "line", 'method="line"'),
        "count": (is_on_edges, 'kernel="edges"'),
        "blend": (is_on_edges, 'kernel="edges"'),
    }
    for name, (is_met, need) in needs.items():
        if options.get(name) is not None and not is_met:
            raise ValueError(f"{name} goes only with {need}.")
    if options.get("method") not in (None, "tensor", "line"):
        raise ValueError(f'method must be "tensor" or "line", not {options.get("method")!r}.')
    derivative = options.get("derivative")
    if dimensions == 2 and not is_list(derivative) and derivative:
        raise ValueError("In the plane, derivative is a pair of orders in x and y, such as (1, 0).")


def filter_choice(field: AnyField, boundary: object, options: FilterOptions) -> dict[str, object]:
    dimensions = field._dimensions
    kernel = options.get("kernel")
    is_on_edges = isinstance(kernel, str) and kernel == "edges"
    _check_together(options, dimensions, is_on_edges)
    is_line = options.get("method") == "line"
    scale = options.get("scale")
    derivative = options.get("derivative")
    window = whole_or_none("count", options.get("count")), whole_or_none("blend", options.get("blend"))
    return {
        "boundary": per_axis("boundary", boundary, dimensions, word),
        "kernel": per_axis("kernel", None if is_on_edges else kernel, dimensions, _spec),
        "edges": window if is_on_edges else None,
        "scale": None if scale is None else per_axis("scale", scale, 1 if is_line else dimensions, number),
        "derivative": per_axis("derivative", 0 if derivative is None else derivative, dimensions, whole),
        "is_line": is_line,
        "angle": number_or_none("angle", options.get("angle")),
        "derivative_along_line": whole("derivative_along_line", options.get("derivative_along_line") or 0),
    }
