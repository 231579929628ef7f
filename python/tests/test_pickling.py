import dataclasses
import multiprocessing
import pickle

import numpy as np
import pytest

import faultline


def through_pickle(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("aspect", [1, 1.1])
def test_a_result_comes_back_bit_for_bit(survey, aspect):
    x, y = survey.sites.T
    box = (abs(x - 25) < 15) & (abs(y - 25) < 15)  # a loop with corners
    result = faultline.detect_faults(survey.sites, (survey.values + box, -survey.values), vector=True, aspect=aspect)
    loaded = through_pickle(result)
    assert any(fault.closed for fault in result.faults)
    assert loaded.__geo_interface__ == result.__geo_interface__
    np.testing.assert_array_equal(loaded.flags, result.flags)
    t = np.linspace(0, 1, 101)
    for was, now in zip(result.faults, loaded.faults, strict=True):
        np.testing.assert_array_equal(now.curve(t), was.curve(t))
        np.testing.assert_equal(dataclasses.asdict(now.profile), dataclasses.asdict(was.profile))
        np.testing.assert_equal(now._native.__getstate__(), was._native.__getstate__())


def test_a_surface_comes_back_with_its_options_whatever_became_of_the_arrays(survey, result):
    sites, values, ditch = survey.sites.copy(), survey.values.copy(), np.array([[10.0, 10, -1], [30, 10, -2]])
    crease = faultline.SurfaceCurve(np.array([[0.0, 20], [50, 30]]), "crease")
    surface = faultline.Surface(sites, values, [*result.faults, crease], through=[ditch], fill=True)
    for array in (sites, values, ditch, crease.points):
        array[:] = 0
    grid = ((0, 0), (2.5, 2), 41, 51)
    np.testing.assert_array_equal(through_pickle(surface).grid(*grid), surface.grid(*grid))
    assert through_pickle(surface)([(20, 10), (103, 50)]) == pytest.approx([-1.5, 4.5], abs=0.1)


def test_they_pass_between_processes(survey, result):
    surface = faultline.Surface(*survey, result)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(faultline.detect_faults, survey).__geo_interface__ == result.__geo_interface__
        assert pool.apply(surface, [(20, 20)]) == surface((20, 20))
