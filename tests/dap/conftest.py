import pytest

from tests.dap.client import Debugging


@pytest.fixture
def dap():
    with Debugging() as session:
        yield session
