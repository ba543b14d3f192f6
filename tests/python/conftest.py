import os

import numpy as np
import pytest

SEED = int(os.environ.get("NEARLAB_SEED", "2008"))


@pytest.fixture
def random():
    """pytest shows what is printed only if the test fails."""
    print("seed", SEED)
    return np.random.default_rng(SEED)
