import pytest
from tools import make


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed copy outside the checkout, which no test changes."""
    folder = tmp_path_factory.mktemp("prefix")
    make("install", PREFIX=folder)
    return folder
