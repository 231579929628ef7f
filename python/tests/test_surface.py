import numpy as np
import pytest
import shapely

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
    with pytest.raises(ValueError, match="faults must be given"):
        faultline.Surface(*survey)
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


def test_the_surface_passes_through_lines_and_keeps_to_bounds(survey, result):
    surface = faultline.Surface(*survey, result, through=[[(10, 10, -1), (30, 10, -3)]], bounds=(-3, None))
    assert surface([[10, 10], [20, 10], [23.3, 10]]) == pytest.approx([-1, -2, -2.33], abs=0.01)
    assert surface.grid((25, 8), (0.1, 0.1), 80, 40).min() >= -3


def test_the_surface_is_filled_and_clipped(survey, result):
    outline, hole = [(-20, 0), (40, 0), (40, 40), (-20, 40)], [(10, 10), (20, 10), (20, 20), (10, 20)]
    polygon = shapely.Polygon(outline, [hole])
    points = [[-10, 5], [15, 15], [60, 5]]
    for clip in [[outline, hole]], [polygon], [shapely.MultiPolygon([polygon])]:
        surface = faultline.Surface(*survey, result, fill=True, clip=clip)
        assert np.isnan(surface(points)).tolist() == [False, True, True]
    assert np.isnan(faultline.Surface(*survey, result, clip=[np.array(outline)])(points)).tolist() == [
        True,
        False,
        True,
    ]


def test_the_error_comes_in_the_shape_of_the_values(survey):
    sites = survey[0]
    surface = faultline.Surface(sites, np.random.default_rng(1).normal(size=len(sites)), [])
    x, y = np.meshgrid(10 + 20 * np.arange(4), 90 - 30 * np.arange(3))
    assert surface.error_grid((10, 90), (20, -30), columns=4, rows=3) == pytest.approx(surface.error((x, y)))
    assert 0.05 < surface.error((10, 20)) < 1


def test_contours_stop_at_the_fault(surface):
    contours = [contour for contour in surface.contours(0.4) if 0 < contour.level < 1.9]
    assert [contour.level for contour in contours] == pytest.approx([0.4, 1.6])
    assert contours[0].points[:, 1] == pytest.approx(40, abs=0.1)
    assert contours[0].points[:, 0].max() == pytest.approx(50, abs=0.5)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"through": [[(0, 0), (1, 1)]]}, r"through\[0\] must have the shape n x 3"),
        ({"through": 3}, "through must be a list"),
        ({"bounds": 3}, "bounds must be a pair"),
        ({"bounds": (0, 1)}, "the sample at .* above the upper of the bounds"),
        ({"fill": "yes"}, "fill must be True or False"),
        ({"clip": [[(0, 0), (1, 1)]]}, "outline must hold at least 3"),
        ({"clip": [shapely.Point(0, 0)]}, "must be a polygon, but is a Point"),
    ],
)
def test_bad_requests_of_a_surface_are_refused(survey, options, message):
    with pytest.raises(ValueError, match=message):
        faultline.Surface(*survey, [], **options)
