"""Turns what a caller gives into what Rust takes, or says what is wrong and where."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from numbers import Real
from operator import index
from typing import Any, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._types import Doubles

T = TypeVar("T")
Scalar = TypeVar("Scalar", bound=np.generic)

# Counts and indices fit in 32 bits.
LARGEST_WHOLE = 2**32 - 1


def first_place(name: str, is_wrong: NDArray[np.bool_]) -> tuple[str, tuple[np.intp, ...]]:
    """The first entry that is wrong, as the caller would write it and as an index."""
    place = np.unravel_index(np.argmax(is_wrong), is_wrong.shape)
    return (f"{name}[{', '.join(map(str, place))}]" if place else name), place


def refuse_any(name: str, array: NDArray[Any], is_wrong: NDArray[np.bool_], rule: str) -> None:
    if is_wrong.any():
        written, place = first_place(name, is_wrong)
        entry = array[place]
        shown = repr(str(entry)) if isinstance(entry, str) else entry
        raise ValueError(f"{written} is {shown}, but it must be {rule}.")


def real_array(name: str, given: ArrayLike) -> NDArray[Any]:
    """The array itself, if it has real numbers and none is masked."""
    try:
        # A list may hold masked rows, and only the masked constructor keeps their masks.
        array = np.ma.asarray(given) if isinstance(given, list | tuple) else np.asanyarray(given)
    except ValueError as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if np.ma.is_masked(array):
        written, _ = first_place(name, np.ma.getmaskarray(array))
        raise ValueError(f"{written} is masked, but every entry needs a value.")
    plain = np.asarray(array)
    if plain.dtype.kind == "c":
        refuse_any(name, plain, plain.imag != 0, "real")
        raise ValueError(f"{name} is complex, but it must be real. Give {name}.real.")
    if plain.dtype.kind not in "biuf":
        # Beside one string, numpy turns a list's numbers into strings too.
        entries = np.array(given, dtype=object)
        is_real = np.vectorize(lambda entry: isinstance(entry, Real | Decimal), otypes=[bool])
        refuse_any(name, entries, ~is_real(entries), "a real number")
        if plain.dtype != object:
            raise ValueError(f"{name} has the type {plain.dtype}, but it must hold real numbers.")
    return plain


def any_doubles(name: str, given: ArrayLike) -> Doubles:
    """Doubles in C order. They are copied only if they come in another type or order."""
    try:
        with np.errstate(over="ignore"):
            return np.require(real_array(name, given), np.float64, ["C", "A"])
    except OverflowError:
        raise ValueError(f"{name} has a number that does not fit in a double.") from None


def check_finite(name: str, array: Doubles) -> None:
    refuse_any(name, array, ~np.isfinite(array), "a finite number")


def doubles(name: str, given: ArrayLike) -> Doubles:
    array = any_doubles(name, given)
    check_finite(name, array)
    return array


def check_shape(name: str, array: NDArray[Any], *wanted: int | str) -> None:
    """A number is the length of an axis. A word stands for any length but 0, the same wherever it comes."""
    lengths = dict(zip(wanted, array.shape, strict=False))
    expected = tuple(axis if isinstance(axis, int) else lengths.get(axis) or None for axis in wanted)
    if array.shape != expected:
        written = ", ".join(map(str, wanted)) + ("," if len(wanted) == 1 else "")
        raise ValueError(f"{name} has shape {array.shape}, but it must have shape ({written}).")


def shaped(name: str, given: ArrayLike, *wanted: int | str) -> Doubles:
    array = doubles(name, given)
    check_shape(name, array, *wanted)
    return array


def read_only(array: NDArray[Scalar]) -> NDArray[Scalar]:
    """Rust has its own copy, so a change to this one would be lost in silence."""
    array.flags.writeable = False
    return array


def whole(name: str, given: SupportsIndex) -> int:
    if not isinstance(given, SupportsIndex) or is_list(given) or isinstance(given, bool):
        raise TypeError(f"{name} must be a whole number, not {given!r}.")
    if not 0 <= index(given) <= LARGEST_WHOLE:
        raise ValueError(f"{name} must be a whole number from 0 up to its limit, not {given}.")
    return index(given)


def whole_or_none(name: str, given: SupportsIndex | None) -> int | None:
    return None if given is None else whole(name, given)


def number(name: str, given: float) -> float:
    return float(shaped(name, given))


def number_or_none(name: str, given: float | None) -> float | None:
    return None if given is None else number(name, given)


def flag(name: str, given: bool) -> bool:
    if not isinstance(given, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {given!r}.")
    return bool(given)


def word(name: str, given: str) -> str:
    if not isinstance(given, str):
        raise TypeError(f"{name} must be a string, not {given!r}.")
    return given


def is_list(given: object) -> bool:
    return isinstance(given, list | tuple | range) or (isinstance(given, np.ndarray) and given.ndim > 0)


def per_axis(name: str, given: Any, dimensions: int, convert: Callable[[str, Any], T]) -> Sequence[T]:
    """A choice for x and a choice for y. One choice serves for both."""
    if not is_list(given):
        return [convert(name, given)] * 2
    if dimensions == 1:
        raise ValueError(f"{name} must be a single value here, not a list.")
    if len(given) != 2:
        raise ValueError(f"{name} must have one entry for x and one for y, not {len(given)}.")
    return [convert(f"{name}[{axis}]", entry) for axis, entry in enumerate(given)]


@contextmanager
def needing_extra(extra: str, user: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        advice = f"Install it, or install siac-lab with its extra [{extra}]"
        raise ModuleNotFoundError(f"{user} needs {error.name}. {advice}.", name=error.name) from error
