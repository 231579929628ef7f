"""Several fields, and values that wrap round."""

import warnings

import numpy as np
import pandas as pd
import pytest

import faultline

RANDOM = np.random.default_rng(1)
SITES = RANDOM.random((6400, 2))
NORTH_SIDE = SITES[:, 1] > 0.5
OFFSETS = np.outer(NORTH_SIDE, [3, 4]) + RANDOM.normal(0, 0.05, SITES.shape)
PHASE = (25 * SITES[:, 0] + 2 * NORTH_SIDE) % (2 * np.pi)


def test_a_displacement_has_an_opening_and_a_slip() -> None:
    offsets = OFFSETS.copy()
    offsets[::10, 0] = offsets[::15, 1] = np.nan
    result = faultline.detect_faults(SITES, offsets, vector=True, field_names=["east", 'n"orth'])
    (fault,) = result.faults
    assert result.counts.dropped == np.isnan(offsets).all(axis=1).sum()
    assert (fault.typical_jump, fault.opening, fault.slip) == pytest.approx((5, 4, 3), abs=0.1)
    assert [abs(field.typical_jump) for field in fault.fields] == pytest.approx([3, 4], abs=0.1)
    assert fault.fields[1].left.shape == fault.profile.slip_error.shape == fault.profile.t.shape
    properties = result.__geo_interface__["features"][0]["properties"]
    assert (properties['jump_n"orth'], properties["slip"]) == (fault.fields[1].typical_jump, fault.slip)


def test_fields_are_measured_along_a_curve() -> None:
    frame = pd.DataFrame(OFFSETS, columns=["u", "v"])
    result = faultline.measure_faults(SITES, frame, [[(0.9, 0.5), (0.1, 0.5)]], vector=True)
    assert (result.field_names, result.vector) == (["u", "v"], True)
    assert [field.typical_jump for field in result.faults[0].fields] == pytest.approx([-3, -4], abs=0.1)
    np.testing.assert_allclose(result.faults[0].profile.slip, 3, atol=0.2)


def test_the_bands_of_a_raster_are_on_the_last_axis_or_in_a_tuple() -> None:
    x, y = np.meshgrid(np.arange(50.0), np.arange(40.0))
    bands = (0.01 * x + (y > 20), 0.01 * y - 2.0 * (y > 20))
    stacked, apart = (faultline.detect_faults((x, y), values) for values in (np.dstack(bands), bands))
    assert stacked.flags.shape == x.shape
    assert stacked.field_names == ["f1", "f2"]
    assert stacked.faults[0].typical_jump == apart.faults[0].typical_jump == pytest.approx(5**0.5, rel=0.02)


def test_one_field_has_a_jump_and_no_more(result: faultline.Result) -> None:
    fault = result.faults[0]
    np.testing.assert_allclose(fault.profile.jump, fault.profile.left - fault.profile.right)
    assert (result.field_names, fault.fields, result.period) == ([], [], None)
    assert np.isnan(fault.slip)


def test_fringes_bring_a_warning_and_are_no_faults_with_a_period() -> None:
    with pytest.warns(UserWarning, match="give period") as caught:
        assert faultline.detect_faults(SITES, PHASE).suggested_period == pytest.approx(2 * np.pi, rel=0.01)
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        result = faultline.detect_faults(SITES, PHASE, period=2 * np.pi)
    assert (result.period, result.period_start) == (2 * np.pi, 0)
    assert [fault.typical_jump for fault in result.faults] == pytest.approx([2], abs=0.05)


@pytest.mark.parametrize(
    ("values", "options", "cause"),
    [
        (OFFSETS.T, {}, r"further axis, but has \(2, 6400\)"),
        (OFFSETS[:, :0], {}, r"further axis, but has \(6400, 0\)"),
        (OFFSETS, {"field_names": "uv"}, "field_names must be a list of strings"),
        (OFFSETS, {"field_names": [1, 2]}, "field_names must be a list of strings"),
        (OFFSETS, {"field_names": ["u"]}, "field_names"),
        (OFFSETS, {"vector": "yes"}, "vector must be True or False"),
        (OFFSETS * [1, 0], {"field_names": ["u", "pressure\udcff"]}, "pressure"),
        (PHASE, {"vector": True}, "vector"),
        (PHASE, {"period": 0}, "period must be positive"),
    ],
)
def test_misuse_is_named(values, options, cause):
    with pytest.raises(ValueError, match=cause):
        faultline.detect_faults(SITES, values, **options)
