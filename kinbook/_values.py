"""Checked input, and the few operations that differ between numbers and symbols.

They let a formula be written once and serve one number, a batch and SymPy alike.
SymPy is imported only after the caller has handed us one of its objects.
"""

import math
import sys
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from kinbook.errors import KinbookError

Array: TypeAlias = NDArray[np.float64]
Value: TypeAlias = Any  # a number, nested lists, a NumPy array or a SymPy expression or matrix

ROUNDOFF = 1e-14  # what rounding leaves of an exact zero among numbers of size one
ROUNDOFF_IN_DEGREES = 100 * ROUNDOFF  # the same among numbers of a few hundred

_NEXT, _PREVIOUS = np.array([1, 2, 0]), np.array([2, 0, 1])


def is_symbolic(*values: Value) -> bool:
    """Tell whether any value is, or contains, a SymPy object."""
    sympy = sys.modules.get("sympy")
    if sympy is None:
        return False
    for value in values:
        if isinstance(value, np.ndarray):
            if value.dtype == object and is_symbolic(*value.flat):
                return True
        elif isinstance(value, list | tuple):
            if is_symbolic(*value):
                return True
        elif isinstance(value, sympy.Basic | sympy.MatrixBase):
            return True
    return False


def unwrapped(value: Value) -> Value:
    """Return the matrix of a SciPy `Rotation` or `RigidTransform`, and anything else unchanged."""
    if isinstance(value, list | tuple) and any(hasattr(item, "as_matrix") for item in value):
        return [unwrapped(item) for item in value]
    return value.as_matrix() if hasattr(value, "as_matrix") else value


def floats(value: Value, name: str) -> Array:
    """Return `value` as an array of floats, NaN among them, or say why it is not one."""
    try:
        array = np.asarray(value)
        if array.dtype.kind in "cSU":
            raise TypeError
        if array.dtype.kind != "O" or not any(entry is None for entry in array.flat):
            return array.astype(float, copy=False)
        remedy = "None is what a function without a `return` gives."
    except (TypeError, ValueError):
        remedy = "If it holds symbols, give them values with .subs first."
    raise KinbookError(
        f"{name} must be real numbers, in rows of equal length; got {value!r:.80}. {remedy}"
    )


def numbers(value: Value, name: str, shape: tuple[int, ...] = ()) -> Array:
    """Return `value` as finite floats whose last axes have `shape`, or say why it is not.

    A column will do for a vector, and a SciPy rotation or transform for its matrix.
    """
    array = floats(unwrapped(value) if len(shape) == 2 else value, name)
    if len(shape) == 1:
        array = flattened_column(array, shape[0])
    if shape:
        _check_shape(array.shape[-len(shape) :], array.shape, shape, name)
    if np.count_nonzero(np.isfinite(array)) < array.size:  # quicker than .all() on a few
        raise KinbookError(
            f"{name} contains NaN or infinity. Look for a division by zero, "
            "or a square root or arccos out of range, where it was computed."
        )
    return array


def flattened_column(array: Array, *lengths: int) -> Array:
    """Return columns (..., n, 1) as vectors (..., n), if n is one of `lengths`."""
    is_column = array.ndim > 1 and array.shape[-1] == 1 and array.shape[-2] in lengths
    return array[..., 0] if is_column else array


def flag(value: object, name: str, remedy: str = "") -> bool:
    """Return a switch as True or False. A list or a word would count as true, whatever it held."""
    if value is not None and not isinstance(value, int | np.integer | np.bool_):
        message = f"{name} must be True or False, not of type {type(value).__name__}. {remedy}"
        raise KinbookError(message.strip())
    return bool(value)


def symbols(value: Value, name: str, shape: tuple[int, ...] = ()) -> Value:
    """Return `value` as one SymPy expression, column or matrix of the given shape."""
    import sympy

    array = np.array(unwrapped(value) if len(shape) == 2 else value, dtype=object)
    if len(shape) == 1 and array.shape in ((*shape, 1), (1, *shape)):
        array = array.ravel()
    _check_shape(array.shape, array.shape, shape, name)
    entries = [exact(entry, name) for entry in array.flat]
    return sympy.Matrix(shape[0], array.size // shape[0], entries) if shape else entries[0]


def checked(value: Value, name: str, shape: tuple[int, ...] = (), *, symbolic: bool) -> Value:
    """Return `value` as `symbols` or as `numbers`."""
    return symbols(value, name, shape) if symbolic else numbers(value, name, shape)


def _check_shape(
    last_axes: tuple[int, ...], whole: tuple[int, ...], wanted: tuple[int, ...], name: str
) -> None:
    if last_axes != wanted:
        sizes = "x".join(map(str, wanted))
        what = ["one number", f"a list of {sizes} numbers", f"a {sizes} matrix"][len(wanted)]
        raise KinbookError(f"{name} has the wrong shape, {whole}: give {what}.")


def exact(value: Value, name: str = "A value") -> Value:
    """Return one number for SymPy, without the traces of floating point.

    >>> exact(np.pi / 2), exact(np.cos(np.pi / 2)), exact(2.0), exact(0.4318)
    (pi/2, 0, 2, 0.431800000000000)
    """
    import sympy

    if isinstance(value, sympy.Basic):
        if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
            raise KinbookError(f"{name} contains NaN or infinity. Look for a division by zero.")
        return value
    number = float(numbers(value, name))
    if abs(number - round(number)) < ROUNDOFF:
        return sympy.Integer(round(number))
    degrees = math.degrees(number)
    if abs(degrees) <= 720 and abs(degrees - round(degrees)) < ROUNDOFF_IN_DEGREES:
        return sympy.pi * round(degrees) / 180
    return sympy.Float(number)


def batch_shape(*shapes: tuple[int, ...]) -> tuple[int, ...]:
    """Return the shape that batches of these shapes have together."""
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise KinbookError(
            f"Batches of shapes {' and '.join(map(str, shapes))} do not match. "
            "Give the same number of each, or just one."
        ) from None


def functions(*values: Value) -> Any:
    """Return the module, SymPy or NumPy, whose cos, sin, atan2, sqrt and pi suit the values."""
    return sys.modules["sympy"] if is_symbolic(*values) else np


def components(vector: Value) -> list[Value]:
    """Split a vector, or a batch of them, into its components."""
    return list(vector) if is_symbolic(vector) else list(np.moveaxis(vector, -1, 0))


def entries(square: Value) -> list[list[Value]]:
    """Split a matrix, or a batch of them, so that `entries(R)[i][j]` is entry (i, j)."""
    if is_symbolic(square):
        return square.tolist()
    return [list(row) for row in np.moveaxis(square, (-2, -1), (0, 1))]


def vector(parts: Sequence[Value]) -> Value:
    """Join components into a vector (..., n), or a SymPy column."""
    if all(isinstance(part, float | int) for part in parts):  # the usual case, and far quicker
        return np.array(parts, dtype=float) + 0.0
    if is_symbolic(parts):
        return sys.modules["sympy"].Matrix(parts)
    joined = np.empty((*batch_shape(*{np.shape(part) for part in parts}), len(parts)))
    for index, part in enumerate(parts):
        joined[..., index] = part
    return joined + 0.0  # adding zero turns -0.0, which prints badly, into 0.0


def matrix(rows: Sequence[Sequence[Value]]) -> Value:
    """Join entries into a matrix (..., m, n), or a SymPy matrix."""
    flat = vector([entry for row in rows for entry in row])
    batch = () if is_symbolic(flat) else flat.shape[:-1]
    return flat.reshape(*batch, len(rows), len(rows[0]))


def cross(a: Array, b: Array, axis: int = -1) -> Array:
    """Return what `np.cross` does, in a fraction of its time on small arrays."""
    forward = a.take(_NEXT, axis) * b.take(_PREVIOUS, axis)
    return forward - a.take(_PREVIOUS, axis) * b.take(_NEXT, axis)


def unit_vector(value: Value, name: str, size: int, *, symbolic: bool) -> Value:
    """Return `value` scaled to length one.

    A vector of different bare symbols, such as (rx, ry, rz), is taken to have that length already,
    so that formulas come out as books print them.
    """
    direction = checked(value, name, (size,), symbolic=symbolic)
    if symbolic:
        parts = [entry for entry in direction if entry != 0]
        are_bare = all(part.is_Symbol or (-part).is_Symbol for part in parts)
        if are_bare and 1 < len(parts) == len(direction.free_symbols):
            return direction
        length = functions(direction).sqrt(functions(direction).trigsimp(direction.dot(direction)))
    else:
        length = np.hypot.reduce(direction, axis=-1, keepdims=True)
    if np.any(length == 0):
        raise KinbookError(f"{name} has length zero, so it has no direction. Give a non-zero one.")
    return direction / length
