"""Reading a request's body whole or not at all.

Django takes a body with no stated length to be empty, and one that ends early to be complete. An
empty or partial form can be valid and mean something else: with no amount, a refund is of it all.
"""

from io import IOBase
from tempfile import SpooledTemporaryFile
from typing import IO

from django.conf import settings
from django.core.exceptions import BadRequest
from gunicorn.http.errors import ParseException

READ_BYTES = 1 << 16


class IncompleteBody(BadRequest):
    def __init__(self) -> None:
        super().__init__("The request's body was cut short or damaged. Send it again.")


class BodyTooLarge(Exception):
    pass


class StatedBody(IOBase):
    """This stream raises `IncompleteBody` if it ends before its stated length."""

    def __init__(self, stream: IO[bytes], length: int) -> None:
        self.stream = stream
        self.remaining = length

    def read(self, size: int | None = -1, /) -> bytes:
        wanted = self._wanted(size)
        data = self.stream.read(wanted)
        if len(data) < wanted:
            raise IncompleteBody
        self.remaining -= len(data)
        return data

    def readline(self, size: int | None = -1, /) -> bytes:
        wanted = self._wanted(size)
        line = self.stream.readline(wanted)
        if len(line) < wanted and not line.endswith(b"\n"):
            raise IncompleteBody
        self.remaining -= len(line)
        return line

    def _wanted(self, size: int | None) -> int:
        return self.remaining if size is None or size < 0 else min(size, self.remaining)


def spool(stream: IO[bytes], limit: int) -> tuple[IO[bytes], int]:
    """Return a copy of a chunked body, which the caller must close, and its length."""
    copy = SpooledTemporaryFile(  # noqa: SIM115
        max_size=settings.FILE_UPLOAD_MAX_MEMORY_SIZE, dir=settings.FILE_UPLOAD_TEMP_DIR
    )
    try:
        while data := _read_chunks(stream):
            if copy.tell() + len(data) > limit:
                raise BodyTooLarge
            copy.write(data)
    except BaseException:
        copy.close()
        raise
    length = copy.tell()
    copy.seek(0)
    return copy, length


def _read_chunks(stream: IO[bytes]) -> bytes:
    try:
        return stream.read(READ_BYTES)
    except (OSError, ParseException) as error:
        raise IncompleteBody from error
