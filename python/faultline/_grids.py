"""The samples of a DataArray or a Dataset. xarray is not imported unless the caller has done so."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Floats, as_floats


class Axis(NamedTuple):
    """How CF and custom mark a coordinate. Those of a projection come before those in degrees."""

    projected: tuple[str, ...]
    geographic: tuple[str, ...]


X = Axis(("x", "easting", "projection_x_coordinate"), ("lon", "longitude", "degrees_east", "degree_east"))
Y = Axis(("y", "northing", "projection_y_coordinate"), ("lat", "latitude", "degrees_north", "degree_north"))


class GridSamples(NamedTuple):
    sites: tuple[Floats, Floats]
    values: Floats
    names: list[str]
    in_degrees: bool


def is_grid(data: object) -> bool:
    xarray = sys.modules.get("xarray")
    return xarray is not None and isinstance(data, xarray.DataArray | xarray.Dataset)


def grid_samples(grid: Any, wanted: list[str]) -> GridSamples:
    """The sites keep the order of the dimensions. Each step along a further one is a field."""
    arrays = _variables(grid, wanted)
    first = arrays[0]
    x, y = _coordinates(first)
    dims = [dim for dim in first.dims if dim in x.dims or dim in y.dims]
    fields, names = [], []
    for array in arrays:
        further = [dim for dim in array.dims if dim not in dims and array.sizes[dim] > 1]
        if not set(dims) <= set(array.dims):
            raise ValueError(f"{array.name!r} and {first.name!r} are on different grids: choose values by name")
        if len(further) > 1:
            raise ValueError(f"the grid has the dimensions {further} beside x and y: select along them, as with isel")
        values = as_floats(f"the variable {array.name!r}", array.transpose(*dims, ...).values)
        fields.append(values.reshape(*values.shape[: len(dims)], array.sizes[further[0]] if further else 1))
        steps = [f"{further[0]}{step + 1}" for step in range(array.sizes[further[0]])] if further else []
        names += [f"{array.name}_{step}" if len(arrays) > 1 else step for step in steps] or [str(array.name)]
    sizes = {dim: first.sizes[dim] for dim in dims}
    xs, ys = (as_floats(f"the coordinate {c.name!r}", c.variable.set_dims(sizes).values) for c in (x, y))
    return GridSamples((xs, ys), np.concatenate(fields, axis=-1), names, _is_marked(x, X.geographic))


def _variables(grid: Any, wanted: list[str]) -> list[Any]:
    """Gives them with their scales and their codes for no data applied, which rioxarray leaves in the attributes."""
    xarray = sys.modules["xarray"]
    if isinstance(grid, xarray.DataArray):
        name = "values" if grid.name is None or grid.name in grid.coords else grid.name
        grid = grid.to_dataset(name=name)
    else:  # a swath has its longitudes and latitudes among its variables
        marks = X.projected + X.geographic + Y.projected + Y.geographic
        grid = grid.set_coords(
            [name for name in grid.data_vars if name not in wanted and _is_marked(grid[name], marks)]
        )
    # A variable with fewer dimensions than the others is a note on them, as a reference system is.
    most = max((array.ndim for array in grid.data_vars.values()), default=0)
    present = [name for name, array in grid.data_vars.items() if array.ndim >= max(1, min(2, most))]
    for name in wanted:
        if name not in grid.data_vars:
            raise ValueError(f"the grid has no variable {name!r}; it has {present}")
    if not wanted and len(present) != 1:
        raise ValueError(f"values must name one or more of the variables of the grid, which are {present}")
    chosen = wanted or present
    decoded = xarray.decode_cf(grid[chosen], decode_times=False, decode_coords=False, decode_timedelta=False)
    return [decoded[name] for name in chosen]


def _is_marked(coordinate: Any, words: tuple[str, ...]) -> bool:
    marks = [coordinate.name, *(coordinate.attrs.get(key) for key in ("standard_name", "units", "axis"))]
    return any(str(mark).lower() in words for mark in marks)


def _coordinates(array: Any) -> tuple[Any, Any]:
    """Without marks, the last two dimensions are y and x. One without a coordinate counts its steps."""
    listed = [coordinate for coordinate in array.coords.values() if coordinate.ndim > 0]
    bare = [array[dim] for dim in array.dims if dim not in array.coords]

    def find(candidates: list[Any], words: tuple[str, ...]) -> Any:
        return next((coordinate for coordinate in candidates if _is_marked(coordinate, words)), None)

    for candidates in (listed, listed + bare):
        for x_words, y_words in ((X.projected, Y.projected), (X.geographic, Y.geographic)):
            x, y = find(candidates, x_words), find(candidates, y_words)
            if x is not None and y is not None:
                return x, y
    spread = [array[dim] for dim in array.dims if array.sizes[dim] > 1]
    if len(spread) != 2:
        raise ValueError(f"it is not clear which of {list(array.dims)} are x and y: rename two coordinates so")
    y, x = spread
    is_turned = _is_marked(y, X.projected + X.geographic) or _is_marked(x, Y.projected + Y.geographic)
    return (y, x) if is_turned else (x, y)
