import pytest

from support.checkpoints import Workshop


@pytest.fixture
def shop(home, user_home):
    return Workshop(home, user_home)
