from typing import NamedTuple

import numpy as np
import pytest

import faultline


class Survey(NamedTuple):
    sites: np.ndarray
    values: np.ndarray


@pytest.fixture(scope="session")
def survey():
    """A jump of 3 to 4 along x = 50, and one of 1 that ends on it from the left along y = 50. The spacing is 1."""
    sites = np.random.default_rng(1).uniform(0, 100, (10_000, 2))
    x, y = sites.T
    values = 0.01 * y + np.where(x > 50, 4, y > 50)
    sites.flags.writeable = values.flags.writeable = False
    return Survey(sites, values)


@pytest.fixture(scope="session")
def result(survey):
    return faultline.detect_faults(*survey)
