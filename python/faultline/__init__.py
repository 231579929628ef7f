"""Finds the curves along which scattered samples (x, y, f) jump or crease, and the surface between them.

result = faultline.detect_faults(sites, values, min_jump=2.0)
vertices = result.faults[0].polyline(0.01)
heights = faultline.Surface(sites, values, result)(points)
"""

from . import _core
from ._detection import detect_faults, measure_faults
from ._result import ClosestPoint, Fault, FieldProfile, Junction, Profile, Result, SampleCounts, SampleFlag
from ._surface import Contour, Surface, SurfaceCurve

__version__ = _core.version
__all__ = [
    "ClosestPoint",
    "Contour",
    "Fault",
    "FieldProfile",
    "Junction",
    "Profile",
    "Result",
    "SampleCounts",
    "SampleFlag",
    "Surface",
    "SurfaceCurve",
    "detect_faults",
    "measure_faults",
]
