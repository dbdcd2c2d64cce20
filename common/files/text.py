"""Any saved table, as UTF-8 text with \\n line ends. The one place that decodes input."""

import codecs
import io
import re
import tempfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from common.errors import Refused
from common.files import packing, workbooks

CHUNK = 16 << 20
MAX_LINE = 64 << 10
HEAD_LINES = 50

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LONE_RETURN = re.compile(rb"\r(?!\n)")
# Only code pages: Python has other codecs, which are not for a file to choose.
_DECLARED = re.compile(
    rb"""\s*<\?xml[^>]*encoding=["']((cp|windows|iso|latin|gb|big|euc|shift|koi)[-\w]*)""", re.I
)
_EBCDIC = "cp037"
_NOT_TEXT = "The file is not text or a spreadsheet. Save it as CSV or XLSX."
_OTHER_KINDS = (b"%PDF", b"{\\rtf", b"BZh9", b"Rar!", b"7z\xbc\xaf", b"\x28\xb5\x2f\xfd")
# Spreadsheets pad with no-break spaces, and joined files keep their marks.
_STRAYS = [("\u00a0", " "), ("\u202f", " "), ("\ufeff", ""), ("\u200b", "")]


@dataclass
class Text:
    """A file, or one `member` of a zip, that can be read any number of times."""

    path: Path
    member: str = ""
    # For a file with no line ends, as mainframes write: the length of each record.
    record_length: int = 0
    fraction_read: float = field(default=0, init=False)

    @cached_property
    def opening(self) -> str:
        """Its first characters, whatever its lines are like."""
        with closing(self.blocks(4096)) as blocks:
            return next(blocks, b"")[:4096].decode(errors="ignore")

    @property
    def head(self) -> list[str]:
        """Its first lines."""
        lines: list[bytes] = []
        with closing(self.chunks(MAX_LINE)) as chunks:
            while len(lines) < HEAD_LINES and (chunk := next(chunks, None)) is not None:
                lines += chunk.removesuffix(b"\n").split(b"\n")
        return [line.decode() for line in lines[:HEAD_LINES]]

    def chunks(self, size: int = 0) -> Generator[bytes, None, None]:
        """Whole lines. Only the file's last may lack its line end."""
        rest = b""
        for block in self.blocks(size or CHUNK):
            block = rest + block if rest else block
            if length := self.record_length:
                whole = len(block) - len(block) % length
                lines = (block[start : start + length] for start in range(0, whole, length))
                block = b"\n".join([*lines, block[whole:]])
            _refuse_long_line(block)
            if block.endswith(b"\n"):
                rest = b""
                yield block
            else:
                end = block.rfind(b"\n") + 1
                rest = block[end:]
                if end:
                    yield block[:end]
        if rest:
            yield rest

    def whole(self, *, limit: int) -> str:
        found = bytearray()
        for chunk in self.chunks(1 << 20):
            found += chunk
            if len(found) > limit:
                raise Refused(f"The file is larger than {limit >> 20} MB.")
        return found.decode()

    def blocks(self, size: int) -> Generator[bytes, None, None]:
        """Cut anywhere between characters, for a format that is not made of lines."""
        with packing.unpacked(self.path, self.member) as content:
            decoder = _Decoder(content.stream.peek(4096)[:4096])
            while block := content.read_to_line_end(size):
                self.fraction_read = content.fraction_read
                if clean := decoder.clean(block):
                    yield clean
            if clean := decoder.clean(b"", final=True):
                yield clean


@contextmanager
def opened(
    path: Path, member: str = "", *, wanted: workbooks.Wanted = lambda head: True
) -> Iterator[Text]:
    """`wanted` picks among a workbook's sheets."""
    with tempfile.TemporaryDirectory(prefix="meetpoint-sheet-") as scratch:
        with packing.unpacked(path, member) as content:
            if content.stream.peek(4).startswith(workbooks.SIGNATURES):
                path, member = Path(scratch, "sheet.csv"), ""
                workbooks.write_as_csv(content.stream, path, wanted=wanted, head_lines=HEAD_LINES)
        yield Text(path, member)


class _Decoder:
    def __init__(self, head: bytes) -> None:
        self.encoding = _marked_encoding(head)
        if head.startswith(_OTHER_KINDS) or (not self.encoding and _is_binary(head)):
            raise Refused(_NOT_TEXT)
        decoder = codecs.getincrementaldecoder(self.encoding or "utf-8")
        self.characters = decoder("strict" if self.encoding else "windows-1252")
        self.lines = io.IncrementalNewlineDecoder(self.characters, translate=True)

    def clean(self, block: bytes, *, final: bool = False) -> bytes:
        # Nearly every block of a call file is ASCII that needs nothing of its neighbours.
        alone = self.lines.getstate() == (b"", 0) and not (final or block.endswith(b"\r"))
        if self.encoding or not (alone and block.isascii()):
            block = self._recoded(block, final)
        elif b"\r" in block:
            block = _LONE_RETURN.sub(b"\n", block).replace(b"\r", b"")
        if b"\x00" in block:
            raise Refused(_NOT_TEXT)
        # DOS ends a file with Ctrl-Z.
        return block.replace(b"\x1a", b"") if b"\x1a" in block else block

    def _recoded(self, block: bytes, final: bool) -> bytes:
        try:
            text = self.lines.decode(block, final)
        except UnicodeError:
            raise Refused(
                f"The file is not valid {self.encoding or 'UTF-8 or Windows-1252'} text. It is in "
                "another encoding, or was cut short. Save it again as UTF-8 CSV."
            ) from None
        for stray, replacement in _STRAYS:
            text = text.replace(stray, replacement)
        return (text.replace("\x85", "\n") if self.encoding == _EBCDIC else text).encode()


def _is_binary(head: bytes) -> bool:
    controls = sum(byte < 32 and byte not in b"\t\n\f\r\x1a" for byte in head)
    return b"\x00" in head or controls > max(8, len(head) / 20)


def _marked_encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if declared := _DECLARED.match(head):
        with suppress(LookupError):
            return codecs.lookup(declared[1].decode()).name
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 3 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    # A mainframe's record opens with its id, in EBCDIC digits.
    return _EBCDIC if len(head) > 6 and all(0xF0 <= byte <= 0xF9 for byte in head[:6]) else ""


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """What US spreadsheets write. Byte by byte, because pasted and joined files mix the two."""
    assert isinstance(error, UnicodeDecodeError)
    # Western words never have four different accents in a row; other scripts' code pages do.
    if len({byte for byte in error.object[error.start : error.start + 4] if byte > 127}) == 4:
        raise error
    # Nor do they use these two bytes, which begin Japanese kana.
    if error.object[error.start] in b"\x82\x83":
        raise error
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def _refuse_long_line(block: bytes) -> None:
    start = 0
    while len(block) - start > MAX_LINE:
        end = block.rfind(b"\n", start, start + MAX_LINE + 1)
        if end < 0:
            raise Refused(f"The file has a line of more than {MAX_LINE:,} characters.")
        start = end + 1
