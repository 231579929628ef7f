"""What detect_faults returns. Everything is in the units of the input, and lengths in those of x."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Floats, PointsLike, as_floats, as_points
from ._plot import plot_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FaultKind = Literal["jump", "crease"]
Gaps = Literal["high", "low", "centre", "wall"]
Status = Literal["ok", "too_few_samples", "collinear_sites", "constant_values", "cancelled"]


class SampleFlag(IntEnum):
    """What became of one input sample: the codes in Result.flags."""

    smooth = 0
    flagged = 1
    spike = 2
    dropped = 3


@dataclass(frozen=True, eq=False)
class Profile:
    """The two sides of a fault, in arrays with an entry for each station along it.

    Attributes:
        t: The parameter of the curve, which rises from 0 to 1.
        position: x and y, in two columns.
        left: f on the left, as seen along the curve, continued up to it.
        right: The same on the right.
        width: The distance over which the jump is spread; 0 for a sharp one.
        slope_change: Of f across the curve: positive in a valley, negative on a ridge.
        uncertainty: One standard deviation of the position, across the curve.
        jump_error: One standard error of left - right.
        heave: The distance between the cut-offs, which lie half of it to each side of the curve: the width or, with
            gaps="centre", the breadth of an empty strip. 0 for a crease.
        top: f at the left cut-off, kept to what the nearest samples on that side support.
        foot: The same on the right.
        jump: left - right, taken the short way round under a period. Of several fields it is the norm of their jumps,
            and jump_error is its error; left, right, slope_change, top and foot are then those of the first field.
        opening: With vector=True, and else NaN: how far the sides have moved apart.
        slip: Likewise, how far they have moved right-laterally past each other.
        opening_error: One standard error.
        slip_error: Likewise.
    """

    t: Floats
    position: Floats
    left: Floats
    right: Floats
    width: Floats
    slope_change: Floats
    uncertainty: Floats
    jump_error: Floats
    heave: Floats = field(default_factory=lambda: np.empty(0))
    top: Floats = field(default_factory=lambda: np.empty(0))
    foot: Floats = field(default_factory=lambda: np.empty(0))
    jump: Floats = field(default_factory=lambda: np.empty(0))
    opening: Floats = field(default_factory=lambda: np.empty(0))
    slip: Floats = field(default_factory=lambda: np.empty(0))
    opening_error: Floats = field(default_factory=lambda: np.empty(0))
    slip_error: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True, eq=False)
class FieldProfile:
    """One of several fields along a fault, in arrays with an entry for each station of its profile.

    Attributes:
        left: The field on the left, continued up to the curve; NaN where it has no samples there.
        right: The same on the right.
        jump_error: One standard error of left - right.
        typical_jump: The median of left - right, which may be negative; 0 for a crease.
    """

    left: Floats = field(repr=False)
    right: Floats = field(repr=False)
    jump_error: Floats = field(repr=False)
    typical_jump: float


@dataclass(frozen=True, eq=False)
class ClosestPoint:
    """For each of some points, the `t` and the `position` of the closest place on a curve, and its `distance`."""

    t: Floats
    position: Floats
    distance: Floats


@dataclass(frozen=True, eq=False)
class Fault:
    """A cubic spline along which f jumps or creases. The higher side of a jump is on its left.

    Attributes:
        kind: "jump" or "crease".
        length: Of the curve.
        closed: Whether it is a loop.
        typical_jump: The median of the profile's jump; 0 for a crease.
        largest_jump: The maximum of the same.
        width: The median over the profile.
        slope_change: Likewise.
        uncertainty: Likewise.
        jump_error: Likewise.
        significance: The difference between its sides, in standard errors.
        scale: The spacing at which it was placed: that of the samples, or more for a wide or faint fault.
        length_in_gaps: Along which it follows a strip without samples.
        profile: What was measured along it.
        evidence: How well the samples bear the whole curve out, scaled so that 1 just suffices by default. It grows
            with the length, and with how far the step stands out from the ground around. 0 with method="paper".
        strike: The mean direction of the curve, in degrees clockwise from +y, with y times the aspect. A jump
            faces to the right of it, as by the right-hand rule. Below 360, or 180 for a crease. NaN if it is closed.
        heave: The horizontal distance between the cut-offs: the median over the profile.
        fields: One for each of Result.field_names, and so none unless there are several.
        opening: With vector=True, and else NaN: the median over the profile.
        slip: Likewise.
    """

    kind: FaultKind
    length: float
    closed: bool
    typical_jump: float
    largest_jump: float
    width: float
    slope_change: float
    uncertainty: float
    jump_error: float
    significance: float
    scale: float
    length_in_gaps: float
    profile: Profile = field(repr=False)
    _native: _core.Fault = field(repr=False)
    _spacing: float = field(repr=False)
    evidence: float = 0.0
    strike: float = 0.0
    heave: float = 0.0
    fields: list[FieldProfile] = field(default_factory=list, repr=False)
    opening: float = math.nan
    slip: float = math.nan

    def curve(self, t: ArrayLike) -> Floats:
        """Gives the point at each t in [0, 1], with x and y on the last axis."""
        t = as_floats("t", t)
        return self._native.curve(t.reshape(-1)).reshape(*t.shape, 2)

    def tangent(self, t: ArrayLike) -> Floats:
        """Gives the unit tangent at each t, likewise."""
        t = as_floats("t", t)
        return self._native.tangent(t.reshape(-1)).reshape(*t.shape, 2)

    def polyline(self, tolerance: float) -> Floats:
        """Gives n x 2 vertices whose polyline is within `tolerance` of the curve. A loop repeats its first."""
        return self._native.polyline(tolerance)

    def curvature(self, t: ArrayLike) -> Floats:
        """Gives one over the radius at each t: positive where the curve turns left. 0 along a given polyline."""
        return _for_each("t", t, self._native.curvature)

    def length_to(self, t: ArrayLike) -> Floats:
        """Gives the length of the curve from its start to each t."""
        return _for_each("t", t, self._native.length_to)

    def t_at_length(self, length: ArrayLike) -> Floats:
        """Gives the t at each length along the curve."""
        return _for_each("length", length, self._native.t_at_length)

    def evenly_spaced(self, count: int) -> Floats:
        """Gives count x 2 points at equal lengths along the curve, from end to end. A loop repeats its first."""
        return self._native.evenly_spaced({"count": count})

    def closest(self, points: PointsLike) -> ClosestPoint:
        """Gives the closest place on the curve to points that are given as the sites are, in their shape."""
        rows, shape = as_points("points", points)
        found = self._native.closest(rows).reshape(*shape, 4)
        return ClosestPoint(found[..., 0][()], found[..., 1:3], found[..., 3][()])

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A LineString within a hundredth of the spacing of the curve, as for shapely.geometry.shape."""
        geometry: dict[str, Any] = _collection([self], self._spacing)["features"][0]["geometry"]
        return geometry


@dataclass(frozen=True, eq=False)
class Junction:
    """A `position` where the fault `ending` ends on the fault `through`. Both are indices into Result.faults."""

    position: Floats
    ending: int
    through: int


@dataclass(frozen=True)
class SampleCounts:
    """The input rows are `used`, `dropped` as not finite or `merged` with another. `spikes` are used, but set aside."""

    used: int
    dropped: int
    merged: int
    spikes: int


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The faults of a survey.

    Attributes:
        status: "ok", or why nothing was searched. A cancelled result holds nothing else.
        faults: Longest first.
        junctions: Where one ends on another.
        indicator: For each sample, a slope that is large near a fault; NaN where it has none.
        flags: For each sample, a SampleFlag.
        narrowed: The points on which the curves were first drawn, n x 2.
        spacing: The median local spacing of the samples.
        noise: The median local standard deviation of f about a smooth surface.
        least_jump: The jump from which a sharp fault across the survey is found.
        counts: What became of the rows.
        gaps: As in the options.
        aspect: As given or chosen.
        suggested_aspect: The one that would be chosen, if x and y seem to have no common unit.
        best_rejected_evidence: When no fault is found, the evidence of the best curve that fell short of min_evidence,
            or 0 if there was none. A min_evidence just below it finds that curve.
        strays: How many of the spikes are sites far from all the others, as a mistyped coordinate gives.
        field_names: Empty unless there are several fields. indicator, noise and least_jump are then those of the first.
        vector: As in the options.
        period: Likewise.
        period_start: The sides are given from here up to a period more.
        suggested_period: The range of the values, if no period was given and many faults jump by just that.
    """

    status: Status
    faults: list[Fault]
    junctions: list[Junction]
    indicator: Floats
    flags: NDArray[np.uint8]
    narrowed: Floats
    spacing: float
    noise: float
    least_jump: float
    counts: SampleCounts
    gaps: Gaps
    aspect: float
    suggested_aspect: float | None
    best_rejected_evidence: float = 0.0
    strays: int = 0
    field_names: list[str] = field(default_factory=list)
    vector: bool = False
    period: float | None = None
    period_start: float = 0.0
    suggested_period: float | None = None

    def __repr__(self) -> str:
        return (
            f"Result(status={self.status!r}, faults={len(self.faults)}, junctions={len(self.junctions)}, "
            f"spacing={self.spacing:.3g}, noise={self.noise:.3g}, counts={self.counts})"
        )

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A FeatureCollection with the properties of the GeoJSON file, as for GeoDataFrame.from_features."""
        return _collection(self.faults, self.spacing, self.field_names, self.vector)

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws jumps as solid lines and creases as dashed ones on `ax`, or on the current axes, and returns the axes.

        `style` goes to Matplotlib's LineCollection: color="white", linewidth=2. Raises ImportError without Matplotlib.
        """
        features = self.__geo_interface__["features"]
        return plot_curves(features, self.aspect, ax, style)


def _for_each(name: str, numbers: ArrayLike, function: Callable[[Floats], Floats]) -> Floats:
    array = as_floats(name, numbers)
    return function(array.reshape(-1)).reshape(array.shape)[()]


def _collection(
    faults: Iterable[Fault], spacing: float, field_names: Sequence[str] = (), vector: bool = False
) -> dict[str, Any]:
    natives = [fault._native for fault in faults]
    collection: dict[str, Any] = json.loads(_core.geojson(natives, spacing, field_names, vector))
    return collection
