"""Reading any saved table as UTF-8 text with \\n line ends. Only this module decodes input."""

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
from common.files import compression, workbooks

CHUNK = 16 << 20
MAX_LINE = 64 << 10
HEAD_LINES = 50

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LONE_CARRIAGE_RETURN = re.compile(rb"\r(?!\n)")
# This matches only code pages. Python has other codecs, which a file must not be able to choose.
_XML_ENCODING = re.compile(
    rb"""\s*<\?xml[^>]*encoding=["']((cp|windows|iso|latin|gb|big|euc|shift|koi)[-\w]*)""", re.I
)
_EBCDIC = "cp037"
_NOT_TEXT_MESSAGE = "The file is not text or a spreadsheet. Save it as CSV or XLSX."
_UNSUPPORTED_SIGNATURES = (b"%PDF", b"{\\rtf", b"BZh9", b"Rar!", b"7z\xbc\xaf", b"\x28\xb5\x2f\xfd")
# Spreadsheets pad with no-break spaces, and concatenated files keep their byte order marks.
_REPLACEMENTS = [("\u00a0", " "), ("\u202f", " "), ("\ufeff", ""), ("\u200b", "")]


@dataclass
class TextFile:
    """Reads a file, or one `member` of a zip, as text. It can be read any number of times."""

    path: Path
    member: str = ""
    # Mainframes write files with no line ends. For those, this is the length of each record.
    record_length: int = 0
    fraction_read: float = field(default=0, init=False)

    @cached_property
    def opening(self) -> str:
        """Return the first characters of the file, even if it has no line ends."""
        with closing(self.blocks(4096)) as blocks:
            return next(blocks, b"")[:4096].decode(errors="ignore")

    @property
    def head(self) -> list[str]:
        """Return the first lines of the file."""
        lines: list[bytes] = []
        with closing(self.chunks(MAX_LINE)) as chunks:
            while len(lines) < HEAD_LINES and (chunk := next(chunks, None)) is not None:
                lines += chunk.removesuffix(b"\n").split(b"\n")
        return [line.decode() for line in lines[:HEAD_LINES]]

    def chunks(self, size: int = 0) -> Generator[bytes, None, None]:
        """Yield chunks of whole lines. Only the last line of the file may lack its line end."""
        rest = b""
        for block in self.blocks(size or CHUNK):
            if rest:
                block = rest + block
            if self.record_length:
                block = _insert_line_ends(block, self.record_length)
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
        """Return all of the text, or refuse if it is more than `limit` bytes."""
        content = bytearray()
        for chunk in self.chunks(1 << 20):
            content += chunk
            if len(content) > limit:
                raise Refused(f"The file is larger than {limit >> 20} MB.")
        return content.decode()

    def blocks(self, size: int) -> Generator[bytes, None, None]:
        """Yield blocks that may end between any two characters, for formats without lines."""
        with compression.open_decompressed(self.path, self.member) as content:
            decoder = _Decoder(content.stream.peek(4096)[:4096])
            while block := content.read_to_line_end(size):
                self.fraction_read = content.fraction_read
                if converted := decoder.convert(block):
                    yield converted
            if converted := decoder.convert(b"", final=True):
                yield converted


@contextmanager
def open_text(
    path: Path, member: str = "", *, wanted: workbooks.SheetFilter = lambda head: True
) -> Iterator[TextFile]:
    """Open a file as text. A workbook is converted to CSV, and `wanted` chooses its sheet."""
    with tempfile.TemporaryDirectory(prefix="meetpoint-sheet-") as scratch:
        with compression.open_decompressed(path, member) as content:
            if content.stream.peek(4).startswith(workbooks.SIGNATURES):
                path = Path(scratch, "sheet.csv")
                member = ""
                workbooks.write_as_csv(content.stream, path, wanted=wanted, head_lines=HEAD_LINES)
        yield TextFile(path, member)


class _Decoder:
    """Converts blocks of a file to UTF-8, choosing the encoding from the file's first bytes."""

    def __init__(self, head: bytes) -> None:
        self.encoding = _detect_encoding(head)
        if head.startswith(_UNSUPPORTED_SIGNATURES) or (not self.encoding and _is_binary(head)):
            raise Refused(_NOT_TEXT_MESSAGE)
        if self.encoding:
            decoder = codecs.getincrementaldecoder(self.encoding)(errors="strict")
        else:
            decoder = codecs.getincrementaldecoder("utf-8")(errors="windows-1252")
        self.decoder = io.IncrementalNewlineDecoder(decoder, translate=True)

    def convert(self, block: bytes, *, final: bool = False) -> bytes:
        # Nearly every block of a call file is ASCII and does not depend on its neighbors, so it
        # needs no decoding.
        has_pending_input = self.decoder.getstate() != (b"", 0)
        depends_on_neighbor = has_pending_input or final or block.endswith(b"\r")
        if self.encoding or depends_on_neighbor or not block.isascii():
            block = self._transcode(block, final)
        elif b"\r" in block:
            block = _LONE_CARRIAGE_RETURN.sub(b"\n", block).replace(b"\r", b"")
        if b"\x00" in block:
            raise Refused(_NOT_TEXT_MESSAGE)
        # DOS ends a file with Ctrl-Z.
        return block.replace(b"\x1a", b"") if b"\x1a" in block else block

    def _transcode(self, block: bytes, final: bool) -> bytes:
        try:
            text = self.decoder.decode(block, final)
        except UnicodeError:
            raise Refused(
                f"The file is not valid {self.encoding or 'UTF-8 or Windows-1252'} text. It is in "
                "another encoding, or was cut short. Save it again as UTF-8 CSV."
            ) from None
        for character, replacement in _REPLACEMENTS:
            text = text.replace(character, replacement)
        if self.encoding == _EBCDIC:
            # EBCDIC ends a line with the "next line" control character.
            text = text.replace("\x85", "\n")
        return text.encode()


def _insert_line_ends(block: bytes, record_length: int) -> bytes:
    """Put a line end after each complete record in the block."""
    end = len(block) - len(block) % record_length
    records = [block[start : start + record_length] for start in range(0, end, record_length)]
    return b"\n".join([*records, block[end:]])


def _is_binary(head: bytes) -> bool:
    control_characters = sum(byte < 32 and byte not in b"\t\n\f\r\x1a" for byte in head)
    return b"\x00" in head or control_characters > max(8, len(head) / 20)


def _detect_encoding(head: bytes) -> str:
    """Return the encoding that the first bytes show, or an empty string if they show none."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    if declared := _XML_ENCODING.match(head):
        with suppress(LookupError):
            return codecs.lookup(declared[1].decode()).name
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even_zeros = head[0::2].count(0)
    odd_zeros = head[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(head) / 3 and min(even_zeros, odd_zeros) < len(head) / 20:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    # A mainframe's record opens with its id, in EBCDIC digits.
    return _EBCDIC if len(head) > 6 and all(0xF0 <= byte <= 0xF9 for byte in head[:6]) else ""


def _decode_as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Decode bytes that are not valid UTF-8 as Windows-1252, which US spreadsheets write.

    This is a codec error handler, because pasted and concatenated files mix the two encodings.
    """
    assert isinstance(error, UnicodeDecodeError)
    # Western words never have four different accents in a row; other scripts' code pages do.
    if len({byte for byte in error.object[error.start : error.start + 4] if byte > 127}) == 4:
        raise error
    # Nor do they use these two bytes, which begin Japanese kana.
    if error.object[error.start] in b"\x82\x83":
        raise error
    return error.object[error.start : error.end].decode("cp1252"), error.end


codecs.register_error("windows-1252", _decode_as_windows_1252)


def _refuse_long_line(block: bytes) -> None:
    start = 0
    while len(block) - start > MAX_LINE:
        end = block.rfind(b"\n", start, start + MAX_LINE + 1)
        if end < 0:
            raise Refused(f"The file has a line of more than {MAX_LINE:,} characters.")
        start = end + 1
