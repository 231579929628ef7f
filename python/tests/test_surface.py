import numpy as np
import pytest

import faultline

BESIDE_THE_FAULT = [[49.2, 20], [50.8, 20]]
SHARP = pytest.approx([0.2, 4.2], abs=1e-3)


@pytest.fixture(scope="module")
def surface(survey, result):
    return faultline.Surface(*survey, result)


def test_the_surface_is_sharp_at_a_fault_and_nan_outside(surface):
    assert surface(BESIDE_THE_FAULT) == SHARP
    assert surface.gradient(BESIDE_THE_FAULT) == pytest.approx(np.array([[0, 0.01], [0, 0.01]]), abs=1e-4)
    assert np.isnan(surface([[200, 20], [np.nan, 20]])).all()
    assert surface.spacing == pytest.approx(1, abs=0.2)


def test_values_come_in_the_shape_of_the_points(surface):
    x, y = np.meshgrid(10 + 20 * np.arange(4), 90 - 30 * np.arange(3))
    assert surface.grid((10, 90), (20, -30), columns=4, rows=3) == pytest.approx(surface((x, y)))
    assert surface.gradient((x, y)).shape == (3, 4, 2)
    assert isinstance(surface((10, 20)), float)
    assert surface([]).shape == (0,)


def test_faults_and_curves_of_ones_own_stand_in_for_the_result(survey, result):
    line = ((50, -1), (50, 101))
    for faults in (result.faults[:1], [line], [result.faults[1], faultline.SurfaceCurve(np.array(line))]):
        assert faultline.Surface(*survey, faults)(BESIDE_THE_FAULT) == SHARP
    for faults in ([], [faultline.SurfaceCurve(line, kind="crease")], [faultline.SurfaceCurve(line, width=10)]):
        assert faultline.Surface(*survey, faults)(BESIDE_THE_FAULT) != SHARP


def test_without_smoothing_it_passes_through_noisy_samples(survey):
    noise = np.random.default_rng(2).normal(size=len(survey.sites))
    inner = np.abs(survey.sites - 50).max(axis=1) < 10
    assert faultline.Surface(survey.sites, noise, [], smoothing="none")(survey.sites[inner]) == pytest.approx(
        noise[inner], abs=0.01
    )
    assert faultline.Surface(survey.sites, noise, [])(survey.sites[inner]).std() < 0.5


def test_the_aspect_is_that_of_the_search(survey):
    sites = survey.sites * [1, 100]
    result = faultline.detect_faults(sites, survey.values, aspect=0.01)
    for faults in (result, result.faults):
        assert faultline.Surface(sites, survey.values, faults).spacing == pytest.approx(1, abs=0.2)
    assert faultline.Surface(sites, survey.values, result, aspect=1).spacing == pytest.approx(10, abs=2)


def test_a_wall_has_no_surface(survey):
    sites = survey.sites[np.abs(survey.sites - 50).max(axis=1) > 3.5]
    result = faultline.detect_faults(sites, sites[:, 0], gaps="wall")
    assert np.isnan(faultline.Surface(sites, sites[:, 0], result)((50, 50)))
    assert faultline.Surface(sites, sites[:, 0], result, gaps="high")((50, 50)) == pytest.approx(50)


def test_misuse_is_named(survey, result, surface):
    with pytest.raises(ValueError, match="result is for 10000 samples, but there are 100"):
        faultline.Surface(survey.sites[:100], survey.values[:100], result)
    with pytest.raises(ValueError, match="cancelled"):
        faultline.Surface(*survey, faultline.detect_faults(*survey, progress=lambda done: "cancel"))
    with pytest.raises(ValueError, match="faults must be a Result or a list, but is a Fault"):
        faultline.Surface(*survey, result.faults[0])
    with pytest.raises(ValueError, match="must hold at least 2"):
        faultline.Surface(*survey, [[[0, 0]]])
    with pytest.raises(ValueError, match="smoothing must be 'automatic' or 'none'"):
        faultline.Surface(*survey, result, smoothing="some")
    with pytest.raises(ValueError, match="rows must be finite and not negative"):
        surface.grid((0, 0), (1, 1), 2, -2)
    with pytest.raises(ValueError, match="step must be two numbers"):
        surface.grid((0, 0), 1, 2, 2)


def test_the_surface_wraps_round_with_a_period(survey):
    sites = survey[0]
    surface = faultline.Surface(sites, sites[:, 0] % 9, [], period=9)
    assert surface([[17.99, 50], [18.01, 50]]) == pytest.approx([8.99, 0.01])
    assert surface.gradient((18, 50)) == pytest.approx([1, 0], abs=1e-5)
    with pytest.raises(ValueError, match="period must be positive"):
        faultline.Surface(*survey, [], period=-1)
