"""measure_faults."""

import numpy as np
import pytest

import faultline

SITES = np.random.default_rng(1).random((6400, 2))
VALUES = 0.1 * SITES[:, 1] + (SITES[:, 0] - 0.5) * (SITES[:, 1] > 0.5)


def test_the_throw_keeps_its_sign_along_a_line_that_is_a_little_off() -> None:
    (fault,) = faultline.measure_faults(SITES, VALUES, [[(0.05, 0.52), (0.95, 0.52)]]).faults
    profile = fault.profile
    np.testing.assert_allclose(profile.position[:, 1], 0.52)
    np.testing.assert_allclose(profile.left - profile.right, profile.position[:, 0] - 0.5, atol=0.01)
    assert fault.strike == pytest.approx(90)


def test_a_ring_is_closed_and_a_curve_beside_the_samples_has_no_throw() -> None:
    ring = np.array([(0.2, 0.1), (0.5, 0.1), (0.5, 0.3), (0.2, 0.1)])
    result = faultline.measure_faults(SITES, VALUES, [ring, ring[:2] + 10])
    assert [fault.closed for fault in result.faults] == [True, False]
    assert result.faults[0].typical_jump == pytest.approx(0, abs=1e-3)
    assert np.isnan(result.faults[1].typical_jump)
    assert np.isfinite(faultline.Surface(SITES, VALUES, result)([(0.8, 0.2)])).all()


def test_a_bad_curve_is_named() -> None:
    with pytest.raises(ValueError, match=r"curves\[0\] needs 2 distinct points"):
        faultline.measure_faults(SITES, VALUES, np.array([(0, 0.5), (1, 0.5)]))
    with pytest.raises(ValueError, match=r"curves\[1\] must have 2 columns"):
        faultline.measure_faults(SITES, VALUES, [[(0, 0), (1, 1)], [(0, 0, 0), (1, 1, 1)]])
