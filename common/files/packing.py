"""Getting at a file's bytes, through gzip or zip, within limits."""

import errno
import gzip
import io
import lzma
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any

from common.errors import Refused

MAX_UNPACKED = 20 << 30
MAX_MEMBERS = 1000
# Call records pack about 5 to 30 times. Only what is both large and far denser is refused.
MAX_RATIO, RATIO_APPLIES_FROM = 200, 256 << 20

GZIP, ZIP = b"\x1f\x8b", b"PK\x03\x04"
DAMAGE = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile)
_DAMAGED = "The packed file is damaged or was cut short. Get it again from whoever sent it."


def members(path: Path) -> list[str]:
    """The files in a zip. A workbook or any other file has none."""
    with path.open("rb") as raw:
        if raw.read(len(ZIP)) != ZIP:
            return []
    with _zip(path) as packed:
        names = packed.namelist()
        if "[Content_Types].xml" in names or "mimetype" in names:
            return []
        files = [entry for entry in packed.infolist() if _is_wanted(entry)]
    if not files:
        raise Refused("The zip file has no files in it.")
    if len(files) > MAX_MEMBERS:
        raise Refused(f"The zip file holds more than {MAX_MEMBERS:,} files. Send fewer at a time.")
    if len({entry.filename for entry in files}) < len(files):
        raise Refused("The zip file holds two files of the same name. Rename one.")
    _refuse_huge(sum(entry.file_size for entry in files), path.stat().st_size)
    return sorted(entry.filename for entry in files)


def _is_wanted(entry: zipfile.ZipInfo) -> bool:
    """Not a folder, nor what macOS, Windows or Excel leave beside the real files."""
    path = PurePosixPath(entry.filename)
    litter = path.name.startswith((".", "~$")) or path.name.lower() in ("thumbs.db", "desktop.ini")
    return bool(path.name) and not (entry.is_dir() or litter or "__MACOSX" in path.parts)


def _raise_if_disk_failed(error: Exception) -> None:
    """Damage gives an `OSError` too, but with no number, or from a seek to an impossible place."""
    if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
        raise error


def _zip(file: Path | IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except (*DAMAGE, ValueError, NotImplementedError, OSError) as error:
        _raise_if_disk_failed(error)
        raise Refused(
            "The file is not a workbook that can be opened, nor a whole zip file. "
            "It is damaged or was cut short."
        ) from None


def _refuse_huge(unpacked: int, packed: int) -> None:
    if unpacked > MAX_UNPACKED:
        raise Refused(f"The file unpacks to more than {MAX_UNPACKED >> 30} GB. Split it.")
    if unpacked > max(RATIO_APPLIES_FROM, packed * MAX_RATIO):
        raise Refused(
            f"The file unpacks to more than {MAX_RATIO} times its size, unlike any call file."
        )


class _Unpacked(io.RawIOBase):
    """Counts what comes out, because a packed file's own account of its size may be false."""

    def __init__(self, stream: Any, packed: IO[bytes], start: int) -> None:
        self.stream, self.packed, self.start, self.size = stream, packed, start, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count: int = self.stream.readinto(buffer)
        except (*DAMAGE, OSError) as error:
            _raise_if_disk_failed(error)
            raise Refused(_DAMAGED) from None
        self.size += count
        _refuse_huge(self.size, self.packed.tell() - self.start)
        return count


class Content:
    """A file's bytes, and how far through them the reader is."""

    def __init__(self, stream: io.BufferedReader, packed: IO[bytes], span: range) -> None:
        self.stream, self._packed, self._span = stream, packed, span

    def read_to_line_end(self, size: int) -> bytes:
        """At least `size` bytes, and on to a line's end if one is near."""
        if self.stream is not self._packed:
            return self.stream.read(size) + self.stream.readline(1024)
        # Looking ahead saves copying the block to add to it.
        ahead = os.pread(self.stream.fileno(), 1024, self.stream.tell() + size)
        return self.stream.read(size + ahead.find(b"\n") + 1)

    @property
    def fraction_read(self) -> float:
        return min(1, max(0, self._packed.tell() - self._span.start) / (len(self._span) or 1))


@contextmanager
def unpacked(path: Path, member: str = "") -> Iterator[Content]:
    """With no `member`, a zip must hold just one file."""
    names = [member] if member else members(path)
    if len(names) > 1:
        raise Refused(f"The zip file holds {len(names)} files. Send the one table by itself.")
    with ExitStack() as stack:
        packed = stack.enter_context(path.open("rb", buffering=1 << 16))
        stream: Any = packed
        span = range(path.stat().st_size)
        if names:
            archive = stack.enter_context(_zip(packed))
            entry = archive.getinfo(names[0])
            span = range(entry.header_offset, entry.header_offset + entry.compress_size)
            stream = _counted(stack.enter_context(_open_member(archive, entry)), packed, span)
        if stream.peek(len(GZIP)).startswith(GZIP):
            stream = _counted(gzip.GzipFile(fileobj=stream), packed, span)
        yield Content(stream, packed, span)


def _counted(stream: Any, packed: IO[bytes], span: range) -> io.BufferedReader:
    return io.BufferedReader(_Unpacked(stream, packed, span.start), 1 << 16)


def _open_member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise Refused("The zip file has a password. Send it without one.")
    try:
        return archive.open(entry)
    except NotImplementedError:
        raise Refused("The zip file is packed by a rare method. Unpack it first.") from None
    except (*DAMAGE, ValueError, OSError) as error:
        _raise_if_disk_failed(error)
        raise Refused(_DAMAGED) from None
