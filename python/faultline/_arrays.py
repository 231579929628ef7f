"""Turns whatever holds numbers into the arrays that the library reads."""

import sys
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
PointsLike = ArrayLike | tuple[ArrayLike, ArrayLike]


class Points(NamedTuple):
    """A row for each point, and the shape in which the points were given."""

    rows: Floats
    shape: tuple[int, ...]


def as_floats(name: str, numbers: object) -> Floats:
    """Gives an aligned array of doubles in C order, with NaN for what is masked or missing."""
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(numbers, pandas.DataFrame) and numbers.shape[1] > 0:
        return np.column_stack([as_floats(f"{name}[{label!r}]", column) for label, column in numbers.items()])
    try:
        # np.ma would look for a mask in each item of any list, which is slow.
        has_masks = isinstance(numbers, list | tuple) and any(
            issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, numbers))
        )
        array = np.ma.array(numbers) if has_masks else np.asanyarray(numbers)
        if array.dtype.kind not in "biufO":  # a cast would drop imaginary parts, and count missing dates as 1e19 days
            raise TypeError(f"its dtype is {array.dtype}")
        missing = np.ma.getmask(array) if isinstance(array, np.ma.MaskedArray) else np.False_
        array = np.asarray(array)
        if pandas and array.dtype == object:
            missing = missing | pandas.isna(array)
        if missing.any():
            array = np.where(missing, np.float64("nan"), array)
        return np.require(array, np.float64, ("C_CONTIGUOUS", "ALIGNED"))
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold real numbers, but {error}") from None


def as_pair(name: str, pair: ArrayLike) -> Floats:
    """Gives one x and one y."""
    array = as_floats(name, pair)
    if array.shape != (2,):
        raise ValueError(f"{name} must be two numbers, for x and y, but has the shape {array.shape}")
    return array


def as_points(name: str, points: PointsLike) -> Points:
    """Takes an array whose last axis is x and y or, as SciPy does, a tuple of x and y."""
    if isinstance(points, tuple) and len(points) == 2:
        if all(isinstance(item, tuple | list) and len(item) == 2 for item in points):
            raise ValueError(f"{name} could be two points or x and y: give a list of points, or a tuple of arrays")
        x, y = as_floats(f"{name}[0]", points[0]), as_floats(f"{name}[1]", points[1])
        if x.shape != y.shape:
            raise ValueError(f"x and y of {name} must have one shape, but have {x.shape} and {y.shape}")
        array = np.stack([x, y], axis=-1)
    else:
        array = as_floats(name, points)
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.shape[-1:] != (2,):
        raise ValueError(f"{name} must have 2 columns or be a tuple (x, y), but has the shape {array.shape}")
    return Points(array.reshape(-1, 2), array.shape[:-1])


def as_values(values: ArrayLike, sites: Points) -> Floats:
    """Gives one value for each row of the sites. Two lists that differ in length are left for the library to refuse."""
    array = as_floats("values", values)
    are_lists = array.ndim == len(sites.shape) == 1
    if not are_lists and array.shape not in (sites.shape, (*sites.shape, 1)):
        raise ValueError(f"values must have the shape {sites.shape} of the sites, but has {array.shape}")
    return array.reshape(-1)


def as_fields(values: ArrayLike, sites: Points) -> Floats:
    """Gives a row for each site and a column for each field. The fields are on the last axis, or a tuple of arrays."""
    if isinstance(values, tuple) and values and all(getattr(item, "shape", ()) == sites.shape != () for item in values):
        array = np.stack([as_floats(f"values[{index}]", item) for index, item in enumerate(values)], axis=-1)
    else:
        array = as_floats("values", values)
    if array.ndim != len(sites.shape) + 1 or array.shape[-1] == 1:
        return as_values(array, sites).reshape(-1, 1)
    if array.shape[:-1] != sites.shape or array.shape[-1] == 0:
        raise ValueError(
            f"values must have the shape {sites.shape} of the sites, with any fields on a further axis, "
            f"but has {array.shape}"
        )
    return array.reshape(-1, array.shape[-1])


def names_of_fields(values: object, given: Iterable[str] | None) -> list[str]:
    """Gives those that are given, or else the labels of a frame with several columns."""
    if given is None:
        pandas = sys.modules.get("pandas")
        is_frame = pandas and isinstance(values, pandas.DataFrame)
        labels = list(getattr(values, "columns", ())) if is_frame else []
        given = [str(label) for label in labels] if len(labels) > 1 else []
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise ValueError(f"field_names must be a list of strings, but is {given!r}")
    # A lone surrogate, as from an undecodable name, has no UTF-8.
    return [name.encode(errors="replace").decode() if isinstance(name, str) else name for name in given]
