"""detect_faults and measure_faults."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable
from typing import Any, Literal

from . import _core
from ._arrays import PointsLike, as_points
from ._result import Fault, FieldProfile, Gaps, Junction, Profile, Result, SampleCounts
from ._samples import Samples, SitesLike, ValuesLike, as_samples, holds_values


def detect_faults(
    sites: SitesLike,
    values: ValuesLike = None,
    *,
    kinds: Literal["jumps", "creases", "jumps_and_creases"] = "jumps",
    min_jump: float = 0.0,
    min_length: float = 0.0,
    finest_scale: float = 0.0,
    max_width: float = math.inf,
    gaps: Gaps = "high",
    aspect: float | Literal["auto"] = 1.0,
    noise: float | None = None,
    method: Literal["automatic", "paper"] = "automatic",
    threshold: float | None = None,
    threads: int = 0,
    progress: Callable[[float], object] | None = None,
    min_evidence: float = 1.0,
    vector: bool = False,
    period: float | None = None,
    field_names: Iterable[str] | None = None,
) -> Result:
    """Finds the curves along which scattered samples jump or, on request, crease. The defaults need no tuning.

    Samples that are masked, missing or not finite are dropped. One that lacks only some fields counts for the others.
    Other threads run meanwhile, and on the main one Ctrl-C stops it.

    Args:
        sites: An array with x and y on its last axis, such as n x 2, or a tuple (x, y) of two arrays of one shape.
            Or a DataArray or a Dataset of xarray, or a mesh of meshio or PyVista.
        values: f at each site. Several fields, which give one set of curves, are on a further axis, as in n x m, or
            are the columns of a frame, or a tuple of arrays. Of a grid or a mesh, the name of an array or a list of
            names; it may be left out if there is just one.
        kinds: Which faults to look for.
        min_jump: Leave out faults, and the ends of faults, that jump by less, in units of f.
        min_length: Leave out shorter curves, in units of x.
        finest_scale: Overlook detail below this length.
        max_width: A wider ramp is a slope.
        gaps: In a strip without samples, a fault lies along the "high" side, the "low" side or the "centre".
            With "wall", the strip is a body, on which curves end.
        aspect: One unit of y counts as this many units of x. "auto" chooses it from the sites.
        noise: The standard deviation of the errors in f, in place of the local estimate.
        method: "paper" is the method as published, which needs a threshold.
        threshold: The paper's theta, a slope.
        threads: The most to use; 0 means one for each core. The result does not depend on it.
        progress: Is called with the share of the work that is done. It may return "cancel", or raise.
        min_evidence: Leave out faults with less evidence. A higher value leaves just the curves that have it; a lower
            one keeps what was found, and adds. It must be positive and finite, and "paper" takes only 1.
        vector: The first two fields are a displacement along x and y, in one unit. Faults get an opening and a slip.
        period: The values wrap round after this, as a phase does, and differences are taken the short way round.
        field_names: One for each field, for messages and properties. By default those of a frame, or f1, f2 and so on.

    Warns:
        UserWarning: If the values seem to wrap round, and no period is given, or if a grid is in degrees.

    Raises:
        ValueError: For samples or options that make no sense. The message names the cause.
    """
    samples = _projected(as_samples(sites, values, field_names), aspect)
    options = {
        "kinds": kinds,
        "min_jump": min_jump,
        "min_length": min_length,
        "finest_scale": finest_scale,
        "max_width": max_width,
        "gaps": gaps,
        "aspect": aspect,
        "noise": noise,
        "method": method,
        "threshold": threshold,
        "threads": threads,
        "progress": progress,
        "min_evidence": min_evidence,
        "vector": vector,
        "period": period,
        "field_names": samples.names,
    }
    return _result_from(_core.detect_faults(samples.sites.rows, samples.fields, options), samples.sites.shape)


def measure_faults(
    sites: SitesLike,
    values: ValuesLike | Iterable[PointsLike] = None,
    curves: Iterable[PointsLike] | None = None,
    *,
    finest_scale: float = 0.0,
    max_width: float = math.inf,
    gaps: Gaps = "high",
    aspect: float | Literal["auto"] = 1.0,
    noise: float | None = None,
    threads: int = 0,
    progress: Callable[[float], object] | None = None,
    vector: bool = False,
    period: float | None = None,
    field_names: Iterable[str] | None = None,
) -> Result:
    """Measures the throw along curves of your own, and neither moves nor judges them.

    The result has one fault for each curve, in their order. The throw is left less right, as seen along the curve, so
    it may be negative. It is NaN where a side lacks samples. The other arguments are those of detect_faults.

    Args:
        curves: Polylines of n x 2 points, each within three spacings of its fault. One is closed if its last point
            repeats its first. Of a Shapely line, give the `coords`. They may follow a grid or a mesh directly.

    Raises:
        ValueError: For samples, curves or options that make no sense, or if no curve meets the samples.
    """
    given: Any = curves
    if curves is None and holds_values(sites):
        values, given = None, values
    if given is None:
        raise TypeError("measure_faults needs curves")
    samples = _projected(as_samples(sites, values, field_names), aspect)
    lines = [as_points(f"curves[{index}]", curve).rows for index, curve in enumerate(given)]
    options = (detect_faults.__kwdefaults__ or {}) | {
        "finest_scale": finest_scale,
        "max_width": max_width,
        "gaps": gaps,
        "aspect": aspect,
        "noise": noise,
        "threads": threads,
        "progress": progress,
        "vector": vector,
        "period": period,
        "field_names": samples.names,
    }
    return _result_from(_core.measure_faults(samples.sites.rows, samples.fields, lines, options), samples.sites.shape)


def _projected(samples: Samples, aspect: float | str) -> Samples:
    if samples.in_degrees and aspect == 1:
        message = "x and y are degrees, and are taken as a plane: project the grid, or give aspect=1 / cos(latitude)"
        warnings.warn(message, stacklevel=3)
    return samples


def _result_from(fields: dict[str, Any], shape: tuple[int, ...]) -> Result:
    for fault in fields["faults"]:
        fault.update(profile=Profile(**fault["profile"]), _spacing=fields["spacing"])
        fault["fields"] = [FieldProfile(**profile) for profile in fault["fields"]]
    fields["faults"] = [Fault(**fault) for fault in fields["faults"]]
    fields["junctions"] = [Junction(**junction) for junction in fields["junctions"]]
    fields["counts"] = SampleCounts(**fields["counts"])
    if fields["status"] != "cancelled":
        fields.update(indicator=fields["indicator"].reshape(shape), flags=fields["flags"].reshape(shape))
    if (span := fields["suggested_period"]) is not None:
        message = f"many faults jump by the whole range of the values, {span:.4g}: if these wrap round, give period"
        warnings.warn(message, stacklevel=3)
    return Result(**fields)
