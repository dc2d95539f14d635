import pytest

from common import files
from common.errors import InputError


def test_a_file_is_read_byte_for_byte(tmp_path):
    (tmp_path / "a").write_bytes(b"\xff\r\n")
    assert files.read_file(str(tmp_path / "a")) == b"\xff\r\n"


@pytest.mark.parametrize(
    ("name", "cause"),
    [("b", "does not exist"), ("", "is a folder"), ("a/b", "cannot be read"), ("a", "too large")],
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, monkeypatch, name, cause):
    monkeypatch.setattr(files, "MAX_BYTES", 3)
    (tmp_path / "a").write_bytes(b"1234")
    with pytest.raises(InputError, match=cause):
        files.read_file(str(tmp_path / name))
