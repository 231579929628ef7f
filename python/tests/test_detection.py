import dataclasses
import gc

import numpy as np
import pytest

import faultline


def test_the_faults_come_longest_first_with_their_measures(result):
    long, short = result.faults
    assert (result.status, long.kind, long.closed) == ("ok", "jump", False)
    assert long.polyline(0.01)[:, 0] == pytest.approx(50, abs=1)
    assert (long.length, short.length) == pytest.approx((100, 50), abs=2)
    assert (short.typical_jump, long.largest_jump) == pytest.approx((1, 4), abs=0.01)
    assert (short.width, short.length_in_gaps, short.slope_change, short.jump_error) == pytest.approx(
        (0, 0, 0, 0), abs=0.01
    )
    assert (short.scale, result.spacing) == pytest.approx((1, 1), abs=0.2)
    assert 0 < short.uncertainty < 0.5 < 6 < short.significance
    assert result.noise < result.least_jump < 0.01
    (junction,) = result.junctions
    assert (junction.ending, junction.through) == (1, 0)
    assert junction.position == pytest.approx([50, 50], abs=1)
    assert "faults=2" in repr(result)


def test_the_profile_is_arrays_that_outlive_the_result(survey):
    profile = faultline.detect_faults(*survey).faults[1].profile
    gc.collect()
    assert {len(array) for array in dataclasses.astuple(profile)} == {len(profile.t)}
    assert profile.t[[0, -1]].tolist() == [0, 1]
    assert np.median(profile.left) == pytest.approx(1.5, abs=0.01)
    assert np.median(profile.right) == pytest.approx(0.5, abs=0.01)


def test_a_curve_is_evaluated_at_one_t_or_many(result):
    fault = result.faults[1]
    assert fault.curve(fault.profile.t) == pytest.approx(fault.profile.position)
    assert fault.tangent(0.5) == pytest.approx([1, 0], abs=0.1)
    assert fault.curve(np.zeros((3, 4))).shape == (3, 4, 2)
    assert len(fault.polyline(1e-4)) > len(fault.polyline(0.1))


def test_a_ramp_has_a_strike_a_heave_and_cut_offs(survey):
    (bank,) = faultline.detect_faults(survey.sites, np.clip((survey.sites[:, 1] - 48) / 4, 0, 1)).faults
    assert bank.strike == pytest.approx(90, abs=1)
    assert bank.heave == pytest.approx(4, abs=0.5)
    assert bank.profile.heave == pytest.approx(bank.profile.width)
    assert np.median(bank.profile.top) == pytest.approx(1, abs=0.02)
    assert np.median(bank.profile.foot) == pytest.approx(0, abs=0.02)


def test_each_sample_has_a_flag(survey):
    values = survey.values.copy()
    values[[5, 6]] = 100, np.nan
    result = faultline.detect_faults(np.vstack([survey.sites, survey.sites[:2]]), np.append(values, values[:2]))
    assert result.flags[[5, 6]].tolist() == [faultline.SampleFlag.spike, faultline.SampleFlag.dropped]
    assert result.counts == faultline.SampleCounts(used=9999, dropped=1, merged=2, spikes=1)
    flagged, smooth = result.flags == faultline.SampleFlag.flagged, result.flags == faultline.SampleFlag.smooth
    assert np.median(result.indicator[flagged]) > 100 * np.median(result.indicator[smooth])
    assert np.median(np.abs(result.narrowed - 50).min(axis=1)) < 1


@pytest.mark.parametrize(
    ("options", "holds"),
    [
        ({"min_jump": 2}, lambda r: [round(f.length, -1) for f in r.faults] == [100]),
        ({"min_length": np.float32(70)}, lambda r: [round(f.length, -1) for f in r.faults] == [100]),
        ({"min_evidence": 1e6}, lambda r: not r.faults and r.best_rejected_evidence > 1),
        ({"finest_scale": 4}, lambda r: r.faults[0].scale >= 4),
        ({"noise": 0.05}, lambda r: r.noise == 0.05),
        ({"aspect": 2}, lambda r: r.aspect == 2 and r.faults[0].length > 190),
        ({"method": "paper", "threshold": 0.2}, lambda r: np.array_equal(r.flags, r.indicator > 0.2)),
        ({"progress": lambda done: "cancel"}, lambda r: r.status == "cancelled" and not r.faults),
    ],
)
def test_an_option_reaches_the_library(survey, options, holds):
    assert holds(faultline.detect_faults(*survey, **options))


@pytest.mark.parametrize(
    ("kinds", "found"), [("jumps", ["jump"]), ("creases", ["crease"]), ("jumps_and_creases", ["crease", "jump"])]
)
def test_kinds_choose_among_jumps_and_creases(survey, kinds, found):
    x = survey.sites[:, 0]
    result = faultline.detect_faults(survey.sites, 0.1 * np.abs(x - 30) + 3 * (x > 70), kinds=kinds)
    assert sorted(fault.kind for fault in result.faults) == found


def test_a_ramp_wider_than_max_width_is_a_slope(survey):
    ramp = np.clip(survey.sites[:, 0], 47, 53)
    assert faultline.detect_faults(survey.sites, ramp).faults[0].width == pytest.approx(6, abs=1.5)
    assert not faultline.detect_faults(survey.sites, ramp, max_width=2).faults


@pytest.mark.parametrize(("gaps", "places"), [("high", [53]), ("low", [47]), ("centre", [50]), ("wall", [])])
def test_gaps_place_a_fault_in_an_empty_strip(survey, gaps, places):
    sites = survey.sites[np.abs(survey.sites[:, 0] - 50) > 3]
    result = faultline.detect_faults(sites, sites[:, 0] > 50, gaps=gaps)
    assert [fault.curve(0.5)[0] for fault in result.faults] == pytest.approx(places, abs=1)
    assert result.gaps == gaps


def test_an_aspect_is_suggested_or_chosen(survey):
    sites = survey.sites * [1, 1e4]
    suggested = faultline.detect_faults(sites, survey.values).suggested_aspect
    assert (
        faultline.detect_faults(sites, survey.values, aspect="auto").aspect == suggested == pytest.approx(1e-4, rel=0.3)
    )


def test_progress_rises_to_one_and_may_raise(survey):
    shares = []
    faultline.detect_faults(*survey, progress=shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
    with pytest.raises(ZeroDivisionError):
        faultline.detect_faults(*survey, progress=lambda done: 1 / (1 - done))


def test_the_status_says_why_nothing_was_searched(survey):
    x = survey.sites[:, 0]
    assert faultline.detect_faults([], []).status == "too_few_samples"
    assert faultline.detect_faults((x, 0 * x), survey.values).status == "collinear_sites"
    assert faultline.detect_faults(survey.sites, 0 * x).status == "constant_values"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"min_jump": -1}, "min_jump must be finite and not negative, but is -1"),
        ({"threads": -1}, "threads must be finite and not negative"),
        ({"threads": 1.5}, "threads must be an integer in range, but is 1.5"),
        ({"method": "paper"}, "threshold"),
        ({"gaps": "center"}, "gaps must be 'high', 'low', 'centre' or 'wall', but is 'center'"),
        ({"kinds": ["jumps"]}, "kinds must be a string"),
        ({"noise": "low"}, "noise must be a number, but is 'low'"),
        ({"progress": True}, "progress must be a function, but is True"),
        ({"aspect": None}, "aspect must be a number"),
        ({"min_evidence": "high"}, "min_evidence must be a number, but is 'high'"),
    ],
)
def test_a_wrong_option_is_named(survey, options, message):
    with pytest.raises(ValueError, match=message):
        faultline.detect_faults(*survey, **options)


def test_no_evidence_is_reported_where_none_is_weighed(survey):
    published = faultline.detect_faults(*survey, method="paper", threshold=0.2, min_evidence=1)
    assert {fault.evidence for fault in published.faults} == {0}
    assert faultline.detect_faults(survey.sites, 0 * survey.values, min_evidence=0.5).best_rejected_evidence == 0


def test_the_binding_gives_every_field(survey, monkeypatch):
    """The classes have defaults, which would hide a field that the binding left out."""
    monkeypatch.setattr("faultline._detection._result_from", lambda fields, shape: fields)
    fields = faultline.detect_faults(*survey)
    assert set(fields) == {field.name for field in dataclasses.fields(faultline.Result)}
    assert {*fields["faults"][0], "_spacing"} == {field.name for field in dataclasses.fields(faultline.Fault)}


def test_a_wrong_tolerance_is_named(result):
    with pytest.raises(ValueError, match="tolerance must be positive"):
        result.faults[0].polyline(0)
