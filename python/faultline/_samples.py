"""Takes the samples out of whatever holds them: arrays, an xarray grid, or a mesh of meshio or PyVista."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, NamedTuple, Protocol

from numpy.typing import ArrayLike

from ._arrays import Floats, Points, PointsLike, as_fields, as_points, names_of_fields
from ._grids import grid_samples, is_grid
from ._meshes import is_mesh, mesh_samples


class Labelled(Protocol):
    """A grid of xarray."""

    @property
    def coords(self) -> Any: ...


class Mesh(Protocol):
    """One of meshio or PyVista."""

    @property
    def point_data(self) -> Any: ...


class Blocks(Protocol):
    """A MultiBlock of PyVista."""

    @property
    def n_blocks(self) -> int: ...


SitesLike = PointsLike | Labelled | Mesh | Blocks
ValuesLike = ArrayLike | str | Iterable[str] | None


class Samples(NamedTuple):
    """A row of `fields` for each of the `sites`. There are no `names` unless there are several fields."""

    sites: Points
    fields: Floats
    names: list[str]
    in_degrees: bool = False


def holds_values(sites: object) -> bool:
    """Whether it may come without any."""
    return is_grid(sites) or is_mesh(sites)


def as_samples(sites: Any, values: Any, field_names: Iterable[str] | None = None) -> Samples:
    """`values` are numbers, or else the names of arrays in `sites`, or None for all that it has."""
    wanted = [values] if isinstance(values, str) else values
    if holds_values(sites) and isinstance(values, Mapping | Set | Iterator):  # such as the data_vars of a grid
        wanted = values = list(values)
    is_named = isinstance(wanted, list | tuple) and bool(wanted) and all(isinstance(name, str) for name in wanted)
    in_degrees = False
    if is_mesh(sites):
        sites, values, names = mesh_samples(sites, list(wanted) if is_named else values, is_named)
    elif is_grid(sites) and (is_named or values is None):
        sites, values, names, in_degrees = grid_samples(sites, list(wanted or ()))
    elif values is None or isinstance(values, str):
        raise ValueError(
            "values must be given as numbers, unless sites is an xarray grid or a mesh of meshio or PyVista. "
            "Of a table, give the columns x and y as sites, and f as values"
        )
    else:
        names = []
    points = as_points("sites", sites)
    given = names if field_names is None and len(names) > 1 else field_names
    return Samples(points, as_fields(values, points), names_of_fields(values, given), in_degrees)
