import os
from contextlib import nullcontext
from pathlib import Path

import pytest

from ctcs_protocol.errors import UserError
from ctcs_protocol.plaintext import printable
from ctcs_protocol.textfile import decode_text, read_text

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


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("東京の試験台", "cp932"), ("上行", "cp932"), ("北京南站 一號台", "big5"), ("Müller", "cp1252")],
)
def test_another_code_page_is_not_taken_for_gbk(name, encoding):
    with pytest.raises(UserError, match="lab:2: seems to be in a code page other than GBK"):
        decode_text(f'a = 1\nname = "{name}"'.encode(encoding), "lab")


@pytest.mark.parametrize("name", ["王喆", "K1–K2", "5‰·Ⅱ", "北京南站 車載設備測試"])
def test_gbk_may_have_some_rare_characters(name):
    assert decode_text(name.encode("gbk"), "lab") == name


def test_the_size_limit_is_exact(tmp_path):
    path = tmp_path / "lab.toml"
    path.write_bytes(b"x" * 10)
    assert read_text(path, max_bytes=10) == "x" * 10
    with pytest.raises(UserError, match="limit of 9 bytes"):
        read_text(path, max_bytes=9)


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="pipes have no path here")
@pytest.mark.parametrize("size", [10, 11])
def test_a_pipe_is_read_up_to_the_limit(size):
    reading, writing = os.pipe()
    os.write(writing, b"x" * size)
    os.close(writing)
    with os.fdopen(reading), pytest.raises(UserError, match="limit of 10") if size > 10 else nullcontext():
        assert read_text(Path(f"/dev/fd/{reading}"), 10) == "x" * size


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(UserError, match=r"absent\.toml: cannot be read"):
        read_text(tmp_path / "absent.toml")


def test_control_characters_are_spelt_out():
    assert printable("站\x1b[2J\tok\n") == "站\\x1b[2J\tok\n"
