"""A short round of tests/support/scenario.py. The soak plays a long one."""

import pytest
import scenario


@pytest.mark.parametrize("seed", [1, 2])
def test_restarts_reloads_and_unplugs_are_invisible(seed):
    scenario.play(seed, steps=60)
