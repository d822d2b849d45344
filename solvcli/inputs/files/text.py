"""The encoding of a text file."""

import codecs
import re

WESTERN, MIXED = "Windows-1252", "UTF-8 with stray Windows-1252 letters"
NOT_WESTERN = "Windows-1252, which seems to garble its names. Save it as UTF-8"
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAYS_AS_WESTERN = {0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}
_STRAY, _UNICODE = re.compile("[\udc80-\udcff]"), re.compile("[^\x00-\x7f\udc80-\udcff]")
_RUN = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}")  # Western words never have so many accents together
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def marked_encoding(head: bytes) -> str | None:
    """The encoding that the first bytes show: by a mark, or by the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and 0 not in letters:
            return encoding
    return None


def decode(data: bytes, *, whole: bool = True) -> tuple[str, str]:
    """The text and its encoding. Raises UnicodeError if the bytes break the encoding that they declare."""
    if encoding := marked_encoding(data[:400]):
        return codecs.getincrementaldecoder(encoding)().decode(data, whole), encoding
    try:
        return codecs.getincrementaldecoder("utf-8")().decode(data, whole), "utf-8"
    except UnicodeDecodeError:
        text = data.decode("utf-8", "surrogateescape")
    strays, others = len(_STRAY.findall(text)), len(_UNICODE.findall(text))
    if others >= strays:
        return text.translate(_STRAYS_AS_WESTERN), MIXED
    return codecs.charmap_decode(data, "strict", _WESTERN)[0], NOT_WESTERN if _RUN.search(data) else WESTERN
