"""The one place where bytes become text: byte-order marks, UTF-16, code pages and line ends."""

import codecs
import re
from pathlib import Path

import numpy as np

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding, Severity

MAX_FILE_BYTES = 500_000_000

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1251", "cp1250", "cp1256", "cp850", "cp866", "gb18030", "cp932", "cp949"]
_HIGH_BYTES = re.compile(rb"[\x80-\xff]+")
# As DOS and the classic Mac OS wrote it, in °F and °C.
_OLD_DEGREE_SIGN = re.compile(rb"(?<![A-Za-z\x80-\xff])[\xf8\xa1](?= ?[CF]\b)")
_WESTERN_SIGNS = set("°µ²³·±¼½¾º©®§€£×–—‘’“”…‰\xa0")  # noqa: RUF001
_SAMPLE_LINES = 500


def check_size(path: Path) -> None:
    """Refuse an empty file, or one past the size limit, before reading any of it."""
    size = path.stat().st_size
    if size == 0:
        raise InputError(path, "the file is empty", "Copy or export it again.")
    if size > MAX_FILE_BYTES:
        raise InputError(
            path,
            f"the file has {size / 1e6:,.0f} MB, past the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB",
            "Export fewer curves or wells to each file, and leave out images and waveforms.",
        )


def read_text(path: Path) -> tuple[str, list[Finding]]:
    """The file's text, with plain newlines. A finding says so where the encoding had to be guessed."""
    check_size(path)
    return decode(path.read_bytes(), path)


def decode(data: bytes, path: Path) -> tuple[str, list[Finding]]:
    """As `read_text`, for bytes already read from `path`."""
    findings = []
    if wide := _wide_encoding(data):
        text = _decode_wide(data, wide, path)
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        _refuse_binary(data, path)
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            data = _OLD_DEGREE_SIGN.sub(b"\xb0", data)
            code_page = _guess_code_page(data)
            text = data.decode(code_page, errors="replace")
            # The other code pages cannot be told apart for sure by a name or two.
            severity: Severity = "info" if code_page == "cp1252" else "warning"
            action = f"Read as {code_page}. If names look wrong, save the file as UTF-8."
            findings.append(Finding(severity, "The text is not valid UTF-8.", action, file=path.name))
    if "\x1b" in text:  # a terminal's colour codes, which would hide a heading's unit
        text = re.sub(r"\x1b\[[\d;]*m", "", text)
    # DOS programs end a file with Ctrl-Z.
    return _with_plain_newlines(text).lstrip("\ufeff").rstrip("\x1a"), findings


def _with_plain_newlines(text: str) -> str:
    """In bytes, where that takes a fifth of the time that `str.replace` does on a large log."""
    if "\r" not in text:
        return text
    data = text.encode()
    characters = np.frombuffer(data, np.uint8)
    if data.endswith(b"\r") or ((characters[:-1] == ord("\r")) & (characters[1:] != ord("\n"))).any():
        return re.sub(r"\r(?:\r?\n)?", "\n", text)
    return data.replace(b"\r", b"").decode()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_wide(data: bytes, encoding: str, path: Path) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"the {encoding} text is cut short or damaged at byte {error.start}"
        raise InputError(path, cause, "Copy or export it again.") from error


def _refuse_binary(data: bytes, path: Path) -> None:
    if (at := data.find(b"\0")) >= 0:
        cause = f"this is not text, or it is damaged: byte {at} is binary"
        raise InputError(path, cause, "Check the file's type, and copy or export it again.")


def _guess_code_page(data: bytes) -> str:
    """Logs and tables hold too few letters for statistics alone, so the clear cases come first."""
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:_SAMPLE_LINES])
    as_utf8 = sample.decode("utf-8", errors="replace")
    stray = as_utf8.count("\ufffd")
    if (
        len(re.findall(r"[\xa0-\u017f]", as_utf8)) >= stray
        or len(re.findall(r"[^\0-\x7f]", as_utf8)) > 5 * stray
    ):
        return "utf-8"
    words = list(_HIGH_BYTES.finditer(sample))
    if all(_is_western(word) for word in words):
        return "cp1252"
    if all(_is_russian(word.group()) for word in words):
        return "cp1251"
    if _decodes(sample, "gb2312"):
        return "gb18030"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _is_western(word: re.Match[bytes]) -> bool:
    """Signs of units, or a few accented letters that touch plain ones."""
    text = word.group().decode("cp1252", errors="replace")
    if set(text) <= _WESTERN_SIGNS and (len(text) == 1 or text[0] in "°µ\xa0"):
        return True
    around = word.string[max(word.start() - 1, 0) : word.end() + 1]
    in_a_word = around[:1].isalpha() or around[-1:].isalpha()
    return text.isalpha() and (len(text) == 1 or (len(text) <= 3 and in_a_word))


def _is_russian(word: bytes) -> bool:
    text = word.decode("cp1251", errors="replace")
    cyrillic = all("\u0410" <= letter <= "\u044f" or letter in "\u0401\u0451\u2116\xb0" for letter in text)
    return cyrillic and (text.islower() or text.isupper() or text.istitle() or len(text) == 1)


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
