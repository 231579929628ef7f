import numpy as np
import pandas as pd
import pytest

import faultline


def curves_of(sites, values):
    curves = [fault.polyline(0.01).tolist() for fault in faultline.detect_faults(sites, values).faults]
    assert curves
    return curves


def packed(sites, values):
    records = np.zeros(len(values), [("class", "u1"), ("site", "f8", 2), ("value", "f8")])
    records["site"], records["value"] = sites, values
    return records["site"], records["value"]


@pytest.mark.parametrize(
    "convert",
    [
        lambda sites, values: (np.asfortranarray(sites), values[:, None]),
        lambda sites, values: (sites[::-1], values[::-1]),
        lambda sites, values: (np.repeat(sites, 2, axis=1)[:, ::2], np.repeat(values, 3)[::3]),
        lambda sites, values: (sites.astype(">f8"), values.astype(np.longdouble)),
        lambda sites, values: (sites.tolist(), values.astype(object)),
        lambda sites, values: (tuple(sites.T), values),
        lambda sites, values: (sites.reshape(50, -1, 2), values.reshape(50, -1)),
        lambda sites, values: (pd.DataFrame(sites), pd.Series(values)),
        lambda sites, values: ((pd.Series(sites[:, 0]), pd.Index(sites[:, 1])), pd.DataFrame(values)),
        packed,
    ],
)
def test_the_layout_of_the_arrays_does_not_matter(survey, convert):
    assert curves_of(*convert(*survey)) == curves_of(*survey)


@pytest.mark.parametrize("dtype", [np.bool_, np.uint8, np.int16, np.int64, np.float16, np.float32])
def test_any_real_dtype_is_read_as_its_values(survey, dtype):
    sites, values = (100 * survey.sites).astype(np.int32), (survey.sites[:, 0] > 50).astype(dtype)
    assert curves_of(sites, values) == curves_of(sites.astype(float), values.astype(float))


@pytest.mark.parametrize(
    "hide",
    [
        lambda sites, values, mask: (sites, np.ma.array(np.where(mask, -9999, values), mask=mask)),
        lambda sites, values, mask: (np.ma.array(sites, mask=np.column_stack([mask, mask & False])), values),
        lambda sites, values, mask: ((sites[:, 0], np.ma.array(sites[:, 1], mask=mask)), values),
        lambda sites, values, mask: (sites, pd.Series(values, dtype="Int64").mask(mask)),
        lambda sites, values, mask: (sites, pd.Series(values, dtype=object).mask(mask, pd.NA)),
        lambda sites, values, mask: (pd.DataFrame(sites, dtype="Float64").mask(np.column_stack([mask, mask])), values),
        lambda sites, values, mask: (sites, np.where(mask, pd.NA, values).tolist()),
        lambda sites, values, mask: (list(np.ma.array(sites, mask=np.column_stack([mask, mask]))), values),
        lambda sites, values, mask: (sites, np.where(mask, None, values).tolist()),
    ],
)
def test_what_is_masked_or_missing_is_dropped(survey, hide):
    sites, values = survey.sites, (survey.sites[:, 0] > 50).astype(int)
    mask = np.hypot(*(sites - 20).T) < 10
    assert curves_of(*hide(sites, values, mask)) == curves_of(sites[~mask], values[~mask])


def test_a_raster_gets_flags_in_its_own_shape():
    x, y = np.meshgrid(np.arange(80), np.arange(50))
    result = faultline.detect_faults((x, y), np.ma.array(x > 40, mask=y < 5))
    assert len(result.faults) == 1
    assert np.array_equal(result.flags == faultline.SampleFlag.dropped, y < 5)


@pytest.mark.parametrize(
    ("sites", "values", "message"),
    [
        (np.zeros((5, 2)), np.zeros(4), "sites has 5 rows, but values has 4"),
        (np.zeros((5, 3)), np.zeros(5), r"sites must have 2 columns .* \(5, 3\)"),
        (None, np.zeros(5), "sites must have 2 columns"),
        (np.zeros((3, 4, 2)), np.zeros((4, 3)), r"values must have the shape \(3, 4\)"),
        ((np.zeros(3), np.zeros(4)), np.zeros(3), "x and y of sites must have one shape"),
        (((0, 1), (2, 3)), [0, 0], "could be two points or x and y"),
        ([[0, 0], [1]], [0, 0], "sites must hold real numbers"),
        (np.zeros((5, 2)), np.zeros(5, complex), "values must hold real numbers, but its dtype is complex128"),
        (np.zeros((5, 2)), np.zeros(5, "datetime64[s]"), "its dtype is datetime64"),
        (pd.DataFrame({"x": [1], "name": ["a"]}), [0], r"sites\['name'\] must hold real numbers"),
    ],
)
def test_what_is_not_a_survey_is_named(sites, values, message):
    with pytest.raises(ValueError, match=message):
        faultline.detect_faults(sites, values)
