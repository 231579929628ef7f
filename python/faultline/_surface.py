"""The surface between the faults."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, PointsLike, as_floats, as_pair, as_points, as_values
from ._result import Fault, FaultKind, Gaps, Result


@dataclass(frozen=True, eq=False)
class SurfaceCurve:
    """A fault of your own: n x 2 `points`, closed if the last repeats the first; its `kind`; its ramp's `width`."""

    points: ArrayLike
    kind: FaultKind = "jump"
    width: float = 0.0


class Surface:
    """f between the faults: sharp at jumps, bent at creases and along ramps, and continuous elsewhere.

    It is NaN outside the data and in large holes. It keeps no reference to the samples, and threads may share it.

    Args:
        sites: As for detect_faults.
        values: Likewise.
        faults: The Result for these samples; or a list of any Faults, SurfaceCurves and n x 2 arrays, which are
            sharp jumps. Of a Shapely line, give the `coords`.
        smoothing: "automatic" is as much as predicts the samples best. "none" passes through all but the spikes.
        aspect: By default that of the faults, or 1.
        gaps: By default that of the Result, or "high".
        threads: The most to use; 0 means one for each core.
        period: f wraps round after this, and so does the surface.

    Raises:
        ValueError: For samples, curves or options that make no sense. The message names the cause.
    """

    def __init__(
        self,
        sites: PointsLike,
        values: ArrayLike,
        faults: Result | Iterable[Fault | SurfaceCurve | ArrayLike],
        *,
        smoothing: Literal["automatic", "none"] = "automatic",
        aspect: float | None = None,
        gaps: Gaps | None = None,
        threads: int = 0,
        period: float | None = None,
    ) -> None:
        found: dict[str, object] = {"status": "ok", "flags": np.empty(0, np.uint8), "aspect": None, "gaps": "high"}
        if isinstance(faults, Result):
            found = {
                "status": faults.status,
                "flags": faults.flags.ravel(),
                "aspect": faults.aspect,
                "gaps": faults.gaps,
            }
            faults = faults.faults
        if not isinstance(faults, Iterable):
            raise ValueError(f"faults must be a Result or a list, but is a {type(faults).__name__}")
        given = list(faults)
        found["faults"] = [fault._native for fault in given if isinstance(fault, Fault)]
        curves = [_native_curve(curve) for curve in given if not isinstance(curve, Fault)]
        options = {"smoothing": smoothing, "aspect": aspect, "gaps": gaps, "threads": threads, "period": period}
        points = as_points("sites", sites)
        self._native = _core.fit_surface(points.rows, as_values(values, points), found, curves, options)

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
        return self._native.grid(as_pair("origin", origin), as_pair("step", step), {"columns": columns, "rows": rows})

    @property
    def spacing(self) -> float:
        """The median spacing of the samples."""
        return self._native.spacing()


def _native_curve(curve: SurfaceCurve | ArrayLike) -> _core.Curve:
    if not isinstance(curve, SurfaceCurve):
        curve = SurfaceCurve(curve)
    points = as_points("a curve", as_floats("a curve", curve.points))  # so two points are not taken for x and y
    return _core.make_curve(points.rows, {"kind": curve.kind, "width": curve.width})
