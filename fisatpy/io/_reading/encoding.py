"""The encoding of a text file, and its lines."""

import codecs
import io
import re
from collections.abc import Iterator

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WESTERN_ENCODINGS = ("cp1252", "cp850", "mac_roman")
_ACCENTED = re.compile("[a-z][à-öø-ü]|[A-Z][áâãäåçéêíñóôõöøúüÁÂÃÇÉÊÍÑÓÔÕÚ](?=[A-Za-z])|[nN0-9 ][º°]")
# No-break spaces, dashes, curly quotes and the like. They are letters in DOS and on the Mac, where 96 is the ñ of año.
_WINDOWS_PUNCTUATION = re.compile(rb"[\x80\x85\x91-\x95\x97\x99\xa0]|(?<![aeiouAE])\x96|\x96(?![aeiou])")
_LATIN_IN_UTF_8 = re.compile(rb"\xc3[\x81-\x9c\xa1-\xbc]|\xc2[\xa0\xb0\xba]|\xe2\x80[\x93-\x9d]")
_BLOCK = 1 << 20


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("fisatpy-windows", _as_windows_text)


def text_lines(stream: io.BytesIO, encoding: str) -> Iterator[str]:
    """UTF-8 may be mixed with Windows text, as where two files were joined."""
    if codecs.lookup(encoding).name != "utf-8":
        return io.TextIOWrapper(stream, encoding)
    return io.TextIOWrapper(stream, "utf-8-sig", "fisatpy-windows" if _is_partly_utf_8(stream.getvalue()) else "strict")


def _is_partly_utf_8(content: bytes) -> bool:
    return not content.isascii() and (content.startswith(codecs.BOM_UTF8) or bool(_LATIN_IN_UTF_8.search(content)))


def unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    for encoding, high_bytes in ("utf-16-le", start[1::2]), ("utf-16-be", start[::2]):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for offset in range(0, len(content), _BLOCK):
            decoder.decode(content[offset : offset + _BLOCK], offset + _BLOCK >= len(content))
    except UnicodeError:
        return None
    return "utf-8"


def likeliest_encoding(content: bytes) -> str:
    """Tables hold too few words for statistical detection, so Western code pages are first tried on their accents."""
    blocks = (content[offset : offset + _BLOCK] for offset in range(0, len(content), _BLOCK))
    block = next(block for block in blocks if not block.isascii())
    sample = b"\n".join(line for line in block.splitlines() if not line.isascii())[:20_000]
    for name in "mac_roman", "gbk", "cp932", "cp949":
        if "L∞".encode(name) in sample:  # often the only sign in a table of parameters
            return name
    letters = _WINDOWS_PUNCTUATION.sub(b" ", sample)
    scores = {name: len(_ACCENTED.findall(letters.decode(name, "replace"))) for name in _WESTERN_ENCODINGS}
    best = max(scores, key=scores.__getitem__)
    if not scores[best] and re.search(rb"[\x80-\xff]{4}", letters):
        from charset_normalizer import from_bytes

        if match := from_bytes(sample).best():
            return match.encoding
    if _is_partly_utf_8(content):
        return "utf-8"
    unassigned = any(byte in content for byte in b"\x81\x8d\x8f\x90\x9d")
    return "latin-1" if best == "cp1252" and unassigned else best
