"""Reading a file that may be compressed with gzip or zip, within size limits."""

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
from typing import IO, Any, cast

from common.errors import Refused

BUFFER_SIZE = 64 << 10
MAX_UNPACKED = 20 << 30
MAX_MEMBERS = 1000
# Call records compress about 5 to 30 times. A file is refused only if it is large and far denser.
MAX_RATIO = 200
RATIO_APPLIES_FROM = 256 << 20

GZIP_SIGNATURE = b"\x1f\x8b"
ZIP_SIGNATURE = b"PK\x03\x04"
DAMAGE_ERRORS = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile)
_DAMAGED_MESSAGE = "The compressed file is damaged or was cut short. Ask for a new copy."


def list_zip_members(path: Path) -> list[str]:
    """Return the names of the files in a zip. A workbook or any other file has none."""
    with path.open("rb") as raw:
        if raw.read(len(ZIP_SIGNATURE)) != ZIP_SIGNATURE:
            return []
    with _open_zip(path) as archive:
        names = archive.namelist()
        # XLSX and ODS workbooks are zip files too.
        if "[Content_Types].xml" in names or "mimetype" in names:
            return []
        files = [entry for entry in archive.infolist() if _is_data_file(entry)]
    if not files:
        raise Refused("The zip file has no files in it.")
    if len(files) > MAX_MEMBERS:
        raise Refused(f"The zip file has more than {MAX_MEMBERS:,} files. Send fewer at a time.")
    if len({entry.filename for entry in files}) < len(files):
        raise Refused("The zip file has two files with the same name. Rename one.")
    _refuse_if_too_large(sum(entry.file_size for entry in files), path.stat().st_size)
    return sorted(entry.filename for entry in files)


def _is_data_file(entry: zipfile.ZipInfo) -> bool:
    """Return False for a folder, and for the extra files that macOS, Windows and Excel add."""
    path = PurePosixPath(entry.filename)
    if not path.name or entry.is_dir() or "__MACOSX" in path.parts:
        return False
    is_hidden = path.name.startswith((".", "~$"))
    return not is_hidden and path.name.lower() not in ("thumbs.db", "desktop.ini")


def _raise_if_disk_failed(error: Exception) -> None:
    """Raise the error again if it comes from the disk and not from a damaged file.

    A damaged file can cause an `OSError` too, but that has no errno, or is an invalid seek.
    """
    if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
        raise error


def _open_zip(file: Path | IO[bytes]) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(file)
    except (*DAMAGE_ERRORS, ValueError, NotImplementedError, OSError) as error:
        _raise_if_disk_failed(error)
        raise Refused(
            "The file is not a workbook that can be opened, nor a complete zip file. "
            "It is damaged or was cut short."
        ) from None


def _refuse_if_too_large(size: int, compressed_size: int) -> None:
    if size > MAX_UNPACKED:
        raise Refused(f"The file unpacks to more than {MAX_UNPACKED >> 30} GB. Split it.")
    if size > max(RATIO_APPLIES_FROM, compressed_size * MAX_RATIO):
        raise Refused(
            f"The file unpacks to more than {MAX_RATIO} times its size, unlike any call file."
        )


class _SizeLimitedReader(io.RawIOBase):
    """Counts the bytes that come out, because a compressed file may misstate its size."""

    def __init__(self, stream: Any, disk_file: IO[bytes], start: int) -> None:
        self.stream = stream
        self.disk_file = disk_file
        self.start = start
        self.size = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            count: int = self.stream.readinto(buffer)
        except (*DAMAGE_ERRORS, OSError) as error:
            _raise_if_disk_failed(error)
            raise Refused(_DAMAGED_MESSAGE) from None
        self.size += count
        _refuse_if_too_large(self.size, self.disk_file.tell() - self.start)
        return count


class FileContent:
    """Gives a file's decompressed bytes, and tracks how much of the file has been read."""

    def __init__(self, stream: io.BufferedReader, disk_file: IO[bytes], byte_range: range) -> None:
        self.stream = stream
        self._disk_file = disk_file
        self._byte_range = byte_range

    def read_to_line_end(self, size: int) -> bytes:
        """Read `size` bytes, and continue to the end of the line if that is near."""
        if self.stream is not self._disk_file:
            return self.stream.read(size) + self.stream.readline(1024)
        # Looking ahead avoids copying a large block just to add a few bytes to it.
        following = os.pread(self.stream.fileno(), 1024, self.stream.tell() + size)
        return self.stream.read(size + following.find(b"\n") + 1)

    @property
    def fraction_read(self) -> float:
        bytes_read = max(0, self._disk_file.tell() - self._byte_range.start)
        return min(1, bytes_read / max(1, len(self._byte_range)))


@contextmanager
def open_decompressed(path: Path, member: str = "") -> Iterator[FileContent]:
    """Open a plain file, a gzip file or a member of a zip.

    If no `member` is named, a zip must contain exactly one file.
    """
    names = [member] if member else list_zip_members(path)
    if len(names) > 1:
        raise Refused(f"The zip file has {len(names)} files. Send the one table by itself.")
    with ExitStack() as stack:
        disk_file = stack.enter_context(path.open("rb", buffering=BUFFER_SIZE))
        stream = cast(io.BufferedReader, disk_file)
        byte_range = range(path.stat().st_size)
        if names:
            archive = stack.enter_context(_open_zip(disk_file))
            entry = archive.getinfo(names[0])
            byte_range = range(entry.header_offset, entry.header_offset + entry.compress_size)
            member_file = stack.enter_context(_open_member(archive, entry))
            stream = _limit_size(member_file, disk_file, byte_range)
        if stream.peek(len(GZIP_SIGNATURE)).startswith(GZIP_SIGNATURE):
            stream = _limit_size(gzip.GzipFile(fileobj=stream), disk_file, byte_range)
        yield FileContent(stream, disk_file, byte_range)


def _limit_size(stream: Any, disk_file: IO[bytes], byte_range: range) -> io.BufferedReader:
    return io.BufferedReader(_SizeLimitedReader(stream, disk_file, byte_range.start), BUFFER_SIZE)


def _open_member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise Refused("The zip file has a password. Send it without one.")
    try:
        return archive.open(entry)
    except NotImplementedError:
        raise Refused(
            "The zip file uses an unsupported compression method. Unzip it first."
        ) from None
    except (*DAMAGE_ERRORS, ValueError, OSError) as error:
        _raise_if_disk_failed(error)
        raise Refused(_DAMAGED_MESSAGE) from None
