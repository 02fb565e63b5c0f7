import pytest

from generate import generated


@pytest.mark.parametrize("path", generated(), ids=lambda path: path.name)
def test_what_follows_from_the_records_is_up_to_date(path):
    assert path.read_text("utf-8") == generated()[path], "run `make generate`"
