import pytest

from roadverify.flags import in_a_command


@pytest.fixture(autouse=True)
def messages_name_flags():
    """These tests follow the advice of a message as the user of a command would."""
    with in_a_command():
        yield
