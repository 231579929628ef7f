import numpy as np
import pytest

import faultline


@pytest.fixture(scope="module")
def rim(survey):
    """A circle of radius 30 about (50, 50), anticlockwise."""
    angles = np.linspace(0, 2 * np.pi, 200)
    circle = 50 + 30 * np.column_stack([np.cos(angles), np.sin(angles)])
    circle[-1] = circle[0]
    return faultline.measure_faults(survey.sites, np.hypot(*(survey.sites - 50).T) < 30, [circle]).faults[0]


def test_curvature_is_one_over_the_radius(survey):
    (rim,) = faultline.detect_faults(survey.sites, np.hypot(*(survey.sites - 50).T) < 30).faults
    assert rim.curvature(np.linspace(0, 1, 500)).mean() == pytest.approx(1 / 30, rel=0.02)
    assert isinstance(rim.curvature(0.5), float)


def test_points_are_evenly_spaced_along_the_curve(rim):
    points = rim.evenly_spaced(5)
    assert points == pytest.approx(np.array([[80, 50], [50, 80], [20, 50], [50, 20], [80, 50]]), abs=0.05)
    lengths = np.array([[0, 10], [20, 100]])
    assert rim.length_to(rim.t_at_length(lengths)) == pytest.approx(lengths)
    for count in (1, -1, 2.5):
        with pytest.raises(ValueError, match="count must be"):
            rim.evenly_spaced(count)


def test_the_closest_point_comes_in_the_shape_of_the_points(rim):
    found = rim.closest(np.meshgrid([50], [60, 100, 10]))
    assert found.distance == pytest.approx(np.array([[20], [20], [10]]), abs=0.05)
    assert found.position == pytest.approx(rim.curve(found.t))
    assert rim.closest([50, 100]).t == pytest.approx(0.25, abs=1e-3)
    with pytest.raises(ValueError, match="point must be finite"):
        rim.closest([np.nan, 0])
