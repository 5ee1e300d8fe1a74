"""The one place where a user's text file is read, however an editor saved it."""

import codecs
import os
import re
from collections import Counter
from contextlib import suppress
from pathlib import Path

from ctcs_protocol.errors import UserError

MAX_TEXT_BYTES = 8 * 1024 * 1024

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A short GBK text, such as 站 or 一台, can also be valid UTF-8. It then reads as phonetic signs or rare letters.
_GBK_READ_AS_UTF8 = re.compile("[\u0250-\u02c5\u0313-\u0322\u0328-\u0383\u0460-\u048f\u0492-\u05ff]")
_BEYOND_TWO_BYTES = re.compile("[^\x00-\u07ff]")
_CHINESE_IN_UTF8 = re.compile(rb"(?:[\xe4-\xe9][\x80-\xbf]{2}){4}")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_PRIVATE_USE = re.compile("[\ue000-\uf8ff]")
# GB 2312, and the signs that GBK adds.
_EVERYDAY_GBK = re.compile(rb"[\xa1-\xf7][\xa1-\xfe]|[\xa8\xa9][\x40-\xa0]")


def system_cause(error: OSError) -> str:
    """Windows gives the same refusal for a file that a spreadsheet program holds open as for one that is protected."""
    hint = "; it may be open in another program, or protected" if isinstance(error, PermissionError) else ""
    return f"{error.strerror or error}{hint}"


def refuse_folder(error: OSError) -> None:
    """For `os.walk`, which would pass over a folder that it cannot list, and so over all that should fail in it."""
    if not isinstance(error, FileNotFoundError):
        raise UserError(f"{error.filename}: cannot be read: {system_cause(error)}") from error


def read_bytes(path: Path, max_bytes: int = MAX_TEXT_BYTES) -> bytes:
    if re.search("[\x00-\x1f]", str(path)):
        raise UserError(f"{str(path)!r} has a control character; write a Windows path with / or inside 'single quotes'")
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > max_bytes else file.read(size + 1)
            if len(data) > size:
                # A pipe tells no size, so it is read up to the limit.
                data += file.read(max_bytes - size)
    except OSError as error:
        cause = "it is a folder" if os.path.isdir(path) else system_cause(error)  # noqa: PTH112 - is_dir can raise
        raise UserError(f"{path}: cannot be read: {cause}") from error
    if max(size, len(data)) > max_bytes:
        raise UserError(f"{path}: larger than the limit of {max_bytes:,} bytes")
    return data


def read_text(path: Path, max_bytes: int = MAX_TEXT_BYTES) -> str:
    return decode_text(read_bytes(path, max_bytes), str(path))


def decode_text(data: bytes, source: str) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or GBK. Every line of the result ends in a plain line feed."""
    line = 1
    for encoding in _candidates(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = max(line, data.count(b"\n", 0, error.start) + 1)
            if encoding == "utf-8" and _CHINESE_IN_UTF8.search(data):
                # GBK would accept most such files, and garble all their Chinese.
                raise UserError(f"{source}:{line}: is not UTF-8 as the rest is; retype this line") from None
            continue
        if encoding == "utf-8" and _may_be_gbk(text):
            with suppress(UnicodeDecodeError):
                text = data.decode("gb2312")
        if encoding == "gb18030" and (odd := _not_meant_as_gbk(text)):
            line = text.count("\n", 0, text.index(odd)) + 1
            raise UserError(f"{source}:{line}: seems to be in a code page other than GBK; save it as UTF-8")
        if "\0" in text:
            raise UserError(f"{source}: holds binary data, not text")
        return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise UserError(f"{source}:{line}: is not UTF-8, UTF-16 or GBK text; save it as UTF-8")


def _may_be_gbk(text: str) -> bool:
    return not text.isascii() and not _BEYOND_TWO_BYTES.search(text) and bool(_GBK_READ_AS_UTF8.search(text))


def _not_meant_as_gbk(text: str) -> str:
    """The first rare character, if nearly all are. Shift JIS and Big5 are valid GBK too, but read like that."""
    if private := _PRIVATE_USE.search(text):
        return private[0]
    counts = Counter(_NOT_ASCII.findall(text))
    rare = [character for character in counts if not _EVERYDAY_GBK.fullmatch(character.encode("gb18030"))]
    return rare[0] if 4 * sum(counts[character] for character in rare) > 3 * counts.total() else ""


def _candidates(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    if b"\0" in data:
        # UTF-16 with no mark: the zero halves of its ASCII characters show the byte order.
        return ("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be",)
    return ("utf-8", "gb18030")
