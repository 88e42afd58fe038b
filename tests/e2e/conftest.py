import sys

import pytest

from support.real_clients.machine import Machine


@pytest.fixture
def machine(outer_environment):
    if sys.platform != "linux":
        pytest.skip("the real clients run in Linux namespaces")
    with Machine(outer_environment) as machine:
        yield machine
