"""Makes sure that a request's body is read completely or rejected.

Django treats a body with no stated length as empty, and a body that ends early as complete. An
empty or partial form can be valid and mean something else. For example, a refund with no amount
refunds the whole deposit.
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


class FixedLengthBody(IOBase):
    """This stream raises `IncompleteBody` if it ends before its stated length."""

    def __init__(self, stream: IO[bytes], length: int) -> None:
        self.stream = stream
        self.remaining = length

    def read(self, size: int | None = -1, /) -> bytes:
        limit = self._limit_size(size)
        data = self.stream.read(limit)
        if len(data) < limit:
            raise IncompleteBody
        self.remaining -= len(data)
        return data

    def readline(self, size: int | None = -1, /) -> bytes:
        limit = self._limit_size(size)
        line = self.stream.readline(limit)
        if len(line) < limit and not line.endswith(b"\n"):
            raise IncompleteBody
        self.remaining -= len(line)
        return line

    def _limit_size(self, size: int | None) -> int:
        return self.remaining if size is None or size < 0 else min(size, self.remaining)


def spool_chunked_body(stream: IO[bytes], limit: int) -> tuple[IO[bytes], int]:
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
