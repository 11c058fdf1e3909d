import pytest

from tests.lsp.dap.client import Debugging


@pytest.fixture
def dap():
    with Debugging() as session:
        yield session
