import pytest

from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.textfile import read_text

TEXT = 'name = "北京南 试验台"\nformat = 1\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_usual_way_of_saving_gives_the_same_text(tmp_path, encoding, newline):
    path = tmp_path / "lab.toml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    assert read_text(path) == TEXT


def test_undecodable_bytes_are_named_by_line(tmp_path):
    path = tmp_path / "lab.toml"
    path.write_bytes(b"a\nb\n\xff\n")
    with pytest.raises(UserError, match=r"lab\.toml:3: .*save it as UTF-8"):
        read_text(path)


def test_the_size_limit_is_exact(tmp_path):
    path = tmp_path / "lab.toml"
    path.write_bytes(b"x" * 10)
    assert read_text(path, max_bytes=10) == "x" * 10
    with pytest.raises(UserError, match="limit of 9 bytes"):
        read_text(path, max_bytes=9)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(UserError, match=r"absent\.toml: cannot be read"):
        read_text(tmp_path / "absent.toml")


def test_control_characters_are_spelt_out():
    assert printable("站\x1b[2J\tok\n") == "站\\x1b[2J\tok\n"
