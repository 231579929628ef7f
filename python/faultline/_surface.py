"""The surface between the faults."""

from __future__ import annotations

import copy
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, PointsLike, as_floats, as_pair, as_points
from ._result import Fault, FaultKind, Gaps, Result
from ._samples import SitesLike, ValuesLike, as_samples, holds_values


@dataclass(frozen=True, eq=False)
class SurfaceCurve:
    """A fault of your own: n x 2 `points`, closed if the last repeats the first; its `kind`; its ramp's `width`."""

    points: ArrayLike
    kind: FaultKind = "jump"
    width: float = 0.0


@dataclass(frozen=True, eq=False)
class Contour:
    """A line at one `level`, as n x 2 `points`, with the higher ground on its left. A ring repeats its first point."""

    level: float
    points: Floats


FaultsLike = Result | Iterable[Fault | SurfaceCurve | ArrayLike]


class Surface:
    """f between the faults: sharp at jumps, bent at creases and along ramps, and continuous elsewhere.

    It is NaN outside the data and in large holes. Threads may share it. It keeps a copy of the samples, so that it can
    be pickled, and is fitted again when it is loaded.

    Args:
        sites: As for detect_faults.
        values: Likewise, of one field. If a grid or a mesh needs none, the faults may take their place.
        faults: The Result for these samples; or a list of any Faults, SurfaceCurves and n x 2 arrays, which are
            sharp jumps. Of a Shapely line, give the `coords`.
        smoothing: "automatic" is as much as predicts the samples best. "none" passes through every one of them.
        aspect: By default that of the faults, or 1.
        gaps: By default that of the Result, or "high".
        threads: The most to use; 0 means one for each core.
        period: f wraps round after this, and so does the surface. By default it is that of the Result.
        through: Lines that the surface passes through, each an n x 3 array of x, y and height.
        bounds: The least and the most that the surface may be. Either may be None.
        fill: Gives a value in holes and beyond the data too.
        clip: Polygons outside which the surface is NaN. Each is an n x 2 array, a list of an outline and its holes,
            or a Shapely Polygon or MultiPolygon.

    Raises:
        ValueError: For samples, curves or options that make no sense. The message names the cause.
    """

    def __init__(
        self,
        sites: SitesLike,
        values: ValuesLike | FaultsLike = None,
        faults: FaultsLike | None = None,
        *,
        smoothing: Literal["automatic", "none"] = "automatic",
        aspect: float | None = None,
        gaps: Gaps | None = None,
        threads: int = 0,
        period: float | None = None,
        through: Iterable[ArrayLike] = (),
        bounds: tuple[float | None, float | None] = (None, None),
        fill: bool = False,
        clip: Iterable[Any] = (),
    ) -> None:
        if faults is None and holds_values(sites):
            values, faults = None, cast(FaultsLike, values)
        found: dict[str, object] = {"status": "ok", "flags": np.empty(0, np.uint8), "aspect": None, "gaps": "high"}
        if isinstance(faults, Result):
            found = {
                "status": faults.status,
                "flags": faults.flags.ravel(),
                "aspect": faults.aspect,
                "gaps": faults.gaps,
            }
            period = faults.period if period is None else period
            faults = faults.faults
        if faults is None:
            raise ValueError("faults must be given: a Result, or a list, which may be empty")
        if not isinstance(faults, Iterable):
            raise ValueError(f"faults must be a Result or a list, but is a {type(faults).__name__}")
        given = list(faults)
        found["faults"] = [fault._native for fault in given if isinstance(fault, Fault)]
        curves = [_as_curve(curve) for curve in given if not isinstance(curve, Fault)]
        if np.ndim(np.array(bounds, object)) != 1 or len(bounds) != 2:
            raise ValueError(f"bounds must be a pair, low and high, but is {bounds!r}")
        options = {
            "smoothing": smoothing,
            "aspect": aspect,
            "gaps": gaps,
            "threads": threads,
            "period": period,
            "through": [_surveyed_line(f"through[{k}]", line) for k, line in enumerate(_listed("through", through))],
            "bounds": tuple(bounds),
            "fill": fill,
            "clip": [rings for k, item in enumerate(_listed("clip", clip)) for rings in _polygons(f"clip[{k}]", item)],
        }
        samples = as_samples(sites, values)
        if samples.fields.shape[1] != 1:
            raise ValueError(
                f"values must have the shape {samples.sites.shape} of the sites, as a surface takes one field, "
                f"but has {samples.fields.shape[1]}"
            )
        inputs = {"sites": samples.sites.rows, "values": samples.fields[:, 0], "found": found, "curves": curves}
        inputs["options"] = options
        self._native = _fitted(inputs)
        self._inputs: dict[str, Any] = copy.deepcopy(inputs)  # the arrays may be the caller's own

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._native = _fitted(self._inputs)

    def __copy__(self) -> Surface:
        return self  # it never changes

    def __deepcopy__(self, memo: object) -> Surface:
        return self

    def __call__(self, points: PointsLike) -> Floats:
        """Gives f at points that are given as the sites are, in their shape. For one point it gives a number."""
        rows, shape = as_points("points", points)
        return self._native.values(rows).reshape(shape)[()]

    def gradient(self, points: PointsLike) -> Floats:
        """Gives the slopes of f in x and y, on the last axis."""
        rows, shape = as_points("points", points)
        return self._native.gradients(rows).reshape(*shape, 2)

    def grid(self, origin: ArrayLike, step: ArrayLike, columns: int, rows: int) -> Floats:
        """Gives f at origin + (column, row) * step as a rows x columns array, faster than for as many points."""
        return self._native.grid(_native_grid(origin, step, columns, rows))

    def error(self, points: PointsLike) -> Floats:
        """Gives one standard deviation of the error of f, given the faults, in the shape of the points."""
        rows, shape = as_points("points", points)
        return self._native.errors(rows).reshape(shape)[()]

    def error_grid(self, origin: ArrayLike, step: ArrayLike, columns: int, rows: int) -> Floats:
        """Gives that deviation at the nodes of `grid`."""
        return self._native.error_grid(_native_grid(origin, step, columns, rows))

    def contours(self, interval: float) -> list[Contour]:
        """Gives the contours at the multiples of `interval`, by rising level. They stop at jumps."""
        return [Contour(level, points) for level, points in self._native.contours({"interval": interval})]

    @property
    def spacing(self) -> float:
        """The median spacing of the samples."""
        return self._native.spacing()


def _fitted(inputs: dict[str, Any]) -> _core.Surface:
    curves = [_core.make_curve(c.points, {"kind": c.kind, "width": c.width}) for c in inputs["curves"]]
    return _core.fit_surface(inputs["sites"], inputs["values"], inputs["found"], curves, inputs["options"])


def _as_curve(curve: SurfaceCurve | ArrayLike) -> SurfaceCurve:
    if not isinstance(curve, SurfaceCurve):
        curve = SurfaceCurve(curve)
    points = as_points("a curve", as_floats("a curve", curve.points))  # so two points are not taken for x and y
    return SurfaceCurve(points.rows, curve.kind, curve.width)


def _native_grid(origin: ArrayLike, step: ArrayLike, columns: int, rows: int) -> _core.Grid:
    return _core.make_grid(as_pair("origin", origin), as_pair("step", step), {"columns": columns, "rows": rows})


def _listed(name: str, items: Iterable[Any]) -> list[Any]:
    if not isinstance(items, Iterable):
        raise ValueError(f"{name} must be a list, but is a {type(items).__name__}")
    return list(items)


def _vertices(name: str, vertices: object, columns: int) -> Floats:
    array = as_floats(name, vertices)
    if array.ndim != 2 or array.shape[1] != columns:
        raise ValueError(f"{name} must have the shape n x {columns}, but has {array.shape}")
    return array


def _surveyed_line(name: str, line: ArrayLike) -> tuple[Floats, list[float]]:
    vertices = _vertices(name, line, 3)
    return vertices[:, :2], vertices[:, 2].tolist()


def _polygons(name: str, item: Any) -> list[list[Floats]]:
    """Gives the rings of each polygon in an item of `clip`."""
    if shape := getattr(item, "__geo_interface__", None):
        if shape["type"] not in ("Polygon", "MultiPolygon"):
            raise ValueError(f"{name} must be a polygon, but is a {shape['type']}")
        parts = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        return [[as_floats(name, ring)[:, :2] for ring in rings] for rings in parts]
    rings = _listed(name, item)
    has_holes = bool(rings) and np.ndim(rings[0]) == 2
    return [[_vertices(name, ring, 2) for ring in (rings if has_holes else [rings])]]
