"""Parameters for tests that a variable of make can narrow to some platforms."""

import pytest


def parametrized(names, values, ids):
    # A test that applies to none of the chosen platforms does not exist in this run.
    return pytest.mark.parametrize(names, values, ids=ids) if values else lambda test: None
